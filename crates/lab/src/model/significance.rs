//! Which digits of a result stand clear of its rounding.

use super::precision::Rounding;
use crate::text::{decimal, scientific};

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
