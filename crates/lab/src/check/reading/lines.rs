//! The lines of a file, and the fields of a line.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::number::{Number, is_not_finite};

const COMMENTS: [&str; 4] = ["#", "%", "!", "//"];

/// What can part the fields. Where several fit as well, as all do for one column, the first is taken.
const SEPARATORS: [u8; 5] = *b"\t; ,|";

/// A line that is not empty.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    /// Without the sign that starts a comment, a comment that follows it, or the brackets of an array.
    pub(super) text: &'a str,
    pub(super) is_comment: bool,
}

pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let all = text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r'));
    all.zip(1..).filter_map(|(line, number)| {
        let start = line.trim_start();
        let comment = COMMENTS.iter().find_map(|sign| start.strip_prefix(sign));
        // A spreadsheet's errors start like a comment.
        let comment = comment.filter(|_| !is_not_finite(start));
        let text = comment.unwrap_or_else(|| bare(line));
        let is_empty = text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c));
        (!is_empty).then_some(Line { number, text, is_comment: comment.is_some() })
    })
}

fn bare(line: &str) -> &str {
    let mut starts = line.match_indices([' ', '\t']).map(|(at, _)| at).filter(|&at| {
        let rest = &line[at + 1..];
        COMMENTS.iter().any(|sign| rest.starts_with(sign)) && !is_not_finite(rest)
    });
    let line = line[..starts.next().unwrap_or(line.len())].trim_end().trim_end_matches([',', ';']);
    let line =
        if line.trim_start().starts_with('[') { line.trim_start_matches([' ', '[']) } else { line };
    if line.contains('[') { line } else { line.trim_end_matches(']') }
}

/// Whether a field stands where a number should.
pub(super) fn is_numeric(field: &str) -> bool {
    Number::read(field).is_some() || is_not_finite(field)
}

pub(super) struct Splitter {
    pub(super) separator: u8,
    reader: Reader,
}

impl Splitter {
    pub(super) fn new(separator: u8) -> Self {
        Self { separator, reader: ReaderBuilder::new().delimiter(separator).build() }
    }

    /// The one that finds the most numbers in some of these lines.
    pub(super) fn fitting(lines: &[Line]) -> Self {
        const SAMPLE: usize = 40;
        let mut best = (Self::new(SEPARATORS[0]), 0.0);
        for mut splitter in SEPARATORS.map(Self::new) {
            let numeric_share = |line: &Line| {
                let fields = splitter.fields(line.text);
                let filled = Vec::from_iter(fields.iter().skip_while(|field| field.is_empty()));
                filled.iter().filter(|it| is_numeric(it)).count() as f64
                    / filled.len().max(1) as f64
            };
            let sample = lines.iter().rev().step_by(lines.len().div_ceil(SAMPLE).max(1));
            let score: f64 = sample.map(numeric_share).sum();
            if score > best.1 {
                best = (splitter, score);
            }
        }
        best.0
    }

    /// The fields of a line, trimmed, and without the empty ones at its end.
    pub(super) fn fields(&mut self, line: &str) -> Vec<String> {
        let is_spaced = self.separator == b' ';
        let line = if is_spaced { &line.replace(char::is_whitespace, " ") } else { line };
        let (mut input, mut room, mut fields) =
            (line.as_bytes(), vec![0; line.len() + 1], Vec::new());
        let mut length = 0;
        self.reader.reset();
        loop {
            let (result, read, written) = self.reader.read_field(input, &mut room[length..]);
            (input, length) = (&input[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let field = String::from_utf8_lossy(&room[..std::mem::take(&mut length)]);
                    let field = field.trim().trim_matches(['"', '\'']);
                    fields.extend((!is_spaced || !field.is_empty()).then(|| field.to_owned()));
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => break,
            }
        }
        fields.truncate(fields.iter().rposition(|it| !it.is_empty()).map_or(0, |last| last + 1));
        fields
    }
}
