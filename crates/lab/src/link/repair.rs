//! Undoes what mail, chat, Markdown and redirectors do to a link.

use super::{decoded, ends_in_prose};

/// What HTML and JSON make of a sign, in lower case, and the sign. A redirector escapes the `;` too.
#[rustfmt::skip]
const ENTITIES: &[(&str, &str)] = &[
    ("&amp;", "&"), ("&amp%3b", "&"), ("&amp%253b", "&"), ("&#38;", "&"), ("&#038;", "&"),
    ("&#x26;", "&"), ("&%2338%3b", "&"), ("\\u0026", "&"), ("&lt;", "<"), ("&gt;", ">"),
];

pub(super) fn repaired(text: &str) -> String {
    let mut text = unwrapped(&rejoined(text.trim())).to_owned();
    // A redirector encodes the whole link once more, or its `#` alone.
    match text.split_once('=') {
        None => text = decoded(&text),
        Some((head, rest)) => text = format!("{}={rest}", head.replace("%23", "#")),
    }
    // The end of a sentence gets pasted along with an address.
    let is_unopened = |text: &str| text.matches(')').count() > text.matches('(').count();
    while text.contains("://")
        && !ends_in_prose(&text)
        && (text.ends_with(['.', ',']) || text.ends_with(')') && is_unopened(&text))
    {
        text.pop();
    }
    let entity = |text: &str| {
        let text = text.to_ascii_lowercase();
        ENTITIES.iter().find_map(|&(entity, sign)| Some((text.find(entity)?, entity.len(), sign)))
    };
    while let Some((at, length, sign)) = entity(&text) {
        text.replace_range(at..at + length, sign);
    }
    text
}

/// Mail breaks a long address anywhere, and a reply starts each line with `>`. Other line breaks
/// are kept, since they may part two pairs or end a comment.
fn rejoined(text: &str) -> String {
    let is_address = text.contains("://");
    let mut joined = String::new();
    for line in text.lines() {
        if is_address || line.trim_start().starts_with('>') {
            joined.truncate(joined.trim_end().len());
            joined += line.trim_start_matches(['>', ' ', '\t']);
        } else {
            joined += if joined.is_empty() { "" } else { "\n" };
            joined += line;
        }
    }
    joined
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
