//! The image of a gcd in a finite field, interpolated a variable at a time by Zippel's method.
//!
//! What is interpolated is γ times the gcd that is monic in the main variable, where γ is a
//! multiple of the true leading coefficient. `None` always means bad luck with the points.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dense::Univariate;
use super::finite::{Draw, Finite};
use super::laurent::View;

/// A gcd that is wanted. No exponent is negative.
pub struct Problem<'a> {
    /// The two polynomials, and γ.
    pub inputs: [View<'a>; 3],
    pub main: usize,
    /// The other variables that occur.
    pub others: Vec<usize>,
    /// By variable, a bound on the degree of the result.
    pub degrees: Vec<usize>,
}

/// Monomials with their coefficients, by ascending power of the main variable.
pub type Image<F> = (Vec<Vec<i64>>, Vec<<F as Finite>::Elem>);

impl Problem<'_> {
    pub fn image<F: Finite>(&self, field: &F, words: Draw) -> Option<Image<F>> {
        let mut point: Vec<_> = self.degrees.iter().map(|_| field.draw_unit(words)).collect();
        let first = Stage::new(self, field, &[], &[], words)?.gcds(&point, 1)?.pop()?;
        let mut image = Image::<F>::default();
        for (power, c) in (0..).zip(first).filter(|(_, c)| !field.is_zero(c)) {
            image
                .0
                .push((0..point.len()).map(|v| if v == self.main { power } else { 0 }).collect());
            image.1.push(c);
        }
        for (done, &variable) in self.others.iter().enumerate() {
            let stage = Stage::new(self, field, &self.others[..done], &image.0, words)?;
            let mut newton = Newton::new(field, &point[variable], &image.1);
            for _ in 0..self.degrees[variable] {
                let mut fresh = std::iter::repeat_with(|| field.draw_unit(words)).take(64);
                point[variable] =
                    fresh.find(|x| !field.is_zero(&value(field, &newton.nodes, x)))?;
                if !newton.add(&point[variable], &stage.solve(&point)?) {
                    break;
                }
            }
            let mut next = Image::<F>::default();
            for (monomial, f) in image.0.iter().zip(newton.polynomials) {
                for (power, c) in (0..).zip(f).filter(|(_, c)| !field.is_zero(c)) {
                    next.0.push(monomial.clone());
                    next.0.last_mut()?[variable] = power;
                    next.1.push(c);
                }
            }
            image = next;
        }
        Some(image)
    }

    /// The coefficients in another field, given the monomials.
    pub fn coefficients<F: Finite>(
        &self,
        field: &F,
        support: &[Vec<i64>],
        words: Draw,
    ) -> Option<Vec<F::Elem>> {
        Stage::new(self, field, &self.others, support, words)?.solve(&[])
    }

    fn highest(&self, variable: usize) -> usize {
        let given = self.inputs.iter().map(|f| f.high[variable] as usize);
        given.fold(self.degrees[variable], usize::max)
    }
}

fn value<F: Finite>(field: &F, f: &[F::Elem], x: &F::Elem) -> F::Elem {
    f.iter().rev().fold(F::Elem::default(), |sum, c| field.plus_product(c, &sum, x))
}

/// Polynomials through the same nodes.
struct Newton<'a, F: Finite> {
    field: &'a F,
    /// The polynomial whose roots they are.
    nodes: Vec<F::Elem>,
    polynomials: Vec<Vec<F::Elem>>,
}

fn linear<F: Finite>(field: &F, root: &F::Elem) -> Vec<F::Elem> {
    vec![field.sub(&F::Elem::default(), root), field.one()]
}

impl<'a, F: Finite> Newton<'a, F> {
    fn new(field: &'a F, x: &F::Elem, values: &[F::Elem]) -> Self {
        let polynomials = values.iter().map(|c| vec![c.clone()]).collect();
        Self { field, nodes: linear(field, x), polynomials }
    }

    /// Returns whether the new node has changed anything.
    fn add(&mut self, x: &F::Elem, values: &[F::Elem]) -> bool {
        let (field, mut has_changed) = (self.field, false);
        let inverse = field.inverse(&value(field, &self.nodes, x));
        for (f, wanted) in self.polynomials.iter_mut().zip(values) {
            let factor = field.mul(&field.sub(wanted, &value(field, f, x)), &inverse);
            if !field.is_zero(&factor) {
                has_changed = true;
                f.resize(self.nodes.len(), F::Elem::default());
                f.iter_mut()
                    .zip(&self.nodes)
                    .for_each(|(c, n)| *c = field.plus_product(c, &factor, n));
            }
        }
        self.nodes = Univariate(field).mul(&self.nodes, &linear(field, x));
        has_changed
    }
}

/// Finds the coefficients of known monomials in some variables, at given values of the others.
/// The former run through the powers of one point, which makes the equations Vandermonde's.
struct Stage<'a, F: Finite> {
    problem: &'a Problem<'a>,
    field: &'a F,
    /// The variables that are given values.
    fixed: Vec<usize>,
    inputs: Vec<Input<F>>,
    groups: Vec<Group<F>>,
}

/// Terms that differ only in the fixed variables make a class.
struct Input<F: Finite> {
    /// The class and the coefficient of each term.
    terms: Vec<(usize, F::Elem)>,
    /// The power of the main variable and the value at the point, for each class.
    classes: Vec<(usize, F::Elem)>,
}

