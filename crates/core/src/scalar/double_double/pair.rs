//! Two numbers of 32 digits in vector lanes, for the time stepper.
//!
//! An operation adds its rounding error to the low parts and leaves it at that, which takes half
//! the work. A sum is then accurate relative to its terms and not to its result, as in doubles.

use core::ops::{Add, Mul, Sub};

use wide::f64x2;

use super::DoubleDouble;
use super::exact::{ordered_sum, two_difference, two_product, two_sum};
use crate::scalar::Pair;

/// Two [`DoubleDouble`]s.
#[derive(Clone, Copy, Debug)]
pub struct WidePair {
    hi: f64x2,
    lo: f64x2,
}

impl Add for WidePair {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let (hi, rest) = two_sum!(self.hi, other.hi);
        Self { hi, lo: rest + (self.lo + other.lo) }
    }
}

impl Sub for WidePair {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let (hi, rest) = two_difference!(self.hi, other.hi);
        Self { hi, lo: rest + (self.lo - other.lo) }
    }
}

impl Mul for WidePair {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (hi, rest) = two_product!(self.hi, other.hi);
        Self { hi, lo: rest + (self.hi * other.lo + self.lo * other.hi) }
    }
}

impl Pair<DoubleDouble> for WidePair {
    const IS_CHEAP: bool = false;

    #[inline(always)]
    fn of([first, second]: [DoubleDouble; 2]) -> Self {
        Self { hi: [first.hi, second.hi].into(), lo: [first.lo, second.lo].into() }
    }

    #[inline(always)]
    fn lanes(self) -> [DoubleDouble; 2] {
        let (hi, lo) = (self.hi.to_array(), self.lo.to_array());
        [DoubleDouble { hi: hi[0], lo: lo[0] }, DoubleDouble { hi: hi[1], lo: lo[1] }]
    }

    fn over(self, divisor: Self) -> Self {
        Self::of([0, 1].map(|lane| self.lanes()[lane] / divisor.lanes()[lane]))
    }

    #[inline(always)]
    fn scaled(self, power: f64x2) -> Self {
        Self { hi: self.hi * power, lo: self.lo * power }
    }

    #[inline(always)]
    fn settled(self) -> Self {
        let (hi, lo) = ordered_sum!(self.hi, self.lo);
        Self { hi, lo }
    }

    #[inline(always)]
    fn rounded(self) -> f64x2 {
        self.hi
    }
}
