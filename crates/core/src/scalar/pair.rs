//! Two numbers that are worked on at once, in the two lanes of a 128-bit vector.

use core::fmt::Debug;
use core::ops::{Add, Mul, Sub};

use wide::f64x2;

/// Two scalars. Each lane's result is what it would be alone, so it is the same on every target.
pub trait Pair<T>:
    Copy + Debug + Send + Sync + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self>
{
    /// Whether the operations are so cheap that a loop around them should be unrolled.
    const IS_CHEAP: bool;

    /// From its two lanes.
    fn of(lanes: [T; 2]) -> Self;

    /// Its two lanes.
    fn lanes(self) -> [T; 2];

    /// The quotient of each lane.
    fn over(self, divisor: Self) -> Self;

    /// The product with a power of two, which is exact.
    fn scaled(self, power: f64x2) -> Self;

    /// The form in which it is stored, after any number of operations.
    fn settled(self) -> Self;

    /// The nearest doubles, once it is settled.
    fn rounded(self) -> f64x2;
}

impl Pair<f64> for f64x2 {
    const IS_CHEAP: bool = true;

    #[inline(always)]
    fn of(lanes: [f64; 2]) -> Self {
        lanes.into()
    }

    #[inline(always)]
    fn lanes(self) -> [f64; 2] {
        self.into()
    }

    #[inline(always)]
    fn over(self, divisor: Self) -> Self {
        self / divisor
    }

    #[inline(always)]
    fn scaled(self, power: Self) -> Self {
        self * power
    }

    #[inline(always)]
    fn settled(self) -> Self {
        self
    }

    #[inline(always)]
    fn rounded(self) -> Self {
        self
    }
}
