//! The completion loop. Each round resolves the critical words of one length.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::grading::Grading;
use crate::automaton::RuleId;
use crate::control::{Progress, Watch};
use crate::error::Result;
use crate::pairs::{Alphabet, Scope, Walk};
use crate::reduction::{Echelon, Element, Eliminate, Matrix, Multiple, Origin, Reducer, System};
use crate::words::{DegreeBound, Letter, Shift, Word};

/// The rules or jobs that a thread takes at a time.
const CHUNK: usize = 32;
/// With this many remembered terms, a round is taken to be long.
const LARGE: usize = 1 << 14;

/// Departures from plain completion.
#[derive(Clone, Copy, Default)]
pub struct Method {
    /// Resolve enough ambiguities to generate all syzygies, and keep these.
    pub syzygies: bool,
    /// Make no random choice.
    pub exact: bool,
    /// Only reduce the rules by one another.
    pub interreduce: bool,
    /// Report no progress.
    pub quiet: bool,
}

impl Method {
    pub const QUIET: Self = Self { syzygies: false, exact: false, interreduce: false, quiet: true };
}

/// A generator, or a rule that was retired, waiting for its round.
pub struct Pending<E> {
    pub level: usize,
    pub element: Element<E>,
    pub was: Option<RuleId>,
}

/// A source of rows for a round.
#[derive(Clone, Copy)]
pub enum Job {
    /// A critical word, and the rule that it leads if there is one.
    Critical(Word, Option<RuleId>),
    Pending(usize),
}

/// The state of a completion. An error leaves it as it was before the round.
pub struct Completion<R: Eliminate> {
    pub system: System<R>,
    pub pending: Vec<Pending<R::Elem>>,
    pub syzygies: Vec<Origin>,
    /// Critical words and relations above it are passed over.
    pub degree_bound: Option<DegreeBound>,
    /// Whether a relation was.
    lacks_relation: bool,
    alphabet: Alphabet,
    grading: Grading,
    method: Method,
    /// Below this level, all is resolved.
    level: usize,
    /// By level: the critical words that involve only rules before this one are resolved.
    done: Vec<RuleId>,
    /// Whether the tails of all rules are in normal form.
    is_tidy: bool,
    is_complete: bool,
    /// Whether a round has found an element with a shorter leading word than it started from.
    pub has_fallen: bool,
}

impl<R: Eliminate> Completion<R> {
    pub fn new(system: System<R>, alphabet: Alphabet, grading: Grading, method: Method) -> Self {
        let (pending, syzygies, level, done, is_tidy, is_complete, has_fallen) = Default::default();
        Self {
            system,
            pending,
            syzygies,
            degree_bound: None,
            lacks_relation: false,
            alphabet,
            grading,
            method,
            level,
            done,
            is_tidy,
            is_complete,
            has_fallen,
        }
    }

    pub fn level(&self) -> usize {
        self.level
    }

    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Drops all that is remembered about words.
    pub fn forget(&mut self) {
        self.system.forget(self.pending.iter_mut().map(|pending| &mut pending.element));
    }

    pub fn add(&mut self, element: Element<R::Elem>) {
        let level = self.alphabet.level(&self.system.words.letters(element.word));
        match self.admits(element.word) {
            true => self.queue(Pending { level, element, was: None }),
            false => self.lacks_relation = true,
        }
    }

    fn admits(&self, word: Word) -> bool {
        self.degree_bound.as_ref().is_none_or(|b| b.admits(&self.system.words.letters(word)))
    }

    fn is_due(&self, job: Job) -> bool {
        !matches!(job, Job::Critical(word, _) if !self.admits(word))
    }

    /// Whether the bound on the degree has left work undone up to a level.
    fn has_passed_over(&self, level: usize, watch: &Watch) -> Result<bool> {
        let mut levels = (0..=level).take_while(|_| self.degree_bound.is_some());
        levels.try_fold(self.lacks_relation, |found, level| {
            let jobs = || self.jobs(level, RuleId::default(), watch);
            Ok(found || jobs()?.iter().any(|&(_, job)| !self.is_due(job)))
        })
    }

    fn queue(&mut self, pending: Pending<R::Elem>) {
        (self.level, self.is_complete) = (self.level.min(pending.level), false);
        self.pending.push(pending);
    }

