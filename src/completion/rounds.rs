//! The completion loop. Each round resolves critical words of the lowest level that has any.

use super::admission::weight;
use super::agenda::Passed;
use super::critical::{Search, Start};
use super::portions::Resolved;
use super::resolving::{Job, Outcome, Pending, Resolver};
use super::state::Completion;
use crate::automaton::RuleId;
use crate::control::{Allowance, Options, Progress, Watch, memory};
use crate::error::Result;
use crate::reduction::{Element, Eliminate, Licence, Origin, Rest};

/// With fewer remembered terms, memory is not worth a look.
const LARGE: usize = 1 << 16;

impl<R: Eliminate> Completion<R> {
    /// Resolves all ambiguities up to the bound, and reduces the tails.
    pub fn complete(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        if let Some((input, given)) = &self.start {
            // A race that was stopped is run again, so that its result is always the same.
            let (order, given) = (self.system.words.order().clone(), *given);
            let mut fresh = self.restarted(order, input.iter(), usize::MAX, watch)?;
            fresh.syzygies.extend(&self.syzygies[..given]);
            self.replace_state(fresh);
        }
        if self.may_lengthen() {
            let (input, given) = (Vec::from_iter(self.elements().cloned()), self.syzygies.len());
            self.start = Some((input.clone(), given));
            let outcome = self.race(&input, bound, watch);
            self.method.may_set_aside &= outcome.is_ok();
            let is_finished = outcome?;
            self.start = None;
            if is_finished {
                return Ok(());
            }
        }
        self.finish(bound, watch)
    }

    /// The syzygies that came with the input of a race.
    pub(super) fn given_syzygies(&self) -> impl Iterator<Item = Origin> {
        self.syzygies[..self.start.as_ref().map_or(0, |start| start.1)].iter().copied()
    }

    /// Whether nothing is done yet, and words may grow with nothing to hold them.
    fn may_lengthen(&self) -> bool {
        let (words, order) = (&self.system.words, self.system.words.order());
        let weights = &order.weights[0];
        let degree = |word| words.fold(word, 0, |sum, x| sum + weights[usize::from(x)]);
        let is_level = |f: &Element<_>| f.words().all(|word| degree(word) == degree(f.word));
        let is_held = self.system.is_graded()
            || order.is_length_compatible()
            || self.degree_bound.is_some()
            || weights.iter().all(|&weight| weight > 0) && self.elements().all(is_level);
        self.agenda.listed() == 0
            && self.system.leads().live().is_empty()
            && !(is_held || self.method.interreduce)
    }

    pub(super) fn finish(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        while self.step(bound, watch)? {}
        self.guide.iter_mut().for_each(|guide| guide.forget());
        self.with_relief(watch, |this| this.tidy(this.alphabet.anchor.is_some(), watch))
    }

    fn tidy(&mut self, is_anchored: bool, watch: &Watch) -> Result<()> {
        if self.system.tidy(is_anchored, watch)? {
            self.context.crew.iter_mut().for_each(|crew| crew.start_again());
            self.guide.iter_mut().for_each(|guide| guide.forget());
            if !self.is_canonical() {
                // What is remembered must follow from the rules as they are, like what is not.
                self.system.forget_rows();
            }
        }
        Ok(())
    }

