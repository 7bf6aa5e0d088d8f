//! One problem over all the meshes or time steps, as far as its runs are done.

use std::rc::Rc;

use downwind_core::Solution;

use super::plan::{self, Planned};
use crate::catalog::{Key, NamedScheme};
use crate::jobs::{JobQueue, Outcome};
use crate::model::{InitialProjection, Measure, Problem, Rounding};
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
                projection: problem.projection.names[0].into(),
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
        let usual = match self
            .varied
            .iter()
            .any(|(key, text)| *key == Key::Scheme && self.is_scheme(text))
        {
            true => format!("$p = {}$", self.degree),
            false => {
                format!("$p = {}$, {}", self.degree, InitialProjection::label_of(&self.projection))
            }
        };
        self.varied
            .iter()
            .fold(usual, |label, (key, text)| label + ", " + &Compared::label(*key, text))
    }

    /// Whether its projection is that of the scheme with this name.
    fn is_scheme(&self, name: &str) -> bool {
        NamedScheme::named(name)
            .is_some_and(|it| it.settings().contains(&(Key::Projection, &self.projection)))
    }

    /// In a study of the time step, the L² distance from the solution of row i to that of the row before, with its
    /// rounding. The error in space is the same in both, so only the stepper's error is left.
    pub(crate) fn difference(&self, i: usize) -> Option<(f64, Rounding)> {
        let (before, now) = (self.rows[i.checked_sub(1)?].result()?, self.rows[i].result()?);
        let mut difference =
            Solution::zero(self.degree, now.coefficients.len() / (self.degree + 1));
        for (at, (a, b)) in before.coefficients.iter().zip(&now.coefficients).enumerate() {
            difference.cell_mut(at / (self.degree + 1))[at % (self.degree + 1)] =
                (a[0] - b[0]) + (a[1] - b[1]);
        }
        let rounding = Rounding(before.rounding.0 + now.rounding.0);
        self.refines_time
            .then(|| (self.problem.equation.norm(&self.problem, &difference), rounding))
    }

    /// That distance, if it stands clear enough of rounding to give an order.
    pub(crate) fn clear_difference(&self, i: usize) -> Option<f64> {
        self.difference(i)
            .filter(|(size, rounding)| *size > 0.0 && rounding.digits(*size) >= 2)
            .map(|it| it.0)
    }

    /// The stepper's own order, from the distances of row i and of the row before.
    pub(crate) fn difference_order(&self, i: usize) -> Option<f64> {
        let point = |i: usize| Some((self.rows[i].fineness(), self.clear_difference(i)?));
        Some(order_between(point(i.checked_sub(1)?)?, point(i)?))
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
            true => self.problem.stepper.order().filter(|_| measure.has_stepper_error()),
            false => self.rows.iter().find_map(|row| row.outcome?.expected_order(measure)),
        }
    }

    /// The order from the mesh before row i to that of row i.
    pub(crate) fn order(&self, i: usize, measure: Measure) -> Option<f64> {
        let point =
            |row: &Row| Some((row.fineness(), row.clear(measure).filter(|_| measure.is_error())?));
        Some(order_between(point(&self.rows[i.checked_sub(1)?])?, point(&self.rows[i])?))
    }

    /// The last row that has an order, and that order.
    pub(crate) fn finest(&self, measure: Measure) -> Option<(usize, f64)> {
        (0..self.rows.len()).rev().find_map(|i| Some((i, self.order(i, measure)?)))
    }
}
