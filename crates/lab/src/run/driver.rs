//! The one driver. It does a run's tasks for any equation in either scalar, as plain `async` loops.

use std::cell::RefCell;
use std::rc::Rc;

use downwind_core::{DoubleDouble, Mesh, Solution};

use super::evolution::Evolution;
use super::trajectory::Cursor;
use crate::formula::Scalar;
use crate::model::{
    Curves, Digits, Frame, Frequencies, Missing, Pace, Problem, Product, Request, Sample, Solver,
    State, Task,
};
use crate::slices::{Work, pause};

/// An [`Equation`](crate::model::Equation) on the mesh of one problem, in the scalar `T`.
pub(crate) trait Discretisation<T: Scalar>: 'static {
    fn mesh(&self) -> &Mesh<T>;

    /// Projects the initial condition, and gives the way from there to any later time.
    async fn evolution(&mut self) -> Evolution<T>;

    /// Measures all of a state's error.
    async fn frame(&self, state: &State<T>, pace: &Pace) -> Frame;

    /// Measures what the history needs for these `curves`, unless the exact solution has ended.
    async fn sample(&self, state: &State<T>, curves: Curves) -> Option<Sample>;

    /// The eigenvalues of its operator.
    async fn frequencies(&self, _pace: &Pace) -> Frequencies {
        Frequencies { roots: Err(Missing::NotFound), content: Vec::new() }
    }
}

/// Chooses the scalar of a run. Every equation's numerics are instantiated here, and nowhere else.
///
/// A run gets 16 digits if it has not asked for 32, or if there is no `wide` discretisation.
pub(crate) fn solver<Narrow: Discretisation<f64>, Wide: Discretisation<DoubleDouble>>(
    Request { problem, digits, given }: Request,
    narrow: impl FnOnce(&Rc<Problem>) -> Narrow,
    wide: impl FnOnce(&Rc<Problem>) -> Option<Wide>,
) -> (Digits, Work<Rc<dyn Solver>>) {
    match (digits == Digits::ThirtyTwo).then(|| wide(&problem)).flatten() {
        Some(wide) => (digits, Work::new(prepare(wide, problem, given))),
        None => (Digits::Sixteen, Work::new(prepare(narrow(&problem), problem, given))),
    }
}

async fn prepare<T: Scalar>(
    mut discretisation: impl Discretisation<T>,
    problem: Rc<Problem>,
    given: Option<Solution<DoubleDouble>>,
) -> Rc<dyn Solver> {
    let evolution = match given {
        Some(solution) => Evolution::Given(solution.map(T::number)),
        None => discretisation.evolution().await,
    };
    Rc::new(Driver { problem, discretisation, evolution, cursors: Default::default() })
}

struct Driver<T: Scalar, D> {
    problem: Rc<Problem>,
    discretisation: D,
    evolution: Evolution<T>,
    /// How far each task has stepped, so that it goes on from there the next time.
    cursors: [RefCell<Cursor<T>>; Task::COUNT],
}

impl<T: Scalar, D: Discretisation<T>> Solver for Driver<T, D> {
    fn perform(self: Rc<Self>, task: Task, curves: Curves, pace: Rc<Pace>) -> Work<Product> {
        Work::new(async move {
            if task == Task::Spectrum {
                return Product::Frequencies(self.discretisation.frequencies(&pace).await);
            }
            let state = self.reach(task, &pace, || T::from_f64(pace.wanted.get())).await;
            match task {
                Task::Solution => Product::Solution(state.map(T::widened)),
                Task::Period => Product::ChangeOverPeriod(self.change(task, &pace, &state).await),
                Task::History => {
                    Product::Sample(self.discretisation.sample(&state, curves).await, state.blew_up)
                }
                _ => Product::Frame(Box::new(self.frame(task, &pace, &state).await)),
            }
        })
    }
}

impl<T: Scalar, D: Discretisation<T>> Driver<T, D> {
    /// The state at a `time`, which is asked for anew after each slice.
    async fn reach(&self, task: Task, pace: &Pace, time: impl Fn() -> T) -> State<T> {
        let cursor = &self.cursors[task as usize];
        loop {
            let wanted = time();
            let state =
                self.evolution.advance_toward(cursor, wanted).await.filter(|_| wanted == time());
            pace.reached.set(cursor.borrow().time);
            match state {
                Some(state) => return state,
                None => pause().await,
            }
        }
    }

    /// A frame that is being measured is finished even if the wanted time moves on, so that pictures keep
    /// coming while a user scrubs.
    async fn frame(&self, task: Task, pace: &Pace, state: &State<T>) -> Frame {
        let asked = pace.wanted.get();
        pause().await;
        let mut frame = Frame { asked, ..self.discretisation.frame(state, pace).await };
        if matches!(self.evolution, Evolution::Jumps { .. }) && self.problem.has_period() {
            frame.change_over_period = self.change(task, pace, state).await;
        }
        frame
    }

    /// The change of the solution over the period that follows a state, unless it blows up by then.
    async fn change(&self, task: Task, pace: &Pace, before: &State<T>) -> Option<f64> {
        let mesh = self.discretisation.mesh();
        let time = before.time + mesh.domain().length() / T::from_f64(self.problem.speed());
        pause().await;
        let after = self.reach(task, pace, || time).await;
        (!after.blew_up).then(|| before.solution.change_to(&after.solution, mesh).to_f64())
    }
}