    /// If memory runs out, forgets all that can be found again, and tries once more.
    fn with_relief<T>(
        &mut self,
        watch: &Watch,
        work: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<T> {
        match work(self) {
            Err(_) if !(Allowance::is_running() || self.is_bare()) && watch.pardon() => {
                self.forget();
                memory::trim();
                work(self)
            }
            outcome => outcome,
        }
    }

    /// Does one round, if one is due. Returns whether more may be, up to the bound.
    pub fn step(&mut self, bound: usize, watch: &Watch) -> Result<bool> {
        if self.is_complete || self.level() > bound {
            return Ok(false);
        }
        self.with_relief(watch, |this| {
            watch.check()?;
            this.hasten(bound, watch)?;
            let level = this.level();
            if level > bound {
                // A first try has ended its round before it failed.
                return Ok(());
            } else if level == this.agenda.listed() {
                this.list(bound, watch)?;
            }
            this.round(level, bound, watch)
        })?;
        self.save_if_due(watch)?;
        self.with_relief(watch, |this| this.conclude(bound, watch))
    }

    /// After a round, looks whether the basis is whole. Returns whether more may be due.
    pub(super) fn conclude(&mut self, bound: usize, watch: &Watch) -> Result<bool> {
        let is_over = self.level() > bound;
        if self.agenda.is_idle() && self.pending.is_empty() && (self.was_quiet || is_over) {
            if R::EUCLIDEAN || is_over {
                // The criteria look at tails, and the last word must rest on the canonical ones.
                self.tidy(self.alphabet.anchor.is_some(), watch)?;
            }
            let reached = self.agenda.listed().saturating_sub(1);
            if !self.search().any_beyond(reached, watch)? {
                self.is_complete = !self.has_passed_over(reached, watch)?;
                return Ok(false);
            }
        }
        Ok(!is_over)
    }

    /// Queues what waits at higher levels by what is left of it, where that is shorter.
    fn hasten(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        if self.system.is_graded() || self.pending.is_empty() {
            return Ok(());
        }
        let levels = self.level() + 1..=bound;
        let is_early = |f: &Pending<_>| f.weight == 0 && levels.contains(&f.level);
        let found = self.hastening.remainders(&self.system, &self.pending, is_early, watch)?;
        for (index, remainder) in found.into_iter().rev() {
            match remainder {
                Rest::Zero(origin) => {
                    self.syzygies.extend(origin.filter(|_| self.method.syzygies).map(Some));
                    self.pending.swap_remove(index);
                }
                Rest::Some(element) => {
                    let level = self.level_of(element.word);
                    if level < self.pending[index].level {
                        self.pending[index] = Pending { level, element, was: None, weight: 0 };
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn search(&self) -> Search<'_, R> {
        let Self { system, alphabet, grading, method, .. } = self;
        Search { system, alphabet: *alphabet, grading, method: *method }
    }

    /// Lists the critical words of the first level that lacks some, and of more if that is cheap.
    fn list(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        let waiting = self.pending.iter().map(|pending| pending.level).min();
        let (levels, since, start) =
            self.agenda.plan(self.system.leads(), self.alphabet, (bound, waiting));
        let mut words = Vec::new();
        if !self.system.leads().live_since(since).is_empty() {
            if start == Start::NewAndBack {
                self.system.make_mirror(watch)?;
            }
            words = self.search().within(levels.clone(), (since, start), watch)?;
            words.retain(|critical| {
                let is_passed = |passed: &Passed| {
                    passed.covers(critical, &self.system.words.letters(critical.word))
                };
                self.admits(critical.word) && !self.passed.as_ref().is_some_and(is_passed)
            });
        }
        watch.reserve(size_of_val(&words[..]))?;
        self.agenda.file(&words, levels, self.system.leads().next_id());
        Ok(())
    }

    /// The indices of at most `count` elements that are due at a level, the smallest if more are.
    fn due(&self, level: usize, count: usize, watch: &Watch) -> Result<Vec<usize>> {
        let is_due = |f: &Pending<_>| f.level == level && f.weight <= self.admission.limit();
        let mut due: Vec<_> =
            (0..self.pending.len()).filter(|&i| is_due(&self.pending[i])).collect();
        if due.len() > count {
            let words: Vec<_> = due.iter().map(|&index| self.pending[index].element.word).collect();
            let order = self.system.words.descending(&words, watch)?;
            due = order.into_iter().rev().take(count).map(|place| due[place as usize]).collect();
            due.sort_unstable();
        }
        Ok(due)
    }

    fn round(&mut self, level: usize, bound: usize, watch: &Watch) -> Result<()> {
        let appetite = match self.system.is_graded() {
            true => usize::MAX,
            false => self.pace.appetite(level, self.system.leads().live().len()),
        };
        if self.agenda.level() > level {
            self.admission.relent(self.pending.iter().filter(|pending| pending.level == level));
        }
        let due = self.due(level, appetite, watch)?;
        let mut jobs: Vec<_> = due.iter().map(|&index| self.waiting_job(index)).collect();
        let words = self.agenda.next((level, appetite - due.len()), &self.system, watch)?;
        watch.grow(&mut jobs, words.len())?;
        jobs.extend(words.iter().map(|&word| (word.degree, Job::of(word, &self.system))));
        let (taken, is_whole) = (words.len(), jobs.len() < appetite);
        let Resolved { outcome, left, stop } = self.resolve(&mut jobs, level, watch)?;

        let mut done = Vec::from_iter(jobs.iter().filter_map(|(_, job)| job.pending()));
        done.sort_unstable();
        let (pairs, size) = (std::mem::take(&mut jobs).len(), outcome.size);
        let is_large = stop.is_some() || self.system.footprint() + pairs > LARGE;
        if is_large && !Allowance::is_running() && watch.is_short_of_memory() {
            self.forget_rows();
        }
        // What is to be saved is admitted even after a stop.
        let patient = self.ledger(watch).map(|_| Options::default());
        let patient = patient.as_ref().map(|options| watch.sequel(options));
        let is_whole = is_whole && left.is_empty();
        let admitted =
            self.admit(outcome, (level, is_whole), bound, patient.as_ref().unwrap_or(watch));
        let [new_elements, found, fallen] = admitted?;
        self.agenda.strike(level, taken, left.iter().filter_map(|(_, job)| job.critical()));
        done.iter().rev().for_each(|&index| drop(self.pending.swap_remove(index)));
        self.hastening.earn(pairs, size);
        (self.work, self.was_quiet) = (self.work.saturating_add(pairs + size), new_elements == 0);
        self.context.ledger.iter_mut().for_each(|ledger| ledger.touch());
        if pairs > 0 {
            self.pace.note(level, (pairs - done.len(), done.len()), [found, fallen]);
            if let Some(progress) = watch.options.progress.as_ref().filter(|_| !self.method.quiet) {
                let (elements, dimension) =
                    (self.system.leads().live().len(), self.dimension(level, watch));
                progress(&Progress { length: level, pairs, new_elements, elements, dimension });
            }
        }
        if self.system.is_graded()
            && self.level() > level
            && std::mem::take(&mut self.budget.has_cut)
        {
            // A later stop gives this level out as finished.
            self.tidy(self.alphabet.anchor.is_some(), patient.as_ref().unwrap_or(watch))?;
        }
        stop.map_or(Ok(()), Err)
    }

    /// Makes rules of the lean results of a round, and lets the others wait. Returns the numbers of
    /// new rules, of results, and of those that have fallen below the level.
    fn admit(
        &mut self,
        Outcome { echelon, .. }: Outcome<R::Elem>,
        (level, is_whole): (usize, bool),
        bound: usize,
        watch: &Watch,
    ) -> Result<[usize; 3]> {
        let found = echelon.elements.iter().chain(&echelon.swollen);
        let fallen = found.clone().filter(|new| self.level_of(new.word) < level).count();
        let found = found.count();
        // The echelon form of a whole level of a filtration is as lean as it will ever be.
        let is_settled = is_whole
            && !(R::EUCLIDEAN || fallen > 0)
            && self.system.words.order().is_length_compatible();
        let weigh = |element: &Element<_>| weight(element, &self.system, bound);
        let (mut lean, mut weights) = (echelon.elements, Vec::new());
        let heavy = lean.extract_if(.., |element| {
            let weight = weigh(element);
            let is_lean = is_settled || weight <= self.admission.limit();
            weights.extend(is_lean.then_some(weight));
            !is_lean
        });
        let heavy: Vec<_> = heavy.chain(echelon.swollen).map(|it| (weigh(&it), it)).collect();
        let new = lean.len();
        self.insert(lean, bound, watch)?;
        self.admission.note(weights, self.system.leads());
        for (weight, element) in heavy {
            self.queue(Pending { level, element, was: None, weight });
        }
        self.syzygies.extend(echelon.syzygies.into_iter().filter(|_| self.method.syzygies));
        Ok([new, found, fallen])
    }

    /// The dimension of the part of a graded algebra that a round has just settled, on request.
    fn dimension(&self, level: usize, watch: &Watch) -> Option<u128> {
        let is_algebra = self.alphabet.anchor.is_none() && self.alphabet.generators == 0;
        let is_covered = self.degree_bound.as_ref().is_none_or(|bound| bound.covers(level));
        let is_settled = self.system.is_graded() && is_covered && self.level() > level;
        let count =
            || self.system.leads().automaton().count_free(level, self.alphabet.variables, watch);
        (watch.options.reports_dimensions && is_algebra && is_settled && !R::EUCLIDEAN)
            .then(count)?
            .ok()?
    }

    fn waiting_job(&self, index: usize) -> (u32, Job) {
        let word = self.system.words.letters(self.pending[index].element.word);
        (self.grading.degree(&word), Job::Pending(index))
    }

    pub(super) fn resolver(&self) -> Resolver<'_, R> {
        let bits = if self.system.is_graded() { usize::MAX } else { self.admission.limit() };
        let licence = Licence { exact: self.method.exact, bits };
        Resolver { system: &self.system, pending: &self.pending, licence, primes_to: None }
    }

    /// All that waits at a level, and all its critical words.
    pub fn jobs(&self, level: usize, watch: &Watch) -> Result<Vec<Job>> {
        let waiting = self.due(level, usize::MAX, watch)?.into_iter().map(Job::Pending);
        let words = self.search().within(level..=level, (RuleId(0), Start::All), watch)?;
        let words = words.into_iter().filter(|critical| self.admits(critical.word));
        Ok(waiting.chain(words.map(|word| Job::of(word, &self.system))).collect())
    }

    /// Whether the bound on the degree has left work undone up to a level.
    fn has_passed_over(&self, level: usize, watch: &Watch) -> Result<bool> {
        if self.degree_bound.is_none() || self.lacks_relation {
            return Ok(self.lacks_relation);
        }
        for level in 0..=level {
            let words = self.search().within(level..=level, (RuleId(0), Start::All), watch)?;
            if words.iter().any(|critical| !self.admits(critical.word)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
