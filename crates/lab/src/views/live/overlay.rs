//! The key picture: every cell's error over the reference cell, with the shape R that it settles into.

use std::f64::consts::PI;

use downwind_core::{CellError, Series};
use downwind_plot::{Figure, Ink, Layer, Point, Style};

use super::{Live, styles};
use crate::page::{DragEffect, Panel};
use crate::views::{height, xi_axis};

pub(crate) const ID: &str = "overlay";

/// More curves than this merge. A sample of them is then drawn, over a band that holds them all.
const MAX_CURVES: usize = 64;
const SAMPLED_CURVES: usize = 24;

/// The errors at t = 0, for the cache.
struct InitialCurves(Vec<Layer>);

impl Live<'_> {
    pub(super) fn overlay(&self) -> Panel {
        let (flux, end) = (self.problem.flux, self.problem.flux.downwind_end());
        let [name, plain_name] = match (flux.is_upwind() && flux.is_galerkin(), flux.is_leftward())
        {
            (true, false) => ["Radau $R^−$", "Radau shape"],
            (true, true) => ["Radau $R^+$", "Radau shape"],
            (false, _) => ["shape $R$", "settled shape"],
        };
        let [now, initial] = self.frame_names;
        let mut figure = Figure::new(xi_axis(), self.error_axis());
        figure.add_verticals(styles::ROOT, self.radau_points.iter().copied());
        figure.add_horizontal(styles::ZERO, 0.0);

        let initial_curves = || {
            self.cell_error_layers(
                self.initial.cells().map_or(&[], |errors| &errors.cells),
                styles::GHOST,
                Style::area(Ink::Grey).faded(0.1),
            )
        };
        let curve = self.cell_curve_style();
        let present = self.cell_error_layers(&self.errors.cells, curve, styles::BAND.faded(0.15));
        let start = self.cache.get_or_make(|| InitialCurves(initial_curves()));
        // Curves that are far off the scale would only hatch the picture.
        let shows_initial = self.initial.measures.max <= 2.0 * figure.y.range().1;
        start
            .0
            .iter()
            .filter(|_| shows_initial)
            .for_each(|layer| figure.add(layer.clone().named(initial)));
        figure.end_backdrop();
        present.into_iter().for_each(|layer| figure.add(layer.named(now)));

        if let Some(shape) = &self.problem.theory().error_shape {
            figure.add(self.dashed(shape, self.frame.measures.max).named(name));
        }
        let roots = self.inner_radau_points().map(|k| (self.radau_points[k], 0.0));
        figure.add(styles::RADAU_POINT.scaled(1.4).points(roots.collect()));
        let title = match (self.problem.sampling.window, self.problem.theory().has_sonic_points) {
            (Some(_), _) => "The error of each cell in the window",
            (None, true) => "Every cell’s error, turned to face one way",
            (None, false) => "Every cell’s error",
        };
        let mut panel = Panel::new(ID, title, DragEffect::None, figure).with_legend(curve, now);
        panel
            .legend
            .extend(shows_initial.then(|| self.legend(styles::GHOST.faded(0.8), initial, None)));
        if self.problem.theory().error_shape.is_some() {
            panel = panel.with_legend(
                styles::RADAU_POLYNOMIAL,
                if self.is_simple() { plain_name } else { name },
            );
        }
        if self.problem.theory().trace_is_downwind() {
            panel.figure.add(styles::DOWNWIND_POINT.scaled(1.4).points(vec![(end, 0.0)]));
            return panel;
        }
        // The curves no longer vanish at the end, but the errors of the numerical fluxes still gather at 0.
        let errors = self.errors.cells[self.problem.sampling.cells.clone()]
            .iter()
            .step_by(self.problem.sampling.cells.len().div_ceil(MAX_CURVES));
        let (errors, [_, name]) =
            (errors.map(|cell| (end, cell.trace)), styles::point_names(self.problem));
        panel.figure.add(styles::DOWNWIND_POINT.scaled(1.2).points(errors.collect()).named(name));
        panel.with_legend(styles::DOWNWIND_POINT, name)
    }

    pub(super) fn cell_curve_style(&self) -> Style {
        styles::DG.scaled(if self.problem.cells() > 24 { 0.5 } else { 0.75 }).faded(0.85)
    }

    pub(super) fn trace(&self, cell: &CellError) -> Vec<Point> {
        self.grid().into_iter().map(|xi| (xi, cell.at(self.mirrored(cell, xi)))).collect()
    }

    pub(super) fn cell_error_layers(
        &self,
        cells: &[CellError],
        line: Style,
        band: Style,
    ) -> Vec<Layer> {
        self.cell_layers(cells, |cell, xi| cell.at(self.mirrored(cell, xi)), line, band)
    }

    /// The curves of the measured cells, each of which has some `error` at the point ξ.
    pub(super) fn cell_layers(
        &self,
        cells: &[CellError],
        error: impl Fn(&CellError, f64) -> f64,
        line: Style,
        band: Style,
    ) -> Vec<Layer> {
        // An odd stride samples both kinds of cell on an alternating mesh.
        let cells = &cells[self.problem.sampling.cells.clone()];
        let count = cells.len();
        let stride = if count > MAX_CURVES { (count / SAMPLED_CURVES) | 1 } else { 1 };
        let grid = self.grid();
        let trace = |cell: &CellError| grid.iter().map(|&xi| (xi, error(cell, xi))).collect();
        let curves = line.paths(cells.iter().step_by(stride).map(trace).collect());
        // The band is faint, and every cell has a say in it: half the points will do.
        let coarse: Vec<f64> = grid.iter().copied().step_by(2).collect();
        if stride == 1 {
            vec![curves]
        } else {
            vec![band.points(envelope(&error, cells, &coarse)), curves]
        }
    }
}

/// The outline of all the cells' errors.
fn envelope(
    error: &dyn Fn(&CellError, f64) -> f64,
    cells: &[CellError],
    grid: &[f64],
) -> Vec<Point> {
    let mut ranges = vec![(f64::INFINITY, f64::NEG_INFINITY); grid.len()];
    for cell in cells {
        // A cell that lies inside the outline so far need not be evaluated.
        for (range, &xi) in ranges.iter_mut().zip(grid) {
            if cell.low < range.0 || cell.high > range.1 {
                let error = error(cell, xi);
                *range = (range.0.min(error), range.1.max(error));
            }
        }
    }
    let top = grid.iter().zip(&ranges).map(|(&xi, range)| (xi, range.1));
    top.chain(grid.iter().zip(&ranges).rev().map(|(&xi, range)| (xi, range.0))).collect()
}

impl<E> Live<'_, E> {
    /// A polynomial as a dashed curve that is this tall.
    pub(super) fn dashed(&self, shape: &Series<f64>, tallest: f64) -> Layer {
        let curve = Vec::from_iter(self.grid().into_iter().map(|xi| (xi, shape.at(xi))));
        let scale = tallest / height(&curve).max(f64::MIN_POSITIVE.sqrt());
        styles::RADAU_POLYNOMIAL.points(curve.into_iter().map(|(xi, y)| (xi, scale * y)).collect())
    }

    /// Points that crowd toward the ends, where the curves are steep.
    pub(super) fn grid(&self) -> Vec<f64> {
        let is_rough = self.problem.cells() < 8 || self.problem.initial.jumps().next().is_some();
        let intervals = if is_rough { 240 } else { 32 + 8 * self.problem.degree };
        (0..=intervals).map(|i| -libm::cos(PI * i as f64 / intervals as f64)).collect()
    }
}
