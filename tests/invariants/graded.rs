//! Random graded input, against linear algebra in each degree.

use freegbz::{
    AbelianGroup, Algebra, Answer, Domain, ErrorKind, Homomorphism, Integer, Letter, Options,
    Polynomial, Side,
};

use crate::support::{
    Random, free, is_zero_modulo, options, parse, proved, rank_modulo, smith, span, words,
};

const BOUND: usize = 4;
const P: u32 = 5;

/// The rank and the invariant factors of one degree of the quotient.
pub fn group(
    algebra: &Algebra,
    ideal: &[Polynomial],
    side: Side,
    length: usize,
) -> (usize, Vec<Integer>) {
    let (words, mut rows) = (words(algebra, length), span(algebra, ideal, side, length));
    if let Domain::IntegersMod(m) = algebra.domain() {
        let integers = free(Domain::Integers, algebra.variables() + algebra.generators().len());
        rows.extend(words.iter().map(|word| integers.polynomial([(m.clone(), word)]).unwrap()));
    }
    let diagonal = smith(&rows);
    (words.len() - diagonal.len(), diagonal.into_iter().filter(|d| *d != 1).collect())
}

fn codimension(algebra: &Algebra, ideal: &[Polynomial], side: Side, length: usize) -> usize {
    words(algebra, length).len() - rank_modulo(P, &span(algebra, ideal, side, length))
}

fn lie_in(algebra: &Algebra, ideal: &[Polynomial], side: Side, elements: &[Polynomial]) -> bool {
    let bound = elements.iter().map(Polynomial::length).fold(BOUND, usize::max);
    is_zero_modulo(&algebra.basis(ideal, &options(bound, side)).unwrap(), elements)
}

/// Runs `compute` at the bound. If it claims a proof, a higher bound must find nothing more.
fn checking_proofs(
    algebra: &Algebra,
    side: Side,
    proofs: &mut usize,
    compute: impl Fn(&Options) -> freegbz::Result<Answer<Vec<Polynomial>>>,
) -> Vec<Polynomial> {
    let answer = compute(&options(BOUND, side)).unwrap();
    if answer.proved {
        *proofs += 1;
        let later = compute(&options(BOUND + 2, side)).unwrap().value;
        let bound =
            later.iter().chain(&answer.value).map(Polynomial::length).fold(BOUND, usize::max);
        let basis = algebra.basis(&answer.value, &options(bound, side)).unwrap();
        assert!(is_zero_modulo(&basis, &later), "{:?} grows to {later:?}", answer.value);
    }
    answer.value
}

#[test]
fn additive_groups() {
    let mut random = Random(4);
    for round in 0..200 {
        let domain = if round % 4 == 0 { Domain::IntegersMod(72.into()) } else { Domain::Integers };
        let (algebra, side) = (random.algebra(domain), random.side());
        let (ideal, options) = (random.forms(&algebra), options(BOUND, side));
        let basis = algebra.basis(&ideal, &options).unwrap();
        for length in 0..=BOUND {
            let AbelianGroup { rank, torsion } =
                proved(basis.additive_group(Some(length), &options)).unwrap();
            let factors = torsion.into_iter().flat_map(|(d, count)| vec![d; count]).collect();
            let found = (rank.to_usize().unwrap(), factors);
            assert_eq!(
                found,
                group(&algebra, &ideal, side, length),
                "{algebra:?} {ideal:?} {side:?}"
            );
        }
    }
}

#[test]
fn ranks_and_exceptional_primes_agree_with_fields() {
    let (mut random, mut proofs) = (Random(5), 0);
    for _ in 0..150 {
        let (integers, options) = (free(Domain::Integers, 2), Options::up_to(5));
        let mut ideal = random.forms(&integers);
        ideal.push(random.form(&integers, 2));
        let basis = integers.basis(&ideal, &options).unwrap();
        let groups: Vec<_> =
            (0..=5).map(|d| proved(basis.additive_group(Some(d), &options)).unwrap()).collect();
        let counts = |domain, bound| {
            let basis = free(domain, 2).basis(&ideal, &Options::up_to(bound)).unwrap();
            proved(basis.hilbert_function(bound, &options))
        };
        let ranks: Vec<_> = groups.iter().map(|group| group.rank.clone()).collect();
        assert_eq!(counts(Domain::Rationals, 5), ranks);
        assert_eq!(proved(basis.hilbert_function(5, &options)), ranks);
        let exceptional = basis.exceptional_primes(&options).unwrap();
        proofs += usize::from(exceptional.proved);
        for p in [2, 3, 5, 7, 11, 13] {
            let dimension = |group: &AbelianGroup| {
                let summands = group.torsion.iter().filter(|(d, _)| d.is_divisible_u(p));
                group.rank.clone() + summands.map(|(_, count)| count).sum::<usize>()
            };
            assert_eq!(
                counts(Domain::PrimeField(p), 5),
                Vec::from_iter(groups.iter().map(dimension))
            );
            let bound = if exceptional.proved { 9 } else { 5 };
            let differs = counts(Domain::PrimeField(p), bound) != counts(Domain::Rationals, bound);
            assert_eq!(exceptional.value.contains(&p.into()), differs, "{ideal:?} at {p}");
        }
    }
    assert!(proofs > 50);
}

