//! Interval arithmetic. Its bounds guide a search, so they are not rounded outward.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::{Add, Mul, Neg};

/// The numbers from `low` to `high`. Either may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Interval {
    pub(super) const ZERO: Self = Self::point(0.0);
    pub(super) const ONE: Self = Self::point(1.0);
    pub(super) const ALL: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub(super) const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The numbers between these two, in either order. If one is no number, nothing is known.
    pub(super) fn between(a: f64, b: f64) -> Self {
        match a <= b {
            true => Self { low: a, high: b },
            false if b < a => Self { low: b, high: a },
            false => Self::ALL,
        }
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(super) fn clamped(self, low: f64, high: f64) -> Self {
        self.through(|it| it.clamp(low, high))
    }

    pub(super) fn is_point(self) -> bool {
        self.low == self.high
    }

    pub(super) fn width(self) -> f64 {
        if self.is_point() { 0.0 } else { self.high - self.low }
    }

    /// The sizes of its numbers.
    pub(super) fn abs(self) -> Self {
        Self { low: self.low.max(-self.high).max(0.0), high: self.high.max(-self.low) }
    }

    pub(super) fn holds_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    /// Its image under a monotone function.
    pub(super) fn through(self, function: impl Fn(f64) -> f64) -> Self {
        Self::between(function(self.low), function(self.high))
    }

    pub(super) fn inverse(self) -> Self {
        match self {
            Self { low: 0.0, high } if high > 0.0 => Self { low: 1.0 / high, ..Self::ALL },
            _ if self.holds_zero() => Self::ALL,
            _ => self.through(f64::recip),
        }
    }

    /// Its power. Under a fractional exponent, negative numbers count as 0.
    pub(super) fn power(self, exponent: f64) -> Self {
        let raised =
            |base: f64| if exponent == 2.0 { base * base } else { libm::pow(base, exponent) };
        match exponent % 2.0 {
            _ if exponent < 0.0 => self.power(-exponent).inverse(),
            _ if exponent == 1.0 => self,
            0.0 => self.abs().through(raised),
            1.0 => self.through(raised),
            _ => self.clamped(0.0, f64::INFINITY).through(raised),
        }
    }

    pub(super) fn sin(self) -> Self {
        self.wave(libm::sin, FRAC_PI_2)
    }

    pub(super) fn cos(self) -> Self {
        self.wave(libm::cos, 0.0)
    }

    /// Its image under a sine wave that has a crest at `crest`.
    fn wave(self, function: fn(f64) -> f64, crest: f64) -> Self {
        let holds = |at: f64| ((self.low - at) / TAU).ceil() <= (self.high - at) / TAU;
        let ends = self.through(function);
        Self {
            low: if holds(crest + PI) { -1.0 } else { ends.low },
            high: if holds(crest) { 1.0 } else { ends.high },
        }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::between(self.low + other.low, self.high + other.high)
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let times = |a: f64| other.through(|b| product(a, b));
        times(self.low).hull(times(self.high))
    }
}

/// The product of two bounds. An infinite bound is never reached, so 0 times it is 0.
pub(super) fn product(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}
