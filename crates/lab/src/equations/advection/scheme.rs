//! Advection on one mesh, in one scalar.

use std::rc::Rc;

use downwind_core::{
    Analysis, CellError, ExactSolution, Mesh, Meter, Modes, Profile, RungeKutta, Solution, Stepper,
    Timing,
};

use super::fault::{BoundaryFault, Misjoined};
use super::spectrum;
use crate::equations::line::{Line, slopes_of_cells};
use crate::formula::Scalar;
use crate::model::{
    BLOW_UP, CellErrors, Curves, Finish, Frame, Frequencies, Pace, Problem, Sample, State,
    jump_positions,
};
use crate::run::{Discretisation, Evolution, Stepping, is_within, method_and_step, relative_cost};
use crate::slices::{Lazy, pause};

const WAVES_PER_SLICE: usize = 32;

pub(super) struct Scheme<T> {
    line: Rc<Line<T>>,
    fault: BoundaryFault,
    /// On a uniform mesh, the solution's modes and u₀ at the downwind points.
    fourier: Option<(Rc<Modes<T>>, Vec<T>)>,
    /// The slope u₀′ with its meter, if that slope is bounded.
    slope: Rc<Lazy<Option<Slope<T>>>>,
}

type Slope<T> = (Profile<T>, Meter<T>);

impl<T: Scalar> Scheme<T> {
    pub(super) fn new(
        problem: &Rc<Problem>,
        (mesh, profile): (Mesh<T>, Rc<Profile<T>>),
        fault: BoundaryFault,
    ) -> Self {
        let (own, domain) = (Rc::clone(problem), mesh.domain());
        let slope = async move {
            Some((own.initial.slope(domain)?, Meter::for_slopes(own.degree, own.flux)))
        };
        let line = Rc::new(Line::new(problem, mesh, profile, problem.initial.cost));
        Self { line, fault, fourier: None, slope: Rc::new(Lazy::new(slope)) }
    }

    fn velocity(&self) -> T {
        T::from_f64(self.line.problem.equation.velocity())
    }

    /// The size at which the solution has blown up.
    fn bound(&self) -> f64 {
        BLOW_UP * self.line.profile.amplitude()
    }

    fn stepping(&self, initial: &Solution<T>) -> Stepping<T> {
        let (Line { problem, mesh, .. }, bound) = (&*self.line, self.bound());
        let (method, dt) = method_and_step(problem, mesh, self.fault == BoundaryFault::Joined);
        if self.fault == BoundaryFault::Joined {
            let stepper = Stepper::new(mesh, problem.degree, self.velocity(), method.order())
                .with_scheme(problem.flux, method);
            return Stepping::by_kernel(dt, move |solution, dt, count| {
                T::steps_1d(&stepper, solution, dt, count, bound)
            });
        }
        let operator =
            Misjoined::new(mesh, problem.degree, self.velocity(), problem.flux, self.fault);
        let method = RungeKutta::new(method, initial);
        Stepping::by_stages(dt, method, operator, move |_, solution, _, _| {
            is_within(solution, bound)
        })
    }

    async fn modes(&self, solution: &Solution<T>) -> Modes<T> {
        let Line { problem, mesh, .. } = &*self.line;
        let (method, dt) = (problem.stepper.method, T::from_f64(problem.stepper.dt));
        let timing = Timing { method, dt, crossing: mesh.mean_width() / self.velocity().abs() };
        let mut analysis = Analysis::new(solution, timing, problem.flux);
        while (0..WAVES_PER_SLICE / relative_cost::<T>()).all(|_| analysis.advance()) {
            pause().await;
        }
        analysis.finish()
    }

    fn exact_jumps(&self, state: &State<T>) -> Vec<f64> {
        let distance = (self.velocity() * state.time).to_f64();
        jump_positions(&self.line.problem.initial.profile, true)
            .iter()
            .map(|x| x + distance)
            .collect()
    }

    /// The errors of the slope. The exact slope is that of u₀, moved with the wave.
    fn slopes(
        &self,
        state: &State<T>,
        cells: Rc<[CellError]>,
    ) -> impl Future<Output = Option<Vec<CellError>>> + use<T> {
        let (line, slope, solution) =
            (Rc::clone(&self.line), Rc::clone(&self.slope), state.solution.clone());
        let (time, distance) = (state.time.to_f64(), self.velocity() * state.time);
        let jumps = self.exact_jumps(state);
        async move {
            // A window may be clear of the jumps that leave u₀ with no slope.
            if line.problem.sampling.window.is_some() {
                return slopes_of_cells(&line, &cells, jumps, time).await;
            }
            let ((profile, meter), of_solution) =
                (slope.get().as_ref()?, solution.slope(&line.mesh));
            let (error, mut slopes) =
                (meter.error(&line.mesh, &of_solution, profile.shifted(distance)), Vec::new());
            line.each_cell(0..cells.len(), |j| slopes.push(error.cell(j))).await;
            Some(slopes)
        }
    }
}

impl<T: Scalar> Discretisation<T> for Scheme<T> {
    fn mesh(&self) -> &Mesh<T> {
        &self.line.mesh
    }

    async fn evolution(&mut self) -> Evolution<T> {
        let (Line { problem, mesh, profile, .. }, mut initial) =
            (&*self.line, self.line.project().await);
        if problem.method().is_stepped() {
            let stepping = self.stepping(&initial);
            return Evolution::stepped(initial, stepping, problem.method());
        }
        if problem.projection.finish == Finish::PhysicalPart {
            initial = self.modes(&initial).await.physical(T::zero());
        }
        let modes = Rc::new(self.modes(&initial).await);
        let (u0, end) = (profile.shifted(T::zero()), problem.flux.downwind_end());
        self.fourier =
            Some((Rc::clone(&modes), mesh.cells().iter().map(|cell| u0.at(cell, end)).collect()));
        let blow_up = modes.blow_up(self.bound());
        Evolution::Jumps { initial, blow_up, at: Box::new(move |time| modes.at(time)) }
    }

    async fn frame(&self, state: &State<T>, pace: &Pace) -> Frame {
        let line = &self.line;
        let cells = line
            .cell_errors(state, line.profile.shifted(self.velocity() * state.time), None, pace)
            .await;
        let errors = line.postprocessed(state, Rc::clone(&cells), self.slopes(state, cells));
        let errors = CellErrors { exact_jumps: self.exact_jumps(state), ..errors };
        let fourier = self.fourier.as_ref().filter(|_| line.problem.sampling.window.is_none());
        Frame {
            nonphysical: fourier.map(|(modes, _)| modes.nonphysical_norm(state.time)),
            ..line.frame(state, errors)
        }
    }

    async fn sample(&self, state: &State<T>, curves: Curves) -> Option<Sample> {
        let fourier = self.fourier.as_ref().filter(|_| curves.has(Curves::ERROR_PARTS));
        let parts = fourier.map(|(modes, u0)| modes.downwind_parts(u0, state.time));
        let exact = self.line.profile.shifted(self.velocity() * state.time);
        Some(self.line.sample(state, exact, None, curves, parts).await)
    }

    async fn frequencies(&self, pace: &Pace) -> Frequencies {
        match &self.fourier {
            Some((modes, u0)) => spectrum::of_modes(modes, u0),
            None => spectrum::searched(&self.line, pace).await,
        }
    }
}
