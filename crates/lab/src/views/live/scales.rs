//! The vertical axes. They come from the whole timeline, not from the present frame, so they stand
//! still while time runs. Where the timeline takes long to work out, they do not wait for it.

use downwind_plot::{Axis, round_up};

use super::Live;

impl<E> Live<'_, E> {
    /// The range of the initial condition with a margin, doubled as often as it takes to hold `values`.
    pub(super) fn solution_axis(&self, values: impl Iterator<Item = f64>) -> Axis {
        if let Some(lock) = self.viewing.lock {
            return Axis::linear(lock.solution.0, lock.solution.1);
        }
        let profile = &self.problem.initial.profile;
        // Two waves can swap the pressure for the velocity, with either sign.
        let of_waves =
            self.settings.kind.waves().map(|waves| (-waves.data.size(), waves.data.size()));
        let (low, high) = of_waves.unwrap_or(profile.range());
        // A jump brings overshoots.
        let has_shock = self.problem.theory().shock_time.is_some();
        let margin =
            if self.problem.initial.jumps().next().is_some() || has_shock { 1.7 } else { 1.2 };
        let reach = margin * (high - low) / 2.0;
        // Constant data has no range to double, and a law may not leave it constant.
        let reach = if !self.problem.theory().is_modal && reach <= 1e-12 * high.abs() {
            high.abs().max(1.0)
        } else {
            reach
        };
        // Round ends make a short link when they are locked.
        let unit = libm::pow(10.0, libm::log10(reach.max(f64::MIN_POSITIVE)).floor() - 1.0);
        let rounded = |value: f64| if reach > 0.0 { (value / unit).round() * unit } else { value };
        let (middle, mut reach) = (rounded((low + high) / 2.0), rounded(reach));
        let farthest = values.fold(0.0, |most: f64, value| most.max((value - middle).abs()));
        while reach < farthest && reach > 1e-13 * middle.abs() {
            reach *= 2.0;
        }
        Axis::linear(middle - reach, middle + reach)
    }

    /// Holds the largest error of the timeline, unless that would flatten the present one.
    pub(super) fn error_axis(&self) -> Axis {
        let (low, high) = self.viewing.lock.map_or_else(|| self.error_range(), |lock| lock.error);
        Axis::linear(low, high).named("error", "error $ε$")
    }

    fn error_range(&self) -> (f64, f64) {
        // Rounding is drawn small, so that it is not taken for a shape.
        let least = self.initial.measures.max.max(32.0 * self.run.rounding(0.0).0);
        let least = if least == 0.0 { self.frame.measures.max } else { least };
        if least == 0.0 {
            return (-1.0, 1.0);
        }
        // An error that has fallen far below that at t = 0, as in a window behind a shock, gets a smaller axis.
        let present = (1.1 * self.frame.measures.max).max(32.0 * self.rounding.0);
        if self.frame.has_exact && 0.0 < present && present < least / 4.0 {
            let reach = round_up(least / libm::exp2(libm::log2(least / present).floor()));
            return (-reach, reach);
        }
        // In 2D the timeline's peaks are not known, and the settled error is about twice the start's.
        let least = least * self.frame.map().map_or(1.0, |_| 1.8);
        let mut cap = 4.0 * least;
        while cap < self.frame.measures.max {
            cap *= 5.0;
        }
        let samples = self.run.results.history.samples.iter();
        let peaks = samples.filter(|_| self.run.is_history_quick()).map(|sample| sample.peak);
        let reach = round_up(peaks.fold(least.max(self.run.largest_error), f64::max).min(cap));
        (-reach, reach)
    }

    /// The axis of the timeline, and its unit.
    pub(super) fn time_axis(&self) -> (Axis, f64) {
        let timeline = self.run.results.history.timeline;
        match self.problem.time_unit() {
            Some(h) => (timeline.axis(h).labelled("t / h").named("t_over_h", "$t/h$"), h),
            None => (timeline.axis(1.0).labelled("t").named("t", "$t$"), 1.0),
        }
    }

    /// Whole decades around `values`, but for those that are rounding.
    pub(super) fn history_axis(&self, values: impl Iterator<Item = f64>) -> Axis {
        if let Some(lock) = self.viewing.lock {
            return Axis::log(lock.history.0, lock.history.1);
        }
        let rounding = match self.run.rounding(0.0).0 {
            0.0 => f64::EPSILON,
            rounding => rounding,
        };
        let above = values.filter(|&value| value > rounding);
        let (low, high) = (above.map(|value| (value, value)))
            .reduce(|(low, high), (value, _)| (low.min(value), high.max(value)))
            .unwrap_or((rounding / 10.0, rounding * 10.0));
        Axis::decades(low, high)
    }
}
