//! The elements of a basis as rules, and reduction by them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rustc_hash::FxHashMap;

use super::ring::{Letter, Result, Ring, Sum, Term};

pub struct Rule {
    /// Descending.
    pub terms: Vec<Term>,
    /// The leading coefficient; in a field, 1.
    pub size: BigInt,
    pub content: BigInt,
    /// The line of the proof.
    pub line: usize,
}

/// The rules, with a trie of their leading words whose root is node 0.
#[derive(Default)]
pub struct Rules {
    pub list: Vec<Rule>,
    children: FxHashMap<(usize, Letter), usize>,
    rule_at: FxHashMap<usize, usize>,
}

impl Rules {
    /// Takes descending terms.
    pub fn insert(&mut self, terms: Vec<Term>, line: usize, ring: &Ring) -> Result<()> {
        let lead = terms.first().ok_or("an element is zero")?;
        if !ring.is_field {
            if !(lead.integer.is_positive() && ring.modulus.is_multiple_of(&lead.integer)) {
                return Err("a leading coefficient must be positive, and divide the modulus".into());
            }
        } else if !ring.minimal.is_empty() && !lead.powers[0].is_zero() {
            return Err("a leading coefficient must be free of the algebraic parameter".into());
        }
        let node = lead.word.iter().fold(0, |node, &x| {
            let new = self.children.len() + 1;
            *self.children.entry((node, x)).or_insert(new)
        });
        if self.rule_at.insert(node, self.list.len()).is_some() {
            return Err("two elements have the same leading word".into());
        }
        let (size, content) = (ring.content(&terms[..1]), ring.content(&terms));
        self.list.push(Rule { terms, size, content, line });
        Ok(())
    }

    /// The nodes of the prefixes of a word, from the empty one on, while a leading word starts so.
    fn descend(&self, word: &[Letter]) -> impl Iterator<Item = usize> {
        let mut letters = word.iter();
        std::iter::successors(Some(0), move |&node| {
            self.children.get(&(node, *letters.next()?)).copied()
        })
    }

    /// The rule whose leading word this is.
    pub fn leading(&self, word: &[Letter]) -> Option<&Rule> {
        Some(&self.list[*self.rule_at.get(&self.descend(word).nth(word.len())?)?])
    }

    /// The longest end of a word that starts a leading word.
    pub fn open_end<'a>(&self, word: &'a [Letter]) -> &'a [Letter] {
        let mut ends = (0..word.len()).map(|start| &word[start..]);
        ends.find(|end| self.descend(end).count() > end.len()).unwrap_or(&[])
    }

    /// The rules whose leading words occur in a word, each with the place where it starts.
    pub fn occurrences(&self, word: &[Letter]) -> impl Iterator<Item = (usize, &Rule)> {
        (0..=word.len()).flat_map(move |start| {
            let rules = self.descend(&word[start..]).filter_map(|node| self.rule_at.get(&node));
            rules.map(move |&rule| (start, &self.list[rule]))
        })
    }

    /// Whether cancelling leading terms ends at zero. A word is always cancelled by the same
    /// occurrence: the first of the least size.
    pub fn reduce_to_zero(&self, mut sum: Sum, ring: &Ring) -> Result<bool> {
        while let Some(lead) = ring.lead(&mut sum)? {
            (ring.tick)(64 * lead.word.len())?;
            let mut occurrences = self.occurrences(&lead.word);
            let chosen = match ring.is_field {
                true => occurrences.next(),
                false => occurrences.min_by_key(|(_, rule)| &rule.size),
            };
            let Some((start, rule)) = chosen else { return Ok(false) };
            if !ring.cancel(&mut sum, &lead, &rule.terms, start)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the leading term of some rule divides this term.
    pub fn divide(&self, term: &Term) -> bool {
        self.occurrences(&term.word).any(|(_, rule)| term.integer.is_multiple_of(&rule.size))
    }
}
