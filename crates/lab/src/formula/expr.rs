//! A formula as a tree, and its value.
//!
//! Every function comes from `libm`, so that a value has the same bits on every platform.

use std::f64::consts::{E, PI};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    /// The digits as they were typed, and the nearest double.
    Number(String, f64),
    Pi,
    E,
    Variable(char),
    Negative(Box<Expr>),
    Call(Function, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// a < b ≤ c: 1 if every relation holds, and else 0.
    Chain(Box<Expr>, Vec<(Relation, Expr)>),
    /// The second if the first is not 0, and else the third.
    Choice(Box<[Expr; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Sech,
    Asin,
    Acos,
    Atan,
    Exp,
    Ln,
    Log10,
    Log2,
    Sqrt,
    Abs,
    Sign,
    Floor,
    Ceil,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Mod,
    Min,
    Max,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    AtLeast,
    Equal,
    Unequal,
    Less,
    Greater,
}

impl Relation {
    /// Longer spellings come first.
    pub(super) const ALL: [(&str, Self); 6] = [
        ("<=", Self::AtMost),
        (">=", Self::AtLeast),
        ("==", Self::Equal),
        ("!=", Self::Unequal),
        ("<", Self::Less),
        (">", Self::Greater),
    ];

    fn holds(self, a: f64, b: f64) -> bool {
        match self {
            Self::AtMost => a <= b,
            Self::AtLeast => a >= b,
            Self::Equal => a == b,
            Self::Unequal => a != b,
            Self::Less => a < b,
            Self::Greater => a > b,
        }
    }
}

impl Expr {
    pub(super) fn binary(operator: Operator, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    /// The value when the variable is `x`.
    pub(crate) fn at(&self, x: f64) -> f64 {
        self.trace(x, &mut |_| {})
    }

    /// The value, telling `branch` which way each piecewise operation on the way goes.
    pub(super) fn trace(&self, x: f64, branch: &mut impl FnMut(f64)) -> f64 {
        match self {
            Self::Number(_, value) => *value,
            Self::Pi => PI,
            Self::E => E,
            Self::Variable(_) => x,
            Self::Negative(inner) => -inner.trace(x, branch),
            Self::Call(function, argument) => function.of(argument.trace(x, branch), branch),
            Self::Binary(operator, pair) => {
                let (a, b) = (pair[0].trace(x, branch), pair[1].trace(x, branch));
                match operator.of(a, b, branch) {
                    // A false condition switches a factor off, even one with no value there.
                    value if value.is_nan() && self.is_switched_off(x) => 0.0,
                    value => value,
                }
            }
            Self::Chain(first, links) => {
                let (mut left, mut all) = (first.trace(x, branch), 1.0);
                for (relation, next) in links {
                    let right = next.trace(x, branch);
                    branch(sign(left - right));
                    all *= unless_undefined(left, right, relation.holds(left, right).into());
                    left = right;
                }
                all
            }
            Self::Choice(parts) => {
                let condition = parts[0].trace(x, branch);
                let chosen = parts[if condition == 0.0 { 2 } else { 1 }].trace(x, branch);
                unless_undefined(condition, condition, chosen)
            }
        }
    }

    fn is_switched_off(&self, x: f64) -> bool {
        match self {
            Self::Binary(Operator::Multiply, pair) => {
                pair.iter().any(|factor| factor.is_switched_off(x))
            }
            // Only a plain condition is tried again: nested products would take exponential time.
            _ => self.is_condition() && self.size() < 24 && self.at(x) == 0.0,
        }
    }

    pub(super) fn is_condition(&self) -> bool {
        matches!(self, Self::Chain(..) | Self::Binary(Operator::And | Operator::Or, _))
    }

    /// This formula, compared with 0.
    pub(super) fn compared(self, relation: Relation) -> Self {
        Self::Chain(Box::new(self), vec![(relation, Self::Number("0".into(), 0.0))])
    }

    /// The number of nodes: a measure of the cost of one value.
    pub(crate) fn size(&self) -> usize {
        1 + match self {
            Self::Number(..) | Self::Pi | Self::E | Self::Variable(_) => 0,
            Self::Negative(inner) | Self::Call(_, inner) => inner.size(),
            Self::Binary(_, pair) => pair.iter().map(Self::size).sum(),
            Self::Choice(parts) => parts.iter().map(Self::size).sum(),
            Self::Chain(first, links) => links.iter().fold(first.size(), |n, l| n + l.1.size()),
        }
    }
}

impl Function {
    #[inline]
    fn of(self, a: f64, branch: &mut impl FnMut(f64)) -> f64 {
        let mut stepped = |step: f64| {
            branch(step);
            step
        };
        match self {
            Self::Sin => libm::sin(a),
            Self::Cos => libm::cos(a),
            Self::Tan => {
                stepped((a / PI + 0.5).floor());
                libm::tan(a)
            }
            Self::Sinh => libm::sinh(a),
            Self::Cosh => libm::cosh(a),
            Self::Tanh => libm::tanh(a),
            Self::Sech => 1.0 / libm::cosh(a),
            Self::Asin => libm::asin(a),
            Self::Acos => libm::acos(a),
            Self::Atan => libm::atan(a),
            Self::Exp => libm::exp(a),
            Self::Ln => libm::log(a),
            Self::Log10 => libm::log10(a),
            Self::Log2 => libm::log2(a),
            Self::Sqrt => a.sqrt(),
            Self::Abs => stepped(sign(a)) * a,
            Self::Sign => stepped(sign(a)),
            Self::Floor => stepped(a.floor()),
            Self::Ceil => stepped(a.ceil()),
        }
    }
}

impl Operator {
    #[inline]
    fn of(self, a: f64, b: f64, branch: &mut impl FnMut(f64)) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => {
                branch(sign(b));
                a / b
            }
            Self::Power if b == 2.0 => a * a,
            Self::Power => libm::pow(a, b),
            Self::Mod => {
                let turns = (a / b).floor();
                branch(turns);
                a - turns * b
            }
            Self::Min | Self::Max => {
                branch(sign(a - b));
                unless_undefined(a, b, if (a < b) == (self == Self::Min) { a } else { b })
            }
            Self::And => unless_undefined(a, b, f64::from(a != 0.0 && b != 0.0)),
            Self::Or => unless_undefined(a, b, f64::from(a != 0.0 || b != 0.0)),
        }
    }
}

/// −1, 0 or 1; NaN stays NaN.
fn sign(a: f64) -> f64 {
    if a == 0.0 { 0.0 } else { a.signum() }
}

/// A comparison must not turn a value that does not exist into a 0.
fn unless_undefined(a: f64, b: f64, value: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { value }
}
