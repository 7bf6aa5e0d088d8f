//! The solution in the plane at any time. The data is projected, and is then either taken apart into its
//! modes or stepped, as the problem's [`Method`](crate::model::Method) says.

use downwind_core::{
    DoubleDouble, Mesh, PlaneAnalysis, PlaneMeter, PlaneModes, PlaneProjector, Solution,
};

use crate::formula::Scalar;
use crate::model::{Finish, Method, Planar, Problem};
use crate::run::state::State;
use crate::run::stepping::Stepping;
use crate::run::trajectory::{StepCursor, Trajectory};
use crate::run::watch::BLOW_UP;

enum Phase<T: Scalar> {
    Projecting(PlaneProjector<T>),
    /// The same for the corrected start. It magnifies rounding, so it is worked out in 32 digits for any run.
    Correcting(PlaneProjector<DoubleDouble>, Solution<DoubleDouble>),
    Projected,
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
    /// The estimated error of the initial projection, over the square and in the worst cell, once that is done.
    pub(super) uncertainty: [f64; 2],
    /// Empty only within `prepare`.
    phase: Option<Phase<T>>,
}

fn meter_on<T: Scalar>(problem: &Problem, planar: Planar, mesh: &Mesh<T>) -> PlaneMeter<T> {
    let plane = planar.method(mesh.clone(), problem.degree, problem.flux.bias());
    let surface = problem.data.surface(mesh.domain());
    PlaneMeter::new(&plane, surface.expect("a problem in the plane has its data there"))
}

fn projector<T: Scalar>(problem: &Problem, meter: &PlaneMeter<T>) -> PlaneProjector<T> {
    let projection = problem.start.projection(problem.flux);
    match problem.quadrature {
        _ if problem.start.finish == Finish::Correction => PlaneProjector::corrected(meter),
        Some(points) => PlaneProjector::sampled(meter, projection, points),
        None => PlaneProjector::new(meter, projection),
    }
}

impl<T: Scalar> Evolution<T> {
    pub(super) fn new(problem: &Problem, planar: Planar, mesh: Mesh<T>) -> Self {
        let meter = meter_on(problem, planar, &mesh);
        let is_corrected = problem.start.finish == Finish::Correction;
        let phase = match is_corrected.then(|| problem.wide_mesh()).flatten() {
            Some(mesh) => {
                let wide = meter_on(problem, planar, &mesh);
                Phase::Correcting(projector(problem, &wide), wide.plane().zero())
            }
            None => Phase::Projecting(projector(problem, &meter)),
        };
        Self {
            initial: meter.plane().zero(),
            uncertainty: [0.0; 2],
            meter,
            mesh,
            phase: Some(phase),
        }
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
            Phase::Projecting(mut projector) => {
                if projector.advance(&mut self.initial) {
                    return Phase::Projecting(projector);
                }
                self.uncertainty = projector.uncertainty();
                Phase::Projected
            }
            Phase::Correcting(mut projector, mut wide) => {
                if projector.advance(&mut wide) {
                    return Phase::Correcting(projector, wide);
                }
                (self.initial, self.uncertainty) = (wide.map(T::number), projector.uncertainty());
                Phase::Projected
            }
            Phase::Projected if problem.method == Method::Fourier => {
                Phase::Analysing(analysis(self), problem.start.finish == Finish::PhysicalPart)
            }
            Phase::Projected => {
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
