//! Bad input, large input and limits.

use std::sync::Arc;

use freegbz::{Domain, ErrorKind, Homomorphism, Integer, Letter, Options, Result, Side};

use crate::support::{basis, free, options, parse, proved};

#[track_caller]
pub fn refused<T: std::fmt::Debug>(result: Result<T>, cause: &str) {
    let error = result.unwrap_err();
    assert!(
        error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause),
        "{error:?}"
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let (field, ring, o) =
        (free(Domain::Rationals, 2), free(Domain::Integers, 2), Options::up_to(4));
    let read = |text| parse(&field, "xy", text);
    refused(field.eliminate(&read("x"), &[2], &o), "no letter 2");
    refused(field.colon(&read("xx"), &read("y")[0], &o), "not central");
    refused(Homomorphism::new(&ring, &field, &read("x, y")), "different coefficients");
    refused(Homomorphism::new(&field, &field, &read("x")), "1 images for 2 variables");
    let commutative = field.quotient(&read("xy-yx")).unwrap();
    refused(
        Homomorphism::new(&commutative, &field, &read("x, y")).unwrap().kernel(&o),
        "relation 0",
    );
    refused(basis(&field, "xy", "x", 4).torsion(&o), "not over QQ");
    refused(basis(&field, "xy", "x", 4).additive_group(None, &o), "ZZ/m only");
    refused(basis(&ring, "xy", "2x-1", 4).additive_group(Some(1), &o), "not graded");
    refused(basis(&field, "xy", "x", 4).multigraded_series(&[vec![1]], &o), "variable 1");
    refused(field.basis(&read("x"), &options(4, Side::Left)).unwrap().properties(&o), "two-sided");
    // As a right module, the bimodule needs x·e and y·e beside e.
    let module = ring.bimodule(1, ring.module_ordering()).unwrap();
    let right = module.basis(&parse(&module, "xye", "e, 2xe"), &options(4, Side::Right)).unwrap();
    refused(right.is_trivial(&o), "two-sided");
    refused(right.torsion(&o), "two-sided");
    refused(basis(&module, "xye", "2x, 3y", 4).additive_group(Some(3), &o), "has a bimodule");
    refused(basis(&module, "xye", "x, y", 4).dimension(&o), "has a bimodule");
    let residues = free(Domain::IntegersMod(4.into()), 2);
    refused(basis(&residues, "xy", "2x", 4).dimension(&o), "not a unit");
    refused(basis(&residues, "xy", "x", 4).properties(&o), "ZZ/4");
}

/// Ufnarovski's graph would have about 2^200 vertices.
#[test]
fn long_words_are_cheap() {
    let (algebra, options) = (free(Domain::PrimeField(2), 2), Options::default());
    let basis = basis(&algebra, "xy", &"x".repeat(200), 400);
    let series = proved(basis.hilbert_series(&options));
    assert_eq!(series.numerator, vec![1; 200]);
    assert_eq!(series.denominator, [vec![1], vec![-1; 200]].concat());
    let properties = proved(basis.properties(&options));
    assert!(properties.prime && properties.global_dimension.is_none());
}

#[test]
fn a_long_path_needs_no_stack() {
    let (algebra, options) = (free(Domain::PrimeField(2), 1), Options::default());
    let power = algebra.polynomial([(1, vec![0; 200_000])]).unwrap();
    let basis = algebra.assume_basis(&[power], &Options::up_to(200_000)).unwrap();
    assert_eq!(proved(basis.dimension(&options)), Some(200_000.into()));
    assert_eq!(proved(basis.normal_words(Some(199_999), &options)), Some(vec![vec![0; 199_999]]));
}

#[test]
fn a_huge_quotient_is_counted_but_not_listed() {
    let algebra = free(Domain::PrimeField(2), 70);
    let words = (0..70 as Letter).flat_map(|x| (0..=x).map(move |y| [x, y]));
    let exterior: Vec<_> = words.map(|word| algebra.polynomial([(1, word)]).unwrap()).collect();
    let mut options = Options::up_to(3);
    let basis = algebra.basis(&exterior, &options).unwrap();
    assert_eq!(proved(basis.dimension(&options)), Some(Integer::from(1) << 70));
    assert_eq!(basis.normal_words(None, &options).unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert_eq!(
        basis.hilbert_function(usize::MAX, &options).unwrap_err().kind(),
        ErrorKind::MemoryLimit
    );

    options.cancel = Some(Arc::new(|| true));
    let finest: Vec<_> = (0..70).map(|x| [vec![0; x], vec![1]].concat()).collect();
    assert_eq!(
        basis.multigraded_series(&finest, &options).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}

/// Words in which no letter is followed by the next: by inclusion and exclusion, a run of k
/// consecutive letters counts (-t)^k. The counts that this takes have thousands of digits.
#[test]
fn the_series_of_hundreds_of_variables() {
    let (n, options) = (300, Options::up_to(2));
    let algebra = free(Domain::PrimeField(2), n as usize);
    let series = |pairs: Vec<[Letter; 2]>| {
        let words = pairs.into_iter().map(|word| algebra.polynomial([(1, word)]).unwrap());
        let basis = algebra.assume_basis(&words.collect::<Vec<_>>(), &options).unwrap();
        let series = basis.hilbert_series(&options).unwrap().value;
        assert_eq!(series.numerator, [1]);
        series.denominator
    };
    let signed = |k: Letter, c: Integer| if k.is_multiple_of(2) { c } else { -c };
    let runs = (0..=n).map(|k| signed(k, if k == 0 { 1 } else { n + 1 - k }.into()));
    assert_eq!(series((1..n).map(|x| [x - 1, x]).collect()), Vec::from_iter(runs));
    // The polynomial ring, whose denominator needs many primes.
    let binomials = (0..=n).map(|k| signed(k, Integer::from(n).binomial(k.into())));
    let inversions = (0..n).flat_map(|y| (0..y).map(move |x| [x, y]));
    assert_eq!(series(inversions.collect()), Vec::from_iter(binomials));
}
