//! What the theory expects of a problem. Any answer may be missing, and a view shows those that exist.

use std::f64::consts::TAU;

use downwind_core::{Pade, Series, Stability, Timing};

use super::measures::Measure;
use super::statement::Statement;
use crate::text::LIMIT_MARGIN;

pub(crate) struct Theory {
    /// The Fourier analysis of a uniform mesh at this degree, which the other answers come from.
    pub(crate) pade: Pade<f64>,
    /// Whether that analysis is of the problem's own mesh. If not, the answers are only a guide.
    pub(crate) is_proven: bool,
    /// The polynomial whose shape the error takes in each cell, once the transient is over.
    pub(crate) error_shape: Option<Series<f64>>,
    /// The rate μ_min at which the slowest non-physical mode dies. At p = 0 there is no such mode.
    pub(crate) decay_rate: Option<f64>,
    /// About when those modes have died.
    pub(crate) settling_time: Option<f64>,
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
    degree: usize,
    stepper_order: Option<usize>,
    is_data_smooth: bool,
}

impl Theory {
    pub(super) fn of(statement: &Statement) -> Self {
        let &Statement { degree, order, stability, cfl, .. } = statement;
        let (pade, cells) = (Pade::new(degree), statement.mesh.cells().len());
        let (is_proven, decay_rate) = (statement.layout.is_uniform(), pade.slowest_decay());
        let is_unstable = stability.is_some_and(|stability| !is_stable(cfl, stability));
        let growth = (order.filter(|_| is_unstable && is_proven))
            .map(|order| fastest_growth(&pade, cells, order, cfl));
        let crossings = growth.and_then(|growth| crossings_to_blow_up(growth, cfl));
        // The transient lasts (2p+1) h |log h| / (a μ_min), with h taken on a domain of length 2
        // inside the logarithm.
        let e_foldings = (2 * degree + 1) as f64 * libm::log(cells.max(6) as f64 / 2.0);
        Self {
            pade,
            is_proven,
            error_shape: Some(Series::radau(degree)),
            decay_rate,
            settling_time: decay_rate.map(|rate| e_foldings / rate * statement.crossing()),
            stability,
            is_unstable,
            growth_rate: growth.map(|growth| growth / statement.crossing()),
            blow_up_time: crossings.map(|crossings| crossings * statement.crossing()),
            start_order: statement.start.projection.downwind_order(degree),
            degree,
            stepper_order: order,
            is_data_smooth: statement.data.profile.is_smooth(),
        }
    }

    /// The paper's order for a measure, as far as the data, the start and the stepper allow it.
    pub(crate) fn order(&self, measure: Measure) -> Option<usize> {
        let best = measure.order(self.degree).filter(|_| self.is_data_smooth)?;
        let start = measure.keeps_start_error.then_some(self.start_order);
        Some(start.into_iter().chain(self.stepper_order).fold(best, usize::min))
    }
}

/// Whether no mode of a uniform mesh grows at this CFL number.
pub(crate) fn is_stable(cfl: f64, stability: Stability) -> bool {
    matches!(stability, Stability::UpTo(limit) if cfl <= limit * LIMIT_MARGIN)
}

/// Growth that would take longer than this many cell crossings to blow up is not watched for.
const MAX_CROSSINGS: f64 = 1e4;

/// By how many e-foldings the fastest mode of a uniform mesh grows while the wave crosses a cell.
pub(crate) fn fastest_growth(pade: &Pade<f64>, cells: usize, order: usize, cfl: f64) -> f64 {
    let (timing, mut roots, mut fastest) =
        (Timing { order: Some(order), dt: cfl, crossing: 1.0 }, Vec::new(), 0.0);
    for k in (0..=cells / 2).step_by(cells.div_ceil(128)) {
        roots = pade.frequencies(TAU * k as f64 / cells as f64, &roots);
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
