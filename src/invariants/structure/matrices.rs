//! The matrices by which the variables act on the quotient.

use rustc_hash::FxHashMap;

use super::spanning::{BATCH, Spanning};
use super::{Row, SparseMatrix};
use crate::control::{Options, Side, Watch};
use crate::error::{Error, Result};
use crate::operations::{Answer, Basis};
use crate::polynomials::Polynomial;
use crate::words::Letter;

/// A quotient, or its part of one length, by generators and relations over the coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// The words that no monic element reduces, in the order of [`Basis::normal_words`]. They are
    /// those words, and a basis, if there are no relations.
    pub words: Vec<Vec<Letter>>,
    /// A row for each relation and a column for each word. There is no row over a field, and none
    /// that only restates the modulus of ZZ/m.
    pub relations: SparseMatrix,
}

/// The action of the variables on a quotient, or from one of its parts into the next.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Representation {
    /// What the variables act on.
    pub source: Span,
    /// Where the products lie. For a whole quotient this is the source again.
    pub target: Span,
    /// For each variable x, the matrix whose row i holds the normal form of `w·x`, where w is word
    /// i of the source. For a left ideal, column i holds that of `x·w`. Either way the matrices
    /// satisfy the relations of the algebra, modulo those of the target.
    pub matrices: Vec<SparseMatrix>,
}

/// The place of each word in a list.
struct Columns<'a>(FxHashMap<&'a [Letter], usize>);

impl<'a> Columns<'a> {
    fn new(words: &'a [Vec<Letter>], watch: &Watch) -> Result<Self> {
        watch.reserve(64 * words.len())?;
        let place =
            |(i, word): (_, &'a Vec<_>)| watch.tick(32 + word.len()).map(|()| (&word[..], i));
        words.iter().enumerate().map(place).collect::<Result<_>>().map(Self)
    }

    /// The coordinates of a normal form.
    fn row(&self, f: &Polynomial) -> Row {
        f.terms().map(|term| (self.0[term.word], term.coefficient.clone())).collect()
    }
}

impl Basis {
    /// The matrix of each variable on the quotient, which must be of finite dimension; or, for
    /// graded input, from the part of one `length` into the next. Over ZZ and ZZ/m the torsion is
    /// included. Unproved, the words may be too many, and the matrices may fail a relation.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Options, Ordering, Side};
    ///
    /// let free = Algebra::named(Domain::Rationals, "s, t", Ordering::degree_left_lex())?;
    /// let group = free.quotient(&free.parse_list("s^2 - 1, t^2 - 1, s*t*s - t*s*t")?)?;
    /// let mut options = Options::default();
    /// options.side = Side::Right;
    /// let cosets = group.basis(&group.parse_list("s - 1")?, &options)?;
    /// let action = cosets.multiplication_matrices(None, &options)?.value;
    /// assert_eq!(action.source.words, [vec![], vec![1], vec![1, 0]]);
    /// let images: Vec<_> = action.matrices[0].entries().map(|(_, column, _)| column).collect();
    /// assert_eq!(images, [0, 2, 1]);
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn multiplication_matrices(
        &self,
        length: Option<usize>,
        options: &Options,
    ) -> Result<Answer<Representation>> {
        let watch = self.watch(options)?;
        if length.is_some() && !self.is_graded() {
            return Err(Error::invalid("the input is not graded, so it has no parts by length"));
        }
        let spanning = Spanning::new(self, &watch)?;
        let span = |length| -> Result<Span> {
            let words = spanning.words(length, "ask for one length of graded input", &watch)?;
            let mut relations = SparseMatrix::new(words.len());
            let found = spanning.relations(&words, &watch)?;
            if !found.is_empty() {
                let columns = Columns::new(&words, &watch)?;
                found.iter().try_for_each(|f| relations.push(columns.row(f), &watch))?;
            }
            Ok(Span { words, relations })
        };
        let next = length.map(|length| length.saturating_add(1));
        let source = span(length)?;
        let target = if next.is_some() { span(next)? } else { source.clone() };
        let columns = Columns::new(&target.words, &watch)?;
        let variables = 0..self.algebra().variables() as Letter;
        let matrices = variables.map(|x| self.matrix(x, &source.words, &columns, &watch));
        let matrices = matrices.collect::<Result<_>>()?;
        let value = Representation { source, target, matrices };
        Ok(Answer { value, proved: spanning.is_settled(next) })
    }

    fn matrix(
        &self,
        x: Letter,
        words: &[Vec<Letter>],
        columns: &Columns,
        watch: &Watch,
    ) -> Result<SparseMatrix> {
        let (one, is_left) = (self.algebra().domain().one(), self.side() == Side::Left);
        let product = |word: &Vec<Letter>| {
            let (mut f, factors) = (Polynomial::default(), [&word[..], &[x]]);
            f.push(one.clone(), &if is_left { [factors[1], factors[0]] } else { factors }.concat());
            f
        };
        let mut matrix = SparseMatrix::new(columns.0.len());
        for batch in words.chunks(BATCH) {
            let products: Vec<_> = batch.iter().map(product).collect();
            for f in self.normal_forms(&products, &watch.remaining())? {
                matrix.push(columns.row(&f), watch)?;
            }
        }
        if is_left { matrix.transposed(watch) } else { Ok(matrix) }
    }
}
