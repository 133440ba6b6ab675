//! The state of a completion: its rules, what waits, and what it has learnt about the work.

use super::admission::Admission;
use super::agenda::{Agenda, Passed};
use super::budget::Budget;
use super::context::Context;
use super::encoding::Codec;
use super::grading::Grading;
use super::guide::Guide;
use super::hastening::Hastening;
use super::method::Method;
use super::pace::Pace;
use super::resolving::Pending;
use crate::control::{Watch, memory};
use crate::error::Result;
use crate::pairs::Alphabet;
use crate::reduction::{Element, Eliminate, Origin, System};
use crate::words::{DegreeBound, Word};

/// An error leaves it as it was after some round.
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
    pub(super) start: Option<(Vec<Element<R::Elem>>, usize)>,
    pub(super) is_complete: bool,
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

    pub(super) fn queue(&mut self, pending: Pending<R::Elem>) {
        self.is_complete = false;
        self.pending.push(pending);
    }

    pub(super) fn level_of(&self, word: Word) -> usize {
        match self.alphabet.anchor {
            Some(_) => self.alphabet.level(&self.system.words.letters(word)),
            None => self.system.words.length(word),
        }
    }

    pub(super) fn admits(&self, word: Word) -> bool {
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
    pub(super) fn insert(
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
}
