//! Betti numbers and Koszul duality, against the bar complex and published values.

use std::collections::HashMap;
use std::sync::Arc;

use freegbz::{
    Algebra, Basis, Direction, Domain, ErrorKind, Integer, Koszul, KoszulProof, Options, Ordering,
    Polynomial, Side,
};

use crate::limits::refused;
use crate::structure::{SKLYANIN, named, quotient};
use crate::support::{Random, Word, basis, free, options, proved, rank_modulo, unproved, words};

const FOMIN_KIRILLOV: &str = "a*a, b*b, c*c, a*b+b*c+c*a, b*a+c*b+a*c";

/// The entries that are not zero, as `[i, j, number]`.
fn entries(table: &[Vec<Integer>]) -> Vec<[usize; 3]> {
    let row = |(i, row): (usize, &Vec<Integer>)| {
        Vec::from_iter(row.iter().enumerate().map(|(j, n)| [i, j, n.to_usize().unwrap()]))
    };
    table.iter().enumerate().flat_map(row).filter(|entry| entry[2] > 0).collect()
}

/// The rank of sparse rows modulo p.
fn rank(p: i64, rows: Vec<HashMap<usize, i64>>) -> usize {
    let mut pivots: HashMap<usize, HashMap<usize, i64>> = HashMap::new();
    for mut row in rows {
        row.retain(|_, c| *c % p != 0);
        while let Some(&j) = row.keys().max() {
            let Some(pivot) = pivots.get(&j) else {
                pivots.insert(j, row);
                break;
            };
            let factor = row[&j];
            row.values_mut().for_each(|c| *c = *c * pivot[&j] % p);
            pivot.iter().for_each(|(k, c)| *row.entry(*k).or_default() -= factor * c % p);
            row.retain(|_, c| *c % p != 0);
        }
    }
    pivots.len()
}

/// The homology in one degree of the bar complex, whose cells are lists of normal words.
fn bar_homology(basis: &Basis, p: u32, degree: usize) -> Vec<usize> {
    let (algebra, options) = (basis.algebra(), Options::default());
    let part = |j| match basis.is_graded() {
        true => proved(basis.normal_words(Some(j), &options)).unwrap(),
        false => proved(basis.weighted_normal_words(j, &options)),
    };
    let mut cells: Vec<Vec<Vec<Word>>> = vec![vec![Vec::new()]];
    for j in 1..=degree {
        let ends = (1..=j).flat_map(|last| part(last).into_iter().map(move |word| (last, word)));
        let longer = |(last, word): (usize, Word)| {
            let before: &Vec<Vec<Word>> = &cells[j - last];
            Vec::from_iter(before.iter().map(|cell| [cell.clone(), vec![word.clone()]].concat()))
        };
        cells.push(ends.flat_map(longer).collect());
    }
    let columns: HashMap<_, _> = cells[degree].iter().zip(0..).collect();
    let boundary = |cell: &Vec<Word>| {
        let mut row = HashMap::new();
        for k in 1..cell.len() {
            let product = algebra.polynomial([([1, -1][k % 2], cell[k - 1..=k].concat())]).unwrap();
            for term in basis.normal_form(&product).unwrap().terms() {
                let face = [&cell[..k - 1], &[term.word.to_vec()], &cell[k + 1..]].concat();
                let c = term.coefficient.to_integer().unwrap().to_i64().unwrap();
                *row.entry(columns[&face]).or_default() += c;
            }
        }
        row
    };
    let of_length = |i| cells[degree].iter().filter(move |cell| cell.len() == i);
    let ranks = (0..=degree + 1).map(|i| rank(p.into(), of_length(i).map(boundary).collect()));
    let ranks: Vec<_> = ranks.collect();
    (0..=degree).map(|i| of_length(i).count() - ranks[i] - ranks[i + 1]).collect()
}

