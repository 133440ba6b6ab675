//! Algebras that are graded by weights, and the bound on the degree.

use freegbz::{
    Algebra, Direction, Domain, ErrorKind, Integer, Letter, Membership, Options, Ordering,
    Polynomial,
};

use crate::support::{Random, Word, parse, proved, rank_modulo, smith, span, unproved, words};

const P: u32 = 5;
/// The highest degree that linear algebra is asked about.
const TOP: usize = 6;

fn weighted(domain: Domain, weights: &[i32]) -> Algebra {
    let ordering = Ordering::weighted(vec![weights.to_vec()], Direction::Left);
    Algebra::new(domain, weights.len(), ordering).unwrap()
}

fn up_to_degree(degree: usize) -> Options {
    let mut options = Options::default();
    options.degree_bound = Some(degree);
    options
}

fn degree(algebra: &Algebra, word: &[Letter]) -> usize {
    word.iter().map(|&x| algebra.ordering().weights()[0][usize::from(x)] as usize).sum()
}

fn words_of(algebra: &Algebra, wanted: usize) -> Vec<Word> {
    let all = (0..=wanted + 1).flat_map(|length| words(algebra, length));
    all.filter(|word| degree(algebra, word) == wanted).collect()
}

fn form(random: &mut Random, algebra: &Algebra, degree: usize) -> Polynomial {
    let words = words_of(algebra, degree);
    let count = if words.is_empty() { 0 } else { 1 + random.below(3) };
    let terms = (0..count).map(|_| (random.pick(&[1, -1, 1, 2, 3]), random.pick(&words)));
    algebra.polynomial(terms).unwrap()
}

/// Generators that are homogeneous under random weights, and a bound that admits them.
struct Case {
    algebra: Algebra,
    ideal: Vec<Polynomial>,
    options: Options,
}

impl Case {
    fn new(random: &mut Random, domain: Domain) -> Self {
        let row = vec![random.pick(&[1, 2]), random.pick(&[1, 2, 3]), random.pick(&[0, 1, 2])];
        let direction = random.pick(&[Direction::Left, Direction::Right]);
        let mut algebra =
            Algebra::new(domain, 2, Ordering::weighted(vec![row], direction)).unwrap();
        if random.below(3) == 0 {
            let degree = random.pick(&[3, 4, 6]);
            algebra = algebra.quotient(&[form(random, &algebra, degree)]).unwrap();
        }
        let rank = usize::from(random.below(4) == 0);
        let algebra = algebra.bimodule(rank, algebra.module_ordering()).unwrap();
        let ideal = [3, 4].map(|degree| form(random, &algebra, degree)).to_vec();
        let mut options = Options::default();
        options.side = random.side();
        let longest = ideal.iter().map(Polynomial::length).max();
        let degree = Some(4 + random.below(2));
        (options.bound, options.degree_bound) =
            random.pick(&[(None, degree), (None, degree), (longest, degree), (longest, None)]);
        Self { algebra, ideal, options }
    }

    /// The products that span the ideal in one degree.
    fn span(&self, wanted: usize) -> Vec<Polynomial> {
        let of_length = |length| span(&self.algebra, &self.ideal, self.options.side, length);
        let is_wanted = |f: &Polynomial| degree(&self.algebra, f.lead().unwrap().word) == wanted;
        (0..=wanted + 1).flat_map(of_length).filter(is_wanted).collect()
    }

    /// Whether the bounds alone promise an answer in this degree.
    fn promises(&self, degree: usize) -> bool {
        self.options.bound.is_none() && Some(degree) <= self.options.degree_bound
    }
}

#[test]
fn counts_words_and_members_agree_with_linear_algebra() {
    let (mut random, o, mut refuted) = (Random(21), Options::default(), 0);
    for _ in 0..120 {
        let case = Case::new(&mut random, Domain::PrimeField(P));
        let Case { algebra, ideal, options } = &case;
        let input = format!("{algebra:?} {ideal:?} {:?} {:?}", options.bound, options.degree_bound);
        let basis = algebra.basis(ideal, options).unwrap();
        for degree in 0..=TOP {
            let (span, all) = (case.span(degree), words_of(algebra, degree).len());
            let rank_with = |more: &[Polynomial]| rank_modulo(P, &[&span[..], more].concat());
            let (rank, counts) = (rank_with(&[]), basis.weighted_hilbert_function(degree, &o));
            let (counts, normal) =
                (counts.unwrap(), basis.weighted_normal_words(degree, &o).unwrap());
            let monomial = |word| algebra.polynomial([(1, word)]).unwrap();
            assert_eq!(
                rank_with(&Vec::from_iter(normal.value.iter().map(monomial))),
                all,
                "{input}"
            );
            assert_eq!(counts.value[degree], normal.value.len(), "{input}");
            assert_eq!(counts.proved, normal.proved);
            assert!(counts.proved || !case.promises(degree), "{input}");
            assert!(!counts.proved || normal.value.len() == all - rank, "{degree} {input}");
            refuted += usize::from(normal.value.len() != all - rank);

            let f = form(&mut random, algebra, degree);
            match basis.contains(&f, &o).unwrap() {
                Membership::Unknown => assert!(!case.promises(degree), "{input}"),
                answer => assert_eq!(answer == Membership::Yes, rank_with(&[f]) == rank, "{input}"),
            }
        }
    }
    assert!(refuted > 10, "the bounds cut off something in only {refuted} cases");
}

