//! The text of a link: `key=value` pairs, found in whatever a user pastes, and written so that
//! chat, mail and Markdown leave them whole.

mod repair;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::text::grouped;

pub(crate) const MAX_CHARACTERS: usize = 8000;

/// Brackets, stars and underscores are markup somewhere, and form decoders eat a plus.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b':').remove(b',').remove(b'/');

/// How the one pair starts whose value is prose, in which `n=32` or a full stop is just text.
const PROSE: &str = "caption=";

/// How the keys start that mail, search engines and social sites add to an address.
#[rustfmt::skip]
const TRACKERS: &[&str] = &[
    "utm_", "fbclid", "gclid", "gbraid", "wbraid", "gad_", "dclid", "msclkid", "yclid", "twclid",
    "ttclid", "igsh", "mc_cid", "mc_eid", "mkt_tok", "_ga", "_gl", "_hs", "srsltid", "ref_src",
    "trk", "li_fat_id",
];

/// One `key=value`, decoded.
#[derive(Debug)]
pub(crate) struct Pair {
    /// In lower case.
    pub(crate) key: String,
    pub(crate) value: String,
    /// The value with a space for each raw `+`, if a form encoder may have written it.
    pub(crate) spaced: Option<String>,
}

/// The pairs of a link or of a whole URL, in order.
pub(crate) fn read(text: &str) -> Result<Vec<Pair>, String> {
    // An escape counts as its character, or a link that was just read could not be written.
    let length = decoded(text).chars().count();
    if length > MAX_CHARACTERS {
        let (length, most) = (grouped(length as u64), grouped(MAX_CHARACTERS as u64));
        return Err(format!("The link has {length} characters, and the limit is {most}."));
    }
    let text = repair::repaired(text);
    let (head, fragment) = text.split_once('#').unwrap_or((&text, ""));
    let (query, has_mark) = match head.split_once('?') {
        // Later in a link, a question mark belongs to a formula.
        Some((path, query)) if !path.contains('=') => (query, true),
        _ if !head.contains('=') && head.contains(['/', '.']) => ("", false),
        _ => (head, false),
    };
    let mut pairs = Vec::new();
    for (part, is_query) in [(query, has_mark), (fragment.trim_start_matches(['#', '?']), false)] {
        pairs.extend(segments(part).iter().map(|segment| pair(segment, is_query)));
    }
    // Whoever opens an address did not write its trackers, and can do nothing about them.
    if text.contains('?') || text.contains("://") {
        pairs.retain(|pair| !TRACKERS.iter().any(|start| pair.key.starts_with(start)));
    }
    Ok(pairs)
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

/// Splits at each `&` but those of a formula, as in `u0=(x>0)&(x<1)`.
fn segments(parameters: &str) -> Vec<String> {
    let mut segments: Vec<String> = Vec::new();
    for segment in
        with_ampersands(parameters).split('&').filter(|segment| !segment.trim().is_empty())
    {
        let head = segment.split('=').next().unwrap_or_default();
        match segments.last_mut() {
            Some(last) if head.contains(['(', '<', '>', '\\']) => *last += &format!("&{segment}"),
            _ => segments.push(segment.into()),
        }
    }
    segments
}

/// Gives an `&` to pairs that are parted by spaces or lines, as in `p=3, n=32`, and to those that
/// were added to a link as to a bare address, as in `t=1?embed=1`.
fn with_ampersands(parameters: &str) -> String {
    let starts_pair = |rest: &str| {
        let value = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
        let is_assigned = value.strip_prefix('=').is_some_and(|v| !v.starts_with(['=', '>']));
        value.len() < rest.len() && is_assigned
    };
    let mut text = String::new();
    for (at, c) in parameters.char_indices() {
        if " \n?#".contains(c) && starts_pair(&parameters[at + 1..]) && !ends_in_prose(&text) {
            text.truncate(text.trim_end_matches([',', ';', ' ']).len());
            text.push('&');
        } else {
            text.push(c);
        }
    }
    text
}

/// Whether the last pair of some text is the one whose value is prose.
fn ends_in_prose(text: &str) -> bool {
    let last = text.rsplit('&').next().unwrap_or_default().to_ascii_lowercase();
    last.split(['?', '#']).any(|pair| pair.trim_start().starts_with(PROSE))
}

fn pair(segment: &str, is_in_query: bool) -> Pair {
    let (key, value) = segment.split_once('=').unwrap_or((segment, ""));
    let has_spaces = value.contains('+') && may_be_form_encoded(value, is_in_query);
    Pair {
        key: decoded(key).trim().to_ascii_lowercase(),
        value: decoded(value).trim().into(),
        spaced: has_spaces.then(|| decoded(&value.replace('+', " ")).trim().into()),
    }
}

/// A form encoder leaves few signs raw, and never writes `%20`. It writes queries, so elsewhere it
/// has to show itself by an escape that a browser would not have made.
fn may_be_form_encoded(value: &str, is_in_query: bool) -> bool {
    let is_left_raw = |c: char| c.is_ascii_alphanumeric() || "*-._~+%".contains(c);
    let has_own_escape = value.contains('%') && decoded(value).contains(['(', '^', '/', ':', ','])
        || value.to_ascii_lowercase().contains("%2b")
        || value.to_ascii_lowercase().contains("%2a");
    value.chars().all(is_left_raw) && !value.contains("%20") && (is_in_query || has_own_escape)
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(text: &str) -> String {
        let shown = |Pair { key, value, .. }| format!("{key}→{value}");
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
            "p=3\r\nt=1",
            "p=3&AMP%3bt=1",
            "p=3&#x26;t=1",
            "p=3\\u0026t=1",
            "#p=3#t=1",
            "https://example.org/#p=3?t=1&utm_source=mail",
            "> https://example.org/la\n> b/#p=\n> > 3&t=1",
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
