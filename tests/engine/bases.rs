//! Bases equal the definition.

use freegbz::Side;
use num_bigint::BigInt;
use num_integer::Integer;

use crate::checker::{Definition, Poly, Problem, Ring, integer};
use crate::harness::{Property, Random, Sizes, same};

pub const IS_THE_DEFINITION: Property = Property(|problem, random| {
    let definition = Definition::new(problem);
    let mut engine = random.engine(problem);
    random.shuffle(&mut engine.generators);
    let basis = engine.basis()?;
    let mut elements = engine.export(basis.elements());
    same(problem, "basis", &elements, &definition.basis())?;
    if problem.side == Side::Both && problem.zero_words.is_empty() {
        elements.extend(engine.export(basis.relations()));
        elements.sort_by_key(|f| problem.key(problem.lead(f).0));
        same(problem, "basis with relations", &elements, &definition.basis_with_relations())?;
    }
    Ok(())
});

#[test]
fn ideals_over_the_integers() {
    IS_THE_DEFINITION.holds(400, |random| random.ideal_over(Ring::Integers));
}

#[test]
fn ideals_over_the_rationals() {
    IS_THE_DEFINITION.holds(150, |random| random.ideal_over(Ring::Rationals));
}

#[test]
fn ideals_over_prime_fields() {
    IS_THE_DEFINITION.holds(200, |random| {
        let ring = random.prime_field();
        random.ideal_over(ring)
    });
}

#[test]
fn ideals_over_residue_rings() {
    IS_THE_DEFINITION.holds(200, |random| {
        let ring = random.residue_ring();
        random.ideal_over(ring)
    });
}

/// Short generators with leads that are no units leave the most room for fillers.
pub fn torsion(random: &mut Random) -> Problem {
    random.sizes = Sizes::Smooth;
    let (names, bound) = random.pick(&[("xy", 6), ("xy", 7), ("xyz", 4), ("xyz", 5), ("wxyz", 4)]);
    let setting = Problem::new(Ring::Integers, names, bound, "");
    let generator = |random: &mut Random| {
        let (length, terms) = (random.pick(&[1, 2, 2, 3]), random.pick(&[1, 1, 1, 2]));
        random.element(&setting, length, terms)
    };
    setting.with(&(0..random.within(2..=5)).map(|_| generator(random)).collect::<Vec<_>>())
}

#[test]
fn ambiguities_of_the_second_type() {
    IS_THE_DEFINITION.holds(300, torsion);
}

/// Binomials overlap in many ways without collapsing the algebra, which tries the chain criterion.
#[test]
fn many_overlaps() {
    IS_THE_DEFINITION.holds(150, |random| {
        random.sizes = Sizes::Tiny;
        let setting = Problem::new(random.ring(), "xy", 7, "");
        let binomial = |random: &mut Random| {
            let length = random.within(3..=5);
            random.element(&setting, length, 2)
        };
        setting.with(&(0..random.within(1..=4)).map(|_| binomial(random)).collect::<Vec<_>>())
    });
}

#[test]
fn left_and_right_ideals() {
    IS_THE_DEFINITION.holds(200, Random::one_sided);
}

#[test]
fn subbimodules() {
    IS_THE_DEFINITION.holds(200, Random::bimodule);
}

#[test]
fn quotient_algebras() {
    IS_THE_DEFINITION.holds(250, |random| {
        let problem = random.problem();
        random.quotient_of(problem)
    });
}

/// Their products with a bimodule generator, on either side, belong to the subbimodule.
#[test]
fn polynomials_among_vectors_act_on_the_bimodule() {
    let property = Property(|problem, random| {
        let mut mixed = Problem { relations: Vec::new(), ..problem.clone() };
        mixed.generators.extend(problem.relations.clone());
        mixed.generators.extend(problem.parse(&format!("x^{}A", problem.bound - 1)));
        IS_THE_DEFINITION.0(&mixed, random)
    });
    property.holds(100, |random| {
        let problem = random.bimodule();
        random.quotient_of(problem)
    });
}

pub fn near_overflow(random: &mut Random) -> Problem {
    random.sizes = Sizes::Edges;
    let problem = random.problem();
    let longest = problem.generators.iter().chain(&problem.relations).map(Poly::length).max();
    problem.up_to(longest.unwrap_or(0).max(6 - problem.variables()))
}

#[test]
fn coefficients_near_the_ends_of_machine_words() {
    IS_THE_DEFINITION.holds(300, near_overflow);
}

#[test]
fn primitive_bases_over_the_rationals() {
    let property = Property(|problem, random| {
        let primitive = |f: &Poly| -> Poly {
            let scale = integer(f.0.values().fold(BigInt::from(1), |l, c| l.lcm(c.denom())));
            f.0.iter().map(|(word, c)| (word.clone(), c * &scale)).collect()
        };
        let expected: Vec<_> = Definition::new(problem).basis().iter().map(primitive).collect();
        let mut engine = random.engine(problem);
        engine.options.primitive = true;
        same(problem, "basis", &engine.elements()?, &expected)
    });
    property.holds(60, |random| Problem { foreign: false, ..random.ideal_over(Ring::Rationals) });
}

#[test]
fn bases_over_a_callers_field_are_always_monic() {
    let property = Property(|problem, random| {
        let mut engine = random.engine(problem);
        engine.options.primitive = true;
        same(problem, "basis", &engine.elements()?, &Definition::new(problem).basis())
    });
    property.holds(20, |random| Problem { foreign: true, ..random.ideal_over(Ring::Rationals) });
}

#[test]
fn degenerate_input_is_ordinary() {
    let rings = [Ring::Integers, Ring::Rationals, Ring::Prime(2), Ring::Modulo(12.into())];
    let lists = ["", "0", "0, 0, x", "1", "-1, xy", "6", "4, 6", "xy-1, xy-1, -xy+1", "x, x+1"];
    for ring in rings {
        for list in lists {
            IS_THE_DEFINITION.holds_for(&Problem::new(ring.clone(), "xy", 3, list));
        }
        IS_THE_DEFINITION.holds_for(&Problem::new(ring.clone(), "xy", 0, "4, 6"));
        IS_THE_DEFINITION.holds_for(&Problem::new(ring.clone(), "xy", 1, "2x+1, 3y"));
        IS_THE_DEFINITION.holds_for(&Problem::new(ring, "", 2, "10, 15"));
    }
}