#[test]
fn quotients_by_integers_and_torsion() {
    let (mut random, mut proofs) = (Random(6), 0);
    for round in 0..120 {
        let domain = if round % 4 == 0 { Domain::IntegersMod(72.into()) } else { Domain::Integers };
        let algebra = random.algebra(domain);
        let side = if algebra.generators().is_empty() { random.side() } else { Side::Both };
        let (ideal, n) = (random.forms(&algebra), random.pick(&[2, 3, 4, -6]));
        let c = algebra.polynomial([(n, [])]).unwrap();
        // A result J with k·J ⊂ I is I : k if its quotient is k times the quotient by I.
        let check = |found: Vec<Polynomial>, k: Integer| {
            let multiples: Vec<_> =
                found.iter().map(|f| algebra.scale(k.clone(), f).unwrap()).collect();
            assert!(lie_in(&algebra, &ideal, side, &multiples));
            for length in 0..=BOUND {
                let (rank, factors) = group(&algebra, &ideal, side, length);
                let factors =
                    factors.into_iter().map(|d| d.clone() / d.gcd(&k)).filter(|d| *d != 1);
                let found = group(&algebra, &found, side, length);
                assert_eq!(
                    found,
                    (rank, factors.collect()),
                    "{algebra:?} {ideal:?} {side:?} by {n}"
                );
            }
        };
        check(
            checking_proofs(&algebra, side, &mut proofs, |o| algebra.colon(&ideal, &c, o)),
            n.into(),
        );
        let saturated =
            checking_proofs(&algebra, side, &mut proofs, |o| algebra.saturate(&ideal, &c, o));
        check(saturated, Integer::from(Integer::i_pow_u(n, 60)));
        if round % 4 != 0 {
            let torsion = |o: &Options| algebra.basis(&ideal, o)?.torsion(o);
            let orders = (0..=BOUND).flat_map(|length| group(&algebra, &ideal, side, length).1);
            check(checking_proofs(&algebra, side, &mut proofs, torsion), orders.product());
        }
    }
    assert!(proofs > 100);
}

#[test]
fn quotients_by_central_elements() {
    let (mut random, mut proofs) = (Random(7), 0);
    for _ in 0..100 {
        let ring = free(Domain::PrimeField(P), 2);
        let (relations, c) =
            random.pick(&[("xy+yx", "xx+2yy"), ("xy-yx", "x+y"), ("xxy-yxx", "xx")]);
        let algebra = ring.quotient(&parse(&ring, "xy", relations)).unwrap();
        let algebra = algebra.bimodule(random.below(2), ring.module_ordering()).unwrap();
        let side = if algebra.generators().is_empty() { random.side() } else { Side::Both };
        let (ideal, c) = (random.forms(&algebra), &parse(&ring, "xy", c)[0]);
        let found = checking_proofs(&algebra, side, &mut proofs, |o| algebra.colon(&ideal, c, o));
        let times_c = |f: &Polynomial| algebra.mul(c, f).unwrap();
        let products = Vec::from_iter(found.iter().map(times_c));
        assert!(
            lie_in(&algebra, &ideal, side, &products),
            "{algebra:?} {ideal:?} {side:?} {found:?}"
        );
        let basis = algebra.basis(&ideal, &options(BOUND + 2, side)).unwrap();
        for length in 0..=BOUND {
            let image =
                |word| basis.normal_form(&times_c(&algebra.polynomial([(1, word)]).unwrap()));
            let images: Vec<_> =
                words(&algebra, length).into_iter().map(|w| image(w).unwrap()).collect();
            assert_eq!(
                codimension(&algebra, &found, side, length),
                rank_modulo(P, &images),
                "{ideal:?} : {c:?}"
            );
        }
    }
    assert!(proofs > 30);
}

