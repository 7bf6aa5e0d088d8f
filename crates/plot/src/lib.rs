//! Figures as plain data, and drawing them. This crate knows nothing of DG.
//!
//! It is a part of Downwind that has to be a crate, and not a library: any release may change it.
//!
//! Plotters draws the axes and their labels. It rounds to whole pixels, which makes a moving curve
//! wobble, so the data goes to a [`Pen`] on the same surface in fractional pixels.

mod axes;
mod axis;
mod contour;
mod draw;
mod figure;
mod ink;
mod path;
mod style;
mod svg;
mod ticks;

pub use axis::Axis;
pub use contour::Field;
pub use draw::{Pen, Rect, Surface, draw_backdrop, draw_data};
pub use figure::{Figure, Layer, Point};
pub use ink::Ink;
pub use style::{Dash, Marker, Style};
pub use svg::{Caption, svg};
pub use ticks::round_up;
