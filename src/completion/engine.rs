//! A completion in terms of polynomials, whatever its coefficients.

use std::num::NonZeroU32;

use super::Task;
use super::encoding::Decoder;
use super::frame::Frame;
use super::remote::Crew;
use super::resolving::Job;
use super::saving::{Head, Relation};
use super::state::Completion;
use crate::automaton::{Leads, RuleId};
use crate::coefficients::{Domain, Entry, Number};
use crate::control::checkpoint::{Key, Reader};
use crate::control::{Allowance, Checkpoint, Options, Watch};
use crate::error::Result;
use crate::pairs::Alphabet;
use crate::polynomials::{Cofactors, Polynomial};
use crate::reduction::{
    Derivation, Eliminate, Expansion, Multiple, Origin, Recipe, Reducer, Row, System, Weighted,
};
use crate::words::{Letter, Shift};

/// An ambiguity that the rules do not resolve.
pub struct Unresolved {
    pub word: Vec<Letter>,
    /// Two rules, and where their leading words start.
    pub rules: [(RuleId, usize); 2],
    pub remainder: Polynomial,
}

/// What is left of a polynomial under reduction.
#[derive(Clone)]
pub struct Remainder {
    pub rest: Polynomial,
    /// Stands for what has been subtracted.
    pub origin: Origin,
}

/// An entry of the record, in the caller's terms.
pub enum Step {
    Generator(usize),
    /// A relation, if these are tracked. The modulus of ZZ/m follows those of the algebra.
    Relation(usize),
    /// Multiples of earlier entries, over a divisor.
    Combination(Vec<(Number, NonZeroU32, Shift)>, Option<Number>),
}

/// Rules under completion. Polynomials that come in are elements of the algebra.
///
/// With `integral`, rules over QQ are given as primitive polynomials, not as monic ones.
pub trait Engine: Send + Sync {
    /// Queues relations, which apply inside every word.
    fn add_relations(&mut self, relations: &[Polynomial], watch: &Watch) -> Result<()>;
    /// Queues generators. Cofactors and syzygies are in terms of the first `tracked` of them.
    fn add(&mut self, generators: &[Polynomial], tracked: usize, watch: &Watch) -> Result<()>;
    /// Makes rules of non-zero polynomials as they are, numbered from `leads().next_id()` on.
    fn assume(&mut self, elements: &[&Polynomial], bound: usize, watch: &Watch) -> Result<()>;
    /// Before a completion of `task`, which is all that it was given, to the last of `bounds` after
    /// the others: takes up the checkpoint and the other ranks. Returns whether the rules are new.
    fn prepare(&mut self, task: &Task, bounds: &[usize], watch: &Watch) -> Result<bool>;
    fn complete(&mut self, bound: usize, watch: &Watch) -> Result<()>;
    /// Does one round of that. Returns whether more may be due.
    fn step(&mut self, bound: usize, watch: &Watch) -> Result<bool>;
    /// After the last such round, or a stop: brings the checkpoint up to date.
    fn keep(&mut self, watch: &Watch) -> Result<()>;
    /// Writes the state after those completions to a file of its own.
    fn save(&self, of: (&Task, &[usize]), file: &Checkpoint, watch: &Watch) -> Result<()>;
    /// Takes over a state that was saved for this task, with the bound of its own run. Returns
    /// whether more is due.
    fn load(&mut self, task: &Task, state: (Head, Reader), watch: &Watch) -> Result<bool>;
    /// On a rank other than 0: acts on a message of some kind, and returns the answer.
    fn serve(&mut self, kind: u8, input: &mut Decoder, watch: &Watch) -> Result<Vec<u8>>;
    /// Drops all that is remembered about words.
    fn forget(&mut self);

    /// Below this level, all is resolved.
    fn level(&self) -> usize;
    /// Whether completion has found all to be resolved, at every level.
    fn is_complete(&self) -> bool;
    /// Whether the rules, if they are a basis up to the bound, are a whole one.
    fn ends_at(&self, bound: usize, watch: &Watch) -> Result<bool>;
    /// The first ambiguity up to the bound that the rules do not resolve.
    fn unresolved(&self, bound: usize, watch: &Watch) -> Result<Option<Unresolved>>;
    /// The number of remembered terms and long words.
    fn footprint(&self) -> usize;

    fn alphabet(&self) -> Alphabet;
    fn leads(&self) -> &Leads;
    /// The rules in force, by ascending leading word.
    fn ascending(&self, watch: &Watch) -> Result<Vec<RuleId>>;
    fn term_count(&self, rule: RuleId) -> usize;
    fn rules(&self, rules: &[RuleId], integral: bool, watch: &Watch) -> Result<Vec<Polynomial>>;
    fn normal_forms(&self, polynomials: &[&Polynomial], watch: &Watch) -> Result<Vec<Polynomial>>;

