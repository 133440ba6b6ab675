//! Keeps the other ranks' rules up to date, and decides what of a round they get.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rustc_hash::FxHashMap;

use crate::automaton::RuleId;
use crate::completion::encoding::Encoder;
use crate::completion::remote::{Crew, INSERT, RULES};
use crate::completion::resolving::Job;
use crate::completion::state::Completion;
use crate::control::{Allowance, Network, Watch};
use crate::error::Result;
use crate::reduction::Eliminate;

/// Until a completion has done this much work, messages would take longer than its rounds.
const TRIFLE: usize = 1 << 13;
/// The terms in one message of rules.
const MESSAGE: usize = 1 << 18;

/// Counts the problems that were sent. A rank holds only the latest.
static BRIEFINGS: AtomicUsize = AtomicUsize::new(0);

type Ranks<'a> = Option<&'a dyn Network>;

impl<R: Eliminate> Completion<R> {
    /// The ranks that share the blocks of a round, or else those that share its primes.
    pub fn company<'a>(
        &mut self,
        jobs: &[(u32, Job)],
        watch: &Watch<'a>,
    ) -> Result<(Ranks<'a>, Ranks<'a>)> {
        let may_share = self.context.crew.is_some()
            && !Allowance::is_running()
            && self.work + jobs.len() > TRIFLE;
        let Some(network) = watch.options.network.as_deref().filter(|_| may_share) else {
            return Ok((None, None));
        };
        let mut sizes = FxHashMap::<u32, usize>::default();
        jobs.iter().for_each(|job| *sizes.entry(job.0).or_default() += 1);
        let is_lopsided = sizes.values().any(|size| size * network.ranks() > jobs.len());
        let company = match self.guide.as_ref().is_some_and(|guide| guide.uses_primes()) {
            true if is_lopsided => (None, Some(network)),
            _ if sizes.len() > 1 => (Some(network), None),
            _ => return Ok((None, None)),
        };
        let mut crew = self.context.crew.take().expect("it may share");
        let outcome = self.brief(&mut crew, network, watch);
        self.context.crew = Some(crew);
        outcome.map(|()| company)
    }

    /// Sends the new rules; or all, if one that was sent has been retired.
    fn brief(&self, crew: &mut Crew, network: &dyn Network, watch: &Watch) -> Result<()> {
        let (leads, codec) = (self.system.leads(), self.codec());
        let tell =
            |message: &[u8]| (1..network.ranks()).for_each(|rank| network.send(rank, message));
        let holds = |&(briefing, count, next): &_| {
            briefing == BRIEFINGS.load(Relaxed) && leads.place(next) == count
        };
        let (briefing, _, next) = crew.sent.take().filter(holds).unwrap_or_else(|| {
            tell(&crew.problem);
            (BRIEFINGS.fetch_add(1, Relaxed) + 1, 0, RuleId(0))
        });
        let mut rules =
            leads.live_since(next).iter().map(|&rule| self.system.rule(rule)).peekable();
        while rules.peek().is_some() {
            let (mut out, mut terms) = (Encoder::default(), 0);
            out.put(RULES);
            while let Some(rule) = rules.next_if(|_| terms < MESSAGE) {
                terms += 1 + rule.row.tail.len();
                watch.tick(32 * (1 + rule.row.tail.len()))?;
                codec.put(rule, &mut out)?;
            }
            tell(&out.finish());
        }
        tell(&Encoder::default().put(INSERT).put(self.work).finish());
        crew.sent = Some((briefing, leads.live().len(), leads.next_id()));
        Ok(())
    }
}
