//! Cofactors, multiplied out.

use std::collections::HashSet;
use std::slice;

use freegbz::{Cofactors, ErrorKind, Summand};

use crate::bases::{near_overflow, torsion};
use crate::checker::{Definition, Poly, Problem, Ring, integer};
use crate::harness::{Engine, Outcome, Property, Random, ensure, same};

/// Checks that each combination of the generators gives its value, modulo the relations.
pub fn multiply_out(
    problem: &Problem,
    engine: &Engine,
    combinations: &[Cofactors],
    values: &[Poly],
) -> Outcome {
    ensure!(combinations.len() == values.len(), "not one combination for each value");
    let mut differences = Vec::new();
    for (cofactors, value) in combinations.iter().zip(values) {
        let places = cofactors.summands().iter().map(|s| (&s.left, s.generator, &s.right));
        let is_collected = places.collect::<HashSet<_>>().len() == cofactors.summands().len();
        ensure!(is_collected, "{cofactors:?} repeats a summand");
        let mut difference = engine.expand(cofactors, &problem.generators);
        difference.add(&problem.ring, &integer(-1), &[], value, &[]);
        differences.push(difference.canonical(&problem.ring));
    }
    if !problem.relations.is_empty() || !problem.zero_words.is_empty() {
        // Too long for the checker: the engine's basis of the relations, tested elsewhere, decides.
        let summands = combinations.iter().flat_map(Cofactors::summands);
        let longest = summands.map(|s| s.left.len() + s.right.len()).max().unwrap_or(0);
        let relations = Engine::new(&problem.with(&[]).up_to(problem.bound + longest));
        let reduced =
            relations.basis()?.normal_forms(&engine.import(&differences), &engine.options)?;
        differences = engine.export(&reduced);
    }
    match differences.iter().position(|f| !f.is_zero()) {
        Some(i) => Err(format!(
            "{:?}\nshould give {}\nbut is off by {}",
            combinations[i],
            problem.show(&values[i..=i]),
            problem.show(&differences[i..=i])
        )
        .into()),
        None => Ok(()),
    }
}

pub const BASIS_COMES_WITH_COFACTORS: Property = Property(|problem, random| {
    let engine = random.engine(problem);
    let lifted =
        engine.algebra.lifted_basis(&engine.generators, random.chance(0.3), &engine.options)?;
    let elements = engine.export(lifted.basis.elements());
    same(problem, "lifted basis", &elements, &Definition::new(problem).basis())?;
    multiply_out(problem, &engine, &lifted.cofactors, &elements)?;
    multiply_out(problem, &engine, &lifted.syzygies, &vec![Poly::default(); lifted.syzygies.len()])
});

/// Any problem, but relations are homogeneous binomials, whose basis is cheap at any length. A
/// large modulus has no high power of 2: modulo 2^30, the inverse of 1+2x+2y has 2^30 terms.
pub fn with_simple_relations(mut problem: Problem) -> Problem {
    if let Ring::Modulo(m) = &problem.ring
        && let Some(twos @ 4..) = m.trailing_zeros()
    {
        problem.ring = Ring::Modulo((m >> (twos - 2)) * ((1u64 << 61) - 1));
    }
    for relation in &mut problem.relations {
        let length = relation.length();
        let terms = relation.0.clone().into_iter().filter(|(word, _)| word.len() == length);
        *relation = terms.take(2).map(|(word, _)| (word, integer(1))).collect();
    }
    problem
}

/// A few short generators, not homogeneous, at a bound that the checker could not reach.
pub fn tiny(random: &mut Random) -> Problem {
    random.homogeneous = false;
    let ring = random.ring();
    let setting = Problem::new(ring, random.pick(&["xy", "xyz"]), random.within(4..=7), "");
    let count = random.within(2..=4);
    let generator = |_| {
        let (length, terms) = (random.within(2..=3), random.within(2..=3));
        random.element(&setting, length, terms)
    };
    setting.with(&(0..count).map(generator).collect::<Vec<_>>())
}

#[test]
fn cofactors_of_a_basis() {
    BASIS_COMES_WITH_COFACTORS.holds(300, |random| with_simple_relations(random.problem()));
}

#[test]
fn cofactors_of_g_polynomials() {
    BASIS_COMES_WITH_COFACTORS.holds(60, torsion);
}

#[test]
fn cofactors_near_the_ends_of_machine_words() {
    BASIS_COMES_WITH_COFACTORS.holds(80, |random| with_simple_relations(near_overflow(random)));
}

#[test]
fn cofactors_of_primitive_elements() {
    let property = Property(|problem, random| {
        let mut engine = random.engine(problem);
        engine.options.primitive = true;
        let lifted = engine.algebra.lifted_basis(&engine.generators, false, &engine.options)?;
        let elements = engine.export(lifted.basis.elements());
        same(problem, "lifted basis", &elements, &engine.elements()?)?;
        multiply_out(problem, &engine, &lifted.cofactors, &elements)
    });
    property.holds(40, |random| random.ideal_over(Ring::Rationals));
}

