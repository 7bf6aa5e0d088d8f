//! A formula's derivatives, by arithmetic on truncated Taylor series. A piecewise operation takes the
//! derivatives of the piece that the point lies in.

use downwind_core::{DoubleDouble, Real};

use super::expr::{Expr, Function, Operator};
use super::removable::{Evaluation, Guard};
use super::scalar::{Scalar, sign};

/// The coefficients of δ⁰, δ¹, … in a function's value at x + δ.
#[derive(Clone)]
struct Taylor<T>(Vec<T>);

impl Expr {
    /// The slope of a formula in x. Where its derivative is a short formula with nothing to guard, that is
    /// several times as fast as a series.
    pub(crate) fn slope<T: Scalar>(self) -> impl Fn(T) -> T + Send + Sync {
        let written = (!self.may_be_singular()).then(|| self.derivative('x'));
        let written = written.filter(|it| it.size() <= 4 * self.size() && !it.may_be_singular());
        move |x| written.as_ref().map_or_else(|| self.derivatives(x, 1)[0], |it| it.at(x))
    }

    /// The first `count` derivatives at x, from the slope on.
    pub(crate) fn derivatives<T: Scalar>(&self, x: T, count: usize) -> Vec<T> {
        let mut factorial = T::one();
        let derivative = |(k, coefficient): (usize, T)| {
            factorial *= T::whole(k);
            factorial * coefficient
        };
        self.series(x, count + 1).0.into_iter().enumerate().skip(1).map(derivative).collect()
    }

    fn series<T: Scalar>(&self, x: T, terms: usize) -> Taylor<T> {
        let constant = |value| Taylor::build(terms, value, |_, _| T::zero());
        match self {
            Self::Variable(_) => Taylor::build(terms, x, |k, _| T::whole(usize::from(k == 1))),
            Self::Number(..) | Self::Pi | Self::E | Self::Chain(..) => constant(self.at(x)),
            Self::Negative(inner) => inner.series(x, terms).scaled(-T::one()),
            Self::Call(function, argument) => argument.series(x, terms).call(*function),
            Self::Choice(parts) => {
                parts[if parts[0].at(x).is_zero() { 2 } else { 1 }].series(x, terms)
            }
            Self::Guarded(inner, guard) => inner.guarded_series(guard, x, terms),
            Self::Binary(Operator::Multiply, _) if self.is_switched_off([x; 2]) => {
                constant(T::zero())
            }
            Self::Binary(operator, pair) => {
                pair[0].series(x, terms).combined(*operator, pair[1].series(x, terms))
            }
        }
    }

    /// Each derivative loses more digits near a 0/0 than the value does, so the series is interpolated as
    /// early as a value in 32 digits is.
    fn guarded_series<T: Scalar>(&self, guard: &Guard, x: T, terms: usize) -> Taylor<T> {
        let wide = match guard.evaluation(self, [x.widened(); 2], DoubleDouble::EPSILON).0 {
            Evaluation::AsWritten => return self.series(x, terms),
            Evaluation::In32Digits => self.series(x.widened(), terms),
            Evaluation::Interpolated(stencil) => {
                let zero = Taylor(vec![DoubleDouble::default(); terms]);
                stencil
                    .terms()
                    .fold(zero, |sum, ([x, _], weight)| sum.plus(&self.series(x, terms), weight))
            }
        };
        Taylor(wide.0.into_iter().map(T::number).collect())
    }
}

impl<T: Scalar> Taylor<T> {
    /// The series that starts with `value`, and whose coefficient k follows from those before it.
    fn build(terms: usize, value: T, next: impl Fn(usize, &[T]) -> T) -> Self {
        let mut coefficients = Vec::with_capacity(terms);
        coefficients.push(value);
        for k in 1..terms {
            coefficients.push(next(k, &coefficients));
        }
        Self(coefficients)
    }

    fn then(&self, value: T, next: impl Fn(usize, &[T]) -> T) -> Self {
        Self::build(self.0.len(), value, next)
    }

    fn constant(&self, value: T) -> Self {
        self.then(value, |_, _| T::zero())
    }

    fn is_constant(&self) -> bool {
        self.0[1..].iter().all(T::is_zero)
    }

    fn scaled(mut self, factor: T) -> Self {
        self.0.iter_mut().for_each(|c| *c *= factor);
        self
    }

