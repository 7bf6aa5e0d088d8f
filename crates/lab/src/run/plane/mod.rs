//! A run in the plane. It gives the same frames and the same history as one on a line.

mod evolution;

use std::cell::RefCell;
use std::rc::Rc;

use downwind_core::{Depth, Extent, Mesh, Norm, PlaneError, Solution, Survey};
use evolution::Evolution;

use super::frame::{Frame, remainder};
use super::history::{History, Sample};
use super::postprocessing::{Postprocessing, Tools};
use super::solver::Solver;
use super::state::State;
use super::task::{Results, Task};
use super::trajectory::StepCursor;
use crate::formula::Scalar;
use crate::model::{Curves, Planar, Problem};

/// What a frame in the plane has in place of its cells' errors.
pub(crate) struct PlaneFrame {
    pub(crate) error: PlaneError,
    /// The estimated error that the integrals of rough data, or the corrected projection's interpolants, leave
    /// in the measures.
    pub(super) uncertainty: f64,
    /// The same for the solution in any one cell.
    pub(crate) uncertainty_in_cell: f64,
    /// The search for the L¹ norm and the maximum, which goes on only when they are asked for.
    extent: RefCell<Option<Extent>>,
}

impl PlaneFrame {
    /// The L¹ norm and the maximum, if they have been found. Each comes with how far it can be off, beyond
    /// what the other measures can.
    pub(super) fn extent(&self) -> Option<[[f64; 2]; 2]> {
        let [l1, [max, error]] = self.extent.borrow().as_ref()?.result(&self.error)?;
        Some([l1, [max, error + self.uncertainty_in_cell]])
    }

    /// Does one slice of the search for them.
    pub(super) fn search(&self) {
        self.extent
            .borrow_mut()
            .get_or_insert_with(|| Extent::new(&self.error))
            .advance(&self.error);
    }
}

/// The time and the depth that a survey is asked for.
type Aim = (f64, Depth);

/// Measures the error at a time, a slice at a time.
struct Surveyor<T> {
    cursor: StepCursor<T>,
    /// The survey that is under way.
    partial: Option<(Aim, State<T>, Survey<T>)>,
}

impl<T: Scalar> Surveyor<T> {
    fn new() -> Self {
        Self { cursor: StepCursor::new(), partial: None }
    }

    /// One slice of the work. A survey that has begun is finished first, so the result says what it was for.
    fn work(
        &mut self,
        problem: &Problem,
        evolution: &mut Evolution<T>,
        aim: Aim,
    ) -> Option<(Aim, State<T>, PlaneError)> {
        let Some((_, state, survey)) = &mut self.partial else {
            let state = evolution.advance_toward(problem, &mut self.cursor, T::from_f64(aim.0))?;
            let survey = evolution.meter.survey(state.time, aim.1);
            self.partial = Some((aim, state, survey));
            return None;
        };
        let cells_per_slice: usize = match aim.1 {
            // Each advance of the adaptive integration is a whole slice.
            Depth::Whole if problem.data.is_rough() => 1,
            Depth::Whole => 128,
            _ => 2048,
        };
        if (0..cells_per_slice.div_ceil(problem.cells()))
            .all(|_| survey.advance(&evolution.meter, &state.solution))
        {
            return None;
        }
        let (aim, state, survey) = self.partial.take()?;
        let error = survey.finish(&evolution.meter, &state.solution);
        Some((aim, state, error))
    }
}

struct PlaneSolver<T: Scalar> {
    problem: Rc<Problem>,
    evolution: Evolution<T>,
    present: Surveyor<T>,
    initial: Surveyor<T>,
    sampler: Surveyor<T>,
}

pub(super) fn solver<T: Scalar>(
    problem: &Rc<Problem>,
    planar: Planar,
    mesh: Mesh<T>,
) -> Box<dyn Solver> {
    Box::new(PlaneSolver {
        problem: Rc::clone(problem),
        evolution: Evolution::new(problem, planar, mesh),
        present: Surveyor::new(),
        initial: Surveyor::new(),
        sampler: Surveyor::new(),
    })
}

