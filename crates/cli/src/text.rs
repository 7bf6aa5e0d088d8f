//! The report and the settings, laid out for a terminal.

use std::io::{self, Write};

use downwind_lab::{Entry, Report, Table, specs};

/// What `--help` says after the options.
pub(crate) fn help() -> String {
    let mut help = String::from("Keys:\n");
    for spec in specs() {
        let (name, allowed, default) = (spec.name, spec.allowed, spec.default);
        help += &format!(
            "  {name:<8} {}\n  {:<8} Takes {allowed}. Default: {default}\n",
            spec.help, ""
        );
    }
    help + "\nExamples:\n  downwind 'p=3&n=32&t=4h'\n  downwind p=2 'u0=sin(4pi x)' t=0.5 --format json\n\n\
            Exit status: 0 on success, 2 for bad input, 1 if the output cannot be written."
}

pub(crate) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{:<10}{}\n", "link", report.link)?;
    for (name, text) in report.settings.iter() {
        writeln!(out, "{name:<10}{text}")?;
    }
    writeln!(out)?;
    for (name, &value) in report.values.iter() {
        writeln!(out, "{name:<9}{}", number(value))?;
    }
    for (name, table) in report.tables.iter() {
        writeln!(out, "\n{name}")?;
        write_table(table, out)?;
    }
    Ok(())
}

fn write_table(table: &Table, out: &mut impl Write) -> io::Result<()> {
    let entry = |entry: &Entry| match entry {
        Entry::Whole(count) => count.to_string(),
        Entry::Flag(flag) => flag.to_string(),
        Entry::Number(value) => number(*value),
        other => format!("{other:?}"),
    };
    let rows = table.rows.iter().map(|row| row.iter().map(entry).collect());
    let lines: Vec<Vec<String>> = [table.columns.clone()].into_iter().chain(rows).collect();
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..table.columns.len()).filter_map(width).collect();
    for line in &lines {
        let cells: Vec<_> =
            line.iter().zip(&widths).map(|(text, &w)| format!("{text:>w$}")).collect();
        writeln!(out, "{}", cells.join("  "))?;
    }
    Ok(())
}

/// Seven digits and an exponent of at least two, so that columns line up.
fn number(value: Option<f64>) -> String {
    let text = value.map(|value| format!("{value:.6e}")).unwrap_or_default();
    match text
        .split_once('e')
        .and_then(|(digits, power)| Some((digits, power.parse::<i32>().ok()?)))
    {
        Some((digits, power)) => format!("{digits:>9}e{power:+03}"),
        None => "-".into(),
    }
}
