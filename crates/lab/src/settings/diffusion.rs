//! Reads the viscosity, and the method that takes it.

use downwind_core::Viscous;

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, in_range, number};
use super::{plane, waves};
use crate::catalog::Key;
use crate::equations::least_penalty;
use crate::text::{quoted, short};

/// The viscosity ν, which is 0 in 2D and for waves.
pub(super) fn viscosity(form: &mut Form, is_2d: bool, is_system: bool) -> f64 {
    plane::read_in_1d(form, Key::Viscosity, is_2d, |text| match number(text, None)? {
        Parsed { value: 0.0, .. } => Ok(Parsed::new(0.0).with_link_text("0")),
        Parsed { value: ..0.0, .. } => {
            Err("A negative viscosity runs diffusion backward, which has no stable solution."
                .into())
        }
        _ if is_system => Err(waves::clash(Key::Viscosity)),
        read => in_range(read.value).map(|_| read),
    })
}

/// The method for polynomials of this `degree`. It may be set while there is no `viscosity`, and then changes nothing.
pub(super) fn method(text: &str, degree: usize, viscosity: f64) -> ParseResult<Viscous> {
    let (name, penalty) =
        text.split_once([':', '=']).map_or((text, None), |it| (it.0, Some(it.1.trim())));
    let read = match (&*bare(name), penalty) {
        ("ldg" | "localdg", None) => Parsed::new(Viscous::Ldg).with_link_text("ldg"),
        ("br1" | "bassirebay", None) => Parsed::new(Viscous::Br1).with_link_text("br1"),
        ("naive" | "naïve", None) => Parsed::new(Viscous::Naive).with_link_text("naive"),
        ("sipg" | "sip" | "ip", _) => penalised("sipg", Viscous::Sipg, penalty, degree)?,
        ("nipg" | "nip", _) => penalised("nipg", Viscous::Nipg, penalty, degree)?,
        ("ldg" | "br1" | "naive", _) => return Err(format!("{} takes no penalty.", quoted(name))),
        _ => {
            return Err(format!("{} is not one of the lab’s methods for diffusion.", quoted(text)));
        }
    };
    let warning = match read.value {
        Viscous::Ldg => None,
        _ if viscosity == 0.0 => {
            Some("With viscosity=0, diffusion changes nothing. Set a viscosity.".into())
        }
        Viscous::Sipg(penalty) if penalty < least_penalty(degree) => Some(format!(
            "The penalty is below p(p+1)/2 = {}, the least at which diffusion is stable on equal cells. Some modes \
            may grow, however short the time step is.",
            least_penalty(degree)
        )),
        _ => None,
    };
    Ok(read.warning(warning))
}

fn penalised(
    name: &str,
    method: fn(f64) -> Viscous,
    penalty: Option<&str>,
    degree: usize,
) -> ParseResult<Viscous> {
    let Some(text) = penalty else {
        let usual = (degree + 1).pow(2) as f64;
        return Ok(Parsed::new(method(usual))
            .with_link_text(name)
            .with_reading(format!("σ = {usual}")));
    };
    match number(text, Some(('p', degree as f64)))? {
        read @ Parsed { value: penalty @ 0.0..=1e6, .. } => {
            Ok(read.with(method(penalty)).with_link_text(format!("{name}:{text}")))
        }
        read => Err(format!("The penalty {} is out of range.", short(read.value, 6))),
    }
}
