//! The solution at one time, with its error measured.

use downwind_core::{CellError, DoubleDouble, Measures, Norm, Real, Solution};

use super::evolution::Evolution;
use super::plane::PlaneFrame;
use super::postprocessing::Postprocessing;
use super::state::State;
use super::stepping::limiter;
use super::trajectory::StepCursor;
use crate::formula::Scalar;
use crate::model::{Errors, Outgrowth, Problem};

/// The solution at one time, and its error. It is in doubles: whatever would cancel in doubles was
/// worked out in the run's own scalar first.
pub(crate) struct Frame {
    /// The time that was asked for.
    pub(crate) asked: f64,
    pub(crate) state: State<f64>,
    /// In a run of 32 digits, what rounding the coefficients to doubles took off them.
    pub(super) remainder: Option<Solution<f64>>,
    /// Whether the exact solution is known. If not, what stands here as the error is the solution itself.
    pub(crate) has_exact: bool,
    /// The first step on the way here that was too long for the speed of the solution.
    pub(crate) outgrowth: Option<Outgrowth>,
    /// The error on each cell of a line. In the plane this and the three lists below are empty.
    pub(crate) cells: Vec<CellError>,
    pub(crate) plane: Option<PlaneFrame>,
    /// Where the exact solution has a speed of 0, and the cells that the limiter has cut.
    pub(crate) sonic_points: Vec<f64>,
    pub(crate) troubled: Vec<usize>,
    /// The mean of U.
    pub(crate) mass: f64,
    /// [[U_j]]. Ends that are not joined each have the jump to the exact solution.
    pub(crate) jumps: Vec<f64>,
    /// The true mean sizes and norms, which the pictures and the sentences go by.
    pub(crate) measures: Measures,
    /// The same as the problem's `norm` and `sample` have them, which is how they are reported.
    pub(crate) gathered: Measures,
    /// The L² norm of the non-physical part, if the method has modes.
    pub(crate) nonphysical: Option<f64>,
    /// The change of U over the next lap, if the method has modes.
    pub(crate) change_over_lap: Option<f64>,
    pub(super) postprocessing: Postprocessing,
}

impl Frame {
    pub(crate) fn errors(&self) -> Errors<'_> {
        Errors {
            has_exact: self.has_exact,
            is_plane: self.plane.is_some(),
            measures: &self.gathered,
            postprocessed: self,
            nonphysical: self.nonphysical,
            change_over_lap: self.change_over_lap,
        }
    }

    /// The coefficient c_k of cell j, with all the digits of the run.
    pub(crate) fn coefficient(&self, j: usize, k: usize) -> DoubleDouble {
        let remainder = self.remainder.as_ref().map_or(0.0, |remainder| remainder.cell(j)[k]);
        DoubleDouble::from_f64(self.state.solution.cell(j)[k]) + DoubleDouble::from_f64(remainder)
    }

    /// The solution, with all the digits of the run.
    pub(crate) fn wide_solution(&self) -> Solution<DoubleDouble> {
        let mut wide = self.state.solution.map(DoubleDouble::from_f64);
        for j in 0..wide.cells() {
            wide.cell_mut(j).iter_mut().enumerate().for_each(|(k, c)| *c = self.coefficient(j, k));
        }
        wide
    }

    /// The largest jump of U between two cells.
    pub(crate) fn largest_jump(&self) -> f64 {
        self.jumps.iter().fold(0.0, |most, jump| jump.abs().max(most))
    }
}

/// What rounding a solution to doubles takes off its coefficients, if they have more digits.
pub(super) fn remainder<T: Scalar>(solution: &Solution<T>) -> Option<Solution<f64>> {
    (T::EPSILON < f64::EPSILON).then(|| solution.map(|c| (c - T::from_f64(c.to_f64())).to_f64()))
}

/// Makes frames, a slice at a time.
pub(super) struct FrameMaker<T> {
    cursor: StepCursor<T>,
    partial: Option<PartialFrame<T>>,
}

/// A frame that is still being measured.
struct PartialFrame<T> {
    asked: f64,
    state: State<T>,
    cells: Vec<CellError>,
    /// The state one period later, if the method can jump there. It takes as long to find as `state` did.
    later: Option<State<T>>,
}

impl<T: Scalar> FrameMaker<T> {
    pub(super) fn new() -> Self {
        Self { cursor: StepCursor::new(), partial: None }
    }

