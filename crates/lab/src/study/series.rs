//! One problem over all the meshes or time steps, as far as its runs are done.

use std::rc::Rc;

use super::plan::{self, Planned};
use crate::catalog::Key;
use crate::jobs::{JobQueue, Outcome};
use crate::model::{InitialProjection, Measure, Problem};
use crate::settings::{Compared, Settings};

/// The order of convergence from one (cells, error) to another.
pub(crate) fn order_between(coarse: (usize, f64), fine: (usize, f64)) -> f64 {
    libm::log(coarse.1 / fine.1) / libm::log(fine.0 as f64 / coarse.0 as f64)
}

pub(crate) struct Row<'a> {
    pub(crate) cells: usize,
    /// What its time step is divided by.
    divisor: usize,
    pub(crate) link: String,
    pub(crate) outcome: Option<&'a Outcome>,
}

impl Row<'_> {
    /// A number that grows as the study refines the mesh or the time step.
    pub(crate) fn fineness(&self) -> usize {
        self.cells * self.divisor
    }

    /// The outcome, if the run is done and has numbers.
    pub(crate) fn result(&self) -> Option<&Outcome> {
        self.outcome.filter(|outcome| outcome.fault.is_none())
    }

    /// The value, if it stands clear enough of rounding to give an order.
    pub(crate) fn clear(&self, measure: Measure) -> Option<f64> {
        let outcome = self.outcome?;
        outcome
            .value(measure)
            .filter(|&value| value > 0.0 && outcome.rounding_in(measure).digits(value) >= 2)
    }
}

pub(crate) struct Series<'a> {
    /// The setting that `compare` gives it. The study's own series has none.
    pub(crate) compared: Option<(Key, String)>,
    pub(crate) problem: Rc<Problem>,
    pub(crate) degree: usize,
    pub(crate) projection: String,
    /// Each other setting that the study compares, with its text in this series.
    pub(crate) varied: Vec<(Key, String)>,
    /// Whether its rows refine the time step, and not the mesh.
    pub(crate) refines_time: bool,
    pub(crate) rows: Vec<Row<'a>>,
}

impl<'a> Series<'a> {
    /// The study's own series, and then those that are compared with it.
    pub(crate) fn all(settings: &Settings, queue: &'a JobQueue) -> Vec<Self> {
        let series = |Planned { compared, problem, links }| {
            let compared = compared.map(|compared| (compared.key, compared.text.clone()));
            let setting = |key| match &compared {
                Some((changed, text)) if *changed == key => text.clone(),
                _ => settings.form.field(key).in_force.clone(),
            };
            let row = |((cells, divisor), link): ((usize, usize), String)| Row {
                cells,
                divisor,
                outcome: queue.outcome(&link),
                link,
            };
            let varied = Vec::from_iter(settings.compared.iter().map(|other| other.key));
            let varied = Key::OF_PROBLEM.into_iter().chain([Key::Digits, Key::At]).filter(|key| {
                varied.contains(key) && ![Key::Degree, Key::Projection].contains(key)
            });
            Self {
                problem: Rc::clone(problem),
                degree: problem.degree,
                projection: setting(Key::Projection),
                varied: varied.map(|key| (key, setting(key))).collect(),
                refines_time: settings.viewing.study.refines_time,
                rows: settings.viewing.study.runs().into_iter().zip(links).map(row).collect(),
                compared,
            }
        };
        plan::series(settings).into_iter().map(series).collect()
    }

    /// Its degree, its projection, and its value of any other setting that is compared, as markup.
    pub(crate) fn label(&self) -> String {
        let usual =
            format!("$p = {}$, {}", self.degree, InitialProjection::label_of(&self.projection));
        self.varied
            .iter()
            .fold(usual, |label, (key, text)| label + ", " + &Compared::label(*key, text))
    }

    /// The time step of one of its rows, in a study that refines that.
    pub(crate) fn dt(&self, row: &Row) -> f64 {
        self.problem.stepper.dt / row.divisor as f64
    }

    pub(crate) fn is_done(&self) -> bool {
        self.rows.iter().all(|row| row.outcome.is_some())
    }

    pub(crate) fn expected_order(&self, measure: Measure) -> Option<usize> {
        match self.refines_time {
            true => self.problem.stepper.order.filter(|_| measure.has_stepper_error()),
            false => self.rows.iter().find_map(|row| row.outcome?.expected_order(measure)),
        }
    }

    /// The order from the mesh before row i to that of row i.
    pub(crate) fn order(&self, i: usize, measure: Measure) -> Option<f64> {
        let point = |row: &Row| Some((row.fineness(), row.clear(measure)?));
        Some(order_between(point(&self.rows[i.checked_sub(1)?])?, point(&self.rows[i])?))
    }

    /// The last row that has an order, and that order.
    pub(crate) fn finest(&self, measure: Measure) -> Option<(usize, f64)> {
        (0..self.rows.len()).rev().find_map(|i| Some((i, self.order(i, measure)?)))
    }
}
