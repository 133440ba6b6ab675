//! The statements of a Singular script that define a free algebra and an ideal or module over it.
//!
//! Statements that cannot change these are passed over, with a note. Any other is refused, unless
//! the last basis has been asked for already.

use std::collections::{HashMap, HashSet};

use super::asides::{self, REMEDY, SETTINGS, refusal};
use super::base::Base;
use super::expansion::Terms;
use super::expression::{Dialect, Reader};
use super::ideals::{Ideals, Problem, is_request};
use super::ring::{Ring, check_weight_count};
use super::scalars::{IntVectors, Scalars};
use super::tokens::{Kind, Token, Tokens, quoted};
use super::vectors::{Symbols, commutators};
use super::{Presentation, domain, places};
use crate::coefficients::Domain;
use crate::control::{Options, Side};
use crate::error::{Error, Result};
use crate::polynomials::Polynomial;

/// Options that ask for what is done anyway, or for a protocol.
const IMPLIED_OPTIONS: [&str; 5] = ["redSB", "redTail", "redThrough", "prot", "mem"];
/// The types whose values are read.
const TYPES: [&str; 9] =
    ["def", "int", "bigint", "intvec", "number", "poly", "vector", "ideal", "module"];
/// The calls that are read as part of a value.
const CALLS: [&str; 9] =
    ["ideal", "module", "fetch", "imap", "bracket", "lieBracket", "var", "gen", "ncgen"];

struct Free<'a> {
    name: &'a str,
    ring: Ring,
    reader: Reader<'a>,
    /// The call that made it, if its ordering is one of words of equal length only.
    needs_graded_input: Option<Token<'a>>,
}

/// A name whose value was not computed.
struct Unknown<'a> {
    /// The part of its value that only Singular can compute.
    cause: Token<'a>,
    is_ideal: bool,
}

struct Script<'a> {
    tokens: Tokens<'a>,
    bytes: usize,
    last_request: usize,
    over: Option<Domain>,
    /// The type of each name that is not a ring's.
    types: HashMap<&'a str, &'a str>,
    rings: HashSet<&'a str>,
    unknown: HashMap<&'a str, Unknown<'a>>,
    /// The `int`s, until the reader takes them over.
    scalars: Scalars<'a>,
    int_vectors: IntVectors<'a>,
    base: Option<(&'a str, Base<'a>)>,
    free: Option<Free<'a>>,
    /// Whether the free algebra is the current ring.
    is_free: bool,
    ideals: Ideals<'a>,
    /// Those of the `qring`, once there is one, and the `degBound` at that time.
    relations: Option<(Vec<Terms>, usize)>,
    /// Singular's `degBound`; 0 is none.
    degree: usize,
    /// The plugin's setting `length`; likewise.
    length: usize,
    options: Options,
    notes: Vec<String>,
}

pub fn read(text: &str, over: Option<Domain>) -> Result<Presentation> {
    let (types, rings, unknown, scalars, int_vectors, base, free, is_free) = Default::default();
    let (ideals, relations, degree, length, options, notes) = Default::default();
    let (tokens, bytes) = (Tokens::new(text), text.len());
    let mut script = Script {
        tokens,
        bytes,
        last_request: last_request(tokens),
        over,
        types,
        rings,
        unknown,
        scalars,
        int_vectors,
        base,
        free,
        is_free,
        ideals,
        relations,
        degree,
        length,
        options,
        notes,
    };
    let end = script.statements()?;
    script.finish(end)
}

