//! Writes the state of a completion.

use super::head::{HINTS, Head};
use crate::completion::encoding::Encoder;
use crate::completion::state::Completion;
use crate::control::Watch;
use crate::control::checkpoint::{Record, Writer};
use crate::error::Result;
use crate::reduction::{Derivation, Element, Eliminate, Origin};
use crate::words::Shift;

/// A record ends once it has about this many machine words.
const RECORD: usize = 1 << 15;

impl<R: Eliminate> Completion<R> {
    pub fn write(&self, bound: usize, writer: &mut Writer, watch: &Watch) -> Result<()> {
        let (codec, system, rules) = (self.codec(), &self.system, self.system.leads().live());
        let mut steps = Vec::new();
        if !system.trace.derivations().is_empty() {
            let origins =
                self.elements().map(|f| f.row.origin).chain(self.syzygies.iter().copied());
            steps = system.trace.ancestors(&Vec::from_iter(origins), watch)?;
            steps.reverse();
        }
        let number = |origin: Origin| steps.partition_point(|&(step, _)| Some(step) <= origin);
        let size = |f: &Element<R::Elem>| {
            (1 + f.row.tail.len()) * (2 + system.ring.bits(&f.row.lead) / 64)
        };
        let put =
            |f: &Element<R::Elem>, out: &mut Encoder| codec.put(f, out.put(number(f.row.origin)));

        let open = self.agenda.open().map(<[_]>::len).sum();
        let head = Head {
            bound: (bound < usize::MAX).then_some(bound),
            degree_bound: self.degree_bound.as_ref().map(|bound| bound.most),
            lacks_relation: self.lacks_relation,
            level: self.level(),
            listed: self.agenda.listed(),
            claims: self.agenda.claims(system.leads()),
            counts: [steps.len(), rules.len(), self.pending.len(), self.syzygies.len(), open],
            hints: self.hints(),
        };
        writer.push(Record::new(&head.encoded()))?;
        let mut list = List { writer, watch };
        list.write(steps.len(), &|_| 16, &|i, out| self.put_step(steps[i], &number, out))?;
        let rule = |i: usize| system.rule(rules[i]);
        list.write(rules.len(), &|i| size(rule(i)), &|i, out| put(rule(i), out))?;
        let waiting = &self.pending;
        list.write(waiting.len(), &|i| size(&waiting[i].element), &|i, out| {
            put(&waiting[i].element, out.put(waiting[i].level))
        })?;
        list.write(self.syzygies.len(), &|_| 1, &|i, out| {
            Ok(_ = out.put(number(self.syzygies[i])))
        })?;
        self.agenda.open().try_for_each(|words| {
            list.write(words.len(), &|_| 3, &|i, out| {
                codec.put_ambiguity(words[i].word, words[i].ends, out);
                Ok(())
            })
        })
    }

    fn put_step(
        &self,
        (origin, derivation): (std::num::NonZeroU32, &Derivation<R::Elem>),
        number: &dyn Fn(Origin) -> usize,
        out: &mut Encoder,
    ) -> Result<()> {
        let (summands, divisor) = match derivation {
            Derivation::Combination { summands, divisor } => (summands, divisor),
            Derivation::Generator(index) => {
                let relation = self.context.relations.binary_search(&Some(origin));
                out.put(0).put(relation.is_ok()).put(relation.unwrap_or(*index));
                return Ok(());
            }
        };
        out.put(summands.len());
        for (factor, origin, shift) in summands {
            self.codec().put_value(factor, out)?;
            out.put(number(Some(*origin))).put(match *shift {
                Shift::None => 0,
                Shift::Left(x) => -1 - i32::from(x),
                Shift::Right(x) => 1 + i32::from(x),
            });
        }
        out.put(divisor.is_some());
        divisor.iter().try_for_each(|divisor| self.codec().put_value(divisor, out))
    }

    /// In the order in which [`Self::follow_hints`] takes them.
    fn hints(&self) -> Vec<usize> {
        let leads = self.system.leads();
        let mut hints = vec![HINTS, self.work, self.was_quiet.into()];
        hints.extend(self.pace.hints());
        hints.extend(self.hastening.hints(leads));
        hints.extend(self.pending.iter().map(|pending| pending.weight));
        hints.extend(self.agenda.hints());
        hints.extend(self.admission.hints(leads));
        hints
    }
}

struct List<'a> {
    writer: &'a mut Writer,
    watch: &'a Watch<'a>,
}

impl List<'_> {
    /// Threads encode and compress a few records each, which are then written in order.
    fn write(
        &mut self,
        count: usize,
        size: &dyn Fn(usize) -> usize,
        item: &(dyn Fn(usize, &mut Encoder) -> Result<()> + Sync),
    ) -> Result<()> {
        let (mut ranges, mut start, mut filled) = (Vec::new(), 0, 0);
        for index in 0..count {
            filled += size(index);
            if filled >= RECORD || index + 1 == count {
                ranges.push(start..index + 1);
                (start, filled) = (index + 1, 0);
            }
        }
        for wave in ranges.chunks(8 * (1 + self.watch.spare_threads())) {
            let record = |out: &mut Encoder, place: usize| {
                wave[place].clone().try_for_each(|index| item(index, out))?;
                Ok(Record::new(&out.finish()))
            };
            let records = self.watch.spread(true, wave.len(), Encoder::default, record)?;
            records.into_iter().try_for_each(|record| self.writer.push(record))?;
        }
        Ok(())
    }
}
