//! Round numbers along an axis, and their labels.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::axis::Axis;

/// The least of `rungs` × 10^k that is not below a positive `value`. The rungs end with 10.
fn climb(rungs: &[f64], value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    let rung = rungs.iter().find(|&&rung| rung * decade >= value * (1.0 - 1e-9));
    rung.unwrap_or(&10.0) * decade
}

/// A round number at most a third above a positive `value`: a good end for an axis.
pub fn round_up(value: f64) -> f64 {
    climb(&[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0], value)
}

/// The ticks of an axis, as a coordinate for plotters.
#[derive(Clone, Debug)]
pub(crate) struct Ticks {
    axis: Axis,
    places: Vec<f64>,
    /// The power of ten that is written once, not in each label.
    pub(crate) exponent: i32,
    decimals: usize,
}

impl Ticks {
    /// About `most` ticks, or fewer.
    pub(crate) fn new(axis: &Axis, most: f64) -> Self {
        if !axis.marks.is_empty() {
            let mut fractions: Vec<f64> =
                axis.marks.iter().map(|&mark| axis.fraction(mark as f64)).collect();
            fractions.dedup_by(|next, kept| *next - *kept < 0.4 / most);
            let places = fractions.iter().map(|f| axis.low + f * (axis.high - axis.low)).collect();
            return Self { axis: axis.clone(), places, exponent: 0, decimals: 0 };
        }
        let mut step = climb(&[1.0, 2.0, 5.0, 10.0], (axis.high - axis.low) / most.max(2.0));
        if axis.is_log {
            step = step.max(1.0);
        }
        let (first, last) = ((axis.low / step - 1e-6).ceil(), (axis.high / step + 1e-6).floor());
        let places: Vec<f64> = (first as i64..=last as i64).map(|i| i as f64 * step).collect();
        let magnitude = |value: f64| (value.log10() + 1e-9).floor() as i32;
        let exponent = match magnitude(places.iter().fold(step, |most, x| x.abs().max(most))) {
            size if axis.is_log || (-2..=3).contains(&size) => 0,
            size => size,
        };
        let decimals = (exponent - magnitude(step)).max(0) as usize;
        Self { axis: axis.clone(), places, exponent, decimals }
    }

    /// The powers of ten that label a logarithmic axis. Plotters cannot raise an exponent.
    pub(crate) fn powers(&self) -> impl Iterator<Item = i32> {
        self.places
            .iter()
            .filter(|_| self.axis.is_log && self.axis.marks.is_empty())
            .map(|&place| place as i32)
    }

    /// The length of the longest label, in characters.
    pub(crate) fn widest(&self) -> usize {
        self.places.iter().map(|place| self.format_ext(place).chars().count()).max().unwrap_or(0)
    }
}

impl Ranged for Ticks {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, (from, to): (i32, i32)) -> i32 {
        let fraction = (place - self.axis.low) / (self.axis.high - self.axis.low);
        from + (fraction * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.places.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.axis.low..self.axis.high
    }
}

impl ValueFormatter<f64> for Ticks {
    fn format_ext(&self, &place: &f64) -> String {
        if self.axis.is_log {
            return if self.axis.marks.is_empty() {
                String::new()
            } else {
                format!("{:.0}", 10f64.powf(place))
            };
        }
        if place == 0.0 {
            return "0".into();
        }
        format!("{:.*}", self.decimals, place / 10f64.powi(self.exponent)).replace('-', "−")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        let ticks = Ticks::new(&axis, 5.0);
        let labels: Vec<_> = ticks.places.iter().map(|place| ticks.format_ext(place)).collect();
        format!("{} e{}", labels.join(" "), ticks.exponent)
    }

    #[test]
    fn labels_are_short_and_distinct() {
        assert_eq!(labels(Axis::linear(-1.0, 1.0)), "−1.0 −0.5 0 0.5 1.0 e0");
        assert_eq!(labels(Axis::linear(-2.5e-7, 2.5e-7)), "−2 −1 0 1 2 e-7");
        assert_eq!(labels(Axis::linear(0.5, 0.5004)), "0.5000 0.5001 0.5002 0.5003 0.5004 e0");
    }

    #[test]
    fn log_ticks_reach_below_the_rounding_of_doubles() {
        let ticks = Ticks::new(&Axis::log(1e-31, 1e-23), 5.0);
        assert_eq!(ticks.powers().collect::<Vec<_>>(), [-30, -28, -26, -24]);
    }
}
