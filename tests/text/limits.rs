//! Real use is far within the limits, and a short text cannot exhaust the machine.

use std::thread;

use crate::{algebra, assert_refused, normal, outline};

#[test]
fn large_input_is_read() {
    let algebra = algebra("QQ");
    assert_eq!(algebra.parse("(x+y)^16").unwrap().term_count(), 1 << 16);
    assert_eq!(algebra.parse("(1+x*y)^200").unwrap().term_count(), 201);
    assert_eq!(algebra.parse("x^1000000").unwrap().length(), 1_000_000);
    assert_eq!(algebra.parse(["x*y"; 200_000].join("*")).unwrap().length(), 400_000);
    let long = format!("{}*x*y", "9".repeat(100_000));
    assert_eq!(normal("ZZ", "(10^100000-1)*x*y").unwrap(), long);
    assert_eq!(normal("GF(7)", "3^2000000004*x + (-1)^2000000001").unwrap(), "x-1");
    assert_eq!(normal("ZZ", &("-".repeat(100_001) + "x")).unwrap(), "-x");
}

#[test]
fn explosions_are_refused() {
    for (text, place) in [
        ("(x+y)^1000", "1:6"),
        ("x^2000000000", "1:2"),
        ("2^2000000000", "1:2"),
        ("(1/2)^2000000000", "1:6"),
        ("((x^1000)^1000)^1000", "1:16"),
        ("(x+y)^13*(x+y)^13", "1:9"),
        ("(x*x+y+z(1)+z(2)+z(3))^1000", "1:23"),
    ] {
        assert_refused(normal("QQ", text), place, "the limit of 512 MiB");
    }
    assert_refused(outline("x(1..2000000000)\n0\n1"), "1:1", "more variables than the limit");
    assert_refused(outline("x(1..300)(1..300)\n0\n1"), "1:1", "more variables than the limit");
    assert_refused(outline("ring r=(integer,2,2000000000),x,Dp;"), "1:17", "bits");
    assert_refused(outline("ring r=0,x(1..60000),lp; def R=freeAlgebra(r,2);"), "1:32", "weights");
}

#[test]
fn an_exponent_does_not_wrap_around() {
    for (text, place) in [
        ("x^(65536*65536)", "1:9"),
        ("x^(2147483647+2147483647+2)", "1:14"),
        ("x^(-2147483647-2147483647-2)", "1:15"),
        ("x^(-(-2147483647-1)*0)", "1:5"),
    ] {
        assert_refused(normal("QQ", text), place, "below 2^31");
    }
}

#[test]
fn the_deepest_nesting_fits_a_small_stack() {
    let nested = |open: &str, depth| format!("{}x{}", open.repeat(depth), ")".repeat(depth));
    let check = move || {
        assert_eq!(normal("QQ", &nested("1*(", 256)).unwrap(), "x");
        assert_eq!(normal("QQ", &nested("bracket(x,", 256)).unwrap(), "0");
        assert_refused(normal("QQ", &nested("(", 100_000)), "1:257", "nested more than 256");
        assert_refused(normal("QQ", &format!("x^{}", nested("(", 100_000))), "1:259", "nested");
    };
    thread::Builder::new().stack_size(128 << 10).spawn(check).unwrap().join().unwrap();
}
