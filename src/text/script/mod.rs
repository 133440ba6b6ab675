//! The statements of a Singular script that define a free algebra and an ideal or module over it.
//!
//! Statements that cannot change these are passed over, with a note. Any other is refused, unless
//! the last basis has been asked for already.

mod declarations;
mod rings;

use std::collections::{HashMap, HashSet};

use super::Presentation;
use super::asides::{self, REMEDY, refusal};
use super::base::Base;
use super::expansion::Terms;
use super::expression::Reader;
use super::ideals::{Ideals, Problem, is_request};
use super::ring::Ring;
use super::scalars::{IntVectors, Scalars};
use super::tokens::{Kind, Token, Tokens, quoted};
use super::vectors::commutators;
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
