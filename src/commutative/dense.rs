//! Polynomials in one variable over a finite field: the coefficients from the constant term on,
//! with no zero at the end.

use rug::Integer;
use rug::ops::Pow;

use super::finite::{Draw, Finite, fixed_draws};

pub struct Univariate<'a, F>(pub &'a F);

type Dense<F> = Vec<<F as Finite>::Elem>;

impl<F: Finite> Univariate<'_, F> {
    pub fn trimmed(&self, mut f: Dense<F>) -> Dense<F> {
        while f.pop_if(|c| self.0.is_zero(c)).is_some() {}
        f
    }

    fn variable(&self) -> Dense<F> {
        vec![F::Elem::default(), self.0.one()]
    }

    /// One of lower degree than this.
    pub fn draw(&self, degree: usize, words: Draw) -> Dense<F> {
        self.trimmed((0..degree).map(|_| self.0.draw(words)).collect())
    }

    pub fn sub(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(g.len()), F::Elem::default());
        difference.iter_mut().zip(g).for_each(|(a, b)| *a = self.0.sub(a, b));
        self.trimmed(difference)
    }

    pub fn scaled(&self, f: &[F::Elem], factor: &F::Elem) -> Dense<F> {
        self.trimmed(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub fn monic(&self, f: &[F::Elem]) -> Dense<F> {
        f.last().map_or(Vec::new(), |lead| self.scaled(f, &self.0.inverse(lead)))
    }

    pub fn mul(&self, f: &[F::Elem], g: &[F::Elem]) -> Dense<F> {
        let mut product = vec![F::Elem::default(); f.len() + g.len()];
        for (i, a) in f.iter().enumerate() {
            product[i..].iter_mut().zip(g).for_each(|(c, b)| *c = self.0.plus_product(c, a, b));
        }
        self.trimmed(product)
    }

    /// The quotient and the remainder by a monic polynomial.
    pub fn div_rem(&self, mut f: Dense<F>, g: &[F::Elem]) -> [Dense<F>; 2] {
        let degree = g.len() - 1;
        for top in (degree..f.len()).rev() {
            let (rest, factor) = f[top - degree..=top].split_at_mut(degree);
            if !self.0.is_zero(&factor[0]) {
                let products = g.iter().map(|b| self.0.mul(&factor[0], b));
                rest.iter_mut().zip(products).for_each(|(c, product)| *c = self.0.sub(c, &product));
            }
        }
        [f.split_off(degree.min(f.len())), self.trimmed(f)]
    }

    pub fn rem(&self, f: Dense<F>, g: &[F::Elem]) -> Dense<F> {
        let [_, rest] = self.div_rem(f, g);
        rest
    }

    pub fn mul_mod(&self, f: &[F::Elem], g: &[F::Elem], modulus: &[F::Elem]) -> Dense<F> {
        self.rem(self.mul(f, g), modulus)
    }

    pub fn pow_mod(&self, f: &[F::Elem], exponent: &Integer, modulus: &[F::Elem]) -> Dense<F> {
        (0..exponent.significant_bits()).rev().fold(vec![self.0.one()], |power, bit| {
            let square = self.mul_mod(&power, &power, modulus);
            if exponent.get_bit(bit) { self.mul_mod(&square, f, modulus) } else { square }
        })
    }

    /// Monic.
    pub fn gcd(&self, mut f: Dense<F>, mut g: Dense<F>) -> Dense<F> {
        // A step without a division takes twice the products, but an inverse takes a hundred.
        while !g.is_empty() {
            if g.len() == 1 {
                return vec![self.0.one()];
            } else if f.len().saturating_sub(g.len()) * f.len() > 128 || g.len() > 64 {
                g = self.monic(&g);
                f = self.rem(f, &g);
            }
            while f.len() >= g.len() {
                let (shift, lead) = (f.len() - g.len(), &g[g.len() - 1]);
                let top = f[f.len() - 1].clone();
                f.iter_mut().for_each(|c| *c = self.0.mul(c, lead));
                f[shift..]
                    .iter_mut()
                    .zip(&g)
                    .for_each(|(c, b)| *c = self.0.sub(c, &self.0.mul(&top, b)));
                f = self.trimmed(f);
            }
            std::mem::swap(&mut f, &mut g);
        }
        self.monic(&f)
    }

    /// For a monic `f`, each degree from 1 on with the product of the factors that have it, where
    /// there are any. If `f` has a multiple factor, only the first of these is right.
    pub fn by_degree(&self, mut f: Dense<F>) -> impl Iterator<Item = (usize, Dense<F>)> {
        let (order, mut power, mut degree) = (self.0.order(), self.variable(), 0);
        std::iter::from_fn(move || {
            while f.len() > 2 * (degree + 1) {
                (power, degree) = (self.pow_mod(&power, &order, &f), degree + 1);
                let part = self.gcd(f.clone(), self.sub(&power, &self.variable()));
                if part.len() > 1 {
                    [f, _] = self.div_rem(std::mem::take(&mut f), &part);
                    return Some((degree, part));
                }
            }
            (f.len() > 1).then(|| (f.len() - 1, std::mem::take(&mut f)))
        })
    }

    /// For a monic `f`.
    pub fn is_irreducible(&self, f: &[F::Elem]) -> bool {
        self.by_degree(f.to_vec()).next().is_some_and(|(degree, _)| degree + 1 == f.len())
    }

    /// A monic irreducible polynomial, as sparse as a short search finds one.
    pub fn irreducible(&self, degree: usize) -> Dense<F> {
        let mut words = fixed_draws();
        let candidates = (4 * degree..).map(|count| {
            let mut f = self.draw((count / (2 * degree)).min(degree), &mut words);
            f.resize(degree, F::Elem::default());
            f.push(self.0.one());
            f
        });
        candidates.into_iter().find(|f| self.is_irreducible(f)).unwrap_or_default()
    }

    /// A proper factor of a product of several distinct ones of this degree, by the method of
    /// Cantor and Zassenhaus. The order of the field is odd.
    fn proper_factor(&self, f: &[F::Elem], degree: usize, words: Draw) -> Dense<F> {
        let half = self.0.order().pow(degree as u32) >> 1;
        loop {
            let sign = self.pow_mod(&self.draw(f.len() - 1, words), &half, f);
            let factor = self.gcd(f.to_vec(), self.sub(&sign, &[self.0.one()]));
            if factor.len() > 1 && factor.len() < f.len() {
                return factor;
            }
        }
    }

    /// All factors of such a product.
    pub fn split(&self, f: Dense<F>, degree: usize, words: Draw) -> Vec<Dense<F>> {
        if f.len() == degree + 1 {
            return vec![f];
        }
        let factor = self.proper_factor(&f, degree, words);
        let [rest, _] = self.div_rem(f, &factor);
        [self.split(factor, degree, words), self.split(rest, degree, words)].concat()
    }

    /// A root of a monic `f`, if it has one. The order of the field is odd.
    pub fn root(&self, f: &[F::Elem]) -> Option<F::Elem> {
        let power = self.pow_mod(&self.variable(), &self.0.order(), f);
        let (mut part, mut words) =
            (self.gcd(f.to_vec(), self.sub(&power, &self.variable())), fixed_draws());
        while part.len() > 2 {
            part = self.proper_factor(&part, 1, &mut words);
        }
        (part.len() == 2).then(|| self.0.sub(&F::Elem::default(), &part[0]))
    }
}
