//! Normal forms and membership.

use freegbz::{Algebra, Domain, Membership, ModuleOrdering, Options, Ordering};

use crate::bases::near_overflow;
use crate::checker::{Definition, Poly, Problem, Ring};
use crate::harness::{Engine, Property, Random, ensure, same};

fn samples(problem: &Problem, random: &mut Random) -> Vec<Poly> {
    let mut samples = vec![Poly::default(), random.member(problem)];
    for terms in [1, 2, 4, 12] {
        let length = random.within(1..=problem.bound);
        samples.push(random.element(problem, length, terms));
    }
    samples
}

pub const REDUCES_AS_THE_DEFINITION: Property = Property(|problem, random| {
    let (definition, engine) = (Definition::new(problem), random.engine(problem));
    let samples = samples(problem, random);
    let expected: Vec<_> = samples.iter().map(|f| definition.normal_form(f)).collect();
    let (what, samples) =
        (format!("normal forms of {}", problem.show(&samples)), engine.import(&samples));

    let computed = engine.basis()?;
    let mut elements = computed.elements().to_vec();
    random.shuffle(&mut elements);
    let assumed = engine.algebra.assume_basis(&elements, &engine.options)?;
    for (basis, origin) in [(computed, "computed"), (assumed, "assumed")] {
        let together = basis.normal_forms(&samples, &engine.options)?;
        same(problem, &format!("{what}, {origin} basis"), &engine.export(&together), &expected)?;
        let singly: Result<Vec<_>, _> = samples.iter().map(|f| basis.normal_form(f)).collect();
        same(problem, &format!("{what}, one by one"), &engine.export(&singly?), &expected)?;
    }
    Ok(())
});

#[test]
fn normal_forms_are_the_centred_remainders() {
    REDUCES_AS_THE_DEFINITION.holds(300, Random::problem);
}

#[test]
fn normal_forms_near_the_ends_of_machine_words() {
    REDUCES_AS_THE_DEFINITION.holds(150, near_overflow);
}

#[test]
fn membership_is_denied_only_if_a_higher_bound_agrees() {
    let property = Property(|problem, random| {
        let (definition, engine) = (Definition::new(problem), random.engine(problem));
        let higher = Definition::new(&problem.up_to(problem.bound + 1));
        let basis = engine.basis()?;
        let is_graded = problem.is_homogeneous();
        ensure!(basis.is_graded() || !is_graded, "homogeneous input is not called graded");
        for f in samples(problem, random).into_iter().chain(higher.basis()) {
            let answer =
                basis.contains(&engine.import(std::slice::from_ref(&f))[0], &engine.options)?;
            let is_within = f.length() <= problem.bound;
            let is_right = match answer {
                Membership::Yes => !is_within || definition.contains(&f),
                Membership::No => !higher.contains(&f),
                Membership::Unknown => {
                    !(basis.is_complete() || is_within && (is_graded || definition.contains(&f)))
                }
            };
            ensure!(is_right, "{answer:?} for {}", problem.show(&[f]));
        }
        Ok(())
    });
    property.holds(100, Random::problem);
}

/// x·e·y = x·e·3y - 2x·e·y, though no element of the ideal's basis reduces it.
#[test]
fn an_ideal_over_the_integers_denies_no_multiple_in_the_bimodule() {
    let engine = Engine::new(&Problem::new(Ring::Integers, "xy", 5, "2x, 3y"));
    let bimodule = engine.algebra.bimodule(1, ModuleOrdering::TermAscending).unwrap();
    let basis = bimodule.basis(&engine.generators, &engine.options).unwrap();
    let vector = bimodule.polynomial([(1, [0, 2, 1])]).unwrap();
    assert!(basis.is_complete());
    assert_ne!(basis.contains(&vector, &engine.options).unwrap(), Membership::No);
}

#[test]
fn the_least_coefficient_rewrites_a_word_wherever_it_lies() {
    let algebra = Algebra::named(Domain::Integers, "x, y", Ordering::degree_left_lex()).unwrap();
    let basis = algebra.assume_basis(&algebra.parse_list("9*x, 3*y").unwrap(), &Options::up_to(3));
    let form = basis.unwrap().normal_form(&algebra.parse("4*x*y + 4*y*x + 4*x*y*x + 4*x").unwrap());
    assert_eq!(form.unwrap(), algebra.parse("x*y + y*x + x*y*x + 4*x").unwrap());
}

/// The row of each prefix waits for that of the next shorter one.
#[test]
fn a_long_chain_of_rows_fits_a_small_stack() {
    let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex()).unwrap();
    let basis = algebra.basis(&algebra.parse_list("x*y-y*x-y").unwrap(), &Options::default());
    let word = algebra.parse("x*y^3000").unwrap();
    let reduce = move || basis.unwrap().normal_form(&word).unwrap();
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(reduce).unwrap();
    assert_eq!(thread.join().unwrap(), algebra.parse("y^3000*x + 3000*y^3000").unwrap());
}
