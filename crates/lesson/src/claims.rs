//! The little language of a lesson's numbers, such as `l2 / downwind[t=4h]`, and of its claims.

use anyhow::{Context, Result, bail, ensure};

use crate::bench::{Bench, Reading};

/// A reading, or the ratio of two.
pub(crate) struct Amount {
    pub(crate) top: Reading,
    pub(crate) bottom: Option<Reading>,
}

impl Amount {
    pub(crate) fn of(text: &str, bench: &Bench) -> Result<Self> {
        let (top, bottom) =
            split(text, "/").map_or((text, None), |(top, bottom)| (top, Some(bottom)));
        let read = |text| {
            let (name, changes) = subscripted(text)?;
            bench.read(name, changes)
        };
        let amount = Self { top: read(top)?, bottom: bottom.map(read).transpose()? };
        let is_lost = amount.bottom.is_some() && amount.digits() == 0;
        ensure!(!is_lost, "“{text}” is a ratio with a number that is only rounding.");
        Ok(amount)
    }

    fn value(&self) -> f64 {
        self.top.value / self.bottom.as_ref().map_or(1.0, |bottom| bottom.value)
    }

    fn digits(&self) -> usize {
        self.bottom.as_ref().map_or(3, |bottom| bottom.digits.min(2)).min(self.top.digits)
    }

    /// In LaTeX: an order with two decimals, a ratio with two digits, and the rest with three.
    pub(crate) fn latex(&self) -> String {
        let (value, digits) = (self.value(), self.digits());
        if self.bottom.is_none() && self.top.is_order() {
            return format!("{value:.2}").replace("-0.00", "0.00");
        }
        let rounded = format!("{value:.*e}", digits.saturating_sub(1));
        let (mantissa, power) = rounded.split_once('e').unwrap_or((&rounded, "0"));
        match power.parse::<i32>().unwrap_or(0) {
            _ if digits == 0 => format!("{{<}}\\,10^{{{power}}}"),
            power @ -2..5 => {
                let decimals = (digits as i32 - 1 - power).max(0) as usize;
                format!("{:.decimals$}", rounded.parse().unwrap_or(value))
            }
            _ => format!("{mantissa} \\times 10^{{{power}}}"),
        }
    }
}

/// The name and the changes of `name[changes]`.
fn subscripted(text: &str) -> Result<(&str, &str)> {
    match text.trim().split_once('[') {
        Some((name, rest)) => Ok((
            name,
            rest.strip_suffix(']').with_context(|| format!("“{text}” has to end in “]”."))?,
        )),
        None => Ok((text.trim(), "")),
    }
}

/// Splits at the first `sign` that is outside square brackets.
fn split<'a>(text: &'a str, sign: &str) -> Option<(&'a str, &'a str)> {
    let is_outside =
        |&at: &usize| text[..at].matches('[').count() == text[..at].matches(']').count();
    let at = text.match_indices(sign).map(|found| found.0).find(is_outside)?;
    Some((text[..at].trim(), text[at + sign.len()..].trim()))
}

/// Checks one line of a check block.
pub(crate) fn check(claim: &str, bench: &Bench) -> Result<()> {
    // Of what is only rounding, the value is a bound from above.
    let side = |text: &str, may_be_bound: bool| {
        text.parse::<f64>().or_else(|_| {
            let amount = Amount::of(text, bench)?;
            ensure!(may_be_bound || amount.digits() > 0, "“{text}” is only rounding.");
            Ok(amount.value())
        })
    };
    if let Some((subject, words)) = split(claim, " says ") {
        let (name, changes) = subscripted(subject)?;
        ensure!(name.eq_ignore_ascii_case("headline"), "Only “headline” can say words.");
        let headline = bench.headline(changes)?;
        // Lessons of format version 1 call the periodic boundary a seam.
        let words = words.replace("periodic seam", "periodic boundary");
        ensure!(headline.contains(&words), "The headline is “{headline}”");
    } else if let Some((low, high)) = split(claim, "<").or(split(claim, ">").map(|(a, b)| (b, a))) {
        let (low, high) = (side(low, true)?, side(high, false)?);
        ensure!(low < high, "{low:.3e} is not below {high:.3e}.");
    } else if let Some((got, (wanted, within))) =
        split(claim, "~").and_then(|(a, b)| Some((a, split(b, "±").or(split(b, "+-"))?)))
    {
        let (got, wanted, within) = (side(got, false)?, side(wanted, false)?, side(within, false)?);
        ensure!((got - wanted).abs() <= within, "It is {got:.4e}.");
    } else {
        bail!("A claim is “A < B”, “A > B”, “A ~ B ± C” or “headline says words”.");
    }
    Ok(())
}
