//! What the theory expects of a problem. Any answer may be missing, and a view shows those that exist.

use std::f64::consts::TAU;
use std::rc::Rc;

use downwind_core::{Flux, Series, Stability, Symbol, Timing};

use super::measure::{Measure, Scheme};
use super::outlook::{Hindrance, Outlook};
use super::plane::Planar;
use super::seam::Seam;
use super::starts::Finish;
use super::statement::Statement;
use super::truth::Truth;
use crate::text::LIMIT_MARGIN;

pub(crate) struct Theory {
    /// The Fourier analysis of a uniform mesh at this degree and flux, which the other answers come from.
    pub(crate) symbol: Symbol<f64>,
    /// Whether that analysis is of the problem's own mesh. If not, the answers are only a guide.
    pub(crate) is_proven: bool,
    /// The polynomial whose shape the error takes in each cell, once the transient is over.
    pub(crate) error_shape: Option<Series<f64>>,
    /// The rate μ_min at which the slowest non-physical mode dies. At p = 0 there is no such mode.
    pub(crate) decay_rate: Option<f64>,
    /// About when those modes have died. With the central flux they never do.
    pub(crate) settling_time: Option<f64>,
    /// The speed that their death goes by. In the plane it is the lower of the two.
    pub(crate) settling_speed: f64,
    /// The stepper's stability on a uniform mesh. There is none to ask about with no time error.
    pub(crate) stability: Option<Stability>,
    /// Whether some mode of a uniform mesh grows at this time step, however weakly.
    pub(crate) is_unstable: bool,
    /// The rate in time at which the fastest mode of this mesh grows, if it is known to be unstable.
    pub(crate) growth_rate: Option<f64>,
    /// About when the solution blows up, if it is bound to.
    pub(crate) blow_up_time: Option<f64>,
    /// The downwind order that the start allows.
    pub(crate) start_order: usize,
    /// The order in h of the stepper's error, as Δt shrinks with h.
    pub(crate) stepper_order: Option<usize>,
    /// The measure that a study is judged by, and its order if nothing spoils it.
    pub(crate) lead: Measure,
    pub(crate) best_order: usize,
    /// What is known of a problem that is not plain advection.
    pub(crate) outlook: Option<Outlook>,
    /// From when on a shock spoils the errors that are measured.
    spoiled_from: f64,
    scheme: Scheme,
    /// Whether the data varies in a direction of the plane in which the wind does not blow.
    is_calm: bool,
    is_solution_smooth: bool,
    /// The exact solution, unless a window is measured. It tells when a jump flows in.
    truth: Option<Rc<Truth<f64>>>,
}

impl Theory {
    pub(super) fn of(statement: &Statement) -> Self {
        let &Statement { degree, order, stability, cfl, flux, .. } = statement;
        let (symbol, cells) = (Symbol::new(degree, flux), statement.mesh.cells().len());
        let is_joined = statement.seam == Seam::Joined;
        let outlook = statement.is_law().then(|| Outlook::of(statement));
        let (is_proven, decay_rate) = (statement.has_modes(), symbol.slowest_decay());
        let is_unstable = stability.is_some_and(|stability| !is_stable(cfl, stability));
        let growth = (order.filter(|_| is_unstable && is_proven))
            .map(|order| fastest_growth(&symbol, cells, order, cfl));
        let crossings = growth.and_then(|growth| crossings_to_blow_up(growth, cfl));
        // The transient lasts (2p+1) h |log h| / (a μ_min), with h taken on a domain of length 2
        // inside the logarithm.
        let e_foldings = (2 * degree + 1) as f64 * libm::log(cells.max(6) as f64 / 2.0);
        let is_physical =
            is_proven && (statement.start.finish == Finish::PhysicalPart || degree == 0);
        let scheme = Scheme {
            degree,
            flux,
            is_uniform: statement.layout.is_uniform(),
            is_physical,
            has_points: true,
        };
        let (plane, h) = (statement.plane, statement.mesh.mean_width());
        let settling_speed = plane.and_then(Planar::settling_speed).unwrap_or(statement.speed);
        let crossing = h / statement.step_speed();
        let (lead, best_order) = match (Measure::TRACE.order)(scheme, 0) {
            _ if outlook.is_some_and(|it| it.hindrance == Some(Hindrance::SonicPoint)) => {
                (Measure::L2, scheme.overall())
            }
            Some(order) if flux.is_upwind() => (Measure::DOWNWIND, order),
            Some(order) => (Measure::TRACE, order),
            None => (Measure::L2, scheme.overall()),
        };
        let projection = statement.start.projection(flux);
        // A rule of q Gauss points gets the cell averages wrong at order 2q.
        let rule =
            statement.quadrature.filter(|_| projection.points::<f64>(degree).len() <= degree);
        let start_order = projection.downwind_order(degree).min(rule.map_or(usize::MAX, |q| 2 * q));
        let decay = decay_rate.filter(|&rate| rate > 0.0 && outlook.is_none());
        // The stages of a method are less accurate than its step, and do not fit exact boundary values.
        let at_ends =
            |order: usize| if order == 4 && !statement.data.is_periodic { 3 } else { order };
        let in_h = |order: usize| (order as f64 * (1.0 + statement.cfl_power) + 1e-6) as usize;
        Self {
            symbol,
            is_proven,
            error_shape: Some(flux.error_shape(degree)),
            decay_rate,
            settling_time: decay.map(|rate| e_foldings / rate * (h / settling_speed)),
            settling_speed,
            stability,
            is_unstable: is_unstable
                && !is_harmless(statement.flux, stability, || {
                    order.map_or(0.0, |order| {
                        fastest_growth(&Symbol::new(degree, flux), cells, order, cfl)
                    })
                }),
            growth_rate: growth.map(|growth| growth / crossing),
            blow_up_time: crossings.map(|crossings| crossings * crossing),
            start_order: if start_order > 2 * degree {
                start_order.max(best_order)
            } else {
                start_order
            },
            stepper_order: order.map(at_ends).map(in_h),
            lead,
            best_order,
            scheme: Scheme { has_points: !plane.is_some_and(Planar::lacks_mixed_terms), ..scheme },
            is_calm: plane.and_then(Planar::calm_direction).is_some(),
            is_solution_smooth: (statement.data.is_smooth() || statement.has_window()) && is_joined,
            truth: (!statement.has_window()).then(|| Rc::clone(&statement.equation.truth)),
            outlook,
            spoiled_from: outlook
                .and_then(|it| it.shock_time)
                .filter(|_| !statement.has_window())
                .unwrap_or(f64::INFINITY),
        }
    }

