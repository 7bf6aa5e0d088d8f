//! Takes an author's comments out of a lesson, before it is compiled or handed on.
//!
//! Markdown knows a comment only where it stands alone or within one paragraph, and shows any other
//! as text. Here `<!--` starts a comment wherever it is not code or escaped.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::mistakes::Mistakes;

const OPENING: &str = "<!--";
const CLOSING: &str = "-->";

/// A lesson's text as students get it.
#[derive(Default)]
pub(crate) struct Uncommented {
    pub(crate) text: String,
    /// For each line break of the author's text, the place in `text` at which the next line starts.
    line_starts: Vec<usize>,
}

impl Uncommented {
    /// `parser` reads Markdown as a lesson is read. Fenced blocks with one of the `own_labels` are
    /// not shown, so a comment in them is no code.
    pub(crate) fn new(
        text: String,
        parser: fn(&str) -> Parser<'_>,
        own_labels: &[&str],
        mistakes: &Mistakes,
    ) -> Self {
        let line_starts = text.match_indices('\n').map(|found| found.0 + 1).collect();
        let mut source = Self { text, line_starts };
        // A comment may hold a backtick or a fence, so the text is read anew after each.
        while let Some(start) = first_comment(&source.text, parser, own_labels) {
            let end = source.end_of_comment(start, mistakes);
            source.remove(start..end);
        }
        while let Some(definition) = unused_definition(parser(&source.text)) {
            source.remove(definition);
        }
        source
    }

    /// The line of the author's text that a place in `text` comes from.
    pub(crate) fn line(&self, at: usize) -> usize {
        1 + self.line_starts.partition_point(|&start| start <= at)
    }

    fn end_of_comment(&self, start: usize, mistakes: &Mistakes) -> usize {
        let (before, comment) = self.text.split_at(start);
        let starts_line = before.rsplit('\n').next().is_some_and(|line| line.trim().is_empty());
        // As in HTML, `<!-->` is a whole comment.
        let rest = match comment["<!".len()..].split_once(CLOSING) {
            // Spaces that came to start the line could turn it into code.
            Some((_, rest)) if starts_line => rest.trim_start_matches([' ', '\t']),
            Some((_, rest)) => rest,
            None => {
                mistakes.add(self.line(start), "This comment has to be closed with “-->”.");
                let paragraph_end = comment.find("\n\n").filter(|_| !starts_line);
                paragraph_end.map_or("", |end| &comment[end..])
            }
        };
        self.text.len() - rest.len()
    }

    fn remove(&mut self, range: Range<usize>) {
        for start in self.line_starts.iter_mut().filter(|start| **start > range.start) {
            *start = (*start).max(range.end) - range.len();
        }
        self.text.replace_range(range, "");
    }
}

fn first_comment(text: &str, parser: fn(&str) -> Parser<'_>, own_labels: &[&str]) -> Option<usize> {
    let is_code = |event: &Event| match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(label))) => {
            !own_labels.iter().any(|own| label.eq_ignore_ascii_case(own))
        }
        other => matches!(other, Event::Code(_)),
    };
    let code = parser(text).into_offset_iter().filter(|(event, _)| is_code(event));
    let mut code = code.map(|(_, range)| range).peekable();
    text.match_indices(OPENING).map(|found| found.0).find(|&at| {
        while code.next_if(|range| range.end <= at).is_some() {}
        let backslashes = text[..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
        backslashes % 2 == 0 && !code.peek().is_some_and(|range| range.contains(&at))
    })
}

/// The definition of a link that nothing refers to, such as `[//]: # (words)`. That is the other
/// common way to write a comment.
fn unused_definition(mut parser: Parser) -> Option<Range<usize>> {
    let labels = Vec::from_iter(parser.by_ref().filter_map(|event| match event {
        Event::Start(Tag::Link { id, .. } | Tag::Image { id, .. }) => Some(id),
        _ => None,
    }));
    let definitions = parser.reference_definitions();
    let used = Vec::from_iter(labels.iter().filter_map(|it| Some(&definitions.get(it)?.span)));
    let spans = definitions.iter().map(|(_, definition)| &definition.span);
    spans.filter(|span| !used.contains(span)).min_by_key(|span| span.start).cloned()
}
