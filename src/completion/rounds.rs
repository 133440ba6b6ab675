//! The completion loop. Each round resolves critical words of the lowest level that has any.

use super::admission::{Admission, weight};
use super::agenda::Agenda;
use super::budget::Budget;
use super::context::Context;
use super::critical::{Search, Start};
use super::encoding::Codec;
use super::grading::Grading;
use super::guide::Guide;
use super::hastening::Hastening;
use super::method::Method;
use super::pace::Pace;
use super::portions::Resolved;
use super::resolving::{Job, Outcome, Pending, Resolver};
use super::saving::Passed;
use crate::automaton::RuleId;
use crate::control::{Allowance, Options, Progress, Watch, memory};
use crate::error::Result;
use crate::pairs::Alphabet;
use crate::reduction::{Element, Eliminate, Licence, Origin, Rest, System};
use crate::words::{DegreeBound, Word};

/// With fewer remembered terms, memory is not worth a look.
const LARGE: usize = 1 << 16;

/// The state of a completion. An error leaves it as it was after some round.
pub struct Completion<R: Eliminate> {
    pub system: System<R>,
    pub pending: Vec<Pending<R::Elem>>,
    pub syzygies: Vec<Origin>,
    /// Critical words and relations above it are passed over.
    pub degree_bound: Option<DegreeBound>,
    /// Whether a relation was.
    pub(super) lacks_relation: bool,
    pub(super) passed: Option<Passed>,
    pub(super) guide: Option<Box<dyn Guide<R>>>,
    pub(super) alphabet: Alphabet,
    pub(super) grading: Grading,
    pub(super) method: Method,
    pub(super) context: Context,
    pub(super) agenda: Agenda,
    pub(super) pace: Pace,
    pub(super) hastening: Hastening,
    pub(super) admission: Admission,
    pub(super) budget: Budget,
    /// The jobs and the entries of the matrices of all rounds.
    pub(super) work: usize,
    /// Whether the latest round found no rule.
    pub(super) was_quiet: bool,
    /// The input, and how many of the syzygies came with it, while a race is undecided.
    start: Option<(Vec<Element<R::Elem>>, usize)>,
    is_complete: bool,
}

impl<R: Eliminate> Completion<R> {
    pub fn new(
        system: System<R>,
        alphabet: Alphabet,
        grading: Grading,
        method: Method,
        context: Context,
    ) -> Self {
        Self {
            system,
            pending: Vec::new(),
            syzygies: Vec::new(),
            degree_bound: None,
            lacks_relation: false,
            passed: None,
            guide: None,
            alphabet,
            grading,
            method,
            context,
            agenda: Agenda::default(),
            pace: Pace::default(),
            hastening: Hastening::default(),
            admission: Admission::default(),
            budget: Budget::default(),
            work: 0,
            was_quiet: false,
            start: None,
            is_complete: false,
        }
    }

    /// An empty completion over the same alphabet and grading.
    pub(super) fn sibling<S: Eliminate>(&self, system: System<S>, method: Method) -> Completion<S> {
        Completion::new(
            system,
            self.alphabet,
            self.grading.clone(),
            method,
            Context::new(&self.context.domain),
        )
    }

    /// Takes the state of a sibling, and keeps its own settings.
    pub(super) fn replace_state(&mut self, other: Self) {
        let old = std::mem::replace(self, other);
        (self.method, self.context, self.degree_bound) =
            (old.method, old.context, old.degree_bound);
        self.guide = old.guide;
        self.context.crew.iter_mut().for_each(|crew| crew.start_again());
        self.guide.iter_mut().for_each(|guide| guide.forget());
        self.catch_up();
    }

    /// Tells the guide of rules that it has not seen arise.
    pub(super) fn catch_up(&mut self) {
        self.guide.iter_mut().for_each(|guide| guide.catch_up(&self.system, self.work));
    }

