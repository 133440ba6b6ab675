//! The free module in which a submodule is taken to lie.

use crate::control::{Options, Side};
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Letter;

impl Algebra {
    /// Whether [`Options::free_module`] applies. Fails if the generators lie outside that module.
    pub(crate) fn takes_free_module(
        &self,
        generators: &[Polynomial],
        side: Side,
        options: &Options,
    ) -> Result<bool> {
        if !options.free_module || side == Side::Both || self.generators().is_empty() {
            return Ok(false);
        }
        let is_inside = |word: &[Letter]| {
            let end = if side == Side::Right { word.first() } else { word.last() };
            end.is_some_and(|&x| usize::from(x) >= self.variables())
        };
        match generators.iter().flat_map(Polynomial::terms).all(|term| is_inside(term.word)) {
            true => Ok(true),
            false => Err(Error::invalid(
                "a generator is not in the free module: each word must start with a bimodule \
                 generator for a right module, and end with one for a left",
            )),
        }
    }

    /// What generates the module that holds `generators`, by products on that side: the bimodule,
    /// the free module, or the algebra if there is neither.
    pub(crate) fn free_generators(
        &self,
        generators: &[Polynomial],
        side: Side,
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        if self.generators().is_empty() {
            return Ok(vec![self.polynomial([(1, [])])?]);
        }
        if side != Side::Both && !self.takes_free_module(generators, side, options)? {
            return Err(Error::invalid(
                "this needs a two-sided submodule: from one side, a free bimodule is not finitely \
                 generated",
            ));
        }
        let letters = self.variables()..self.order().letters();
        letters.map(|e| self.polynomial([(1, [e as Letter])])).collect()
    }
}
