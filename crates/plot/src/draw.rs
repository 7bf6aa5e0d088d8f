//! Draws a figure: the axes through plotters, the data through a pen.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::figure::{Dash, Figure, Kind, Layer, Point};
use crate::ink::Ink;
use crate::path;
use crate::ticks::Ticks;

const FONT: &str = "Inter, system-ui, sans-serif";
const FONT_SIZE: f64 = 12.0;

/// Draws paths in fractional device pixels. A colour is `#rrggbb`.
pub trait Pen {
    /// Keeps what follows inside a rectangle, in place of any earlier one; `None` frees it.
    fn clip(&mut self, area: Option<Rect>);

    /// Strokes open paths. `dash` alternates drawn and skipped lengths.
    fn stroke(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64, width: f64, dash: &[f64]);

    /// Fills polygons.
    fn fill(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64);
}

/// A rectangle in device pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    /// The left edge.
    pub left: f64,
    /// The top edge.
    pub top: f64,
    /// The width.
    pub width: f64,
    /// The height.
    pub height: f64,
}

impl Rect {
    fn grown(self, by: f64) -> Self {
        let (width, height) = (self.width + 2.0 * by, self.height + 2.0 * by);
        Self { left: self.left - by, top: self.top - by, width, height }
    }
}

/// What a figure is drawn on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// Device pixels to a CSS pixel.
    pub scale: f64,
    /// Whether the paper is dark.
    pub dark: bool,
}

impl Surface {
    fn pixels(self, length: f64) -> u32 {
        (length * self.scale).round().max(1.0) as u32
    }

    fn colour(self, ink: Ink) -> RGBColor {
        let [red, green, blue] = ink.rgb(self.dark);
        RGBColor(red, green, blue)
    }

    fn text(self) -> TextStyle<'static> {
        (FONT, FONT_SIZE * self.scale).into_font().color(&self.colour(Ink::Label))
    }
}

/// Draws `figure` on a cleared surface that `backend` and `pen` share, and gives the rectangle
/// that the axes span. A surface too small to hold anything is left empty.
pub fn draw<B: DrawingBackend>(
    figure: &Figure,
    backend: B,
    pen: &mut dyn Pen,
    surface: Surface,
) -> Result<Option<Rect>, DrawingAreaErrorKind<B::ErrorType>> {
    let root = backend.into_drawing_area();
    let (width, height) = root.dim_in_pixel();
    let (least_width, least_height) = if figure.has_axes { (100.0, 60.0) } else { (20.0, 20.0) };
    if width < surface.pixels(least_width) || height < surface.pixels(least_height) {
        return Ok(None);
    }
    let area = if figure.has_axes {
        draw_axes(figure, &root, surface)?
    } else {
        let whole = Rect { left: 0.0, top: 0.0, width: width.into(), height: height.into() };
        whole.grown(-6.0 * surface.scale)
    };
    for layer in &figure.layers {
        draw_layer(figure, layer, area, pen, surface);
    }
    pen.clip(None);
    Ok(Some(area))
}

fn draw_axes<B: DrawingBackend>(
    figure: &Figure,
    root: &DrawingArea<B, Shift>,
    surface: Surface,
) -> Result<Rect, DrawingAreaErrorKind<B::ErrorType>> {
    let (width, height) = root.dim_in_pixel();
    let room = |pixels: u32, each: f64| f64::from(pixels) / surface.scale / each;
    let x = Ticks::new(&figure.x, room(width, 80.0));
    let y = Ticks::new(&figure.y, room(height, 34.0));
    let (x_caption, y_caption) = (x.caption(), y.caption());
    let label_room = (7.0 * y.widest() as f64 + 10.0).clamp(46.0, room(width, 2.0));

    let mut chart = ChartBuilder::on(root)
        .margin_top(surface.pixels(15.0))
        .margin_right(surface.pixels(16.0))
        .y_label_area_size(surface.pixels(label_room))
        .x_label_area_size(surface.pixels(if x_caption.is_empty() { 20.0 } else { 32.0 }))
        .build_cartesian_2d(x, y)?;
    chart
        .configure_mesh()
        .disable_x_mesh()
        .bold_line_style(surface.colour(Ink::Faint).stroke_width(surface.pixels(1.0)))
        .axis_style(surface.colour(Ink::Grey).stroke_width(surface.pixels(1.0)))
        .set_all_tick_mark_size(surface.pixels(3.0))
        .label_style(surface.text())
        .draw()?;

    let (across, down) = chart.plotting_area().get_pixel_range();
    let anchored = |h, v| surface.text().pos(Pos::new(h, v));
    let middle = (across.start + across.end) / 2;
    root.draw_text(&x_caption, &anchored(HPos::Center, VPos::Bottom), (middle, height as i32))?;
    root.draw_text(&y_caption, &anchored(HPos::Left, VPos::Top), (across.start, 1))?;
    let [left, top] = [across.start, down.start].map(|edge| f64::from(edge) - 0.5);
    let [width, height] = [across, down].map(|range| f64::from(range.end - range.start - 1));
    Ok(Rect { left, top, width, height })
}

fn draw_layer(figure: &Figure, layer: &Layer, area: Rect, pen: &mut dyn Pen, surface: Surface) {
    let place = |&(x, y): &Point| {
        let (across, up) = (figure.x.fraction(x), figure.y.fraction(y));
        (area.left + across * area.width, area.top + (1.0 - up) * area.height)
    };
    let paths = layer.paths.iter().flat_map(|points| path::clean(points.iter().map(place)));
    let (colour, alpha) = (layer.style.ink.hex(surface.dark), layer.style.opacity);
    match layer.style.kind {
        Kind::Line { width, dash } => {
            let width = width * surface.scale;
            let pattern = match dash {
                Dash::Solid => &[][..],
                Dash::Dashed => &[3.0 * width, 3.0 * width],
                Dash::Dotted => &[0.1 * width, 2.2 * width],
            };
            let paths: Vec<_> = paths.map(|points| path::thin(&points)).collect();
            pen.clip(Some(area.grown(surface.scale)));
            pen.stroke(&paths, &colour, alpha, width, pattern);
        }
        Kind::Area => {
            pen.clip(Some(area));
            pen.fill(&paths.collect::<Vec<_>>(), &colour, alpha);
        }
        // A mark on the frame is drawn whole, and one beyond it not at all.
        Kind::Mark { marker, radius } => {
            let Rect { left, top, width, height } = area.grown(1.0);
            let is_inside = |(x, y): &Point| {
                (left..=left + width).contains(x) && (top..=top + height).contains(y)
            };
            let centres: Vec<Point> = paths.flatten().filter(is_inside).collect();
            let marks = |radius: f64| -> Vec<Vec<Point>> {
                let outline = path::outline(marker, radius * surface.scale);
                let around = |&(x, y): &Point| outline.iter().map(|o| (x + o.0, y + o.1)).collect();
                centres.iter().map(around).collect()
            };
            pen.clip(None);
            pen.fill(&marks(radius * 1.3), &Ink::Paper.hex(surface.dark), alpha);
            pen.fill(&marks(radius), &colour, alpha);
        }
    }
}
