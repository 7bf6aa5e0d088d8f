//! The energy against time. The upwind flux takes from it, the central flux keeps it, and aliasing can add to it.

use downwind_plot::{Axis, Figure, Point, round_up};

use super::{Live, styles};
use crate::model::Curves;
use crate::page::{DragEffect, Legend, Panel};
use crate::text::short;

pub(super) const ID: &str = "energy";
const NAME: &str = "change of the energy";
const TITLE: &str = "Energy: relative change since $t = 0$";
const OUT_OF_RANGE: &str =
    "At this size of the solution, the energy is beyond the range of the lab’s numbers.";

impl<E> Live<'_, E> {
    /// The change since t = 0, as a share of the energy then. If there was none, it is the energy itself.
    fn energy_change(&self, energy: f64) -> f64 {
        let first = self.initial.energy;
        if first > 0.0 { energy / first - 1.0 } else { energy }
    }

    /// A change of this size is rounding.
    fn energy_noise(&self) -> f64 {
        10.0 * (self.rounding.0 / self.initial.size.max(self.rounding.0)).max(f64::EPSILON)
    }

    /// Whether the solution is so large or so small that a double does not hold its square.
    fn is_energy_out_of_range(&self) -> bool {
        [self.initial, self.frame]
            .iter()
            .any(|frame| frame.size > 1e140 || 0.0 < frame.size && frame.size < 1e-140)
    }

    pub(super) fn energy(&self) -> Panel {
        if self.is_energy_out_of_range() {
            return Panel::empty(ID, TITLE, OUT_OF_RANGE);
        }
        let ((x, h), history) = (self.time_axis(), &self.run.results.history);
        let point = |time: f64, energy: f64| -> Point { (time / h, self.energy_change(energy)) };
        let curve =
            Vec::from_iter(history.samples.iter().map(|sample| point(sample.time, sample.energy)));
        let now = point(self.frame.state.time, self.frame.energy);
        // Rounding is drawn small, so that it is not taken for a change.
        let reach = |sign: f64| {
            let changes =
                curve.iter().chain([&now]).map(|point| sign * point.1).filter(|it| it.is_finite());
            round_up(changes.fold(30.0 * self.energy_noise(), f64::max))
        };
        let (low, high) = (reach(-1.0).max(reach(1.0) / 10.0), reach(1.0).max(reach(-1.0) / 10.0));
        let mut figure = Figure::new(x, Axis::linear(-low, high).named("energy_change", NAME));
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();
        // The left end of a logarithmic timeline stands for t = 0.
        let cursor = now.0.max(figure.x.range().0);
        figure.add_verticals(styles::CURSOR, [cursor]);
        figure.add(styles::DG.points(curve).named(NAME));
        figure.add(styles::PROBE.points(vec![(cursor, now.1)]));
        Panel::new(ID, TITLE, DragEffect::Scrub, figure)
    }

    /// The checkbox that shows this figure, for the legend of another.
    pub(super) fn energy_switch(&self) -> Legend {
        self.legend(styles::DG.faded(0.0), "energy", Some(Curves::ENERGY))
    }

    pub(super) fn energy_sentence(&self) -> String {
        match self.energy_change(self.frame.energy) {
            _ if self.is_energy_out_of_range() => OUT_OF_RANGE.into(),
            _ if self.initial.energy == 0.0 => {
                format!("The energy has grown from 0 to {}.", short(self.frame.energy, 3))
            }
            change if change.abs() <= self.energy_noise() => {
                "The energy is what it was at $t = 0$, to rounding.".into()
            }
            change => format!(
                "Since $t = 0$ the energy has {} by {} of itself.",
                if change < 0.0 { "fallen" } else { "grown" },
                short(change.abs(), 2)
            ),
        }
    }
}
