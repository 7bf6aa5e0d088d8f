//! The equation u_t + f(u, x)_x = s, and what it does to the data.

use std::rc::Rc;

use downwind_core::{Batch, Domain, Law};

use super::data::Data;
use super::truth::Truth;
use crate::formula::{Expr, Scalar, batch};
use crate::text::short;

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
    fn new(flux: Expr, solution: Option<Expr>) -> Result<Self, String> {
        let (speed, drift) = (flux.derivative('u'), flux.derivative('x'));
        let is_short = |size: usize| {
            if size <= MAX_SIZE {
                Ok(())
            } else {
                Err("Its derivatives are too long to step with.")
            }
        };
        is_short(speed.size())?;
        let source = solution.as_ref().map(|solution| {
            let mut source =
                solution.derivative('t') + speed.clone() * solution.derivative('x') + drift.clone();
            source.substitute('u', solution);
            is_short(source.size()).map(|()| source)
        });
        Ok(Self { source: source.transpose()?, flux, speed, drift, solution })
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
        let formulas = Rc::new(Formulas::new(flux, solution)?);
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
        if !data.is_periodic && truth.known_until() == 0.0 {
            return Err("With boundary=inflow the exact solution gives the values at the ends, and the lab has none \
                for this flux and this data. Give one as solution, or set boundary=periodic."
                .into());
        }
        Ok(Self { formulas, data, speeds, truth })
    }

    /// Whether this is the equation of these parts, so that it need not be examined again.
    pub(crate) fn is_of(&self, flux: &Expr, solution: Option<&Expr>, data: &Rc<Data>) -> bool {
        self.formulas.flux == *flux
            && self.formulas.solution.as_ref() == solution
            && Rc::ptr_eq(&self.data, data)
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
        self.formulas.constant_speed().is_none()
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
    pub(crate) fn warning(&self, domain: Domain<f64>) -> Option<String> {
        let (low, high) = self.data.profile.range();
        let is_cut = |u: f64| {
            let [left, right] = [domain.left, domain.right].map(|x| self.formulas.flux(u, x));
            (left - right).abs() > 1e-9 * self.velocity().abs() * self.data.profile.amplitude()
        };
        if self.data.is_periodic && (is_cut(low) || is_cut(high)) {
            Some("The flux differs at the two ends of the domain, which are joined. The orders hold for a periodic flux.".into())
        } else {
            (self.truth.known_until() == 0.0).then(|| {
                "The lab has no exact solution for this flux and this data, so it measures no errors. Give one as solution.".into()
            })
        }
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
