//! The checker of proofs. docs/proofs.md has the format, and the argument that this is sound.
//!
//! This folder uses nothing else of the crate, and num-bigint in place of GMP. Text goes in and
//! text comes out.

mod ring;
mod rules;
mod syntax;
mod words;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use ring::{Letter, Result, Ring, Sum, Term};
use rules::{Rule, Rules};
use syntax::{Names, natural, quoted};
use words::Reach;

/// Starts each word of a one-sided ideal, so that nothing can be multiplied on from the left.
const ANCHOR: Letter = Letter::MAX;

/// What a proof has shown.
pub enum Fact<'a> {
    Member(&'a str),
    NonMember(&'a str),
    Basis { elements: usize, up_to: Option<u64> },
    Dimension(Option<BigInt>),
}

/// A polynomial of the ideal.
struct Step {
    terms: Vec<Term>,
    /// Whether it follows from the relations alone, or the ideal is two-sided anyway.
    is_two_sided: bool,
}

struct Checker<'a> {
    ring: Ring<'a>,
    names: Names<'a>,
    is_one_sided: bool,
    steps: Vec<Step>,
    /// How many of the steps are relations and generators.
    given: usize,
    /// There from the line with the ordering on, until they are shown to be a basis.
    elements: Option<Vec<Rule>>,
    basis: Option<(Rules, Reach)>,
    facts: Vec<Fact<'a>>,
}

/// Checks a proof about `statement`, which holds the lines up to the last generator. A basis must
/// have this line for its `ordering`. `tick` is told of all work, and may stop it.
pub fn check<'a>(
    statement: &'a str,
    ordering: Option<&str>,
    proof: &'a str,
    tick: &'a dyn Fn(usize) -> Result<()>,
) -> Result<Vec<Fact<'a>>> {
    let (modulus, parameters, minimal, weights) = Default::default();
    let ring = Ring {
        is_field: false,
        modulus,
        parameters,
        minimal,
        weights,
        scans_from_right: false,
        tick,
    };
    let (names, is_one_sided, steps, given, elements, basis, facts) = Default::default();
    let mut checker = Checker { ring, names, is_one_sided, steps, given, elements, basis, facts };
    let (mut expected, mut has_ended) = (statement.lines(), false);
    for (number, line) in (1..).zip(proof.lines().map(str::trim)) {
        let fields: Vec<_> = line.split_whitespace().collect();
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let outcome = match expected.next() {
            Some(expected) => checker.state(&fields, &Vec::from_iter(expected.split(' '))),
            None if has_ended => Err("the proof has ended".into()),
            None if line == "end" && checker.facts.is_empty() => Err("nothing is claimed".into()),
            None if line == "end" => {
                has_ended = true;
                Ok(())
            }
            None if fields[0] == "ordering" && Some(&*fields.join(" ")) != ordering => {
                Err(format!("the input has {} here", quoted(ordering.unwrap_or("no ordering"))))
            }
            None => checker.take(&fields, number),
        };
        let step = if line.starts_with('[') { "step " } else { "" };
        outcome.map_err(|cause| format!("line {number}, {step}{}: {cause}", quoted(fields[0])))?;
    }
    has_ended.then_some(checker.facts).ok_or_else(|| "the proof breaks off before its `end`".into())
}

