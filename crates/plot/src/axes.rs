//! The axes of a figure and their labels, drawn by plotters.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::draw::{Rect, Surface};
use crate::figure::Figure;
use crate::ink::Ink;
use crate::ticks::Ticks;

pub(crate) const FONT: &str = "Inter, system-ui, sans-serif";
const FONT_SIZE: f64 = 12.0;
/// About the width of a character, in ems. Measuring text would go through the DOM.
const ADVANCE: f64 = 0.6;

type Drawn<T, B> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Gives the rectangle that the axes span.
pub(crate) fn draw<B: DrawingBackend>(
    figure: &Figure,
    root: &DrawingArea<B, Shift>,
    surface: Surface,
) -> Drawn<Rect, B> {
    let (width, height) = root.dim_in_pixel();
    let room = |pixels: u32, each: f64| f64::from(pixels) / surface.scale / each;
    let x = Ticks::new(&figure.x, room(width, 80.0));
    let y = Ticks::new(&figure.y, room(height, 34.0));
    let label_room = (ADVANCE * FONT_SIZE * y.widest() as f64 + 10.0).clamp(46.0, room(width, 2.0));
    let has_caption = !figure.x.label.is_empty() || x.exponent != 0;

    let mut chart = ChartBuilder::on(root)
        .margin_top(surface.pixels(17.0))
        .margin_right(surface.pixels(16.0))
        .y_label_area_size(surface.pixels(label_room))
        .x_label_area_size(surface.pixels(if has_caption { 34.0 } else { 20.0 }))
        .build_cartesian_2d(x.clone(), y.clone())?;
    let line = |ink| colour(ink, surface).stroke_width(surface.pixels(1.0));
    chart
        .configure_mesh()
        .disable_x_mesh()
        .bold_line_style(line(Ink::Faint))
        .axis_style(line(Ink::Grey))
        .set_all_tick_mark_size(surface.pixels(3.0))
        .label_style(text(FONT_SIZE, surface))
        .draw()?;

    let (across, down) = chart.plotting_area().get_pixel_range();
    let (labeller, px) = (Labeller { root, surface }, |length| surface.pixels(length) as i32);
    for power in x.powers() {
        let centre = chart.backend_coord(&(power.into(), figure.y.low)).0;
        labeller.power("10", power, (centre + px(2.0), down.end + px(13.0)))?;
    }
    for power in y.powers() {
        let middle = chart.backend_coord(&(figure.x.low, power.into())).1;
        labeller.power("10", power, (across.start - px(7.0) - labeller.width(power), middle))?;
    }
    let bottom = height as i32 - px(7.0);
    labeller.plain(figure.x.label, HPos::Center, ((across.start + across.end) / 2, bottom))?;
    labeller.plain(
        figure.y.label,
        HPos::Left,
        (across.start + px(if y.exponent == 0 { 0.0 } else { 50.0 }), px(9.0)),
    )?;
    let factors = [
        (x.exponent, (across.end - px(10.0), bottom)),
        (y.exponent, (across.start + px(24.0), px(10.0))),
    ];
    for (power, at) in factors.into_iter().filter(|factor| factor.0 != 0) {
        labeller.power("×10", power, at)?;
    }

    let [left, top] = [across.start, down.start].map(|edge| f64::from(edge) - 0.5);
    let [width, height] = [across, down].map(|range| f64::from(range.end - range.start - 1));
    Ok(Rect { left, top, width, height })
}

fn colour(ink: Ink, surface: Surface) -> RGBColor {
    let [red, green, blue] = ink.rgb(surface.dark);
    RGBColor(red, green, blue)
}

fn text(size: f64, surface: Surface) -> TextStyle<'static> {
    (FONT, size * surface.scale * surface.font_scale)
        .into_font()
        .color(&colour(Ink::Label, surface))
}

struct Labeller<'a, B: DrawingBackend> {
    root: &'a DrawingArea<B, Shift>,
    surface: Surface,
}

impl<B: DrawingBackend> Labeller<'_, B> {
    const RAISED_SIZE: f64 = 10.0;

    fn plain(&self, label: &str, side: HPos, at: (i32, i32)) -> Drawn<(), B> {
        let style = text(FONT_SIZE, self.surface).pos(Pos::new(side, VPos::Center));
        if label.is_empty() { Ok(()) } else { self.root.draw_text(label, &style, at) }
    }

    /// `base` ends at the point, and the exponent starts there. Unicode's raised digits are too
    /// small to read on a projector.
    fn power(&self, base: &str, power: i32, (x, y): (i32, i32)) -> Drawn<(), B> {
        self.plain(base, HPos::Right, (x, y))?;
        let style = text(Self::RAISED_SIZE, self.surface).pos(Pos::new(HPos::Left, VPos::Center));
        let raised = (x, y - self.surface.pixels(4.0) as i32);
        self.root.draw_text(&power.to_string().replace('-', "−"), &style, raised)
    }

    fn width(&self, power: i32) -> i32 {
        self.surface.pixels(ADVANCE * Self::RAISED_SIZE * power.to_string().len() as f64) as i32
    }
}