    pub(super) fn codec(&self) -> Codec<'_, R> {
        Codec { system: &self.system, domain: &self.context.domain, alphabet: self.alphabet }
    }

    /// Whether the result is the same in whatever order the work is done.
    pub(super) fn is_canonical(&self) -> bool {
        let has_one_basis = self.system.words.order().is_length_compatible()
            || self.system.is_graded() && self.degree_bound.is_none()
            || self.context.goes_by_degree;
        has_one_basis && !self.method.interreduce && self.system.trace.derivations().is_empty()
    }

    /// Over a field, a two-sided rule has critical words only above its own level.
    pub(super) fn has_gap(&self) -> bool {
        !R::EUCLIDEAN && self.alphabet.anchor.is_none()
    }

    pub(super) fn is_in_race(&self) -> bool {
        self.start.is_some()
    }

    /// Below this level, all is resolved.
    pub fn level(&self) -> usize {
        self.pending.iter().map(|pending| pending.level).fold(self.agenda.level(), usize::min)
    }

    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The rules and what waits: generators of the ideal.
    pub(super) fn elements(&self) -> impl Iterator<Item = &Element<R::Elem>> {
        let rules = self.system.leads().live().iter().map(|&rule| self.system.rule(rule));
        rules.chain(self.pending.iter().map(|pending| &pending.element))
    }

    /// Drops all that is remembered about words.
    pub fn forget(&mut self) {
        self.guide.iter_mut().for_each(|guide| guide.forget());
        let pending = self.pending.iter_mut().map(|pending| &mut pending.element);
        let elements = pending.chain(self.start.iter_mut().flat_map(|start| &mut start.0));
        self.system.forget(elements.flat_map(Element::words_mut).chain(self.agenda.words_mut()));
    }

    /// Drops the rows among that, to make room. Words keep their numbers.
    pub(super) fn forget_rows(&mut self) {
        self.guide.iter_mut().for_each(|guide| guide.forget());
        self.system.forget_rows();
        memory::trim();
    }

    pub fn add(&mut self, element: Element<R::Elem>) {
        self.start = None;
        self.guide.iter_mut().for_each(|guide| guide.note(Some(&element), &self.system));
        match self.admits(element.word) {
            true => self.add_within(element, usize::MAX),
            false => self.lacks_relation = true,
        }
    }

    /// Reduction may have made an element longer than the bound, but it must not get lost.
    pub(super) fn add_within(&mut self, element: Element<R::Elem>, bound: usize) {
        let level = self.level_of(element.word).min(bound);
        self.queue(Pending { level, element, was: None, weight: 0 });
    }

    fn queue(&mut self, pending: Pending<R::Elem>) {
        self.is_complete = false;
        self.pending.push(pending);
    }

    pub(super) fn level_of(&self, word: Word) -> usize {
        match self.alphabet.anchor {
            Some(_) => self.alphabet.level(&self.system.words.letters(word)),
            None => self.system.words.length(word),
        }
    }

    fn admits(&self, word: Word) -> bool {
        self.degree_bound.as_ref().is_none_or(|b| b.admits(&self.system.words.letters(word)))
    }

    /// Makes rules of elements that need not lie in the ideal so far.
    pub fn assume(
        &mut self,
        elements: Vec<Element<R::Elem>>,
        bound: usize,
        watch: &Watch,
    ) -> Result<()> {
        self.guide.iter_mut().for_each(|guide| guide.note(None, &self.system));
        self.insert(elements, bound, watch)
    }

    /// Makes rules of `elements`, and goes back to the first level that they affect.
    fn insert(
        &mut self,
        elements: Vec<Element<R::Elem>>,
        bound: usize,
        watch: &Watch,
    ) -> Result<()> {
        let Some(lowest) = elements.iter().map(|new| self.level_of(new.word)).min() else {
            return Ok(());
        };
        let first = self.system.leads().next_id();
        let retired = self.system.insert(elements, watch)?;
        self.agenda.reopen(lowest + usize::from(self.has_gap()), first);
        self.is_complete = false;
        for (rule, element) in retired {
            let level = self.level_of(element.word).min(bound);
            self.queue(Pending { level, element, was: Some(rule), weight: 0 });
        }
        Ok(())
    }

    /// Starts with rules that resolve all their ambiguities up to a level.
    pub(super) fn start_with(
        &mut self,
        basis: Vec<Element<R::Elem>>,
        level: usize,
        watch: &Watch,
    ) -> Result<()> {
        self.assume(basis, usize::MAX, watch)?;
        self.agenda = Agenda::resolved(level, self.system.leads().next_id());
        self.system.may_be_overtaken();
        Ok(())
    }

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
