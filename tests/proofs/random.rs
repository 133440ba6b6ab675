//! Random ideals of all kinds: the checker accepts what is true, and only that.

use freegbz::{Claim, Direction, ErrorKind, Membership, Ordering, Polynomial, Side};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::Ideal;

/// Each with coefficients to draw.
const DOMAINS: [(&str, &[&str]); 12] = [
    ("ZZ", &["1", "1", "-1", "2", "3", "-4", "6"]),
    ("ZZ", &["1", "2", "-2", "4"]),
    ("ZZ/12", &["1", "1", "2", "3", "4", "5", "6"]),
    ("ZZ/8", &["1", "2", "4", "-1"]),
    ("QQ", &["1", "-1", "2", "3/2"]),
    ("GF(7)", &["1", "-1", "2", "3"]),
    ("GF(2305843009213693951)", &["1", "-1", "2"]),
    ("QQ(a,b)", &["1", "-1", "1", "a", "(b+1)", "1/a"]),
    ("GF(5)(a)", &["1", "-1", "a", "1/(a+2)"]),
    ("QQ[a]/(a^2+a+1)", &["1", "-1", "a", "(a-2)/3"]),
    ("QQ[a]/(2*a^3-3)", &["1", "-1", "a", "a^2"]),
    ("GF(3)[a]/(a^2+1)", &["1", "-1", "a", "(a+1)"]),
];

struct Case {
    random: StdRng,
    coefficients: &'static [&'static str],
    is_graded: bool,
}

impl Case {
    fn new(seed: u64) -> (Self, Ideal) {
        let (domain, coefficients) = DOMAINS[seed as usize % DOMAINS.len()];
        let mut random = StdRng::seed_from_u64(seed);
        let mut case = Self { is_graded: random.random_bool(0.4), random, coefficients };
        let weights = [vec![], vec![], vec![], vec![vec![2, 3]], vec![vec![1, 0]]];
        let weights = case.pick(&weights);
        let ordering = Ordering::weighted(weights, case.pick(&[Direction::Left, Direction::Right]));
        let side = case.pick(&[Side::Both, Side::Both, Side::Left, Side::Right]);
        let (generators, relations) = (case.pick(&[1, 2, 2, 3]), case.pick(&[0, 0, 1]));
        let ideal = Ideal::ordered(domain, "x,y", ordering, &case.list(generators));
        let ideal = ideal.on(side, &case.list(relations)).up_to(5);
        (case, ideal)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices.choose(&mut self.random).unwrap().clone()
    }

    fn list(&mut self, count: usize) -> String {
        let polynomial = |_| {
            let (length, terms) = (self.pick(&[1, 2, 2, 2, 3]), self.pick(&[1, 2, 2, 3]));
            let term = |i| {
                let is_full = i == 0 || self.is_graded;
                let length = if is_full { length } else { self.random.random_range(0..=length) };
                let word: String = (0..length).map(|_| self.pick(&["*x", "*y"])).collect();
                format!("({}){word}", self.pick(self.coefficients))
            };
            (0..terms).map(term).collect::<Vec<_>>().join("+")
        };
        (0..count).map(polynomial).collect::<Vec<_>>().join(",")
    }
}

/// The polynomial of a claim, and whether it is said to be a member.
fn verdict(ideal: &Ideal, claim: &Claim) -> Option<(Polynomial, bool)> {
    let (Claim::Member(text) | Claim::NonMember(text)) = claim else { return None };
    Some((ideal.algebra.parse(text).unwrap(), matches!(claim, Claim::Member(_))))
}

#[test]
fn the_elements_of_a_basis_have_proofs() {
    let mut steps = 0;
    for seed in 0..840 {
        let (_, ideal) = Case::new(seed);
        let Ideal { algebra, generators, options } = &ideal;
        let mut members = algebra.basis(generators, options).unwrap().elements().to_vec();
        members.retain(|f| f.length() <= 5);
        members.push(Polynomial::default());
        let proof = algebra.prove(generators, &members, &ideal.up_to(7).options).unwrap();
        let claims = ideal.check(&proof).unwrap_or_else(|error| panic!("{seed}: {error}\n{proof}"));
        let proved: Vec<_> = claims.iter().filter_map(|claim| verdict(&ideal, claim)).collect();
        assert_eq!(proved, Vec::from_iter(members.into_iter().map(|f| (f, true))), "{seed}");
        // Each step is used further down.
        for line in proof.lines().filter(|line| line.starts_with('[') && line.contains(" = ")) {
            assert!(proof.matches(line.split(' ').next().unwrap()).count() > 1, "{proof}");
            steps += 1;
        }
    }
    assert!(steps > 1000, "{steps}");
}

