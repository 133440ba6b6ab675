use freegbz::{Algebra, Domain, Integer, ModuleOrdering, Ordering};

use crate::{algebra, assert_refused, normal};

#[test]
fn text_becomes_the_right_terms() {
    let algebra = algebra("ZZ");
    let big = Integer::from(1) << 100;
    let terms = [(Integer::from(-2), vec![1, 0, 0]), (big, vec![4]), (7.into(), vec![])];
    assert_eq!(
        algebra.parse("7 + 2^100*z(3) - 2*y*x^2").unwrap(),
        algebra.polynomial(terms).unwrap()
    );
}

#[test]
fn spellings_of_one_polynomial_agree() {
    for text in [
        "x**2*y - 3/2*z(1) + 1",
        "x²·y − 3/2⋅z(1) + 1",
        "x^2 × y – 3/2 ∗ z( 1 ) + x⁰",
        "\u{FEFF}x\u{A0}*\tx*y\r\n-3/2z(1)\n\n+\u{200B}1",
        "+x*x*y + -3*z(1)/2 - -1",
        "x*(x*y) /* first */ - 6/4 z(3-2) // second\n + 1 # third",
        "x^(1+1)*y - (3/2)*z(1) + 0*y + 0^0",
        "y*x*x + x*bracket(x,y) + lieBracket(x,y)*x - z(1)*3/2 + 1",
    ] {
        assert_eq!(normal("QQ", text).unwrap(), "x*x*y-3/2*z(1)+1", "{text}");
    }
}

#[test]
fn coefficients_are_exact_in_each_domain() {
    for (domain, text, expected) in [
        ("ZZ", "(4*x+6)/2 - 2^64/(-2^63)", Some("2*x+5")),
        ("ZZ", "(4*x+6)/-2", Some("-2*x-3")),
        ("ZZ", "-2^63*x - 9223372036854775808*x", Some("-18446744073709551616*x")),
        ("ZZ", "x/2*2", None),
        ("QQ", "(1+2)/2*x", Some("3/2*x")),
        ("QQ", "x - x", Some("0")),
        ("QQ", "-1", Some("-1")),
        ("QQ", "11*x - 10^20/3", Some("11*x-100000000000000000000/3")),
        ("GF(7)", "x/2 + 3*y + 6", Some("-3*x+3*y-1")),
        ("GF(7)", "(x+1)^7", Some("x*x*x*x*x*x*x+1")),
        ("GF(7)", "7/7", None),
        ("GF(2)", "x - y + 2", Some("x+y")),
        ("ZZ/12", "-x + y/5 + 12", Some("11*x+5*y")),
        ("ZZ/12", "4/2", None),
    ] {
        assert_eq!(normal(domain, text).ok().as_deref(), expected, "{text} over {domain}");
    }
}

#[test]
fn what_is_wrong_or_ambiguous_is_placed_and_explained() {
    for (text, place, cause) in [
        ("", "1:1", "found the end"),
        ("x +\n\n  w", "3:3", "`w` is not a variable"),
        ("x +\r\n y +\r\n w", "3:2", "`w`"),
        ("x +\r y +\r w", "3:2", "`w`"),
        ("\u{FEFF}x − w", "1:5", "`w`"),
        ("/* a\nb */ w", "2:6", "`w`"),
        ("xy", "1:1", "products need `*`"),
        ("x2", "1:1", "powers `^`"),
        ("z(4)", "1:1", "`z(4)` is not a variable"),
        ("z(1..2)*x", "1:1", "a range"),
        ("x y", "1:3", "`*` is missing"),
        ("x(y+1)", "1:2", "`*` is missing"),
        ("1 000", "1:3", "`*` is missing"),
        ("x/2y", "1:4", "`*` is missing"),
        ("2x^2", "1:2", "Singular raises the number"),
        ("2z(1)^2", "1:2", "Singular raises the number"),
        ("3/2^2", "1:2", "the whole fraction"),
        ("x/3/2", "1:2", "divides by the whole fraction"),
        ("x^2^3", "1:4", "needs parentheses"),
        ("x^-1", "1:3", "cannot be negative"),
        ("x^y", "1:3", "not an integer"),
        ("x^99999999999", "1:3", "2^31"),
        ("0.5*x", "1:1", "write a fraction"),
        ("x/0", "1:2", "zero in QQ"),
        ("x/y", "1:2", "only a number"),
        ("(x+y", "1:5", "expected `)`"),
        ("x+y)", "1:4", "found `)`"),
        ("x*y = y*x", "1:5", "found `=`"),
        ("x, y", "1:2", "found `,`"),
        ("[x,y]", "1:1", "bracket(a,b)"),
        ("bracket(x,y,0)", "1:1", "at least once"),
        ("x /* y", "1:3", "never closed"),
        ("x + \u{2202}", "1:5", "U+2202"),
        ("x + y + \0", "1:9", "U+0000"),
    ] {
        assert_refused(normal("QQ", text), place, cause);
    }
    assert_refused(normal("ZZ", "x + 3/2*y"), "1:6", "3/2 does not lie in ZZ");
    assert_refused(algebra("QQ").parse(b"x \x96 y"), "1:3", "save the text as UTF-8");
}

