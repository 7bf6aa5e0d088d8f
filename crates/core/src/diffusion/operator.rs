//! The DG operators of u_t + f_x = ν u_xx + s.

use alloc::{boxed::Box, vec::Vec};

use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::operator::{Conservation, Operator, Quirk, Sides, WeakDerivative};
use crate::scalar::Real;
use crate::solution::Solution;

/// A way to take the term ν u_xx. Each has a gradient q, and values û and q̂ on the faces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Viscous {
    /// Cockburn and Shu's local DG method. It takes û from the upwind side, and q̂ from the other.
    Ldg,
    /// Bassi and Rebay's first method, which takes the mean for both.
    Br1,
    /// The symmetric interior penalty method, with this penalty σ.
    Sipg(f64),
    /// The non-symmetric one.
    Nipg(f64),
    /// The slope U_x with its mean on each face, and nothing else. It is not consistent.
    Naive,
}

impl Viscous {
    /// The penalty σ, if it has one.
    pub fn penalty(self) -> Option<f64> {
        if let Self::Sipg(penalty) | Self::Nipg(penalty) = self { Some(penalty) } else { None }
    }
}

/// The gradient q of a solution, and the values û on the N+1 faces.
#[derive(Clone)]
pub struct Gradient<T> {
    /// It stands for u_x.
    pub q: Solution<T>,
    /// From left to right.
    pub traces: Vec<T>,
}

/// The operator of a conservation law, with ν D(q, q̂) added to its rate. D is the weak derivative.
pub struct Diffusion<T> {
    pub(crate) convection: Option<Conservation<T>>,
    pub(crate) method: Viscous,
    pub(crate) viscosity: T,
    /// Whether LDG takes û from the right of a face.
    pub(crate) is_leftward: bool,
    pub(crate) derivative: WeakDerivative<T>,
    /// The values g at the two ends, from the time, unless the domain is periodic.
    pub(crate) boundary: Option<Box<dyn FnMut(T) -> [T; 2]>>,
    pub(crate) quirks: Vec<Quirk>,
    step_time: T,
    /// Room for one rate: the gradient, U and q beside the faces, and q̂.
    gradient: Gradient<T>,
    values: Sides<T>,
    slopes: Sides<T>,
    fluxes: Vec<T>,
}

impl<T: Real> Diffusion<T> {
    /// The operator of the heat equation on a periodic domain. The `flux` gives the upwind side and the correction η.
    pub fn new(
        mesh: &Mesh<T>,
        degree: usize,
        flux: NumericalFlux,
        method: Viscous,
        viscosity: f64,
    ) -> Self {
        let (cells, sides) = (mesh.cells().len(), Sides::new(mesh.cells().len()));
        Self {
            convection: None,
            method,
            viscosity: T::from_f64(viscosity),
            is_leftward: flux.is_leftward(),
            derivative: WeakDerivative::new(mesh, degree, flux),
            boundary: None,
            quirks: Vec::new(),
            step_time: T::zero(),
            gradient: Gradient { q: Solution::zero(degree, cells), traces: sides.left.clone() },
            fluxes: sides.left.clone(),
            values: sides.clone(),
            slopes: sides,
        }
    }

    /// Adds a flux, a source and a limiter.
    pub fn with_convection(self, convection: Conservation<T>) -> Self {
        Self { convection: Some(convection), ..self }
    }

    /// Gives both ends a Dirichlet condition.
    pub fn with_boundary(self, values: impl FnMut(T) -> [T; 2] + 'static) -> Self {
        Self { boundary: Some(Box::new(values)), ..self }
    }

    /// Departs from the scheme as another code does. It is called last, and once at most.
    pub fn with_quirks(mut self, quirks: &[Quirk]) -> Self {
        for quirk in quirks {
            match *quirk {
                Quirk::Mirrored => self.is_leftward = !self.is_leftward,
                Quirk::ViscosityFactor(factor) => self.viscosity *= T::from_f64(factor),
                _ => {}
            }
        }
        Self {
            convection: self.convection.map(|it| it.with_quirks(quirks)),
            quirks: quirks.into(),
            ..self
        }
    }

    /// The gradient of a solution at some time.
    pub fn gradient(&mut self, time: T, solution: &Solution<T>) -> &Gradient<T> {
        let Self { values, gradient: Gradient { q, traces }, derivative, .. } = self;
        values.take(solution.coefficients());
        for (i, trace) in traces.iter_mut().enumerate() {
            *trace = match (self.method, self.is_leftward) {
                (Viscous::Ldg, false) => values.left[i],
                (Viscous::Ldg, true) => values.right[i],
                _ => values.mean(i),
            };
        }
        if let Some(boundary) = &mut self.boundary {
            let (last, given) = (traces.len() - 1, boundary(time));
            let inner = [values.right[0], values.left[last]];
            let [first, end] = [0, 1].map(|i| {
                if self.quirks.contains(&Quirk::UnsetEnd(i == 0)) { inner[i] } else { given[i] }
            });
            (traces[0], values.left[0]) = (first, first + first - inner[0]);
            (traces[last], values.right[last]) = (end, end + end - inner[1]);
        }
        if let Viscous::Ldg | Viscous::Br1 = self.method {
            q.coefficients.fill(T::zero());
            derivative.add(T::one(), solution.coefficients(), traces, &mut q.coefficients);
        } else {
            let cells = solution
                .coefficients
                .chunks_exact(solution.degree + 1)
                .zip(q.coefficients.chunks_exact_mut(solution.degree + 1));
            for ((cell, slope), &inverse_width) in cells.zip(&derivative.inverse_widths) {
                // The slope's coefficient k is 2k+1 times the sum of those c_m for which m − k is odd and positive.
                let (mut this, mut next) = (T::zero(), T::zero());
                for (k, (&c, slope)) in cell.iter().zip(slope).enumerate().rev() {
                    *slope = T::whole(4 * k + 2) * inverse_width * this;
                    (this, next) = (next + c, this);
                }
            }
        }
        &self.gradient
    }

