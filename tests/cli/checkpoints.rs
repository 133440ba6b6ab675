//! Checkpoints under signals, kills and a failing disk; and the budget of memory.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::{BRAID, Folder, MULTIGRADED};

/// The lengths of the rounds in a log of progress.
fn lengths(log: &str) -> Vec<usize> {
    let rounds = log.lines().filter(|line| line.contains(" pairs "));
    rounds
        .map(|line| {
            line.split("length").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap()
        })
        .collect()
}

#[test]
fn a_higher_bound_goes_on_and_a_lower_one_leaves_the_file_alone() {
    let folder = Folder::with(&[("a", BRAID)]);
    let rounds = |bound| {
        let outcome = folder.run(&format!("freegbz basis a -b {bound} --checkpoint c --progress"));
        assert_eq!(outcome.out, folder.output(&format!("freegbz basis a -b {bound}")));
        lengths(&outcome.err)
    };
    assert_eq!([rounds(6), rounds(8), rounds(8)], [vec![3, 5, 6], vec![7, 8], vec![]]);
    let before = fs::read(folder.path("c")).unwrap();
    assert!(rounds(6).is_empty() && fs::read(folder.path("c")).unwrap() == before);
    assert_eq!(folder.output("ls"), "a\nc\n");
}

#[test]
fn a_relation_above_a_former_bound_on_the_degree_is_not_lost() {
    let script = "ring r = 0,(x,y),Dp; ring R = freeAlgebra(r,9); qring Q = twostd(ideal(x^4, y^4)); ideal I = x*y-y*x;";
    let folder = Folder::with(&[("a", script)]);
    folder.output("freegbz basis a --degree-bound 3 --checkpoint c");
    assert!(folder.output("freegbz summarise a --checkpoint c").contains("\ndimension: 16\n"));
}

#[test]
fn a_run_that_cannot_use_the_saved_state_saves_beside_it() {
    let folder = Folder::with(&[("a", BRAID)]);
    let rounds = |bounds| {
        lengths(&folder.run(&format!("freegbz basis a {bounds} --checkpoint c --progress")).err)
    };
    assert_eq!(
        ["-b 5", "-d 6", "-d 7", "-b 6"].map(rounds),
        [vec![3, 5], vec![3, 5, 6], vec![7], vec![6]]
    );
}

#[test]
fn the_endless_basis_of_the_relations_is_saved_and_heeds_the_limits() {
    let relations = MULTIGRADED.splitn(3, '\n').last().unwrap();
    for (more, generator) in [(", x^20", "x*y*z"), ("", "x-1, y-2, z-3")] {
        let ring = format!(
            "ring r = 32003,(x,y,z),Dp; ring R = freeAlgebra(r,40); ideal J = {relations}{more};"
        );
        let folder =
            Folder::with(&[("a", &format!("{ring} qring Q = twostd(J); ideal I = {generator};"))]);
        assert_eq!(folder.run("freegbz basis a --checkpoint c --time-limit 1").code, 6);
        assert!(fs::metadata(folder.path("c")).unwrap().len() > 20_000);
    }
}

#[test]
fn every_command_gives_what_it_gives_without() {
    let quantum =
        "ring r = (0,q),(x,y),Dp; ring R = freeAlgebra(r,7); ideal I = x*y-q*y*x, x^3-y^3;";
    let folder = Folder::with(&[("a", quantum)]);
    for command in [
        "basis a --certify -f json",
        "reduce a x^4*y",
        "lift a x*y*y-q^2*y*y*x",
        "prove a --basis",
        "summarise a",
        "properties a",
        "exceptional-values a",
        "matrices a",
        "centre a",
        "betti a --up-to 5",
    ] {
        let expected = folder.output(&format!("rm -f c; freegbz {command}"));
        for _ in 0..2 {
            assert_eq!(
                folder.output(&format!("freegbz {command} --checkpoint c")),
                expected,
                "{command}"
            );
        }
    }
}