    fn plus(mut self, other: &Self, factor: T) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(c, &d)| *c += factor * d);
        self
    }

    fn times(&self, other: &Self) -> Self {
        self.then(self.0[0] * other.0[0], |k, _| sum(0, k, |i| self.0[i] * other.0[k - i]))
    }

    fn over(&self, other: &Self) -> Self {
        let next = |k, q: &[T]| (self.0[k] - sum(1, k, |i| other.0[i] * q[k - i])) / other.0[0];
        self.then(self.0[0] / other.0[0], next)
    }

    /// By the chain rule, coefficient k of f(self), from the first k coefficients of f′(self).
    fn chained(&self, k: usize, slope: impl Fn(usize) -> T) -> T {
        sum(1, k, |i| T::whole(i) * self.0[i] * slope(k - i)) / T::whole(k)
    }

    fn exp(&self) -> Self {
        self.then(self.0[0].exp(), |k, own| self.chained(k, |i| own[i]))
    }

    /// The function f with f″ = `curvature` · f, and this value and slope.
    fn harmonic(&self, value: T, slope: T, curvature: T) -> Self {
        let (mut values, mut slopes) = (vec![value], vec![slope]);
        for k in 1..self.0.len() {
            values.push(self.chained(k, |i| slopes[i]));
            slopes.push(curvature * self.chained(k, |i| values[i]));
        }
        Self(values)
    }

    fn power(&self, exponent: T) -> Self {
        let whole = exponent.to_f64();
        if exponent == exponent.floor() && (0.0..=64.0).contains(&whole) {
            // The general rule divides by the base, which may be 0.
            return (0..whole as usize).fold(self.constant(T::one()), |power, _| power.times(self));
        }
        let next = |k: usize, own: &[T]| {
            let term = |i| (exponent * T::whole(i) - T::whole(k - i)) * self.0[i] * own[k - i];
            sum(1, k, term) / (T::whole(k) * self.0[0])
        };
        let value = self.0[0].power(exponent);
        if value.is_zero() && whole > 64.0 { self.constant(value) } else { self.then(value, next) }
    }

    fn call(self, function: Function) -> Self {
        let (a, one) = (self.0[0], T::one());
        let (value, of) = (T::of(function, a), |function| T::of(function, a));
        if self.is_constant() {
            return self.constant(value);
        }
        let with_slope = |slope: Self| self.then(value, |k, _| self.chained(k, |i| slope.0[i]));
        let ones = || self.constant(one);
        let arcsine_slope = || ones().plus(&self.times(&self), -one).power(-one.half());
        let logarithm =
            |base: usize| ones().over(&self).scaled(one / T::of(Function::Ln, T::whole(base)));
        // The slope of tan is 1 + tan², and that of tanh is 1 − tanh².
        let tangent = |sign: T| {
            let slope = |own: &[T], i| {
                T::whole(usize::from(i == 0)) + sign * sum(0, i, |m| own[m] * own[i - m])
            };
            self.then(value, |k, own| self.chained(k, |i| slope(own, i)))
        };
        match function {
            Function::Sin => self.harmonic(value, of(Function::Cos), -one),
            Function::Cos => self.harmonic(value, -of(Function::Sin), -one),
            Function::Sinh => self.harmonic(value, of(Function::Cosh), one),
            Function::Cosh => self.harmonic(value, of(Function::Sinh), one),
            Function::Tan => tangent(one),
            Function::Tanh => tangent(-one),
            Function::Sech => {
                ones().over(&self.harmonic(one, of(Function::Tanh), one)).scaled(value)
            }
            Function::Asin => with_slope(arcsine_slope()),
            Function::Acos => with_slope(arcsine_slope().scaled(-one)),
            Function::Atan => with_slope(ones().over(&ones().plus(&self.times(&self), one))),
            Function::Exp | Function::ExpM1 => with_slope(self.exp()),
            Function::Ln => with_slope(ones().over(&self)),
            Function::Ln1p => with_slope(ones().over(&ones().plus(&self, one))),
            Function::Log10 => with_slope(logarithm(10)),
            Function::Log2 => with_slope(logarithm(2)),
            Function::Sqrt => self.power(one.half()),
            // At a zero, the piece is the one to its right.
            Function::Abs => {
                let first = self.0.iter().copied().find(|c| !c.is_zero()).unwrap_or(a);
                self.scaled(T::from_f64(sign(first)))
            }
            Function::Sign | Function::Floor | Function::Ceil => self.constant(value),
        }
    }

    fn combined(self, operator: Operator, other: Self) -> Self {
        let (a, b) = (self.0[0], other.0[0]);
        let value = || operator.of(a, b, &mut |_| {});
        match operator {
            _ if self.is_constant() && other.is_constant() => self.constant(value()),
            Operator::Add => self.plus(&other, T::one()),
            Operator::Subtract => self.plus(&other, -T::one()),
            Operator::Multiply => self.times(&other),
            Operator::Divide => self.over(&other),
            Operator::Power if other.is_constant() => self.power(b),
            Operator::Power => self.call(Function::Ln).times(&other).exp(),
            Operator::Mod => self.plus(&other, -(a / b).floor()),
            Operator::Min | Operator::Max if value() == a => self,
            Operator::Min | Operator::Max => other,
            Operator::And | Operator::Or => self.constant(value()),
        }
    }
}

/// The sum of `term` from `first` to `last`.
fn sum<T: Scalar>(first: usize, last: usize, term: impl Fn(usize) -> T) -> T {
    (first..=last).fold(T::zero(), |total, i| total + term(i))
}

#[cfg(test)]
mod tests {
    use downwind_core::{DoubleDouble, Real};

    use crate::formula::function;

    #[test]
    fn derivatives_agree_with_differences_in_32_digits() {
        let (x, step) = (DoubleDouble::from_f64(0.3), DoubleDouble::from_f64(1e-10));
        for text in [
            "sin(3x)cos(x^2)/(2+tan(x))",
            "sinh(x)-cosh(2x)+tanh(3x)sech(2x)",
            "asin(x)+acos(x^2)atan(5x)",
            "exp(x^3)+expm1(2x)+log(x)+log1p(x)+log10(x)log2(x)",
            "sqrt(1+x)+x^2.5+x^-3+2^x+x^x+(x-0.3)^2",
            "abs(x-1)^3+min(x,x^2)max(x,x^2)+mod(7x,x+1)+floor(x+2)sign(x)x^4",
            "(x>0)exp(x)+(x<0)log(-x)+where(x>1,x,-x^5)",
        ] {
            let formula = function(text).unwrap().expr;
            let all = |x| [vec![formula.at(x)], formula.derivatives(x, 6)].concat();
            let (here, after, before) = (all(x), all(x + step), all(x - step));
            for k in 0..6 {
                let difference = ((after[k] - before[k]) / (step + step)).to_f64();
                let miss = (difference - here[k + 1].to_f64()).abs();
                assert!(miss <= 1e-14 * (1.0 + difference.abs()), "{text}: derivative {}", k + 1);
            }
        }
    }
}
