//! Division with remainder.

use crate::checker::Definition;
use crate::harness::{Engine, Property, Random, ensure, same};

#[test]
fn the_parts_add_up_whatever_the_divisors() {
    let property = Property(|problem, random| {
        let engine = Engine::new(problem);
        let (divisors, f) = (random.elements(problem, 0..=4), random.element(problem, 4, 6));
        let f = engine.import(&[f]).remove(0);
        let division = engine.algebra.divide(&f, &engine.import(&divisors), &engine.options)?;
        let rest = engine.export(&[engine.algebra.sub(&f, &division.remainder)?]);
        same(problem, "the steps", &[engine.expand(&division.cofactors, &divisors)], &rest)
    });
    property.holds(200, Random::ideal);
}

#[test]
fn a_basis_leaves_no_remainder_exactly_for_members() {
    let property = Property(|problem, random| {
        let (definition, engine) = (Definition::new(problem), Engine::new(problem));
        let basis = engine.basis()?;
        let samples = [random.member(problem), random.element(problem, 2, 3)];
        for (f, imported) in samples.iter().zip(engine.import(&samples)) {
            // A quotient's own relations need not be a basis.
            let algebra = engine.algebra.quotient(basis.relations())?;
            let division = algebra.divide(&imported, basis.elements(), &engine.options)?;
            let is_right = division.remainder.is_zero() == definition.contains(f);
            ensure!(is_right || f.length() > problem.bound, "{}", problem.show(&samples));
        }
        Ok(())
    });
    property.holds(100, Random::one_sided);
    property.holds(100, Random::bimodule);
    property.holds(100, |random| {
        let ideal = random.ideal();
        random.quotient_of(ideal)
    });
}
