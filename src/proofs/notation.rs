//! Writes the statement of a proof, and polynomials without fractions.

use std::collections::HashSet;
use std::fmt::{Display, Write};

use rug::Integer;

use crate::coefficients::{Domain, Number, Value};
use crate::completion::Task;
use crate::control::{Side, Watch};
use crate::error::{Error, Result};
use crate::polynomials::{Algebra, Polynomial};
use crate::words::{Direction, Letter};

/// The first line. Whatever a release has written under it, all later ones must accept.
pub const VERSION: &str = "freegbz proof 1";

/// A coefficient, a word, and perhaps the number of a step and another word.
pub type Product<'a> = (&'a Number, &'a [Letter], Option<(usize, &'a [Letter])>);

pub struct Notation<'a> {
    pub algebra: &'a Algebra,
    pub watch: &'a Watch<'a>,
    letters: Vec<String>,
}

impl<'a> Notation<'a> {
    pub fn new(algebra: &'a Algebra, watch: &'a Watch<'a>) -> Result<Self> {
        if matches!(algebra.domain(), Domain::Foreign(_)) {
            return Err(Error::invalid("the elements of the caller's field have no text"));
        }
        let letters = (0..algebra.order().letters() as Letter).map(|x| algebra.name(x).into());
        let notation = Self { algebra, watch, letters: letters.collect() };
        let mut seen = HashSet::new();
        let mut names = notation.letters.iter().chain(notation.parameters());
        match names.find(|name| !(is_name(name) && seen.insert(*name))) {
            Some(name) => Err(Error::invalid(format!("the name `{name}` is unfit for a proof"))),
            None => Ok(notation),
        }
    }

