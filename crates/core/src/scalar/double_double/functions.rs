//! The elementary functions. exp, sin and cos reduce their argument and sum a short series; their
//! inverses take a Newton step from the double's answer.

use core::f64::consts;

use super::DoubleDouble as Wide;
use crate::scalar::sqrt;

const ONE: Wide = Wide::of(1.0);
/// A third part keeps a large multiple of the constant accurate.
const PI_PARTS: [f64; 3] = [consts::PI, 1.224_646_799_147_353_2e-16, -2.994_769_809_718_339_7e-33];
const LN_2_PARTS: [f64; 3] = [consts::LN_2, 2.319_046_813_846_299_6e-17, 5.707_708_438_416_212e-34];
pub(super) const PI: Wide = Wide { hi: PI_PARTS[0], lo: PI_PARTS[1] };
const LN_2: Wide = Wide { hi: LN_2_PARTS[0], lo: LN_2_PARTS[1] };

/// 1/k!.
const INVERSE_FACTORIALS: [Wide; 40] = {
    let (mut table, mut k) = ([ONE; 40], 2);
    while k < table.len() {
        table[k] = table[k - 1].over(Wide::of(k as f64));
        k += 1;
    }
    table
};

/// Σ_{k<terms} x^k/(first + stride·k)!. The terms from `wide` on are small enough for doubles.
const fn series(x: Wide, first: usize, stride: usize, wide: usize, mut terms: usize) -> Wide {
    let mut sum = Wide::of(0.0);
    while terms > 0 {
        terms -= 1;
        let coefficient = INVERSE_FACTORIALS[first + stride * terms];
        sum = if terms < wide {
            sum.times(x).plus(coefficient)
        } else {
            Wide::of(sum.hi * x.hi + coefficient.hi)
        };
    }
    sum
}

/// The steps in a quarter turn.
const STEPS: usize = 64;
const STEP: f64 = consts::FRAC_PI_2 / STEPS as f64;

/// The sine of each step of a quarter turn.
const SINES: [Wide; STEPS + 1] = {
    let (mut table, mut k) = ([ONE; STEPS + 1], 0);
    while k < STEPS {
        let angle = PI.times(Wide::of(k as f64 / (2 * STEPS) as f64));
        table[k] = angle.times(series(angle.times(angle).times(Wide::of(-1.0)), 1, 2, 20, 20));
        k += 1;
    }
    table
};

/// x less `count` times a constant.
fn reduced(x: Wide, count: f64, parts: [f64; 3]) -> Wide {
    parts.into_iter().fold(x, |rest, part| rest - Wide::of(count) * Wide::of(part))
}

fn scaled(x: Wide, power_of_two: i32) -> Wide {
    Wide { hi: libm::scalbn(x.hi, power_of_two), lo: libm::scalbn(x.lo, power_of_two) }
}

pub(super) fn sin_cos(x: Wide) -> (Wide, Wide) {
    if x.hi.is_nan() || x.hi.abs() > 1e15 {
        return (Wide::of(libm::sin(x.hi)), Wide::of(libm::cos(x.hi)));
    }
    // The first count is a double's, and may be some steps off for a large x.
    let (mut rest, mut step) = (x, 0_i64);
    while rest.hi.abs() > 0.51 * STEP {
        let steps = libm::round(rest.hi / STEP);
        (rest, step) = (reduced(rest, steps * (0.5 / STEPS as f64), PI_PARTS), step + steps as i64);
    }
    let square = -(rest * rest);
    let (sin, cos) = (rest * series(square, 1, 2, 4, 6), series(square, 0, 2, 4, 7));

    let step = step.rem_euclid(4 * STEPS as i64) as usize;
    let (s, c) = (SINES[step % STEPS], SINES[STEPS - step % STEPS]);
    let (sin, cos) = (s * cos + c * sin, c * cos - s * sin);
    [(sin, cos), (cos, -sin), (-sin, -cos), (-cos, sin)][step / STEPS % 4]
}

/// e^x − 1 for |x| < 0.35: the series at x/32, doubled five times.
fn small_exp_m1(x: Wide) -> Wide {
    let small = scaled(x, -5);
    (0..5).fold(small * series(small, 1, 1, 7, 12), |less_one, _| {
        less_one * (less_one + Wide::of(2.0))
    })
}

pub(super) fn exp(x: Wide) -> Wide {
    if x.hi.is_nan() || x.hi.abs() > 708.0 {
        return Wide::of(libm::exp(x.hi));
    }
    let doublings = libm::round(x.hi / consts::LN_2);
    scaled(small_exp_m1(reduced(x, doublings, LN_2_PARTS)) + ONE, doublings as i32)
}

pub(super) fn ln_1p(x: Wide) -> Wide {
    if !(-0.29..0.41).contains(&x.hi) {
        return (x + ONE).ln();
    }
    let guess = Wide::of(libm::log1p(x.hi));
    let reached = small_exp_m1(guess);
    guess + Wide::of((x - reached).hi / (reached + ONE).hi)
}

pub(super) fn atan2(y: Wide, x: Wide) -> Wide {
    let guess = Wide::of(libm::atan2(y.hi, x.hi));
    // A point at infinity has the direction of its signs.
    let direction =
        |v: Wide| if v.hi.is_infinite() { Wide::of(v.hi.signum()) } else { Wide::of(0.0) };
    let (y, x) = if y.hi.is_infinite() || x.hi.is_infinite() {
        (direction(y), direction(x))
    } else {
        (y, x)
    };
    let (sin, cos) = sin_cos(guess);
    match (y * cos - x * sin).hi / (x * cos + y * sin).hi {
        miss if miss.is_nan() => guess,
        miss => guess + Wide::of(miss),
    }
}

impl Wide {
    /// e^self − 1, accurate when this number is small.
    pub fn exp_m1(self) -> Self {
        if self.hi.abs() < 0.35 { small_exp_m1(self) } else { exp(self) - ONE }
    }

    /// The natural logarithm.
    pub fn ln(self) -> Self {
        if !(self.hi > 0.0 && self.hi.is_finite()) {
            return Self::of(libm::log(self.hi));
        }
        let doublings = libm::round(libm::log2(self.hi));
        let near_one = scaled(self, -doublings as i32);
        let guess = Self::of(libm::log(near_one.hi));
        let reached = small_exp_m1(guess);
        guess + (near_one - ONE - reached) / (reached + ONE) + LN_2 * Self::of(doublings)
    }

    /// The square root.
    pub fn sqrt(self) -> Self {
        let guess = sqrt(self.hi);
        let rest = self - Self::of(guess) * Self::of(guess);
        Self::joined(guess, rest.hi / (2.0 * guess), guess)
    }
}