    /// One slice of the work for the frame at `time`. A frame that is being measured is finished
    /// first, so that pictures keep coming while a user scrubs.
    pub(super) fn work(&mut self, evolution: &mut Evolution<T>, time: f64) -> Option<Frame> {
        let Some(PartialFrame { state, cells, later, .. }) = &mut self.partial else {
            let state = evolution.advance_toward(&mut self.cursor, T::from_f64(time));
            self.partial = state.map(|state| PartialFrame {
                asked: time,
                state,
                cells: Vec::new(),
                later: None,
            });
            return None;
        };
        if cells.len() < evolution.problem.cells() {
            let error = evolution.error(state);
            cells.extend(evolution.cell_slice(cells.len()).map(|j| error.cell(j)));
            return None;
        }
        if evolution.fourier().is_some() && evolution.problem.has_period() && later.is_none() {
            *later = lap_after(evolution, &mut self.cursor, state);
            return None;
        }
        let PartialFrame { asked, state, cells, later } = self.partial.take()?;
        let period = later.map(|later| change(evolution, &state, &later));
        let State { time, ref solution, blew_up } = state;
        let (problem, exact) = (&evolution.problem, evolution.truth.at(time));
        let (window, measured) =
            (evolution.mesh.part(problem.measured.clone()), &cells[problem.measured.clone()]);
        let measures = Measures::of(&window, measured);
        let mut jumps = Vec::from_iter((0..cells.len()).map(|j| solution.jump(j).to_f64()));
        if !problem.data.is_periodic {
            jumps[0] = cells[0].at(-1.0);
            jumps.push(-cells[cells.len() - 1].at(1.0));
        }
        let limiter = limiter(problem, &evolution.mesh).filter(|_| problem.degree > 0);
        let troubled = limiter
            .iter()
            .flat_map(|limiter| (0..cells.len()).filter(|&j| limiter.has_limited(solution, j)));
        let is_plain = problem.norm == Norm::Mean && problem.sample.is_none();
        Some(Frame {
            asked,
            state: State { time: time.to_f64(), solution: solution.rounded(), blew_up },
            remainder: remainder(solution),
            plane: None,
            mass: solution.mass(&evolution.mesh).to_f64(),
            jumps,
            has_exact: exact.is_known,
            outgrowth: self.cursor.outgrowth,
            sonic_points: exact.sonic_points(&problem.mesh),
            troubled: troubled.collect(),
            gathered: match is_plain {
                true => measures.clone(),
                false => Measures::gathered(&window, measured, problem.norm),
            },
            measures,
            nonphysical: evolution
                .fourier()
                .filter(|_| problem.window.is_none())
                .map(|f| f.modes.nonphysical_norm(time)),
            change_over_lap: period.filter(|change| change.is_finite()),
            cells,
            postprocessing: evolution.postprocessing(state),
        })
    }

    /// How much of the frame at `time` is done, from 0 to 1: of its steps, or else of its cells.
    pub(super) fn progress(&self, problem: &Problem, time: f64) -> f64 {
        match &self.partial {
            _ if problem.method.is_stepped() => {
                (self.cursor.step() as f64 / problem.method.steps_to(time).max(1.0)).min(1.0)
            }
            Some(PartialFrame { cells, .. }) => cells.len() as f64 / problem.cells() as f64,
            None => 0.0,
        }
    }
}

/// Measures the change of the solution over one period, on a mesh that has to be stepped.
pub(super) struct PeriodMeter<T> {
    cursor: StepCursor<T>,
    before: Option<State<T>>,
}

impl<T: Scalar> PeriodMeter<T> {
    pub(super) fn new() -> Self {
        Self { cursor: StepCursor::new(), before: None }
    }

    /// How many of the steps of the period after `time` are done, from 0 to 1.
    pub(super) fn progress(&self, problem: &Problem, time: f64) -> f64 {
        let [before, lap] = [time, problem.lap()].map(|time| problem.method.steps_to(time));
        ((self.cursor.step() as f64 - before) / lap).clamp(0.0, 1.0)
    }

    /// One slice of the work. The result is NaN if the solution blows up.
    pub(super) fn work(&mut self, evolution: &mut Evolution<T>, time: f64) -> Option<f64> {
        let Some(before) = &self.before else {
            self.before = evolution.advance_toward(&mut self.cursor, T::from_f64(time));
            return None;
        };
        lap_after(evolution, &mut self.cursor, before)
            .map(|after| change(evolution, before, &after))
    }
}

/// One slice of the way to a period after `before`, and the state once it is there.
fn lap_after<T: Scalar>(
    evolution: &mut Evolution<T>,
    cursor: &mut StepCursor<T>,
    before: &State<T>,
) -> Option<State<T>> {
    evolution
        .advance_toward(cursor, before.time + evolution.mesh.domain().length() / evolution.speed())
}

fn change<T: Scalar>(evolution: &Evolution<T>, before: &State<T>, after: &State<T>) -> f64 {
    if after.blew_up {
        f64::NAN
    } else {
        before.solution.change_to(&after.solution, &evolution.mesh).to_f64()
    }
}