#[test]
fn signals_and_limits_save_and_a_second_run_is_kept_out() {
    let folder = Folder::with(&[("a", MULTIGRADED), ("b", BRAID)]);
    for (signal, length) in [("TERM", 6), ("USR1", 8), ("INT", 9)] {
        let line = "rm -f c; exec freegbz basis a --checkpoint c --progress --time-limit 1m >out";
        let mut child = folder.shell(line).stderr(Stdio::piped()).spawn().unwrap();
        let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(log.any(|line| lengths(&line.unwrap()).iter().any(|&reached| reached > length)));
        folder.assert_fails("freegbz basis a --checkpoint c", 3, "in use by another run");
        folder.output(&format!("kill -{signal} {}", child.id()));
        assert_eq!(child.wait().unwrap().code(), Some(130));
        let outcome = folder.run(&format!("freegbz basis a -b {length} --checkpoint c --progress"));
        assert!(lengths(&outcome.err).is_empty(), "{signal}: {}", outcome.err);
        assert_eq!(outcome.out, folder.output(&format!("freegbz basis a -b {length}")));
    }
    for (limit, code) in [("--time-limit 0.3", 6), ("--memory-limit 4M", 7)] {
        assert_eq!(
            folder.run(&format!("rm c; freegbz basis a --checkpoint c {limit} >out")).code,
            code
        );
        assert!(
            lengths(&folder.run("freegbz basis a -b 5 --checkpoint c --progress").err).is_empty()
        );
    }
    folder.assert_fails("freegbz basis b -b 5 --checkpoint c", 3, "another problem");
    folder.assert_fails("freegbz basis b -b 5 --checkpoint b", 3, "no checkpoint");
    folder.assert_fails("freegbz basis b -b 5 --checkpoint d -o ./d", 2, "would replace");
    assert_eq!(folder.read("b"), BRAID);
}

#[test]
fn a_kill_at_any_moment_leaves_a_good_state() {
    let (folder, start) = (Folder::with(&[("a", MULTIGRADED)]), Instant::now());
    let expected = folder.output("freegbz basis a -b 13");
    let (whole, mut kills) = (start.elapsed(), 0);
    // The moments are spread by the golden ratio, and grow so that the run ends.
    for turn in 1.. {
        let mut child =
            folder.shell("exec freegbz basis a -b 13 --checkpoint c >out").spawn().unwrap();
        let share = (f64::from(turn) * 0.618).fract() * f64::from(turn) / 16.0;
        std::thread::sleep(Duration::from_millis(5) + whole.mul_f64(share));
        child.kill().unwrap();
        match child.wait().unwrap().code() {
            None => kills += 1,
            Some(0) => break,
            Some(code) => panic!("it ended with {code}"),
        }
    }
    assert!(kills > 0 && folder.read("out") == expected);
}

#[test]
fn each_failed_write_sync_and_rename_leaves_a_good_state() {
    let folder = Folder::with(&[("a", BRAID), ("disk.c", include_str!("../c/failing_disk.c"))]);
    folder.output("cc -shared -fPIC -Wall -Wextra -Werror disk.c -o disk.so -ldl");
    folder.output("freegbz basis a -b 6 --checkpoint old");
    let expected = folder.output("freegbz basis a -b 9");
    for kill in ["", "KILL=1"] {
        let mut failures = 0;
        loop {
            let disk = format!("{kill} FAIL_AT={} LD_PRELOAD=./disk.so", failures + 1);
            let outcome = folder
                .run(&format!("cp old c; {disk} freegbz basis a -b 9 --checkpoint c; exit $?"));
            if outcome.code == 0 {
                break;
            }
            failures += 1;
            assert!(
                outcome.code == 137 || outcome.code == 1 && outcome.err.contains("No space"),
                "{outcome:?}"
            );
            let again = folder.run("freegbz basis a -b 9 --checkpoint c --progress");
            assert!(again.out == expected && lengths(&again.err).iter().all(|&length| length > 6));
        }
        assert!(failures > 10);
    }
}

/// Each was written by `freegbz COMMAND NAME.sing --checkpoint NAME.gbz`, and some were stopped.
#[test]
fn the_files_of_format_1_open() {
    let stored = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/checkpoints/version-1");
    for (command, name) in [
        ("basis", "integers"),
        ("basis", "halfway"),
        ("basis", "weights"),
        ("basis --side left", "number-field"),
        ("exceptional-values", "parameters"),
    ] {
        let folder = Folder::with(&[]);
        let line = format!("freegbz {command} {stored}/{name}.sing --progress");
        let [resumed, fresh] = [format!("cp {stored}/{name}.gbz c; {line} --checkpoint c"), line]
            .map(|line| folder.run(&line));
        assert!(resumed.code == 0 && resumed.out == fresh.out, "{name}: {}", resumed.err);
        assert!(lengths(&resumed.err).len() < lengths(&fresh.err).len(), "{name} was not used");
    }
}

