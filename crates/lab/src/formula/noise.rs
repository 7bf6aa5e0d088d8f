//! How much rounding a formula's own value carries.
//!
//! In log(1 + 10⁻⁶ sin πx) the sum is rounded at the size of 1, so the result has an error a million
//! times larger than its size suggests. A running error estimate follows each rounding to the result,
//! to first order. It is in units of ε, and so holds for either precision, but for a guarded part.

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

/// The noise of a formula in x, in a scalar of this `epsilon`.
pub(crate) fn noise(formula: &Expr, domain: Domain<f64>, epsilon: f64) -> Noise {
    let x = |i: usize| domain.left + domain.length() * (i as f64 + 0.5) / SAMPLES as f64;
    let errors = (0..SAMPLES).map(|i| noise_at(formula, [x(i); 2], epsilon));
    errors.fold(Noise { mean: 0.0, largest: 0.0 }, |noise, error| Noise {
        mean: noise.mean + error / SAMPLES as f64,
        largest: noise.largest.max(error),
    })
}

/// The error of one value, in units of that ε. The `point` holds x and the formula's other variable.
pub(crate) fn noise_at(formula: &Expr, point: [f64; 2], epsilon: f64) -> f64 {
    // A point on a cusp has no estimate.
    Some(Estimate::of(formula, point, epsilon).error).filter(|it| it.is_finite()).unwrap_or(0.0)
}

#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub(super) value: f64,
    pub(super) error: f64,
}

impl Estimate {
    pub(super) fn of(formula: &Expr, point: [f64; 2], epsilon: f64) -> Self {
        let of = |part| Self::of(part, point, epsilon);
        let value = |formula: &Expr| formula.at_both(point[0], point[1]);
        match formula {
            Expr::Number(_, value) if *value == DoubleDouble::from_f64(value.to_f64()) => {
                Self::exact(value.to_f64())
            }
            Expr::Number(..) | Expr::Pi | Expr::E => Self::rounded(value(formula), 0.0),
            Expr::Variable(_) | Expr::Chain(..) => Self::exact(value(formula)),
            Expr::Negative(inner) => {
                let inner = of(inner);
                Self { value: -inner.value, ..inner }
            }
            Expr::Call(function, argument) => call(*function, of(argument)),
            Expr::Binary(operator, pair) => match binary(*operator, of(&pair[0]), of(&pair[1])) {
                product if product.value.is_nan() && formula.is_switched_off(point) => {
                    Self::exact(0.0)
                }
                result => result,
            },
            Expr::Choice(parts) => of(&parts[if value(&parts[0]) == 0.0 { 2 } else { 1 }]),
            Expr::Guarded(inner, guard) => {
                let error = guard.evaluation(inner, point.map(DoubleDouble::from_f64), epsilon).1;
                Self { value: value(formula), error }
            }
        }
    }

    fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A value that is rounded once more. Independent errors add in squares.
    fn rounded(value: f64, inherited: f64) -> Self {
        Self { value, error: libm::hypot(inherited, value / 2.0) }
    }

    /// How large the true value may be. A difference that has cancelled to 0 is still a factor of some size.
    fn most(self) -> f64 {
        self.value.abs() + if self.error.is_finite() { self.error * f64::EPSILON } else { 0.0 }
    }

    /// The error that this operand passes on to a result with this derivative.
    fn through(self, slope: f64) -> f64 {
        if self.error == 0.0 { 0.0 } else { self.error * slope }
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
        Operator::Multiply => (right.most(), left.most()),
        Operator::Divide => (1.0 / b, value / b),
        Operator::Power if left.most() > 2.0 * a.abs() && b > 1.0 => {
            (b * libm::pow(left.most(), b - 1.0), 0.0)
        }
        Operator::Power if a == 0.0 && b > 1.0 => (0.0, 0.0),
        Operator::Power => (b * value / a, value * libm::log(a.abs())),
        Operator::Mod => (1.0, (a / b).floor()),
    };
    Estimate::rounded(value, libm::hypot(left.through(by_left), right.through(by_right)))
}
