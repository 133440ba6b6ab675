//! Runs that are stopped again and again give what an unbroken one does.

use std::path::Path;
use std::sync::{Arc, Mutex};

use freegbz::{Algebra, Basis, Checkpoint, ErrorKind, Options, Ordering, Polynomial, Result, Side};
use tempfile::TempDir;

use crate::bases::torsion;
use crate::checker::{Definition, Poly, Problem};
use crate::harness::{Engine, Property, Random, ensure, same};
use crate::orderings::reordered;
use crate::resuming::impatient;

/// Stops `call` ever later, each time with the file opened anew, until it ends.
fn in_sittings<T>(
    path: &Path,
    options: &Options,
    call: impl Fn(&Options) -> Result<T>,
) -> Result<T> {
    let mut patience = 1;
    loop {
        let mut options = impatient(options, patience);
        options.checkpoint = Some(Checkpoint::open(path)?);
        match call(&options) {
            Err(error) if error.kind() == ErrorKind::Cancelled => patience += 1 + patience / 4,
            outcome => return outcome,
        }
    }
}

fn storable(problem: &Problem, random: &mut Random) -> (Engine, TempDir) {
    (random.engine(&Problem { foreign: false, ..problem.clone() }), TempDir::new().unwrap())
}

fn facts(basis: &Basis) -> (Vec<Polynomial>, Vec<Polynomial>, usize, [bool; 2]) {
    let flags = [basis.is_complete(), basis.is_partial()];
    (basis.elements().to_vec(), basis.relations().to_vec(), basis.bound(), flags)
}

/// With any bounds in any order: higher ones go on, and lower ones must not be misled.
const ANY_BOUND_GIVES_THE_DEFINITION: Property = Property(|problem, random| {
    let (mut engine, folder) = storable(problem, random);
    let longest = problem.generators.iter().map(Poly::length).max().unwrap_or(0);
    for _ in 0..4 {
        let bound = random.within(longest..=problem.bound);
        engine.options.bound = Some(bound);
        let call = |options: &Options| engine.algebra.basis(&engine.generators, options);
        let basis = in_sittings(&folder.path().join("state"), &engine.options, call)?;
        ensure!(facts(&basis) == facts(&engine.basis()?), "another result at {bound}");
        if problem.relations.iter().all(|f| f.length() <= bound) {
            let expected = Definition::new(&problem.up_to(bound)).basis();
            same(problem, &format!("at {bound}"), &engine.export(basis.elements()), &expected)?;
        }
    }
    Ok(())
});

#[test]
fn any_bound_gives_the_definition() {
    ANY_BOUND_GIVES_THE_DEFINITION.holds(120, Random::problem);
    ANY_BOUND_GIVES_THE_DEFINITION.holds(40, torsion);
}

/// There the result may depend on the order of the work, which must be restored too.
#[test]
fn weights_and_bounds_on_the_degree_change_nothing() {
    let property = Property(|problem, random| {
        let (mut engine, folder) = storable(problem, random);
        for _ in 0..3 {
            engine.options.degree_bound = random.chance(0.7).then(|| random.within(2..=10));
            engine.options.bound = Some(problem.bound + random.within(0..=1));
            if engine.options.degree_bound.is_some()
                && problem.weights.iter().flatten().all(|&w| w > 0)
            {
                engine.options.degree_bound =
                    engine.options.degree_bound.min(Some(problem.bound + 2));
                engine.options.bound = engine.options.bound.filter(|_| random.chance(0.5));
            }
            let Ok(whole) = engine.basis() else { continue };
            let call = |options: &Options| engine.algebra.basis(&engine.generators, options);
            let basis = in_sittings(&folder.path().join("state"), &engine.options, call)?;
            ensure!(
                facts(&basis) == facts(&whole),
                "at the degree {:?}",
                engine.options.degree_bound
            );
        }
        Ok(())
    });
    property.holds(150, |random| reordered(random.ideal(), random));
    property.holds(150, |random| {
        let problem = random.ideal();
        random.quotient_of(problem)
    });
}

