//! Takes over a saved state, as far as that gives the result of an unbroken run.

use std::cmp::Ordering;

use super::head::{HINTS, Head};
use crate::completion::Task;
use crate::completion::admission::Admission;
use crate::completion::agenda::{Agenda, Passed};
use crate::completion::critical::Critical;
use crate::completion::encoding::{Codec, Decoder};
use crate::completion::hastening::Hastening;
use crate::completion::pace::Pace;
use crate::completion::resolving::Pending;
use crate::completion::state::Completion;
use crate::control::Watch;
use crate::control::checkpoint::{Reader, damaged};
use crate::error::Result;
use crate::polynomials::Polynomial;
use crate::reduction::{Eliminate, Origin, Recipe, System};
use crate::words::{Letter, Shift};

/// Larger hints mean the same, and could overflow.
const LARGEST_HINT: usize = 1 << 56;

/// What a saved state is to this run.
#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// A stage of it.
    Stage,
    /// A stage of one with a lower bound on the degree.
    Lighter,
    /// Graded, and past its bound.
    Beyond,
    /// One that it has passed.
    Behind,
    /// Of no use to it, and not to be replaced by it.
    Apart,
}

impl<R: Eliminate> Completion<R> {
    pub fn relation_to(&self, head: &Head, task: &Task, bound: usize) -> Relation {
        let degree = self.degree_bound.as_ref().map_or(usize::MAX, |bound| bound.most);
        let saved_degree = head.degree_bound.unwrap_or(usize::MAX);
        // The basis of the relations, with which a run may start, reaches twice their length.
        let relations = task.algebra.relations().iter().map(|f| 2 * f.length());
        let longest = task.generators.iter().map(Polynomial::length).chain(relations).max();
        let is_within = head.bound.unwrap_or(usize::MAX) <= bound
            || head.top().saturating_sub(1).max(longest.unwrap_or(0)) <= bound;
        let can_go_back = self.system.is_graded() && !self.method.syzygies && self.level() <= bound;
        match saved_degree.cmp(&degree) {
            Ordering::Equal if is_within && head.top() < self.agenda.top() && self.work > 0 => {
                Relation::Behind
            }
            Ordering::Equal if is_within => Relation::Stage,
            Ordering::Equal if can_go_back && head.level > bound => Relation::Beyond,
            Ordering::Less if is_within && self.agenda.listed() == 0 => Relation::Lighter,
            _ => Relation::Apart,
        }
    }

    /// For a `Stage`, a `Lighter` one or one `Beyond`. An error changes nothing.
    pub fn adopt(
        &mut self,
        (head, reader): (Head, Reader),
        relation: Relation,
        task: &Task,
        bound: usize,
        watch: &Watch,
    ) -> Result<()> {
        let most = if relation == Relation::Beyond { bound } else { usize::MAX };
        let mut saved = self.read(&head, Lists { reader, watch }, most)?;
        // What the saved state lacks of the input. Rules may stand for relations here, as their basis.
        let rules = self.system.leads().live().iter().map(|&rule| self.system.rule(rule));
        let (mut own, mut passed) = (Vec::new(), None);
        if relation == Relation::Beyond {
            saved.agenda = Agenda::restored(bound + 1, &[]);
            own.extend(self.elements().filter(|f| self.level_of(f.word) > bound));
        } else if relation == Relation::Lighter {
            let degree = task.algebra.degree_bound(head.degree_bound).expect("it is lower");
            let waiting = self.pending.iter().map(|pending| &pending.element);
            own.extend(
                rules.chain(waiting.filter(|f| !degree.admits(&self.system.words.letters(f.word)))),
            );
            passed =
                Some(Passed { degree, level: head.level, rules: saved.system.leads().next_id() });
            (saved.agenda, saved.lacks_relation) = (Agenda::default(), self.lacks_relation);
        }
        for mut element in own.into_iter().cloned() {
            for word in element.words_mut() {
                *word = saved.system.words.adopt(*word, &self.system.words);
            }
            saved.add_within(element, usize::MAX);
        }
        self.replace_state(saved);
        self.passed = passed;
        Ok(())
    }

