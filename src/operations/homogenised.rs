//! Cofactors and syzygies of least degree, for inhomogeneous generators.
//!
//! Each time completion finds a shorter element, the cofactors of all that follows grow by those of
//! that element, which can make them doubly exponential. With a central variable h that pads every
//! term to the full length, nothing gets shorter. A combination Σ u·f·v of degree d, the length of
//! its longest product, is then exactly a homogeneous one of length d with h put to 1.

use std::collections::BTreeMap;

use super::Basis;
use crate::coefficients::Number;
use crate::completion::{Effort, Method, Task};
use crate::control::{Side, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Cofactors, Polynomial};
use crate::words::{Letter, MAX_LETTERS, Ordering};

/// The search for cofactors gives up when its engine remembers more terms than this.
const PATIENCE: usize = 1 << 18;

/// The completion of homogenised generators.
pub struct Homogenised {
    basis: Basis,
    /// The variable after all others. The generators of a bimodule move up by one.
    h: Letter,
}

impl Homogenised {
    /// Whether there is anything to gain, and a way to do it.
    pub fn suits(task: &Task) -> bool {
        !task.is_graded && task.algebra.order().letters() < MAX_LETTERS && task.side == Side::Both
    }

    /// Tracks the first `tracked` generators. The others and the relations are replaced by their
    /// basis up to `bound`, so that their own cofactors do not count towards a degree.
    pub fn new(
        task: &Task,
        tracked: usize,
        bound: usize,
        syzygies: bool,
        watch: &Watch,
    ) -> Result<Self> {
        let (given, (generators, others)) = (&task.algebra, task.generators.split_at(tracked));
        let by_length = given.rebuilt(
            given.domain().clone(),
            Ordering::degree_left_lex(),
            given.relations(),
        )?;
        let rest = Task::new(&by_length.word_first()?, others, task.side)?;
        let mut rest = Basis::begin(rest, Method::QUIET, 0, watch)?;
        rest.advance(Some(bound), watch)?;

        let h = given.variables() as Letter;
        let free = Algebra::new(
            given.domain().clone(),
            given.variables() + 1,
            Ordering::degree_left_lex(),
        )?;
        let rank = if task.is_about_vectors() { given.generators().len() } else { 0 };
        let free =
            free.bimodule_on(given.generators().to_vec(), rest.algebra().module_ordering())?;
        let pad = |f: &Polynomial| padded(&free, f, f.length(), h);
        let commutator = |x: Letter| free.polynomial([(1, [x, h]), (-1, [h, x])]);
        let relations = given.relations().iter().chain(rest.relations());
        let relations = relations.filter(|f| !given.is_vector(f)).map(pad);
        let relations = relations.chain((0..h).map(commutator)).collect::<Result<Vec<_>>>()?;
        let generators = generators.iter().chain(rest.elements()).map(pad);
        let generators = generators.chain((1..=rank as Letter).map(|i| commutator(h + i)));
        let task = Task::new(
            &free.quotient(&relations)?,
            &generators.collect::<Result<Vec<_>>>()?,
            task.side,
        )?;
        Ok(Self {
            basis: Basis::begin(task, Method { syzygies, ..Method::QUIET }, tracked, watch)?,
            h,
        })
    }

    /// Cofactors of least degree for those targets that have some below their `degree`, as far as
    /// that is cheap to find out.
    pub fn lift(
        mut self,
        targets: &[(&Polynomial, usize)],
        watch: &Watch,
    ) -> Result<Vec<Option<Cofactors>>> {
        let mut lifts = vec![None; targets.len()];
        for degree in 1.. {
            let mut open: Vec<usize> = (0..targets.len()).collect();
            open.retain(|&i| lifts[i].is_none() && degree < targets[i].1);
            if open.is_empty() || degree * degree > PATIENCE || !self.reaches(degree, watch)? {
                break;
            }
            let engine = self.basis.engine();
            for index in open.into_iter().filter(|&i| targets[i].0.length() <= degree) {
                let target = padded(self.basis.algebra(), targets[index].0, degree, self.h)?;
                if engine.normal_forms(&[&target], watch)?[0].is_zero() {
                    let found = engine.lift(&[&target], Effort::ANY, watch)?.remove(0);
                    lifts[index] = Some(self.without_h(&found, watch)?);
                }
            }
        }
        Ok(lifts)
    }

    /// Completes up to a degree, as long as that is cheap. Returns whether it was.
    pub fn reaches(&mut self, degree: usize, watch: &Watch) -> Result<bool> {
        while self.basis.bound() < degree && !self.basis.is_complete() {
            let next = self.basis.bound() + 1;
            if self.basis.engine().footprint() + next * next > PATIENCE {
                return Ok(false);
            }
            self.basis.complete(Some(next), watch)?;
        }
        Ok(true)
    }

    /// Syzygies of degree at most `bound` that generate all such, with the trivial ones.
    pub fn syzygies(mut self, bound: usize, watch: &Watch) -> Result<Vec<Cofactors>> {
        self.basis.complete(Some(bound), watch)?;
        let found = self.basis.engine().syzygies(Effort::ANY, watch)?;
        found.iter().map(|syzygy| self.without_h(syzygy, watch)).collect()
    }

    fn without_h(&self, cofactors: &Cofactors, watch: &Watch) -> Result<Cofactors> {
        let domain = self.basis.algebra().domain();
        let shortened = |word: &[Letter]| -> Vec<Letter> {
            word.iter().filter(|&&x| x != self.h).map(|&x| x - Letter::from(x > self.h)).collect()
        };
        let mut sums: BTreeMap<_, Number> = BTreeMap::new();
        for s in cofactors.views() {
            watch.tick(512)?;
            (sums.entry((s.generator, shortened(s.left), shortened(s.right))))
                .and_modify(|sum| *sum = domain.add(sum, s.coefficient))
                .or_insert_with(|| s.coefficient.clone());
        }
        let mut result = Cofactors::default();
        for ((generator, left, right), sum) in sums.into_iter().filter(|(_, c)| !domain.is_zero(c))
        {
            result.push(sum, generator, &[&left[..], &right].concat(), left.len());
        }
        Ok(result)
    }
}

/// `f` with powers of `h` that bring each term to a length.
fn padded(algebra: &Algebra, f: &Polynomial, length: usize, h: Letter) -> Result<Polynomial> {
    algebra.polynomial(f.terms().map(|term| {
        let letters = term.word.iter().map(|&x| x + Letter::from(x >= h));
        let word = std::iter::repeat_n(h, length - term.word.len()).chain(letters);
        (term.coefficient.clone(), word.collect::<Vec<_>>())
    }))
}
