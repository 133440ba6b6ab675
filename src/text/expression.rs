//! The grammar of polynomials.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { "*" factor | "/" factor | variable after a number }
//! factor  = { "+" | "-" } atom [ "^" integer | raised digits ]
//! atom    = number | name | "(" sum ")" | "bracket(" sum "," sum [ "," integer ] ")"
//!         | "var(" integer ")" | "gen(" integer ")" | "ncgen(" integer ")" | "[" sum { "," sum } "]"
//! ```
//!
//! What Singular reads in one way and a mathematician in another is refused.

use std::collections::HashMap;

use super::expansion::{Expansion, Terms};
use super::names::family;
use super::parameters::Parameters;
use super::places;
use super::scalars::{Scalars, digits};
use super::tokens::{Kind, SUPERSCRIPTS, Token, Tokens, quoted};
use super::vectors::{Symbol, Symbols};
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};

/// Where the formats differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// A line break is white space.
    Singular,
    /// A line break may end a polynomial.
    Lines,
    /// As `Lines`, and `2x^2` is known to mean `2*x^2`.
    Msolve,
}

/// Reads the polynomials of one text.
pub struct Reader<'a> {
    pub expansion: Expansion,
    pub scalars: Scalars<'a>,
    /// The values of a script's `poly` and `number` names.
    pub defined: HashMap<&'a str, Terms>,
    /// A script's variables in its own order, for `var(i)`.
    pub numbered: Vec<String>,
    /// Present where `gen` and `ncgen` may occur.
    pub symbols: Option<Symbols>,
    /// Whether brackets make a vector.
    pub expects_vectors: bool,
    /// Present if variables have [`places`]: how many letters precede the next factor.
    pub place: Option<usize>,
    parameters: Parameters,
    dialect: Dialect,
}

