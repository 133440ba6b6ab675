//! The parts of a script that cannot change its problem: output, timing, and what is done with the
//! basis. They are not run, so the names that they define have no value here.

use super::tokens::{Kind, Token, Tokens, quoted};
use crate::error::{Error, Result};

/// What to do with a script that needs Singular's interpreter.
pub const REMEDY: &str = "run the script in Singular, and end it with `LIB \"freegbz.lib\"; \
    gbzWrite(\"problem.sing\", I);` for a file that can be read here";

/// Singular's variables that tell the time or govern the output.
pub const SETTINGS: [&str; 8] =
    ["timer", "rtimer", "echo", "printlevel", "pagewidth", "short", "TRACE", "voice"];

/// Types whose values are never needed.
pub const TYPES: [&str; 6] = ["string", "list", "matrix", "intmat", "bigintmat", "link"];

/// Commands and library procedures that change no variable, but for a matrix of cofactors.
const PURE: &str = "\
    print printf fprintf sprintf write string int bigint poly number matrix list intvec typeof \
    option newline memory listvar datetime basering size ncols nrows nvars char charstr ordstr varstr \
    lead leadmonom leadcoef deg homog jet simplify normalize cleardenom interred sort \
    reduce NF lift syz modulo dim vdim kbase hilb testLift testSyz isFreeAlgebra \
    lpDegBound lpVarBlockSize lpNcgenCount lpNF lpDivision lpGBPres2Poly lpPrint lst2str \
    lpKDim lpDimCheck lpKDimCheck lpGkDim lpUfGkDim lpHilbert lpDHilbert lpDHilbertSickle \
    lpSickle lpSickleDim lpSickleHil sickle lpMonomialBasis lpNoetherian lpIsPrime lpIsSemiPrime \
    lpMis2Base lpMis2Dim lpOrdMisLex lpSubstitute lpCalcSubstDegBound lp2iv lp2ivId lpId2ivLi \
    teach_lpKDim teach_lpKDimCheck teach_lpGkDim teach_lpSickleDim fpahilb read \
    lpGlDimBound tst_init tst_status gbzSet gbzGet gbzOn gbzOff gbzWrite gbzMember gbzHilbert";

/// Whether the next token starts a call, or names a value, that changes nothing.
pub fn is_pure(mut tokens: Tokens<'_>) -> bool {
    let name = tokens.take().text;
    if name == "system" {
        return tokens.second().text.starts_with("\"--");
    }
    SETTINGS.contains(&name) || PURE.split(' ').any(|pure| pure == name)
}

/// The error for something that only Singular can run.
pub fn refusal(token: Token<'_>) -> Error {
    token.error(format_args!("{} is not supported here; {REMEDY}", quoted(token.text)))
}

/// Whether a statement cannot go on with this token.
pub fn is_end(token: Token<'_>) -> bool {
    matches!(token.kind, Kind::Symbol(';' | '{' | '}') | Kind::End | Kind::Malformed(_))
}

/// Passes over an expression, up to the end of its statement. `call` sees each name before a
/// parenthesis, and tells whether it has read the call.
pub fn skip<'a>(
    tokens: &mut Tokens<'a>,
    mut call: impl FnMut(&mut Tokens<'a>) -> Result<bool>,
) -> Result<()> {
    let mut depth = 0usize;
    while !is_end(tokens.next) {
        let (token, second) = (tokens.next, tokens.second());
        let is_operand = |kind| matches!(kind, Kind::Name | Kind::Number | Kind::Quoted);
        let follows_operand =
            is_operand(token.previous) || matches!(token.previous, Kind::Symbol(')' | ']'));
        let is_operator = matches!(token.text, "div" | "mod" | "and" | "or" | "not");
        if is_operator {
            tokens.take();
            tokens.next.previous = Kind::Symbol('*');
            continue;
        }
        // A semicolon may be missing before the next statement. Only `2x` needs no operator.
        let is_monomial = token.previous == Kind::Number && !token.starts_line;
        let is_assignment = token.is('=') && follows_operand && !second.is('=');
        let is_step = (token.is('+') || token.is('-')) && token.previous == token.kind;
        if follows_operand && is_operand(token.kind) && !is_monomial || is_assignment || is_step {
            break;
        }
        if token.kind == Kind::Name && second.is('(') && call(tokens)? {
            continue;
        }
        match tokens.take().kind {
            Kind::Symbol(c) if !c.is_ascii_graphic() => return Err(token.unexpected("a statement")),
            Kind::Symbol('(' | '[') => depth += 1,
            Kind::Symbol(')' | ']') => {
                depth = depth.checked_sub(1).ok_or_else(|| token.unexpected("`;`"))?
            }
            _ => {}
        }
    }
    if depth == 0 { Ok(()) } else { Err(tokens.next.unexpected("`)`")) }
}
