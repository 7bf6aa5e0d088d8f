//! The axes of a figure and their labels, drawn by plotters.
//!
//! Its chart builder is passed over: that cannot raise an exponent, and is most of plotters' size.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_backend::DrawingErrorKind;

use crate::figure::Figure;
use crate::ink::Ink;
use crate::surface::{Rect, Surface};
use crate::ticks::{Label, Ticks};

pub(crate) const FONT: &str = "Inter, system-ui, sans-serif";
const FONT_SIZE: f64 = 12.0;
const RAISED_SIZE: f64 = 10.0;
/// About the width of a character, in ems. Measuring text would go through the DOM.
const ADVANCE: f64 = 0.6;

/// The gap before a colour bar and its width, and the room for it and its labels.
const BAR: (f64, f64) = (8.0, 8.0);
const BAR_ROOM: f64 = 52.0;

type Drawn<T, B> = Result<T, DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Gives the rectangle that the axes span.
pub(crate) fn draw<B: DrawingBackend>(
    figure: &Figure,
    backend: &mut B,
    surface: Surface,
) -> Drawn<Rect, B> {
    let (width, height) = backend.get_size();
    let room = |pixels: u32, each: f64| f64::from(pixels) / surface.scale / each;
    let x = Ticks::new(&figure.x, room(width, 80.0));
    let y = Ticks::new(&figure.y, room(height, 34.0));
    let label_room =
        (ADVANCE * FONT_SIZE * y.widest() as f64 + 10.0).min(room(width, 2.0)).max(46.0);
    let has_caption = !figure.x.label.is_empty() || x.exponent != 0;
    let head = if figure.image.is_some() { 20.0 } else { 17.0 };
    let px = |length| surface.pixels(length) as i32;
    let (mut left, mut right) = (px(label_room), width as i32 - px(16.0) - 1);
    let (mut top, mut bottom) =
        (px(head), height as i32 - px(if has_caption { 34.0 } else { 20.0 }) - 1);
    let (x, y) = if figure.image.is_some() {
        // A heat map is a square in the middle, with its colour bar on the right.
        let (across, up) = (right - left - px(BAR_ROOM - 16.0), bottom - top);
        let side = across.min(up).max(1);
        (left, top) = (left + (across - side) / 2, top + (up - side) / 2);
        (right, bottom) = (left + side, top + side);
        let most = room(side as u32, 55.0);
        (Ticks::new(&figure.x, most), Ticks::new(&figure.y, most))
    } else {
        (x, y)
    };
    let along =
        |from: i32, to: i32, fraction: f64| from + (fraction * f64::from(to - from)).round() as i32;
    let mut pen = AxisPen { backend, surface };
    for (fraction, label) in &y.marks {
        let at = along(bottom, top, *fraction);
        if figure.image.is_none() {
            pen.line(Ink::Faint, (left, at), (right, at))?;
        }
        pen.line(Ink::Grey, (left - px(4.0), at), (left, at))?;
        match *label {
            Label::Plain(ref text) => pen.text(text, HPos::Right, (left - px(7.0), at))?,
            Label::Power(power) => {
                pen.power("10", power, (left - px(7.0) - pen.width(power), at))?;
            }
        }
    }
    for (fraction, label) in &x.marks {
        let (at, below) = (along(left, right, *fraction), bottom + px(13.0));
        pen.line(Ink::Grey, (at, bottom), (at, bottom + px(4.0)))?;
        match *label {
            Label::Plain(ref text) => pen.text(text, HPos::Center, (at, below))?,
            Label::Power(power) => pen.power("10", power, (at + px(2.0), below + px(1.0)))?,
        }
    }
    pen.line(Ink::Grey, (left, top), (left, bottom))?;
    pen.line(Ink::Grey, (left, bottom), (right, bottom))?;

    let foot = if figure.image.is_some() { bottom + px(27.0) } else { height as i32 - px(7.0) };
    let above = top - px(head);
    pen.text(&figure.x.label, HPos::Center, ((left + right) / 2, foot))?;
    pen.text(
        &figure.y.label,
        HPos::Left,
        (left + if y.exponent == 0 { 0 } else { px(50.0) }, above + px(9.0)),
    )?;
    for (power, at) in
        [(x.exponent, (right - px(10.0), foot)), (y.exponent, (left + px(24.0), above + px(10.0)))]
    {
        if power != 0 {
            pen.power("×10", power, at)?;
        }
    }
    if let Some(image) = &figure.image {
        let ticks = Ticks::short(&image.scale, room((bottom - top) as u32, 34.0));
        let beside = right + px(BAR.0 + BAR.1 + 4.0);
        for (fraction, label) in &ticks.marks {
            let at = along(bottom, top, *fraction);
            pen.line(Ink::Grey, (beside - px(4.0), at), (beside - px(1.0), at))?;
            match *label {
                Label::Plain(ref text) => pen.text(text, HPos::Left, (beside, at))?,
                Label::Power(power) => pen.power("10", power, (beside + px(14.0), at))?,
            }
        }
        if ticks.exponent != 0 {
            pen.power("×10", ticks.exponent, (right + px(30.0), above + px(10.0)))?;
        }
    }
    let [width, height] = [right - left, bottom - top].map(f64::from);
    Ok(Rect { left: f64::from(left) - 0.5, top: f64::from(top) - 0.5, width, height })
}

/// The place of the colour bar of a heat map that fills this `area`.
pub(crate) fn colour_bar(area: Rect, surface: Surface) -> Rect {
    Rect {
        left: area.left + area.width + BAR.0 * surface.scale,
        width: BAR.1 * surface.scale,
        ..area
    }
}

struct AxisPen<'a, B> {
    backend: &'a mut B,
    surface: Surface,
}

impl<B: DrawingBackend> AxisPen<'_, B> {
    fn colour(&self, ink: Ink) -> RGBColor {
        let [red, green, blue] = ink.rgb(self.surface.dark);
        RGBColor(red, green, blue)
    }

    fn line(&mut self, ink: Ink, from: (i32, i32), to: (i32, i32)) -> Drawn<(), B> {
        self.backend.draw_line(from, to, &self.colour(ink).stroke_width(self.surface.pixels(1.0)))
    }

    fn text(&mut self, text: &str, side: HPos, at: (i32, i32)) -> Drawn<(), B> {
        self.sized(text, FONT_SIZE, side, at)
    }

    fn sized(&mut self, text: &str, size: f64, side: HPos, at: (i32, i32)) -> Drawn<(), B> {
        let size = size * self.surface.scale * self.surface.font_scale;
        let font = FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal);
        let style = font.color(&self.colour(Ink::Label)).pos(Pos::new(side, VPos::Center));
        if text.is_empty() { Ok(()) } else { self.backend.draw_text(text, &style, at) }
    }

    /// `base` ends at the point, and the exponent starts there. Unicode's raised digits are too
    /// small to read on a projector.
    fn power(&mut self, base: &str, power: i32, (x, y): (i32, i32)) -> Drawn<(), B> {
        self.text(base, HPos::Right, (x, y))?;
        let raised = (x, y - self.surface.pixels(4.0) as i32);
        self.sized(&power.to_string().replace('-', "−"), RAISED_SIZE, HPos::Left, raised)
    }

    fn width(&self, power: i32) -> i32 {
        self.surface.pixels(ADVANCE * RAISED_SIZE * power.to_string().len() as f64) as i32
    }
}
