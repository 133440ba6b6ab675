//! Scripts as people keep them: with timing, output, older notations, and modules.

use freegbz::{Presentation, Side};

use crate::{assert_refused, outline};

const RING: &str = "ring r = 0,(y,x),Dp;\nring R = freeAlgebra(r,5,2);\n";

#[test]
fn timing_and_output_change_nothing() {
    for body in [
        r#"system("--ticks-per-sec",1000); timer = 1; rtimer=0; int t = rtimer;
           ideal I = x*y, y^2; ideal J = letplaceGBasis(I); t = rtimer - t;
           "time: ", t div 1000; print("ms: " + string(timer-t)); printf("%s", size(J)); $;"#,
        r#"LIB("tst.lib"); tst_init(); intvec saved = option(get); newline; echo = 2; printlevel = 0; option(); int i, j; string s = "a;" + "b";
           ideal I; I[2] = y^2; I[1] = var(2)*var(1); write(":w out", groebner(I)); memory(2);"#,
        "def t = timer; int k = 1; int k = 2; poly f; f = x*y; ideal I = f, y^k; kill f, k; timer - t;",
        "ideal I = x*y, y^2; matrix T; module S; ideal J = liftstd(I,T,S); T; S[1];",
        "ideal I = x*y, y^2; int n = size(I); n == 2; list L = 1, I; L[3] = 2x; 2*x*y;",
        "ideal I = x*y, y^2; I = std(I); ideal N = reduce(x, I); int d = lpKDim(I); d; N;",
        "ideal I = x*y, y^2; qring Q = twostd(I); degBound = 1; basering;",
        "ideal I = x*y, y^2; ideal J = std(I); for (int i=1; i<=size(J); i++) { J[i]; }",
        "ideal I = x*y, y^2; ideal J = std(I); lp2lstr(J,r); setring r; ring s = 0,z,ds;",
    ] {
        let read = Presentation::parse(format!("{RING}{body}"), None).unwrap();
        assert_eq!(outline(format!("{RING}{body}")).unwrap(), "0,(y,x),Dp 5 x*y,y*y", "{body}");
        assert!(read.algebra.relations().is_empty() && read.options.degree_bound.is_none());
    }
    let script = "intvec w = 2, 1:2, 4..3; ring r = 0,(x(1..5)),Wp(w); ring R = freeAlgebra(r,2);";
    let expected = "0,(x(1),x(2),x(3),x(4),x(5)),Wp(2,1,1,4,3) 2 ";
    assert_eq!(outline(format!("{script} ideal I;")).unwrap(), expected);
}

#[test]
fn what_needs_the_interpreter_is_refused_with_the_remedy() {
    for (body, place) in [
        ("ideal I; for (int i=1; i<3; i++) { I = I, x^i; } twostd(I);", "3:10"),
        ("proc f(int n) { return(x^n); }", "3:1"),
        ("ideal I = x; execute(\"I = y;\");", "3:14"),
        ("ideal I = x; < \"more.sing\";", "3:14"),
        ("ideal I = x; int k = change();", "3:22"),
        ("ideal I = x; print(change());", "3:20"),
        ("ideal I = x; system(\"sh\", \"ls\");", "3:14"),
        ("ideal I = x; I = simplify(I,2); twostd(I);", "3:18"),
        ("ideal I = x; ideal J = lead(I);", "3:24"),
        ("ideal I = x; I[size(I)+1] = y; std(I);", "3:16"),
        ("ideal I = x, y; ideal J = I[1]; std(J);", "3:28"),
        ("int t = timer; ideal I = x^t; std(I);", "3:9"),
        ("int t = timer; degBound = t; ideal I = x;", "3:9"),
        ("int k = 1; k++; ideal I = x^k;", "3:14"),
        ("ideal I = x; ideal J = std(I); if (1) { J = y; } qring Q = J;", "3:32"),
        ("ideal I = x; ideal J = std(I); J = lead(J); qring Q = J;", "3:36"),
        ("ideal I = x; ideal J = std(I); while (0) { std(y); }", "3:32"),
        ("ideal I = x; qring Q = std(I); setring R;", "3:40"),
    ] {
        assert_refused(outline(format!("{RING}{body}")), place, "gbzWrite(");
    }
    assert_refused(
        outline("LIB \"fpalgebras.lib\"; def R = baumslagSolitar(2,3,4);"),
        "1:31",
        "gbzWrite(",
    );
    assert_refused(outline("proc f(int n)\n{ return(n); }"), "1:1", "gbzWrite(");
}

