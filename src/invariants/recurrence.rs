//! The series that counts the paths of a graph by length, as a fraction in lowest terms.
//!
//! By Cayley–Hamilton the counts obey a recurrence no longer than the graph, whose coefficients are
//! integers (Fatou's lemma). The counts may have thousands of digits where those have one, so they
//! are found only modulo primes. The recurrence is then lifted, and proved over ZZ.

use std::cmp::Ordering;

use rug::Integer;

use super::language::Language;
use crate::coefficients::{PrimeField, is_prime};
use crate::control::Watch;
use crate::error::Result;

/// Several numbers for each vertex: residues modulo as many primes, or digits of one integer.
type Lanes = [i64; LANES];
const LANES: usize = 4;
/// The bits of a digit, with its sign.
const DIGIT: u32 = 32;

/// The numerator and the denominator, which has constant term 1. The language must not be empty.
pub(super) fn fraction(words: &Language, watch: &Watch) -> Result<(Vec<Integer>, Vec<Integer>)> {
    let matrix = Matrix::new(words, watch)?;
    let (mut order, mut modulus, mut denominator) = (0, Integer::from(1), vec![Integer::new()]);
    let mut primes = (3..1 << 31).rev().filter(|&p| is_prime(&Integer::from(p)));
    // A recurrence is tried once it has held for this many terms more than determine it.
    let mut patience = 32usize;
    loop {
        let fields = [(); LANES].map(|()| primes.next().expect("no memory holds their product"));
        patience = patience.saturating_mul(2);
        for Recurrence { field, current: mut residues, order: found, .. } in
            matrix.recurrences(fields.map(PrimeField::new), patience, watch)?
        {
            // Modulo a prime, and on fewer terms, the order can only drop.
            match found.cmp(&order) {
                Ordering::Less => continue,
                Ordering::Equal => {}
                Ordering::Greater => {
                    (order, modulus) = (found, 1.into());
                    denominator = vec![Integer::new(); order + 1];
                }
            }
            residues.resize(order + 1, 0);
            watch.tick(order * (32 + modulus.as_limbs().len()))?;
            let p = field.characteristic();
            let inverse = field.inverse(modulus.mod_u(p)).expect("the primes differ");
            for (c, residue) in denominator.iter_mut().zip(residues) {
                let digit = field.product((residue + p - c.mod_u(p)) % p, inverse);
                *c += &modulus * (i64::from(digit) - if digit > p / 2 { i64::from(p) } else { 0 });
            }
            modulus *= p;
        }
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
}

/// The adjacency matrix M. With hundreds of letters its rows are long but much alike, so each is
/// kept as its difference from an earlier one, where that is shorter.
struct Matrix<'a> {
    /// The earlier row, and the number of entries.
    rows: Vec<(Option<usize>, usize)>,
    entries: Vec<(usize, i32)>,
    accepting: &'a [bool],
    /// How often numbers of one digit can be multiplied by M, and added to, within a machine word.
    period: usize,
}

impl<'a> Matrix<'a> {
    fn new(words: &'a Language, watch: &Watch) -> Result<Self> {
        let graph = &words.graph;
        let (mut rows, mut entries, mut dense) = (Vec::new(), Vec::new(), vec![0; graph.len()]);
        for vertex in 0..graph.len() {
            let bases = [None, (vertex > 0).then_some(0), vertex.checked_sub(1)];
            let difference = |base: Option<usize>| {
                let subtracted = || base.into_iter().flat_map(|base| graph.successors(base));
                graph.successors(vertex).for_each(|next| dense[next] += 1);
                subtracted().for_each(|next| dense[next] -= 1);
                let columns = graph.successors(vertex).chain(subtracted());
                let entries = columns.map(|next| (next, std::mem::take(&mut dense[next])));
                (base, entries.filter(|entry| entry.1 != 0).collect::<Vec<_>>())
            };
            watch.tick(32 * (graph.edges(vertex).len() + graph.edges(0).len()))?;
            let shortest = bases.into_iter().map(difference).min_by_key(|row| row.1.len());
            let (base, row) = shortest.expect("there are three");
            rows.push((base, row.len()));
            entries.extend(row);
        }
        // A vertex has fewer than 2^16 edges. A difference of rows takes two more bits on the way.
        let edges = (0..graph.len()).map(|vertex| graph.edges(vertex).len()).max().unwrap_or(0);
        let period = (1usize << 29).ilog(edges.max(1) + 1) as usize;
        Ok(Self { rows, entries, accepting: &words.accepting, period })
    }

    /// Multiplies the vector by M. `spare` is as long.
    fn apply(&self, vector: &mut Vec<Lanes>, spare: &mut Vec<Lanes>, watch: &Watch) -> Result<()> {
        let mut entries = self.entries.iter();
        for (vertex, &(base, length)) in self.rows.iter().enumerate() {
            let mut sum = base.map_or([0; LANES], |base| spare[base]);
            for &(next, c) in entries.by_ref().take(length) {
                let ([a, b, x, y], c) = (vector[next], i64::from(c));
                sum = [sum[0] + c * a, sum[1] + c * b, sum[2] + c * x, sum[3] + c * y];
            }
            spare[vertex] = sum;
        }
        std::mem::swap(vector, spare);
        watch.tick(2 * (self.rows.len() + self.entries.len()))
    }