    /// Makes rules of `elements`, and goes back to the first level that they affect.
    pub fn insert(
        &mut self,
        elements: Vec<Element<R::Elem>>,
        bound: usize,
        watch: &Watch,
    ) -> Result<()> {
        let new = self.system.leads().next_id().0..;
        let new = new.take(elements.len()).map(RuleId);
        let retired = self.system.insert(elements, watch)?;
        // Over a field, a two-sided rule has critical words only above its own level.
        let gap = usize::from(!R::EUCLIDEAN && self.alphabet.anchor.is_none());
        for rule in new {
            self.level = self.level.min(self.level_of(rule) + gap);
            (self.is_tidy, self.is_complete) = (false, false);
        }
        for (rule, element) in retired {
            // Reduction may have made it longer than the bound, but it must not get lost.
            self.queue(Pending { level: self.level_of(rule).min(bound), element, was: Some(rule) });
        }
        Ok(())
    }

    fn level_of(&self, rule: RuleId) -> usize {
        self.alphabet.level(&self.system.leads()[rule].word)
    }

    /// Resolves all ambiguities up to the bound, and reduces the tails.
    pub fn complete(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        while self.step(bound, watch)? {}
        self.tidy(watch)
    }

    /// Does one round, if one is due. Returns whether more may be, up to the bound.
    pub fn step(&mut self, bound: usize, watch: &Watch) -> Result<bool> {
        if self.is_complete || self.level > bound {
            return Ok(false);
        }
        watch.check()?;
        let level = self.level;
        let found = self.round(bound, watch)?;
        // Otherwise the round has found a short element, and lower levels are due again.
        let at_front = self.level >= self.done.len();
        if at_front && self.pending.is_empty() && (found == 0 || level == bound) {
            if R::EUCLIDEAN {
                // The criteria look at tails, and must see the canonical ones.
                self.tidy(watch)?;
            }
            if !self.has_critical_word_beyond(level, watch)? {
                self.is_complete = !self.has_passed_over(level, watch)?;
                return Ok(false);
            }
        }
        Ok(self.level <= bound)
    }

    /// Returns the number of new rules.
    fn round(&mut self, bound: usize, watch: &Watch) -> Result<usize> {
        let (level, first_new) = (self.level, self.system.leads().next_id());
        let mut jobs =
            self.jobs(level, self.done.get(level).copied().unwrap_or_default(), watch)?;
        jobs.retain(|&(_, job)| self.is_due(job));
        jobs.sort_by_key(|&(degree, _)| degree);
        let mut blocks: Vec<_> = jobs.chunk_by(|a, b| a.0 == b.0).collect();
        blocks.sort_by_key(|block| Reverse(block.len()));
        let (mut elements, mut syzygies) = (Vec::new(), Vec::new());
        let resolve = |(): &mut (), index: usize| self.resolve(blocks[index], watch);
        // Blocks are the cheapest work to share, so threads are not held back for the first one.
        let is_long = blocks.len() > 1 && self.system.footprint() > LARGE;
        for echelon in watch.spread(is_long, blocks.len(), || (), resolve)? {
            elements.extend(echelon.elements);
            syzygies.extend(echelon.syzygies.into_iter().filter(|_| self.method.syzygies));
        }

        self.has_fallen |= elements.iter().any(|new| self.system.words.length(new.word) < level);
        let (new_elements, queued) = (elements.len(), self.pending.len());
        self.level += 1;
        self.insert(elements, bound, watch).inspect_err(|_| self.level = level)?;
        let retired = self.pending.split_off(queued);
        self.pending.retain(|pending| pending.level > level);
        self.pending.extend(retired);
        self.syzygies.extend(syzygies);
        self.done.resize(self.done.len().max(level + 1), RuleId::default());
        self.done[level] = first_new;
        if let Some(progress) = &watch.options.progress
            && !(jobs.is_empty() || self.method.quiet)
        {
            let elements = self.system.leads().live().len();
            progress(&Progress { length: level, pairs: jobs.len(), new_elements, elements });
        }
        Ok(new_elements)
    }

