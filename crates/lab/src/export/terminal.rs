//! A report as text for a terminal: the link, the answer, the tables, and last the settings that differ from
//! the defaults.

use crate::catalog::Key;
use crate::report::{DataTable, Datum, Printed, Report, Role, Value};
use crate::text::{plain, printable};

const DIGITS: usize = 7;
const GAP: usize = 2;

impl Report {
    /// The report as text. A table that is wider than `width` characters goes on below itself.
    #[doc(hidden)]
    pub fn text(&self, width: usize) -> String {
        let (values, tables) = (&self.contents.values, &self.contents.tables);
        let room = values.iter().map(|value| value.name.len()).fold(11, usize::max);
        let lines = |is_context: bool| -> String {
            let line = |value: &Value| format!("{:<room$}{:>13}\n", value.name, cell(&value.datum));
            values.iter().filter(|value| value.is_context == is_context).map(line).collect()
        };
        let mut parts = vec![format!("{:<12}{}\n", "link", self.link)];
        parts.extend(self.verdict.iter().map(|verdict| wrapped(verdict, width)));
        parts.extend([lines(false), lines(true)]);
        // A comparison holds the study's own series too, so it is the whole answer.
        let tables = tables.iter().rev().filter(|table| !table.1.rows.is_empty());
        parts.extend(
            tables.map(|(name, rows)| format!("{name}\n{}", table(&rows.for_print(), width))),
        );
        let setting = |(name, text): (&str, &String)| format!("{name:<12}{}\n", printable(text));
        let is_changed = |(name, text): &(&str, &String)| {
            Key::named(name).is_some_and(|key| key.default_text() != *text)
        };
        parts.push(self.settings.iter().filter(is_changed).map(setting).collect());
        parts.retain(|part| !part.is_empty());
        parts.join("\n")
    }
}

fn cell(datum: &Datum) -> String {
    match (datum, datum.printed(DIGITS)) {
        (Datum::Whole(count), _) => count.to_string(),
        (Datum::Flag(flag), _) => flag.to_string(),
        (Datum::Text(text), _) => printable(text),
        (Datum::Markup(markup), _) => printable(&plain(markup)),
        (_, None) => "-".into(),
        (_, Some(Printed::Fixed(value, decimals))) => format!("{value:.decimals$}"),
        (_, Some(Printed::Below(bound))) => format!("<{bound:.0e}"),
        (_, Some(Printed::Significant(value, digits))) => {
            // An exponent of at least two digits keeps the columns in line.
            let text = format!("{value:.*e}", digits - 1);
            let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
            format!("{mantissa}e{:+03}", power.parse().unwrap_or(0))
        }
    }
}

fn table(table: &DataTable, width: usize) -> String {
    let is_order = |i: usize| table.columns[i].name.ends_with("_order");
    let name = |i: usize| if is_order(i) { "order".into() } else { table.columns[i].name.clone() };
    let rows = table.rows.iter().map(|row| row.iter().map(cell).collect());
    let lines: Vec<Vec<String>> =
        [(0..table.columns.len()).map(name).collect()].into_iter().chain(rows).collect();
    let widest = |i: usize| lines.iter().map(|line| line[i].chars().count()).fold(0, usize::max);
    let widths: Vec<usize> = (0..table.columns.len()).map(widest).collect();

    // Each block of columns starts with the keys, and an order stays beside its error.
    let (keys, results): (Vec<usize>, Vec<usize>) =
        (0..widths.len()).partition(|&i| table.columns[i].role <= Role::Key);
    let length = |columns: &[usize]| columns.iter().map(|&i| widths[i] + GAP).sum::<usize>();
    let mut blocks: Vec<Vec<usize>> = Vec::new();
    for columns in results.chunk_by(|_, &next| is_order(next)) {
        match blocks.last_mut() {
            Some(block) if length(block) + length(columns) <= width + GAP => block.extend(columns),
            _ => blocks.push([&keys[..], columns].concat()),
        }
    }
    let block = |columns: &Vec<usize>| -> String {
        let aligned = |line: &Vec<String>| {
            let cells: Vec<_> =
                columns.iter().map(|&i| format!("{:>1$}", line[i], widths[i])).collect();
            format!("{}\n", cells.join(&" ".repeat(GAP)).trim_end())
        };
        lines.iter().map(aligned).collect()
    };
    let notes = table
        .remarks
        .iter()
        .map(String::as_str)
        .chain(table.credit)
        .map(|note| wrapped(&plain(note), width));
    blocks.iter().map(block).collect::<Vec<_>>().join("\n") + &String::from_iter(notes)
}

/// A sentence in lines of at most `width` characters.
fn wrapped(sentence: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in printable(sentence).split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n") + "\n"
}
