//! A graded Lie algebra from its presentation, by structure constants, one length at a time.

use rustc_hash::FxHashMap;

use super::lyndon::{Terms, halves};
use crate::coefficients::{Entry, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::reduction::{Accumulator, Element, Eliminate, Licence, Matrix, Row, System};
use crate::words::{Letter, Word, WordOrder};

/// A combination of bracketings: a tail of Lyndon words, over a lead that is their denominator.
type Vector<E> = Row<E>;

/// A numerator and a denominator, and the vector that they multiply.
type Summand<'a, E> = (E, E, &'a Vector<E>);

/// A Lyndon word whose bracketing is no combination of those of smaller words.
struct Lyndon {
    word: Word,
    letters: Vec<Letter>,
    /// Its standard factors, and the length of the first.
    halves: Option<([Word; 2], usize)>,
}

pub struct Quotient<R: Ring> {
    /// It has no rules, and only lends its words and its elimination.
    system: System<R>,
    /// By length, from 0.
    basis: Vec<Vec<Lyndon>>,
    /// By letter.
    generators: Vec<Vector<R::Elem>>,
    /// Of two basis words in the order of a dictionary, unless it is zero.
    brackets: FxHashMap<[Word; 2], Vector<R::Elem>>,
}

/// What a new length shows.
pub struct Layer {
    /// The Lyndon words that lead a relation, although their standard factors do not.
    pub leads: Vec<Vec<Letter>>,
    /// In products of coefficients.
    pub work: usize,
}

impl<R: Eliminate> Quotient<R> {
    pub fn new(ring: R, letters: usize) -> Self {
        let system = System::new(ring, WordOrder::plain(letters), true);
        Self { system, basis: vec![Vec::new()], generators: Vec::new(), brackets: <_>::default() }
    }

    /// All is known below this length.
    pub fn length(&self) -> usize {
        self.basis.len()
    }

    pub fn dimension(&self, length: usize) -> usize {
        self.basis[length].len()
    }

    /// About the number of brackets and identities that the next length takes.
    pub fn tasks(&self) -> usize {
        let (length, dimension) = (self.length(), |length| self.dimension(length));
        let pairs = |total| (1..total).map(|i| dimension(i) * dimension(total - i)).sum::<usize>();
        let letters = self.system.words.order().letters();
        letters
            + (pairs(length) + if self.has_ended() { 0 } else { letters * pairs(length - 1) }) / 2
    }

    /// The letters generate, so nothing follows a zero.
    fn has_ended(&self) -> bool {
        self.length() > 1 && self.dimension(self.length() - 1) == 0
    }

    /// Goes on by one length. `relations` are those of that length, as combinations of bracketings.
    pub fn advance(&mut self, relations: &[Terms<R::Elem>], watch: &Watch) -> Result<Layer> {
        let mut sum = Summation { sum: Accumulator::default(), work: 0, watch };
        let (candidates, pairs) = self.cover(&mut sum)?;
        let (leads, basis): (Vec<_>, _) = if self.has_ended() {
            (candidates, Vec::new())
        } else {
            let values = self.solve(relations, &mut sum)?;
            let ring = &self.system.ring;
            for pair in pairs {
                let value = sum.substituted(ring, &self.brackets[&pair], &values)?;
                match value.tail.is_empty() {
                    true => self.brackets.remove(&pair),
                    false => self.brackets.insert(pair, value),
                };
            }
            if self.length() == 1 {
                let value = |x| sum.substituted(ring, x, &values);
                self.generators = self.generators.iter().map(value).collect::<Result<_>>()?;
            }
            candidates.into_iter().partition(|candidate| values.contains_key(&candidate.word))
        };
        self.basis.push(basis);
        Ok(Layer { leads: leads.into_iter().map(|lead| lead.letters).collect(), work: sum.work })
    }

    /// The pairs of basis words of a total length, each in the order of a dictionary.
    fn pairs(&self, length: usize) -> impl Iterator<Item = [&Lyndon; 2]> {
        let firsts = self.basis[1..length.max(1)].iter().flatten();
        let all = firsts
            .flat_map(move |u| self.basis[length - u.letters.len()].iter().map(move |v| [u, v]));
        all.filter(|[u, v]| u.letters < v.letters)
    }