    /// How rules arose from the tracked generators.
    fn origins(&self, rules: &[RuleId], integral: bool) -> Vec<Origin>;
    /// How zero did. Some of these may cancel out, and some be equal.
    fn syzygies(&self) -> &[Origin];
    /// Takes remainders on to their normal forms under the present rules.
    fn reduce_further(&self, remainders: &[&Remainder], watch: &Watch) -> Result<Vec<Remainder>>;
    /// The combinations of the tracked generators that origins stand for.
    fn cofactors(&self, origins: &[Origin], watch: &Watch) -> Result<Vec<Cofactors>>;
    /// Upper bounds on [`Cofactors::degree`] for these, found without expanding them.
    fn degrees(&self, origins: &[Origin], lengths: &[usize], watch: &Watch) -> Result<Vec<usize>>;
    /// All that was divided by on the way to these.
    fn divisors(&self, origins: &[Origin], watch: &Watch) -> Result<Vec<Number>>;
    /// Reports the entries of the record that these rest on, each after all those that it uses.
    fn replay(
        &self,
        origins: &[Origin],
        report: &mut dyn FnMut(NonZeroU32, Step) -> Result<()>,
        watch: &Watch,
    ) -> Result<()>;
}

pub struct Framed<R: Eliminate> {
    completion: Completion<R>,
    frame: Frame,
}

impl<R: Eliminate> Framed<R> {
    pub fn new(completion: Completion<R>, frame: Frame) -> Self {
        Self { completion, frame }
    }

    /// `task` for each item, on several threads.
    fn each<'a, I: Sync, T: Send>(
        &'a self,
        items: &[I],
        watch: &'a Watch<'a>,
        task: impl Fn(&I, &mut Reducer<'a, R>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let scratch = || Reducer::new(&self.completion.system, watch);
        watch.map(items.len(), scratch, |reducer, index| task(&items[index], reducer))
    }

    /// The origin of a row that is divided by a unit.
    fn divided(&self, origin: Origin, unit: R::Elem) -> Origin {
        let (system, mut recipe) = (&self.completion.system, Recipe::default());
        recipe.add(&system.ring.one(), origin, Shift::None);
        system.trace.record(recipe, Some(unit))
    }

    /// The ambiguity of a job, if this row of it does not reduce to zero.
    fn failure(
        &self,
        job: Job,
        Multiple { word, row, shift }: Multiple<R::Elem>,
        reducer: &mut Reducer<R>,
        watch: &Watch,
    ) -> Result<Option<Unresolved>> {
        let (system, leads) = (&self.completion.system, self.leads());
        let mut terms = row.tail.to_vec();
        let shifted = system.words.shifter(shift);
        for entry in &mut terms {
            entry.index = shifted(entry.index);
        }
        terms.push(Entry { index: word, value: row.lead.clone() });
        let whole = Row { lead: system.ring.one(), tail: terms.into(), origin: None };
        let rest = reducer.reduce_tail(&whole, Shift::None)?;
        if rest.tail.is_empty() {
            return Ok(None);
        }
        let (words, mut letters) = (&system.words, system.words.letters(word));
        let whole = |rule| (rule, letters.len());
        let rival = match (job, shift) {
            (Job::Pending(index), _) => self.completion.pending[index].was.map(whole),
            (Job::Critical(_, rule), Shift::None) => rule.map(whole),
            (_, Shift::Right(_)) => leads.divisor(words.split_last(word).0, words),
            (_, Shift::Left(_)) => {
                leads.divisor(words.split_first(word).1, words).map(|(rule, end)| (rule, end + 1))
            }
        };
        let rules = [leads.divisor(word, words), rival].map(|found| {
            let (rule, end) = found.expect("an ambiguity has two rules");
            (rule, self.frame.export_place(&letters, end - leads[rule].word.len()..end))
        });
        let remainder = self.frame.export((None, &rest), false, system, watch)?;
        Ok(Some(Unresolved {
            word: self.frame.export_word(&mut letters).to_vec(),
            rules,
            remainder,
        }))
    }
}

impl<R: Eliminate> Engine for Framed<R> {
    fn add_relations(&mut self, relations: &[Polynomial], watch: &Watch) -> Result<()> {
        for f in relations {
            let Completion { system, method, context, .. } = &mut self.completion;
            let origin = if method.tracks_relations { system.trace.generator(0) } else { None };
            context.relations.extend(origin.map(Some));
            let element = self.frame.import((f, true), origin, system, watch)?;
            element.into_iter().for_each(|element| self.completion.add(element));
        }
        Ok(())
    }

