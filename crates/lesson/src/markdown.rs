//! A lesson's text as Markdown's events, each with its line.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::comments::Uncommented;
use crate::mistakes::Mistakes;

const MAX_BYTES: usize = 100_000;
/// How deeply lists, quotations and emphasis may be nested.
const MAX_DEPTH: isize = 32;
/// The labels of the fenced blocks that set the lab and check it, and that a student does not see.
pub(crate) const OWN_BLOCKS: [&str; 4] = ["link", "links", "check", "reveal"];

/// A piece of Markdown, and the line that it starts on.
pub(crate) type Located<'a> = (Event<'a>, usize);

/// A lesson's text as it is handed on to students, without its author's comments and front matter.
/// Nothing is left of a text that is too long to be a lesson.
pub fn without_comments(markdown: &str) -> String {
    read(markdown, &Mistakes::default()).text
}

/// The text that is compiled and handed on.
pub(crate) fn read(markdown: &str, mistakes: &Mistakes) -> Uncommented {
    let text = tidied(markdown);
    if text.len() > MAX_BYTES {
        mistakes.add(1, format!("A lesson may have {} kB of text.", MAX_BYTES / 1000));
        return Uncommented::default();
    }
    Uncommented::new(text, parser, &OWN_BLOCKS, mistakes)
}

fn parser(markdown: &str) -> Parser<'_> {
    let options = Options::ENABLE_MATH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_TABLES
        | Options::ENABLE_SMART_PUNCTUATION;
    Parser::new_ext(markdown, options)
}

/// The text without what only its editor added: other line ends, spaces that do not break, and front
/// matter. Each line keeps its number.
fn tidied(markdown: &str) -> String {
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

/// The events of a text that has been [`read`].
pub(crate) fn parse<'a>(lesson: &'a Uncommented, mistakes: &Mistakes) -> Vec<Located<'a>> {
    let (markdown, line) = (&lesson.text, |at| lesson.line(at));
    if let Some(at) = markdown.find(['\0', '\u{fffd}']) {
        mistakes.add(line(at), "The file is not text in UTF-8. Save it again with that encoding.");
    }
    let (mut events, mut depth) = (Vec::new(), 0);
    for (event, range) in parser(markdown).into_offset_iter() {
        let (before, source) = (&markdown[..range.start], markdown[range.clone()].trim());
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
