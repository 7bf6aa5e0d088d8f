//! Reads a decimal number without going through a double.

use core::fmt;
use core::str::FromStr;

use num_traits::{Num, pow};

use super::DoubleDouble;

/// The error for a text that is not a decimal number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotDecimal;

impl fmt::Display for NotDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("not a decimal number")
    }
}

impl core::error::Error for NotDecimal {}

impl FromStr for DoubleDouble {
    type Err = NotDecimal;

    /// Takes a sign, digits with a point, and an exponent, as in `-1.5e-3`. From 10⁻²⁶⁰ to 10²⁹⁰
    /// the first double is the nearest one to the first 34 digits; beyond, it can be off in its last two bits.
    fn from_str(text: &str) -> Result<Self, NotDecimal> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (digits, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let exponent = exponent.parse::<i32>().map_err(|_| NotDecimal)?;
        let mut exponent = i64::from(exponent) - fraction.len() as i64;
        let mut size = None;
        for digit in whole.chars().chain(fraction.chars()) {
            let (sum, digit) =
                (size.get_or_insert(Self::of(0.0)), digit.to_digit(10).ok_or(NotDecimal)?);
            match sum.hi < 1e34 {
                true => *sum = *sum * Self::of(10.0) + Self::of(digit.into()),
                false => exponent += 1,
            }
        }
        // In two goes, because 10^exponent itself may be out of range.
        let first = exponent.clamp(-290, 290);
        let size =
            size.ok_or(NotDecimal)?.shifted(first).shifted((exponent - first).clamp(-290, 290));
        Ok(if text.starts_with('-') { -size } else { size })
    }
}

impl DoubleDouble {
    /// Times 10^places.
    fn shifted(self, places: i64) -> Self {
        let scale = pow(Self::of(10.0), places.unsigned_abs() as usize);
        if places < 0 { self / scale } else { self * scale }
    }
}

impl Num for DoubleDouble {
    type FromStrRadixErr = NotDecimal;

    /// Only radix 10 is read.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, NotDecimal> {
        if radix == 10 { text.parse() } else { Err(NotDecimal) }
    }
}
