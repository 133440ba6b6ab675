//! Tests that tiny inputs take little work. Work is counted, not timed, so they cannot be flaky.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rug::Integer;

use crate::coefficients::Domain;
use crate::control::{Allowance, Options, Side};
use crate::error::{ErrorKind, Result};
use crate::polynomials::{Algebra, Cofactors, Polynomial};
use crate::words::{Direction, Letter, Ordering};

/// About a second in an optimised build.
const MOST: usize = 1 << 28;
/// What all the cases of one operation may take on average.
const MEAN: usize = 1 << 22;
/// What each term of the answer earns on top of that.
const EACH: usize = 1 << 13;
const CASES: u64 = 150;

/// Two to four inhomogeneous generators of length at most 3, on two or three variables.
fn tiny(random: &mut StdRng) -> (Algebra, Vec<Polynomial>, Options) {
    let domains = [
        Domain::Integers,
        Domain::Rationals,
        Domain::PrimeField(101),
        Domain::IntegersMod(12.into()),
        Domain::IntegersMod(Integer::from(1) << 64),
    ];
    let weights = [vec![], vec![vec![2, 1, 3]], vec![vec![1], vec![0, 1]]];
    let variables = random.random_range(2..=3);
    let mut weights = weights.choose(random).unwrap().clone();
    weights.iter_mut().for_each(|row| row.truncate(variables));
    let ordering = Ordering::weighted(weights, Direction::Left);
    let algebra = Algebra::new(domains.choose(random).unwrap().clone(), variables, ordering);
    let (algebra, count) = (algebra.unwrap(), random.random_range(2..=4));
    let options = Options { threads: 1, ..Options::up_to(random.random_range(4..=8)) };
    let term = |random: &mut StdRng| {
        let length = random.random_range(0..=3);
        let word = (0..length).map(|_| random.random_range(0..variables as Letter));
        let word: Vec<_> = word.collect();
        (*[1, -1, 1, -1, 2, -2, 3, -4, 5].choose(random).unwrap(), word)
    };
    let polynomials = std::iter::repeat_with(|| {
        let terms: Vec<_> = (0..random.random_range(2..=3)).map(|_| term(random)).collect();
        algebra.polynomial(terms).unwrap()
    });
    let generators = polynomials.filter(|f| !f.is_homogeneous()).take(count).collect();
    (algebra, generators, options)
}

fn terms(polynomials: &[Polynomial]) -> usize {
    polynomials.iter().map(Polynomial::term_count).sum()
}

fn summands(sums: &[Cofactors]) -> usize {
    sums.iter().map(Cofactors::count).sum()
}

/// `operation` returns the number of terms of its answer.
fn takes_little_work(operation: impl Fn(&Algebra, &[Polynomial], &Options) -> Result<usize>) {
    let mut total = 0;
    for seed in 0..CASES {
        let (algebra, generators, options) = tiny(&mut StdRng::seed_from_u64(seed));
        let mut allowance = Allowance(8 * MOST);
        let size = match allowance.spend(|| operation(&algebra, &generators, &options)) {
            Ok(size) => size.unwrap_or(0),
            Err(error) if error.kind() == ErrorKind::Undecided => 0,
            Err(error) => panic!("seed {seed}: {error}"),
        };
        let work = (8 * MOST - allowance.0).saturating_sub(EACH * size);
        assert!(work <= MOST, "seed {seed}: {generators:?} takes {work} beyond {size} terms");
        total += work;
    }
    assert!(total / CASES as usize <= MEAN, "the mean is {}", total / CASES as usize);
}

#[test]
fn bases() {
    for side in [Side::Both, Side::Right] {
        takes_little_work(|algebra, generators, options| {
            Ok(terms(algebra.basis(generators, &Options { side, ..options.clone() })?.elements()))
        });
    }
}

#[test]
fn cofactors() {
    takes_little_work(|algebra, generators, options| {
        let options = Options { cofactor_bound: options.bound, ..options.clone() };
        Ok(summands(&algebra.lifted_basis(generators, false, &options)?.cofactors))
    });
    takes_little_work(|algebra, generators, options| {
        let multiple = algebra.mul(&algebra.polynomial([(1, [0])])?, &generators[0])?;
        Ok(summands(&algebra.lift(
            generators,
            &[algebra.add(&multiple, &generators[1])?],
            options,
        )?))
    });
}

#[test]
fn syzygies() {
    takes_little_work(|algebra, generators, options| {
        let options = Options { cofactor_bound: options.bound, ..options.clone() };
        Ok(summands(&algebra.syzygies(generators, &options)?))
    });
}

/// At the bound 8, some of these have answers of 100,000 terms and take seconds.
#[test]
fn intersections() {
    takes_little_work(|algebra, generators, options| {
        let options = &Options { bound: options.bound.min(Some(7)), ..options.clone() };
        Ok(terms(&algebra.intersect(&generators[..1], &generators[1..], options)?.value))
    });
}
