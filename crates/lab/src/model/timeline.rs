//! The stretch of time that a run covers, on a linear or a logarithmic scale.

use downwind_plot::Axis;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Timeline {
    pub(crate) end: f64,
    /// Where a logarithmic scale starts. Its very first point stands for t = 0.
    pub(crate) first: Option<f64>,
}

impl Timeline {
    pub(crate) fn is_double_of(self, other: Self) -> bool {
        self.first.or(other.first).is_none() && self.end == 2.0 * other.end
    }

    pub(crate) fn time_at(self, position: f64) -> f64 {
        match self.first {
            Some(first) if 0.0 < position && position < 1.0 => {
                first * libm::pow(self.end / first, position)
            }
            _ => position * self.end,
        }
    }

    pub(crate) fn position(self, time: f64) -> f64 {
        self.axis(1.0).fraction(time).clamp(0.0, 1.0)
    }

    /// An axis of time in the given unit.
    pub(crate) fn axis(self, unit: f64) -> Axis {
        match self.first {
            Some(first) => Axis::log(first / unit, self.end / unit),
            None => Axis::linear(0.0, self.end / unit),
        }
    }
}
