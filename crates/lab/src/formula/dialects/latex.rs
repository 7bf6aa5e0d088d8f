//! LaTeX's commands.

use super::{is_digit, respelled};
use crate::formula::Doubt;

/// Applied in order.
#[rustfmt::skip]
const SPELLINGS: &[(&str, &str)] = &[
    ("$", ""), ("\\\\", "\n"), ("\\(", ""), ("\\)", ""), ("\\[", ""), ("\\]", ""), ("&=", "="),
    ("\\right.", ""), ("\\left", ""), ("\\right", ""), ("\\bigg", "\\big"), ("\\bigl", ""),
    ("\\bigr", ""), ("\\big", ""), ("\\displaystyle", ""),
    ("~", " "), ("\\,", " "), ("\\;", " "), ("\\:", " "), ("\\!", ""), ("\\ ", " "),
    ("\\qquad", " "), ("\\quad", " "),
    ("\\{", "("), ("\\}", ")"), ("\\cdot", "*"), ("\\times", "*"), ("\\div", "/"),
    ("\\dfrac", "\\frac"), ("\\tfrac", "\\frac"), ("\\bmod", " mod "),
    ("\\lvert", " abs("), ("\\rvert", ")"), ("\\vert", "|"), ("\\lfloor", "⌊"), ("\\rfloor", "⌋"),
    ("\\lceil", "⌈"), ("\\rceil", "⌉"), ("\\leqslant", "<="), ("\\geqslant", ">="),
    ("\\leq", "<="), ("\\geq", ">="), ("\\le", "<="), ("\\ge", ">="), ("\\neq", "!="),
    ("\\lt", "<"), ("\\gt", ">"), ("\\land", " and "), ("\\lor", " or "), ("{,}", "."),
];

pub(super) fn plain(text: &str, doubt: &mut Doubt) -> Result<String, String> {
    let mut text = text.to_owned();
    for font in ["\\mathrm{", "\\operatorname{", "\\text{", "\\textrm{", "\\mbox{", "\\mathit{"] {
        while let Some((before, (name, after))) =
            text.split_once(font).and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        {
            text = format!("{before} {name} {after}");
        }
    }
    let text = respelled(&with_cases(text)?, SPELLINGS);
    if text.contains("\\sqrt[") {
        return Err("Write a root other than the square root as a power, like x^(1/3).".into());
    }
    check_exponents(&text, doubt);
    Ok(braced(&braced(&text, "\\frac", 2), "\\sqrt", 1))
}

/// LaTeX raises one digit unless there are braces. A second digit of 0 cannot start a factor, so
/// x^10 is plain enough.
fn check_exponents(text: &str, doubt: &mut Doubt) {
    for rest in text.split('^').skip(1) {
        if let [first @ b'0'..=b'9', b'1'..=b'9', ..] = rest.as_bytes() {
            let digits = &rest[..rest.len() - rest.trim_start_matches(is_digit).len()];
            let first = char::from(*first);
            doubt.raise(format!("LaTeX raises only the {first} of ^{digits}: use braces."));
        }
    }
}

/// Puts braces around the one-token arguments of a command, as in `\frac12` and `\sqrt\pi`.
fn braced(text: &str, command: &str, arguments: usize) -> String {
    let mut parts = text.split(command);
    let mut result = parts.next().unwrap_or_default().to_owned();
    for mut rest in parts {
        result += command;
        for _ in 0..arguments {
            rest = rest.trim_start();
            let length = match rest.as_bytes() {
                [b'\\', b'p', b'i', ..] => 3,
                [first, ..] if first.is_ascii_alphanumeric() => 1,
                _ => break,
            };
            result += &format!("{{{}}}", &rest[..length]);
            rest = &rest[length..];
        }
        result += rest;
    }
    result
}

/// Rewrites each `cases` environment as `piecewise(condition, value, …, default)`, innermost first.
fn with_cases(text: String) -> Result<String, String> {
    let mut text = text.replace("{dcases}", "{cases}");
    while let Some((before, (rows, after))) = (text.rsplit_once("\\begin{cases}"))
        .and_then(|(before, rest)| Some((before, rest.split_once("\\end{cases}")?)))
    {
        let rows = rows.split("\\\\").filter(|row| !row.trim().is_empty());
        let arguments = rows.map(case).collect::<Result<Vec<_>, _>>()?;
        text = format!("{before} piecewise({}) {after}", arguments.join(", "));
    }
    Ok(text)
}

fn case(row: &str) -> Result<String, String> {
    const FORM: &str = "Write each of the cases as value & condition, and end it with \\\\.";
    let cell = |text: &str| {
        respelled(text, SPELLINGS)
            .trim_matches([' ', '\n', ',', ';'])
            .trim_end_matches('.')
            .to_owned()
    };
    // A row may start with the gap above it, as in \\[2pt].
    let is_gap = |text: &str| ["pt", "mm", "em", "ex"].iter().any(|unit| text.ends_with(unit));
    let gap = row.split_once(']').filter(|(gap, _)| gap.starts_with('[') && is_gap(gap));
    let row = gap.map_or(row, |(_, rest)| rest);
    let (value, condition) = row.split_once('&').ok_or(FORM)?;
    let (value, condition) = (cell(value), cell(condition));
    let condition = ["if", "for", "when"]
        .iter()
        .fold(&*condition, |rest, word| rest.strip_prefix(word).unwrap_or(rest).trim());
    Ok(match condition {
        "otherwise" | "else" | "elsewhere" => format!("true, ({value})"),
        _ => format!("({}), ({value})", comparison(condition)),
    })
}

/// A case's condition as a comparison: it may be x ∈ [a, b), or have a single “=”.
fn comparison(condition: &str) -> String {
    let membership = || {
        let (member, interval) = condition.split_once("\\in")?;
        let (left, right) = interval.trim().split_once(',')?;
        let sign = |bracket| if bracket == '[' || bracket == ']' { "<=" } else { "<" };
        let (low, high) = (left.strip_prefix(['[', '('])?, right.strip_suffix([']', ')'])?);
        let (open, close) = (left.chars().next()?, right.chars().next_back()?);
        Some(format!("{low} {} {member} {} {high}", sign(open), sign(close)))
    };
    membership().unwrap_or_else(|| match condition.split_once('=') {
        Some((left, right)) if !condition.contains(['<', '>', '!']) && !right.contains('=') => {
            format!("{left}=={right}")
        }
        _ => condition.into(),
    })
}