impl<'a> Script<'a> {
    /// Reads as far as it matters, and gives the token at which that ends.
    fn statements(&mut self) -> Result<Token<'a>> {
        while !matches!(self.tokens.next.text, "" | "$" | "quit" | "exit") {
            let (start, is_settled) = (self.tokens.next, self.is_settled());
            match self.statement().and_then(|()| self.end_statement()) {
                Err(_) if is_settled && !self.ideals.builds_on_basis => {
                    self.note(start, "the basis comes first, so the rest is not read");
                    return Ok(start);
                }
                outcome => outcome?,
            }
        }
        let end = self.tokens.take();
        if end.kind == Kind::Name {
            self.tokens.expect(';')?;
        }
        while self.tokens.eat(';') {}
        if self.tokens.next.kind != Kind::End {
            self.note(end, "what follows is not read");
        }
        Ok(end)
    }

    fn end_statement(&mut self) -> Result<()> {
        let token = self.tokens.next;
        self.tokens.expect(';').map_err(|error| match token.kind {
            Kind::Symbol(_) => Error::invalid(format!("{error}; if Singular reads this, {REMEDY}")),
            _ => error,
        })
    }

    /// Whether the last basis has been asked for, so that nothing can change the problem.
    fn is_settled(&self) -> bool {
        self.ideals.is_requested() && self.tokens.next.offset() > self.last_request
    }

    /// Whether the next name has a value here, or is sure to change nothing.
    fn is_known(&self, tokens: Tokens<'_>) -> bool {
        let name = tokens.next;
        self.is_read(name) || self.types.contains_key(name.text) || asides::is_pure(tokens)
    }

    /// Whether this is a ring, a variable, or a command that is read.
    fn is_read(&self, name: Token<'_>) -> bool {
        self.rings.contains(name.text)
            || self.is_variable(name.text)
            || CALLS.contains(&name.text)
            || is_request(name)
    }

    fn is_variable(&self, name: &str) -> bool {
        match (&self.free, &self.base) {
            (Some(free), _) => free.reader.is_variable(name),
            (None, Some((_, base))) => base.variables.iter().any(|x| x == name),
            (None, None) => false,
        }
    }

    fn statement(&mut self) -> Result<()> {
        let (head, second) = (self.tokens.next, self.tokens.second());
        let is_type = TYPES.contains(&head.text) || asides::TYPES.contains(&head.text);
        if head.is(';') {
            return Ok(());
        } else if is_type && second.kind == Kind::Name {
            return self.declaration();
        } else if self.is_assignment() {
            return self.assignment();
        }
        let command: fn(&mut Self, Token<'a>) -> Result<()> = match head.text {
            "LIB" => Self::library,
            "option" => Self::options,
            "attrib" => Self::attribute,
            "ring" => Self::ring,
            "qring" => Self::quotient_ring,
            "minpoly" => Self::minimal_polynomial,
            "degBound" => Self::degree_bound,
            "setring" => Self::set_ring,
            "kill" => Self::kill,
            "gbzSet" if self.setting() == "\"length\"" => Self::length_bound,
            _ if is_request(head) => return self.pass_over(),
            _ if self.rings.contains(head.text) && second.is('=') => {
                return Err(head.error("a ring cannot be assigned to"));
            }
            _ if head.kind == Kind::Name && !self.is_known(self.tokens) || head.is('<') => {
                return Err(refusal(head));
            }
            _ => {
                self.note(head, "the statement is not run");
                return self.pass_over();
            }
        };
        self.tokens.take();
        command(self, head)
    }

    fn note(&mut self, token: Token<'_>, remark: &str) {
        self.notes.push(format!("line {}: {}: {remark}", token.line, quoted(token.text)));
    }

    /// Passes over the rest of the statement. A call for a basis says which ideal is meant,
    /// wherever it stands.
    fn pass_over(&mut self) -> Result<()> {
        let mut tokens = self.tokens;
        asides::skip(&mut tokens, |tokens| {
            if !self.is_known(*tokens) {
                return Err(refusal(tokens.next));
            } else if !is_request(tokens.next) {
                return Ok(false);
            }
            self.require_argument(*tokens)?;
            let reader = current(&mut self.free, self.is_free, tokens.next)?;
            self.ideals.request(tokens, reader).map(|()| true)
        })?;
        self.tokens = tokens;
        Ok(())
    }

    /// What keeps an expression from being computed here, if anything does. It ends with its
    /// statement, or with the first argument that it lies in.
    fn obstacle(&self, mut tokens: Tokens<'a>, is_argument: bool) -> Option<Token<'a>> {
        let mut depth = 0;
        while !asides::is_end(tokens.next) && depth >= 0 {
            let (is_pure, name) = (asides::is_pure(tokens), tokens.take());
            depth += i32::from(name.is('(')) - i32::from(name.is(')'));
            if let Some(unknown) = self.unknown.get(name.text) {
                return Some(unknown.cause);
            } else if is_argument && depth == 0 && name.is(',') {
                break;
            }
            let is_call = tokens.next.is('(') || is_pure && !self.types.contains_key(name.text);
            if name.kind == Kind::Name && is_call && !self.is_read(name) {
                return Some(name);
            } else if name.kind == Kind::Name && tokens.next.is('[') {
                return Some(tokens.next);
            }
        }
        None
    }

    /// Fails unless the first argument of the next call can be computed here.
    fn require_argument(&self, mut tokens: Tokens<'a>) -> Result<()> {
        tokens.take();
        tokens.take();
        self.obstacle(tokens, true).map_or(Ok(()), |cause| Err(refusal(cause)))
    }

    /// Fails if the rest of the statement needs a name whose value was not computed.
    fn require_values(&self) -> Result<()> {
        let mut tokens = self.tokens;
        while !asides::is_end(tokens.next) {
            if let Some(unknown) = self.unknown.get(tokens.take().text) {
                return Err(refusal(unknown.cause));
            }
        }
        Ok(())
    }

    /// Reads a new name. As in Singular, it takes the place of any but a ring's or a variable's.
    fn new_name(&mut self) -> Result<Token<'a>> {
        let name = self.tokens.require(Kind::Name, "a name")?;
        if self.rings.contains(name.text) || self.is_variable(name.text) || is_request(name) {
            return Err(name.error(format_args!("the name {} is taken", quoted(name.text))));
        }
        self.types.remove(name.text);
        self.forget_value(name.text);
        Ok(name)
    }

    fn forget_value(&mut self, name: &str) {
        self.unknown.remove(name);
        self.int_vectors.remove(name);
        self.ideals.forget(name);
        scalars(&mut self.free, &mut self.scalars).0.remove(name);
        self.free.iter_mut().for_each(|free| drop(free.reader.defined.remove(name)));
    }

    fn library(&mut self, _: Token<'a>) -> Result<()> {
        let name = |tokens: &mut Tokens<'a>| tokens.require(Kind::Quoted, "a library").map(drop);
        if self.tokens.next.is('(') {
            self.tokens.parenthesized(name)
        } else {
            name(&mut self.tokens)
        }
    }

    fn kill(&mut self, _: Token<'a>) -> Result<()> {
        loop {
            let name = self.tokens.require(Kind::Name, "a name")?;
            if self.free.as_ref().is_some_and(|free| free.name == name.text) {
                return Err(name.error(format_args!("a file presents one algebra; {REMEDY}")));
            }
            self.types.remove(name.text);
            self.forget_value(name.text);
            if !self.tokens.eat(',') {
                return Ok(());
            }
        }
    }

    fn declaration(&mut self) -> Result<()> {
        let kind = self.tokens.take();
        let name = self.new_name()?;
        if kind.text == "def" && self.tokens.next.is('=') {
            match self.tokens.second().text {
                "freeAlgebra" | "makeLetterplaceRing" => return self.free_algebra(name, false),
                _ if is_request(self.tokens.second()) => {}
                _ if self.obstacle(self.tokens, false).is_some() => {}
                _ => {
                    return Err(
                        kind.error("write the type, such as `ideal`, in the place of `def`")
                    );
                }
            }
        }
        self.types.insert(name.text, kind.text);
        if asides::TYPES.contains(&kind.text) && self.tokens.next.is('[') {
            return self.pass_over_value(name, kind);
        } else if self.tokens.eat('=') {
            return self.define(name);
        }
        self.declare(kind, name)?;
        while self.tokens.eat(',') {
            let name = self.new_name()?;
            self.types.insert(name.text, kind.text);
            self.declare(kind, name)?;
        }
        Ok(())
    }

    /// Gives a name the value 0.
    fn declare(&mut self, kind: Token<'a>, name: Token<'a>) -> Result<()> {
        match kind.text {
            "int" | "bigint" => {
                scalars(&mut self.free, &mut self.scalars).0.insert(name.text, 0);
            }
            "number" | "poly" | "vector" => {
                current(&mut self.free, self.is_free, kind)?
                    .defined
                    .insert(name.text, Terms::new());
            }
            "ideal" | "module" => {
                current(&mut self.free, self.is_free, kind)?;
                self.ideals.declare(name, kind.text == "module");
            }
            _ => drop(self.unknown.insert(name.text, Unknown { cause: kind, is_ideal: false })),
        }
        Ok(())
    }

    /// Whether the statement is `x = …` or `x[…] = …` for a declared name or a setting.
    fn is_assignment(&self) -> bool {
        let mut tokens = self.tokens;
        let name = tokens.take().text;
        if tokens.next.is('[') {
            while !asides::is_end(tokens.next) && !tokens.take().is(']') {}
        }
        let is_name = self.types.contains_key(name) || SETTINGS.contains(&name);
        is_name && tokens.next.is('=') && !tokens.second().is('=')
    }

    fn assignment(&mut self) -> Result<()> {
        let name = self.tokens.take();
        if !self.types.contains_key(name.text) {
            self.tokens.expect('=')?;
            return self.pass_over();
        } else if self.tokens.eat('=') {
            return self.define(name);
        }
        let earlier = self.unknown.get(name.text).map(|unknown| unknown.cause);
        match earlier.or_else(|| self.obstacle(self.tokens, false)) {
            None if self.ideals.contains(name.text) => {
                let reader = current(&mut self.free, self.is_free, name)?;
                self.ideals.define_entry(name, &mut self.tokens, reader)
            }
            cause => self.pass_over_value(name, cause.unwrap_or(name)),
        }
    }

    /// Passes over the indices of a name and its value, which is then unknown for this cause.
    fn pass_over_value(&mut self, name: Token<'a>, cause: Token<'a>) -> Result<()> {
        self.pass_over()?;
        if self.tokens.eat('=') {
            self.pass_over()?;
        }
        self.forget_value(name.text);
        let is_ideal = matches!(self.types[name.text], "ideal" | "module" | "def")
            && !SETTINGS.contains(&cause.text);
        self.unknown.insert(name.text, Unknown { cause, is_ideal });
        Ok(())
    }

    /// Reads the value of `name`.
    fn define(&mut self, name: Token<'a>) -> Result<()> {
        let (kind, start) = (self.types[name.text], self.tokens.next);
        let is_ideal = matches!(kind, "ideal" | "module" | "def");
        if is_request(start) && is_ideal {
            self.require_argument(self.tokens)?;
        } else if let Some(cause) = self.obstacle(self.tokens, false) {
            return self.pass_over_value(name, cause);
        } else if asides::TYPES.contains(&kind) {
            return self.pass_over_value(name, name);
        }
        self.unknown.remove(name.text);
        let scalars = scalars(&mut self.free, &mut self.scalars);
        match kind {
            "int" | "bigint" => {
                let value = scalars.sum(&mut self.tokens)?;
                scalars.0.insert(name.text, value);
            }
            "intvec" => {
                let value = scalars.list(&mut self.tokens, &self.int_vectors)?;
                start.blame(check_weight_count(self.int_vectors.len(), value.len()))?;
                self.int_vectors.insert(name.text, value);
            }
            "number" | "poly" | "vector" => {
                let reader = current(&mut self.free, self.is_free, name)?;
                let entries = self.ideals.entries(kind == "vector", &mut self.tokens, reader)?;
                let [value] = entries.try_into().map_err(|_| start.error("expected one value"))?;
                let value = start.blame(reader.expansion.collect(value))?;
                reader.defined.insert(name.text, value);
            }
            _ => {
                let is_module =
                    kind == "module" || kind == "def" && self.ideals.is_module(name.text);
                let reader = current(&mut self.free, self.is_free, name)?;
                self.ideals.define(name, is_module, &mut self.tokens, reader)?;
            }
        }
        Ok(())
    }

    fn ring(&mut self, _: Token<'a>) -> Result<()> {
        let name = self.new_name()?;
        if matches!(self.tokens.second().text, "freeAlgebra" | "makeLetterplaceRing") {
            return self.free_algebra(name, true);
        } else if self.base.is_some() {
            return Err(name.error(format_args!(
                "this is a second ring, and a file presents one algebra; {REMEDY}"
            )));
        }
        self.tokens.expect('=')?;
        self.require_values()?;
        let (first, second) = (self.tokens.next, self.tokens.second());
        if first.kind == Kind::Name && second.is('(') && !matches!(first.text, "GF" | "QQ") {
            return Err(refusal(first));
        }
        let mut base = Base::read(&mut self.tokens, &self.scalars, &self.int_vectors)?;
        base.domain = self.over.clone().unwrap_or(base.domain);
        self.rings.insert(name.text);
        self.base = Some((name.text, base));
        Ok(())
    }

    fn minimal_polynomial(&mut self, head: Token<'a>) -> Result<()> {
        self.require_values()?;
        let (Some((_, base)), None) = (&mut self.base, &self.free) else {
            return Err(head.error("`minpoly` belongs between the `ring` and its `freeAlgebra`"));
        };
        self.tokens.expect('=')?;
        if self.over.is_none() {
            base.domain =
                domain::modulo(&base.domain, &mut self.tokens, self.scalars.clone(), self.bytes)?;
            return Ok(());
        }
        self.note(head, "other coefficients were asked for, so this is not applied");
        while !asides::is_end(self.tokens.next) {
            self.tokens.take();
        }
        Ok(())
    }

    /// Reads `= freeAlgebra(r,d,ncgens)` or `= makeLetterplaceRing(d,variant)`.
    fn free_algebra(&mut self, name: Token<'a>, becomes_current: bool) -> Result<()> {
        self.tokens.expect('=')?;
        self.require_values()?;
        let call = self.tokens.take();
        let is_old = call.text != "freeAlgebra";
        let (Some((base_name, base)), None) = (&self.base, &self.free) else {
            return Err(call.error(match self.base {
                Some(_) => {
                    format!("this is a second free algebra, and a file presents one; {REMEDY}")
                }
                None => "a `ring` must come before this".into(),
            }));
        };
        let (bound, last) = self.tokens.parenthesized(|tokens| {
            if !is_old {
                let ring = tokens.take();
                if ![*base_name, "basering"].contains(&ring.text) {
                    return Err(ring.unexpected("the name of a ring"));
                }
                tokens.expect(',')?;
            }
            let bound = self.scalars.natural(tokens, "the bound")?;
            Ok((bound, tokens.eat(',').then(|| self.scalars.sum(tokens)).transpose()?))
        })?;
        let has_places = is_old && places::are_used(self.tokens, &base.variables);
        let ring = match last {
            Some(..0) if !is_old => return Err(call.error("the number of `ncgen` is negative")),
            _ if !is_old => base.free(call, last.unwrap_or(0) as usize)?,
            Some(1 | 2) => base.by_places()?,
            // Where places were written, the default was one of the variants, and not always the same.
            _ if has_places && base.by_places()?.variables != base.variables => {
                return Err(call.error(
                    "versions of Singular differ in this ordering; write `Dp`, or the variant 2",
                ));
            }
            Some(0) => base.degree_left()?,
            _ if has_places => base.degree_left()?,
            _ => base.free(call, 0)?,
        };
        let algebra = call.blame(ring.free_algebra())?;
        let mut reader = Reader::new(&algebra, Dialect::Singular, self.bytes);
        reader.scalars = std::mem::take(&mut self.scalars);
        reader.numbered = base.variables.clone();
        reader.symbols = Some(Symbols::after(&algebra, ring.ncgens));
        reader.place = has_places.then_some(0);
        let needs_graded_input = (is_old && last == Some(1)).then_some(call);
        self.rings.insert(name.text);
        self.free = Some(Free { name: name.text, ring, reader, needs_graded_input });
        (self.is_free, self.options.bound) = (becomes_current, Some(bound));
        Ok(())
    }

    /// The quotient takes the place of the free algebra, whose objects must then be fetched.
    fn quotient_ring(&mut self, _: Token<'a>) -> Result<()> {
        let name = self.new_name()?;
        if self.relations.is_some() {
            return Err(name.error(format_args!(
                "this is a second quotient ring, and a file presents one; {REMEDY}"
            )));
        }
        self.tokens.expect('=')?;
        self.obstacle(self.tokens, false).map_or(Ok(()), |cause| Err(refusal(cause)))?;
        let old = self.free.as_ref().map_or("", |free| free.name);
        let reader = current(&mut self.free, self.is_free, name)?;
        self.relations = Some((self.ideals.relations(old, &mut self.tokens, reader)?, self.degree));
        self.types
            .retain(|_, kind| matches!(*kind, "int" | "bigint" | "intvec" | "string" | "link"));
        self.unknown.retain(|known, _| self.types.contains_key(known));
        self.rings.insert(name.text);
        self.free.iter_mut().for_each(|free| free.name = name.text);
        Ok(())
    }

    fn degree_bound(&mut self, head: Token<'a>) -> Result<()> {
        if !self.tokens.eat('=') {
            self.note(head, "the statement is not run");
            return Ok(());
        }
        self.require_values()?;
        let scalars = scalars(&mut self.free, &mut self.scalars);
        let degree = scalars.natural(&mut self.tokens, "the bound on the degree")?;
        if self.is_settled() {
            self.note(head, "the basis comes first, so this is not applied");
        } else {
            self.degree = degree;
        }
        Ok(())
    }

    /// The first argument of the next call.
    fn setting(&self) -> &str {
        let mut tokens = self.tokens;
        tokens.take();
        tokens.second().text
    }

    /// Reads `gbzSet("length", n)`.
    fn length_bound(&mut self, head: Token<'a>) -> Result<()> {
        self.require_values()?;
        let scalars = scalars(&mut self.free, &mut self.scalars);
        let length = self.tokens.parenthesized(|tokens| {
            tokens.take();
            tokens.expect(',')?;
            scalars.natural(tokens, "the bound")
        })?;
        if self.is_settled() {
            self.note(head, "the basis comes first, so this is not applied");
        } else {
            self.length = length;
        }
        Ok(())
    }

    fn set_ring(&mut self, _: Token<'a>) -> Result<()> {
        let name = match self.tokens.next.is('(') {
            true => self.tokens.parenthesized(|tokens| Ok(tokens.take()))?,
            false => self.tokens.take(),
        };
        self.is_free = self.free.as_ref().is_some_and(|free| free.name == name.text);
        match self.unknown.get(name.text) {
            Some(unknown) => Err(refusal(unknown.cause)),
            None if self.is_free || self.base.as_ref().is_some_and(|base| base.0 == name.text) => {
                Ok(())
            }
            None if self.rings.contains(name.text) => {
                Err(name.error(format_args!("the quotient ring has taken its place; {REMEDY}")))
            }
            None => Err(name.unexpected("the name of a ring")),
        }
    }

    fn options(&mut self, _: Token<'a>) -> Result<()> {
        let mut names = Vec::new();
        self.tokens.parenthesized(|tokens| match tokens.next.is(')') {
            true => Ok(()),
            false => {
                tokens.separated(|t| t.require(Kind::Name, "an option").map(|o| names.push(o)))
            }
        })?;
        let is_late = self.is_settled();
        for name in names {
            match name.text {
                "intStrategy" | "nointStrategy" | "none" if !is_late => {
                    self.options.primitive = name.text == "intStrategy"
                }
                implied if IMPLIED_OPTIONS.contains(&implied) => {}
                _ => self.note(name, "the option is not applied"),
            }
        }
        Ok(())
    }

    fn attribute(&mut self, head: Token<'a>) -> Result<()> {
        if self.unknown.contains_key(self.tokens.second().text) {
            return self.pass_over();
        }
        let reader = current(&mut self.free, self.is_free, head)?;
        self.tokens.parenthesized(|tokens| {
            let name = tokens.require(Kind::Name, "the name of an ideal")?;
            self.ideals.attribute(name, tokens, reader)
        })
    }

    fn finish(mut self, end: Token<'_>) -> Result<Presentation> {
        // Without a request, an ideal that was not computed might be the one meant.
        let doubts = self.unknown.values().filter(|unknown| unknown.is_ideal);
        let doubt =
            doubts.map(|unknown| unknown.cause).min_by_key(|cause| (cause.line, cause.text));
        if let Some(cause) = doubt.filter(|_| !self.ideals.is_requested()) {
            return Err(refusal(cause));
        }
        let Some(Free { mut ring, reader, needs_graded_input, .. }) = self.free else {
            self.base.map(|(_, base)| base.free(end, 0)).transpose()?;
            return Err(end.error("the script ends without a `freeAlgebra`"));
        };
        let (Problem { generators, side, rank }, relations) = match self.relations {
            // The only basis that it asks for is that of the relations.
            Some((generators, degree)) if self.ideals.is_empty() => {
                self.degree = degree;
                (Problem { generators, ..Problem::default() }, Vec::new())
            }
            relations => (self.ideals.presented(end)?, relations.unwrap_or_default().0),
        };
        let symbols = reader.symbols.expect("a script may have vectors");
        let free = end.blame(symbols.bimodule(&mut ring, &generators, rank, side))?;
        let elements = |list: Vec<Terms>| {
            end.blame(
                list.into_iter().map(|f| symbols.element(&free, f)).collect::<Result<Vec<_>>>(),
            )
        };
        let algebra = end.blame(free.quotient(&elements(relations)?))?;
        let mut generators = elements(generators)?;
        if let Some(call) = needs_graded_input
            && !generators.iter().chain(algebra.relations()).all(Polynomial::is_homogeneous)
        {
            return Err(call.error("the variant 1 is for homogeneous input; take the variant 2"));
        }

        // The `gen` of a plain vector is a letter here, and none in Singular.
        let extra = usize::from(algebra.names().generator_end.is_some());
        if extra > 0 && side == Side::Both {
            generators.extend(end.blame(commutators(&algebra))?);
        }
        let options = &mut self.options;
        (options.side, options.free_module) = (side, extra > 0 && side != Side::Both);
        match ring.degrees() {
            _ if self.degree == 0 => {}
            None => options.bound = options.bound.min(Some(self.degree)),
            Some(degrees) if algebra.ordering().weights().is_empty() => {
                let length = self.degree.checked_div(degrees[0] as usize);
                options.degree_bound = length.map(|length| length + extra);
            }
            Some(_) => options.degree_bound = Some(self.degree),
        }
        let length = if self.length > 0 { self.length } else { usize::MAX };
        options.bound = options.bound.map(|bound| bound.min(length) + extra);
        Ok(Presentation { algebra, generators, options: self.options, notes: self.notes, ring })
    }
}

/// The offset of the last token that may ask for a basis or make a quotient ring.
fn last_request(mut tokens: Tokens<'_>) -> usize {
    let all = std::iter::from_fn(|| Some(tokens.take()).filter(|token| token.kind != Kind::End));
    let asks = |token: &Token<'_>| is_request(*token) || matches!(token.text, "qring" | "execute");
    all.filter(asks).last().map_or(0, |token| token.offset())
}

fn scalars<'s, 'a>(
    free: &'s mut Option<Free<'a>>,
    before: &'s mut Scalars<'a>,
) -> &'s mut Scalars<'a> {
    free.as_mut().map_or(before, |free| &mut free.reader.scalars)
}

/// The reader for the free algebra, which `token` needs to be the current ring.
fn current<'s, 'a>(
    free: &'s mut Option<Free<'a>>,
    is_free: bool,
    token: Token<'_>,
) -> Result<&'s mut Reader<'a>> {
    let fix = match free {
        Some(Free { reader, .. }) if is_free => return Ok(reader),
        Some(Free { name, .. }) => format!("`setring {name};`"),
        None => "`ring R = freeAlgebra(r, bound);`".into(),
    };
    Err(token.error(format_args!("the current ring is not a free algebra; put {fix} before this")))
}
