//! The two scalars that a formula can be evaluated in.
//!
//! The functions of a double come from `libm`, so that a value has the same bits on every platform.

use downwind_core::{DoubleDouble, Kernels, Real};

use super::expr::Function;

pub(crate) trait Scalar: Kernels {
    fn number(value: DoubleDouble) -> Self;

    fn widened(self) -> DoubleDouble;

    fn of(function: Function, a: Self) -> Self;

    fn power(self, exponent: Self) -> Self;
}

/// −1, 0 or 1; NaN stays NaN.
pub(super) fn sign<T: Real>(a: T) -> f64 {
    if a.is_zero() { 0.0 } else { a.to_f64().signum() }
}

impl Scalar for f64 {
    fn number(value: DoubleDouble) -> Self {
        value.to_f64()
    }

    fn widened(self) -> DoubleDouble {
        DoubleDouble::from_f64(self)
    }

    #[inline]
    fn of(function: Function, a: Self) -> Self {
        match function {
            Function::Sin => libm::sin(a),
            Function::Cos => libm::cos(a),
            Function::Tan => libm::tan(a),
            Function::Sinh => libm::sinh(a),
            Function::Cosh => libm::cosh(a),
            Function::Tanh => libm::tanh(a),
            Function::Sech => 1.0 / libm::cosh(a),
            Function::Asin => libm::asin(a),
            Function::Acos => libm::acos(a),
            Function::Atan => libm::atan(a),
            Function::Exp => libm::exp(a),
            Function::ExpM1 => libm::expm1(a),
            Function::Ln => libm::log(a),
            Function::Ln1p => libm::log1p(a),
            Function::Log10 => libm::log10(a),
            Function::Log2 => libm::log2(a),
            Function::Sqrt => a.sqrt(),
            Function::Abs => a.abs(),
            Function::Sign => sign(a),
            Function::Floor => a.floor(),
            Function::Ceil => a.ceil(),
        }
    }

    fn power(self, exponent: Self) -> Self {
        if exponent == 2.0 { self * self } else { libm::pow(self, exponent) }
    }
}

impl Scalar for DoubleDouble {
    fn number(value: DoubleDouble) -> Self {
        value
    }

    fn widened(self) -> DoubleDouble {
        self
    }

    fn of(function: Function, a: Self) -> Self {
        let (one, signed) = (Self::whole(1), |size: Self| size * Self::from_f64(sign(a)));
        let cosine_of_asin = || ((one - a) * (one + a)).sqrt();
        match function {
            Function::Sin => a.sin_cos().0,
            Function::Cos => a.sin_cos().1,
            Function::Tan => a.sin_cos().0 / a.sin_cos().1,
            Function::Sinh => (a.exp_m1() - (-a).exp_m1()).half(),
            Function::Cosh => (a.exp() + (-a).exp()).half(),
            Function::Tanh => {
                let decay = (-a.abs() - a.abs()).exp_m1();
                signed(-decay / (decay + one + one))
            }
            Function::Sech => one / Self::of(Function::Cosh, a),
            Function::Asin => a.atan2(cosine_of_asin()),
            Function::Acos => cosine_of_asin().atan2(a),
            Function::Atan => a.atan2(one),
            Function::Exp => a.exp(),
            Function::ExpM1 => a.exp_m1(),
            Function::Ln => a.ln(),
            Function::Ln1p => a.ln_1p(),
            Function::Log10 => a.ln() / Self::whole(10).ln(),
            Function::Log2 => a.ln() / Self::whole(2).ln(),
            Function::Sqrt => a.sqrt(),
            Function::Abs => a.abs(),
            Function::Sign => signed(one),
            Function::Floor => a.floor(),
            Function::Ceil => -(-a).floor(),
        }
    }

    fn power(self, exponent: Self) -> Self {
        let (one, whole) = (Self::whole(1), exponent.to_f64());
        if exponent != exponent.floor() || whole.abs() > 1e9 {
            return (exponent * self.ln()).exp();
        }
        let count = whole.abs() as u32;
        let bits = (0..u32::BITS - count.leading_zeros()).rev();
        let product =
            bits.fold(one, |p, bit| if count >> bit & 1 == 1 { p * p * self } else { p * p });
        if whole < 0.0 { one / product } else { product }
    }
}
