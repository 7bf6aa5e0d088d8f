//! The initial condition u₀: from a formula to a profile that is safe to project.

use std::cell::OnceCell;
use std::f64::consts::TAU;
use std::rc::Rc;

use downwind_core::{Domain, DoubleDouble, Jump, Profile, ProfileError, Real};

use crate::formula::{self, Expr, Noise, Scalar};
use crate::text::{short, typable_to};

/// Larger or smaller data leaves no room for its own errors and their growth.
const AMPLITUDES: std::ops::RangeInclusive<f64> = 1e-250..=1e250;

/// Noise above this share of the initial condition's size would be taken for jumps or for fine detail.
const MAX_NOISE: f64 = 1e-11;
/// A noisy formula with more operations than this is too slow to evaluate in 32 digits unasked.
const MAX_CAREFUL_COST: usize = 200;

/// Where the ends are not joined, the initial condition is examined up to so many lengths of the domain upstream.
const UPSTREAM: f64 = 8.0;
const LEAST_UPSTREAM: f64 = 0.125;

type Wide = (Domain<DoubleDouble>, Rc<Profile<DoubleDouble>>);

pub(crate) struct InitialCondition {
    /// In 2D, this is u₀ along the line on which it varies most, which gives its size and its wavenumber.
    pub(crate) profile: Rc<Profile<f64>>,
    /// The size of the formula: the cost of one value.
    pub(crate) cost: usize,
    /// The error that cancellation in the formula leaves in a value, in units of ε, in 16 digits and in 32.
    /// It is 0 for most data.
    pub(super) cancellation: [f64; 2],
    pub(crate) formula: Expr,
    has_breaks: bool,
    /// Whether it has no jump and no corner, also where the ends are joined.
    pub(crate) is_smooth: bool,
    /// Whether the ends of the domain are joined. If not, the formula holds on the whole line.
    pub(crate) is_periodic: bool,
    domain: Domain<f64>,
    /// The domain's text.
    ends: String,
    wide: OnceCell<Option<Wide>>,
}

impl InitialCondition {
    /// The initial condition of a formula in x, on a domain whose text is `ends`. The error is a sentence for the user.
    pub(crate) fn new(
        formula: Expr,
        domain: Domain<f64>,
        ends: &str,
        is_periodic: bool,
    ) -> Result<Self, String> {
        let formula = formula.guarded_beyond([domain; 2], (!is_periodic).then_some('x'));
        let breaks = formula::breaks(&formula, domain)?;
        let function = formula.clone();
        let mut profile = finite_profile(domain, move |x| function.at(x), &breaks)?;
        let cancellation = [f64::EPSILON, DoubleDouble::EPSILON].map(|epsilon| {
            cancellation(formula::noise(&formula, domain, epsilon), &profile, domain)
        });
        let is_noisy = cancellation[0] * f64::EPSILON > MAX_NOISE * profile.amplitude();
        if is_noisy && formula.size() <= MAX_CAREFUL_COST {
            let function = formula.clone();
            let careful = move |x| function.at(DoubleDouble::from_f64(x)).to_f64();
            profile = finite_profile(domain, careful, &breaks).unwrap_or(profile);
        }
        let size = profile.amplitude();
        if size != 0.0 && !AMPLITUDES.contains(&size) {
            return Err(format!("Its size, {}, is outside 10⁻²⁵⁰ to 10²⁵⁰.", short(size, 3)));
        }
        Ok(Self {
            is_smooth: if is_periodic { profile.is_smooth() } else { profile.is_smooth_inside() },
            profile: Rc::new(profile),
            cost: formula.size(),
            cancellation,
            is_periodic,
            formula,
            has_breaks: !breaks.is_empty(),
            domain,
            ends: ends.into(),
            wide: OnceCell::new(),
        })
    }

    /// The domain, read again in 32 digits: sin x is periodic only on the true 0:2π.
    pub(crate) fn wide_domain(&self) -> Option<Domain<DoubleDouble>> {
        let end = |text| Some(formula::number(text, None).ok()?.expr.at(DoubleDouble::default()));
        let (left, right) = self.ends.split_once(':')?;
        Some(Domain { left: end(left)?, right: end(right)? })
    }

    /// That domain, and the initial condition on it.
    pub(crate) fn in_double_double(&self) -> Option<Wide> {
        let widen = || {
            let (domain, function) = (self.wide_domain()?, self.formula.clone());
            let breaks =
                if self.has_breaks { formula::breaks(&function, domain).ok()? } else { Vec::new() };
            Some((domain, Rc::new(Profile::new(domain, move |x| function.at(x), &breaks).ok()?)))
        };
        self.wide.get_or_init(widen).clone()
    }

    /// The slope u₀′ on the initial condition's `domain`. There is none if the initial condition jumps or is infinitely steep.
    pub(crate) fn slope<T: Scalar>(&self, domain: Domain<T>) -> Option<Profile<T>> {
        if !self.profile.jumps().is_empty() {
            return None;
        }
        let function = self.formula.clone();
        let breaks =
            if self.has_breaks { formula::breaks(&function, domain).ok()? } else { Vec::new() };
        Profile::new(domain, function.slope(), &breaks).ok()
    }

    /// Whether this is the initial condition of that formula on that domain, so that it need not be examined again.
    pub(crate) fn is_of(&self, formula: &Expr, ends: &str, is_periodic: bool) -> bool {
        self.formula.clone().unguarded() == *formula
            && self.ends == ends
            && self.is_periodic == is_periodic
    }

    /// Its jumps. One across ends that are not joined is none.
    pub(crate) fn jumps(&self) -> impl Iterator<Item = &Jump<f64>> {
        self.profile.jumps().iter().filter(|jump| self.is_periodic || jump.x != self.domain.left)
    }

