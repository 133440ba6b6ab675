//! Matrices, products and centres, against the relations, brute force and group theory.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use freegbz::{
    Algebra, Basis, Domain, ErrorKind, Integer, Letter, Options, Ordering, Polynomial,
    Representation, Side, Span, SparseMatrix,
};

use crate::limits::refused;
use crate::support::{Random, Word, basis, free, options, proved, smith, span, unproved, words};

pub fn named(domain: Domain, variables: &str) -> Algebra {
    Algebra::named(domain, variables, Ordering::degree_left_lex()).unwrap()
}

pub fn quotient(algebra: &Algebra, relations: &str, options: &Options) -> Basis {
    algebra.basis(&algebra.parse_list(relations).unwrap(), options).unwrap()
}

/// The simply laced Coxeter group with these edges.
fn coxeter(domain: Domain, rank: Letter, edges: &[[Letter; 2]]) -> (Algebra, Vec<Polynomial>) {
    let algebra = free(domain, rank.into());
    let relation = |(x, y): (Letter, Letter)| match edges.contains(&[x, y]) {
        _ if x == y => [(1, vec![x, x]), (-1, vec![])],
        true => [(1, vec![x, y, x]), (-1, vec![y, x, y])],
        false => [(1, vec![x, y]), (-1, vec![y, x])],
    };
    let pairs = (0..rank).flat_map(|y| (0..=y).map(move |x| (x, y)));
    let relations = pairs.map(|pair| algebra.polynomial(relation(pair)).unwrap()).collect();
    (algebra, relations)
}

fn symmetric(domain: Domain, n: Letter) -> (Algebra, Vec<Polynomial>) {
    coxeter(domain, n - 1, &Vec::from_iter((2..n).map(|x| [x - 2, x - 1])))
}

fn domains() -> [Domain; 5] {
    use Domain::{Integers, IntegersMod, PrimeField, Rationals};
    [Integers, Rationals, PrimeField(2), PrimeField(7), IntegersMod(12.into())]
}

fn combination(algebra: &Algebra, row: &[(usize, freegbz::Number)], words: &[Word]) -> Polynomial {
    algebra.polynomial(row.iter().map(|(j, c)| (c.clone(), &words[*j]))).unwrap()
}

/// Row `i` of the matrix that `f` becomes. A polynomial holds it, with the word of each column.
fn row_of(algebra: &Algebra, action: &Representation, f: &Polynomial, i: usize) -> Polynomial {
    let words = &action.source.words;
    let times = |row: Polynomial, matrix: &SparseMatrix| {
        row.terms().fold(Polynomial::default(), |sum, term| {
            let j = words.iter().position(|word| word == term.word).unwrap();
            let row = combination(algebra, matrix.row(j), words);
            algebra.add(&sum, &algebra.scale(term.coefficient.clone(), &row).unwrap()).unwrap()
        })
    };
    f.terms().fold(Polynomial::default(), |sum, term| {
        let start = algebra.polynomial([(term.coefficient.clone(), &words[i])]).unwrap();
        let matrices = term.word.iter().map(|&x| &action.matrices[usize::from(x)]);
        algebra.add(&sum, &matrices.fold(start, times)).unwrap()
    })
}

fn relations_of(algebra: &Algebra, span: &Span) -> Vec<Polynomial> {
    let rows = 0..span.relations.rows();
    rows.map(|i| combination(algebra, span.relations.row(i), &span.words)).collect()
}

/// The rank and the invariant factors above 1 of the group on `count` generators.
fn group(count: usize, relations: &[Polynomial]) -> (usize, Vec<Integer>) {
    let factors = smith(relations);
    (count - factors.len(), factors.into_iter().filter(|d| *d != 1).collect())
}

