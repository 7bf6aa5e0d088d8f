//! A heat map for someone who cannot see it: in words, and as a table.

use downwind_plot::{Figure, Image, Point};

use crate::model::Rounding;
use crate::page::Panel;
use crate::report::{DataTable, Datum, Role};
use crate::text::{plain, short, typable_to};

/// The page lists about so many of the pixels along each side.
pub(super) const LISTED: usize = 20;
/// A pixel is good to this share of the largest.
const BLUR: f64 = 1e-6;

/// The centre of the pixel with this number.
fn centre(figure: &Figure, image: &Image, pixel: usize) -> Point {
    let (width, height) = (image.width, image.values.len() / image.width);
    let fraction = |index: usize, count: usize| (index as f64 + 0.5) / count as f64;
    (
        figure.x.value(fraction(pixel % width, width)),
        figure.y.value(fraction(pixel / width, height)),
    )
}

/// The scale of the colours, and where the picture is lowest and highest.
pub(super) fn sentence(figure: &Figure) -> Option<String> {
    let image = figure.image.as_ref()?;
    let (pixels, (low, high)) = (image.values.iter().enumerate(), image.scale.range());
    let extremes = [
        pixels.clone().min_by(|a, b| a.1.total_cmp(b.1))?,
        pixels.max_by(|a, b| a.1.total_cmp(b.1))?,
    ];
    let [least, greatest] = extremes.map(|(pixel, &value)| {
        let ((x, y), (left, right)) = (centre(figure, image, pixel), figure.x.range());
        let [x, y] = [x, y].map(|it| typable_to(it, (right - left) / 100.0).replace('-', "−"));
        format!("{}, at {x} across and {y} up", short(value, 2))
    });
    Some(format!(
        "Colour: {} from {} to {}{}. The least is {least}, and the greatest {greatest}.",
        plain(image.scale.title()),
        short(low, 2),
        short(high, 2),
        if image.scale.is_log() { ", logarithmic" } else { "" },
    ))
}

/// The centre and the value of every `stride`-th pixel each way, if the figure is a heat map.
pub(super) fn table(panel: &Panel, stride: usize) -> Option<DataTable> {
    let (figure, image) = (&panel.figure, panel.figure.image.as_ref()?);
    let largest = image.values.iter().fold(0.0, |most, value| value.abs().max(most));
    let rounding = Rounding(panel.rounding.unwrap_or_default().0 + BLUR * largest);
    let is_listed = |pixel: &usize| {
        [pixel % image.width, pixel / image.width].iter().all(|it| it % stride == stride / 2)
    };
    let row = |pixel: usize| {
        let (x, y) = centre(figure, image, pixel);
        vec![Datum::Number(x), Datum::Number(y), Datum::double(image.values[pixel], rounding)]
    };
    let columns = [&figure.x, &figure.y, &image.scale]
        .map(|axis| Role::Result.column(axis.name(), axis.title()));
    Some(DataTable::new(columns, (0..image.values.len()).filter(is_listed).map(row)))
}
