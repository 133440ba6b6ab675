//! A set of rewriting rules, and what is remembered about words under them.

use std::sync::Arc;

use super::memo::Memo;
use super::strings::Replacements;
use super::trace::Trace;
use super::{Element, Origin, Recipe, Row};
use crate::automaton::{Lead, Leads, Reducibility, RuleId};
use crate::coefficients::{Entry, Int, Ring};
use crate::control::Watch;
use crate::error::Result;
use crate::words::{Ranked, Shift, Word, WordOrder, Words};

/// Rules whose leading terms do not divide one another. Between changes, threads share it.
pub struct System<R: Ring> {
    pub ring: R,
    pub words: Words,
    pub trace: Arc<Trace<R::Elem>>,
    /// For some reducible words, the multiple of a rule that each leads, with a normal tail.
    pub(super) memo: Memo<R::Elem>,
    leads: Leads,
    /// By [`RuleId`]; `None` once retired.
    rules: Vec<Option<Element<R::Elem>>>,
    pub(super) replacements: Replacements,
    is_graded: bool,
    pub(super) arrive_by_length: bool,
    /// Whether the tails of all rules are in normal form.
    pub(super) is_tidy: bool,
}

impl<R: Ring> System<R> {
    /// `is_graded` promises that all rules will be homogeneous.
    pub fn new(ring: R, order: WordOrder, is_graded: bool) -> Self {
        let (leads, (trace, memo, rules)) = (Leads::new(order.letters()), Default::default());
        let (words, replacements) = (Words::new(order), Replacements::default());
        Self {
            ring,
            words,
            trace,
            memo,
            leads,
            rules,
            replacements,
            is_graded,
            arrive_by_length: true,
            is_tidy: true,
        }
    }

    pub fn is_graded(&self) -> bool {
        self.is_graded
    }

    pub fn leads(&self) -> &Leads {
        &self.leads
    }

    pub fn make_mirror(&mut self, watch: &Watch) -> Result<()> {
        self.leads.make_mirror(watch)
    }

    /// Whether words are best rewritten as strings: nearly all rules allow it, and there is no
    /// record to keep.
    pub fn suits_strings(&self) -> bool {
        16 * self.replacements.sums() <= self.leads.live().len()
            && self.trace.derivations().is_empty()
    }

    #[inline]
    pub fn rule(&self, id: RuleId) -> &Element<R::Elem> {
        self.rules[id.index()].as_ref().expect("the rule is in force")
    }

    #[inline(always)]
    pub fn reducibility(&self, word: Word) -> Reducibility {
        self.leads.reducibility(&[word], &self.words)
    }

    /// The sum of terms with distinct words, times a unit that normalises it, unless it is zero.
    pub fn element(
        &self,
        mut terms: Vec<Entry<R::Elem>>,
        origin: Origin,
        watch: &Watch,
    ) -> Result<Option<Element<R::Elem>>> {
        watch.tick(32 * terms.len())?;
        let rank = |&place: &usize| Ranked::new(terms[place].index, &self.words);
        let Some(largest) = (0..terms.len()).max_by_key(rank) else { return Ok(None) };
        let (Entry { index: word, value: mut lead }, mut recipe) =
            (terms.swap_remove(largest), Recipe::default());
        recipe.add(&self.ring.one(), origin, Shift::None);
        let origin = self.trace.normalize(&self.ring, (&mut lead, &mut terms), recipe, watch)?;
        Ok(Some(Element { word, row: Row { lead, tail: terms.into(), origin } }))
    }

    /// The number of remembered terms and long words.
    pub fn footprint(&self) -> usize {
        self.memo.size() + self.words.long_words()
    }

    /// Adds rules with normalised leads, and hands back those, old or new, that are now redundant
    /// as rules. On an error nothing has changed, but that the new ones are gone.
    pub fn insert(
        &mut self,
        new: Vec<Element<R::Elem>>,
        watch: &Watch,
    ) -> Result<Vec<(RuleId, Element<R::Elem>)>> {
        let lead = |Element { word, row }: &Element<R::Elem>| Lead {
            word: self.words.letters(*word).into(),
            coefficient: self.ring.ideal(&row.lead),
            content: self.content(row),
        };
        watch.reserve(128 * new.len())?;
        let leads: Vec<Lead> = new.iter().map(lead).collect();
        let Some(shortest) = leads.iter().map(|lead| lead.word.len()).min() else {
            return Ok(Vec::new());
        };
        watch.grow(&mut self.rules, new.len())?;
        let retired = self.leads.insert(leads, watch)?;
        for (id, rule) in (self.rules.len() as u32..).zip(&new) {
            self.replacements.set(RuleId(id), &rule.row, &self.ring, &self.words);
        }
        retired.iter().for_each(|&rule| self.replacements.retire(rule));
        self.rules.extend(new.into_iter().map(Some));
        self.is_tidy = false;
        let keeps_length = self.is_graded || self.words.order().is_length_compatible();
        self.memo.forget(if keeps_length { shortest } else { 0 });
        let take = |id: RuleId| (id, self.rules[id.index()].take().expect("it was in force"));
        Ok(retired.into_iter().map(take).collect())
    }

    /// Replaces a rule's row by one that differs from it by smaller multiples of rules.
    pub(super) fn replace(&mut self, id: RuleId, row: Row<R::Elem>) {
        self.leads.set_content(id, self.content(&row));
        self.replacements.set(id, &row, &self.ring, &self.words);
        self.rules[id.index()].as_mut().expect("the rule is in force").row = row;
    }

    fn content(&self, row: &Row<R::Elem>) -> Int {
        let mut content = Int::ZERO;
        for entry in &row.tail {
            if content.is_one() {
                break;
            }
            content = content.gcd(&self.ring.ideal(&entry.value));
        }
        content
    }

    pub fn forget_rows(&mut self) {
        self.memo.forget(0);
    }

    /// Frees all that is remembered, and all long words but those of the rules and `others`.
    pub fn forget<'a>(&'a mut self, others: impl Iterator<Item = &'a mut Word>) {
        self.memo.forget(0);
        if self.words.long_words() == 0 {
            return;
        }
        let fresh = Words::new(self.words.order().clone());
        let old = std::mem::replace(&mut self.words, fresh);
        for word in self.rules.iter_mut().flatten().flat_map(Element::words_mut).chain(others) {
            *word = self.words.adopt(*word, &old);
        }
    }
}
