//! The Lie algebra against published dimensions, and against bases that are found without it.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use super::*;
use crate::coefficients::{Domain, PrimeField, Rationals};
use crate::completion::{Method, Task};
use crate::control::{Options, Side};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Ordering;

fn free(domain: Domain, variables: &str) -> Algebra {
    Algebra::named(domain, variables, Ordering::degree_left_lex()).unwrap()
}

fn bracket(a: &str, b: &str) -> String {
    format!("(({a})*({b})-({b})*({a}))")
}

/// The layers up to a length; `None` if a relation is no Lie element.
fn layers<R: Eliminate>(
    ring: R,
    (algebra, relations): (&Algebra, &[Polynomial]),
    bound: usize,
) -> Option<Vec<(usize, Vec<Vec<Letter>>)>> {
    let options = Options::default();
    let watch = Watch::new(&options);
    let as_brackets = |f: &Polynomial| {
        let values = ring.import(f.terms().map(|term| term.coefficient), &watch).unwrap().0;
        let terms = f.terms().map(|term| term.word.to_vec()).zip(values).collect();
        coordinates(&ring, &terms, &watch).unwrap()
    };
    let mut quotient = Quotient::new(ring.clone(), algebra.variables());
    let layer = |length| {
        let due = relations.iter().filter(|f| f.length() == length).map(as_brackets);
        let leads = quotient.advance(&due.collect::<Option<Vec<_>>>()?, &watch).unwrap().leads;
        Some((quotient.dimension(length), leads))
    };
    (1..=bound).map(layer).collect()
}

fn dimensions(variables: &str, relations: &[String], bound: usize) -> Vec<usize> {
    let algebra = free(Domain::Rationals, variables);
    let relations: Vec<_> = relations.iter().map(|f| algebra.parse(f).unwrap()).collect();
    layers(Rationals {}, (&algebra, &relations), bound).unwrap().iter().map(|l| l.0).collect()
}

#[test]
fn dimensions_are_those_of_witt_and_of_the_root_systems() {
    assert_eq!(dimensions("x,y", &[], 10), [2, 1, 2, 3, 6, 9, 18, 30, 56, 99]);
    let ad = |x, times, y: &str| (0..times).fold(y.to_owned(), |y, _| bracket(x, &y));
    let g2 = [ad("x", 4, "y"), ad("y", 2, "x")];
    assert_eq!(dimensions("x,y", &g2, 11), [2, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0]);
    let affine = [ad("x", 3, "y"), ad("y", 3, "x")];
    assert_eq!(dimensions("x,y", &affine, 12), [2, 1].repeat(6));
}

#[test]
fn only_lie_elements_have_coordinates() {
    for (text, is_lie) in [("x*y-y*x", true), ("x*y+y*x", false), ("x*x*y-y*x*x", false)] {
        let algebra = free(Domain::Rationals, "x,y");
        let relations = algebra.parse_list(text).unwrap();
        assert_eq!(layers(Rationals {}, (&algebra, &relations), 3).is_some(), is_lie, "{text}");
    }
}

fn monomial(length: usize, random: &mut StdRng) -> String {
    if length == 1 {
        return (*["x", "y", "z"].choose(random).unwrap()).into();
    }
    let left = random.random_range(1..length);
    bracket(&monomial(left, random), &monomial(length - left, random))
}

#[test]
fn its_leads_are_those_of_the_associative_basis() {
    let (options, mut total) = (Options::default(), 0);
    let watch = Watch::new(&options);
    for seed in 0..600 {
        let (random, bound) = (&mut StdRng::seed_from_u64(seed), 7);
        let prime = *[0, 2, 3, 32003].choose(random).unwrap();
        let domain = if prime == 0 { Domain::Rationals } else { Domain::PrimeField(prime) };
        let (algebra, mut relations) = (free(domain, "x,y,z"), Vec::new());
        for _ in 0..random.random_range(2..8) {
            let length = *[1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5].choose(random).unwrap();
            let term = |_| format!("+{}*{}", random.random_range(1..5), monomial(length, random));
            relations.push(algebra.parse((0..3).map(term).collect::<String>()).unwrap());
        }
        relations.retain(|f| !f.is_zero());
        let layers = match prime {
            0 => layers(Rationals {}, (&algebra, &relations), bound),
            p => layers(PrimeField::new(p), (&algebra, &relations), bound),
        };
        let leads: Vec<_> = layers.unwrap().into_iter().flat_map(|layer| layer.1).collect();
        let holds = |u: &[_], v: &[_]| u.len() > v.len() && u.windows(v.len()).any(|w| w == v);
        let mut minimal: Vec<_> =
            leads.iter().filter(|u| !leads.iter().any(|v| holds(u, v))).map(|u| &u[..]).collect();

        let task = Task::new(&algebra, &relations, Side::Both).unwrap();
        let mut engine = task.loaded(Method { exact: true, ..Method::QUIET }, 0, &watch).unwrap();
        engine.complete(bound, &watch).unwrap();
        let rules = engine.leads();
        let mut expected: Vec<_> = rules.live().iter().map(|&rule| &*rules[rule].word).collect();
        minimal.sort_unstable();
        expected.sort_unstable();
        assert_eq!(minimal, expected, "seed {seed}");
        total += expected.len();
    }
    assert!(total > 1000);
}
