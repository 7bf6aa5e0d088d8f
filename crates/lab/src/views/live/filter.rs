//! The SIAC filter: the size of the error before and after it, and its kernel over the cells.

use downwind_core::SiacFilter;
use downwind_plot::{Axis, Ink, Point, Style};

use super::{Live, profiles, styles};
use crate::equations::siac_cells;
use crate::model::SiacError;
use crate::model::{Curves, Measure};
use crate::page::{DragEffect, Panel};
use crate::views::Pointer;

pub(super) const FILTERED: &str = "filtered";
pub(super) const KERNEL: &str = "kernel";

const TITLE: &str = "Size of the error, before and after the filter";
const BEFORE: &str = "before";
const WEIGHT: Style = Style::area(Ink::Purple).faded(0.2);
/// Points across the picture of the filtered error, which is smooth.
const DETAIL: u32 = 480;
/// With more cells in view than this, only the largest error of each is drawn.
const MAX_CURVES: usize = 64;

impl Live<'_> {
    pub(super) fn filter_panels(&self, pointer: Option<&Pointer>) -> impl Iterator<Item = Panel> {
        let centre = self.kernel_centre(pointer);
        let wanted = [FILTERED, KERNEL].into_iter().filter(|id| self.wants(id, Curves::SIAC));
        wanted.map(move |id| if id == KERNEL { self.kernel(centre) } else { self.filtered(centre) })
    }

    /// The kernel rides along with the wave, unless the pointer holds it.
    fn kernel_centre(&self, pointer: Option<&Pointer>) -> f64 {
        let (left, right) = self.viewing.zoom;
        let along_x = [FILTERED, KERNEL, profiles::ERROR, profiles::SOLUTION];
        let held = pointer.filter(|pointer| along_x.contains(&pointer.figure.as_str()));
        let travelled = self.problem.equation.velocity() * self.frame.state.time / (right - left);
        left + (right - left) * held.map_or((0.5 + travelled).rem_euclid(1.0), |pointer| pointer.x)
    }

    fn filtered(&self, centre: f64) -> Panel {
        let Some(SiacError { solution: filtered, .. }) = self.errors.siac() else {
            let why = "The filter needs room for its kernel, and no cell under a sixteenth of the mean width.";
            return Panel::empty(FILTERED, TITLE, why);
        };
        let (mesh, (left, right)) = (&self.problem.mesh, self.viewing.zoom);
        let at = |x: f64| -> Point {
            let j = mesh.locate(x);
            let xi = mesh.cells()[j].xi(x);
            (x, (self.errors.cells[j].at(xi) + filtered.change(j, xi)).abs())
        };
        let places = (0..=DETAIL).map(|i| left + (right - left) * f64::from(i) / f64::from(DETAIL));
        let cells = siac_cells(self.problem);
        let after = Vec::from_iter(places.filter(|&x| cells.contains(&mesh.locate(x))).map(at));

        // The axis goes by the start, so that it stands still while time runs.
        let (first, rounding) = self.run.measure(Measure::SIAC, self.initial);
        let top = after.iter().fold(self.error_axis().range().1, |most, point| point.1.max(most));
        let bottom = (first.unwrap_or(0.0).min(self.initial.measures.l2) / 30.0).max(rounding.0);
        let y = Axis::decades(bottom.max(1e-40 * top), top);
        let floor = y.range().0;
        let mut figure = self.figure(y.named("error", "$|ε|$"));
        figure.end_backdrop();
        let sized =
            |curve: Vec<Point>| curve.into_iter().map(|(x, y)| (x, y.abs().max(floor))).collect();
        let before = styles::DG.scaled(0.6).tagged("");
        figure.add(before.paths(self.unfiltered().into_iter().map(sized).collect()).named(BEFORE));
        figure.add(styles::FILTERED.points(sized(after)).named(profiles::FILTERED));
        figure.add_verticals(styles::CURSOR, [centre]);
        Panel { rounding: Some(rounding), ..Panel::new(FILTERED, TITLE, DragEffect::Pan, figure) }
            .with_legend(before, BEFORE)
            .with_legend(styles::FILTERED, profiles::FILTERED)
    }

    fn unfiltered(&self) -> Vec<Vec<Point>> {
        if self.visible().count() <= MAX_CURVES {
            return self.visible().map(|j| self.error_curve(&self.errors.cells, j)).collect();
        }
        let largest = |j: usize| {
            let error = &self.errors.cells[j];
            (self.problem.mesh.cells()[j].x(0.0), error.high.max(-error.low))
        };
        vec![self.visible().map(largest).collect()]
    }

    fn kernel(&self, centre: f64) -> Panel {
        const POINTS_PER_CELL: f64 = 16.0;
        let (filter, domain, h) = (
            self.cache.get_or_make(|| SiacFilter::new(self.problem.degree)),
            self.problem.mesh.domain(),
            self.problem.h(),
        );
        let count = (2.0 * filter.reach() * POINTS_PER_CELL) as u32;
        let places = (0..=count).map(|i| f64::from(i) / POINTS_PER_CELL - filter.reach());
        let inside = places.map(|s| (centre + s * h, filter.kernel(s)));
        let ends = [-1.0, 1.0].map(|side| (centre + side * filter.reach() * h, 0.0));
        let curve = Vec::from_iter([ends[0]].into_iter().chain(inside).chain([ends[1]]));
        // What reaches past one end of the domain comes in at the other.
        let [first, last] =
            ends.map(|end| ((end.0 - domain.left) / domain.length()).floor() as i32);
        let moved = |periods: i32| {
            Vec::from_iter(
                curve.iter().map(|&(x, y)| (x - f64::from(periods) * domain.length(), y)),
            )
        };
        let copies = Vec::from_iter((first..=last).map(moved));

        let mut figure = self.figure(Axis::linear(-0.4, 1.4).named("kernel", "$hK$"));
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();
        figure.add(WEIGHT.paths(copies.clone()));
        figure.add(styles::FILTERED.scaled(0.7).paths(copies).named("kernel"));
        figure.add_verticals(styles::CURSOR, [centre]);
        let title = match 3 * self.problem.degree + 1 {
            1 => "Kernel $K$: averages $U$ over one cell’s width".into(),
            cells => format!("Kernel $K$: averages $U$ over {cells} cells"),
        };
        Panel::new(KERNEL, &title, DragEffect::Pan, figure)
    }
}