/// A few homogeneous relations in two or three variables, under any ordering.
fn random_quotient(random: &mut Random, domain: Domain, degrees: &[usize], bound: usize) -> Basis {
    let variables = random.pick(&[2, 3, 3]);
    let is_quadratic = degrees == [2];
    let weights = random.pick(&[vec![], vec![], vec![vec![1, 2, 1][..variables].to_vec()]]);
    let weight = |word: &Word| match weights.first().filter(|_| !is_quadratic) {
        Some(row) => word.iter().map(|&x| row[usize::from(x)] as usize).sum(),
        None => word.len(),
    };
    let direction = random.pick(&[Direction::Left, Direction::Right]);
    let algebra = Algebra::new(domain, variables, Ordering::weighted(weights.clone(), direction));
    let algebra = algebra.unwrap();
    let all: Vec<_> = (1..5).flat_map(|length| words(&algebra, length)).collect();
    let relations = (0..variables - 1 + random.below(4)).map(|_| {
        let degree = random.pick(degrees);
        let words: Vec<_> = all.iter().filter(|word| weight(word) == degree).collect();
        let terms =
            (0..2 + random.below(2)).map(|_| (random.pick(&[1, -1, 2]), random.pick(&words)));
        algebra.polynomial(terms).unwrap()
    });
    algebra.basis(&relations.collect::<Vec<_>>(), &Options::up_to(bound)).unwrap()
}

#[test]
fn betti_numbers_are_the_homology_of_the_bar_complex() {
    let (options, mut below_chains) = (Options::default(), 0);
    for seed in 0..60 {
        let random = &mut Random(seed);
        let p = random.pick(&[2, 3, 101]);
        let basis = random_quotient(random, Domain::PrimeField(p), &[1, 2, 2, 2, 2, 2, 3, 3, 4], 6);
        let table = proved(basis.betti_numbers(6, 6, &options));
        for j in 0..=6 {
            let column: Vec<_> = table[..=j].iter().map(|row| row[j].to_usize().unwrap()).collect();
            assert_eq!(column, bar_homology(&basis, p, j), "seed {seed}, degree {j}");
        }
        let steps = random.below(5);
        assert_eq!(proved(basis.betti_numbers(steps, 6, &options)), table[..=steps]);
        let lead =
            |f: &Polynomial| basis.algebra().polynomial([(1, f.lead().unwrap().word)]).unwrap();
        let leads: Vec<_> = basis.elements().iter().map(lead).collect();
        let monomial = basis.algebra().basis(&leads, &Options::up_to(6)).unwrap();
        below_chains += usize::from(proved(monomial.betti_numbers(6, 6, &options)) != table);
    }
    assert!(below_chains > 25, "{below_chains}");
}

#[test]
fn alternating_sums_invert_the_hilbert_series() {
    let options = Options::default();
    for seed in 1000..1100 {
        let random = &mut Random(seed);
        let domain = random.pick(&[Domain::Rationals, Domain::PrimeField(5)]);
        let basis = random_quotient(random, domain, &[2, 2, 3], 8);
        let table = proved(basis.betti_numbers(8, 8, &options));
        let counts = proved(match basis.is_graded() {
            true => basis.hilbert_function(8, &options),
            false => basis.weighted_hilbert_function(8, &options),
        });
        assert!(table.iter().flatten().all(|number| *number >= 0));
        for n in 0..=8 {
            let term = |[i, j, b]: [usize; 3]| counts[n - j].clone() * b * [1, -1][i % 2];
            let sum: Integer = entries(&table).into_iter().filter(|e| e[1] <= n).map(term).sum();
            assert_eq!(sum, u8::from(n == 0), "seed {seed}");
        }
    }
}

/// Ştefan and Vay: the Yoneda algebra is the quadratic dual with a central variable in Ext^(4,6).
#[test]
fn the_fomin_kirillov_algebra() {
    let (algebra, options) = (named(Domain::Rationals, "a, b, c"), Options::up_to(14));
    let basis = quotient(&algebra, FOMIN_KIRILLOV, &options);
    let table = proved(basis.betti_numbers(9, 14, &options));
    let totals: Vec<Integer> = table.iter().map(|row| row.iter().sum()).collect();
    assert_eq!(totals[..6], [1, 3, 5, 6, 7, 9]);
    let dual = algebra.basis(&basis.quadratic_dual(&options).unwrap(), &options).unwrap();
    let counts = proved(dual.hilbert_function(9, &options));
    let shifted = |i: usize| (0..=i / 4).map(move |k| (i, i + 2 * k, i - 4 * k));
    let expected = (0..=9).flat_map(shifted).map(|(i, j, n)| [i, j, counts[n].to_usize().unwrap()]);
    assert_eq!(entries(&table), Vec::from_iter(expected));
    assert_eq!(basis.is_koszul(14, &options).unwrap(), Koszul::No { step: 4, degree: 6 });
}

