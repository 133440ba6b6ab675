//! The products of normal words with letters, each found when it is first needed.
//!
//! A word is known by a number, so that a product costs the same at any length. Only monic elements
//! rewrite. The words of a left ideal are kept backwards, so that all products are on the right.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Sums;
use crate::coefficients::Number;
use crate::control::{Side, Watch};
use crate::error::{Error, Result};
use crate::invariants::matcher::edge_mark;
use crate::operations::Basis;
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// Products with the letters below this lie in an array, and the others in a hash map.
const DENSE: usize = 8;
/// An element with more terms is left to the engine, which is quicker on long rows.
const SHORT: usize = 6;

/// A normal word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Word(u32);

impl Word {
    pub const EMPTY: Self = Self(0);
}

/// An element of the quotient: non-zero terms in any order.
pub type Vector = Vec<(Word, Number)>;

/// A word times a letter.
#[derive(Clone, Copy, Default)]
enum Product {
    #[default]
    Unknown,
    Normal(Word),
    /// It is rewritten to this word.
    Word(Word),
    /// It is rewritten to the vector with this number.
    Sum(u32),
}

pub struct Table<'a> {
    basis: &'a Basis,
    watch: &'a Watch<'a>,
    one: Number,
    /// The monic elements, sorted by their leading factors read from the end.
    rules: Vec<(Vec<Letter>, &'a Polynomial)>,
    /// The prefix and the last letter of each word. The empty word has itself and the edge mark.
    words: Vec<(Word, Letter)>,
    /// `width` products for each word.
    dense: Vec<Product>,
    width: usize,
    sparse: FxHashMap<(Word, Letter), Product>,
    vectors: Vec<Rc<[(Word, Number)]>>,
}

/// One step of a recursion that can go to any depth.
pub fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 2 << 20, step)
}

impl<'a> Table<'a> {
    /// The quotient must not be zero.
    pub fn new(basis: &'a Basis, watch: &'a Watch<'a>) -> Result<Self> {
        let algebra = basis.algebra();
        let monic = basis.leads().filter(|(f, _)| algebra.is_monic(f));
        let mut rules: Vec<_> = monic.map(|(f, factor)| (factor, f)).collect();
        if basis.side() != Side::Left {
            rules.iter_mut().for_each(|rule| rule.0.reverse());
        }
        watch.tick(256 * rules.len())?;
        rules.sort_by(|a, b| a.0.cmp(&b.0));
        let width = algebra.order().letters().min(DENSE);
        Ok(Self {
            basis,
            watch,
            one: algebra.domain().one(),
            rules,
            words: vec![(Word::EMPTY, edge_mark(algebra))],
            dense: vec![Product::Unknown; width],
            width,
            sparse: FxHashMap::default(),
            vectors: Vec::new(),
        })
    }

