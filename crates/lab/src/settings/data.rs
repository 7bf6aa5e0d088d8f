//! The initial data: from a formula to a profile that is safe to project.

use std::cell::OnceCell;
use std::rc::Rc;

use downwind_core::{Domain, DoubleDouble, Profile, ProfileError};

use super::form::{Read, Reading};
use crate::formula::{self, Expr};
use crate::text::{short, typable_to};

/// Larger or smaller data leaves no room for its own errors and their growth.
const AMPLITUDES: std::ops::RangeInclusive<f64> = 1e-250..=1e250;

type Wide = (Domain<DoubleDouble>, Rc<Profile<DoubleDouble>>);

pub(crate) struct Data {
    pub(crate) profile: Rc<Profile<f64>>,
    /// The size of the formula: the cost of one value.
    pub(crate) cost: usize,
    text: String,
    formula: Expr,
    has_breaks: bool,
    domain: Domain<f64>,
    /// The domain's text.
    ends: String,
    wide: OnceCell<Option<Wide>>,
    reading: String,
}

impl Data {
    /// Reads `text`, unless it is the `known` data again: a slider must not repeat the search.
    pub(super) fn read(
        text: &str,
        domain: Domain<f64>,
        ends: &str,
        known: Option<&Rc<Self>>,
    ) -> Reading<Rc<Self>> {
        let data = match known {
            Some(data) if data.text == text && data.ends == ends => Rc::clone(data),
            _ => Rc::new(Self::new(text, domain, ends)?),
        };
        let (reading, warning) = (data.reading.clone(), data.warning());
        Ok(Read::new(data).meaning(reading).warning(warning))
    }

    fn new(text: &str, domain: Domain<f64>, ends: &str) -> Result<Self, String> {
        let formula = formula::function(text)?;
        let (reading, cost) = (format!("read as {formula:#}"), formula.size());
        let breaks = formula::breaks(&formula, domain)?;
        let function = formula.clone();
        let profile =
            Profile::new(domain, move |x| function.at(x), &breaks).map_err(
                |fault| match fault {
                    ProfileError::Undefined { x } => {
                        format!("It has no real value at x = {}.", position(x, domain))
                    }
                    ProfileError::Unbounded { x } => {
                        format!("It is unbounded near x = {}.", position(x, domain))
                    }
                    other => format!("It is {other}."),
                },
            )?;
        match profile.amplitude() {
            size if size == 0.0 || AMPLITUDES.contains(&size) => {
                let (profile, has_breaks) = (Rc::new(profile), !breaks.is_empty());
                let (text, ends, wide) = (text.into(), ends.into(), OnceCell::new());
                Ok(Self { profile, cost, text, formula, has_breaks, domain, ends, wide, reading })
            }
            size => Err(format!("Its size, {}, is outside 10⁻²⁵⁰ to 10²⁵⁰.", short(size, 3))),
        }
    }

    /// The domain and the data, read again in 32 digits: sin x is periodic only on the true 0:2π.
    pub(super) fn widened(&self) -> Option<Wide> {
        let widen = || {
            let end = |text| Some(formula::number(text, None).ok()?.at(DoubleDouble::default()));
            let (left, right) = self.ends.split_once(':')?;
            let (domain, function) =
                (Domain { left: end(left)?, right: end(right)? }, self.formula.clone());
            let breaks =
                if self.has_breaks { formula::breaks(&function, domain).ok()? } else { Vec::new() };
            Some((domain, Rc::new(Profile::new(domain, move |x| function.at(x), &breaks).ok()?)))
        };
        self.wide.get_or_init(widen).clone()
    }

    fn warning(&self) -> Option<String> {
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

fn position(x: f64, domain: Domain<f64>) -> String {
    typable_to(x, domain.length() * 1e-5).replace('-', "−")
}
