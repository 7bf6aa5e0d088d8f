//! Where the argument of a function ends when it has no brackets: `sin 4pi x`, `√2`, `\sin{x}`.

use super::{Parsed, Parser, is_opening};
use crate::formula::expr::Operator::{self, Divide, Multiply};
use crate::formula::expr::{Expr, Function};
use crate::formula::lexer::{Gap, Kind};
use crate::formula::names::Name;
use crate::formula::two_readings;

impl Parser<'_> {
    /// The product that follows a function. It ends at the next function, so that sin x cos x is a
    /// product of two.
    pub(super) fn bare_argument(&mut self, function: Function) -> Parsed {
        let is_one_word = self.gap_at(0) == Gap::None;
        let is_radical =
            function == Function::Sqrt && (is_one_word || self.tokens[self.next - 1].text == "√");
        let mut argument = self.signed()?;
        loop {
            let is_factor = self.at_factor(&argument);
            if is_radical && !is_factor {
                // A root sign reaches no further than the next sign: √2*h is (√2)·h.
                return Ok(argument);
            } else if self.peek() == Kind::Sign('*') && !self.is_call_at(1) {
                self.next += 1;
                self.check_growth(function, &argument, true);
                argument = Expr::binary(Multiply, argument, self.signed()?);
            } else if is_factor && !self.is_call_at(0) {
                if is_radical && self.gap_at(0) >= Gap::Space {
                    return Err(self.split_argument(function, Multiply, argument)?);
                }
                // In sin2pi(x)^2 the word looks like the name of a function that is squared.
                let after = self.partner(self.next).map(|close| self.tokens[close + 1].kind);
                if is_one_word && after == Some(Kind::Sign('^')) {
                    self.doubt_argument(function, "takes in the power");
                }
                self.check_growth(function, &argument, false);
                argument = self.times_next(argument)?;
            } else if self.peek() == Kind::Sign('/') && !self.is_call_at(1) {
                self.next += 1;
                return Err(self.split_argument(function, Divide, argument)?);
            } else {
                // In sin 2π√x nobody wants the sine of a constant.
                let goes_on = is_factor || self.peek() == Kind::Sign('*');
                if goes_on && takes_products(function) && !argument.has_variable() {
                    self.doubt_argument(function, "ends at the next function");
                }
                return Ok(argument);
            }
        }
    }

    /// Judges taking the next factor into an argument, with or without a sign before it. A product
    /// of constants and then the variable is the custom; anything else may be meant to stand outside.
    fn check_growth(&mut self, function: Function, argument: &Expr, has_sign: bool) {
        let is_complete = argument.has_variable() && self.peek() != Kind::Name(Name::Pi);
        // In log 10(x) the number may be a base.
        let is_apart = has_sign || self.gap_at(0) >= Gap::Space || is_opening(self.peek());
        if is_complete || function == Function::Sqrt || is_apart && !takes_products(function) {
            self.doubt_argument(function, "takes in the whole product");
        }
    }

    fn doubt_argument(&mut self, function: Function, reach: &str) {
        let name = Name::Function(function).spelling();
        self.doubt.raise(format!("Without brackets, the argument of {name} {reach}."));
    }

    /// The message for f a/b or f a b, where b may or may not belong to the argument.
    fn split_argument(
        &mut self,
        function: Function,
        operator: Operator,
        a: Expr,
    ) -> Parsed<String> {
        let b = self.signed()?;
        let outside = Expr::binary(operator, Expr::call(function, a.clone()), b.clone());
        let inside = Expr::call(function, Expr::binary(operator, a, b));
        Ok(two_readings(&outside.to_string(), &inside.to_string()))
    }

    /// LaTeX's braces do not show in print, so `\sin{\pi}x` looks like sin πx, and `\sin{x}^2` like
    /// sin x². The parser stands after the braces, which opened at `open`.
    pub(super) fn check_braces(
        &mut self,
        function: Function,
        argument: &Expr,
        open: usize,
    ) -> Parsed<()> {
        let has_brackets = self.partner(open + 1) == Some(self.next - 2);
        if self.tokens[open].kind != Kind::Sign('{') || has_brackets || function == Function::Sqrt {
            return Ok(());
        }
        let is_factor = self.at_factor(argument) && !self.is_call_at(0);
        if is_factor && !argument.has_variable() && takes_products(function) {
            return Err(self.split_argument(function, Multiply, argument.clone())?);
        }
        let is_times = self.peek() == Kind::Sign('*') && !self.is_call_at(1);
        let may_go_on = match argument.has_variable() {
            true => is_factor && !is_opening(self.peek()),
            false => is_factor || is_times && takes_products(function),
        };
        if may_go_on || self.peek() == Kind::Sign('^') {
            self.doubt_argument(function, "ends at the brace");
        }
        Ok(())
    }
}

/// Whether it is the custom to write a product after this function with no brackets, as in sin 2πx.
/// After the others a number usually stands alone, as in ln 2.
fn takes_products(function: Function) -> bool {
    use Function::{Cos, Cosh, Exp, Sech, Sin, Sinh, Tan, Tanh};
    matches!(function, Sin | Cos | Tan | Sinh | Cosh | Tanh | Sech | Exp)
}
