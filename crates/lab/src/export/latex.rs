//! A booktabs table, which compiles by itself and can also be `\input` into a document.

use super::tex::{markup, text};
use crate::data_table::{DataTable, Datum, Printed, Role};
use crate::text::{plain, typable};

/// A longer table goes on in another tabular, so that a page can break between the two.
const MOST_ROWS: usize = 40;
const DIGITS: usize = 4;

pub(super) fn write(table: &DataTable, link: &str) -> String {
    let table = table.for_print();
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let head = line(table.columns.iter().map(|column| markup(&column.heading)).collect());
    let is_plain: Vec<bool> = (0..table.columns.len()).map(|i| is_plain(&table, i)).collect();
    let cells =
        |row: &Vec<Datum>| line(row.iter().zip(&is_plain).map(|(d, &p)| cell(d, p)).collect());
    let side = |datum: &Datum| match datum {
        Datum::Text(_) | Datum::Markup(_) => 'l',
        _ => 'r',
    };
    let tabular = |rows: &[Vec<Datum>]| {
        let (sides, body) = (
            String::from_iter(rows[0].iter().map(side)),
            String::from_iter(rows.iter().map(cells)),
        );
        format!(
            "\\begin{{tabular}}{{{sides}}}\n\\toprule\n{head}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n"
        )
    };
    let groups = table.rows.chunk_by(|a, b| table.columns[0].role != Role::Group || a[0] == b[0]);
    let mut parts: Vec<String> =
        groups.flat_map(|rows| rows.chunks(MOST_ROWS)).map(tabular).collect();
    parts.extend(table.remark.map(|remark| markup(remark) + "\n"));
    let names: Vec<String> = table.columns.iter().map(|column| plain(&column.name)).collect();
    format!(
        r"% Downwind: {}{}
% Columns: {}
% Compiles alone, or in a document that loads booktabs.
\ifdefined\toprule\def\downwindend{{}}\else
\documentclass{{article}}\usepackage[paperwidth={}pt,margin=1cm]{{geometry}}\usepackage{{booktabs}}
\def\downwindend{{\end{{document}}}}\begin{{document}}\fi
{}\downwindend
",
        link.replace(char::is_control, ""),
        table.credit.map(|credit| format!("\n% {credit}")).unwrap_or_default(),
        names.join(" & "),
        200 + 80 * table.columns.len(),
        parts.join("\n\\bigskip\n"),
    )
}

/// Whether every number of a column is a short decimal, to all the digits that stand.
fn is_plain(table: &DataTable, column: usize) -> bool {
    table.rows.iter().all(|row| match row[column].printed(12) {
        Some(Printed::Significant(value, digits)) => {
            let text = typable(value, digits);
            digits > 7 && text.len() <= 7 && !text.contains('e')
        }
        _ => true,
    })
}

fn cell(datum: &Datum, is_plain: bool) -> String {
    match (datum, datum.printed(if is_plain { 7 } else { DIGITS })) {
        (Datum::Whole(count), _) => count.to_string(),
        (Datum::Flag(flag), _) => if *flag { "yes" } else { "no" }.into(),
        (Datum::Text(words), _) => text(words),
        (Datum::Markup(words), _) => markup(words),
        (_, None) => "--".into(),
        (_, Some(Printed::Fixed(value, decimals))) => format!("${value:.decimals$}$"),
        (_, Some(Printed::Below(bound))) => format!("$<10^{{{}}}$", bound.log10().round()),
        (_, Some(Printed::Significant(value, digits))) if is_plain || value == 0.0 => {
            format!("${}$", typable(value, digits))
        }
        (_, Some(Printed::Significant(value, digits))) => {
            let text = format!("{value:.*e}", digits - 1);
            match text.strip_suffix("e0") {
                Some(number) => format!("${number}$"),
                None => format!("${}}}$", text.replace('e', r"\times10^{")),
            }
        }
    }
}
