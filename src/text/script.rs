//! The statements of a Singular script that define a free algebra and an ideal in it.
//!
//! Statements that only print are passed over, with a note. Any other might change the ideal, and
//! is refused.

use std::collections::HashSet;

use super::expansion::Terms;
use super::expression::{Dialect, Reader};
use super::ideals::{Ideals, is_request};
use super::ring::Ring;
use super::scalars::Scalars;
use super::tokens::{Kind, Token, Tokens, quoted};
use super::{Presentation, domain};
use crate::coefficients::Domain;
use crate::control::{Options, Side};
use crate::error::Result;

/// Commands whose call, as a statement, does nothing but print.
const PRINTING: [&str; 14] = [
    "print", "size", "lead", "deg", "reduce", "NF", "lift", "syz", "dim", "vdim", "kbase", "hilb",
    "basering", "timer",
];
/// Options that ask for what is done anyway, or for a protocol.
const IMPLIED_OPTIONS: [&str; 5] = ["redSB", "redTail", "redThrough", "prot", "mem"];

struct Script<'a> {
    tokens: Tokens<'a>,
    bytes: usize,
    over: Option<Domain>,
    /// All names that statements have defined.
    declared: HashSet<&'a str>,
    /// The `int`s, until `reader` takes them over.
    scalars: Scalars<'a>,
    ring: Option<(&'a str, Ring)>,
    free: Option<(&'a str, Reader<'a>)>,
    /// Whether the free algebra is the current ring.
    is_free: bool,
    ideals: Ideals<'a>,
    /// Those of the `qring`, once there is one.
    relations: Option<Vec<Terms>>,
    options: Options,
    notes: Vec<String>,
}

pub fn read(text: &str, over: Option<Domain>) -> Result<Presentation> {
    let (declared, scalars, ring, free, is_free, ideals, options, notes) = Default::default();
    let (tokens, bytes) = (Tokens::new(text), text.len());
    let mut script = Script {
        tokens,
        bytes,
        over,
        declared,
        scalars,
        ring,
        free,
        is_free,
        ideals,
        relations: None,
        options,
        notes,
    };
    while !matches!(script.tokens.next.text, "" | "$" | "quit" | "exit") {
        script.statement()?;
        script.tokens.expect(';')?;
    }
    script.finish()
}

impl<'a> Script<'a> {
    fn statement(&mut self) -> Result<()> {
        if self.tokens.next.is(';') {
            return Ok(());
        }
        let (head, second) = (self.tokens.next, self.tokens.second());
        if is_request(head) {
            let reader = current(&mut self.free, self.is_free, head)?;
            return self.ideals.request(&mut self.tokens, reader);
        }
        if self.declared.contains(head.text) && second.is('=') {
            return self.assignment();
        }
        let is_shown = head.kind == Kind::Quoted || self.declared.contains(head.text);
        if is_shown && second.is(';') || PRINTING.contains(&head.text) && !second.is('=') {
            return self.pass_over();
        }
        match self.tokens.require(Kind::Name, "a statement")?.text {
            "LIB" => self.tokens.require(Kind::Quoted, "the name of a library").map(drop),
            "option" => self.options(),
            "attrib" => self.attribute(),
            "ring" | "def" | "int" | "number" | "poly" | "ideal" => self.declaration(head),
            "qring" => self.quotient_ring(),
            "minpoly" => self.minimal_polynomial(head),
            "degBound" => self.degree_bound(head),
            "setring" => self.set_ring(),
            other => Err(head.error(format_args!(
                "{} is not supported here; a script that needs it must run in Singular",
                quoted(other)
            ))),
        }
    }

    /// Notes a new name.
    fn claim(&mut self, name: Token<'a>) -> Result<()> {
        let is_variable = match (&self.free, &self.ring) {
            (Some((_, reader)), _) => reader.is_variable(name.text),
            (None, Some((_, ring))) => ring.variables.iter().any(|x| x == name.text),
            (None, None) => false,
        };
        if !self.declared.insert(name.text) || is_variable || is_request(name) {
            return Err(name.error(format_args!("the name {} is taken", quoted(name.text))));
        }
        Ok(())
    }

    fn declaration(&mut self, kind: Token<'a>) -> Result<()> {
        let name = self.tokens.require(Kind::Name, "a name")?;
        self.claim(name)?;
        if kind.text == "ideal" && self.tokens.next.is(';') {
            current(&mut self.free, self.is_free, kind)?;
            self.ideals.declare(name);
            return Ok(());
        }
        self.tokens.expect('=')?;
        match (kind.text, self.tokens.next.text) {
            ("ring" | "def", "freeAlgebra") => self.free_algebra(name, kind.text == "ring"),
            ("def", _) if !is_request(self.tokens.next) => {
                Err(kind.error("write the type, such as `ideal`, in the place of `def`"))
            }
            ("ring", _) => self.ring(name),
            (kind, _) => self.define(kind, name),
        }
    }