#[test]
fn matrices_satisfy_the_relations_from_either_side() {
    let fields = ["QQ(q)", "QQ[q]/(q^2+q+1)", "GF(2)[q]/(q^3+q+1)"];
    for field in fields.map(|field| field.parse::<Domain>().unwrap()) {
        let free = named(field, "a, b, c");
        let hecke = "(a-q)*(a+1), (b-q)*(b+1), (c-q)*(c+1), a*c-c*a, a*b*a-b*a*b, b*c*b-c*b*c";
        let relations = free.parse_list(hecke).unwrap();
        let algebra = free.quotient(&relations).unwrap();
        let cases = [(Side::Both, "0", 24), (Side::Right, "a-q, b-q", 4), (Side::Left, "a+1", 12)];
        for (side, generators, dimension) in cases {
            let options = options(12, side);
            let basis = quotient(&algebra, generators, &options);
            let action = proved(basis.multiplication_matrices(None, &options));
            assert_eq!(
                Some(&action.source.words),
                proved(basis.normal_words(None, &options)).as_ref()
            );
            assert_eq!((action.source.words.len(), action.target.relations.rows()), (dimension, 0));
            for (f, i) in relations.iter().flat_map(|f| (0..dimension).map(move |i| (f, i))) {
                assert!(row_of(&free, &action, f, i).is_zero());
            }
            let unrelated = free.parse("a*b-b*a").unwrap();
            assert!((0..dimension).any(|i| !row_of(&free, &action, &unrelated, i).is_zero()));
        }
        let (options, free) = (Options::default(), &free);
        assert_eq!(proved(quotient(free, hecke, &options).centre(None, &options)).len(), 5);
    }
}

#[test]
fn the_weyl_group_of_e6() {
    let edges = [[0, 1], [1, 2], [2, 3], [3, 4], [2, 5]];
    let ((algebra, relations), options) =
        (coxeter(Domain::Rationals, 6, &edges), Options::default());
    let basis = algebra.basis(&relations, &options).unwrap();
    let action = proved(basis.multiplication_matrices(None, &options));
    assert!(action.matrices.iter().all(|m| m.entry_count() == 51_840 && m.rows() == 51_840));
    let image = |i, &x: &Letter| action.matrices[usize::from(x)].row(i)[0].0;
    for (f, i) in relations.iter().flat_map(|f| (0..51_840).map(move |i| (f, i))) {
        let ends: BTreeSet<_> = f.terms().map(|term| term.word.iter().fold(i, image)).collect();
        assert_eq!(ends.len(), 1);
    }
    assert!(action.source.words.iter().enumerate().all(|(i, w)| w.iter().fold(0, image) == i));
    // Its conjugacy classes.
    let centre = proved(basis.centre(None, &options));
    assert_eq!((centre.len(), centre.iter().map(Polynomial::term_count).sum()), (25, 51_840));
}

#[test]
fn graded_parts_over_the_integers_have_their_torsion() {
    let mut with_torsion = 0;
    for seed in 0..150 {
        let random = &mut Random(seed);
        let (algebra, length) = (random.algebra(Domain::Integers), 2 + random.below(2));
        let (generators, options) = (random.forms(&algebra), options(length + 1, random.side()));
        let basis = algebra.basis(&generators, &options).unwrap();
        let action = proved(basis.multiplication_matrices(Some(length), &options));
        for (length, part) in [(length, &action.source), (length + 1, &action.target)] {
            let all = span(&algebra, &generators, options.side, length);
            let found = group(part.words.len(), &relations_of(&algebra, part));
            assert_eq!(found, group(words(&algebra, length).len(), &all), "seed {seed}");
            with_torsion += usize::from(!found.1.is_empty());
        }
        // Each product, less what the matrix gives for it, adds nothing to the ideal.
        let mut ideal = span(&algebra, &generators, options.side, length + 1);
        let (before, is_left) = (smith(&ideal), options.side == Side::Left);
        for (x, matrix) in (0..).zip(&action.matrices) {
            for (i, word) in action.source.words.iter().enumerate() {
                let entries =
                    matrix.entries().map(|(i, j, c)| if is_left { (j, i, c) } else { (i, j, c) });
                let terms = entries.filter(|entry| entry.0 == i);
                let terms = terms.map(|(_, j, c)| (c.clone(), action.target.words[j].clone()));
                let mut product = word.clone();
                product.insert(if is_left { 0 } else { word.len() }, x);
                ideal.push(algebra.polynomial(terms.chain([((-1).into(), product)])).unwrap());
            }
        }
        assert_eq!(smith(&ideal), before, "seed {seed}");
    }
    assert!(with_torsion > 50);
}

