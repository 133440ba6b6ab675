//! Group algebras, whose rules rewrite strings and whose lengths fall all the time.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use freegbz::{Algebra, Basis, Domain, Number, Options, Ordering, Polynomial};

type Permutation = Vec<usize>;

/// The two generators, the relators in them, and the order of the group.
fn groups() -> [([Permutation; 2], &'static str, u32); 2] {
    // On the projective line over GF(7), with 7 for infinity: z ↦ -1/z and z ↦ -1/(z + 1).
    let inversion = vec![7, 6, 3, 2, 5, 4, 1, 0];
    let rotation = (0..8).map(|z| inversion[if z == 7 { 7 } else { (z + 1) % 7 }]).collect();
    [
        ([vec![1, 0, 3, 2, 4], vec![2, 1, 4, 3, 0]], "a^2, b^3, (a*b)^5", 60),
        ([inversion, rotation], "a^2, b^3, (a*b)^7, (a*b*a*b*b)^4", 168),
    ]
}

fn act(generators: &[Permutation; 2], word: &[u16]) -> Permutation {
    let image = |point| word.iter().fold(point, |point, &x| generators[usize::from(x)][point]);
    (0..generators[0].len()).map(image).collect()
}

#[test]
fn rules_hold_in_the_group_and_leave_one_word_for_each_element() {
    let domains = [Domain::Integers, Domain::Rationals, Domain::PrimeField(2)];
    for (generators, relators, order) in groups() {
        for domain in domains.clone() {
            let algebra = Algebra::named(domain, "a, b", Ordering::degree_left_lex()).unwrap();
            let relations = algebra.parse_list(&(relators.replace(',', "-1,") + "-1")).unwrap();
            let options = Options::default();
            let basis = algebra.basis(&relations, &options).unwrap();
            for rule in basis.elements() {
                let sides: Vec<_> = rule.terms().map(|term| act(&generators, term.word)).collect();
                assert!(sides.len() == 2 && sides[0] == sides[1], "{rule:?}");
            }
            assert_eq!(basis.dimension(&options).unwrap().value, Some(order.into()));
        }
    }
}

/// Rescaling the generators turns every rule into one with coefficients other than ±1.
#[test]
fn coefficients_follow_the_rewriting() {
    let algebra = Algebra::named(Domain::Rationals, "a, b", Ordering::degree_left_lex()).unwrap();
    let basis = |text| {
        let basis = algebra.basis(&algebra.parse_list(text).unwrap(), &Options::default());
        basis.unwrap().elements().to_vec()
    };
    let scale = |word: &[u16]| word.iter().map(|&x| [2, -3][usize::from(x)]).product::<i64>();
    let rescaled = |f: &Polynomial| {
        let lead = scale(f.lead().unwrap().word);
        let terms = f.terms().map(|term| {
            let c = term.coefficient.to_rational().unwrap() * scale(term.word) / lead;
            (Number::from(c), term.word)
        });
        algebra.polynomial(terms).unwrap()
    };
    let expected: Vec<_> = basis("a^2-1, b^3-1, (a*b)^5-1").iter().map(rescaled).collect();
    assert_eq!(basis("(2*a)^2-1, (-3*b)^3-1, (-6*a*b)^5-1"), expected);
}

/// Some relations among so many commutators that words are rewritten as strings.
fn among_commutators(domain: Domain, relations: &str) -> (Algebra, Basis) {
    let names = "a, b, c, d, e, f, g, x, y, z, u, v";
    let algebra = Algebra::named(domain, names, Ordering::degree_left_lex()).unwrap();
    let pairs = ('a'..='g').flat_map(|x| ('a'..x).map(move |y| (x, y)));
    let commutators: String = pairs.map(|(x, y)| format!("{x}*{y}-{y}*{x},")).collect();
    let relations = algebra.parse_list(&(commutators + relations)).unwrap();
    let basis = algebra.basis(&relations, &Options::up_to(3)).unwrap();
    (algebra, basis)
}

#[test]
fn no_string_brings_a_coefficient_into_range() {
    let (algebra, basis) = among_commutators(Domain::Integers, "5*g");
    let form = basis.normal_form(&algebra.parse("4*a*b*g + 7*g*g + 9*a*b").unwrap());
    assert_eq!(form.unwrap(), algebra.parse("2*g*g - g*b*a + 9*b*a").unwrap());
}

#[test]
fn an_overlap_with_a_rule_that_is_no_binomial_is_left_to_rows() {
    for (domain, relation, members) in [
        (Domain::Integers, "5*x*y", "5*x*z*z, 5*v*v*y"),
        (Domain::Rationals, "x*y-v-1", "x*z*z-v*z-z, v*v*y-u*v-u"),
    ] {
        let (algebra, basis) = among_commutators(domain, &format!("y*z-z*z, u*x-v*v, {relation}"));
        for member in algebra.parse_list(members).unwrap() {
            assert!(basis.normal_form(&member).unwrap().is_zero(), "{member:?}");
        }
    }
}

/// These rules count down in binary, with `m` for the digit -1. As a string, a word of n digits
/// takes 2^n steps; with remembered rows it takes a power of n.
#[test]
fn a_long_rewriting_is_left_to_rows() {
    let algebra =
        Algebra::named(Domain::Rationals, "i,o,m,e", Ordering::degree_left_lex()).unwrap();
    let rules = algebra.parse_list("i*e-o*e, o*e-m*e, i*m-o*i, o*m-m*i").unwrap();
    let basis = algebra.basis(&rules, &Options::default()).unwrap();
    let (mut options, polls) = (Options::default(), AtomicUsize::new(0));
    options.cancel = Some(Arc::new(move || polls.fetch_add(1, Relaxed) > 20_000));
    let forms = basis.normal_forms(&algebra.parse_list("i^28*e").unwrap(), &options);
    assert_eq!(forms.unwrap(), algebra.parse_list("m^28*e").unwrap());
}