#[test]
fn cofactors_and_syzygies_are_those_of_an_unbroken_run() {
    let property = Property(|problem, random| {
        let ((engine, folder), syzygies) = (storable(problem, random), random.chance(0.5));
        let call =
            |options: &Options| engine.algebra.lifted_basis(&engine.generators, syzygies, options);
        let [resumed, whole] = [
            in_sittings(&folder.path().join("state"), &engine.options, call)?,
            call(&engine.options)?,
        ];
        ensure!(facts(&resumed.basis) == facts(&whole.basis), "another basis");
        ensure!(resumed.cofactors == whole.cofactors, "other cofactors");
        ensure!(resumed.syzygies == whole.syzygies, "other syzygies");
        Ok(())
    });
    property.holds(100, Random::problem);
}

#[test]
fn a_saved_basis_is_the_same_and_can_go_on() {
    let property = Property(|problem, random| {
        let (mut engine, folder) = storable(problem, random);
        let (path, plain) = (folder.path().join("basis"), Options::default());
        let options = impatient(&engine.options, random.within(1..=20));
        let basis = match engine.algebra.basis(&engine.generators, &options) {
            Ok(basis) if random.chance(0.2) => {
                engine.algebra.assume_basis(basis.elements(), &engine.options)?
            }
            Ok(basis) => basis,
            Err(error) => error.into_partial().ok_or("no partial result")?,
        };
        basis.save(&path, &plain)?;
        let mut loaded = engine.algebra.load_basis(&path, &plain)?;
        ensure!(basis.is_partial() || facts(&loaded) == facts(&basis), "another basis was loaded");
        engine.options.bound = Some(problem.bound + 1);
        let mut basis = basis;
        [&mut basis, &mut loaded]
            .into_iter()
            .try_for_each(|basis| basis.extend(&engine.options))?;
        ensure!(facts(&loaded) == facts(&basis), "it goes on to another basis");
        Ok(())
    });
    property.holds(100, Random::problem);
}

fn posed(domain: &str, variables: &str, generators: &str) -> (Algebra, Vec<Polynomial>) {
    let algebra =
        Algebra::named(domain.parse().unwrap(), variables, Ordering::degree_left_lex()).unwrap();
    let generators = algebra.parse_list(generators).unwrap();
    (algebra, generators)
}

#[test]
fn all_kinds_of_coefficients_are_stored() {
    for (domain, q) in [
        ("QQ", "2^70/3"),
        ("ZZ", "-2^64"),
        ("ZZ/36", "6"),
        ("GF(2305843009213693951)", "2^59"),
        ("QQ(q,t)", "(q+1)/t"),
        ("GF(7)(q)", "1/q"),
        ("QQ[q]/(3*q^2+2)", "q"),
        ("GF(2)[q]/(q^3+q+1)", "q"),
        ("GF(32003)[q]/(q^2+1)", "q"),
    ] {
        let generators = format!("x*y*x-({q})*y*x*y+y^3, x*x*y+y*x*x-({q})*x*y*x");
        let ((algebra, generators), folder) =
            (posed(domain, "x,y", &generators), TempDir::new().unwrap());
        let lifted = |options: &Options| algebra.lifted_basis(&generators, false, options);
        let (path, options) = (folder.path().join("state"), Options::up_to(6));
        let (resumed, whole) =
            (in_sittings(&path, &options, lifted).unwrap(), lifted(&options).unwrap());
        assert!(resumed.cofactors == whole.cofactors, "{domain}");
        let basis = in_sittings(&path, &options, |options| algebra.basis(&generators, options));
        assert_eq!(facts(&basis.unwrap()), facts(&whole.basis), "{domain}");
    }
}

