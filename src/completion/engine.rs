//! A completion in terms of polynomials, whatever its coefficients.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::frame::Frame;
use super::rounds::{Completion, Job};
use crate::automaton::{Leads, RuleId};
use crate::coefficients::{Domain, Entry};
use crate::control::Watch;
use crate::error::{Error, ErrorKind, Result};
use crate::pairs::Alphabet;
use crate::polynomials::{Cofactors, Polynomial};
use crate::reduction::{Eliminate, Expansion, Multiple, Origin, Reducer, Row, Weighted};
use crate::words::{Letter, Shift};

/// An ambiguity that the rules do not resolve.
pub struct Unresolved {
    pub word: Vec<Letter>,
    /// Two rules, and where their leading words start.
    pub rules: [(RuleId, usize); 2],
    pub remainder: Polynomial,
}

/// How much work an expansion into cofactors may take.
#[derive(Clone, Copy)]
pub struct Effort {
    is_modest: bool,
}

/// Marks the error with which a modest expansion gives up.
struct TooCostly;

impl Effort {
    pub const ANY: Self = Self { is_modest: false };

    /// What `expand` finds with work in proportion to that of the completion, if that suffices.
    pub fn modestly<T>(expand: impl FnOnce(Self) -> Result<T>) -> Result<Option<T>> {
        expand(Self { is_modest: true })
            .map(Some)
            .or_else(|mut error| error.take_salvage().map(|TooCostly| None).ok_or(error))
    }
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
    fn complete(&mut self, bound: usize, watch: &Watch) -> Result<()>;
    /// Drops all that is remembered about words.
    fn forget(&mut self);

