//! Laurent polynomials over ZZ or GF(p): all that goes term by term.

use std::cell::Cell;
use std::collections::VecDeque;
use std::sync::{Mutex, OnceLock};

use rug::Integer;
use rug::ops::RemRounding;

use super::laurent::{Builder, Coefficient, Coefficients, Laurent, SMALL_BITS, View};
use super::zech::Zech;

thread_local! {
    static SPARE: Cell<Builder> = Cell::default();
}

/// Over GF(p), coefficients lie in (-p/2, p/2].
pub struct LaurentRing {
    pub variables: usize,
    /// 0 or a prime.
    pub characteristic: Integer,
    /// The same, if it is a prime that fits a word.
    pub(super) word: Option<i64>,
    /// For a small prime, which has too few points of its own, an extension.
    pub(super) companion: OnceLock<Zech>,
    /// Primitive, the latest first.
    pub(super) recent_gcds: Mutex<VecDeque<Laurent>>,
}

impl LaurentRing {
    pub fn new(variables: usize, characteristic: Integer) -> Self {
        let word = characteristic.to_i64().filter(|&p| p > 0);
        let (companion, recent_gcds) = Default::default();
        Self { variables, characteristic, word, companion, recent_gcds }
    }

    #[inline]
    pub fn is_integral(&self) -> bool {
        self.characteristic.is_zero()
    }

