//! `f64` as a scalar. Its functions come from `libm`, which gives the same bits on every target.

use wide::f64x2;

use super::real::Real;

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
        // Legendre's recurrence would otherwise wait for a division at every step.
        static TABLE: [f64; 32] = {
            let (mut table, mut k) = ([0.0; 32], 0);
            while k < table.len() {
                table[k] = k as f64 / (k + 1) as f64;
                k += 1;
            }
            table
        };
        TABLE.get(k).copied().unwrap_or_else(|| k as f64 / (k + 1) as f64)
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

/// The square root, by the processor's own instruction, which `libm` cannot reach in WebAssembly. Both round correctly.
pub(crate) fn sqrt(value: f64) -> f64 {
    f64x2::splat(value).sqrt().to_array()[0]
}
