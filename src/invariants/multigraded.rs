//! The Hilbert series for a grading by vectors.

use std::collections::{BTreeMap, HashMap};

use rug::Integer;

use super::Fraction;
use super::language::Language;
use crate::control::{Options, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis, Size};
use crate::polynomials::Algebra;
use crate::words::Letter;

/// A commutative polynomial: the non-zero coefficient of each exponent vector.
pub type MultigradedTerms = BTreeMap<Vec<u64>, Integer>;

/// These count the normal words by degree, as [`Basis::hilbert_series`] does by length.
///
/// Each row of `grading` gives one part of the degree, with a weight for each letter; missing ones
/// are 0. Every variable needs a weight in some row. The identity matrix gives the finest grading.
impl Basis {
    /// The multigraded Hilbert series. It need not be in lowest terms.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, MultigradedTerms, Options, Ordering};
    ///
    /// let algebra = Algebra::new(Domain::Rationals, 2, Ordering::degree_left_lex())?;
    /// let options = Options::up_to(4);
    /// let basis = algebra.basis(&[algebra.polynomial([(1, [0, 0])])?], &options)?;
    /// let series = basis.multigraded_series(&[vec![1, 0], vec![0, 1]], &options)?.value;
    /// // 1 - y - xy
    /// let expected = [([0, 0], 1), ([0, 1], -1), ([1, 1], -1)].map(|(e, c)| (e.into(), c.into()));
    /// assert_eq!(series.denominator, MultigradedTerms::from(expected));
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn multigraded_series(
        &self,
        grading: &[Vec<u32>],
        options: &Options,
    ) -> Result<Answer<Fraction<MultigradedTerms>>> {
        let (watch, degrees) = (self.watch(options)?, degrees(self.algebra(), grading)?);
        self.count_normal_words(None, &watch, |language, _| {
            let paths = Paths::new(language, degrees, grading.len(), &watch)?;
            let denominator = paths.denominator()?;
            let numerator = paths.series_times(&denominator, usize::MAX)?;
            Ok(Fraction { numerator, denominator: without_length(denominator) })
        })
    }

    /// The part of the multigraded Hilbert series that comes from the words up to `length`.
    pub fn multigraded_function(
        &self,
        grading: &[Vec<u32>],
        length: usize,
        options: &Options,
    ) -> Result<Answer<MultigradedTerms>> {
        let (watch, degrees) = (self.watch(options)?, degrees(self.algebra(), grading)?);
        self.count_normal_words(Some(Size::Length(length)), &watch, |language, _| {
            let paths = Paths::new(language, degrees, grading.len(), &watch)?;
            paths.series_times(&paths.one, length)
        })
    }
}

/// The exponent vector of each letter. Here and in [`Paths`], it starts with the length.
fn degrees(algebra: &Algebra, grading: &[Vec<u32>]) -> Result<Vec<Vec<u64>>> {
    let letters = algebra.order().letters();
    if grading.iter().any(|row| row.len() > letters) {
        return Err(Error::invalid(format!(
            "a row of the grading has more than {letters} weights"
        )));
    }
    let degree = |x: usize| {
        let weights = grading.iter().map(|row| row.get(x).map_or(0, |&w| u64::from(w)));
        if x < algebra.variables() && weights.clone().all(|w| w == 0) {
            return Err(Error::invalid(format!("the grading gives variable {x} the degree 0")));
        }
        Ok(std::iter::once(1).chain(weights).collect())
    };
    (0..letters).map(degree).collect()
}

fn add(sum: &mut MultigradedTerms, exponents: Vec<u64>, coefficient: &Integer) {
    use std::collections::btree_map::Entry;
    match sum.entry(exponents) {
        Entry::Vacant(entry) => drop(entry.insert(coefficient.clone())),
        Entry::Occupied(mut entry) => {
            *entry.get_mut() += coefficient;
            if entry.get().is_zero() {
                entry.remove();
            }
        }
    }
}

fn without_length(terms: MultigradedTerms) -> MultigradedTerms {
    let mut sum = MultigradedTerms::new();
    terms.iter().for_each(|(exponents, c)| add(&mut sum, exponents[1..].to_vec(), c));
    sum
}

/// A sparse row vector of polynomials, indexed by vertices.
type Row = HashMap<usize, MultigradedTerms>;

/// The matrix M whose entry at (v, w) sums the degrees' monomials over the edges from v to w.
struct Paths<'a> {
    language: Language,
    degrees: Vec<Vec<u64>>,
    one: MultigradedTerms,
    watch: &'a Watch<'a>,
}

impl<'a> Paths<'a> {
    fn new(
        words: &Language,
        degrees: Vec<Vec<u64>>,
        rows: usize,
        watch: &'a Watch,
    ) -> Result<Self> {
        let classes: HashMap<_, Letter> = degrees.iter().zip(0..).collect();
        let language = words.lumped(|x| classes[&degrees[usize::from(x)]], watch)?;
        Ok(Self { language, degrees, one: [(vec![0; rows + 1], 1.into())].into(), watch })
    }

