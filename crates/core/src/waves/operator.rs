//! The DG operator of linear acoustics.

use alloc::{vec, vec::Vec};

use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::operator::{Operator, Quirk, Sides, WeakDerivative};
use crate::scalar::Real;
use crate::solution::Solution;

/// The values P̂ and v̂ on a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaveFlux {
    /// Each wave takes the bias β from its upwind side, so P̂ = {P} − (β − ½)⟦v⟧, and v̂ likewise.
    Upwind,
    /// P̂ comes from the left, and v̂ from the right.
    Alternating,
}

/// The rates are −a D(v, v̂) for the pressure and −a D(P, P̂) for the velocity, where D is the weak derivative.
pub struct Acoustics<T> {
    pub(crate) speed: T,
    /// P̂ = {P} − `dissipation` ⟦v⟧ − `lean` ⟦P⟧, and v̂ = {v} − `dissipation` ⟦P⟧ + `lean` ⟦v⟧.
    pub(crate) dissipation: T,
    pub(crate) lean: T,
    pub(crate) face_factor: T,
    pub(crate) has_walls: bool,
    pub(crate) derivative: WeakDerivative<T>,
    /// Room for one rate: both fields beside the faces, and their values on them.
    sides: [Sides<T>; 2],
    traces: Vec<T>,
}

impl<T: Real> Acoustics<T> {
    /// The operator on a periodic domain, or between walls. The `flux` gives the bias and the correction η.
    pub fn new(
        mesh: &Mesh<T>,
        degree: usize,
        speed: f64,
        (kind, flux): (WaveFlux, NumericalFlux),
        has_walls: bool,
    ) -> Self {
        let [dissipation, lean] =
            if kind == WaveFlux::Upwind { [flux.damping() / 2.0, 0.0] } else { [0.0, 0.5] }
                .map(T::from_f64);
        let (cells, derivative) = (mesh.cells().len(), WeakDerivative::new(mesh, degree, flux));
        let (sides, traces) =
            ([Sides::new(cells), Sides::new(cells)], vec![T::zero(); 2 * cells + 2]);
        Self {
            speed: T::from_f64(speed),
            dissipation,
            lean,
            face_factor: T::one(),
            has_walls,
            derivative,
            sides,
            traces,
        }
    }

    /// Departs from the scheme as another code does.
    pub fn with_quirks(mut self, quirks: &[Quirk]) -> Self {
        for quirk in quirks {
            match *quirk {
                Quirk::Mirrored => self.lean = -self.lean,
                Quirk::ReversedDissipation => self.dissipation = -self.dissipation,
                Quirk::ReversedSpeed => {
                    (self.speed, self.dissipation) = (-self.speed, -self.dissipation);
                }
                Quirk::VolumeFactor(factor) => self.derivative.volume_factor = T::from_f64(factor),
                Quirk::FaceFactor(factor) => self.face_factor = T::from_f64(factor),
                _ => {}
            }
        }
        self
    }

    /// P̂ on each of the N+1 faces, and then v̂.
    pub fn traces(&mut self, solution: &Solution<T>) -> &[T] {
        let ([pressure, velocity], last) = (&mut self.sides, self.traces.len() / 2 - 1);
        let (pressures, velocities) =
            solution.coefficients.split_at(solution.coefficients.len() / 2);
        pressure.take(pressures);
        velocity.take(velocities);
        if self.has_walls {
            (pressure.left[0], pressure.right[last]) = (pressure.right[0], pressure.left[last]);
            (velocity.left[0], velocity.right[last]) = (-velocity.right[0], -velocity.left[last]);
        }
        let (of_pressure, of_velocity) = self.traces.split_at_mut(last + 1);
        for (i, (p, v)) in of_pressure.iter_mut().zip(&mut *of_velocity).enumerate() {
            let jumps = [pressure.jump(i), velocity.jump(i)];
            *p = self.face_factor
                * (pressure.mean(i) - self.dissipation * jumps[1] - self.lean * jumps[0]);
            *v = self.face_factor
                * (velocity.mean(i) - self.dissipation * jumps[0] + self.lean * jumps[1]);
        }
        if self.has_walls {
            (of_velocity[0], of_velocity[last]) = (T::zero(), T::zero());
        }
        &self.traces
    }
}

impl<T: Real> Operator<T> for Acoustics<T> {
    fn rate(&mut self, _time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        self.traces(solution);
        rate.coefficients.fill(T::zero());
        let (pressures, velocities) =
            solution.coefficients.split_at(solution.coefficients.len() / 2);
        let (of_pressure, of_velocity) = rate.coefficients.split_at_mut(pressures.len());
        let (pressure_traces, velocity_traces) = self.traces.split_at(self.traces.len() / 2);
        self.derivative.add(-self.speed, velocities, velocity_traces, of_pressure);
        self.derivative.add(-self.speed, pressures, pressure_traces, of_velocity);
    }
}
