//! The cells' errors along one line of the reference square. On a line of the Radau points, they are the curves of
//! one dimension.

use downwind_plot::{Dash, Figure, Ink, Style};

use super::wells::eta_axis;
use super::{Lines, PlaneView, snapped};
use crate::catalog::Key;
use crate::equations::Advection2d;
use crate::page::{DragEffect, Knob, Legend, Panel, Toggle};
use crate::settings::{CUT_NAMES, Cut};
use crate::text::{short, typable_to};
use crate::views::{Scene, height, styles, xi_axis};

pub(crate) const ID: &str = "cut";
pub(super) const KNOB: &str = "line";

pub(super) const LINE: Style = Style::line(Ink::Purple, 2.5, Dash::Solid);
/// At most so many cells along each side have their curves drawn.
const MAX_SIDE: usize = 6;
/// The knob's steps. A cut within half a step of a mark lies on that.
const STEPS: usize = 100;
/// A link has the place of a cut to this resolution.
const RESOLUTION: f64 = 1e-4;

impl Lines {
    /// The cut at this place, or in 1D of marks within `reach` of it.
    fn cut_near(&self, Cut { direction, at }: Cut, reach: f64) -> Cut {
        Cut { direction, at: snapped(&self.radau_points[1 - direction], at, reach) }
    }

    /// The cut along the line of marks that is nearest the downwind side.
    fn downwind_cut(&self, is_upright: bool) -> Cut {
        let direction = usize::from(is_upright);
        self.cut_near(Cut { direction, at: self.fluxes[1 - direction].downwind_end() }, 2.0)
    }

    /// The user's cut, or else the downwind one.
    fn cut(&self, chosen: Option<Cut>, planar: &Advection2d) -> Cut {
        match chosen {
            Some(cut) => self.cut_near(cut, RESOLUTION),
            None => self.downwind_cut(planar.prefers_upright_cut()),
        }
    }
}

impl PlaneView<'_> {
    /// Shows on the reference square where a cut that the user has chosen lies.
    pub(super) fn add_cut_line(&self, figure: &mut Figure) {
        match self.live.viewing.cut {
            Some(Cut { direction: 0, at }) => figure.add_horizontal(LINE, at),
            Some(Cut { at, .. }) => figure.add_verticals(LINE, [at]),
            None => {}
        }
    }

    pub(super) fn cut_panel(&self) -> Panel {
        let (live, Cut { direction, at }) =
            (&self.live, self.lines.cut(self.live.viewing.cut, self.planar));
        let (flux, radau_points, side) = (
            self.lines.fluxes[direction],
            &self.lines.radau_points[direction],
            live.problem.cells(),
        );
        // An odd stride samples both kinds of cell on an alternating mesh.
        let (grid, cells) = (live.grid(), (0..side).step_by(side.div_ceil(MAX_SIDE) | 1));
        let along =
            Vec::from_iter(cells.clone().flat_map(|cell| grid.iter().map(move |&xi| (cell, xi))));
        let mut curves = Vec::new();
        for line in cells.map(|cell| [(cell, at)]) {
            let errors =
                self.error.values(if direction == 0 { [&along, &line] } else { [&line, &along] });
            curves.extend(
                errors
                    .chunks(grid.len())
                    .map(|it| Vec::from_iter(grid.iter().copied().zip(it.iter().copied()))),
            );
        }

        let mut figure =
            Figure::new(if direction == 0 { xi_axis() } else { eta_axis() }, live.error_axis());
        figure.add_verticals(styles::ROOT, radau_points.iter().copied());
        figure.add_horizontal(styles::ZERO, 0.0);
        figure.end_backdrop();
        let tallest = height(curves.iter().flatten());
        figure.add(styles::DG.scaled(0.5).faded(0.7).paths(curves).named("error $ε$"));
        let shape =
            if flux.is_upwind() && flux.is_galerkin() { "Radau shape" } else { "shape $R$" };
        figure.add(live.dashed(&flux.error_shape(live.problem.degree), tallest).named(shape));
        let is_on_marks = self.lines.radau_points[1 - direction].contains(&at);
        figure.add(
            styles::RADAU_POINT
                .scaled(1.2)
                .points(radau_points.iter().filter(|_| is_on_marks).map(|&xi| (xi, 0.0)).collect()),
        );

        let mut panel = Panel::new(ID, "A cut", DragEffect::None, figure)
            .with_legend(styles::RADAU_POLYNOMIAL, shape);
        let toggle = Toggle { checked: direction == 1, key: Key::Cut.name(), item: String::new() };
        panel.legend.push(Legend {
            style: LINE.faded(0.0),
            label: "upright".into(),
            toggle: Some(toggle),
        });
        let knob = Knob {
            id: KNOB,
            label: ["at $η$", "at $ξ$"][direction],
            steps: STEPS,
            position: ((at + 1.0) / 2.0 * STEPS as f64).round() as usize,
            reading: short(at, 2)
                + if is_on_marks && live.viewing.presentation.shows_marks {
                    ", a Radau line"
                } else {
                    ""
                },
        };
        Panel { knob: Some(knob), ..panel }
    }
}

fn text(Cut { direction, at }: Cut) -> String {
    format!("{}:{}", CUT_NAMES[direction], typable_to(at, RESOLUTION))
}

/// The change that moves the cut to this fraction of the square.
pub(super) fn moved(scene: &Scene, fraction: f64) -> Option<(Key, String)> {
    let lines = Lines::of(scene)?;
    let cut = lines.cut(scene.settings.viewing.cut, scene.settings.kind.plane()?);
    let moved = lines.cut_near(Cut { at: 2.0 * fraction - 1.0, ..cut }, 1.0 / STEPS as f64);
    Some((Key::Cut, text(moved)))
}

/// The text of a cut that is upright or level, on the line of marks that is nearest the downwind side.
pub(crate) fn turned_cut(scene: &Scene, is_upright: bool) -> Option<String> {
    Some(text(Lines::of(scene)?.downwind_cut(is_upright)))
}
