//! Reads the two settings in which the schemes of real codes differ from modal DG, and names their scheme.

use downwind_core::Rule;

use super::form::{Form, ParseResult, Parsed};
use super::values::{bare, named, number, whole};
use crate::catalog::{Key, NamedScheme};
use crate::text::{quoted, short, typable};

/// The most points that a quadrature rule may have.
pub(super) const MAX_POINTS: u64 = 40;

/// The correction η for polynomials of this `degree`. At degree 0 it is 1.
pub(super) fn correction(text: &str, degree: usize) -> ParseResult<f64> {
    let (p, modes) = (degree as f64, (2 * degree + 1) as f64);
    let (eta, name, reading) = match &*bare(text) {
        "dg" => (1.0, "dg", "= 1".into()),
        "sd" => ((p + 1.0) / modes, "sd", format!("= {}/{modes}", p + 1.0)),
        "lumped" | "g2" => (p / modes, "lumped", format!("= {p}/{modes}")),
        _ if text.starts_with(char::is_alphabetic) && number(text, None).is_err() => {
            return Err(format!("{} is not a correction.", quoted(text)));
        }
        _ => {
            let read = number(text, None)?;
            return match read.value {
                1.0 => correction("dg", degree),
                // Below this, the slowest mode's decay is lost in rounding.
                eta @ 1e-6..=2.0 if degree > 0 => Ok(read.with_link_text(typable(eta, 17))),
                1e-6..=2.0 => Ok(read.with(1.0).with_reading("1 at p = 0".into())),
                eta => Err(format!("{} is outside 10⁻⁶ to 2.", short(eta, 6))),
            };
        }
    };
    let (eta, reading) = if degree == 0 { (1.0, "= 1".into()) } else { (eta, reading) };
    Ok(Parsed::new(eta).with_link_text(name).with_reading(reading))
}

/// A rule by its family and its number of points, such as `gauss:4`. The number is left out where there is a
/// `usual` one.
fn rule(text: &str, usual: Option<usize>) -> ParseResult<Rule> {
    let (family, count) =
        text.split_once([':', '=']).map_or((text, None), |it| (it.0, Some(it.1.trim())));
    let names = [
        ("gauss", false),
        ("gauss-legendre", false),
        ("lobatto", true),
        ("gauss-lobatto", true),
        ("lgl", true),
    ];
    let Parsed { value: is_lobatto, text: family, .. } = named(family, &names)?;
    let family = family.unwrap_or_default();
    let (count, text) = match (count, usual) {
        (Some(count), _) => {
            let count = whole(count, 1 + u64::from(is_lobatto)..=MAX_POINTS)?.value;
            (count as usize, format!("{family}:{count}"))
        }
        (None, Some(usual)) => (usual, family),
        (None, None) => return Err(format!("It takes its number of points, as in {family}:4.")),
    };
    // One Lobatto point is the midpoint.
    let rule = if is_lobatto && count > 1 { Rule::Lobatto(count) } else { Rule::Gauss(count) };
    Ok(Parsed::new(rule).with_link_text(text))
}

/// The rule of the volume integrals, unless they are exact. A setting may be `strict`, and need a rule that is exact
/// for linear terms.
pub(super) fn volume(
    text: &str,
    degree: usize,
    strict: Option<&(Key, String)>,
) -> ParseResult<Option<Rule>> {
    if bare(text) == "exact" {
        return Ok(Parsed::new(None).with_link_text("exact"));
    }
    let read = rule(text, Some(degree + 1))?;
    match (read.value, strict) {
        (Rule::Lobatto(_), _) if text.contains([':', '=']) => {
            Err("The Lobatto rule has p+1 points, and takes no number.".into())
        }
        (rule, Some((key, value))) if rule.count() < degree => Err(format!(
            "With {name}={value}, volume needs at least p = {degree} points. Take more, or set {name}={}.",
            key.default_text(),
            name = key.name()
        )),
        (rule, _) => Ok(read.with(Some(rule))),
    }
}

/// The rule by which the norms are taken, unless they are exact. A number alone counts Gauss points.
pub(super) fn sample(text: &str) -> ParseResult<Option<Rule>> {
    let read = match bare(text) {
        word if word == "auto" => return Ok(Parsed::new(None).with_link_text("auto")),
        word if word.starts_with(['g', 'l']) => rule(text, None)?,
        _ => {
            let read = whole(text, 1..=MAX_POINTS)?;
            let count = read.value as usize;
            read.with(Rule::Gauss(count))
        }
    };
    Ok(match read.value {
        rule @ Rule::Gauss(count) => read.with(Some(rule)).with_link_text(count),
        rule => read.with(Some(rule)),
    })
}

/// Gives `scheme` the name of the correction and the volume rule that are in force.
pub(super) fn name(form: &mut Form) {
    let is_in_force = |scheme: &&NamedScheme| {
        scheme.settings()[..2].iter().all(|(key, text)| form.field(*key).in_force == *text)
    };
    let name =
        NamedScheme::ALL.iter().find(is_in_force).map_or(NamedScheme::OTHER, |scheme| scheme.name);
    form.read(Key::Scheme, |text| match NamedScheme::named(text) {
        None if text != NamedScheme::OTHER => Err(format!("{} is not a scheme.", quoted(text))),
        _ => Ok(Parsed::new(()).with_link_text(name)),
    });
}