    fn add(&mut self, generators: &[Polynomial], tracked: usize, watch: &Watch) -> Result<()> {
        self.completion.context.tracked = tracked;
        for (index, f) in generators.iter().enumerate() {
            let system = &self.completion.system;
            let origin = if index < tracked { system.trace.generator(index) } else { None };
            match self.frame.import((f, false), origin, system, watch)? {
                Some(element) => self.completion.add(element),
                None => self.completion.syzygies.push(origin),
            }
        }
        Ok(())
    }

    fn assume(&mut self, elements: &[&Polynomial], bound: usize, watch: &Watch) -> Result<()> {
        let import = |&f| self.frame.import((f, false), None, &self.completion.system, watch);
        let elements = elements.iter().map(import).filter_map(Result::transpose);
        let elements = elements.collect::<Result<_>>()?;
        self.completion.assume(elements, bound, watch)
    }

    fn complete(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        let outcome = self.completion.complete(bound, watch);
        self.keep(watch).and(outcome)
    }

    fn prepare(&mut self, task: &Task, bounds: &[usize], watch: &Watch) -> Result<bool> {
        let (Options { checkpoint, network, .. }, completion) =
            (watch.options, &mut self.completion);
        if checkpoint.is_none() && network.is_none() || Allowance::is_running() {
            return Ok(false);
        }
        completion.context.goes_by_degree = bounds.iter().all(|&bound| task.goes_by_degree(bound));
        if network.is_some() && completion.is_canonical() && completion.context.crew.is_none() {
            completion.context.crew = Some(Crew::new(task, completion.method)?);
        }
        let Some(checkpoint) = checkpoint else { return Ok(false) };
        completion
            .resume(checkpoint, (task, bounds), watch)
            .map_err(|error| checkpoint.blame(error))
    }

    fn keep(&mut self, watch: &Watch) -> Result<()> {
        self.completion.keep(watch)
    }

    fn save(
        &self,
        (task, bounds): (&Task, &[usize]),
        file: &Checkpoint,
        watch: &Watch,
    ) -> Result<()> {
        let key = Key {
            problem: task.problem()?,
            purpose: self.completion.purpose(task, bounds).encoded(),
        };
        file.save(
            &key,
            &|writer| self.completion.write(bounds[bounds.len() - 1], writer, watch),
            watch,
        )
    }

    fn load(&mut self, task: &Task, state: (Head, Reader), watch: &Watch) -> Result<bool> {
        let bound = state.0.bound.unwrap_or(usize::MAX);
        self.completion.adopt(state, Relation::Stage, task, bound, watch)?;
        self.completion.conclude(bound, watch)
    }

    fn serve(&mut self, kind: u8, input: &mut Decoder, watch: &Watch) -> Result<Vec<u8>> {
        self.completion.serve(kind, input, watch)
    }

    fn step(&mut self, bound: usize, watch: &Watch) -> Result<bool> {
        self.completion.step(bound, watch)
    }

    fn forget(&mut self) {
        self.completion.forget();
    }

    fn level(&self) -> usize {
        self.completion.level()
    }

    fn is_complete(&self) -> bool {
        self.completion.is_complete()
    }

    fn ends_at(&self, bound: usize, watch: &Watch) -> Result<bool> {
        Ok(self.completion.pending.iter().all(|pending| pending.level <= bound)
            && !self.completion.search().any_beyond(bound, watch)?)
    }

    fn unresolved(&self, bound: usize, watch: &Watch) -> Result<Option<Unresolved>> {
        for level in 0..=bound {
            let jobs = self.completion.jobs(level, watch)?;
            let failures = self.each(&jobs, watch, |&job, reducer| {
                let mut rows = Vec::new();
                self.completion.resolver().rows(job, &mut rows, reducer)?;
                let failures = rows.into_iter().map(|row| self.failure(job, row, reducer, watch));
                failures.filter_map(Result::transpose).next().transpose()
            })?;
            let failure = failures.into_iter().flatten().next();
            if failure.is_some() || self.ends_at(level, watch)? {
                return Ok(failure);
            }
        }
        Ok(None)
    }

    fn footprint(&self) -> usize {
        self.completion.system.footprint()
    }

    fn alphabet(&self) -> Alphabet {
        self.frame.alphabet
    }

    fn leads(&self) -> &Leads {
        self.completion.system.leads()
    }

