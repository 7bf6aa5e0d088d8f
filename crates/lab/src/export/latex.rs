//! A booktabs table, which compiles by itself and can also be `\input` into a document.

use crate::report::{Entry, Table};

/// A longer table goes on in another tabular, so that a page can break between the two.
const MOST_ROWS: usize = 40;

pub(super) fn write(table: &Table, link: &str) -> String {
    let is_featured =
        |i: &usize| table.featured.as_ref().is_none_or(|names| names.contains(&table.columns[*i]));
    let columns: Vec<_> =
        (0..table.columns.len()).filter(is_featured).map(|i| (i, Notation::of(table, i))).collect();
    let line = |cell: &dyn Fn(usize, Notation) -> String| {
        columns.iter().map(|&(i, notation)| cell(i, notation)).collect::<Vec<_>>().join(" & ")
            + " \\\\\n"
    };
    let head = line(&|i, notation| {
        if notation == Notation::Order { "order".into() } else { text(&table.columns[i]) }
    });
    let tabular = |rows: &[Vec<Entry>]| {
        let body: String =
            rows.iter().map(|row| line(&|i, notation| notation.entry(&row[i]))).collect();
        let alignment = "r".repeat(columns.len());
        format!(
            "\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{head}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n"
        )
    };
    // Rows that say which table they are of make one tabular for each.
    let parts = table.rows.chunk_by(|a, b| table.columns[0] != "table" || a[0] == b[0]);
    let tabulars: Vec<String> =
        parts.flat_map(|part| part.chunks(MOST_ROWS)).map(tabular).collect();
    format!(
        r"% Downwind: {}{}
% Compiles alone, or in a document that loads booktabs.
\ifdefined\toprule\def\downwindend{{}}\else
\documentclass{{article}}\usepackage[paperwidth={}pt,margin=1cm]{{geometry}}\usepackage{{booktabs}}
\def\downwindend{{\end{{document}}}}\begin{{document}}\fi
{}\downwindend
",
        link.replace(char::is_control, ""),
        table.credit.map(|credit| format!("\n% {credit}")).unwrap_or_default(),
        100 + 80 * columns.len(),
        tabulars.join("\n\\bigskip\n"),
    )
}

/// How all the numbers of a column are written.
#[derive(Clone, Copy, PartialEq)]
enum Notation {
    Order,
    Plain,
    /// With this many significant digits.
    Scientific(usize),
}

impl Notation {
    /// Four digits, unless fewer are exact for the whole column.
    fn of(table: &Table, column: usize) -> Self {
        let all = |holds: fn(f64) -> bool| {
            table
                .rows
                .iter()
                .all(|row| !matches!(row[column], Entry::Number(Some(value)) if !holds(value)))
        };
        if table.columns[column].ends_with("order") {
            Self::Order
        } else if all(|value| value.to_string().len() <= 7) {
            Self::Plain
        } else {
            Self::Scientific(if all(|value| format!("{value:.2e}").parse() == Ok(value)) {
                3
            } else {
                4
            })
        }
    }

    fn entry(self, entry: &Entry) -> String {
        match (entry, self) {
            (Entry::Whole(count), _) => count.to_string(),
            (Entry::Flag(flag), _) => if *flag { "yes" } else { "no" }.into(),
            (Entry::Number(None), _) => "--".into(),
            (Entry::Number(Some(order)), Self::Order) => format!("${order:.2}$"),
            (Entry::Number(Some(value)), Self::Plain) => format!("${value}$"),
            (&Entry::Number(Some(value)), Self::Scientific(digits))
            | (&Entry::Blurred(value, digits), _) => {
                format!("${}}}$", format!("{value:.*e}", digits - 1).replace('e', r"\times10^{"))
            }
            (Entry::Noise(_, bound), _) => format!("$<10^{{{}}}$", bound.log10().round()),
            (Entry::Text(words), _) => text(words),
        }
    }
}

fn text(text: &str) -> String {
    let escaped = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!(r"\{c}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' | '>' | '|' | '*' | '[' => format!("${{{c}}}$"),
        _ if c.is_ascii_graphic() || c == ' ' => c.to_string(),
        _ => "?".into(),
    };
    text.chars().map(escaped).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(text(r"\x{^}_%&<"), r"\textbackslash{}x\{\textasciicircum{}\}\_\%\&${<}$");
    }
}
