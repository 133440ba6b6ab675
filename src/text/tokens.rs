//! The tokens of a text, and errors that point at them.

use std::fmt::Display;

use crate::error::{Error, Result};

/// The deepest nesting of parentheses. The stack grows for it, since a host's may be small.
const MAX_NESTING: usize = 256;

pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Name,
    /// Decimal digits.
    Number,
    /// Raised digits, as in `x²`.
    Superscript,
    Quoted,
    /// `..`
    Range,
    /// Any other character. Typographic forms and `**` stand for their plain ones.
    Symbol(char),
    /// No token, for this reason.
    Malformed(&'static str),
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    /// Whether the token before it is on an earlier line.
    pub starts_line: bool,
    /// The kind of the token before it.
    pub previous: Kind,
    /// The text that precedes it.
    before: &'a str,
}

impl Token<'_> {
    pub fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    /// The number of bytes before it.
    pub fn offset(&self) -> usize {
        self.before.len()
    }

    /// An error at this token.
    pub fn error(&self, cause: impl Display) -> Error {
        Error::invalid(format!("{}: {cause}", self.place()))
    }

    /// Places the error of a lower layer at this token.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| Error::new(error.kind(), format!("{}: {error}", self.place())))
    }

    fn place(&self) -> String {
        let left = self.before.chars().rev().take_while(|&c| !is_line_break(c));
        let column = 1 + left.filter(|&c| !is_invisible(c)).count();
        format!("line {}, column {column}", self.line)
    }

    /// The error for this token in the place of `expected`.
    pub fn unexpected(&self, expected: &str) -> Error {
        let found = match self.kind {
            Kind::Malformed(cause) => return self.error(cause),
            Kind::End => "the end of the text".into(),
            Kind::Symbol(c) if !c.is_ascii_graphic() => {
                format!("the character {} (U+{:04X})", c.escape_debug(), u32::from(c))
            }
            _ => quoted(self.text),
        };
        self.error(format_args!("expected {expected}, found {found}"))
    }
}

/// A piece of the input, short enough for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// A position in a text. To look ahead, advance a copy.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    source: &'a str,
    /// The token that has not been taken yet.
    pub next: Token<'a>,
    /// The number of open parentheses.
    pub depth: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a str) -> Self {
        let kind = Kind::End;
        let next =
            Token { kind, text: "", line: 1, starts_line: false, previous: kind, before: "" };
        let mut tokens = Self { source, next, depth: 0 };
        tokens.take();
        tokens
    }

    pub fn take(&mut self) -> Token<'a> {
        let taken = self.next;
        let rest = &self.source[taken.before.len() + taken.text.len()..];
        let gap = rest.len() - skip_blanks(rest).len();
        let line = taken.line + line_breaks(taken.text) + line_breaks(&rest[..gap]);
        let (before, rest) = self.source.split_at(self.source.len() - rest.len() + gap);
        let (kind, length) = first_token(rest);
        let (text, starts_line) = (&rest[..length], line > taken.line);
        self.next = Token { kind, text, line, starts_line, previous: taken.kind, before };
        taken
    }

    /// The token after the next.
    pub fn second(mut self) -> Token<'a> {
        self.take();
        self.next
    }

    /// Takes the next token if it is of this kind.
    pub fn skip(&mut self, kind: Kind) -> bool {
        let found = self.next.kind == kind;
        if found {
            self.take();
        }
        found
    }

    /// Takes `symbol` if it is next.
    pub fn eat(&mut self, symbol: char) -> bool {
        self.skip(Kind::Symbol(symbol))
    }

    pub fn expect(&mut self, symbol: char) -> Result<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.next.unexpected(&format!("`{symbol}`"))) }
    }

    /// Takes a token of this kind, which the error would call `what`.
    pub fn require(&mut self, kind: Kind, what: &str) -> Result<Token<'a>> {
        if self.next.kind == kind { Ok(self.take()) } else { Err(self.next.unexpected(what)) }
    }

    /// Reads `(`, then `inside`, then `)`.
    pub fn parenthesized<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= MAX_NESTING {
            let cause = format!("parentheses are nested more than {MAX_NESTING} deep");
            return Err(self.next.error(cause));
        }
        self.expect('(')?;
        self.depth += 1;
        let value = stacker::maybe_grow(64 << 10, 1 << 20, || inside(self))?;
        self.depth -= 1;
        self.expect(')').map(|()| value)
    }

    /// Reads `item` once, and again after each comma but a trailing one.
    pub fn separated(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        item(self)?;
        while self.eat(',') && !matches!(self.next.kind, Kind::Symbol(')' | ';') | Kind::End) {
            item(self)?;
        }
        Ok(())
    }
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The byte-order mark and the zero-width space.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{FEFF}' | '\u{200B}')
}

fn line_breaks(text: &str) -> usize {
    let ends_line = |&(i, _): &(usize, &str)| !text[i..].starts_with("\r\n");
    text.match_indices(is_line_break).filter(ends_line).count()
}

/// What follows the leading white space and comments.
fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || is_invisible(c));
        if text.starts_with("//") || text.starts_with('#') {
            text = text.trim_start_matches(|c| !is_line_break(c));
        } else if let Some((_, rest)) = text.strip_prefix("/*").and_then(|t| t.split_once("*/")) {
            text = rest;
        } else {
            return text;
        }
    }
}

/// The kind and the length of the token that starts `text`.
fn first_token(text: &str) -> (Kind, usize) {
    let Some(first) = text.chars().next() else { return (Kind::End, 0) };
    let run = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    let single = |kind| (kind, first.len_utf8());
    match first {
        '0'..='9' => {
            let length = run(|c| c.is_ascii_digit());
            if text[length..].starts_with('.') && !text[length..].starts_with("..") {
                return single(Kind::Malformed("a decimal number is not exact; write a fraction"));
            }
            (Kind::Number, length)
        }
        _ if starts_name(first) => (Kind::Name, run(|c| starts_name(c) || c.is_ascii_digit())),
        '"' => quoted_length(text)
            .map_or((Kind::Malformed("this string is never closed"), text.len()), |length| {
                (Kind::Quoted, length)
            }),
        '/' if text.starts_with("/*") => {
            (Kind::Malformed("this comment is never closed"), text.len())
        }
        '.' if text.starts_with("..") => (Kind::Range, 2),
        '*' if text.starts_with("**") => (Kind::Symbol('^'), 2),
        '−' | '‐' | '‑' | '‒' | '–' => single(Kind::Symbol('-')),
        '·' | '⋅' | '∙' | '∗' | '×' => single(Kind::Symbol('*')),
        char::REPLACEMENT_CHARACTER => {
            single(Kind::Malformed("these bytes are not Unicode; save the text as UTF-8"))
        }
        _ if SUPERSCRIPTS.contains(&first) => {
            (Kind::Superscript, run(|c| SUPERSCRIPTS.contains(&c)))
        }
        _ => single(Kind::Symbol(first)),
    }
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '@' | '\'')
}

/// The length of a string with its quotes. A backslash protects the next character.
fn quoted_length(text: &str) -> Option<usize> {
    let mut escaped = true;
    let closes = |c: char| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    };
    text.find(closes).map(|end| end + 1)
}
