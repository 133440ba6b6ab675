//! Greatest common divisors of Laurent polynomials.
//!
//! Images in one variable bound the degrees of the gcd from above. A candidate that has these
//! degrees and divides both polynomials is the gcd, so chance affects only the time.

use std::collections::VecDeque;
use std::sync::{MutexGuard, OnceLock, PoisonError};

use rug::Integer;

use super::dense::Univariate;
use super::excess::Excess;
use super::finite::{Draw, Finite, Residues, fixed_draws};
use super::laurent::{Coefficient, Laurent, View};
use super::montgomery::Montgomery;
use super::ring::LaurentRing;
use super::tower::Tower;
use super::zech::Zech;
use super::zippel::Problem;

/// The attempts in one field, before a larger one is taken.
const ATTEMPTS: usize = 6;
/// How many gcds are remembered, and how long they may be.
const MOST_RECENT: usize = 256;
const MOST_TERMS: usize = 1 << 12;

/// A gcd in normal form, and the two polynomials divided by it.
pub struct Split {
    pub gcd: Laurent,
    pub first: Laurent,
    pub second: Laurent,
}

/// Over ZZ, the field of the n-th image.
fn word_field(n: usize) -> Montgomery<1> {
    let field =
        |n| Montgomery::new(&((Integer::from(1) << 62u32) - ((n as u64) << 20)).prev_prime());
    static FIRST: [OnceLock<Montgomery<1>>; 256] = [const { OnceLock::new() }; 256];
    FIRST.get(n).map_or_else(|| field(n), |kept| *kept.get_or_init(|| field(n)))
}

impl LaurentRing {
    /// For polynomials other than zero.
    pub fn split(&self, f: &Laurent, g: &Laurent) -> Split {
        let (a, b) = (self.view(f), self.view(g));
        let is_trivial = a.count == 1 || b.count == 1;
        let too_dense = || {
            [a, b]
                .into_iter()
                .filter(|_| !is_trivial)
                .find_map(|f| Excess::in_fraction((0..f.low.len()).map(|v| f.spread(v))))
        };
        if let Some(excess) = f.excess().or(g.excess()).or_else(too_dense) {
            let [gcd, first, second] = [excess; 3].map(Laurent::Beyond);
            return Split { gcd, first, second };
        } else if is_trivial {
            return self.split_content(f, g);
        }
        let (p, mut words) = (&self.characteristic, fixed_draws());
        let mut attempts = (0..).map(|attempt| match (p.to_u64(), attempt / ATTEMPTS) {
            (Some(0), _) => self.split_in(&word_field(attempt), f, g, &mut words),
            (Some(p @ ..256), 0) => self.split_in(self.companion(p as u32), f, g, &mut words),
            (Some(..0x4000_0000_0000_0000), 0) => {
                self.split_in(&Montgomery::<1>::new(p), f, g, &mut words)
            }
            (_, 0) => self.split_in(&Residues(p.clone()), f, g, &mut words),
            (_, level) => {
                let degree = 1 + 32 * level / p.significant_bits() as usize;
                self.split_in(&Tower::new(p, degree), f, g, &mut words)
            }
        });
        attempts.find_map(|split| split).expect("the attempts never end")
    }

    /// The gcd of polynomials other than zero.
    pub fn gcd_of_all(&self, mut all: Vec<Laurent>) -> Laurent {
        all.sort_by_key(|f| self.view(f).count);
        let mut gcd = self.normal_form(&all[0]);
        for f in &all[1..] {
            if gcd.is_one() {
                break;
            }
            gcd = self.split(f, &gcd).gcd;
        }
        gcd
    }

    fn companion(&self, p: u32) -> &Zech {
        self.companion.get_or_init(|| Zech::of_degree(p, (1u32 << 11).ilog(p) + 1))
    }

    /// The denominators of a computation are made of few factors, so gcds recur.
    fn recent(&self) -> MutexGuard<'_, VecDeque<Laurent>> {
        self.recent_gcds.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn common_content(&self, f: &Laurent, g: &Laurent) -> Integer {
        self.content(f, self.content(g, Integer::ZERO))
    }

    fn split_content(&self, f: &Laurent, g: &Laurent) -> Split {
        let content = self.common_content(f, g);
        let [first, second] = [f, g].map(|f| self.divided(f, &content).expect("it is a content"));
        Split { gcd: self.constant(content), first, second }
    }