#[test]
fn no_finished_block_is_done_twice() {
    let relations =
        "x*x*y+2*x*y*x+3*y*x*x, y*y*z+5*y*z*y+7*z*y*y, z*z*x+4*z*x*z+9*x*z*z, x*y*z+y*z*x+6*z*x*y";
    let ((algebra, generators), folder) =
        (posed("GF(32003)", "x,y,z", relations), TempDir::new().unwrap());
    let (rounds, mut options) = (Arc::new(Mutex::new(Vec::new())), Options::up_to(11));
    let log = rounds.clone();
    options.threads = 1;
    options.progress =
        Some(Arc::new(move |round| log.lock().unwrap().push((round.length, round.pairs))));
    let whole = algebra.basis(&generators, &options).unwrap();
    let unbroken = std::mem::take(&mut *rounds.lock().unwrap());
    let call = |options: &Options| algebra.basis(&generators, options);
    assert_eq!(
        facts(&in_sittings(&folder.path().join("state"), &options, call).unwrap()),
        facts(&whole)
    );
    let rounds = rounds.lock().unwrap();
    let by_length =
        rounds.chunk_by(|a, b| a.0 == b.0).map(|it| (it[0].0, it.iter().map(|it| it.1).sum()));
    assert_eq!(Vec::from_iter(by_length), unbroken);
    assert!(rounds.len() > unbroken.len(), "no round was stopped halfway");
}

#[test]
fn a_run_keeps_each_of_its_long_computations_and_refuses_others() {
    let ((algebra, braid), folder) = (posed("QQ", "x,y", "x*y*x-y*x*y"), TempDir::new().unwrap());
    let path = folder.path().join("state");
    let opened = |side| {
        let mut options = Options::up_to(9);
        (options.checkpoint, options.side) = (Some(Checkpoint::open(&path).unwrap()), side);
        options.progress = path.exists().then(|| {
            Arc::new(|round: &freegbz::Progress| assert_eq!(round.pairs, 0, "a round is repeated"))
                as _
        });
        options
    };
    for _ in 0..2 {
        let options = opened(Side::Both);
        algebra.basis(&braid, &options).unwrap();
        algebra.lifted_basis(&braid, false, &options).unwrap();
        assert!(Checkpoint::open(&path).unwrap_err().to_string().contains("in use by another run"));
    }
    let before = std::fs::read(&path).unwrap();
    let (integers, _) = posed("ZZ", "x,y", "x");
    for (algebra, generators, side) in [
        (&algebra, &braid[..], Side::Left),
        (&algebra, &[], Side::Both),
        (&integers, &braid, Side::Both),
    ] {
        let error = algebra.basis(generators, &opened(side)).err().unwrap();
        assert!(
            error.kind() == ErrorKind::InvalidInput
                && error.to_string().contains("another problem")
        );
    }
    let error = integers.load_basis(&path, &Options::default()).err().unwrap();
    assert!(error.to_string().contains("another algebra"), "{error}");
    assert_eq!(std::fs::read(&path).unwrap(), before);
}

#[test]
fn every_cut_and_every_changed_bit_is_refused() {
    let ((algebra, generators), folder) =
        (posed("ZZ", "x,y", "2*x*y-y, 3*y*x"), TempDir::new().unwrap());
    let path = folder.path().join("state");
    algebra
        .basis(&generators, &Options::up_to(5))
        .unwrap()
        .save(&path, &Options::default())
        .unwrap();
    let good = std::fs::read(&path).unwrap();
    let refusal = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        let error = Checkpoint::open(&path).unwrap_err();
        assert!(error.kind() == ErrorKind::InvalidInput && std::fs::read(&path).unwrap() == bytes);
        error.to_string()
    };
    (0..good.len())
        .for_each(|length| assert!(refusal(&good[..length]).contains("cut short"), "{length}"));
    for bit in 0..8 * good.len() {
        let mut bytes = good.clone();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let cause = refusal(&bytes);
        assert!(cause.contains("damaged") || cause.contains("newer format"), "{bit}: {cause}");
    }
    assert!(refusal(&[&good[..], b"\n"].concat()).contains("damaged"));
    assert!(refusal(b"freegbz checkpoint 2\nanything").contains("newer format 2"));
}
