//! Formulas in one variable, read as people write them.
//!
//! Text goes through [`dialects`] (one spelling for everything), [`lexer`] and [`parser`] to an
//! [`Expr`], which can be evaluated, printed, and searched for its jumps and corners.

mod breaks;
mod dialects;
mod expr;
mod lexer;
mod names;
mod parser;
mod print;
mod scalar;
#[cfg(test)]
mod tests;

pub(crate) use breaks::breaks;
pub(crate) use expr::Expr;

use crate::text::grouped;

const MOST_CHARACTERS: usize = 1000;

/// Reads a function of x.
pub(crate) fn function(text: &str) -> Result<Expr, String> {
    parse(text, Some('x'), false)
}

/// Reads one number, which may depend on a `variable` and may have a decimal comma.
pub(crate) fn number(text: &str, variable: Option<char>) -> Result<Expr, String> {
    parse(text, variable, true)
}

fn parse(text: &str, variable: Option<char>, decimal_comma: bool) -> Result<Expr, String> {
    let length = text.chars().count();
    if length > MOST_CHARACTERS {
        let (length, most) = (grouped(length as u64), grouped(MOST_CHARACTERS as u64));
        return Err(format!("The formula has {length} characters, and the limit is {most}."));
    }
    // Copying from a PDF drops the raising of an exponent, and leaves a typeset minus.
    let follows_nothing = |(at, _): (usize, _)| !text[..at].ends_with(|c: char| c.is_ascii_digit());
    if text.match_indices("e−").any(follows_nothing) {
        return Err("“e−…” has two readings: write e^(-…) or e - ….".into());
    }
    let tokens = lexer::tokens(&dialects::plain(text), variable, decimal_comma)?;
    parser::parse(&tokens)
}