    /// Lists the words of the next length whose standard factors are in the basis, and writes all
    /// brackets of that length in terms of them. Also returns the pairs that these belong to.
    fn cover(&mut self, sum: &mut Summation<R>) -> Result<(Vec<Lyndon>, Vec<[Word; 2]>)> {
        let System { ring, words, .. } = &self.system;
        let lyndon =
            |letters: Vec<_>, halves| Lyndon { word: words.pack(letters.clone()), letters, halves };
        let unit = |index| {
            let tail = [Entry { index, value: ring.one() }].into();
            Row { lead: ring.one(), tail, origin: None }
        };
        if self.length() == 1 {
            let letters = (0..words.order().letters()).map(|x| lyndon(vec![x as Letter], None));
            let letters: Vec<_> = letters.collect();
            self.generators = letters.iter().map(|x| unit(x.word)).collect();
            return Ok((letters, Vec::new()));
        }
        let mut products = Vec::new();
        for [u, v] in self.pairs(self.length()) {
            sum.watch.tick(256)?;
            // The pair is standard unless the second factor of u comes before v.
            let factors = u.halves.filter(|&(_, split)| u.letters[split..] < v.letters[..]);
            if factors.is_none() || !self.has_ended() {
                let (letters, pair) = ([&u.letters[..], &v.letters].concat(), [u.word, v.word]);
                sum.watch.grow(&mut products, 1)?;
                products.push((
                    letters,
                    u.letters.len(),
                    pair,
                    factors.map(|(factors, _)| factors),
                ));
            }
        }
        // Jacobi's identity leads to later words, or to the same with a shorter first factor.
        sum.watch.sort(&mut products, |a, b| b.0.cmp(&a.0).then(a.1.cmp(&b.1)))?;
        let (mut candidates, mut pairs) = (Vec::new(), Vec::new());
        for (letters, split, [u, v], factors) in products {
            let value = if let Some([first, second]) = factors {
                sum.of(
                    ring,
                    self.nested([v, second, first]).chain(self.nested([first, v, second])),
                )?
            } else {
                candidates.push(lyndon(letters, Some(([u, v], split))));
                unit(candidates[candidates.len() - 1].word)
            };
            if !value.tail.is_empty() && !self.has_ended() {
                self.brackets.insert([u, v], value);
                pairs.push([u, v]);
            }
        }
        Ok((candidates, pairs))
    }

    /// The values that the relations and Jacobi's identity give to words of the next length.
    ///
    /// It is enough that the letters act as derivations, since they generate.
    fn solve(
        &self,
        relations: &[Terms<R::Elem>],
        sum: &mut Summation<R>,
    ) -> Result<FxHashMap<Word, Vector<R::Elem>>> {
        let (system, ring, watch) = (&self.system, &self.system.ring, sum.watch);
        let mut rows = Vec::new();
        let mut demand = |zero: Vector<R::Elem>| -> Result<()> {
            watch.grow(&mut rows, 1)?;
            rows.extend(system.element(zero.tail.into(), None, watch)?);
            Ok(())
        };
        for [u, v] in self.pairs(self.length() - 1).map(|pair| pair.map(|u| u.word)) {
            for x in self.basis[1].iter().map(|x| x.word).filter(|&x| x != u && x != v) {
                let turns = [[x, u, v], [u, v, x], [v, x, u]].map(|three| self.nested(three));
                demand(sum.of(ring, turns.into_iter().flatten())?)?;
            }
        }
        for relation in relations {
            let values = relation.iter().map(|(word, _)| self.value(word, sum));
            let values = values.collect::<Result<Vec<_>>>()?;
            let summands =
                relation.iter().zip(&values).map(|((_, c), v)| (c.clone(), ring.one(), v));
            demand(sum.of(ring, summands)?)?;
        }
        let matrix = Matrix::new(system, rows.iter().map(Element::as_multiple), watch)?;
        sum.work += 8 * matrix.size();
        let solved = system.echelon(&matrix, Licence { exact: true, bits: usize::MAX }, watch)?;
        let value = |Element { word, mut row }: Element<R::Elem>| {
            row.tail.iter_mut().for_each(|entry| entry.value = ring.neg(entry.value.clone()));
            (word, row)
        };
        Ok(solved.elements.into_iter().map(value).collect())
    }

