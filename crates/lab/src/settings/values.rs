//! Readers for the kinds of value that several settings share.

use std::ops::RangeInclusive;

use super::form::{ParseResult, Parsed};
use crate::formula::{self, Formula};
use crate::text::{alternatives, decimal, quoted, short, typable};

/// A finite number, from a formula in `variable` if there is one. Unless the formula is as simple
/// as `0.5` or `4h`, the reading shows it with its value.
pub(super) fn number(text: &str, variable: Option<(char, f64)>) -> ParseResult<f64> {
    let (letter, at) = variable.unzip();
    let Formula { expr, warning } = formula::number(text, letter)?;
    // Adding zero turns −0 into 0.
    let value = expr.at::<f64>(at.unwrap_or_default()) + 0.0;
    if !value.is_finite() {
        return Err(format!("{} is not a finite number.", quoted(text)));
    }
    let reading = match expr.is_simple() {
        true if expr.has_variable() || !text.contains(',') => String::new(),
        true => format!("{expr:#}"),
        false => format!("{expr:#} = {}", short(value, 4)),
    };
    Ok(Parsed::new(value).with_reading(reading).warning(warning))
}

/// A number above 0, of a size that leaves room to compute with it.
pub(super) fn positive(text: &str, variable: Option<(char, f64)>) -> ParseResult<f64> {
    let read = number(text, variable)?;
    in_range(read.value).map(|_| read)
}

/// The same, of either sign.
pub(super) fn nonzero(text: &str) -> ParseResult<f64> {
    match number(text, None)? {
        Parsed { value: 0.0, .. } => Err("At 0 the wave stands still.".into()),
        read => in_range(read.value.abs()).map(|_| read),
    }
}

pub(super) fn in_range(value: f64) -> Result<f64, String> {
    match value {
        1e-60..=1e60 => Ok(value),
        ..=0.0 => Err(format!("{} is not above 0.", short(value, 6))),
        _ => Err(format!("{} is outside 10⁻⁶⁰ to 10⁶⁰.", short(value, 6))),
    }
}

/// A number or a percentage. A link has it as the number.
pub(super) fn share(text: &str, range: RangeInclusive<f64>) -> ParseResult<f64> {
    let percent = text.strip_suffix('%');
    let read = number(percent.unwrap_or(text), None)?;
    let spelling = typable(read.value / if percent.is_some() { 100.0 } else { 1.0 }, 15);
    match decimal(&spelling).filter(|value| range.contains(value)) {
        Some(value) => Ok(read.with(value).with_link_text(spelling)),
        None => Err(out_of_range(text)),
    }
}

pub(super) fn whole(text: &str, range: RangeInclusive<u64>) -> ParseResult<u64> {
    let read = match text.parse() {
        Ok(exact) => Parsed::new(exact),
        Err(_) => {
            let read = number(text, None)?;
            match read.value {
                value if value.fract() != 0.0 => {
                    return Err(format!("{} is not a whole number.", quoted(text)));
                }
                value @ 0.0..9e15 => read.with(value as u64),
                _ => return Err(out_of_range(text)),
            }
        }
    };
    let value = read.value;
    if !range.contains(&value) {
        return Err(out_of_range(text));
    }
    let may_be_thousands = text.ends_with(".000") && value > 0 && range.contains(&(value * 1000));
    let warning = may_be_thousands
        .then(|| format!("It is read as {value}. If the point marks thousands, write {value}000."));
    Ok(read.with_link_text(value).warning(warning))
}

/// Several numbers as one value. If any was a formula, the reading shows them all.
pub(super) fn numbers(
    parts: &[String],
    read: impl Fn(&str, Option<(char, f64)>) -> ParseResult<f64>,
) -> ParseResult<Vec<f64>> {
    let (mut all, mut shown, mut has_formula) = (Parsed::new(Vec::new()), Vec::new(), false);
    for part in parts {
        let Parsed { value, reading, warning, .. } = read(part, None)?;
        has_formula |= !reading.is_empty();
        shown.push(if reading.is_empty() { short(value, 6) } else { reading });
        all.value.push(value);
        all = all.warning(warning);
    }
    Ok(if has_formula { all.with_reading(shown.join(" : ")) } else { all })
}

fn out_of_range(text: &str) -> String {
    format!("{} is out of range.", quoted(text))
}

/// A name without its letter case, its spaces and its punctuation.
pub(super) fn bare(text: &str) -> String {
    let letters = text.chars().map(|c| match c {
        '²' => '2',
        'é' | 'É' => 'e',
        _ => c.to_ascii_lowercase(),
    });
    letters.filter(|&c| !c.is_whitespace() && !"-_–—−+^".contains(c)).collect()
}

/// One of `names`. Of the names with one value, the first goes into the link.
pub(super) fn named<T: Copy + PartialEq>(text: &str, names: &[(&str, T)]) -> ParseResult<T> {
    let wanted = bare(text);
    let spelling = |value: T| names.iter().find(|name| name.1 == value).map_or("", |name| name.0);
    if let Some(&(_, value)) = names.iter().find(|name| bare(name.0) == wanted) {
        return Ok(Parsed::new(value).with_link_text(spelling(value)));
    }
    let is_close = |name: &&(&str, T)| wanted.len() > 2 && bare(name.0).contains(&wanted);
    let mut close: Vec<&str> = names.iter().filter(is_close).map(|n| spelling(n.1)).collect();
    close.dedup();
    Err(match close.as_slice() {
        _ if text.is_empty() => "It is empty.".into(),
        [] => format!("{} is not one of the choices.", quoted(text)),
        close => format!("{} is not a whole name: write {}.", quoted(text), alternatives(close)),
    })
}

pub(super) fn flag(text: &str) -> ParseResult<bool> {
    let words = ["0", "1", "false", "true", "no", "yes", "off", "on"];
    named(text, &std::array::from_fn::<_, 8, _>(|i| (words[i], i % 2 == 1)))
}

/// The items of `a:b`, `[a, b]`, `a;b`, `a..b`, `a to b` or `a b`.
pub(super) fn items(text: &str) -> Vec<String> {
    let inside = text.strip_prefix(['[', '(', '{']).and_then(|t| t.strip_suffix([']', ')', '}']));
    // In (0-1):(1+1) the first bracket is not the partner of the last.
    let is_one_pair = |inside: &&str| inside.find(')').is_none_or(|at| inside[..at].contains('('));
    let text = inside.filter(is_one_pair).unwrap_or(text).to_ascii_lowercase();
    let separators = [":", ";", "...", "..", "…", " to ", ", ", ",", " "];
    let separator = separators.into_iter().find(|s| text.trim().contains(s)).unwrap_or(":");
    let parts = text.trim().split(separator).map(str::trim);
    parts.filter(|part| separator != " " || !part.is_empty()).map(String::from).collect()
}

/// Two ascending numbers.
pub(super) fn interval(text: &str) -> ParseResult<(f64, f64)> {
    let parts = items(text);
    if parts.len() != 2 {
        return Err(format!("{} does not give two ends.", quoted(text)));
    }
    let ends = numbers(&parts, number)?;
    let (left, right) = (ends.value[0], ends.value[1]);
    if left >= right {
        return Err(format!("The end {} is not above {}.", short(right, 6), short(left, 6)));
    }
    Ok(ends.with((left, right)).with_link_text(parts.join(":")))
}

/// The items of a list, however they are parted.
pub(super) fn list(text: &str) -> Vec<&str> {
    let items = text.split(|c: char| ",;:[]{}()".contains(c) || c.is_whitespace());
    items.filter(|item| !item.is_empty()).collect()
}

pub(super) fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}
