//! Products and powers. A factor needs no sign, so this is where text that means something else
//! must not be taken for one.

use super::{Parsed, Parser, is_closing, is_opening};
use crate::formula::expr::Expr;
use crate::formula::expr::Operator::{self, Divide, Mod, Multiply, Power};
use crate::formula::lexer::{Gap, Kind};
use crate::formula::names::Name;
use crate::formula::two_readings;
use crate::text::quoted;

impl Parser<'_> {
    pub(super) fn product(&mut self) -> Parsed {
        let mut left = self.signed()?;
        loop {
            let operator = match self.peek() {
                Kind::Sign('*') => Multiply,
                Kind::Sign('/') => Divide,
                _ if self.at_modulo() => Mod,
                _ if self.at_factor(&left) => {
                    left = self.times_next(left)?;
                    continue;
                }
                _ => return Ok(left),
            };
            let sign = self.next;
            self.next += 1;
            let right = self.signed()?;
            if operator != Multiply && self.at_factor(&right) {
                return Err(self.split_factor(operator, left, right)?);
            }
            left = match operator {
                Mod => self.remainder(sign, left, right)?,
                _ => Expr::binary(operator, left, right),
            };
        }
    }

    fn at_modulo(&self) -> bool {
        let is_word = self.peek() == Kind::Name(Name::Pair(Mod)) && !is_opening(self.peek_at(1));
        is_word || self.peek() == Kind::Sign('%')
    }

    /// Whether a factor follows `left` with no sign between them.
    pub(super) fn at_factor(&self, left: &Expr) -> bool {
        match self.peek() {
            Kind::Number | Kind::Variable(_) => true,
            Kind::Name(Name::Pi | Name::E | Name::Fraction) => true,
            Kind::Name(name) => name.is_function() && !self.at_modulo(),
            // NumPy writes (a < b) | (c < d).
            Kind::Sign('|') => !self.inside_bars && !left.is_condition(),
            kind => is_opening(kind),
        }
    }

    /// `left` times the factor that follows it with no sign.
    pub(super) fn times_next(&mut self, left: Expr) -> Parsed {
        match self.peek() {
            Kind::Number => self.check_number()?,
            Kind::Name(Name::Fraction) => self.check_mixed_number(),
            kind if is_opening(kind) => self.check_bracket()?,
            _ => {}
        }
        if self.gap_at(0) == Gap::Line {
            self.doubt.raise("A line break is taken for a product.");
        }
        Ok(Expr::binary(Multiply, left, self.power()?))
    }

    /// A number is seldom written after its factor, but copying from a PDF turns x² into x2 or x 2.
    fn check_number(&mut self) -> Parsed<()> {
        let (before, number) = (&self.tokens[self.next - 1], &self.tokens[self.next]);
        let (a, b) = (&before.text, &number.text);
        if before.kind == Kind::Number {
            let (a, b) = (quoted(a), quoted(b));
            return Err(format!("The numbers {a} and {b} need a sign between them."));
        }
        if number.gap == Gap::None {
            let pasted = quoted(&format!("{a}{b}"));
            return Err(format!("{pasted} has two readings: write {a}^{b} or {a}*{b}."));
        }
        let may_be_base =
            matches!(before.kind, Kind::Variable(_) | Kind::Name(Name::E) | Kind::Sign(')'));
        if !b.contains('.') && (may_be_base || number.gap == Gap::Command) {
            self.doubt.raise(format!("The {b} after {} is taken for a factor.", quoted(a)));
        }
        Ok(())
    }

    /// 2\frac{1}{2} may be two and a half.
    fn check_mixed_number(&mut self) {
        let is_number = |ahead| self.peek_at(ahead) == Kind::Number;
        let is_numeric = is_number(2) && is_number(5) && is_closing(self.peek_at(6));
        if self.tokens[self.next - 1].kind == Kind::Number && is_numeric {
            self.doubt.raise("If it is a mixed number, put a + before the fraction.");
        }
    }

    /// A bracket may be an index, the number of an equation, or the argument of e.
    fn check_bracket(&mut self) -> Parsed<()> {
        let (before, is_square) = (&self.tokens[self.next - 1], self.peek() == Kind::Sign('['));
        let place = 1 + usize::from(is_square && self.peek_at(1) == Kind::Sign('-'));
        let is_lone = self.peek_at(place) == Kind::Number && is_closing(self.peek_at(place + 1));
        let is_nested = is_square
            && self.peek_at(1) == Kind::Sign('[')
            && self.peek_at(2) == Kind::Number
            && is_closing(self.peek_at(3));
        if is_lone || is_nested {
            let number = &self.tokens[self.next + place + usize::from(is_nested)].text;
            let is_index = match before.kind {
                Kind::Number => false,
                Kind::Variable(_) if self.gap_at(0) == Gap::None => !number.contains(['.', 'e']),
                _ => is_square,
            };
            if is_index {
                return Err(format!(
                    "The {number} in brackets after {} looks like an index, and there are no \
                     arrays here. Write a product with *.",
                    quoted(&before.text)
                ));
            }
            if self.gap_at(0) >= Gap::Space && self.peek_at(place + 2) == Kind::End {
                self.doubt.raise(format!("If ({number}) numbers the equation, take it out."));
            }
        }
        if before.kind == Kind::Name(Name::E) {
            self.doubt.raise("If the bracket after e is its exponent, write e^(…).");
        }
        Ok(())
    }

    /// The message for a/b c or a^b c, where c may or may not belong to b.
    fn split_factor(&mut self, operator: Operator, a: Expr, b: Expr) -> Parsed<String> {
        let c = self.deeper(Self::power)?;
        let first = Expr::binary(operator, a.clone(), b.clone());
        let second = Expr::binary(operator, a, Expr::binary(Multiply, b, c.clone()));
        Ok(two_readings(&format!("({first})*{}", c.as_factor()), &second.to_string()))
    }

    pub(super) fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        if !self.take_sign('^') {
            return Ok(base);
        }
        let (start, first) = (self.next, self.peek());
        let exponent = self.deeper(Self::signed)?;
        if !is_opening(first) && self.at_factor(&exponent) && self.may_be_in_exponent(&base, first)
        {
            return Err(self.split_factor(Power, base, exponent)?);
        }
        let is_enclosed = self.next == start + 1 || self.partner(start) == Some(self.next - 1);
        if !is_enclosed && (base == Expr::E || exponent.has_variable() && !base.has_variable()) {
            self.check_exponent_end(&exponent);
        }
        // Nobody raises to the power 1, so x^1/2 is a root.
        let is_unit = !is_opening(first) && self.tokens[self.next - 1].text == "1";
        if is_unit && self.peek() == Kind::Sign('/') && self.peek_at(1) == Kind::Number {
            self.doubt.raise("If the exponent is a fraction, put it in brackets.");
        }
        if base.is_condition() && exponent.is_condition() {
            self.doubt.raise("“^” is a power; for “one but not both” write !=.");
        }
        Ok(Expr::binary(Power, base, exponent))
    }

    /// Whether the next factor could be meant as part of an exponent that began with `first`.
    /// Nobody misreads x^2 sin(x), x^2(1-x) or e^x x, but 2^3x and e^-20 x^2 are another matter.
    fn may_be_in_exponent(&self, base: &Expr, first: Kind) -> bool {
        let is_letter = matches!(self.peek(), Kind::Variable(_) | Kind::Name(Name::Pi));
        let letter_touches = is_letter && self.gap_at(0) == Gap::None;
        let is_exponential = *base == Expr::E && !matches!(first, Kind::Variable(_));
        letter_touches || (is_exponential && !self.at_function())
    }

    /// In e^-x^2/2 and e^-20*x^2 the exponent ends at the sign, as in code. It was likely meant to
    /// go on if the variable is on one side of that sign only.
    fn check_exponent_end(&mut self, exponent: &Expr) {
        let Kind::Sign(sign @ ('*' | '/')) = self.peek() else { return };
        let start = self.next + 1;
        let operand = &self.tokens[start..=self.partner(start).unwrap_or(start)];
        let has_variable = operand.iter().any(|token| matches!(token.kind, Kind::Variable(_)));
        if has_variable != exponent.has_variable() && !self.is_call_at(1) {
            self.doubt.raise(format!(
                "The exponent ends before the “{sign}”; if it should go on, put it in brackets."
            ));
        }
    }
}
