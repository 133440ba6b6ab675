//! Intersections lie in both ideals, and hold all that the truncated ideals have in common.

use freegbz::Answer;

use crate::checker::{Definition, Poly, Problem, Ring, intersection};
use crate::cofactors::with_simple_relations;
use crate::harness::{Engine, Outcome, Property, Random, ensure};

fn intersect(first: &Problem, second: &[Poly]) -> freegbz::Result<Answer<Vec<Poly>>> {
    let engine = Engine::new(first);
    let found =
        engine.algebra.intersect(&engine.generators, &engine.import(second), &engine.options);
    Ok(found?.map(|list| engine.export(&list)))
}

fn is_right(first: &Problem, second: &Problem) -> Outcome {
    let Answer { value, proved } = intersect(first, &second.generators)?;
    for problem in [first, second] {
        // The engine's bases are tested elsewhere. A member may take a higher bound to be seen.
        let (mut open, mut bound) = (value.clone(), problem.bound);
        while !open.is_empty() {
            ensure!(bound < problem.bound + 8, "{} do not lie in both", problem.show(&open));
            let engine = Engine::new(&problem.up_to(bound));
            open = engine
                .export(&engine.basis()?.normal_forms(&engine.import(&open), &engine.options)?);
            open.retain(|f| !f.is_zero());
            bound += 1;
        }
    }
    // A proof holds beyond the bound too.
    let bound = first.bound + usize::from(proved);
    let longest = value.iter().map(Poly::length).max().unwrap_or(0);
    let common = intersection(&first.up_to(bound), &second.up_to(bound));
    let result = Engine::new(&first.with(&value).up_to(bound.max(longest)));
    let rests =
        result.export(&result.basis()?.normal_forms(&result.import(&common), &result.options)?);
    let missed: Vec<_> = rests.into_iter().filter(|f| !f.is_zero()).take(3).collect();
    ensure!(missed.is_empty(), "{} lack {}", first.show(&value), first.show(&missed));
    Ok(())
}

const HALVES_INTERSECT: Property = Property(|problem, _| {
    let (first, second) = problem.generators.split_at(problem.generators.len() / 2);
    is_right(&problem.with(first), &problem.with(second))
});

fn small(problem: Problem) -> Problem {
    let mut problem = problem.up_to(problem.bound.min(if problem.variables() > 2 { 3 } else { 4 }));
    problem.generators.retain(|f| f.length() <= problem.bound);
    problem.relations.retain(|f| f.length() <= problem.bound);
    with_simple_relations(problem)
}

#[test]
fn intersections_of_any_kind() {
    HALVES_INTERSECT.holds(120, |random| small(random.problem()));
}

#[test]
fn inhomogeneous_intersections_over_rings() {
    HALVES_INTERSECT.holds(40, |random: &mut Random| {
        random.homogeneous = false;
        let ring = if random.chance(0.5) { Ring::Integers } else { random.residue_ring() };
        small(random.ideal_over(ring))
    });
}

#[test]
fn coefficients_stay_small_where_elimination_swells() {
    let power = Ring::Modulo(num_bigint::BigInt::from(1) << 64);
    for problem in [
        Problem::new(Ring::Integers, "xyz", 6, "xyz+1, yzz+2y-2"),
        Problem::new(power, "xy", 4, "2x-y, yx+1"),
    ] {
        let (first, second) = problem.generators.split_at(1);
        let found = intersect(&problem.with(first), second).unwrap().value;
        assert!(found.iter().map(|f| f.0.len()).sum::<usize>() < 500, "{}", problem.show(&found));
        HALVES_INTERSECT.holds_for(&problem.up_to(problem.bound.min(5)));
    }
}

#[test]
fn comaximal_ideals_are_intersected_at_any_bound() {
    let problem = Problem::new(Ring::Integers, "xyz", 200, "x");
    let found = intersect(&problem, &problem.parse("x-1")).unwrap();
    assert_eq!(found, Answer { value: problem.parse("xz-zx, xy-yx, xx-x"), proved: true });
}

#[test]
fn polynomials_among_the_generators_act_on_the_bimodule() {
    let setting = Problem { rank: 1, ..Problem::new(Ring::Integers, "xy", 3, "") };
    let cases = [
        ("x, 2A", "y, 3A", "xy, yx, 6A, 3xA, 3Ax, 2yA, 2Ay, xAy, yAx", "x, 2A, 3A, xA, 2xA, yAy"),
        ("x", "2A", "2xA, 2Ax, 2xyA", "xx, xA, 2yA"),
        ("x-1, 2A", "x, 3A", "xx-x, xy-yx, 6A, 2xA, xA-Ax", "x, A, 2A, 3A, xA"),
    ];
    for (first, second, members, others) in cases {
        let found = intersect(&setting.with(&setting.parse(first)), &setting.parse(second));
        let span = Definition::new(&setting.with(&found.unwrap().value));
        assert!(setting.parse(members).iter().all(|f| span.contains(f)), "{first} and {second}");
        assert!(!setting.parse(others).iter().any(|f| span.contains(f)), "{first} and {second}");
    }
}
