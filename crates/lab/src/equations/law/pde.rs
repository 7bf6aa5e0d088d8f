//! A flux function with the initial condition that it acts on: its speeds, and its exact solution.

use std::cell::RefCell;
use std::rc::Rc;

use downwind_core::{ConservationLaw, Domain};

use super::exact::ExactSolution;
use super::formulas::Formulas;
use super::survey::snapshot;
use crate::formula::Expr;
use crate::model::{Cause, InitialCondition, Scales, inner_jumps};
use crate::text::{plain, short};

const SAMPLES: u32 = 1024;

/// It is slow to examine, so the settings keep it while only the scheme changes.
pub(crate) struct Pde {
    pub(crate) formulas: Rc<Formulas>,
    pub(crate) initial: Rc<InitialCondition>,
    /// The least and the greatest speed ∂f/∂u in the initial condition.
    pub(crate) speeds: (f64, f64),
    pub(crate) exact: Rc<ExactSolution<f64>>,
    pub(super) domain: Domain<f64>,
    /// The scales at t = 0, and up to each of a row of later times, as far as they have been asked for.
    pub(super) scales: RefCell<Vec<Scales>>,
    /// The flux and the solution as they were given.
    given: (Expr, Option<Expr>),
    /// Whether the speed differs from place to place.
    varies: bool,
}

impl Pde {
    /// The error is a sentence for the user.
    pub(crate) fn new(
        flux: Expr,
        solution: Option<Expr>,
        viscosity: f64,
        initial: Rc<InitialCondition>,
        domain: Domain<f64>,
    ) -> Result<Self, String> {
        if !flux.depends_on('u') && viscosity == 0.0 {
            return Err("It does not depend on u, so nothing moves.".into());
        }
        let formulas = Rc::new(Formulas::new(
            &flux,
            solution.as_ref(),
            viscosity,
            domain,
            initial.profile.range(),
        )?);
        let speeds = match formulas.constant_speed().filter(|speed| speed.is_finite()) {
            Some(speed) => (speed, speed),
            None => speeds(&formulas, &initial, domain)?,
        };
        let fastest = speeds.1.max(-speeds.0);
        let is_at_rest = fastest == 0.0 && (viscosity > 0.0 || formulas.constant_speed().is_none());
        if !(is_at_rest || (1e-60..=1e60).contains(&fastest)) {
            return Err(format!("Its speed, {}, is outside 10⁻⁶⁰ to 10⁶⁰.", short(fastest, 3)));
        }
        let exact = Rc::new(ExactSolution::new(
            &formulas,
            &initial,
            speeds,
            domain,
            Rc::clone(&initial.profile),
        ));
        if exact.has_boundary_until() == 0.0 {
            return Err("With boundary=inflow the exact solution gives the values at the ends, and the lab has none \
                for this flux and this initial condition. Give one as solution, or set boundary=periodic."
                .into());
        }
        let (varies, scales) = (formulas.constant_speed().is_none(), RefCell::default());
        Ok(Self {
            formulas,
            initial,
            speeds,
            exact,
            domain,
            scales,
            given: (flux, solution),
            varies,
        })
    }

    /// Whether this is the equation of these parts, so that it need not be examined again.
    pub(crate) fn is_of(
        &self,
        flux: &Expr,
        solution: Option<&Expr>,
        viscosity: f64,
        initial: &Rc<InitialCondition>,
    ) -> bool {
        self.given.0 == *flux
            && self.given.1.as_ref() == solution
            && self.formulas.viscosity == viscosity
            && Rc::ptr_eq(&self.initial, initial)
    }