    /// The bracket of two basis words, times a factor that takes up the sign.
    fn bracket(&self, [u, v]: [Word; 2], factor: R::Elem) -> Option<(R::Elem, &Vector<R::Elem>)> {
        match self.brackets.get(&[u, v]) {
            Some(value) => Some((factor, value)),
            None => self.brackets.get(&[v, u]).map(|value| (self.system.ring.neg(factor), value)),
        }
    }

    /// [[a, b], c].
    fn nested(&self, [a, b, c]: [Word; 3]) -> impl Iterator<Item = Summand<'_, R::Elem>> {
        let ring = &self.system.ring;
        self.bracket([a, b], ring.one()).into_iter().flat_map(move |(sign, inner)| {
            inner.tail.iter().filter_map(move |entry| {
                let (factor, outer) =
                    self.bracket([entry.index, c], ring.mul(&entry.value, &sign))?;
                Some((factor, inner.lead.clone(), outer))
            })
        })
    }

    /// Of the bracketing of any Lyndon word up to the next length.
    fn value(&self, word: &[Letter], sum: &mut Summation<R>) -> Result<Vector<R::Elem>> {
        let Some((u, v)) = halves(word) else {
            return Ok(self.generators[usize::from(word[0])].clone());
        };
        let (ring, u, v) = (&self.system.ring, self.value(u, sum)?, self.value(v, sum)?);
        let summands = u.tail.iter().flat_map(|a| v.tail.iter().map(move |b| (a, b)));
        let summands = summands.filter_map(|(a, b)| {
            let (factor, value) = self.bracket([a.index, b.index], ring.mul(&a.value, &b.value))?;
            Some((factor, ring.mul(&u.lead, &v.lead), value))
        });
        sum.of(ring, summands)
    }
}

/// Adds up vectors, and counts the work.
struct Summation<'a, R: Ring> {
    sum: Accumulator<R>,
    work: usize,
    watch: &'a Watch<'a>,
}

impl<R: Ring> Summation<'_, R> {
    fn of<'a>(
        &mut self,
        ring: &R,
        summands: impl Iterator<Item = Summand<'a, R::Elem>>,
    ) -> Result<Vector<R::Elem>> {
        let summands: Vec<_> = summands.map(|(a, b, v)| (a, ring.mul(&b, &v.lead), v)).collect();
        let mut lead = ring.common_scale(summands.iter().map(|(a, b, _)| (a, b)), self.watch)?;
        self.work += 32;
        self.watch.tick(64)?;
        for (a, b, vector) in summands {
            let factor = ring.quotient(ring.mul(&a, &lead), &b);
            let work = (8 + vector.tail.len()) * ring.cost(&factor);
            self.work += work;
            self.watch.tick(4 * work)?;
            self.sum.reserve(vector.tail.len(), self.watch)?;
            self.sum.add(ring, vector.tail.iter().map(|e| (e.index, &e.value)), &factor);
        }
        let mut tail = self.sum.take_all(ring);
        ring.normalize(&mut lead, &mut tail, self.watch)?;
        Ok(Row { lead, tail, origin: None })
    }

    /// A vector in which some words are replaced by their values.
    fn substituted(
        &mut self,
        ring: &R,
        vector: &Vector<R::Elem>,
        values: &FxHashMap<Word, Vector<R::Elem>>,
    ) -> Result<Vector<R::Elem>> {
        let kept = vector.tail.iter().filter(|entry| !values.contains_key(&entry.index));
        let kept = Row { lead: vector.lead.clone(), tail: kept.cloned().collect(), origin: None };
        let replaced = vector.tail.iter().filter_map(|entry| {
            Some((entry.value.clone(), vector.lead.clone(), values.get(&entry.index)?))
        });
        self.of(ring, replaced.chain([(ring.one(), ring.one(), &kept)]))
    }
}