#[test]
fn members_are_lifted_and_others_refused() {
    let property = Property(|problem, random| {
        let (definition, engine) = (Definition::new(problem), random.engine(problem));
        let lift = |targets: &[Poly]| {
            engine.algebra.lift(&engine.generators, &engine.import(targets), &engine.options)
        };
        let mut members = vec![random.member(problem), Poly::default(), random.member(problem)];
        members.extend(definition.basis().pop());
        multiply_out(problem, &engine, &lift(&members)?, &members)?;

        let other = random.element(problem, problem.bound, 3);
        if !definition.contains(&other) {
            let other = slice::from_ref(&other);
            let kind = lift(other).err().map(|error| error.kind());
            let is_right = match kind {
                Some(ErrorKind::Undecided) => !problem.is_homogeneous(),
                Some(ErrorKind::NotAMember) => {
                    !Definition::new(&problem.up_to(problem.bound + 1)).contains(&other[0])
                }
                _ => false,
            };
            ensure!(is_right, "lifting {} gives {kind:?}", problem.show(other));
        }
        Ok(())
    });
    property.holds(120, |random| with_simple_relations(random.problem()));
}

#[test]
fn one_is_a_short_combination_where_the_ideal_is_everything() {
    for ring in [Ring::Integers, Ring::Rationals] {
        let problem = Problem::new(ring, "xy", 4, "xx, x+3y, 1-yx");
        BASIS_COMES_WITH_COFACTORS.holds_for(&problem);
        let engine = Engine::new(&problem);
        let lifted =
            engine.algebra.lifted_basis(&engine.generators, false, &engine.options).unwrap();
        assert_eq!(engine.export(lifted.basis.elements()), problem.parse("1"));
        assert!(lifted.cofactors[0].summands().len() < 100, "{:?}", lifted.cofactors);
    }
}

fn degree(problem: &Problem, sum: &Cofactors) -> usize {
    let product =
        |s: &Summand| s.left.len() + problem.generators[s.generator].length() + s.right.len();
    sum.summands().iter().map(product).max().unwrap_or(0)
}

#[test]
fn tiny_inputs_have_small_cofactors_or_name_a_bound() {
    let property = Property(|problem, random| {
        let mut engine = random.engine(problem);
        engine.options.cofactor_bound = Some(problem.bound);
        let lifted = engine.algebra.lifted_basis(&engine.generators, false, &engine.options)?;
        let elements = engine.export(lifted.basis.elements());
        for (sum, element) in lifted.cofactors.iter().zip(&elements) {
            if let Some(needs) = sum.withheld() {
                ensure!(needs > problem.bound, "a sum that needs {needs} is withheld");
                continue;
            }
            let fits = |s: &Summand| s.left.len() + s.right.len() < problem.bound;
            ensure!(sum.summands().len() < 5000 && sum.summands().iter().all(fits), "{sum:?}");
            multiply_out(problem, &engine, slice::from_ref(sum), slice::from_ref(element))?;
        }
        Ok(())
    });
    property.holds(60, tiny);
}

#[test]
fn withheld_cofactors_come_within_the_bound_that_they_name() {
    let mut withheld = 0;
    for seed in 0..80 {
        let problem = tiny(&mut Random::new(seed));
        let target =
            Engine::new(&problem).elements().unwrap().drain(..).take(1).collect::<Vec<_>>();
        let lift = |bound| {
            let mut engine = Engine::new(&problem.up_to(bound));
            engine.options.cofactor_bound = Some(bound);
            engine
                .algebra
                .lift(&engine.generators, &engine.import(&target), &engine.options)
                .unwrap()
        };
        let Some(needs @ ..12) = lift(problem.bound).first().and_then(Cofactors::withheld) else {
            continue;
        };
        let found = lift(needs);
        assert!(degree(&problem, &found[0]) <= needs, "{problem}");
        multiply_out(&problem, &Engine::new(&problem), &found, &target).unwrap();
        withheld += 1;
    }
    assert!(withheld >= 3, "only {withheld} were withheld");
}

#[test]
fn lift_stops_as_soon_as_it_can() {
    // The basis of the cubics is out of reach at this bound.
    let cubics = "yxy-zyz, xyx-zxy, zxz-yzx, xxx+yyy+zzz+xyz";
    for (more, target, most) in
        [("", "x^37yxy-x^37zyz", 1), (", tt-t, t^40-t+1", "1", 40), (", tt, tt-t", "x^39t", 2)]
    {
        let problem = Problem::new(Ring::Prime(32003), "xyzt", 42, &format!("{cubics}{more}"));
        let (engine, target) = (Engine::new(&problem), problem.parse(target));
        let found = engine
            .algebra
            .lift(&engine.generators, &engine.import(&target), &engine.options)
            .unwrap();
        let target = [target[0].canonical(&problem.ring)];
        multiply_out(&problem, &engine, &found, &target).unwrap();
        assert!(found[0].summands().len() <= most, "{found:?}");
    }
}

#[test]
fn certificates_for_binomials_are_short_paths() {
    // Each summand swaps two neighbours, so no fewer will do than the word has inversions.
    let problem =
        Problem::new(Ring::Integers, "abcd", 12, "ab-ba, ac-ca, ad-da, bc-cb, bd-db, cd-dc");
    let (engine, target) = (Engine::new(&problem), problem.parse("abcdabcdabcd-bacdabcdabdc"));
    let found =
        engine.algebra.lift(&engine.generators, &engine.import(&target), &engine.options).unwrap();
    multiply_out(&problem, &engine, &found, &target).unwrap();
    assert_eq!(found[0].summands().len(), 2);
}