#[test]
fn regular_algebras_have_short_resolutions() {
    let (algebra, options) = (named(Domain::Rationals, "x, y, z"), Options::up_to(9));
    let sklyanin = quotient(&algebra, SKLYANIN, &options);
    let table = unproved(sklyanin.betti_numbers(6, 20, &options));
    assert_eq!((table.len(), table[0].len()), (7, 10));
    assert_eq!(entries(&table), [[0, 0, 1], [1, 1, 3], [2, 2, 3], [3, 3, 1]]);
    assert_eq!(sklyanin.is_koszul(20, &options).unwrap(), Koszul::Unknown { degree: 9 });

    let (generic, bound) = (named("QQ(a,b)".parse().unwrap(), "x, y, z"), Options::up_to(6));
    let relations = "a*y*z+b*z*y+x*x, a*z*x+b*x*z+y*y, a*x*y+b*y*x+z*z";
    let generic = proved(quotient(&generic, relations, &bound).betti_numbers(5, 6, &options));
    assert_eq!(entries(&generic), entries(&table));

    let parameters = named("QQ(q)".parse().unwrap(), "x, y");
    let serre = "x*x*y-(q+1/q)*x*y*x+y*x*x, y*y*x-(q+1/q)*y*x*y+x*y*y";
    let serre = quotient(&parameters, serre, &options);
    let table = proved(serre.betti_numbers(4, 9, &options));
    assert_eq!(entries(&table), [[0, 0, 1], [1, 1, 2], [2, 3, 2], [3, 4, 1]]);
    assert_eq!(serre.is_koszul(9, &options).unwrap(), Koszul::No { step: 2, degree: 3 });
}

/// The ranks are first taken modulo 2147483587, where these relations are those of other algebras.
#[test]
fn an_unlucky_prime_changes_nothing() {
    let options = Options::up_to(7);
    let mut changed = 0;
    for seed in 0..60 {
        let random = &mut Random(seed);
        let words = words(&free(Domain::Rationals, 3), 2);
        let term =
            |random: &mut Random| (random.pick(&[1, -1, 2147483587i64]), random.pick(&words));
        let relations: Vec<[_; 3]> = (0..5).map(|_| [(); 3].map(|()| term(random))).collect();
        let table = |domain: Domain| {
            let algebra = free(domain, 3);
            let relations = relations.iter().map(|f| algebra.polynomial(f.clone()).unwrap());
            let basis = algebra.basis(&relations.collect::<Vec<_>>(), &options).unwrap();
            proved(basis.betti_numbers(5, 6, &options))
        };
        let rational = table(Domain::Rationals);
        assert_eq!(rational, table(Domain::PrimeField(1_000_000_007)), "seed {seed}");
        changed += usize::from(rational != table(Domain::PrimeField(2_147_483_587)));
    }
    assert!(changed > 10, "{changed}");
    // Here the prime leaves the leading words alone, and only a map loses rank.
    let algebra = named(Domain::Rationals, "x, y");
    let basis = quotient(&algebra, "x*x-2147483587*y*x, y*y*x", &options);
    let scaled = quotient(&algebra, "x*x-y*x, y*y*x", &options);
    let [table, expected] =
        [basis, scaled].map(|basis| proved(basis.betti_numbers(5, 7, &options)));
    assert_eq!(table, expected);
    let commutative = "x*y-2147483587*y*x, x*x-2147483587*y*y, y*y*y";
    assert_eq!(
        proved(quotient(&algebra, commutative, &options).betti_numbers(2, 3, &options))[2][3],
        0
    );
}

#[test]
fn huge_betti_numbers_are_counted() {
    let (algebra, options) = (named(Domain::PrimeField(2), "x, y"), Options::default());
    let basis = quotient(&algebra, "x*x, x*y, y*x, y*y", &options);
    assert_eq!(proved(basis.betti_numbers(200, 200, &options))[200][200], Integer::from(1) << 200);
}

