//! Invariants and the derived operations.

use std::path::Path;
use std::ptr::{null, null_mut};

use crate::client::*;
use crate::programs::{compile, directory, under_valgrind};

/// Calls a function whose last arguments are `out`, `proved` and `error`.
macro_rules! ask {
    ($start:expr, $function:ident($($argument:expr),*)) => {{
        let (mut out, mut proved) = ($start, true);
        attempt!($function($($argument,)* &mut out, &mut proved)).map(|()| (out, proved))
    }};
}

fn numbers(list: *mut freegbz_integers) -> String {
    let list = Owned(list);
    let entry = |index| written(&call!(freegbz_integers_get(list.0, index)));
    (0..call!(freegbz_integers_count(list.0))).map(entry).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn proved<T>(outcome: Outcome<(T, bool)>) -> T {
    let (value, proved) = outcome.unwrap();
    assert!(proved);
    value
}

#[track_caller]
fn listed(outcome: Outcome<(*mut freegbz_list, bool)>) -> Vec<String> {
    entries(Owned(proved(outcome)).0)
}

#[test]
fn sizes_and_series() {
    let (free, options, all) = (algebra(rationals(), 2), up_to(6), usize::MAX);
    let (small, large) =
        (free.basis(&["1*aa", "1*ab", "1*bb"], &options), free.basis(&["1*aa"], &options));
    assert_eq!(numbers(proved(ask!(null_mut(), freegbz_basis_dimension(small.0, null())))), "4");
    assert!(proved(ask!(null_mut(), freegbz_basis_dimension(large.0, null()))).is_null());
    let words = |basis: &Owned<_>, length| {
        ask!(null_mut(), freegbz_basis_normal_words(basis.0, length, null()))
    };
    assert_eq!(listed(words(&small, all)), ["1*", "1*b", "1*a", "1*ba"]);
    assert_eq!(listed(words(&large, 2)), ["1*bb", "1*ba", "1*ab"]);
    assert!(proved(words(&large, all)).is_null());
    assert_eq!(proved(ask!(7, freegbz_basis_gk_dimension(small.0, null()))), 0);
    assert_eq!(proved(ask!(7, freegbz_basis_gk_dimension(large.0, null()))), usize::MAX);

    let counts =
        numbers(proved(ask!(null_mut(), freegbz_basis_hilbert_function(large.0, 98, null()))));
    // The hundredth Fibonacci number.
    assert!(counts.starts_with("1 2 3 5 8 ") && counts.ends_with(" 354224848179261915075"));
    let mut above = null_mut();
    let below = proved(ask!(null_mut(), freegbz_basis_hilbert_series(large.0, null(), &mut above)));
    assert_eq!([numbers(above), numbers(below)], ["1 1", "1 -1 -1"]);
    let finest = [1, 0, 0, 1];
    let finest = finest.as_ptr();
    let below = ask!(
        null_mut(),
        freegbz_basis_multigraded_series(large.0, finest, 2, 2, null(), &mut above)
    );
    assert_eq!([numbers(above), numbers(proved(below))], ["1 0 0 1 1 0", "1 0 0 -1 0 1 -1 1 1"]);
    let start =
        ask!(null_mut(), freegbz_basis_multigraded_function(large.0, finest, 2, 2, 1, null()));
    assert_eq!(numbers(proved(start)), "1 0 0 1 0 1 1 1 0");
}

#[test]
fn properties() {
    let basis = algebra(rationals(), 2).basis(&["1*aa", "1*ba"], &up_to(4));
    let found =
        proved(ask!(freegbz_properties::default(), freegbz_basis_properties(basis.0, null())));
    let chains = [found.left_noetherian, found.right_noetherian, found.weakly_noetherian];
    assert_eq!((chains, found.prime, found.semiprime), ([false, true, true], false, false));
    assert_eq!(found.global_dimension, usize::MAX);
    let point = algebra(rationals(), 2).basis(&["1*a -1*b"], &up_to(4));
    assert!(proved(ask!(false, freegbz_basis_is_commutative(point.0, null()))));
    assert!(!proved(ask!(true, freegbz_basis_is_trivial(point.0, null()))));
}

#[test]
fn torsion() {
    let (free, options) = (algebra(integers(), 2), up_to(4));
    let (basis, ideal, two) =
        (free.basis(&["12*a"], &options), free.list(&["12*a"]), free.poly("2*").unwrap());
    let group =
        |degree| proved(ask!(null_mut(), freegbz_basis_additive_group(basis.0, degree, null())));
    assert_eq!(numbers(group(2)), "0 1 12 3");
    assert!(group(usize::MAX).is_null());
    assert_eq!(
        numbers(proved(ask!(null_mut(), freegbz_basis_exceptional_primes(basis.0, null())))),
        "2 3"
    );
    assert_eq!(listed(ask!(null_mut(), freegbz_basis_torsion(basis.0, null()))), ["1*a"]);
    assert_eq!(listed(ask!(null_mut(), freegbz_colon(free.0, ideal.0, two.0, options.0))), ["6*a"]);
    assert_eq!(
        listed(ask!(null_mut(), freegbz_saturate(free.0, ideal.0, two.0, options.0))),
        ["3*a"]
    );
}

#[test]
fn elimination_and_maps() {
    let (free, line, options) = (algebra(integers(), 2), algebra(integers(), 1), up_to(6));
    let (first, second) = (free.list(&["1*a"]), free.list(&["1*b"]));
    assert_eq!(
        listed(ask!(null_mut(), freegbz_intersect(free.0, first.0, second.0, options.0))),
        ["1*ba", "1*ab"]
    );
    let (ideal, letters) = (free.list(&["1*aa -1*b", "2*a"]), [0]);
    let rest = ask!(null_mut(), freegbz_eliminate(free.0, ideal.0, letters.as_ptr(), 1, options.0));
    assert_eq!(listed(rest), ["2*b"]);

    let (images, none) = (line.list(&["1*aa", "1*aaaa"]), line.list(&[]));
    let kernel =
        listed(ask!(null_mut(), freegbz_preimage(free.0, line.0, images.0, none.0, options.0)));
    assert!(kernel.contains(&"1*aa -1*b".into()));
    let express =
        |f| make!(freegbz_express(free.0, line.0, images.0, line.list(&[f]).0, options.0));
    assert_eq!(entries(express("3*aaaa 1*aa").unwrap().0), ["1*a 3*b"]);
    refused(express("1*aaa"), FREEGBZ_NOT_A_MEMBER, "subalgebra");
}

#[test]
fn truncation_and_bad_arguments() {
    let braid = algebra(rationals(), 2).basis(&["1*aba -1*bab"], &up_to(5));
    assert_eq!(ask!(0, freegbz_basis_gk_dimension(braid.0, null())), Ok((usize::MAX, false)));
    let (mut out, mut proved) = (std::ptr::dangling_mut(), true);
    refused(
        attempt!(freegbz_basis_dimension(braid.0, null(), &mut out, null_mut())),
        FREEGBZ_INVALID_INPUT,
        "`proved`",
    );
    refused(
        attempt!(freegbz_basis_dimension(null(), null(), &mut out, &mut proved)),
        FREEGBZ_INVALID_INPUT,
        "`basis`",
    );
    assert!(out.is_null() && !proved);
    let no_weights =
        ask!(null_mut(), freegbz_basis_multigraded_function(braid.0, null(), 1, 2, 3, null()));
    refused(no_weights, FREEGBZ_INVALID_INPUT, "`weights`");
    assert_eq!(written(&call!(freegbz_integers_get(null(), 0))), "0");
}

#[test]
fn the_later_parts_of_the_cpp_wrapper() {
    let source = Path::new("tests/c/additions.cpp");
    under_valgrind(&compile(source, "c++17", &directory("additions")));
}
