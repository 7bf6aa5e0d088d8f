//! The largest stable CFL number. It is 0 for a weakly unstable stepper, and there is none for `exact`.

use downwind_core::{Stability, Timing};

use crate::model::{Problem, Root};

/// The limit over all θ, which holds for any number of equal cells.
pub(super) fn of_uniform_mesh(problem: &Problem) -> Option<f64> {
    problem.stepper.stability.map(|stability| match stability {
        Stability::UpTo(limit) => limit,
        Stability::Weak => 0.0,
    })
}

/// The search for a root leaves an error of up to this share of |z|.
pub(super) const ROOT_ERROR: f64 = 1e-12;

/// The error in a root's Re z. There is none to speak of where the loss of energy gives the decay.
pub(super) fn decay_rounding(problem: &Problem, root: &Root) -> f64 {
    let is_sharp =
        problem.method().has_modes() || problem.flux.is_upwind() || problem.flux.is_central();
    if is_sharp { 0.0 } else { ROOT_ERROR * libm::hypot(root.z.re, root.z.im) }
}

/// The limit on the problem's own mesh, whose frequencies are `roots`. The time step goes by the
/// narrowest cell, so wider cells around it allow more than a uniform mesh does.
pub(super) fn of_mesh(problem: &Problem, roots: &[Root]) -> Option<f64> {
    let uniform = of_uniform_mesh(problem)?;
    if problem.theory().is_proven || uniform == 0.0 {
        return Some(uniform);
    }
    let is_stable = |cfl: f64| {
        let timing =
            Timing { dt: cfl * problem.mesh.min_width() / problem.speed(), ..problem.timing() };
        roots.iter().all(|root| timing.growth(root.z).re <= decay_rounding(problem, root) * cfl)
    };
    // A lone constant never grows, and an unknown spectrum tells nothing.
    let mut climb = std::iter::successors(Some(uniform / 2.0), |cfl| Some(1.1 * cfl)).take(200);
    let mut high = climb.find(|&cfl| !is_stable(cfl))?;
    let mut low = high / 1.1;
    while high - low > 1e-10 * high {
        let middle = (low + high) / 2.0;
        *(if is_stable(middle) { &mut low } else { &mut high }) = middle;
    }
    Some(low)
}
