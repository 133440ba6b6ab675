//! The ways in for text.

use super::decode::decode;
use super::expression::{Dialect, Reader};
use super::names::Variables;
use super::scalars::Scalars;
use super::tokens::{Kind, Tokens};
use super::{Presentation, msolve, script};
use crate::coefficients::Domain;
use crate::error::Result;
use crate::polynomials::{Algebra, Polynomial};
use crate::words::Ordering;

/// Text is in Singular's notation, and may be the bytes of a file in UTF-8, UTF-16 or UTF-32.
/// An error gives the line, the column and the cause.
impl Algebra {
    /// The free algebra on the named variables, largest first, as in `x,y,z(1..4)`.
    pub fn named(domain: Domain, variables: &str, ordering: Ordering) -> Result<Self> {
        let (mut tokens, mut declared) = (Tokens::new(variables), Variables::default());
        tokens.separated(|tokens| declared.declare(tokens, &Scalars::default()))?;
        tokens.require(Kind::End, "`,`")?;
        Self::new(domain, declared.names.len(), ordering)?.with_distinct_names(declared.names)
    }

    /// Reads one polynomial, and multiplies it out in the free algebra.
    ///
    /// ```
    /// use freegbz::{Algebra, Domain, Ordering};
    ///
    /// let algebra = Algebra::named(Domain::Rationals, "x,y", Ordering::degree_left_lex())?;
    /// let f = algebra.parse("(x+y)^2 - bracket(x,y)/2")?;
    /// assert_eq!(algebra.to_text(&f)?, "x*x+1/2*x*y+3/2*y*x+y*y");
    /// let error = algebra.parse("x + yx").unwrap_err();
    /// assert!(error.to_string().starts_with("line 1, column 5: `yx` is not a variable"));
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn parse(&self, text: impl AsRef<[u8]>) -> Result<Polynomial> {
        let text = decode(text.as_ref());
        let mut tokens = Tokens::new(&text);
        let start = tokens.next;
        let mut reader = Reader::new(self, Dialect::Singular, text.len());
        let terms = reader.sum(&mut tokens)?;
        tokens.require(Kind::End, "an operator")?;
        start.blame(reader.polynomial(terms))
    }

    /// Reads polynomials that are separated by commas or stand one on a line.
    pub fn parse_list(&self, text: impl AsRef<[u8]>) -> Result<Vec<Polynomial>> {
        let text = decode(text.as_ref());
        Reader::new(self, Dialect::Lines, text.len()).list(&mut Tokens::new(&text))
    }
}

impl Presentation {
    /// Reads a Singular script or an msolve-style file, whichever `text` is. With `over`, its
    /// coefficients are taken in that domain and not in its own.
    ///
    /// ```
    /// use freegbz::{Domain, Presentation};
    ///
    /// let script = "ring r = 0,(y,x),Dp; ring R = freeAlgebra(r,6); ideal I = 2*x*y-y*x;";
    /// let first = Presentation::parse(script, Some(Domain::Integers))?;
    /// let second = Presentation::parse("x,y\n0\n2*x*y-y*x\n", Some(Domain::Integers))?;
    /// assert_eq!(first.generators, second.generators);
    /// assert_eq!(second.ring(), "integer,(y,x),Dp");
    /// assert_eq!((first.options.bound, second.options.bound), (Some(6), None));
    /// # Ok::<(), freegbz::Error>(())
    /// ```
    pub fn parse(text: impl AsRef<[u8]>, over: Option<Domain>) -> Result<Self> {
        let text = decode(text.as_ref());
        let first = Tokens::new(&text).next;
        if first.kind == Kind::End {
            return Err(first.error("the text is empty, or holds only comments"));
        }
        if is_script(&text) { script::read(&text, over) } else { msolve::read(&text, over) }
    }
}

/// Whether the text starts with a statement, and not with a list of variables.
fn is_script(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    if matches!(tokens.next.text, "LIB" | "ring" | "option")
        || tokens.next.text == "proc" && tokens.second().kind == Kind::Name
    {
        return true;
    }
    if tokens.next.kind == Kind::Name && matches!(tokens.second().kind, Kind::Symbol(',' | ';')) {
        return false;
    }
    loop {
        let token = tokens.take();
        if token.is(';') || token.is('=') {
            return true;
        }
        if tokens.next.starts_line || tokens.next.kind == Kind::End {
            return false;
        }
    }
}
