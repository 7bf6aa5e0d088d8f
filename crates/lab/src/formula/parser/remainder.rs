//! The remainder of a division, whose sign depends on how it is spelled and on the language.

use super::{Parsed, Parser};
use crate::formula::dialects::Language;
use crate::formula::expr::Operator::Mod;
use crate::formula::expr::{Expr, Function, Relation};
use crate::formula::lexer::Kind;
use crate::formula::names::Name;

/// A remainder with the dividend's sign holds its operands twice, so nested ones grow exponentially.
const MAX_SIZE: usize = 1000;

impl Parser<'_> {
    /// The remainder of a by b, as the token at `place` asks for it.
    pub(super) fn remainder(&mut self, place: usize, a: Expr, b: Expr) -> Parsed {
        let token = &self.tokens[place];
        let has_dividends_sign = match (token.kind, &*token.text, self.language) {
            (Kind::Name(Name::Remainder), ..)
            | (_, "%", Language::JuliaOrC | Language::Fortran)
            | (_, "mod", Language::Fortran) => true,
            (_, "%", Language::PlainOrC) => {
                self.doubt.raise("This looks like C, whose % has the sign of the dividend. For that of the divisor, write mod.");
                true
            }
            (_, "mod", Language::PythonOrFortran) => {
                self.doubt.raise(
                    "If this is Fortran’s mod, which has the sign of the dividend, write rem.",
                );
                false
            }
            _ => false,
        };
        if !has_dividends_sign {
            return Ok(Expr::binary(Mod, a, b));
        }
        if a.size() + b.size() > MAX_SIZE {
            return Err("It has too many remainders inside each other.".into());
        }
        // `Mod` has the sign of its divisor, so the divisor is given the sign of the dividend.
        let size =
            if matches!(b, Expr::Number(..) | Expr::Pi) { b } else { Expr::call(Function::Abs, b) };
        let negative = Expr::Negative(Box::new(size.clone()));
        let divisor = Expr::choice(a.clone().compared(Relation::Less), negative, size);
        Ok(Expr::binary(Mod, a, divisor))
    }
}
