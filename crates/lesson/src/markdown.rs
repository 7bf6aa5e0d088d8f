//! A lesson's text as Markdown's events, each with its line.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::mistakes::Mistakes;

const MAX_BYTES: usize = 100_000;
/// How deeply lists, quotations and emphasis may be nested.
const MAX_DEPTH: isize = 32;

/// A piece of Markdown, and the line that it starts on.
pub(crate) type Located<'a> = (Event<'a>, usize);

/// The text without what only its editor added: other line ends, spaces that do not break, and front
/// matter. Each line keeps its number.
pub(crate) fn tidied(markdown: &str) -> String {
    let text = markdown.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let text = text.replace('\r', "\n").replace('\u{a0}', " ");
    let after_front_matter = text.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---\n"));
    match after_front_matter {
        Some((matter, rest)) if !matter.contains("\n#") && !matter.starts_with('#') => {
            "\n".repeat(matter.lines().count() + 2) + rest
        }
        _ => text,
    }
}

/// The events of a [`tidied`] text. An author's comments are left out.
pub(crate) fn parse<'a>(markdown: &'a str, mistakes: &Mistakes) -> Vec<Located<'a>> {
    if markdown.len() > MAX_BYTES {
        mistakes.add(1, format!("A lesson may have {} kB of text.", MAX_BYTES / 1000));
        return Vec::new();
    }
    let breaks: Vec<usize> = markdown.match_indices('\n').map(|found| found.0).collect();
    let line = |at: usize| 1 + breaks.partition_point(|&end| end < at);
    if let Some(at) = markdown.find(['\0', '\u{fffd}']) {
        mistakes.add(line(at), "The file is not text in UTF-8. Save it again with that encoding.");
    }
    let options = Options::ENABLE_MATH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_TABLES
        | Options::ENABLE_SMART_PUNCTUATION;
    let (mut events, mut depth, mut comment_end) = (Vec::new(), 0, 0);
    for (event, range) in Parser::new_ext(markdown, options).into_offset_iter() {
        let (before, source) = (&markdown[..range.start], markdown[range.clone()].trim());
        let is_html = matches!(event, Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_));
        if is_html && is_comment(source) {
            comment_end = range.end;
        }
        if range.end <= comment_end {
            continue;
        }
        if let Some(cause) = misreading(&event, before, source) {
            mistakes.add(line(range.start), cause);
        }
        depth += depth_change(&event);
        if depth > MAX_DEPTH {
            mistakes.add(line(range.start), "The text is nested too deeply.");
            break;
        }
        events.push((event, line(range.start)));
    }
    // Text that was cut off inside a block is left out, so that every block has its end.
    let whole = top_level(&events).map(<[_]>::len).sum();
    events.truncate(whole);
    events
}

fn is_comment(html: &str) -> bool {
    html.starts_with("<!--") && html.find("-->") == Some(html.len() - 3)
}

/// What to tell the author, if Markdown reads a piece of `source` in a way that they cannot have meant.
fn misreading(event: &Event, before: &str, source: &str) -> Option<&'static str> {
    let is_structure = |line: &str| ["#", "```", "- ["].iter().any(|it| line.starts_with(it));
    match event {
        Event::Start(Tag::HtmlBlock) if source.lines().any(is_structure) => {
            Some("This HTML takes in the lines after it. Remove it: a lesson shows HTML as text.")
        }
        Event::Text(_) if before.ends_with('\\') && source.starts_with(['(', '[']) => {
            Some("A formula goes between dollar signs, as in $x^2$, and not after \\( or \\[.")
        }
        _ => None,
    }
}

fn depth_change(event: &Event) -> isize {
    isize::from(matches!(event, Event::Start(_))) - isize::from(matches!(event, Event::End(_)))
}

/// Each outermost paragraph, list, item or other element that has its end.
pub(crate) fn top_level<'a, 'b>(
    events: &'b [Located<'a>],
) -> impl Iterator<Item = &'b [Located<'a>]> {
    let (mut depth, mut first) = (0, 0);
    events.iter().enumerate().filter_map(move |(i, (event, _))| {
        depth += depth_change(event);
        (depth == 0).then(|| &events[std::mem::replace(&mut first, i + 1)..=i])
    })
}
