//! The leading words of a basis, and how far they are final.

use std::collections::BTreeMap;

use rug::Integer;

use super::language::Language;
use super::matcher::edge_mark;
use crate::coefficients::Domain;
use crate::control::{Side, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis, Size};
use crate::polynomials::Polynomial;
use crate::words::Letter;

impl Basis {
    /// Each element, relations included, with the factor that makes a word a multiple of its
    /// leading word. For a one-sided ideal that factor is tied to an end of the word.
    pub(super) fn leads(&self) -> impl Iterator<Item = (&Polynomial, Vec<Letter>)> {
        let mark = [edge_mark(self.algebra())];
        let relations = self.relations().iter().map(|f| (f, Side::Both));
        let elements = self.elements().iter().map(|f| (f, self.side()));
        relations.chain(elements).filter_map(move |(f, side)| {
            let word = f.lead()?.word;
            let factor = match side {
                Side::Both => word.to_vec(),
                Side::Left => [word, &mark].concat(),
                Side::Right => [&mark, word].concat(),
            };
            Some((f, factor))
        })
    }

    pub(super) fn factors(&self) -> Vec<Vec<Letter>> {
        self.leads().map(|(_, factor)| factor).collect()
    }

    /// The factors by the content of their leading coefficients, which is 1 over a field.
    pub(super) fn factors_by_content(&self) -> BTreeMap<Integer, Vec<Vec<Letter>>> {
        let (mut by_content, is_field) = (BTreeMap::new(), self.algebra().domain().is_field());
        for (f, factor) in self.leads() {
            let content = if is_field { 1.into() } else { self.lead_content(f) };
            by_content.entry(content).or_insert_with(Vec::new).push(factor);
        }
        by_content
    }

    /// The factors that put a word outside the module whose quotient is asked for.
    pub(super) fn outside(&self, watch: &Watch) -> Result<Vec<Vec<Letter>>> {
        let (algebra, side) = (self.algebra(), self.side());
        if !algebra.takes_free_module(&self.task.generators, side, watch.options)? {
            return Ok(Vec::new());
        }
        let variables = algebra.variables() as Letter;
        let pairs =
            (variables..edge_mark(algebra)).flat_map(|e| (0..variables).map(move |x| (x, e)));
        Ok(pairs.map(|(x, e)| if side == Side::Right { vec![x, e] } else { vec![e, x] }).collect())
    }

    /// Over ZZ or ZZ/m, the positive generator of the ideal of `f`'s leading coefficient.
    pub(super) fn lead_content(&self, f: &Polynomial) -> Integer {
        let lead = f.lead().and_then(|term| term.coefficient.to_integer()).unwrap_or_default();
        match self.algebra().domain() {
            Domain::IntegersMod(m) => lead.gcd(m),
            _ => lead.abs(),
        }
    }

    /// Whether a higher bound leaves alone all words up to `size`, or all words if that is `None`.
    pub(super) fn settles(&self, size: Option<Size>) -> bool {
        self.is_complete() || size.is_some_and(|size| self.has_settled(size))
    }

    /// The same for the words of `language` alone, which may be finitely many.
    pub(super) fn settles_in(&self, language: &Language, size: Option<Size>) -> bool {
        self.settles(size)
            || self.settles(language.longest().map(Size::Length))
            || self.settles(language.heaviest(&self.algebra().degrees()).map(Size::Degree))
    }

    /// Like [`Self::read_normal_words`], for counts. Where positions are compared first, a normal
    /// form may be longer than its word, so a basis that compares words first is read instead.
    pub(super) fn count_normal_words<T>(
        &self,
        size: Option<Size>,
        watch: &Watch,
        read: impl FnOnce(&Language, &Basis) -> Result<T>,
    ) -> Result<Answer<T>> {
        let algebra = self.algebra();
        let is_graded = || size.map_or(self.is_graded(), |size| self.is_graded_by(size));
        if !algebra.compares_positions_first() || is_graded() {
            return self.read_normal_words(size, watch, read);
        }
        self.require_quotient()?;
        let word_first = self.within(&algebra.word_first()?, &self.spanning(), watch)?;
        word_first.read_normal_words(size, watch, read)
    }

    /// Reads the normal words, and the basis they belong to. The answer is proved if the words up
    /// to `size` are final, or all of them if that is `None`.
    ///
    /// Over ZZ they are those over QQ, where the basis may be finite although this one is not.
    pub(super) fn read_normal_words<T>(
        &self,
        size: Option<Size>,
        watch: &Watch,
        read: impl FnOnce(&Language, &Basis) -> Result<T>,
    ) -> Result<Answer<T>> {
        self.require_quotient()?;
        let rational;
        let basis = match self.algebra().domain() {
            Domain::Integers if !self.settles(size) && !self.is_partial() => {
                rational = self.over(Domain::Rationals, watch)?;
                &rational
            }
            Domain::IntegersMod(m) if self.leads().any(|(f, _)| self.lead_content(f) != 1) => {
                return Err(Error::invalid(format!(
                    "a leading coefficient is not a unit of ZZ/{m}, so the normal words are no \
                     basis of the quotient; ask for its additive group"
                )));
            }
            _ => self,
        };
        let mut avoided = basis.factors();
        avoided.append(&mut self.outside(watch)?);
        let language = Language::avoiding(basis.algebra(), &avoided, watch)?;
        // A higher bound can only take normal words away.
        let proved = basis.settles_in(&language, size);
        Ok(Answer { value: read(&language, basis)?, proved })
    }

    /// Fails for an ideal of an algebra that has a bimodule: either quotient might be meant.
    pub(super) fn require_quotient(&self) -> Result<()> {
        if !self.algebra().generators().is_empty() && !self.task.is_about_vectors() {
            return Err(Error::invalid("the algebra has a bimodule, but no generator is in it"));
        }
        Ok(())
    }

    /// Fails unless the quotient is an algebra.
    pub(super) fn require_two_sided_ideal(&self, question: &str) -> Result<()> {
        if self.side() != Side::Both || !self.algebra().generators().is_empty() {
            return Err(Error::invalid(format!("{question} needs the basis of a two-sided ideal")));
        }
        Ok(())
    }
}
