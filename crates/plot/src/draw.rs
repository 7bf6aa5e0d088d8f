//! Draws a figure: the axes through plotters, the data through a pen.

use plotters::prelude::DrawingBackend;
use plotters_backend::DrawingErrorKind;

use crate::figure::{Figure, Layer, Point};
use crate::image::LEVELS;
use crate::ink::Ink;
use crate::style::{Dash, Kind};
use crate::surface::{Pen, Rect, Surface};
use crate::{axes, path};

/// Draws the axes and the backdrop on a cleared surface that `backend` and `pen` share, and gives
/// the rectangle that the axes span. A surface too small to hold anything is left empty.
pub fn draw_backdrop<B: DrawingBackend>(
    figure: &Figure,
    mut backend: B,
    pen: &mut dyn Pen,
    surface: Surface,
) -> Result<Option<Rect>, DrawingErrorKind<B::ErrorType>> {
    let (width, height) = backend.get_size();
    let (least_width, least_height) = if figure.has_axes { (100.0, 60.0) } else { (20.0, 20.0) };
    if width < surface.pixels(least_width) || height < surface.pixels(least_height) {
        return Ok(None);
    }
    let area = if figure.has_axes {
        axes::draw(figure, &mut backend, surface)?
    } else {
        let whole = Rect { left: 0.0, top: 0.0, width: width.into(), height: height.into() };
        whole.grown(-6.0 * surface.scale)
    };
    if let Some(image) = &figure.image {
        let levels = Vec::from_iter((0..LEVELS as u8).rev());
        pen.image(
            &levels,
            1,
            &image.palette.colours(surface.dark),
            axes::colour_bar(area, surface),
        );
    }
    draw_layers(figure, &figure.layers[..figure.backdrop], area, pen, surface);
    Ok(Some(area))
}

/// Draws a figure's heat map, if it has one. That belongs under what [`draw_backdrop`] drew.
pub fn draw_image(figure: &Figure, area: Rect, pen: &mut dyn Pen, surface: Surface) {
    if let Some(image) = &figure.image {
        pen.image(&image.levels, image.width, &image.palette.colours(surface.dark), area);
    }
}

/// Draws the rest of a figure, over what [`draw_backdrop`] drew.
pub fn draw_data(figure: &Figure, area: Rect, pen: &mut dyn Pen, surface: Surface) {
    draw_layers(figure, &figure.layers[figure.backdrop..], area, pen, surface);
}

fn draw_layers(figure: &Figure, layers: &[Layer], area: Rect, pen: &mut dyn Pen, surface: Surface) {
    for layer in layers {
        draw_layer(figure, layer, area, pen, surface);
    }
    pen.clip(None);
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
            let (width, alpha) =
                (width * surface.scale * surface.weight, (alpha * surface.weight).min(1.0));
            let pattern = match dash {
                Dash::Solid => &[][..],
                Dash::Dashed => &[3.0 * width, 3.0 * width],
                Dash::Dotted => &[0.1 * width, 2.2 * width],
            };
            let paths: Vec<_> = paths.map(|points| path::simplify(&path::thin(&points))).collect();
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
            for (radius, colour) in [(1.3 * radius, Ink::Paper.hex(surface.dark)), (radius, colour)]
            {
                pen.fill_each(&marks(radius), &colour, alpha);
            }
        }
    }
}
