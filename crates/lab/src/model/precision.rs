//! The digits of a run, and which digits of a result stand clear of its rounding.

use serde::{Deserialize, Serialize};

use crate::text::{decimal, scientific};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Digits {
    Sixteen,
    ThirtyTwo,
}

impl Digits {
    /// The first of these two for 16 digits, and the second for 32.
    pub(crate) fn pick<T>(self, [sixteen, thirty_two]: [T; 2]) -> T {
        if self == Self::Sixteen { sixteen } else { thirty_two }
    }

    pub(crate) fn count(self) -> u32 {
        self.pick([16, 32])
    }

    pub(crate) fn epsilon(self) -> f64 {
        self.pick([f64::EPSILON, f64::EPSILON * f64::EPSILON])
    }
}

/// The largest values that a solution has had up to some time. Rounding and blow-up are judged by these,
/// since a source, an inflow or a varying speed can make a solution far larger than its initial condition.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scales {
    /// The size of u.
    pub(crate) size: f64,
    pub(crate) speed: f64,
    /// The error in one value of the flux function, and in one of a given solution. Each is in units of ε,
    /// for 16 digits and for 32.
    pub(crate) flux_noise: [f64; 2],
    pub(crate) solution_noise: [f64; 2],
}

/// An estimate of the rounding in an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rounding(pub(crate) f64);

impl Rounding {
    /// How many significant digits of a value stand clear of it, up to `most`.
    pub(crate) fn digits_up_to(self, most: usize, value: f64) -> usize {
        let factors = std::iter::successors(Some(10.0), |factor| Some(10.0 * factor));
        factors.take(most).filter(|factor| value.abs() >= factor * self.0).count()
    }

    /// The same, up to the four that the page shows.
    pub(crate) fn digits(self, value: f64) -> usize {
        self.digits_up_to(4, value)
    }

    /// A power of ten above every value that has no such digit.
    pub(crate) fn bound(self) -> f64 {
        decimal(&format!("1e{}", libm::log10(11.0 * self.0).ceil())).unwrap_or(0.0)
    }

    /// An error with those digits only, or a bound if it has none.
    pub(crate) fn shown(self, value: f64) -> String {
        match self.digits(value) {
            0 => format!("< {}", scientific(self.bound(), 1).trim_start_matches("1 × ")),
            digits => scientific(value, digits),
        }
    }
}
