//! How much rounding a formula's own value carries.
//!
//! In log(1 + 10⁻⁶ sin πx) the sum is rounded at the size of 1, so the result has an error a million
//! times larger than its size suggests. A running error estimate follows each rounding to the result,
//! to first order. It is in units of ε, and so holds for either precision.

use std::f64::consts::{LN_2, LN_10};

use downwind_core::{Domain, DoubleDouble, Real};

use super::expr::{Expr, Function, Operator};
use super::scalar::Scalar;

const SAMPLES: usize = 256;

/// The error of a formula's value over a domain, in units of ε.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Noise {
    pub(crate) mean: f64,
    pub(crate) largest: f64,
}

pub(crate) fn noise(formula: &Expr, domain: Domain<f64>) -> Noise {
    let x = |i: usize| domain.left + domain.length() * (i as f64 + 0.5) / SAMPLES as f64;
    // A sample on a cusp, or where a false condition switches a factor off, has no estimate.
    let errors = (0..SAMPLES).map(|i| estimate(formula, x(i)).error).filter(|e| e.is_finite());
    errors.fold(Noise { mean: 0.0, largest: 0.0 }, |noise, error| Noise {
        mean: noise.mean + error / SAMPLES as f64,
        largest: noise.largest.max(error),
    })
}

#[derive(Clone, Copy)]
struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A value that is rounded once more. Independent errors add in squares.
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: libm::hypot(inherited, value / 2.0) }
    }

    /// The error that this operand passes on to a result with this derivative.
    fn through(self, slope: f64) -> f64 {
        if self.error == 0.0 { 0.0 } else { self.error * slope }
    }
}

fn estimate(formula: &Expr, x: f64) -> Estimate {
    match formula {
        Expr::Number(_, value) if *value == DoubleDouble::from_f64(value.to_f64()) => {
            Estimate::exact(value.to_f64())
        }
        Expr::Number(..) | Expr::Pi | Expr::E => Estimate::rounded(formula.at(x), 0.0),
        Expr::Variable(_) | Expr::Chain(..) => Estimate::exact(formula.at(x)),
        Expr::Negative(inner) => {
            let inner = estimate(inner, x);
            Estimate { value: -inner.value, ..inner }
        }
        Expr::Call(function, argument) => call(*function, estimate(argument, x)),
        Expr::Binary(operator, pair) => {
            binary(*operator, estimate(&pair[0], x), estimate(&pair[1], x))
        }
        Expr::Choice(parts) => estimate(&parts[if parts[0].at(x) == 0.0 { 2 } else { 1 }], x),
    }
}

fn call(function: Function, argument: Estimate) -> Estimate {
    let a = argument.value;
    let value = f64::of(function, a);
    let slope = match function {
        Function::Sign | Function::Floor | Function::Ceil => return Estimate::exact(value),
        Function::Abs => return Estimate { value, ..argument },
        Function::Sin => libm::cos(a),
        Function::Cos => libm::sin(a),
        Function::Tan => 1.0 + value * value,
        Function::Sinh => libm::cosh(a),
        Function::Cosh => libm::sinh(a),
        Function::Tanh => 1.0 - value * value,
        Function::Sech => value * libm::tanh(a),
        Function::Asin | Function::Acos => 1.0 / (1.0 - a * a).sqrt(),
        Function::Atan => 1.0 / (1.0 + a * a),
        Function::Exp => value,
        Function::ExpM1 => value + 1.0,
        Function::Ln => 1.0 / a,
        Function::Ln1p => 1.0 / (1.0 + a),
        Function::Log10 => 1.0 / (a * LN_10),
        Function::Log2 => 1.0 / (a * LN_2),
        Function::Sqrt => 0.5 / value,
    };
    Estimate::rounded(value, argument.through(slope))
}

fn binary(operator: Operator, left: Estimate, right: Estimate) -> Estimate {
    let (a, b) = (left.value, right.value);
    let value = operator.of(a, b, &mut |_| {});
    let (by_left, by_right) = match operator {
        Operator::And | Operator::Or => return Estimate::exact(value),
        Operator::Min | Operator::Max => return if value == a { left } else { right },
        Operator::Add | Operator::Subtract => (1.0, 1.0),
        Operator::Multiply => (b, a),
        Operator::Divide => (1.0 / b, value / b),
        Operator::Power => (b * value / a, value * libm::log(a.abs())),
        Operator::Mod => (1.0, (a / b).floor()),
    };
    Estimate::rounded(value, libm::hypot(left.through(by_left), right.through(by_right)))
}
