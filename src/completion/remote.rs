//! What rank 0 asks of the others, and how it waits for them.

use std::time::Duration;

use super::critical::Critical;
use super::encoding::{Codec, Decoder, Encoder};
use super::resolving::{Job, Pending};
use super::{Method, Task};
use crate::automaton::RuleId;
use crate::coefficients::Ring;
use crate::control::{Network, Watch};
use crate::error::{Error, ErrorKind, Result};

/// A rank that waits looks for mail this often, and leaves its core to others in between.
pub const NAP: Duration = Duration::from_micros(200);

/// The first item of a message from rank 0. Only `BLOCKS` and `IMAGES` are answered.
pub const PROBLEM: u8 = 0;
pub const RULES: u8 = 1;
pub const INSERT: u8 = 2;
pub const BLOCKS: u8 = 3;
pub const IMAGES: u8 = 4;
pub const HALT: u8 = 5;
pub const QUIT: u8 = 6;

/// An answer ends with 0, or is a message followed by a place here, counted from 1.
const FAILURES: [ErrorKind; 5] = [
    ErrorKind::Internal,
    ErrorKind::InvalidInput,
    ErrorKind::Cancelled,
    ErrorKind::TimeLimit,
    ErrorKind::MemoryLimit,
];

pub fn answer(outcome: Result<Vec<u8>>) -> Vec<u8> {
    let place = |error: &Error| FAILURES.iter().position(|&kind| kind == error.kind()).unwrap_or(0);
    let (mut bytes, last) = match outcome {
        Ok(bytes) => (bytes, 0),
        Err(error) => (error.to_string().into_bytes(), 1 + place(&error) as u8),
    };
    bytes.push(last);
    bytes
}

/// What the other ranks know of one completion.
pub struct Crew {
    pub problem: Vec<u8>,
    /// The number of its briefing, and what was sent since: so many rules, all before this one.
    pub sent: Option<(usize, usize, RuleId)>,
}

impl Crew {
    pub fn new(task: &Task, method: Method) -> Result<Self> {
        let mut out = Encoder::default();
        out.put(PROBLEM).bytes(&task.problem()?).put(task.is_about_vectors()).put(method.exact);
        out.put(task.degree_bound.as_ref().map(|bound| bound.most));
        Ok(Self { problem: out.finish(), sent: None })
    }

    /// After a change to rules that were sent.
    pub fn start_again(&mut self) {
        self.sent = None;
    }
}

/// The requests that are out. Dropping it halts them, so that no answer is left for later.
pub struct Calls<'a> {
    network: &'a dyn Network,
    is_busy: Vec<bool>,
}

impl<'a> Calls<'a> {
    pub fn new(network: &'a dyn Network) -> Self {
        Self { network, is_busy: vec![false; network.ranks()] }
    }

    pub fn ask(&mut self, rank: usize, request: &[u8]) {
        self.is_busy[rank] = true;
        self.network.send(rank, request);
    }

    pub fn are_out(&self) -> bool {
        self.is_busy.contains(&true)
    }

    /// An answer with its sender, or else a short wait.
    pub fn poll(&mut self) -> Result<Option<(usize, Vec<u8>)>> {
        let Some((rank, mut bytes)) = self.network.receive() else {
            std::thread::park_timeout(NAP);
            return Ok(None);
        };
        self.is_busy[rank] = false;
        match bytes.pop().and_then(|last| last.checked_sub(1)) {
            None => Ok(Some((rank, bytes))),
            Some(place) => {
                let error =
                    Error::new(FAILURES[usize::from(place)], String::from_utf8_lossy(&bytes));
                Err(error.within(&format!("rank {rank}")))
            }
        }
    }

    /// The next answer, unless none is out.
    pub fn wait(&mut self, watch: &Watch) -> Result<Option<Vec<u8>>> {
        while self.are_out() {
            watch.check()?;
            if let Some((_, answer)) = self.poll()? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }
}

impl Drop for Calls<'_> {
    fn drop(&mut self) {
        for rank in (0..self.is_busy.len()).filter(|&rank| self.is_busy[rank]) {
            self.network.send(rank, &Encoder::default().put(HALT).finish());
        }
        while self.are_out() {
            let _ = self.poll();
        }
    }
}

impl<R: Ring> Codec<'_, R> {
    /// Jobs, with the elements that wait in them.
    pub fn put_jobs(
        &self,
        jobs: &[(u32, Job)],
        pending: &[Pending<R::Elem>],
        out: &mut Encoder,
    ) -> Result<()> {
        out.put(jobs.len());
        for (degree, job) in jobs {
            match job {
                Job::Critical(it, _) => {
                    self.put_ambiguity(it.word, it.ends, out.put(degree).put(true))
                }
                Job::Pending(index) => {
                    self.put(&pending[*index].element, out.put(degree).put(false))?
                }
            }
        }
        Ok(())
    }

    pub fn jobs(
        &self,
        pending: &mut Vec<Pending<R::Elem>>,
        input: &mut Decoder,
        watch: &Watch,
    ) -> Result<Vec<(u32, Job)>> {
        let mut letters = Vec::new();
        input.list(|input| {
            let degree = input.get()?;
            if input.get()? {
                let (word, ends) = self.ambiguity(&mut letters, input)?;
                let level = self.alphabet.level(&letters) as u32;
                return Ok((degree, Job::of(Critical { word, level, degree, ends }, self.system)));
            }
            let element = self.element(None, input, watch)?;
            pending.push(Pending { level: 0, element, was: None, weight: 0 });
            Ok((degree, Job::Pending(pending.len() - 1)))
        })
    }
}
