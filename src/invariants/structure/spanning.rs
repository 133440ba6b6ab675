//! The words that span the quotient over its own coefficients, and the relations among them.

use rug::Integer;

use crate::control::Watch;
use crate::error::{Error, ErrorKind, Result};
use crate::invariants::language::Language;
use crate::invariants::matcher::Matcher;
use crate::operations::{Basis, Size};
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// How many polynomials go to the engine at once.
pub(super) const BATCH: usize = 1 << 12;

/// The words that no monic element reduces. Over a field they are the normal words.
pub(super) struct Spanning<'a> {
    basis: &'a Basis,
    language: Language,
    /// The other leading coefficients, ascending, each with its leading words.
    contents: Vec<(Integer, Matcher)>,
}

impl<'a> Spanning<'a> {
    pub fn new(basis: &'a Basis, watch: &Watch) -> Result<Self> {
        basis.require_quotient()?;
        let algebra = basis.algebra();
        let mut by_content = basis.factors_by_content();
        let mut avoided = by_content.remove(&1.into()).unwrap_or_default();
        avoided.append(&mut basis.outside(watch)?);
        let matcher = |(c, factors): (_, Vec<_>)| Ok((c, Matcher::new(algebra, &factors, watch)?));
        let contents = by_content.into_iter().map(matcher).collect::<Result<_>>()?;
        Ok(Self { basis, language: Language::avoiding(algebra, &avoided, watch)?, contents })
    }

    /// Whether a higher bound changes nothing up to this length, or nothing at all.
    pub fn is_settled(&self, length: Option<usize>) -> bool {
        self.basis.settles_in(&self.language, length.map(Size::Length))
    }

    /// The length of the longest word, if there are finitely many.
    pub fn longest(&self) -> Option<usize> {
        self.language.longest()
    }

    /// The words of one length, or all. If these are too many, the error ends with the `advice`.
    pub fn words(
        &self,
        length: Option<usize>,
        advice: &str,
        watch: &Watch,
    ) -> Result<Vec<Vec<Letter>>> {
        let bound = length.map(|length| self.basis.algebra().up_to(Size::Length(length)));
        self.language.words(bound.as_ref(), watch)?.ok_or_else(|| {
            let finite = match self.basis.algebra().domain().is_field() {
                true => "of finite dimension",
                false => "finitely generated as a group",
            };
            if self.is_settled(None) {
                return Error::invalid(format!("the quotient is not {finite}; {advice}"));
            }
            let bound = self.basis.bound();
            let cause = format!("the basis up to length {bound} does not show the quotient to be");
            Error::new(
                ErrorKind::Undecided,
                format!("{cause} {finite}; raise the bound, or {advice}"),
            )
        })
    }

    /// c·w - NF(c·w), for each of these words w that has a least c for which c·w is reducible.
    /// Since the basis is strong, such elements generate all relations.
    pub fn relations(&self, words: &[Vec<Letter>], watch: &Watch) -> Result<Vec<Polynomial>> {
        let (algebra, mut relations) = (self.basis.algebra(), Vec::new());
        for batch in words.chunks(BATCH).filter(|_| !self.contents.is_empty()) {
            let mut multiples = Vec::new();
            for word in batch {
                watch.tick(8 * (1 + word.len()) * self.contents.len())?;
                if let Some((c, _)) = self.contents.iter().find(|(_, leads)| leads.matches(word)) {
                    multiples.push(algebra.polynomial([(c.clone(), word)])?);
                }
            }
            let rests = self.basis.normal_forms(&multiples, &watch.remaining())?;
            for (multiple, rest) in multiples.iter().zip(rests) {
                watch.tick(64 * (1 + rest.term_count()))?;
                relations.push(algebra.sub(multiple, &rest)?);
            }
        }
        Ok(relations)
    }
}
