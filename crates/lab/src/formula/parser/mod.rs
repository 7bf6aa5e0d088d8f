//! Builds the tree of a formula by precedence, from loosest to tightest:
//! `? :`, `or`, `and`, `not`, comparisons, `+ -`, `* /` and products without a sign, `-x`, `^`.
//!
//! Where people disagree about what a spelling means, it is refused with both readings. Where one
//! reading is the usual one, that is taken, and the other is raised as a doubt.

mod bare;
mod calls;
mod piecewise;
mod products;
mod remainder;

use downwind_core::{DoubleDouble, Real};

use super::Doubt;
use super::dialects::Language;
use super::expr::Operator::{Add, And, Or, Subtract};
use super::expr::{Expr, Function, Relation};
use super::lexer::{Gap, Kind, Token};
use super::names::Name;
use crate::text::quoted;

const MAX_LEVELS: usize = 64;

type Parsed<T = Expr> = Result<T, String>;

/// `tokens` has to end with [`Kind::End`].
pub(super) fn parse(tokens: &[Token], language: Language, doubt: &mut Doubt) -> Parsed {
    if tokens.len() == 1 {
        return Err("It is empty.".into());
    }
    let mut parser = Parser { tokens, next: 0, level: 0, inside_bars: false, language, doubt };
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
    language: Language,
    doubt: &'a mut Doubt,
}

