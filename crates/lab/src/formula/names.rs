//! The words that a formula may use.

use super::expr::{Function, Operator};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Name {
    Pi,
    E,
    Function(Function),
    /// A function of two arguments, or of more for `min` and `max`.
    Pair(Operator),
    /// `where(condition, a, b)`
    Choice,
    /// Mathematica's `Boole[condition]`: a condition is 1 or 0 already.
    Identity,
    /// `heaviside(x)`: x ≥ 0.
    Step,
    /// LaTeX's `\frac{a}{b}`
    Fraction,
    And,
    Or,
}

/// The first name of each meaning is the one that is printed.
pub(super) const NAMES: &[(&str, Name)] = &[
    ("pi", Name::Pi),
    ("e", Name::E),
    ("sin", Name::Function(Function::Sin)),
    ("cos", Name::Function(Function::Cos)),
    ("tan", Name::Function(Function::Tan)),
    ("sinh", Name::Function(Function::Sinh)),
    ("cosh", Name::Function(Function::Cosh)),
    ("tanh", Name::Function(Function::Tanh)),
    ("sech", Name::Function(Function::Sech)),
    ("asin", Name::Function(Function::Asin)),
    ("arcsin", Name::Function(Function::Asin)),
    ("acos", Name::Function(Function::Acos)),
    ("arccos", Name::Function(Function::Acos)),
    ("atan", Name::Function(Function::Atan)),
    ("arctan", Name::Function(Function::Atan)),
    ("exp", Name::Function(Function::Exp)),
    ("ln", Name::Function(Function::Ln)),
    ("log", Name::Function(Function::Ln)),
    ("log10", Name::Function(Function::Log10)),
    ("log2", Name::Function(Function::Log2)),
    ("sqrt", Name::Function(Function::Sqrt)),
    ("abs", Name::Function(Function::Abs)),
    ("fabs", Name::Function(Function::Abs)),
    ("absolute", Name::Function(Function::Abs)),
    ("sign", Name::Function(Function::Sign)),
    ("sgn", Name::Function(Function::Sign)),
    ("floor", Name::Function(Function::Floor)),
    ("ceil", Name::Function(Function::Ceil)),
    ("ceiling", Name::Function(Function::Ceil)),
    ("mod", Name::Pair(Operator::Mod)),
    ("min", Name::Pair(Operator::Min)),
    ("minimum", Name::Pair(Operator::Min)),
    ("max", Name::Pair(Operator::Max)),
    ("maximum", Name::Pair(Operator::Max)),
    ("pow", Name::Pair(Operator::Power)),
    ("power", Name::Pair(Operator::Power)),
    ("where", Name::Choice),
    ("if", Name::Choice),
    ("boole", Name::Identity),
    ("double", Name::Identity),
    ("heaviside", Name::Step),
    ("unitstep", Name::Step),
    ("frac", Name::Fraction),
    ("and", Name::And),
    ("or", Name::Or),
];

impl Name {
    pub(super) fn spelling(self) -> &'static str {
        NAMES.iter().find(|(_, name)| *name == self).map_or("", |(spelling, _)| spelling)
    }
}
