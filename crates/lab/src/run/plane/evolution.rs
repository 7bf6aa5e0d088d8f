//! The solution in the plane at any time. The data is projected, and is then either taken apart into its
//! modes or stepped, as the problem's [`Method`](crate::model::Method) says.

use downwind_core::{Mesh, PlaneAnalysis, PlaneMeter, PlaneModes, PlaneProjector, Solution};

use crate::formula::Scalar;
use crate::model::{Finish, Method, Planar, Problem};
use crate::run::evolution::BLOW_UP;
use crate::run::state::State;
use crate::run::stepping::Stepping;
use crate::run::trajectory::{StepCursor, Trajectory};

enum Phase<T: Scalar> {
    /// With the number of rows of cells that are done.
    Projecting(PlaneProjector<T>, usize),
    /// With whether the non-physical modes have yet to be removed.
    Analysing(PlaneAnalysis<T>, bool),
    /// With the time at which the solution blows up, if it does.
    Modal(PlaneModes<T>, Option<T>),
    Stepping(Trajectory<T>),
}

pub(super) struct Evolution<T: Scalar> {
    pub(super) meter: PlaneMeter<T>,
    mesh: Mesh<T>,
    initial: Solution<T>,
    /// Empty only within `prepare`.
    phase: Option<Phase<T>>,
}

impl<T: Scalar> Evolution<T> {
    pub(super) fn new(problem: &Problem, planar: Planar, mesh: Mesh<T>) -> Self {
        let plane = planar.method(mesh.clone(), problem.degree, problem.flux.bias());
        let meter = PlaneMeter::new(
            &plane,
            problem.data.surface(mesh.domain()).expect("a problem in the plane has its data there"),
        );
        let projection = problem.start.projection(problem.flux);
        let projector = match problem.quadrature {
            _ if problem.start.finish == Finish::Correction => PlaneProjector::corrected(&meter),
            Some(points) => PlaneProjector::sampled(&meter, projection, points),
            None => PlaneProjector::new(&meter, projection),
        };
        Self { meter, mesh, initial: plane.zero(), phase: Some(Phase::Projecting(projector, 0)) }
    }

    /// The modes, if the method has them, once they are found.
    pub(super) fn modes(&self) -> Option<&PlaneModes<T>> {
        if let Some(Phase::Modal(modes, _)) = &self.phase { Some(modes) } else { None }
    }

    /// Does one slice of the work for the state at `time`, and gives that state once it is done.
    pub(super) fn advance_toward(
        &mut self,
        problem: &Problem,
        cursor: &mut StepCursor<T>,
        time: T,
    ) -> Option<State<T>> {
        match &mut self.phase {
            Some(Phase::Modal(..) | Phase::Stepping(_)) if time.is_zero() => {
                Some(State { time, solution: self.initial.clone(), blew_up: false })
            }
            Some(Phase::Stepping(trajectory)) => trajectory.advance_toward(cursor, time),
            Some(Phase::Modal(modes, stop)) => {
                let stop = stop.filter(|&stop| stop < time);
                let time = stop.unwrap_or(time);
                Some(State { time, solution: modes.at(time), blew_up: stop.is_some() })
            }
            _ => {
                self.phase = self.phase.take().map(|phase| self.prepare(problem, phase));
                None
            }
        }
    }

    /// One slice of what has to be done before any state can be given.
    fn prepare(&mut self, problem: &Problem, phase: Phase<T>) -> Phase<T> {
        let bound =
            BLOW_UP * problem.data.relief.as_ref().map_or(0.0, |it| it.range.1.max(-it.range.0));
        let analysis = |this: &Self| {
            PlaneAnalysis::new(
                this.meter.plane(),
                &this.initial,
                problem.order,
                T::from_f64(problem.dt),
            )
        };
        match phase {
            Phase::Projecting(projector, rows) if rows < problem.cells() => {
                projector.row(rows, &mut self.initial);
                Phase::Projecting(projector, rows + 1)
            }
            Phase::Projecting(..) if problem.method == Method::Fourier => {
                Phase::Analysing(analysis(self), problem.start.finish == Finish::PhysicalPart)
            }
            Phase::Projecting(..) => {
                let (order, dt) = Stepping::order_and_step(problem, &self.mesh);
                let stepping = Stepping::Plane(self.meter.plane().clone(), order);
                Phase::Stepping(Trajectory::new(
                    problem,
                    (stepping, dt),
                    self.initial.clone(),
                    bound,
                ))
            }
            Phase::Analysing(mut unfinished, removes_nonphysical) => {
                if unfinished.advance(&self.initial) {
                    return Phase::Analysing(unfinished, removes_nonphysical);
                }
                let modes = unfinished.finish(&self.initial);
                if removes_nonphysical {
                    self.initial = modes.physical(T::zero());
                    return Phase::Analysing(analysis(self), false);
                }
                let stop = modes.blow_up(bound);
                Phase::Modal(modes, stop)
            }
            ready => ready,
        }
    }
}
