//! A formula as a tree, and its value.

use downwind_core::{DoubleDouble, Real};

use super::removable::Guard;
use super::scalar::{Scalar, sign};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    /// The digits as they were typed, and their value.
    Number(String, DoubleDouble),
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
    /// A part that may have a removable 0/0, and is evaluated with care. No text is read as this.
    Guarded(Box<Expr>, Guard),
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
    ExpM1,
    Ln,
    Ln1p,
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

    pub(super) fn holds<T: Scalar>(self, a: T, b: T) -> bool {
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

    pub(super) fn call(function: Function, argument: Self) -> Self {
        Self::Call(function, Box::new(argument))
    }

    pub(super) fn choice(condition: Self, then: Self, otherwise: Self) -> Self {
        Self::Choice(Box::new([condition, then, otherwise]))
    }

    pub(super) fn digit(value: usize) -> Self {
        Self::Number(value.to_string(), DoubleDouble::whole(value))
    }

    pub(crate) fn constant(value: f64) -> Self {
        let size = Self::Number(value.abs().to_string(), DoubleDouble::from_f64(value.abs()));
        if value < 0.0 { Self::Negative(Box::new(size)) } else { size }
    }

    /// The value when the variable is `x`.
    pub(crate) fn at<T: Scalar>(&self, x: T) -> T {
        self.at_both(x, x)
    }

    /// The value of a formula in x and one other variable.
    pub(crate) fn at_both<T: Scalar>(&self, x: T, other: T) -> T {
        self.trace([x, other], &mut |_| {})
    }

    /// The value, telling `branch` which way each piecewise operation on the way goes. `x` holds the
    /// values of x and of any other variable.
    pub(super) fn trace<T: Scalar>(&self, x: [T; 2], branch: &mut impl FnMut(f64)) -> T {
        match self {
            Self::Number(_, value) => T::number(*value),
            Self::Pi => T::pi(),
            Self::E => T::of(Function::Exp, T::one()),
            Self::Variable(letter) => x[usize::from(*letter != 'x')],
            Self::Negative(inner) => -inner.trace(x, branch),
            Self::Call(function, argument) => {
                let a = argument.trace(x, branch);
                function.branch(a).into_iter().for_each(branch);
                T::of(*function, a)
            }
            Self::Binary(operator, pair) => {
                let (a, b) = (pair[0].trace(x, branch), pair[1].trace(x, branch));
                let value = operator.of(a, b, branch);
                // A false condition switches a factor off, even one with no value there.
                let is_undefined = *operator == Operator::Multiply && value.to_f64().is_nan();
                if is_undefined && self.is_switched_off(x) { T::zero() } else { value }
            }
            Self::Chain(first, links) => {
                let (mut left, mut all) = (first.trace(x, branch), T::one());
                for (relation, next) in links {
                    let right = next.trace(x, branch);
                    branch(sign(left - right));
                    all *= unless_undefined(left, right, truth(relation.holds(left, right)));
                    left = right;
                }
                all
            }
            Self::Choice(parts) => {
                let condition = parts[0].trace(x, branch);
                let chosen = parts[if condition.is_zero() { 2 } else { 1 }].trace(x, branch);
                unless_undefined(condition, condition, chosen)
            }
            Self::Guarded(inner, guard) => guard.trace(inner, x, branch),
        }
    }

    pub(super) fn is_switched_off<T: Scalar>(&self, x: [T; 2]) -> bool {
        match self {
            Self::Binary(Operator::Multiply, pair) => {
                pair.iter().any(|factor| factor.is_switched_off(x))
            }
            // Only a plain condition is tried again: nested products would take exponential time.
            _ => self.is_condition() && self.size() < 24 && self.at_both(x[0], x[1]).is_zero(),
        }
    }

    pub(super) fn is_condition(&self) -> bool {
        match self {
            Self::Guarded(inner, _) => inner.is_condition(),
            _ => matches!(self, Self::Chain(..) | Self::Binary(Operator::And | Operator::Or, _)),
        }
    }

    /// Whether it is a condition, or the product or sum that array code writes for "and" and "or".
    pub(super) fn is_logical(&self) -> bool {
        match self {
            Self::Binary(Operator::Multiply | Operator::Add, pair) => {
                pair.iter().all(Self::is_logical)
            }
            _ => self.is_condition(),
        }
    }

    /// This formula, compared with 0.
    pub(super) fn compared(self, relation: Relation) -> Self {
        Self::Chain(Box::new(self), vec![(relation, Self::digit(0))])
    }

    /// The formulas that this one is made of.
    pub(super) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number(..) | Self::Pi | Self::E | Self::Variable(_) => Vec::new(),
            Self::Negative(inner) | Self::Call(_, inner) | Self::Guarded(inner, _) => vec![inner],
            Self::Binary(_, pair) => pair.iter().collect(),
            Self::Choice(parts) => parts.iter().collect(),
            Self::Chain(first, links) => {
                [&**first].into_iter().chain(links.iter().map(|link| &link.1)).collect()
            }
        }
    }

    pub(super) fn parts_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Number(..) | Self::Pi | Self::E | Self::Variable(_) => Vec::new(),
            Self::Negative(inner) | Self::Call(_, inner) | Self::Guarded(inner, _) => vec![inner],
            Self::Binary(_, pair) => pair.iter_mut().collect(),
            Self::Choice(parts) => parts.iter_mut().collect(),
            Self::Chain(first, links) => {
                [&mut **first].into_iter().chain(links.iter_mut().map(|link| &mut link.1)).collect()
            }
        }
    }

    /// Puts a number in place of one variable.
    pub(crate) fn replace(&mut self, variable: char, value: f64) {
        self.substitute(variable, &Self::constant(value));
    }

    /// Puts a formula in place of one variable.
    pub(crate) fn substitute(&mut self, variable: char, formula: &Self) {
        if *self == Self::Variable(variable) {
            return self.clone_from(formula);
        }
        self.parts_mut().into_iter().for_each(|part| part.substitute(variable, formula));
    }

    /// The number of nodes: a measure of the cost of one value.
    pub(crate) fn size(&self) -> usize {
        1 + self.parts().into_iter().map(Self::size).sum::<usize>()
    }

    /// Whether it has an operation that [`breaks`](super::breaks) looks for.
    pub(crate) fn may_break(&self) -> bool {
        let mut has_branch = false;
        self.trace([0.0; 2], &mut |_| has_branch = true);
        has_branch || matches!(self, Self::Choice(_))
    }

    /// Whether it may jump, have a corner or a pole, or lack a value, for some values of its variables.
    pub(crate) fn may_be_singular(&self) -> bool {
        use Function::{Atan, Cos, Cosh, Exp, ExpM1, Sech, Sin, Sinh, Tanh};
        let is_smooth = match self {
            _ if !self.has_variable() => return false,
            Self::Call(function, _) => {
                matches!(function, Sin | Cos | Sinh | Cosh | Tanh | Sech | Atan | Exp | ExpM1)
            }
            Self::Binary(Operator::Divide, pair) => !pair[1].has_variable(),
            Self::Binary(Operator::Power, pair) => {
                !pair[0].has_variable() || pair[1].small_count().is_some()
            }
            Self::Binary(operator, _) => {
                matches!(operator, Operator::Add | Operator::Subtract | Operator::Multiply)
            }
            _ => matches!(self, Self::Variable(_) | Self::Negative(_)),
        };
        !is_smooth || self.parts().into_iter().any(Self::may_be_singular)
    }

    pub(crate) fn has_variable(&self) -> bool {
        matches!(self, Self::Variable(_)) || self.parts().into_iter().any(Self::has_variable)
    }

    pub(crate) fn depends_on(&self, variable: char) -> bool {
        *self == Self::Variable(variable)
            || self.parts().into_iter().any(|part| part.depends_on(variable))
    }

    /// Whether it is a number or a multiple of the variable, which nobody needs to see read back.
    pub(crate) fn is_simple(&self) -> bool {
        match self {
            Self::Number(..) | Self::Variable(_) => true,
            Self::Negative(inner) => matches!(**inner, Self::Number(..)),
            Self::Binary(Operator::Multiply, pair) => {
                matches!(**pair, [Self::Number(..), Self::Variable(_)])
            }
            _ => false,
        }
    }
}

