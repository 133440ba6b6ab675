//! What is claimed to be proved, in the cases where that is delicate.

use freegbz::{
    AbelianGroup, Algebra, Direction, Domain, ErrorKind, Homomorphism, Integer, Options, Ordering,
};

use crate::support::{basis, free, parse, proved, unproved};

#[test]
fn a_truncated_graded_basis_settles_the_lengths_within_its_bound() {
    let (braid, options) =
        (basis(&free(Domain::Rationals, 2), "xy", "xyx-yxy", 6), Options::default());
    assert_eq!(proved(braid.hilbert_function(6, &options)), [1, 2, 4, 7, 12, 20, 33]);
    assert!(unproved(braid.hilbert_function(7, &options))[7] > 54);
    assert_eq!(unproved(braid.dimension(&options)), None);
    assert_eq!(unproved(braid.gk_dimension(&options)), None);
    unproved(braid.hilbert_series(&options));
    unproved(braid.properties(&options));
    assert!(!proved(braid.is_trivial(&options)) && !proved(braid.is_commutative(&options)));
}

#[test]
fn a_higher_bound_can_show_an_algebra_to_be_zero() {
    let (algebra, options) = (free(Domain::Integers, 2), Options::default());
    assert!(!unproved(basis(&algebra, "xy", "xy-1, yy", 2).is_trivial(&options)));
    let zero = basis(&algebra, "xy", "xy-1, yy", 3);
    assert!(proved(zero.is_trivial(&options)) && proved(zero.is_commutative(&options)));
    assert_eq!(proved(zero.dimension(&options)), Some(0.into()));
    assert!(proved(zero.hilbert_series(&options)).numerator.is_empty());
    assert!(!proved(zero.properties(&options)).prime);
    assert!(proved(zero.exceptional_primes(&options)).is_empty());
}

#[test]
fn an_ordering_that_lengthens_words_proves_no_growth() {
    let ordering = Ordering::weighted(vec![vec![0, 1]], Direction::Left);
    let (algebra, options) =
        (Algebra::new(Domain::Rationals, 2, ordering).unwrap(), Options::default());
    let lengthening = basis(&algebra, "xy", "y-xx", 6);
    assert!(lengthening.is_complete());
    assert_eq!(unproved(lengthening.gk_dimension(&options)), Some(1));
    assert_eq!(proved(basis(&algebra, "xy", "yx-xy", 6).gk_dimension(&options)), Some(2));
}

#[test]
fn a_no_of_the_leading_words_proves_nothing_by_itself() {
    let options = Options::default();
    let verdicts = |domain, text| {
        let basis = basis(&free(domain, 2), "xy", text, 8);
        let found = basis.ring_properties(&options).unwrap();
        let bound = found.global_dimension_bound.map(|bound| bound.is_some());
        let all = [found.left_noetherian, found.prime, found.semiprime, bound];
        let is_whole = basis.properties(&options).unwrap().proved;
        assert!(!is_whole || all.iter().all(|answer| answer.proved));
        all.map(|answer| answer.proved.then_some(answer.value))
    };
    let (yes, no) = (Some(true), Some(false));
    for domain in [Domain::Rationals, Domain::Integers] {
        let verdicts = |text| verdicts(domain.clone(), text);
        // The polynomial ring, Weyl's algebra and the field QQ(i) have all four properties.
        assert_eq!(verdicts("xy-yx"), [None, None, None, yes]);
        assert_eq!(verdicts("xy-yx-1"), [None, None, None, yes]);
        assert_eq!(verdicts("xx+1, y"), [yes, None, None, None]);
        // Words generate these, also where the basis over ZZ has a tail.
        assert_eq!(verdicts("xy"), [no, no, no, yes]);
        assert_eq!(verdicts("3xx+yy, 2yy"), [yes, yes, yes, no]);
        // The exterior algebra is local, and the next grows exponentially.
        assert_eq!(verdicts("xx, yy, xy+yx"), [yes, no, no, no]);
        assert_eq!(verdicts("xxy-yxx")[0], no);
    }
}

#[test]
fn exceptional_primes_are_not_just_leading_coefficients() {
    let (algebra, options) = (free(Domain::Integers, 2), Options::default());
    let primes = |text| basis(&algebra, "xy", text, 6).exceptional_primes(&options).unwrap().value;
    assert!(primes("2x-y").is_empty());
    assert!(primes("6x-5y").is_empty());
    // No torsion, but one dimension less in characteristic 3.
    assert_eq!(primes("3xx-x, y"), [3]);
    // ZZ[1/2] × GF(2) has dimension 1 in every characteristic, but it has torsion.
    assert_eq!(primes("4x-2, x-2xx, y"), [2]);
    let large: [Integer; 2] = [4_294_967_311u64.into(), 4_294_967_357u64.into()];
    let text = format!("{}xy, yx", large.iter().product::<Integer>());
    assert_eq!(proved(basis(&algebra, "xy", &text, 4).exceptional_primes(&options)), large);
}

#[test]
fn whole_additive_groups() {
    let (algebra, options) = (free(Domain::Integers, 2), Options::default());
    let group = |text| proved(basis(&algebra, "xy", text, 8).additive_group(None, &options));
    let expected = |rank: i32, torsion: &[(i32, usize)]| {
        let torsion = torsion.iter().map(|&(d, count)| (d.into(), count)).collect();
        Some(AbelianGroup { rank: rank.into(), torsion })
    };
    // The group ring of S₃; the Gaussian integers modulo 2 and modulo 2 + i; ZZ[1/2].
    assert_eq!(group("xx-1, yy-1, xyx-yxy"), expected(6, &[]));
    assert_eq!(group("xx+1, 2, y"), expected(0, &[(2, 2)]));
    assert_eq!(group("xx+1, x+2, y"), expected(0, &[(5, 1)]));
    assert_eq!(group("2x-1, y"), None);
    assert_eq!(group("xx, yy, xy, yx, 4x+2y, 6y"), expected(1, &[(2, 1), (12, 1)]));
}

#[test]
fn an_infinite_intersection_is_not_proved() {
    let algebra = free(Domain::Rationals, 3);
    let (x, y) = (parse(&algebra, "xyz", "x"), parse(&algebra, "xyz", "y"));
    let found = unproved(algebra.intersect(&x, &y, &Options::up_to(4)));
    assert_eq!(found, parse(&algebra, "xyz", "yx, xy, yzx, xzy, yzzx, xzzy"));
}

#[test]
fn membership_in_a_subalgebra_may_be_undecided() {
    let (source, plane) = (free(Domain::Rationals, 1), free(Domain::Rationals, 2));
    let braid = plane.quotient(&parse(&plane, "xy", "xyx-yxy")).unwrap();
    let failure = |image, element| {
        let map = Homomorphism::new(&source, &braid, &parse(&plane, "xy", image)).unwrap();
        map.express(&parse(&plane, "xy", element), &Options::up_to(5)).unwrap_err().kind()
    };
    assert_eq!(failure("yy", "xx"), ErrorKind::NotAMember);
    assert_eq!(failure("yy", "xxxxxx"), ErrorKind::Undecided);
    assert_eq!(failure("yy+y", "xx"), ErrorKind::Undecided);
}
