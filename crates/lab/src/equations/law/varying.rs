//! The exact solution for a flux a(x) u, and how long it is a classical one that can be measured against.

use std::rc::Rc;

use downwind_core::{Domain, Flow, Profile, ProfileError};

use crate::formula::{self, Expr, Scalar};
use crate::model::{Cause, Horizon, inner_jumps};

/// The rounding of x may be at most this share of the width of a peak, so that seven digits of its values stand.
const SHARPEST: f64 = 1e-7;
/// The pictures are in doubles, which hold no greater compression whatever the digits of the run.
const MAX_COMPRESSION: f64 = 1e14;

pub(super) struct VaryingSpeed<T> {
    pub(super) flow: Flow<T>,
    /// Why there is no solution to measure against at any time, if there is none.
    fault: Option<Cause>,
    /// The points at which a is 0 and has a corner, so that u grows at another rate on each side.
    pub(super) corners: Vec<f64>,
    domain: Domain<f64>,
}

impl<T: Scalar> VaryingSpeed<T> {
    /// `feet` is the initial condition, which goes on beyond a `domain` that is not periodic.
    pub(super) fn new(
        speed: &Expr,
        feet: Rc<Profile<T>>,
        domain: Domain<T>,
        is_periodic: bool,
    ) -> Self {
        let plain = Domain { left: domain.left.to_f64(), right: domain.right.to_f64() };
        let both = [speed.clone(), speed.derivative('x').guarded([plain; 2])];
        let (fault, corners) = match corners_at_rest(&both, plain, is_periodic) {
            Ok(corners) => (None, corners),
            Err(fault) => (Some(fault), Vec::new()),
        };
        let functions = both.map(|it| Box::new(move |x| it.at(x)) as Box<_>);
        let flow = Flow::new(functions, feet, (!is_periodic).then_some(domain));
        let fault = fault.or((!flow.is_resolved()).then_some(Cause::NoMethod));
        Self { flow, fault, corners, domain: plain }
    }

    /// The end of the solution, for a scalar of this `epsilon`.
    pub(super) fn horizon(&self, epsilon: f64) -> Horizon {
        let blur = self.domain.slack() / self.domain.length() * (epsilon / f64::EPSILON);
        let e_foldings = libm::log((SHARPEST / blur).min(MAX_COMPRESSION));
        let pile_up = Horizon { time: e_foldings / self.flow.growth_rate(), cause: Cause::PileUp };
        self.fault.map_or(pile_up, Horizon::at_start)
    }
}

/// The corners of the speed at which it is 0, or else why it allows no classical solution.
fn corners_at_rest(
    [speed, slope]: &[Expr; 2],
    domain: Domain<f64>,
    is_periodic: bool,
) -> Result<Vec<f64>, Cause> {
    let breaks = formula::breaks(speed, domain).map_err(|_| Cause::NoMethod)?;
    let profile = |formula: &Expr| {
        let formula = formula.clone();
        Profile::new(domain, move |x| formula.at(x), &breaks).map_err(|fault| match fault {
            ProfileError::Undefined { x } | ProfileError::Unbounded { x } => {
                Cause::RoughSpeed(if x.abs() < 1e-9 * domain.length() { 0.0 } else { x })
            }
            _ => Cause::NoMethod,
        })
    };
    let speeds = profile(speed)?;
    let is_nothing = |speed: f64| speed.abs() <= 1e-9 * speeds.amplitude();
    if is_periodic && !is_nothing(speed.at(domain.right) - speed.at(domain.left)) {
        return Err(Cause::SpeedDiffersAtEnds);
    }
    if let Some(jump) = inner_jumps(&speeds, domain).first() {
        return Err(Cause::RoughSpeed(if jump.x.abs() <= domain.slack() { 0.0 } else { jump.x }));
    }
    let corners = Vec::from_iter(profile(slope)?.jumps().iter().map(|jump| jump.x));
    Ok(corners
        .into_iter()
        .filter(|&x| (is_periodic || x != domain.left) && is_nothing(speed.at(x)))
        .collect())
}
