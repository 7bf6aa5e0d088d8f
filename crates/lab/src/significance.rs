//! Which digits of a result stand clear of its rounding.

use crate::precision::Rounding;
use crate::report::Entry;
use crate::text::{decimal, scientific};

impl Rounding {
    /// How many significant digits of an error stand clear of it, up to four.
    pub(crate) fn digits(self, value: f64) -> usize {
        [1e1, 1e2, 1e3, 1e4].into_iter().filter(|factor| value.abs() >= factor * self.0).count()
    }

    /// A power of ten above every error that has no such digit.
    pub(crate) fn bound(self) -> f64 {
        decimal(&format!("1e{}", libm::log10(11.0 * self.0).ceil())).unwrap_or(0.0)
    }

    /// An error as an entry of a table, which knows how many of its digits stand.
    pub(crate) fn entry(self, value: f64) -> Entry {
        match self.digits(value) {
            0 => Entry::Noise(value, self.bound()),
            digits @ 1..=3 => Entry::Blurred(value, digits),
            _ => value.into(),
        }
    }

    /// An error with those digits only, or a bound if it has none.
    pub(crate) fn shown(self, value: f64) -> String {
        match self.digits(value) {
            0 => format!("< {}", scientific(self.bound(), 1).trim_start_matches("1 × ")),
            digits => scientific(value, digits),
        }
    }
}
