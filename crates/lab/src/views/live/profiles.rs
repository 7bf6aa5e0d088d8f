//! The solution and its error along the domain.

use std::ops::RangeInclusive;

use downwind_core::CellError;
use downwind_plot::{Axis, Figure, Ink, Marker, Point, Style};

use super::{Live, styles, waves};
use crate::equations::siac_cells;
use crate::model::{Curves, Measure};
use crate::page::{DragEffect, Legend, Panel};

pub(crate) const SOLUTION: &str = "solution";
pub(crate) const ERROR: &str = "error";

const DG: &str = "DG solution $U_j$";
const EXACT: &str = "exact $u$";
const ERROR_TITLE: &str = "Error $ε = U − u$";
const RECOVERED: &str = "recovered";
pub(super) const FILTERED: &str = "SIAC filter";
const ESTIMATE: &str = "error estimate";

/// It is drawn only on request, so it is not hidden with the other predictions.
const LEADING: Style = styles::PREDICTION.tagged("");

/// Points across the whole picture: enough for smooth curves on a wide screen.
const DETAIL: f64 = 900.0;
/// With more cells in view than this, a cell is a few pixels wide and its curve has no shape.
const MAX_CURVES: usize = 128;
const MAX_MARKS: usize = 100;
const NODE: Style = Style::mark(Ink::Text, Marker::Circle, 1.7);
const MAX_NODES: usize = 200;

