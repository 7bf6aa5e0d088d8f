//! Advection in 2D on one mesh, in one scalar.

use std::rc::Rc;

use downwind_core::{
    Depth, DoubleDouble, Extent, Mesh, Norm, Plane, PlaneAnalysis, PlaneError, PlaneMeter,
    PlaneModes, PlaneProjector, Solution,
};

use super::initial::InitialSurface;
use crate::formula::Scalar;
use crate::model::{
    BLOW_UP, Curves, ErrorField, ErrorMap, Finish, Frame, Pace, Problem, Sample, State,
};
use crate::run::{Discretisation, Evolution, Stepping, method_and_step};
use crate::slices::{Lazy, pause};

pub(super) struct Scheme<T> {
    problem: Rc<Problem>,
    initial: Rc<InitialSurface>,
    meter: PlaneMeter<T>,
    /// The operator in 32 digits. The corrected projection magnifies rounding, so any run works it out in those.
    wide: Option<Plane<DoubleDouble>>,
    modes: Option<Rc<PlaneModes<T>>>,
    /// The estimated error of the initial projection: over the square, and in the worst cell.
    uncertainty: [f64; 2],
}

/// U at t = 0, with its estimated error.
async fn project<T: Scalar>(problem: &Problem, meter: &PlaneMeter<T>) -> (Solution<T>, [f64; 2]) {
    let projection = problem.projection.for_flux(problem.flux);
    let mut projector = match problem.quadrature {
        _ if problem.projection.finish == Finish::Correction => PlaneProjector::corrected(meter),
        Some(points) => PlaneProjector::sampled(meter, projection, points),
        None => PlaneProjector::new(meter, projection),
    };
    let mut solution = meter.plane().zero();
    while projector.advance(&mut solution) {
        pause().await;
    }
    (solution, projector.uncertainty())
}

fn meter<T: Scalar>(plane: &Plane<T>, initial: &InitialSurface) -> PlaneMeter<T> {
    PlaneMeter::new(plane, initial.on(plane.mesh().domain()))
}

impl<T: Scalar> Scheme<T> {
    pub(super) fn new(
        problem: &Rc<Problem>,
        plane: Plane<T>,
        wide: Option<Plane<DoubleDouble>>,
        initial: &Rc<InitialSurface>,
    ) -> Self {
        let (meter, problem, initial) =
            (meter(&plane, initial), Rc::clone(problem), Rc::clone(initial));
        Self { problem, initial, meter, wide, modes: None, uncertainty: [0.0; 2] }
    }

    async fn modes(&self, solution: &Solution<T>) -> PlaneModes<T> {
        let stepper = self.problem.stepper;
        let mut analysis = PlaneAnalysis::new(
            self.meter.plane(),
            solution,
            stepper.method,
            T::from_f64(stepper.dt),
        );
        while analysis.advance(solution) {
            pause().await;
        }
        analysis.finish(solution)
    }

    /// The error of a state, to this `depth`.
    async fn survey(&self, state: &State<T>, depth: Depth, pace: &Pace) -> PlaneError {
        let cells_per_slice: usize = match depth {
            // Each advance of the adaptive integration is a whole slice.
            Depth::Whole if self.initial.is_rough => 1,
            Depth::Whole => 128,
            _ => 2048,
        };
        let (side, mut survey) = (self.problem.cells(), self.meter.survey(state.time, depth));
        pause().await;
        while (0..cells_per_slice.div_ceil(side))
            .all(|_| survey.advance(&self.meter, &state.solution))
        {
            pace.share.set(survey.rows() as f64 / side as f64);
            pause().await;
        }
        survey.finish(&self.meter, &state.solution)
    }
}

impl<T: Scalar> Discretisation<T> for Scheme<T> {
    fn mesh(&self) -> &Mesh<T> {
        self.meter.plane().mesh()
    }