impl<T: Scalar> PlaneSolver<T> {
    fn frame(&self, ((asked, _), state, error): (Aim, State<T>, PlaneError)) -> Frame {
        let (problem, State { time, solution, blew_up }) = (&self.problem, state);
        let mut measures = error.measures(Norm::Mean);
        // The largest error is mostly in a corner, beyond the Gauss points.
        let ends =
            Vec::from_iter((0..problem.cells()).flat_map(|cell| [(cell, -1.0), (cell, 1.0)]));
        measures.max =
            error.values([&ends, &ends]).iter().fold(measures.max, |most, it| it.abs().max(most));
        let (start, own) = (self.evolution.uncertainty, error.uncertainty());
        // A stable scheme does not magnify the error of its start, and an unstable one magnifies all alike.
        let size = problem.data.relief.as_ref().map_or(0.0, |it| it.range.1.max(-it.range.0));
        let growth = if size > 0.0 { (measures.l2 / (2.0 * size)).max(1.0) } else { 1.0 };
        let [in_mean, uncertainty_in_cell] = [0, 1].map(|it| growth * start[it] + own[it]);
        let uncertainty = if problem.norm == Norm::Mean { in_mean } else { uncertainty_in_cell };
        let tools = Rc::new(Tools::new(problem, &problem.mesh));
        Frame {
            asked,
            state: State { time: time.to_f64(), solution: solution.rounded(), blew_up },
            remainder: remainder(&solution),
            has_exact: true,
            outgrowth: None,
            cells: Vec::new(),
            sonic_points: Vec::new(),
            troubled: Vec::new(),
            mass: self.evolution.meter.plane().mass(&solution).to_f64(),
            jumps: Vec::new(),
            gathered: if problem.norm == Norm::Mean {
                measures.clone()
            } else {
                error.measures(problem.norm)
            },
            measures,
            nonphysical: self.evolution.modes().map(|modes| modes.nonphysical_norm(time)),
            change_over_lap: None,
            postprocessing: Postprocessing::new(&tools, Solution::zero(0, 0), 0.0),
            plane: Some(PlaneFrame {
                extent: RefCell::default(),
                error,
                uncertainty,
                uncertainty_in_cell,
            }),
        }
    }

    fn sample(&mut self, history: &mut History) {
        let depth = match [Curves::L2, Curves::RADAU].map(|curve| history.curves.has(curve)) {
            [true, _] => Depth::Whole,
            [_, true] => Depth::Marks,
            _ => Depth::Corners,
        };
        let aim = (history.next_time(), depth);
        let done = self.sampler.work(&self.problem, &mut self.evolution, aim);
        if let Some((_, state, error)) = done.filter(|done| done.0 == aim) {
            let measures = error.measures(self.problem.norm);
            let [downwind, trace, radau, l2] =
                [measures.downwind, measures.trace, measures.radau, measures.l2]
                    .map(|it| it.max(0.0));
            let sample = Sample {
                time: state.time.to_f64(),
                downwind,
                trace,
                radau,
                l2,
                ..Sample::default()
            };
            history.push(sample, state.blew_up);
        }
    }
}

impl<T: Scalar> Solver for PlaneSolver<T> {
    fn work(&mut self, task: Task, time: f64, results: &mut Results) {
        let (problem, evolution) = (&*self.problem, &mut self.evolution);
        match task {
            Task::Present | Task::Postprocess => {
                let done = self.present.work(problem, evolution, (time, Depth::Whole));
                results.latest = done.map(|done| self.frame(done)).or(results.latest.take());
            }
            Task::Initial => {
                let done = self.initial.work(problem, evolution, (0.0, Depth::Whole));
                results.initial = done.map(|done| self.frame(done));
            }
            Task::History => self.sample(&mut results.history),
            Task::Solution | Task::Period | Task::Spectrum => {
                unreachable!("only views of a line ask for it")
            }
        }
    }

    fn progress(&self, task: Task, time: f64, results: &Results) -> f64 {
        let (method, Surveyor { cursor, partial }) = (self.problem.method, &self.present);
        match (task, partial) {
            (Task::History, _) => results.history.progress(),
            (Task::Present, _) if method.is_stepped() => {
                (cursor.step() as f64 / method.steps_to(time).max(1.0)).min(1.0)
            }
            (Task::Present, Some((.., survey))) => {
                survey.rows() as f64 / self.problem.cells() as f64
            }
            _ => 0.0,
        }
    }
}
