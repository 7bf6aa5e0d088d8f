//! A figure in three parts, to cross between threads: a small header that serialises, and two arrays that
//! can be handed over without a copy, one of its coordinates and one of its heat map's pixels.

use serde::{Deserialize, Serialize};

use crate::axis::Axis;
use crate::figure::Figure;
use crate::image::Image;
use crate::style::Style;

/// All that drawing a figure takes, but for its coordinates. Names and tags are left behind.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FigureHeader {
    x: Axis,
    y: Axis,
    image: Option<Image>,
    /// The style of each layer, and the number of points in each of its paths.
    layers: Vec<(Style, Vec<u32>)>,
    backdrop: usize,
    has_axes: bool,
}

impl Figure {
    /// The figure's header, the x and the y of each of its points in turn, and its pixels.
    pub fn to_parts(&self) -> (FigureHeader, Vec<f64>, &[u8]) {
        let lengths = |paths: &[Vec<_>]| paths.iter().map(|path| path.len() as u32).collect();
        let layers = self.layers.iter().map(|layer| (layer.style, lengths(&layer.paths))).collect();
        let (x, y, backdrop, has_axes) =
            (self.x.clone(), self.y.clone(), self.backdrop, self.has_axes);
        let points = self.layers.iter().flat_map(|layer| layer.paths.iter().flatten());
        (
            FigureHeader {
                x,
                y,
                image: self.image.as_ref().map(Image::blank),
                layers,
                backdrop,
                has_axes,
            },
            points.flat_map(|&(x, y)| [x, y]).collect(),
            self.image.as_ref().map_or(&[], |image| &image.levels),
        )
    }

    /// The figure that was [taken apart](Self::to_parts) into these.
    pub fn from_parts(header: FigureHeader, coordinates: &[f64], levels: Vec<u8>) -> Self {
        let FigureHeader { x, y, image, layers, backdrop, has_axes } = header;
        let image = image.map(|image| Image { levels, ..image });
        let mut points = coordinates.chunks_exact(2).map(|point| (point[0], point[1]));
        let mut path = |length: u32| points.by_ref().take(length as usize).collect();
        let layer = |(style, lengths): (Style, Vec<u32>)| {
            style.paths(lengths.into_iter().map(&mut path).collect())
        };
        Self { x, y, image, layers: layers.into_iter().map(layer).collect(), backdrop, has_axes }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::Ink;

    #[test]
    fn a_figure_is_the_same_after_it_has_crossed() {
        let mut figure = Figure::new(Axis::linear(0.0, 1.0).labelled("x"), Axis::log(1e-9, 1.0));
        figure.add_verticals(Style::area(Ink::Grey), [0.25, 0.5]);
        figure.end_backdrop();
        figure.add(
            Style::area(Ink::Blue)
                .paths(vec![vec![], vec![(0.1, 0.2), (0.3, f64::INFINITY), (0.5, 0.6)]]),
        );
        let (header, coordinates, levels) = figure.to_parts();
        assert_eq!(Figure::from_parts(header, &coordinates, levels.into()), figure);
    }
}