#[test]
fn a_basis_has_a_proof_that_settles_what_the_engine_does() {
    let (mut complete, mut truncated, mut finite, mut others) = (0, 0, 0, 0);
    for seed in 1000..1720 {
        let (mut case, ideal) = Case::new(seed);
        let Ideal { algebra, generators, options } = &ideal;
        let (basis, asked) =
            (algebra.basis(generators, options).unwrap(), ideal.list(&case.list(2)));
        if !(basis.is_complete() || case.is_graded) {
            continue;
        }
        let asked = if case.is_graded || seed % 2 == 0 { &asked[..] } else { &[] };
        let proof = algebra.prove_basis(generators, asked, options).unwrap();
        let claims = ideal.check(&proof).unwrap_or_else(|error| panic!("{seed}: {error}\n{proof}"));
        for f in asked {
            let is_member = basis.contains(f, options).unwrap() == Membership::Yes;
            assert!(claims.iter().any(|c| verdict(&ideal, c) == Some((f.clone(), is_member))));
            others += usize::from(!is_member);
        }
        for claim in claims {
            match claim {
                Claim::Basis { up_to: Some(_), .. } => truncated += 1,
                Claim::Basis { .. } => complete += 1,
                Claim::Dimension(dimension) => {
                    assert_eq!(dimension, basis.dimension(options).unwrap().value, "{seed}");
                    finite += usize::from(dimension.is_some_and(|dimension| dimension > 0));
                }
                _ => {}
            }
        }
    }
    assert!(complete > 200 && truncated > 50 && finite > 30 && others > 200);
}

/// Truncated bases are nearly complete, so that each is refused for few ambiguities.
#[test]
fn a_truncated_basis_passes_for_complete_only_if_it_is() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 10_000..13_000 {
        let (mut case, ideal) = Case::new(seed);
        let (algebra, options) = (&ideal.algebra, ideal.up_to(case.pick(&[3, 4])).options);
        let truncated = algebra.basis(&ideal.generators, &options).unwrap();
        let mut generators = truncated.elements().to_vec();
        if case.random.random_bool(0.3) && !generators.is_empty() {
            generators.remove(case.random.random_range(0..generators.len()));
        }
        if generators.iter().any(|f| f.length() > 4) || !algebra.relations().is_empty() {
            continue;
        }
        let ideal = Ideal { generators, ..ideal.up_to(8) };
        let flaw = ideal.algebra.check_basis(&ideal.generators, &ideal.options).unwrap();
        match ideal.check(&ideal.generators_as_basis("complete")) {
            Ok(_) => {
                assert!(flaw.is_none(), "{seed}: {flaw:?}");
                accepted += 1;
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::InvalidInput);
                let assumed =
                    ideal.algebra.assume_basis(&ideal.generators, &ideal.options).unwrap();
                assert!(flaw.is_some() || !assumed.is_complete(), "{seed}: {error}");
                refused += 1;
            }
        }
    }
    assert!(accepted > 300 && refused > 100, "{accepted}, {refused}");
}

#[test]
fn answers_without_a_bound_are_those_of_the_basis() {
    let mut count = 0;
    for seed in 4000..4480 {
        let (mut case, ideal) = Case::new(seed);
        let Ideal { algebra, generators, options } = &ideal;
        let (basis, mut unbounded) = (algebra.basis(generators, options).unwrap(), options.clone());
        unbounded.bound = None;
        let mut asked = basis.elements().to_vec();
        asked.retain(|f| f.length() <= 5 && algebra.ordering().weights().is_empty());
        if basis.is_complete() || case.is_graded {
            asked.extend(ideal.list(&case.list(2)));
        }
        let reduced = algebra.reduce(generators, &asked, &unbounded).unwrap();
        for ((f, form), verdict) in asked.iter().zip(reduced.normal_forms).zip(reduced.membership) {
            assert!(form.proved && form.value == basis.normal_form(f).unwrap(), "{seed}");
            assert_eq!(verdict, basis.contains(f, options).unwrap(), "{seed}");
            assert_eq!(verdict, algebra.contains(generators, f, &unbounded).unwrap(), "{seed}");
            count += 1;
        }
    }
    assert!(count > 1000, "{count}");
}
