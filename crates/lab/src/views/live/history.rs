//! The errors against time.

use downwind_plot::{Axis, Figure, Ink, Marker, Point, Style};

use super::{Live, styles};
use crate::page::{Gesture, Legend, Panel, Toggle};
use crate::run::Sample;
use crate::settings::{Curves, Key};

pub(super) const ID: &str = "history";

pub(super) struct Curve {
    pub(super) label: &'static str,
    pub(super) value: fn(&Sample) -> f64,
    line: Style,
    mark: Style,
    is_shown: bool,
    /// The curves that are shown after a click on this one's entry in the legend.
    toggled: Option<Curves>,
}

impl Live<'_> {
    pub(super) fn history(&self) -> Panel {
        let (h, history, measures) = (self.problem.h(), &self.run.history, &self.frame.measures);
        let now = Sample {
            time: self.frame.state.time,
            downwind: measures.downwind,
            radau: measures.radau,
            l2: measures.l2,
            peak: measures.max,
        };
        let samples = || history.samples.iter().chain([&now]);
        let values = self.shown().flat_map(|curve| samples().map(curve.value));
        let x = Axis::linear(0.0, history.end / h).labelled("t / h");
        let mut figure = Figure::new(x, self.history_axis(values));

        let floor = figure.y.range().0;
        let (past, future) =
            history.samples.split_at(history.samples.partition_point(|s| s.time < now.time));
        figure.add_verticals(styles::CURSOR, [now.time / h]);
        for curve in self.shown().rev() {
            // An error of zero has no logarithm: it lies on the floor.
            let point = |s: &Sample| -> Point { (s.time / h, (curve.value)(s).max(floor)) };
            let joins = (!future.is_empty() || history.is_done()).then_some(&now);
            figure.add(
                curve.line.faded(0.5).points(joins.into_iter().chain(future).map(point).collect()),
            );
            figure.add(curve.line.points(past.iter().chain(joins).map(point).collect()));
            figure.add(curve.mark.scaled(1.25).points(vec![point(&now)]));
        }
        let mut panel = Panel::new(ID, "Error against time", Gesture::Scrub, figure);
        panel.legend = self.curves().map(Curve::legend).into();
        panel
    }

    pub(super) fn shown(&self) -> impl DoubleEndedIterator<Item = Curve> {
        self.curves().into_iter().filter(|curve| curve.is_shown)
    }

    fn curves(&self) -> [Curve; 3] {
        let Curves { radau, l2 } = self.run.history.curves;
        [
            Curve {
                label: "downwind",
                value: |sample| sample.downwind,
                line: styles::DOWNWIND_CURVE,
                mark: styles::DOWNWIND_POINT,
                is_shown: true,
                toggled: None,
            },
            Curve {
                label: "Radau",
                value: |sample| sample.radau,
                line: styles::RADAU_CURVE,
                mark: styles::RADAU_POINT,
                is_shown: radau,
                toggled: Some(Curves { radau: !radau, l2 }),
            },
            Curve {
                label: "$L^2$",
                value: |sample| sample.l2,
                line: styles::L2_CURVE,
                mark: Style::mark(Ink::Blue, Marker::Square, 3.0),
                is_shown: l2,
                toggled: Some(Curves { radau, l2: !l2 }),
            },
        ]
    }
}

impl Curve {
    fn legend(self) -> Legend {
        let key = Key::Show.spec().name;
        let toggle = |after: Curves| Toggle { checked: self.is_shown, key, text: after.text() };
        Legend { style: self.line, label: self.label.into(), toggle: self.toggled.map(toggle) }
    }
}
