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

/// A word that starts some leading word.
#[derive(Default)]
struct Node {
    length: usize,
    /// The node of its longest proper end that has one.
    shorter: usize,
    /// The rule with the longest leading word that ends it, and the node of that word.
    rule: Option<(usize, usize)>,
}

/// The rules, with Aho and Corasick's automaton of their leading words. Node 0 is the empty word.
pub struct Rules {
    pub list: Vec<Rule>,
    nodes: Vec<Node>,
    children: FxHashMap<(usize, Letter), usize>,
}

impl Rule {
    /// Takes descending terms.
    pub fn new(terms: Vec<Term>, line: usize, ring: &Ring) -> Result<Self> {
        let lead = terms.first().ok_or("an element is zero")?;
        if !ring.is_field {
            if !(lead.integer.is_positive() && ring.modulus.is_multiple_of(&lead.integer)) {
                return Err("a leading coefficient must be positive, and divide the modulus".into());
            }
        } else if !ring.minimal.is_empty() && !lead.powers[0].is_zero() {
            return Err("a leading coefficient must be free of the algebraic parameter".into());
        }
        Ok(Self { size: ring.content(&terms[..1]), content: ring.content(&terms), terms, line })
    }

    pub fn word(&self) -> &[Letter] {
        &self.terms[0].word
    }
}

impl Rules {
    pub fn new(list: Vec<Rule>) -> Result<Self> {
        let (mut nodes, mut children) = (vec![Node::default()], FxHashMap::default());
        for (index, rule) in list.iter().enumerate() {
            let node = rule.word().iter().fold(0, |node, &x| {
                *children.entry((node, x)).or_insert_with(|| {
                    nodes.push(Node { length: nodes[node].length + 1, ..Node::default() });
                    nodes.len() - 1
                })
            });
            if nodes[node].rule.replace((index, node)).is_some() {
                return Err(format!("the element in line {} repeats a leading word", rule.line));
            }
        }
        let mut edges: Vec<_> = children.iter().map(|(&edge, &child)| (edge, child)).collect();
        edges.sort_by_key(|&(_, child)| nodes[child].length);
        let mut rules = Self { list, nodes, children };
        for ((parent, x), child) in edges {
            let shorter = if parent == 0 { 0 } else { rules.after(rules.nodes[parent].shorter, x) };
            let rule = rules.nodes[child].rule.or(rules.nodes[shorter].rule);
            (rules.nodes[child].shorter, rules.nodes[child].rule) = (shorter, rule);
        }
        Ok(rules)
    }

    /// The node of the longest end that has one, of the word of `node` followed by `x`.
    pub fn after(&self, mut node: usize, x: Letter) -> usize {
        while node > 0 && !self.children.contains_key(&(node, x)) {
            node = self.nodes[node].shorter;
        }
        self.children.get(&(node, x)).copied().unwrap_or(0)
    }

    /// The node of the longest end of a word that has one.
    pub fn node(&self, word: &[Letter]) -> usize {
        word.iter().fold(0, |node, &x| self.after(node, x))
    }

    pub fn length(&self, node: usize) -> usize {
        self.nodes[node].length
    }

    /// The rules whose leading words end the word of a node.
    pub fn ending(&self, node: usize) -> impl Iterator<Item = &Rule> + Clone {
        let next = |&(_, node): &(_, usize)| {
            self.nodes[self.nodes[node].shorter].rule.filter(|_| node > 0)
        };
        std::iter::successors(self.nodes[node].rule, next).map(|(index, _)| &self.list[index])
    }

    /// The rules whose leading words occur in a word, each with the place where it starts.
    pub fn occurrences(&self, word: &[Letter]) -> impl Iterator<Item = (usize, &Rule)> {
        let mut letters = word.iter();
        let nodes =
            std::iter::successors(Some(0), move |&node| Some(self.after(node, *letters.next()?)));
        nodes
            .enumerate()
            .flat_map(|(end, node)| self.ending(node).map(move |g| (end - g.word().len(), g)))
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
