//! The report and the settings, laid out for a terminal.

use downwind_lab::{Entry, Report, Table, specs};

/// What `--help` says after the options.
pub(crate) fn help() -> String {
    let mut help = String::from("Keys:\n");
    for spec in specs() {
        let (name, allowed, default) = (spec.name, spec.allowed, spec.default);
        help += &format!(
            "  {name:<9} {}\n  {:<9} Takes {allowed}. Default: {default}\n",
            spec.help, ""
        );
    }
    help + "\nExamples:\n  downwind 'p=3&n=32&t=4h'\n  downwind p=2 'u0=sin(4pi x)' t=0.5 --format json\n  downwind view=convergence p=3 --format csv\n  downwind view=modes --format svg --figure spectrum -o modes.svg\n\n\
            Exit status: 0 on success, 2 for bad input, 1 if the output cannot be written."
}

pub(crate) fn report(report: &Report) -> String {
    let mut text = format!("{:<12}{}\n\n", "link", report.link);
    text.extend(report.settings.iter().map(|(name, setting)| format!("{name:<12}{setting}\n")));
    text.push('\n');
    let values = report.value_table().rows.into_iter();
    text.extend(values.map(|row| format!("{:<11}{:>13}\n", entry(&row[0]), entry(&row[1]))));
    text.extend(report.tables.iter().map(|(name, rows)| format!("\n{name}\n{}", table(rows))));
    text
}

fn entry(entry: &Entry) -> String {
    match entry {
        Entry::Whole(count) => count.to_string(),
        Entry::Flag(flag) => flag.to_string(),
        Entry::Number(Some(value)) => number(*value, 7),
        Entry::Blurred(value, digits) => number(*value, *digits),
        Entry::Noise(_, bound) => format!("<{bound:.0e}"),
        Entry::Text(text) => text.clone(),
        _ => "-".into(),
    }
}

fn table(table: &Table) -> String {
    let rows = table.rows.iter().map(|row| row.iter().map(entry).collect());
    let lines: Vec<Vec<String>> = [table.columns.clone()].into_iter().chain(rows).collect();
    let width = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..table.columns.len()).filter_map(width).collect();
    let aligned = |line: &Vec<String>| {
        let cells: Vec<_> =
            line.iter().zip(&widths).map(|(text, &w)| format!("{text:>w$}")).collect();
        cells.join("  ") + "\n"
    };
    lines.iter().map(aligned).collect()
}

/// With an exponent of at least two digits, so that columns line up.
fn number(value: f64, digits: usize) -> String {
    let text = format!("{value:.*e}", digits - 1);
    let (mantissa, power) = text.split_once('e').unwrap_or((&text, "0"));
    format!("{mantissa}e{:+03}", power.parse().unwrap_or(0))
}
