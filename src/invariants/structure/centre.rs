//! The elements of the quotient that commute with every variable.

use rustc_hash::FxHashMap;

use super::spanning::{BATCH, Spanning};
use super::{Row, kernel};
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::operations::{Answer, Basis};
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// Linear equations that make a sum of polynomials vanish, one for each word.
#[derive(Default)]
struct Equations {
    rows: Vec<Row>,
    words: Vec<Vec<Letter>>,
    places: FxHashMap<Vec<Letter>, usize>,
}

impl Equations {
    /// Adds `f` times an unknown to the sum.
    fn add(&mut self, unknown: usize, f: &Polynomial, watch: &Watch) -> Result<()> {
        watch.tick(16 + (64 + f.length()) * f.term_count())?;
        for term in f.terms() {
            let place = self.places.get(term.word).copied().unwrap_or_else(|| {
                self.places.insert(term.word.to_vec(), self.rows.len());
                self.words.push(term.word.to_vec());
                self.rows.push(Row::new());
                self.rows.len() - 1
            });
            self.rows[place].push((unknown, term.coefficient.clone()));
        }
        Ok(())
    }
}

impl Basis {
    /// A basis of the centre of the quotient by a two-sided ideal, which must be of finite
    /// dimension; or of the central elements up to a `length`, in any quotient. It is in reduced
    /// echelon form and ascends by leading word. Over ZZ and ZZ/m it generates the centre as a
    /// group, torsion included.
    ///
    /// The commutators are one letter longer than the elements. Unproved, each element is central,
    /// but some may be missing or dependent.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x, y", Ordering::degree_left_lex())?;
    /// let options = Options::default();
    /// let plane = algebra.basis(&algebra.parse_list("x*y + y*x")?, &options)?;
    /// assert_eq!(plane.centre(Some(3), &options)?.value, algebra.parse_list("1, y^2, x^2")?);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn centre(
        &self,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Answer<Vec<Polynomial>>> {
        self.require_two_sided_ideal("the centre")?;
        let (watch, algebra) = (self.watch(options)?, self.algebra());
        let spanning = Spanning::new(self, &watch)?;
        let list = |length| spanning.words(length, "ask for the centre up to a length", &watch);
        let mut words = list(length.map(|_| 0))?;
        for length in 1..=length.unwrap_or(0).min(spanning.longest().unwrap_or(usize::MAX)) {
            words.append(&mut list(Some(length))?);
        }
        watch.sort(&mut words, |u, v| algebra.order().compare(u, v))?;

        // A commutator may be any combination of the relations. Their factors are unknowns too.
        let (mut equations, mut unknowns) = (Vec::new(), words.len());
        for x in 0..algebra.variables() as Letter {
            let (mut sum, mut seen) = (self.commutators(&words, x, &watch)?, 0);
            while seen < sum.words.len() {
                let relations = spanning.relations(&sum.words[seen..], &watch)?;
                seen = sum.words.len();
                for relation in relations {
                    sum.add(unknowns, &relation, &watch)?;
                    unknowns += 1;
                }
            }
            equations.append(&mut sum.rows);
        }
        // The words must lead, so that they stay in echelon form without those factors.
        let factors = unknowns - words.len();
        equations.iter_mut().flatten().for_each(|(j, _)| *j = (*j + factors) % unknowns);
        let mut found = Vec::new();
        for solution in kernel(algebra.domain(), equations, unknowns, &watch)? {
            watch.tick(64 * solution.len())?;
            let terms = solution.into_iter().filter(|entry| entry.0 >= factors);
            found.push(algebra.polynomial(terms.map(|(j, c)| (c, &words[j - factors])))?);
        }

        // One whose leading term is reducible is a relation plus a combination of the others.
        let is_needed = |(f, rest): &(&Polynomial, Polynomial)| {
            let has_left = length.is_some_and(|length| rest.length() > length);
            !rest.is_zero() && (algebra.compare_leads(f, rest).is_eq() || has_left)
        };
        let reduced = found.iter().zip(self.normal_forms(&found, &watch.remaining())?);
        let value = reduced.filter(is_needed).map(|(_, rest)| rest).collect();
        Ok(Answer { value, proved: spanning.is_settled(length.map(|n| n.saturating_add(1))) })
    }

    /// The equations for a combination of the words to commute with `x`.
    fn commutators(&self, words: &[Vec<Letter>], x: Letter, watch: &Watch) -> Result<Equations> {
        let commutator = |w: &Vec<Letter>| {
            self.algebra().polynomial([(1, [w, &[x][..]].concat()), (-1, [&[x][..], w].concat())])
        };
        let mut sum = Equations::default();
        for (first, batch) in (0..).step_by(BATCH).zip(words.chunks(BATCH)) {
            let commutators = batch.iter().map(commutator).collect::<Result<Vec<_>>>()?;
            for (unknown, f) in (first..).zip(self.normal_forms(&commutators, &watch.remaining())?)
            {
                sum.add(unknown, &f, watch)?;
            }
        }
        Ok(sum)
    }
}
