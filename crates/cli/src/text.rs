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
    text.extend(
        report.values.iter().map(|(name, &value)| format!("{name:<11}{}\n", number(value))),
    );
    text.extend(report.tables.iter().map(|(name, rows)| format!("\n{name}\n{}", table(rows))));
    text
}

fn table(table: &Table) -> String {
    let entry = |entry: &Entry| match entry {
        Entry::Whole(count) => count.to_string(),
        Entry::Flag(flag) => flag.to_string(),
        Entry::Number(value) => number(*value),
        Entry::Noise(_, bound) => format!("<{bound:e}"),
        Entry::Text(text) => text.clone(),
        other => format!("{other:?}"),
    };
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
