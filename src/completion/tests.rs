//! What no result shows: that the loop takes its shorter ways, and that they survive bad luck.

use rug::Integer;

use super::guide::{Guide, Round};
use super::multimodular::Multimodular;
use super::resolving::{Job, Pending, Resolver};
use super::witness::Witness;
use super::{Engine, Method, Task};
use crate::coefficients::{Entry, Int, Primes, Rationals};
use crate::control::{Options, Side, Watch};
use crate::polynomials::{Algebra, Polynomial};
use crate::reduction::{Element, Licence, Row, System};
use crate::words::{Ordering, WordOrder};

const EXACT: Method = Method { exact: true, ..Method::QUIET };

fn options() -> Options {
    Options { seed: Some(1), threads: 1, ..Options::default() }
}

fn loaded((domain, variables): (&str, &str), generators: &str, method: Method) -> Box<dyn Engine> {
    let algebra = Algebra::named(domain.parse().unwrap(), variables, Ordering::degree_left_lex());
    let algebra = algebra.unwrap();
    let task = Task::new(&algebra, &algebra.parse_list(generators).unwrap(), Side::Both).unwrap();
    task.loaded(method, 0, &Watch::new(&options())).unwrap()
}

/// The basis, and the number of terms that were remembered on the way.
fn completed(mut engine: Box<dyn Engine>, bound: usize) -> (Vec<Polynomial>, usize) {
    let options = options();
    let watch = Watch::new(&options);
    engine.complete(bound, &watch).unwrap();
    (engine.rules(&engine.ascending(&watch).unwrap(), false, &watch).unwrap(), engine.footprint())
}

fn takes_a_shorter_way(ring: (&str, &str), generators: &str, bound: usize) {
    let [(basis, memory), (expected, exact_memory)] =
        [Method::QUIET, EXACT].map(|method| completed(loaded(ring, generators, method), bound));
    assert!(basis == expected, "another basis over {}", ring.0);
    assert!(2 * memory < exact_memory, "{memory} terms against {exact_memory} over {}", ring.0);
}

#[test]
fn long_coefficients_never_reach_the_normal_forms_of_long_words() {
    let sklyanin = "2*x*y+3*y*x+5*z*z, 2*y*z+3*z*y+5*x*x, 2*z*x+3*x*z+5*y*y";
    takes_a_shorter_way(("QQ", "x,y,z"), sklyanin, 13);
    let quadrics =
        "x*x+3*x*y-7*x*z+2*y*x+9*y*y-y*z+4*z*x+5*z*z, x*y+8*x*z-6*y*x+y*z+3*z*x-2*z*y+7*z*z";
    takes_a_shorter_way(("QQ", "x,y,z"), quadrics, 8);
}

#[test]
fn lie_relations_spare_the_rows_that_reduce_to_zero() {
    let f4 = "a*a*b-2*a*b*a+b*a*a, a*b*b-2*b*a*b+b*b*a, b*b*c-2*b*c*b+c*b*b, c*c*d-2*c*d*c+d*c*c,
        c*d*d-2*d*c*d+d*d*c, b*c*c*c-3*c*b*c*c+3*c*c*b*c-c*c*c*b, a*c-c*a, a*d-d*a, b*d-d*b";
    for domain in ["QQ", "GF(32003)"] {
        takes_a_shorter_way((domain, "a,b,c,d"), f4, 14);
    }
}

#[test]
fn a_late_generator_that_is_no_lie_element_is_not_lost() {
    let heisenberg = "x*x*x*y-3*x*x*y*x+3*x*y*x*x-y*x*x*x, x*y*y*y-3*y*x*y*y+3*y*y*x*y-y*y*y*x";
    // The leading word of the second is a Lyndon word.
    for late in ["y^13", "x^12*y-2*y^13"] {
        let generators = format!("{heisenberg}, {late}");
        let [basis, expected] = [Method::QUIET, EXACT]
            .map(|method| completed(loaded(("GF(101)", "x,y"), &generators, method), 15).0);
        assert!(basis == expected, "{late}");
    }
}

#[test]
fn over_a_field_the_loop_does_not_return_to_the_level_of_a_new_rule() {
    let (mut engine, options) = (loaded(("QQ", "x,y"), "x*x-y*y", EXACT), options());
    while engine.leads().live().is_empty() {
        engine.step(9, &Watch::new(&options)).unwrap();
    }
    assert_eq!(engine.level(), 3);
}

