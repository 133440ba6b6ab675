//! The arithmetic against its definition, on terms with `num-bigint` coefficients.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rug::Integer;

use super::finite::{Residues, fixed_draws};
use super::tower::Tower;
use super::*;

type Plain = BTreeMap<Vec<i64>, BigInt>;

const PRIMES: [&str; 7] =
    ["0", "0", "2", "7", "32003", "2305843009213693951", "618970019642690137449562111"];

fn big(n: &Integer) -> BigInt {
    n.to_string().parse().unwrap()
}

fn tidy(ring: &LaurentRing, mut f: Plain) -> Plain {
    let p = big(&ring.characteristic);
    f.values_mut().filter(|_| !ring.is_integral()).for_each(|c| *c = (&*c % &p + &p) % &p);
    f.retain(|_, c| *c != BigInt::ZERO);
    f
}

fn plain(ring: &LaurentRing, f: &Laurent) -> Plain {
    assert!(ring.view(f).terms().is_sorted_by(|a, b| a.0 > b.0));
    tidy(ring, ring.view(f).terms().map(|(m, c)| (m.to_vec(), big(&c.to_integer()))).collect())
}

/// The number of terms, the range of exponents and the bits of coefficients.
fn draw(
    ring: &LaurentRing,
    (terms, reach, bits): (usize, i64, u32),
    random: &mut StdRng,
) -> Laurent {
    loop {
        let mut term = |_| {
            let monomial = (0..ring.variables).map(|_| random.random_range(-1..=reach)).collect();
            let digits = (0..bits).fold(Integer::new(), |n, _| 2 * n + random.random_range(0..2));
            (monomial, if random.random() { digits } else { -digits })
        };
        let f = ring.collect((0..terms).map(&mut term).collect());
        if !f.is_zero() {
            return f;
        }
    }
}

fn ring(variables: &[usize], random: &mut StdRng) -> LaurentRing {
    LaurentRing::new(
        *variables.choose(random).unwrap(),
        PRIMES.choose(random).unwrap().parse().unwrap(),
    )
}

#[test]
fn sums_of_products_and_quotients_agree_with_the_definition() {
    for seed in 0..600 {
        let random = &mut StdRng::seed_from_u64(seed);
        let ring = ring(&[0, 1, 1, 1, 2, 3, 7, 30], random);
        let (terms, reach) =
            *[(1, 3), (3, 2), (8, 9), (60, 40), (40, 5), (5, 1 << 40)].choose(random).unwrap();
        let bits = *[2, 29, 31, 61, 62, 63, 64, 128, 400].choose(random).unwrap();
        let (mut sum, mut expected) = (Sum::default(), Plain::new());
        for _ in 0..random.random_range(1..6) {
            let [f, g] = [(); 2].map(|()| draw(&ring, (terms, reach, bits), random));
            ring.add_product(&mut sum, &f, &g);
            for (m, a) in plain(&ring, &f) {
                for (n, b) in plain(&ring, &g) {
                    let monomial = m.iter().zip(n).map(|(a, b)| a + b).collect();
                    *expected.entry(monomial).or_default() += &a * b;
                }
            }
            let product = ring.mul(&f, &g);
            assert_eq!(ring.divide(&product, &g).as_ref(), Some(&f), "seed {seed}");
            if ring.view(&g).count > 1 && reach < 10 && ring.variables < 4 {
                let near = ring.dot(&[[product, Laurent::ONE], [Laurent::ONE, Laurent::ONE]]);
                assert_eq!(ring.divide(&near, &g), None, "seed {seed}");
            }
        }
        assert_eq!(plain(&ring, &ring.take(&mut sum, None)), tidy(&ring, expected), "seed {seed}");
        assert!(ring.take(&mut sum, None).is_zero());
    }
}

