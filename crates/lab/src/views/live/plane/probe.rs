//! The values under the pointer, and marks that show where they were taken.

use downwind_core::Place;

use super::{PlaneView, snapped};
use crate::model::Rounding;
use crate::page::Panel;
use crate::text::short;
use crate::views::live::profiles::{ERROR, SOLUTION};
use crate::views::live::{history, overlay};
use crate::views::{Pointer, Tip, styles};

/// A pointer this close to a line of the Radau points, as a fraction of the picture, is on it.
const SNAP: f64 = 0.012;
/// Between the Radau points the error is interpolated, and good to this share of its largest size.
const INTERPOLATED: f64 = 1e-6;

impl PlaneView<'_> {
    pub(super) fn probe(&self, pointer: &Pointer, panels: &mut [Panel]) -> Tip {
        let fractions = [pointer.x, pointer.y];
        let snap = |direction: usize, xi: f64, reach: f64| {
            snapped(
                &self.lines.radau_points[direction],
                xi,
                if self.live.viewing.presentation.shows_marks { reach } else { 0.0 },
            )
        };
        match &*pointer.figure {
            history::ID => self.live.probe_history(pointer, panels),
            overlay::ID => self.probe_square(
                [0, 1].map(|it| snap(it, 2.0 * fractions[it] - 1.0, 2.0 * SNAP)),
                panels,
            ),
            SOLUTION | ERROR => {
                let place = |direction: usize| {
                    let (low, high) = self.window(direction);
                    let (cell, xi) = self.place(low + fractions[direction] * (high - low));
                    (
                        cell,
                        snap(direction, xi, (SNAP * (high - low) / self.live.problem.h()).min(0.1)),
                    )
                };
                self.probe_cell([0, 1].map(place), panels)
            }
            _ => Tip::new(),
        }
    }

    /// The numbers of the Radau points that cross at a point of the reference square, if any do.
    fn crossing(&self, [xi, eta]: [f64; 2]) -> Option<[usize; 2]> {
        let find = |direction: usize, at: f64| {
            self.lines.radau_points[direction].iter().position(|&mark| mark == at)
        };
        Some([find(0, xi)?, find(1, eta)?])
    }

    /// An error at such a point, with the digits that stand.
    fn shown(&self, error: f64, point: [f64; 2]) -> String {
        let blur = if self.crossing(point).is_some() {
            0.0
        } else {
            INTERPOLATED * self.live.frame.measures.max
        };
        Rounding(self.live.rounding.0 + blur).shown(error)
    }

    fn coordinates(&self, point: [f64; 2]) -> (String, String) {
        let kind = match self.crossing(point) {
            Some(_) if point == <[f64; 2]>::from(self.corner()) => ", downwind",
            Some(_) => ", a crossing",
            None => "",
        };
        ("$ξ$, $η$".into(), format!("{}, {}{kind}", short(point[0], 3), short(point[1], 3)))
    }

    fn probe_cell(&self, places: [Place<f64>; 2], panels: &mut [Panel]) -> Tip {
        let (live, cell, point) = (&self.live, places.map(|it| it.0), places.map(|it| it.1));
        let [x, y] = places.map(|(cell, xi)| live.problem.mesh.cells()[cell].x(xi));
        let grid = [&places[..1], &places[1..]];
        let value = self.operator().values(&live.frame.state.solution, grid)[0];
        let error = match self.crossing(point) {
            Some(radau_points) => self.error.at_radau(cell, radau_points),
            None => self.error.values(grid)[0],
        };
        for panel in panels.iter_mut().filter(|panel| panel.figure.image.is_some()) {
            panel.figure.add(styles::PROBE.points(vec![if panel.id == overlay::ID {
                point.into()
            } else {
                (x, y)
            }]));
        }
        let plain = |v: f64| if v.abs() < live.rounding.0 { "0".into() } else { short(v, 6) };
        vec![
            ("cell".into(), format!("{}, {}", cell[0], cell[1])),
            ("$x$, $y$".into(), format!("{}, {}", short(x, 5), short(y, 5))),
            self.coordinates(point),
            ("$U$".into(), plain(value)),
            ("$u$".into(), plain(value - error)),
            ("$ε$".into(), self.shown(error, point)),
        ]
    }

    fn probe_square(&self, point: [f64; 2], panels: &mut [Panel]) -> Tip {
        let (problem, side) = (self.live.problem, self.live.problem.cells());
        let [xs, ys] = point.map(|at| Vec::from_iter((0..side).map(|cell| (cell, at))));
        let (crossing, mut size) = (self.crossing(point), 0.0);
        for (at, error) in self.error.values([&xs, &ys]).into_iter().enumerate() {
            let cell = [at % side, at / side];
            let error =
                crossing.map_or(error, |radau_points| self.error.at_radau(cell, radau_points));
            size = libm::hypot(
                size,
                error * (problem.sampling.share(cell[0]) * problem.sampling.share(cell[1])).sqrt(),
            );
        }
        for panel in panels.iter_mut().filter(|panel| panel.id == overlay::ID) {
            panel.figure.add(styles::PROBE.points(vec![point.into()]));
        }
        vec![self.coordinates(point), ("root mean square of $ε$".into(), self.shown(size, point))]
    }
}
