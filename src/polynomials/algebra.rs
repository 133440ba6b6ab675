//! The setting of a computation: coefficients, letters, ordering and relations.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use super::Polynomial;
use super::keepsakes::Keepsakes;
use super::names::Names;
use crate::coefficients::{Domain, Number};
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::words::{Generator, Letter, MAX_LETTERS, ModuleOrdering, Ordering, WordOrder};

/// A free associative algebra or a quotient of one, with a free bimodule over it if asked for.
///
/// A term of the bimodule is a word that holds exactly one generator, as in `u·e_i·v`. The
/// generator counts towards its length. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Algebra(Arc<Definition>);

#[derive(Clone, Debug)]
struct Definition {
    domain: Domain,
    variables: usize,
    ordering: Ordering,
    generators: Vec<Generator>,
    module_ordering: ModuleOrdering,
    relations: Vec<Polynomial>,
    order: WordOrder,
    names: Arc<Names>,
    keepsakes: Keepsakes,
}

impl Algebra {
    /// The free algebra on the letters `0..variables`.
    pub fn new(domain: Domain, variables: usize, ordering: Ordering) -> Result<Self> {
        domain.validate()?;
        check_letter_count(variables)?;
        let module_ordering = ModuleOrdering::TermAscending;
        let order = WordOrder::new(&ordering, variables, &[], module_ordering)?;
        let (generators, relations, names, keepsakes) = Default::default();
        let definition = Definition {
            domain,
            variables,
            ordering,
            generators,
            module_ordering,
            relations,
            order,
            names,
            keepsakes,
        };
        Ok(Self(Arc::new(definition)))
    }

    /// This algebra with a free bimodule whose generator `e_i` has symbol and position `i`.
    pub fn bimodule(&self, rank: usize, ordering: ModuleOrdering) -> Result<Self> {
        check_letter_count(self.variables().saturating_add(rank))?;
        self.bimodule_on(
            (0..rank as u32).map(|i| Generator { symbol: i as i32, position: i }).collect(),
            ordering,
        )
    }

    /// This algebra with a free bimodule on the given generators, in place of any it had.
    pub fn bimodule_on(
        &self,
        generators: Vec<Generator>,
        ordering: ModuleOrdering,
    ) -> Result<Self> {
        check_letter_count(self.variables() + generators.len())?;
        if generators.iter().collect::<HashSet<_>>().len() < generators.len() {
            return Err(Error::invalid(
                "two bimodule generators have the same symbol and position",
            ));
        }
        let order = WordOrder::new(self.ordering(), self.variables(), &generators, ordering)?;
        let base = Definition::clone(&self.0);
        Ok(Self(Arc::new(Definition { generators, module_ordering: ordering, order, ..base })))
    }

    /// This algebra modulo the two-sided ideal of `relations`, which need not be a Gröbner basis.
    pub fn quotient(&self, relations: &[Polynomial]) -> Result<Self> {
        let mut definition = Definition::clone(&self.0);
        for relation in relations {
            let relation = self.adopt(relation)?.into_owned();
            if self.is_vector(&relation) {
                return Err(Error::invalid("a relation of the algebra holds a bimodule generator"));
            }
            definition.relations.extend((!relation.is_zero()).then_some(relation));
        }
        Ok(Self(Arc::new(definition)))
    }

    /// The coefficients.
    pub fn domain(&self) -> &Domain {
        &self.0.domain
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.0.variables
    }

    /// The ordering of words.
    pub fn ordering(&self) -> &Ordering {
        &self.0.ordering
    }

    /// The free generators of the bimodule.
    pub fn generators(&self) -> &[Generator] {
        &self.0.generators
    }

    /// How the generators' positions enter the ordering.
    pub fn module_ordering(&self) -> ModuleOrdering {
        self.0.module_ordering
    }

    /// The relations that define the quotient.
    pub fn relations(&self) -> &[Polynomial] {
        &self.0.relations
    }

    pub(crate) fn with_names(mut self, names: impl Into<Names>) -> Self {
        Arc::make_mut(&mut self.0).names = Arc::new(names.into());
        self
    }

    pub(crate) fn names(&self) -> &Names {
        &self.0.names
    }

