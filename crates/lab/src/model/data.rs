//! The initial data: from a formula to a profile that is safe to project.

use std::cell::OnceCell;
use std::f64::consts::TAU;
use std::rc::Rc;

use downwind_core::{Domain, DoubleDouble, Profile, ProfileError, Real};

use crate::formula::{self, Expr, Formula, Noise, Scalar};
use crate::text::{short, typable_to};

/// Larger or smaller data leaves no room for its own errors and their growth.
const AMPLITUDES: std::ops::RangeInclusive<f64> = 1e-250..=1e250;

/// Noise above this share of the data's size would be taken for jumps or for fine detail.
const MAX_NOISE: f64 = 1e-11;
/// A noisy formula with more operations than this is too slow to evaluate in 32 digits unasked.
const MAX_CAREFUL_COST: usize = 200;

type Wide = (Domain<DoubleDouble>, Rc<Profile<DoubleDouble>>);

pub(crate) struct Data {
    pub(crate) profile: Rc<Profile<f64>>,
    /// The size of the formula: the cost of one value.
    pub(crate) cost: usize,
    /// The error that cancellation in the formula leaves in a value, in units of ε; 0 for most data.
    pub(crate) cancellation: f64,
    text: String,
    pub(crate) formula: Expr,
    has_breaks: bool,
    domain: Domain<f64>,
    /// The domain's text.
    ends: String,
    wide: OnceCell<Option<Wide>>,
    /// Why the formula may have been meant otherwise.
    pub(crate) doubt: Option<String>,
}

impl Data {
    /// Reads a formula on a domain whose text is `ends`. The error is a sentence for the user.
    pub(crate) fn new(text: &str, domain: Domain<f64>, ends: &str) -> Result<Self, String> {
        let Formula { expr: formula, warning: doubt } = formula::function(text)?;
        let breaks = formula::breaks(&formula, domain)?;
        let function = formula.clone();
        let mut profile = finite_profile(domain, move |x| function.at(x), &breaks)?;
        let cancellation = cancellation(formula::noise(&formula, domain), &profile, domain);
        let is_noisy = cancellation * f64::EPSILON > MAX_NOISE * profile.amplitude();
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
            profile: Rc::new(profile),
            cost: formula.size(),
            cancellation,
            text: text.into(),
            formula,
            has_breaks: !breaks.is_empty(),
            domain,
            ends: ends.into(),
            wide: OnceCell::new(),
            doubt,
        })
    }

    /// The domain and the data, read again in 32 digits: sin x is periodic only on the true 0:2π.
    pub(super) fn in_double_double(&self) -> Option<Wide> {
        let widen = || {
            let end =
                |text| Some(formula::number(text, None).ok()?.expr.at(DoubleDouble::default()));
            let (left, right) = self.ends.split_once(':')?;
            let (domain, function) =
                (Domain { left: end(left)?, right: end(right)? }, self.formula.clone());
            let breaks =
                if self.has_breaks { formula::breaks(&function, domain).ok()? } else { Vec::new() };
            Some((domain, Rc::new(Profile::new(domain, move |x| function.at(x), &breaks).ok()?)))
        };
        self.wide.get_or_init(widen).clone()
    }

    /// The slope u₀′ on the data's `domain`. There is none if the data jumps or is infinitely steep.
    pub(crate) fn slope<T: Scalar>(&self, domain: Domain<T>) -> Option<Profile<T>> {
        if !self.profile.jumps().is_empty() {
            return None;
        }
        let function = self.formula.clone();
        let breaks =
            if self.has_breaks { formula::breaks(&function, domain).ok()? } else { Vec::new() };
        Profile::new(domain, move |x| function.derivatives(x, 1)[0], &breaks).ok()
    }

    /// Whether this is the data of that text on that domain, so that it need not be read again.
    pub(crate) fn is_of(&self, text: &str, ends: &str) -> bool {
        self.text == text && self.ends == ends
    }

    /// The wavenumber of a sine that goes up and down as often as the data; 0 for constant data.
    pub(crate) fn wavenumber(&self) -> f64 {
        let (low, high) = self.profile.range();
        let waves = (self.profile.variation() / (2.0 * (high - low))).round().max(1.0);
        if high > low { TAU * waves / self.domain.length() } else { 0.0 }
    }

    /// What a user should know of the data's jumps or fine detail.
    pub(crate) fn warning(&self) -> Option<String> {
        if !self.profile.is_resolved() {
            return Some("u0 has detail too fine to integrate, so the numbers are rough.".into());
        }
        let jump = self.profile.jumps().first()?;
        let size = short((jump.after - jump.before).abs(), 3);
        let place = match jump.x {
            x if x == self.domain.left => "across the ends of the domain, which are joined".into(),
            x => format!("at x = {}", position(x, self.domain)),
        };
        Some(format!("u0 jumps by {size} {place}. The orders hold for smooth data only."))
    }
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
