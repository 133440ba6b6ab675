//! Bounds on the degree, one-sided modules and ring-theoretic tests.

use serde_json::{Value, json};

use crate::Folder;

/// The group algebra of the dihedral group of order 8, and a subgroup of order 2.
const DIHEDRAL: &str = "ring r = 0,(s,t),Dp; ring R = freeAlgebra(r,8);
    qring Q = twostd(ideal(s^2-1, t^2-1, (s*t)^2-(t*s)^2)); ideal H = s-1;";
const BRAID: &str = "ring r = 0,(x,y,h),Wp(3,3,1); ring R = freeAlgebra(r,20); degBound = 14;
    ideal I = x*y*x-y*x*y, x*h-h*x, y*h-h*y;";

fn json(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_str(&folder.output(&format!("freegbz {arguments} -f json"))).unwrap()
}

#[test]
fn a_one_sided_ideal_of_a_group_algebra_counts_cosets() {
    let folder = Folder::with(&[("a", DIHEDRAL)]);
    for (side, dimension) in [("right", "4"), ("left", "4"), ("both", "2")] {
        let summary = json(&folder, &format!("summarise a --side {side}"));
        assert_eq!(summary["dimension"], json!({"proved": true, "value": dimension}));
        // The script that it writes has the side and the relations.
        folder.output(&format!("freegbz basis a --side {side} -f singular -o b"));
        assert_eq!(json(&folder, "summarise b")["dimension"], summary["dimension"]);
    }
    assert_eq!(folder.output("freegbz reduce a --side right 's*t' 't*s'"), "t\nt*s\n");
    assert_eq!(folder.output("freegbz reduce a --side left 's*t' 't*s'"), "s*t\nt\n");
    folder.output("freegbz lift a --side right --certify 's*t*s*s-t'");
    folder.assert_fails("freegbz properties a --side left", 3, "two-sided");
}

#[test]
fn the_degree_is_bounded_by_the_script_or_the_option() {
    let folder = Folder::with(&[("a", BRAID)]);
    assert_eq!(folder.output("freegbz basis a | wc -l"), "3\n");
    assert_eq!(folder.output("freegbz basis a -d 15 | tail -1"), "x*y*y*x*y-y*x*y*y*x\n");
    let summary = json(&folder, "summarise a --unbounded --degree-bound 9");
    let counts = ["1", "1", "1", "3", "3", "3", "7", "7", "7", "14"];
    assert_eq!(summary["weighted_hilbert_function"], json!({"proved": true, "value": counts}));
    assert_eq!(summary["degree_bound"], 9);
    assert!(!folder.output("freegbz basis a -f singular").contains("isSB"));
    assert_eq!(json(&folder, "reduce a 'x*y*h'")["normal_forms"][0]["member"], "no");
    folder.assert_fails("freegbz basis a -d 8", 5, "degree 9");
}

#[test]
fn a_no_of_the_leading_words_is_not_proved() {
    let folder = Folder::with(&[("plane", "y,x\n0\nx*y-y*x"), ("word", "y,x\n0\nx*y")]);
    for (file, proved) in [("plane", false), ("word", true)] {
        let found = json(&folder, &format!("properties {file}"));
        assert_eq!(found["prime"], json!({"proved": proved, "value": false}));
        assert_eq!(found["global_dimension_bound"], json!({"proved": true, "value": 2}));
    }
}
