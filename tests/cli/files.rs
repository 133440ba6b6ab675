//! Arguments, input and output.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use crate::{BRAID, Folder};

const SCRIPT: &str = "ring r = 0,(x,y),Dp; ring R = freeAlgebra(r,3); ideal I = x*y*x-y*x*y;";
const TO_5: &str = "x*y*x-y*x*y\nx*y*y*x*y-y*x*y*y*x\n";

#[test]
fn options_override_the_file() {
    let folder = Folder::with(&[("a", SCRIPT), ("b", "y,x\n0\n2*x,\n3*y"), ("c", "x\n0\n4*x-6")]);
    assert_eq!(folder.output("freegbz basis a"), "x*y*x-y*x*y\n");
    assert_eq!(folder.output("freegbz basis - --bound 5 --threads 2 --certify <a"), TO_5);
    assert_eq!(folder.output("freegbz basis a --bound 5 --side right"), "x*y*x-y*x*y\n");
    assert_eq!(folder.output("freegbz basis b"), "y\nx\n");
    assert_eq!(folder.output("freegbz basis b --over ZZ"), "3*y\n2*x\ny*x\nx*y\n");
    assert_eq!(folder.output("freegbz basis b --over 'GF(2)'"), "y\n");
    assert_eq!(folder.output("freegbz basis c; freegbz basis c --primitive"), "x-3/2\n2*x-3\n");
    let finite = "ring r=0,(x,y),Dp; ring R=freeAlgebra(r,2); ideal I=x*x-y;";
    let line = format!("echo '{finite}' | freegbz basis - --unbounded");
    assert_eq!(folder.output(&line), "x*y-y*x\nx*x-y\n");
}

#[test]
fn what_rests_on_a_truncated_basis_says_so() {
    let folder = Folder::with(&[("a", SCRIPT)]);
    let outcome = folder.run("freegbz reduce a -- -x 'x*y*y*x*y-y*x*y*y*x'");
    assert_eq!((outcome.code, &*outcome.out), (0, "-x\nx*y*y*x*y-y*x*y*y*x\n"));
    assert_eq!(
        outcome.err,
        "freegbz: polynomial 2 may reduce further at a bound above 3; the bound 5 settles it\n"
    );
    let summary = folder.output("freegbz summarize a");
    assert!(summary.contains("basis: truncated at length 3\n"), "{summary}");
    assert!(summary.contains("Hilbert function: 1, 2, 4, 7\n"), "{summary}");
    assert!(
        summary.contains("Hilbert series (not proved): (1+t^2)/(1-2*t+t^2-t^3)\n"),
        "{summary}"
    );
    assert_eq!(folder.output("freegbz basis a -b 5 | freegbz reduce a -b 5 --from -"), "0\n0\n");
}

#[test]
fn each_failure_has_its_code_and_names_its_cause() {
    let folder =
        Folder::with(&[("a", SCRIPT), ("bad.ms", "x,y\n0\nx*y,\nx*w\n"), ("u", "α\n0\nα")]);
    for (arguments, code, cause) in [
        ("basis a -o nowhere/out", 1, "nowhere/out: "),
        ("basis a -o .", 1, "directory"),
        ("basis a >/dev/full", 1, "cannot write the result"),
        ("basis /dev/null", 3, "the text is empty"),
        ("basis a -o ./a", 2, "would replace the input"),
        ("basis a --over 'GF(6)'", 2, "6 is not a prime"),
        ("basis a --time-limit soon", 2, "seconds"),
        ("basis a --time-limit=-1", 2, "seconds"),
        ("basis a --memory-limit 500", 2, "unit"),
        ("basis u --format singular", 2, "ASCII"),
        ("reduce a", 2, "POLYNOMIALS"),
        ("reduce - --from - <a", 2, "only one file"),
        ("basis missing.ms", 3, "missing.ms: No such file"),
        ("basis bad.ms", 3, "bad.ms: line 4, column 3: `w` is not a variable"),
        ("reduce a x x+", 3, "polynomial 2: line 1, column 3"),
        ("lift a x", 4, ""),
        ("basis a --bound 2", 5, "bound"),
    ] {
        folder.assert_fails(&format!("freegbz {arguments}"), code, cause);
    }
    assert_eq!(folder.read("a"), SCRIPT);
}

#[test]
fn a_statement_that_is_not_run_gets_a_warning() {
    let outcome = Folder::with(&[("a", &format!("{SCRIPT}\nsize(I);"))]).run("freegbz basis a");
    assert_eq!(outcome.err, "freegbz: a: line 2: `size`: the statement is not run\n");
    assert_eq!(outcome.code, 0);
}

#[test]
fn the_output_file_is_replaced_only_by_a_result() {
    let folder = Folder::with(&[("a", BRAID), ("out", "old")]);
    fs::set_permissions(folder.path("out"), Permissions::from_mode(0o640)).unwrap();
    folder.assert_fails("freegbz basis a --bound 2 -o out", 5, "");
    // The limit on the size of files makes writing fail half-way.
    folder.assert_fails("trap '' XFSZ; ulimit -f 1; freegbz basis a -b 60 -o out", 1, "out: ");
    assert_eq!(folder.read("out"), "old");
    assert_eq!(folder.output("ln -s out link; freegbz basis a --bound 5 -o link"), "");
    assert_eq!(folder.read("out"), TO_5);
    assert_eq!(
        folder.output("umask 022; freegbz basis a -b 5 -o new; stat -c %a out new"),
        "640\n644\n"
    );
    assert_eq!(folder.output("LC_ALL=C ls -AF"), "a\nlink@\nnew\nout\n");
}

#[test]
fn pipes_are_written_to_and_may_close_early() {
    let folder = Folder::with(&[("a", BRAID), ("long", "x\n0\n0")]);
    assert_eq!(folder.output("freegbz basis a -b 5 -o >(cat)"), TO_5);
    assert_eq!(folder.output("freegbz reduce long 'x^100000' | head -c 3"), "x*x");
}
