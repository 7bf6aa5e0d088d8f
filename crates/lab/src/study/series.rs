//! One degree and projection over all the meshes, as far as its runs are done.

use super::plan;
use crate::catalog::Key;
use crate::jobs::{JobQueue, Outcome};
use crate::model::{Measure, Start};
use crate::settings::Settings;

/// The order of convergence from one (cells, error) to another.
pub(crate) fn order_between(coarse: (usize, f64), fine: (usize, f64)) -> f64 {
    libm::log(coarse.1 / fine.1) / libm::log(fine.0 as f64 / coarse.0 as f64)
}

pub(crate) struct Row<'a> {
    pub(crate) cells: usize,
    pub(crate) link: String,
    pub(crate) outcome: Option<&'a Outcome>,
}

impl Row<'_> {
    /// The outcome, if the run is done and has numbers.
    pub(crate) fn result(&self) -> Option<&Outcome> {
        self.outcome.filter(|outcome| outcome.fault.is_none())
    }

    /// The value, if it stands clear enough of rounding to give an order.
    pub(crate) fn clear(&self, measure: Measure) -> Option<f64> {
        let outcome = self.outcome?;
        outcome.value(measure).filter(|&value| value > 0.0 && outcome.rounding.digits(value) >= 2)
    }
}

pub(crate) struct Series<'a> {
    /// The degree or projection that `compare` gives it. The study's own series has none.
    pub(crate) compared: Option<(Key, String)>,
    pub(crate) degree: usize,
    pub(crate) projection: String,
    pub(crate) rows: Vec<Row<'a>>,
}

impl<'a> Series<'a> {
    /// The study's own series, and then those that are compared with it.
    pub(crate) fn all(settings: &Settings, queue: &'a JobQueue) -> Vec<Self> {
        let series = |(compared, links): (Option<(Key, String)>, Vec<String>)| {
            let setting = |key| match &compared {
                Some((changed, text)) if *changed == key => text.clone(),
                _ => settings.form.field(key).in_force.clone(),
            };
            let row = |(&cells, link): (&usize, String)| Row {
                cells,
                outcome: queue.outcome(&link),
                link,
            };
            Self {
                degree: setting(Key::Degree).parse().unwrap_or(0),
                projection: setting(Key::Projection),
                rows: settings.viewing.study.meshes.iter().zip(links).map(row).collect(),
                compared,
            }
        };
        plan::series(settings).into_iter().map(series).collect()
    }

    /// Its degree and its projection, as markup.
    pub(crate) fn label(&self) -> String {
        format!("$p = {}$, {}", self.degree, Start::label_of(&self.projection))
    }

    pub(crate) fn is_done(&self) -> bool {
        self.rows.iter().all(|row| row.outcome.is_some())
    }

    pub(crate) fn expected_order(&self, measure: Measure) -> Option<usize> {
        self.rows.iter().find_map(|row| row.outcome?.expected_order(measure))
    }

    /// The order from the mesh before row i to that of row i.
    pub(crate) fn order(&self, i: usize, measure: Measure) -> Option<f64> {
        let point = |row: &Row| Some((row.cells, row.clear(measure)?));
        Some(order_between(point(&self.rows[i.checked_sub(1)?])?, point(&self.rows[i])?))
    }

    /// The last row that has an order, and that order.
    pub(crate) fn finest(&self, measure: Measure) -> Option<(usize, f64)> {
        (0..self.rows.len()).rev().find_map(|i| Some((i, self.order(i, measure)?)))
    }
}