    fn split_by(&self, f: &Laurent, g: &Laurent, gcd: Laurent) -> Option<Split> {
        Some(Split { second: self.divide(g, &gcd)?, first: self.divide(f, &gcd)?, gcd })
    }

    fn primitive(&self, f: &Laurent) -> Laurent {
        self.divided(f, &self.content(f, Integer::ZERO)).expect("it is the content")
    }

    /// One attempt, which bad luck makes fail.
    fn split_in<F: Finite>(
        &self,
        field: &F,
        f: &Laurent,
        g: &Laurent,
        words: Draw,
    ) -> Option<Split> {
        let (a, b) = (self.view(f), self.view(g));
        let degrees = degree_bounds(field, [a, b], words)?;
        if degrees.iter().all(|&degree| degree == 0) {
            return Some(self.split_content(f, g));
        }
        let has_degrees = |h: &&Laurent| {
            let view = self.view(h);
            degrees.iter().enumerate().all(|(v, &degree)| degree == view.spread(v))
        };
        let own =
            [g, f].into_iter().filter(has_degrees).map(|h| self.normal_form(&self.primitive(h)));
        let recent = std::iter::once_with(|| {
            Vec::from_iter(self.recent().iter().filter(has_degrees).take(4).cloned())
        });
        let content = self.common_content(f, g);
        let divides = |h: Laurent| self.split_by(f, g, self.scaled(&h, &content));
        if let Some(split) = own.chain(recent.flatten()).find_map(divides) {
            return Some(split);
        }
        let split = self.split_by(f, g, self.gcd_with(degrees, field, [f, g], words)?)?;
        if self.view(&split.gcd).count <= MOST_TERMS {
            let (gcd, mut recent) = (self.primitive(&split.gcd), self.recent());
            recent.push_front(gcd);
            recent.truncate(MOST_RECENT);
        }
        Some(split)
    }

    /// A polynomial in normal form that is the gcd if it divides both, given bounds on the degrees.
    fn gcd_with<F: Finite>(
        &self,
        degrees: Vec<usize>,
        field: &F,
        [f, g]: [&Laurent; 2],
        words: Draw,
    ) -> Option<Laurent> {
        let (a, b) = (self.view(f), self.view(g));
        let (absent, mut present): (Vec<_>, Vec<_>) = (0..self.variables)
            .filter(|&v| a.spread(v) + b.spread(v) > 0)
            .partition(|&v| degrees[v] == 0);
        let parts = |chosen: &[usize]| [f, g].map(|f| self.coefficients_in(f, chosen));
        if !absent.is_empty() {
            return Some(self.gcd_of_all(parts(&absent).concat()));
        } else if present.len() > 1 && is_homogeneous(a) && is_homogeneous(b) {
            let [f, g] = [a, b].map(|f| self.with_exponent(f, present[0], |_| 0));
            let gcd = self.split(&f, &g).gcd;
            let padded = self.with_exponent(self.view(&gcd), present[0], |monomial| {
                -monomial.iter().sum::<i64>()
            });
            return Some(if gcd.excess().is_some() { gcd } else { self.normal_form(&padded) });
        }

        let leading_terms = |f: View, v: usize| f.terms().filter(|t| t.0[v] == f.high[v]).count();
        present.sort_by_cached_key(|&v| leading_terms(a, v).min(leading_terms(b, v)));
        let main = present.remove(0);
        let ([f0, g0], coefficients) =
            ([(f, a), (g, b)].map(|(f, a)| self.lowered(f, a.low)), parts(&[main]));
        let leads = [0, 1].map(|i| self.view(&coefficients[i][0]));
        // A gcd in normal form lacks the monomial that the leading coefficients have in common.
        let common = |v: usize| (leads[0].low[v] - a.low[v]).min(leads[1].low[v] - b.low[v]);
        let common =
            self.monomial((0..self.variables).map(|v| if v == main { 0 } else { common(v) }));
        let scale = self.mul(&self.split(&coefficients[0][0], &coefficients[1][0]).gcd, &common);
        let inputs = [&f0, &g0, &scale].map(|f| self.view(f));
        let degrees = degrees.iter().zip(inputs[2].high).map(|(d, &e)| d + e as usize).collect();
        let multiple =
            self.interpolate(&Problem { inputs, main, others: present, degrees }, field, words)?;
        let surplus = self.gcd_of_all(self.coefficients_in(&multiple, &[main]));
        let gcd =
            self.mul(&self.divide(&multiple, &surplus)?, &self.gcd_of_all(coefficients.concat()));
        Some(self.normal_form(&gcd))
    }