#[test]
fn lists_are_separated_by_commas_or_lines() {
    let algebra = algebra("QQ");
    let list = |text: &str| {
        let list = algebra.parse_list(text)?;
        Ok(list.iter().map(|f| algebra.to_text(f).unwrap()).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(
        list("x*y-1\ny*x,\n\n-x +\n y, z(3..2), (x\n-y),").unwrap(),
        "x*y-1 y*x -x+y z(3) z(2) x-y"
    );
    assert_eq!(list("z(1)\n(x+y)*2\n0").unwrap(), "z(1) 2*x+2*y 0");
    assert_eq!(list(" // nothing\n").unwrap(), "");
    assert_refused(list("x*y\n-y*x"), "2:1", "may start a polynomial or go on");
    assert_refused(list("x,,y"), "1:3", "found `,`");
    assert_refused(list("x; y"), "1:2", "found `;`");
}

#[test]
fn letters_without_names_get_singulars() {
    let free = Algebra::new(Domain::Integers, 2, Ordering::degree_left_lex()).unwrap();
    let bimodule = free.bimodule(2, ModuleOrdering::TermAscending).unwrap();
    let f = bimodule.polynomial([(3, vec![1, 3, 0]), (-1, vec![2])]).unwrap();
    assert_eq!(bimodule.to_text(&f).unwrap(), "3*x(2)*ncgen(2)*x(1)-ncgen(1)");
    assert_eq!(bimodule.parse("3*x(2)*ncgen(2)*x(1)-ncgen(1)").unwrap(), f);
    assert_refused(bimodule.parse("ncgen(1)+x(1)"), "1:1", "exactly one bimodule generator");
    assert!(free.to_text(&f).is_err());
}

#[test]
fn names_are_checked() {
    let named = |names| Algebra::named(Domain::Integers, names, Ordering::degree_left_lex());
    let algebra = named("α, e_1, x(1..2)(0..-1), x, y',").unwrap();
    let names: Vec<_> = (0..8).map(|x| algebra.name(x)).collect();
    assert_eq!(names.join(" "), "α e_1 x(1)(0) x(1)(-1) x(2)(0) x(2)(-1) x y'");
    assert_eq!(algebra.to_text(&algebra.parse("x*x(2)(-1)*α").unwrap()).unwrap(), "x*x(2)(-1)*α");
    assert_refused(named("x(1..3), y, x(2)"), "1:13", "`x(2)` is declared twice");
    assert_refused(named("x y"), "1:3", "expected `,`");
    assert_refused(named("x, 2"), "1:4", "expected a variable");
    assert_refused(named("ncgen(1)"), "1:1", "is taken");
}

#[test]
fn domains_have_several_names() {
    for (expected, names) in [
        ("ZZ", &["ZZ", "integer", "(integer)"][..]),
        ("QQ", &["QQ", "0"]),
        ("GF(7)", &["GF(7)", "7", "ZZ/7"]),
        ("ZZ/8", &["ZZ/8", "ZZ/(8)", "(integer,8)", "(integer,2,3)"]),
        ("ZZ/4294967311", &["ZZ/4294967311"]),
        ("GF(4294967311)", &["GF(4294967311)", "4294967311"]),
        ("QQ(a,b)", &["QQ(a,b)", "(0,a,b)"]),
        ("GF(7)(t(1),t(2))", &["GF(7)(t(1..2))", "(7,t(1),t(2))"]),
        ("QQ[a]/(2*a^2-3)", &["QQ[a]/(2*a^2-3)", "QQ[a]/(1/2-a2/3)"]),
        ("GF(7)[a]/(a^2-3)", &["GF(7)[a]/(2*a^2+1)"]),
    ] {
        for name in names {
            assert_eq!(name.parse::<Domain>().unwrap().to_string(), expected);
        }
    }
    for (name, place, cause) in [
        ("6", "1:1", "not a prime"),
        ("GF(4294967303)", "1:1", "not a prime"),
        ("ZZ/1", "1:1", "below 2"),
        ("(integer,q)", "1:2", "parameters need QQ or GF(p)"),
        ("(49,q)", "1:2", "its minimal polynomial"),
        ("QQ(a,a)", "1:6", "declared twice"),
        ("QQ[a]/(a^4+4)", "1:8", "reducible"),
        ("GF(5)[a]/(a^2+1)", "1:11", "reducible"),
        ("QQ[a]/(3)", "1:8", "degree"),
        ("QQ[a,b]/(a)", "1:10", "exactly one"),
        ("real", "1:1", "expected ZZ, QQ"),
        ("QQ/2", "1:3", "nothing more"),
    ] {
        assert_refused(name.parse::<Domain>(), place, cause);
    }
}
