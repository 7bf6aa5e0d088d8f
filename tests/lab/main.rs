//! Tests that go through all the crates, from a link to a report or a figure.

mod actions;
mod advice;
mod cases;
mod check;
mod classroom;
mod comparisons;
mod diffusion;
mod digits;
mod dispersion;
mod exact;
mod exports;
mod figures;
mod findings;
mod flux;
mod ignored;
mod inputs;
mod laws;
mod layers;
mod limits;
mod manual;
mod plane;
mod playback;
mod postprocessing;
mod promises;
mod removable;
mod schemes;
mod simple;
mod snapshots;
mod soundness;
mod statement;
mod studies;
mod tables;
mod theory;
mod truth;
mod waiting;
mod waves;

use downwind_lab::{Action, Entry, Format, Level, Part, Report, Session};
use downwind_plot::{Figure, Point};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

fn report(link: &str) -> Report {
    Session::open(link).finish()
}

#[track_caller]
fn value(report: &Report, name: &str) -> f64 {
    report.values.get(name).copied().flatten().unwrap_or_else(|| panic!("no {name}: {report:?}"))
}

/// The numbers in one column of a table, with NaN for those that are not defined.
fn column(report: &Report, table: &str, name: &str) -> Vec<f64> {
    let table = report.tables.get(table).unwrap();
    let place = table.columns.iter().position(|column| column == name).unwrap();
    let number = |entry: &Entry| if let Entry::Number(Some(n)) = entry { *n } else { f64::NAN };
    table.rows.iter().map(|row| number(&row[place])).collect()
}

/// The order of a measure between the finest two meshes of a study.
fn finest_order(study: &Report, measure: &str) -> f64 {
    *column(study, "convergence", &format!("{measure}_order")).last().unwrap()
}

/// The order that the Live view's table predicts for the measure of this label.
fn predicted_order(link: &str, label: &str) -> String {
    let rows = screen(&mut Session::open(link))["page"]["card"]["readouts"].clone();
    let row = rows.as_array().unwrap().iter().find(|row| row["label"] == label);
    row.unwrap_or_else(|| panic!("{link} has no row {label}"))["order"].as_str().unwrap().into()
}

fn figure(session: &mut Session, id: &str) -> Figure {
    screen(session);
    session.figures().find(|figure| figure.0 == id).unwrap().1.clone()
}

/// The points of a figure's series of this name.
fn series(figure: &Figure, name: &str) -> Vec<Point> {
    let layers = figure.layers().iter().filter(|layer| layer.name == name);
    layers.flat_map(|layer| layer.paths.concat()).collect()
}

fn export(link: &str, format: Format, part: Part) -> String {
    Session::open(link).export(format, part, "").unwrap()
}

fn headline(session: &mut Session) -> String {
    screen(session)["page"]["headline"].as_str().unwrap().into()
}

fn setting<'a>(report: &'a Report, key: &str) -> &'a str {
    report.settings.get(key).unwrap()
}

/// The text of the notice of this level about this key.
fn notice<'a>(report: &'a Report, level: Level, key: &str) -> Option<&'a str> {
    let found = report.notices.iter().find(|notice| notice.level == level && notice.key == key);
    found.map(|notice| notice.text.as_str())
}

fn set(key: &str, text: &str) -> Action {
    Action::Set(key.into(), text.into())
}

fn reveal_all() -> Action {
    Action::Reveal(["marks", "predictions", "orders"].map(String::from).into())
}

/// Does all the work, and gives the screen as the page gets it.
fn screen(session: &mut Session) -> Value {
    while session.work() {}
    session.refresh();
    serde_json::to_value(session.screen()).unwrap()
}

/// Plays for a while on a screen of this refresh rate.
fn play(session: &mut Session, seconds: f64, rate: f64) {
    for _ in 0..(seconds * rate) as usize {
        while !session.is_ready() {
            session.work();
        }
        session.update(Action::Tick(1.0 / rate));
    }
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
