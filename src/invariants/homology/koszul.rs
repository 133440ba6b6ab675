//! Whether the minimal resolution is linear.

use std::fmt;

use super::betti::Betti;
use super::dual::QuadraticPart;
use crate::control::{Options, Watch};
use crate::error::Result;
use crate::invariants::structure::inner_options;
use crate::operations::Basis;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{Direction, Letter, Ordering};

/// All orders of this many variables are tried for a quadratic basis.
const FEW_VARIABLES: usize = 5;

/// Whether an algebra is Koszul: whether Tor_i(K, K) lies in degree i, for all i.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Koszul {
    /// It is, for this reason.
    Yes(KoszulProof),
    /// It is not: a Betti number off the diagonal is not zero.
    No {
        /// The index i of Tor_i.
        step: usize,
        /// The degree, which is higher. For a quadratic algebra it is the least such.
        degree: usize,
    },
    /// No proof was found either way.
    Unknown {
        /// All Betti numbers up to this degree lie on the diagonal.
        degree: usize,
    },
}

/// Why an algebra is Koszul.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KoszulProof {
    /// Its Gröbner basis is quadratic.
    QuadraticBasis,
    /// The basis under another ordering by length is.
    ReorderedBasis {
        /// The variables, the largest first.
        variables: Vec<Letter>,
        /// The end from which words are compared.
        direction: Direction,
    },
    /// The minimal resolution is finite, and all of it was computed.
    FiniteResolution {
        /// The global dimension.
        length: usize,
    },
    /// The same holds for the quadratic dual.
    FiniteDualResolution {
        /// The global dimension of the dual.
        length: usize,
    },
}

impl Basis {
    /// Whether the quotient, which must be graded by length and over a field, is Koszul. The search
    /// for a witness goes up to `degree`, or as far as the basis is final.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Koszul, Options, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "a, b, c", Ordering::degree_left_lex())?;
    /// let options = Options::default();
    /// let relations = algebra.parse_list("a*a, b*b, c*c, a*b + b*c + c*a, b*a + c*b + a*c")?;
    /// let fomin_kirillov = algebra.basis(&relations, &options)?;
    /// assert_eq!(fomin_kirillov.is_koszul(5, &options)?, Koszul::Unknown { degree: 5 });
    /// assert_eq!(fomin_kirillov.is_koszul(9, &options)?, Koszul::No { step: 4, degree: 6 });
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn is_koszul(&self, degree: usize, options: &Options) -> Result<Koszul> {
        const QUESTION: &str = "the test for Koszul algebras";
        self.require_algebra_over_field(QUESTION)?;
        let watch = self.watch(options)?;
        let part = QuadraticPart::of(self, QUESTION, &watch)?;
        if let Some(degree) = part.further {
            return Ok(Koszul::No { step: 2, degree });
        }
        if let Some(proof) = part.quadratic_basis(&watch)? {
            return Ok(Koszul::Yes(proof));
        }
        // Of a finite algebra, only the dual can have a finite resolution.
        let dimension = self.dimension(&watch.remaining())?;
        let mut dual = None;
        if dimension.proved && dimension.value.is_some() && part.other_length().is_none() {
            dual = Some(part.algebra.basis(&part.dual(&watch)?, &inner_options(Some(2), &watch))?);
        }
        // The bound grows, so that a high one costs nothing if the answer comes early.
        let mut bound = degree.min(8);
        loop {
            let found = match &mut dual {
                Some(dual) => self.search_through(dual, bound, &watch)?,
                None => self.search(bound, &watch)?,
            };
            if bound == degree || found != (Koszul::Unknown { degree: bound }) {
                return Ok(found);
            }
            bound = degree.min(bound.saturating_add(bound / 2));
        }
    }

