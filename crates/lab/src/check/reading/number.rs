//! One number of a file, and what its digits tell of its rounding.

use downwind_core::{DoubleDouble, Real};

#[derive(Clone, Copy, Debug)]
pub(super) struct Number {
    pub(super) value: DoubleDouble,
    /// How many significant digits it was written with.
    pub(super) digits: i32,
    /// The power of ten that its last digit stands for.
    place: i32,
    /// Its decimal point or comma, if it has one.
    pub(super) point: Option<char>,
    /// Whether it was written as a whole number.
    pub(super) is_whole: bool,
}

/// How the words start, in lower case, that programs write in place of a number that does not exist.
#[rustfmt::skip]
const NOT_FINITE: [&str; 9] = ["nan", "#n/a", "#num!", "#div/0", "#value!", "#ref!", "1.#", "***", "∞"];

/// Whether a field stands for a number that is undefined, infinite, or too large for its format.
pub(super) fn is_not_finite(field: &str) -> bool {
    let word = field.trim_start_matches(['-', '+']).to_ascii_lowercase();
    let rest = NOT_FINITE.iter().find_map(|start| word.strip_prefix(start));
    rest.is_some_and(|rest| !(word.starts_with("nan") && rest.starts_with(char::is_alphabetic)))
        || ["inf", "inf32", "infinity", "na", "n/a"].contains(&&*word)
}

impl Number {
    /// Takes a decimal comma, and the exponents of Fortran and Julia, such as `1D-3`, `1.0-100` and `1f-3`.
    pub(super) fn read(field: &str) -> Option<Self> {
        let field = field.replace('−', "-");
        let unsigned = field.strip_prefix(['-', '+']).unwrap_or(&field);
        let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        let mantissa = &unsigned[..unsigned.len() - rest.len()];
        let point = mantissa.chars().find(|c| !c.is_ascii_digit());
        let exponent: i16 = match rest.strip_prefix(['e', 'E', 'd', 'D', 'q', 'Q', 'f']) {
            _ if rest.is_empty() => 0,
            Some(exponent) => exponent.parse().ok()?,
            None if rest.len() == 4 && point.is_some() => rest.parse().ok()?,
            None => return None,
        };
        let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        let size: DoubleDouble = format!("{whole}.{fraction}e{exponent}").parse().ok()?;
        Some(Self {
            value: if field.starts_with('-') { -size } else { size },
            digits: [whole, fraction].concat().trim_start_matches('0').len() as i32,
            place: i32::from(exponent) - fraction.len() as i32,
            point,
            is_whole: point.is_none() && rest.is_empty(),
        })
    }

    pub(super) fn double(self) -> f64 {
        self.value.to_f64()
    }

    /// Whether printing some number of a shorter format could have given these digits.
    fn could_be(self, shorter: f64) -> bool {
        let miss = (self.value - DoubleDouble::from_f64(shorter)).to_f64().abs();
        miss <= 0.51 * libm::exp10(self.place.into()) + 1e-31 * shorter.abs()
    }
}

/// The shortest format that a file's numbers can have been computed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Single,
    Double,
    Wider,
}

/// How some numbers were rounded when they were printed.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    /// The most significant digits of any of them. Trailing zeros may have been left off the others.
    pub(super) digits: i32,
    /// The finest place of any of them, which for a fixed number of decimals is that of all.
    place: i32,
    pub(super) arithmetic: Arithmetic,
}

impl Precision {
    pub(super) fn of(numbers: &[Number]) -> Self {
        let digits = numbers.iter().map(|number| number.digits).max().unwrap_or(0);
        let all_fit = |round: fn(f64) -> f64| numbers.iter().all(|n| n.could_be(round(n.double())));
        let arithmetic = match digits {
            18.. if !all_fit(|value| value) => Arithmetic::Wider,
            _ if all_fit(|value| (value as f32).into()) => Arithmetic::Single,
            _ => Arithmetic::Double,
        };
        Self { digits, place: numbers.iter().map(|it| it.place).min().unwrap_or(0), arithmetic }
    }

    /// The most that printing has changed a number of this size by.
    pub(super) fn error(self, value: f64) -> f64 {
        let place = libm::log10(value.abs()).floor() + f64::from(1 - self.digits);
        libm::exp10(place.max(self.place.into())) / 2.0
    }
}

/// Whether a number is as simple as 0.375, so that any format holds it exactly.
pub(crate) fn is_binary_fraction(value: f64) -> bool {
    (value * f64::from(1 << 20)).fract() == 0.0
}

/// The most that printing has changed any of these positions by. Short ones are taken to be exact.
pub(super) fn position_error(positions: &[Number]) -> f64 {
    let precision = Precision::of(positions);
    let rounded = positions.iter().map(|x| x.double()).filter(|&x| !is_binary_fraction(x));
    rounded.filter(|_| precision.digits > 3).map(|x| precision.error(x)).fold(0.0, f64::max)
}
