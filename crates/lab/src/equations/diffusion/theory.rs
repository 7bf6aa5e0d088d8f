//! The orders of each method for diffusion, and the times at which they show.

use downwind_core::Viscous;

use super::terms::Terms;
use crate::equations::circulant;
use crate::model::{Account, Diffusive, Measure, Obstacle, Problem, Theory};
use crate::text::{decimal, typable};

const INCONSISTENT: &str = "The naive scheme is not consistent, so it converges to the wrong function. From $p = 3$ on \
    it can also grow without bound.";
const MARGINAL: &str = "This is the least penalty that is stable. It leaves a mode undamped, so no theorem gives an order.";

/// The least penalty σ at which the symmetric interior penalty method is stable on equal cells.
pub(crate) fn least_penalty(degree: usize) -> f64 {
    (degree * (degree + 1)) as f64 / 2.0
}

/// The theory with viscosity, from that `of_law` without it.
pub(super) fn of(of_law: Theory, terms: Terms, problem: &Problem) -> Theory {
    let Terms { method, viscosity, velocity, .. } = terms;
    let (degree, h) = (problem.degree, problem.h());
    let lacks_penalty = matches!(method, Viscous::Sipg(penalty) if penalty < least_penalty(degree));
    // With viscosity the Radau points keep their side, and the numerical flux's dissipation fades with h.
    let obstacle =
        of_law.obstacle.filter(|it| ![Obstacle::SonicPoint, Obstacle::Dissipation].contains(it));
    // Unless the convective flux takes the side that û does, it leaves an error in q at those points.
    let has_one_side = !of_law.has_sonic_points && of_law.obstacle != Some(Obstacle::Dissipation);
    let has_q_points = velocity == 0.0 || problem.convective.is_upwind() && has_one_side;
    let is_marginal = degree > 0 && method == Viscous::Sipg(least_penalty(degree));
    let (orders, rule) =
        if is_marginal { (Vec::new(), None) } else { orders(method, has_q_points, problem) };
    let has_points = method == Viscous::Ldg;
    let lead = if has_points && !obstacle.is_some_and(Obstacle::is_accepted) {
        Measure::DOWNWIND
    } else {
        Measure::L2
    };
    let best_order = orders.iter().find(|it| it.0 == lead).map_or(0, |it| it.1);
    let (caveat, footnote) = match method {
        Viscous::Naive => {
            Some((("diffusion", INCONSISTENT), "The naive scheme does not converge."))
        }
        _ => is_marginal.then_some((
            ("diffusion", MARGINAL),
            "At the least stable penalty no theorem gives an order.",
        )),
    }
    .unzip();
    let cell_time =
        1.0 / (2.0 * viscosity / (h * h) + velocity.abs() / (2.0 * h * (degree + 1).pow(2) as f64));
    let account = Account {
        orders,
        rule: if has_points && lead == Measure::L2 { Some("p+1") } else { rule },
        usual: match has_points {
            true => vec![
                Measure::DOWNWIND,
                Measure::RADAU,
                Measure::L2,
                Measure::Q_L2,
                Measure::Q_RADAU,
            ],
            false => vec![Measure::L2, Measure::TRACE, Measure::Q_L2],
        },
        has_own_traces: !has_points,
        caveat,
        footnote,
        diffusion: Some(Diffusive {
            viscosity,
            cell_time,
            peclet: velocity.abs() * h / viscosity,
            lacks_penalty,
        }),
    };
    let theory = Theory {
        error_shape: of_law.error_shape.filter(|_| has_points),
        decay_rate: None,
        study_time: Some(study_time(terms, problem, of_law.study_time)),
        lead,
        best_order,
        obstacle,
        speed_varies: false,
        has_sonic_points: false,
        account: Some(account),
        ..of_law
    };
    circulant::with_growth(theory, problem, lacks_penalty)
}

/// The measures that have an order, and that of the lead measure as a formula in p.
fn orders(
    method: Viscous,
    has_q_points: bool,
    problem: &Problem,
) -> (Vec<(Measure, usize)>, Option<&'static str>) {
    let (p, is_galerkin) = (problem.degree, problem.flux.is_galerkin());
    // The parity of p gains an order only where the errors of equal cells cancel.
    let by_parity = |parity: usize| {
        if p % 2 == parity && problem.layout.is_uniform() { (p + 1, "p+1") } else { (p, "p") }
    };
    let ((l2, rule), q_l2) = match method {
        Viscous::Ldg => ((p + 1, if is_galerkin { "2p+1" } else { "2p" }), p + 1),
        Viscous::Br1 => (by_parity(0), by_parity(0).0),
        Viscous::Naive => ((0, ""), 0),
        // At p = 0 the penalty is all there is of the gradient, and only σ = 1 is consistent.
        Viscous::Sipg(penalty) | Viscous::Nipg(penalty) if p == 0 => {
            (if penalty == 1.0 && problem.layout.is_uniform() { (1, "p+1") } else { (0, "p") }, 0)
        }
        Viscous::Sipg(_) => ((p + 1, "p+1"), p),
        Viscous::Nipg(_) => (by_parity(1), p),
    };
    let highest = 2 * p + usize::from(is_galerkin);
    let on_faces = match method {
        Viscous::Ldg => Some(highest),
        Viscous::Br1 => {
            (problem.layout.is_uniform() && problem.initial.is_periodic).then_some(l2.max(2 * p))
        }
        Viscous::Sipg(_) => Some(l2.max(2 * p)),
        Viscous::Nipg(_) | Viscous::Naive => Some(l2),
    };
    let mut orders =
        vec![(Measure::L2, l2), (Measure::L1, l2), (Measure::MAX, l2), (Measure::Q_L2, q_l2)];
    orders.extend(
        on_faces.into_iter().flat_map(|order| [(Measure::TRACE, order), (Measure::MOMENT, order)]),
    );
    if method == Viscous::Ldg {
        let at_points = highest.min(p + 2);
        orders.extend([
            (Measure::DOWNWIND, highest),
            (Measure::RADAU, at_points),
            (Measure::H1, p),
        ]);
        let of_q = if has_q_points { [highest, at_points] } else { [q_l2; 2] };
        orders.extend([Measure::Q_TRACE, Measure::Q_RADAU].into_iter().zip(of_q));
    }
    (orders, Some(rule).filter(|rule| !rule.is_empty()))
}

/// A time by which the transient is over, and the wave has not yet faded by more than a factor e.
fn study_time(terms: Terms, problem: &Problem, of_law: Option<f64>) -> f64 {
    let fading = 1.0 / (terms.viscosity * terms.wavenumber * terms.wavenumber);
    let of_convection = match problem.method().is_stepped() {
        true => of_law.unwrap_or(fading),
        // With little viscosity the transient is that of advection, which lasts far longer at a high degree.
        false => {
            problem.mesh.domain().length() / terms.velocity.abs()
                * libm::exp2(2.0 * problem.degree as f64 - 2.0)
        }
    };
    let time = fading.min(of_convection).min(problem.equation.has_boundary_until() / 2.0);
    decimal(&typable(time, 2)).unwrap_or(time)
}
