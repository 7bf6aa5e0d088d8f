//! The orders of each field. With a flux that damps, each of the two waves is advection, and has its orders.

use super::system::{Data, System};
use crate::equations::{circulant, fourier};
use crate::model::{Account, Measure, Problem, Theory};

const UNDAMPED: &str = "This flux keeps the energy and damps nothing, so the projection’s error never dies, and the orders do not settle.";
const CLASHING: &str = "The initial condition does not join its mirror image in the walls smoothly, so no theorem gives an order.";

pub(super) fn of(system: System, data: &Data, problem: &Problem) -> Theory {
    let (of_wave, is_undamped) =
        (fourier::theory(problem, system.speed), system.undamped(problem.convective).is_some());
    let (caveat, footnote) = match is_undamped {
        _ if (0..2).any(|i| data.clashes_with_walls(i)) => {
            Some((("u0", CLASHING), "A rough solution has no such orders."))
        }
        true => Some((("riemann", UNDAMPED), "With this flux nothing settles.")),
        false => None,
    }
    .unzip();
    // The sum of the two waves has no points, since each has its own. It keeps what is not tied to a point.
    let order = |measure: Measure| match system.field.is_wave() {
        _ if caveat.is_some() || measure == Measure::PERIOD => None,
        false if [Measure::DOWNWIND, Measure::RADAU].contains(&measure) => {
            Some(of_wave.scheme.overall())
        }
        false
            if !measure.is_moment()
                && ![
                    Measure::L2,
                    Measure::L1,
                    Measure::MAX,
                    Measure::TRACE,
                    Measure::H1,
                    Measure::SIAC,
                ]
                .contains(&measure) =>
        {
            None
        }
        _ => measure.order_in(of_wave.scheme),
    };
    let has_own_traces = is_undamped || !system.field.is_wave();
    let (lead, usual) = match has_own_traces {
        _ if caveat.is_some() => (Measure::L2, vec![Measure::L2, Measure::MOMENT, Measure::TRACE]),
        true => {
            (Measure::TRACE, vec![Measure::TRACE, Measure::DOWNWIND, Measure::RADAU, Measure::L2])
        }
        false => (of_wave.lead, vec![Measure::DOWNWIND, Measure::RADAU, Measure::L2]),
    };
    let account = Account {
        orders: Measure::all(problem.degree)
            .filter_map(|measure| Some((measure, order(measure)?)))
            .collect(),
        rule: caveat.is_none().then_some(if problem.flux.is_galerkin() { "2p+1" } else { "2p" }),
        usual,
        has_own_traces,
        caveat,
        footnote,
        diffusion: None,
    };
    let theory = Theory {
        decay_rate: of_wave.decay_rate.filter(|_| !is_undamped),
        settling_time: of_wave.settling_time.filter(|_| !is_undamped),
        study_time: is_undamped.then(|| 0.6 * problem.period()),
        best_order: order(lead).unwrap_or(of_wave.scheme.overall()),
        lead,
        account: Some(account),
        ..of_wave
    };
    circulant::with_growth(theory, problem, false)
}
