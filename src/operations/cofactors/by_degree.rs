//! Cofactors and syzygies of least degree, from the homogenised generators.
//!
//! Each time completion finds a shorter element, the cofactors of all that follows grow by those of
//! that element, which can make them doubly exponential. Here they cannot. The price is a rule for
//! every normal word that can stand between h and such an element, so this is only ever a search
//! that takes turns with plain completion. Every method can be called again after it was stopped.

use crate::completion::{Engine, Method, Remainder, Task};
use crate::control::Watch;
use crate::error::Result;
use crate::operations::homogenised::Homogenised;
use crate::polynomials::{Cofactors, Polynomial, Summand};
use crate::reduction::Origin;

pub struct ByDegree<'a> {
    task: &'a Task,
    tracked: usize,
    bound: usize,
    method: Method,
    /// The completion of the untracked generators and the relations, whose own cofactors do not
    /// count towards a degree.
    untracked: Option<(Task, Box<dyn Engine>)>,
    started: Option<(Homogenised, Box<dyn Engine>)>,
    /// The syzygies that were expanded.
    syzygies: Vec<Cofactors>,
}

impl<'a> ByDegree<'a> {
    /// Tracks the first `tracked` generators, modulo the basis of the others up to `bound`.
    pub fn new(task: &'a Task, tracked: usize, bound: usize, syzygies: bool) -> Self {
        let method = Method { syzygies, exact: true, ..Method::QUIET };
        Self { task, tracked, bound, method, untracked: None, started: None, syzygies: Vec::new() }
    }

    /// The basis of all that is not tracked.
    fn rest(&mut self, watch: &Watch) -> Result<Vec<Polynomial>> {
        let (task, engine) = match &mut self.untracked {
            Some(begun) => begun,
            none => {
                let mut task = self.task.by_length()?;
                task.generators.drain(..self.tracked);
                let engine = task.loaded(Method { exact: true, ..Method::QUIET }, 0, watch)?;
                none.insert((task, engine))
            }
        };
        engine.complete(self.bound, watch)?;
        engine.rules(&task.listed_rules(&**engine, watch)?, true, watch)
    }

    fn complete(&mut self, degree: usize, watch: &Watch) -> Result<()> {
        if self.started.is_none() {
            let (task, rest) = (self.task, self.rest(watch)?);
            let homogenised = Homogenised::new(&task.algebra)?;
            let (vectors, relations): (Vec<_>, _) =
                rest.iter().partition(|f| task.algebra.is_vector(f));
            let vectors = vectors.into_iter().filter(|_| task.is_about_vectors());
            let generators = task.generators[..self.tracked].iter().chain(vectors);
            let padded = homogenised.task(generators, relations, task.is_about_vectors())?;
            self.started = Some((homogenised, padded.loaded(self.method, self.tracked, watch)?));
            self.untracked = None;
        }
        let (_, engine) = self.started.as_mut().expect("it was just started");
        while engine.step(degree, watch)? {}
        Ok(())
    }

    /// Cofactors of at most this degree for `f`, which is no longer, if it has any.
    pub fn lift(
        &mut self,
        f: &Polynomial,
        degree: usize,
        watch: &Watch,
    ) -> Result<Option<Cofactors>> {
        self.complete(degree, watch)?;
        let (homogenised, engine) = self.started.as_ref().expect("completion starts it");
        watch.tick(16 * degree * f.term_count())?;
        let whole = Remainder { rest: homogenised.padded(f, degree)?, origin: None };
        let Remainder { rest, origin } = engine.reduce_further(&[&whole], watch)?.remove(0);
        rest.is_zero().then(|| Ok(self.expand(&[origin], watch)?.remove(0))).transpose()
    }

    /// Finds syzygies up to a degree that generate all such, with the trivial ones.
    pub fn find_syzygies(&mut self, bound: usize, watch: &Watch) -> Result<()> {
        for degree in 0..=bound {
            self.complete(degree, watch)?;
            let (_, engine) = self.started.as_ref().expect("completion starts it");
            for origins in engine.syzygies()[self.syzygies.len()..].chunks(64) {
                let found = self.expand(origins, watch)?;
                self.syzygies.extend(found);
            }
            if engine.is_complete() {
                break;
            }
        }
        Ok(())
    }

    /// Those found so far.
    pub fn into_syzygies(self) -> Vec<Cofactors> {
        self.syzygies
    }

    fn expand(&self, origins: &[Origin], watch: &Watch) -> Result<Vec<Cofactors>> {
        let (homogenised, engine) = self.started.as_ref().expect("origins come from it");
        let without_h = |sum: &Cofactors| {
            let summands = sum.views().map(|s| Summand {
                coefficient: s.coefficient.clone(),
                left: homogenised.stripped(s.left),
                generator: s.generator,
                right: homogenised.stripped(s.right),
            });
            Cofactors::collect(summands, self.task.algebra.domain(), watch)
        };
        engine.cofactors(origins, watch)?.iter().map(without_h).collect()
    }
}