impl Reader<'_> {
    /// For a text of `bytes` bytes.
    pub fn new(algebra: &Algebra, dialect: Dialect, bytes: usize) -> Self {
        let names_generators = algebra.names().list.len() > algebra.variables();
        Self {
            expansion: Expansion::new(algebra.clone(), bytes),
            scalars: Scalars::default(),
            defined: HashMap::new(),
            numbered: Vec::new(),
            symbols: names_generators.then(|| Symbols::after(algebra, usize::MAX)),
            expects_vectors: algebra.names().generator_end.is_some(),
            place: None,
            parameters: Parameters::of(algebra),
            dialect,
        }
    }

    /// What has been read, as an element of the algebra or its bimodule.
    pub fn polynomial(&self, f: Terms) -> Result<Polynomial> {
        match &self.symbols {
            Some(symbols) => symbols.element(self.algebra(), f),
            None => self.algebra().polynomial(f),
        }
    }

    fn algebra(&self) -> &Algebra {
        &self.expansion.algebra
    }

    /// Whether this is the name of a variable or a parameter, or the stem of some.
    pub fn is_variable(&self, name: &str) -> bool {
        self.algebra().is_stem_or_variable(name)
            || self.parameters.contains(name)
            || self.parameters.has_stem(name)
    }

    /// All polynomials up to the end of the text, separated by commas or line breaks.
    pub fn list(&mut self, tokens: &mut Tokens<'_>) -> Result<Vec<Polynomial>> {
        self.list_of(tokens, |reader, f| reader.polynomial(f))
    }

    /// What `finish` makes of each of them.
    pub fn list_of<T>(
        &mut self,
        tokens: &mut Tokens<'_>,
        finish: impl Fn(&mut Self, Terms) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut list = Vec::new();
        while tokens.next.kind != Kind::End {
            let start = tokens.next;
            for f in self.entry(tokens)? {
                list.push(start.blame(finish(self, f))?);
            }
            if !(tokens.eat(',') || tokens.next.starts_line || tokens.next.kind == Kind::End) {
                return Err(tokens.next.unexpected("an operator or `,`"));
            }
        }
        Ok(list)
    }

    /// An entry of a list: a polynomial, or a range of variables such as `x(1..4)`.
    pub fn entry(&mut self, tokens: &mut Tokens<'_>) -> Result<Vec<Terms>> {
        let (start, mut ahead) = (tokens.next, *tokens);
        if self.algebra().has_stem(start.text)
            && self.place.is_none()
            && self.symbol(start).is_none()
            && let names @ [_, _, ..] = &family(&mut ahead, &self.scalars)?[..]
            && !matches!(ahead.next.kind, Kind::Symbol('+' | '-' | '*' | '/' | '^'))
        {
            *tokens = ahead;
            let charged = |name: &String| {
                let x = self.variable(name, start)?;
                start.blame(self.expansion.copy(&x))
            };
            return names.iter().map(charged).collect();
        }
        Ok(vec![self.sum(tokens)?])
    }

    pub fn sum(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let mut sum = self.product(tokens)?;
        while tokens.next.is('+') || tokens.next.is('-') {
            if self.may_end_before(tokens) {
                return Err(tokens.next.error(
                    "this line may start a polynomial or go on with one; \
                     end the line before it with `,` or with this sign",
                ));
            }
            sum.append(&mut self.product(tokens)?);
        }
        Ok(sum)
    }

    fn may_end_before(&self, tokens: &Tokens<'_>) -> bool {
        self.dialect != Dialect::Singular && tokens.depth == 0 && tokens.next.starts_line
    }

    fn product(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        // Whether the product so far is a number or a fraction, which a variable may follow.
        let mut is_literal = is_literal_factor(*tokens);
        let (first_place, mut product) = (self.place, self.factor(tokens)?);
        loop {
            let operator = tokens.next;
            self.place = first_place.map(|place| places::after(place, &product));
            let outcome = if tokens.eat('*') {
                is_literal = false;
                let factor = self.factor(tokens)?;
                self.expansion.multiply(product, &factor)
            } else if tokens.eat('/') {
                check_divisor(operator, *tokens)?;
                is_literal &= is_literal_factor(*tokens);
                let divisor = self.factor(tokens)?;
                self.expansion.divide(product, divisor)
            } else if operator.kind == Kind::Name && is_literal && !operator.starts_line {
                is_literal = false;
                let factor = self.juxtaposed(tokens)?;
                self.expansion.multiply(product, &factor)
            } else if matches!(operator.kind, Kind::Name | Kind::Number | Kind::Symbol('('))
                && !self.may_end_before(tokens)
            {
                let missing = if operator.starts_line { "`,`, `;` or an operator" } else { "`*`" };
                let cause = format!("{missing} is missing before {}", quoted(operator.text));
                return Err(operator.error(cause));
            } else {
                self.place = first_place;
                return Ok(product);
            };
            product = operator.blame(outcome)?;
        }
    }

    /// The factor that follows a number without a `*`.
    fn juxtaposed(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let (start, atom) = (tokens.next, self.atom(tokens)?);
        if tokens.next.is('^') && self.dialect != Dialect::Msolve {
            return Err(start.error(
                "Singular raises the number along with the variable; write `*` after the number",
            ));
        }
        self.raised(atom, tokens)
    }

    fn factor(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let (negative, atom) = (signs(tokens), self.atom(tokens)?);
        let mut factor = self.raised(atom, tokens)?;
        if negative {
            self.expansion.negate(&mut factor);
        }
        Ok(factor)
    }

    /// `base` with the exponent that follows it, if one does.
    fn raised(&mut self, mut base: Terms, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let operator = tokens.next;
        if !is_raised(operator) {
            return Ok(base);
        }
        let (start, exponent) = (tokens.second(), self.exponent(tokens)?);
        if exponent < 0 {
            let is_number = base.iter().all(|(_, word)| word.is_empty());
            if !is_number || self.algebra().parameters().is_empty() {
                return Err(start.error(
                    "an exponent cannot be negative; an inverse needs a variable of its own",
                ));
            }
            base = operator.blame(self.expansion.divide(self.expansion.constant(1), base))?;
        }
        if self.place.is_some() && places::after(0, &base) > 0 {
            return Err(operator.error("variables with places have no powers"));
        }
        if is_raised(tokens.next) {
            return Err(tokens.next.error("a power of a power needs parentheses"));
        }
        operator.blame(self.expansion.power(base, exponent.unsigned_abs() as u32))
    }

    fn exponent(&self, tokens: &mut Tokens<'_>) -> Result<i64> {
        let operator = tokens.take();
        if operator.kind == Kind::Superscript {
            let lowered = |c| Some(('0'..='9').zip(SUPERSCRIPTS).find(|pair| pair.1 == c)?.0);
            let digits: String = operator.text.chars().filter_map(lowered).collect();
            return digits
                .parse::<u32>()
                .map(i64::from)
                .map_err(|_| operator.error("this exponent is too large"));
        }
        self.scalars.atom(tokens).map(i64::from)
    }

    fn atom(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let token = tokens.next;
        match token.kind {
            Kind::Number => Ok(self.expansion.constant(digits(tokens.take()))),
            Kind::Name => self.named(tokens),
            Kind::Symbol('(') => tokens.parenthesized(|tokens| self.collected_sum(tokens)),
            Kind::Symbol('[') if self.expects_vectors => self.vector(tokens),
            Kind::Symbol('[') => {
                Err(token.error("`[a,b]` is a vector in Singular; a commutator is `bracket(a,b)`"))
            }
            _ => Err(token.unexpected("a number, a variable or `(`")),
        }
    }

    /// A sum that is fit to be a factor: no word occurs twice in it.
    pub fn collected_sum(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let (start, sum) = (tokens.next, self.sum(tokens)?);
        start.blame(self.expansion.collect(sum))
    }

    /// Reads `[f,g]` as `f*gen(1) + g*gen(2)`.
    fn vector(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let (start, mut sum, mut position) = (tokens.take(), Terms::new(), 0);
        self.expects_vectors = false;
        tokens.depth += 1;
        tokens.separated(|tokens| {
            position += 1;
            let (entry, unit) = (self.sum(tokens)?, self.unit(Symbol::Gen(position), start)?);
            start.blame(self.expansion.multiply(entry, &unit)).map(|terms| sum.extend(terms))
        })?;
        tokens.depth -= 1;
        self.expects_vectors = true;
        tokens.expect(']').map(|()| sum)
    }

    /// The kind of symbol that a name is, if it is `gen` or `ncgen`.
    fn symbol(&self, name: Token<'_>) -> Option<fn(usize) -> Symbol> {
        let is_own = || self.numbered.iter().any(|x| x.split('(').next() == Some("gen"));
        match name.text {
            "gen" if self.symbols.is_some() && !is_own() => Some(Symbol::Gen),
            "ncgen" if self.symbols.is_some() => Some(Symbol::Ncgen),
            _ => None,
        }
    }

    pub fn unit(&mut self, symbol: Symbol, at: Token<'_>) -> Result<Terms> {
        let symbols = self.symbols.as_mut().expect("vectors are read only where there are some");
        at.blame(symbols.letter(symbol)).map(|x| self.expansion.letter(x))
    }

    fn named(&mut self, tokens: &mut Tokens<'_>) -> Result<Terms> {
        let name = tokens.next;
        if let Some(symbol) = self.symbol(name) {
            tokens.take();
            let index = tokens.parenthesized(|tokens| self.scalars.natural(tokens, "an index"))?;
            return self.unit(symbol(index), name);
        }
        if let Some(place) = self.place.filter(|_| self.algebra().is_stem_or_variable(name.text)) {
            return self.variable(&places::variable(tokens, &self.scalars, place)?, name);
        }
        if self.algebra().has_stem(name.text) || self.parameters.has_stem(name.text) {
            return match &family(tokens, &self.scalars)?[..] {
                [indexed] => self.variable(indexed, name),
                _ => Err(name.error("a range of variables cannot be part of a polynomial")),
            };
        }
        tokens.take();
        let f = if self.algebra().letter(name.text).is_some() {
            self.variable(name.text, name)
        } else if let Some(f) = self.defined.get(name.text) {
            name.blame(self.expansion.copy(f))
        } else if let Some(&n) = self.scalars.0.get(name.text) {
            Ok(self.expansion.constant(n))
        } else if matches!(name.text, "bracket" | "lieBracket") {
            tokens.parenthesized(|tokens| self.bracket(tokens, name))
        } else if name.text == "var" && !self.numbered.is_empty() {
            let index = tokens.parenthesized(|tokens| self.scalars.natural(tokens, "an index"))?;
            let found = self.numbered.get(index.wrapping_sub(1)).cloned();
            self.variable(&found.ok_or_else(|| name.error("there is no such variable"))?, name)
        } else {
            self.variable(name.text, name)
        }?;
        if self.place.is_some_and(|place| place > 0) && places::after(0, &f) > 0 {
            return Err(name.error("its places start at 1, so it cannot follow a variable"));
        }
        Ok(f)
    }

    fn variable(&mut self, name: &str, at: Token<'_>) -> Result<Terms> {
        if let Some(x) = self.algebra().letter(name) {
            return Ok(self.expansion.letter(x));
        }
        if let Some(factors) = self.parameters.factors(name) {
            let mut product = self.expansion.constant(1);
            for (index, exponent) in factors {
                let base = vec![(self.parameters.value(index)?, Vec::new())];
                let power = at.blame(self.expansion.power(base, exponent))?;
                product = at.blame(self.expansion.multiply(product, &power))?;
            }
            return Ok(product);
        }
        let starts_with_variable = (name.char_indices().skip(1).take(16))
            .any(|(end, _)| self.algebra().letter(&name[..end]).is_some());
        let hint = if starts_with_variable { "; products need `*`, and powers `^`" } else { "" };
        Err(at.error(format_args!("{} is not a variable{hint}", quoted(name))))
    }

    /// The arguments of `bracket(f,g)`, or of `bracket(f,g,k)`, which brackets `k` times with `f`.
    fn bracket(&mut self, tokens: &mut Tokens<'_>, name: Token<'_>) -> Result<Terms> {
        let f = self.collected_sum(tokens)?;
        tokens.expect(',')?;
        let mut g = self.collected_sum(tokens)?;
        let times = if tokens.eat(',') { self.scalars.sum(tokens)? } else { 1 };
        if times < 1 {
            return Err(name.error("a bracket must be taken at least once"));
        }
        for _ in 0..times {
            g = name.blame(self.expansion.commutator(&f, &g))?;
            if g.is_empty() {
                break;
            }
        }
        Ok(g)
    }
}

