//! An equation with viscosity on one mesh, in one scalar.

use std::rc::Rc;

use downwind_core::{Diffusion, Gradient, Measures, Mesh, Operator, Quirk, Viscous};

use super::terms::Terms;
use crate::equations::line::Line;
use crate::equations::{circulant, law};
use crate::formula::Scalar;
use crate::model::{Curves, ErrorField, Frame, Frequencies, Pace, Sample, SlopeErrors, State};
use crate::run::{Discretisation, Evolution};

pub(super) struct Scheme<T> {
    law: law::Scheme<T>,
    terms: Terms,
    /// It measures the gradient, whose points are the mirror images of the solution's.
    mirrored: Line<T>,
}

impl<T: Scalar> Scheme<T> {
    pub(super) fn new(law: law::Scheme<T>, terms: Terms) -> Self {
        Self { mirrored: law.line.mirrored(), law, terms }
    }

    /// The operator of the term ν u_xx, with the exact values at ends that are not joined.
    fn viscous(&self) -> Diffusion<T> {
        let Line { problem, mesh, .. } = &*self.law.line;
        let (operator, exact, domain) = (
            self.terms.viscous(mesh, problem.degree, problem.convective),
            Rc::clone(&self.law.exact),
            mesh.domain(),
        );
        match problem.initial.is_periodic {
            true => operator,
            false => operator.with_boundary(move |time| {
                [domain.left, domain.right].map(|x| exact.value(x, time))
            }),
        }
    }

    pub(super) fn operator(&self, quirks: &[Quirk]) -> Box<dyn Operator<T>> {
        let convection = self.terms.has_convection.then(|| self.law.operator());
        T::diffusion(
            convection
                .into_iter()
                .fold(self.viscous(), Diffusion::with_convection)
                .with_quirks(quirks),
        )
    }

    fn gradient(&self, state: &State<T>) -> Gradient<T> {
        self.viscous().gradient(state.time, &state.solution).clone()
    }

    /// Takes the errors at the Radau points out of some measures, unless the method has such points.
    fn keep_defined(&self, measures: [&mut Measures; 2]) {
        for it in measures.into_iter().filter(|_| self.terms.method != Viscous::Ldg) {
            (it.downwind, it.radau) = (f64::NAN, f64::NAN);
        }
    }

    async fn gradient_errors(&self, state: State<T>, pace: &Pace) -> Option<SlopeErrors> {
        let problem = &self.mirrored.problem;
        let exact = self.law.exact.slope_at(state.time, &problem.initial)?;
        let cells = self.mirrored.cell_errors(&state, exact, None, pace).await.to_vec();
        let mut errors = self.mirrored.slope_errors(cells);
        self.keep_defined([&mut errors.measures, &mut errors.gathered]);
        (errors.measures.l2 + errors.measures.trace + errors.measures.moments[0])
            .is_finite()
            .then_some(errors)
    }
}

impl<T: Scalar> Discretisation<T> for Scheme<T> {
    fn mesh(&self) -> &Mesh<T> {
        &self.law.line.mesh
    }

    async fn evolution(&mut self) -> Evolution<T> {
        let initial = self.law.start().await;
        let Line { problem, mesh, .. } = &*self.law.line;
        match self.terms.is_autonomous {
            true => circulant::evolution(problem, mesh, initial, &|mesh| {
                self.terms.linear(mesh, problem.degree, problem.convective)
            }),
            false => self.law.stepped(initial, self.operator(&[])),
        }
    }

    async fn frame(&self, state: &State<T>, pace: &Pace) -> Frame {
        let Gradient { q, traces } = self.gradient(state);
        let mut frame = self.law.frame_with(state, Some(&traces), pace).await;
        self.keep_defined([&mut frame.measures, &mut frame.gathered]);
        if let ErrorField::Curves(errors) = &mut frame.error {
            errors.gradient = self.gradient_errors(state.with(q), pace).await;
        }
        frame
    }

    async fn sample(&self, state: &State<T>, curves: Curves) -> Option<Sample> {
        self.law.sample_with(state, Some(&self.gradient(state).traces), curves).await
    }

    async fn frequencies(&self, pace: &Pace) -> Frequencies {
        circulant::frequencies(&self.law.line.problem, pace).await
    }
}
