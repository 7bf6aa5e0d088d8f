//! What a raw `+` in a link stands for. Downwind reads a plus, but a form encoder, such as
//! JavaScript's `URLSearchParams` or Python's `urlencode`, writes one for each space.

use super::table::Key;
use super::values::items;
use crate::link::Pair;
use crate::text::quoted;
use crate::{IS_WHOLE, formula};

/// The text to use for a pair, and a warning if spaces in place of its plus signs would mean
/// something else.
pub(super) fn resolved(key: Key, pair: &Pair) -> (&str, Option<String>) {
    let Some(spaced) = &pair.spaced else { return (&pair.value, None) };
    // Nobody writes a factor of 1, so 1+x is a sum.
    let has_unit_factor = (spaced.match_indices("1 "))
        .any(|(at, _)| !spaced[..at].ends_with(|c: char| c.is_alphanumeric() || c == '.'));
    let differs = !IS_WHOLE
        || match (samples(key, &pair.value), samples(key, spaced)) {
            (None, Some(_)) => return (spaced, None),
            (Some(plus), Some(space)) => plus != space && !has_unit_factor,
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

/// Enough of a text's values to tell it from another; nothing if it holds no formulas.
fn samples(key: Key, text: &str) -> Option<Vec<Option<f64>>> {
    let number = |text: &str, variable| formula::number(text, variable).ok();
    let formulas = match key {
        Key::Data => vec![formula::function(text).ok()?],
        Key::Cfl => vec![number(text, Some('p'))?],
        Key::Domain | Key::Mesh | Key::Zoom | Key::Mode | Key::Meshes | Key::Compare => {
            items(text).iter().map(|item| number(item, None)).collect::<Option<_>>()?
        }
        _ => vec![number(text, Some('h'))?],
    };
    let values = formulas.iter().flat_map(|read| [-0.61, 0.37, 2.0].map(|x| read.expr.at(x)));
    Some(values.map(|value: f64| value.is_finite().then_some(value)).collect())
}