#[test]
fn over_the_integers_the_criteria_see_a_tail_that_has_vanished_since() {
    let mut engine = loaded(("ZZ", "x,y,z"), "2*x*x+y, z^3-y, z^3", EXACT);
    engine.complete(9, &Watch::new(&options())).unwrap();
    assert!(engine.is_complete() && engine.level() < 9);
}

/// Linear forms in three letters that wait for a round.
struct Forms {
    system: System<Rationals>,
    pending: Vec<Pending<Int>>,
    jobs: Vec<(u32, Job)>,
}

impl Forms {
    fn new(rows: &[[&Int; 3]]) -> Self {
        let system = System::new(Rationals {}, WordOrder::plain(3), true);
        let waiting = |values: &[&Int; 3]| {
            let terms = (0..).zip(values).filter(|(_, value)| !value.is_zero());
            let mut terms = terms
                .map(|(x, &value)| Entry { index: system.words.pack([x]), value: value.clone() });
            let Entry { index: word, value: lead } = terms.next().unwrap();
            let element = Element { word, row: Row { lead, tail: terms.collect(), origin: None } };
            Pending { level: 1, element, was: None, weight: 0 }
        };
        let jobs = (0..rows.len()).map(|index| (0, Job::Pending(index))).collect();
        Self { pending: rows.iter().map(waiting).collect(), jobs, system }
    }

    fn resolver(&self) -> Resolver<'_, Rationals> {
        let licence = Licence { exact: true, bits: usize::MAX };
        Resolver { system: &self.system, pending: &self.pending, licence, primes_to: None }
    }
}

#[test]
fn the_witness_confirms_the_echelon_form_and_nothing_near_it() {
    let [a, b, c] = [3, 5, 7].map(|n| Int::from(Integer::from(Integer::u_pow_u(n, 200))));
    let (forms, options) = (Forms::new(&[[&a, &b, &c], [&b, &c, &a], [&a, &b, &c]]), options());
    let (resolver, watch) = (forms.resolver(), Watch::new(&options));
    let confirms = |candidates: &[_], words| {
        let mut witness = Witness::new(&forms.system, &watch).unwrap();
        witness.confirms((&resolver, &forms.jobs), candidates, words, &watch).unwrap()
    };
    let mut found = resolver.resolve(&forms.jobs, &watch).unwrap().echelon.elements;
    assert!(found.len() == 2 && confirms(&found, 2.0));
    assert!(!confirms(&found[..1], 2.0) && !confirms(&found[1..], 2.0) && !confirms(&[], 2.0));
    assert!(!confirms(&found, 120.0), "with so many words, no prime gives the certainty");
    found[1].row.tail[0].value.add_product(&Int::ONE, &Int::ONE);
    assert!(!confirms(&found, 2.0));
}

#[test]
fn rounds_that_are_built_against_the_primes_come_out_right() {
    let options = options();
    let mut primes = Primes::random(&Watch::new(&options)).unwrap();
    let mut product = |count| (0..count).map(|_| Integer::from(primes.draw())).product::<Integer>();
    // The prime that picks the rows, one of the first batch, the rest of it, and many batches.
    let unlucky = [1, 1, 15, 160].map(|count| Int::from(product(count)));
    let (zero, one) = (&Int::ZERO, &Int::ONE);
    for n in unlucky.iter().chain([&unlucky[1].mul(&unlucky[2])]) {
        let cases: [&[_]; 4] = [
            &[[one, n, one]],
            &[[n, one, one]],
            &[[one, n, zero], [one, zero, zero]],
            &[[one, n, one], [one, zero, zero]],
        ];
        for forms in cases.map(Forms::new) {
            let (resolver, watch) = (forms.resolver(), Watch::new(&options));
            let round = Round { jobs: &forms.jobs, level: 1 };
            let guided = Multimodular::Working(None).resolve(&resolver, round, &watch);
            let [found, expected] =
                [guided, resolver.resolve(&forms.jobs, &watch)].map(|outcome| {
                    let terms = |f: Element<Int>| {
                        (Vec::from_iter(f.words()), f.row.values().cloned().collect())
                    };
                    outcome
                        .unwrap()
                        .echelon
                        .elements
                        .into_iter()
                        .map(terms)
                        .collect::<Vec<(_, Vec<_>)>>()
                });
            assert_eq!(found, expected);
        }
    }
}
