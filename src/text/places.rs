//! The notation of Singular before 4.1.2, in which the word `x*y` is `x(1)*y(2)`.
//!
//! Those variables commute, so a product means the word that it spells only if its places run 1,
//! 2, 3, …. Any other is refused.

use super::expansion::Terms;
use super::names::family;
use super::scalars::Scalars;
use super::tokens::{Kind, Tokens};
use crate::error::Result;

/// Whether the first variable that the rest of a script mentions has a place.
pub fn are_used(mut tokens: Tokens<'_>, variables: &[String]) -> bool {
    let indices = |name: &String| name.matches('(').count();
    let stems: std::collections::HashMap<_, _> =
        variables.iter().filter_map(|x| Some((x.split('(').next()?, indices(x)))).collect();
    while tokens.next.kind != Kind::End {
        let Some(&own) = stems.get(tokens.take().text) else { continue };
        let (mut groups, mut depth) = (0, 0);
        while tokens.next.kind != Kind::End && (depth > 0 || tokens.next.is('(')) {
            let token = tokens.take();
            groups += usize::from(depth == 0);
            depth += i32::from(token.is('(')) - i32::from(token.is(')'));
        }
        return groups > own;
    }
    false
}

/// How many letters there are after `before` and then `f`; too many for any place if its words
/// differ in length.
pub fn after(before: usize, f: &Terms) -> usize {
    let length = f.first().map_or(0, |(_, word)| word.len());
    let is_even = f.iter().all(|(_, word)| word.len() == length);
    if is_even { before.saturating_add(length) } else { usize::MAX }
}

/// Reads a variable that follows `before` letters, and gives its name without the place.
pub fn variable(tokens: &mut Tokens<'_>, scalars: &Scalars<'_>, before: usize) -> Result<String> {
    let (start, place) = (tokens.next, format!("({})", before.saturating_add(1)));
    let name = match &family(tokens, scalars)?[..] {
        [name] => name.strip_suffix(&place).map(String::from),
        _ => None,
    };
    name.ok_or_else(|| start.error("the places in a word must run 1, 2, 3, …, as in `x(1)*y(2)`"))
}