    /// Below this level, all is resolved.
    fn level(&self) -> usize;
    /// Whether completion has found all to be resolved, at every level.
    fn is_complete(&self) -> bool;
    /// Whether some element is shorter than the products that it came from.
    fn has_fallen(&self) -> bool;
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
    fn rules(&self, rules: &[RuleId], integral: bool, watch: &Watch) -> Result<Vec<Polynomial>>;
    fn cofactors(
        &self,
        rules: &[RuleId],
        integral: bool,
        effort: Effort,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>>;
    /// Some may be zero, and some equal.
    fn syzygies(&self, effort: Effort, watch: &Watch) -> Result<Vec<Cofactors>>;

    fn normal_forms(&self, polynomials: &[&Polynomial], watch: &Watch) -> Result<Vec<Polynomial>>;
    /// The cofactors of polynomials that reduce to zero.
    fn lift(
        &self,
        members: &[&Polynomial],
        effort: Effort,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>>;
}

pub struct Framed<R: Eliminate> {
    completion: Completion<R>,
    frame: Frame,
}

impl<R: Eliminate> Framed<R> {
    pub fn new(completion: Completion<R>, frame: Frame) -> Self {
        Self { completion, frame }
    }

    /// A caller's field may be used on the caller's thread only.
    fn confine(&self, watch: &Watch) {
        if matches!(self.frame.domain, Domain::Foreign(_)) {
            watch.stay_on_caller();
        }
    }

    /// `task` for each item, on several threads.
    fn each<'a, I: Sync, T: Send>(
        &'a self,
        items: &[I],
        watch: &'a Watch<'a>,
        task: impl Fn(&I, &mut Reducer<'a, R>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.confine(watch);
        let scratch = || Reducer::new(&self.completion.system, watch);
        watch.map(items.len(), scratch, |reducer, index| task(&items[index], reducer))
    }

    /// The normal form of `f`, as a tail over a lead.
    fn reduce(
        &self,
        f: &Polynomial,
        reducer: &mut Reducer<R>,
        watch: &Watch,
    ) -> Result<Row<R::Elem>> {
        let fraction = self.frame.import_fraction((f, false), &self.completion.system, watch)?;
        reducer.reduce_tail(&fraction, Shift::None)
    }

    /// The cofactors of the rows with these origins, each divided by a unit.
    fn expand(
        &self,
        rows: &[(Origin, R::Elem)],
        effort: Effort,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>> {
        self.confine(watch);
        let system = &self.completion.system;
        let modulus = match &self.frame.domain {
            Domain::IntegersMod(m) => system.ring.import([m.clone().into()].iter(), watch)?.0.pop(),
            _ => None,
        };
        let scratch = || Expansion::new(system, modulus.clone(), watch);
        let (spent, budget) =
            (AtomicUsize::new(0), (1 << 18) + 64 * system.trace.derivations().count());
        let spend = |work| match effort.is_modest && spent.fetch_add(work, Relaxed) + work > budget
        {
            true => Err(Error::new(ErrorKind::Internal, "too costly").with_salvage(TooCostly)),
            false => Ok(()),
        };
        watch.map(rows.len(), scratch, |expansion, index| {
            let ((origin, divisor), mut sum) = (rows[index].clone(), Cofactors::default());
            let report =
                |summand: Weighted<_>| self.frame.export_summand(summand, &system.ring, &mut sum);
            expansion.expand(origin, divisor, report, spend).map(|()| sum)
        })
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
        self.confine(watch);
        for f in relations {
            let element = self.frame.import((f, true), None, &self.completion.system, watch)?;
            element.into_iter().for_each(|element| self.completion.add(element));
        }
        Ok(())
    }

    fn add(&mut self, generators: &[Polynomial], tracked: usize, watch: &Watch) -> Result<()> {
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
        self.completion.insert(elements, bound, watch)
    }

    fn complete(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        self.confine(watch);
        self.completion.complete(bound, watch)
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

    fn has_fallen(&self) -> bool {
        self.completion.has_fallen
    }

    fn ends_at(&self, bound: usize, watch: &Watch) -> Result<bool> {
        Ok(self.completion.pending.iter().all(|pending| pending.level <= bound)
            && !self.completion.has_critical_word_beyond(bound, watch)?)
    }

    fn unresolved(&self, bound: usize, watch: &Watch) -> Result<Option<Unresolved>> {
        self.confine(watch);
        for level in 0..=bound {
            let jobs = self.completion.jobs(level, RuleId::default(), watch)?;
            let failures = self.each(&jobs, watch, |&(_, job), reducer| {
                let mut rows = Vec::new();
                self.completion.rows(job, &mut rows, reducer)?;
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

    fn rules(&self, rules: &[RuleId], integral: bool, watch: &Watch) -> Result<Vec<Polynomial>> {
        let (system, integral) = (&self.completion.system, self.frame.is_integral(integral));
        self.each(rules, watch, |&rule, _| {
            let rule = system.rule(rule);
            self.frame.export((Some(rule.word), &rule.row), integral, system, watch)
        })
    }

    fn cofactors(
        &self,
        rules: &[RuleId],
        integral: bool,
        effort: Effort,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>> {
        let (system, integral) = (&self.completion.system, self.frame.is_integral(integral));
        let rows = rules
            .iter()
            .map(|&rule| &system.rule(rule).row)
            .map(|row| (row.origin, if integral { system.ring.one() } else { row.lead.clone() }));
        self.expand(&rows.collect::<Vec<_>>(), effort, watch)
    }

    fn syzygies(&self, effort: Effort, watch: &Watch) -> Result<Vec<Cofactors>> {
        let Completion { system, syzygies, .. } = &self.completion;
        self.expand(
            &syzygies.iter().map(|&s| (s, system.ring.one())).collect::<Vec<_>>(),
            effort,
            watch,
        )
    }

    fn normal_forms(&self, polynomials: &[&Polynomial], watch: &Watch) -> Result<Vec<Polynomial>> {
        self.each(polynomials, watch, |f, reducer| {
            let rest = self.reduce(f, reducer, watch)?;
            self.frame.export((None, &rest), false, &self.completion.system, watch)
        })
    }

    fn lift(
        &self,
        members: &[&Polynomial],
        effort: Effort,
        watch: &Watch,
    ) -> Result<Vec<Cofactors>> {
        let system = &self.completion.system;
        let rows = self.each(members, watch, |f, reducer| {
            let Row { lead, tail, origin } = self.reduce(f, reducer, watch)?;
            assert!(tail.is_empty(), "only members are lifted");
            // The origin accounts for what was added to `lead · f`.
            Ok((origin, system.ring.neg(lead)))
        })?;
        self.expand(&rows, effort, watch)
    }
}
