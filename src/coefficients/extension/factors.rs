//! Splits polynomials in the parameters into factors, as far as gcds do.

use rug::Integer;
use rustc_hash::FxHashSet;

use super::{Extension, Quotient};
use crate::coefficients::ring::GCD;
use crate::coefficients::{Number, Ring};
use crate::commutative::Laurent;
use crate::control::Watch;
use crate::error::Result;

impl Extension {
    /// Pairwise coprime polynomials, the shortest first, one of which vanishes exactly where one of
    /// the `divisors` is zero, or one of these or of the `others` is not defined.
    pub(crate) fn zeros_and_poles<'a>(
        &self,
        divisors: &[Number],
        others: impl Iterator<Item = &'a Number>,
        watch: &Watch,
    ) -> Result<Vec<Number>> {
        let (ring, mut distinct) = (self.ring(), FxHashSet::default());
        let mut occurs = vec![false; ring.variables];
        let all = divisors.iter().map(|c| (c, true)).chain(others.map(|c| (c, false)));
        for (c, is_divisor) in all {
            let Some(Quotient { parts: [above, below], .. }) = Quotient::of(c) else { continue };
            watch.tick(self.cost(above))?;
            for (occurs, &e) in occurs.iter_mut().zip(ring.view(above).low) {
                *occurs |= e < 0 || e > 0 && is_divisor;
            }
            distinct.insert(below.clone());
            distinct.extend(is_divisor.then(|| ring.normal_form(above)));
        }
        let mut base = self.coprime_base(distinct.into_iter().collect(), watch)?;
        let variable = |v| ring.monomial((0..ring.variables).map(|w| (v == w).into()));
        base.extend((0..ring.variables).filter(|&v| occurs[v]).map(variable));
        let mut base: Vec<_> = base.iter().map(|f| (ring.view(f).count, self.export(f))).collect();
        base.sort_by_cached_key(|(terms, c)| (*terms, c.to_string().len(), c.to_string()));
        Ok(base.into_iter().map(|(_, c)| c).collect())
    }

    /// For polynomials in normal form. Multiple factors go too, but for p-th powers over GF(p).
    fn coprime_base(&self, mut pending: Vec<Laurent>, watch: &Watch) -> Result<Vec<Laurent>> {
        let (ring, mut base) = (self.ring(), Vec::<Laurent>::new());
        pending.sort_by_key(|f| !ring.view(f).count);
        'pending: while let Some(f) = pending.pop() {
            f.check()?;
            if ring.view(&f).count == 1 {
                continue;
            }
            let f = ring.divided(&f, &ring.content(&f, Integer::ZERO)).expect("it is the content");
            let derivatives = (0..ring.variables).map(|v| ring.derivative(&f, v));
            let tests = base.clone().into_iter().chain(derivatives.filter(|g| !g.is_zero()));
            for (index, g) in tests.enumerate() {
                watch.tick(GCD * self.cost(&f))?;
                let split = ring.split(&f, &g);
                if split.gcd.is_one() {
                    continue;
                } else if index >= base.len() {
                    pending.push(split.gcd);
                } else if !split.second.is_one() {
                    base.remove(index);
                    pending.extend([split.second, split.gcd]);
                }
                pending.push(split.first);
                continue 'pending;
            }
            base.push(f);
        }
        Ok(base)
    }
}
