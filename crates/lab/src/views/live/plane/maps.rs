//! The solution and its error over the square, as heat maps. A pixel shows an average over its area, never
//! the value at one point, so that no false pattern appears.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use downwind_core::Place;
use downwind_plot::{Axis, Dash, Figure, Image, Ink, Palette, Style};

use super::PlaneView;
use crate::page::{DragEffect, MARK, Panel};
use crate::views::live::profiles::{ERROR, SOLUTION};
use crate::views::styles;

const EDGE: Style = Style::line(Ink::Text, 0.75, Dash::Solid);
const RADAU_LINE: Style = Style::line(Ink::Green, 1.0, Dash::Solid).tagged(MARK);
const CORNER: Style = styles::DOWNWIND_POINT.inked(Ink::Text);

/// The share of the error's axis that its colours span.
const COLOURED: f64 = 0.4;

/// The pixels along a side of the error's map.
const ERROR_PIXELS: usize = 256;
/// The map shows the error's sign only if it has so many pixels for each change of that.
const PIXELS_PER_LOBE: f64 = 1.5;

/// With more cells along a side of the picture than this, their edges and their corners would cover it.
const MAX_EDGES: usize = 33;
const MAX_CORNERS: usize = 17;
/// The same for the lines of the Radau points.
const MAX_LINES: usize = 52;

impl PlaneView<'_> {
    pub(super) fn solution(&self) -> Panel {
        let [xs, ys] = self.pixels(128);
        let values = self.operator().means(&self.live.frame.state.solution, [&xs, &ys]);
        let (low, high) =
            self.live.viewing.lock.map_or(self.planar.initial.range, |lock| lock.solution);
        let scale = Axis::linear(low, high).named("u", "$U$");
        let figure = self.map(Image::new(values, xs.len() - 1, scale, Palette::Sequential));
        self.with_wind(Panel::new(SOLUTION, "Solution", DragEffect::Roam, figure))
    }

    pub(super) fn error_map(&self) -> Panel {
        let (cells, [xs, ys]) = (self.live.problem.mesh.cells(), self.pixels(ERROR_PIXELS));
        let (edges, width) = ([&xs[..], &ys[..]], xs.len() - 1);
        let count = self.visible(0).count().max(self.visible(1).count());
        let (title, image) = if self.resolves_error(count) {
            let means = self.error.means(edges);
            ("Error $ε = U − u$", Image::new(means, width, self.error_scale(), Palette::Diverging))
        } else {
            // The signs would cancel in a pixel's mean, and the map would be blank.
            let sizes = self.error.rms_in_pixels(edges);
            (
                "Size of the error $ε$",
                Image::new(sizes, width, self.size_scale(), Palette::Sequential),
            )
        };
        let mut panel = Panel::new(ERROR, title, DragEffect::Roam, self.map(image));

        let at = |direction: usize, points: &[f64]| {
            Vec::from_iter(
                self.visible(direction)
                    .flat_map(|cell| points.iter().map(move |&xi| cells[cell].x(xi))),
            )
        };
        // The lines fade as they crowd, so that the colours stay in front.
        let strength = (24.0 / (count * count) as f64 + 0.06).min(1.0);
        let has_lines = count * self.lines.radau_points[0].len() <= MAX_LINES;
        if has_lines {
            // A mark on the downwind side is the cell's edge.
            let [xs, ys] = [0, 1].map(|direction| {
                at(
                    direction,
                    &Vec::from_iter(
                        self.lines.radau_points[direction]
                            .iter()
                            .copied()
                            .filter(|xi| xi.abs() < 1.0),
                    ),
                )
            });
            let style = RADAU_LINE.faded(strength);
            panel.figure.add_verticals(style, xs);
            panel.figure.add_horizontals(style, ys);
        }
        if count <= MAX_EDGES {
            panel.figure.add_verticals(EDGE.faded(0.7 * strength.sqrt()), at(0, &[1.0]));
            panel.figure.add_horizontals(EDGE.faded(0.7 * strength.sqrt()), at(1, &[1.0]));
        }
        if count <= MAX_CORNERS {
            let (xs, ys) = (at(0, &[self.corner().0]), at(1, &[self.corner().1]));
            let corners = ys.iter().flat_map(|&y| xs.iter().map(move |&x| (x, y))).collect();
            let size = (4.0 / count as f64).clamp(0.28, 0.9);
            panel.figure.add(CORNER.scaled(size).points(corners).named("downwind corners"));
        }
        panel.figure.end_backdrop();
        match has_lines {
            true => {
                panel.with_legend(RADAU_LINE, self.lines_name()).with_legend(CORNER, "downwind")
            }
            false => panel.with_legend(RADAU_LINE, &format!("{} (zoom in)", self.lines_name())),
        }
    }

    /// The error is at its largest only in thin strips along the cells' sides, so the colours end well short of that.
    fn error_scale(&self) -> Axis {
        let (low, high) = self.live.error_axis().range();
        Axis::linear(low * COLOURED, high * COLOURED).named("error", "error $ε$")
    }

    /// The root mean square of a settled error is about 0.6/√(p+1) of its largest size.
    fn size_scale(&self) -> Axis {
        let (low, high) = self.live.error_axis().range();
        let share = 0.5 / ((self.live.problem.degree + 1) as f64).sqrt();
        Axis::linear(0.0, share * high.max(-low)).named("rms_error", "root mean square of $ε$")
    }

    /// Whether the pixels can follow the error's sign, with `count` cells in view along a side. It changes about
    /// p+1 times across a cell, and twice in each wave of the initial condition.
    fn resolves_error(&self, count: usize) -> bool {
        let (problem, [x, y]) = (self.live.problem, [0, 1].map(|it| self.window(it)));
        let of_data = problem.initial.wavenumber() * (x.1 - x.0).max(y.1 - y.0) / PI;
        let lobes = of_data.max((count * (problem.degree + 1)) as f64);
        PIXELS_PER_LOBE * lobes <= ERROR_PIXELS as f64
    }

    /// The part of the square that is in view, along x or along y.
    pub(super) fn window(&self, direction: usize) -> (f64, f64) {
        [self.live.viewing.zoom, self.live.viewing.zoom_in_y][direction]
    }

    fn visible(&self, direction: usize) -> RangeInclusive<usize> {
        let (mesh, (low, high)) = (&self.live.problem.mesh, self.window(direction));
        mesh.locate(low)..=mesh.locate(high)
    }

    pub(super) fn place(&self, position: f64) -> Place<f64> {
        let mesh = &self.live.problem.mesh;
        let cell = mesh.locate(position);
        (cell, mesh.cells()[cell].xi(position))
    }

    /// The edges of about so many pixels each way. Each cell of a uniform mesh gets the same number of them,
    /// or a beat between the two would show as stripes.
    fn pixels(&self, count: usize) -> [Vec<f64>; 2] {
        [0, 1].map(|direction| {
            let (low, high) = self.window(direction);
            let cells = (high - low) / self.live.problem.h();
            let count = (cells * (self.sharpness() * count as f64 / cells).ceil()).round();
            (0..=count as usize).map(|i| low + (high - low) * i as f64 / count).collect()
        })
    }

    fn map(&self, image: Image) -> Figure {
        let [x, y] = [0, 1]
            .map(|direction| Axis::linear(self.window(direction).0, self.window(direction).1));
        let mut figure =
            Figure::new(x.labelled("x").named("x", "$x$"), y.labelled("y").named("y", "$y$"));
        figure.image = Some(image);
        figure
    }
}
