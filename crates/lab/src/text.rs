//! Numbers and quotations in words for people.

use downwind_core::Complex;
use downwind_plot::is_unprintable;

/// What a user typed, in quotation marks, and cut if it is long.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = printable(&String::from_iter(text.chars().take(LONGEST)));
    format!("“{shown}{}”", if text.chars().count() > LONGEST { "…" } else { "" })
}

/// One line of a user's text, with U+FFFD for each character that a terminal would obey and not show.
pub fn printable(text: &str) -> String {
    text.replace(is_unprintable, "\u{fffd}")
}

/// Markup as plain text, to be read aloud or to go into a file.
pub(crate) fn plain(markup: &str) -> String {
    markup.replace(['$', '{', '}'], "")
}

/// A clause as the start of a sentence.
pub(crate) fn capitalised(clause: &str) -> String {
    clause.chars().take(1).flat_map(char::to_uppercase).chain(clause.chars().skip(1)).collect()
}

/// 12,345.
pub(crate) fn grouped(count: u64) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// A whole number in raised digits, as in ⁻¹².
pub(crate) fn superscript(exponent: i32) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    exponent.to_string().chars().map(raise).collect()
}

/// 2.744 × 10⁻⁶, with this many significant digits.
pub(crate) fn scientific(value: f64, digits: usize) -> String {
    let text = format!("{value:.*e}", digits.saturating_sub(1));
    match text.split_once('e') {
        _ if value == 0.0 => "0".into(),
        Some((mantissa, exponent)) => {
            let power = superscript(exponent.parse().unwrap_or(0));
            format!("{} × 10{power}", mantissa.replace('-', "−"))
        }
        None => text,
    }
}

/// At most this many significant digits, with a power of ten only where that is shorter.
pub(crate) fn short(value: f64, digits: usize) -> String {
    let plain = typable(value, digits);
    match plain.split_once('e') {
        Some((mantissa, _)) => {
            scientific(value, mantissa.bytes().filter(u8::is_ascii_digit).count())
        }
        None => plain.replace('-', "−"),
    }
}

/// At most this many significant digits, as a formula would have them.
pub(crate) fn typable(value: f64, digits: usize) -> String {
    let text = format!("{value:.*e}", digits.saturating_sub(1));
    let rounded = decimal(&text).unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".into(),
        1e-4..1e7 => rounded.to_string(),
        1e-260..1e290 => format!("{rounded:e}"),
        _ => text,
    }
}

/// The greatest number of this many significant digits that is not above `value`.
pub(crate) fn rounded_down(value: f64, digits: usize) -> f64 {
    let places = digits.clamp(1, 17) - 1;
    let text = format!("{value:.places$e}");
    let below = || {
        let (mantissa, exponent) = text.split_once('e')?;
        let units: i64 = mantissa.replace('.', "").parse().ok()?;
        let power = exponent.parse::<i64>().ok()? - places as i64;
        // Below a power of ten the last digit stands one place further right.
        match units == 10_i64.pow(places as u32) {
            true => decimal(&format!("{}e{}", 10 * units - 1, power - 1)),
            false => Some(decimal(&format!("{}e{power}", (units - 1).abs()))?.copysign(value)),
        }
    };
    decimal(&text).filter(|&nearest| nearest <= value).or_else(below).unwrap_or(value)
}

/// A limit of stability is found from below, and cfl = 1/3 is exactly on one.
pub(crate) const LIMIT_MARGIN: f64 = 1.0 + 1e-8;

/// A limit of stability, rounded down to this many digits so that it is safe to type.
pub(crate) fn safe_limit(limit: f64, digits: usize) -> f64 {
    rounded_down(limit * LIMIT_MARGIN, digits)
}

/// The finite number that a text is, if it is one.
pub(crate) fn decimal(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// A [`typable`] number with no more digits than tell it from its neighbours at `resolution`.
pub(crate) fn typable_to(value: f64, resolution: f64) -> String {
    let digits = libm::log10(value.abs()).floor() - libm::log10(resolution).floor() + 1.0;
    if digits < 1.0 { "0".into() } else { typable(value, digits.min(17.0) as usize) }
}

/// 3 − 7.141i.
pub(crate) fn complex(z: Complex<f64>, digits: usize) -> String {
    // A root on the real axis is found with an imaginary part of rounding.
    let im = if z.im.abs() < 1e-11 * z.re.abs() { 0.0 } else { z.im };
    format!(
        "{} {} {}i",
        short(z.re, digits),
        if im < 0.0 { '−' } else { '+' },
        short(im.abs(), digits)
    )
}

/// "a, b or c".
pub(crate) fn alternatives(names: &[&str]) -> String {
    match names {
        [rest @ .., last] if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// "a, b and c".
pub(crate) fn enumeration(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_rounded_not_cut() {
        assert_eq!(scientific(-9.99996e-7, 4), "−1.000 × 10⁻⁶");
        assert_eq!(short(0.1 + 0.2, 4), "0.3");
        assert_eq!(short(2.5e-12, 4), "2.5 × 10⁻¹²");
        assert_eq!(typable_to(0.296_349, 1.25e-4), "0.2963");
        assert_eq!(typable_to(-1e-17, 1e-3), "0");
        assert_eq!(grouped(1_002_003), "1,002,003");
    }

    #[test]
    fn a_number_that_is_rounded_down_never_grows() {
        for (value, digits, want) in [
            (0.225_19, 4, 0.2251),
            (0.225_12, 4, 0.2251),
            (0.29, 2, 0.29),
            (0.999_99, 3, 0.999),
            (-0.225_12, 4, -0.2252),
            (-9.994, 3, -10.0),
            (1.27e-30, 2, 1.2e-30),
            (0.0, 4, 0.0),
            (f64::INFINITY, 4, f64::INFINITY),
        ] {
            assert_eq!(rounded_down(value, digits), want, "{value}");
        }
    }
}
