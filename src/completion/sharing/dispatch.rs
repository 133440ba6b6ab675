//! Keeps the other ranks busy with blocks, while rank 0 does its own.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::completion::deal::Table;
use crate::completion::encoding::{Decoder, Encoder};
use crate::completion::remote::{BLOCKS, Calls};
use crate::completion::resolving::Outcome;
use crate::completion::state::Completion;
use crate::control::{Network, Options, Watch};
use crate::error::{ErrorKind, Result};
use crate::reduction::{Echelon, Eliminate};

pub struct Dispatch<'a> {
    calls: Calls<'a>,
    /// By rank, the blocks that it is doing.
    portions: Vec<Option<Range<usize>>>,
}

impl<'a> Dispatch<'a> {
    pub fn new(network: &'a dyn Network) -> Self {
        Self { calls: Calls::new(network), portions: vec![None; network.ranks()] }
    }

    /// Does `own` on this thread, and attends to the other ranks on a second.
    pub fn beside<R: Eliminate, T>(
        &mut self,
        own: impl FnOnce() -> Result<T>,
        completion: &Completion<R>,
        table: &mut Table<R::Elem>,
        watch: &Watch,
    ) -> Result<T> {
        /// Also a panic must end the second thread.
        struct Done<'a>(&'a AtomicBool);
        impl Drop for Done<'_> {
            fn drop(&mut self) {
                self.0.store(true, Relaxed);
            }
        }
        let is_done = AtomicBool::new(false);
        let attend = || {
            // An answer must not get lost if this rank runs out of memory for a moment.
            let options = Options { threads: watch.options.threads, ..Options::default() };
            let own_watch = Watch::new(&options);
            loop {
                self.attend(completion, table, &own_watch)
                    .inspect_err(|_| _ = watch.halt(ErrorKind::Cancelled))?;
                if is_done.load(Relaxed) {
                    return Ok(());
                }
            }
        };
        std::thread::scope(|scope| {
            let (second, done) = (scope.spawn(attend), Done(&is_done));
            let outcome = own();
            drop(done);
            second.thread().unpark();
            second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(outcome)
        })
    }

    /// Waits for all that is out.
    pub fn finish<R: Eliminate>(
        mut self,
        completion: &Completion<R>,
        table: &mut Table<R::Elem>,
        watch: &Watch,
    ) -> Result<()> {
        table.is_closed = true;
        while self.calls.are_out() {
            watch.check()?;
            self.attend(completion, table, watch)?;
        }
        Ok(())
    }

    /// Gives work to the idle, and takes an answer if there is one.
    fn attend<R: Eliminate>(
        &mut self,
        completion: &Completion<R>,
        table: &mut Table<R::Elem>,
        watch: &Watch,
    ) -> Result<()> {
        let codec = completion.codec();
        for rank in (1..self.portions.len()).filter(|_| !table.is_closed) {
            if self.portions[rank].is_none() {
                let counts = 1 + watch.spare_threads()..usize::MAX;
                let Some(blocks) = table.deal.take(rank, counts, table.appetite) else { break };
                let (portion, mut out) = (table.portion(&blocks), Encoder::default());
                out.put(BLOCKS).put(portion.level).put(completion.admission.limit());
                codec.put_jobs(portion.jobs, &completion.pending, &mut out)?;
                self.calls.ask(rank, &out.finish());
                self.portions[rank] = Some(blocks);
            }
        }
        if let Some((rank, answer)) = self.calls.poll()? {
            let mut input = Decoder::new(&answer);
            let mut list = || input.list(|input| codec.element(None, input, watch));
            let echelon = Echelon { elements: list()?, swollen: list()?, syzygies: Vec::new() };
            let blocks = self.portions[rank].take().expect("it was asked");
            table.enter(blocks, Outcome { echelon, size: input.get()? });
        }
        Ok(())
    }
}
