//! A figure for someone who cannot see it: in words, and as a table.

use downwind_plot::{Axis, Figure, Layer, Point, Style};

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
    // A subject that the legend leaves out goes on from the one before, as odd cells do from even ones.
    let mut subject = panel.title.as_str();
    for Layer { style, paths } in panel.figure.layers() {
        let (label, is_subject) = (label_of(*style, panel), style.tag == SUBJECT);
        if is_subject {
            subject = label.unwrap_or(subject);
        }
        let Some(name) = label.or(is_subject.then_some(subject)).map(plain) else { continue };
        let paths = paths.iter().filter(|path| !path.is_empty()).map(Vec::as_slice);
        match all.iter_mut().find(|series| series.name == name) {
            Some(series) if series.is_marks == style.is_mark() => series.paths.extend(paths),
            // The marks on a line repeat its points.
            Some(_) => {}
            None => all.push(Series {
                name,
                is_marks: style.is_mark(),
                is_subject,
                paths: paths.collect(),
            }),
        }
    }
    all.retain(|series| !series.paths.is_empty());
    all.sort_by_key(|series| !series.is_subject);
    all
}

/// The legend's entry that looks like a style. For one with a tag, the same ink will do.
fn label_of(style: Style, panel: &Panel) -> Option<&str> {
    let alike = || panel.legend.iter().filter(|entry| entry.style.shares_ink(style));
    let exact = alike().find(|entry| entry.style.shares_shape(style));
    exact.or(alike().find(|_| !style.tag.is_empty())).map(|entry| entry.label.as_str())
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
