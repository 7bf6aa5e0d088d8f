//! The lab as a step sets it, and the numbers that it gives with changes to that.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use downwind_lab::{Entry, Level, Report, Session};

use super::LIST;
use super::screen::Screen;

/// The changes that opening an explanation makes.
const REVEALED: &str = "marks=1&predictions=1";
/// The measures that a study's table has room for on a phone.
const MAX_MEASURES: usize = 3;

/// A number of a report, and where it came from.
pub(super) struct Reading {
    pub(super) name: String,
    pub(super) value: f64,
    /// The digits that stand clear of rounding. With none, `value` is a bound.
    pub(super) digits: usize,
    /// The changes to the step that give it.
    changes: String,
}

impl Reading {
    pub(super) fn is_order(&self) -> bool {
        self.name.ends_with("_order") || self.name == "slope"
    }

    /// Whether a number on the screen is this one, to the digits that a lesson quotes.
    fn is_shown_as(&self, shown: f64) -> bool {
        let last_digit = self.value.abs() * 0.1_f64.powi(self.digits.clamp(1, 3) as i32 - 1);
        (shown - self.value).abs() <= if self.is_order() { 0.0051 } else { last_digit }
    }
}

/// What a link gives, once all its work is done.
pub(super) struct Run {
    report: Report,
    pub(super) screen: Screen,
}

#[derive(Clone)]
pub(super) struct Bench {
    link: String,
    /// The pairs that name the step.
    bookmark: String,
    runs: Rc<RefCell<BTreeMap<String, Rc<Run>>>>,
}

impl Bench {
    pub(super) fn new(link: &str, lesson: &str, step: usize) -> Result<Self> {
        let link = link.rsplit('#').next().unwrap_or_default().into();
        let bookmark = format!("lesson={lesson}&step={step}");
        let bench = Self { link, bookmark, runs: Rc::default() };
        bench.link("").map(|_| bench)
    }

    /// The lab once the explanation is open, with nothing hidden.
    pub(super) fn revealed(&self) -> Self {
        Self { link: changed(&self.link, REVEALED), ..self.clone() }
    }

    /// The link to this step, with `changes` to the lab.
    pub(super) fn link(&self, changes: &str) -> Result<String> {
        let pairs = changed(&self.link, changes);
        let pairs = pairs.split('&').map(|pair| match pair.split_once('=') {
            Some((_, view)) if key(pair) == "view" => format!("beside={view}"),
            _ => pair.into(),
        });
        let link = format!("{LIST}&{}&{}", self.bookmark, pairs.collect::<Vec<_>>().join("&"));
        let session = Session::open(&link);
        let is_known = |name: &str| downwind_lab::specs().iter().any(|spec| spec.name == name);
        match session.notices().iter().find(|n| n.level == Level::Error || !is_known(&n.key)) {
            Some(notice) => bail!("the link {link} is refused: {notice}"),
            None => Ok(session.link()),
        }
    }

    /// Works a link out, once.
    pub(super) fn run(&self, link: &str) -> Result<Rc<Run>> {
        if let Some(run) = self.runs.borrow().get(link) {
            return Ok(run.clone());
        }
        let mut session = Session::open(link);
        let run = Rc::new(Run { screen: Screen::of(&mut session)?, report: session.finish() });
        self.runs.borrow_mut().insert(link.into(), run.clone());
        Ok(run)
    }

    /// The sentence over the pictures, once nothing is hidden.
    pub(super) fn headline(&self, changes: &str) -> Result<String> {
        let link = self.link(&changed(changes, &format!("{REVEALED}&only=all")))?;
        Ok(self.run(&link)?.screen.headline().into())
    }

    /// One of the report's values, or else the last defined entry of a column of its first table.
    pub(super) fn read(&self, name: &str, changes: &str) -> Result<Reading> {
        let link = self.revealed().link(changes)?;
        let report = &self.run(&link)?.report;
        let (values, wanted) = (report.value_table().rows, Entry::Text(name.into()));
        let value = values.iter().filter(|row| row[0] == wanted).map(|row| &row[1]);
        let column = report.tables.iter().take(1).filter_map(|(_, table)| {
            let place = table.columns.iter().position(|column| column == name)?;
            Some(table.rows.iter().rev().map(move |row| &row[place]))
        });
        let number = value.chain(column.flatten()).find_map(|entry| match *entry {
            Entry::Number(value) => Some((value?, usize::MAX)),
            Entry::Whole(count) => Some((count.into(), usize::MAX)),
            Entry::Blurred(value, digits) => Some((value, digits)),
            Entry::Noise(_, bound) => Some((bound, 0)),
            _ => None,
        });
        let (value, digits) = number.with_context(|| format!("{link} gives no number “{name}”"))?;
        Ok(Reading { name: name.into(), value, digits, changes: changes.into() })
    }

    /// The link to a screen that shows this number, if there is one: its run as the step has it,
    /// with the number's column in a study, and with the table if that is what it takes.
    pub(super) fn link_showing(&self, reading: &Reading) -> Result<Option<String>> {
        let screen = &self.run(&self.revealed().link(&reading.changes)?)?.screen;
        let measure = reading.name.trim_end_matches("_order");
        let others = screen.setting("measures").split(',').filter(|&other| other != measure);
        let measures: Vec<_> = others.take(MAX_MEASURES - 1).chain([measure]).collect();
        let with_column = changed(&reading.changes, &format!("measures={}", measures.join(",")));
        let is_measure =
            screen.setting("beside") == "convergence" && self.link(&with_column).is_ok();
        let changes = if is_measure { &with_column } else { &reading.changes };
        for changes in [changes, &changed(changes, &format!("only={},card", screen.lead()))] {
            let link = self.link(changes)?;
            if self.run(&link)?.screen.numbers().any(|shown| reading.is_shown_as(shown)) {
                return Ok(Some(link));
            }
        }
        Ok(None)
    }
}

fn key(pair: &str) -> String {
    pair.split('=').next().unwrap_or_default().trim().to_lowercase()
}

/// The pairs of `link` that `changes` leaves alone, and then the changes.
fn changed(link: &str, changes: &str) -> String {
    let is_changed = |name: &str| changes.split('&').any(|change| key(change) == name);
    // Another view has other figures.
    let is_kept =
        |pair: &&str| !(is_changed(&key(pair)) || key(pair) == "only" && is_changed("view"));
    link.split('&').filter(is_kept).chain(changes.split('&')).collect::<Vec<_>>().join("&")
}
