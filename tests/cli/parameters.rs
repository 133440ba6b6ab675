//! Fields with parameters, from scripts and from `--over`.

use crate::Folder;

const PLANE: &str =
    "ring r = (0,q),(x,y),Dp; ring R = freeAlgebra(r,5); ideal I = x*y-q*y*x, x*y-y*x;";
const GAUSSIAN: &str = "ring r = (0,q),(x,y),Dp; minpoly = q2+1; ring R = freeAlgebra(r,5); ideal I = (q+1)*x*y-q^-1*y*x;";

#[test]
fn parameters_and_minimal_polynomials_are_read() {
    let folder =
        Folder::with(&[("plane", PLANE), ("gaussian", GAUSSIAN), ("bare", "y,x\n0\na*x-y\n")]);
    assert_eq!(folder.output("freegbz basis plane --certify"), "y*x\nx*y\n");
    assert_eq!(folder.output("freegbz exceptional-values plane"), "(q-1)\n");
    assert_eq!(folder.output("freegbz basis gaussian"), "x*y+(q+1)/2*y*x\n");
    assert_eq!(folder.output("freegbz basis bare --over 'GF(7)(a)'"), "x-1/(a)*y\n");
    assert_eq!(folder.output("freegbz basis bare --over 'GF(7)[a]/(a^2+1)'"), "x+(a)*y\n");
    folder.assert_fails("sed s/q2+1/q2-4/ gaussian | freegbz basis -", 3, "(q^2-4) is reducible");
    folder.assert_fails(
        "freegbz exceptional-values gaussian",
        3,
        "need a field with free parameters",
    );
    folder.assert_fails("freegbz basis bare --over 'QQ(x)'", 3, "both a parameter and a variable");
}

#[test]
fn singular_reads_the_result_back() {
    let folder = Folder::with(&[("gaussian", GAUSSIAN)]);
    folder.output("freegbz basis gaussian --format singular --output again");
    assert_eq!(folder.output("freegbz basis again"), "x*y+(q+1)/2*y*x\n");
    let check =
        "(cat again; echo '(q+1)*G[1] == (q+1)*x*y+q*y*x, string(minpoly);') | Singular -q --no-rc";
    assert_eq!(folder.output(check), "1 (q^2+1)\n");
}

#[test]
fn a_short_text_for_an_enormous_coefficient_is_refused() {
    let sum: String = (1..=40).map(|i| format!("+1/(t({i})+1)")).collect();
    let folder = Folder::with(&[("sum", &format!("x\n(0,t(1..40))\n({sum})*x\n"))]);
    folder.assert_fails("ulimit -v 600000; freegbz basis sum", 7, "the memory limit was reached");
}
