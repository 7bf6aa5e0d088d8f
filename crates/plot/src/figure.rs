//! What a figure is made of.

use crate::axis::Axis;
use crate::image::Image;
use crate::style::Style;

/// (x, y), in the units of the data.
pub type Point = (f64, f64);

/// Layers of data over two axes, the last on top.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// A heat map under the layers. The axes of a figure that has one are square.
    pub image: Option<Image>,
    pub(crate) layers: Vec<Layer>,
    /// How many of the lowest layers are the backdrop.
    pub(crate) backdrop: usize,
    pub(crate) has_axes: bool,
}

impl Figure {
    /// An empty figure.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, image: None, layers: Vec::new(), backdrop: 0, has_axes: true }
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
        self.add_horizontals(style, [y]);
    }

    /// Puts on top such a line at each y.
    pub fn add_horizontals(&mut self, style: Style, ys: impl IntoIterator<Item = f64>) {
        let (low, high) = self.x.range();
        self.add(style.paths(ys.into_iter().map(|y| vec![(low, y), (high, y)]).collect()));
    }

    /// Says that the layers so far seldom change, so that a drawing of them is worth keeping.
    pub fn end_backdrop(&mut self) {
        self.backdrop = self.layers.len();
    }

    /// Whether the axes and the backdrop are those of another figure.
    pub fn shares_backdrop(&self, other: &Self) -> bool {
        (&self.x, &self.y, self.has_axes) == (&other.x, &other.y, other.has_axes)
            && self.image.as_ref().map(Image::blank) == other.image.as_ref().map(Image::blank)
            && self.layers[..self.backdrop] == other.layers[..other.backdrop]
    }

    /// Takes away the layers whose style has this tag.
    pub fn remove(&mut self, tag: &str) {
        let below = &self.layers[..self.backdrop];
        self.backdrop -= below.iter().filter(|layer| layer.style.tag == tag).count();
        self.layers.retain(|layer| layer.style.tag != tag);
    }

    /// Puts a layer on top of the backdrop, under the rest.
    pub fn underlay(&mut self, layer: Layer) {
        self.layers.insert(self.backdrop, layer);
        self.backdrop += 1;
    }

    /// Takes new axes. What lay on the frame, such as the ends of a vertical, moves with it.
    pub fn reframe(&mut self, x: Axis, y: Axis) {
        let moved = |from: &Axis, to: &Axis| {
            let (from, to) = (from.range(), to.range());
            move |value| match value {
                _ if value == from.0 => to.0,
                _ if value == from.1 => to.1,
                _ => value,
            }
        };
        let (across, up) = (moved(&self.x, &x), moved(&self.y, &y));
        for point in self.layers.iter_mut().flat_map(|layer| &mut layer.paths).flatten() {
            *point = (across(point.0), up(point.1));
        }
        (self.x, self.y) = (x, y);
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
    /// The series that it belongs to, as markup. Grid lines and the like have none.
    pub name: String,
}

impl Layer {
    /// The same, as a part of the series with this name.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }
}

impl Style {
    /// A layer of several paths.
    pub fn paths(self, paths: Vec<Vec<Point>>) -> Layer {
        Layer { style: self, paths, name: String::new() }
    }

    /// A layer of one path.
    pub fn points(self, points: Vec<Point>) -> Layer {
        self.paths(vec![points])
    }
}
