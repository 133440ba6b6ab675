//! Polynomials beside vectors, and other input that is degenerate in a bimodule.

use freegbz::{
    Algebra, Domain, Integer, Letter, Membership, ModuleOrdering, Options, Ordering, Polynomial,
    Side,
};

use crate::graded::group;
use crate::support::{Random, basis, free, options, parse, proved, smith, span, words};

const BOUND: usize = 4;

/// A graded algebra over ZZ, its bimodule, and generators from the one and from the other.
fn case(random: &mut Random) -> ([Algebra; 2], [Vec<Polynomial>; 2]) {
    let any = random.algebra(Domain::Integers);
    let algebras =
        [0, 1 + random.below(2)].map(|rank| any.bimodule(rank, any.module_ordering()).unwrap());
    let generators = algebras.each_ref().map(|algebra| random.forms(algebra));
    (algebras, generators)
}

fn is_polynomial(f: &Polynomial) -> bool {
    f.terms().all(|term| term.word.iter().all(|&x| x < 2))
}

#[test]
fn quotients_and_torsion_divide_both_parts() {
    let (mut random, options) = (Random(31), Options::up_to(BOUND));
    for _ in 0..40 {
        let ([ring, module], [polynomials, vectors]) = case(&mut random);
        if vectors.iter().all(Polynomial::is_zero) {
            continue;
        }
        let mixed = [&polynomials[..], &vectors].concat();
        let (two, basis) =
            (ring.polynomial([(2, [])]).unwrap(), module.basis(&mixed, &options).unwrap());
        let primes = basis.exceptional_primes(&options).unwrap().value;
        let results = [
            (module.colon(&mixed, &two, &options), Integer::from(2)),
            (module.saturate(&mixed, &two, &options), Integer::from(1) << 60),
            (basis.torsion(&options), Integer::new()),
        ];
        for (found, k) in results {
            let found = found.unwrap().value;
            let found_ideal: Vec<_> = found.iter().filter(|f| is_polynomial(f)).cloned().collect();
            let parts = [(&ring, &polynomials, &found_ideal), (&module, &mixed, &found)];
            for ((algebra, given, found), length) in
                parts.into_iter().flat_map(|part| (0..=BOUND).map(move |length| (part, length)))
            {
                // Division by k turns ZZ/d into ZZ/(d / gcd(d, k)).
                let (rank, factors) = group(algebra, given, Side::Both, length);
                let factors = factors.into_iter().map(|d| d.clone() / d.gcd(&k));
                let expected = (rank, factors.filter(|d| *d != 1).collect());
                assert_eq!(
                    group(algebra, found, Side::Both, length),
                    expected,
                    "{module:?} {mixed:?}"
                );
            }
        }
        let orders = (0..=BOUND).flat_map(|length| group(&module, &mixed, Side::Both, length).1);
        let order: Integer = orders.product();
        for p in [2, 3, 5] {
            assert!(primes.contains(&p.into()) || !order.is_divisible_u(p), "{module:?} {mixed:?}");
        }
    }
}

#[test]
fn an_ideal_acts_on_a_bimodule_that_holds_none_of_its_generators() {
    let (mut random, options, mut members) = (Random(32), Options::up_to(BOUND), 0);
    for _ in 0..100 {
        let ([_, module], [polynomials, _]) = case(&mut random);
        let basis = module.basis(&polynomials, &options).unwrap();
        let span = span(&module, &polynomials, Side::Both, 3);
        for _ in 0..5 {
            let f = random.form(&module, 3);
            let is_member = smith(&span) == smith(&[&span[..], std::slice::from_ref(&f)].concat());
            let expected = if is_member { Membership::Yes } else { Membership::No };
            assert_eq!(basis.contains(&f, &options).unwrap(), expected, "{polynomials:?} {f:?}");
            members += usize::from(is_member);
        }
    }
    assert!((30..270).contains(&members), "{members}");

    let module = free(Domain::Integers, 2).bimodule(1, ModuleOrdering::TermAscending).unwrap();
    let basis = module.basis(&parse(&module, "xye", "2x, 3y"), &Options::default()).unwrap();
    let product = &parse(&module, "xye", "xey")[0];
    assert_eq!(basis.contains(product, &Options::default()).unwrap(), Membership::Yes);
}

