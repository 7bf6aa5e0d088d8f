//! What the Fourier analysis of advection predicts. Each equation's theory starts from that.

use std::f64::consts::TAU;

use downwind_core::{Integrator, Stability, Symbol, Timing};

use crate::model::{Finish, Measure, Problem, Scheme, Theory, TimeStepper};
use crate::text::LIMIT_MARGIN;

/// The theory of advection for this problem's scheme, whose transient goes by the `settling_speed`.
pub(super) fn theory(problem: &Problem, settling_speed: f64) -> Theory {
    let (degree, flux, cells, h) = (problem.degree, problem.flux, problem.cells(), problem.h());
    let TimeStepper { method, stability, cfl, cfl_exponent, .. } = problem.stepper;
    let (symbol, is_proven) = (Symbol::new(degree, flux), problem.method().has_modes());
    let is_physical =
        is_proven && (problem.projection.finish == Finish::PhysicalPart || degree == 0);
    let scheme = Scheme {
        degree,
        flux,
        is_uniform: problem.layout.is_uniform(),
        is_physical,
        has_points: true,
    };
    let (lead, best_order) = match Measure::TRACE.order_in(scheme) {
        Some(order) if flux.is_upwind() => (Measure::DOWNWIND, order),
        Some(order) => (Measure::TRACE, order),
        None => (Measure::L2, scheme.overall()),
    };

    let is_unstable = stability.is_some_and(|stability| !is_stable(cfl, stability));
    let fastest = || method.map_or(0.0, |method| fastest_growth(&symbol, cells, method, cfl));
    let (growth, crossing) = ((is_unstable && is_proven).then(fastest), h / problem.step_speed());

    // The transient lasts (2p+1) h |log h| / (a μ_min), with h taken on a domain of length 2 inside the logarithm.
    let e_foldings = (2 * degree + 1) as f64 * libm::log(cells.max(6) as f64 / 2.0);
    let decay_rate = symbol.slowest_decay();
    Theory {
        is_modal: true,
        is_proven,
        error_shape: Some(flux.error_shape(degree)),
        decay_rate,
        settling_time: decay_rate
            .filter(|&rate| rate > 0.0)
            .map(|rate| e_foldings / rate * (h / settling_speed)),
        settling_speed,
        study_time: None,
        is_unstable: is_unstable && !is_harmless(flux.is_central(), stability, fastest),
        growth_rate: growth.map(|growth| growth / crossing),
        blow_up_time: growth.and_then(|growth| Some(crossings_to_blow_up(growth, cfl)? * crossing)),
        projection_order: match projection_order(problem) {
            order if order > 2 * degree => order.max(best_order),
            order => order,
        },
        stepper_order: method.map(|method| order_in_h(method.order(), cfl_exponent)),
        lead,
        best_order,
        scheme,
        obstacle: None,
        speed_varies: false,
        has_sonic_points: false,
        shock_time: None,
        still_direction: None,
        account: None,
        symbol,
    }
}

/// The downwind order that the initial projection allows.
fn projection_order(problem: &Problem) -> usize {
    let (projection, degree) = (problem.projection.for_flux(problem.flux), problem.degree);
    // A rule of q Gauss points gets the cell averages wrong at order 2q.
    let rule = problem.quadrature.filter(|_| projection.points::<f64>(degree).len() <= degree);
    projection.downwind_order(degree).min(rule.map_or(usize::MAX, |q| 2 * q))
}

/// The order in h of a stepper that has this `order` in Δt, where cfl ∝ h to this exponent.
pub(super) fn order_in_h(order: usize, cfl_exponent: f64) -> usize {
    (order as f64 * (1.0 + cfl_exponent) + 1e-6) as usize
}

/// Whether no mode of a uniform mesh grows at this CFL number.
pub(crate) fn is_stable(cfl: f64, stability: Stability) -> bool {
    matches!(stability, Stability::UpTo(limit) if cfl <= limit * LIMIT_MARGIN)
}

/// Slower growth than this many e-foldings while the wave crosses a cell is minute.
pub(super) const HARMLESS: f64 = 1e-5;

/// Whether a stepper's weak instability is not worth a word. A flux that `is_undamped` leaves nothing to absorb
/// it, so half of the automatic steppers have one, but at the usual steps their `growth` is minute.
pub(crate) fn is_harmless(
    is_undamped: bool,
    stability: Option<Stability>,
    growth: impl Fn() -> f64,
) -> bool {
    is_undamped && stability == Some(Stability::Weak) && growth() < HARMLESS
}

/// Growth that would take longer than this many cell crossings to blow up is not watched for.
const MAX_CROSSINGS: f64 = 1e4;

/// By how many e-foldings the fastest mode of a uniform mesh grows while the wave crosses a cell.
pub(crate) fn fastest_growth(
    symbol: &Symbol<f64>,
    cells: usize,
    method: Integrator,
    cfl: f64,
) -> f64 {
    let (timing, mut roots, mut fastest) =
        (Timing { method: Some(method), dt: cfl, crossing: 1.0 }, Vec::new(), 0.0);
    for k in (0..=cells / 2).step_by(cells.div_ceil(128)) {
        roots = symbol.frequencies(TAU * k as f64 / cells as f64, &roots);
        fastest = roots.iter().map(|&z| timing.growth(z).re / cfl).fold(fastest, f64::max);
    }
    fastest
}

/// About how many cells the wave crosses before a mode of this growth, which starts from rounding,
/// has blown up. Nothing if that is never, or very late.
pub(crate) fn crossings_to_blow_up(growth: f64, cfl: f64) -> Option<f64> {
    // From 10⁻¹⁷ to 10⁶ is 53 e-foldings.
    Some((53.0 / growth).max(cfl)).filter(|&crossings| crossings < MAX_CROSSINGS)
}
