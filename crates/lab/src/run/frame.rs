//! The solution at one time, with its error measured.

use downwind_core::{CellError, DoubleDouble, Measures, Real, Solution};

use super::source::{Source, State};
use super::trajectory::Walker;
use crate::measure::Measure;
use crate::settings::Problem;

/// All in doubles: what would cancel in them is worked out before.
pub(crate) struct Frame {
    /// The time that was asked for.
    pub(crate) asked: f64,
    pub(crate) state: State<f64>,
    /// In a run of 32 digits, what rounding the coefficients to doubles took off them.
    remainder: Option<Solution<f64>>,
    pub(crate) cells: Vec<CellError>,
    /// The mean of U.
    pub(crate) mass: f64,
    /// [[U_j]].
    pub(crate) jumps: Vec<f64>,
    pub(crate) measures: Measures,
    /// The L² norm of the non-physical part, on a uniform mesh.
    pub(crate) nonphysical: Option<f64>,
    /// The change over the next period, on a uniform mesh, where it takes no stepping.
    pub(crate) period: Option<f64>,
}

impl Frame {
    pub(crate) fn value(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Nonphysical => self.nonphysical,
            Measure::Period => self.period,
            _ => measure.of(&self.measures),
        }
    }

    /// The coefficient c_k of cell j, with all the digits of the run.
    pub(crate) fn coefficient(&self, j: usize, k: usize) -> DoubleDouble {
        let remainder = self.remainder.as_ref().map_or(0.0, |remainder| remainder.cell(j)[k]);
        DoubleDouble::from_f64(self.state.solution.cell(j)[k]) + DoubleDouble::from_f64(remainder)
    }

    /// The largest jump of U between two cells.
    pub(crate) fn largest_jump(&self) -> f64 {
        self.jumps.iter().fold(0.0, |most, jump| jump.abs().max(most))
    }
}

fn remainder<T: Real>(solution: &Solution<T>) -> Solution<f64> {
    let mut remainder = Solution::zero(solution.degree(), solution.cells());
    for j in 0..solution.cells() {
        for (rest, &c) in remainder.cell_mut(j).iter_mut().zip(solution.cell(j)) {
            *rest = (c - T::from_f64(c.to_f64())).to_f64();
        }
    }
    remainder
}

/// Makes frames, a slice at a time.
pub(super) struct Camera<T> {
    walker: Walker<T>,
    exposed: Option<Exposure<T>>,
}

/// A frame that is still being measured.
struct Exposure<T> {
    asked: f64,
    state: State<T>,
    cells: Vec<CellError>,
    /// On a uniform mesh, the state one period later. It takes as long to find as `state` did.
    later: Option<State<T>>,
}

impl<T: Real> Camera<T> {
    pub(super) fn new() -> Self {
        Self { walker: Walker::new(), exposed: None }
    }

    /// One slice of the work for the frame at `time`. A frame that is being measured is finished
    /// first, so that pictures keep coming while a user scrubs.
    pub(super) fn work(&mut self, source: &mut Source<T>, time: f64) -> Option<Frame> {
        let Some(Exposure { state, cells, later, .. }) = &mut self.exposed else {
            let state = source.approach(&mut self.walker, T::from_f64(time));
            self.exposed =
                state.map(|state| Exposure { asked: time, state, cells: Vec::new(), later: None });
            return None;
        };
        if cells.len() < source.problem.cells() {
            let error = source.error(state);
            cells.extend(source.cell_slice(cells.len()).map(|j| error.cell(j)));
            return None;
        }
        if source.problem.is_uniform && later.is_none() {
            *later = lap_after(source, &mut self.walker, state);
            return None;
        }
        let Exposure { asked, state, cells, later } = self.exposed.take()?;
        let period = later.map(|later| change(source, &state, &later));
        let State { time, solution, blew_up } = state;
        Some(Frame {
            asked,
            state: State { time: time.to_f64(), solution: solution.rounded(), blew_up },
            remainder: (T::EPSILON < f64::EPSILON).then(|| remainder(&solution)),
            mass: solution.mass(&source.mesh).to_f64(),
            jumps: (0..cells.len()).map(|j| solution.jump(j).to_f64()).collect(),
            measures: Measures::of(&source.mesh, &cells),
            nonphysical: source.fourier().map(|f| f.modes.nonphysical_norm(time)),
            period: period.filter(|change| change.is_finite()),
            cells,
        })
    }

    /// How much of the frame at `time` is done, from 0 to 1: of its steps, or else of its cells.
    pub(super) fn progress(&self, problem: &Problem, time: f64) -> f64 {
        match &self.exposed {
            _ if !problem.is_uniform => {
                (self.walker.step() as f64 / (time / problem.steps().1).max(1.0)).min(1.0)
            }
            Some(Exposure { cells, .. }) => cells.len() as f64 / problem.cells() as f64,
            None => 0.0,
        }
    }
}

/// Measures the change of the solution over one period, on a mesh that has to be stepped.
pub(super) struct Lap<T> {
    walker: Walker<T>,
    before: Option<State<T>>,
}

impl<T: Real> Lap<T> {
    pub(super) fn new() -> Self {
        Self { walker: Walker::new(), before: None }
    }

    /// How many of the steps of the period after `time` are done, from 0 to 1.
    pub(super) fn progress(&self, problem: &Problem, time: f64) -> f64 {
        ((self.walker.step() as f64 * problem.steps().1 - time) / problem.lap()).clamp(0.0, 1.0)
    }

    /// One slice of the work. The result is NaN if the solution blows up.
    pub(super) fn work(&mut self, source: &mut Source<T>, time: f64) -> Option<f64> {
        let Some(before) = &self.before else {
            self.before = source.approach(&mut self.walker, T::from_f64(time));
            return None;
        };
        lap_after(source, &mut self.walker, before).map(|after| change(source, before, &after))
    }
}

/// One slice of the way to a period after `before`, and the state once it is there.
fn lap_after<T: Real>(
    source: &mut Source<T>,
    walker: &mut Walker<T>,
    before: &State<T>,
) -> Option<State<T>> {
    source.approach(walker, before.time + source.mesh.domain().length() / source.speed())
}

fn change<T: Real>(source: &Source<T>, before: &State<T>, after: &State<T>) -> f64 {
    if after.blew_up {
        f64::NAN
    } else {
        before.solution.change_to(&after.solution, &source.mesh).to_f64()
    }
}
