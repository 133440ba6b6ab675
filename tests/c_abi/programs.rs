//! Builds the programs of `tests/c` against the shared library, and runs them.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::client::library_path;

const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

/// Runs a command that must succeed with nothing on its error stream, and returns its output.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && errors.is_empty(),
        "{command:?}: {}\n{errors}",
        output.status
    );
    String::from_utf8(output.stdout).unwrap()
}

/// An empty directory of this name, but for the library under its SONAME.
pub fn directory(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c").join(name);
    if directory.exists() {
        fs::remove_dir_all(&directory).unwrap();
    }
    fs::create_dir_all(&directory).unwrap();
    symlink(library_path(), directory.join("libfreegbz.so.0")).unwrap();
    directory
}

pub fn compile(source: &Path, standard: &str, directory: &Path) -> PathBuf {
    let is_cpp = standard.starts_with("c++");
    let program = directory.join("program");
    run(Command::new(if is_cpp { "c++" } else { "cc" })
        .args([&format!("-std={standard}"), "-g", "-pthread", "-Iinclude", "-Itests/c"])
        .args(STRICT)
        .args([source, &library_path(), Path::new("-o"), &program])
        .args(is_cpp.then_some("-lgmpxx"))
        .args(["-lgmp", "-Wl,-rpath,$ORIGIN"]));
    program
}

fn built(file: &str) -> PathBuf {
    let standard = if file.ends_with(".cpp") { "c++17" } else { "c99" };
    compile(&Path::new("tests/c").join(file), standard, &directory(file))
}

/// Any finding goes to the error stream.
pub fn under_valgrind(program: &Path) -> String {
    let flags = ["-q", "--leak-check=full", "--show-leak-kinds=definite,indirect,possible"];
    run(Command::new("valgrind").args(flags).arg(program))
}

#[test]
fn bad_input() {
    under_valgrind(&built("bad_input.c"));
}

#[test]
fn invariants() {
    under_valgrind(&built("invariants.c"));
}

#[test]
fn quotients() {
    under_valgrind(&built("quotients.c"));
    under_valgrind(&built("quotients.cpp"));
}

#[test]
fn checkpoints() {
    let program = built("checkpoints.cpp");
    run(Command::new(&program).current_dir(program.parent().unwrap()));
}

#[test]
fn parameters() {
    under_valgrind(&built("parameters.c"));
}

#[test]
fn a_callers_field() {
    under_valgrind(&built("field.c"));
}

#[test]
fn a_host_with_its_own_gmp_allocator() {
    under_valgrind(&built("host_gmp.c"));
}

#[test]
fn the_cpp_wrapper() {
    under_valgrind(&built("wrapper.cpp"));
}

#[test]
fn several_host_threads() {
    run(&mut Command::new(built("threads.c")));
}

#[test]
fn a_host_that_forks() {
    run(&mut Command::new(built("fork.c")));
}

#[test]
fn the_hosts_signals_stay_on_its_threads() {
    run(&mut Command::new(built("signals.c")));
}

#[test]
fn a_long_life() {
    run(&mut Command::new(built("long_life.c")));
}

#[test]
fn cancelling_and_the_time_limit() {
    run(&mut Command::new(built("stopping.c")));
}

#[test]
fn a_malloc_that_refuses() {
    run(&mut Command::new(built("refusing_malloc.c")));
}

#[test]
fn resource_limits_that_are_lowered() {
    let program = built("lowered_limits.c");
    for resource in ["data", "address space"] {
        run(Command::new(&program).arg(resource));
    }
}

#[test]
fn the_memory_limit_over_each_domain() {
    let program = built("memory.c");
    for domain in ["0", "1", "2"] {
        run(Command::new(&program).args([domain, "16"]));
        run(Command::new("sh")
            .args(["-c", r#"ulimit -v 50000; "$0" "$1""#])
            .arg(&program)
            .arg(domain));
    }
}
