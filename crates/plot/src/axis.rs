//! An axis: a range that is always safe to draw, and the map from data onto it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

/// A linear or a logarithmic axis.
///
/// Any range is accepted and mended here, once: plotters hangs on an infinite range and panics
/// on NaN.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    /// The ends; their logarithms to base 10 on a logarithmic axis.
    pub(crate) low: f64,
    pub(crate) high: f64,
    pub(crate) is_log: bool,
    pub(crate) label: Cow<'static, str>,
    /// A name for a column of its values, and a title as markup. Files have them both.
    #[serde(skip)]
    name: (&'static str, &'static str),
    /// Whole numbers to mark, in place of round ones.
    pub(crate) marks: Vec<usize>,
}

impl Axis {
    /// A linear axis.
    pub fn linear(low: f64, high: f64) -> Self {
        let clean = |end: f64| if end.is_nan() { 0.0 } else { end.clamp(-1e300, 1e300) };
        let (mut low, mut high) = (clean(low).min(clean(high)), clean(low).max(clean(high)));
        let size = low.abs().max(high.abs());
        if high - low <= 1e-13 * size || size < 1e-300 {
            let margin = if size < 1e-300 { 1.0 } else { size / 2.0 };
            (low, high) = (low - margin, low + margin);
        }
        Self { low, high, is_log: false, label: "".into(), name: ("", ""), marks: Vec::new() }
    }

    /// A logarithmic axis. Data that is zero or negative lies far below it.
    pub fn log(low: f64, high: f64) -> Self {
        let exponent = |end: f64| libm::log10(end.max(1e-300)).min(300.0);
        let (low, high) = (exponent(low), exponent(high));
        Self {
            low,
            high: if high > low + 1e-3 { high } else { low + 1.0 },
            is_log: true,
            label: "".into(),
            name: ("", ""),
            marks: Vec::new(),
        }
    }

    /// A logarithmic axis of whole decades that holds `low` and `high`.
    pub fn decades(low: f64, high: f64) -> Self {
        let axis = Self::log(low, high);
        Self { low: axis.low.floor(), high: axis.high.ceil(), ..axis }
    }

    /// The same, with a name for a column of its values and a title as markup.
    pub fn named(self, name: &'static str, title: &'static str) -> Self {
        Self { name: (name, title), ..self }
    }

    /// The same, with a label on screen, where a figure's title does not say enough.
    pub fn labelled(self, label: &'static str) -> Self {
        Self { label: label.into(), ..self }
    }

    /// The same, marked at these ascending whole numbers.
    pub fn marked_at(self, marks: Vec<usize>) -> Self {
        Self { marks, ..self }
    }

    /// The same, grown to hold the range of another.
    pub fn holding(&self, other: &Self) -> Self {
        let (mut grown, (low, high)) = (self.clone(), other.range());
        let other = if self.is_log { Self::log(low, high) } else { Self::linear(low, high) };
        (grown.low, grown.high) = (self.low.min(other.low), self.high.max(other.high));
        grown
    }

    /// The name for a column of its values.
    pub fn name(&self) -> &'static str {
        self.name.0
    }

    /// Its title, as markup.
    pub fn title(&self) -> &'static str {
        self.name.1
    }

    /// Its label on screen, which may be empty.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Whether it is logarithmic.
    pub fn is_log(&self) -> bool {
        self.is_log
    }

    /// The ends, in the units of the data.
    pub fn range(&self) -> (f64, f64) {
        (self.value(0.0), self.value(1.0))
    }

    /// How far along the axis a value lies: 0 at the low end, 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        let place = match value {
            _ if !self.is_log => value,
            ..=0.0 => f64::NEG_INFINITY,
            _ => libm::log10(value),
        };
        (place - self.low) / (self.high - self.low)
    }

    /// The value that lies a fraction along the axis.
    pub fn value(&self, fraction: f64) -> f64 {
        let place = self.low * (1.0 - fraction) + self.high * fraction;
        if self.is_log { libm::pow(10.0, place) } else { place }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_range_becomes_a_finite_one_with_room_in_it() {
        let ends = [f64::NAN, f64::NEG_INFINITY, -1.0, 0.0, 5e-324, 1.0, 1e308, f64::INFINITY];
        for (low, high) in ends.iter().flat_map(|&low| ends.map(|high| (low, high))) {
            for axis in [Axis::linear(low, high), Axis::log(low, high)] {
                let (low, high) = axis.range();
                assert!(low.is_finite() && high.is_finite() && low < high, "{axis:?}");
            }
        }
    }

    #[test]
    fn zero_lies_below_a_log_axis() {
        let axis = Axis::log(1e-8, 1e-2);
        assert_eq!(axis.fraction(1e-5), 0.5);
        assert!(axis.fraction(0.0) < 0.0);
    }
}