    /// The shortest recurrences of the counts, or of as many as make them look final.
    fn recurrences(
        &self,
        fields: [PrimeField; LANES],
        patience: usize,
        watch: &Watch,
    ) -> Result<[Recurrence; LANES]> {
        // Entry v counts the words of the current length that lead on from vertex v.
        let mut vector: Vec<Lanes> = self.accepting.iter().map(|&is| [is.into(); LANES]).collect();
        let (mut spare, mut found) = (vector.clone(), fields.map(Recurrence::new));
        let residues = |lanes: Lanes| -> [u32; LANES] {
            std::array::from_fn(|lane| fields[lane].reduce(lanes[lane] as u64))
        };
        for terms in 1..=2 * self.rows.len() {
            for (recurrence, count) in found.iter_mut().zip(residues(vector[0])) {
                recurrence.push(count, watch)?;
            }
            if found.iter().all(|recurrence| terms.saturating_sub(2 * recurrence.order) > patience)
            {
                break;
            }
            self.apply(&mut vector, &mut spare, watch)?;
            if terms % self.period == 0 {
                vector.iter_mut().for_each(|lanes| *lanes = residues(*lanes).map(i64::from));
            }
        }
        Ok(found)
    }

    /// The series times `factor`, if that is a polynomial with fewer entries than `factor`.
    ///
    /// Entry v of the vector is the current coefficient of that product for the paths from v. The
    /// factor cancels on the way, so the numbers stay small, and mostly all of them die out.
    fn series_times(&self, factor: &[Integer], watch: &Watch) -> Result<Option<Vec<Integer>>> {
        let zero = vec![[0; LANES]; self.rows.len()];
        // Each plane holds some digits of all entries, the lowest first.
        let (mut planes, mut spare, mut series) = (Vec::new(), zero.clone(), Vec::new());
        for k in 0..factor.len() + self.rows.len() {
            planes.iter_mut().try_for_each(|plane| self.apply(plane, &mut spare, watch))?;
            for (index, digits) in factor.get(k).into_iter().flat_map(digits).enumerate() {
                if index == planes.len() {
                    planes.push(zero.clone());
                }
                for (lanes, _) in planes[index].iter_mut().zip(self.accepting).filter(|v| *v.1) {
                    *lanes = std::array::from_fn(|lane| lanes[lane] + digits[lane]);
                }
            }
            if (k + 1) % self.period == 0 {
                carry(&mut planes, watch)?;
            }
            let digits = planes.iter().flat_map(|plane| plane[0]).rev();
            let first = digits.fold(Integer::new(), |higher, digit| (higher << DIGIT) + digit);
            if k + 1 < factor.len() {
                series.push(first);
            } else if !first.is_zero() {
                return Ok(None);
            } else if planes.is_empty() {
                break;
            }
        }
        Ok(Some(series))
    }
}

/// The digits of an integer, the lowest first, each in the range of an `i32`.
fn digits(n: &Integer) -> impl Iterator<Item = Lanes> {
    let mut rest = n.clone();
    let next = |rest: &mut Integer| {
        let digit = rest.to_i32_wrapping();
        *rest -= digit;
        *rest >>= DIGIT;
        i64::from(digit)
    };
    std::iter::from_fn(move || (!rest.is_zero()).then(|| [(); LANES].map(|()| next(&mut rest))))
}

/// Brings all digits into that range, and leaves just the planes that this needs.
fn carry(planes: &mut Vec<Vec<Lanes>>, watch: &Watch) -> Result<()> {
    let mut carries = vec![0; planes.first().map_or(0, Vec::len)];
    watch.reserve(size_of::<Lanes>() * carries.len())?;
    planes.push(vec![[0; LANES]; carries.len()]);
    for plane in planes.iter_mut() {
        watch.tick(4 * plane.len())?;
        for (lanes, carry) in plane.iter_mut().zip(&mut carries) {
            for digit in lanes {
                let sum = *digit + *carry;
                *digit = i64::from(sum as i32);
                *carry = (sum - *digit) >> DIGIT;
            }
        }
    }
    while planes.pop_if(|plane| plane.iter().all(|lanes| *lanes == [0; LANES])).is_some() {}
    Ok(())
}

/// The shortest recurrence of the terms so far, by Berlekamp and Massey.
struct Recurrence {
    field: PrimeField,
    terms: Vec<u32>,
    order: usize,
    /// The connection polynomial.
    current: Vec<u32>,
    /// The one before the order last rose, scaled so that it missed by 1, `age` terms ago.
    previous: Vec<u32>,
    age: usize,
}

impl Recurrence {
    fn new(field: PrimeField) -> Self {
        Self { field, terms: Vec::new(), order: 0, current: vec![1], previous: vec![1], age: 0 }
    }

    fn push(&mut self, term: u32, watch: &Watch) -> Result<()> {
        let Self { field, terms, order, current, previous, age } = self;
        let (p, k) = (u64::from(field.characteristic()), terms.len());
        terms.push(term);
        *age += 1;
        watch.tick(8 * (current.len() + previous.len()))?;
        let products = current.iter().zip(terms.iter().rev());
        let sum: u128 =
            products.map(|(&c, &term)| u128::from(u64::from(c) * u64::from(term))).sum();
        let miss = (sum % u128::from(p)) as u32;
        let Some(inverse) = field.inverse(miss) else { return Ok(()) };
        let scaled = || current.iter().map(|&c| field.product(c, inverse)).collect();
        let replaced: Option<Vec<_>> = (2 * *order <= k).then(scaled);
        current.resize(current.len().max(*age + previous.len()), 0);
        for (c, &earlier) in current[*age..].iter_mut().zip(&*previous) {
            *c = field.reduce(u64::from(*c) + (p - u64::from(miss)) * u64::from(earlier));
        }
        if let Some(replaced) = replaced {
            (*order, *previous, *age) = (k + 1 - *order, replaced, 0);
        }
        Ok(())
    }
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