    /// `f` with other exponents for one variable.
    fn with_exponent(&self, f: View, variable: usize, exponent: impl Fn(&[i64]) -> i64) -> Laurent {
        let term = |(monomial, c): (&[i64], Coefficient)| {
            let mut changed = monomial.to_vec();
            changed[variable] = exponent(monomial);
            (changed, c.to_integer())
        };
        self.collect(f.terms().map(term).collect())
    }

    /// Over ZZ, takes further primes until the coefficients are well below their product.
    fn interpolate<F: Finite>(&self, problem: &Problem, field: &F, words: Draw) -> Option<Laurent> {
        let (support, image) = problem.image(field, words)?;
        let mut values: Vec<_> = image.iter().map(|c| field.lift(c)).collect::<Option<_>>()?;
        let ([f, _, scale], mut modulus) = (problem.inputs, field.order());
        let most_bits =
            (f.bits + scale.bits + 128) as usize + problem.degrees.iter().sum::<usize>();
        for n in (0..).take_while(|_| self.is_integral()) {
            let half = Integer::from(&modulus >> 1);
            values.iter_mut().filter(|c| **c > half).for_each(|c| *c -= &modulus);
            let bits = values.iter().map(Integer::significant_bits).max()?;
            if bits + 12 < modulus.significant_bits() {
                break;
            } else if bits as usize > most_bits + f.high.iter().sum::<i64>() as usize {
                return None;
            }
            let next = word_field(n);
            let product = next.image(Coefficient::Large(&modulus));
            if next.is_zero(&product) {
                continue;
            }
            let (inverse, image) =
                (next.inverse(&product), problem.coefficients(&next, &support, words)?);
            for (c, wanted) in values.iter_mut().zip(image) {
                let digit =
                    next.mul(&next.sub(&wanted, &next.image(Coefficient::Large(c))), &inverse);
                *c += &modulus * next.lift(&digit)?;
            }
            modulus *= next.order();
        }
        Some(self.collect(support.into_iter().zip(values).collect()))
    }
}

fn is_homogeneous(f: View) -> bool {
    let degree = |monomial: &[i64]| monomial.iter().map(|&e| i128::from(e)).sum::<i128>();
    f.terms().all(|(monomial, _)| degree(monomial) == degree(f.monomial(0)))
}

/// For each variable, the degree of the gcd once all others have values.
fn degree_bounds<F: Finite>(field: &F, pair: [View; 2], words: Draw) -> Option<Vec<usize>> {
    let variables = 0..pair[0].low.len();
    let spread = |v| pair[0].spread(v).max(pair[1].spread(v));
    // The variable itself is only scaled by its value, so one product serves for all.
    let is_alone = variables.clone().filter(|&v| spread(v) > 0).count() == 1;
    let table = |v| field.powers(&field.draw_unit(words), spread(v));
    let tables: Vec<_> = variables.clone().filter(|_| !is_alone).map(table).collect();
    let [first, second] = pair.map(|f| {
        let mut images: Vec<_> =
            variables.clone().map(|v| vec![F::Elem::default(); f.spread(v) + 1]).collect();
        for (monomial, c) in f.terms() {
            let exponents = || monomial.iter().zip(f.low).map(|(e, low)| (e - low) as usize);
            let powers = exponents().zip(&tables).filter(|&(e, _)| e > 0);
            let value =
                powers.fold(field.image(c), |value, (e, table)| field.mul(&value, &table[e]));
            exponents()
                .zip(&mut images)
                .for_each(|(e, image)| image[e] = field.add(&image[e], &value));
        }
        images
    });
    let degree = |(f, g): (Vec<_>, Vec<_>)| {
        if f.len() == 1 || g.len() == 1 {
            return Some(0);
        }
        // The gcd keeps its degree if one of the two does.
        let is_faithful = !(field.is_zero(f.last()?) && field.is_zero(g.last()?));
        let ring = Univariate(field);
        is_faithful.then(|| ring.gcd(ring.trimmed(f), ring.trimmed(g)).len() - 1)
    };
    first.into_iter().zip(second).map(degree).collect()
}
