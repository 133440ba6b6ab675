//! Whether a polynomial in one variable is irreducible. Over ZZ this is Zassenhaus's method.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::dense::Univariate;
use super::finite::{Finite, Residues, fixed_draws};
use super::laurent::{Coefficient, Laurent};
use super::montgomery::{Limbs, Montgomery};
use super::ring::LaurentRing;
use super::zech::Zech;

/// The primes that are tried for the fewest factors.
const PRIMES: usize = 24;
/// With more factors modulo each of them, there are too many products to try.
const MOST_FACTORS: usize = 20;
/// For the cube of the degree times the bits of the prime: about a second.
const MOST_WORK: usize = 1 << 28;

type Field = Montgomery<1>;

fn image<F: Finite>(field: &F, f: &[Integer]) -> Vec<F::Elem> {
    Univariate(field).trimmed(f.iter().map(|c| field.image(Coefficient::Large(c))).collect())
}

impl LaurentRing {
    /// For a monic polynomial of positive degree; `None` if the work would be out of reach.
    pub fn is_irreducible(&self, f: &Laurent) -> Option<bool> {
        let (p, dense) = (&self.characteristic, self.to_dense(f));
        let bits = p.significant_bits().max(4) as usize;
        let work =
            dense.len().saturating_pow(3).saturating_mul(if bits > 62 { 32 * bits } else { bits });
        Some(if work > MOST_WORK && dense.len() > 2 {
            return None;
        } else if self.is_integral() {
            return self.is_irreducible_over_integers(f);
        } else if *p == 2 {
            let field = Zech::of_degree(2, 1);
            Univariate(&field).is_irreducible(&image(&field, &dense))
        } else if bits <= 62 {
            let field = Field::new(p);
            Univariate(&field).is_irreducible(&image(&field, &dense))
        } else {
            let field = Residues(p.clone());
            Univariate(&field).is_irreducible(&image(&field, &dense))
        })
    }

    fn is_irreducible_over_integers(&self, f: &Laurent) -> Option<bool> {
        let (dense, derivative) = (self.to_dense(f), self.derivative(f, 0));
        if dense.len() == 2 {
            return Some(true);
        } else if dense[0].is_zero() || self.view(&self.split(f, &derivative).gcd).count > 1 {
            return Some(false);
        }
        let (derivative, degree) = (self.to_dense(&derivative), dense.len() - 1);
        let primes =
            std::iter::successors(Some(Integer::from(3)), |p| Some(p.clone().next_prime()));
        let fields = primes.map(|p| Field::new(&p)).filter(|field| {
            Univariate(field).gcd(image(field, &dense), image(field, &derivative)).len() == 1
        });
        // The degrees that a factor can have, as the bits of an integer.
        let (mut possible, mut best) = (Integer::from(-1), None::<(usize, Field)>);
        for field in fields.take(PRIMES) {
            let (mut sums, mut count) = (Integer::from(1), 0);
            for (each, part) in Univariate(&field).by_degree(image(&field, &dense)) {
                count += (part.len() - 1) / each;
                (0..(part.len() - 1) / each).for_each(|_| sums |= sums.clone() << each);
            }
            possible &= sums;
            if possible.find_one(1) == Some(degree as u32) {
                return Some(true);
            }
            best = best.filter(|best| best.0 <= count).or(Some((count, field)));
        }
        let (_, field) = best.filter(|best| best.0 <= MOST_FACTORS)?;
        let (factors, modulus) = self.lifted_factors(f, &field);
        Some(!self.has_factor_among(f, &factors, &modulus, &possible))
    }

    /// The factors modulo a power of the prime that is above twice Mignotte's bound, and that power.
    fn lifted_factors(&self, f: &Laurent, field: &Field) -> (Vec<Laurent>, Integer) {
        let (in_field, dense, p) = (Univariate(field), self.to_dense(f), field.order());
        let (whole, mut words) = (image(field, &dense), fixed_draws());
        let parts = in_field.by_degree(whole.clone());
        let images: Vec<_> =
            parts.flat_map(|(n, part)| in_field.split(part, n, &mut words)).collect();
        let inverse_of_others = |g: &Vec<Limbs<1>>| {
            let [others, _] = in_field.div_rem(whole.clone(), g);
            in_field.pow_mod(&in_field.rem(others, g), &(p.clone().pow(g.len() as u32 - 1) - 2), g)
        };
        let inverses: Vec<_> = images.iter().map(inverse_of_others).collect();
        let lift = |g: &[Limbs<1>]| self.of_dense(g.iter().filter_map(|c| field.lift(c)).collect());
        let (mut factors, mut modulus): (Vec<_>, _) =
            (images.iter().map(|g| lift(g)).collect(), p.clone());
        while modulus.significant_bits() as usize <= self.view(f).bits as usize + 2 * dense.len() {
            let product = factors.iter().fold(Laurent::ONE, |product, g| self.mul(&product, g));
            let error = self.dot(&[[f.clone(), Laurent::ONE], [product, Laurent::Constant(-1)]]);
            let error = self.divided(&error, &modulus).expect("the factors are right so far");
            let (error, scale) =
                (image(field, &self.to_dense(&error)), self.constant(modulus.clone()));
            for ((factor, g), inverse) in factors.iter_mut().zip(&images).zip(&inverses) {
                let correction = lift(&in_field.mul_mod(&error, inverse, g));
                *factor = self.dot(&[[factor.clone(), Laurent::ONE], [correction, scale.clone()]]);
            }
            modulus *= &p;
        }
        (factors, modulus)
    }

    /// Whether a product of some of the factors, not the last among them, divides `f`.
    fn has_factor_among(
        &self,
        f: &Laurent,
        factors: &[Laurent],
        modulus: &Integer,
        possible_degrees: &Integer,
    ) -> bool {
        let centred = |c: Integer| {
            let half = Integer::from(modulus >> 1);
            (c + &half).rem_euc(modulus) - half
        };
        let constant = |g: &Laurent| self.to_dense(g).swap_remove(0);
        let (own, constants): (_, Vec<_>) = (constant(f), factors.iter().map(constant).collect());
        (1u32..1 << (factors.len() - 1)).any(|subset| {
            let chosen = (0..factors.len()).filter(|i| subset >> i & 1 == 1);
            let degree: i64 = chosen.clone().map(|i| self.view(&factors[i]).high[0]).sum();
            let product = || {
                let exact = chosen.clone().fold(Laurent::ONE, |g, i| self.mul(&g, &factors[i]));
                self.of_dense(self.to_dense(&exact).into_iter().map(centred).collect())
            };
            possible_degrees.get_bit(degree as u32)
                && own.is_divisible(&centred(chosen.clone().map(|i| &constants[i]).product()))
                && self.divide(f, &product()).is_some()
        })
    }
}
