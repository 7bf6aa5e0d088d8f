//! RFC 4180, in ASCII, with every digit.

use crate::report::{Entry, Table};

/// The link and the credit are last columns, since a comment would spoil the header for most readers.
pub(super) fn write(table: &Table, link: &str) -> String {
    let notes: Vec<_> =
        table.credit.map(|credit| ("credit", credit)).into_iter().chain([("link", link)]).collect();
    let header = table
        .columns
        .iter()
        .map(String::as_str)
        .chain(notes.iter().map(|note| note.0))
        .map(text)
        .collect();
    let rows = table.rows.iter().enumerate().map(|(i, row)| {
        row.iter()
            .map(entry)
            .chain(notes.iter().map(|note| text(if i == 0 { note.1 } else { "" })))
            .collect()
    });
    [header].into_iter().chain(rows).map(|fields: Vec<String>| fields.join(",") + "\r\n").collect()
}

fn entry(entry: &Entry) -> String {
    match entry {
        Entry::Whole(count) => count.to_string(),
        Entry::Flag(flag) => flag.to_string(),
        Entry::Number(value) => value.map(|value| format!("{value:?}")).unwrap_or_default(),
        Entry::Blurred(value, _) => format!("{value:?}"),
        Entry::Noise(_, bound) => format!("<{bound:.0e}"),
        Entry::Text(words) => text(words),
    }
}

/// A spreadsheet would run text that starts like a formula, unless an apostrophe comes first.
fn text(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    match text.contains([',', ';', '"', '\r', '\n', '\t']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_stays_text_and_a_negative_number_a_number() {
        let row = vec![
            Entry::Text("-min(x,\"1\")".into()),
            Entry::from(-2.5e-7),
            Entry::Noise(3e-17, 1e-14),
        ];
        let csv = write(&Table::new(["u0", "a", "b"], [row]), "v=1&ns=4,8");
        assert_eq!(csv, "u0,a,b,link\r\n\"'-min(x,\"\"1\"\")\",-2.5e-7,<1e-14,\"v=1&ns=4,8\"\r\n");
    }
}