impl Live<'_> {
    pub(super) fn solution(&self) -> Panel {
        let (mut exact, mut cells) = (Vec::new(), Vec::<Vec<Point>>::new());
        let (own, of_exact) = self
            .settings
            .kind
            .waves()
            .map_or((DG, EXACT), |waves| (waves::name(waves.system.field), "exact"));
        for j in self.visible() {
            let (cell, mut curve) = (self.problem.mesh.cells()[j], Vec::new());
            for (xi, error) in self.samples(&self.errors.cells, j) {
                let (x, value) = (cell.x(xi), self.frame.state.solution.at(j, xi));
                curve.push((x, value));
                exact.push((x, value - error));
            }
            cells.push(curve);
        }
        let y = self.solution_axis(cells.iter().flatten().map(|point| point.1));
        let mut figure = self.figure(y.named("u", "$u$"));
        figure.end_backdrop();
        figure.add(
            styles::EXACT
                .points(if self.frame.has_exact { exact } else { Vec::new() })
                .named(of_exact),
        );
        if cells.len() > MAX_CURVES {
            figure.add(styles::DG.points(cells.concat()).named(own));
        } else {
            let jump = |pair: &[Vec<Point>]| vec![pair[0][pair[0].len() - 1], pair[1][0]];
            figure.add(styles::JUMP.paths(cells.windows(2).map(jump).collect()));
            for (parity, style) in [styles::DG, styles::DG_ODD].into_iter().enumerate() {
                let curves = self.visible().zip(&cells).filter(|(j, _)| j % 2 == parity);
                figure
                    .add(style.paths(curves.map(|(_, curve)| curve.clone()).collect()).named(own));
            }
        }
        let panel =
            Panel::new(SOLUTION, "Solution", DragEffect::Pan, figure).with_legend(styles::DG, own);
        let panel =
            self.with_nodes(Panel { grips: self.window_grips(), ..self.with_other_fields(panel) });
        let has_exact = self.problem.theory().has_exact_solution();
        self.name_regions(if has_exact {
            panel.with_legend(styles::EXACT, of_exact)
        } else {
            panel
        })
    }

    /// Marks U at the points where the scheme takes its volume integrals, which are the nodes of a nodal scheme.
    fn with_nodes(&self, mut panel: Panel) -> Panel {
        let Some(points) = self.problem.volume.map(|rule| rule.points::<f64>()) else {
            return panel;
        };
        if self.visible().count() * points.len() > MAX_NODES {
            return panel.with_legend(NODE, "nodes: zoom in");
        }
        let node = |j: usize, xi: f64| {
            (self.problem.mesh.cells()[j].x(xi), self.frame.state.solution.at(j, xi))
        };
        let nodes = self.visible().flat_map(|j| points.iter().map(move |&xi| node(j, xi)));
        panel.figure.add(NODE.points(nodes.collect()).named("nodes"));
        panel.with_legend(NODE, "nodes")
    }

    /// The errors on some `cells` along the domain.
    pub(super) fn error_figure(&self, cells: &[CellError], y: Axis, name: &'static str) -> Figure {
        let (mut figure, count) = (self.figure(y), self.visible().count());
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();
        if count > MAX_CURVES {
            figure.add(styles::BAND.points(self.error_band(cells)).named(name));
        } else {
            let style = styles::DG.scaled(if count > 48 { 0.7 } else { 1.0 });
            figure.add(
                style
                    .paths(self.visible().map(|j| self.error_curve(cells, j)).collect())
                    .named(name),
            );
        }
        figure
    }

    pub(super) fn error(&self) -> Panel {
        let figure = self.error_figure(&self.errors.cells, self.error_axis(), ERROR_TITLE);
        let mut panel = Panel::new(ERROR, ERROR_TITLE, DragEffect::Pan, figure);
        let switches =
            self.add_ticked_curves(&mut panel.figure, self.visible().count() <= MAX_CURVES);
        self.add_marks(&mut panel, &self.errors.cells, styles::point_names(self.problem));
        panel.legend.extend(switches);
        panel
    }

    /// Draws those of the estimate and the improved errors that are ticked, and gives all their switches.
    fn add_ticked_curves(&self, figure: &mut Figure, has_room: bool) -> [Legend; 4] {
        let mut add =
            |curves, style: Style, name, value: &dyn Fn(usize, f64, f64) -> Option<f64>| {
                let curve = |j: usize| {
                    let cell = self.problem.mesh.cells()[j];
                    self.samples(&self.errors.cells, j)
                        .filter_map(|(xi, error)| Some((cell.x(xi), value(j, xi, error)?)))
                        .collect()
                };
                if has_room && self.viewing.curves.has(curves) {
                    figure.add(style.paths(self.visible().map(curve).collect()).named(name));
                }
            };
        add(Curves::LEADING_TERM, LEADING, ESTIMATE, &|j, xi, _| {
            Some(self.errors.estimate_at(j, xi))
        });
        add(Curves::RECOVERED, styles::RECOVERED, RECOVERED, &|j, xi, error| {
            Some(error - self.errors.estimate_at(j, xi))
        });
        let filtered_cells = siac_cells(self.problem);
        add(Curves::SIAC, styles::FILTERED, FILTERED, &|j, xi, error| {
            Some(
                error
                    + self
                        .errors
                        .siac()
                        .filter(|_| filtered_cells.contains(&j))?
                        .solution
                        .change(j, xi),
            )
        });
        let estimate = if has_room { ESTIMATE } else { "error estimate: zoom in" };
        [
            (LEADING, estimate, Curves::LEADING_TERM),
            (styles::RECOVERED, RECOVERED, Curves::RECOVERED),
            (styles::FILTERED, FILTERED, Curves::SIAC),
            // The derivative is drawn in a figure of its own.
            (styles::DG.faded(0.0), "derivative", Curves::DERIVATIVE),
        ]
        .map(|(style, label, curves)| self.legend(style, label, Some(curves)))
    }

    /// Marks the error at the roots of R, and that of the value on each downwind face.
    pub(super) fn add_marks(
        &self,
        panel: &mut Panel,
        errors: &[CellError],
        [roots, faces]: [&'static str; 2],
    ) {
        let (flux, mesh) = (self.problem.flux, self.problem.mesh.cells());
        // Where marks would cover each other, only every few cells have them.
        let count = self.visible().count() * (self.inner_radau_points().count() + 1);
        let cells = || self.visible().filter(|j| j % count.div_ceil(MAX_MARKS) == 0);
        let at_roots = cells().flat_map(|j| {
            let place =
                move |k| if errors[j].flux == flux { k } else { self.radau_points.len() - 1 - k };
            self.inner_radau_points().map(move |k| {
                (
                    mesh[j].x(self.mirrored(&errors[j], self.radau_points[k])),
                    errors[j].at_radau[place(k)],
                )
            })
        });
        let on_faces = cells().map(|j| (mesh[j].x(errors[j].flux.downwind_end()), errors[j].trace));
        let size = if count > 72 { 0.7 } else { 1.0 };
        panel.figure.add(styles::RADAU_POINT.scaled(size).points(at_roots.collect()).named(roots));
        panel
            .figure
            .add(styles::DOWNWIND_POINT.scaled(size).points(on_faces.collect()).named(faces));
        let has_roots = self.problem.has_measure(Measure::RADAU);
        panel.legend.extend(has_roots.then(|| self.legend(styles::RADAU_POINT, roots, None)));
        panel.legend.push(self.legend(styles::DOWNWIND_POINT, faces, None));
    }

    pub(super) fn error_curve(&self, cells: &[CellError], j: usize) -> Vec<Point> {
        let cell = self.problem.mesh.cells()[j];
        self.samples(cells, j).map(|(xi, error)| (cell.x(xi), error)).collect()
    }

    /// The outline of all that the error covers. It loses no peak, as each cell knows its extremes.
    fn error_band(&self, cells: &[CellError]) -> Vec<Point> {
        let (mesh, visible) = (self.problem.mesh.cells(), self.visible());
        let group = visible.clone().count().div_ceil(512);
        let (mut top, mut bottom) = (Vec::new(), Vec::new());
        for first in visible.clone().step_by(group) {
            let last = (first + group - 1).min(*visible.end());
            let errors = &cells[first..=last];
            let high = errors.iter().map(|cell| cell.high).fold(f64::NEG_INFINITY, f64::max);
            let low = errors.iter().map(|cell| cell.low).fold(f64::INFINITY, f64::min);
            top.extend([(mesh[first].left, high), (mesh[last].right, high)]);
            bottom.extend([(mesh[first].left, low), (mesh[last].right, low)]);
        }
        top.into_iter().chain(bottom.into_iter().rev()).collect()
    }

    pub(super) fn visible(&self) -> RangeInclusive<usize> {
        let (left, right) = self.viewing.zoom;
        self.problem.mesh.locate(left)..=self.problem.mesh.locate(right)
    }

    /// (ξ, ε) across cell j, piece by piece, so that a jump of u falls between two points.
    fn samples<'a>(
        &self,
        cells: &'a [CellError],
        j: usize,
    ) -> impl Iterator<Item = (f64, f64)> + use<'a> {
        let (left, right) = self.viewing.zoom;
        let share = self.problem.mesh.cells()[j].width / (right - left);
        let pieces = &cells[j].pieces;
        let is_drawn_whole = share * MAX_CURVES as f64 >= 0.5;
        let in_cell = (DETAIL * share).clamp(if is_drawn_whole { 12.0 } else { 1.0 }, 4.0 * DETAIL);
        // The pieces follow the initial condition's own detail, so each needs points however narrow it is.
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
    pub(super) fn figure(&self, y: Axis) -> Figure {
        let (left, right) = self.viewing.zoom;
        let mut figure = Figure::new(Axis::linear(left, right).named("x", "$x$"), y);
        if self.visible().count() <= MAX_CURVES / 2 {
            let edges = self.visible().map(|j| self.problem.mesh.cells()[j].right);
            figure.add_verticals(styles::EDGE, edges);
        }
        self.add_regions(&mut figure);
        figure
    }
}
