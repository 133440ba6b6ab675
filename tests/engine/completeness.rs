//! A basis that is called complete is.

use freegbz::{Basis, Side};

use crate::bases::torsion;
use crate::checker::{Definition, Problem, Ring, Rules, integer};
use crate::harness::{Engine, Property, Random, ensure, same};

const COMPLETENESS_IS_TRUE: Property = Property(|problem, random| {
    let mut engine = random.engine(problem);
    let basis = engine.basis()?;
    let elements = engine.export(basis.elements());
    let all = [elements.clone(), engine.export(basis.relations())].concat();
    if !basis.is_complete() {
        let is_monic = all.iter().all(|f| *problem.lead(f).1 == integer(1));
        let is_short = all.iter().all(|f| 2 * f.length() <= problem.bound + 1);
        let is_plain = problem.ring.modulus().is_none() && problem.relations.is_empty();
        ensure!(!(is_plain && is_monic && is_short), "no ambiguity is left, yet it is incomplete");
        return Ok(());
    }
    if problem.side == Side::Both {
        let word = Rules::new(problem, &all).unresolved(2);
        ensure!(word.is_none(), "called complete, but {word:?} is not resolved");
    }
    let higher = Definition::new(&problem.up_to(problem.bound + 1));
    engine.options.bound = None;
    let unbounded = engine.basis()?;
    if problem.relations.iter().all(|f| f.0.keys().all(|word| word.len() == f.length())) {
        same(problem, "called complete; the next bound", &elements, &higher.basis())?;
        return same(problem, "with no bound", &engine.export(unbounded.elements()), &elements);
    }
    // Which elements only restate such relations depends on the bound; the whole basis does not.
    let whole = |basis: &Basis| {
        let mut all = engine.export(&[basis.elements(), basis.relations()].concat());
        all.retain(|f| !problem.zero_words.contains(problem.lead(f).0));
        all.sort_by_key(|f| problem.key(problem.lead(f).0));
        all
    };
    if problem.side == Side::Both {
        same(problem, "the next bound", &whole(&basis), &higher.basis_with_relations())?;
    } else {
        same(problem, "the next bound", &elements, &higher.basis())?;
    }
    same(problem, "with no bound", &whole(&unbounded), &whole(&basis))
});

#[test]
fn complete_bases_resolve_every_ambiguity() {
    COMPLETENESS_IS_TRUE.holds(200, Random::problem);
}

/// The relations alone give 1 from length 4 on.
#[test]
fn a_complete_basis_may_later_only_restate_the_relations() {
    let problem = Problem::new(Ring::Integers, "xy", 3, "yy");
    COMPLETENESS_IS_TRUE.holds_for(&Problem { relations: problem.parse("yx+1, xxx"), ..problem });
}

/// Low bounds, so that much happens just beyond them.
#[test]
fn completeness_over_the_integers_looks_past_the_bound() {
    COMPLETENESS_IS_TRUE.holds(400, |random| {
        let problem = torsion(random);
        let longest = problem.generators.iter().map(|f| f.length()).max().unwrap_or(0);
        problem.up_to((longest + random.within(0..=2)).min(problem.bound - 1))
    });
}

#[test]
fn known_verdicts() {
    let is_complete = |problem: Problem| Engine::new(&problem).basis().unwrap().is_complete();
    let over_zz = |names, bound, list| Problem::new(Ring::Integers, names, bound, list);
    assert!(is_complete(over_zz("xyz", 7, "2x")));
    assert!(is_complete(over_zz("xy", 7, "2x, 3y")));
    assert!(is_complete(over_zz("xyz", 11, "zy-yz+zz, zx+yy, yx-3xy").right_lex()));
    // The proof needs 2xy, and so the tail of 2xy+zz gone.
    assert!(is_complete(over_zz("xyz", 7, "2xy+zz, x^4+zz, x^4")));
    assert!(!is_complete(over_zz("xyz", 7, "2x, 3y")));
    assert!(!is_complete(over_zz("xyz", 7, "2x, 3y, 6z")));
    assert!(!is_complete(Problem::new(Ring::Rationals, "xy", 9, "xyx-yxy")));
}

/// 2x and 3y meet only through a path of letters, however long that is.
#[test]
fn a_basis_can_rest_for_any_number_of_bounds_and_then_grow() {
    for path in ["xabcey", "xabcdefghijy"] {
        let words = path.chars().flat_map(|a| path.chars().map(move |b| format!("{a}{b}")));
        let zero: Vec<_> = words.filter(|word| !path.contains(word)).collect();
        let problem = Problem::new(Ring::Integers, path, 2, &format!("2x, 3y, {}", zero.join(",")));
        let first = Engine::new(&problem).elements().unwrap();
        for bound in 2..path.len() {
            let engine = Engine::new(&problem.up_to(bound));
            let basis = engine.basis().unwrap();
            assert_eq!(engine.export(basis.elements()), first);
            assert!(!basis.is_complete(), "{path} at bound {bound}");
        }
        let grown = Engine::new(&problem.up_to(path.len())).elements().unwrap();
        assert_eq!(grown, [first, problem.parse(path)].concat());
    }
}
