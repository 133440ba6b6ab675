//! Walks through words: for all ambiguities of the rules, and for the words that no rule reduces.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::ring::{Letter, Result, Ring, Sum};
use super::rules::{Rule, Rules};

/// The words that a basis answers for: those up to a degree, or all.
pub struct Reach {
    /// Positive, one for each variable.
    pub weights: Vec<u64>,
    pub most: Option<u64>,
}

/// A letter, the state that it leads to, and the rule that is to be tried on the word it ends.
type Edge<'a> = (Letter, Option<usize>, Option<&'a Rule>);

impl Reach {
    pub fn degree(&self, word: &[Letter]) -> u64 {
        word.iter().filter_map(|&x| self.weights.get(usize::from(x))).sum()
    }

    pub fn admits(&self, degree: u64) -> bool {
        self.most.is_none_or(|most| degree <= most)
    }

    /// The edges of each state that `step` reaches. State 0 is the start.
    fn explore<'a, S: Copy + Eq + Hash>(
        &self,
        start: S,
        step: impl Fn(S, Letter) -> Result<(Option<S>, Option<&'a Rule>)>,
    ) -> Result<Vec<Vec<Edge<'a>>>> {
        let (mut numbers, mut states) = (HashMap::from([(start, 0)]), vec![start]);
        let mut graph = Vec::new();
        while let Some(&state) = states.get(graph.len()) {
            let mut edges = Vec::new();
            for x in 0..self.weights.len() as Letter {
                let (next, rule) = step(state, x)?;
                let next = next.map(|next| {
                    *numbers.entry(next).or_insert_with(|| {
                        states.push(next);
                        states.len() - 1
                    })
                });
                edges.extend((next.is_some() || rule.is_some()).then_some((x, next, rule)));
            }
            graph.push(edges);
        }
        Ok(graph)
    }

    /// Resolves the leading word of `f`, and the longer words that are up to `f` as their start.
    pub fn resolve(&self, f: &Rule, rules: &Rules, ring: &Ring) -> Result<()> {
        let try_on = |word: &[Letter], start: usize, g: &Rule, factor: BigInt| {
            let (mut sum, right) = (Sum::new(), &word[start + g.word().len()..]);
            ring.add(&mut sum, &ring.term(factor, &word[..start]), &g.terms, right)?;
            rules.reduce_to_zero(sum, ring)?.then_some(()).ok_or_else(|| {
                let (line, length) = (f.line, word.len());
                format!("the element in line {line} leaves a word of {length} letters unresolved")
            })
        };
        let lead = f.word();
        if !self.admits(self.degree(lead)) {
            return Ok(());
        }
        rules.occurrences(lead).try_for_each(|(start, g)| try_on(lead, start, g, 1.into()))?;
        if !ring.is_field {
            try_on(lead, 0, f, &ring.modulus / &f.size)?;
        }
        if lead.is_empty() {
            return Ok(());
        }
        let graph = self.ambiguities(f, rules, ring)?;
        let distances = self.distances(&graph, ring)?;
        let mut paths = vec![(0, lead.to_vec())];
        while let Some((state, path)) = paths.pop() {
            if self.most.is_none() && path.len() >= lead.len() + graph.len() {
                return Err(format!("the element in line {} has endless ambiguities", f.line));
            }
            for &(x, next, rule) in &graph[state] {
                (ring.tick)(16 + path.len())?;
                let word = [&path[..], &[x]].concat();
                let degree = self.degree(&word);
                if let Some(g) = rule.filter(|_| self.admits(degree)) {
                    try_on(&word, 0, f, 1.into())?;
                    try_on(&word, word.len() - g.word().len(), g, 1.into())?;
                }
                let leads_on =
                    |&next: &usize| distances[next].is_some_and(|d| self.admits(degree + d));
                paths.extend(next.filter(leads_on).map(|next| (next, word)));
            }
        }
        Ok(())
    }

    /// The graph of the words that start with the leading word of `f`. A state holds the node of the
    /// word, how many letters of that node lie in the leading word of `f`, and the least size of an
    /// occurrence that leaves out the first letter.
    fn ambiguities<'a>(
        &self,
        f: &Rule,
        rules: &'a Rules,
        ring: &Ring,
    ) -> Result<Vec<Vec<Edge<'a>>>> {
        let lead = f.word();
        let inner = rules.occurrences(&lead[1..]).map(|(_, g)| &g.size).min();
        self.explore((rules.node(lead), lead.len(), inner), |(node, shared, inner), x| {
            let (length, next) = (rules.length(node) + 1, rules.after(node, x));
            (ring.tick)(64 + length)?;
            let ending = rules.ending(next).map(|g| (length - g.word().len(), g));
            let is_cut = ending.clone().any(|(_, g)| g.size <= f.size);
            let last = (ending.filter(|&(start, _)| start > 0 || shared < lead.len()))
                .min_by_key(|(_, g)| &g.size)
                .filter(|(_, g)| inner.is_none_or(|inner| g.size < *inner));
            let is_due = |&(start, g): &(usize, &Rule)| {
                let least = (&f.size).min(&g.size);
                start < shared
                    || !(f.content.is_multiple_of(least) && g.content.is_multiple_of(least))
            };
            let shared_on = shared.saturating_sub(length - rules.length(next));
            let goes_on = !(is_cut || shared_on == 0 && f.size.is_one());
            let next = (next, shared_on, last.map(|(_, g)| &g.size).or(inner));
            Ok((goes_on.then_some(next), last.filter(is_due).map(|(_, g)| g)))
        })
    }

    /// For each state, the least degree of a path that ends in an edge with a rule.
    fn distances(&self, graph: &[Vec<Edge>], ring: &Ring) -> Result<Vec<Option<u64>>> {
        let (mut sources, mut news) = (vec![Vec::new(); graph.len()], VecDeque::new());
        for (state, edges) in graph.iter().enumerate() {
            for &(x, next, rule) in edges {
                next.into_iter().for_each(|next| sources[next].push((state, self.degree(&[x]))));
                news.extend(rule.map(|_| (state, self.degree(&[x]))));
            }
        }
        let mut distances = vec![None; graph.len()];
        while let Some((state, distance)) = news.pop_front() {
            (ring.tick)(16)?;
            if distances[state].is_none_or(|known| distance < known) {
                distances[state] = Some(distance);
                news.extend(sources[state].iter().map(|&(source, step)| (source, distance + step)));
            }
        }
        Ok(distances)
    }

    /// The number of words that begin with `start` and hold no leading word; `None` is infinite.
    pub fn count(&self, start: &[Letter], rules: &Rules, ring: &Ring) -> Result<Option<BigInt>> {
        if rules.occurrences(start).next().is_some() {
            return Ok(Some(BigInt::ZERO));
        }
        let graph = self.explore(rules.node(start), |node, x| {
            (ring.tick)(64 + rules.length(node))?;
            let next = rules.after(node, x);
            Ok((rules.ending(next).next().is_none().then_some(next), None))
        })?;
        // A state is taken once all ways into it are counted, so none on a cycle ever is.
        let (mut waiting, mut ways) = (vec![0; graph.len()], vec![BigInt::ZERO; graph.len()]);
        graph.iter().flatten().filter_map(|edge| edge.1).for_each(|next| waiting[next] += 1);
        let mut ready = Vec::from_iter((waiting[0] == 0).then_some(0));
        ways[0] = BigInt::one();
        while let Some(state) = ready.pop() {
            for next in graph[state].iter().filter_map(|edge| edge.1) {
                (ways[next], waiting[next]) = (&ways[next] + &ways[state], waiting[next] - 1);
                ready.extend((waiting[next] == 0).then_some(next));
            }
        }
        Ok(waiting.iter().all(|&count| count == 0).then(|| ways.iter().sum()))
    }
}
