//! The series that counts the paths of a graph by length, as a fraction in lowest terms.
//!
//! By Cayley–Hamilton the counts obey a recurrence no longer than the graph, whose coefficients are
//! integers (Fatou's lemma). The counts may have thousands of digits where those have one, so they
//! are found only modulo primes. The recurrence is then lifted, and proved over ZZ.

use std::cmp::Ordering;

use rug::Integer;

use super::language::Language;
use crate::coefficients::{Int, PrimeField, is_prime};
use crate::control::Watch;
use crate::error::Result;

/// The numerator and the denominator, which has constant term 1. The language must not be empty.
pub(super) fn fraction(words: &Language, watch: &Watch) -> Result<(Vec<Integer>, Vec<Integer>)> {
    let matrix = Matrix::new(words, watch)?;
    let (mut order, mut modulus, mut denominator) = (0, Integer::from(1), vec![Integer::new()]);
    for p in (3..1 << 31).rev().filter(|&p| is_prime(&Integer::from(p))) {
        let field = PrimeField::new(p);
        let residues = shortest_recurrence(&matrix.counts(field, watch)?, field, watch)?;
        // Modulo a prime, the order can only drop.
        match (residues.len() - 1).cmp(&order) {
            Ordering::Less => continue,
            Ordering::Equal => {}
            Ordering::Greater => {
                (order, modulus) = (residues.len() - 1, 1.into());
                denominator = vec![Integer::new(); order + 1];
            }
        }
        watch.tick(order * (32 + modulus.as_limbs().len()))?;
        let inverse = field.inverse(modulus.mod_u(p)).expect("the primes differ");
        for (c, residue) in denominator.iter_mut().zip(residues) {
            let digit = field.product((residue + p - c.mod_u(p)) % p, inverse);
            *c += &modulus * (i64::from(digit) - if digit > p / 2 { i64::from(p) } else { 0 });
        }
        modulus *= p;
        // Coefficients that are still wrong are about as long as the modulus.
        if denominator.iter().all(|c| c.significant_bits() + 16 < modulus.significant_bits())
            && let Some(mut numerator) = matrix.series_times(&denominator, watch)?
        {
            for polynomial in [&mut numerator, &mut denominator] {
                while polynomial.pop_if(|c| c.is_zero()).is_some() {}
            }
            return Ok((numerator, denominator));
        }
    }
    unreachable!("no memory holds a multiple of all these primes")
}

/// The adjacency matrix M. With hundreds of letters its rows are long but much alike, so each is
/// kept as its difference from an earlier one, where that is shorter.
struct Matrix<'a> {
    rows: Vec<Row>,
    accepting: &'a [bool],
    /// The number of rows and entries.
    size: usize,
}

struct Row {
    base: Option<usize>,
    entries: Vec<(usize, i32)>,
}

impl<'a> Matrix<'a> {
    fn new(words: &'a Language, watch: &Watch) -> Result<Self> {
        let graph = &words.graph;
        let (mut rows, mut dense) = (Vec::new(), vec![0; graph.len()]);
        for vertex in 0..graph.len() {
            let bases = [None, (vertex > 0).then_some(0), vertex.checked_sub(1)];
            let difference = |base: Option<usize>| {
                let subtracted = || base.into_iter().flat_map(|base| graph.successors(base));
                graph.successors(vertex).for_each(|next| dense[next] += 1);
                subtracted().for_each(|next| dense[next] -= 1);
                let columns = graph.successors(vertex).chain(subtracted());
                let entries = columns.map(|next| (next, std::mem::take(&mut dense[next])));
                Row { base, entries: entries.filter(|entry| entry.1 != 0).collect() }
            };
            watch.tick(32 * (graph.edges(vertex).len() + graph.edges(0).len()))?;
            rows.extend(bases.into_iter().map(difference).min_by_key(|row| row.entries.len()));
        }
        let size = rows.iter().map(|row| 1 + row.entries.len()).sum();
        Ok(Self { rows, accepting: &words.accepting, size })
    }

    /// Enough of the counts to determine their recurrence.
    fn counts(&self, field: PrimeField, watch: &Watch) -> Result<Vec<u32>> {
        // Entry v counts the words of the current length that lead on from vertex v.
        let mut vector: Vec<u32> = self.accepting.iter().map(|&accepts| accepts.into()).collect();
        let (mut product, mut counts) = (vector.clone(), Vec::new());
        // A vertex has fewer than 2^16 edges, so this keeps a sum positive.
        let offset = i64::from(field.characteristic()) << 17;
        for _ in 0..2 * self.rows.len() {
            watch.tick(4 * self.size)?;
            counts.push(vector[0]);
            for (vertex, Row { base, entries }) in self.rows.iter().enumerate() {
                let terms = entries.iter().map(|&(next, c)| i64::from(c) * i64::from(vector[next]));
                let sum = offset + base.map_or(0, |base| product[base].into()) + terms.sum::<i64>();
                product[vertex] = field.reduce(sum as u64);
            }
            std::mem::swap(&mut vector, &mut product);
        }
        Ok(counts)
    }