    #[inline(always)]
    pub fn view<'a>(&self, f: &'a Laurent) -> View<'a> {
        f.view(self.variables)
    }

    /// The polynomial whose terms `fill` pushes.
    #[inline]
    pub fn build(&self, fill: impl FnOnce(&mut Builder)) -> Laurent {
        let mut builder = SPARE.take();
        builder.reset(self.variables);
        fill(&mut builder);
        let f = builder.finish();
        if self.view(&f).exponents.len() < 1 << 12 {
            SPARE.set(builder);
        }
        f
    }

    pub fn reduced(&self, n: Integer) -> Integer {
        let p = &self.characteristic;
        if self.is_integral() || n.significant_bits() + 1 < p.significant_bits() {
            return n;
        }
        let rest = n.rem_euc(p);
        if Integer::from(&rest << 1) > *p { rest - p } else { rest }
    }

    /// Pushes the residue of `c`.
    #[inline(always)]
    pub(super) fn put(&self, out: &mut Builder, monomial: impl IntoIterator<Item = i64>, c: i128) {
        match (self.word, i64::try_from(c)) {
            (None, Ok(c)) if self.is_integral() => out.push_small(monomial, c),
            (None, _) => out.push(monomial, self.reduced(c.into())),
            (Some(_), Ok(c)) => out.push_small(monomial, self.centred(c)),
            (Some(p), Err(_)) => out.push_small(monomial, self.centred((c % i128::from(p)) as i64)),
        }
    }

    /// The residue modulo a prime that fits a word.
    #[inline(always)]
    pub(super) fn centred(&self, c: i64) -> i64 {
        self.word.map_or(c, |p| {
            let rest = c.rem_euclid(p);
            if rest > p / 2 { rest - p } else { rest }
        })
    }

    pub fn constant(&self, n: Integer) -> Laurent {
        self.build(|out| out.push(std::iter::repeat_n(0, self.variables), self.reduced(n)))
    }

    pub fn monomial(&self, exponents: impl IntoIterator<Item = i64>) -> Laurent {
        self.build(|out| out.push_small(exponents, 1))
    }

    /// The sum of terms in any order.
    pub fn collect(&self, mut terms: Vec<(Vec<i64>, Integer)>) -> Laurent {
        terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        self.build(|out| {
            for run in terms.chunk_by(|a, b| a.0 == b.0) {
                out.push(run[0].0.iter().copied(), self.reduced(run.iter().map(|t| &t.1).sum()));
            }
        })
    }

    /// The value, if no variable occurs.
    pub fn to_constant(&self, f: &Laurent) -> Option<Integer> {
        let view = self.view(f);
        let is_constant = f.excess().is_none() && view.exponents.iter().all(|&e| e == 0);
        is_constant.then(|| self.lead(f))
    }

    /// The leading coefficient.
    pub fn lead(&self, f: &Laurent) -> Integer {
        self.view(f).terms().next().map_or(Integer::ZERO, |(_, c)| c.to_integer())
    }

    /// `f` times a term.
    pub fn times_term(&self, f: &Laurent, monomial: &[i64], factor: Coefficient) -> Laurent {
        if f.excess().is_some() {
            return f.clone();
        }
        self.build(|out| {
            for (own, c) in self.view(f).terms() {
                let product = own.iter().zip(monomial).map(|(a, b)| a + b);
                match (c, factor) {
                    (Coefficient::Small(a), Coefficient::Small(b)) => {
                        self.put(out, product, i128::from(a) * i128::from(b));
                    }
                    (Coefficient::Large(a), Coefficient::Small(b))
                    | (Coefficient::Small(b), Coefficient::Large(a)) => {
                        out.push(product, self.reduced((a * b).into()));
                    }
                    (Coefficient::Large(a), Coefficient::Large(b)) => {
                        out.push(product, self.reduced((a * b).into()));
                    }
                }
            }
        })
    }

    pub fn scaled(&self, f: &Laurent, factor: &Integer) -> Laurent {
        match factor.to_i64() {
            Some(1) => f.clone(),
            small => {
                let factor = small.map_or(Coefficient::Large(factor), Coefficient::Small);
                self.times_term(f, self.view(&Laurent::ONE).low, factor)
            }
        }
    }

    pub fn neg(&self, f: &Laurent) -> Laurent {
        match f {
            Laurent::Constant(n) if self.word != Some(2) => Laurent::Constant(-n),
            _ => self.times_term(f, self.view(&Laurent::ONE).low, Coefficient::Small(-1)),
        }
    }

    /// `f` divided by a monomial.
    pub fn lowered(&self, f: &Laurent, monomial: &[i64]) -> Laurent {
        if monomial.iter().all(|&e| e == 0) {
            return f.clone();
        }
        let inverse: Vec<_> = monomial.iter().map(|e| -e).collect();
        self.times_term(f, &inverse, Coefficient::Small(1))
    }

    /// The gcd of `start` and the coefficients; over GF(p), 1.
    pub fn content(&self, f: &Laurent, mut start: Integer) -> Integer {
        if !self.is_integral() {
            return 1.into();
        }
        match self.view(f).coefficients {
            Coefficients::Small(all) if start.significant_bits() <= SMALL_BITS => {
                let mut gcd = start.to_i64_wrapping();
                for &c in all {
                    let mut other = if gcd == 1 { break } else { c };
                    while gcd != 0 {
                        (other, gcd) = (gcd, other % gcd);
                    }
                    gcd = other.abs();
                }
                return gcd.into();
            }
            Coefficients::Small(all) => all.iter().for_each(|&c| start.gcd_mut(&c.into())),
            Coefficients::Large(all) => {
                for c in all {
                    if start == 1 {
                        break;
                    }
                    start.gcd_mut(c);
                }
            }
        }
        start
    }

    /// `f / divisor`, if that has no fraction.
    pub fn divided(&self, f: &Laurent, divisor: &Integer) -> Option<Laurent> {
        if *divisor == 1 || f.excess().is_some() {
            return Some(f.clone());
        }
        if !self.is_integral() {
            return Some(self.scaled(f, &divisor.clone().invert(&self.characteristic).ok()?));
        }
        let (small, mut is_exact) = (divisor.to_i64(), true);
        let quotient = self.build(|out| {
            for (monomial, c) in self.view(f).terms() {
                let monomial = monomial.iter().copied();
                if let (Coefficient::Small(c), Some(divisor)) = (c, small) {
                    is_exact = c % divisor == 0;
                    out.push_small(monomial, c / divisor);
                } else {
                    let (quotient, rest) = c.to_integer().div_rem(divisor.clone());
                    is_exact = rest.is_zero();
                    out.push(monomial, quotient);
                }
                if !is_exact {
                    break;
                }
            }
        });
        is_exact.then_some(quotient)
    }

    /// The unit by which `f` differs from its normal form. That has no monomial factor, and a
    /// leading coefficient that is positive, or over GF(p) is 1.
    pub fn unit_of(&self, f: &Laurent) -> Laurent {
        let (view, lead) = (self.view(f), self.lead(f));
        let c = if self.is_integral() { lead.signum() } else { lead };
        self.build(|out| out.push(view.low.iter().copied(), c))
    }

    pub fn normal_form(&self, f: &Laurent) -> Laurent {
        if f.is_zero() || f.excess().is_some() {
            return f.clone();
        }
        self.over_term(f, &self.unit_of(f)).expect("a unit divides all")
    }

    /// `f / term`, if that has no fraction.
    pub fn over_term(&self, f: &Laurent, term: &Laurent) -> Option<Laurent> {
        self.divided(&self.lowered(f, self.view(term).low), &self.lead(term))
    }

    pub fn derivative(&self, f: &Laurent, variable: usize) -> Laurent {
        self.build(|out| {
            for (monomial, c) in self.view(f).terms() {
                let lowered =
                    monomial.iter().enumerate().map(|(v, e)| e - i64::from(v == variable));
                out.push(lowered, self.reduced(c.to_integer() * monomial[variable]));
            }
        })
    }

    /// The coefficients of `f` as a polynomial in some of the variables, the leading one first.
    pub fn coefficients_in(&self, f: &Laurent, chosen: &[usize]) -> Vec<Laurent> {
        let view = self.view(f);
        let key = |&term: &usize| chosen.iter().map(move |&v| view.monomial(term)[v]);
        let mut order: Vec<_> = (0..view.count).collect();
        order.sort_by(|a, b| key(b).cmp(key(a)));
        let mut is_kept = vec![1; self.variables];
        chosen.iter().for_each(|&v| is_kept[v] = 0);
        let rest = |term| view.monomial(term).iter().zip(&is_kept).map(|(e, kept)| e * kept);
        let part = |run: &[usize]| {
            self.build(|out| run.iter().for_each(|&t| out.push_copy(rest(t), view.coefficient(t))))
        };
        order.chunk_by(|a, b| key(a).eq(key(b))).map(part).collect()
    }

    /// The coefficients of a polynomial in one variable, from the constant term on.
    pub fn to_dense(&self, f: &Laurent) -> Vec<Integer> {
        let view = self.view(f);
        let mut dense =
            vec![Integer::ZERO; if f.is_zero() { 0 } else { view.high[0] as usize + 1 }];
        view.terms().for_each(|(monomial, c)| dense[monomial[0] as usize] = c.to_integer());
        dense
    }

    pub fn of_dense(&self, dense: Vec<Integer>) -> Laurent {
        let terms = dense.into_iter().enumerate().rev();
        self.build(|out| terms.for_each(|(e, c)| out.push([e as i64], self.reduced(c))))
    }
}
