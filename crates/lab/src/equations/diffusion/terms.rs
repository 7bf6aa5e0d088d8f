//! The coefficients of an equation with viscosity, and the operators that follow from them.

use std::f64::consts::TAU;
use std::rc::Rc;

use downwind_core::{
    Conservation, Diffusion, Linear, Mesh, NumericalFlux, Operator, Riemann, Viscous,
};

use crate::equations::law::Law;
use crate::formula::Scalar;

#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub(super) method: Viscous,
    pub(super) viscosity: f64,
    /// The greatest speed in the initial condition, with the sign that prevails. It may be 0.
    pub(super) velocity: f64,
    /// That of the initial condition, or of the longest wave if the initial condition is constant.
    pub(super) wavenumber: f64,
    /// Whether the speed is negative on average, so that LDG takes û from the right.
    is_leftward: bool,
    /// Whether there is a flux, a source or a limiter.
    pub(super) has_convection: bool,
    /// Whether the equation has one speed, no source, no limiter and no ends.
    pub(super) is_autonomous: bool,
}

impl Terms {
    pub(super) fn new(law: &Law, method: Viscous) -> Self {
        let (pde, domain) = (&law.pde, law.pde.initial.profile.domain());
        let velocity = if pde.speeds == (0.0, 0.0) { 0.0 } else { pde.velocity() };
        let is_plain = !pde.varies() && pde.formulas.source.is_none() && law.limiter.is_none();
        Self {
            method,
            viscosity: pde.formulas.viscosity,
            velocity,
            wavenumber: pde.initial.wavenumber().max(TAU / domain.length()),
            is_leftward: pde.mean_speed() < -1e-12 * velocity.abs(),
            has_convection: velocity != 0.0 || !is_plain,
            is_autonomous: is_plain && pde.initial.is_periodic,
        }
    }

    /// The flux that gives LDG its upwind side, whatever the bias of the `convective` one.
    pub(super) fn flux(self, convective: NumericalFlux) -> NumericalFlux {
        NumericalFlux::new(if self.is_leftward { -1.0 } else { 1.0 }, 1.0)
            .with_correction(convective.correction())
    }

    /// The operator of the term ν u_xx alone, on a periodic domain.
    pub(super) fn viscous<T: Scalar>(
        self,
        mesh: &Mesh<T>,
        degree: usize,
        convective: NumericalFlux,
    ) -> Diffusion<T> {
        Diffusion::new(mesh, degree, self.flux(convective), self.method, self.viscosity)
    }

    /// The operator of convection–diffusion at the one `velocity`, on a periodic domain.
    pub(super) fn linear<T: Scalar>(
        self,
        mesh: &Mesh<T>,
        degree: usize,
        convective: NumericalFlux,
    ) -> Box<dyn Operator<T>> {
        let convection = (self.velocity != 0.0).then(|| {
            Conservation::new(Rc::new(Linear(T::from_f64(self.velocity))), mesh, degree, 1.0, None)
                .with_flux(Riemann::Godunov, convective)
        });
        T::diffusion(
            convection
                .into_iter()
                .fold(self.viscous(mesh, degree, convective), Diffusion::with_convection),
        )
    }
}
