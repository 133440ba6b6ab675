//! The statements that declare, assign and kill names.

use super::{Script, Unknown, current, scalars};
use crate::error::Result;
use crate::text::asides::{self, REMEDY, SETTINGS};
use crate::text::expansion::Terms;
use crate::text::ideals::is_request;
use crate::text::ring::check_weight_count;
use crate::text::tokens::{Kind, Token, Tokens, quoted};

impl<'a> Script<'a> {
    /// Reads a new name. As in Singular, it takes the place of any but a ring's or a variable's.
    pub(super) fn new_name(&mut self) -> Result<Token<'a>> {
        let name = self.tokens.require(Kind::Name, "a name")?;
        if self.rings.contains(name.text) || self.is_variable(name.text) || is_request(name) {
            return Err(name.error(format_args!("the name {} is taken", quoted(name.text))));
        }
        self.types.remove(name.text);
        self.forget_value(name.text);
        Ok(name)
    }

    pub(super) fn forget_value(&mut self, name: &str) {
        self.unknown.remove(name);
        self.int_vectors.remove(name);
        self.ideals.forget(name);
        scalars(&mut self.free, &mut self.scalars).0.remove(name);
        self.free.iter_mut().for_each(|free| drop(free.reader.defined.remove(name)));
    }

    pub(super) fn library(&mut self, _: Token<'a>) -> Result<()> {
        let name = |tokens: &mut Tokens<'a>| tokens.require(Kind::Quoted, "a library").map(drop);
        if self.tokens.next.is('(') {
            self.tokens.parenthesized(name)
        } else {
            name(&mut self.tokens)
        }
    }

    pub(super) fn kill(&mut self, _: Token<'a>) -> Result<()> {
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

    pub(super) fn declaration(&mut self) -> Result<()> {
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
    pub(super) fn declare(&mut self, kind: Token<'a>, name: Token<'a>) -> Result<()> {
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
    pub(super) fn is_assignment(&self) -> bool {
        let mut tokens = self.tokens;
        let name = tokens.take().text;
        if tokens.next.is('[') {
            while !asides::is_end(tokens.next) && !tokens.take().is(']') {}
        }
        let is_name = self.types.contains_key(name) || SETTINGS.contains(&name);
        is_name && tokens.next.is('=') && !tokens.second().is('=')
    }

    pub(super) fn assignment(&mut self) -> Result<()> {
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
    pub(super) fn pass_over_value(&mut self, name: Token<'a>, cause: Token<'a>) -> Result<()> {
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
    pub(super) fn define(&mut self, name: Token<'a>) -> Result<()> {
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
}
