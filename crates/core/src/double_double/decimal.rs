//! Reads a decimal number without going through a double.

use core::num::ParseFloatError;
use core::str::FromStr;

use num_traits::{Num, pow};

use super::DoubleDouble;

impl FromStr for DoubleDouble {
    type Err = ParseFloatError;

    /// Takes what `f64` takes.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let nearest: f64 = text.parse()?;
        if !(1e-260..1e290).contains(&nearest.abs()) {
            return Ok(Self::of(nearest));
        }
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let decimals = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let mut exponent = exponent.parse::<i64>().unwrap_or(0) - decimals as i64;
        let (ten, mut whole) = (Self::of(10.0), Self::of(0.0));
        for digit in digits.chars().filter_map(|c| c.to_digit(10)) {
            match whole.hi < 1e34 {
                true => whole = whole * ten + Self::of(digit.into()),
                false => exponent += 1,
            }
        }
        let scale = pow(ten, exponent.unsigned_abs() as usize);
        let size = if exponent < 0 { whole / scale } else { whole * scale };
        Ok(if nearest < 0.0 { -size } else { size })
    }
}

impl Num for DoubleDouble {
    type FromStrRadixErr = ParseFloatError;

    /// Only radix 10 is read.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseFloatError> {
        if radix == 10 { text } else { "" }.parse()
    }
}
