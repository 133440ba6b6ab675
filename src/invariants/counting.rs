//! Counts and lists the words of a language, by length or by degree.

use std::collections::BTreeMap;

use rug::Integer;
use rustc_hash::FxHashSet;

use super::graph::Graph;
use super::language::Language;
use crate::coefficients::Int;
use crate::control::Watch;
use crate::error::{Error, Result};
use crate::words::{DegreeBound, Letter};

/// Some vertices, each with the number of paths that end there.
type Front = Vec<(usize, Int)>;

/// A sum of fronts in the making.
struct Tally {
    paths: Vec<Int>,
    reached: Vec<usize>,
}

impl Tally {
    fn add(&mut self, vertex: usize, number: &Int) {
        self.reached.extend(self.paths[vertex].is_zero().then_some(vertex));
        self.paths[vertex].add_product(number, &1.into());
    }

    fn drain(&mut self) -> impl Iterator<Item = (usize, Int)> {
        self.reached.drain(..).map(|vertex| (vertex, self.paths[vertex].take()))
    }
}

impl Language {
    /// The highest degree of a word, if there are finitely many; 0 if there is none.
    pub fn heaviest(&self, weights: &DegreeBound) -> Option<usize> {
        let mut beyond = vec![0; self.graph.len()];
        for vertex in self.components.sinks_first()? {
            let edges = self.graph.edges(vertex).iter();
            beyond[vertex] =
                edges.map(|&(x, next)| weights.weight(x) + beyond[next]).max().unwrap_or(0);
        }
        Some(beyond.first().copied().unwrap_or(0))
    }

    /// The number of words of each degree up to the bound.
    pub fn counts(&self, bound: &DegreeBound, watch: &Watch) -> Result<Vec<Integer>> {
        watch.reserve(bound.most.saturating_mul(size_of::<Integer>()))?;
        let weights = self.weights_in_use(bound, watch)?;
        let mut counts = vec![Integer::new(); bound.most + 1];
        let mut tally =
            Tally { paths: vec![Int::default(); self.graph.len()], reached: Vec::new() };
        let start = (self.graph.len() > 0).then(|| (0, vec![(0, Int::from(1))]));
        // By degree. Each weight brings its own share, so a vertex may be listed several times.
        let mut fronts: BTreeMap<usize, Front> = start.into_iter().collect();
        while let Some((degree, mut front)) = fronts.pop_first() {
            if weights.len() > 1 {
                front.iter().for_each(|(vertex, number)| tally.add(*vertex, number));
                front = tally.drain().collect();
            }
            let accepted = front.iter().filter(|(vertex, _)| self.accepting[*vertex]);
            let mut count = Int::default();
            accepted.for_each(|(_, number)| count.add_product(number, &1.into()));
            counts[degree] += count.to_integer();
            for &weight in weights.iter().filter(|&&weight| weight <= bound.most - degree) {
                for (vertex, number) in &front {
                    let edges = self.graph.edges(*vertex);
                    watch.tick((4 + number.bits() / 64) * (2 + edges.len()))?;
                    let edges = edges.iter().filter(|(x, _)| bound.weight(*x) == weight);
                    edges.for_each(|&(_, next)| tally.add(next, number));
                }
                if !tally.reached.is_empty() {
                    fronts.entry(degree + weight).or_default().extend(tally.drain());
                }
            }
        }
        Ok(counts)
    }

    /// The weights of the edges, each once. Fails if a cycle weighs nothing.
    fn weights_in_use(&self, weights: &DegreeBound, watch: &Watch) -> Result<Vec<usize>> {
        let (mut used, mut weightless) = (FxHashSet::default(), Graph::default());
        for edges in (0..self.graph.len()).map(|vertex| self.graph.edges(vertex)) {
            watch.tick(8 * edges.len())?;
            used.extend(edges.iter().map(|&(x, _)| weights.weight(x)));
            weightless.push(edges.iter().copied().filter(|&(x, _)| weights.weight(x) == 0));
        }
        if used.contains(&0) && weightless.components(watch)?.has_cycle() {
            return Err(Error::invalid(
                "the variables of weight 0 give some degree infinitely many normal words",
            ));
        }
        Ok(used.into_iter().collect())
    }

    /// The number of words whose degree is the bound, or of all words if they are finitely many.
    pub fn count(&self, degree: Option<&DegreeBound>, watch: &Watch) -> Result<Option<Integer>> {
        let Some(degree) = degree else { return self.total(watch) };
        if self.heaviest(degree).is_some_and(|heaviest| heaviest < degree.most) {
            return Ok(Some(Integer::new()));
        }
        Ok(self.counts(degree, watch)?.pop())
    }

    fn total(&self, watch: &Watch) -> Result<Option<Integer>> {
        let Some(vertices) = self.components.sinks_first() else { return Ok(None) };
        let mut beyond = vec![Integer::new(); self.graph.len()];
        for vertex in vertices {
            let mut sum = Integer::from(self.accepting[vertex]);
            self.graph.successors(vertex).for_each(|next| sum += &beyond[next]);
            watch.tick((4 + sum.as_limbs().len()) * self.graph.edges(vertex).len())?;
            beyond[vertex] = sum;
        }
        Ok(Some(beyond.into_iter().next().unwrap_or_default()))
    }

    /// The words that [`Self::count`] counts: by length, and then ascending from the left.
    pub fn words(
        &self,
        degree: Option<&DegreeBound>,
        watch: &Watch,
    ) -> Result<Option<Vec<Vec<Letter>>>> {
        let Some(count) = self.count(degree, watch)? else { return Ok(None) };
        let count = count.to_usize().unwrap_or(usize::MAX);
        watch.reserve(count.saturating_mul(2 * size_of::<Vec<Letter>>()))?;
        let (mut words, mut word) = (Vec::with_capacity(count), Vec::new());
        // A place is a vertex and the degree that is still wanted. Without one, all weighs nothing.
        let mut entering = (count > 0).then(|| (0, degree.map_or(0, |degree| degree.most)));
        let (mut path, mut dead_ends) = (Vec::new(), FxHashSet::default());
        loop {
            if let Some(place @ (vertex, wanted)) = entering.take() {
                path.push((place, self.graph.edges(vertex).iter().rev(), words.len()));
                if wanted == 0 && self.accepting[vertex] {
                    watch.tick(32 + word.len())?;
                    words.push(word.clone());
                }
            }
            let Some((place, edges, before)) = path.last_mut() else { break };
            watch.tick(8)?;
            if let Some(&(x, next)) = edges.next() {
                let wanted = place.1.checked_sub(degree.map_or(0, |degree| degree.weight(x)));
                entering = wanted.map(|wanted| (next, wanted)).filter(|p| !dead_ends.contains(p));
                word.extend(entering.map(|_| x));
            } else {
                dead_ends.extend((words.len() == *before).then_some(*place));
                path.pop();
                word.pop();
            }
        }
        words.sort_by_key(Vec::len);
        Ok(Some(words))
    }
}