    pub(crate) fn hindrance(&self) -> Option<Hindrance> {
        self.outlook?.hindrance
    }

    /// Whether a shock lies among the measured cells at this time. A window is taken to stay clear of it.
    pub(crate) fn is_shocked(&self, time: f64) -> bool {
        time >= self.spoiled_from
    }

    /// Whether a jump that the data did not have in the domain has come among the measured cells by this time.
    pub(crate) fn has_late_jump(&self, time: f64) -> bool {
        self.truth.as_ref().is_some_and(|truth| truth.late_jump_by(time).is_some())
    }

    /// The theory's order for a measure at a time, as far as the law, the data, the start and the stepper
    /// allow it.
    pub(crate) fn order(&self, measure: Measure, time: f64) -> Option<usize> {
        let is_smooth =
            self.is_solution_smooth && !self.is_shocked(time) && !self.has_late_jump(time);
        let best = (measure.order)(self.scheme, measure.index).filter(|&order| {
            match self.hindrance() {
                // Across the wind the start's error stays, and only some starts have none at the marks.
                None if self.is_calm && measure.is_at_points() => false,
                None => is_smooth,
                Some(Hindrance::SonicPoint | Hindrance::Dissipation) => {
                    is_smooth && order <= self.scheme.overall()
                }
                Some(Hindrance::NoExactSolution | Hindrance::Limiter) => false,
            }
        })?;
        let stepper = self.stepper_order.filter(|_| measure.has_stepper_error());
        let start = measure.keeps_start_error.then_some(self.start_order);
        Some(start.into_iter().chain(stepper).fold(best, usize::min))
    }
}

/// Whether no mode of a uniform mesh grows at this CFL number.
pub(crate) fn is_stable(cfl: f64, stability: Stability) -> bool {
    matches!(stability, Stability::UpTo(limit) if cfl <= limit * LIMIT_MARGIN)
}

/// Whether a stepper's weak instability is not worth a word. The central flux leaves nothing to absorb
/// it, so half of the automatic steppers have one, but at the usual steps their `growth` is minute.
pub(crate) fn is_harmless(
    flux: Flux,
    stability: Option<Stability>,
    growth: impl Fn() -> f64,
) -> bool {
    flux.is_central() && stability == Some(Stability::Weak) && growth() < 1e-6
}

/// Growth that would take longer than this many cell crossings to blow up is not watched for.
const MAX_CROSSINGS: f64 = 1e4;

/// By how many e-foldings the fastest mode of a uniform mesh grows while the wave crosses a cell.
pub(crate) fn fastest_growth(symbol: &Symbol<f64>, cells: usize, order: usize, cfl: f64) -> f64 {
    let (timing, mut roots, mut fastest) =
        (Timing { order: Some(order), dt: cfl, crossing: 1.0 }, Vec::new(), 0.0);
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
