//! Figures as plain data, and drawing them. This crate knows nothing of DG.
//!
//! It is a part of Downwind that has to be a crate, and not a library: any release may change it.
//!
//! Plotters draws the axes and their labels. It rounds to whole pixels, which makes a moving curve
//! wobble, so the data goes to a [`Pen`] on the same surface in fractional pixels.

// Each module imports only from those above it. `tests/lab/layers.rs` holds them to that.
mod ink;

mod style;

mod axis;

mod ticks;

mod image;

mod figure;

mod header;

mod contour;

mod path;

mod surface;

mod axes;

mod draw;

mod svg;

pub use axis::Axis;
pub use contour::Field;
pub use draw::{draw_backdrop, draw_data, draw_image};
pub use figure::{Figure, Layer, Point};
pub use header::FigureHeader;
pub use image::{Image, Palette};
pub use ink::Ink;
pub use style::{Dash, Marker, Style};
pub use surface::{Pen, Rect, Surface};
pub use svg::{Caption, is_unprintable, svg};
pub use ticks::round_up;
