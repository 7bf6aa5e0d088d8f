//! The key picture: the size of the error over the reference square, gathered from all the cells.

use downwind_plot::{Axis, Dash, Figure, Image, Ink, Palette, Style};

use super::{PlaneView, cut};
use crate::page::{DragEffect, MARK, Panel};
use crate::views::live::overlay::ID;
use crate::views::{styles, xi_axis};

/// The lines are dashed, so that a well shows between the dashes.
const RADAU_LINE: Style = Style::line(Ink::Orange, 1.25, Dash::Dashed).tagged(MARK);
const PIXELS: f64 = 128.0;
/// The colours span this factor. A deeper scale would shrink the wells to dots.
const DEPTH: f64 = 100.0;

impl PlaneView<'_> {
    pub(super) fn wells(&self) -> Panel {
        let pixels = (self.sharpness() * PIXELS) as u32;
        let centres =
            Vec::from_iter((0..pixels).map(|i| f64::from(2 * i + 1) / f64::from(pixels) - 1.0));
        let (low, high) = self.live.error_axis().range();
        let top = 0.8 * high.max(-low);
        let scale = Axis::log(top / DEPTH, top).named("rms_error", "root mean square of $ε$");
        let sizes = self.error.rms_over_cells([&centres, &centres]);

        let mut figure = Figure::new(xi_axis(), eta_axis());
        figure.image = Some(Image::new(sizes, centres.len(), scale, Palette::Sequential));
        let [xis, etas] =
            self.lines.radau_points.each_ref().map(|radau_points| radau_points.iter().copied());
        figure.add_verticals(RADAU_LINE, xis);
        figure.add_horizontals(RADAU_LINE, etas);
        self.add_cut_line(&mut figure);
        figure.add(
            styles::DOWNWIND_POINT.scaled(1.4).points(vec![self.corner()]).named("downwind corner"),
        );
        figure.end_backdrop();
        let panel = Panel::new(ID, "Every cell’s error", DragEffect::None, figure)
            .with_legend(RADAU_LINE, self.lines_name())
            .with_legend(styles::DOWNWIND_POINT, "downwind");
        match self.live.viewing.cut {
            Some(_) => panel.with_legend(cut::LINE, "cut"),
            None => panel,
        }
    }
}

pub(super) fn eta_axis() -> Axis {
    Axis::linear(-1.0, 1.0).labelled("η").named("eta", "$η$")
}
