//! The rules over QQ modulo batches of primes, and the images of a round's results there.

use std::sync::Mutex;

use super::encoding::{Codec, Decoder, Encoder};
use super::resolving::{Job, Resolver};
use super::shadow::Shadow;
use crate::coefficients::{Primes, Rationals, Residues};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::Element;
use crate::words::Word;

/// The terms that all batches together remember from one round to the next.
const KEPT: usize = 1 << 19;

pub struct Batches {
    pub primes: Primes,
    /// Those that the last lifting used and this one has not yet.
    idle: Vec<Shadow<Residues>>,
    used: Vec<Shadow<Residues>>,
}

/// The new rules modulo a batch of primes.
pub struct Image {
    pub primes: Vec<u32>,
    /// Of each rule, the leading one first.
    pub words: Vec<Vec<Word>>,
    /// Of each rule: term by term, a residue for each prime.
    pub tails: Vec<Vec<u32>>,
}

impl Batches {
    pub fn new(watch: &Watch) -> Result<Self> {
        Ok(Self { primes: Primes::random(watch)?, idle: Vec::new(), used: Vec::new() })
    }

    /// Starts a lifting, and returns how many batches the last one took.
    pub fn begin(&mut self) -> usize {
        self.idle = std::mem::take(&mut self.used);
        self.idle.len()
    }

    /// At least `count` images under new primes, `None` standing for an unlucky batch.
    pub fn images(
        &mut self,
        count: usize,
        (resolver, jobs): (&Resolver<Rationals>, &[(u32, Job)]),
        watch: &Watch,
    ) -> Result<Vec<Option<Image>>> {
        let count = count.next_multiple_of(1 + watch.spare_threads());
        self.idle.resize_with(count.max(self.idle.len()), || {
            let ring = Residues::new(|| self.primes.draw(), watch.options.portable);
            Shadow::new(ring, resolver.system)
        });
        let (share, idle) = (KEPT / (count + self.used.len()), Mutex::new(&mut self.idle));
        let task = |(): &mut (), _| {
            let batch = idle.lock().expect("nothing panics under this lock").pop();
            let mut batch = batch.expect("each task has one");
            let image = Image::new(&mut batch, (resolver, jobs), watch)?;
            if batch.system.footprint() > share {
                batch.system.forget(std::iter::empty());
            }
            Ok((batch, image))
        };
        let done = watch.spread(true, count, || (), task)?.into_iter();
        Ok(done.map(|(batch, image)| image.inspect(|_| self.used.push(batch))).collect())
    }
}

impl Image {
    fn new(
        batch: &mut Shadow<Residues>,
        (resolver, jobs): (&Resolver<Rationals>, &[(u32, Job)]),
        watch: &Watch,
    ) -> Result<Option<Self>> {
        let mut project = batch.system.ring.projection();
        let sources = batch.follow((resolver, jobs), &mut |c| Ok(project(c)), watch)?;
        let Some(sources) = sources else { return Ok(None) };
        let elements = batch.resolver().eliminate(&sources, watch)?.echelon.elements;
        let primes: Vec<_> = batch.system.ring.primes().collect();
        let (mut words, mut tails) = (Vec::new(), Vec::new());
        for Element { word, row } in elements {
            let all = std::iter::once(word).chain(row.tail.iter().map(|entry| entry.index));
            words.push(all.map(|w| resolver.system.words.adopt(w, &batch.system.words)).collect());
            let mut tail = Vec::with_capacity(primes.len() * row.tail.len());
            row.tail.iter().for_each(|entry| tail.extend(entry.value.as_flattened()));
            tails.push(tail);
        }
        Ok((!batch.system.ring.is_spoilt()).then_some(Self { primes, words, tails }))
    }

    pub fn put(&self, codec: &Codec<Rationals>, out: &mut Encoder) {
        out.put(&self.primes).put(&self.tails).put(self.words.len());
        let mut letters = Vec::new();
        for words in &self.words {
            out.put(words.len());
            words.iter().for_each(|&word| codec.put_word(word, &mut letters, out));
        }
    }

    pub fn read(codec: &Codec<Rationals>, input: &mut Decoder) -> Result<Self> {
        let (primes, tails, mut letters) = (input.get()?, input.get()?, Vec::new());
        let words = input.list(|input| input.list(|input| codec.word(&mut letters, input)))?;
        Ok(Self { primes, words, tails })
    }
}