/// Takes the signs before a factor, and tells whether they negate it.
fn signs(tokens: &mut Tokens<'_>) -> bool {
    let mut negative = false;
    while tokens.next.is('+') || tokens.next.is('-') {
        negative ^= tokens.take().is('-');
    }
    negative
}

fn is_raised(token: Token<'_>) -> bool {
    token.is('^') || token.kind == Kind::Superscript
}

/// Singular takes `3/2` for one token, which binds tighter than a power or another division.
fn check_divisor(slash: Token<'_>, mut tokens: Tokens<'_>) -> Result<()> {
    let is_fraction = slash.previous == Kind::Number && tokens.next.kind == Kind::Number;
    signs(&mut tokens);
    if !tokens.skip(Kind::Number) {
        Ok(())
    } else if is_fraction && is_raised(tokens.next) {
        Err(slash.error("Singular raises the whole fraction; write `(a/b)^k` or `a/(b^k)`"))
    } else if tokens.next.is('/') && tokens.second().kind == Kind::Number {
        Err(slash.error("Singular divides by the whole fraction; write `(f/a)/b` or `f/(a/b)`"))
    } else {
        Ok(())
    }
}

/// Whether the next factor is a plain number.
fn is_literal_factor(mut tokens: Tokens<'_>) -> bool {
    signs(&mut tokens);
    tokens.skip(Kind::Number) && !is_raised(tokens.next)
}
