//! Builds the tree of a formula by precedence, from loosest to tightest:
//! `? :`, `or`, `and`, comparisons, `+ -`, `* /` and products without a sign, `-x`, `^`.
//!
//! Where people disagree about what a spelling means, it is refused with both readings.

mod calls;

use downwind_core::{DoubleDouble, Real};

use super::expr::Operator::{self, Add, And, Divide, Mod, Multiply, Or, Power, Subtract};
use super::expr::{Expr, Function, Relation};
use super::lexer::{Kind, Token};
use super::names::Name;
use crate::text::quoted;

const MOST_LEVELS: usize = 64;

type Parsed<T = Expr> = Result<T, String>;

/// `tokens` has to end with [`Kind::End`].
pub(super) fn parse(tokens: &[Token]) -> Parsed {
    if tokens.len() == 1 {
        return Err("It is empty.".into());
    }
    let mut parser = Parser { tokens, next: 0, level: 0, inside_bars: false };
    let formula = parser.choice()?;
    match parser.peek() {
        Kind::End => Ok(formula),
        _ => Err(parser.stray()),
    }
}

struct Parser<'a> {
    tokens: &'a [Token],
    next: usize,
    level: usize,
    /// Here a bar closes |x|, and does not open another.
    inside_bars: bool,
}

