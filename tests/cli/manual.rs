//! The manual is one session: a block with a file name is saved, and a `console` block is run.

use std::fs;

use crate::Folder;

const MANUAL: &str = include_str!("../../docs/cli.md");

#[test]
fn the_commands_print_what_the_manual_says() {
    assert!(run(MANUAL) > 15);
}

#[test]
fn the_input_is_read_as_its_page_says() {
    assert!(run(include_str!("../../docs/input.md")) > 1);
}

#[test]
fn the_proofs_are_those_that_their_page_shows() {
    assert!(run(include_str!("../../docs/proofs.md")) > 4);
}

#[test]
fn a_checkpoint_is_used_as_its_page_shows() {
    assert!(run(include_str!("../../docs/long-runs.md")) > 2);
}

#[test]
fn the_tour_ends_with_a_checked_proof() {
    assert!(run(include_str!("../../docs/tour.md")) > 1);
}

/// Returns the number of commands.
fn run(page: &str) -> usize {
    let (folder, mut commands) = (Folder::with(&[]), 0);
    for block in page.split("```").skip(1).step_by(2) {
        let (head, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = head.split_once(' ') {
            fs::write(folder.path(name), body).unwrap();
            continue;
        }
        if matches!(head, "text" | "singular" | "sh") {
            continue;
        }
        assert_eq!(head, "console");
        for exchange in format!("\n{}", body.trim_end()).split("\n$ ").skip(1) {
            let (line, printed) = exchange.split_once('\n').unwrap();
            assert_eq!(folder.output(line).trim_end(), printed, "{line}");
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_manual_has_every_option() {
    let help = Folder::with(&[])
        .output("for command in prove summarise matrices betti; do freegbz $command --help; done");
    let options: Vec<_> = help.split_whitespace().filter(|word| word.starts_with("--")).collect();
    assert!(options.len() > 10);
    for option in options {
        assert!(option == "--help" || MANUAL.contains(&format!("`{option}")), "{option}");
    }
}
