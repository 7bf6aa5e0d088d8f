//! What a figure is made of.

use serde::Serialize;

use crate::axis::Axis;
use crate::ink::Ink;

/// (x, y), in the units of the data.
pub type Point = (f64, f64);

/// Layers of data over two axes, the last on top.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    pub(crate) layers: Vec<Layer>,
    /// How many of the lowest layers are the backdrop.
    pub(crate) backdrop: usize,
    pub(crate) has_axes: bool,
}

impl Figure {
    /// An empty figure.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, layers: Vec::new(), backdrop: 0, has_axes: true }
    }

    /// An empty figure that draws no axes and needs no margin for them.
    pub fn sketch(x: Axis, y: Axis) -> Self {
        Self { has_axes: false, ..Self::new(x, y) }
    }

    /// Puts a layer on top.
    pub fn add(&mut self, layer: Layer) {
        self.layers.push(layer);
    }

    /// Puts on top a line from the bottom to the top at each x.
    pub fn add_verticals(&mut self, style: Style, xs: impl IntoIterator<Item = f64>) {
        let (low, high) = self.y.range();
        self.add(style.paths(xs.into_iter().map(|x| vec![(x, low), (x, high)]).collect()));
    }

    /// Puts on top a line from side to side.
    pub fn add_horizontal(&mut self, style: Style, y: f64) {
        let (low, high) = self.x.range();
        self.add(style.points(vec![(low, y), (high, y)]));
    }

    /// Says that the layers so far seldom change, so that a drawing of them is worth keeping.
    pub fn end_backdrop(&mut self) {
        self.backdrop = self.layers.len();
    }

    /// Whether the axes and the backdrop are those of another figure.
    pub fn shares_backdrop(&self, other: &Self) -> bool {
        (&self.x, &self.y, self.has_axes) == (&other.x, &other.y, other.has_axes)
            && self.layers[..self.backdrop] == other.layers[..other.backdrop]
    }

    /// The layers, from the bottom up.
    pub fn layers(&self) -> &[Layer] {
        &self.layers
    }
}

/// Data in one style.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// How the paths are drawn.
    pub style: Style,
    /// Separate curves, outlines or groups of marks.
    pub paths: Vec<Vec<Point>>,
}

/// The pattern of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Dash {
    /// Unbroken.
    Solid,
    /// Long dashes.
    Dashed,
    /// Dots.
    Dotted,
}

/// The shape of a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Marker {
    /// ●
    Circle,
    /// ◆
    Diamond,
    /// ■
    Square,
    /// ▲
    Triangle,
    /// ✕
    Cross,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum Kind {
    Line { width: f64, dash: Dash },
    Mark { marker: Marker, radius: f64 },
    Area,
}

/// How a layer looks. Lengths are in CSS pixels. It serialises, for a legend to show.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Style {
    pub(crate) ink: Ink,
    pub(crate) opacity: f64,
    #[serde(flatten)]
    pub(crate) kind: Kind,
}

impl Style {
    /// A line through the points.
    pub const fn line(ink: Ink, width: f64, dash: Dash) -> Self {
        Self { ink, opacity: 1.0, kind: Kind::Line { width, dash } }
    }

    /// A mark at each point.
    pub const fn mark(ink: Ink, marker: Marker, radius: f64) -> Self {
        Self { ink, opacity: 1.0, kind: Kind::Mark { marker, radius } }
    }

    /// The inside of the polygon through the points.
    pub const fn area(ink: Ink) -> Self {
        Self { ink, opacity: 1.0, kind: Kind::Area }
    }

    /// The same, with an opacity between 0 and 1.
    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The same, with its width or radius multiplied.
    pub fn scaled(mut self, factor: f64) -> Self {
        if let Kind::Line { width: size, .. } | Kind::Mark { radius: size, .. } = &mut self.kind {
            *size *= factor;
        }
        self
    }

    /// A layer of several paths.
    pub fn paths(self, paths: Vec<Vec<Point>>) -> Layer {
        Layer { style: self, paths }
    }

    /// A layer of one path.
    pub fn points(self, points: Vec<Point>) -> Layer {
        self.paths(vec![points])
    }
}
