//! A booktabs table, which compiles by itself and can also be `\input` into a document.

use crate::report::{Entry, Table};

pub(super) fn write(table: &Table, link: &str) -> String {
    let is_featured =
        |i: &usize| table.featured.as_ref().is_none_or(|names| names.contains(&table.columns[*i]));
    let columns: Vec<usize> = (0..table.columns.len()).filter(is_featured).collect();
    let line = |cell: &dyn Fn(usize) -> String| {
        columns.iter().map(|&i| cell(i)).collect::<Vec<_>>().join(" & ") + " \\\\\n"
    };
    let is_order = |i: usize| table.columns[i].ends_with("order");
    let head = line(&|i| if is_order(i) { "order".into() } else { text(&table.columns[i]) });
    let body: String =
        table.rows.iter().map(|row| line(&|i| entry(&row[i], is_order(i)))).collect();
    format!(
        r"% Downwind: {}
% Compiles alone, or in a document that loads booktabs.
\ifdefined\toprule\def\downwindend{{}}\else
\documentclass{{article}}\usepackage[landscape,margin=1cm]{{geometry}}\usepackage{{booktabs}}
\def\downwindend{{\end{{document}}}}\begin{{document}}\fi
\begin{{tabular}}{{{}}}
\toprule
{head}\midrule
{body}\bottomrule
\end{{tabular}}
\downwindend
",
        link.replace(char::is_control, ""),
        "r".repeat(columns.len()),
    )
}

fn entry(entry: &Entry, is_order: bool) -> String {
    match entry {
        Entry::Whole(count) => count.to_string(),
        Entry::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
        Entry::Number(None) => "--".into(),
        Entry::Number(Some(order)) if is_order => format!("${order:.2}$"),
        Entry::Number(Some(value)) => format!("${}$", number(*value)),
        Entry::Noise(_, bound) => format!("$<10^{{{}}}$", bound.log10().round()),
        Entry::Text(words) => text(words),
    }
}

/// Four significant digits, unless the number is a short one.
fn number(value: f64) -> String {
    let (plain, scientific) = (value.to_string(), format!("{value:.3e}"));
    match scientific.split_once('e') {
        Some((digits, power)) if plain.len() > 6 => format!(r"{digits}\times10^{{{power}}}"),
        _ => plain,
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
