//! The scalar that everything else is generic over.

use core::fmt::Debug;
use core::ops::Neg;

use num_traits::NumAssign;

/// A floating-point number of any precision.
pub trait Real: NumAssign + Neg<Output = Self> + PartialOrd + Copy + Debug + 'static {
    /// The distance from 1 to the next larger number.
    const EPSILON: f64;

    /// The nearest number to `value`. For exact constants and first guesses: a constant such as
    /// 1/3 has to be built in the scalar itself to have all its digits.
    fn from_f64(value: f64) -> Self;

    /// The nearest double.
    fn to_f64(self) -> f64;

    /// The largest whole number that is not above this one.
    fn floor(self) -> Self;

    /// A whole number.
    #[inline]
    fn whole(count: usize) -> Self {
        Self::from_f64(count as f64)
    }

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
}

impl Real for f32 {
    const EPSILON: f64 = f32::EPSILON as f64;

    #[inline]
    fn from_f64(value: f64) -> Self {
        value as f32
    }

    #[inline]
    fn to_f64(self) -> f64 {
        f64::from(self)
    }

    #[inline]
    fn floor(self) -> Self {
        libm::floorf(self)
    }
}

pub(crate) fn sum<T: Real>(terms: impl IntoIterator<Item = T>) -> T {
    terms.into_iter().fold(T::zero(), |total, term| total + term)
}

pub(crate) fn dot<T: Real>(left: &[T], right: &[T]) -> T {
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
    scale * libm::sqrt(sum(terms.map(|(w, v)| w * (v / scale) * (v / scale))))
}
