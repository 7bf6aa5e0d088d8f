//! Cuts a plainly spelled formula into tokens.

use super::expr::Relation;
use super::names::{NAMES, Name};
use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Number,
    Variable(char),
    Name(Name),
    Relation(Relation),
    /// One of `+ - * / ^ % | , ? : !` or a bracket.
    Sign(char),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) text: String,
    pub(super) follows_space: bool,
}

/// The tokens of `text`, and then [`Kind::End`].
pub(super) fn tokens(
    text: &str,
    variable: Option<char>,
    decimal_comma: bool,
) -> Result<Vec<Token>, String> {
    if text.contains("\\sqrt[") {
        return Err("Write a root other than the square root as a power, like x^(1/3).".into());
    }
    // In min(1,5) the comma parts two arguments.
    let has_arguments = NAMES.iter().any(|(spelling, name)| {
        matches!(name, Name::Pair(_) | Name::Choice) && text.contains(spelling)
    });
    let (mut tokens, mut rest) = (Vec::new(), text);
    loop {
        let trimmed = rest.trim_start_matches([' ', '\\']);
        let follows_space = trimmed.len() < rest.len();
        let (kind, length) = match trimmed.as_bytes() {
            [] => (Kind::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (Kind::Number, number_length(trimmed, decimal_comma && !has_arguments)?)
            }
            [b'a'..=b'z', ..] => name(trimmed, variable)
                .ok_or_else(|| unknown_name(text, text.len() - trimmed.len(), variable))?,
            _ => sign(trimmed)?,
        };
        tokens.push(Token { kind, text: trimmed[..length].into(), follows_space });
        if kind == Kind::End {
            return Ok(tokens);
        }
        rest = &trimmed[length..];
    }
}

fn number_length(text: &str, decimal_comma: bool) -> Result<usize, String> {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(0);
    match &text.as_bytes()[end..] {
        [b'.', ..] => end += 1 + digits(end + 1),
        [b',', b'0'..=b'9', ..] if decimal_comma => {
            let (whole, fraction) = (&text[..end], &text[end + 1..][..digits(end + 1)]);
            if fraction == "000" && whole != "0" {
                let number = quoted(&text[..end + 4]);
                return Err(format!("{number} has two readings: write {whole}000 or {whole}."));
            }
            end += 1 + fraction.len();
        }
        _ => {}
    }
    Ok(match &text.as_bytes()[end..] {
        [b'e', b'0'..=b'9', ..] => end + 1 + digits(end + 1),
        [b'e', b'+' | b'-', b'0'..=b'9', ..] => end + 2 + digits(end + 2),
        _ => end,
    })
}

/// The longest name at the start of `text`, so that `pix` is `pi x` and `sinh` is not `sin h`.
fn name(text: &str, variable: Option<char>) -> Option<(Kind, usize)> {
    let names = NAMES.iter().filter(|(spelling, _)| text.starts_with(spelling));
    let longest = names.max_by_key(|(spelling, _)| spelling.len());
    let variable = variable.filter(|&letter| text.starts_with(letter));
    (longest.map(|&(spelling, name)| (Kind::Name(name), spelling.len())))
        .or(variable.map(|letter| (Kind::Variable(letter), 1)))
}

/// The message for the word around position `at`.
fn unknown_name(text: &str, at: usize, variable: Option<char>) -> String {
    let is_letter = |c: char| c.is_ascii_lowercase();
    let start = text[..at].trim_end_matches(is_letter).len();
    let end = text.len() - text[at..].trim_start_matches(is_letter).len();
    let word = quoted(&text[start..end]);
    match variable {
        _ if text[end..].starts_with(['(', '[']) => format!(
            "{word} is not a known function. Those include sin, cos, tan, sinh, cosh, tanh, atan, \
             exp, log, sqrt, abs, sign, floor, mod, min, max and where."
        ),
        Some(letter) => format!("{word} is not a known name; the only variable here is {letter}."),
        None => format!("{word} is not a number or a known name."),
    }
}

fn sign(text: &str) -> Result<(Kind, usize), String> {
    if let Some(&(spelling, relation)) = Relation::ALL.iter().find(|r| text.starts_with(r.0)) {
        return Ok((Kind::Relation(relation), spelling.len()));
    }
    match text.chars().next().unwrap_or_default() {
        '&' => Ok((Kind::Name(Name::And), 1)),
        '~' | '!' => Ok((Kind::Sign('!'), 1)),
        '=' => Err("A single “=” has no meaning in a formula; “==” compares.".into()),
        c if "+-*/^%|,?:()[]{}".contains(c) => Ok((Kind::Sign(c), 1)),
        c => Err(format!("{} has no meaning in a formula.", quoted(&c.to_string()))),
    }
}