    /// The initial condition on its domain, and on up to eight more lengths of it to each of the `sides` that it is wanted
    /// on, as far as it is finite there.
    pub(crate) fn extended<T: Scalar>(
        &self,
        domain: Domain<T>,
        sides: [bool; 2],
    ) -> Option<Profile<T>> {
        [UPSTREAM, 2.0, 0.5, LEAST_UPSTREAM].into_iter().find_map(|lengths| {
            self.widened(
                domain,
                sides.map(|is_wanted| if is_wanted { lengths } else { LEAST_UPSTREAM }),
            )
            .filter(Profile::is_resolved)
        })
    }

    /// The same to both sides. If that has detail too fine to integrate, it goes on only a little way.
    pub(crate) fn extended_both_ways<T: Scalar>(&self, domain: Domain<T>) -> Option<Profile<T>> {
        self.extended(domain, [true; 2]).or_else(|| self.widened(domain, [LEAST_UPSTREAM; 2]))
    }

    /// The initial condition on its domain and on so many `lengths` of that to each side, if it is finite there.
    fn widened<T: Scalar>(&self, domain: Domain<T>, lengths: [f64; 2]) -> Option<Profile<T>> {
        let [left, right] = lengths.map(|count| T::from_f64(count) * domain.length());
        let (domain, function) = (
            Domain { left: domain.left - left, right: domain.right + right },
            self.formula.clone(),
        );
        let breaks = formula::breaks(&function, domain).ok()?;
        Profile::new(domain, move |x| function.at(x), &breaks).ok()
    }

    /// The initial condition on a domain of twice the length, where it goes on with its mirror image times `sign`.
    pub(crate) fn mirrored<T: Scalar>(&self, domain: Domain<T>, sign: f64) -> Option<Profile<T>> {
        let (function, wall) = (self.formula.clone(), domain.right);
        let own =
            if self.has_breaks { formula::breaks(&function, domain).ok()? } else { Vec::new() };
        let images = own.iter().rev().map(|&x| wall + (wall - x));
        let breaks = Vec::from_iter(own.iter().copied().chain([wall]).chain(images));
        let value = move |x: T| match x > wall {
            true => T::from_f64(sign) * function.at(wall - (x - wall)),
            false => function.at(x),
        };
        Profile::new(Domain { right: wall + domain.length(), ..domain }, value, &breaks).ok()
    }

    /// The wavenumber of a sine that goes up and down as often as the initial condition; 0 for constant data.
    pub(crate) fn wavenumber(&self) -> f64 {
        let (low, high) = self.profile.range();
        let waves = (self.profile.variation() / (2.0 * (high - low))).round().max(1.0);
        if high > low { TAU * waves / self.domain.length() } else { 0.0 }
    }

    /// What a user should know of the initial condition's jumps or fine detail.
    pub(crate) fn warning(&self) -> Option<String> {
        if !self.profile.is_resolved() {
            return Some("u0 has detail too fine to integrate, so the numbers are rough.".into());
        }
        let jump = self.jumps().next()?;
        let size = short((jump.after - jump.before).abs(), 3);
        let place = match jump.x {
            x if x == self.domain.left => "across the ends of the domain, which are joined".into(),
            x => format!("at x = {}", position(x, self.domain)),
        };
        Some(format!("u0 jumps by {size} {place}. The orders hold for a smooth solution only."))
    }
}

/// The jumps of a profile whose ends are not joined.
pub(crate) fn inner_jumps(profile: &Profile<f64>, domain: Domain<f64>) -> Vec<Jump<f64>> {
    let is_felt = |jump: &&Jump<f64>| (jump.after - jump.before).abs() > 1e-9 * profile.amplitude();
    profile.jumps().iter().filter(is_felt).filter(|jump| jump.x != domain.left).copied().collect()
}

/// Where a profile jumps. The ends of its domain count if they are joined.
pub(crate) fn jump_positions(profile: &Profile<f64>, is_periodic: bool) -> Vec<f64> {
    let domain = profile.domain();
    let at_ends = profile.jumps().first().filter(|jump| is_periodic && jump.x == domain.left);
    inner_jumps(profile, domain).iter().chain(at_ends).map(|jump| jump.x).collect()
}

fn finite_profile(
    domain: Domain<f64>,
    function: impl Fn(f64) -> f64 + Send + Sync + 'static,
    breaks: &[f64],
) -> Result<Profile<f64>, String> {
    Profile::new(domain, function, breaks).map_err(|fault| match fault {
        ProfileError::Undefined { x } => {
            format!("It has no real value at x = {}.", position(x, domain))
        }
        ProfileError::Unbounded { x } => {
            format!("It is unbounded near x = {}.", position(x, domain))
        }
        other => format!("It is {other}."),
    })
}

fn position(x: f64, domain: Domain<f64>) -> String {
    typable_to(x, domain.length() * 1e-5).replace('-', "−")
}

/// How far from 0 the positions in a domain are, which sets their rounding.
pub(super) fn typical_position(domain: Domain<f64>) -> f64 {
    (domain.left.abs() + domain.right.abs()) / 2.0
}

/// What a formula's noise adds to the rounding, in units of ε. It is nothing unless the noise is
/// well above what `Rounding::of` allows any data for the rounding of its values and of x.
fn cancellation(noise: Noise, profile: &Profile<f64>, domain: Domain<f64>) -> f64 {
    let allowed = 2.0 * profile.amplitude()
        + profile.variation() * (typical_position(domain) / domain.length());
    // An error is the difference of two values with this noise: the computed and the exact one.
    if noise.mean > 2.0 * allowed { 2.0 * noise.largest } else { 0.0 }
}