impl Parser<'_> {
    fn peek(&self) -> Kind {
        self.peek_at(0)
    }

    fn peek_at(&self, ahead: usize) -> Kind {
        self.tokens.get(self.next + ahead).map_or(Kind::End, |token| token.kind)
    }

    /// What parts the token this far ahead from the one before it.
    fn gap_at(&self, ahead: usize) -> Gap {
        self.tokens.get(self.next + ahead).map_or(Gap::None, |token| token.gap)
    }

    fn take(&mut self, kind: Kind) -> bool {
        let is_next = self.peek() == kind;
        self.next += usize::from(is_next);
        is_next
    }

    fn take_sign(&mut self, sign: char) -> bool {
        self.take(Kind::Sign(sign))
    }

    /// The place of the bracket that closes the one at `open`.
    fn partner(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        let closes = |token: &Token| {
            depth += i32::from(is_opening(token.kind)) - i32::from(is_closing(token.kind));
            depth == 0
        };
        let is_open = is_opening(self.tokens[open].kind);
        Some(open + self.tokens[open..].iter().position(closes).filter(|_| is_open)?)
    }

    /// Every recursion goes through here, which bounds the stack.
    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.level == MAX_LEVELS {
            return Err(format!("The formula is nested more than {MAX_LEVELS} levels deep."));
        }
        self.level += 1;
        let parsed = parse(self);
        self.level -= 1;
        parsed
    }

    fn choice(&mut self) -> Parsed {
        let first = self.either()?;
        let (condition, then) = if self.take_sign('?') {
            let then = self.deeper(Self::choice)?;
            self.take_sign(':').then_some((first, then)).ok_or("A “?” needs its “:”.")?
        } else if self.take(Kind::Name(Name::If)) {
            let condition = self.either()?;
            let has_else = self.take(Kind::Name(Name::Else));
            has_else.then_some((condition, first)).ok_or("An “if” needs its “else”.")?
        } else {
            return Ok(first);
        };
        Ok(Expr::choice(condition, then, self.deeper(Self::choice)?))
    }

    fn either(&mut self) -> Parsed {
        let mut left = self.both()?;
        while self.take(Kind::Name(Name::Or)) || (!self.inside_bars && self.take_sign('|')) {
            self.take_sign('|');
            let right = self.both()?;
            left = Expr::binary(Or, self.condition(left), self.condition(right));
        }
        Ok(left)
    }

    fn both(&mut self) -> Parsed {
        let mut left = self.negation()?;
        while self.take(Kind::Name(Name::And)) {
            let right = self.negation()?;
            left = Expr::binary(And, self.condition(left), self.condition(right));
        }
        Ok(left)
    }

    fn negation(&mut self) -> Parsed {
        if !self.take(Kind::Name(Name::Not)) {
            return self.chain();
        }
        let operand = self.deeper(Self::negation)?;
        Ok(self.condition(operand).compared(Relation::Equal))
    }

    /// An operand of and, or or not. Fortran's `&` continues a line and `~` may mean "about", so
    /// one that compares nothing is in doubt.
    fn condition(&mut self, operand: Expr) -> Expr {
        if !operand.is_logical() {
            self.doubt.raise(format!("{operand} is taken for a condition, true unless it is 0."));
        }
        operand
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
            // Plain text loses the raising of an exponent, and leaves e-x^2.
            let may_be_exponent = sign == '-'
                && self.tokens[self.next - 1].kind == Kind::Name(Name::E)
                && self.gap_at(1) == Gap::None;
            self.next += 1;
            let right = self.product()?;
            if may_be_exponent && right.has_variable() {
                self.doubt.raise("If an exponent follows the e, write e^(-…).");
            }
            left = Expr::binary(if sign == '+' { Add } else { Subtract }, left, right);
        }
        Ok(left)
    }

    fn signed(&mut self) -> Parsed {
        if self.take_sign('-') {
            Ok(Expr::Negative(Box::new(self.deeper(Self::signed)?)))
        } else if self.take_sign('!') {
            let operand = self.deeper(Self::signed)?;
            Ok(self.condition(operand).compared(Relation::Equal))
        } else if self.take_sign('+') {
            self.deeper(Self::signed)
        } else {
            self.power()
        }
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
            Kind::Name(Name::True) => Expr::digit(1),
            Kind::Name(Name::And) if self.is_word_call() => return self.call(Name::Pair(And)),
            Kind::Name(Name::Or) if self.is_word_call() => return self.call(Name::Pair(Or)),
            Kind::Name(Name::Fraction) => return self.fraction(),
            Kind::Name(name) if self.at_function() => return self.call(name),
            Kind::Sign('|') => return self.absolute(),
            kind if is_opening(kind) => return self.bracket(),
            _ => return Err(self.missing()),
        };
        self.next += 1;
        Ok(atom)
    }

    /// Whether the next token is a word with a bracket after it, as in MATLAB's `and(a, b)`.
    fn is_word_call(&self) -> bool {
        self.tokens[self.next].text != "&" && is_opening(self.peek_at(1))
    }

    fn absolute(&mut self) -> Parsed {
        match self.bracket()? {
            inner if inner.is_condition() => {
                Err("A “|” may mean “or”, or open |x|: write or, or abs(…).".into())
            }
            inner => Ok(Expr::call(Function::Abs, inner)),
        }
    }

    fn number(&mut self) -> Parsed {
        let digits = &self.tokens[self.next].text;
        self.next += 1;
        match digits.parse::<DoubleDouble>() {
            Ok(value) if value.to_f64().is_finite() => {
                // A last point would make MATLAB's .* with the sign that is shown after it.
                Ok(Expr::Number(digits.trim_end_matches('.').into(), value))
            }
            _ => Err(format!("The number {} is too large.", quoted(digits))),
        }
    }

    /// The formulas between a bracket or a bar and its partner.
    fn list(&mut self) -> Parsed<Vec<Expr>> {
        self.list_of(Self::choice)
    }

    fn list_of<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.tokens[self.next].text.clone();
        let close = match open.as_str() {
            "(" => ')',
            "[" => ']',
            "{" => '}',
            _ => '|',
        };
        self.next += 1;
        let outer = std::mem::replace(&mut self.inside_bars, close == '|');
        let mut items = vec![self.deeper(item)?];
        while self.take_sign(',') {
            items.push(self.deeper(item)?);
        }
        self.inside_bars = outer;
        match self.peek() {
            _ if self.take_sign(close) => Ok(items),
            kind if kind == Kind::End || is_closing(kind) => {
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

fn is_closing(kind: Kind) -> bool {
    matches!(kind, Kind::Sign(')' | ']' | '}'))
}

fn is_function(kind: Kind) -> bool {
    matches!(kind, Kind::Name(name) if name.is_function())
}
