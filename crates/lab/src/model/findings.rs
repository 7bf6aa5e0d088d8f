//! The facts that a frame shows. Every sentence about a run is chosen from these, and so says only what was
//! measured.

use downwind_core::Complex;
use serde::{Deserialize, Serialize};

use super::frame::{CellErrors, Frame};
use super::precision::Rounding;
use super::problem::Problem;
use crate::text::typable_to;

/// An error has the Radau shape when it is this much smaller at the Radau points than in L².
pub(crate) const SHAPE: f64 = 5.0;
/// An error within this many times the rounding has no shape to see.
const NOISE: f64 = 20.0;
/// The cells beside a point are those within so many mean widths of it.
const BESIDE: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) struct Findings {
    /// How many times the size of the exact solution U has, if that is more than twice.
    pub(crate) swelling: Option<f64>,
    /// Whether the error is no more than rounding anywhere.
    pub(crate) is_at_rounding: bool,
    /// How many times smaller the error is at the Radau points than in L².
    pub(crate) pinch: f64,
    /// Whether the non-physical modes are known to have died.
    pub(crate) is_settled: bool,
    pub(crate) roughness: Option<Roughness>,
}

/// What sets some of the measured cells apart from the others.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Roughness {
    /// The exact solution jumps at x. The cells beside that have this `share` of the squared error, and an
    /// error of at most `peak`.
    Jump { x: f64, is_shock: bool, share: f64, peak: f64 },
    /// U keeps a jump at x that the exact solution has spread into a fan.
    ExpansionShock { x: f64 },
    /// The limiter has changed so many cells.
    Limiter { cells: usize },
    /// The few cells beside x have this `share` of the squared error.
    Hotspot { x: f64, share: f64, is_steepest: bool },
}

/// What makes up the error at the Radau points, where that is not small.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Remainder {
    Rounding,
    /// Non-physical modes, which have this share of the L² error.
    NonPhysical(f64),
    /// An error in the cell averages that was there at t = 0.
    InitialAverages,
    /// An error in the cell averages that is as large as the time stepper's own.
    Stepper,
    /// Any other error in the cell averages.
    Drift,
    /// The initial projection was already off by this share of the wave's height.
    Unresolved(f64),
}

impl Findings {
    pub(crate) fn of(problem: &Problem, frame: &Frame, rounding: Rounding) -> Self {
        let (measures, size) = (&frame.measures, problem.scales(frame.state.time).size);
        let is_at_rounding = measures.max <= NOISE * rounding.0;
        let errors = frame.cells().filter(|_| frame.has_exact && !is_at_rounding);
        Self {
            swelling: Some(frame.norm / size).filter(|&factor| size > 0.0 && factor > 2.0),
            is_at_rounding,
            pinch: measures.l2 / measures.radau.max(measures.trace),
            is_settled: frame.nonphysical.is_some_and(|rest| SHAPE * SHAPE * rest < measures.l2),
            roughness: errors.and_then(|errors| Roughness::of(problem, frame, errors)),
        }
    }

    pub(crate) fn has_radau_shape(&self) -> bool {
        self.pinch > SHAPE
    }

    /// Whether the exact solution jumps among the measured cells, or did so and has left U a jump.
    pub(crate) fn has_jump(&self) -> bool {
        matches!(self.roughness, Some(Roughness::Jump { .. } | Roughness::ExpansionShock { .. }))
    }
}

impl Roughness {
    /// A jump comes before the limiter that it sets off, and both before a hotspot.
    fn of(problem: &Problem, frame: &Frame, errors: &CellErrors) -> Option<Self> {
        let (mesh, measured) = (problem.mesh.cells(), || problem.sampling.cells.clone());
        let (domain, window) = (problem.mesh.domain(), problem.sampling.mesh.domain());
        let distance = |x: f64, other: f64| match (x - other).abs() {
            apart if problem.initial.is_periodic => {
                let apart = apart % domain.length();
                apart.min(domain.length() - apart)
            }
            apart => apart,
        };
        let beside = |x: f64| {
            let reach = move |j: usize| BESIDE * problem.h().max(mesh[j].width);
            measured().filter(move |&j| distance(mesh[j].x(0.0), x) <= 1.001 * reach(j))
        };
        let peak = |j: usize| errors.cells[j].high.max(-errors.cells[j].low);
        let weight = |j: usize| {
            problem.sampling.share(j) * (errors.cells[j].rms() / frame.measures.l2).powi(2)
        };
        let share = |x: f64| beside(x).map(weight).sum::<f64>();

        let middle = window.left + window.length() / 2.0;
        let is_inside = |x: &f64| distance(*x, middle) <= window.length() / 2.0 + domain.slack();
        if let Some(x) = errors.expansion_shock.filter(is_inside) {
            return Some(Self::ExpansionShock { x });
        }
        let jumps = errors.exact_jumps.iter().copied().filter(is_inside).take(64);
        if let Some((x, share)) = jumps.map(|x| (x, share(x))).max_by(|a, b| a.1.total_cmp(&b.1)) {
            let is_shock = frame.state.time > 0.0 && problem.theory().shock_time.is_some();
            let peak = beside(x).map(peak).fold(0.0, f64::max);
            let x = domain.left + (x - domain.left).rem_euclid(domain.length());
            return Some(Self::Jump { x, is_shock, share, peak });
        }
        let cells = errors.troubled.iter().filter(|j| measured().contains(j)).count();
        if cells > 0 {
            return Some(Self::Limiter { cells });
        }
        let x = mesh[measured().max_by(|&a, &b| weight(a).total_cmp(&weight(b)))?].x(0.0);
        let solution = &frame.state.solution;
        let slope = |j: usize| (solution.at(j, 1.0) - solution.at(j, -1.0)).abs() / mesh[j].width;
        let steepest = measured().max_by(|&a, &b| slope(a).total_cmp(&slope(b)))?;
        let is_steepest = problem.degree > 0 && beside(x).any(|j| j == steepest);
        let are_few = 3 * beside(x).count() <= measured().len();
        (are_few && share(x) > 0.8).then(|| Self::Hotspot { x, share: share(x), is_steepest })
    }

