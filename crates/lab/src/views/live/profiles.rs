//! The solution and its error along the domain.

use std::ops::RangeInclusive;

use downwind_core::Series;
use downwind_plot::{Axis, Figure, Point, Style};

use super::{Live, styles};
use crate::model::Curves;
use crate::page::{DragEffect, Panel};

pub(super) const SOLUTION: &str = "solution";
pub(super) const ERROR: &str = "error";

const DG: &str = "DG solution $U_j$";
const EXACT: &str = "exact $u$";
const ERROR_TITLE: &str = "Error $ε = U − u$";
const THEOREM: &str = "Theorem 2: $R^−$, sized by the jump";

/// It is drawn only on request, so it is not hidden with the other predictions.
const LEADING: Style = styles::PREDICTION.tagged("");

/// Points across the whole picture: enough for smooth curves on a wide screen.
const DETAIL: f64 = 900.0;
/// With more cells in view than this, a cell is a few pixels wide and its curve has no shape.
const MAX_CURVES: usize = 128;
const MAX_MARKS: usize = 100;

impl Live<'_> {
    pub(super) fn solution(&self) -> Panel {
        let (mut exact, mut cells) = (Vec::new(), Vec::<Vec<Point>>::new());
        for j in self.visible() {
            let (cell, mut curve) = (self.problem.mesh.cells()[j], Vec::new());
            for (xi, error) in self.samples(j) {
                let (x, value) = (cell.x(xi), self.frame.state.solution.at(j, xi));
                curve.push((x, value));
                exact.push((x, value - error));
            }
            cells.push(curve);
        }
        let y = self.solution_axis(cells.iter().flatten().map(|point| point.1));
        let mut figure = self.figure(y.named("u", "$u$"));
        figure.end_backdrop();
        figure.add(styles::EXACT.points(exact).named(EXACT));
        if cells.len() > MAX_CURVES {
            figure.add(styles::DG.points(cells.concat()).named(DG));
        } else {
            let jump = |pair: &[Vec<Point>]| vec![pair[0][pair[0].len() - 1], pair[1][0]];
            figure.add(styles::JUMP.paths(cells.windows(2).map(jump).collect()));
            for (parity, style) in [styles::DG, styles::DG_ODD].into_iter().enumerate() {
                let curves = self.visible().zip(&cells).filter(|(j, _)| j % 2 == parity);
                figure.add(style.paths(curves.map(|(_, curve)| curve.clone()).collect()).named(DG));
            }
        }
        Panel::new(SOLUTION, "Solution", DragEffect::Pan, figure)
            .with_legend(styles::DG, DG)
            .with_legend(styles::EXACT, EXACT)
    }

    pub(super) fn error(&self) -> Panel {
        let mut figure = self.figure(self.error_axis());
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();
        let count = self.visible().count();
        if count > MAX_CURVES {
            figure.add(styles::BAND.points(self.error_band()).named(ERROR_TITLE));
        } else {
            let style = styles::DG.scaled(if count > 48 { 0.7 } else { 1.0 });
            figure.add(
                style
                    .paths(self.visible().map(|j| self.error_curve(j)).collect())
                    .named(ERROR_TITLE),
            );
        }

        let shows_leading_term =
            self.viewing.curves.has(Curves::LEADING_TERM) && count <= MAX_CURVES;
        if let Some(shape) = self.problem.theory.error_shape.as_ref().filter(|_| shows_leading_term)
        {
            figure.add(
                LEADING
                    .paths(self.visible().map(|j| self.leading_term(shape, j)).collect())
                    .named(THEOREM),
            );
        }

        // Where marks would cover each other, only every few cells have them.
        let stride = (count * self.radau.len()).div_ceil(MAX_MARKS);
        let marks = |roots: std::ops::Range<usize>| -> Vec<Point> {
            let cells = self.visible().filter(|j| j % stride == 0);
            let mark = |j: usize, k: usize| {
                (self.problem.mesh.cells()[j].x(self.radau[k]), self.frame.cells[j].at_radau[k])
            };
            cells.flat_map(|j| roots.clone().map(move |k| mark(j, k))).collect()
        };
        let (p, size) =
            (self.problem.degree, if count * self.radau.len() > 72 { 0.7 } else { 1.0 });
        figure.add(styles::RADAU_POINT.scaled(size).points(marks(0..p)).named(styles::ROOTS));
        figure.add(
            styles::DOWNWIND_POINT.scaled(size).points(marks(p..p + 1)).named(styles::DOWNWIND),
        );
        let mut panel = Panel::new(ERROR, ERROR_TITLE, DragEffect::Pan, figure)
            .with_legend(
                styles::RADAU_POINT,
                if self.is_simple() { "Radau points" } else { styles::ROOTS },
            )
            .with_legend(styles::DOWNWIND_POINT, styles::DOWNWIND);
        let label = match (self.is_simple(), count <= MAX_CURVES) {
            (true, true) => "Estimate",
            (true, false) => "Estimate (zoom in)",
            (false, true) => THEOREM,
            (false, false) => "Theorem 2 (zoom in)",
        };
        panel.legend.push(self.legend(LEADING, label, Some(Curves::LEADING_TERM)));
        panel
    }

    /// Theorem 2's ((−1)^{p+1}/2) [[U_j]] R⁻, in which (−1)^{p+1} is R⁻(−1)/2.
    fn leading_term(&self, radau: &Series<f64>, j: usize) -> Vec<Point> {
        let cell = self.problem.mesh.cells()[j];
        let scale = radau.at(-1.0) / 4.0 * self.frame.jumps[j];
        self.samples(j).map(|(xi, _)| (cell.x(xi), scale * radau.at(xi))).collect()
    }

    pub(super) fn error_curve(&self, j: usize) -> Vec<Point> {
        let cell = self.problem.mesh.cells()[j];
        self.samples(j).map(|(xi, error)| (cell.x(xi), error)).collect()
    }

    /// The outline of all that the error covers. It loses no peak, as each cell knows its extremes.
    fn error_band(&self) -> Vec<Point> {
        let (mesh, visible) = (self.problem.mesh.cells(), self.visible());
        let group = visible.clone().count().div_ceil(512);
        let (mut top, mut bottom) = (Vec::new(), Vec::new());
        for first in visible.clone().step_by(group) {
            let last = (first + group - 1).min(*visible.end());
            let errors = &self.frame.cells[first..=last];
            let high = errors.iter().map(|cell| cell.high).fold(f64::NEG_INFINITY, f64::max);
            let low = errors.iter().map(|cell| cell.low).fold(f64::INFINITY, f64::min);
            top.extend([(mesh[first].left, high), (mesh[last].right, high)]);
            bottom.extend([(mesh[first].left, low), (mesh[last].right, low)]);
        }
        top.into_iter().chain(bottom.into_iter().rev()).collect()
    }

    fn visible(&self) -> RangeInclusive<usize> {
        let (left, right) = self.viewing.window;
        self.problem.mesh.locate(left)..=self.problem.mesh.locate(right)
    }

    /// (ξ, ε) across cell j, piece by piece, so that a jump of u falls between two points.
    fn samples(&self, j: usize) -> impl Iterator<Item = (f64, f64)> {
        let (left, right) = self.viewing.window;
        let share = self.problem.mesh.cells()[j].width / (right - left);
        let pieces = &self.frame.cells[j].pieces;
        let is_drawn_whole = share * MAX_CURVES as f64 >= 0.5;
        let in_cell = (DETAIL * share).clamp(if is_drawn_whole { 12.0 } else { 1.0 }, 4.0 * DETAIL);
        // The pieces follow the data's own detail, so each needs points however narrow it is.
        let least = if pieces.len() > 1 { 4.0 } else { 1.0 };
        pieces.iter().flat_map(move |piece| {
            let intervals = (in_cell * piece.span.width / 2.0).max(least).ceil();
            (0..=intervals as usize).map(move |i| {
                let s = 2.0 * i as f64 / intervals - 1.0;
                (piece.span.x(s), piece.error.at(s))
            })
        })
    }

    /// An empty figure over the part of the domain that is in view, with the cells' edges.
    fn figure(&self, y: Axis) -> Figure {
        let (left, right) = self.viewing.window;
        let mut figure = Figure::new(Axis::linear(left, right).named("x", "$x$"), y);
        if self.visible().count() <= MAX_CURVES / 2 {
            let edges = self.visible().map(|j| self.problem.mesh.cells()[j].right);
            figure.add_verticals(styles::EDGE, edges);
        }
        figure
    }
}
