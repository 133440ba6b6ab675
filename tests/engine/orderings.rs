//! Orderings under which reduction can lengthen a word.

use freegbz::{ModuleOrdering, Side};

use crate::bases::IS_THE_DEFINITION;
use crate::checker::{Definition, Poly, Problem, Ring, Rules, integer};
use crate::cofactors::multiply_out;
use crate::harness::{Engine, Property, Random, Sizes, ensure, same};
use crate::normal_forms::REDUCES_AS_THE_DEFINITION;

/// Weighted, elimination and lexicographic orderings, and stacks of weights with negative entries.
pub fn reordered(problem: Problem, random: &mut Random) -> Problem {
    let n = problem.variables();
    let kind = random.within(0..=4);
    let mut row = |choices: &[i32]| (0..n).map(|_| random.pick(choices)).collect::<Vec<_>>();
    let weights = match kind {
        0 => vec![row(&[1, 2, 3])],
        1 => vec![row(&[0, 1])],
        2 => (0..n).map(|i| (0..n).map(|j| i32::from(i == j)).collect()).collect(),
        3 => vec![row(&[1, 1, 2]), row(&[-2, 0, 1, 5])],
        _ => vec![row(&[0, 1, i32::MAX]), row(&[0, 1 << 16, i32::MAX]), row(&[0, 7])],
    };
    Problem { weights, ..problem }
}

fn homogeneous(random: &mut Random) -> Problem {
    random.homogeneous = true;
    let problem = random.problem();
    reordered(problem, random)
}

#[test]
fn homogeneous_input_gives_the_definition() {
    IS_THE_DEFINITION.holds(250, homogeneous);
    REDUCES_AS_THE_DEFINITION.holds(60, homogeneous);
}

/// No word is longer than its weight, so the basis is determined up to the weight `bound`.
#[test]
fn input_homogeneous_in_the_weights_gives_the_definition_up_to_that_weight() {
    fn weight(problem: &Problem, word: &[u16]) -> usize {
        word.iter().map(|&x| problem.weights[0][usize::from(x)] as usize).sum()
    }
    let property = Property(|problem, random| {
        let is_light = |f: &Poly| weight(problem, problem.lead(f).0) <= problem.bound;
        let mut elements = random.engine(problem).elements()?;
        elements.retain(is_light);
        let mut expected = Definition::by_degree(problem, |word| weight(problem, word)).basis();
        expected.retain(is_light);
        same(problem, "basis", &elements, &expected)
    });
    property.holds(100, |random| {
        let (names, weights) =
            random.pick(&[("xy", vec![2, 1]), ("xy", vec![1, 3]), ("xyz", vec![2, 1, 2])]);
        let setting =
            Problem { weights: vec![weights], ..Problem::new(random.ring(), names, 6, "") };
        random.homogeneous = false;
        let generator = |random: &mut Random| -> Poly {
            let (degree, terms) = (random.within(2..=5), random.element(&setting, 4, 20).0);
            terms.into_iter().filter(|(word, _)| weight(&setting, word) == degree).take(3).collect()
        };
        setting.with(&(0..random.within(1..=3)).map(|_| generator(random)).collect::<Vec<_>>())
    });
}

/// Elements that lie in the ideal, reduce its generators and resolve all ambiguities are its basis.
pub const IS_SOUND_AND_RIGHT_IF_COMPLETE: Property = Property(|problem, random| {
    let engine = random.engine(problem);
    let basis = engine.basis()?;
    let elements = engine.export(basis.elements());
    same(problem, "a second run", &random.engine(problem).elements()?, &elements)?;
    let lifted = engine.algebra.lifted_basis(&engine.generators, false, &engine.options)?;
    let certified = engine.export(lifted.basis.elements());
    multiply_out(problem, &engine, &lifted.cofactors, &certified)?;
    if !basis.is_complete() {
        return Ok(());
    }
    if lifted.basis.is_complete() {
        same(problem, "the lifted basis", &certified, &elements)?;
    }
    let rules = Rules::new(problem, &elements);
    let word = rules.unresolved(2);
    ensure!(
        word.is_none(),
        "{} is called complete, but fails at {word:?}",
        problem.show(&elements)
    );
    for f in problem.generators.iter().chain(&certified) {
        ensure!(rules.normal_form(f).is_zero(), "{f:?} does not reduce to zero");
    }
    for f in &elements {
        let mut tail = f.clone();
        tail.0.remove(problem.lead(f).0);
        same(problem, "a tail", &[rules.normal_form(&tail)], &[tail])?;
    }
    let sample = [random.element(problem, problem.bound + 1, 3)];
    let found = engine.export(&basis.normal_forms(&engine.import(&sample), &engine.options)?);
    let what = format!("normal form of {}", problem.show(&sample));
    same(problem, &what, &found, &[rules.normal_form(&sample[0])])
});

