//! Recognises the ways in which people write a derivative, which no formula may hold.

use super::Wanted;
use crate::text::quoted;

/// The functions of MATLAB, NumPy, SymPy, Mathematica and FEniCS.
const OPERATORS: &[&str] =
    &["diff", "derivative", "deriv", "grad", "gradient", "div", "laplacian", "laplace", "del2"];

const COMMANDS: &[&str] = &["\\partial", "\\nabla", "\\prime", "\\dot", "\\ddot"];

/// The refusal of a formula that holds a derivative with this `spelling`.
pub(super) fn refusal(spelling: &str, wanted: Wanted) -> String {
    let instead = match wanted.variables().contains(&'u') {
        true => {
            "The flux is the f of u_t + f_x = s, such as u^2/2 for the term u·u_x. For a product, write u*x."
        }
        false => "Write out its formula.",
    };
    format!("{} is a derivative, and derivatives cannot be typed here. {instead}", quoted(spelling))
}

/// The first derivative in a plainly spelled text. Some products look like one, so this is asked only of
/// a text that is no formula.
pub(super) fn find(text: &str) -> Option<String> {
    let bare = text.replace(['{', '}'], "");
    let is_in_word = |c: char| c.is_alphanumeric() || "_∂∇∆".contains(c);
    let words = bare.split(|c| !is_in_word(c)).map(|it| it.trim_start_matches(char::is_numeric));
    let named = words.into_iter().find(|word| is_derivative(word)).map(String::from);
    let called = || {
        let is_called = |call: &&str| {
            text.match_indices(call).any(|(at, _)| !text[..at].ends_with(char::is_alphabetic))
        };
        ["d(", "d[", "dx(", "dy(", "dt("]
            .into_iter()
            .find(is_called)
            .map(|call| format!("{}(…)", &call[..call.len() - 1]))
    };
    let command = COMMANDS.iter().find(|it| text.contains(**it) && !text.contains("dots"));
    command
        .map(|it| it.to_string())
        .or(named)
        .or_else(|| quotient(text))
        .or_else(|| primed(text))
        .or_else(called)
}

/// Whether one word is an operator, or is like `u_x`, `uxx`, `uₓ`, `∂u`, `dudx` or `dx_u`.
fn is_derivative(word: &str) -> bool {
    let is_variable = |c: char| "xyt".contains(c);
    let ends_in_u =
        |product: &str| product.ends_with('u') && product.chars().all(|c| "au".contains(c));
    let root = word.trim_end_matches(is_variable);
    let is_subscripted = root.len() < word.len()
        && match root.strip_suffix('_') {
            Some(base) => ["", "f", "q", "v", "u0"].contains(&base) || ends_in_u(base),
            None => ends_in_u(root),
        };
    let letters = word.replace(|c: char| c == '_' || c.is_ascii_digit(), "");
    let is_leibniz = letters.strip_prefix('d').is_some_and(|rest| {
        let root = rest.trim_matches(is_variable);
        root.len() < rest.len()
            && (["ud", "fd", "u"].contains(&root) || root == "d" && rest.starts_with('d'))
    });
    is_subscripted
        || is_leibniz
        || word.contains(['∂', '∇', 'ₓ', 'ₜ'])
        || ["Δu", "∆u"].contains(&word)
        || OPERATORS.contains(&word.split('_').next().unwrap_or_default())
}

/// Leibniz's `du/dx`, `d^2/dx^2` or `\frac{du}{dx}`. The ratio `dt/dx` of two steps is none.
fn quotient(text: &str) -> Option<String> {
    let squeezed = text.replace("}{", "/").replace([' ', '(', '{'], "");
    ["/dx", "/dy", "/dt"].into_iter().find_map(|below| {
        let above = &squeezed[..squeezed.find(below)?];
        let is_step = ["dx", "dy", "dt"].iter().any(|step| above.ends_with(step));
        let opens_word =
            |at: usize| !above[..at].trim_end_matches("frac").ends_with(char::is_alphabetic);
        let has_d = above.match_indices('d').any(|(at, _)| opens_word(at));
        (has_d && !is_step).then(|| format!("d{below}"))
    })
}

/// Lagrange's `u'` or `(u^2)′`. A formula that is pasted between quotation marks has none.
fn primed(text: &str) -> Option<String> {
    let at = text.find(['\'', '’', '‘', '′', '″', '‴'])?;
    let base = text[..at].chars().next_back().filter(|&c| c.is_alphanumeric() || c == ')')?;
    Some(if base.is_alphabetic() { format!("{base}′") } else { "(…)′".into() })
}
