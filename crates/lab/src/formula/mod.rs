//! Formulas, read as they were meant or not at all.
//!
//! Text goes through [`dialects`] (one spelling for everything), [`lexer`] and [`parser`] to an
//! [`Expr`], which can be evaluated, printed, and searched for its jumps and corners. Any stage may
//! refuse the text, or note in [`Doubt`] that it took the likelier of two readings.

mod batch;
mod breaks;
mod calculus;
mod derivatives;
mod dialects;
mod enclosure;
mod expansion;
mod expr;
mod grid;
mod interval;
mod lexer;
mod names;
mod noise;
mod parser;
mod print;
mod removable;
mod scalar;
mod taylor;
#[cfg(test)]
mod tests;

pub(crate) use batch::batch;
pub(crate) use breaks::breaks;
pub(crate) use expr::Expr;
pub(crate) use noise::{Noise, noise, noise_at};
pub(crate) use scalar::Scalar;

use crate::text::{grouped, quoted};

const MAX_CHARACTERS: usize = 1000;

/// A text that was understood.
#[derive(Debug)]
pub(crate) struct Formula {
    pub(crate) expr: Expr,
    /// Why the writer may have meant something else, and how the text was read.
    pub(crate) warning: Option<String>,
}

/// The first reason to think that a reading is not what was meant.
#[derive(Default)]
struct Doubt(Option<String>);

impl Doubt {
    fn raise(&mut self, cause: impl Into<String>) {
        self.0.get_or_insert(cause.into());
    }
}

/// What a field holds.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// A function of these variables.
    Function(&'static [char]),
    /// One number, which may depend on up to two variables and may have a decimal comma.
    Number([Option<char>; 2]),
}

impl Wanted {
    fn is_function(self) -> bool {
        matches!(self, Self::Function(_))
    }

    fn variables(self) -> Vec<char> {
        match self {
            Self::Function(variables) => variables.into(),
            Self::Number(variables) => variables.into_iter().flatten().collect(),
        }
    }
}

/// Reads a function of x.
pub(crate) fn function(text: &str) -> Result<Formula, String> {
    function_of(text, &['x'])
}

/// Reads a function of x and other variables.
pub(crate) fn function_of(text: &str, variables: &'static [char]) -> Result<Formula, String> {
    read(text, Wanted::Function(variables))
}

/// Reads one number, which may depend on a `variable` and may have a decimal comma.
pub(crate) fn number(text: &str, variable: Option<char>) -> Result<Formula, String> {
    number_in(text, [variable, None])
}

/// The same in two variables, of which one has to be [replaced](Expr::replace) before it has a value.
pub(crate) fn number_in(text: &str, variables: [Option<char>; 2]) -> Result<Formula, String> {
    let formula = read(text, Wanted::Number(variables))?;
    if formula.expr.is_condition() {
        return Err(format!("{} is a condition, and not a number.", quoted(text)));
    }
    Ok(formula)
}

fn read(text: &str, wanted: Wanted) -> Result<Formula, String> {
    let length = text.chars().count();
    if length > MAX_CHARACTERS {
        let (length, most) = (grouped(length as u64), grouped(MAX_CHARACTERS as u64));
        return Err(format!("The formula has {length} characters, and the limit is {most}."));
    }
    // This would pass for one of Fortran's numbers, as 3D1 for 30.
    if text.starts_with("3D") {
        return Err("It starts with “3D”, which mail leaves after “=”: take that out.".into());
    }
    // This is how Maple writes a subscript, and it would pass for a product.
    if let Some(spelling) =
        ["u[x]", "u[t]"].into_iter().find(|it| text.contains(it) && !text.contains('='))
    {
        return Err(derivatives::refusal(spelling, wanted));
    }
    let mut doubt = Doubt::default();
    let language = dialects::Language::of(text);
    let text = dialects::plain(text, wanted, language, &mut doubt)?;
    let tokens = lexer::tokens(&text, wanted, &mut doubt).map_err(|cause| {
        derivatives::find(&text).map_or(cause, |spelling| derivatives::refusal(&spelling, wanted))
    })?;
    let expr = parser::parse(&tokens, language, &mut doubt)?;
    let warning = doubt.0.map(|cause| format!("It is read as {expr}. {cause}"));
    Ok(Formula { expr, warning })
}

fn two_readings(first: &str, second: &str) -> String {
    format!("This has two readings: write {first} or {second}.")
}
