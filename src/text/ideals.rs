//! The ideals and modules of a script, and which of them it presents.

use std::collections::HashMap;

use super::asides::{self, REMEDY};
use super::expansion::Terms;
use super::expression::Reader;
use super::tokens::{Kind, Token, Tokens, quoted};
use super::vectors::Symbol;
use crate::control::Side;
use crate::error::Result;
use crate::words::MAX_LETTERS;

/// The most entries that an assignment `I[k] = …` may add.
const MAX_GAP: usize = MAX_LETTERS;

/// What a basis can be asked of.
#[derive(Default, PartialEq)]
pub struct Problem {
    pub generators: Vec<Terms>,
    pub side: Side,
    /// 0 for an ideal. A module's is at least this.
    pub rank: usize,
}

struct Ideal<'a> {
    name: Token<'a>,
    /// `None` for a basis, which is never computed here.
    generators: Option<Vec<Terms>>,
    /// Whether it went into another ideal.
    is_used: bool,
    /// What its attributes say.
    side: Side,
    rank: usize,
    is_standard: bool,
}

#[derive(Default)]
pub struct Ideals<'a> {
    named: HashMap<&'a str, Ideal<'a>>,
    /// What the script asks a basis of.
    requested: Option<Problem>,
    /// The ring that a `qring` has replaced, with what can be fetched from it.
    behind: Option<(&'a str, HashMap<&'a str, Vec<Terms>>)>,
    /// The highest rank among the modules that went into the value being read.
    rank: usize,
    /// Whether a statement has tried to make an ideal from a basis. That may be the one meant.
    pub builds_on_basis: bool,
}

impl<'a> Ideals<'a> {
    pub fn contains(&self, name: &str) -> bool {
        self.named.contains_key(name)
    }

    pub fn is_empty(&self) -> bool {
        self.named.is_empty() && self.requested.is_none()
    }

    pub fn is_module(&self, name: &str) -> bool {
        self.named.get(name).is_some_and(|ideal| ideal.rank > 0)
    }

    pub fn is_requested(&self) -> bool {
        self.requested.is_some()
    }

    pub fn forget(&mut self, name: &str) {
        self.named.remove(name);
    }

    /// Reads a call of a command that computes a basis.
    pub fn request(&mut self, tokens: &mut Tokens<'_>, reader: &mut Reader<'_>) -> Result<()> {
        let command = tokens.take();
        let side = match command.text {
            "rightstd" => Side::Right,
            "gbzLeftStd" => Side::Left,
            _ => Side::Both,
        };
        self.rank = 0;
        let generators = tokens.parenthesized(|tokens| {
            let generators = self.term(tokens, reader)?;
            while command.text == "liftstd" && tokens.eat(',') {
                tokens.require(Kind::Name, "a name")?;
            }
            Ok(generators)
        })?;
        let request = Problem { generators, side, rank: self.rank };
        if self.requested.as_ref().is_some_and(|earlier| *earlier != request) {
            return Err(command.error(format_args!(
                "this asks for a second basis, and a file presents one ideal; {REMEDY}"
            )));
        }
        self.requested = Some(request);
        Ok(())
    }

    /// Reads the value of a `qring`, a two-sided basis, and gives its generators. The ideals and
    /// polys so far stay behind in their ring, which has the name `ring`.
    pub fn relations(
        &mut self,
        ring: &'a str,
        tokens: &mut Tokens<'_>,
        reader: &mut Reader<'a>,
    ) -> Result<Vec<Terms>> {
        let start = tokens.next;
        match self.named.get(start.text) {
            _ if is_request(start) => self.request(tokens, reader)?,
            Some(Ideal { generators: None, .. }) => drop(tokens.take()),
            Some(&Ideal { is_standard: true, side, rank, .. }) => {
                self.requested =
                    Some(Problem { generators: self.term(tokens, reader)?, side, rank })
            }
            _ => return Err(start.unexpected("a basis, such as `twostd(I)`")),
        }
        let Self { named, requested, .. } = std::mem::take(self);
        let ideals = named.into_iter().filter(|(_, ideal)| ideal.rank == 0);
        let ideals = ideals.filter_map(|(name, ideal)| Some((name, ideal.generators?)));
        let polys = reader.defined.drain().map(|(name, f)| (name, vec![f]));
        self.behind = Some((ring, ideals.chain(polys).collect()));
        match requested {
            Some(Problem { generators, side: Side::Both, rank: 0 }) => Ok(generators),
            _ => Err(start.error("a quotient ring needs a two-sided ideal")),
        }
    }