#[test]
fn a_finite_ring_is_described_with_its_torsion() {
    let (algebra, options) = (named(Domain::Integers, "x"), Options::default());
    // The Gaussian integers modulo 3 + i are ZZ/10, and modulo 2 they are not cyclic.
    for (relations, factors) in [("x^2+1, x+3", vec![10]), ("x^2+1, 2", vec![2, 2])] {
        let basis = quotient(&algebra, relations, &options);
        let part = proved(basis.multiplication_matrices(None, &options)).target;
        let found = group(part.words.len(), &relations_of(&algebra, &part));
        assert!(found.0 == 0 && found.1 == factors);
    }
    let zero = proved(quotient(&algebra, "1", &options).multiplication_matrices(None, &options));
    assert!(zero.source.words.is_empty() && zero.matrices[0].rows() == 0);
}

#[test]
fn the_centre_of_a_group_algebra_has_a_sum_for_each_class() {
    for domain in domains() {
        for (n, partitions, order) in [(3, 3, 6), (4, 5, 24), (5, 7, 120), (6, 11, 720)] {
            let ((algebra, relations), options) =
                (symmetric(domain.clone(), n), Options::default());
            let centre =
                proved(algebra.basis(&relations, &options).unwrap().centre(None, &options));
            let cycle_type = |word: &[Letter]| {
                let mut images: Vec<_> = (0..usize::from(n)).collect();
                word.iter().for_each(|&x| images.swap(x.into(), usize::from(x) + 1));
                let cycle = |i| {
                    std::iter::successors(Some(images[i]), |&j| Some(images[j]))
                        .position(|j| j == i)
                };
                let mut lengths: Vec<_> = (0..images.len()).map(cycle).collect();
                lengths.sort();
                lengths
            };
            let mut classes = BTreeMap::new();
            for (index, f) in centre.iter().enumerate() {
                for term in f.terms() {
                    assert_eq!(*term.coefficient, 1.into());
                    assert_eq!(*classes.entry(cycle_type(term.word)).or_insert(index), index);
                }
            }
            assert_eq!((centre.len(), classes.len()), (partitions, partitions));
            assert_eq!(centre.iter().map(Polynomial::term_count).sum::<usize>(), order);
        }
    }
}

pub const SKLYANIN: &str = "2*y*z+3*z*y+7*x*x, 2*z*x+3*x*z+7*y*y, 2*x*y+3*y*x+7*z*z";

#[test]
fn a_sklyanin_algebra_has_one_central_cubic() {
    let (algebra, options) = (named(Domain::Rationals, "x, y, z"), Options::up_to(7));
    let basis = quotient(&algebra, SKLYANIN, &options);
    let centre = proved(basis.centre(Some(6), &options));
    assert_eq!(Vec::from_iter(centre.iter().map(Polynomial::length)), [0, 3, 6]);
    let square = proved(basis.power(&centre[1], 2, &options));
    assert_eq!(
        square,
        algebra.scale(square.lead().unwrap().coefficient.clone(), &centre[2]).unwrap()
    );
    assert_eq!(unproved(basis.centre(Some(7), &options))[..2], centre[..2]);

    let generic = named("QQ(a,b)".parse().unwrap(), "x, y, z");
    let relations = "a*y*z+b*z*y+x*x, a*z*x+b*x*z+y*y, a*x*y+b*y*x+z*z";
    let options = Options::up_to(4);
    assert_eq!(proved(quotient(&generic, relations, &options).centre(Some(3), &options)).len(), 2);
}

