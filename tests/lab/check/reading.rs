//! Files as people save them give the same result as clean ones, or a message that names the cause.

use downwind_lab::Level;
use proptest::prelude::*;

use super::{check, entries, sample};
use crate::{seeded, value};

const LINK: &str = "p=2&t=0.5";

/// A sample's rows of numbers, each rewritten with its place.
fn rewritten(name: &str, row: impl Fn(usize, Vec<&str>) -> String) -> String {
    let text = sample(name);
    let rows = text.lines().filter(|line| !line.starts_with(char::is_alphabetic));
    rows.enumerate().map(|(j, line)| row(j, line.split(',').collect()) + "\n").collect()
}

fn modal(row: impl Fn(usize, Vec<&str>) -> String) -> String {
    rewritten("right-n8.csv", row)
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_errors() {
    let clean = sample("right-n8.csv");
    let ends = |j: usize| format!("{},{}", j as f64 / 4.0 - 1.0, j as f64 / 4.0 - 0.75);
    let wanted = entries(&check(LINK, std::slice::from_ref(&clean)), "check", "l2");
    for text in [
        clean.replace(',', ";"),
        clean.replace(',', "\t"),
        clean.replace(',', ", "),
        clean.replace(',', " | "),
        clean.replace(',', ";").replace('.', ","),
        clean.replace(',', " ").replace('.', ","),
        clean.replace(',', " \t ").replace('e', "D"),
        clean.replace('-', "−"),
        clean.replace('\n', "\r\n\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', ",\n,,,\n"),
        clean.replace('\n', " # a remark\n% another\n"),
        format!("Run 3 of 5, t = 0.5\n1D advection\nN = 8\n\n{clean}\nDone in 3 s\n"),
        format!("\"An open quote\nsep=,\nC0,C_1,c[2]\n---,---,---\n{clean}"),
        format!("c1,c2,c3\n{clean}"),
        format!("# DG solution, p=2\n# x in [-1,1]\n# numerical solution\n{clean}"),
        format!("# DG in x\n{clean}"),
        modal(|j, row| format!("{:.18e},{}", j as f64, row.join(","))),
        format!("Var1,Var2,Var3\n{clean}"),
        format!("0,1,2\n{clean}"),
        format!(",0,1,2\n{}", modal(|j, row| format!("{j},{}", row.join(",")))),
        format!("c0 c1 c2\n{}", modal(|j, row| format!("\"{}\" {}", j + 1, row.join(" ")))),
        format!("# c2, c0, c1\n{}", modal(|_, row| [row[2], row[0], row[1]].join(" "))),
        format!(
            "Left (m),RIGHT,c0,c1,c2,note\n{}",
            modal(|j, row| format!("{},{},fine", ends(j), row.join(",")))
        ),
        modal(|j, row| format!("{},{}", ends(j), row.join(","))),
        modal(|j, row| format!("{:5}   {}", j + 1, row.join("  "))),
        modal(|_, row| format!(",,{}", row.join(","))),
        modal(|_, row| format!("\"{}\"", row.join("\",\"").replace('.', ","))),
        modal(|_, row| format!(" [{}]", row.join(" "))),
        modal(|_, row| format!("{};", row.join(" "))),
    ] {
        let report = check(LINK, std::slice::from_ref(&text));
        assert_eq!(
            (&report.notices[..], entries(&report, "check", "l2")),
            (&[][..], wanted.clone()),
            "{text}"
        );
    }
}

#[test]
fn points_may_come_in_any_order_and_with_few_digits() {
    let nodal =
        |row: &dyn Fn(Vec<&str>) -> String| rewritten("nodal-n8.csv", |_, fields| row(fields));
    let plain = nodal(&|row| row.join(","));
    let lines = Vec::from_iter(plain.lines());
    for text in [
        plain.clone(),
        Vec::from_iter(lines.iter().rev().copied()).join("\n"),
        Vec::from_iter(lines.chunks(4).flat_map(|cell| cell.iter().rev().copied())).join("\n"),
        format!("U;X\n{}", nodal(&|row| [row[1], row[0]].join(";"))),
        format!("# x u exact\n{}", nodal(&|row| format!("{} 0", row.join(" ")))),
        format!(
            "x,my solution\n{}",
            nodal(&|row| format!("{:.5},{}", row[0].parse::<f64>().unwrap(), row[1]))
        ),
    ] {
        let report = check("p=3&t=0.5", std::slice::from_ref(&text));
        let l2 = entries(&report, "check", "l2").first().and_then(|l2| l2.as_f64());
        assert!(
            l2.is_some_and(|l2| (l2 / 7.797340465886972e-5 - 1.0).abs() < 1e-9),
            "{text}{:?}",
            report.notices
        );
    }
}

#[test]
fn what_is_wrong_or_ambiguous_gets_its_line_its_cause_and_a_mend_that_works() {
    let (clean, nodal) = (sample("right-n8.csv"), sample("nodal-n8.csv"));
    let with_row = |place: usize, text: &str| {
        modal(|j, row| if j == place { text.into() } else { row.join(",") })
    };
    for (link, text, message, fix) in [
        (LINK, String::new(), "no rows of numbers", None),
        (LINK, "PK\u{3}\u{4}\0\0".into(), "not text", None),
        (LINK, with_row(0, "NaN,NaN,NaN"), "Line 1: “NaN” is not a finite", None),
        (LINK, with_row(7, "#NUM!,#NUM!,#NUM!"), "Line 8: “#NUM!” is not a finite", None),
        (LINK, with_row(2, "0.5,-inf,0.1"), "Line 3: “-inf” is not a finite", None),
        (LINK, with_row(0, "O.9003,0.148188,0.1"), "Line 1: “O.9003” is not a number", None),
        (LINK, with_row(7, "0.9003e"), "Line 8:", None),
        (
            LINK,
            with_row(4, "0.5,0.1"),
            "Line 5: This row has 2 fields, and the others have 3",
            None,
        ),
        (LINK, with_row(4, "0.5,,0.1"), "Line 5: Column 2 is empty", None),
        (LINK, format!("{clean}c0,c1,c2\n{clean}"), "Line 9: “c0 c1 c2” stands among", None),
        (LINK, format!("8,2,0.5\n{clean}"), "Line 1: This may be a header", None),
        (
            LINK,
            rewritten("nodal-n8.csv", |_, row| format!("{},0.5", row.join(","))),
            "seems to hold positions",
            None,
        ),
        (LINK, "x,u_approx,u\n0.5,0.5,0.5\n".into(), "two columns that may be your solution", None),
        (LINK, format!("# t = 0\n{clean}# t = 0.5\n{clean}"), "Line 10: Another time", None),
        (
            LINK,
            "-1,0.1\n-0.5,0.3\n0,0.2\n0.5,0.4\n1,0.1".into(),
            "one value where two cells meet",
            None,
        ),
        (LINK, format!("c0,c1,c3\n{clean}"), "no column c2", None),
        (LINK, format!("x,u\n{clean}"), "Line 2: The rows have a first column", None),
        (LINK, clean.replace('.', ","), "Commas seem to part both", None),
        (
            LINK,
            clean.replace(',', ";").replacen('.', ",", 1),
            "both decimal points and decimal commas",
            None,
        ),
        (LINK, format!("1.0e-03 *\n{}", clean.replace(',', " ")), "common factor", None),
        (LINK, "0.1\n0.2\n".repeat(7), "14 numbers, and p = 2 takes 3", None),
        (LINK, "0.1,0.2,0.3\n".repeat(5000), "5,000 cells, and the limit is 4,096", None),
        (LINK, "0.1\n".repeat(50_000), "45,056 rows", None),
        ("p=1&t=0.5", "-0.5,0.1\n0.5,0.2".into(), "does not tell which", None),
        (
            "p=3&t=0.5",
            clean.clone(),
            "Line 1: A row has 3 coefficients, and p = 3 takes 4",
            Some("p=2"),
        ),
        (LINK, nodal.clone(), "4 points in each cell, and p = 2 takes 3", Some("p=3")),
        ("p=1&t=0.5", nodal.clone(), "4 points in each cell", Some("p=3")),
        (
            "p=3&t=0.5&domain=0:2",
            nodal.clone(),
            "Line 2: x = −1 lies outside the domain",
            Some("domain=-1:1"),
        ),
        ("p=3&t=0.5&domain=-2:2", nodal.clone(), "from −1 to 1 only", Some("domain=-1:1")),
        (
            "p=3&t=0.5&mesh=1:2",
            nodal.clone(),
            "Line 4: x = −0.819098301 lies outside its cell",
            None,
        ),
        ("t=0.5&domain=0:2", sample("uneven-n12.csv"), "Its cells cover -1:1", Some("domain=-1:1")),
    ] {
        let report = check(link, std::slice::from_ref(&text));
        let notice = report
            .notices
            .iter()
            .find(|it| it.level == Level::Error)
            .unwrap_or_else(|| panic!("{message}"));
        assert!(
            notice.text.starts_with("file 0: ") && notice.text.contains(message),
            "{message}: {}",
            notice.text
        );
        assert_eq!(notice.fix.as_deref(), fix, "{message}");
        if let Some(fix) = fix {
            assert_eq!(
                value(&check(&format!("{link}&{fix}"), &[text]), "matches"),
                1.0,
                "{message}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_damage_to_a_file_gives_a_report(
        name in prop::sample::select(&["right-n8.csv", "spreadsheet-n8.csv", "uneven-n12.csv"][..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..30_usize, "[-0-9.,;e\"#xu \n]{0,4}"), 1..4),
    ) {
        let mut text = sample(name);
        for (place, length, new) in edits {
            let first = place.index(text.len());
            text.replace_range(first..text.len().min(first + length), &new);
        }
        let mut session = super::open("t=0", &[text]);
        prop_assert_eq!(value(&session.finish(), "matches"), 0.0);
        prop_assert!(!crate::headline(&mut session).is_empty());
    }
}