#[test]
fn progress_in_a_log_has_the_dimensions() {
    let polynomials = "z,y,x\n0\nx*y-y*x, x*z-z*x, y*z-z*y, x^4";
    let log = Folder::with(&[("a", polynomials)]).run("freegbz basis a --progress").err;
    // The monomials in three variables that x^4 does not divide.
    let dimensions =
        log.lines().filter_map(|line| line.split_once("dimension ")?.1.parse::<usize>().ok());
    let expected = |n: usize| (0..=n.min(3)).map(|e| n - e + 1).sum::<usize>();
    assert!(
        lengths(&log).len() > 2 && dimensions.eq(lengths(&log).into_iter().map(expected)),
        "{log}"
    );
}

/// The largest figure of memory in a log of progress.
fn peak(log: &str) -> usize {
    log.lines().filter_map(|line| line.split_whitespace().nth(2)?.parse().ok()).max().unwrap()
}

/// The Fomin-Kirillov algebra for n = 6, whose only abelian grading is the length.
#[test]
fn a_block_that_does_not_fit_is_done_in_parts() {
    let pairs = Vec::from_iter((1..=6).flat_map(|i| (i + 1..=6).map(move |j| (i, j))));
    let (x, mut relations) = (|(i, j)| format!("x{i}{j}"), Vec::new());
    for (&(i, j), &(k, l)) in pairs.iter().flat_map(|a| pairs.iter().map(move |b| (a, b))) {
        let [a, b, c] = [(i, j), (k, l), (i, l)].map(x);
        if a == b {
            relations.push(format!("{a}^2"));
        } else if j == k {
            relations
                .extend([format!("{a}*{b}-{b}*{c}-{c}*{a}"), format!("{b}*{a}-{c}*{b}-{a}*{c}")]);
        } else if i < k && j != l {
            relations.push(format!("{a}*{b}-{b}*{a}"));
        }
    }
    let file = format!(
        "{}\n0\n{}",
        Vec::from_iter(pairs.into_iter().map(x)).join(","),
        relations.join(",")
    );
    let folder = Folder::with(&[("a", &file)]);
    let free = folder.run("freegbz basis a -b 10 -t 1 --progress");
    assert!(free.err.contains("dimension 755777\n") && free.err.contains("dimension 2347365\n"));
    let tight = folder.run("freegbz basis a -b 10 -t 1 --progress --memory-limit 64M");
    assert!(tight.code == 0 && tight.out == free.out, "{}", tight.err);
    assert!(lengths(&tight.err).len() > lengths(&free.err).len());
    let stopped = folder.run("freegbz basis a -t 1 --memory-limit 12M");
    assert_eq!(stopped.code, 7);
    crate::stopping::assert_partial(&folder, &stopped.out);
}

#[test]
fn a_fraction_of_the_memory_is_enough_for_many_blocks() {
    let e6 = "a,b,c,d,e,f\n32003\n".to_owned()
        + &["ac", "cd", "de", "ef", "bd"]
            .map(|edge| [edge.to_owned(), edge.chars().rev().collect()])
            .as_flattened()
            .iter()
            .map(|pair| (&pair[..1], &pair[1..]))
            .map(|(x, y)| format!("{x}*{x}*{y}-3*{x}*{y}*{x}+{y}*{x}*{x},"))
            .collect::<String>()
        + "a*b-b*a,a*d-d*a,a*e-e*a,a*f-f*a,b*c-c*b,b*e-e*b,b*f-f*b,c*e-e*c,c*f-f*c,d*f-f*d";
    let folder = Folder::with(&[("a", &e6)]);
    let free = folder.run("freegbz basis a -b 13 -t 1 --progress");
    let peak = peak(&free.err);
    assert!(peak > 40, "{}", free.err);
    assert_eq!(
        folder.output(&format!("freegbz basis a -b 13 -t 1 --memory-limit {}M", peak / 4)),
        free.out
    );
}
