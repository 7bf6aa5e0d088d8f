//! Arrows on the frame of a figure, where a value lies beyond its vertical axis.

use downwind_plot::{Figure, Ink, Layer, Marker, Point, Style};

use super::{Legend, MARK, PREDICTED, Panel};

/// A curve that is off the scale from side to side gets this many arrows.
const ARROWS: f64 = 12.0;

/// An arrow in the ink of `style` that points to `point`, if that is above or below the figure.
pub(crate) fn arrow(figure: &Figure, style: Style, (x, y): Point) -> Option<Layer> {
    let (low, high) = figure.y.range();
    let (marker, edge) = match figure.y.fraction(y) {
        ..-1e-3 => (Marker::Nabla, low),
        1.001.. => (Marker::Triangle, high),
        _ => return None,
    };
    Some(style.as_mark(marker, 3.6).points(vec![(x, edge)]))
}

/// Marks where the measured curves leave a locked axis, and says so in the legend.
pub(crate) fn mark(panel: &mut Panel) {
    let figure = &panel.figure;
    let is_measured =
        |layer: &&Layer| !layer.name.is_empty() && ![MARK, PREDICTED].contains(&layer.style.tag);
    let mut arrows: Vec<((&str, bool, i32), Layer)> = Vec::new();
    for layer in figure.layers().iter().filter(is_measured) {
        for &(x, y) in layer.paths.iter().flatten() {
            let across = figure.x.fraction(x);
            // A series gets one arrow up and one down in each stretch of the axis.
            let stretch = (&*layer.name, figure.y.fraction(y) > 0.5, (across * ARROWS) as i32);
            if (0.0..1.0).contains(&across) && arrows.iter().all(|known| known.0 != stretch) {
                arrows.extend(arrow(figure, layer.style, (x, y)).map(|arrow| (stretch, arrow)));
            }
        }
    }
    let is_above = arrows.iter().all(|(stretch, _)| stretch.1);
    let arrows: Vec<Layer> = arrows.into_iter().map(|(_, arrow)| arrow).collect();
    if !arrows.is_empty() {
        let marker = if is_above { Marker::Triangle } else { Marker::Nabla };
        let (style, label) = (Style::mark(Ink::Label, marker, 3.6), "off the scale".into());
        panel.legend.push(Legend { style, label, toggle: None });
    }
    arrows.into_iter().for_each(|arrow| panel.figure.add(arrow));
}