#[test]
fn intersections() {
    let (mut random, mut proofs) = (Random(8), 0);
    for round in 0..150 {
        let domains = [Domain::PrimeField(P), Domain::Integers, Domain::IntegersMod(12.into())];
        let (algebra, side) = (random.algebra(domains[round % 3].clone()), random.side());
        let (mut first, mut second) = (random.forms(&algebra), random.forms(&algebra));
        // Over ZZ too, make each degree of the quotients finite.
        for (ideal, n) in [(&mut first, 4), (&mut second, 6)].into_iter().filter(|_| round % 3 == 1)
        {
            let units = if side == Side::Both { 0..=1 } else { 0..=BOUND };
            let units = units.flat_map(|length| words(&algebra, length));
            ideal.extend(units.map(|word| algebra.polynomial([(n, word)]).unwrap()));
        }
        let both =
            checking_proofs(&algebra, side, &mut proofs, |o| algebra.intersect(&first, &second, o));
        assert!(lie_in(&algebra, &first, side, &both) && lie_in(&algebra, &second, side, &both));
        // 0 → A/(I ∩ J) → A/I ⊕ A/J → A/(I + J) → 0 is exact.
        for length in 0..=BOUND {
            let order = |ideal: &[Polynomial]| -> Integer {
                if algebra.domain().is_field() {
                    return Integer::u_pow_u(P, codimension(&algebra, ideal, side, length) as u32)
                        .into();
                }
                let (rank, factors) = group(&algebra, ideal, side, length);
                assert_eq!(rank, 0);
                factors.into_iter().product()
            };
            let sum = [&first[..], &second].concat();
            assert_eq!(
                order(&both) * order(&sum),
                order(&first) * order(&second),
                "{first:?} {second:?}"
            );
        }
    }
    assert!(proofs > 30);
}

#[test]
fn elimination() {
    let (mut random, mut proofs) = (Random(9), 0);
    for _ in 0..150 {
        let (algebra, side) = (random.algebra(Domain::PrimeField(P)), random.side());
        let (ideal, x) = (random.forms(&algebra), random.below(2) as Letter);
        let found =
            checking_proofs(&algebra, side, &mut proofs, |o| algebra.eliminate(&ideal, &[x], o));
        assert!(found.iter().flat_map(Polynomial::terms).all(|term| !term.word.contains(&x)));
        assert!(lie_in(&algebra, &ideal, side, &found));
        for length in 0..=BOUND {
            let rest = words(&algebra, length).into_iter().filter(|word| !word.contains(&x));
            let rest: Vec<_> = rest.map(|word| algebra.polynomial([(1, word)]).unwrap()).collect();
            let rank_of_rest = |ideal: &[Polynomial]| {
                let span = span(&algebra, ideal, side, length);
                rank_modulo(P, &[&span[..], &rest].concat()) - rank_modulo(P, &span)
            };
            assert_eq!(rank_of_rest(&found), rank_of_rest(&ideal), "{algebra:?} {ideal:?}");
        }
    }
    assert!(proofs > 30);
}

/// The image of `f` under the map that sends each letter to its entry of `images`.
pub fn substitute(target: &Algebra, images: &[Polynomial], f: &Polynomial) -> Polynomial {
    f.terms().fold(Polynomial::default(), |sum, term| {
        let constant = target.polynomial([(term.coefficient.clone(), [])]).unwrap();
        let factors = term.word.iter().map(|&y| &images[y as usize]);
        target.add(&sum, &factors.fold(constant, |a, b| target.mul(&a, b).unwrap())).unwrap()
    })
}

#[test]
fn preimages_and_subalgebras() {
    let (mut random, options) = (Random(10), Options::up_to(6));
    let (source, ring) = (free(Domain::PrimeField(P), 3), free(Domain::PrimeField(P), 2));
    let mut members = 0;
    for _ in 0..60 {
        let target = ring.quotient(&[random.form(&ring, 3)]).unwrap();
        let images: Vec<_> = (0..3).map(|_| random.form(&ring, 2)).collect();
        let (ideal, map) =
            ([random.form(&ring, 3)], Homomorphism::new(&source, &target, &images).unwrap());
        let image = |f: &Polynomial| substitute(&target, &images, f);
        let images_of_words = |length| -> Vec<_> {
            words(&source, length)
                .iter()
                .map(|w| image(&source.polynomial([(1, w)]).unwrap()))
                .collect()
        };

        let found = map.preimage(&ideal, &options).unwrap().value;
        assert!(lie_in(&target, &ideal, Side::Both, &Vec::from_iter(found.iter().map(image))));
        let basis = target.basis(&ideal, &options).unwrap();
        for length in 0..=3 {
            let reduced = basis.normal_forms(&images_of_words(length), &options).unwrap();
            assert_eq!(codimension(&source, &found, Side::Both, length), rank_modulo(P, &reduced));
        }

        for f in [random.form(&ring, 4), image(&random.form(&source, 2))] {
            let subalgebra = [images_of_words(2), span(&target, &[], Side::Both, 4)].concat();
            let member = rank_modulo(P, &subalgebra)
                == rank_modulo(P, &[&subalgebra[..], std::slice::from_ref(&f)].concat());
            match map.express(std::slice::from_ref(&f), &options) {
                Ok(found) => assert!(lie_in(
                    &target,
                    &[],
                    Side::Both,
                    &[target.sub(&image(&found[0]), &f).unwrap()]
                )),
                Err(error) => assert!(!member && error.kind() == ErrorKind::NotAMember),
            }
            members += usize::from(member);
        }
    }
    assert!((60..110).contains(&members));
}
