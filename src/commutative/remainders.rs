//! Arithmetic modulo a monic polynomial in one variable.

use rug::Integer;

use super::laurent::{Coefficient, Laurent};
use super::ring::LaurentRing;

impl LaurentRing {
    /// For `f` with no negative exponent.
    pub fn remainder(&self, f: &Laurent, modulus: &Laurent) -> Laurent {
        let (mut rest, modulus) = (self.to_dense(f), self.view(modulus));
        while rest.len() > modulus.high[0] as usize {
            let top = self.reduced(rest.pop().unwrap_or_default());
            let shift = rest.len() - modulus.high[0] as usize;
            for (monomial, c) in modulus.terms().skip(1) {
                match c {
                    Coefficient::Small(c) => rest[shift + monomial[0] as usize] -= &top * c,
                    Coefficient::Large(c) => rest[shift + monomial[0] as usize] -= &top * c,
                }
            }
        }
        self.of_dense(rest)
    }

    /// A polynomial whose product with `f` is congruent to a positive integer, and over GF(p) to 1.
    /// `None` if `f` has a factor in common with the modulus.
    pub fn adjugate(&self, f: &Laurent, modulus: &Laurent) -> Option<Laurent> {
        // Euclid's algorithm without fractions, on pairs [r, s] with r ≡ s·f.
        let (mut older, mut newer) = ([modulus.clone(), Laurent::ZERO], [f.clone(), Laurent::ONE]);
        let degree = |f: &Laurent| self.view(f).high[0];
        while degree(&newer[0]) > 0 {
            while degree(&older[0]) >= degree(&newer[0]) {
                let (a, b) = (self.lead(&older[0]), self.lead(&newer[0]));
                let term = self.build(|out| out.push([degree(&older[0]) - degree(&newer[0])], -a));
                let lead = self.constant(b);
                older = std::array::from_fn(|i| {
                    self.dot(&[[older[i].clone(), lead.clone()], [newer[i].clone(), term.clone()]])
                });
            }
            let content = self.content(&older[0], self.content(&older[1], Integer::ZERO));
            older = older.map(|f| self.divided(&f, &content).expect("it is the content"));
            std::mem::swap(&mut older, &mut newer);
        }
        let constant = Some(self.lead(&newer[0])).filter(|constant| !constant.is_zero())?;
        self.divided(&newer[1], &if self.is_integral() { constant.signum() } else { constant })
    }
}
