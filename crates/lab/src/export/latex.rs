//! A booktabs table, which compiles by itself and can also be `\input` into a document.

use super::tex::{markup, text, width};
use crate::report::{DataTable, Datum, Printed, Role, shared_digits};
use crate::text::{plain, printable, typable};

/// A longer table goes on in another tabular, so that a page can break between the two.
const MAX_ROWS: usize = 40;
const DIGITS: usize = 4;
/// A decimal of at most this many characters is written in full.
const SHORT: usize = 7;

pub(super) fn write(table: &DataTable, link: &str) -> String {
    let table = table.for_print();
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let head = line(table.columns.iter().map(|column| markup(&column.heading)).collect());
    let notations: Vec<_> = (0..table.columns.len()).map(|i| Notation::of(&table, i)).collect();
    let cells = |row: &Vec<Datum>| {
        line(row.iter().zip(&notations).map(|(datum, notation)| notation.cell(datum)).collect())
    };
    let side = |column: usize| match table.rows.first().map(|row| &row[column]) {
        Some(Datum::Text(_) | Datum::Markup(_)) => 'l',
        _ => 'r',
    };
    let sides = String::from_iter((0..table.columns.len()).map(side));
    let tabular = |rows: &[Vec<Datum>]| {
        let body = String::from_iter(rows.iter().map(cells));
        format!(
            "\\begin{{tabular}}{{{sides}}}\n\\toprule\n{head}\\midrule\n{body}\\bottomrule\n\\end{{tabular}}\n"
        )
    };
    let groups = table.rows.chunk_by(|a, b| table.columns[0].role != Role::Group || a[0] == b[0]);
    let mut parts: Vec<String> =
        groups.flat_map(|rows| rows.chunks(MAX_ROWS)).map(tabular).collect();
    parts.extend(table.rows.is_empty().then(|| tabular(&[])));
    parts.extend(table.remarks.iter().map(|remark| markup(remark) + "\n"));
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
        printable(link),
        table.credit.map(|credit| format!("\n% {credit}")).unwrap_or_default(),
        names.join(" & "),
        paper_width(&table),
        parts.join("\n\\bigskip\n"),
    )
}

/// A width in points that holds the table, as far as TeX allows.
fn paper_width(table: &DataTable) -> usize {
    const NUMBER: usize = 90;
    let column = |i: usize| {
        let entries = table.rows.iter().filter_map(|row| match &row[i] {
            Datum::Text(words) | Datum::Markup(words) => Some(words),
            _ => None,
        });
        entries
            .chain([&table.columns[i].heading])
            .map(|words| width(words))
            .fold(NUMBER, usize::max)
    };
    (200 + (0..table.columns.len()).map(column).sum::<usize>()).min(16_000)
}

/// How all the numbers of a column are written.
#[derive(Clone, Copy, PartialEq)]
enum Notation {
    /// In full, as each is a short decimal to all the digits that stand.
    Short,
    /// With this many digits and no power of ten, as none is very large or small.
    Decimal(usize),
    /// With this many digits and a power of ten.
    Scientific(usize),
}

impl Notation {
    fn of(table: &DataTable, column: usize) -> Self {
        let all = |holds: fn(f64, usize) -> bool| {
            table.rows.iter().all(|row| match row[column].printed(12) {
                Some(Printed::Significant(value, digits)) => value == 0.0 || holds(value, digits),
                _ => true,
            })
        };
        let is_short = |value, digits| {
            let text = typable(value, digits);
            digits > SHORT && text.len() <= SHORT && !text.contains('e')
        };
        let has_errors = table.rows.iter().any(|row| matches!(row[column], Datum::Error(..)));
        let numbers = table.rows.iter().filter_map(|row| row[column].number());
        let (low, high) =
            numbers.fold((f64::MAX, f64::MIN), |(low, high), v| (v.min(low), v.max(high)));
        let digits = DIGITS + if has_errors { 0 } else { shared_digits(low, high) };
        if all(is_short) {
            Self::Short
        } else if !has_errors && all(|value, _| (1e-3..1e4).contains(&value.abs())) {
            Self::Decimal(digits)
        } else {
            Self::Scientific(digits)
        }
    }

    fn cell(self, datum: &Datum) -> String {
        let most = match self {
            Self::Short => SHORT,
            Self::Decimal(digits) | Self::Scientific(digits) => digits,
        };
        match (datum, datum.printed(most)) {
            (Datum::Whole(count), _) => count.to_string(),
            (Datum::Flag(flag), _) => if *flag { "yes" } else { "no" }.into(),
            (Datum::Text(words), _) => text(words),
            (Datum::Markup(words), _) => markup(words),
            (_, None) => "--".into(),
            (_, Some(Printed::Fixed(value, decimals))) => format!("${value:.decimals$}$"),
            (_, Some(Printed::Below(bound))) => format!("$<10^{{{}}}$", libm::log10(bound).round()),
            (_, Some(Printed::Significant(value, digits))) => {
                format!("${}$", self.number(value, digits))
            }
        }
    }

    fn number(self, value: f64, digits: usize) -> String {
        let text = format!("{value:.*e}", digits - 1);
        let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
        let power: i32 = power.parse().unwrap_or(0);
        if self == Self::Short || value == 0.0 {
            typable(value, digits)
        } else if (matches!(self, Self::Decimal(_)) || power == 0) && power < digits as i32 {
            format!("{value:.*}", (digits as i32 - 1 - power) as usize)
        } else {
            format!(r"{mantissa}\times10^{{{power}}}")
        }
    }
}