    /// The saved completion, with the rules up to a level.
    fn read(&self, head: &Head, mut lists: Lists, most: usize) -> Result<Self> {
        let ([steps, rules, waiting, syzygies, open], watch) = (head.counts, lists.watch);
        let order = self.system.words.order().clone();
        let mut system = System::new(self.system.ring.clone(), order, self.system.is_graded());
        system.trace = self.system.trace.clone();
        system.may_be_overtaken();
        let mut saved = self.sibling(system, self.method);
        saved.lacks_relation = head.lacks_relation;

        let mut origins = vec![None];
        lists.read(steps, &mut |input| {
            let step = self.read_step(&origins, input, watch)?;
            watch.grow(&mut origins, 1).map(|()| origins.push(step))
        })?;
        let origin = |input: &mut Decoder| earlier(&origins, input);
        let (codec, mut elements) = (Codec { system: &saved.system, ..self.codec() }, Vec::new());
        lists.read(rules, &mut |input| {
            let rule = codec.element(origin(input)?, input, watch)?;
            watch.grow(&mut elements, 1)?;
            elements.extend((saved.level_of(rule.word) <= most).then_some(rule));
            Ok(())
        })?;
        if !saved.system.insert(elements, watch)?.is_empty() {
            return Err(damaged("one leading term divides another"));
        } else if most < usize::MAX {
            return Ok(saved);
        }

        let (codec, mut pending) = (Codec { system: &saved.system, ..self.codec() }, Vec::new());
        lists.read(waiting, &mut |input| {
            let level = input.get::<u32>()? as usize;
            let element = codec.element(origin(input)?, input, watch)?;
            watch
                .grow(&mut pending, 1)
                .map(|()| pending.push(Pending { level, element, was: None, weight: 0 }))
        })?;
        let mut zeros = Vec::new();
        lists.read(syzygies, &mut |input| origin(input).map(|origin| zeros.push(origin)))?;
        let (mut agenda, mut letters) = (Agenda::restored(head.listed, &head.claims), Vec::new());
        lists.read(open, &mut |input| {
            let (word, ends) = codec.ambiguity(&mut letters, input)?;
            let (level, degree) = (saved.level_of(word) as u32, self.grading.degree(&letters));
            agenda.reopen_word(Critical { word, level, degree, ends }, watch)
        })?;
        (saved.pending, saved.syzygies, saved.agenda) = (pending, zeros, agenda);
        saved.follow_hints(&head.hints);
        saved.budget.has_cut = open > 0 && self.is_canonical();
        match saved.level() == head.level {
            true => Ok(saved),
            false => Err(damaged("its lengths contradict each other")),
        }
    }

    fn read_step(&self, origins: &[Origin], input: &mut Decoder, watch: &Watch) -> Result<Origin> {
        let (System { ring, trace, words, .. }, codec) = (&self.system, self.codec());
        let unknown = || damaged("a step names an unknown generator or letter");
        let mut numbers = Vec::new();
        let summands = input.list(|input| {
            numbers.push(codec.number(input)?);
            let (origin, shift) = (earlier(origins, input)?, input.get::<i32>()?);
            let x = shift.unsigned_abs().saturating_sub(1);
            match shift {
                0 => Ok((origin, Shift::None)),
                _ if x as usize >= words.order().letters() => Err(unknown()),
                ..0 => Ok((origin, Shift::Left(x as Letter))),
                _ => Ok((origin, Shift::Right(x as Letter))),
            }
        })?;
        if summands.is_empty() {
            return match (input.get::<bool>()?, input.get::<usize>()?) {
                (true, index) => self.context.relations.get(index).copied().ok_or_else(unknown),
                (false, index) if index < self.context.tracked => Ok(trace.generator(index)),
                _ => Err(unknown()),
            };
        }
        let is_divided = input.get::<bool>()?;
        if is_divided {
            numbers.push(codec.number(input)?);
        }
        let (mut values, mut recipe) = (ring.import(numbers.iter(), watch)?.0, Recipe::default());
        let divisor = values.pop_if(|_| is_divided);
        for (factor, (origin, shift)) in values.iter().zip(summands) {
            recipe.add(factor, origin, shift);
        }
        Ok(trace.record(recipe, divisor))
    }

    fn follow_hints(&mut self, hints: &[usize]) {
        let Some((&HINTS, hints)) = hints.split_first() else { return };
        let mut hints = hints.iter().map(|&hint| hint.min(LARGEST_HINT));
        let (mut next, leads) = (|| hints.next().unwrap_or(0), self.system.leads());
        (self.work, self.was_quiet) = (next(), next() != 0);
        self.pace = Pace::from_hints(&mut next);
        self.hastening = Hastening::from_hints(&mut next, leads);
        self.pending.iter_mut().for_each(|pending| pending.weight = next());
        self.agenda.follow_hints(&mut next);
        self.admission = Admission::from_hints(&mut next, leads);
    }
}

fn earlier(origins: &[Origin], input: &mut Decoder) -> Result<Origin> {
    origins.get(input.get::<usize>()?).copied().ok_or_else(|| damaged("it names an unknown step"))
}

struct Lists<'a> {
    reader: Reader,
    watch: &'a Watch<'a>,
}

impl Lists<'_> {
    /// Each record holds whole items of one list.
    fn read(
        &mut self,
        count: usize,
        item: &mut dyn FnMut(&mut Decoder) -> Result<()>,
    ) -> Result<()> {
        let mut left = count;
        while left > 0 {
            let record =
                self.reader.item(self.watch)?.ok_or_else(|| damaged("a list is too short"))?;
            let content = record.content(self.watch)?;
            let mut input = Decoder::new(&content);
            while !input.is_at_end() {
                left = left.checked_sub(1).ok_or_else(|| damaged("a list is too long"))?;
                self.watch.tick(64)?;
                item(&mut input)?;
            }
        }
        Ok(())
    }
}
