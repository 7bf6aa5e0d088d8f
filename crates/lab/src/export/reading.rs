//! A figure for someone who cannot see it: in words, and as a table.

use downwind_plot::{Axis, Figure, Layer, Point};
use serde::Serialize;

use super::heat_map;
use crate::model::Rounding;
use crate::page::{Panel, SUBJECT};
use crate::report::{DataTable, Datum, Printed, Role, shared_digits};
use crate::text::{plain, short};

/// The layers of a figure that share a name.
struct Series<'a> {
    /// Its name in the legend, as markup.
    name: &'a str,
    is_marks: bool,
    is_subject: bool,
    paths: Vec<&'a [Point]>,
}

/// What the figure is about, and then the rest, each in the order of the legend.
fn series(panel: &Panel) -> Vec<Series<'_>> {
    let mut all: Vec<Series> = Vec::new();
    for Layer { style, paths, name } in panel.figure.layers() {
        let paths = paths.iter().filter(|path| !path.is_empty()).map(Vec::as_slice);
        let (is_marks, is_subject) = (style.is_mark(), style.tag == SUBJECT);
        match all.iter_mut().find(|series| series.name == name) {
            Some(series) => series.paths.extend(paths),
            None => all.push(Series { name, is_marks, is_subject, paths: paths.collect() }),
        }
    }
    all.retain(|series| !series.name.is_empty() && !series.paths.is_empty());
    let place = |name| panel.legend.iter().position(|entry| entry.label == name);
    all.sort_by_cached_key(|series| place(series.name).map_or(-1, |place| place as i64));
    all.sort_by_cached_key(|series| i64::from(!series.is_subject));
    all
}

pub(super) fn description(panel: &Panel) -> String {
    if !panel.why_empty.is_empty() {
        return panel.why_empty.into();
    }
    let axis = |axis: &Axis, direction: &str| {
        let ((low, high), scale) = (axis.range(), if axis.is_log() { ", logarithmic" } else { "" });
        let (name, low, high) = (plain(axis.title()), short(low, 2), short(high, 2));
        format!("{direction}: {name} from {low} to {high}{scale}.")
    };
    let axes = [axis(&panel.figure.x, "Across"), axis(&panel.figure.y, "Up")];
    axes.into_iter()
        .chain(heat_map::sentence(&panel.figure))
        .chain(series(panel).iter().map(|series| series.sentence(&panel.figure)))
        .collect::<Vec<_>>()
        .join("\n")
}

impl Series<'_> {
    fn sentence(&self, figure: &Figure) -> String {
        let points = self.paths.concat();
        let span = |axis: &Axis, part: fn(&Point) -> f64| {
            // What cannot be told from 0 in the picture is 0.
            let least = if axis.is_log() { 0.0 } else { 1e-9 * (axis.range().1 - axis.range().0) };
            let values = points.iter().map(part).map(|v| if v.abs() < least { 0.0 } else { v });
            let (low, high) =
                (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
            (short(low, 2), short(high, 2))
        };
        let (across, up) = (span(&figure.x, |point| point.0), span(&figure.y, |point| point.1));
        let what = match if self.is_marks { points.len() } else { self.paths.len() } {
            1 if self.is_marks => "one mark".into(),
            count if self.is_marks => format!("{count} marks"),
            1 => "one curve".into(),
            count => format!("{count} curves"),
        };
        let place = |(low, high): &(String, String), direction: &str| match low == high {
            true => format!("at {low} {direction}"),
            false => format!("from {low} to {high} {direction}"),
        };
        format!(
            "{}: {what}, {} and {}.",
            plain(self.name),
            place(&across, "across"),
            place(&up, "up")
        )
    }
}

/// A point's two coordinates, each with its rounding.
fn coordinates(panel: &Panel, (x, y): Point) -> [Datum; 2] {
    // On a linear axis, a coordinate is rounded like the axis's ends.
    let of_axis = |axis: &Axis| match axis.range() {
        _ if axis.is_log() => Rounding::default(),
        (low, high) => Rounding(8.0 * f64::EPSILON * low.abs().max(high.abs())),
    };
    let in_y = panel.rounding.unwrap_or_else(|| of_axis(&panel.figure.y));
    [Datum::double(x, of_axis(&panel.figure.x)), Datum::double(y, in_y)]
}

/// The points of the figure. `curve` counts the separate curves of one series.
pub(super) fn table(panel: &Panel) -> DataTable {
    if let Some(table) = heat_map::table(panel, 1) {
        return table;
    }
    let mut rows = Vec::new();
    for Series { name, paths, .. } in series(panel) {
        for (curve, path) in paths.into_iter().enumerate() {
            let head = [Datum::Markup(name.into()), Datum::Whole(curve as u32 + 1)];
            let both = path.iter().map(|&point| coordinates(panel, point));
            rows.extend(both.map(|point| [&head[..], &point].concat()));
        }
    }
    let named = [&panel.figure.x, &panel.figure.y]
        .map(|axis| Role::Result.column(axis.name(), axis.title()));
    let keys = [Role::Key.column("series", "Series"), Role::Key.column("curve", "Curve")];
    DataTable::new([keys, named].concat(), rows)
}

/// The points of one series, as the page shows them to be read. It serialises.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Listing {
    name: String,
    /// Markup, like the name.
    headings: [&'static str; 3],
    /// Each a curve's number and two coordinates, or in a heat map two coordinates and a value.
    rows: Vec<[String; 3]>,
}

pub(super) fn listings(panel: &Panel) -> Vec<Listing> {
    let shown =
        |datum: Datum, (low, high): (f64, f64)| match datum.printed(4 + shared_digits(low, high)) {
            Some(Printed::Significant(value, digits)) => short(value, digits),
            Some(Printed::Below(bound)) => format!("< {}", short(bound, 1)),
            _ => "–".into(),
        };
    let listing = |series: Series| {
        let curves = series.paths.iter().zip(1_u32..);
        let points = curves.flat_map(|(path, curve)| path.iter().map(move |&point| (curve, point)));
        let row = |(curve, point): (u32, Point)| {
            let [x, y] = coordinates(panel, point);
            [curve.to_string(), shown(x, panel.figure.x.range()), shown(y, panel.figure.y.range())]
        };
        let headings = ["curve", panel.figure.x.title(), panel.figure.y.title()];
        Listing { name: series.name.into(), headings, rows: points.map(row).collect() }
    };
    let of_image = panel.figure.image.as_ref().and_then(|image| {
        let rows = heat_map::table(panel, image.width.div_ceil(heat_map::LISTED) | 1)?.rows;
        let row = |row: Vec<Datum>| [0, 1, 2].map(|column| shown(row[column].clone(), (0.0, 1.0)));
        let headings = [&panel.figure.x, &panel.figure.y, &image.scale].map(Axis::title);
        Some(Listing {
            name: "the colours, at some of the points".into(),
            headings,
            rows: rows.into_iter().map(row).collect(),
        })
    });
    of_image.into_iter().chain(series(panel).into_iter().map(listing)).collect()
}