#[test]
fn inhomogeneous_ideals() {
    IS_SOUND_AND_RIGHT_IF_COMPLETE.holds(200, |random| {
        (random.homogeneous, random.sizes) = (false, Sizes::Tiny);
        let setting = Problem::new(random.ring(), "xy", random.within(3..=4), "");
        let binomial = |random: &mut Random| {
            let length = random.within(2..=3);
            random.element(&setting, length, 2)
        };
        let generators: Vec<_> = (0..random.within(1..=3)).map(|_| binomial(random)).collect();
        reordered(setting.with(&generators), random)
    });
}

#[test]
fn inhomogeneous_subbimodules_with_the_position_first() {
    use ModuleOrdering::*;
    IS_SOUND_AND_RIGHT_IF_COMPLETE.holds(100, |random| {
        (random.homogeneous, random.sizes) = (false, Sizes::Tiny);
        let module = random.pick(&[PositionAscending, PositionDescending]);
        let setting = Problem { rank: 2, module, ..Problem::new(random.field(), "xy", 4, "") };
        setting.with(&random.elements(&setting, 1..=3))
    });
}

/// x = y^k turns x^n into a word far beyond the bound and beyond any packed form.
#[test]
fn words_may_outgrow_the_bound() {
    for side in [Side::Both, Side::Right] {
        for ring in [Ring::Integers, Ring::Prime(7)] {
            let mut problem = Problem::new(ring, "xy", 20, "");
            (problem.weights, problem.side) = (vec![vec![1, 0]], side);
            problem.relations = problem.parse("x-y^20");
            let engine = Engine::new(&problem);
            let basis = engine.basis().unwrap();
            for n in 1..=20 {
                let power = engine.import(&[Poly::term(integer(1), &vec![0; n])]);
                let found = engine.export(&[basis.normal_form(&power[0]).unwrap()]);
                assert_eq!(found, [Poly::term(integer(1), &vec![1; 20 * n])]);
            }
        }
    }
}

fn lexicographic(ring: Ring, names: &str, bound: usize, generators: &str) -> Problem {
    let unit = |i| (0..names.len()).map(|j| i32::from(i == j)).collect();
    let weights = (0..names.len()).map(unit).collect();
    Problem { weights, ..Problem::new(ring, names, bound, generators) }
}

/// By length the basis comes at once; the direct way swells.
#[test]
fn a_detour_by_length_gives_elements_of_the_ideal() {
    IS_SOUND_AND_RIGHT_IF_COMPLETE.holds_for(&lexicographic(
        Ring::Integers,
        "xyz",
        4,
        "yxy+x+z, xyx+xy+1",
    ));
}

#[test]
fn work_that_is_set_aside_shows_and_can_be_taken_up() {
    let engine = Engine::new(&lexicographic(Ring::Integers, "xyz", 8, "-zyx+zy-5x, 2xz-3x-3"));
    let mut basis = engine.basis().unwrap();
    assert!(basis.is_partial() && !basis.is_complete());
    assert_eq!(basis.elements(), engine.basis().unwrap().elements());
    let mut options = engine.options.clone();
    options.time_limit = Some(std::time::Duration::from_secs(1));
    let outcome = basis.extend(&options).map_err(|error| error.kind());
    assert_eq!(outcome.is_err(), basis.is_partial(), "only a limit may end it now");
}

#[test]
fn a_complete_basis_is_offered_with_short_words() {
    let problem = lexicographic(Ring::Rationals, "txyz", 5, "t-x, t-yy, y-zzz");
    let engine = Engine::new(&problem);
    let basis = engine.basis().unwrap();
    assert_eq!(engine.export(basis.elements()), problem.parse("y-z^3, x-z^6, t-z^6"));
    let short = engine.export(&basis.elements_within(5, &engine.options).unwrap());
    let rules = Rules::new(&problem, &short);
    assert!(short.iter().all(|f| f.length() <= 5) && rules.unresolved(2).is_none());
    assert!(problem.generators.iter().all(|f| rules.normal_form(f).is_zero()));
    let back = basis.normal_forms(&engine.import(&short), &engine.options).unwrap();
    assert!(back.iter().all(|f| f.is_zero()));
}
