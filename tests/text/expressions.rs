//! Products that are taken in the quotient agree with those of the free algebra.

use freegbz::{Algebra, Options, Ordering, Side};

#[test]
fn deferred_products_have_the_normal_form_of_their_expansion() {
    let texts = [
        "(x+2*y)^13",
        "y*x*(x-y)^13*y - 3*(1+x*y)^14 + x",
        "(x+y)^7*(x*y-2*x+1)^5*(y-1)",
        "((1+x)^13*y + x)^2",
        "bracket(x+y, (y-1)^15, 3)",
        "(x*y*y)^2000 - ((x+y)^13)^0",
        "(x-x)^5000 + (y+1)^13*0",
    ];
    for domain in ["ZZ", "QQ", "ZZ/12"] {
        let free =
            Algebra::named(domain.parse().unwrap(), "x,y", Ordering::degree_left_lex()).unwrap();
        let quotient = free.quotient(&free.parse_list("x^2-1, y^3-1, (x*y)^3-1").unwrap()).unwrap();
        let expressions = free.parse_expressions(texts.join("\n")).unwrap();
        assert!(expressions.iter().filter(|e| e.polynomial().is_none()).count() >= 6);
        let expansions = free.parse_list(texts.join("\n")).unwrap();
        for (side, generator) in [(Side::Both, "4*x-4"), (Side::Left, "x-1"), (Side::Right, "y-1")]
        {
            let mut options = Options::default();
            options.side = side;
            let basis = quotient.basis(&free.parse_list(generator).unwrap(), &options).unwrap();
            for (expression, f) in expressions.iter().zip(&expansions) {
                let form = basis.evaluate(expression, &options).unwrap();
                assert!(form.proved && expression.length() >= f.length());
                assert_eq!(form.value, basis.normal_form(f).unwrap(), "{domain}, {side:?}");
            }
        }
    }
}

#[test]
fn an_exact_division_and_an_error_are_as_in_the_free_algebra() {
    let algebra = crate::algebra("ZZ");
    let half = "((x+y)^13 - (x-y)^13)/2";
    let expression = algebra.parse_expression(half).unwrap();
    assert_eq!(expression.polynomial(), Some(&algebra.parse(half).unwrap()));
    for text in ["(x+y)^13/2", "x/(x+y)^13", "(x+y)^13 x"] {
        assert!(algebra.parse(text).is_err() && algebra.parse_expression(text).is_err(), "{text}");
    }
}