    /// Reads what follows the name in `attrib(I, …)`. A basis is computed anew whatever it says.
    pub fn attribute(
        &mut self,
        name: Token<'_>,
        tokens: &mut Tokens<'_>,
        reader: &Reader<'_>,
    ) -> Result<()> {
        let ideal = self.named.get_mut(name.text).ok_or_else(|| name.unexpected("an ideal"))?;
        if !tokens.eat(',') {
            return Ok(());
        }
        let key = tokens.require(Kind::Quoted, "the name of an attribute")?;
        if !tokens.eat(',') {
            return Ok(());
        }
        match key.text.trim_matches('"') {
            "isSB" => ideal.is_standard = reader.scalars.sum(tokens)? != 0,
            "isComplete" => drop(reader.scalars.sum(tokens)?),
            "rank" if ideal.rank > 0 => {
                ideal.rank = reader.scalars.natural(tokens, "a rank")?.max(1)
            }
            "side" => {
                let value = tokens.take();
                ideal.side = match value.text {
                    "\"both\"" => Side::Both,
                    "\"left\"" => Side::Left,
                    "\"right\"" => Side::Right,
                    _ => return Err(value.unexpected("\"left\", \"right\" or \"both\"")),
                };
            }
            _ => {
                return Err(
                    key.unexpected("\"isSB\", \"isComplete\", \"side\" or a module's \"rank\"")
                );
            }
        }
        Ok(())
    }

    /// Makes `name` the zero ideal or module.
    pub fn declare(&mut self, name: Token<'a>, is_module: bool) {
        self.insert(name, Some(Vec::new()), is_module.into());
    }

    /// Reads the value of the ideal or module `name`.
    pub fn define(
        &mut self,
        name: Token<'a>,
        is_module: bool,
        tokens: &mut Tokens<'_>,
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        if is_request(tokens.next) {
            self.request(tokens, reader)?;
            self.insert(name, None, self.rank);
            return Ok(());
        }
        self.rank = 0;
        let mut generators = self.reused(name, tokens).unwrap_or_default();
        generators.extend(self.entries(is_module, tokens, reader)?);
        self.insert(name, Some(generators), if is_module { self.rank.max(1) } else { 0 });
        Ok(())
    }

    /// Reads what follows the name in `I[k] = f`.
    pub fn define_entry(
        &mut self,
        name: Token<'a>,
        tokens: &mut Tokens<'_>,
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        tokens.expect('[')?;
        let (start, index) = (tokens.next, reader.scalars.natural(tokens, "an index")?);
        tokens.expect(']')?;
        tokens.expect('=')?;
        let (value, mut entries) =
            (tokens.next, self.entries(self.is_module(name.text), tokens, reader)?);
        let Some(Ideal { generators: Some(generators), is_used, .. }) =
            self.named.get_mut(name.text)
        else {
            return Err(basis_refusal(name));
        };
        if !(1..=generators.len() + MAX_GAP).contains(&index) {
            return Err(start.error("this index is out of range"));
        } else if entries.len() != 1 {
            return Err(value.error("an entry is one polynomial"));
        }
        while generators.len() < index {
            generators.push(start.blame(reader.expansion.copy(&reader.expansion.constant(0)))?);
        }
        (generators[index - 1], *is_used) = (entries.remove(0), false);
        Ok(())
    }

    /// A list of polys or of vectors. Among vectors, the poly f is `f*gen(1)`.
    pub fn entries(
        &mut self,
        are_vectors: bool,
        tokens: &mut Tokens<'_>,
        reader: &mut Reader<'_>,
    ) -> Result<Vec<Terms>> {
        let start = tokens.next;
        let outer = std::mem::replace(&mut reader.expects_vectors, are_vectors);
        let entries = self.list(tokens, reader)?;
        reader.expects_vectors = outer;
        let convert = |f: Terms| match reader.symbols.as_ref().is_some_and(|s| s.is_vector(&f)) {
            true if !are_vectors => Err(start.error("a vector needs a `module`")),
            false if are_vectors => {
                let unit = reader.unit(Symbol::Gen(1), start)?;
                start.blame(reader.expansion.multiply(f, &unit))
            }
            _ => Ok(f),
        };
        entries.into_iter().map(convert).collect()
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
        while !asides::is_end(ahead.next) {
            if ahead.take().text == name.text {
                return None;
            }
        }
        let ideal = self.named.get_mut(name.text)?;
        let generators = ideal.generators.take()?;
        (*tokens, self.rank) = (rest, ideal.rank);
        Some(generators)
    }

