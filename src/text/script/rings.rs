//! The statements that make and choose rings, and set their bounds.

use super::{Free, Script, current, scalars};
use crate::error::Result;
use crate::text::asides::{self, REMEDY, refusal};
use crate::text::base::Base;
use crate::text::expression::{Dialect, Reader};
use crate::text::tokens::{Kind, Token};
use crate::text::vectors::Symbols;
use crate::text::{domain, places};

impl<'a> Script<'a> {
    pub(super) fn ring(&mut self, _: Token<'a>) -> Result<()> {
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

    pub(super) fn minimal_polynomial(&mut self, head: Token<'a>) -> Result<()> {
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
    pub(super) fn free_algebra(&mut self, name: Token<'a>, becomes_current: bool) -> Result<()> {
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
    pub(super) fn quotient_ring(&mut self, _: Token<'a>) -> Result<()> {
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

    pub(super) fn degree_bound(&mut self, head: Token<'a>) -> Result<()> {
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
    pub(super) fn setting(&self) -> &str {
        let mut tokens = self.tokens;
        tokens.take();
        tokens.second().text
    }

    /// Reads `gbzSet("length", n)`.
    pub(super) fn length_bound(&mut self, head: Token<'a>) -> Result<()> {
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

    pub(super) fn set_ring(&mut self, _: Token<'a>) -> Result<()> {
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
}