    pub fn sums<K: Eq + std::hash::Hash>(&self) -> Sums<'a, K> {
        Sums::new(self.basis.algebra().domain(), self.watch)
    }

    /// The prefix and the last letter, unless the word is empty.
    pub fn split_last(&self, word: Word) -> Option<(Word, Letter)> {
        (word != Word::EMPTY).then(|| self.words[word.0 as usize])
    }

    /// The letters, in the order in which they were appended.
    pub fn spell(&self, word: Word) -> Vec<Letter> {
        let steps = std::iter::successors(self.split_last(word), |step| self.split_last(step.0));
        let mut letters: Vec<_> = steps.map(|step| step.1).collect();
        letters.reverse();
        letters
    }

    /// Turns a word of the algebra into the letters that are appended for it, and back.
    pub fn oriented(&self, mut letters: Vec<Letter>) -> Vec<Letter> {
        if self.basis.side() == Side::Left {
            letters.reverse();
        }
        letters
    }

    /// A word with more letters appended, if that is normal.
    pub fn extended(&mut self, mut word: Word, letters: &[Letter]) -> Result<Option<Word>> {
        self.watch.tick(4 * letters.len())?;
        for &x in letters {
            let known = *self.slot(word, x);
            word = match known {
                Product::Normal(longer) => longer,
                Product::Unknown if self.rule(word, x)?.is_none() => self.append(word, x)?,
                _ => return Ok(None),
            };
        }
        Ok(Some(word))
    }

    /// The vector of a normal form.
    pub fn import(&mut self, f: &Polynomial) -> Result<Vector> {
        let mut vector = Vec::with_capacity(f.term_count());
        for term in f.terms() {
            let word = self.extended(Word::EMPTY, &self.oriented(term.word.to_vec()))?;
            vector.push((word.expect("the word is normal"), term.coefficient.clone()));
        }
        Ok(vector)
    }

    pub fn export(&self, f: &[(Word, Number)]) -> Result<Polynomial> {
        let mut terms = Vec::with_capacity(f.len());
        for (word, c) in f {
            let letters = self.oriented(self.spell(*word));
            self.watch.tick(64 + 16 * letters.len())?;
            terms.push((c.clone(), letters));
        }
        let algebra = self.basis.algebra();
        self.watch.sort(&mut terms, |a, b| algebra.order().compare(&b.1, &a.1))?;
        algebra.polynomial(terms)
    }

    /// Reports the terms of the normal form of `word·x`.
    pub fn each_term(
        &mut self,
        (word, x): (Word, Letter),
        mut report: impl FnMut(Word, &Number) -> Result<()>,
    ) -> Result<()> {
        match self.product(word, x)? {
            Product::Sum(index) => {
                self.vectors[index as usize].iter().try_for_each(|(word, c)| report(*word, c))
            }
            Product::Normal(word) | Product::Word(word) => report(word, &self.one),
            Product::Unknown => unreachable!("it was found"),
        }
    }

    /// Adds `c·f·letters`.
    pub fn add_multiple(
        &mut self,
        sums: &mut Sums<Word>,
        f: &[(Word, Number)],
        (c, letters): (&Number, &[Letter]),
    ) -> Result<()> {
        let Some((&last, letters)) = letters.split_last() else {
            return f.iter().try_for_each(|(word, a)| sums.add(*word, a, c));
        };
        let mut partial = None;
        for &x in letters {
            partial = Some(self.times(partial.as_deref().unwrap_or(f), x)?);
        }
        let domain = self.basis.algebra().domain();
        for (word, a) in partial.as_deref().unwrap_or(f) {
            let scaled = (*c != self.one).then(|| domain.mul(a, c));
            let a = scaled.as_ref().unwrap_or(a);
            self.each_term((*word, last), |word, b| sums.add(word, a, b))?;
        }
        Ok(())
    }

    fn times(&mut self, f: &[(Word, Number)], x: Letter) -> Result<Vector> {
        if let [(word, c)] = f
            && let Product::Normal(word) | Product::Word(word) = self.product(*word, x)?
        {
            return self.watch.tick(16).map(|()| vec![(word, c.clone())]);
        }
        let mut sums = self.sums();
        for (word, a) in f {
            self.each_term((*word, x), |word, b| sums.add(word, a, b))?;
        }
        sums.finish()
    }

    fn slot(&mut self, word: Word, x: Letter) -> &mut Product {
        match usize::from(x) {
            x if x < self.width => &mut self.dense[word.0 as usize * self.width + x],
            _ => self.sparse.entry((word, x)).or_default(),
        }
    }

    fn product(&mut self, word: Word, x: Letter) -> Result<Product> {
        if let known @ (Product::Normal(_) | Product::Word(_) | Product::Sum(_)) =
            self.slot(word, x)
        {
            return Ok(*known);
        }
        let Some((before, f)) = self.rule(word, x)? else {
            return self.append(word, x).map(Product::Normal);
        };
        let rewritten = deeper(|| match f.term_count() {
            ..=SHORT => self.replace(before, f),
            _ => self.ask_engine(word, x),
        })?;
        let product = match &rewritten[..] {
            [(word, c)] if *c == self.one => Product::Word(*word),
            _ => {
                self.watch.grow(&mut self.vectors, 1)?;
                self.vectors.push(rewritten.into());
                Product::Sum(number(self.vectors.len() - 1)?)
            }
        };
        *self.slot(word, x) = product;
        Ok(product)
    }

    /// The element whose leading word ends `word·x`, and what stands before that.
    fn rule(&self, mut word: Word, mut x: Letter) -> Result<Option<(Word, &'a Polynomial)>> {
        let (mut rules, mut depth) = (&self.rules[..], 0);
        loop {
            self.watch.tick(16)?;
            rules = &rules[rules.partition_point(|rule| rule.0[depth] < x)..];
            rules = &rules[..rules.partition_point(|rule| rule.0[depth] == x)];
            depth += 1;
            match rules.first() {
                None => return Ok(None),
                Some((factor, f)) if factor.len() == depth => return Ok(Some((word, f))),
                Some(_) => (word, x) = self.words[word.0 as usize],
            }
        }
    }

    fn append(&mut self, word: Word, x: Letter) -> Result<Word> {
        let longer = Word(number(self.words.len())?);
        self.watch.grow(&mut self.words, 1)?;
        self.watch.grow(&mut self.dense, self.width)?;
        self.words.push((word, x));
        self.dense.resize(self.words.len() * self.width, Product::Unknown);
        *self.slot(word, x) = Product::Normal(longer);
        Ok(longer)
    }

    /// A word times what `f` makes of its leading word.
    fn replace(&mut self, before: Word, f: &Polynomial) -> Result<Vector> {
        let (domain, mut terms) = (self.basis.algebra().domain(), f.terms());
        let lead = terms.next().expect("a rule has a lead").coefficient;
        let inverse = if *lead == self.one { Some(lead.clone()) } else { domain.inverse(lead) };
        let Some(inverse) = inverse else {
            return Err(Error::invalid(format!("the leading coefficient {lead} has no inverse")));
        };
        let (start, mut sums) = ([(before, domain.neg(&inverse))], self.sums());
        for term in terms {
            let letters = self.oriented(term.word.to_vec());
            self.add_multiple(&mut sums, &start, (term.coefficient, &letters))?;
        }
        sums.finish()
    }

    fn ask_engine(&mut self, word: Word, x: Letter) -> Result<Vector> {
        let (mut letters, mut f) = (self.spell(word), Polynomial::default());
        letters.push(x);
        f.push(self.one.clone(), &self.oriented(letters));
        self.import(&self.basis.normal_forms(&[f], &self.watch.remaining())?[0])
    }
}

fn number(index: usize) -> Result<u32> {
    index.try_into().map_err(|_| Error::out_of_memory())
}
