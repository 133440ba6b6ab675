//! `prove` and `check`, and questions without a bound.

use serde_json::{Value, json};

use crate::{BRAID, Folder};

const MEMBER: &str = "'x*y^6*x*y - y*x*y^2*x^5'";

#[test]
fn a_proof_is_checked_and_a_changed_one_refused() {
    let folder = Folder::with(&[("a", BRAID), ("b", "y,x\n0\nx*y*x-2*y*x*y")]);
    folder.output(&format!("freegbz prove a {MEMBER} 0 -o proof --certify"));
    let shown = "member: x*y*y*y*y*y*y*x*y-y*x*y*y*x*x*x*x*x\nmember: 0\n";
    assert_eq!(folder.output("freegbz check a proof"), shown);
    assert_eq!(folder.output("freegbz check a - <proof"), shown);
    folder.assert_fails("freegbz check b proof", 8, "proof is refused: line 5, step `[1]`");
    folder.assert_fails("freegbz check a proof --over ZZ", 8, "the input has `coefficients ZZ`");
    folder.assert_fails("sed 's/^member x/member y/' proof | freegbz check a -", 8, "`member`");
    folder.assert_fails("head -n -1 proof | freegbz check a -", 8, "breaks off");
    folder.assert_fails("freegbz check a a", 8, "a proof starts with");
    folder.assert_fails("freegbz check a missing", 3, "missing");
    folder.assert_fails("freegbz check - - <a", 2, "only one file");
    folder.assert_fails("freegbz check a proof -o proof", 2, "replace the input");
}

#[test]
fn what_has_no_proof_leaves_no_file() {
    let folder = Folder::with(&[("a", BRAID)]);
    folder.assert_fails("freegbz prove a -o proof", 2, "POLYNOMIALS");
    folder.assert_fails("freegbz prove a x -o proof", 4, "--basis proves that");
    folder.assert_fails("freegbz prove a x^5 x^9 x^7 -b 4 -o proof", 5, "the bound 9 settles it");
    folder.assert_fails("freegbz prove a --basis -b 4 -o proof", 5, "may be infinite");
    folder.assert_fails("freegbz prove a --basis --time-limit 0.1 -o proof", 6, "time limit");
    folder.assert_fails("freegbz prove a 0 -f json", 2, "formats of this command are: text");
    assert!(!folder.path("proof").exists());
}

#[test]
fn the_claims_as_json() {
    let folder = Folder::with(&[("a", "y,x\n0\nx^2,y^2,x*y+y*x")]);
    let line = "freegbz prove --basis a x*y y*x*y | freegbz check a - -f json";
    let report: Value = serde_json::from_str(&folder.output(line)).unwrap();
    let basis = json!({"basis": 3, "up_to": null});
    let claims = json!([basis, {"dimension": "4"}, {"non_member": "x*y"}, {"member": "y*x*y"}]);
    assert_eq!(report["claims"], claims);
}

#[test]
fn an_infinite_basis_needs_no_bound() {
    let folder = Folder::with(&[("a", BRAID), ("mixed", "z,y,x\n0\nx*y*x-y*x*y,\nz*z-z")]);
    for options in ["--time-limit 1m", "--time-limit 1m --certify"] {
        assert_eq!(folder.output(&format!("freegbz reduce a {MEMBER} {options}")), "0\n");
        assert_eq!(folder.output(&format!("freegbz reduce mixed {MEMBER} {options}")), "0\n");
        let forms = folder.output(&format!("freegbz reduce a 'x*y^3*x*y' x {options}"));
        assert_eq!(forms, "y*x*y*y*x*x\nx\n");
        folder.output(&format!("freegbz lift mixed {MEMBER} {options}"));
    }
    folder.assert_fails("freegbz lift a 'x^30'", 4, "not a member");
    folder.assert_fails("freegbz lift a x^30 -b 3", 5, "the bound 30 settles it");
}

#[test]
fn powers_are_taken_in_the_quotient() {
    // The square of x+y+z is 3.
    let clifford = "z,y,x\n0\nx^2-1,y^2-1,z^2-1,x*y+y*x,x*z+z*x,y*z+z*y";
    let folder =
        Folder::with(&[("a", clifford), ("list", "(x+y+z)^200/(3^99)\n(x*y)^2000000002\nx")]);
    for bound in ["", "-b 4", "--certify"] {
        assert_eq!(folder.output(&format!("freegbz reduce a --from list {bound}")), "3\n-1\nx\n");
    }
    // All words are zero but the powers of y, and x times these, which vanish from the length 3 on.
    let line = "printf 'y,x\\n0\\nx*x-x*y,y*x' | freegbz reduce - '(x+y)^60 - y^60'";
    assert_eq!(folder.output(line), "0\n");
    folder.assert_fails(
        "freegbz reduce a '(x+y+z)^200 + w'",
        3,
        "column 15: `w` is not a variable",
    );
}
