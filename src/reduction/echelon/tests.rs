//! The randomised methods, on matrices that are made to mislead them.

use rug::Integer;

use super::image::Layout;
use super::*;
use crate::coefficients::Int;
use crate::coefficients::lanes::LANES;
use crate::control::Options;
use crate::words::{ModuleOrdering, Ordering, WordOrder};

const LETTERS: u16 = 300;

fn system<R: Ring>(ring: R) -> System<R> {
    let (ordering, module) = (Ordering::degree_left_lex(), ModuleOrdering::TermAscending);
    System::new(ring, WordOrder::new(&ordering, LETTERS.into(), &[], module).unwrap(), true)
}

/// A linear form, from its letters in ascending order.
fn linear<R: Ring>(system: &System<R>, terms: Vec<(u16, R::Elem)>) -> Element<R::Elem> {
    let mut terms =
        terms.into_iter().map(|(x, value)| Entry { index: system.words.pack([x]), value });
    let Entry { index: word, value: lead } = terms.next().unwrap();
    Element { word, row: Row { lead, tail: terms.collect(), origin: None } }
}

#[test]
fn one_useful_row_among_many_is_found_over_the_smallest_field() {
    let (mut system, options) = (system(PrimeField::new(2)), Options::default());
    let (watch, end) = (Watch::new(&options), LETTERS - 2);
    let chain = (0..end).map(|x| linear(&system, vec![(x, 1), (x + 1, 1)])).collect();
    system.insert(chain, &watch).unwrap();
    let mut rows = vec![linear(&system, vec![(0, 1), (end, 1)]); 1200];
    rows.push(linear(&system, vec![(0, 1), (end + 1, 1)]));
    let matrix = Matrix::new(&system, rows.iter().map(Element::as_multiple), &watch).unwrap();
    for seed in 0..400 {
        let options = Options { seed: Some(seed), threads: 1, ..Options::default() };
        let found = system.ring.modular(&matrix, &Watch::new(&options)).unwrap().unwrap();
        assert_eq!(found.len(), 1, "seed {seed}");
    }
}

#[test]
fn verification_accepts_the_echelon_form_and_nothing_near_it() {
    let (system, options) = (system(Rationals {}), Options::default());
    let watch = Watch::new(&options);
    // Many rows meet in each column, so that the sums run over.
    let value = |i: i64, x: u16| Int::from((1 << 61) - (i % 3 + 2).pow(x.into()));
    let row = |i| linear(&system, (0..5).map(|x| (x, value(i, x))).collect());
    let rows: Vec<_> = (0..300).map(row).collect();
    let matrix = Matrix::new(&system, rows.iter().map(Element::as_multiple), &watch).unwrap();
    let layout = Layout::new(&matrix, &watch).unwrap();
    let spans = |rows: &[_]| verification::spans_rows(&layout, rows, 64, &watch).unwrap();

    let mut lifted = lifting::lift(&layout, &watch).unwrap().unwrap();
    assert!(lifted.len() == 3 && spans(&lifted));
    assert!(!spans(&lifted[1..]) && !spans(&lifted[..2]));
    lifted[1].1.values[0].add_product(&Int::ONE, &Int::ONE);
    assert!(!spans(&lifted));
}

/// The products of the primes with which a seeded lifting starts: the first, and two batches.
fn unlucky(options: &Options) -> [Int; 3] {
    let watch = Watch::new(options);
    let mut primes = crate::coefficients::Primes::random(&watch).unwrap();
    [1, LANES, LANES]
        .map(|count| (0..count).map(|_| Integer::from(primes.draw())).product::<Integer>().into())
}

#[test]
fn matrices_that_are_built_against_the_primes_lift_all_the_same() {
    let options = Options { seed: Some(1), threads: 1, ..Options::default() };
    let [first, batch, next_batch] = unlucky(&options);
    let lifted = |reducer: Option<[&Int; 3]>, rows: &[[&Int; 3]]| {
        let (mut system, watch) = (system(Rationals {}), Watch::new(&options));
        let row = |system: &_, values: &[&Int; 3]| {
            let terms = (0..).zip(values.map(Int::clone));
            linear(system, terms.filter(|(_, value)| !value.is_zero()).collect())
        };
        system.insert(reducer.iter().map(|values| row(&system, values)).collect(), &watch).unwrap();
        let rows: Vec<_> = rows.iter().map(|values| row(&system, values)).collect();
        let matrix = Matrix::new(&system, rows.iter().map(Element::as_multiple), &watch).unwrap();
        let found = system.ring.modular(&matrix, &watch).unwrap().unwrap();
        found.iter().map(|new| new.row.values().cloned().collect()).collect::<Vec<Vec<Int>>>()
    };
    let (zero, one) = (&Int::ZERO, &Int::ONE);
    // The rank drops modulo the first prime.
    assert_eq!(lifted(None, &[[one, &first, zero], [one, zero, zero]]), [[Int::ONE], [Int::ONE]]);
    // An entry, or the lead of a reducer, vanishes modulo a whole batch.
    for n in [&first, &batch, &next_batch, &first.mul(&batch)] {
        let (row, long) = ([one, n, one], n.mul(n));
        assert_eq!(lifted(None, &[row]), [row.map(Int::clone)]);
        assert_eq!(lifted(None, &[[one, &long, n]]), [[Int::ONE, long, n.clone()]]);
        let rest = [Int::ONE, n.clone().neg()];
        assert_eq!(lifted(Some([n, one, zero]), &[[one, zero, one]]), [rest]);
    }
}

#[test]
fn verification_passes_no_verdict_modulo_a_prime_that_divides_a_lead() {
    let (system, options, q) = (system(Rationals {}), Options::default(), i64::MAX - 24);
    let watch = Watch::new(&options);
    let row = linear(&system, vec![(0, Int::from(q)), (1, Int::ONE)]);
    let matrix = Matrix::new(&system, [row.as_multiple()].into_iter(), &watch).unwrap();
    let layout = Layout::new(&matrix, &watch).unwrap();
    let (lifted, mut random) =
        (lifting::lift(&layout, &watch).unwrap().unwrap(), watch.random().unwrap());
    assert_eq!(verification::test(&layout, &lifted, q as u64, &mut random, &watch).unwrap(), None);
}

#[test]
fn tracked_rows_keep_their_origins_however_dear_that_is() {
    let (system, options) = (system(PrimeField::new(32003)), Options::default());
    let (watch, field) = (Watch::new(&options), system.ring);
    let cauchy = |i: u32| {
        let terms = (0..LETTERS).map(|x| (x, field.inverse(1 + i + u32::from(x)).unwrap()));
        let mut element = linear(&system, terms.collect());
        element.row.origin = system.trace.generator(i as usize);
        element
    };
    let rows: Vec<_> = (0..150).map(cauchy).collect();
    let matrix = Matrix::new(&system, rows.iter().map(Element::as_multiple), &watch).unwrap();
    assert!(exact::eliminate(&system, &matrix, (true, usize::MAX), &watch).unwrap().is_none());
    let elements = system
        .echelon(&matrix, super::Licence { exact: false, bits: usize::MAX }, &watch)
        .unwrap()
        .elements;
    assert!(elements.len() == 150 && elements.iter().all(|new| new.row.origin.is_some()));
}
