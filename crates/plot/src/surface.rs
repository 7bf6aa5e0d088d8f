//! What a figure is drawn on, and with.

use crate::figure::Point;

/// Draws paths in fractional device pixels. A colour is `#rrggbb`.
pub trait Pen {
    /// Keeps what follows inside a rectangle, in place of any earlier one; `None` frees it.
    fn clip(&mut self, area: Option<Rect>);

    /// Strokes open paths. `dash` alternates drawn and skipped lengths.
    fn stroke(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64, width: f64, dash: &[f64]);

    /// Fills polygons as one shape, in which one that winds the other way is a hole.
    fn fill(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64);

    /// Stretches a picture over a rectangle. `levels` are its rows of `width` pixels, from the top down, and
    /// each is the number of one of the `colours`.
    fn image(&mut self, levels: &[u8], width: usize, colours: &[[u8; 3]], area: Rect);
    /// Fills each polygon by itself, which is far faster for many small ones.
    fn fill_each(&mut self, paths: &[Vec<Point>], colour: &str, alpha: f64);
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
    pub(crate) fn grown(self, by: f64) -> Self {
        let (width, height) = (self.width + 2.0 * by, self.height + 2.0 * by);
        Self { left: self.left - by, top: self.top - by, width, height }
    }
}

/// What a figure is drawn on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// Device pixels to a CSS pixel.
    pub(crate) scale: f64,
    pub(crate) dark: bool,
    /// Multiplies the widths of the data's lines.
    pub(crate) weight: f64,
    /// Makes up for a backend that draws text smaller than it is asked to.
    pub(crate) font_scale: f64,
}

impl Surface {
    /// One with `scale` device pixels to a CSS pixel, and paper that is `dark` or light.
    pub fn new(scale: f64, dark: bool) -> Self {
        Self { scale, dark, weight: 1.0, font_scale: 1.0 }
    }

    /// The same, with lines that are thicker and less pale, which a projector needs.
    pub fn bold(self) -> Self {
        Self { weight: 1.4, ..self }
    }

    pub(crate) fn pixels(self, length: f64) -> u32 {
        (length * self.scale).round().max(1.0) as u32
    }
}
