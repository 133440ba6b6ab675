//! Limits, signals and the terminal.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use crate::{BRAID, Folder};

/// A basis that grows exponentially.
const WILD: &str =
    "z,y,x\n32003\nx*y*x-y*z*y+x*z*z,\nx*x*x+2*y*y*y+3*z*z*z+x*y*z,\nz*x*y-y*x*x+z*y*z";

/// Checks that `text` is marked as partial, and is the basis up to the length that it names.
pub fn assert_partial(folder: &Folder, text: &str) {
    let (mark, elements) = text.split_once('\n').unwrap();
    let length = mark.strip_prefix("// partial: finished up to length ").expect(mark);
    assert_eq!(elements, folder.output(&format!("freegbz basis a --bound {length}")));
}

#[test]
fn the_time_limit_leaves_the_finished_lengths() {
    let folder = Folder::with(&[("a", WILD), ("out", "old")]);
    let outcome = folder.run("freegbz basis a --time-limit 300ms -o out");
    assert!(outcome.code == 6 && outcome.err.contains("time limit"), "{outcome:?}");
    assert_eq!(folder.read("out"), "old");
    assert_partial(&folder, &folder.read("out.partial"));

    let json = folder.run("freegbz basis a --time-limit 0.1 -f json").out;
    assert!(json.contains("\"partial\": true") && json.contains("\"complete\": false"));
    let script = folder.run("freegbz basis a --time-limit 0.1 -f singular").out;
    assert!(script.starts_with("// The basis is partial") && !script.contains("isSB"));
    for command in ["reduce a x -b 99", "reduce a z^99", "summarise a"] {
        folder.assert_fails(&format!("freegbz {command} --time-limit 0.1"), 6, "time limit");
    }
}

#[test]
fn the_memory_limit_leaves_the_finished_lengths() {
    let folder = Folder::with(&[("a", WILD)]);
    let outcome = folder.run("freegbz basis a --memory-limit 4M --time-limit 1m");
    assert!(outcome.code == 7 && outcome.err.contains("memory limit"), "{}", outcome.err);
    assert_partial(&folder, &outcome.out);
}

#[test]
fn ctrl_c_on_a_terminal_leaves_the_finished_lengths() {
    let folder = Folder::with(&[("a", WILD)]);
    // `script` runs the line on a pseudo-terminal, whose keyboard is its standard input.
    let line = "exec script -qec 'exec freegbz basis a --time-limit 1m >out' /dev/null";
    let mut child =
        folder.shell(line).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut keyboard, mut screen) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    assert!((&mut screen).lines().any(|line| line.unwrap().contains("length   6")));
    keyboard.write_all(b"\x03").unwrap();
    let mut rest = String::new();
    screen.read_to_string(&mut rest).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130), "{rest}");
    assert_partial(&folder, &folder.read("out"));
}

#[test]
fn being_terminated_twice_leaves_the_finished_lengths() {
    let folder = Folder::with(&[("a", WILD)]);
    // Bit 14 of SigCgt says that SIGTERM is caught. The second signal comes while the program is
    // held up, since nothing reads the full pipe that it writes to.
    let line = "mkfifo pipe; exec 3<>pipe; head -c 65536 /dev/zero >&3
        freegbz basis a --time-limit 1m >pipe 3>&- & job=$!
        until [ $(</proc/$job/comm) = freegbz ] &&
            (( 0x$(sed -n 's/SigCgt:\\t//p' /proc/$job/status) >> 14 & 1 )); do sleep 0.01; done
        kill $job; sleep 0.1; kill $job
        exec 4<pipe 3>&-; tr -d '\\0' <&4; wait $job";
    let outcome = folder.run(line);
    assert_eq!(outcome.code, 130, "{}", outcome.err);
    assert_partial(&folder, &outcome.out);
}

#[test]
fn a_terminal_is_told_of_progress_unless_it_asks_for_quiet() {
    let folder = Folder::with(&[("a", BRAID)]);
    let screen = |options| {
        folder.output(&format!("script -qec 'freegbz basis a -b 6 -o out {options}' /dev/null"))
    };
    let shown = screen("");
    assert!(shown.contains("length   6") && shown.contains("3 elements, truncated at length 6"));
    assert_eq!(screen("--quiet"), "");
}
