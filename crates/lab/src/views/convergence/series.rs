//! One degree and projection over all the meshes, as far as its runs are done.

use super::plan;
use crate::jobs::Outcome;
use crate::measure::Measure;
use crate::report::Entry;
use crate::settings::Key;
use crate::views::{Scene, order_between};

pub(super) struct Row<'a> {
    pub(super) cells: usize,
    pub(super) link: String,
    pub(super) outcome: Option<&'a Outcome>,
}

impl Row<'_> {
    /// The value, if it stands clear enough of rounding to give an order.
    pub(super) fn clear(&self, measure: Measure) -> Option<f64> {
        let outcome = self.outcome?;
        outcome.value(measure).filter(|&value| value > 0.0 && outcome.rounding.digits(value) >= 2)
    }

    pub(super) fn entry(&self, measure: Measure) -> Entry {
        let entry = |outcome: &Outcome| Some(outcome.rounding.entry(outcome.value(measure)?));
        self.outcome.and_then(entry).unwrap_or(Entry::Number(None))
    }
}

pub(super) struct Series<'a> {
    pub(super) label: String,
    pub(super) degree: usize,
    pub(super) projection: String,
    pub(super) rows: Vec<Row<'a>>,
}

impl<'a> Series<'a> {
    /// That of the settings themselves is first.
    pub(super) fn all(scene: &Scene<'a>) -> Vec<Self> {
        let settings = scene.settings;
        let series = |((key, text), links): ((Key, String), Vec<String>)| {
            let setting = |wanted| {
                if key == wanted {
                    text.clone()
                } else {
                    settings.form.field(wanted).in_force.clone()
                }
            };
            let (degree, projection) = (setting(Key::Degree), setting(Key::Projection));
            let row = |(&cells, link): (&usize, String)| Row {
                cells,
                outcome: scene.board.outcome(&link),
                link,
            };
            Self {
                label: format!("$p = {degree}$, {}", Key::Projection.spec().label_of(&projection)),
                degree: degree.parse().unwrap_or(0),
                projection,
                rows: settings.viewing.study.meshes.iter().zip(links).map(row).collect(),
            }
        };
        plan::links(settings).into_iter().map(series).collect()
    }

    pub(super) fn is_done(&self) -> bool {
        self.rows.iter().all(|row| row.outcome.is_some())
    }

    pub(super) fn expected_order(&self, measure: Measure) -> Option<usize> {
        self.rows.iter().find_map(|row| row.outcome?.expected_order(measure))
    }

    /// From the mesh before row i to that of row i.
    pub(super) fn order(&self, i: usize, measure: Measure) -> Option<f64> {
        let point = |row: &Row| Some((row.cells, row.clear(measure)?));
        Some(order_between(point(&self.rows[i.checked_sub(1)?])?, point(&self.rows[i])?))
    }

    /// The last row that has an order, and that order.
    pub(super) fn finest(&self, measure: Measure) -> Option<(usize, f64)> {
        (0..self.rows.len()).rev().find_map(|i| Some((i, self.order(i, measure)?)))
    }
}