    /// How it departs from advection at one speed round a periodic domain, if it does, as a phrase.
    pub(crate) fn departure(&self) -> Option<&'static str> {
        Some(match &self.formulas.speed {
            speed if speed.depends_on('u') && self.varies() => "a flux that is not linear",
            _ if self.varies() => "a flux that varies with $x$",
            _ if self.formulas.source.is_some() => "a source",
            _ if !self.initial.is_periodic => "ends that are not joined",
            _ => return None,
        })
    }

    /// The setting by which the solution can leave the range of u₀, with a phrase for that, if it can.
    pub(crate) fn why_unbounded(&self) -> Option<(&'static str, &'static str)> {
        let source = self.formulas.source.as_ref().map(|_| ("solution", "a source"));
        source.or(self
            .formulas
            .flux
            .depends_on('x')
            .then_some(("flux", "a flux that varies with x")))
    }

    /// Whether the speed differs from place to place.
    pub(crate) fn varies(&self) -> bool {
        self.varies
    }

    /// The greatest speed A in u₀, with the sign that prevails. A u₀ that stands still is given 1.
    pub(crate) fn velocity(&self) -> f64 {
        match self.speeds {
            (0.0, 0.0) => 1.0,
            // Speeds that are meant to be opposite differ by rounding.
            (low, high) if low + high < 1e-9 * low => low,
            (low, high) => high.max(-low),
        }
    }

    /// Whether each value of its exact solution may be an integral against the heat kernel, and not a short series.
    pub(crate) fn takes_heat_integrals(&self) -> bool {
        let has_series = self.initial.is_periodic && self.initial.is_smooth;
        self.formulas.viscosity > 0.0
            && self.formulas.solution.is_none()
            && !self.varies()
            && !has_series
    }

    /// The mean of the speed over the initial condition.
    pub(crate) fn mean_speed(&self) -> f64 {
        let places = (0..SAMPLES).map(|i| {
            self.domain.left + self.domain.length() * (f64::from(i) + 0.5) / f64::from(SAMPLES)
        });
        let mean = || {
            places.map(|x| self.formulas.speed(self.initial.formula.at(x), x)).sum::<f64>()
                / f64::from(SAMPLES)
        };
        self.formulas.constant_speed().unwrap_or_else(mean)
    }

    /// Whether the given solution has no jump and no corner at some early times. Viscosity would smooth those at
    /// once, and no source can keep them.
    pub(crate) fn has_smooth_solution(&self) -> bool {
        let is_smooth = |solution: &Expr| {
            let mut profiles = [0.0, 0.113, 0.521, 1.0, 2.3, 4.7]
                .into_iter()
                .flat_map(|time| snapshot(solution, self.domain, time));
            !solution.may_be_singular() || profiles.all(|profile| profile.is_smooth_inside())
        };
        self.formulas.solution.as_ref().is_none_or(is_smooth)
    }

    /// Whether the speed is 0 somewhere in the initial condition.
    pub(crate) fn has_sonic_points(&self) -> bool {
        let nothing = 1e-9 * self.velocity().abs();
        self.speeds.0 <= nothing && self.speeds.1 >= -nothing
    }

    /// Whether the flux function differs at two ends that are joined.
    pub(crate) fn is_cut_at_ends(&self) -> bool {
        let ((low, high), domain) = (self.initial.profile.range(), self.domain);
        let is_cut = |u: f64| {
            let [left, right] = [domain.left, domain.right].map(|x| self.formulas.flux(u, x));
            (left - right).abs() > 1e-9 * self.velocity().abs() * self.initial.profile.amplitude()
        };
        self.initial.is_periodic && (is_cut(low) || is_cut(high))
    }

    /// What a user should know of it.
    pub(crate) fn warning(&self) -> Option<String> {
        let lack = self.formulas.solution.is_none().then(|| self.exact.lack()).flatten();
        match lack {
            Some(lack) if lack.cause == Cause::SpeedDiffersAtEnds => {
                Some(format!("{} Set boundary=inflow.", plain(&lack.sentence())))
            }
            _ if self.is_cut_at_ends() => Some(
                "The flux differs at the two ends of the domain, which are joined. The orders hold for a periodic flux.".into(),
            ),
            Some(lack) if self.takes_a_solution() => Some(format!("{} Give one as solution.", plain(&lack.sentence()))),
            lack => lack.map(|lack| plain(&lack.sentence())),
        }
    }

    /// Whether a smooth formula can be made its exact solution, which it cannot if the flux jumps in x.
    pub(crate) fn takes_a_solution(&self) -> bool {
        let (low, high) = self.initial.profile.range();
        [low, high].into_iter().all(|u| {
            let mut flux = self.formulas.flux.clone();
            flux.replace('u', u);
            let profile = snapshot(&flux, self.domain, 0.0);
            profile.is_ok_and(|profile| inner_jumps(&profile, self.domain).is_empty())
        })
    }
}

/// The least and the greatest speed in the initial condition, and in the values that its jumps pass through.
fn speeds(
    formulas: &Formulas,
    initial: &InitialCondition,
    domain: Domain<f64>,
) -> Result<(f64, f64), String> {
    let shares = || (0..=SAMPLES).map(|i| f64::from(i) / f64::from(SAMPLES));
    let along = shares()
        .map(|share| domain.left + share * domain.length())
        .map(|x| (initial.formula.at(x), x));
    let across = initial.jumps().take(16).flat_map(|jump| {
        shares().map(|share| (jump.before + share * (jump.after - jump.before), jump.x))
    });
    let mut range = (f64::INFINITY, f64::NEG_INFINITY);
    for (u, x) in along.filter(|point: &(f64, f64)| !point.0.is_nan()).chain(across) {
        let speed = formulas.speed(u, x);
        if !(speed + formulas.flux(u, x)).is_finite() {
            let what = if formulas.flux(u, x).is_finite() { "Its speed is" } else { "It is" };
            return Err(format!(
                "{what} not finite at u = {}, which the initial condition has at x = {}.",
                short(u, 3),
                short(x, 3)
            ));
        }
        range = (range.0.min(speed), range.1.max(speed));
    }
    Ok(range)
}
