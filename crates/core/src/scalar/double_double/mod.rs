//! Numbers of 32 digits, each the sum of two doubles.
//!
//! The algorithms are those of Dekker (1971) and of Hida, Li and Bailey (2001). None uses a fused
//! multiply-add, which WebAssembly can only emulate, at ten times the cost.

mod decimal;
mod exact;
mod functions;
mod pair;

use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use exact::{ordered_sum, two_product, two_sum};
use num_traits::{One, Zero};

use super::real::Real;

/// A number of about 32 digits, with the range of a double.
///
/// Arithmetic and functions are within 10⁻³⁰, relative to the result or, for `sin_cos` of up to 10¹⁵, to 1.
/// Below 10⁻²⁷⁰ and above 10³⁰⁰ the second double is lost. Parse a decimal to get all its digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct DoubleDouble {
    /// The nearest double.
    hi: f64,
    lo: f64,
}

impl DoubleDouble {
    const fn of(value: f64) -> Self {
        Self { hi: value, lo: 0.0 }
    }

    /// The two doubles whose sum this is, the larger first.
    pub fn parts(self) -> (f64, f64) {
        (self.hi, self.lo)
    }

    /// `large` + `small`; or `plain`, where an infinity has turned the correction into NaN.
    #[inline]
    const fn joined(large: f64, small: f64, plain: f64) -> Self {
        let (hi, lo) = ordered_sum!(large, small);
        if lo.is_nan() { Self::of(plain) } else { Self { hi, lo } }
    }

    #[inline]
    const fn plus(self, other: Self) -> Self {
        let ((high, rest), (low, tail)) =
            (two_sum!(self.hi, other.hi), two_sum!(self.lo, other.lo));
        let (sum, rest) = ordered_sum!(high, rest + low);
        Self::joined(sum, rest + tail, high)
    }

    #[inline]
    const fn times(self, other: Self) -> Self {
        let (product, rest) = two_product!(self.hi, other.hi);
        Self::joined(product, rest + (self.hi * other.lo + self.lo * other.hi), product)
    }

    /// Long division, with doubles for digits.
    #[inline]
    const fn over(self, other: Self) -> Self {
        let first = self.hi / other.hi;
        let rest = self.plus(other.times(Self::of(-first)));
        Self::joined(first, rest.hi / other.hi, first)
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        impl $Op for DoubleDouble {
            type Output = Self;

            #[inline]
            fn $op(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        }

        impl $Assign for DoubleDouble {
            #[inline]
            fn $assign(&mut self, other: Self) {
                *self = $Op::$op(*self, other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign |a, b| a.plus(b);
    Sub sub SubAssign sub_assign |a, b| a.plus(b.neg());
    Mul mul MulAssign mul_assign |a, b| a.times(b);
    Div div DivAssign div_assign |a, b| a.over(b);
    Rem rem RemAssign rem_assign |a, b| a.plus(a.over(b).floor().times(b).neg());
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }
}

impl Zero for DoubleDouble {
    fn zero() -> Self {
        Self::of(0.0)
    }

    fn is_zero(&self) -> bool {
        self.hi == 0.0
    }
}

impl One for DoubleDouble {
    fn one() -> Self {
        Self::of(1.0)
    }
}

impl Real for DoubleDouble {
    type Pair = pair::WidePair;

    const EPSILON: f64 = f64::EPSILON * f64::EPSILON;

    #[inline]
    fn from_f64(value: f64) -> Self {
        Self::of(value)
    }

    #[inline]
    fn to_f64(self) -> f64 {
        self.hi
    }

    fn floor(self) -> Self {
        let whole = libm::floor(self.hi);
        if whole == self.hi {
            Self::joined(whole, libm::floor(self.lo), whole)
        } else {
            Self::of(whole)
        }
    }

    #[inline]
    fn half(self) -> Self {
        Self { hi: 0.5 * self.hi, lo: 0.5 * self.lo }
    }

    #[inline]
    fn almost_one(k: usize) -> Self {
        const fn quotient(k: usize) -> DoubleDouble {
            DoubleDouble::of(k as f64).over(DoubleDouble::of((k + 1) as f64))
        }
        static TABLE: [DoubleDouble; 32] = {
            let (mut table, mut k) = ([DoubleDouble::of(0.0); 32], 0);
            while k < table.len() {
                table[k] = quotient(k);
                k += 1;
            }
            table
        };
        TABLE.get(k).copied().unwrap_or_else(|| quotient(k))
    }

    fn pi() -> Self {
        functions::PI
    }

    fn exp(self) -> Self {
        functions::exp(self)
    }

    fn ln_1p(self) -> Self {
        functions::ln_1p(self)
    }

    fn sin_cos(self) -> (Self, Self) {
        functions::sin_cos(self)
    }

    fn atan2(self, x: Self) -> Self {
        functions::atan2(self, x)
    }
}
