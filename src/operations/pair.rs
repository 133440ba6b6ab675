//! Two ideals or subbimodules as one, whose basis shows their intersection.

use super::Basis;
use crate::completion::Task;
use crate::control::{Options, Side, Watch};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{DegreeBound, Generator, Letter, ModuleOrdering, Ordering};

/// The idempotent, which goes before the other variables.
const T: Letter = 0;

pub struct Pair {
    pub task: Task,
    /// The algebra of the two.
    given: Algebra,
    /// Whether the pair has an idempotent, and not a second bimodule.
    has_idempotent: bool,
}

impl Pair {
    /// The generators are not zero.
    pub fn new(given: &Algebra, lists: [&[Polynomial]; 2], side: Side) -> Result<Self> {
        let all = || lists.iter().copied().flatten();
        let has_idempotent = !all().all(|f| given.is_vector(f));
        let task = match has_idempotent {
            true => with_idempotent(given, lists, side)?,
            false => with_second_bimodule(given, lists, side)?,
        };
        Ok(Self { task, given: given.clone(), has_idempotent })
    }

    /// The options for its completion: the idempotent takes a place in a word.
    pub fn options(&self, watch: &Watch) -> Options {
        let mut options = watch.remaining();
        if self.has_idempotent {
            options.bound = options.bound.map(|bound| bound.saturating_add(1).max(2));
        }
        options
    }

    /// Its task, without the words that take the idempotent's place for another letter. Graded
    /// generators need none of them up to the bound.
    pub fn up_to(&self, bound: Option<usize>) -> Task {
        let letters = self.task.algebra.order().letters();
        let weights = (0..letters).map(|x| (x != usize::from(T)).into()).collect();
        let without_t = Ordering::weighted(vec![weights], self.given.ordering().direction());
        // The commutators with h have length 2.
        let bound = bound.filter(|_| self.has_idempotent).map(|bound| bound.max(2));
        let degree_bound = bound.map(|bound| DegreeBound::new(&without_t, letters, bound));
        Task { degree_bound, ..self.task.clone() }
    }

    /// The elements of its basis that lie in the intersection, in the algebra of the two.
    pub fn common(&self, basis: &Basis) -> Result<Vec<Polynomial>> {
        let (shift, letters) = (Letter::from(self.has_idempotent), self.given.order().letters());
        let is_given = |x: Letter| x >= shift && usize::from(x - shift) < letters;
        let kept = basis.elements().iter().filter(|f| f.letters().all(is_given));
        self.given.renamed_all(kept, |x| x - shift)
    }
}

/// With a central idempotent t the algebra A becomes A × A, and t·I + (1 - t)·J becomes I × J. That
/// meets the diagonal, which is what does not involve t, in I ∩ J.
fn with_idempotent(given: &Algebra, lists: [&[Polynomial]; 2], side: Side) -> Result<Task> {
    let has_vectors = lists.iter().copied().flatten().any(|f| given.is_vector(f));
    let rank = if has_vectors { given.generators().len() } else { 0 };
    let line = Algebra::new(given.domain().clone(), 1, Ordering::degree_left_lex())?;
    let free = line.free_product(given)?.bimodule(rank, ModuleOrdering::TermDescending)?;
    let commutator = |x: usize| free.polynomial([(1, [T, x as Letter]), (-1, [x as Letter, T])]);
    let mut relations = free.renamed_all(given.relations(), |x| x + 1)?;
    relations.push(free.polynomial([(1, &[T, T][..]), (-1, &[T])])?);
    for x in 1..free.variables() {
        relations.push(commutator(x)?);
    }
    // From one side, it is enough that t stands at the end that is not multiplied.
    let vectors = (free.variables()..free.variables() + rank).filter(|_| side == Side::Both);
    let mut generators = vectors.map(commutator).collect::<Result<Vec<_>>>()?;
    let idempotents = [free.polynomial([(1, [T])])?, free.polynomial([(1, &[][..]), (-1, &[T])])?];
    for (idempotent, list) in idempotents.iter().zip(lists) {
        for f in free.renamed_all(list, |x| x + 1)? {
            generators.push(match side {
                Side::Left => free.mul(&f, idempotent)?,
                _ => free.mul(idempotent, &f)?,
            });
        }
    }
    Task::new(&free.quotient(&relations)?, &generators, side)
}

/// In F ⊕ F, the pairs (f, f) and (0, g) generate (h, 0) exactly when h lies in both.
fn with_second_bimodule(
    given: &Algebra,
    [first, second]: [&[Polynomial]; 2],
    side: Side,
) -> Result<Task> {
    let (variables, rank) = (given.variables(), given.generators().len());
    let unused = (0..=u32::MAX)
        .filter(|&position| given.generators().iter().all(|g| g.position != position));
    let copies = given.generators().iter().zip(unused);
    let copies = copies.map(|(g, position)| Generator { symbol: g.symbol, position });
    let both = given.generators().iter().copied().chain(copies).collect();
    let double = given.bimodule_on(both, given.module_ordering())?.word_first()?;

    let mut rows = double.weight_rows();
    rows.insert(0, [vec![0; variables + rank], vec![1; rank]].concat());
    if first.iter().chain(second).chain(given.relations()).all(Polynomial::is_homogeneous) {
        // This changes no leading word, and lets the engine go a length at a time.
        rows.insert(0, vec![1; variables + 2 * rank]);
    }
    let ordering = Ordering::weighted(rows, given.ordering().direction());
    let double = double.rebuilt(given.domain().clone(), ordering, given.relations())?;
    let copy = |x: Letter| if usize::from(x) < variables { x } else { x + rank as Letter };
    let mut generators = double.renamed_all(second, copy)?;
    for f in first {
        generators.push(double.add(f, &double.renamed(f, copy)?)?);
    }
    Task::new(&double, &generators, side)
}
