//! Random maps from an extension to a finite field so large that hardly anything vanishes in it.

use rand::Rng;
use rand::rngs::StdRng;
use rustc_hash::FxHashMap;

use super::Extension;
use crate::coefficients::{Entry, Number, Ring, WideField};
use crate::commutative::{Coefficient, Finite, Laurent, Montgomery, Univariate};
use crate::control::Watch;
use crate::error::Result;

/// A prime at which a minimal polynomial of degree n has a root comes once in n draws or oftener.
const DRAWS_EACH: usize = 32;
/// There are more than 2^(BITS - 9) primes of this many bits.
const BITS: u32 = WideField::BITS;

pub enum Point {
    ModuloPrime(Specialisation<WideField>),
    /// In an extension of the prime field.
    OverPrimeField(Specialisation<Extension>),
}

/// Values for the parameters.
pub struct Specialisation<S: Ring> {
    source: Extension,
    pub target: S,
    /// By parameter and exponent; 1 and -1 are there from the start.
    powers: FxHashMap<(usize, i64), S::Elem>,
    /// An element of [size](Self::size) s that is not zero vanishes with a chance below s·2^-bits.
    pub bits: f64,
}

impl Extension {
    /// The degree of the extension of GF(p) in which points are taken.
    fn degree_of_points(&self) -> usize {
        (f64::from(BITS - 9) / self.characteristic().to_f64().log2()).ceil().max(1.0) as usize
    }

    /// About the work of finding a point, and of a product there; `None` if there is no use in one.
    pub(crate) fn price_of_points(&self) -> Option<[usize; 2]> {
        match (&self.0.minimal, self.ring().is_integral()) {
            (None, true) => Some([1 << 17, 0]),
            (Some(minimal), true) if minimal.is_proved => {
                Some([(1 << 17) * self.degree()? + (1 << 11) * self.degree()?.pow(3), 0])
            }
            (None, false)
                if self.is_transcendental() && self.characteristic().to_u32() > Some(2) =>
            {
                let degree = self.degree_of_points();
                Some([(1 << 6) * degree.pow(4), degree * degree / 2])
            }
            _ => None,
        }
    }

    /// For a field that has a price of points; `None` after much bad luck.
    pub(crate) fn random_point(&self, watch: &Watch) -> Result<Option<Point>> {
        let mut random = watch.random()?;
        if !self.ring().is_integral() {
            return Ok(self.point_in_extension(&mut random, watch)?.map(Point::OverPrimeField));
        }
        let draws = self.degree().map_or(1, |degree| DRAWS_EACH * degree);
        for _ in 0..draws {
            watch.check()?;
            let target = WideField::random(&mut random);
            let field = &target.field;
            let values = match &self.0.minimal {
                None => {
                    self.parameters().iter().map(|_| field.draw(&mut || random.random())).collect()
                }
                Some(minimal) => {
                    let dense = self.ring().to_dense(&minimal.monic);
                    let image: Vec<_> =
                        dense.iter().map(|c| field.image(Coefficient::Large(c))).collect();
                    let Some(root) = Univariate(field).root(&image) else { continue };
                    vec![root]
                }
            };
            let values = values.into_iter().map(|value| Some(value).filter(|c| !field.is_zero(c)));
            let bits = WideField::RARITY - (draws as f64).log2();
            return Ok(self.specialised(target, values, bits, watch)?.map(Point::ModuloPrime));
        }
        Ok(None)
    }

    fn point_in_extension(
        &self,
        random: &mut StdRng,
        watch: &Watch,
    ) -> Result<Option<Specialisation<Self>>> {
        let (p, degree) = (self.characteristic(), self.degree_of_points());
        let (line, base) = (Self::new(p.clone(), &["t"])?, Montgomery::<1>::new(p));
        let modulus = Univariate(&base).irreducible(degree);
        let modulus = line.ring().of_dense(modulus.iter().filter_map(|c| base.lift(c)).collect());
        let mut value = |_| {
            let digits = (0..degree).map(|_| random.random_range(0..p.to_u32_wrapping()).into());
            Some(line.ring().of_dense(digits.collect())).filter(|value| !value.is_zero())
        };
        let (values, target) =
            (self.parameters().iter().map(&mut value), line.with(line.with_root_of(modulus)));
        self.specialised(target, values, WideField::RARITY, watch)
    }

    /// `None` if a value is missing, which stands for zero.
    fn specialised<S: Ring>(
        &self,
        target: S,
        values: impl Iterator<Item = Option<S::Elem>>,
        bits: f64,
        watch: &Watch,
    ) -> Result<Option<Specialisation<S>>> {
        let mut powers = FxHashMap::default();
        for (parameter, value) in values.enumerate() {
            let Some(mut value) = value else { return Ok(None) };
            powers.insert((parameter, 1), value.clone());
            let mut inverse = [Entry { index: 0, value: target.one() }];
            target.rationalise(&mut value, &mut inverse, watch)?;
            target.normalize(&mut value, &mut inverse, watch)?;
            powers.insert((parameter, -1), inverse[0].value.clone());
        }
        Ok(Some(Specialisation { source: self.clone(), target, powers, bits }))
    }
}

impl<S: Ring> Specialisation<S> {
    fn power(&mut self, parameter: usize, exponent: i64) -> S::Elem {
        if let Some(known) = self.powers.get(&(parameter, exponent)) {
            return known.clone();
        }
        let halves =
            [exponent / 2, exponent - exponent / 2].map(|half| self.power(parameter, half));
        let power = self.target.mul(&halves[0], &halves[1]);
        self.powers.insert((parameter, exponent), power.clone());
        power
    }

    /// `None` stands for zero.
    pub fn image(&mut self, f: &Laurent, watch: &Watch) -> Result<Option<S::Elem>> {
        let (view, mut sum) = (f.view(self.source.parameters().len()), S::Sum::default());
        watch.tick(16 * view.exponents.len())?;
        let numbers: Vec<Number> = view.terms().map(|(_, c)| c.into()).collect();
        for ((monomial, _), c) in view.terms().zip(self.target.import(numbers.iter(), watch)?.0) {
            let mut value = self.target.one();
            for (parameter, &exponent) in monomial.iter().enumerate().filter(|(_, e)| **e != 0) {
                let power = self.power(parameter, exponent);
                value = self.target.mul(&power, &value);
            }
            self.target.add_product(&mut sum, &value, &c);
        }
        Ok(self.target.take(&mut sum))
    }

    /// A bound on what a row with this entry adds to the size of a minor: to its degree and the bits
    /// of its coefficients together, or in a number field to the bits of its norm.
    pub fn size(&self, f: &Laurent) -> f64 {
        let view = self.source.ring().view(f);
        let reach = |(low, high): (&i64, &i64)| low.abs().max(high.abs()) as f64;
        let degree: f64 = view.low.iter().zip(view.high).map(reach).sum();
        // The last summand is for the number of terms of the row and of its entries.
        let size = 2.0 * degree * view.low.len() as f64 + f64::from(view.bits) + 64.0;
        self.source.0.minimal.as_ref().map_or(size, |minimal| {
            let monic = minimal.monic.view(1);
            monic.high[0] as f64 * (size + monic.high[0] as f64 * f64::from(monic.bits + 1))
        })
    }
}
