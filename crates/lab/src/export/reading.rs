//! A figure for someone who cannot see it: in words, and as a table.

use downwind_plot::{Axis, Figure, Layer, Point};

use crate::page::{Panel, SUBJECT};
use crate::report::{Entry, Table};
use crate::text::{plain, short};

/// One named thing in a figure.
struct Series<'a> {
    name: String,
    is_marks: bool,
    is_subject: bool,
    paths: Vec<&'a [Point]>,
}

/// What the legend explains and what the figure is about, without its grid lines and the like.
fn series(panel: &Panel) -> Vec<Series<'_>> {
    let mut all: Vec<Series> = Vec::new();
    let mut subject = &panel.title;
    for Layer { style, paths } in panel.figure.layers() {
        let least = if style.tag.is_empty() { 2 } else { 1 };
        let entries = panel.legend.iter().rev().filter(|e| e.style.likeness(*style) >= least);
        let entry = entries.max_by_key(|entry| entry.style.likeness(*style));
        let label = match entry {
            Some(entry) if style.tag != SUBJECT => &entry.label,
            None if style.tag != SUBJECT => continue,
            _ => {
                subject = entry.map_or(subject, |entry| &entry.label);
                subject
            }
        };
        let (name, is_marks) = (plain(label), style.is_mark());
        let paths = paths.iter().filter(|path| !path.is_empty()).map(Vec::as_slice);
        match all.iter_mut().find(|series| series.name == name) {
            Some(series) if series.is_marks == is_marks => series.paths.extend(paths),
            // The marks on a line repeat its points.
            Some(_) => {}
            None => all.push(Series {
                name,
                is_marks,
                is_subject: style.tag == SUBJECT,
                paths: paths.collect(),
            }),
        }
    }
    all.retain(|series| !series.paths.is_empty());
    let (subjects, others): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|series| series.is_subject);
    subjects.into_iter().chain(others).collect()
}

fn name(axis: &Axis, direction: &'static str) -> &'static str {
    if axis.label().is_empty() { direction } else { axis.label() }
}

pub(super) fn description(panel: &Panel) -> String {
    if !panel.excuse.is_empty() {
        return panel.excuse.into();
    }
    let axis = |axis: &Axis, direction: &str| {
        let ((low, high), scale) = (axis.range(), if axis.is_log() { ", logarithmic" } else { "" });
        let (name, low, high) = (name(axis, "values"), short(low, 2), short(high, 2));
        format!("{direction}: {name} from {low} to {high}{scale}.")
    };
    let axes = [axis(&panel.figure.x, "Across"), axis(&panel.figure.y, "Up")];
    axes.into_iter()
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
        format!("{}: {what}, {} and {}.", self.name, place(&across, "across"), place(&up, "up"))
    }
}

/// The points as they are drawn. `curve` counts the separate curves of one series.
pub(super) fn table(panel: &Panel) -> Table {
    let mut rows = Vec::new();
    for Series { name, paths, .. } in series(panel) {
        for (curve, path) in paths.into_iter().enumerate() {
            let head = [Entry::Text(name.clone()), Entry::Whole(curve as u32 + 1)];
            rows.extend(path.iter().map(|&(x, y)| [&head[..], &[x.into(), y.into()]].concat()));
        }
    }
    Table::new(
        ["series", "curve", name(&panel.figure.x, "across"), name(&panel.figure.y, "up")],
        rows,
    )
}
