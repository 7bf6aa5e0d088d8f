//! The scalar that everything else is generic over.

use core::fmt::Debug;
use core::ops::Neg;

use num_traits::NumAssign;
use wide::f64x2;

use crate::double_double::DoubleDouble;
use crate::stepper::Pair;

/// A floating-point number: `f64` or [`DoubleDouble`]. It is not for other
/// crates to implement.
pub trait Real:
    NumAssign + Neg<Output = Self> + PartialOrd + Copy + Debug + Send + Sync + 'static
{
    /// Two of them, for the time stepper.
    #[doc(hidden)]
    type Pair: Pair<Self>;

    /// The distance from 1 to the next larger number.
    const EPSILON: f64;

    /// The nearest number to `value`. For exact constants and first guesses: a constant such as
    /// 1/3 has to be built in the scalar itself to have all its digits.
    fn from_f64(value: f64) -> Self;

    /// The nearest double.
    fn to_f64(self) -> f64;

    /// The largest whole number that is not above this one.
    fn floor(self) -> Self;

    /// π.
    fn pi() -> Self;

    /// e to this power.
    fn exp(self) -> Self;

    /// ln(1 + self), accurate when this number is small.
    fn ln_1p(self) -> Self;

    /// The sine and the cosine.
    fn sin_cos(self) -> (Self, Self);

    /// The angle of the point (x, self).
    fn atan2(self, x: Self) -> Self;

    /// A whole number.
    #[inline]
    fn whole(count: usize) -> Self {
        Self::from_f64(count as f64)
    }

    /// k/(k+1), which Legendre's recurrence needs for every value.
    #[doc(hidden)]
    fn almost_one(k: usize) -> Self;

    /// The absolute value.
    #[inline]
    fn abs(self) -> Self {
        if self < Self::zero() { -self } else { self }
    }

    /// Half of this number.
    #[inline]
    fn half(self) -> Self {
        self * Self::from_f64(0.5)
    }
}

impl Real for f64 {
    type Pair = f64x2;

    const EPSILON: f64 = f64::EPSILON;

    #[inline]
    fn from_f64(value: f64) -> Self {
        value
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self
    }

    #[inline]
    fn floor(self) -> Self {
        libm::floor(self)
    }

    #[inline]
    fn almost_one(k: usize) -> Self {
        DoubleDouble::almost_one(k).to_f64()
    }

    fn pi() -> Self {
        core::f64::consts::PI
    }

    fn exp(self) -> Self {
        libm::exp(self)
    }

    fn ln_1p(self) -> Self {
        libm::log1p(self)
    }

    fn sin_cos(self) -> (Self, Self) {
        libm::sincos(self)
    }

    fn atan2(self, x: Self) -> Self {
        libm::atan2(self, x)
    }
}

/// By the processor's own instruction, which `libm` cannot reach in WebAssembly. Both round correctly.
pub(crate) fn sqrt(value: f64) -> f64 {
    f64x2::splat(value).sqrt().to_array()[0]
}

pub(crate) fn sum<T: NumAssign>(terms: impl IntoIterator<Item = T>) -> T {
    terms.into_iter().fold(T::zero(), |total, term| total + term)
}

pub(crate) fn dot<T: NumAssign + Copy>(left: &[T], right: &[T]) -> T {
    sum(left.iter().zip(right).map(|(&l, &r)| l * r))
}

/// The largest absolute value, or 0 if there is none.
pub(crate) fn peak<T: Real>(values: impl IntoIterator<Item = T>) -> f64 {
    values.into_iter().fold(0.0, |most, value| value.to_f64().abs().max(most))
}

/// √(Σ w v²) of pairs (w, v), scaled so that no square overflows or vanishes.
pub(crate) fn weighted_norm(terms: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
    let scale = peak(terms.clone().map(|(_, value)| value));
    if scale == 0.0 {
        return 0.0;
    }
    scale * sqrt(sum(terms.map(|(w, v)| w * (v / scale) * (v / scale))))
}
