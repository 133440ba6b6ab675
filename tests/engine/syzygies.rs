//! Syzygies are syzygies, and with the trivial ones they generate all within the bound.

use freegbz::{Cofactors, Side};

use crate::bases::torsion;
use crate::checker::{Definition, Poly, Problem, Ring, Syzygies, integer};
use crate::cofactors::{multiply_out, tiny, with_simple_relations};
use crate::harness::{Engine, Outcome, Property, Random, ensure};

/// With a mark for each generator.
fn marked(syzygies: &Syzygies, engine: &Engine, found: &[Cofactors]) -> Vec<Poly> {
    let mark = |i| Poly::term(integer(1), &[syzygies.mark(i)]);
    let marks: Vec<_> = (0..syzygies.problem.generators.len()).map(mark).collect();
    found.iter().map(|s| engine.expand(s, &marks)).collect()
}

/// Checks that `found` generates. Where lengths fall, a syzygy within the bound may take longer
/// products of the given ones; those that the checker cannot reach stay unchecked.
fn generates(syzygies: &Syzygies, engine: &Engine, found: &[Cofactors]) -> Outcome {
    let problem = syzygies.problem;
    let found = marked(syzygies, engine, found);
    ensure!(!found.iter().any(Poly::is_zero), "a syzygy is zero");
    if problem.side == Side::Both {
        let long = found.iter().find(|s| syzygies.degree(s) > problem.bound).cloned();
        ensure!(long.is_none(), "{} exceeds the bound", problem.show(long.as_slice()));
    }
    let Some(mut missed) = syzygies.missed_by(&found, problem.bound) else { return Ok(()) };
    if !problem.is_homogeneous() {
        let longest = found.iter().map(|s| syzygies.degree(s)).max().unwrap_or(0);
        let reach = longest.max(problem.bound) + 2;
        if problem.variables().pow(reach as u32) > 64 {
            return Ok(());
        }
        let Some(still) = syzygies.missed_by(&found, reach) else { return Ok(()) };
        missed = still;
    }
    Err(format!("{} do not generate {}", problem.show(&found), problem.show(&[missed])).into())
}

const SYZYGIES_GENERATE: Property = Property(|problem, random| {
    let engine = random.engine(problem);
    let found = if random.chance(0.7) {
        engine.algebra.syzygies(&engine.generators, &engine.options)?
    } else {
        engine.algebra.lifted_basis(&engine.generators, true, &engine.options)?.syzygies
    };
    multiply_out(problem, &engine, &found, &vec![Poly::default(); found.len()])?;
    generates(&Syzygies { problem, others: &[] }, &engine, &found)
});

/// With a lower bound, since there are many more multiples than words.
fn smaller(problem: Problem) -> Problem {
    let mut problem = problem.up_to(problem.bound.min(if problem.variables() > 2 { 3 } else { 5 }));
    problem.generators.retain(|f| f.length() <= problem.bound);
    problem.relations.retain(|f| f.length() <= problem.bound);
    with_simple_relations(problem)
}

#[test]
fn homogeneous_syzygies() {
    SYZYGIES_GENERATE.holds(200, |random| {
        random.homogeneous = true;
        smaller(random.problem())
    });
}

#[test]
fn syzygies_of_the_second_type() {
    SYZYGIES_GENERATE.holds(80, |random| {
        random.homogeneous = true;
        smaller(torsion(random))
    });
}

#[test]
fn inhomogeneous_syzygies() {
    SYZYGIES_GENERATE.holds(60, |random| {
        random.homogeneous = false;
        let problem = random.problem();
        smaller(problem.up_to(problem.bound.min(4)))
    });
}

#[test]
fn syzygies_of_zero_repeated_and_constant_generators() {
    for ring in [Ring::Integers, Ring::Rationals, Ring::Prime(3), Ring::Modulo(12.into())] {
        for list in ["0", "x, 0, x", "2x, 2y", "2x, 3y", "4, 6", "1, xy", "4x, 6x, xx"] {
            SYZYGIES_GENERATE.holds_for(&Problem::new(ring.clone(), "xy", 4, list));
        }
    }
}

#[test]
fn modulo_generates_the_combinations_that_lie_in_the_others() {
    let property = Property(|whole, random| {
        let (others, generators) = whole.generators.split_at(whole.generators.len() / 2);
        let problem = &whole.with(generators);
        let engine = random.engine(problem);
        let found =
            engine.algebra.modulo(&engine.generators, &engine.import(others), &engine.options)?;
        let context = format!("modulo {}", problem.show(others));
        let span = Definition::new(&problem.with(others));
        for cofactors in &found {
            let value = engine.expand(cofactors, generators);
            ensure!(span.contains(&value), "{context}: {cofactors:?} does not lie in them");
        }
        let outcome = generates(&Syzygies { problem, others }, &engine, &found);
        Ok(outcome.map_err(|failure| format!("{context}: {failure}"))?)
    });
    property.holds(150, |random: &mut Random| {
        random.homogeneous = true;
        smaller(random.problem())
    });
}

#[test]
fn over_rings_the_listed_trivial_syzygies_leave_nothing_out() {
    let property = Property(|problem, random| {
        let mut engine = random.engine(problem);
        engine.options.trivial_syzygies = true;
        let found = engine.algebra.syzygies(&engine.generators, &engine.options)?;
        multiply_out(problem, &engine, &found, &vec![Poly::default(); found.len()])?;
        let syzygies = Syzygies { problem, others: &[] };
        let mut given = marked(&syzygies, &engine, &found);
        let zero = |i| Some(Poly::term(problem.ring.modulus()?, &[syzygies.mark(i)]));
        given.extend((0..problem.generators.len()).filter_map(zero));
        let missed = syzygies.missed_by_only(&given, problem.bound);
        ensure!(missed.is_none(), "{found:?} do not generate {}", problem.show(missed.as_slice()));
        Ok(())
    });
    property.holds(60, |random| {
        random.homogeneous = true;
        let ring = if random.chance(0.5) { Ring::Integers } else { random.residue_ring() };
        smaller(random.ideal_over(ring))
    });
}

#[test]
fn the_number_of_syzygies_does_not_grow_with_the_bound_where_lengths_fall() {
    for list in ["xx-x, xx", "zx-y, xx+z", "xy-1, yx-1, xz-zx"] {
        let count = |bound| {
            let problem = Problem::new(Ring::Rationals, "xyz", bound, list);
            let engine = Engine::new(&problem);
            let found = engine.algebra.syzygies(&engine.generators, &engine.options).unwrap();
            multiply_out(&problem, &engine, &found, &vec![Poly::default(); found.len()]).unwrap();
            found.len()
        };
        assert!((1..20).contains(&count(10)) && count(40) == count(10), "{list}");
    }
}

#[test]
fn tiny_inputs_have_small_syzygies_that_fit() {
    let property = Property(|problem, random| {
        let mut engine = random.engine(problem);
        engine.options.cofactor_bound = Some(problem.bound);
        engine.options.trivial_syzygies = true;
        let mut found = engine.algebra.syzygies(&engine.generators, &engine.options)?;
        found.pop_if(|last| last.withheld().is_some());
        let summands = || found.iter().flat_map(Cofactors::summands);
        ensure!(summands().count() < 100_000, "there are {} summands", summands().count());
        ensure!(
            summands().all(|s| s.left.len() + s.right.len() < problem.bound),
            "one is too long"
        );
        multiply_out(problem, &engine, &found, &vec![Poly::default(); found.len()])
    });
    property.holds(40, tiny);
}
