//! A basis with short words, where the reduced one has long tails.
//!
//! With a central variable h that pads each term to one length, the elements of length at most d
//! are the homogeneous ones of length d. If h weighs nothing, their leading words are the old ones
//! with a power of h, so that basis has an element of least length for each leading term.

use super::Basis;
use crate::completion::{Method, Task};
use crate::control::{Allowance, Options};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{Direction, Letter, MAX_LETTERS, Ordering};

/// The work that the search may take, and more for each term of the basis.
const WORK: usize = 1 << 26;
const WORK_EACH: usize = 1 << 12;

/// The largest variable, so that it moves to the end of a word that is compared last.
const H: Letter = 0;

impl Basis {
    /// The elements of a complete basis, with each that has a word longer than `length` replaced by
    /// one with the same leading term that has none, where a search of bounded effort finds one.
    /// That is a basis still, but not a reduced one. An incomplete basis is left as it is.
    ///
    /// ```
    /// use freegbz::{Algebra, Direction, Domain, Options, Ordering};
    ///
    /// let lex = Ordering::weighted(vec![vec![1], vec![0, 1]], Direction::Left);
    /// let algebra = Algebra::named(Domain::Rationals, "x, y, z", lex)?;
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&algebra.parse_list("x - y^2, y - z^3")?, &options)?;
    /// assert_eq!(basis.elements()[1], algebra.parse("x - z^6")?);
    /// assert_eq!(basis.elements_within(4, &options)?[1], algebra.parse("x - y^2")?);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn elements_within(&self, length: usize, options: &Options) -> Result<Vec<Polynomial>> {
        let watch = self.watch(options)?;
        let mut elements = self.elements().to_vec();
        let has_short_lead = |f: &Polynomial| f.lead().is_some_and(|t| t.word.len() <= length);
        let mut open: Vec<usize> = (0..elements.len()).collect();
        open.retain(|&i| elements[i].length() > length && has_short_lead(&elements[i]));
        if open.is_empty() || !self.is_complete() || self.algebra().order().letters() == MAX_LETTERS
        {
            return Ok(elements);
        }
        let task = self.homogenised(length)?;
        let mut engine = task.loaded(Method::QUIET, 0, &watch)?;
        let terms: usize = elements.iter().map(Polynomial::term_count).sum();
        let mut allowance = Allowance(WORK + WORK_EACH * terms);
        for level in 1..=length {
            if allowance.spend(|| engine.complete(level, &watch))?.is_none() {
                break;
            }
            let mut rules = engine.ascending(&watch)?;
            rules.retain(|&rule| engine.alphabet().level(&engine.leads()[rule].word) == level);
            for f in engine.rules(&rules, self.primitive, &watch)? {
                let f = self.without_h(&f)?;
                if let Some(place) = open.iter().position(|&i| self.lead_alike(&f, &elements[i])) {
                    elements[open.swap_remove(place)] = f;
                }
            }
            if open.is_empty() || engine.is_complete() {
                break;
            }
        }
        Ok(elements)
    }

    /// The generators, elements and relations that are no longer than `length`, padded by h.
    fn homogenised(&self, length: usize) -> Result<Task> {
        let given = self.algebra();
        let mut rows = given.weight_rows();
        rows.iter_mut().for_each(|row| row.insert(H.into(), 0));
        rows.insert(0, vec![1; given.order().letters() + 1]);
        let direction = given.ordering().direction();
        let ordering = Ordering::weighted(rows, direction);
        let free = Algebra::new(given.domain().clone(), given.variables() + 1, ordering)?
            .bimodule_on(given.generators().to_vec(), given.module_ordering())?;
        let padded = |f: &Polynomial| {
            let longest = f.length();
            free.polynomial(f.terms().map(|term| {
                let mut word: Vec<Letter> = term.word.iter().map(|&x| x + 1).collect();
                word.resize(longest, H);
                if direction == Direction::Right {
                    word.rotate_left(term.word.len());
                }
                (term.coefficient.clone(), word)
            }))
        };
        let commutator =
            |x: usize| free.polynomial([(1, [x as Letter, H]), (-1, [H, x as Letter])]);
        let short = |f: &&Polynomial| f.length() <= length;
        let relations = given.relations().iter().chain(self.relations());
        let relations = relations.filter(short).filter(|f| !given.is_vector(f)).map(padded);
        let relations = relations.chain((1..free.variables()).map(commutator));
        let generators = self.task.generators.iter().chain(self.elements()).filter(short);
        let vectors =
            (free.variables()..free.order().letters()).filter(|_| self.task.is_about_vectors());
        let generators = generators.map(padded).chain(vectors.map(commutator));
        let algebra = free.quotient(&relations.collect::<Result<Vec<_>>>()?)?;
        Task::new(&algebra, &generators.collect::<Result<Vec<_>>>()?, self.side())
    }

    fn without_h(&self, f: &Polynomial) -> Result<Polynomial> {
        self.algebra().polynomial(f.terms().map(|term| {
            let letters = term.word.iter().filter_map(|&x| x.checked_sub(1));
            (term.coefficient.clone(), letters.collect::<Vec<_>>())
        }))
    }

    /// Whether the leading terms are the same but for a unit.
    fn lead_alike(&self, f: &Polynomial, g: &Polynomial) -> bool {
        f.lead().zip(g.lead()).is_some_and(|(a, b)| {
            a.word == b.word
                && (self.algebra().domain().is_field() || a.coefficient == b.coefficient)
        })
    }
}
