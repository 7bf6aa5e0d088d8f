//! What the errors of one finished series amount to. They are those of one measure on screen, which
//! for the upwind flux is the downwind error if that is shown.

use std::rc::Rc;

use super::plan;
use super::series::{Row, Series, order_between};
use crate::catalog::Key;
use crate::jobs::{JobQueue, Outcome};
use crate::model::{Digits, Finish, Measure, Problem, Roughness};
use crate::settings::Settings;

/// A measured order this close to the expected one agrees with it.
pub(crate) const TOLERANCE: f64 = 0.3;

/// The finest mesh whose error stands clear of rounding.
#[derive(Clone, Copy)]
pub(super) struct Clearest {
    pub(super) cells: usize,
    pub(super) error: f64,
    pub(super) rounding: f64,
}

#[derive(Clone)]
pub(super) struct Verdict {
    /// As in [`Series`].
    pub(super) compared: Option<(Key, String)>,
    pub(super) problem: Rc<Problem>,
    /// The measure that is judged, and the order that the theory gives it, such as 2p+1.
    pub(super) measure: Measure,
    pub(super) best: usize,
    /// The order that it should have: the best, unless it is compared for the sake of a poor projection.
    pub(super) target: usize,
    /// The order between the finest two meshes that have one.
    pub(super) order: Option<f64>,
    /// The order one mesh before that.
    pub(super) previous: Option<f64>,
    pub(super) clearest: Option<Clearest>,
    /// What was found on the finest mesh.
    pub(super) roughness: Option<Roughness>,
    /// The time of the finest run.
    pub(super) time: f64,
    /// Whether some run has no result.
    pub(super) has_failed: bool,
    pub(super) is_unstable: bool,
    /// Whether rounding hides the error on the finest mesh.
    pub(super) is_hidden: bool,
    /// The first mesh whose error 16 digits hide, where 32 digits are there to be had.
    pub(super) outruns_doubles: Option<usize>,
    /// Whether the non-physical modes still show in the errors that give the order.
    pub(super) is_transient: bool,
    /// The power of h that the time goes like, on the finest two meshes: 1 for `35h`, 0 for a fixed one.
    time_order: f64,
    has_chosen_time: bool,
    /// Whether a higher order than the best is no surprise, as with the central flux on a smooth uneven mesh, or
    /// in a law whose drift is still the larger part of its error.
    is_floor: bool,
    /// Whether the meshes that give the order cut their pattern of widths short, and so are not alike. That
    /// matters only once the corrected projection has removed the transient.
    pub(super) has_broken_pattern: bool,
}

impl Verdict {
    /// A verdict on each series of a study, once all its runs are done. One that is compared in another
    /// setting than the degree or the projection is there to show what that does, and is not judged.
    pub(super) fn all(settings: &Settings, queue: &JobQueue) -> Option<Vec<Self>> {
        let all = Series::all(settings, queue);
        let is_judged = |series: &&Series| {
            matches!(series.compared, None | Some((Key::Degree | Key::Projection, _)))
        };
        let verdicts = || all.iter().filter(is_judged).map(|series| Self::of(series, settings));
        all.iter().all(Series::is_done).then(|| verdicts().collect())
    }

