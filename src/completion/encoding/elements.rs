//! The engine's elements and critical words. What is read is checked for all that the loop assumes
//! of its form.

use super::{Decoder, Encoder};
use crate::automaton::RuleId;
use crate::coefficients::{Domain, Entry, Number, Ring};
use crate::control::Watch;
use crate::control::checkpoint::damaged;
use crate::error::Result;
use crate::pairs::Alphabet;
use crate::reduction::{Element, Origin, Recipe, Row, System};
use crate::words::{Letter, Shift, Word, Words};

/// Stands for a rule that was retired.
const RETIRED: RuleId = RuleId(u32::MAX);

pub struct Codec<'a, R: Ring> {
    pub system: &'a System<R>,
    /// That of the ring: ZZ for ZZ/m.
    pub domain: &'a Domain,
    pub alphabet: Alphabet,
}

impl<R: Ring> Codec<'_, R> {
    fn letters(&self) -> usize {
        self.system.words.order().letters()
    }

    pub fn put_word(&self, word: Word, letters: &mut Vec<Letter>, out: &mut Encoder) {
        self.system.words.spell(word, letters);
        out.word(letters, self.letters());
    }

    pub fn word(&self, letters: &mut Vec<Letter>, input: &mut Decoder) -> Result<Word> {
        input.word(letters, self.letters())?;
        Ok(self.system.words.pack(letters.iter().copied()))
    }

    pub fn put_value(&self, value: &R::Elem, out: &mut Encoder) -> Result<()> {
        out.number(&self.system.ring.export(value), self.domain)
    }

    pub fn number(&self, input: &mut Decoder) -> Result<Number> {
        non_zero(input, self.domain)
    }

    /// The lead comes first. The origin is left to the caller.
    pub fn put(&self, Element { word, row }: &Element<R::Elem>, out: &mut Encoder) -> Result<()> {
        let (tail, mut letters) = (row.tail.iter().map(|e| (e.index, &e.value)), Vec::new());
        out.put(1 + row.tail.len());
        for (word, value) in std::iter::once((*word, &row.lead)).chain(tail) {
            self.put_value(value, out)?;
            self.put_word(word, &mut letters, out);
        }
        Ok(())
    }

    pub fn element(
        &self,
        origin: Origin,
        input: &mut Decoder,
        watch: &Watch,
    ) -> Result<Element<R::Elem>> {
        let System { ring, words, trace, .. } = self.system;
        let form = Form { words, alphabet: self.alphabet, is_graded: self.system.is_graded() };
        let (numbers, words) = form.terms(input, self.domain, watch)?;
        let values = ring.import(numbers.iter(), watch)?.0;
        let mut terms = words.into_iter().zip(values).map(|(index, value)| Entry { index, value });
        let Entry { index: word, value: mut lead } = terms.next().expect("it has a term");
        let (mut tail, mut recipe) = (terms.collect::<Box<[_]>>(), Recipe::default());
        if ring.rationaliser(&lead)?.is_some() {
            return Err(damaged("a leading coefficient is not rational"));
        }
        recipe.add(&ring.one(), origin, Shift::None);
        let divisor = ring.normalize(&mut lead, &mut tail, watch)?;
        let origin = if divisor.is_some() { trace.record(recipe, divisor) } else { origin };
        Ok(Element { word, row: Row { lead, tail, origin } })
    }

    /// A word with the rules at its ends, by their places among those in force.
    pub fn put_ambiguity(&self, word: Word, ends: [RuleId; 2], out: &mut Encoder) {
        let leads = self.system.leads();
        self.put_word(word, &mut Vec::new(), out);
        for rule in ends {
            out.put(leads.is_live(rule).then(|| leads.place(rule)));
        }
    }

    /// Also spells the word.
    pub fn ambiguity(
        &self,
        letters: &mut Vec<Letter>,
        input: &mut Decoder,
    ) -> Result<(Word, [RuleId; 2])> {
        let (leads, word) = (self.system.leads(), self.word(letters, input)?);
        let mut end = |is_there: fn(&[Letter], &[Letter]) -> bool| {
            let Some(place) = input.get::<Option<usize>>()? else { return Ok(RETIRED) };
            let rule =
                leads.live().get(place).filter(|&&rule| is_there(letters, &leads[rule].word));
            rule.copied().ok_or_else(|| damaged("an ambiguity does not hold its rules"))
        };
        let ends = [end(<[_]>::starts_with)?, end(<[_]>::ends_with)?];
        let is_overlap = ends.contains(&RETIRED)
            || ends.iter().all(|&rule| leads[rule].word.len() < letters.len());
        match kind(letters, self.alphabet).is_some()
            && !letters.is_empty()
            && (is_overlap || R::EUCLIDEAN)
        {
            true => Ok((word, ends)),
            false => Err(damaged("a word is no ambiguity")),
        }
    }
}

fn non_zero(input: &mut Decoder, domain: &Domain) -> Result<Number> {
    let c = input.number(domain)?;
    if domain.is_zero(&c) { Err(damaged("a coefficient is zero")) } else { Ok(c) }
}

/// Whether a word has the anchor and a bimodule generator, if it has them as it may.
fn kind(word: &[Letter], alphabet: Alphabet) -> Option<(bool, bool)> {
    let is_anchored = alphabet.is_anchored(word);
    let mut others =
        word[usize::from(is_anchored)..].iter().filter(|&&x| usize::from(x) >= alphabet.variables);
    let generator = others.next();
    let is_known =
        generator.is_none_or(|&x| usize::from(x) < alphabet.variables + alphabet.generators);
    (is_known && others.next().is_none()).then_some((is_anchored, generator.is_some()))
}

/// What the words of an element must be like.
struct Form<'a> {
    words: &'a Words,
    alphabet: Alphabet,
    is_graded: bool,
}

impl Form<'_> {
    fn terms(
        &self,
        input: &mut Decoder,
        domain: &Domain,
        watch: &Watch,
    ) -> Result<(Vec<Number>, Vec<Word>)> {
        let (mut numbers, mut words, mut letters) = (Vec::new(), Vec::new(), Vec::new());
        let mut shape = None;
        for _ in 0..input.get::<usize>()? {
            watch.grow(&mut numbers, 1)?;
            numbers.push(non_zero(input, domain)?);
            input.word(&mut letters, self.words.order().letters())?;
            watch.tick(32 + 4 * letters.len())?;
            let own = (kind(&letters, self.alphabet), self.is_graded.then_some(letters.len()));
            if own.0.is_none() || *shape.get_or_insert(own) != own {
                return Err(damaged("the words of an element do not belong together"));
            }
            words.push(self.words.pack(letters.iter().copied()));
        }
        let order = self.words.descending(&words, watch)?;
        let are_distinct =
            order.windows(2).all(|pair| words[pair[0] as usize] != words[pair[1] as usize]);
        match order.first() == Some(&0) && are_distinct {
            true => Ok((numbers, words)),
            false => Err(damaged("an element does not start with its leading term")),
        }
    }
}