/// f and f·h + 1 are coprime, so the gcd of their multiples is known.
#[test]
fn a_planted_gcd_is_found() {
    for seed in 0..500 {
        let random = &mut StdRng::seed_from_u64(seed);
        let ring = ring(&[1, 1, 2, 2, 3, 5, 12], random);
        let (terms, reach) = *[(1, 2), (2, 1), (3, 3), (7, 3)].choose(random).unwrap();
        let bits = *[2, 20, 90].choose(random).unwrap();
        let [common, f, h] = [(); 3].map(|()| draw(&ring, (terms, reach, bits), random));
        let g = ring.dot(&[[f.clone(), h], [Laurent::ONE, Laurent::ONE]]);
        // Padding with one more variable keeps them coprime.
        let larger = LaurentRing::new(ring.variables + 1, ring.characteristic.clone());
        let pad = |(m, c): (&[i64], Coefficient)| {
            (
                [m, &[if seed % 3 == 0 { -m.iter().sum::<i64>() } else { 0 }]].concat(),
                c.to_integer(),
            )
        };
        let [common, f, g] =
            [common, f, g].map(|f| larger.collect(ring.view(&f).terms().map(pad).collect()));
        let ring = larger;
        if !g.is_zero() {
            let (a, b) = (ring.mul(&f, &common), ring.mul(&g, &common));
            let split = ring.split(&a, &b);
            assert_eq!(split.gcd, ring.normal_form(&common), "seed {seed}");
            assert_eq!(ring.split(&b, &a).gcd, split.gcd, "seed {seed}, remembered");
            assert_eq!([split.first, split.second].map(|f| ring.mul(&f, &split.gcd)), [a, b]);
        }
    }
}

fn obeys_the_axioms<F: Finite>(field: &F) {
    let mut words = fixed_draws();
    for _ in 0..200 {
        let [a, b] = [(); 2].map(|()| field.draw(&mut words));
        let c = field.draw_unit(&mut words);
        let apart = field.add(&field.mul(&a, &c), &field.mul(&b, &c));
        assert!(field.mul(&field.add(&a, &b), &c) == apart);
        assert!(field.sub(&field.add(&a, &b), &b) == a);
        assert!(field.mul(&c, &field.inverse(&c)) == field.one());
        assert!(field.pow(&a, &field.order()) == a);
    }
}

#[test]
fn the_finite_fields_are_fields() {
    let below = |bits: u32| (Integer::from(1) << bits).prev_prime();
    obeys_the_axioms(&Montgomery::<1>::new(&3.into()));
    obeys_the_axioms(&Montgomery::<1>::new(&below(62)));
    obeys_the_axioms(&Montgomery::<4>::new(&below(254)));
    obeys_the_axioms(&Residues(below(100)));
    obeys_the_axioms(&Tower::new(&2.into(), 9));
    for (p, degree) in [(2, 1), (2, 11), (3, 1), (7, 3), (251, 2)] {
        obeys_the_axioms(&Zech::of_degree(p, degree));
    }
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_says() {
    for (p, degree, expected) in [(2u32, 8, 30), (3, 6, 116), (5, 4, 150)] {
        let ring = LaurentRing::new(1, p.into());
        let monic = |code: u32| (0..degree).map(move |i| code / p.pow(i) % p).chain([1]);
        let all =
            (0..p.pow(degree)).map(|code| ring.of_dense(monic(code).map(Integer::from).collect()));
        assert_eq!(all.filter(|f| ring.is_irreducible(f) == Some(true)).count(), expected);
    }
}

/// Most cyclotomic polynomials factor modulo every prime.
#[test]
fn cyclotomic_polynomials_are_irreducible_and_their_products_are_not() {
    let ring = LaurentRing::new(1, Integer::ZERO);
    let mut known: Vec<Laurent> = Vec::new();
    for n in 1..=64usize {
        let all = ring.collect(vec![(vec![n as i64], 1.into()), (vec![0], (-1).into())]);
        let divisors = (1..n).filter(|d| n % d == 0);
        let own = divisors.fold(all, |f, d| ring.divide(&f, &known[d - 1]).unwrap());
        assert_eq!(ring.is_irreducible(&own), Some(true), "{n}");
        known.push(own);
        for other in [n / 2, n - 1].into_iter().filter(|_| n <= 30) {
            assert_eq!(ring.is_irreducible(&ring.mul(&known[n - 1], &known[other])), Some(false));
        }
    }
}