impl<'a> Checker<'a> {
    /// A line of the statement, which must agree with the one that is expected.
    fn state(&mut self, fields: &[&'a str], expected: &[&str]) -> Result<()> {
        let Self { ring, names, .. } = self;
        let differs = || format!("the input has {} here", quoted(&expected.join(" ")));
        match *fields {
            [label, kind, text]
                if label.starts_with('[') && expected.starts_with(&[label, kind]) =>
            {
                let ([f, c], [g, d]) =
                    (names.polynomial(text, ring)?, names.polynomial(expected[2], ring)?);
                if ring.lead(&mut ring.difference([&f, &c], [&g, &d])?)?.is_some() {
                    return Err(differs());
                }
                let is_two_sided = kind == "relation" || !self.is_one_sided;
                self.steps.push(Step { terms: f, is_two_sided });
                self.given += 1;
            }
            _ if fields != expected => return Err(differs()),
            ["coefficients", name] => {
                ring.is_field = !name.starts_with("ZZ");
                let digits = name.trim_matches(|c: char| !c.is_ascii_digit());
                ring.modulus = if digits.is_empty() { BigInt::ZERO } else { natural(digits)? };
            }
            ["parameters", ref list @ ..] => {
                ring.parameters = list.len();
                names.parameters = list.iter().copied().zip(0..).collect();
            }
            ["minpoly", text] => {
                ring.minimal = ring.collected(&[], &names.polynomial(text, ring)?[0])?
            }
            ["variables", ref list @ ..] => names.letters = list.iter().copied().zip(0..).collect(),
            ["side", side] => {
                (self.is_one_sided, names.is_mirrored) = (side != "both", side == "left")
            }
            _ => {}
        }
        Ok(())
    }

    /// A line after the statement.
    fn take(&mut self, fields: &[&'a str], line: usize) -> Result<()> {
        match (fields, &self.elements, &self.basis) {
            (&["member", f, "=", sum], ..) => {
                self.identity(f, sum)?;
                self.facts.push(Fact::Member(f));
            }
            (&[label, f, "=", sum], None, None)
                if label == format!("[{}]", self.steps.len() + 1) =>
            {
                let step = self.identity(f, sum)?;
                self.steps.push(step);
            }
            (&["ordering", end @ ("left" | "right"), ref rows @ ..], None, None) => {
                self.order(end == "right", rows)?;
                self.elements = Some(Vec::new());
            }
            (&["element", f, "=", sum], Some(_), None) => {
                let terms = self.anchored(&self.identity(f, sum)?)?;
                self.elements.get_or_insert_default().push(Rule::new(terms, line, &self.ring)?);
            }
            (["complete"], Some(_), None) => {
                self.conclude(Reach { weights: vec![1; self.names.letters.len()], most: None })?;
            }
            (&["truncated", most, weights], Some(_), None) => {
                let weights = self.row::<std::num::NonZeroU32>(weights)?;
                let weights = weights.into_iter().map(|weight| weight.get().into()).collect();
                self.conclude(Reach { weights, most: Some(natural(most)?) })?;
            }
            (&["dimension", claimed], _, Some((rules, reach @ Reach { most: None, .. }))) => {
                if !(self.ring.modulus.is_zero() || rules.list.iter().all(|f| f.size.is_one())) {
                    return Err("over ZZ/m, only a monic basis gives a dimension".into());
                }
                let count = reach.count(self.start(), rules, &self.ring)?;
                let found = count.as_ref().map_or("infinite".into(), BigInt::to_string);
                if found != claimed {
                    return Err(format!("the dimension is {found}"));
                }
                self.facts.push(Fact::Dimension(count));
            }
            (&["nonmember", f, "-", rest, "=", sum], _, Some((rules, reach))) => {
                self.remainder([f, rest, sum], rules, reach)?;
                self.facts.push(Fact::NonMember(f));
            }
            _ => return Err("this line is malformed, or out of its place".into()),
        }
        Ok(())
    }

    fn identity(&self, f: &str, combination: &str) -> Result<Step> {
        self.multiply_out(self.names.polynomial(f, &self.ring)?, combination)
    }

    /// The step `f`, if the combination of steps is `f/c`.
    fn multiply_out(&self, [f, c]: [Vec<Term>; 2], combination: &str) -> Result<Step> {
        let (ring, (products, d)) = (&self.ring, self.names.quotient(combination, &self.ring)?);
        let (mut sum, mut is_two_sided) = (Sum::new(), true);
        for (left, step) in products.into_iter().filter(|(left, _)| !left.integer.is_zero()) {
            let (number, right) = step.ok_or("a term of the combination refers to no step")?;
            let step = self.steps.get(number.wrapping_sub(1));
            let step = step.ok_or_else(|| format!("there is no step [{number}] before this"))?;
            if !(step.is_two_sided || left.word.is_empty()) {
                return Err(format!("step [{number}] is multiplied from the wrong side"));
            }
            is_two_sided &= step.is_two_sided;
            ring.add(&mut sum, &left, &step.terms, &right)?;
        }
        let g: Vec<_> = ring.terms(&sum).collect();
        match ring.lead(&mut ring.difference([&f, &c], [&g, &d])?)? {
            None => Ok(Step { terms: f, is_two_sided }),
            Some(_) => Err("the combination does not multiply out to the polynomial".into()),
        }
    }

    /// A number for each variable.
    fn row<T: std::str::FromStr>(&self, text: &str) -> Result<Vec<T>> {
        let row: Option<Vec<T>> = text.split(',').map(|weight| weight.parse().ok()).collect();
        let row = row.filter(|row| row.len() == self.names.letters.len());
        row.ok_or_else(|| format!("{} is no weight for each variable", quoted(text)))
    }

    fn order(&mut self, from_right: bool, rows: &[&str]) -> Result<()> {
        let widened = |row: &&str| Ok(self.row::<i32>(row)?.into_iter().map(i64::from).collect());
        let weights: Vec<Vec<i64>> = rows.iter().map(widened).collect::<Result<_>>()?;
        let first = |x: usize| weights.iter().map(|row| row[x]).find(|&weight| weight != 0);
        if !(0..self.names.letters.len()).all(|x| first(x) > Some(0)) {
            return Err("the first weight of a variable that is not zero must be positive".into());
        }
        self.ring.scans_from_right = from_right != self.names.is_mirrored;
        self.ring.weights = weights;
        Ok(())
    }

    /// What the words of the ideal start with.
    fn start(&self) -> &'static [Letter] {
        if self.is_one_sided { &[ANCHOR] } else { &[] }
    }

    fn anchored(&self, step: &Step) -> Result<Vec<Term>> {
        self.ring.collected(if step.is_two_sided { &[] } else { self.start() }, &step.terms)
    }

    /// Shows that the rules are a basis of the ideal, as far as `reach` goes.
    fn conclude(&mut self, reach: Reach) -> Result<()> {
        let (ring, rules) = (&self.ring, Rules::new(self.elements.take().unwrap_or_default())?);
        let expect_graded = |f: &[Term]| {
            let is_level =
                f.iter().all(|term| reach.degree(&term.word) == reach.degree(&f[0].word));
            (is_level || reach.most.is_none())
                .then_some(())
                .ok_or("a polynomial is not homogeneous")
        };
        rules.list.iter().try_for_each(|f| expect_graded(&f.terms))?;
        for (number, step) in (1..).zip(&self.steps[..self.given]) {
            let f = self.anchored(step)?;
            expect_graded(&f)?;
            if f.iter().all(|term| reach.admits(reach.degree(&term.word)))
                && !rules.reduce_to_zero(ring.product(&[ring.term(1, &[])], &f)?, ring)?
            {
                return Err(format!("the elements do not reduce step [{number}] to zero"));
            }
        }
        rules.list.iter().try_for_each(|f| reach.resolve(f, &rules, ring))?;
        self.facts.push(Fact::Basis { elements: rules.list.len(), up_to: reach.most });
        self.basis = Some((rules, reach));
        Ok(())
    }

    /// Shows that `f` differs by a combination from `rest`, whose leading term no rule divides.
    fn remainder(&self, [f, rest, sum]: [&str; 3], rules: &Rules, reach: &Reach) -> Result<()> {
        let Self { ring, names, .. } = self;
        let ([f, c], [rest, d]) = (names.polynomial(f, ring)?, names.polynomial(rest, ring)?);
        let parts = [ring.difference([&f, &c], [&rest, &d])?, ring.product(&c, &d)?];
        self.multiply_out(parts.map(|part| ring.terms(&part).collect()), sum)?;
        let mut terms = ring.collected(self.start(), &rest)?.into_iter();
        match terms.find(|term| reach.admits(reach.degree(&term.word))) {
            Some(lead) if !rules.divide(&lead) => Ok(()),
            _ => Err("the remainder is zero, or can be reduced further".into()),
        }
    }
}
