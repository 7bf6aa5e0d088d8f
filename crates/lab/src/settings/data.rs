//! The initial data: from a formula to a profile that is safe to project.

use std::rc::Rc;

use downwind_core::{Domain, Profile, ProfileError};

use super::form::{Read, Reading};
use crate::formula;
use crate::text::{short, typable_to};

/// Larger or smaller data leaves no room for its own errors and their growth.
const AMPLITUDES: std::ops::RangeInclusive<f64> = 1e-250..=1e250;

pub(crate) struct Data {
    pub(crate) profile: Profile<f64>,
    /// The size of the formula: the cost of one value.
    pub(crate) cost: usize,
    text: String,
    domain: Domain<f64>,
    reading: String,
}

impl Data {
    /// Reads `text`, unless it is the `known` data again: a slider must not repeat the search.
    pub(super) fn read(
        text: &str,
        domain: Domain<f64>,
        known: Option<&Rc<Self>>,
    ) -> Reading<Rc<Self>> {
        let data = match known {
            Some(data) if data.text == text && data.domain == domain => Rc::clone(data),
            _ => Rc::new(Self::new(text, domain)?),
        };
        let (reading, warning) = (data.reading.clone(), data.warning());
        Ok(Read::new(data).meaning(reading).warning(warning))
    }

    fn new(text: &str, domain: Domain<f64>) -> Result<Self, String> {
        let formula = formula::function(text)?;
        let (reading, cost) = (format!("read as {formula:#}"), formula.size());
        let breaks = formula::breaks(&formula, domain)?;
        let profile =
            Profile::new(domain, move |x| formula.at(x), &breaks).map_err(|fault| match fault {
                ProfileError::Undefined { x } => {
                    format!("It has no real value at x = {}.", position(x, domain))
                }
                ProfileError::Unbounded { x } => {
                    format!("It is unbounded near x = {}.", position(x, domain))
                }
                other => format!("It is {other}."),
            })?;
        match profile.amplitude() {
            size if size == 0.0 || AMPLITUDES.contains(&size) => {
                Ok(Self { profile, cost, text: text.into(), domain, reading })
            }
            size => Err(format!("Its size, {}, is outside 10⁻²⁵⁰ to 10²⁵⁰.", short(size, 3))),
        }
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
