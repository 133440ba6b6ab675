//! Writes out the rules of a basis, parted into its elements and what restates the relations.

use super::basis::{Basis, Source};
use crate::automaton::RuleId;
use crate::completion::{Engine, Task};
use crate::control::Watch;
use crate::error::Result;
use crate::polynomials::Polynomial;

/// Both lists ascend by leading word.
pub struct Listing {
    pub elements: Vec<Polynomial>,
    /// The rule behind each element, if the basis is computed.
    pub rules: Vec<RuleId>,
    pub relations: Vec<Polynomial>,
}

impl Listing {
    pub fn new(basis: &Basis, watch: &Watch) -> Result<Self> {
        let (task, engine) = (&basis.task, basis.engine());
        let write = |rules: &[RuleId]| engine.rules(rules, basis.primitive, watch);
        if let Source::Assumed { first, .. } = basis.source {
            let mut elements = task.algebra.non_zero(&task.generators)?;
            elements.sort_by(|f, g| task.algebra.compare_leads(f, g));
            let mut relations = task.listed_rules(&**engine, watch)?;
            relations.retain(|&rule| rule < first);
            return Ok(Self { elements, rules: Vec::new(), relations: write(&relations)? });
        }
        let mut parts = Self::classify(task, &**engine, basis.bound(), watch)?;
        for rules in parts.iter_mut().filter(|_| basis.is_partial() && basis.is_graded()) {
            rules.retain(|&r| engine.alphabet().level(&engine.leads()[r].word) <= basis.bound());
        }
        let [rules, relations] = parts;
        Ok(Self { elements: write(&rules)?, rules, relations: write(&relations)? })
    }

    /// The elements, and the rules whose leading terms the relations have by themselves.
    pub fn classify(
        task: &Task,
        engine: &dyn Engine,
        bound: usize,
        watch: &Watch,
    ) -> Result<[Vec<RuleId>; 2]> {
        let (rules, leads, alphabet) =
            (task.listed_rules(engine, watch)?, engine.leads(), engine.alphabet());
        if task.algebra.relations().is_empty() {
            return Ok([rules, Vec::new()]);
        }
        if alphabet.anchor.is_some() {
            let is_anchored = |&rule: &RuleId| alphabet.is_anchored(&leads[rule].word);
            return Ok(rules.into_iter().partition(is_anchored).into());
        }
        let longest = rules.iter().map(|&rule| leads[rule].word.len()).max().unwrap_or(0);
        let suffices = task.is_graded || bound == usize::MAX;
        let own = task.relation_basis(if suffices { bound.min(longest) } else { bound }, watch)?;
        let is_element = |&rule: &RuleId| !own.engine.leads().divide(&leads[rule]);
        Ok(rules.into_iter().partition(is_element).into())
    }
}
