//! Between the caller's polynomials and the engine's rows.
//!
//! The engine knows only two-sided ideals. A right ideal is one whose words start with an anchor,
//! and a left ideal is a right ideal read backwards.

use std::ops::Range;

use smallvec::SmallVec;

use crate::coefficients::{Domain, Entry, Ring};
use crate::control::{Side, Watch};
use crate::error::Result;
use crate::pairs::Alphabet;
use crate::polynomials::{Algebra, Cofactors, Polynomial};
use crate::reduction::{Element, Origin, Recipe, Row, System, Weighted};
use crate::words::{Letter, Shift, Word, WordOrder, Words};

pub struct Frame {
    pub domain: Domain,
    pub alphabet: Alphabet,
    mirrored: bool,
}

impl Frame {
    /// Also gives the ordering of the engine's words.
    pub fn new(algebra: &Algebra, side: Side, vectors: bool) -> (Self, WordOrder) {
        let order = algebra.order().clone();
        let alphabet = Alphabet {
            variables: algebra.variables(),
            generators: if vectors { algebra.generators().len() } else { 0 },
            anchor: (side != Side::Both).then_some(order.letters() as Letter),
        };
        let order = match side {
            Side::Both => order,
            Side::Right => order.extended(),
            Side::Left => order.extended().mirrored(),
        };
        (Self { domain: algebra.domain().clone(), alphabet, mirrored: side == Side::Left }, order)
    }

    /// `f` as a tail over a lead that is the common denominator. Only relations go unanchored.
    pub fn import_fraction<R: Ring>(
        &self,
        (f, is_relation): (&Polynomial, bool),
        system: &System<R>,
        watch: &Watch,
    ) -> Result<Row<R::Elem>> {
        let (values, lead) = system.ring.import(f.terms().map(|term| term.coefficient), watch)?;
        let anchor = self.alphabet.anchor.filter(|_| !is_relation);
        let mut tail = Vec::with_capacity(values.len());
        for (term, value) in f.terms().zip(values) {
            watch.tick(8 * term.word.len() + system.ring.cost(&value))?;
            let (start, letters) = (anchor.into_iter(), term.word.iter().copied());
            let index = match self.mirrored {
                true => system.words.pack(start.chain(letters.rev())),
                false => system.words.pack(start.chain(letters)),
            };
            tail.push(Entry { index, value });
        }
        Ok(Row { lead, tail: tail.into(), origin: None })
    }

    /// `f` times a unit that normalises it, unless it is zero. `origin` is that of `f` itself.
    pub fn import<R: Ring>(
        &self,
        f: (&Polynomial, bool),
        origin: Origin,
        system: &System<R>,
        watch: &Watch,
    ) -> Result<Option<Element<R::Elem>>> {
        let fraction = self.import_fraction(f, system, watch)?;
        let mut terms = fraction.tail.into_iter();
        let Some(Entry { index: word, value: mut lead }) = terms.next() else { return Ok(None) };
        let (mut tail, mut recipe) = (terms.collect::<Box<[_]>>(), Recipe::default());
        recipe.add(&fraction.lead, origin, Shift::None);
        let origin = system.trace.normalize(&system.ring, (&mut lead, &mut tail), recipe, watch)?;
        Ok(Some(Element { word, row: Row { lead, tail, origin } }))
    }

    /// Whether rules go out as they are, and not divided by their leads.
    pub fn is_integral(&self, wanted: bool) -> bool {
        !self.domain.is_field() || wanted && matches!(self.domain, Domain::Rationals)
    }

    /// The terms of a row, with the lead if its word is given. Over a field they are divided by
    /// the lead, unless they are to stay `integral`.
    pub fn export<R: Ring>(
        &self,
        (word, row): (Option<Word>, &Row<R::Elem>),
        integral: bool,
        system: &System<R>,
        watch: &Watch,
    ) -> Result<Polynomial> {
        let System { ring, words, .. } = system;
        let tail: SmallVec<[Word; 32]> = row.tail.iter().map(|entry| entry.index).collect();
        let letters = tail.iter().chain(&word).map(|&word| words.length(word)).sum();
        let mut f = Polynomial::with_capacity(tail.len() + usize::from(word.is_some()), letters);
        let order = words.descending(&tail, watch)?;
        let tail = order.iter().map(|&i| &row.tail[i as usize]).map(|e| (e.index, &e.value));
        let mut terms = word.map(|word| (word, &row.lead)).into_iter().chain(tail);
        let values = terms.clone().map(|(_, value)| value);
        let push = |number| {
            let (word, value) = terms.next().expect("each value has its word");
            let number = self.domain.coefficient(number)?;
            if !R::EUCLIDEAN || !self.domain.is_zero(&number) {
                f.push_with(number, |letters| self.append_word(word, words, letters));
            }
            let division = if integral { 0 } else { 8 * ring.cost(value) };
            watch.tick(16 + 4 * words.length(word) + ring.bits(value) / 64 + division)
        };
        match integral {
            true => values.map(|value| ring.export(value)).try_for_each(push)?,
            false => ring.export_all_over((values, &row.lead), push, watch)?,
        }
        Ok(f)
    }

    /// Appends the letters of a word as it is exported.
    #[inline]
    fn append_word(&self, word: Word, words: &Words, letters: &mut Vec<Letter>) {
        let start = letters.len();
        words.append(word, letters);
        if self.alphabet.anchor.is_some() {
            let length = self.export_word(&mut letters[start..]).len();
            letters.drain(start..letters.len() - length);
        }
    }

    pub fn export_word<'a>(&self, word: &'a mut [Letter]) -> &'a [Letter] {
        let anchors = word.len() - self.alphabet.level(word);
        if self.mirrored {
            word[anchors..].reverse();
        }
        &word[anchors..]
    }

    /// What a shift does to exported words.
    pub fn export_shift(&self, shift: Shift) -> Shift {
        match shift {
            Shift::Left(x) if Some(x) == self.alphabet.anchor => Shift::None,
            Shift::Left(x) if self.mirrored => Shift::Right(x),
            Shift::Right(x) if self.mirrored => Shift::Left(x),
            _ => shift,
        }
    }

    /// Where a factor starts once the word is exported.
    pub fn export_place(&self, word: &[Letter], factor: Range<usize>) -> usize {
        let anchors = word.len() - self.alphabet.level(word);
        if self.mirrored {
            word.len() - factor.end.max(anchors)
        } else {
            factor.start.max(anchors) - anchors
        }
    }

    /// Appends a summand that an expansion reports.
    #[inline]
    pub fn export_summand<R: Ring>(
        &self,
        Weighted { generator, mut sides, value, denominator }: Weighted<R::Elem>,
        ring: &R,
        cofactors: &mut Cofactors,
    ) -> Result<()> {
        if self.mirrored {
            sides.reverse();
            sides.iter_mut().for_each(|word| word.reverse());
        }
        let coefficient = self.domain.coefficient(ring.export_over(value, denominator))?;
        cofactors.push(coefficient, sides[0], generator, sides[1]);
        Ok(())
    }
}
