//! Lists trivial syzygies, for hosts that go on computing in the module of syzygies.
//!
//! For two combinations a and b with the values f and g, and any word w, `f·w·b - a·w·g` is one. A
//! reducible w gives nothing new, but the normal words are mostly exponentially many. So this lists
//! those of the generators with the empty word, and others from the shortest up while they are few.

use super::room::Room;
use crate::automaton::{Leads, RuleId, State};
use crate::coefficients::Domain;
use crate::completion::Task;
use crate::control::{Allowance, Side, Watch};
use crate::error::Result;
use crate::operations::Basis;
use crate::operations::turns::MOMENT;
use crate::polynomials::{Cofactors, Polynomial, Summand};
use crate::words::Letter;

/// The most summands in those that are listed while they are few.
const FEW: usize = 1 << 13;

/// An element of the ideal, with its cofactors. Those of an untracked generator are zero.
struct Factor {
    value: Polynomial,
    cofactors: Cofactors,
}

/// `basis` is the completion of the task, if there is one.
pub fn syzygies(
    task: &Task,
    tracked: usize,
    basis: Option<&Basis>,
    room: &Room,
    watch: &Watch,
) -> Result<Vec<Cofactors>> {
    if task.side != Side::Both || task.is_about_vectors() {
        return Ok(Vec::new());
    }
    let mut list =
        List { domain: task.algebra.domain(), room, watch, found: Vec::new(), left: usize::MAX };
    let mut factors = generators(task, tracked);
    list.add_all(&factors, 0, &[], room.bound)?;
    let Some(basis) = basis else { return Ok(list.found) };

    list.left = FEW;
    let given = factors.len();
    Allowance(16 * MOMENT).spend(|| add_elements(basis, room, &mut factors, watch))?;
    list.add_all(&factors, given, &[], room.bound)?;

    let (engine, degree) = (basis.engine(), degree(task, Some(basis), room));
    let shortest = factors[..given].iter().map(|factor| factor.value.length()).min().unwrap_or(0);
    let mut words = vec![(Vec::new(), State::START)];
    for _ in 0..degree.saturating_sub(2 * shortest) {
        if list.left == 0 || words.is_empty() || words.len() * task.algebra.variables() > FEW {
            break;
        }
        words = longer(&words, task.algebra.variables(), engine.leads());
        words.iter().try_for_each(|(word, _)| list.add_all(&factors[..given], 0, word, degree))?;
    }
    Ok(list.found)
}

/// The degree up to which they are listed with words other than the empty one. For graded input
/// over a field, no completion meets longer words, whatever its method.
pub fn degree(task: &Task, basis: Option<&Basis>, room: &Room) -> usize {
    if !task.algebra.domain().is_field() {
        return room.bound;
    }
    let longest_lead = basis.filter(|_| task.is_graded).and_then(|basis| {
        let engine = basis.engine();
        engine.leads().live().iter().map(|&rule| engine.leads()[rule].word.len()).max()
    });
    room.bound.min(2 * room.lengths.iter().copied().chain(longest_lead).max().unwrap_or(0))
}

fn generators(task: &Task, tracked: usize) -> Vec<Factor> {
    let factor = |(index, f): (usize, &Polynomial)| {
        let mut cofactors = Cofactors::default();
        if index < tracked {
            cofactors.push(task.algebra.domain().one(), &[], index, &[]);
        }
        Factor { value: f.clone(), cofactors }
    };
    task.generators.iter().enumerate().filter(|(_, f)| !f.is_zero()).map(factor).collect()
}

/// Appends the elements of the basis that are short enough to stand beside another, and are not
/// just generators.
fn add_elements(
    basis: &Basis,
    room: &Room,
    factors: &mut Vec<Factor>,
    watch: &Watch,
) -> Result<()> {
    let engine = basis.engine();
    let length = |rule: RuleId| engine.leads()[rule].word.len();
    let mut rules = engine.ascending(watch)?;
    let shortest = rules.iter().map(|&rule| length(rule)).min().unwrap_or(0);
    rules.retain(|&rule| length(rule) + shortest <= room.bound);
    for rule in rules {
        let cofactors = engine.cofactors(&engine.origins(&[rule], true), watch)?.remove(0);
        let value = engine.rules(&[rule], true, watch)?.remove(0);
        let is_generator = |factor: &Factor| factor.value == value;
        if !value.is_zero()
            && cofactors.length() <= room.length
            && !factors.iter().any(is_generator)
        {
            factors.push(Factor { value, cofactors });
        }
    }
    Ok(())
}

/// The words with one more letter that hold no leading word with the coefficient 1.
fn longer(
    words: &[(Vec<Letter>, State)],
    variables: usize,
    leads: &Leads,
) -> Vec<(Vec<Letter>, State)> {
    let (automaton, mut longer) = (leads.automaton(), Vec::new());
    for (word, state) in words {
        for x in 0..variables as Letter {
            let state = automaton.next(*state, x);
            if !automaton.matches(state).any(|m| leads[RuleId(m.pattern)].coefficient.is_one()) {
                longer.push(([&word[..], &[x]].concat(), state));
            }
        }
    }
    longer
}

struct List<'a> {
    domain: &'a Domain,
    room: &'a Room,
    watch: &'a Watch<'a>,
    found: Vec<Cofactors>,
    /// How many more summands there may be.
    left: usize,
}

impl List<'_> {
    /// Adds those with this word in which a factor from `first` on takes part, up to a length.
    fn add_all(
        &mut self,
        factors: &[Factor],
        first: usize,
        word: &[Letter],
        bound: usize,
    ) -> Result<()> {
        let lengths: Vec<_> = factors.iter().map(|factor| factor.value.length()).collect();
        for later in first..factors.len() {
            self.watch.tick(4 * later)?;
            for earlier in
                (0..=later).filter(|&i| lengths[i] + word.len() + lengths[later] <= bound)
            {
                self.add(&factors[earlier], word, &factors[later])?;
                if earlier != later {
                    self.add(&factors[later], word, &factors[earlier])?;
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, a: &Factor, word: &[Letter], b: &Factor) -> Result<()> {
        let size =
            a.value.term_count() * b.cofactors.count() + a.cofactors.count() * b.value.term_count();
        self.left = self.left.saturating_sub(size);
        if self.left == 0 || size == 0 {
            return Ok(());
        }
        let domain = self.domain;
        let before = a.value.terms().flat_map(|t| {
            b.cofactors.views().map(move |s| Summand {
                coefficient: domain.mul(t.coefficient, s.coefficient),
                left: [t.word, word, s.left].concat(),
                generator: s.generator,
                right: s.right.into(),
            })
        });
        let after = b.value.terms().flat_map(|t| {
            a.cofactors.views().map(move |s| Summand {
                coefficient: domain.neg(&domain.mul(t.coefficient, s.coefficient)),
                left: s.left.into(),
                generator: s.generator,
                right: [s.right, word, t.word].concat(),
            })
        });
        let syzygy = Cofactors::collect(before.chain(after), domain, self.watch)?;
        self.found.extend((syzygy.length() <= self.room.length).then_some(syzygy));
        Ok(())
    }
}