    /// The supervisor of a call that computes in this algebra. A caller's field may be used on the
    /// caller's thread only.
    pub(crate) fn watch<'a>(&self, options: &'a Options) -> Watch<'a> {
        let watch = Watch::new(options);
        if matches!(self.domain(), Domain::Foreign(_)) {
            watch.stay_on_caller();
        }
        watch
    }

    pub(crate) fn keepsakes(&self) -> &Keepsakes {
        &self.0.keepsakes
    }

    pub(crate) fn order(&self) -> &WordOrder {
        &self.0.order
    }

    /// The sum of the given terms, which may come in any order.
    pub fn polynomial<C: Into<Number>, W: AsRef<[Letter]>>(
        &self,
        terms: impl IntoIterator<Item = (C, W)>,
    ) -> Result<Polynomial> {
        let mut given = Polynomial::default();
        for (coefficient, word) in terms {
            given.push(self.domain().image(coefficient.into())?, word.as_ref());
        }
        self.check_words(&given)?;
        if self.is_tidy(&given) { Ok(given) } else { self.collected(&given) }
    }

    /// The polynomial as an element of this algebra: checked, mapped and sorted.
    pub(crate) fn adopt<'a>(&self, f: &'a Polynomial) -> Result<Cow<'a, Polynomial>> {
        self.check_words(f)?;
        if f.terms().all(|term| self.domain().is_image(term.coefficient)) && self.is_tidy(f) {
            return Ok(Cow::Borrowed(f));
        }
        self.polynomial(f.terms().map(|term| (term.coefficient.clone(), term.word))).map(Cow::Owned)
    }

    /// Whether an element of this algebra lies in the bimodule. Zero does not.
    pub(crate) fn is_vector(&self, f: &Polynomial) -> bool {
        f.lead().is_some_and(|term| self.generator_count(term.word) > 0)
    }

    /// Compares the leading words of two elements of this algebra; zero counts as a constant.
    pub(crate) fn compare_leads(&self, f: &Polynomial, g: &Polynomial) -> std::cmp::Ordering {
        let [f, g] = [f, g].map(|f| f.lead().map_or(&[][..], |lead| lead.word));
        self.order().compare(f, g)
    }

    fn generator_count(&self, word: &[Letter]) -> usize {
        word.iter().filter(|&&x| usize::from(x) >= self.variables()).count()
    }

    fn check_words(&self, f: &Polynomial) -> Result<()> {
        if f.letters().all(|x| usize::from(x) < self.variables()) {
            return Ok(());
        }
        let letters = self.order().letters();
        let expected = usize::from(self.is_vector(f));
        for term in f.terms() {
            if let Some(x) = term.word.iter().find(|&&x| usize::from(x) >= letters) {
                return Err(Error::invalid(format!(
                    "there is no letter {x}: the algebra has {letters}"
                )));
            }
            if self.generator_count(term.word) != expected {
                return Err(Error::invalid(
                    "each term of a bimodule element must hold exactly one bimodule generator",
                ));
            }
        }
        Ok(())
    }

    fn is_tidy(&self, f: &Polynomial) -> bool {
        f.terms().all(|term| !self.domain().is_zero(term.coefficient))
            && f.terms().is_sorted_by(|a, b| self.order().compare(a.word, b.word).is_gt())
    }

    /// Sorts terms and adds up those of one word.
    fn collected(&self, f: &Polynomial) -> Result<Polynomial> {
        let mut terms: Vec<_> = f.terms().collect();
        terms.sort_by(|a, b| self.order().compare(b.word, a.word));
        let mut sum = Polynomial::default();
        for run in terms.chunk_by(|a, b| a.word == b.word) {
            let first = run[0].coefficient.clone();
            let coefficient =
                run[1..].iter().fold(first, |c, term| self.domain().add(&c, term.coefficient));
            if !self.domain().is_zero(&coefficient) {
                sum.push(self.domain().coefficient(coefficient)?, run[0].word);
            }
        }
        Ok(sum)
    }
}

fn check_letter_count(letters: usize) -> Result<()> {
    if letters > MAX_LETTERS {
        return Err(Error::invalid(format!(
            "{letters} variables and bimodule generators are more than the limit of {MAX_LETTERS}"
        )));
    }
    Ok(())
}
