//! The values under the pointer, and marks that show where they were taken.

use super::profiles::{ERROR, SOLUTION};
use super::{Live, history, overlay, styles};
use crate::page::Panel;
use crate::text::short;
use crate::views::{Pointer, Tip};

/// A pointer this close to a Radau root, as a fraction of the axis, is on it.
const SNAP: f64 = 0.012;

impl Live<'_> {
    pub(super) fn probe(&self, pointer: &Pointer, panels: &mut [Panel]) -> Tip {
        let Some(panel) =
            panels.iter_mut().find(|panel| panel.id == pointer.figure && self.frame.has_exact)
        else {
            return Tip::new();
        };
        let (x, y) = (panel.figure.x.value(pointer.x), panel.figure.y.value(pointer.y));
        let (j, xi) = match panel.id {
            history::ID => return self.probe_history(pointer, panels),
            overlay::ID => self.nearest_curve(self.snapped(x, 2.0 * SNAP), y),
            _ => {
                let (j, (left, right)) = (self.problem.mesh.locate(x), self.viewing.zoom);
                let cell = self.problem.mesh.cells()[j];
                let turned = |xi| self.mirrored(&self.errors.cells[j], xi);
                (j, turned(self.snapped(turned(cell.xi(x)), SNAP * (right - left) / cell.width)))
            }
        };
        self.probe_cell(j, xi, panels)
    }

    fn snapped(&self, xi: f64, reach: f64) -> f64 {
        let distance = |root: &f64| (root - xi).abs();
        let nearest =
            self.radau_points.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest
            .filter(|root| distance(root) < reach && self.viewing.presentation.shows_marks)
            .unwrap_or(xi.clamp(-1.0, 1.0))
    }

    fn nearest_curve(&self, xi: f64, error: f64) -> (usize, f64) {
        let turned = |j: usize| self.mirrored(&self.errors.cells[j], xi);
        let distances = self
            .problem
            .sampling
            .cells
            .clone()
            .map(|j| (j, (self.errors.cells[j].at(turned(j)) - error).abs()));
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(j, _)| j);
        (nearest, turned(nearest))
    }

    /// Shows the point ξ of cell j in all three pictures of the present frame.
    fn probe_cell(&self, j: usize, xi: f64, panels: &mut [Panel]) -> Tip {
        let (x, error) = (self.problem.mesh.cells()[j].x(xi), self.errors.cells[j].at(xi));
        let (value, turned) =
            (self.frame.state.solution.at(j, xi), self.mirrored(&self.errors.cells[j], xi));
        for Panel { id, figure, .. } in panels {
            let (curve, point) = match *id {
                SOLUTION => (Vec::new(), (x, value)),
                ERROR => (self.error_curve(&self.errors.cells, j), (x, error)),
                overlay::ID => (self.trace(&self.errors.cells[j]), (turned, error)),
                _ => continue,
            };
            figure.add(styles::PROBED.points(curve));
            figure.add(styles::PROBE.points(vec![point]));
        }
        let kind = match self.radau_points.iter().position(|&root| root == turned) {
            Some(_) if turned == self.problem.flux.downwind_end::<f64>() => ", downwind",
            Some(_) if self.problem.flux.is_upwind() && self.problem.flux.is_galerkin() => {
                ", Radau root"
            }
            Some(_) => ", root of $R$",
            None => "",
        };
        let plain = |v: f64| if v.abs() < self.rounding.0 { "0".into() } else { short(v, 7) };
        vec![
            ("cell".into(), j.to_string()),
            ("$x$".into(), short(x, 6)),
            ("$ξ$".into(), short(xi, 4) + kind),
            ("$U$".into(), plain(value)),
            ("$u$".into(), plain(value - error)),
            ("$ε$".into(), self.rounding.shown(error)),
        ]
    }
}

impl<E> Live<'_, E> {
    pub(super) fn probe_history(&self, pointer: &Pointer, panels: &mut [Panel]) -> Tip {
        let Some(Panel { figure, .. }) = panels.iter_mut().find(|panel| panel.id == history::ID)
        else {
            return Tip::new();
        };
        let ((axis, h), samples) = (self.time_axis(), &self.run.results.history.samples);
        let next = samples.partition_point(|sample| sample.time < figure.x.value(pointer.x) * h);
        let Some(sample) = samples.get(next).or(samples.last()) else {
            return Tip::new();
        };
        let mut tip = vec![(axis.title().into(), short(sample.time / h, 4))];
        for curve in self.shown() {
            let value = (curve.value)(sample);
            figure.add(
                styles::PROBE.points(vec![((sample.time / h).max(figure.x.range().0), value)]),
            );
            tip.push((curve.label.into(), self.rounding.shown(value)));
        }
        tip
    }
}
