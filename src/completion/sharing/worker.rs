//! A rank other than 0: it does what it is sent, until it is dismissed.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use crate::completion::admission::Admission;
use crate::completion::encoding::{Decoder, Encoder};
use crate::completion::remote::{BLOCKS, HALT, IMAGES, INSERT, NAP, PROBLEM, QUIT, RULES, answer};
use crate::completion::resolving::{Job, Outcome, Pending};
use crate::completion::state::Completion;
use crate::completion::{Engine, Method, Task};
use crate::control::{Network, Options, Watch};
use crate::error::{Error, ErrorKind, Result};
use crate::reduction::Eliminate;

/// Ends [`serve`] on all other ranks.
pub fn dismiss(network: &dyn Network) {
    let message = Encoder::default().put(QUIT).finish();
    (1..network.ranks()).for_each(|rank| network.send(rank, &message));
}

/// Of the options, the threads, the memory limit and `cancel` hold.
pub fn serve(network: &Arc<dyn Network>, options: &Options) {
    let (mail, cancel) = (network.clone(), options.cancel.clone());
    // While a request is out, rank 0 sends nothing but a halt.
    let is_halted = move || cancel.as_ref().is_some_and(|cancel| cancel()) || mail.has_mail();
    let busy = Options { cancel: Some(Arc::new(is_halted)), ..options.clone() };
    let limit = Watch::new(options);
    // A failure is reported with the next answer.
    let mut engine: Result<Box<dyn Engine>> = Err(Error::invalid("it was sent no problem"));
    loop {
        let Some((_, message)) = network.receive() else {
            std::thread::sleep(NAP);
            continue;
        };
        let mut input = Decoder::new(&message);
        let kind = input.get().unwrap_or(HALT);
        let is_request = matches!(kind, BLOCKS | IMAGES);
        let watch = limit.sequel(if is_request { &busy } else { options });
        match (kind, &mut engine) {
            (QUIT, _) => return,
            (HALT, _) => {}
            (PROBLEM, _) => {
                drop(engine);
                engine = guarded(|| begin(&mut input, &watch));
            }
            (_, Ok(ready)) => match guarded(|| ready.serve(kind, &mut input, &watch)) {
                outcome if is_request => network.send(0, &answer(outcome)),
                Ok(_) => {}
                Err(error) => engine = Err(error),
            },
            (_, Err(error)) if is_request => {
                network.send(0, &answer(Err(Error::new(error.kind(), error.to_string()))));
            }
            (_, Err(_)) => {}
        }
    }
}

/// Rank 0 must hear of a panic, or it would wait for ever.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let failure = |_| Err(Error::new(ErrorKind::Internal, "a bug in freegbz"));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(failure)
}

fn begin(input: &mut Decoder, watch: &Watch) -> Result<Box<dyn Engine>> {
    let mut task = Task::of_problem(input.bytes()?)?;
    task.is_in_bimodule = input.get()?;
    let method = Method { exact: input.get()?, ..Method::QUIET };
    task.degree_bound = task.algebra.degree_bound(input.get()?);
    let mut engine = task.loaded(method, 0, watch)?;
    engine.serve(PROBLEM, input, watch).map(|_| engine)
}

impl<R: Eliminate> Completion<R> {
    /// Acts on a message, and returns the answer. The rules to come wait among the pending.
    pub fn serve(&mut self, kind: u8, input: &mut Decoder, watch: &Watch) -> Result<Vec<u8>> {
        let (mut out, mut waiting) = (Encoder::default(), std::mem::take(&mut self.pending));
        if matches!(kind, RULES | INSERT) && watch.is_short_of_memory() {
            self.forget_rows();
        }
        match kind {
            PROBLEM => self.context.is_serving = true,
            RULES => {
                while !input.is_at_end() {
                    let element = self.codec().element(None, input, watch)?;
                    waiting.push(Pending { level: 0, element, was: None, weight: 0 });
                }
                self.pending = waiting;
            }
            INSERT => {
                self.system.insert(waiting.into_iter().map(|it| it.element).collect(), watch)?;
                self.work = input.get()?;
                self.catch_up();
            }
            BLOCKS | IMAGES => {
                let settings = [input.get()?, input.get()?];
                let jobs = self.codec().jobs(&mut waiting, input, watch)?;
                self.pending = waiting;
                let outcome = self.do_request(kind, settings, jobs, &mut out, watch);
                self.pending.clear();
                outcome?;
            }
            _ => {}
        }
        Ok(out.finish())
    }

    fn do_request(
        &mut self,
        kind: u8,
        settings: [usize; 2],
        mut jobs: Vec<(u32, Job)>,
        out: &mut Encoder,
        watch: &Watch,
    ) -> Result<()> {
        if kind == IMAGES {
            let mut guide = self.guide.take().expect("rank 0 has the same guide");
            let outcome =
                guide.put_images((&self.resolver(), &jobs), settings, (&self.codec(), out), watch);
            self.guide = Some(guide);
            return outcome;
        }
        let [level, limit] = settings;
        self.admission = Admission::with_limit(limit);
        let Outcome { echelon, size } = self.resolve(&mut jobs, level, watch)?.outcome;
        for list in [echelon.elements, echelon.swollen] {
            out.put(list.len());
            list.iter().try_for_each(|element| self.codec().put(element, out))?;
        }
        out.put(size);
        Ok(())
    }
}