    /// Looks for a Betti number off the diagonal, and for the end of the resolution.
    fn search(&self, bound: usize, watch: &Watch) -> Result<Koszul> {
        let shadow = self.shadow(watch)?;
        let (mut betti, mut end) =
            (Betti::new((self, shadow.as_ref()), bound, bound, watch)?, None);
        for degree in 0..=betti.degree {
            match betti.column(degree, degree)?.first() {
                Some(&(step, _)) if step < degree => return Ok(Koszul::No { step, degree }),
                Some(_) => {}
                None => end = end.or(Some(degree)),
            }
        }
        Ok(match end {
            Some(end) if betti.ends_before(end)? => {
                Koszul::Yes(KoszulProof::FiniteResolution { length: end - 1 })
            }
            _ => Koszul::Unknown { degree: betti.degree },
        })
    }

    /// An algebra and its dual first leave the diagonal in the same degree, if not at the same
    /// step.
    fn search_through(&self, dual: &mut Basis, bound: usize, watch: &Watch) -> Result<Koszul> {
        dual.extend(&inner_options(Some(bound), watch))?;
        Ok(match dual.search(bound, watch)? {
            Koszul::Yes(KoszulProof::FiniteResolution { length }) => {
                Koszul::Yes(KoszulProof::FiniteDualResolution { length })
            }
            Koszul::No { degree, .. } => self.search(degree, watch)?,
            unknown => unknown,
        })
    }
}

impl QuadraticPart {
    /// Tries the algebra's ordering, and then others.
    fn quadratic_basis(&self, watch: &Watch) -> Result<Option<KoszulProof>> {
        // Quadratic leading words overlap in length 3 only.
        let is_quadratic = |algebra: &Algebra, relations: &[Polynomial]| -> Result<bool> {
            let basis = algebra.basis(relations, &inner_options(Some(3), watch))?;
            Ok(basis.elements().iter().all(|f| f.length() <= 2))
        };
        if is_quadratic(&self.algebra, &self.relations)? {
            return Ok(Some(KoszulProof::QuadraticBasis));
        }
        for direction in [Direction::Left, Direction::Right] {
            let (domain, n) = (self.algebra.domain().clone(), self.algebra.variables());
            let algebra = Algebra::new(domain, n, Ordering::weighted(Vec::new(), direction))?;
            for variables in orders(n) {
                let mut places = vec![0; n];
                (0..).zip(&variables).for_each(|(place, &x)| places[usize::from(x)] = place);
                let relations = algebra.renamed_all(&self.relations, |x| places[usize::from(x)])?;
                if is_quadratic(&algebra, &relations)? {
                    return Ok(Some(KoszulProof::ReorderedBasis { variables, direction }));
                }
            }
        }
        Ok(None)
    }
}

/// All orders of a few variables; of more, the given one and its reverse.
fn orders(variables: usize) -> Vec<Vec<Letter>> {
    let letters = 0..variables as Letter;
    if variables > FEW_VARIABLES {
        return vec![letters.clone().collect(), letters.rev().collect()];
    }
    letters.fold(vec![Vec::new()], |orders, x| {
        let inserted = |order: Vec<Letter>| {
            (0..=order.len()).rev().map(move |at| [&order[..at], &[x], &order[at..]].concat())
        };
        orders.into_iter().flat_map(inserted).collect()
    })
}

impl fmt::Display for KoszulProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::QuadraticBasis => f.write_str("the basis is quadratic"),
            Self::ReorderedBasis { variables, direction } => {
                let ordering = if *direction == Direction::Left { "Dp" } else { "dp" };
                let numbers: Vec<_> = variables.iter().map(|x| (x + 1).to_string()).collect();
                let numbers = numbers.join(", ");
                write!(f, "the basis is quadratic under {ordering} with the variables {numbers}")
            }
            Self::FiniteResolution { length } => {
                write!(f, "the minimal resolution is linear and ends at step {length}")
            }
            Self::FiniteDualResolution { length } => {
                write!(f, "the dual's minimal resolution is linear and ends at step {length}")
            }
        }
    }
}

impl fmt::Display for Koszul {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Yes(proof) => write!(f, "yes: {proof}"),
            Self::No { step, degree } => write!(f, "no: Tor_{step} is not zero in degree {degree}"),
            Self::Unknown { degree } => {
                write!(f, "unknown: the resolution is linear up to degree {degree}")
            }
        }
    }
}