#[test]
fn a_quotient_ring_fetches_from_the_free_algebra() {
    let body = r#"ideal I = x*x; attrib(I,"isSB",1); ideal K = y; poly f = x*y; qring Q = I;
        poly g = imap(R,f); ideal I = fetch(R,K), g-1; gbzSet("length", 4);"#;
    assert_eq!(outline(format!("{RING}{body}")).unwrap(), "0,(y,x),Dp 4 y,x*y-1");
    let read = Presentation::parse(format!("{RING}{body}"), None).unwrap();
    assert_eq!(read.algebra.relations(), read.algebra.parse_list("x*x").unwrap());
}

#[test]
fn places_spell_words_under_the_ordering_of_their_time() {
    let start = "ring r = 0,(x,y,z(1..2)),dp; def R = makeLetterplaceRing(4); setring R;\n";
    let body =
        "poly f = y(1); ideal I = y(1)*x(2) + 2*x(1)*(y(2) - z(2)(2)) + 1, lieBracket(x(1),f);";
    let expected = "0,(x,y,z(1),z(2)),Dp 4 2*x*y-2*x*z(2)+y*x+1,x*y-y*x";
    assert_eq!(outline(format!("{start}{body}")).unwrap(), expected);
    for (body, place, cause) in [
        ("ideal I = y(2)*x(1);", "2:11", "must run 1, 2, 3"),
        ("ideal I = x(1)*y(1);", "2:16", "must run 1, 2, 3"),
        ("ideal I = x(1)*y;", "2:16", "must run 1, 2, 3"),
        ("ideal I = (x(1)+1)*y(2);", "2:20", "must run 1, 2, 3"),
        ("ideal I = x(1)^2;", "2:15", "no powers"),
        ("poly f = x(1); ideal I = y(1)*f;", "2:31", "cannot follow"),
    ] {
        assert_refused(outline(format!("{start}{body}")), place, cause);
    }
    let weighted = start.replace("dp", "wp(1,2,1,1)") + "ideal I = x(1);";
    assert_refused(outline(weighted), "1:47", "versions of Singular differ");
    let by_places = start.replace("(4)", "(4,1)") + "ideal I = x*y-1;";
    assert_refused(outline(by_places), "1:38", "homogeneous");
}

#[test]
fn vectors_lie_in_a_bimodule_and_are_read_as_they_are_printed() {
    for (body, expected) in [
        ("ideal I = x*ncgen(2)*y - ncgen(1), x*x;", "5 x*ncgen(2)*y-ncgen(1),x*x"),
        (
            "vector v = [ncgen(1)*x, 0, ncgen(2)]; module M = v, y*ncgen(1);",
            "5 ncgen(1)*gen(1)*x+ncgen(2)*gen(3),y*ncgen(1)*gen(1)",
        ),
        ("module M = [x*y, 1], x; rightstd(M);", "6 gen(1)*x*y+gen(2),gen(1)*x"),
        ("module M = (x+1)*gen(2)*y; gbzLeftStd(M);", "6 x*y*gen(2)+y*gen(2)"),
        ("module M = x;", "6 gen(1)*x,y*gen(1)-gen(1)*y,x*gen(1)-gen(1)*x"),
    ] {
        assert_eq!(outline(format!("{RING}{body}")).unwrap(), format!("0,(y,x),Dp {expected}"));
        let read = Presentation::parse(format!("{RING}{body}"), None).unwrap();
        let f = &read.generators[0];
        assert_eq!(read.algebra.parse(read.algebra.to_text(f).unwrap()).unwrap(), *f);
    }
    let body = r#"module M = [x,y]; attrib(M,"rank",3); attrib(M,"side","right");"#;
    let read = Presentation::parse(format!("{RING}{body}"), None).unwrap();
    assert!(read.options.side == Side::Right && read.options.free_module);
    assert_eq!(read.algebra.to_text(&read.algebra.parse("[0,0,x]").unwrap()).unwrap(), "gen(3)*x");
    assert_refused(read.algebra.parse("x*gen(4)"), "1:1", "no generator of the module");
    for (body, place, cause) in [
        ("ideal I = x*gen(1);", "3:11", "needs a `module`"),
        ("ideal I = ncgen(3);", "3:11", "third argument"),
        ("module M = gen(0);", "3:12", "counted from 1"),
        ("module M = gen(1)*gen(2);", "3:26", "two `gen`"),
        ("module M = ncgen(1), x;", "3:24", "with `ncgen` and without"),
        ("ideal I = ncgen(1)+x;", "3:22", "exactly one"),
        ("module M = [[x]];", "3:13", "is a vector"),
        ("module M = gen(65534);", "3:23", "limit"),
        ("module M = gen(2000000000);", "3:28", "limit"),
    ] {
        assert_refused(outline(format!("{RING}{body}")), place, cause);
    }
}