    fn ascending(&self, watch: &Watch) -> Result<Vec<RuleId>> {
        let (system, rules) = (&self.completion.system, self.leads().live());
        let words: Vec<_> = rules.iter().map(|&rule| system.rule(rule).word).collect();
        let order = system.words.descending(&words, watch)?;
        Ok(order.into_iter().rev().map(|index| rules[index as usize]).collect())
    }

    fn term_count(&self, rule: RuleId) -> usize {
        1 + self.completion.system.rule(rule).row.tail.len()
    }

    fn rules(&self, rules: &[RuleId], integral: bool, watch: &Watch) -> Result<Vec<Polynomial>> {
        let (system, integral) = (&self.completion.system, self.frame.is_integral(integral));
        self.each(rules, watch, |&rule, _| {
            let rule = system.rule(rule);
            self.frame.export((Some(rule.word), &rule.row), integral, system, watch)
        })
    }

    fn normal_forms(&self, polynomials: &[&Polynomial], watch: &Watch) -> Result<Vec<Polynomial>> {
        let system = &self.completion.system;
        self.each(polynomials, watch, |f, reducer| {
            let fraction = self.frame.import_fraction((f, false), system, watch)?;
            self.frame.export(
                (None, &reducer.reduce_tail(&fraction, Shift::None)?),
                false,
                system,
                watch,
            )
        })
    }

    fn origins(&self, rules: &[RuleId], integral: bool) -> Vec<Origin> {
        let (system, integral) = (&self.completion.system, self.frame.is_integral(integral));
        let origin = |row: &Row<R::Elem>| match integral {
            true => row.origin,
            false => self.divided(row.origin, row.lead.clone()),
        };
        rules.iter().map(|&rule| origin(&system.rule(rule).row)).collect()
    }

    fn syzygies(&self) -> &[Origin] {
        &self.completion.syzygies
    }

    fn reduce_further(&self, remainders: &[&Remainder], watch: &Watch) -> Result<Vec<Remainder>> {
        let system = &self.completion.system;
        self.each(remainders, watch, |Remainder { rest, origin }, reducer| {
            // A row's origin stands for what was added to `lead` times the first polynomial.
            let mut row = self.frame.import_fraction((rest, false), system, watch)?;
            let mut recipe = Recipe::default();
            recipe.add(&system.ring.neg(row.lead.clone()), *origin, Shift::None);
            row.origin = system.trace.record(recipe, None);
            let row = reducer.reduce_tail(&row, Shift::None)?;
            let rest = self.frame.export((None, &row), false, system, watch)?;
            Ok(Remainder { rest, origin: self.divided(row.origin, system.ring.neg(row.lead)) })
        })
    }

    fn cofactors(&self, origins: &[Origin], watch: &Watch) -> Result<Vec<Cofactors>> {
        let system = &self.completion.system;
        let modulus = match &self.frame.domain {
            Domain::IntegersMod(m) => system.ring.import([m.clone().into()].iter(), watch)?.0.pop(),
            _ => None,
        };
        let scratch = || Expansion::new(system, modulus.clone(), watch);
        watch.map(origins.len(), scratch, |expansion, index| {
            let mut sum = Cofactors::default();
            let report =
                |summand: Weighted<_>| self.frame.export_summand(summand, &system.ring, &mut sum);
            expansion.expand(origins[index], report).map(|()| sum)
        })
    }

    fn degrees(&self, origins: &[Origin], lengths: &[usize], watch: &Watch) -> Result<Vec<usize>> {
        self.completion.system.trace.degrees(origins, lengths, watch)
    }

    fn divisors(&self, origins: &[Origin], watch: &Watch) -> Result<Vec<Number>> {
        let System { ring, trace, .. } = &self.completion.system;
        Ok(trace.divisors(origins, watch)?.into_iter().map(|c| ring.export(c)).collect())
    }

    fn replay(
        &self,
        origins: &[Origin],
        report: &mut dyn FnMut(NonZeroU32, Step) -> Result<()>,
        watch: &Watch,
    ) -> Result<()> {
        let System { ring, trace, .. } = &self.completion.system;
        for (origin, derivation) in trace.ancestors(origins, watch)?.into_iter().rev() {
            let step = match derivation {
                Derivation::Generator(index) => {
                    (self.completion.context.relations.binary_search(&Some(origin)))
                        .map_or(Step::Generator(*index), Step::Relation)
                }
                Derivation::Combination { summands, divisor } => {
                    let summands = summands.iter().map(|(factor, origin, shift)| {
                        (ring.export(factor), *origin, self.frame.export_shift(*shift))
                    });
                    Step::Combination(summands.collect(), divisor.as_ref().map(|c| ring.export(c)))
                }
            };
            report(origin, step)?;
        }
        Ok(())
    }
}
