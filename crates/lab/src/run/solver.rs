//! All of a run that depends on its scalar. What comes out is in doubles.

use downwind_core::Spectrum;

use super::evolution::Evolution;
use super::frame::{FrameMaker, PeriodMeter};
use super::history::Sampler;
use super::spectrum::SpectrumSearch;
use super::state::State;
use super::task::{Results, Task};
use super::trajectory::StepCursor;
use crate::formula::Scalar;

/// Hides the scalar of a run, which is `f64` or `DoubleDouble`.
pub(super) trait Solver {
    /// Does one slice of a task for the frame at `time`.
    fn work(&mut self, task: Task, time: f64, results: &mut Results);

    /// How far a task has come, from 0 to 1.
    fn progress(&self, task: Task, time: f64, results: &Results) -> f64;
}

struct SolverIn<T: Scalar> {
    evolution: Evolution<T>,
    present: FrameMaker<T>,
    initial: FrameMaker<T>,
    cursor: StepCursor<T>,
    period: PeriodMeter<T>,
    sampler: Sampler<T>,
    search: SpectrumSearch<T>,
}

pub(super) fn solver<T: Scalar>(evolution: Evolution<T>) -> Box<dyn Solver> {
    let (present, initial) = (FrameMaker::new(), FrameMaker::new());
    Box::new(SolverIn {
        evolution,
        present,
        initial,
        cursor: StepCursor::new(),
        period: PeriodMeter::new(),
        sampler: Sampler::new(),
        search: SpectrumSearch(None),
    })
}

impl<T: Scalar> Solver for SolverIn<T> {
    fn work(&mut self, task: Task, time: f64, results: &mut Results) {
        let evolution = &mut self.evolution;
        match task {
            // A frame does its own post-processing, once there is one.
            Task::Present | Task::Postprocess => {
                results.latest = self.present.work(evolution, time).or(results.latest.take());
            }
            Task::Solution => {
                let state = evolution.advance_toward(&mut self.cursor, T::from_f64(time));
                results.solution = state.map(|State { time, solution, blew_up }| State {
                    time: time.widened(),
                    solution: solution.map(T::widened),
                    blew_up,
                });
            }
            Task::Initial => results.initial = self.initial.work(evolution, 0.0),
            Task::Period => results.change_over_lap = self.period.work(evolution, time),
            Task::History => self.sampler.work(evolution, &mut results.history),
            Task::Spectrum => results.frequencies = self.search.work(evolution),
        }
    }

    fn progress(&self, task: Task, time: f64, results: &Results) -> f64 {
        match task {
            Task::Present => self.present.progress(&self.evolution.problem, time),
            Task::Solution | Task::Postprocess => 0.0,
            Task::Initial => self.initial.progress(&self.evolution.problem, 0.0),
            Task::Period => self.period.progress(&self.evolution.problem, time),
            Task::History => results.history.progress(),
            Task::Spectrum => self.search.0.as_ref().map_or(0.0, Spectrum::progress),
        }
    }
}
