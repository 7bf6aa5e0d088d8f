//! The part of the grammar for functions: `sin(x)`, `sin 4pi x`, `sin^2 x`, `max(a, b)`, `\frac`.

use super::{Parsed, Parser, STRAY_COMMA, is_opening, two_readings};
use crate::formula::expr::Operator::{Divide, Max, Min, Multiply, Power};
use crate::formula::expr::{Expr, Function, Relation};
use crate::formula::lexer::Kind;
use crate::formula::names::Name;

impl Parser<'_> {
    pub(super) fn call(&mut self, name: Name) -> Parsed {
        let spelling = self.tokens[self.next].text.clone();
        self.next += 1;
        if let Name::Function(function) = name {
            return self.function(function, &spelling);
        }
        let arguments = if is_opening(self.peek()) { self.list()? } else { Vec::new() };
        match (name, arguments.as_slice()) {
            (Name::Identity, [condition]) => Ok(condition.clone()),
            (Name::Choice, [c, a, b]) => Ok(Expr::Choice(Box::new([c, a, b].map(Expr::clone)))),
            (Name::Pair(operator), [first, rest @ ..])
                if rest.len() == 1 || (rest.len() > 1 && matches!(operator, Min | Max)) =>
            {
                Ok(rest.iter().fold(first.clone(), |a, b| Expr::binary(operator, a, b.clone())))
            }
            // NumPy's second argument is the value at one point.
            (Name::Step, [x] | [x, _]) => Ok(x.clone().compared(Relation::AtLeast)),
            (Name::Step, _) => Err(format!("Write {spelling}(x).")),
            (Name::Identity, _) => Err(format!("Write {spelling}(condition).")),
            (Name::Choice, _) => Err(format!("Write {spelling}(condition, a, b).")),
            _ => Err(format!("{spelling} takes two values: write {spelling}(a, b).")),
        }
    }

    fn function(&mut self, function: Function, spelling: &str) -> Parsed {
        let power = if self.take_sign('^') { Some(self.function_power(spelling)?) } else { None };
        let next = &self.tokens[self.next];
        let is_suffix = power.is_none() && next.kind == Kind::Number && !next.follows_space;
        if is_suffix && is_opening(self.peek_at(1)) {
            let number = &next.text;
            let readings = [format!("{spelling}(…)^{number}"), format!("{spelling}({number}*(…))")];
            let cause = format!("No function is called {spelling}{number}.");
            return Err(format!("{cause} {}", two_readings(&readings[0], &readings[1])));
        }
        let argument = if is_opening(self.peek()) {
            let one = self.list()?.try_into();
            let [argument] =
                one.map_err(|_| format!("{STRAY_COMMA} {spelling} takes one value."))?;
            argument
        } else {
            self.deeper(|parser| parser.bare_argument(function))?
        };
        let call = Expr::Call(function, Box::new(argument));
        Ok(power.into_iter().fold(call, |call, power| Expr::binary(Power, call, power)))
    }

    /// The 2 of sin²x.
    fn function_power(&mut self, spelling: &str) -> Parsed {
        let is_negative = self.peek() == Kind::Sign('-');
        let power = if is_negative { None } else { Some(self.deeper(Self::atom)?) };
        power.filter(|power| !matches!(power, Expr::Negative(_))).ok_or_else(|| {
            let inverse = format!("the name of the inverse function, like a{spelling}(…)");
            two_readings(&format!("1/{spelling}(…)"), &inverse)
        })
    }

    /// The product that follows a function without brackets. It ends at the next function, so
    /// that sin x cos x is a product of two.
    fn bare_argument(&mut self, function: Function) -> Parsed {
        let mut argument = self.signed()?;
        loop {
            if self.peek() == Kind::Sign('*') && !self.is_call_at(1) {
                self.next += 1;
                argument = Expr::binary(Multiply, argument, self.signed()?);
            } else if self.at_factor(&argument) && !self.is_call_at(0) {
                argument = self.times_next(argument)?;
            } else if self.peek() == Kind::Sign('/') && !self.is_call_at(1) {
                self.next += 1;
                let (call, divisor) = (|a| Expr::Call(function, Box::new(a)), self.signed()?);
                let outside = Expr::binary(Divide, call(argument.clone()), divisor.clone());
                let inside = call(Expr::binary(Divide, argument, divisor));
                return Err(two_readings(&outside.to_string(), &inside.to_string()));
            } else {
                return Ok(argument);
            }
        }
    }

    pub(super) fn fraction(&mut self) -> Parsed {
        self.next += 1;
        let mut part = || match self.peek() {
            Kind::Sign('{') => self.bracket(),
            _ => Err("Write a fraction as \\frac{a}{b}, or as a/b.".into()),
        };
        Ok(Expr::binary(Divide, part()?, part()?))
    }
}