    fn assignment(&mut self) -> Result<()> {
        let name = self.tokens.take();
        self.tokens.take();
        if scalars(&mut self.free, &mut self.scalars).0.contains_key(name.text) {
            self.define("int", name)
        } else if self.free.as_ref().is_some_and(|free| free.1.defined.contains_key(name.text)) {
            self.define("poly", name)
        } else if self.ideals.contains(name.text) {
            self.define("ideal", name)
        } else {
            Err(name.error("a ring cannot be assigned to"))
        }
    }

    /// Reads the value of `name`.
    fn define(&mut self, kind: &str, name: Token<'a>) -> Result<()> {
        if kind == "int" {
            let scalars = scalars(&mut self.free, &mut self.scalars);
            let value = scalars.sum(&mut self.tokens)?;
            scalars.0.insert(name.text, value);
            return Ok(());
        }
        let reader = current(&mut self.free, self.is_free, name)?;
        if matches!(kind, "ideal" | "def") {
            return self.ideals.define(name, &mut self.tokens, reader);
        }
        let value = reader.collected_sum(&mut self.tokens)?;
        reader.defined.insert(name.text, value);
        Ok(())
    }

    fn ring(&mut self, name: Token<'a>) -> Result<()> {
        if self.ring.is_some() {
            return Err(name.error("this is a second ring; a file presents one algebra"));
        }
        let mut ring = Ring::read(&mut self.tokens, &self.scalars)?;
        ring.domain = self.over.clone().unwrap_or(ring.domain);
        self.ring = Some((name.text, ring));
        Ok(())
    }

    fn minimal_polynomial(&mut self, head: Token<'_>) -> Result<()> {
        let (Some((_, ring)), None) = (&mut self.ring, &self.free) else {
            return Err(head.error("`minpoly` belongs between the `ring` and its `freeAlgebra`"));
        };
        self.tokens.expect('=')?;
        if self.over.is_none() {
            ring.domain =
                domain::modulo(&ring.domain, &mut self.tokens, self.scalars.clone(), self.bytes)?;
            return Ok(());
        }
        self.notes.push(note(head, "other coefficients were asked for, so this is not applied"));
        while !matches!(self.tokens.next.kind, Kind::Symbol(';') | Kind::End) {
            self.tokens.take();
        }
        Ok(())
    }

    fn free_algebra(&mut self, name: Token<'a>, becomes_current: bool) -> Result<()> {
        let call = self.tokens.take();
        if self.free.is_some() {
            return Err(call.error("this is a second free algebra; a file presents one"));
        }
        let (ring, bound) = self.tokens.parenthesized(|tokens| {
            let base = tokens.take();
            let is_base = |ring: &&(&str, Ring)| [ring.0, "basering"].contains(&base.text);
            let ring = self.ring.as_ref().filter(is_base);
            let (_, ring) = ring.ok_or_else(|| base.unexpected("the name of a ring"))?;
            tokens.expect(',')?;
            let bound = self.scalars.natural(tokens, "the bound")?;
            if tokens.eat(',') {
                self.scalars.natural(tokens, "the number of `ncgen`")?;
            }
            Ok((ring, bound))
        })?;
        let algebra = call.blame(ring.free_algebra())?;
        let mut reader = Reader::new(&algebra, Dialect::Singular, self.bytes);
        reader.scalars = std::mem::take(&mut self.scalars);
        (self.free, self.is_free) = (Some((name.text, reader)), becomes_current);
        self.options.bound = Some(bound);
        Ok(())
    }

    /// The quotient takes the place of the free algebra, whose objects are out of reach from then on.
    fn quotient_ring(&mut self) -> Result<()> {
        let name = self.tokens.require(Kind::Name, "a name")?;
        if self.relations.is_some() {
            return Err(name.error("this is a second quotient ring; a file presents one"));
        }
        self.claim(name)?;
        self.tokens.expect('=')?;
        let reader = current(&mut self.free, self.is_free, name)?;
        self.relations = Some(self.ideals.relations(&mut self.tokens, reader)?);
        reader.defined.clear();
        let rings = [self.ring.as_ref().map_or("", |ring| ring.0), name.text];
        self.declared.retain(|known| rings.contains(known) || reader.scalars.0.contains_key(known));
        self.free.iter_mut().for_each(|free| free.0 = name.text);
        Ok(())
    }

    /// As in Singular, 0 is no bound.
    fn degree_bound(&mut self, head: Token<'_>) -> Result<()> {
        self.tokens.expect('=')?;
        let scalars = scalars(&mut self.free, &mut self.scalars);
        let degree = scalars.natural(&mut self.tokens, "the bound on the degree")?;
        if self.ideals.is_requested() {
            self.notes.push(note(head, "the basis comes first, so this is not applied"));
        } else {
            self.options.degree_bound = Some(degree).filter(|&degree| degree > 0);
        }
        Ok(())
    }