    /// The finding as a clause of markup.
    pub(crate) fn clause(self, problem: &Problem) -> String {
        let place = |x: f64| typable_to(x, problem.h() / 10.0).replace('-', "−");
        match self {
            Self::Jump { x, is_shock: true, .. } => {
                format!("there is a shock at $x$ = {}", place(x))
            }
            Self::Jump { x, .. } => format!("the exact solution jumps at $x$ = {}", place(x)),
            Self::ExpansionShock { x } => {
                format!(
                    "$U$ keeps an expansion shock at $x$ = {}, where the exact solution has a fan",
                    place(x)
                )
            }
            Self::Limiter { cells: 1 } => "the limiter has changed 1 cell".into(),
            Self::Limiter { cells } => format!("the limiter has changed {cells} cells"),
            Self::Hotspot { x, share, is_steepest } => format!(
                "{} of the squared error lies near $x$ = {}{}",
                percentage(share),
                place(x),
                if is_steepest { ", where the solution is steepest" } else { "" }
            ),
        }
    }
}

impl Remainder {
    /// The first kind that is large enough to account for the error at the Radau points of a `frame`.
    pub(crate) fn of(
        problem: &Problem,
        [initial, frame]: [&Frame; 2],
        rounding: Rounding,
    ) -> Option<Self> {
        let (l2, at_points) = (frame.measures.l2, frame.measures.radau.max(frame.measures.trace));
        // Moment 0 is the integral over the reference cell, which is 2 long each way.
        let in_averages =
            |frame: &Frame| frame.measures.moments[0] / (1 << problem.dimensions()) as f64;
        let (low, high) = problem.initial.profile.range();
        let unresolved = initial.measures.l2 / (high - low);
        Some(match frame.nonphysical {
            _ if at_points < NOISE * rounding.0 => Self::Rounding,
            Some(rest) if rest > at_points / 2.0 => Self::NonPhysical(rest / l2),
            _ if unresolved > 0.01 && high > low => Self::Unresolved(unresolved),
            _ if in_averages(frame) < at_points / 2.0 => return None,
            _ if in_averages(initial) > in_averages(frame) / 2.0 => Self::InitialAverages,
            _ if (0.8..1.25).contains(&(stepper_error(problem, frame.state.time) / l2)) => {
                Self::Stepper
            }
            _ => Self::Drift,
        })
    }

    /// The finding as a clause of markup.
    pub(crate) fn clause(self) -> String {
        match self {
            Self::Rounding => "rounding is nearly as large as the error there".into(),
            Self::NonPhysical(1.0..) => {
                "the non-physical modes are still as large as the error".into()
            }
            Self::NonPhysical(share) => {
                format!("the non-physical modes still have {} of its size", percentage(share))
            }
            Self::InitialAverages => {
                "the cell averages have been off since the initial projection".into()
            }
            Self::Stepper => {
                "the time stepper’s own error has built up in the cell averages".into()
            }
            Self::Drift => "an error has built up in the cell averages".into(),
            Self::Unresolved(share) => format!(
                "the mesh is coarse, with an error of {} of the wave’s height even at $t = 0$",
                percentage(share)
            ),
        }
    }
}

/// The L² error that the time stepper alone has made by this time in a sine wave like the initial condition.
/// It is 0 where the run has no modes to tell it.
fn stepper_error(problem: &Problem, time: f64) -> f64 {
    if !problem.method().has_modes() || problem.dimensions() > 1 {
        return 0.0;
    }
    let (timing, (low, high)) = (problem.timing(), problem.initial.profile.range());
    let z = Complex::new(0.0, problem.initial.wavenumber() * problem.h());
    let miss = timing.growth(z) + z * (timing.dt / timing.crossing);
    libm::hypot(miss.re, miss.im) * time / timing.dt * (high - low) / libm::sqrt(8.0)
}

/// A share in whole per cent, rounded down.
pub(crate) fn percentage(share: f64) -> String {
    match (100.0 * share).floor() {
        99.0.. if share < 1.01 => "over 99%".into(),
        0.0 => "under 1%".into(),
        whole => format!("{whole}%"),
    }
}
