//! `freegbz-mpi` under a real `mpirun`, on this machine.
#![cfg(feature = "mpi")]

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::{Folder, MULTIGRADED};

const SKLYANIN: &str = "x,y,z\n0\n2*x*y+3*y*x+5*z*z, 2*y*z+3*z*y+5*x*x, 2*z*x+3*x*z+5*y*y";
const FALLING: &str =
    "x,y,z\n0\nx*x*y-y*x*x+x*y, y*y*z+2*z*y*y-z*z, z*z*x-x*z*z+3*z*x, x*y*z-z*y*x";

/// Each rank leaves its process id in a file.
fn mpirun(ranks: usize, arguments: &str) -> String {
    let rank = format!("echo $$ >pid$PMI_RANK; exec freegbz-mpi {arguments} -t 1");
    format!(
        "UCX_TLS=sm,self mpirun.mpich -launcher fork -hosts 127.0.0.1 -iface lo -n {ranks} bash -c '{rank}'"
    )
}

#[test]
fn any_number_of_ranks_gives_the_result_of_one_process() {
    let folder =
        Folder::with(&[("blocks", MULTIGRADED), ("primes", SKLYANIN), ("falling", FALLING)]);
    for arguments in [
        "basis blocks -b 12",
        "basis blocks -b 9 --over ZZ",
        "basis blocks -b 10 --over QQ --certify",
        "summarise blocks -b 10 --over GF\\(2\\)[q]/\\(q^2+q+1\\)",
        "basis primes -b 14",
        "basis falling -b 9 --over ZZ/12",
        "basis falling -b 10 --over GF\\(101\\)",
    ] {
        let expected = folder.output(&format!("freegbz {arguments}"));
        for ranks in [2, 3] {
            assert!(folder.output(&mpirun(ranks, arguments)) == expected, "{ranks}: {arguments}");
        }
    }
    folder.assert_fails(&mpirun(3, "basis missing"), 3, "missing");
    folder.assert_fails(&mpirun(2, "basis --nonsense"), 2, "--nonsense");
}

#[test]
fn a_checkpoint_passes_from_any_number_of_ranks_to_any_other() {
    let folder = Folder::with(&[("a", MULTIGRADED)]);
    folder.output(&mpirun(3, "basis a -b 10 --checkpoint c"));
    folder.output("freegbz basis a -b 11 --checkpoint c");
    let outcome = folder.run(&mpirun(2, "basis a -b 12 --checkpoint c --progress"));
    assert!(
        outcome.out == folder.output("freegbz basis a -b 12")
            && !outcome.err.contains("length  11")
    );
}

/// That rank 1 is named also shows that it was sent work: blocks, or the primes of the one block.
#[test]
fn a_rank_that_stops_or_dies_ends_the_job_and_leaves_a_good_checkpoint() {
    for (problem, signal, message) in [
        (MULTIGRADED, "TERM", "rank 1: cancelled"),
        (SKLYANIN, "TERM", "rank 1: cancelled"),
        (MULTIGRADED, "KILL", "Killed"),
    ] {
        let folder = Folder::with(&[("a", problem)]);
        folder.output("freegbz basis a -b 8 --checkpoint c");
        let line = mpirun(2, "basis a --checkpoint c --progress --time-limit 1m") + " >out";
        let mut job = folder.shell(&line).stderr(Stdio::piped()).spawn().unwrap();
        let mut log = BufReader::new(job.stderr.take().unwrap()).lines().map(Result::unwrap);
        assert!(log.any(|line| line.contains("length  11")));
        folder.output(&format!("kill -{signal} $(<pid1)"));
        let rest = log.collect::<String>() + &folder.read("out");
        assert!(!job.wait().unwrap().success() && rest.contains(message), "{signal}: {rest:.2000}");
        let line = "freegbz basis a -b 12";
        assert!(folder.output(&format!("{line} --checkpoint c")) == folder.output(line));
    }
}
