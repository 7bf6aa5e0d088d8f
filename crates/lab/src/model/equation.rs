//! The equation u_t + f(u, x)_x = s, and what it does to the data.

use std::rc::Rc;

use downwind_core::{Batch, Domain, Law};

use super::data::{Data, UPSTREAM};
use super::horizon::Cause;
use super::scales::ScalesInTime;
use super::survey::{inner_jumps, snapshot};
use super::truth::Truth;
use crate::formula::{Expr, Scalar, batch};
use crate::text::{plain, short};

/// A formula with more operations than this would take too much memory over whole arrays.
const MAX_SIZE: usize = 1500;
const SAMPLES: u32 = 1024;

/// A flux, and all that follows from it by calculus.
pub(crate) struct Formulas {
    pub(crate) flux: Expr,
    /// ∂f/∂u and ∂f/∂x.
    pub(crate) speed: Expr,
    pub(crate) drift: Expr,
    /// The exact solution in x and t, if the user has given one, and the source that makes it so.
    pub(crate) solution: Option<Expr>,
    pub(crate) source: Option<Expr>,
}

impl<T: Scalar> Law<T> for Formulas {
    fn flux(&self, u: T, x: T) -> T {
        self.flux.at_both(x, u)
    }

    fn speed(&self, u: T, x: T) -> T {
        self.speed.at_both(x, u)
    }

    fn degree(&self) -> Option<usize> {
        self.flux.degree_in('u').filter(|&degree| degree <= 8 && self.is_homogeneous())
    }

    fn fluxes(self: Rc<Self>, positions: Vec<T>) -> Batch<T> {
        batch(&self.flux, positions)
    }

    fn speeds(self: Rc<Self>, positions: Vec<T>) -> Batch<T> {
        batch(&self.speed, positions)
    }

    fn sources(&self, positions: Vec<T>) -> Option<Batch<T>> {
        Some(batch(self.source.as_ref()?, positions))
    }
}

impl Formulas {
    /// The `values` are those that u takes at the start.
    fn new(
        flux: &Expr,
        solution: Option<&Expr>,
        domain: Domain<f64>,
        values: (f64, f64),
    ) -> Result<Self, String> {
        // A constant in the flux changes no solution, but its rounding would.
        let flux = flux.clone().without_constant();
        let (speed, drift) = (flux.derivative('u'), flux.derivative('x'));
        let is_short = |size: usize| {
            if size <= MAX_SIZE {
                Ok(())
            } else {
                Err("Its derivatives are too long to step with.")
            }
        };
        is_short(speed.size())?;
        let source = solution.map(|solution| {
            let mut source =
                solution.derivative('t') + speed.clone() * solution.derivative('x') + drift.clone();
            source.substitute('u', solution);
            is_short(source.size()).map(|()| source)
        });
        let margin = (values.1 - values.0).max(values.1.abs() / 16.0).max(f64::MIN_POSITIVE);
        let values = Domain { left: values.0 - margin, right: values.1 + margin };
        let [flux, speed, drift] = [flux, speed, drift].map(|it| it.guarded([domain, values]));
        let times = Domain { left: 0.0, right: UPSTREAM * domain.length() };
        let [solution, source] =
            [solution.cloned(), source.transpose()?].map(|it| Some(it?.guarded([domain, times])));
        Ok(Self { flux, speed, drift, solution, source })
    }

    /// Whether the law is the same at every x and t.
    pub(super) fn is_homogeneous(&self) -> bool {
        !self.flux.depends_on('x') && self.source.is_none()
    }

    /// The speed, if it is the same for every u and x.
    pub(super) fn constant_speed(&self) -> Option<f64> {
        (self.flux.degree_in('u')? <= 1 && !self.flux.depends_on('x')).then(|| self.speed.at(0.0))
    }
}

/// A flux, with the data that it acts on.
pub(crate) struct Equation {
    pub(crate) formulas: Rc<Formulas>,
    pub(crate) data: Rc<Data>,
    /// The least and the greatest speed ∂f/∂u in the data.
    pub(crate) speeds: (f64, f64),
    pub(crate) truth: Rc<Truth<f64>>,
    pub(super) domain: Domain<f64>,
    pub(super) scales_in_time: ScalesInTime,
    /// The flux and the solution as they were given.
    given: (Expr, Option<Expr>),
    /// Whether the speed differs from place to place.
    varies: bool,
}

