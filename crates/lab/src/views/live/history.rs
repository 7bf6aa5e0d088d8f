//! The errors against time, with the decay and the settling time that the theory predicts.

use downwind_core::Measures;
use downwind_plot::{Dash, Figure, Ink, Marker, Point, Style};

use super::{Live, styles};
use crate::model::{Curves, Finish, Measure, Sample};
use crate::page::{DragEffect, Panel, off_scale};

pub(crate) const ID: &str = "history";

pub(super) struct Curve {
    pub(super) label: &'static str,
    pub(super) value: fn(&Sample) -> f64,
    line: Style,
    /// Its mark at the present time, if the frame knows its value there.
    mark: Option<Style>,
    /// What shows it; nothing, for one that is always shown.
    switch: Option<Curves>,
}

const DECAY: &str = "$e^{−aμ_{min}t/h}$";
const SETTLED: &str = "settled";
const ROUNDING: Style = Style::area(Ink::Grey).faded(0.3);
const SHOCK: Style = Style::line(Ink::Label, 1.5, Dash::Dotted);
const END_MARK: Style = Style::mark(Ink::Label, Marker::Triangle, 3.0);
const L2_MARK: Style = Style::mark(Ink::Blue, Marker::Square, 3.0);

/// The curves that are always shown: for the upwind flux, and for any other.
#[rustfmt::skip]
const UPWIND_CURVES: [Curve; 1] = [
    Curve { label: "downwind", value: |s| s.downwind, line: styles::DOWNWIND_CURVE, mark: Some(styles::DOWNWIND_POINT), switch: None },
];
#[rustfmt::skip]
const BIASED_CURVES: [Curve; 2] = [
    Curve { label: "numerical flux", value: |s| s.trace, line: styles::DOWNWIND_CURVE, mark: Some(styles::DOWNWIND_POINT), switch: None },
    Curve { label: "downwind", value: |s| s.downwind, line: styles::END_CURVE, mark: Some(END_MARK), switch: None },
];

#[rustfmt::skip]
const CURVES: [Curve; 5] = [
    Curve { label: "Radau", value: |s| s.radau, line: styles::RADAU_CURVE, mark: Some(styles::RADAU_POINT), switch: Some(Curves::RADAU) },
    Curve { label: "$L^2$", value: |s| s.l2, line: styles::L2_CURVE, mark: Some(L2_MARK), switch: Some(Curves::L2) },
    Curve { label: "non-physical part", value: |s| s.parts[0], line: styles::NONPHYSICAL_CURVE, mark: None, switch: Some(Curves::ERROR_PARTS) },
    Curve { label: "initial error’s physical part", value: |s| s.parts[1], line: styles::LASTING_CURVE, mark: None, switch: Some(Curves::ERROR_PARTS) },
    Curve { label: "physical mode’s drift", value: |s| s.parts[2], line: styles::DRIFT_CURVE, mark: None, switch: Some(Curves::ERROR_PARTS) },
];