/// In a finite ring, all elements can be tried.
#[test]
fn centres_with_torsion_agree_with_brute_force() {
    let mut proper = 0;
    for seed in 0..60 {
        let random = &mut Random(seed);
        let modulus = random.pick(&[4, 6]);
        let algebra =
            free(random.pick(&[Domain::Integers, Domain::IntegersMod(modulus.into())]), 2);
        let mut relations: Vec<_> = (0..3).map(|_| random.form(&algebra, 2)).collect();
        let monomials = words(&algebra, 3).into_iter().chain([vec![1, 1]]).map(|word| (1, word));
        let monomials = monomials.chain([(modulus, vec![])]);
        relations.extend(monomials.map(|term| algebra.polynomial([term]).unwrap()));
        let options = Options::up_to(6);
        let basis = algebra.basis(&relations, &options).unwrap();
        let closure = |generators: &[Polynomial]| {
            let mut elements = BTreeMap::from([(String::new(), Polynomial::default())]);
            for g in generators {
                let multiples = (0..modulus).map(|c| algebra.scale(c, g).unwrap());
                let sums = multiples.flat_map(|g| {
                    Vec::from_iter(elements.values().map(|f| algebra.add(f, &g).unwrap()))
                });
                let sums = basis.normal_forms(&sums.collect::<Vec<_>>(), &options).unwrap();
                elements = sums.into_iter().map(|f| (format!("{f:?}"), f)).collect();
            }
            elements
        };
        let monomials = (0..3).flat_map(|length| words(&algebra, length));
        let monomials: Vec<_> = monomials.map(|w| algebra.polynomial([(1, w)]).unwrap()).collect();
        let commutes = |f: &Polynomial, x| {
            let products = [algebra.mul(f, x).unwrap(), algebra.mul(x, f).unwrap()];
            basis.normal_form(&algebra.sub(&products[0], &products[1]).unwrap()).unwrap().is_zero()
        };
        // Words of length 2 and constants are central.
        let mut central = closure(&monomials[1..3]);
        let size = central.len();
        central.retain(|_, f| monomials[1..3].iter().all(|x| commutes(f, x)));
        proper += usize::from(1 < central.len() && central.len() < size);
        let expected = [&monomials[..1], &monomials[3..], &Vec::from_iter(central.into_values())];
        let centre = proved(basis.centre(None, &options));
        assert_eq!(closure(&centre), closure(&expected.concat()), "seed {seed}");
    }
    assert!(proper > 5, "{proper}");
}

#[test]
fn products_and_powers_are_the_normal_forms_of_the_expanded_ones() {
    let mut count = 0;
    for seed in 0..300 {
        let random = &mut Random(seed);
        let domain = random.pick(&domains());
        let algebra = random.algebra(domain);
        let scalars = algebra.bimodule(0, algebra.module_ordering()).unwrap();
        let sum = |random: &mut Random, algebra: &Algebra, count, lengths: &[usize]| {
            (0..count).fold(Polynomial::default(), |sum, _| {
                let length = random.pick(lengths);
                algebra.add(&sum, &random.form(algebra, length)).unwrap()
            })
        };
        let mut generators = random.forms(&algebra);
        generators.push(sum(random, &algebra, 8, &[4]));
        let options = options(8, random.side());
        let basis = algebra.basis(&generators, &options).unwrap();
        let mut factors = [&algebra, &scalars].map(|ring| sum(random, ring, 12, &[1, 2, 3, 4]));
        factors.rotate_left(random.below(2));
        let [f, g] = &factors;
        let expected = basis.normal_form(&algebra.mul(f, g).unwrap()).unwrap();
        assert_eq!(proved(basis.product(f, g, &options)), expected, "seed {seed}");
        count += usize::from(f.term_count() * g.term_count() > 64 && !expected.is_zero());

        let (f, exponent) = (sum(random, &scalars, 3, &[0, 1]), random.below(9));
        let one = algebra.polynomial([(1, [])]).unwrap();
        let expanded = (0..exponent).fold(one, |power, _| algebra.mul(&power, &f).unwrap());
        let expected = basis.normal_form(&expanded).unwrap();
        assert_eq!(proved(basis.power(&f, exponent as u64, &options)), expected, "seed {seed}");
    }
    assert!(count > 150, "{count}");
}

#[test]
fn high_powers() {
    let (algebra, options) = (named(Domain::Rationals, "x, y, z"), Options::default());
    let sum = algebra.parse("x+y+z").unwrap();
    let space = quotient(&algebra, "x*y-y*x, x*z-z*x, y*z-z*y", &options);
    let power = proved(space.power(&sum, 100, &options));
    assert_eq!(power.term_count(), 101 * 102 / 2);
    let factorial = |n: usize| Integer::from(Integer::factorial(n as u32));
    for term in power.terms() {
        let divisor: Integer =
            term.word.chunk_by(|x, y| x == y).map(|run| factorial(run.len())).product();
        assert_eq!(term.coefficient.to_integer().unwrap() * divisor, factorial(100));
    }
    // The sum of the coefficients is a homomorphism of a group algebra.
    let (algebra, relations) = symmetric(Domain::Integers, 4);
    let power = proved(algebra.basis(&relations, &options).unwrap().power(&sum, 200, &options));
    let total: Integer = power.terms().map(|term| term.coefficient.to_integer().unwrap()).sum();
    assert_eq!((power.term_count(), total), (12, Integer::u_pow_u(3, 200).into()));
    let weyl = named("GF(5)(h)".parse().unwrap(), "d, x");
    let (basis, sum) = (quotient(&weyl, "d*x-x*d-h/2", &options), weyl.parse("d+x").unwrap());
    assert_eq!(proved(basis.power(&sum, 25, &options)), weyl.parse("d^25+x^25").unwrap());
}

