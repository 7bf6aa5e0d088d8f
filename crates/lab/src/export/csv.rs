//! RFC 4180, with every digit.

use downwind_core::DoubleDouble;

use crate::model::Digits;
use crate::report::{DataTable, Datum};
use crate::text::{decimal, plain, printable};

/// The link and the credit are last columns, since a comment would spoil the header for most readers.
pub(super) fn write(table: &DataTable, link: &str) -> String {
    let notes: Vec<_> =
        table.credit.map(|credit| ("credit", credit)).into_iter().chain([("link", link)]).collect();
    let names = table.columns.iter().map(|column| column.name.as_str());
    let header = names.chain(notes.iter().map(|note| note.0)).map(text).collect();
    let rows = table.rows.iter().enumerate().map(|(i, row)| {
        row.iter()
            .map(field)
            .chain(notes.iter().map(|note| text(if i == 0 { note.1 } else { "" })))
            .collect()
    });
    [header].into_iter().chain(rows).map(|fields: Vec<String>| fields.join(",") + "\r\n").collect()
}

fn field(datum: &Datum) -> String {
    match datum {
        Datum::Whole(count) => count.to_string(),
        Datum::Flag(flag) => flag.to_string(),
        Datum::Text(words) => text(words),
        Datum::Markup(markup) => text(&plain(markup)),
        Datum::Raw(value, Digits::ThirtyTwo, _) => all_digits(*value),
        _ => datum.number().map(|value| format!("{value:?}")).unwrap_or_default(),
    }
}

/// A number to 33 decimals of its leading power of ten, without the zeros that end them.
///
/// Its two doubles are each written out exactly, and added as whole numbers.
fn all_digits(value: DoubleDouble) -> String {
    let (high, low) = value.parts();
    let written = |part: f64| -> Option<(i128, i32)> {
        let text = format!("{part:.35e}");
        let (digits, power) = text.split_once('e')?;
        Some((digits.replace('.', "").parse().ok()?, power.parse().ok()?))
    };
    let Some(((digits, power), (more, low_power))) = written(high).zip(written(low)) else {
        return String::new();
    };
    let more = 10_i128.checked_pow(power.abs_diff(low_power)).map_or(0, |shift| more / shift);
    let rounded = (((digits + more).abs() + 50) / 100).to_string();
    let (sign, power) = (if high < 0.0 { "-" } else { "" }, power + rounded.len() as i32 - 34);
    match (&rounded[..1], rounded[1..].trim_end_matches('0')) {
        ("0", _) => "0.0".into(),
        (first, "") => format!("{sign}{first}.0e{power}"),
        (first, rest) => format!("{sign}{first}.{rest}e{power}"),
    }
}

/// A spreadsheet would run text that starts like a formula, unless an apostrophe comes first. A
/// negative number, such as a speed that is compared, stays a number.
fn text(text: &str) -> String {
    let text = Vec::from_iter(text.split('\n').map(printable)).join("\n");
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && decimal(&text).is_none();
    let guard = if is_formula { "'" } else { "" };
    match text.contains([',', ';', '"', '\n']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

#[cfg(test)]
mod tests {
    use downwind_core::Real;

    use super::*;
    use crate::model::Rounding;
    use crate::report::Role;

    #[test]
    fn a_formula_stays_text_and_a_negative_number_a_number() {
        let row = vec![
            Datum::Text("-min(x,\"1\")".into()),
            Datum::Number(-2.5e-7),
            Datum::Error(3e-17, Rounding(5e-16)),
        ];
        let columns = ["u0", "a", "b"].map(|name| Role::Result.column(name, name));
        let csv = write(&DataTable::new(columns, [row]), "v=1&ns=4,8");
        assert_eq!(csv, "u0,a,b,link\r\n\"'-min(x,\"\"1\"\")\",-2.5e-7,3e-17,\"v=1&ns=4,8\"\r\n");
    }

    #[test]
    fn a_wide_number_is_written_with_all_its_digits() {
        let wide = DoubleDouble::from_f64;
        assert!(all_digits(-DoubleDouble::pi()).starts_with("-3.14159265358979323846264338327950"));
        assert_eq!(all_digits(wide(0.1)), "1.000000000000000055511151231257827e-1");
        assert_eq!(
            all_digits(wide(1.0) - wide(2f64.powi(-60))),
            "9.99999999999999999132638262011596e-1"
        );
        assert_eq!([0.0, -0.5, 340.0].map(wide).map(all_digits), ["0.0", "-5.0e-1", "3.4e2"]);
    }
}
