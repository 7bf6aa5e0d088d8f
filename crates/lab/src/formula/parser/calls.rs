//! The part of the grammar for functions: `sin(x)`, `sin^2 x`, `max(a, b)`, `\frac`.

use super::{Parsed, Parser, STRAY_COMMA, is_opening};
use crate::formula::expr::Operator::{Add, And, Divide, Max, Min, Mod, Multiply, Or, Power};
use crate::formula::expr::{Expr, Function, Relation};
use crate::formula::lexer::{Gap, Kind, Token};
use crate::formula::names::Name;
use crate::formula::two_readings;

impl Parser<'_> {
    pub(super) fn call(&mut self, name: Name) -> Parsed {
        let (spelling, start) = (&self.tokens[self.next].text, self.next);
        self.next += 1;
        match name {
            Name::Function(function) => return self.function(function, spelling),
            Name::Piecewise => return self.piecewise(),
            _ => {}
        }
        let arguments = if is_opening(self.peek()) { self.list()? } else { Vec::new() };
        if arguments.len() > 2 && matches!(name, Name::Pair(_)) {
            self.check_commas(&self.tokens[start..self.next]);
        }
        if let (Name::Pair(Mod) | Name::Remainder, [a, b]) = (name, &arguments[..]) {
            return self.remainder(start, a.clone(), b.clone());
        }
        applied(name, &arguments).ok_or_else(|| match name {
            Name::Pair(_) | Name::Hypotenuse | Name::Remainder => {
                format!("{spelling} takes two values: write {spelling}(a, b).")
            }
            Name::Identity | Name::Negation => format!("Write {spelling}(condition)."),
            Name::Choice => format!("Write {spelling}(condition, a, b)."),
            Name::Merge => format!("Write {spelling}(a, b, condition)."),
            Name::Clip => format!("Write {spelling}(x, low, high)."),
            _ => format!("Write {spelling}(x)."),
        })
    }

    /// In max(x,0,5) the writer may have meant 0.5.
    fn check_commas(&mut self, call: &[Token]) {
        let is_decimal = |three: &[Token]| {
            let digits = &three[2];
            let is_fraction = digits.kind == Kind::Number && !digits.text.contains('.');
            three[0].text == "0" && three[1].text == "," && is_fraction && digits.gap == Gap::None
        };
        if call.windows(3).any(is_decimal) {
            self.doubt.raise("A comma parts two values; write a decimal with a point.");
        }
    }

    fn function(&mut self, function: Function, spelling: &str) -> Parsed {
        let power = if self.take_sign('^') { Some(self.function_power(spelling)?) } else { None };
        if power.is_none() && spelling != "√" {
            self.check_suffix(spelling)?;
        }
        let argument = if is_opening(self.peek()) {
            let open = self.next;
            let one = self.list()?.try_into();
            let [argument] =
                one.map_err(|_| format!("{STRAY_COMMA} {spelling} takes one value."))?;
            self.check_braces(function, &argument, open)?;
            argument
        } else {
            self.deeper(|parser| parser.bare_argument(function))?
        };
        let call = Expr::call(function, argument);
        Ok(power.into_iter().fold(call, |call, power| Expr::binary(Power, call, power)))
    }

    /// Copying from a PDF turns sin²(x) into sin2(x), and sin² x into sin2 x.
    fn check_suffix(&mut self, spelling: &str) -> Parsed<()> {
        let next = &self.tokens[self.next];
        if next.kind != Kind::Number || next.gap != Gap::None {
            return Ok(());
        }
        let number = &next.text;
        let readings = [format!("{spelling}(…)^{number}"), format!("{spelling}({number}*(…))")];
        if is_opening(self.peek_at(1)) {
            let cause = format!("No function is called {spelling}{number}.");
            // atan2 is a function elsewhere, and means neither of the two.
            let is_foreign = spelling == "atan" && number == "2";
            return Err(if is_foreign {
                cause
            } else {
                format!("{cause} {}", two_readings(&readings[0], &readings[1]))
            });
        }
        let is_letter = matches!(self.peek_at(1), Kind::Variable(_) | Kind::Name(Name::Pi));
        let is_latex = self.tokens[self.next - 1].is_command;
        if is_letter && self.gap_at(1) >= Gap::Space && !is_latex {
            self.doubt.raise(format!("If the {number} is a power, write {}.", readings[0]));
        }
        Ok(())
    }

    /// LaTeX raises one digit, so that `\sin^22x` is the square of sin 2x. The parser stands at the
    /// power.
    fn check_long_power(&mut self, spelling: &str) -> Parsed<()> {
        let (digits, next) = (&self.tokens[self.next].text, self.peek_at(1));
        let can_split = matches!(
            digits.as_bytes(),
            [b'1'..=b'9', b'1'..=b'9', ..] | [b'1'..=b'9', b'0', b'.', ..]
        );
        if !can_split || is_opening(next) || next == Kind::Number {
            return Ok(());
        }
        let (first, rest) = digits.split_at(1);
        let split = format!("{spelling}({rest}…)^{first}");
        if self.tokens[self.next - 2].is_command {
            return Err(two_readings(&split, &format!("{spelling}(…)^{digits}")));
        }
        if self.gap_at(1) < Gap::Space {
            self.doubt.raise(format!("If only the {first} is the power, write {split}."));
        }
        Ok(())
    }

    /// The 2 of sin²x.
    fn function_power(&mut self, spelling: &str) -> Parsed {
        self.check_long_power(spelling)?;
        let is_negative = self.peek() == Kind::Sign('-');
        let power = if is_negative { None } else { Some(self.deeper(Self::atom)?) };
        power.filter(|power| !matches!(power, Expr::Negative(_))).ok_or_else(|| {
            let inverse = format!("the name of the inverse function, like a{spelling}(…)");
            two_readings(&format!("1/{spelling}(…)"), &inverse)
        })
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

/// A function of these arguments; nothing if it does not take them.
fn applied(name: Name, arguments: &[Expr]) -> Option<Expr> {
    let step = |x: &Expr| x.clone().compared(Relation::AtLeast);
    let pair = |operator, a: Expr, b: &Expr| Expr::binary(operator, a, b.clone());
    Some(match (name, arguments) {
        (Name::Identity, [condition]) => condition.clone(),
        (Name::Negation, [condition]) => condition.clone().compared(Relation::Equal),
        (Name::OfPi(function), [x]) => Expr::call(function, pair(Multiply, Expr::Pi, x)),
        (Name::Choice, [c, a, b]) | (Name::Merge, [a, b, c]) => {
            Expr::choice(c.clone(), a.clone(), b.clone())
        }
        (Name::Clip, [x, low, high]) => pair(Min, pair(Max, x.clone(), low), high),
        (Name::Hypotenuse, [a, b]) => {
            let [a, b] = [a, b].map(|side| pair(Power, side.clone(), &Expr::constant(2.0)));
            Expr::call(Function::Sqrt, pair(Add, a, &b))
        }
        (Name::Pair(operator), [a, b]) => pair(operator, a.clone(), b),
        (Name::Pair(operator @ (Min | Max | And | Or)), [first, rest @ ..]) if !rest.is_empty() => {
            rest.iter().fold(first.clone(), |a, b| pair(operator, a, b))
        }
        (Name::Step | Name::Steps, [x]) => step(x),
        // NumPy's second argument is the value at one point.
        (Name::Step, [x, middle]) if !middle.has_variable() => {
            (0.0..=1.0).contains(&middle.at(0.0)).then(|| step(x))?
        }
        (Name::Steps, all) if all.iter().all(Expr::has_variable) => {
            all.iter().map(step).reduce(|a, b| Expr::binary(And, a, b))?
        }
        _ => return None,
    })
}