#[test]
fn additive_groups_agree_with_the_smith_form() {
    let (mut random, o) = (Random(22), Options::default());
    for _ in 0..60 {
        let case = Case::new(&mut random, Domain::Integers);
        let basis = case.algebra.basis(&case.ideal, &case.options).unwrap();
        for degree in 0..=TOP {
            let group = basis.weighted_additive_group(degree, &o).unwrap();
            let counts = basis.weighted_hilbert_function(degree, &o).unwrap();
            assert!(group.proved && counts.proved || !case.promises(degree));
            let mut diagonal = smith(&case.span(degree));
            let rank = words_of(&case.algebra, degree).len() - diagonal.len();
            assert!(!counts.proved || counts.value[degree] == rank, "{:?}", case.ideal);
            diagonal.retain(|d| *d != 1);
            let torsion = group.value.torsion.into_iter().flat_map(|(d, count)| vec![d; count]);
            let found = (group.value.rank, torsion.collect::<Vec<Integer>>());
            assert!(!group.proved || found == (rank.into(), diagonal), "{:?}", case.ideal);
        }
    }
}

/// By Poincaré, Birkhoff and Witt, its series is 1/((1-t)²(1-t²)).
#[test]
fn the_enveloping_algebra_of_heisenbergs_lie_algebra() {
    let algebra = weighted(Domain::Integers, &[2, 1, 1]);
    let ideal = parse(&algebra, "zxy", "xy-yx-z, xz-zx, yz-zy");
    let basis = algebra.basis(&ideal, &up_to_degree(3)).unwrap();
    let counts = |degree| basis.weighted_hilbert_function(degree, &Options::default());
    assert_eq!(proved(counts(3)), [1, 2, 4, 6]);
    assert_eq!(basis.degree_bound(), Some(3));
}

#[test]
fn a_higher_degree_extends_a_basis() {
    let algebra = weighted(Domain::Rationals, &[3, 3, 1]);
    let (ideal, o) = (parse(&algebra, "xyh", "xyx-yxy, xh-hx, yh-hy"), Options::default());
    let mut basis = algebra.basis(&ideal, &up_to_degree(14)).unwrap();
    let consequence = &parse(&algebra, "xyh", "xyyxy-yxyyx")[0];
    assert_eq!(basis.contains(consequence, &o).unwrap(), Membership::Unknown);
    unproved(basis.weighted_hilbert_function(15, &o));
    basis.extend(&up_to_degree(15)).unwrap();
    assert_eq!(basis.contains(consequence, &o).unwrap(), Membership::Yes);
    // The positive braids on three strands, of up to five crossings.
    assert_eq!(proved(basis.weighted_hilbert_function(15, &o))[15], 1 + 2 + 4 + 7 + 12 + 20);
    assert!(basis.elements().iter().all(|f| degree(&algebra, f.lead().unwrap().word) <= 15));
    basis.certify(&o).unwrap();
    let too_low = algebra.basis(&ideal, &up_to_degree(8));
    assert_eq!(too_low.err().unwrap().kind(), ErrorKind::BoundExceeded);
}

/// The preprojective algebra of type A₃ has dimension 10, and its idempotents weigh nothing.
#[test]
fn variables_may_weigh_nothing() {
    let (algebra, o) = (weighted(Domain::Rationals, &[1, 1, 1, 1, 0, 0, 0]), Options::default());
    let ideal = "e+f+g-1, ee-e, ff-f, ef, fe, ea-a, af-a, fb-b, be-b, fc-c, cg-c, gd-d, df-d, \
                 ab-ba+cd-dc";
    let basis = algebra.basis(&parse(&algebra, "abcdefg", ideal), &up_to_degree(3)).unwrap();
    assert_eq!(proved(basis.weighted_hilbert_function(3, &o)), [3, 4, 3, 0]);
    assert_eq!(proved(basis.weighted_normal_words(1, &o)).len(), 4);
    assert_eq!(proved(basis.dimension(&o)), Some(10.into()));

    let loose = algebra.basis(&[], &up_to_degree(3)).unwrap().weighted_hilbert_function(1, &o);
    assert!(loose.unwrap_err().to_string().contains("weight 0"));
}

#[test]
fn input_that_is_not_graded_proves_nothing() {
    let (algebra, o) = (weighted(Domain::Rationals, &[2, 3]), Options::default());
    let ideal = parse(&algebra, "xy", "xy-1, yy");
    let early = algebra.basis(&ideal, &up_to_degree(7)).unwrap();
    assert_eq!(unproved(early.weighted_hilbert_function(0, &o)), [1]);
    let late = algebra.basis(&ideal, &up_to_degree(8)).unwrap();
    assert_eq!(proved(late.weighted_hilbert_function(0, &o)), [0]);
}