impl Function {
    /// Which piece of a piecewise function holds `a`.
    #[inline]
    fn branch<T: Scalar>(self, a: T) -> Option<f64> {
        match self {
            Self::Tan => Some((a / T::pi() + T::one().half()).floor().to_f64()),
            Self::Abs | Self::Sign => Some(sign(a)),
            Self::Floor | Self::Ceil => Some(T::of(self, a).to_f64()),
            _ => None,
        }
    }
}

impl Operator {
    #[inline]
    pub(super) fn of<T: Scalar>(self, a: T, b: T, branch: &mut impl FnMut(f64)) -> T {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => {
                branch(sign(b));
                a / b
            }
            Self::Power => a.power(b),
            Self::Mod => {
                let turns = (a / b).floor();
                branch(turns.to_f64());
                a - turns * b
            }
            Self::Min | Self::Max => {
                branch(sign(a - b));
                unless_undefined(a, b, if (a < b) == (self == Self::Min) { a } else { b })
            }
            Self::And => unless_undefined(a, b, truth(!a.is_zero() && !b.is_zero())),
            Self::Or => unless_undefined(a, b, truth(!a.is_zero() || !b.is_zero())),
        }
    }
}

fn truth<T: Scalar>(holds: bool) -> T {
    T::whole(holds.into())
}

/// A comparison must not turn a value that does not exist into a 0.
fn unless_undefined<T: Scalar>(a: T, b: T, value: T) -> T {
    if a.to_f64().is_nan() || b.to_f64().is_nan() { T::from_f64(f64::NAN) } else { value }
}
