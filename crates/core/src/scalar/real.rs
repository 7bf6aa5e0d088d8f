//! The scalar that everything else is generic over.

use core::fmt::Debug;
use core::ops::Neg;

use num_traits::NumAssign;

use super::arrays::Arrays;
use super::pair::Pair;

/// A floating-point number: `f64` or [`DoubleDouble`](crate::DoubleDouble).
/// Other crates cannot implement it.
pub trait Real:
    NumAssign + Neg<Output = Self> + PartialOrd + Copy + Debug + Send + Sync + Arrays + 'static
{
    /// Two of these numbers, in the lanes of a vector.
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

    /// The number π, to all the digits of this scalar.
    fn pi() -> Self;

    /// e to this power.
    fn exp(self) -> Self;

    /// ln(1 + self), accurate when this number is small.
    fn ln_1p(self) -> Self;

    /// The sine and the cosine.
    fn sin_cos(self) -> (Self, Self);

    /// The angle of the point (x, self).
    fn atan2(self, x: Self) -> Self;

    /// A count, as a number of this scalar.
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