#[test]
fn the_graph_spells_the_normal_words() {
    for seed in 0..100 {
        let random = &mut Random(seed);
        let (algebra, options) = (random.algebra(Domain::PrimeField(5)), options(5, random.side()));
        let basis = algebra.basis(&random.forms(&algebra), &options).unwrap();
        let graph = basis.normal_word_graph(&options).unwrap().value;
        let mut paths = Vec::from_iter(graph.first().map(|_| (Word::new(), 0)));
        for length in 0..=5 {
            let ends = paths.iter().filter(|path| graph[path.1].is_normal);
            let spelled: BTreeSet<_> = ends.map(|path| path.0.clone()).collect();
            let is_normal = |word: &Word| {
                let f = algebra.polynomial([(1, word)]).unwrap();
                basis.normal_form(&f).unwrap() == f
            };
            assert_eq!(spelled, words(&algebra, length).into_iter().filter(is_normal).collect());
            let longer = |(word, vertex): &(Word, usize)| {
                assert!(graph[*vertex].word.len() <= word.len());
                let edges = graph[*vertex].edges.iter();
                Vec::from_iter(edges.map(|&(x, next)| ([&word[..], &[x]].concat(), next)))
            };
            paths = paths.iter().flat_map(longer).collect();
        }
        let follow = |v: usize, x: &Letter| graph[v].edges.iter().find(|e| e.0 == *x).unwrap().1;
        assert!(
            graph.iter().enumerate().all(|(v, vertex)| vertex.word.iter().fold(0, follow) == v)
        );
        let is_finite = basis.dimension(&options).unwrap().value.is_some();
        assert_eq!(graph.iter().all(|vertex| vertex.cycle.is_none()), is_finite);
    }
}

#[test]
fn bad_input_and_limits() {
    let (field, o) = (free(Domain::Rationals, 2), Options::up_to(4));
    let plane = basis(&field, "xy", "xy-yx", 4);
    refused(plane.multiplication_matrices(None, &o), "not of finite dimension");
    refused(plane.centre(None, &o), "up to a length");
    refused(basis(&field, "xy", "xy-1", 4).multiplication_matrices(Some(1), &o), "not graded");
    let halves = basis(&free(Domain::Integers, 1), "x", "2x-1", 4);
    refused(halves.multiplication_matrices(None, &o), "not finitely generated");
    refused(field.basis(&[], &options(4, Side::Left)).unwrap().centre(Some(1), &o), "two-sided");
    let braids = basis(&field, "xy", "xyx-yxy", 4);
    assert_eq!(braids.centre(None, &o).unwrap_err().kind(), ErrorKind::Undecided);
    unproved(braids.multiplication_matrices(Some(4), &o));
    let sum = field.polynomial([(1, [0]), (1, [1])]).unwrap();
    unproved(braids.power(&sum, 5, &o));
    let module = field.bimodule(1, field.module_ordering()).unwrap();
    let e = module.polynomial([(1, [2])]).unwrap();
    refused(basis(&module, "xye", "xe", 4).power(&e, 2, &o), "no powers");
    refused(basis(&module, "xye", "xe", 4).product(&e, &e, &o), "no product");

    for length in [100, usize::MAX] {
        let error = braids.multiplication_matrices(Some(length), &o).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MemoryLimit);
    }
    let mut limited = Options::default();
    limited.cancel = Some(Arc::new(|| true));
    assert_eq!(braids.power(&sum, u64::MAX, &limited).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(braids.centre(Some(1000), &limited).unwrap_err().kind(), ErrorKind::Cancelled);
}
