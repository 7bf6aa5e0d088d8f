//! What a raw `+` in a link stands for. Downwind reads a plus, but a form encoder, such as
//! JavaScript's `URLSearchParams` or Python's `urlencode`, writes one for each space.

use super::values::items;
use crate::catalog::Key;
use crate::formula::{self, Formula};
use crate::link::Pair;
use crate::text::quoted;

/// The text to use for a pair, and a warning if spaces in place of its plus signs would mean
/// something else.
pub(super) fn disambiguate(key: Key, pair: &Pair) -> (&str, Option<String>) {
    let Some(spaced) = &pair.spaced else { return (&pair.value, None) };
    if key == Key::Caption {
        return (spaced, None);
    }
    // Nobody writes a factor of 1, so 1+x is a sum.
    let has_unit_factor = (spaced.match_indices("1 "))
        .any(|(at, _)| !spaced[..at].ends_with(|c: char| c.is_alphanumeric() || c == '.'));
    let differs = match (formulas(key, &pair.value), formulas(key, spaced)) {
        (None, Some(_)) => return (spaced, None),
        (Some(plus), Some(space)) => {
            let is_natural = !has_unit_factor && space.iter().all(|read| read.warning.is_none());
            is_natural && samples(&plus) != samples(&space)
        }
        _ => false,
    };
    let warning = || {
        format!(
            "It is read as {}, but a form writes “+” for a space, as in {}. In a link, write a \
             plus as %2B and a space as %20.",
            quoted(&pair.value),
            quoted(spaced)
        )
    };
    (&pair.value, differs.then(warning))
}

/// The formulas in a key's text, if it is made of them.
fn formulas(key: Key, text: &str) -> Option<Vec<Formula>> {
    let number = |text: &str, variable| formula::number(text, variable).ok();
    Some(match key {
        Key::InitialCondition => text
            .split_terminator(';')
            .map(|part| formula::function_of(part, &['x', 'y']).ok())
            .collect::<Option<_>>()?,
        Key::Flux => vec![formula::function_of(text, &['u', 'x', 'a']).ok()?],
        Key::Solution => vec![formula::function_of(text, &['x', 't']).ok()?],
        Key::Mesh if text.starts_with("map:") => vec![formula::function(&text[4..]).ok()?],
        Key::Cfl | Key::TimeStep => vec![formula::number_in(text, [Some('p'), Some('h')]).ok()?],
        Key::Domain
        | Key::Mesh
        | Key::Zoom
        | Key::ZoomInY
        | Key::Window
        | Key::Mode
        | Key::Meshes
        | Key::Compare => {
            items(text).iter().map(|item| number(item, None)).collect::<Option<_>>()?
        }
        _ => vec![number(text, Some('h'))?],
    })
}

/// Enough values to tell some formulas from others.
fn samples(formulas: &[Formula]) -> Vec<Option<f64>> {
    let values = formulas.iter().flat_map(|read| [-0.61, 0.37, 2.0].map(|x| read.expr.at(x)));
    values.map(|value: f64| value.is_finite().then_some(value)).collect()
}
