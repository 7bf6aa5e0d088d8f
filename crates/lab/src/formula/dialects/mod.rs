//! Respells what is pasted from NumPy, MATLAB, Julia, Fortran, Mathematica, JavaScript, LaTeX, a
//! word processor or a PDF.

mod code;
mod heads;
mod language;
mod latex;
mod typeset;

pub(super) use language::Language;

use super::{Doubt, Wanted, derivatives};

/// The formula in lower-case ASCII, as far as it has an ASCII spelling. A backslash parts two words
/// without being a space, and a line break stays one.
pub(super) fn plain(
    text: &str,
    wanted: Wanted,
    language: Language,
    doubt: &mut Doubt,
) -> Result<String, String> {
    let mut text = typeset::plain(text, doubt)?;
    if language == Language::Matlab {
        text = code::without_matlab_comments(&text, doubt);
    }
    text = code::plain(&text, doubt)?;
    if text.contains(['\\', '$']) {
        text = latex::plain(&text, doubt)?;
    }
    text = code::with_or(&respelled(&text, typeset::SYMBOLS));
    let text = text.trim().trim_end_matches([';', ',', '.', ' ']);
    let body = heads::body(text, wanted, doubt);
    if let Some(name) = derivatives::find(&text[..text.len() - body.len()]) {
        doubt.raise(format!("“{name}” is taken for the formula’s name, and not for a derivative."));
    }
    Ok(body.to_owned())
}

/// Applies each replacement in turn.
fn respelled(text: &str, spellings: &[(&str, &str)]) -> String {
    spellings.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}
