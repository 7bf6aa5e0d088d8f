//! Round numbers along an axis, and their labels.

use std::ops::RangeInclusive;

use crate::axis::Axis;

/// The least of `rungs` × 10^k that is not below a positive `value`. The rungs end with 10.
fn climb(rungs: &[f64], value: f64) -> f64 {
    let decade = libm::pow(10.0, libm::log10(value).floor());
    let rung = rungs.iter().find(|&&rung| rung * decade >= value * (1.0 - 1e-9));
    rung.unwrap_or(&10.0) * decade
}

/// A round number at most a third above a positive `value`: a good end for an axis.
pub fn round_up(value: f64) -> f64 {
    climb(&[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0], value)
}

#[derive(Debug)]
pub(crate) enum Label {
    Plain(String),
    /// Ten to this power.
    Power(i32),
}

pub(crate) struct Ticks {
    /// Each a fraction along the axis, with its label.
    pub(crate) marks: Vec<(f64, Label)>,
    /// The power of ten that is written once, not in each label.
    pub(crate) exponent: i32,
}

impl Ticks {
    /// About `most` ticks or fewer, but at least two, since one alone gives no scale.
    pub(crate) fn new(axis: &Axis, most: f64) -> Self {
        Self::with_plain_sizes(axis, most, -2..=3)
    }

    /// The same with shorter labels, for beside a colour bar.
    pub(crate) fn short(axis: &Axis, most: f64) -> Self {
        Self::with_plain_sizes(axis, most, 0..=2)
    }

    /// Labels whose power of ten lies in `plain` are written out.
    fn with_plain_sizes(axis: &Axis, most: f64, plain: RangeInclusive<i32>) -> Self {
        if !axis.marks.is_empty() {
            let mark = |&mark: &usize| (axis.fraction(mark as f64), Label::Plain(mark.to_string()));
            let mut marks: Vec<_> = axis.marks.iter().map(mark).collect();
            marks.dedup_by(|next, kept| next.0 - kept.0 < 0.4 / most.max(2.0));
            return Self { marks, exponent: 0 };
        }
        let multiples =
            |step: f64| ((axis.low / step - 1e-6).ceil(), (axis.high / step + 1e-6).floor());
        let has_two = |step: &f64| multiples(*step).0 < multiples(*step).1;
        if axis.is_log && !has_two(&1.0) {
            // Within less than two decades, the round numbers of a linear axis serve.
            let linear = Axis::linear(axis.range().0, axis.range().1);
            let ticks = Self::with_plain_sizes(&linear, 2.0, plain);
            let marks =
                ticks.marks.into_iter().map(|(at, label)| (axis.fraction(linear.value(at)), label));
            return Self { marks: marks.collect(), ..ticks };
        }
        let steps = [most.max(2.0), 3.0, 5.0].map(|count| {
            let step = climb(&[1.0, 2.0, 5.0, 10.0], (axis.high - axis.low) / count.max(most));
            if axis.is_log { step.max(1.0) } else { step }
        });
        let step = steps.into_iter().find(has_two).unwrap_or(steps[2]);
        let (first, last) = multiples(step);
        let magnitude = |value: f64| (libm::log10(value) + 1e-9).floor() as i32;
        let exponent = match magnitude(step * first.abs().max(last.abs()).max(1.0)) {
            size if axis.is_log || plain.contains(&size) => 0,
            size => size,
        };
        let decimals = (exponent - magnitude(step)).max(0) as usize;
        let label = |place: f64| match place / libm::pow(10.0, exponent.into()) {
            _ if axis.is_log => Label::Power(place as i32),
            0.0 => Label::Plain("0".into()),
            value => Label::Plain(format!("{value:.decimals$}").replace('-', "−")),
        };
        let places = (first as i64..=last as i64).map(|i| i as f64 * step);
        let marks = places.map(|place| ((place - axis.low) / (axis.high - axis.low), label(place)));
        Self { marks: marks.collect(), exponent }
    }

    /// The length of the longest plain label, in characters.
    pub(crate) fn widest(&self) -> usize {
        let length = |mark: &(f64, Label)| {
            if let Label::Plain(text) = &mark.1 { text.chars().count() } else { 0 }
        };
        self.marks.iter().map(length).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        let ticks = Ticks::new(&axis, 5.0);
        let text = |mark: &(f64, Label)| match &mark.1 {
            Label::Plain(text) => text.clone(),
            Label::Power(power) => format!("10^{power}"),
        };
        let labels: Vec<_> = ticks.marks.iter().map(text).collect();
        format!("{} e{}", labels.join(" "), ticks.exponent)
    }

    #[test]
    fn labels_are_short_and_distinct() {
        assert_eq!(labels(Axis::linear(-1.0, 1.0)), "−1.0 −0.5 0 0.5 1.0 e0");
        assert_eq!(labels(Axis::linear(-2.5e-7, 2.5e-7)), "−2 −1 0 1 2 e-7");
        assert_eq!(labels(Axis::linear(0.5, 0.5004)), "0.5000 0.5001 0.5002 0.5003 0.5004 e0");
    }

    #[test]
    fn an_axis_has_two_labels_however_little_room_there_is() {
        for reach in (1..=100).map(|i| 0.13 * f64::from(i)) {
            for axis in [
                Axis::linear(-reach, reach),
                Axis::linear(0.7, 0.7 + reach),
                Axis::log(0.3, 0.4 * libm::exp(reach)),
            ] {
                for most in [0.5, 2.0, 2.9, 4.0] {
                    assert!(Ticks::new(&axis, most).marks.len() >= 2, "{:?}", axis.range());
                }
            }
        }
    }

    #[test]
    fn log_ticks_reach_below_the_rounding_of_doubles() {
        assert_eq!(labels(Axis::log(1e-31, 1e-23)), "10^-30 10^-28 10^-26 10^-24 e0");
    }
}
