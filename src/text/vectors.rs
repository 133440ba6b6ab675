//! Singular's `gen` and `ncgen`, and the bimodule in which terms with them lie.
//!
//! The term `u*ncgen(j)*v*gen(k)` lies in the free bimodule on the pairs (j, k); in a poly, k is 0.
//! A *plain* vector has no `ncgen`, so j is 0. Its generators commute with the variables, and stand
//! at one end of each word.

use std::collections::{BTreeSet, HashMap};

use super::expansion::Terms;
use super::ring::Ring;
use crate::control::Side;
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Names, Polynomial};
use crate::words::{Direction, Generator, Letter, MAX_LETTERS, ModuleOrdering};

/// The most commutators that a two-sided module of plain vectors may need.
const MAX_COMMUTATORS: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Gen(usize),
    Ncgen(usize),
}

/// A generator of the bimodule.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    position: usize,
    ncgen: usize,
}

impl Pair {
    fn name(self) -> String {
        match self {
            Self { position, ncgen: 0 } => format!("gen({position})"),
            Self { position: 0, ncgen } => format!("ncgen({ncgen})"),
            Self { position, ncgen } => format!("ncgen({ncgen})*gen({position})"),
        }
    }
}

/// The letters beyond an algebra's, which stand for symbols while a text is being read.
pub struct Symbols {
    first: usize,
    ncgens: usize,
    list: Vec<Symbol>,
    letters: HashMap<Symbol, Letter>,
}

impl Symbols {
    pub fn after(algebra: &Algebra, ncgens: usize) -> Self {
        Self { first: algebra.order().letters(), ncgens, list: Vec::new(), letters: HashMap::new() }
    }

    pub fn letter(&mut self, symbol: Symbol) -> Result<Letter> {
        let next = self.first + self.list.len();
        let cause = match symbol {
            Symbol::Gen(0) | Symbol::Ncgen(0) => "`gen` and `ncgen` are counted from 1".into(),
            Symbol::Ncgen(j) if j > self.ncgens => {
                format!("`ncgen({j})` needs {j} or more as the third argument of `freeAlgebra`")
            }
            _ if self.letters.contains_key(&symbol) => return Ok(self.letters[&symbol]),
            _ if next >= MAX_LETTERS => too_many(),
            _ => {
                self.list.push(symbol);
                return Ok(*self.letters.entry(symbol).or_insert(next as Letter));
            }
        };
        Err(Error::invalid(cause))
    }

    fn symbol(&self, letter: Letter) -> Option<Symbol> {
        usize::from(letter).checked_sub(self.first).map(|i| self.list[i])
    }

    /// Whether some term has a `gen`.
    pub fn is_vector(&self, f: &Terms) -> bool {
        let mut letters = f.iter().flat_map(|(_, word)| word);
        letters.any(|&x| matches!(self.symbol(x), Some(Symbol::Gen(_))))
    }

    fn pair(&self, word: &[Letter]) -> Result<Pair> {
        let mut pair = Pair::default();
        for symbol in word.iter().filter_map(|&x| self.symbol(x)) {
            let (part, index) = match symbol {
                Symbol::Gen(k) => (&mut pair.position, k),
                Symbol::Ncgen(j) => (&mut pair.ncgen, j),
            };
            if std::mem::replace(part, index) != 0 {
                return Err(Error::invalid("a term has two `gen` or two `ncgen`"));
            }
        }
        Ok(pair)
    }

    /// The free algebra of `ring`, with the bimodule that these generators and a rank call for.
    /// What `ring` says of vectors is dropped if they do not need it.
    pub fn bimodule(
        &self,
        ring: &mut Ring,
        generators: &[Terms],
        rank: usize,
        side: Side,
    ) -> Result<Algebra> {
        let terms = generators.iter().flatten().filter(|(c, _)| !ring.domain.is_zero(c));
        let words = terms.map(|(_, word)| self.pair(word));
        let mut pairs = words.collect::<Result<BTreeSet<_>>>()?;
        pairs.remove(&Pair::default());
        let rank = pairs.last().map_or(0, |pair| pair.position).max(rank);
        let is_plain = pairs.iter().all(|pair| pair.ncgen == 0);
        if ring.variables.len() + if is_plain { rank } else { pairs.len() } > MAX_LETTERS {
            return Err(Error::invalid(too_many()));
        } else if is_plain {
            pairs.extend((1..=rank).map(|position| Pair { position, ncgen: 0 }));
            ring.ncgens = 0;
        } else if pairs.iter().any(|pair| pair.ncgen == 0) {
            return Err(Error::invalid("there are vectors with `ncgen` and without"));
        }
        ring.positions = ring.positions.filter(|_| rank > 0);
        let free = ring.ordered_for(&pairs.iter().map(|pair| pair.ncgen).collect::<Vec<_>>())?;
        if pairs.is_empty() {
            return Ok(free);
        }

        let variables = free.names().list.iter().cloned();
        let mut names =
            Names::from(Vec::from_iter(variables.chain(pairs.iter().map(|p| p.name()))));
        names.generator_end = is_plain.then_some(match side {
            // The commutators move it to where the scan starts, since it is the least letter.
            Side::Both => free.ordering().direction(),
            Side::Left => Direction::Right,
            Side::Right => Direction::Left,
        });
        let sign = if ring.is_reversed() { -1 } else { 1 };
        let generator = |pair: &Pair| Generator {
            symbol: sign * pair.ncgen as i32,
            position: pair.position as u32,
        };
        let ordering = ring.positions.unwrap_or(ModuleOrdering::TermAscending);
        Ok(free.bimodule_on(pairs.iter().map(generator).collect(), ordering)?.with_names(names))
    }

    /// `f` in an algebra whose generators are named after their symbols.
    pub fn element(&self, algebra: &Algebra, mut f: Terms) -> Result<Polynomial> {
        f.retain(|(c, _)| !algebra.domain().is_zero(c));
        for (_, word) in &mut f {
            let pair = self.pair(word)?;
            if pair == Pair::default() {
                continue;
            }
            let name = pair.name();
            let missing = || Error::invalid(format!("`{name}` is no generator of the module"));
            let generator = *algebra.names().letters.get(&name).ok_or_else(missing)?;
            word.retain_mut(|x| match self.symbol(*x) {
                Some(Symbol::Gen(_)) => false,
                Some(Symbol::Ncgen(_)) => {
                    *x = generator;
                    true
                }
                None => true,
            });
            match algebra.names().generator_end {
                Some(Direction::Left) => word.insert(0, generator),
                Some(Direction::Right) => word.push(generator),
                None => {}
            }
        }
        algebra.polynomial(f)
    }
}

/// `x*e - e*x` for each variable x and each generator e.
pub fn commutators(algebra: &Algebra) -> Result<Vec<Polynomial>> {
    let (variables, letters) = (algebra.variables() as Letter, algebra.order().letters() as Letter);
    if algebra.variables() * algebra.generators().len() > MAX_COMMUTATORS {
        let cause = format!("the variables and `gen` have more than {MAX_COMMUTATORS} commutators");
        return Err(Error::invalid(cause));
    }
    let pairs = (variables..letters).flat_map(|e| (0..variables).map(move |x| (x, e)));
    pairs.map(|(x, e)| algebra.polynomial([(1, [x, e]), (-1, [e, x])])).collect()
}

fn too_many() -> String {
    format!("there are more variables, `gen` and `ncgen` than the limit of {MAX_LETTERS}")
}
