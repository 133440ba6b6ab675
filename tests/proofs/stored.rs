//! Proofs that a release has written stay valid. The files are never to be changed.

use std::fs;

use freegbz::{Claim, Presentation};

#[test]
fn version_1() {
    for (name, expected) in [
        ("members", "member: x*y-y*x; member: (2*y*y-15)/(6)"),
        (
            "torsion",
            "basis: 9 elements, complete; dimension: 5; not a member: y*x+x*y; member: 2*y*x+2*x*y",
        ),
        ("cosets", "basis: 5 elements, complete; dimension: 3"),
        ("graded", "basis: 1 element, up to degree 6; not a member: x*x*x"),
    ] {
        let read = |end| {
            fs::read(format!("{}/tests/proofs/version-1/{name}.{end}", env!("CARGO_MANIFEST_DIR")))
        };
        let Presentation { algebra, generators, options, .. } =
            Presentation::parse(read("sing").unwrap(), None).unwrap();
        let claims = algebra.check_proof(&generators, read("proof").unwrap(), &options).unwrap();
        assert_eq!(Vec::from_iter(claims.iter().map(Claim::to_string)).join("; "), expected);
    }
}