    /// Works out q̂ on each face, from the last gradient.
    fn cross_faces(&mut self) {
        let Self {
            values,
            slopes,
            fluxes,
            derivative: WeakDerivative { inverse_widths, .. },
            quirks,
            ..
        } = self;
        let (last, is_periodic) = (fluxes.len() - 1, self.boundary.is_none());
        slopes.take(self.gradient.q.coefficients());
        if !is_periodic {
            (slopes.left[0], slopes.right[last]) = (slopes.right[0], slopes.left[last]);
        }
        let sign = if quirks.contains(&Quirk::ReversedPenalty) { -1.0 } else { 1.0 };
        let penalty = T::from_f64(sign * self.method.penalty().unwrap_or(0.0));
        let larger = |a: T, b: T| if a < b { b } else { a };
        for (i, flux) in fluxes[..last].iter_mut().enumerate() {
            *flux = match (self.method, self.is_leftward) {
                (Viscous::Ldg, false) => slopes.right[i],
                (Viscous::Ldg, true) => slopes.left[i],
                (Viscous::Br1 | Viscous::Naive, _) => slopes.mean(i),
                _ => {
                    slopes.mean(i)
                        + penalty
                            * values.jump(i)
                            * larger(
                                inverse_widths[if i == 0 { last } else { i } - 1],
                                inverse_widths[i],
                            )
                }
            };
        }
        fluxes[last] = fluxes[0];
        for (face, cell) in [(0, 0), (last, last - 1)].into_iter().filter(|_| !is_periodic) {
            let is_downwind = self.method == Viscous::Ldg && (face == 0) == self.is_leftward;
            let mut penalty = if is_downwind {
                T::from_f64(sign * self.gradient.q.degree.max(1) as f64 / 2.0)
            } else {
                penalty
            };
            let mut factor = T::one();
            for quirk in &*quirks {
                match *quirk {
                    Quirk::EndPenaltyFactor(share) => penalty *= T::from_f64(share),
                    Quirk::InviscidEnds => factor /= self.viscosity,
                    _ => {}
                }
            }
            fluxes[face] =
                factor * (slopes.mean(face) + penalty * values.jump(face) * inverse_widths[cell]);
        }
    }

    /// Adds the term ν u_xx to a `rate`.
    pub(crate) fn add_viscous_term(
        &mut self,
        time: T,
        solution: &Solution<T>,
        rate: &mut Solution<T>,
    ) {
        self.gradient(
            if self.quirks.contains(&Quirk::FrozenBoundary) { self.step_time } else { time },
            solution,
        );
        self.cross_faces();
        self.derivative.add(
            self.viscosity,
            self.gradient.q.coefficients(),
            &self.fluxes,
            &mut rate.coefficients,
        );
        match self.method {
            Viscous::Sipg(_) => self.add_symmetry_term(-self.viscosity, rate),
            Viscous::Nipg(_) => self.add_symmetry_term(self.viscosity, rate),
            _ => {}
        }
    }

    /// Adds the term of interior penalty that has the test function's slope, with this `factor`.
    fn add_symmetry_term(&self, factor: T, rate: &mut Solution<T>) {
        let WeakDerivative { inverse_masses, inverse_widths, .. } = &self.derivative;
        for (j, &inverse_width) in inverse_widths.iter().enumerate() {
            let ([left, right], gain) = (
                [j, j + 1].map(|face| self.values.jump(face)),
                factor * inverse_width * inverse_width,
            );
            for (k, (rate, &inverse_mass)) in
                rate.cell_mut(j).iter_mut().zip(inverse_masses).enumerate()
            {
                // P_k′(1) is k(k+1)/2, and P_k′(−1) is the same for odd k and its negative for even k.
                *rate += gain
                    * inverse_mass
                    * T::whole(k * (k + 1) / 2)
                    * if k % 2 == 1 { right + left } else { right - left };
            }
        }
    }
}

impl<T: Real> Operator<T> for Diffusion<T> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        match &mut self.convection {
            Some(convection) => convection.rate(time, solution, rate),
            None => rate.coefficients.fill(T::zero()),
        }
        self.add_viscous_term(time, solution, rate);
    }

    fn begin_step(&mut self, time: T) {
        self.step_time = time;
        self.convection.iter_mut().for_each(|it| it.begin_step(time));
    }

    fn limit(&mut self, solution: &mut Solution<T>) {
        self.convection.iter_mut().for_each(|it| it.limit(solution));
    }

    fn troubled(&self) -> Vec<usize> {
        self.convection.as_ref().map(Operator::troubled).unwrap_or_default()
    }

    fn crossing_rate(&self) -> f64 {
        self.convection.as_ref().map_or(0.0, Operator::crossing_rate)
    }
}
