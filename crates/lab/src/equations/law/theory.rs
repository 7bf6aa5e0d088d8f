//! What is known of superconvergence for a conservation law.

use downwind_core::{ConservationLaw as _, Limiting, Riemann, Rule};

use super::pde::Pde;
use crate::equations::fourier;
use crate::model::{Measure, Obstacle, Problem, Theory};
use crate::text::{decimal, typable};

pub(super) fn of(
    pde: &Pde,
    problem: &Problem,
    riemann: Riemann,
    limiter: Option<Limiting>,
) -> Theory {
    let of_advection = fourier::theory(problem, problem.speed());
    let (degree, exactness) = (problem.degree, problem.volume.map_or(usize::MAX, Rule::exactness));
    let is_even = !pde.varies() && pde.formulas.source.is_none();
    let obstacle = match limiter.filter(|_| degree > 0) {
        _ if pde.exact.lack().is_some() => Some(Obstacle::NoExactSolution),
        Some(Limiting::Tvb(constant) | Limiting::Muscl(constant))
            if constant < least_sparing_constant(pde) =>
        {
            Some(Obstacle::Limiter)
        }
        _ if exactness < (2 * degree).saturating_sub(1) => Some(Obstacle::Underintegration),
        _ if pde.has_sonic_points() && problem.sampling.window.is_none() => {
            Some(Obstacle::SonicPoint)
        }
        Some(Limiting::Bounds) => Some(Obstacle::Bounds),
        _ if exactness <= 2 * degree && !is_even => Some(Obstacle::Aliasing),
        _ => (pde.varies() && matches!(riemann, Riemann::LaxFriedrichs(_)))
            .then_some(Obstacle::Dissipation),
    };
    let (lead, best_order) = match obstacle.is_some_and(Obstacle::is_accepted) {
        true => (Measure::L2, of_advection.scheme.overall()),
        false => (of_advection.lead, of_advection.best_order),
    };
    // The stages of a method are less accurate than its step, and do not fit exact boundary values.
    let at_ends = |order: usize| if order == 4 && !pde.initial.is_periodic { 3 } else { order };
    let in_h = |order| fourier::order_in_h(at_ends(order), problem.stepper.cfl_exponent);
    Theory {
        is_modal: false,
        settling_time: None,
        study_time: Some(study_time(pde)),
        stepper_order: problem.stepper.order().map(in_h),
        lead,
        best_order,
        obstacle,
        speed_varies: pde.varies(),
        has_sonic_points: pde.has_sonic_points(),
        shock_time: pde.exact.shock_time(),
        ..of_advection
    }
}

/// Some points all along the domain.
fn places(pde: &Pde) -> impl Iterator<Item = f64> {
    (0..256).map(|i| pde.domain.left + pde.domain.length() * (f64::from(i) + 0.5) / 256.0)
}

/// The least M at which the TVB limiter spares every crest: by Cockburn and Shu, two thirds of the curvature there.
fn least_sparing_constant(pde: &Pde) -> f64 {
    let mut shapes = Vec::from_iter(places(pde).map(|x| pde.initial.formula.derivatives(x, 2)));
    shapes.extend(pde.initial.is_periodic.then(|| shapes[0].clone()));
    let crests = shapes.windows(2).filter(|pair| pair[0][0] * pair[1][0] <= 0.0);
    crests.map(|pair| pair[0][1].abs()).fold(0.0, f64::max) * 2.0 / 3.0
}

fn study_time(pde: &Pde) -> f64 {
    let (u0, length, speed) = (&pde.initial.formula, pde.domain.length(), pde.velocity().abs());
    let stretching = || {
        let slope = pde.formulas.speed.derivative('x');
        places(pde).map(|x| slope.at_both(x, u0.at(x)).abs()).fold(0.0, f64::max)
    };
    let slowest =
        || places(pde).map(|x| pde.formulas.speed(u0.at(x), x).abs()).fold(speed, f64::min);
    let period = length / speed;
    let time = match pde.exact.shock_time() {
        Some(0.0) => period / 4.0,
        None if pde.formulas.viscosity > 0.0 => {
            if pde.speeds == (0.0, 0.0) {
                f64::INFINITY
            } else {
                period / 4.0
            }
        }
        Some(time) => (0.47 * time).min(4.0 * period),
        // A wave piles up without end where a varying speed is 0.
        None if pde.has_sonic_points() => (0.6 / stretching()).min(period / 2.0),
        // An inflow boundary reflects a part of the initial error, which has to leave the domain.
        None if !pde.initial.is_periodic => (1.25 * length / slowest()).min(4.0 * period),
        None => period / 2.0,
    };
    let time = time.min(length * length / pde.formulas.viscosity);
    let horizon = pde.exact.horizon_before(2.0 * time).filter(|it| it.time > 0.0);
    let time = horizon.map_or(time, |horizon| 0.5 * horizon.time);
    decimal(&typable(time, 2)).unwrap_or(time)
}
