//! Linear acoustics on one mesh, in one scalar.

use std::rc::Rc;

use downwind_core::{ExactSolution, Mesh};

use super::system::{Data, Profiles, System};
use crate::equations::circulant;
use crate::equations::line::{Line, slopes_of_cells};
use crate::formula::Scalar;
use crate::model::{CellErrors, Curves, Frame, Frequencies, Pace, Problem, Sample, State};
use crate::run::{Discretisation, Evolution};

pub(super) struct Scheme<T> {
    system: System,
    data: Rc<Data>,
    profiles: Profiles<T>,
    /// One for the pressure and one for the velocity. Either measures any field.
    lines: [Rc<Line<T>>; 2],
}

impl<T: Scalar> Scheme<T> {
    pub(super) fn new(
        problem: &Rc<Problem>,
        system: System,
        data: &Rc<Data>,
        mesh: Mesh<T>,
        profiles: Profiles<T>,
    ) -> Self {
        let line = |profile| {
            Rc::new(Line::new(problem, mesh.clone(), profile, data.operations_per_value()))
        };
        Self {
            system,
            data: Rc::clone(data),
            lines: profiles.on_domain.clone().map(line),
            profiles,
        }
    }

    /// The measured field of a state, with its values on the faces.
    fn field(&self, both: &State<T>) -> (State<T>, Vec<T>) {
        let (Line { problem, mesh, .. }, field) = (&*self.lines[0], self.system.field);
        let traces = field.combine(
            self.system.operator(mesh, problem.degree, problem.convective).traces(&both.solution),
        );
        (both.with(field.of(&both.solution)), traces)
    }

    fn distance(&self, state: &State<T>) -> T {
        T::from_f64(self.system.speed) * state.time
    }

    fn energy(&self, both: &State<T>) -> f64 {
        let fields = both.solution.fields(self.lines[0].problem.cells());
        fields.into_iter().map(|field| self.lines[0].energy(&both.with(field))).sum()
    }
}

impl<T: Scalar> Discretisation<T> for Scheme<T> {
    fn mesh(&self) -> &Mesh<T> {
        &self.lines[0].mesh
    }

    async fn evolution(&mut self) -> Evolution<T> {
        let initial = self.lines[0].project().await.stacked(&self.lines[1].project().await);
        let Line { problem, mesh, .. } = &*self.lines[0];
        circulant::evolution(problem, mesh, initial, &|mesh| {
            T::acoustics(self.system.operator(mesh, problem.degree, problem.convective))
        })
    }

    async fn frame(&self, both: &State<T>, pace: &Pace) -> Frame {
        let ((state, traces), line, distance) =
            (self.field(both), &self.lines[0], self.distance(both));
        let exact = self.profiles.exact(self.system.field, distance);
        let cells =
            line.cell_errors(&state, &exact as &dyn ExactSolution<T>, Some(&traces), pace).await;
        let exact_jumps = self.data.jumps(self.system.field, distance.to_f64());
        let (own, of_values, jumps, time) =
            (Rc::clone(line), Rc::clone(&cells), exact_jumps.clone(), state.time.to_f64());
        let slopes = async move { slopes_of_cells(&own, &of_values, jumps, time).await };
        let errors = CellErrors { exact_jumps, ..line.postprocessed(&state, cells, slopes) };
        Frame {
            energy: self.energy(both),
            size: both.solution.norm(&line.mesh),
            system: Some(both.solution.rounded()),
            ..line.frame(&state, errors)
        }
    }

    async fn sample(&self, both: &State<T>, curves: Curves) -> Option<Sample> {
        let ((state, traces), exact) =
            (self.field(both), self.profiles.exact(self.system.field, self.distance(both)));
        let sample = self.lines[0]
            .sample(&state, &exact as &dyn ExactSolution<T>, Some(&traces), curves, None)
            .await;
        Some(Sample {
            energy: if curves.has(Curves::ENERGY) { self.energy(both) } else { 0.0 },
            ..sample
        })
    }

    async fn frequencies(&self, pace: &Pace) -> Frequencies {
        circulant::frequencies(&self.lines[0].problem, pace).await
    }
}