    /// Adds `terms`, times the monomial with the exponents `shift`, to `sum`.
    fn add_shifted(
        &self,
        sum: &mut MultigradedTerms,
        terms: impl IntoIterator<Item = (impl AsRef<[u64]>, Integer)>,
        shift: &[u64],
    ) -> Result<()> {
        for (exponents, c) in terms {
            self.watch.tick(64 + shift.len() + c.significant_digits::<u64>())?;
            add(sum, exponents.as_ref().iter().zip(shift).map(|(a, b)| a + b).collect(), &c);
        }
        Ok(())
    }

    /// `row · M`, on the `allowed` vertices.
    fn step(&self, row: &Row, allowed: impl Fn(usize) -> bool) -> Result<Row> {
        let mut product = Row::new();
        for (&vertex, terms) in row {
            for &(x, next) in self.language.graph.edges(vertex).iter().filter(|e| allowed(e.1)) {
                let terms = terms.iter().map(|(exponents, c)| (exponents, c.clone()));
                self.add_shifted(
                    product.entry(next).or_default(),
                    terms,
                    &self.degrees[x as usize],
                )?;
            }
        }
        product.retain(|_, terms| !terms.is_empty());
        Ok(product)
    }

    /// det(1 - M) on one component, by Faddeev and LeVerrier's recurrence: the parts of length k
    /// in the determinant and the adjugate are c = -trace(B·M)/k and B·M + c, for the B before.
    fn determinant(&self, index: usize) -> Result<MultigradedTerms> {
        let components = &self.language.components;
        let component = &components.list[index];
        // On a single cycle all diagonal entries are equal, so one row will do.
        let size = component.vertices.len();
        let starts = &component.vertices[..if component.is_branching() { size } else { 1 }];
        let mut adjugate: Vec<Row> =
            starts.iter().map(|&v| [(v, self.one.clone())].into()).collect();
        let mut determinant = self.one.clone();
        for k in 1..=size {
            let mut trace = MultigradedTerms::new();
            for (row, start) in adjugate.iter_mut().zip(starts) {
                *row = self.step(row, |vertex| components.of[vertex] == index)?;
                row.get(start)
                    .into_iter()
                    .flatten()
                    .for_each(|(e, c)| add(&mut trace, e.clone(), c));
            }
            for (exponents, trace) in trace {
                self.watch.tick(64 * starts.len())?;
                let c = -trace * (size / starts.len()) / k;
                for (row, &start) in adjugate.iter_mut().zip(starts) {
                    add(row.entry(start).or_default(), exponents.clone(), &c);
                }
                determinant.insert(exponents, c);
            }
        }
        Ok(determinant)
    }

    /// A multiple, for each path, of the product of the determinants of the components it visits.
    fn denominator(&self) -> Result<MultigradedTerms> {
        let components = &self.language.components;
        let mut factors: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, _) in components.list.iter().enumerate().filter(|(_, c)| c.has_cycle()) {
            factors.entry(self.determinant(index)?).or_default().push(index);
        }
        let mut denominator = self.one.clone();
        for (factor, places) in factors {
            self.watch.tick(self.language.graph.edge_count())?;
            let has_it = |index| places.binary_search(&index).is_ok().into();
            for _ in 0..components.heaviest_path(&self.language.graph, has_it) {
                let mut product = MultigradedTerms::new();
                for (shift, c) in &factor {
                    let terms = denominator.iter().map(|(e, d)| (e, Integer::from(c * d)));
                    self.add_shifted(&mut product, terms, shift)?;
                }
                denominator = product;
            }
        }
        Ok(denominator)
    }

    /// The series times `factor`, up to `length`. The factor is fed in at the start vertex, so
    /// that a denominator cancels on the way and the walk dies out.
    fn series_times(&self, factor: &MultigradedTerms, length: usize) -> Result<MultigradedTerms> {
        let (mut product, mut row) = (MultigradedTerms::new(), Row::new());
        let mut unfed = factor.iter().filter(|_| self.language.graph.len() > 0).peekable();
        for k in 0..=length as u64 {
            row = self.step(&row, |_| true)?;
            while let Some((exponents, c)) = unfed.next_if(|(exponents, _)| exponents[0] == k) {
                add(row.entry(0).or_default(), exponents.clone(), c);
            }
            if row.is_empty() && unfed.peek().is_none() {
                break;
            }
            for (_, terms) in row.iter().filter(|(vertex, _)| self.language.accepting[**vertex]) {
                self.watch.tick(64 * terms.len())?;
                terms
                    .iter()
                    .for_each(|(exponents, c)| add(&mut product, exponents[1..].to_vec(), c));
            }
        }
        Ok(product)
    }
}
