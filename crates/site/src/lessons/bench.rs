//! The lab as a step sets it, and the numbers that it gives with changes to that.

use std::cell::RefCell;
use std::collections::BTreeMap;

use anyhow::{Context, Result, bail};
use downwind_lab::{Action, Entry, Level, Report, Session};

use super::LIST;

/// A number of a report, and where it came from.
pub(super) struct Reading {
    pub(super) name: String,
    pub(super) value: f64,
    /// The digits that stand clear of rounding. With none, `value` is a bound.
    pub(super) digits: usize,
    /// The link to the step with the lab set to give it.
    pub(super) link: String,
}

pub(super) struct Bench {
    link: String,
    /// The pairs that name the step.
    bookmark: String,
    reports: RefCell<BTreeMap<String, Report>>,
}

impl Bench {
    pub(super) fn new(link: &str, lesson: &str, step: usize) -> Result<Self> {
        let link = link.rsplit('#').next().unwrap_or_default().into();
        let bookmark = format!("lesson={lesson}&step={step}");
        let bench = Self { link, bookmark, reports: RefCell::default() };
        bench.link("").map(|_| bench)
    }

    /// The link to this step, with `changes` to the lab.
    pub(super) fn link(&self, changes: &str) -> Result<String> {
        self.open(changes).map(|session| session.link())
    }

    fn open(&self, changes: &str) -> Result<Session> {
        let key = |pair: &str| pair.split('=').next().unwrap_or_default().trim().to_lowercase();
        let is_changed = |name: &str| changes.split('&').any(|change| key(change) == name);
        // Another view has other figures.
        let is_kept =
            |pair: &&str| !(is_changed(&key(pair)) || key(pair) == "only" && is_changed("view"));
        let pairs = self.link.split('&').filter(is_kept).chain(changes.split('&'));
        let pairs = pairs.map(|pair| match pair.split_once('=') {
            Some((_, view)) if key(pair) == "view" => format!("beside={view}"),
            _ => pair.into(),
        });
        let link = format!("{LIST}&{}&{}", self.bookmark, pairs.collect::<Vec<_>>().join("&"));
        let session = Session::open(&link);
        let is_known = |name: &str| downwind_lab::specs().iter().any(|spec| spec.name == name);
        match session.notices().iter().find(|n| n.level == Level::Error || !is_known(&n.key)) {
            Some(notice) => bail!("the link {link} is refused: {notice}"),
            None => Ok(session),
        }
    }

    /// The sentence over the pictures, once nothing is hidden.
    pub(super) fn headline(&self, changes: &str) -> Result<String> {
        let mut session = self.open(changes)?;
        session.update(Action::Reveal);
        session.update(Action::Set("only".into(), "all".into()));
        while session.work() {}
        session.refresh();
        let screen = serde_json::to_value(session.screen())?;
        Ok(screen["page"]["headline"].as_str().context("the view has no headline")?.into())
    }

    /// One of the report's values, or else the last defined entry of a column of its first table.
    pub(super) fn read(&self, name: &str, changes: &str) -> Result<Reading> {
        let mut session = self.open(changes)?;
        session.update(Action::Reveal);
        let (mut reports, link) = (self.reports.borrow_mut(), session.link());
        let report = reports.entry(link.clone()).or_insert_with(|| session.finish());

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
        Ok(Reading { name: name.into(), value, digits, link })
    }
}
