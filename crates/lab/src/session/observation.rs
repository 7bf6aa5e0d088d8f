//! What the compiler of lessons may know of a link. It crosses as plain data, so that in the browser
//! the compiler's module needs no lab of its own.

use serde::Serialize;

use super::presentation::{BESIDE_LESSON, first_figures};
use super::{Screen, Session};
use crate::catalog::Spec;
use crate::report::{Entry, Named, Report};
use crate::views::specs;

/// A session's screen and numbers. It serialises.
#[derive(Debug, Serialize)]
pub struct Observation<'a> {
    link: String,
    /// About how long all its work takes, on one core.
    seconds: f64,
    /// The figures that stand beside a lesson, unless `only` chooses others.
    usual_figures: String,
    screen: Screen<'a>,
    specs: &'static [Spec],
    /// Each number that a lesson can quote, and how many of its digits stand clear of rounding, if
    /// not all do. With none, the number is a bound.
    numbers: Named<(f64, Option<usize>)>,
}

#[doc(hidden)]
impl Session {
    /// The session as it stands, or with `does_work` once all its work is done.
    pub fn observe(&mut self, does_work: bool) -> Observation<'_> {
        let (seconds, mut numbers) = (self.seconds_left(1, true), Named::default());
        if does_work {
            while self.work() {}
            self.refresh();
            numbers = quotable(&self.finish());
        }
        let specs = if does_work { specs() } else { &[] };
        let usual_figures =
            first_figures(self.settings.viewing.view.parts, BESIDE_LESSON).join(",");
        Observation {
            link: self.link(),
            seconds,
            usual_figures,
            screen: self.screen(),
            specs,
            numbers,
        }
    }
}

/// The report's values, and the last defined entry of each other column of its first table.
fn quotable(report: &Report) -> Named<(f64, Option<usize>)> {
    let number = |entry: &Entry| match *entry {
        Entry::Number(value) => Some((value?, None)),
        Entry::Whole(count) => Some((count.into(), None)),
        Entry::Blurred(value, digits) => Some((value, Some(digits))),
        Entry::Noise(_, bound) => Some((bound, Some(0))),
        _ => None,
    };
    let rows = report.value_table().rows;
    let values = report.values.iter().zip(&rows).map(|((name, _), row)| (name, number(&row[1])));
    let columns = report.tables.iter().take(1).flat_map(|(_, table)| {
        let last = move |i: usize| table.rows.iter().rev().find_map(|row| number(&row[i]));
        table.columns.iter().enumerate().map(move |(i, name)| (name.as_str(), last(i)))
    });
    let columns = columns.filter(|(name, _)| report.values.get(name).is_none());
    values.chain(columns).filter_map(|(name, number)| Some((name, number?))).collect()
}