impl Parser<'_> {
    fn peek(&self) -> Kind {
        self.peek_at(0)
    }

    fn peek_at(&self, ahead: usize) -> Kind {
        self.tokens.get(self.next + ahead).map_or(Kind::End, |token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> bool {
        let is_next = self.peek() == kind;
        self.next += usize::from(is_next);
        is_next
    }

    fn take_sign(&mut self, sign: char) -> bool {
        self.take(Kind::Sign(sign))
    }

    /// Every recursion goes through here, which bounds the stack.
    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.level == MOST_LEVELS {
            return Err(format!("The formula is nested more than {MOST_LEVELS} levels deep."));
        }
        self.level += 1;
        let parsed = parse(self);
        self.level -= 1;
        parsed
    }

    fn choice(&mut self) -> Parsed {
        let condition = self.either()?;
        if !self.take_sign('?') {
            return Ok(condition);
        }
        let then = self.deeper(Self::choice)?;
        if !self.take_sign(':') {
            return Err("A “?” needs its “:”.".into());
        }
        Ok(Expr::Choice(Box::new([condition, then, self.deeper(Self::choice)?])))
    }

    fn either(&mut self) -> Parsed {
        let mut left = self.both()?;
        while self.take(Kind::Name(Name::Or)) || (!self.inside_bars && self.take_sign('|')) {
            self.take_sign('|');
            left = Expr::binary(Or, left, self.both()?);
        }
        Ok(left)
    }

    fn both(&mut self) -> Parsed {
        let mut left = self.chain()?;
        while self.take(Kind::Name(Name::And)) {
            left = Expr::binary(And, left, self.chain()?);
        }
        Ok(left)
    }

    fn chain(&mut self) -> Parsed {
        let (first, mut links) = (self.sum()?, Vec::new());
        while let Kind::Relation(relation) = self.peek() {
            self.next += 1;
            links.push((relation, self.sum()?));
        }
        Ok(if links.is_empty() { first } else { Expr::Chain(Box::new(first), links) })
    }

    fn sum(&mut self) -> Parsed {
        let mut left = self.product()?;
        while let Kind::Sign(sign @ ('+' | '-')) = self.peek() {
            self.next += 1;
            left = Expr::binary(if sign == '+' { Add } else { Subtract }, left, self.product()?);
        }
        Ok(left)
    }

    fn product(&mut self) -> Parsed {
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
            self.next += 1;
            let right = self.signed()?;
            if operator != Multiply && self.at_factor(&right) {
                return Err(self.split_factor(operator, left, right)?);
            }
            left = Expr::binary(operator, left, right);
        }
    }

    fn at_modulo(&self) -> bool {
        let is_word = self.peek() == Kind::Name(Name::Pair(Mod)) && !is_opening(self.peek_at(1));
        is_word || self.peek() == Kind::Sign('%')
    }

    /// Whether a factor follows `left` with no sign between them.
    fn at_factor(&self, left: &Expr) -> bool {
        match self.peek() {
            Kind::Name(Name::And | Name::Or) => false,
            Kind::Number | Kind::Variable(_) | Kind::Name(_) => !self.at_modulo(),
            // NumPy writes (a < b) | (c < d).
            Kind::Sign('|') => !self.inside_bars && !left.is_condition(),
            kind => is_opening(kind),
        }
    }

    /// `left` times the factor that follows it with no sign.
    fn times_next(&mut self, left: Expr) -> Parsed {
        let (before, token) = (&self.tokens[self.next - 1], &self.tokens[self.next]);
        let (a, b) = (&before.text, &token.text);
        match (before.kind, token.kind) {
            (Kind::Number, Kind::Number) => Err(format!(
                "The numbers {} and {} need a sign between them.",
                quoted(a),
                quoted(b)
            )),
            // Copying from a PDF turns x² into x2.
            (_, Kind::Number) if !token.follows_space => {
                let pasted = quoted(&format!("{a}{b}"));
                Err(format!("{pasted} has two readings: write {a}^{b} or {a}*{b}."))
            }
            _ => Ok(Expr::binary(Multiply, left, self.power()?)),
        }
    }

    /// The message for a/b c or a^b c, where c may or may not belong to b.
    fn split_factor(&mut self, operator: Operator, a: Expr, b: Expr) -> Parsed<String> {
        let c = self.deeper(Self::power)?;
        let first = Expr::binary(operator, a.clone(), b.clone());
        let second = Expr::binary(operator, a, Expr::binary(Multiply, b, c.clone()));
        Ok(two_readings(&format!("({first})*{}", c.as_factor()), &second.to_string()))
    }

    fn signed(&mut self) -> Parsed {
        if self.take_sign('-') {
            Ok(Expr::Negative(Box::new(self.deeper(Self::signed)?)))
        } else if self.take_sign('!') {
            Ok(self.deeper(Self::signed)?.compared(Relation::Equal))
        } else if self.take_sign('+') {
            self.deeper(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        if !self.take_sign('^') {
            return Ok(base);
        }
        let first = self.peek();
        let exponent = self.deeper(Self::signed)?;
        if !is_opening(first) && self.at_factor(&exponent) && self.may_be_in_exponent(&base, first)
        {
            return Err(self.split_factor(Power, base, exponent)?);
        }
        Ok(Expr::binary(Power, base, exponent))
    }

    /// Whether the next factor could be meant as part of an exponent that began with `first`.
    /// Nobody misreads x^2 sin(x), x^2(1-x) or e^x x, but 2^3x and e^-20 x^2 are another matter.
    fn may_be_in_exponent(&self, base: &Expr, first: Kind) -> bool {
        let is_letter = matches!(self.peek(), Kind::Variable(_) | Kind::Name(Name::Pi));
        let letter_touches = is_letter && !self.tokens[self.next].follows_space;
        let is_exponential = *base == Expr::E && !matches!(first, Kind::Variable(_));
        letter_touches || (is_exponential && !self.at_function())
    }

    /// Whether a function or e^… stands this many tokens ahead.
    fn is_call_at(&self, ahead: usize) -> bool {
        let is_exponential = self.peek_at(ahead) == Kind::Name(Name::E)
            && self.peek_at(ahead + 1) == Kind::Sign('^');
        is_exponential || is_function(self.peek_at(ahead))
    }

    fn at_function(&self) -> bool {
        is_function(self.peek())
    }

    fn atom(&mut self) -> Parsed {
        let token = &self.tokens[self.next];
        let atom = match token.kind {
            Kind::Number => return self.number(),
            Kind::Variable(letter) => Expr::Variable(letter),
            Kind::Name(Name::Pi) => Expr::Pi,
            Kind::Name(Name::E) => Expr::E,
            Kind::Name(Name::Fraction) => return self.fraction(),
            Kind::Name(name) if self.at_function() => return self.call(name),
            Kind::Sign('|') => return Ok(Expr::Call(Function::Abs, Box::new(self.bracket()?))),
            kind if is_opening(kind) => return self.bracket(),
            _ => return Err(self.missing()),
        };
        self.next += 1;
        Ok(atom)
    }

    fn number(&mut self) -> Parsed {
        let digits = self.tokens[self.next].text.replace(',', ".");
        self.next += 1;
        match digits.parse::<DoubleDouble>() {
            Ok(value) if value.to_f64().is_finite() => {
                // A last point would make MATLAB's .* with the sign that is shown after it.
                Ok(Expr::Number(digits.trim_end_matches('.').into(), value))
            }
            _ => Err(format!("The number {} is too large.", quoted(&digits))),
        }
    }

    /// The formulas between a bracket or a bar and its partner.
    fn list(&mut self) -> Parsed<Vec<Expr>> {
        let open = self.tokens[self.next].text.clone();
        let close = match open.as_str() {
            "(" => ')',
            "[" => ']',
            "{" => '}',
            _ => '|',
        };
        self.next += 1;
        let outer = std::mem::replace(&mut self.inside_bars, close == '|');
        let mut items = vec![self.deeper(Self::choice)?];
        while self.take_sign(',') {
            items.push(self.deeper(Self::choice)?);
        }
        self.inside_bars = outer;
        match self.peek() {
            _ if self.take_sign(close) => Ok(items),
            Kind::End | Kind::Sign(')' | ']' | '}') => {
                Err(format!("A “{open}” is never closed: a “{close}” is missing."))
            }
            _ => Err(self.stray()),
        }
    }

    fn bracket(&mut self) -> Parsed {
        let [inner] = self.list()?.try_into().map_err(|_| STRAY_COMMA)?;
        Ok(inner)
    }

    fn missing(&self) -> String {
        let text = |place: usize| quoted(&self.tokens[place].text);
        match self.peek() {
            Kind::End => format!("It ends too soon, after {}.", text(self.next - 1)),
            _ => format!("A value is missing before {}.", text(self.next)),
        }
    }

    fn stray(&self) -> String {
        match self.peek() {
            Kind::Sign(',') => STRAY_COMMA.into(),
            Kind::Sign(close @ (')' | ']' | '}')) => format!("A “{close}” was never opened."),
            _ => format!("{} is out of place.", quoted(&self.tokens[self.next].text)),
        }
    }
}

const STRAY_COMMA: &str = "A comma is out of place; write a decimal with a point, like 0.5.";

fn is_opening(kind: Kind) -> bool {
    matches!(kind, Kind::Sign('(' | '[' | '{'))
}

fn is_function(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Name(Name::Function(_) | Name::Pair(_) | Name::Choice | Name::Identity | Name::Step)
    )
}

fn two_readings(first: &str, second: &str) -> String {
    format!("This has two readings: write {first} or {second}.")
}