    /// What waits at a level, and its critical words that involve a rule from `since` on; each
    /// with its degree.
    pub fn jobs(&self, level: usize, since: RuleId, watch: &Watch) -> Result<Vec<(u32, Job)>> {
        let (system, leads) = (&self.system, self.system.leads());
        let mut jobs = Vec::new();
        for (index, pending) in self.pending.iter().enumerate().filter(|(_, p)| p.level == level) {
            let word = system.words.letters(pending.element.word);
            jobs.push((self.grading.degree(&word), Job::Pending(index)));
        }
        if since == leads.next_id() {
            return Ok(jobs);
        }
        let rules: Vec<_> = leads.with_states().collect();
        let scratch = || self.walk(Scope::At { level, since });
        let found = watch.map_chunks(&rules, 8 * CHUNK, scratch, |walk, rules| {
            let mut jobs = Vec::new();
            for &(rule, state) in rules {
                let lead = &leads[rule].word;
                if walk.is_inclusion(rule) {
                    let job = Job::Critical(system.rule(rule).word, Some(rule));
                    jobs.push((self.grading.degree(lead), job));
                }
                let report = |letters: &[Letter]| {
                    let word =
                        system.words.extended(system.rule(rule).word, letters.iter().copied());
                    watch.grow(&mut jobs, 1)?;
                    jobs.push((
                        self.grading.degree(lead.iter().chain(letters)),
                        Job::Critical(word, None),
                    ));
                    Ok(ControlFlow::Continue(()))
                };
                if !self.method.interreduce {
                    let _ = walk.extensions((rule, state), watch, report)?;
                }
            }
            Ok(jobs)
        })?;
        watch.grow(&mut jobs, found.iter().map(Vec::len).sum())?;
        jobs.extend(found.into_iter().flatten());
        Ok(jobs)
    }

    fn walk(&self, scope: Scope) -> Walk<'_> {
        Walk::new(self.system.leads(), self.alphabet, self.method.syzygies, scope)
    }

    /// Whether any ambiguity above a level survives the criteria.
    pub fn has_critical_word_beyond(&self, level: usize, watch: &Watch) -> Result<bool> {
        let mut walk = self.walk(Scope::Beyond(level));
        for (rule, state) in self.system.leads().with_states().rev() {
            if walk.is_inclusion(rule)
                || !self.method.interreduce
                    && walk
                        .extensions((rule, state), watch, |_| Ok(ControlFlow::Break(())))?
                        .is_break()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds the rows that must reduce to zero for a job to be done.
    pub fn rows<'a>(
        &'a self,
        job: Job,
        rows: &mut Vec<Multiple<'a, R::Elem>>,
        reducer: &mut Reducer<'a, R>,
    ) -> Result<()> {
        match job {
            Job::Pending(index) => rows.push(self.pending[index].element.as_multiple()),
            Job::Critical(word, rule) => reducer.rivals(word, rule, rows)?,
        }
        Ok(())
    }

    fn resolve(&self, block: &[(u32, Job)], watch: &Watch) -> Result<Echelon<R::Elem>> {
        let system = &self.system;
        let scratch = || Reducer::new(system, watch);
        let rows = watch.map_chunks(block, CHUNK, scratch, |reducer, jobs| {
            let mut rows = Vec::with_capacity(jobs.len());
            jobs.iter().try_for_each(|&(_, job)| self.rows(job, &mut rows, reducer))?;
            Ok(rows)
        })?;
        let matrix = Matrix::new(system, rows.into_iter().flatten(), watch)?;
        system.echelon(&matrix, self.method.exact, watch)
    }

    /// Puts the tails of all rules in normal form.
    fn tidy(&mut self, watch: &Watch) -> Result<()> {
        // Back substitution leaves graded rules over a field reduced, and longer ones do not apply.
        if self.is_tidy
            || !R::EUCLIDEAN && self.system.is_graded() && self.alphabet.anchor.is_none()
        {
            return Ok(());
        }
        let system = &self.system;
        let scratch = || Reducer::new(system, watch);
        let changes =
            watch.map_chunks(system.leads().live(), CHUNK, scratch, |reducer, rules| {
                let mut changes = Vec::new();
                for &rule in rules {
                    let row = &system.rule(rule).row;
                    watch.tick(8 * row.tail.len())?;
                    if !system.has_normal_tail(row) {
                        changes.push((rule, reducer.reduce_tail(row, Shift::None)?));
                    }
                }
                Ok(changes)
            })?;
        for (rule, row) in changes.into_iter().flatten() {
            self.system.replace(rule, row);
        }
        self.is_tidy = true;
        Ok(())
    }
}