impl Equation {
    /// The error is a sentence for the user.
    pub(crate) fn new(
        flux: Expr,
        solution: Option<Expr>,
        data: Rc<Data>,
        domain: Domain<f64>,
    ) -> Result<Self, String> {
        if !flux.depends_on('u') {
            return Err("It does not depend on u, so nothing moves.".into());
        }
        let formulas =
            Rc::new(Formulas::new(&flux, solution.as_ref(), domain, data.profile.range())?);
        let speeds = match formulas.constant_speed().filter(|speed| speed.is_finite()) {
            Some(speed) => (speed, speed),
            None => speeds(&formulas, &data, domain)?,
        };
        let fastest = speeds.1.max(-speeds.0);
        let is_at_rest = fastest == 0.0 && formulas.constant_speed().is_none();
        if !(is_at_rest || (1e-60..=1e60).contains(&fastest)) {
            return Err(format!("Its speed, {}, is outside 10⁻⁶⁰ to 10⁶⁰.", short(fastest, 3)));
        }
        let truth = Rc::new(Truth::new(&formulas, &data, speeds, domain, Rc::clone(&data.profile)));
        if truth.has_boundary_until() == 0.0 {
            return Err("With boundary=inflow the exact solution gives the values at the ends, and the lab has none \
                for this flux and this data. Give one as solution, or set boundary=periodic."
                .into());
        }
        let (varies, scales_in_time) =
            (formulas.constant_speed().is_none(), ScalesInTime::default());
        Ok(Self {
            formulas,
            data,
            speeds,
            truth,
            domain,
            scales_in_time,
            given: (flux, solution),
            varies,
        })
    }

    /// Whether this is the equation of these parts, so that it need not be examined again.
    pub(crate) fn is_of(&self, flux: &Expr, solution: Option<&Expr>, data: &Rc<Data>) -> bool {
        self.given.0 == *flux && self.given.1.as_ref() == solution && Rc::ptr_eq(&self.data, data)
    }

    /// How it departs from advection at one speed round a periodic domain, if it does, as a phrase.
    pub(crate) fn departure(&self) -> Option<&'static str> {
        Some(match &self.formulas.speed {
            speed if speed.depends_on('u') && self.varies() => "a flux that is not linear",
            _ if self.varies() => "a flux that varies with $x$",
            _ if self.formulas.source.is_some() => "a source",
            _ if !self.data.is_periodic => "ends that are not joined",
            _ => return None,
        })
    }

    /// Whether the speed differs from place to place.
    pub(crate) fn varies(&self) -> bool {
        self.varies
    }

    /// The greatest speed A in the data, with the sign that prevails. Data that stands still is given 1.
    pub(crate) fn velocity(&self) -> f64 {
        match self.speeds {
            (0.0, 0.0) => 1.0,
            // Speeds that are meant to be opposite differ by rounding.
            (low, high) if low + high < 1e-9 * low => low,
            (low, high) => high.max(-low),
        }
    }

    /// Whether the speed is 0 somewhere in the data.
    pub(crate) fn has_sonic_points(&self) -> bool {
        let nothing = 1e-9 * self.velocity().abs();
        self.speeds.0 <= nothing && self.speeds.1 >= -nothing
    }

    /// What a user should know of it.
    pub(crate) fn warning(&self) -> Option<String> {
        let ((low, high), domain) = (self.data.profile.range(), self.domain);
        let is_cut = |u: f64| {
            let [left, right] = [domain.left, domain.right].map(|x| self.formulas.flux(u, x));
            (left - right).abs() > 1e-9 * self.velocity().abs() * self.data.profile.amplitude()
        };
        let lack = self.formulas.solution.is_none().then(|| self.truth.lack()).flatten();
        match lack {
            Some(lack) if lack.cause == Cause::SpeedDiffersAtEnds => {
                Some(format!("{} Set boundary=inflow.", plain(&lack.sentence())))
            }
            _ if self.data.is_periodic && (is_cut(low) || is_cut(high)) => Some(
                "The flux differs at the two ends of the domain, which are joined. The orders hold for a periodic flux.".into(),
            ),
            Some(lack) if self.takes_a_solution() => Some(format!("{} Give one as solution.", plain(&lack.sentence()))),
            lack => lack.map(|lack| plain(&lack.sentence())),
        }
    }

    /// Whether a smooth formula can be made its exact solution, which it cannot if the flux jumps in x.
    pub(crate) fn takes_a_solution(&self) -> bool {
        let (low, high) = self.data.profile.range();
        [low, high].into_iter().all(|u| {
            let mut flux = self.formulas.flux.clone();
            flux.replace('u', u);
            let profile = snapshot(&flux, self.domain, 0.0);
            profile.is_ok_and(|profile| inner_jumps(&profile, self.domain).is_empty())
        })
    }
}

/// The least and the greatest speed in the data, and in the values that its jumps pass through.
fn speeds(formulas: &Formulas, data: &Data, domain: Domain<f64>) -> Result<(f64, f64), String> {
    let shares = || (0..=SAMPLES).map(|i| f64::from(i) / f64::from(SAMPLES));
    let along = shares()
        .map(|share| domain.left + share * domain.length())
        .map(|x| (data.formula.at(x), x));
    let across = data.jumps().take(16).flat_map(|jump| {
        shares().map(|share| (jump.before + share * (jump.after - jump.before), jump.x))
    });
    let mut range = (f64::INFINITY, f64::NEG_INFINITY);
    for (u, x) in along.filter(|point: &(f64, f64)| !point.0.is_nan()).chain(across) {
        let speed = formulas.speed(u, x);
        if !(speed + formulas.flux(u, x)).is_finite() {
            let what = if formulas.flux(u, x).is_finite() { "Its speed is" } else { "It is" };
            return Err(format!(
                "{what} not finite at u = {}, which the data has at x = {}.",
                short(u, 3),
                short(x, 3)
            ));
        }
        range = (range.0.min(speed), range.1.max(speed));
    }
    Ok(range)
}
