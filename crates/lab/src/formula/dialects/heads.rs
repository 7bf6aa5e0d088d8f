//! What names a formula before giving it, such as `u0(x) =` or `lambda x:`.

use crate::formula::names::is_known;
use crate::formula::{Doubt, Wanted};

/// The words and signs that a statement can open with.
#[rustfmt::skip]
const OPENINGS: &[&str] = &[
    ">>>", ">>", "=", "@.", "const ", "let ", "var ", "auto ", "double ", "float ", "function ",
    "return ",
];

/// The heads of functions with no name, without their spaces.
#[rustfmt::skip]
const LAMBDAS: &[&str] = &[
    "lambdax:", "lambdax,t:", "@(x)", "@(x,t)", "x=>", "(x)=>", "x->", "(x)->", "(x,t)->", "x↦",
    "function(x)", "lambdau:", "lambdau,x:", "@(u)", "@(u,x)", "u->", "(u,x)->",
    "lambdax,y:", "@(x,y)", "(x,y)=>", "(x,y)->", "function(x,y)",
];

/// The formula without its heads.
pub(super) fn body<'a>(text: &'a str, wanted: Wanted, doubt: &mut Doubt) -> &'a str {
    let mut text = text;
    while let Some(rest) = after_name(text, wanted).or_else(|| after_opening(text)) {
        text = rest.trim_start();
    }
    let mut ends = text.char_indices().map(|(i, _)| i).take(16);
    let end = ends.find(|&end| LAMBDAS.contains(&text[..end].replace(' ', "").as_str()));
    let (head, body) = text.split_at(end.unwrap_or(0));
    if head.starts_with('x') && head.ends_with("=>") && !body.contains('x') {
        doubt.raise("“x =>” starts a function; “at least” is written >=.");
    }
    body
}

fn after_opening(text: &str) -> Option<&str> {
    // In `double (x>0)` the word is a function.
    let is_call = |rest: &str| text.starts_with(['d', 'f']) && rest.trim_start().starts_with('(');
    OPENINGS.iter().find_map(|word| text.strip_prefix(word)).filter(|rest| !is_call(rest))
}

/// What follows `name =`, `name(x, 0) :=`, `name[x, 0] ==` or `def name(x):`.
fn after_name(text: &str, wanted: Wanted) -> Option<&str> {
    if let Some(definition) = text.strip_prefix("def ") {
        return Some(definition.split_once("):")?.1);
    }
    let (name, rest) = text.split_at(text.find(['(', '[', '='])?);
    let (mut arguments, mut rest) = (Vec::new(), rest);
    while let Some(inside) = rest.strip_prefix(['(', '[']) {
        let list;
        (list, rest) = inside.split_once([')', ']'])?;
        arguments.extend(list.split(','));
    }
    let body = rest.trim_start_matches([' ', ':', '.']).strip_prefix('=')?;
    let body = match body.strip_prefix('=') {
        Some(_) if arguments.is_empty() => return None,
        Some(equated) => equated,
        None => body,
    };
    // Copying from a PDF turns u₀ into u 0.
    let name = name.trim_matches(|c: char| " :.\\".contains(c)).trim_end_matches(['0', ' ']);
    let is_part = |c: char| {
        c.is_ascii_alphanumeric() || matches!(c, 'Α'..='ω' | 'ϕ' | '₀'..='₉' | '_' | '{' | '}')
    };
    // In a field for a number another name, as in cfl=dt=0.01, is likely another quantity.
    let is_name =
        name.starts_with(
            |c: char| {
                if wanted.is_function() { c.is_alphabetic() } else { "ufgy".contains(c) }
            },
        ) && name.chars().all(is_part)
            && !is_known(name.trim_end_matches(|c: char| c.is_ascii_digit()));
    // u(2x) = … and u(x-1) = … do not say what u(x) is.
    let is_plain = |argument: &str| {
        let argument = argument.trim();
        argument.chars().all(|c| is_part(c) || " :=.?".contains(c))
            && (argument.starts_with('x') || !argument.contains('x') || argument.contains(" x"))
    };
    (is_name && arguments.into_iter().all(is_plain) && !body.starts_with('>')).then_some(body)
}