#[test]
fn vectors_that_vanish_at_a_prime_leave_a_bimodule() {
    let (ring, options) = (free(Domain::Integers, 1), Options::up_to(BOUND));
    let module = ring.bimodule(1, ring.module_ordering()).unwrap();
    assert_eq!(proved(basis(&module, "xe", "x, 2e", BOUND).exceptional_primes(&options)), [2]);
    // ZZ[1/2] ⊗ ZZ[1/2] modulo 3.
    let halves = module.quotient(&parse(&ring, "x", "2x-1")).unwrap();
    let primes = basis(&halves, "xe", "3e", BOUND).exceptional_primes(&options).unwrap();
    assert_eq!(primes.value, [3]);
}

/// With e = x²·f, the elements of length n are the xᵃ·e·xᵇ, and the xᵃ·f·xᵇ with a < 2.
#[test]
fn a_series_is_that_of_the_filtration_wherever_positions_are_compared() {
    use ModuleOrdering::*;
    let ring = Algebra::new(Domain::Rationals, 1, Ordering::degree_left_lex()).unwrap();
    for ordering in [PositionDescending, PositionAscending, TermDescending, TermAscending] {
        let module = ring.bimodule(2, ordering).unwrap();
        let (basis, o) = (basis(&module, "xef", "e-xxf", 5), Options::default());
        assert_eq!(proved(basis.hilbert_function(5, &o)), [0, 2, 4, 5, 6, 7]);
        let series = proved(basis.hilbert_series(&o));
        assert!(series.numerator == [0, 2, 0, -1] && series.denominator == [1, -2, 1]);
    }
}

/// The words outside the free module are as good as zero, so they join the span.
#[test]
fn one_sided_submodules_of_a_free_module() {
    let mut random = Random(33);
    for _ in 0..60 {
        let ([ring, module], _) = case(&mut random);
        let side = random.pick(&[Side::Left, Side::Right]);
        let mut options = options(BOUND, side);
        options.free_module = true;
        let mut vector = |length| {
            let entries = (2..2 + module.generators().len() as Letter).map(|e| {
                let (e, f) = (module.polynomial([(1, [e])]).unwrap(), random.form(&ring, length));
                if side == Side::Right { module.mul(&e, &f) } else { module.mul(&f, &e) }.unwrap()
            });
            entries.fold(Polynomial::default(), |sum, entry| module.add(&sum, &entry).unwrap())
        };
        let vectors = [vector(1), vector(2)];
        let basis = module.basis(&vectors, &options).unwrap();
        for length in 1..=BOUND {
            let end = if side == Side::Right { 0 } else { length - 1 };
            let outside = words(&module, length).into_iter().filter(|word| word[end] < 2);
            let mut rows = span(&module, &vectors, side, length);
            rows.extend(outside.map(|word| module.polynomial([(1, word)]).unwrap()));
            let diagonal = smith(&rows);
            let rank = words(&module, length).len() - diagonal.len();
            assert_eq!(proved(basis.hilbert_function(length, &options))[length], rank);
            let torsion = proved(basis.additive_group(Some(length), &options)).unwrap().torsion;
            let factors = torsion.into_iter().flat_map(|(d, count)| vec![d; count]);
            assert!(factors.eq(diagonal.into_iter().filter(|d| *d != 1)), "{module:?} {vectors:?}");
        }
    }
    let module = free(Domain::Integers, 1).bimodule(1, ModuleOrdering::TermAscending).unwrap();
    let mut right = options(BOUND, Side::Right);
    right.free_module = true;
    let refused = module.basis(&parse(&module, "xe", "xe"), &right).unwrap().dimension(&right);
    assert!(refused.unwrap_err().to_string().contains("not in the free module"));
}