    fn set_ring(&mut self) -> Result<()> {
        let name = match self.tokens.next.is('(') {
            true => self.tokens.parenthesized(|tokens| Ok(tokens.take()))?,
            false => self.tokens.take(),
        };
        self.is_free = self.free.as_ref().is_some_and(|free| free.0 == name.text);
        if !self.is_free && self.ring.as_ref().is_none_or(|ring| ring.0 != name.text) {
            return Err(name.unexpected("the name of a ring"));
        }
        Ok(())
    }

    fn options(&mut self) -> Result<()> {
        let option = |tokens: &mut Tokens<'a>| {
            let name = tokens.require(Kind::Name, "an option")?;
            match name.text {
                "intStrategy" | "nointStrategy" => {
                    self.options.primitive = name.text == "intStrategy"
                }
                implied if IMPLIED_OPTIONS.contains(&implied) => {}
                _ => self.notes.push(note(name, "the option is not applied")),
            }
            Ok(())
        };
        self.tokens.parenthesized(|tokens| tokens.separated(option))
    }

    /// Reads the side of an ideal, or what a script says of a basis that it holds. The basis is
    /// computed anew all the same.
    fn attribute(&mut self) -> Result<()> {
        self.tokens.parenthesized(|tokens| {
            let name = tokens.require(Kind::Name, "the name of an ideal")?;
            tokens.expect(',')?;
            let key = tokens.take();
            if !matches!(key.text, "\"isSB\"" | "\"isComplete\"" | "\"side\"") {
                return Err(key.unexpected("\"isSB\", \"isComplete\" or \"side\""));
            }
            if !tokens.eat(',') {
                return Ok(());
            }
            if key.text != "\"side\"" {
                return tokens.require(Kind::Number, "0 or 1").map(drop);
            }
            let value = tokens.take();
            let side = match value.text {
                "\"both\"" => Side::Both,
                "\"left\"" => Side::Left,
                "\"right\"" => Side::Right,
                _ => return Err(value.unexpected("\"left\", \"right\" or \"both\"")),
            };
            self.ideals.set_side(name, side)
        })
    }

    fn pass_over(&mut self) -> Result<()> {
        self.notes.push(note(self.tokens.next, "the statement is not run"));
        self.tokens.take();
        let mut depth = usize::from(self.tokens.eat('('));
        while depth > 0 {
            let token = self.tokens.next;
            match token.kind {
                // Such a call says which ideal is meant, wherever it stands.
                _ if is_request(token) => {
                    let reader = current(&mut self.free, self.is_free, token)?;
                    self.ideals.request(&mut self.tokens, reader)?;
                    continue;
                }
                Kind::Symbol(';') | Kind::End | Kind::Malformed(_) => {
                    return Err(token.unexpected("`)`"));
                }
                Kind::Symbol('(') => depth += 1,
                Kind::Symbol(')') => depth -= 1,
                _ => {}
            }
            self.tokens.take();
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Presentation> {
        let end = self.tokens.take();
        if end.kind == Kind::Name {
            self.tokens.expect(';')?;
        }
        if self.tokens.next.kind != Kind::End {
            self.notes.push(note(end, "what follows is not read"));
        }
        let (Some((_, ring)), Some((_, reader))) = (self.ring, self.free) else {
            return Err(end.error("the script ends without a `freeAlgebra`"));
        };
        let free = reader.expansion.algebra;
        let polynomials = |list: Vec<Terms>| -> Result<Vec<_>> {
            list.into_iter().map(|f| free.polynomial(f)).collect()
        };
        let (generators, side) = self.ideals.presented(end)?;
        let algebra = free.quotient(&polynomials(self.relations.unwrap_or_default())?)?;
        let generators = polynomials(generators)?;
        self.options.side = side;
        Ok(Presentation { algebra, generators, options: self.options, notes: self.notes, ring })
    }
}

fn note(token: Token<'_>, remark: &str) -> String {
    format!("line {}: {}: {remark}", token.line, quoted(token.text))
}

fn scalars<'s, 'a>(
    free: &'s mut Option<(&str, Reader<'a>)>,
    before: &'s mut Scalars<'a>,
) -> &'s mut Scalars<'a> {
    free.as_mut().map_or(before, |(_, reader)| &mut reader.scalars)
}

/// The reader for the free algebra, which `token` needs to be the current ring.
fn current<'s, 'a>(
    free: &'s mut Option<(&str, Reader<'a>)>,
    is_free: bool,
    token: Token<'_>,
) -> Result<&'s mut Reader<'a>> {
    let fix = match free {
        Some((_, reader)) if is_free => return Ok(reader),
        Some((name, _)) => format!("`setring {name};`"),
        None => "`ring R = freeAlgebra(r, bound);`".into(),
    };
    Err(token.error(format_args!("the current ring is not a free algebra; put {fix} before this")))
}
