//! Programs that were built against the headers of a release run on today's library.

use std::path::Path;
use std::process::Command;

use crate::client::library_path;
use crate::programs::{directory, run};

/// It holds the headers as they were shipped.
const RELEASE: &str = "tests/c/0.1.0";

/// The declarations of a header, without comments and with single spaces. Those of an enum are its
/// values, since it may gain more.
fn declarations(header: &str) -> Vec<String> {
    let code = header.lines().filter(|line| !line.trim_start().starts_with(['/', '*', '#']));
    let code = code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let (mut found, mut open) = (Vec::new(), String::new());
    for part in code.replace("extern \"C\" {", "").split_inclusive(';') {
        open += part;
        if open.matches('{').count() > open.matches('}').count() {
            continue;
        }
        let whole = std::mem::take(&mut open);
        match whole.contains("typedef enum") {
            true => found.extend(whole.split(['{', ',', '}']).map(|part| part.trim().to_owned())),
            false => found.push(whole.trim().to_owned()),
        }
    }
    found
}

#[test]
fn every_declaration_stands_unchanged() {
    let read = |folder| std::fs::read_to_string(Path::new(folder).join("freegbz.h")).unwrap();
    let [mut released, current] = [RELEASE, "include"].map(|folder| declarations(&read(folder)));
    assert!(released.len() > 150, "{released:?}");
    released.retain(|declaration| !current.contains(declaration));
    assert_eq!(released, [""; 0]);
}

/// What a program prints that has seen no other headers than those of the release.
fn output_of(source: &str) -> String {
    let directory = directory(&format!("released-{}", source.replace('/', "-")));
    let (program, is_cpp) = (directory.join("program"), source.ends_with(".cpp"));
    run(Command::new(if is_cpp { "c++" } else { "cc" })
        .args([if is_cpp { "-std=c++17" } else { "-std=c99" }, "-Werror", "-I", RELEASE, source])
        .args([&library_path(), Path::new("-o"), &program])
        .args(is_cpp.then_some("-lgmpxx"))
        .args(["-lgmp", "-Wl,-rpath,$ORIGIN"]));
    run(&mut Command::new(program))
}

#[test]
fn c_programs() {
    assert_eq!(output_of("examples/basis.c"), "b+a-1\na*a*a-3*a*a+3*a-1\n");
    assert_eq!(output_of("tests/c/invariants.c"), "");
    assert_eq!(output_of("tests/c/field.c"), "");
}

#[test]
fn a_cpp_program_that_uses_each_part_of_the_wrapper() {
    assert_eq!(output_of("tests/c/wrapper.cpp"), "");
}
