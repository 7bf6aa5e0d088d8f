//! A conservation law on one mesh, in one scalar.

use std::rc::Rc;

use downwind_core::{Conservation, Limiter, Mesh, Operator, Riemann, RungeKutta, Solution};

use super::exact::ExactSolution;
use super::pde::Pde;
use super::watch::{self, Watch};
use crate::equations::line::{Line, slopes_of_cells};
use crate::formula::Scalar;
use crate::model::{CellErrors, Curves, Frame, Pace, Sample, State};
use crate::run::{Discretisation, Evolution, Stepping, method_and_step};
use crate::slices::Lazy;

pub(in crate::equations) struct Scheme<T> {
    pub(in crate::equations) line: Rc<Line<T>>,
    pub(super) pde: Rc<Pde>,
    pub(in crate::equations) exact: Rc<ExactSolution<T>>,
    pub(super) riemann: Riemann,
    pub(super) limiter: Option<Limiter<T>>,
    /// The cells of the initial projection that the limiter has changed.
    pub(super) first_troubled: Vec<usize>,
}

impl<T: Scalar> Scheme<T> {
    pub(in crate::equations) fn operator(&self) -> Conservation<T> {
        let (Line { problem, mesh, .. }, formulas) = (&*self.line, Rc::clone(&self.pde.formulas));
        let (low, high) = problem.initial.profile.range();
        // A flux that is at most quadratic in u turns once at most, however far apart two values are.
        let range = match formulas.flux.degree_in('u') {
            Some(..=2) => 1e200,
            _ if high > low => high - low,
            _ => high.abs().max(1.0),
        };
        let mut operator = Conservation::new(formulas, mesh, problem.degree, range, problem.volume)
            .with_flux(self.riemann, problem.convective);
        if !problem.initial.is_periodic {
            let exact = Rc::clone(&self.exact);
            operator = operator.with_inflow(move |x, time| exact.value(x, time));
        }
        self.limiter.clone().into_iter().fold(operator, Conservation::with_limiter)
    }

    /// A face on which U still has a large jump that the wave runs away from on both sides. The exact solution
    /// has long since spread such a jump into a fan.
    fn expansion_shock(&self, state: &State<T>) -> Option<f64> {
        let (problem, speed) = (&*self.line.problem, &self.pde.formulas.speed);
        let (low, high) = problem.initial.profile.range();
        let is_expansion = |j: &usize| {
            let (x, before) =
                (problem.mesh.cells()[*j].left, (j + problem.cells() - 1) % problem.cells());
            let [l, r] = [(before, T::one()), (*j, -T::one())]
                .map(|(j, xi)| state.solution.at(j, xi).to_f64());
            speed.at_both(x, l) < 0.0
                && 0.0 < speed.at_both(x, r)
                && (r - l).abs() > (high - low) / 2.0
        };
        let is_late = state.time.to_f64() > 2.0 * problem.crossing()
            && speed.depends_on('u')
            && self.pde.formulas.viscosity == 0.0;
        let mut faces =
            usize::from(!problem.initial.is_periodic)..if is_late { problem.cells() } else { 0 };
        faces.find(is_expansion).map(|j| problem.mesh.cells()[j].left)
    }

    /// The initial projection, after the limiter.
    pub(in crate::equations) async fn start(&mut self) -> Solution<T> {
        let mut initial = self.line.project().await;
        if let Some(limiter) = &mut self.limiter {
            limiter.apply(&mut initial, 0.0);
            self.first_troubled = limiter.troubled();
        }
        initial
    }

    /// The way on from an `initial` solution by the stages of an `operator`.
    pub(in crate::equations) fn stepped(
        &self,
        initial: Solution<T>,
        operator: Box<dyn Operator<T>>,
    ) -> Evolution<T> {
        let Line { problem, mesh, .. } = &*self.line;
        let (method, dt) = method_and_step(problem, mesh, false);
        let (method, watch) =
            (RungeKutta::new(method, &initial), Watch::new(&self.pde, problem, dt.to_f64()));
        let stepping = Stepping::by_stages(
            dt,
            method,
            operator,
            move |operator, solution, step, outgrowth| {
                watch.passes(operator, solution, step, outgrowth)
            },
        );
        Evolution::stepped(initial, stepping, problem.method())
    }

    /// The frame of a state. The `traces` are its values on the faces, unless the numerical flux gives them.
    pub(in crate::equations) async fn frame_with(
        &self,
        state: &State<T>,
        traces: Option<&[T]>,
        pace: &Pace,
    ) -> Frame {
        let (problem, time, exact) =
            (&*self.line.problem, state.time.to_f64(), self.exact.at(state.time));
        let (has_exact, sonic_points) = (exact.is_known, exact.sonic_points(&problem.mesh));
        let exact_jumps = match problem.theory().shock_time {
            _ if !has_exact => Vec::new(),
            Some(_) if time > 0.0 => exact.shocks.clone(),
            _ => self.pde.exact.jumps_at(time),
        };
        let cells = self.line.cell_errors(state, exact, traces, pace).await;
        let troubled = if time > 0.0 { &state.troubled } else { &self.first_troubled }.clone();
        let expansion_shock = self.expansion_shock(state).filter(|_| has_exact);

        let (line, of_values, jumps) =
            (Rc::clone(&self.line), Rc::clone(&cells), exact_jumps.clone());
        let slopes = async move { slopes_of_cells(&line, &of_values, jumps, time).await };
        let mut errors = CellErrors {
            exact_jumps,
            sonic_points,
            troubled,
            expansion_shock,
            ..self.line.postprocessed(state, cells, slopes)
        };
        // Without the exact solution, the lab does not know which way the wave moves in each cell.
        if !has_exact && self.pde.has_sonic_points() {
            errors.estimate = Lazy::new(async { f64::NAN });
        }
        let stop =
            state.blew_up.then(|| watch::stop(&self.pde, problem, &state.solution.rounded(), time));
        let frame = self.line.frame(state, errors);
        Frame {
            has_exact: has_exact && (state.blew_up || !frame.measures.downwind.is_nan()),
            stop,
            ..frame
        }
    }

    pub(in crate::equations) async fn sample_with(
        &self,
        state: &State<T>,
        traces: Option<&[T]>,
        curves: Curves,
    ) -> Option<Sample> {
        match self.exact.at(state.time) {
            exact if exact.is_known => {
                Some(self.line.sample(state, exact, traces, curves, None).await)
            }
            _ => curves
                .has(Curves::ENERGY)
                .then(|| Sample::of_energy(state.time.to_f64(), self.line.energy(state))),
        }
    }
}

impl<T: Scalar> Discretisation<T> for Scheme<T> {
    fn mesh(&self) -> &Mesh<T> {
        &self.line.mesh
    }

    async fn evolution(&mut self) -> Evolution<T> {
        let initial = self.start().await;
        self.stepped(initial, T::conservation(self.operator()))
    }

    async fn frame(&self, state: &State<T>, pace: &Pace) -> Frame {
        self.frame_with(state, None, pace).await
    }

    async fn sample(&self, state: &State<T>, curves: Curves) -> Option<Sample> {
        self.sample_with(state, None, curves).await
    }
}