    fn insert(&mut self, name: Token<'a>, generators: Option<Vec<Terms>>, rank: usize) {
        let (is_used, side, is_standard) = Default::default();
        self.named.insert(name.text, Ideal { name, generators, is_used, side, rank, is_standard });
    }

    fn list(&mut self, tokens: &mut Tokens<'_>, reader: &mut Reader<'_>) -> Result<Vec<Terms>> {
        let mut generators = Vec::new();
        tokens.separated(|tokens| self.term(tokens, reader).map(|more| generators.extend(more)))?;
        Ok(generators)
    }

    /// An entry of a list: polynomials, or a sum of ideals.
    fn term(&mut self, tokens: &mut Tokens<'_>, reader: &mut Reader<'_>) -> Result<Vec<Terms>> {
        let is_call = matches!(tokens.next.text, "ideal" | "module" | "fetch" | "imap")
            && !reader.is_variable(tokens.next.text);
        if !is_call && !self.contains(tokens.next.text) {
            return reader.entry(tokens);
        }
        let mut generators = Vec::new();
        loop {
            let name = tokens.take();
            match self.named.get_mut(name.text) {
                Some(Ideal { generators: Some(own), is_used, rank, .. }) => {
                    (*is_used, self.rank) = (true, self.rank.max(*rank));
                    for f in own {
                        generators.push(name.blame(reader.expansion.copy(f))?);
                    }
                }
                Some(_) => {
                    self.builds_on_basis = true;
                    return Err(basis_refusal(name));
                }
                None if matches!(name.text, "ideal" | "module") => {
                    let is_module = name.text == "module";
                    generators
                        .extend(tokens.parenthesized(|t| self.entries(is_module, t, reader))?);
                }
                None if matches!(name.text, "fetch" | "imap") => {
                    for f in tokens.parenthesized(|tokens| self.fetched(name, tokens))? {
                        generators.push(name.blame(reader.expansion.copy(f))?);
                    }
                }
                None => return Err(name.unexpected("an ideal")),
            }
            if !tokens.eat('+') {
                return Ok(generators);
            }
        }
    }

    /// Reads the arguments of `fetch` or `imap`.
    fn fetched(&self, call: Token<'_>, tokens: &mut Tokens<'_>) -> Result<&[Terms]> {
        let (ring, _, name) = (tokens.take(), tokens.expect(',')?, tokens.take());
        let behind = self.behind.as_ref().filter(|behind| behind.0 == ring.text);
        let found = behind.and_then(|(_, values)| values.get(name.text));
        found.map(Vec::as_slice).ok_or_else(|| asides::refusal(call))
    }

    /// The ideal that a basis is asked of, or else the only one that went into no other.
    pub fn presented(self, end: Token<'_>) -> Result<Problem> {
        if let Some(request) = self.requested {
            return Ok(request);
        }
        let mut unused: Vec<_> = self.named.into_values().filter(|ideal| !ideal.is_used).collect();
        unused.sort_by_key(|ideal| (ideal.name.line, ideal.name.text));
        match &mut unused[..] {
            [] => Err(end.error("the script ends without an `ideal`")),
            [Ideal { generators, side, rank, .. }] => Ok(Problem {
                generators: generators.take().unwrap_or_default(),
                side: *side,
                rank: *rank,
            }),
            [first, .., last] => Err(last.name.error(format_args!(
                "the ideal may be {} or {}; choose one with a statement like `twostd(I);`",
                quoted(first.name.text),
                quoted(last.name.text)
            ))),
        }
    }
}

fn basis_refusal(name: Token<'_>) -> crate::error::Error {
    name.error(format_args!("a basis can be used further only in Singular; {REMEDY}"))
}

/// Whether `token` is a command that computes a basis.
pub fn is_request(token: Token<'_>) -> bool {
    let two_sided = ["twostd", "std", "groebner", "letplaceGBasis", "liftstd", "gbzCertifiedStd"];
    two_sided.contains(&token.text) || matches!(token.text, "rightstd" | "gbzLeftStd")
}