impl<E> Live<'_, E> {
    pub(super) fn history(&self) -> Panel {
        let ((x, h), history, now) = (self.time_axis(), &self.run.results.history, self.now());
        let scaling = self.shown().filter(|curve| curve.mark.is_some());
        let values =
            scaling.flat_map(|curve| history.samples.iter().chain([&now]).map(curve.value));
        // Of the parts, one dies and one starts from nothing; only the third has a size to hold.
        let values = values.chain(history.samples.first().map(|sample| sample.parts[1]));
        let mut figure = Figure::new(x, self.history_axis(values).named("error", "error"));
        self.add_rounding(&mut figure);
        if self.has_transient() && !self.is_simple() {
            self.add_predictions(&mut figure);
        }
        let (shock, (low, high)) = (self.problem.theory().shock_time, figure.y.range());
        let shock = shock.filter(|&time| 0.0 < time && time <= history.timeline.end);
        shock.into_iter().for_each(|time| {
            figure.add(SHOCK.points(vec![(time / h, low), (time / h, high)]).named("shock"));
        });
        figure.end_backdrop();

        // The left end of a logarithmic timeline stands for t = 0.
        let cursor = (now.time / h).max(figure.x.range().0);
        let (past, future) =
            history.samples.split_at(history.samples.partition_point(|s| s.time < now.time));
        let is_foreseen = self.viewing.presentation.shows_predictions && !self.frame.state.blew_up;
        let future = if is_foreseen { future } else { &[] };
        figure.add_verticals(styles::CURSOR, [cursor]);
        for curve in self.shown().rev() {
            let point = |sample: &Sample| -> Point { (sample.time / h, (curve.value)(sample)) };
            let Some(mark) = curve.mark else {
                let whole = past.iter().chain(future).map(point).collect();
                figure.add(curve.line.points(whole).named(curve.label));
                continue;
            };
            let joint = (!future.is_empty() || history.is_done()).then_some(&now);
            // Where there is no exact solution, there is no error to draw.
            let is_known = |point: &Point| !point.1.is_nan();
            let ahead = joint.into_iter().chain(future).map(point).filter(is_known).collect();
            let behind = past.iter().chain(joint).map(point).filter(is_known).collect();
            figure.add(curve.line.faded(0.5).points(ahead).named(curve.label));
            figure.add(curve.line.points(behind).named(curve.label));
            let (mark, place) = (mark.tagged("").scaled(1.25), (cursor, (curve.value)(&now)));
            let arrow = off_scale::arrow(&figure, mark, place);
            if is_known(&place) {
                figure.add(arrow.unwrap_or_else(|| mark.points(vec![place])));
            }
        }
        let panel = self.with_legend(Panel::new(ID, "Error in time", DragEffect::Scrub, figure));
        if shock.is_some() { panel.with_legend(SHOCK, "shock") } else { panel }
    }

    fn now(&self) -> Sample {
        let (time, measures) = (self.frame.state.time, &self.frame.gathered);
        let &Measures { downwind, trace, radau, l2, .. } = measures;
        let [downwind, trace, radau, l2] =
            [downwind, trace, radau, l2].map(|it| if self.frame.has_exact { it } else { f64::NAN });
        Sample { time, downwind, trace, radau, l2, ..Sample::default() }
    }

    /// e^{−a μ_min t/h} from the first errors down, and the time when that has run its course.
    fn add_predictions(&self, figure: &mut Figure) {
        let theory = self.problem.theory();
        let Some((rate, settling_time)) = theory.decay_rate.zip(theory.settling_time) else {
            return;
        };
        // A start that is exact at the downwind points has non-physical modes all the same.
        let first = self.initial.gathered.trace.max(self.initial.nonphysical.unwrap_or(0.0));
        let times = (0..=200).map(|i| figure.x.value(f64::from(i) / 200.0));
        let decay = times.map(|t_over_h| {
            (t_over_h, first * libm::exp(-rate * theory.settling_speed * t_over_h))
        });
        figure.add(styles::PREDICTION.points(decay.collect()).named(DECAY));
        let (settled, (low, high)) = (settling_time / self.problem.h(), figure.y.range());
        figure.add(styles::SETTLING.points(vec![(settled, low), (settled, high)]).named(SETTLED));
    }

    /// Shades where an error is only rounding.
    fn add_rounding(&self, figure: &mut Figure) {
        let ((left, right), floor) = (figure.x.range(), figure.y.range().0);
        let level = |t_over_h: f64| {
            (t_over_h, (3.0 * self.run.rounding(t_over_h * self.time_axis().1).0).max(floor))
        };
        let top = (0..=60).map(|i| level(figure.x.value(f64::from(i) / 60.0)));
        figure.add(ROUNDING.points(top.chain([(right, floor), (left, floor)]).collect()));
    }

    fn with_legend(&self, mut panel: Panel) -> Panel {
        let (measures, parts) = CURVES.split_at(2);
        let has_points = |curve: &&Curve| {
            curve.switch != Some(Curves::RADAU) || self.problem.has_measure(Measure::RADAU)
        };
        let measures = self.fixed_curves().iter().chain(measures).filter(has_points);
        panel.legend.extend(measures.map(|c| self.legend(c.line, c.label, c.switch)));
        // The parts have a swatch each, below, so their switch has none.
        let switch =
            self.legend(styles::NONPHYSICAL_CURVE.faded(0.0), "parts", Some(Curves::ERROR_PARTS));
        panel.legend.extend(
            (self.problem.theory().is_modal
                && self.frame.cells().is_some()
                && self.frame.system.is_none())
            .then_some(switch),
        );
        panel.legend.push(self.energy_switch());
        if self.has_transient() && !self.is_simple() {
            panel =
                panel.with_legend(styles::PREDICTION, DECAY).with_legend(styles::SETTLING, SETTLED);
        }
        if 3.0 * self.run.rounding(self.run.results.history.timeline.end).0
            > panel.figure.y.range().0
        {
            panel = panel.with_legend(ROUNDING, "rounding");
        }
        let parts = parts.iter().filter(|curve| self.is_shown(curve));
        parts.fold(panel, |panel, curve| panel.with_legend(curve.line, curve.label))
    }

    pub(super) fn shown(&self) -> impl DoubleEndedIterator<Item = &'static Curve> {
        self.fixed_curves().iter().chain(&CURVES).filter(|curve| self.is_shown(curve))
    }

    fn fixed_curves(&self) -> &'static [Curve] {
        match self.problem.theory().trace_is_downwind() {
            true => &UPWIND_CURVES,
            false if self.problem.has_measure(Measure::DOWNWIND) => &BIASED_CURVES,
            false => &BIASED_CURVES[..1],
        }
    }

    fn has_transient(&self) -> bool {
        let theory = self.problem.theory();
        theory.settling_time.is_some()
            && !theory.lacks_mixed_terms()
            && theory.still_direction.is_none()
            && self.problem.projection.finish != Finish::Correction
    }

    fn is_shown(&self, curve: &Curve) -> bool {
        let is_possible = match curve.switch {
            Some(Curves::ERROR_PARTS) => {
                self.problem.method().has_modes() && self.frame.cells().is_some()
            }
            Some(Curves::RADAU) => !self.radau_points.is_empty(),
            _ => true,
        };
        is_possible && curve.switch.is_none_or(|switch| self.viewing.curves.has(switch))
    }
}