    fn of(series: &Series, settings: &Settings) -> Self {
        let theory = series.problem.theory();
        let (lead, best) =
            theory.judged_by(&plan::measures(settings)).unwrap_or((theory.lead, theory.best_order));
        let (rows, finest) = (&series.rows, series.finest(lead));
        let results = || rows.iter().filter_map(Row::result);
        let pair = finest.map_or(&[][..], |(i, _)| &rows[i - 1..=i]);
        let is_hidden = |row: &Row| row.result().is_some() && row.clear(lead).is_none();
        let is_in_doubles =
            |row: &Row| row.result().and_then(|o| o.digits) == Some(Digits::Sixteen);
        // Unless the run is stepped, `digits=auto` stays at 16 only where 32 would not help.
        let could_widen = settings.form.field(Key::Digits).in_force == "16"
            || settings.problem.method().is_stepped();
        let lingers = |o: &Outcome| o.value(Measure::NONPHYSICAL) > o.value(lead).map(|e| e / 20.0);
        let is_other_projection = matches!(series.compared, Some((Key::Projection, _)));
        Self {
            compared: series.compared.clone(),
            problem: Rc::clone(&series.problem),
            measure: lead,
            best,
            target: if is_other_projection { theory.projection_order.min(best) } else { best },
            order: finest.map(|(_, order)| order),
            previous: finest.and_then(|(i, _)| series.order(i - 1, lead)),
            clearest: rows.iter().rev().find_map(|row| {
                let (error, rounding) = (row.clear(lead)?, row.outcome?.rounding.0);
                Some(Clearest { cells: row.cells, error, rounding })
            }),
            roughness: results().next_back().and_then(|outcome| outcome.roughness),
            time: results().next_back().map_or(0.0, |outcome| outcome.time),
            has_failed: results().count() < rows.len(),
            is_unstable: rows.iter().filter_map(|row| row.outcome).any(|o| o.is_unstable),
            is_hidden: rows.last().is_some_and(is_hidden),
            outruns_doubles: (rows.iter())
                .find(|row| could_widen && is_hidden(row) && is_in_doubles(row))
                .map(|row| row.cells),
            is_transient: !series.problem.flux.is_central()
                && pair.iter().filter_map(Row::result).any(lingers),
            time_order: match Vec::from_iter(
                rows.iter().filter_map(|row| Some((row.cells, row.result()?.time))),
            )[..]
            {
                [.., coarse, fine] if fine.1 > 0.0 => order_between(coarse, fine),
                _ => 0.0,
            },
            has_chosen_time: settings.viewing.study.at.is_some(),
            is_floor: series.problem.flux.is_central() && !series.problem.theory().is_proven
                || !series.problem.theory().is_modal,
            has_broken_pattern: series.problem.projection.finish == Finish::Correction
                && pair.iter().any(|row| !row.cells.is_multiple_of(series.problem.layout.period())),
        }
    }

    /// Whether the exact solution jumps among the measured cells.
    pub(super) fn has_jump(&self) -> bool {
        matches!(self.roughness, Some(Roughness::Jump { .. }))
    }

    pub(super) fn has_expansion_shock(&self) -> bool {
        matches!(self.roughness, Some(Roughness::ExpansionShock { .. }))
    }

    /// Whether the time goes to 0 with h.
    pub(super) fn is_shrinking(&self) -> bool {
        self.time_order > TOLERANCE
    }

    /// Whether the time grows without bound as h shrinks.
    pub(super) fn is_growing(&self) -> bool {
        self.time_order < -TOLERANCE
    }

    /// The order, up to the target: one above that is no better. Without an order it is −∞.
    pub(super) fn attained(&self) -> f64 {
        let order = self.order.filter(|_| !self.has_failed);
        order.map_or(f64::NEG_INFINITY, |order| order.min(self.target as f64))
    }

    pub(super) fn is_short(&self) -> bool {
        self.attained() < self.target as f64 - TOLERANCE
    }

    /// Whether the last two orders have both come close to 2p+1, or as close as a poor projection lets
    /// them. One good order among wild ones is luck.
    pub(super) fn is_steady(&self) -> bool {
        let is_near = |order: f64, margin: f64| {
            (self.target as f64 - margin..=self.best as f64 + margin).contains(&order)
        };
        self.order.is_some_and(|order| is_near(order, TOLERANCE))
            && self.previous.is_none_or(|order| is_near(order, 1.0))
    }

    /// Whether the order falls short, or looks good for a reason that will not last.
    pub(super) fn is_troubled(&self) -> bool {
        if self.problem.theory().is_unsettled() {
            return self.has_failed;
        }
        let is_above =
            !self.is_floor && self.order.is_some_and(|order| order > self.best as f64 + TOLERANCE);
        let is_erratic = is_above || self.is_transient && !self.is_steady();
        self.is_short()
            || self.is_shrinking()
            || self.outruns_doubles.is_some()
            || (self.has_chosen_time || self.has_broken_pattern) && is_erratic
    }

    /// The verdict on the same series, among those of a changed study. A compared projection that
    /// has become the study's own is no longer listed apart.
    pub(super) fn among<'a>(&self, changed: &'a [Self]) -> &'a Self {
        changed.iter().find(|other| other.compared == self.compared).unwrap_or(&changed[0])
    }
}
