//! What programming languages add to a formula: libraries, operators, comments and continued lines.

use super::{is_digit, respelled};
use crate::formula::Doubt;
use crate::formula::names::is_known;

#[rustfmt::skip]
const LIBRARIES: &[(&str, &str)] = &[
    ("math.sqrt2", "sqrt(2)"), ("math.sqrt1_2", "sqrt(0.5)"), ("math.ln2", "ln(2)"),
    ("math.ln10", "ln(10)"), ("math.log2e", "log2(e)"), ("math.log10e", "log10(e)"),
    ("np.remainder", "np.mod"), ("numpy.remainder", "mod"), ("torch.remainder", "mod"),
    ("numpy.", ""), ("jnp.", ""), ("np.", ""), ("math.", ""), ("sympy.", ""), ("sp.", ""),
    ("torch.", ""), ("ufl.", ""), ("std::", ""), ("m_pi", "pi"), ("pi()", "pi"), ("\\[pi]", "π"),
    (".astype(float)", ""),
];

#[rustfmt::skip]
const OPERATORS: &[(&str, &str)] = &[
    ("**", "^"), ("===", "=="), ("!==", "!="), ("~=", "!="), ("&&", "&"),
    // Fortran
    (".and.", " and "), (".or.", " or "), (".not.", " not "), (".lt.", "<"), (".le.", "<="),
    (".gt.", ">"), (".ge.", ">="), (".eq.", "=="), (".ne.", "!="),
];

pub(super) fn plain(text: &str, doubt: &mut Doubt) -> Result<String, String> {
    let text = respelled(text, LIBRARIES);
    let lines = text.lines().map(|line| without_comment(line, doubt));
    let lines = lines.collect::<Result<Vec<_>, _>>()?;
    if lines.iter().skip(1).any(|line| line.trim_start().starts_with('>')) {
        return Err("A line starts with “>”, as quoted mail does: write it on one line.".into());
    }
    let mut text = respelled(&continued(&lines.join("\n"))?, OPERATORS);
    // NumPy calls these functions on the first argument, which the parser makes sure is x.
    if text.contains("piecewise(") {
        text = respelled(&text, &[("lambda x:", ""), ("lambda x :", "")]);
    }
    // Mathematica writes 2*^3 for 2000.
    let is_scaling = |text: &str, at: usize| text[..at].trim_end_matches('.').ends_with(is_digit);
    while let Some((at, _)) = text.match_indices("*^").find(|&(at, _)| is_scaling(&text, at)) {
        text.replace_range(at..at + 2, "e");
    }
    Ok(text)
}

/// In MATLAB `%` starts a comment. One that does not open with a word may have been meant as a remainder.
pub(super) fn without_matlab_comments(text: &str, doubt: &mut Doubt) -> String {
    let code = |line| {
        let Some((code, comment)) = str::split_once(line, '%') else { return line };
        if !code.trim_end().ends_with(';') && !opening_words(comment).iter().any(is_prose) {
            doubt.raise("In MATLAB “%” starts a comment; for a remainder write mod(a, b).");
        }
        code
    };
    Vec::from_iter(text.lines().map(code)).join("\n")
}

fn is_prose(word: &&str) -> bool {
    word.len() > 1 && word.starts_with(char::is_alphabetic) && !is_known(word)
}

fn without_comment<'a>(line: &'a str, doubt: &mut Doubt) -> Result<&'a str, String> {
    let line = match line.split_once(';') {
        Some((code, rest)) if rest.trim_start().starts_with(['%', '!', '#', '/']) => code,
        _ => line,
    };
    let line = match line.split_once('#') {
        Some((_, rest)) if rest.trim_end().ends_with('&') => {
            return Err("Write x in place of Mathematica’s “#” and “&”.".into());
        }
        Some((code, _)) => code,
        None => line,
    };
    let Some((code, rest)) = line.split_once("//") else { return Ok(line) };
    // Python divides with it, Julia makes a fraction, and Mathematica applies a function.
    let words = opening_words(rest);
    let is_set_off = code.ends_with(") ") && rest.starts_with(' ');
    match words[..] {
        _ if rest.trim().is_empty() => {}
        _ if !words.iter().any(is_prose) => {
            return Err("“//” has several meanings: write a/b for a fraction, floor(a/b) for \
                        whole division, f(x) for a function, or # before a comment."
                .into());
        }
        [word] if word.len() < 4 || !is_set_off => {
            doubt.raise("What follows “//” is taken for a comment.");
        }
        _ => {}
    }
    Ok(code)
}

/// The words and numbers up to the first operator, without the name of a function that is called.
fn opening_words(text: &str) -> Vec<&str> {
    let end = text.find(['+', '*', '/', '^', '(', '[']).unwrap_or(text.len());
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let is_called = text[end..].starts_with(['(', '[']);
    let opening = if is_called { text[..end].trim_end_matches(is_in_word) } else { &text[..end] };
    opening.split(|c| !is_in_word(c)).filter(|word| !word.is_empty()).collect()
}

/// MATLAB continues a line with three dots, which then stand on one side of an operator. Between
/// two operators they stand for terms that were left out.
fn continued(text: &str) -> Result<String, String> {
    const SIGNS: &str = "+-*/^&|,<>=";
    let mut parts = text.trim_end_matches(['.', ' ']).split("...");
    let mut joined = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let is_open = joined.trim_end().ends_with(|c| SIGNS.contains(c) || "([".contains(c));
        let goes_on = part.trim_start().starts_with(|c| SIGNS.contains(c) || ".)]".contains(c));
        if is_open == goes_on && !part.trim_start_matches(' ').starts_with('\n') {
            return Err("“...” leaves something out: write every term.".into());
        }
        joined = format!("{joined} {part}");
    }
    Ok(joined)
}

/// Between two comparisons, `||` and a bar that stands alone mean "or", and not |x|.
pub(super) fn with_or(text: &str) -> String {
    let mut text = text.to_owned();
    for bars in ["||", " | "] {
        let compares = |side: &str| side.contains(['<', '>', '=']);
        while let Some((at, _)) = (text.match_indices(bars))
            .find(|&(at, _)| compares(&text[..at]) && compares(&text[at..]))
        {
            text.replace_range(at..at + bars.len(), " or ");
        }
    }
    text
}