    async fn evolution(&mut self) -> Evolution<T> {
        let (problem, bound) = (&*self.problem, BLOW_UP * self.initial.amplitude());
        let (mut initial, uncertainty) = match &self.wide {
            Some(wide) if problem.projection.finish == Finish::Correction => {
                let (solution, uncertainty) = project(problem, &meter(wide, &self.initial)).await;
                (solution.map(T::number), uncertainty)
            }
            _ => project(problem, &self.meter).await,
        };
        self.uncertainty = uncertainty;
        if problem.method().is_stepped() {
            let ((method, dt), plane) =
                (method_and_step(problem, self.mesh(), true), self.meter.plane().clone());
            let stepping = Stepping::by_kernel(dt, move |solution, dt, count| {
                T::steps_2d(&plane, solution, method, dt, count, bound)
            });
            // A call of the kernel costs about as much as a step or two, to lay the solution out.
            return Evolution::stepped(
                initial,
                Stepping { least_steps: 4, ..stepping },
                problem.method(),
            );
        }
        if problem.projection.finish == Finish::PhysicalPart {
            initial = self.modes(&initial).await.physical(T::zero());
        }
        let modes = Rc::new(self.modes(&initial).await);
        self.modes = Some(Rc::clone(&modes));
        Evolution::Jumps {
            initial,
            blow_up: modes.blow_up(bound),
            at: Box::new(move |time| modes.at(time)),
        }
    }

    async fn frame(&self, state: &State<T>, pace: &Pace) -> Frame {
        let (norm, plane) = (self.problem.sampling.norm, self.meter.plane());
        let values = Rc::new(self.survey(state, Depth::Whole, pace).await);
        let mut measures = values.measures(Norm::Mean);
        // The largest error is mostly in a corner, beyond the Gauss points.
        let ends =
            Vec::from_iter((0..self.problem.cells()).flat_map(|cell| [(cell, -1.0), (cell, 1.0)]));
        measures.max =
            values.values([&ends, &ends]).iter().fold(measures.max, |most, it| it.abs().max(most));
        let gathered = if norm == Norm::Mean { measures.clone() } else { values.measures(norm) };

        // A stable scheme does not magnify the error of its initial projection, and an unstable one magnifies all alike.
        let size = self.initial.amplitude();
        let growth = if size > 0.0 { (measures.l2 / (2.0 * size)).max(1.0) } else { 1.0 };
        let [in_mean, in_cell] =
            [0, 1].map(|it| growth * self.uncertainty[it] + values.uncertainty()[it]);
        let map = ErrorMap {
            values: Rc::clone(&values),
            fluxes: plane.fluxes(),
            uncertainty_in_cell: in_cell,
        };
        let sizes = [
            plane.mass(&state.solution).to_f64(),
            plane.norm(&state.solution),
            plane.energy(&state.solution),
        ];
        Frame {
            extent: Lazy::new(extent(values, in_cell)),
            uncertainty: if norm == Norm::Mean { in_mean } else { in_cell },
            nonphysical: self.modes.as_ref().map(|modes| modes.nonphysical_norm(state.time)),
            ..Frame::new(state, sizes, ErrorField::Map(map), [measures, gathered])
        }
    }

    async fn sample(&self, state: &State<T>, curves: Curves) -> Option<Sample> {
        let depth = match [Curves::L2, Curves::RADAU].map(|curve| curves.has(curve)) {
            [true, _] => Depth::Whole,
            [_, true] => Depth::RadauPoints,
            _ => Depth::Corners,
        };
        let measures =
            self.survey(state, depth, &Pace::default()).await.measures(self.problem.sampling.norm);
        let [downwind, trace, radau, l2] =
            [measures.downwind, measures.trace, measures.radau, measures.l2].map(|it| it.max(0.0));
        let energy = if curves.has(Curves::ENERGY) {
            self.meter.plane().energy(&state.solution)
        } else {
            0.0
        };
        Some(Sample {
            time: state.time.to_f64(),
            downwind,
            trace,
            radau,
            l2,
            energy,
            ..Sample::default()
        })
    }
}

/// The L¹ norm and the maximum of an error whose values in a cell may be off by this `uncertainty`.
async fn extent(error: Rc<PlaneError>, uncertainty: f64) -> [[f64; 2]; 2] {
    let mut search = Extent::new(&error);
    loop {
        search.advance(&error);
        if let Some([l1, [max, accuracy]]) = search.result(&error) {
            return [l1, [max, accuracy + uncertainty]];
        }
        pause().await;
    }
}