    fn parameters(&self) -> &'a [String] {
        if let Domain::Extension(field) = self.algebra.domain() { field.parameters() } else { &[] }
    }

    /// The lines up to the last generator. Zeros are left out.
    pub fn statement(&self, task: &Task) -> Result<String> {
        let mut lines = vec![VERSION.to_owned()];
        match self.algebra.domain() {
            Domain::Extension(field) => {
                lines.push(match field.characteristic() {
                    p if p.is_zero() => "coefficients QQ".into(),
                    p => format!("coefficients GF({p})"),
                });
                if !field.parameters().is_empty() {
                    lines.push(format!("parameters {}", field.parameters().join(" ")));
                }
                if let Some(minimal) = field.minimal_polynomial() {
                    let text = minimal.to_string();
                    lines.push(format!("minpoly {}", &text[1..text.len() - 1]));
                }
            }
            domain => lines.push(format!("coefficients {domain}")),
        }
        lines.push(format!("variables {}", self.letters.join(" ")).trim_end().into());
        lines.push(match task.side {
            Side::Both => "side both".into(),
            Side::Left => "side left".into(),
            Side::Right => "side right".into(),
        });
        let relations = self.algebra.relations().iter().map(|f| ("relation", f));
        let generators = task.generators.iter().map(|f| ("generator", f));
        for (number, (kind, f)) in (1..).zip(relations.chain(generators).filter(|f| !f.1.is_zero()))
        {
            lines.push(format!("[{number}] {kind} {}", self.polynomial(f)?));
        }
        Ok(lines.join("\n") + "\n")
    }

    /// The line of the ordering. Hosts name one ordering by different rows, so each is divided by its
    /// gcd, and left out if it depends on earlier ones: it would decide nothing.
    pub fn ordering(&self) -> Result<String> {
        let order = self.algebra.order();
        let end = if order.direction == Direction::Left { "left" } else { "right" };
        let (mut line, mut echelon) =
            (format!("ordering {end}"), Vec::<(usize, Vec<Integer>)>::new());
        for row in &order.weights {
            let row = primitive(row.iter().map(|&weight| weight.into()).collect());
            let mut rest = row.clone();
            for (pivot, earlier) in &echelon {
                if !rest[*pivot].is_zero() {
                    self.watch.tick(64 * rest.len())?;
                    let entry = |(a, b): (&Integer, &Integer)| {
                        Integer::from(a * &earlier[*pivot]) - b * &rest[*pivot]
                    };
                    rest = primitive(rest.iter().zip(earlier).map(entry).collect());
                }
            }
            self.watch.tick(64 * rest.len())?;
            if let Some(pivot) = rest.iter().position(|weight| !weight.is_zero()) {
                line.extend([" ", &commas(row.iter())]);
                echelon.push((pivot, rest));
            }
        }
        Ok(line)
    }

    /// The least multiplier that leaves no denominator in these.
    pub fn common_denominator<'n>(
        &self,
        numbers: impl Iterator<Item = &'n Number>,
    ) -> Result<Number> {
        let (domain, mut common) = (self.algebra.domain(), Number::from(1));
        for c in numbers.filter(|c| matches!(c.value(), Value::Fraction(_) | Value::Foreign(_))) {
            self.watch.tick(1024)?;
            let scaled = domain.coefficient(domain.mul(c, &common))?;
            let denominator = match (scaled.value(), domain) {
                (Value::Fraction(q), _) => q.denom().clone().into(),
                (Value::Foreign(_), Domain::Extension(field)) => {
                    let [_, below] = field.terms(&scaled)?;
                    field.polynomial(below)?
                }
                _ => continue,
            };
            common = domain.mul(&common, &denominator);
        }
        Ok(common)
    }

    pub fn polynomial(&self, f: &Polynomial) -> Result<String> {
        self.quotient(f.terms().map(|term| (term.coefficient, term.word, None)))
    }

    /// A sum, over its common denominator if it has one.
    pub fn quotient<'p>(&self, sum: impl Iterator<Item = Product<'p>> + Clone) -> Result<String> {
        let denominator = self.common_denominator(sum.clone().map(|product| product.0))?;
        let (mut above, mut below) = (String::new(), String::new());
        for (c, left, step) in sum {
            self.push(&mut above, (&self.algebra.domain().mul(c, &denominator), left, step))?;
        }
        self.push(&mut below, (&denominator, &[], None))?;
        Ok(match (&*above, &*below) {
            ("", _) => "0".into(),
            (_, "1") => above,
            _ => format!("({above})/({below})"),
        })
    }

    /// Appends a product that has no denominator, with a term for each term of its coefficient.
    fn push(&self, text: &mut String, (c, left, step): Product) -> Result<()> {
        let terms = match (self.algebra.domain(), c.value()) {
            (Domain::Extension(field), _) => {
                let [above, _] = field.terms(c)?;
                above.into_iter().map(|(c, powers)| (field.balanced(&c), powers)).collect()
            }
            (&Domain::PrimeField(p), Value::Small(c)) if c > i64::from(p / 2) => {
                vec![((c - i64::from(p)).into(), Vec::new())]
            }
            _ => vec![(c.clone(), Vec::new())],
        };
        let mut factors = String::new();
        for (integer, powers) in terms {
            factors.clear();
            for (name, power) in self.parameters().iter().zip(powers).filter(|(_, e)| *e > 0) {
                let _ = if power > 1 {
                    write!(factors, "*{name}^{power}")
                } else {
                    write!(factors, "*{name}")
                };
            }
            self.push_word(&mut factors, left);
            if let Some((number, right)) = step {
                let _ = write!(factors, "*[{number}]");
                self.push_word(&mut factors, right);
            }
            let start = text.len();
            let _ =
                if start == 0 { write!(text, "{integer}") } else { write!(text, "{integer:+}") };
            let is_implied = matches!(integer.value(), Value::Small(1 | -1)) && !factors.is_empty();
            text.truncate(text.len() - usize::from(is_implied));
            text.push_str(&factors[usize::from(is_implied)..]);
            self.watch.tick(64 + 8 * (text.len() - start))?;
        }
        Ok(())
    }

    fn push_word(&self, text: &mut String, word: &[Letter]) {
        word.iter().for_each(|&x| text.extend(["*", &self.letters[usize::from(x)]]));
    }
}

fn primitive(row: Vec<Integer>) -> Vec<Integer> {
    let gcd = row.iter().fold(Integer::ZERO, Integer::gcd).max(1.into());
    row.into_iter().map(|weight| weight / &gcd).collect()
}

pub fn commas(numbers: impl Iterator<Item = impl Display>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(",")
}

/// Whether this is a name as the parser knows them: a stem, and perhaps indices such as `(-1)`.
fn is_name(name: &str) -> bool {
    let mut parts = name.split('(');
    let stem = parts.next().unwrap_or_default();
    stem.starts_with(|c: char| !c.is_ascii_digit())
        && stem.chars().all(|c| c.is_alphanumeric() || "_@'".contains(c))
        && parts.all(|part| {
            let index = part.strip_prefix('-').unwrap_or(part).strip_suffix(')');
            index.is_some_and(|index| index.bytes().all(|c| c.is_ascii_digit()))
        })
}