/// The known monomials with one power of the main variable.
struct Group<F: Finite> {
    power: usize,
    /// The polynomial whose roots are their values.
    master: Vec<F::Elem>,
    /// Each value r, and 1 / (r · master'(r)).
    roots: Vec<[F::Elem; 2]>,
}

impl<'a, F: Finite> Stage<'a, F> {
    fn new(
        problem: &'a Problem<'a>,
        field: &'a F,
        known: &[usize],
        support: &[Vec<i64>],
        words: Draw,
    ) -> Option<Self> {
        let table = |&v: &usize| field.powers(&field.draw_unit(words), problem.highest(v));
        let tables: Vec<_> = known.iter().map(table).collect();
        let at_point = |monomial: &[i64]| {
            let powers = known.iter().zip(&tables).map(|(&v, table)| &table[monomial[v] as usize]);
            powers.fold(field.one(), |product, power| field.mul(&product, power))
        };
        let input = |f: &View| {
            let (mut numbers, mut classes) = (FxHashMap::default(), Vec::new());
            let terms = f.terms().map(|(monomial, c)| {
                let class = (monomial[problem.main] as usize, at_point(monomial));
                let number = *numbers.entry(class.clone()).or_insert(classes.len());
                classes.extend((number == classes.len()).then_some(class));
                (number, field.image(c))
            });
            Input { terms: terms.collect(), classes }
        };
        let group = |run: &[Vec<i64>]| {
            let values: Vec<_> = run.iter().map(|monomial| at_point(monomial)).collect();
            Group::new(field, run[0][problem.main] as usize, values)
        };
        let runs = support.chunk_by(|a, b| a[problem.main] == b[problem.main]);
        let groups = runs.map(group).collect::<Option<_>>()?;
        let fixed = problem.others[known.len()..].to_vec();
        Some(Self {
            problem,
            field,
            fixed,
            inputs: problem.inputs.iter().map(input).collect(),
            groups,
        })
    }

    /// The scaled gcds at the first powers of the point.
    fn gcds(&self, values: &[F::Elem], count: usize) -> Option<Vec<Vec<F::Elem>>> {
        let Self { problem, field, fixed, .. } = self;
        let tables: Vec<_> =
            fixed.iter().map(|&v| field.powers(&values[v], problem.highest(v))).collect();
        let collapse = |(f, input): (&View, &Input<F>)| {
            let mut sums = vec![F::Elem::default(); input.classes.len()];
            for (term, (class, c)) in input.terms.iter().enumerate() {
                let monomial = f.monomial(term);
                let powers = fixed.iter().zip(&tables).map(|(&v, t)| &t[monomial[v] as usize]);
                let product = powers.fold(c.clone(), |product, power| field.mul(&product, power));
                sums[*class] = field.add(&sums[*class], &product);
            }
            sums
        };
        let mut current: Vec<_> = problem.inputs.iter().zip(&self.inputs).map(collapse).collect();
        let next = |_| {
            let [f, g, scale] = std::array::from_fn(|i| {
                let mut dense =
                    vec![F::Elem::default(); problem.inputs[i].high[problem.main] as usize + 1];
                for (c, (power, ratio)) in current[i].iter_mut().zip(&self.inputs[i].classes) {
                    *c = field.mul(c, ratio);
                    dense[*power] = field.add(&dense[*power], c);
                }
                Univariate(*field).trimmed(dense)
            });
            Some(Univariate(*field).scaled(&Univariate(*field).gcd(f, g), scale.first()?))
        };
        (0..count).map(next).collect()
    }

    fn solve(&self, values: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let count = self.groups.iter().map(|group| group.roots.len()).max()?;
        let (gcds, length) = (self.gcds(values, count)?, self.groups.last()?.power + 1);
        if gcds.iter().any(|gcd| gcd.len() != length) {
            return None;
        }
        Some(self.groups.iter().flat_map(|group| group.solve(self.field, &gcds)).collect())
    }
}

impl<F: Finite> Group<F> {
    fn new(field: &F, power: usize, values: Vec<F::Elem>) -> Option<Self> {
        if values.iter().collect::<FxHashSet<_>>().len() < values.len() {
            return None;
        }
        let times_linear = |f: Vec<_>, r| Univariate(field).mul(&linear(field, r), &f);
        let root = |r: &F::Elem| {
            let differences = values.iter().filter(|&s| s != r).map(|s| field.sub(r, s));
            [r.clone(), field.inverse(&differences.fold(r.clone(), |p, d| field.mul(&p, &d)))]
        };
        let master = values.iter().fold(vec![field.one()], times_linear);
        Some(Self { power, master, roots: values.iter().map(root).collect() })
    }

    fn solve(&self, field: &F, gcds: &[Vec<F::Elem>]) -> Vec<F::Elem> {
        let coefficient = |[r, weight]: &[F::Elem; 2]| {
            // The coefficients of master / (z - r), from the top.
            let (mut quotient, mut sum) = <(F::Elem, F::Elem)>::default();
            for (c, gcd) in self.master[1..].iter().zip(gcds).rev() {
                quotient = field.plus_product(c, &quotient, r);
                sum = field.plus_product(&sum, &quotient, &gcd[self.power]);
            }
            field.mul(&sum, weight)
        };
        self.roots.iter().map(coefficient).collect()
    }
}
