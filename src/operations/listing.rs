//! Writes out the rules of a basis, parted into its elements and what restates the relations.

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
    /// Of generators that are taken for a basis. The rules before `first` are the relations'.
    pub fn assumed(
        task: &Task,
        engine: &dyn Engine,
        first: RuleId,
        primitive: bool,
        watch: &Watch,
    ) -> Result<Self> {
        let mut elements = task.algebra.non_zero(&task.generators)?;
        elements.sort_by(|f, g| task.algebra.compare_leads(f, g));
        let mut relations = task.listed_rules(engine, watch)?;
        relations.retain(|&rule| rule < first);
        let relations = engine.rules(&relations, primitive, watch)?;
        Ok(Self { elements, rules: Vec::new(), relations })
    }

    /// Of a completion that reached `bound`, and was stopped there if it `is_partial`.
    pub fn computed(
        task: &Task,
        engine: &dyn Engine,
        bound: usize,
        is_partial: bool,
        primitive: bool,
        watch: &Watch,
    ) -> Result<Self> {
        let write = |rules: &[RuleId]| engine.rules(rules, primitive, watch);
        let [rules, relations] = Self::finished(task, engine, (bound, is_partial), watch)?;
        Ok(Self { elements: write(&rules)?, rules, relations: write(&relations)? })
    }

    /// The rules behind those two lists.
    pub fn finished(
        task: &Task,
        engine: &dyn Engine,
        (bound, is_partial): (usize, bool),
        watch: &Watch,
    ) -> Result<[Vec<RuleId>; 2]> {
        let mut parts = Self::classify(task, engine, bound, watch)?;
        for rules in parts.iter_mut().filter(|_| is_partial && task.is_graded) {
            rules.retain(|&r| engine.alphabet().level(&engine.leads()[r].word) <= bound);
        }
        Ok(parts)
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
