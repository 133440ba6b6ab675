//! A completion and its checkpoint: whether to go on from there, and when to save.

mod head;
mod reading;
mod writing;

pub use head::{Head, Purpose};
pub use reading::Relation;

use super::Task;
use super::ledger::Ledger;
use super::state::Completion;
use crate::control::checkpoint::Key;
use crate::control::{Allowance, Checkpoint, Options, Watch};
use crate::error::Result;
use crate::reduction::Eliminate;

impl<R: Eliminate> Completion<R> {
    /// What tells this completion from others of its problem, after completions to `bounds`.
    pub(super) fn purpose(&self, task: &Task, bounds: &[usize]) -> Purpose {
        let follows_levels =
            self.system.is_graded() && self.has_gap() && task.degree_bound.is_none();
        let mut course = Vec::new();
        if !(self.is_canonical() || follows_levels) {
            course.push(task.degree_bound.as_ref().map(|bound| bound.most));
            let bounds = bounds.chunk_by(usize::eq).map(|run| run[0]);
            course.extend(bounds.map(|bound| (bound < usize::MAX).then_some(bound)));
        }
        Purpose {
            is_assumed: false,
            is_about_vectors: task.is_about_vectors(),
            is_exact: self.method.exact,
            tracked: self.context.tracked,
            tracks_relations: self.method.tracks_relations,
            syzygies: self.method.syzygies,
            course,
        }
    }

    /// Takes what the checkpoint has for the last of `bounds`, and saves there from now on. Returns
    /// whether the state has changed.
    pub(super) fn resume(
        &mut self,
        checkpoint: &Checkpoint,
        (task, bounds): (&Task, &[usize]),
        watch: &Watch,
    ) -> Result<bool> {
        let (mut purpose, bound) = (self.purpose(task, bounds), bounds[bounds.len() - 1]);
        if let Some(ledger) = self.context.ledger.as_mut().filter(|_| purpose.course.is_empty())
            && ledger.continues(checkpoint, bound)
        {
            return Ok(false);
        }
        self.context.ledger = None;
        let mut key = Key { problem: task.problem()?, purpose: purpose.encoded() };
        // A state that is of no use to this run is kept, and the run takes the next entry.
        let (relation, state) = loop {
            let Some(mut reader) = checkpoint.find(&key)? else { break (Relation::Behind, None) };
            let head = Head::read(&mut reader, watch)?;
            match self.relation_to(&head, task, bound) {
                Relation::Apart => purpose.course.push(None),
                Relation::Behind => break (Relation::Behind, None),
                relation => break (relation, Some((head, reader))),
            }
            key.purpose = purpose.encoded();
        };
        let has_changed = state.is_some();
        state.map(|state| self.adopt(state, relation, task, bound, watch)).transpose()?;
        if relation != Relation::Beyond {
            self.context.ledger = Some(Ledger::new(checkpoint, key, bound, !has_changed));
        }
        if has_changed {
            // The run may have been stopped in this.
            self.conclude(bound, watch)?;
        }
        Ok(has_changed)
    }

    /// The ledger, if this state is one to save: work that is metered may be thrown away.
    pub(super) fn ledger(&self, watch: &Watch) -> Option<&Ledger> {
        let checkpoint = watch.options.checkpoint.as_ref()?;
        let is_steady = !(Allowance::is_running() || self.is_in_race());
        self.context.ledger.as_ref().filter(|ledger| is_steady && ledger.is_of(checkpoint))
    }

    /// After a round.
    pub(super) fn save_if_due(&mut self, watch: &Watch) -> Result<()> {
        if let Some(mut ledger) = self.context.ledger.take() {
            ledger.note(|| self.terms());
            self.context.ledger = Some(ledger);
        }
        match self.ledger(watch).is_some_and(Ledger::is_due) {
            true => self.save(watch),
            false => Ok(()),
        }
    }

    /// At a stop, or at the end.
    pub fn keep(&mut self, watch: &Watch) -> Result<()> {
        match self.ledger(watch).zip(watch.options.checkpoint.as_ref()) {
            Some((ledger, checkpoint)) if ledger.is_worth_saving(checkpoint) => {
                if watch.is_short_of_memory() {
                    self.forget_rows();
                }
                self.save(watch)
            }
            _ => Ok(()),
        }
    }

    fn terms(&self) -> usize {
        let terms = self.elements().map(|element| 1 + element.row.tail.len());
        terms.sum::<usize>() + self.system.trace.derivations().count()
    }

    /// No limit of the call holds here: it may have passed them already.
    fn save(&mut self, watch: &Watch) -> Result<()> {
        let checkpoint = watch.options.checkpoint.as_ref().expect("there is a ledger");
        let mut ledger = self.context.ledger.take().expect("there is a ledger");
        let options = Options { threads: watch.options.threads, ..Options::default() };
        let watch = Watch::new(&options);
        let outcome = ledger.save(checkpoint, self.terms(), |key, bound| {
            checkpoint.save(key, &|writer| self.write(bound, writer, &watch), &watch)
        });
        self.context.ledger = outcome.is_ok().then_some(ledger);
        outcome.map_err(|error| checkpoint.blame(error))
    }
}
