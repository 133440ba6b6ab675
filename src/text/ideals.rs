//! The ideals of a script, and which of them it presents.

use std::collections::HashMap;

use super::expansion::Terms;
use super::expression::Reader;
use super::tokens::{Kind, Token, Tokens, quoted};
use crate::control::Side;
use crate::error::Result;

struct Ideal<'a> {
    name: Token<'a>,
    /// `None` for a basis, which is never computed here.
    generators: Option<Vec<Terms>>,
    /// Whether it went into another ideal.
    is_used: bool,
    /// What its attribute says.
    side: Side,
}

#[derive(Default)]
pub struct Ideals<'a> {
    named: HashMap<&'a str, Ideal<'a>>,
    /// What the script asks a basis of.
    requested: Option<(Vec<Terms>, Side)>,
}

impl<'a> Ideals<'a> {
    pub fn contains(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }

    pub fn is_requested(&self) -> bool {
        self.requested.is_some()
    }

    /// Reads a call of a command that computes a basis.
    pub fn request(&mut self, tokens: &mut Tokens<'_>, reader: &mut Reader<'_>) -> Result<()> {
        let command = tokens.take();
        let side = match command.text {
            "rightstd" => Side::Right,
            "gbzLeftStd" => Side::Left,
            _ => Side::Both,
        };
        let request = (tokens.parenthesized(|tokens| self.term(tokens, reader))?, side);
        if self.requested.as_ref().is_some_and(|earlier| *earlier != request) {
            return Err(command.error("this asks for a second basis; a file presents one ideal"));
        }
        self.requested = Some(request);
        Ok(())
    }

    /// Reads the value of a `qring`, a two-sided basis, and gives its generators. The ideals so
    /// far stay behind in their ring.
    pub fn relations(
        &mut self,
        tokens: &mut Tokens<'_>,
        reader: &mut Reader<'_>,
    ) -> Result<Vec<Terms>> {
        let start = tokens.next;
        if is_request(start) {
            self.request(tokens, reader)?;
        } else if self.named.get(start.text).is_some_and(|ideal| ideal.generators.is_none()) {
            tokens.take();
        } else {
            return Err(start.unexpected("a basis, such as `twostd(I)`"));
        }
        match std::mem::take(self).requested {
            Some((relations, Side::Both)) => Ok(relations),
            _ => Err(start.error("a quotient ring needs a two-sided ideal")),
        }
    }

    /// Notes from which side the ideal `name` is multiplied.
    pub fn set_side(&mut self, name: Token<'_>, side: Side) -> Result<()> {
        let ideal = self.named.get_mut(name.text).ok_or_else(|| name.unexpected("an ideal"))?;
        ideal.side = side;
        Ok(())
    }

    /// Makes `name` the zero ideal.
    pub fn declare(&mut self, name: Token<'a>) {
        self.insert(name, Some(Vec::new()));
    }

    /// Reads the value of the ideal `name`.
    pub fn define(
        &mut self,
        name: Token<'a>,
        tokens: &mut Tokens<'_>,
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        let generators = match is_request(tokens.next) {
            true => self.request(tokens, reader).map(|()| None)?,
            false => Some(match self.reused(name, tokens) {
                Some(mut generators) => {
                    generators.extend(self.list(tokens, reader)?);
                    generators
                }
                None => self.list(tokens, reader)?,
            }),
        };
        self.insert(name, generators);
        Ok(())
    }

    /// Takes the start of `I = I, …` and the generators of I, unless the rest needs them again.
    /// Copies would make a long run of such statements quadratic.
    fn reused(&mut self, name: Token<'_>, tokens: &mut Tokens<'_>) -> Option<Vec<Terms>> {
        let mut rest = *tokens;
        if rest.take().text != name.text {
            return None;
        }
        let is_sum = rest.next.is('+')
            && (rest.second().text == "ideal" || self.contains(rest.second().text));
        if !(rest.take().is(',') || is_sum) {
            return None;
        }
        let mut ahead = rest;
        while !matches!(ahead.next.kind, Kind::Symbol(';') | Kind::End | Kind::Malformed(_)) {
            if ahead.take().text == name.text {
                return None;
            }
        }
        let generators = self.named.get_mut(name.text)?.generators.take()?;
        *tokens = rest;
        Some(generators)
    }

    fn insert(&mut self, name: Token<'a>, generators: Option<Vec<Terms>>) {
        self.named.insert(name.text, Ideal { name, generators, is_used: false, side: Side::Both });
    }

    fn list(&mut self, tokens: &mut Tokens<'_>, reader: &mut Reader<'_>) -> Result<Vec<Terms>> {
        let mut generators = Vec::new();
        tokens.separated(|tokens| self.term(tokens, reader).map(|more| generators.extend(more)))?;
        Ok(generators)
    }

    /// An entry of a list: polynomials, or a sum of ideals.
    fn term(&mut self, tokens: &mut Tokens<'_>, reader: &mut Reader<'_>) -> Result<Vec<Terms>> {
        if tokens.next.text != "ideal" && !self.contains(tokens.next.text) {
            return reader.entry(tokens);
        }
        let mut generators = Vec::new();
        loop {
            let name = tokens.take();
            match self.named.get_mut(name.text) {
                Some(Ideal { generators: Some(own), is_used, .. }) => {
                    *is_used = true;
                    for f in own {
                        generators.push(name.blame(reader.expansion.copy(f))?);
                    }
                }
                Some(_) => return Err(name.error("a basis can be used further only in Singular")),
                None if name.text == "ideal" => {
                    generators.extend(tokens.parenthesized(|tokens| self.list(tokens, reader))?);
                }
                None => return Err(name.unexpected("an ideal")),
            }
            if !tokens.eat('+') {
                return Ok(generators);
            }
        }
    }

    /// The ideal that a basis is asked of, or else the only one that went into no other.
    pub fn presented(self, end: Token<'_>) -> Result<(Vec<Terms>, Side)> {
        if let Some(request) = self.requested {
            return Ok(request);
        }
        let mut unused: Vec<_> = self.named.into_values().filter(|ideal| !ideal.is_used).collect();
        unused.sort_by_key(|ideal| (ideal.name.line, ideal.name.text));
        match &mut unused[..] {
            [] => Err(end.error("the script ends without an `ideal`")),
            [only] => Ok((only.generators.take().unwrap_or_default(), only.side)),
            [first, .., last] => Err(last.name.error(format_args!(
                "the ideal may be {} or {}; choose one with a statement like `twostd(I);`",
                quoted(first.name.text),
                quoted(last.name.text)
            ))),
        }
    }
}

/// Whether `token` is a command that computes a basis.
pub fn is_request(token: Token<'_>) -> bool {
    matches!(token.text, "twostd" | "std" | "rightstd" | "gbzLeftStd")
}
