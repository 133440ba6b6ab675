//! The names of letters, such as `x`, `y(2)` and `ncgen(1)`.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use super::scalars::Scalars;
use super::tokens::{Kind, Tokens, quoted};
use crate::coefficients::Domain;
use crate::error::{Error, Result};
use crate::polynomials::Algebra;
use crate::words::{Letter, MAX_LETTERS};

/// The stem of the names of variables that were given none.
const VARIABLE: &str = "x";
/// The stem of the names of bimodule generators.
const GENERATOR: &str = "ncgen";
/// The most bytes in a name, which a range repeats.
const MAX_NAME: usize = 256;

impl Algebra {
    /// The name of a letter. Variables that were given none are `x(1)`, `x(2)`, …, and the
    /// generators of the bimodule are `ncgen(1)`, `ncgen(2)`, ….
    pub fn name(&self, letter: Letter) -> Cow<'_, str> {
        let x = usize::from(letter);
        match (self.names().list.get(x), x.checked_sub(self.variables())) {
            (Some(name), _) => name.into(),
            (None, None) => format!("{VARIABLE}({})", x + 1).into(),
            (None, Some(i)) => format!("{GENERATOR}({})", i + 1).into(),
        }
    }

    /// This algebra with names for its variables, none of which is a parameter's.
    pub(super) fn with_distinct_names(self, names: Vec<String>) -> Result<Self> {
        let named = self.with_names(names);
        match named.parameters().iter().find(|name| named.letter(name).is_some()) {
            Some(name) => {
                Err(Error::invalid(format!("{} is both a parameter and a variable", quoted(name))))
            }
            None => Ok(named),
        }
    }

    pub(super) fn parameters(&self) -> &[String] {
        if let Domain::Extension(field) = self.domain() { field.parameters() } else { &[] }
    }

    /// The letter that has this name.
    pub(super) fn letter(&self, name: &str) -> Option<Letter> {
        let numbered = || {
            let (stem, index) = name.strip_suffix(')')?.split_once('(')?;
            let x = self.numbered(stem).nth(index.parse::<usize>().ok()?.checked_sub(1)?)?;
            Some(x as Letter)
        };
        self.names().letters.get(name).copied().or_else(numbered)
    }

    /// Whether some names are this one with indices.
    pub(super) fn has_stem(&self, stem: &str) -> bool {
        self.names().stems.contains(stem) || !self.numbered(stem).is_empty()
    }

    pub(super) fn is_stem_or_variable(&self, name: &str) -> bool {
        self.letter(name).is_some() || self.has_stem(name)
    }

    /// The letters that have this stem and a number for want of a name.
    fn numbered(&self, stem: &str) -> Range<usize> {
        match stem {
            VARIABLE if self.names().list.is_empty() => 0..self.variables(),
            GENERATOR => self.variables()..self.order().letters(),
            _ => 0..0,
        }
    }
}

/// Reads a name with its indices. Ranges make several: `x(1..2)(3)` is `x(1)(3)`, `x(2)(3)`.
pub fn family(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>) -> Result<Vec<String>> {
    let stem = tokens.require(Kind::Name, "a variable")?;
    let mut names = vec![stem.text.to_owned()];
    loop {
        if names[0].len() > MAX_NAME {
            return Err(stem.error(format_args!("a name is longer than {MAX_NAME} bytes")));
        }
        if !tokens.next.is('(') || tokens.next.starts_line {
            return Ok(names);
        }
        let (first, last) = tokens.parenthesized(|tokens| {
            let first = scalars.sum(tokens)?;
            Ok((first, if tokens.skip(Kind::Range) { scalars.sum(tokens)? } else { first }))
        })?;
        let steps = first.abs_diff(last);
        if (steps as usize + 1) * names.len() > MAX_LETTERS {
            return Err(stem.error(too_many()));
        }
        let index = |k: u32| first + if first < last { k as i32 } else { -(k as i32) };
        let indexed = |name| (0..=steps).map(move |k| format!("{name}({})", index(k)));
        names = names.iter().flat_map(indexed).collect();
    }
}

/// The variables of an algebra, while they are being declared.
#[derive(Default)]
pub struct Variables {
    pub names: Vec<String>,
    seen: HashSet<String>,
}

impl Variables {
    /// Reads one family of new variables.
    pub fn declare(&mut self, tokens: &mut Tokens<'_>, scalars: &Scalars<'_>) -> Result<()> {
        let stem = tokens.next;
        if stem.text == GENERATOR || scalars.0.contains_key(stem.text) {
            return Err(stem.error(format_args!("the name {} is taken", quoted(stem.text))));
        }
        for name in family(tokens, scalars)? {
            if !self.seen.insert(name.clone()) {
                return Err(stem.error(format_args!("{} is declared twice", quoted(&name))));
            }
            self.names.push(name);
        }
        if self.names.len() > MAX_LETTERS { Err(stem.error(too_many())) } else { Ok(()) }
    }
}

fn too_many() -> String {
    format!("there are more variables than the limit of {MAX_LETTERS}")
}