    /// The series times `factor`, if that is a polynomial with fewer entries than `factor`.
    ///
    /// Entry v of the vector is the current coefficient of that product for the paths from v. The
    /// factor cancels on the way, so the numbers stay small, and mostly all of them die out.
    fn series_times(&self, factor: &[Integer], watch: &Watch) -> Result<Option<Vec<Integer>>> {
        let (mut vector, mut series) = (vec![Int::default(); self.rows.len()], Vec::new());
        for k in 0..factor.len() + self.rows.len() {
            let mut product: Vec<Int> = Vec::with_capacity(vector.len());
            for Row { base, entries } in &self.rows {
                let mut sum = base.map(|base| product[base].clone()).unwrap_or_default();
                for &(next, c) in entries {
                    sum.add_product(&vector[next], &i64::from(c).into());
                }
                product.push(sum.take());
            }
            if let Some(c) = factor.get(k).map(|c| Int::from(c.clone())) {
                let accepted = product.iter_mut().zip(self.accepting).filter(|entry| *entry.1);
                accepted.for_each(|(sum, _)| sum.add_product(&c, &1.into()));
            }
            vector = product;
            watch.tick(self.size * (8 + vector.iter().map(Int::bits).max().unwrap_or(0) / 64))?;
            if k + 1 < factor.len() {
                series.push(vector[0].to_integer());
            } else if !vector[0].is_zero() {
                return Ok(None);
            } else if vector.iter().all(Int::is_zero) {
                break;
            }
        }
        Ok(Some(series))
    }
}

/// The connection polynomial, with one entry more than its order, by Berlekamp and Massey.
fn shortest_recurrence(terms: &[u32], field: PrimeField, watch: &Watch) -> Result<Vec<u32>> {
    let p = u64::from(field.characteristic());
    let (mut order, mut current) = (0, vec![1]);
    // The polynomial before the order last rose, scaled so that it missed by 1, `age` terms ago.
    let (mut previous, mut age) = (current.clone(), 0);
    for k in 0..terms.len() {
        age += 1;
        watch.tick(8 * (current.len() + previous.len()))?;
        let products = current.iter().zip(terms[..=k].iter().rev());
        let sum: u128 =
            products.map(|(&c, &term)| u128::from(u64::from(c) * u64::from(term))).sum();
        let miss = (sum % u128::from(p)) as u32;
        let Some(inverse) = field.inverse(miss) else { continue };
        let scaled = || current.iter().map(|&c| field.product(c, inverse)).collect();
        let replaced: Option<Vec<_>> = (2 * order <= k).then(scaled);
        current.resize(current.len().max(age + previous.len()), 0);
        for (c, &earlier) in current[age..].iter_mut().zip(&previous) {
            *c = field.reduce(u64::from(*c) + (p - u64::from(miss)) * u64::from(earlier));
        }
        if let Some(replaced) = replaced {
            (order, previous, age) = (k + 1 - order, replaced, 0);
        }
    }
    current.resize(order + 1, 0);
    Ok(current)
}

#[cfg(test)]
mod tests {
    use super::super::graph::Graph;
    use super::*;
    use crate::control::Options;

    /// A cycle of 31 vertices with 2^31 - 1 ways round it, which the first prime cannot see.
    #[test]
    fn outgrows_a_prime_that_hides_the_recurrence() {
        let (options, mut graph) = (Options::default(), Graph::default());
        // Vertex k doubles the ways, and each has an exit to a plain path that ends in the start.
        for k in 0..31 {
            let onward = if k < 30 { vec![k + 1, k + 1, 31 + k] } else { vec![0] };
            graph.push(onward.into_iter().map(|next| (0, next)));
        }
        (31..61).for_each(|k| graph.push([(0, if k < 60 { k + 1 } else { 0 })]));
        let watch = Watch::new(&options);
        let words = Language::from_paths(graph, (0..61).map(|v| v == 0).collect(), &watch).unwrap();
        let (numerator, denominator) = fraction(&words, &watch).unwrap();
        assert_eq!(numerator, [1]);
        assert_eq!(denominator, [vec![1], vec![0; 30], vec![-i32::MAX]].concat());
    }
}
