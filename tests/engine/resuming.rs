//! Raising the bound, and going on after a stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use freegbz::{Algebra, Direction, Domain, ErrorKind, Options, Ordering, Polynomial};

use crate::bases::torsion;
use crate::checker::{Definition, Poly, Problem, Ring};
use crate::harness::{Engine, Property, Random, ensure, same};
use crate::medium::BRAID;

const EXTENSION_IS_A_FRESH_RUN: Property = Property(|problem, random| {
    let longest = problem.generators.iter().chain(&problem.relations).map(Poly::length).max();
    let mut bound = longest.unwrap_or(0);
    let mut engine = random.engine(&problem.up_to(bound));
    let mut basis = engine.basis()?;
    while bound < problem.bound {
        bound = random.within(bound + 1..=problem.bound);
        engine.options.bound = Some(bound);
        basis.extend(&engine.options)?;
        let expected = Definition::new(&problem.up_to(bound)).basis();
        same(
            problem,
            &format!("extended to {bound}"),
            &engine.export(basis.elements()),
            &expected,
        )?;
        ensure!(basis.bound() >= bound && !basis.is_partial(), "it stays at {}", basis.bound());
    }
    Ok(())
});

#[test]
fn extending_gives_the_definition_at_each_bound() {
    EXTENSION_IS_A_FRESH_RUN.holds(150, Random::problem);
    EXTENSION_IS_A_FRESH_RUN.holds(80, torsion);
}

#[test]
fn extending_across_the_packed_forms() {
    let problem = Problem::new(Ring::Integers, "xy", 10, "xyx-yxy");
    let mut basis = Engine::new(&problem).basis().unwrap();
    for bound in [31, 33, 63, 65, 127, 130] {
        let fresh = Engine::new(&problem.up_to(bound));
        basis.extend(&fresh.options).unwrap();
        assert_eq!(basis.elements(), fresh.basis().unwrap().elements());
    }
}

/// The options with a cancel callback that says yes after being asked `patience` times.
pub fn impatient(options: &Options, patience: usize) -> Options {
    let (asked, mut options) = (AtomicUsize::new(0), options.clone());
    options.cancel = Some(Arc::new(move || asked.fetch_add(1, Relaxed) >= patience));
    options
}

fn up_to(elements: &[Polynomial], length: usize) -> Vec<&Polynomial> {
    elements.iter().filter(|f| f.length() <= length).collect()
}

/// Stops at ever later moments, so that every phase is interrupted.
#[test]
fn a_cancelled_run_keeps_the_finished_lengths_and_can_go_on() {
    for problem in [
        Problem::new(Ring::Rationals, "xyz", 9, BRAID),
        Problem::new(Ring::Prime(32003), "xyz", 9, BRAID),
        Problem::new(Ring::Integers, "xyz", 8, BRAID),
        Problem::new(Ring::Integers, "wxyz", 8, "2x, 3y"),
    ] {
        let engine = Engine::new(&problem);
        let whole = engine.basis().unwrap();
        let mut patience = 0;
        while let Err(error) =
            engine.algebra.basis(&engine.generators, &impatient(&engine.options, patience))
        {
            assert_eq!(error.kind(), ErrorKind::Cancelled);
            let mut basis = error.into_partial().expect("a partial result");
            let (reached, context) = (basis.bound(), format!("{problem}\nstopped at {patience}"));
            assert!(basis.is_partial() && !basis.is_complete(), "{context}");
            assert!(
                up_to(basis.elements(), reached) == up_to(whole.elements(), reached),
                "{context}"
            );
            let second = basis.extend(&impatient(&engine.options, patience));
            assert_eq!(second.is_err(), basis.is_partial(), "{context}");
            basis.extend(&engine.options).unwrap();
            assert!(basis.elements() == whole.elements() && !basis.is_partial(), "{context}");
            patience += 1 + patience / 2;
        }
        assert!(patience > 0, "{problem}\nwas never asked to stop");
    }
}

#[test]
fn a_stop_loses_no_ambiguity_where_lengths_fall() {
    let property = Property(|problem, random| {
        let engine = random.engine(problem);
        let options = impatient(&engine.options, random.within(0..=12));
        let mut basis = match engine.algebra.basis(&engine.generators, &options) {
            Ok(basis) => basis,
            Err(error) => error.into_partial().ok_or("no partial result")?,
        };
        basis.extend(&engine.options)?;
        same(
            problem,
            "resumed",
            &engine.export(basis.elements()),
            &Definition::new(problem).basis(),
        )
    });
    property.holds(150, Random::problem);
}

#[test]
fn a_stop_while_the_generators_are_read_leaves_a_basis_to_go_on_with() {
    let problem = Problem::new(Ring::Integers, "xy", 6000, "xy-yx, x^6000-1, x^4000-1");
    let engine = Engine::new(&problem);
    let stopped = engine.algebra.basis(&engine.generators, &impatient(&engine.options, 0));
    let mut basis = stopped.err().unwrap().into_partial().expect("a partial result");
    assert!(basis.is_partial() && !basis.is_complete() && basis.elements().is_empty());
    assert_eq!(basis.certify(&engine.options).unwrap_err().kind(), ErrorKind::InvalidInput);
    basis.extend(&engine.options).unwrap();
    assert_eq!(engine.export(basis.elements()), problem.parse("xy-yx, x^2000-1"));
}

#[test]
fn a_run_that_is_stopped_at_once_denies_no_member() {
    let problem = Problem::new(Ring::Integers, "xy", 3, "2, xy");
    let engine = Engine::new(&problem);
    let stopped = engine.algebra.basis(&engine.generators, &impatient(&engine.options, 0));
    let basis = stopped.err().unwrap().into_partial().expect("a partial result");
    let verdict = basis.contains(&engine.generators[0], &engine.options).unwrap();
    assert_eq!(verdict, freegbz::Membership::Unknown);
}

#[test]
fn limits_end_an_endless_run_and_name_the_length_reached() {
    for ring in [Ring::Integers, Ring::Rationals, Ring::Prime(32003)] {
        let mut engine = Engine::new(&Problem::new(ring, "xyz", 3, BRAID));
        engine.options.bound = None;
        engine.options.time_limit = Some(Duration::from_millis(100));
        let error = engine.basis().err().expect("an infinite basis");
        assert_eq!(error.kind(), ErrorKind::TimeLimit);
        let message = error.to_string();
        let basis = error.into_partial().expect("a partial result");
        let names = |length: usize| message.contains(&length.to_string());
        assert!(
            basis.is_partial() && (names(basis.bound()) || names(basis.bound() + 1)),
            "{message}"
        );
    }
}

/// Under an elimination ordering, a long leading word outdates the normal form of a short word.
#[test]
fn normal_forms_follow_an_extension() {
    let lex = Ordering::weighted(vec![vec![0, 0, 1]], Direction::Left);
    let algebra = Algebra::named(Domain::Rationals, "a, b, x, y", lex).unwrap();
    let parse = |text| algebra.parse(text).unwrap();
    let generators = ["x - y^3", "a*a*b - 1", "b*y^3 - b"].map(parse);
    let mut basis = algebra.basis(&generators, &Options::up_to(4)).unwrap();
    assert_eq!(basis.normal_form(&parse("x")).unwrap(), parse("y^3"));
    basis.extend(&Options::up_to(6)).unwrap();
    assert_eq!(basis.normal_form(&parse("x")).unwrap(), parse("1"));
}
