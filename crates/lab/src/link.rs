//! The text of a link: `key=value` pairs, found in whatever a user pastes, and written so that
//! chat, mail and Markdown leave them whole.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::text::grouped;

pub(crate) const MOST_CHARACTERS: usize = 8000;

/// Brackets, stars and underscores are markup somewhere, and form decoders eat a plus.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b':').remove(b',').remove(b'/');

/// The pairs of a link or of a whole URL, in order, decoded, with their keys in lower case.
pub(crate) fn read(text: &str) -> Result<Vec<(String, String)>, String> {
    // An escape counts as its character, or a link that was just read could not be written.
    let length = decoded(text).chars().count();
    if length > MOST_CHARACTERS {
        let (length, most) = (grouped(length as u64), grouped(MOST_CHARACTERS as u64));
        return Err(format!("The link has {length} characters, and the limit is {most}."));
    }
    let mut text = unwrapped(text.trim()).to_owned();
    // A redirector encodes the whole link once more, or its `#` alone.
    match text.split_once('=') {
        None => text = decoded(&text),
        Some((head, rest)) => text = format!("{}={rest}", head.replace("%23", "#")),
    }
    // The end of a sentence gets pasted along with an address.
    let is_unopened = |text: &str| text.matches(')').count() > text.matches('(').count();
    while text.contains("://")
        && (text.ends_with(['.', ',']) || text.ends_with(')') && is_unopened(&text))
    {
        text.pop();
    }
    while let Some(at) = ["&amp;", "&#38;"].iter().find_map(|entity| text.find(entity)) {
        text.replace_range(at..at + 5, "&");
    }
    Ok(parameters(&text).into_iter().flat_map(segments).map(|segment| pair(&segment)).collect())
}

pub(crate) fn write<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let pair = |(key, value)| format!("{key}={}", utf8_percent_encode(value, ESCAPED));
    let mut link = pairs.into_iter().map(pair).collect::<Vec<_>>().join("&");
    // Closing punctuation would be taken for the end of the sentence.
    if let Some(last) = link.pop() {
        let is_punctuation = ".,:".contains(last);
        link += &if is_punctuation { format!("%{:02X}", last as u8) } else { last.into() };
    }
    link
}

/// Without the quotation marks, angle brackets or Markdown around it.
fn unwrapped(text: &str) -> &str {
    if let Some((_, target)) = text.strip_prefix('[').and_then(|rest| rest.split_once("](")) {
        return target.strip_suffix(')').unwrap_or(target);
    }
    let pairs = [('<', '>'), ('"', '"'), ('\'', '\''), ('`', '`'), ('“', '”'), ('(', ')')];
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    pairs.into_iter().find_map(inside).unwrap_or(text)
}

/// The query and the fragment of a URL; of a bare link, itself.
fn parameters(text: &str) -> [&str; 2] {
    let (head, fragment) = text.split_once('#').unwrap_or((text, ""));
    let query = match head.split_once('?') {
        // Later in a link, a question mark belongs to a formula.
        Some((path, query)) if !path.contains('=') => query,
        _ if !head.contains('=') && head.contains(['/', '.']) => "",
        _ => head,
    };
    [query, fragment.trim_start_matches(['#', '?'])]
}

/// Splits at each `&` but those of a formula, as in `u0=(x>0)&(x<1)`.
fn segments(parameters: &str) -> Vec<String> {
    let mut segments: Vec<String> = Vec::new();
    for segment in
        with_ampersands(parameters).split('&').filter(|segment| !segment.trim().is_empty())
    {
        let head = segment.split('=').next().unwrap_or_default();
        match segments.last_mut() {
            Some(last) if head.contains(['(', '<', '>']) => *last += &format!("&{segment}"),
            _ => segments.push(segment.into()),
        }
    }
    segments
}

/// Pairs that are parted by spaces, as in `p=3, n=32`, get their `&`.
fn with_ampersands(parameters: &str) -> String {
    let starts_pair = |word: &str| {
        let pair = word.split_once('=').filter(|(_, value)| !value.starts_with(['=', '>']));
        pair.is_some_and(|(key, _)| {
            !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric())
        })
    };
    parameters.split(' ').fold(String::new(), |text, word| match starts_pair(word) {
        true => format!("{}&{word}", text.trim_end_matches([',', ';', ' '])),
        false => format!("{text} {word}"),
    })
}

fn pair(segment: &str) -> (String, String) {
    let (key, value) = segment.split_once('=').unwrap_or((segment, ""));
    (decoded(key).trim().to_ascii_lowercase(), decoded(value).trim().into())
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(text: &str) -> String {
        let shown = |(key, value)| format!("{key}→{value}");
        read(text).unwrap().into_iter().map(shown).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_link_is_found_in_any_wrapping() {
        for text in [
            "p=3&t=1",
            " ?P = 3&amp;amp;t=1\n",
            "<https://example.org/a.b/?p=3#t=1>",
            "[the lab](https://example.org/#p=3&t=1)",
            "example.org/%23p%3D3%26t%3D1",
            "https://example.org/%23p=3&t=1).",
            "p=3, t=1",
            "\"file:///lab/index.html#?p=3&&t=1&\"",
        ] {
            assert_eq!(pairs(text), "p→3 t→1", "{text}");
        }
        assert_eq!(pairs("https://example.org/downwind/"), "");
    }

    #[test]
    fn a_formula_keeps_its_own_signs() {
        assert_eq!(pairs("u0=x>0?1+x:0&p=1"), "u0→x>0?1+x:0 p→1");
        assert_eq!(pairs("u0=(x>0)&(x<=1)&p=1"), "u0→(x>0)&(x<=1) p→1");
        assert_eq!(pairs("u0=x%1"), "u0→x%1");
    }

    #[test]
    fn a_written_link_has_nothing_for_markdown_to_eat() {
        let link = write([("u0", "sin(4*π*x)+1 & #_"), ("t", "1.")]);
        assert!(!link.contains(['(', ')', '*', '_', '+', ' ', '#']) && !link.ends_with('.'));
        assert_eq!(pairs(&link), "u0→sin(4*π*x)+1 & #_ t→1.");
    }
}