#[test]
fn each_kind_of_proof() {
    let (algebra, options) = (named(Domain::Rationals, "x, y, z"), Options::up_to(8));
    let test = |relations| quotient(&algebra, relations, &options).is_koszul(8, &options).unwrap();
    assert_eq!(test("x*y-y*x, x-z, x*x*y-y*x*x"), Koszul::Yes(KoszulProof::QuadraticBasis));
    let reordered =
        KoszulProof::ReorderedBasis { variables: vec![1, 0, 2], direction: Direction::Left };
    assert_eq!(test("x*x-y*x"), Koszul::Yes(reordered));
    assert_eq!(test("x*x+y*y+z*z"), Koszul::Yes(KoszulProof::FiniteResolution { length: 2 }));
    let dual = "x*x-y*y, y*y-z*z, x*y, y*x, x*z, z*x, y*z, z*y";
    assert_eq!(test(dual), Koszul::Yes(KoszulProof::FiniteDualResolution { length: 2 }));
}

#[test]
fn duals_and_verdicts_agree_with_the_table() {
    let (options, mut verdicts) = (Options::up_to(7), [0; 3]);
    for seed in 0..200 {
        let basis = random_quotient(&mut Random(seed), Domain::PrimeField(5), &[2], 7);
        let (algebra, dual) = (basis.algebra(), basis.quadratic_dual(&options).unwrap());
        let relations: Vec<_> =
            basis.elements().iter().filter(|f| f.length() == 2).cloned().collect();
        assert_eq!(rank_modulo(5, &dual) + relations.len(), algebra.variables().pow(2));
        let dual = algebra.basis(&dual, &options).unwrap();
        assert_eq!(dual.quadratic_dual(&options).unwrap(), relations);

        let table = proved(basis.betti_numbers(7, 7, &options));
        let diagonal: Vec<_> = (0..=7).map(|i| table[i][i].clone()).collect();
        assert_eq!(diagonal, proved(dual.hilbert_function(7, &options)), "seed {seed}");
        let off = entries(&table).into_iter().filter(|entry| entry[0] < entry[1]);
        // A proof that is found up to degree 5 must hold beyond.
        match (basis.is_koszul(5, &options).unwrap(), off.map(|[i, j, _]| (j, i)).min()) {
            (Koszul::Yes(_), None) => verdicts[0] += 1,
            (Koszul::No { step, degree }, Some(first)) if first == (degree, step) => {
                verdicts[1] += 1
            }
            (Koszul::Unknown { degree: 5 }, None | Some((6.., _))) => verdicts[2] += 1,
            disagreement => panic!("seed {seed}: {disagreement:?}"),
        }
    }
    assert!(verdicts.iter().all(|&count| count > 5), "{verdicts:?}");
}

#[test]
fn the_dual_over_the_integers_is_the_annihilator() {
    let (algebra, options) = (named(Domain::Integers, "x, y"), Options::up_to(2));
    let dual = quotient(&algebra, "4*x*y-6*y*x, 2*x*x", &options).quadratic_dual(&options);
    assert_eq!(dual.unwrap(), algebra.parse_list("y*y, 3*x*y+2*y*x").unwrap());
}

#[test]
fn bad_input_and_limits() {
    let (field, o) = (free(Domain::Rationals, 2), Options::up_to(4));
    refused(basis(&field, "xy", "xy-1", 4).betti_numbers(2, 4, &o), "graded");
    refused(basis(&field, "xy", "xy-x", 4).is_koszul(4, &o), "graded");
    refused(basis(&field, "xy", "1", 4).betti_numbers(2, 4, &o), "is zero");
    refused(basis(&field, "xy", "xy, xxx", 4).quadratic_dual(&o), "length 3");
    refused(basis(&field, "xy", "x-y", 4).quadratic_dual(&o), "length 1");
    refused(basis(&free(Domain::Integers, 2), "xy", "xy", 4).betti_numbers(2, 4, &o), "not ZZ");
    refused(field.basis(&[], &options(4, Side::Right)).unwrap().is_koszul(4, &o), "two-sided");
    let plane = basis(&field, "xy", "xy-yx", 4);
    for (steps, degree) in [(usize::MAX, 1), (1, usize::MAX)] {
        assert_eq!(
            plane.betti_numbers(steps, degree, &o).unwrap_err().kind(),
            ErrorKind::MemoryLimit
        );
    }
    let mut limited = Options::default();
    let basis = quotient(&named(Domain::Rationals, "a, b, c"), FOMIN_KIRILLOV, &limited);
    assert_eq!(basis.is_koszul(usize::MAX, &o).unwrap(), Koszul::No { step: 4, degree: 6 });
    limited.cancel = Some(Arc::new(|| true));
    assert_eq!(basis.betti_numbers(99, 99, &limited).unwrap_err().kind(), ErrorKind::Cancelled);
}
