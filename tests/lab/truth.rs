//! Links at the edge of what the lab can do, against their right values in `reference/truth.json`.

use downwind_lab::{Level, Report};
use serde_json::Value;

use crate::{column, notice, report, value};

/// Asserts that the errors of two links agree within three times their rounding.
#[track_caller]
pub(crate) fn assert_same_errors(link: &str, other: &str) {
    let [got, wanted] = [link, other].map(report);
    assert!(got.notices.iter().all(|it| it.level != Level::Error), "{link}: {:?}", got.notices);
    let rounding = value(&got, "rounding").max(value(&wanted, "rounding"));
    for name in ["downwind", "radau", "l1", "l2", "max", "moment0"] {
        let [got, wanted] = [&got, &wanted].map(|report| value(report, name));
        // A report holds doubles, whatever the digits of its run.
        let allowed = 3.0 * rounding + 1e-13 * wanted;
        assert!(
            (got - wanted).abs() <= allowed,
            "{link}: {name} {got:e}, not {wanted:e} ± {allowed:e}"
        );
    }
}

/// Asserts that the text output prints digits of a value, and that each of them stands. The `truth` is itself
/// rounded to so many `digits`.
#[track_caller]
pub(crate) fn assert_printed(report: &Report, name: &str, truth: f64, digits: usize) {
    let text = report.text(80);
    let line = text.lines().find(|line| line.split(' ').next() == Some(name)).unwrap();
    let shown = line.rsplit(' ').next().unwrap();
    let unit = shown.split_once('e').map_or(0.0, |(mantissa, power)| {
        let decimals = mantissa.split_once('.').map_or(0, |it| it.1.len()).min(digits - 1);
        10_f64.powi(power.parse::<i32>().unwrap() - decimals as i32)
    });
    assert!(
        (shown.parse::<f64>().unwrap() - truth).abs() <= unit,
        "{}: {line}, not {truth:e}",
        report.link
    );
}

fn assert_holds(case: &Value) {
    let link = case["link"].as_str().unwrap();
    for (claim, wanted) in case.as_object().unwrap().iter().filter(|it| it.0 != "link") {
        let text = || wanted.as_str().unwrap();
        let numbers =
            || wanted.as_object().unwrap().iter().map(|it| (it.0, it.1.as_f64().unwrap()));
        if claim == "same" {
            assert_same_errors(link, text());
            continue;
        }
        let report = report(link);
        match claim.as_str() {
            "printed" => numbers().for_each(|(name, truth)| {
                // The file gives the one value that is not exact to five digits.
                assert_printed(&report, name, truth, if truth == 9.4693e-3 { 5 } else { 7 });
            }),
            "null_or_below" => numbers().for_each(|(name, bound)| {
                assert!(
                    report.values.get(name).unwrap().is_none_or(|it| it < bound),
                    "{link}: {name}"
                );
            }),
            "blames" => assert!(report.notices.iter().any(|it| it.key == text()), "{link}"),
            "refused" => assert!(notice(&report, Level::Error, text()).is_some(), "{link}"),
            "one_time" => {
                let times =
                    ["convergence", "comparison"].map(|table| column(&report, table, "t")).concat();
                assert!(
                    times.len() > 2 && times.iter().all(|&t| t == times[0]),
                    "{link}: {times:?}"
                );
            }
            other => panic!("{other} is no claim"),
        }
    }
}

mod slow {
    use super::*;

    #[test]
    fn the_cases_of_hard_numbers_hold() {
        let file: Value = serde_json::from_str(include_str!("../reference/truth.json")).unwrap();
        let cases = file["numbers"].as_array().unwrap();
        assert_eq!(cases.len(), 21);
        cases.iter().for_each(assert_holds);
    }

    #[test]
    fn the_cases_of_advice_hold() {
        let file: Value = serde_json::from_str(include_str!("../reference/truth.json")).unwrap();
        let cases = file["advice"].as_array().unwrap();
        assert_eq!(cases.len(), 9);
        for case in cases {
            let mut study = report(case["link"].as_str().unwrap());
            let words = String::from_iter(study.notices.iter().map(|notice| &*notice.text));
            // The patterns are alternatives of plain words, or a dot for any.
            let has = |pattern: &str| {
                pattern.split('|').any(|it| words.contains(it) || it == "." && !words.is_empty())
            };
            assert!(
                case["says"].as_str().is_none_or(has) && !case["unsaid"].as_str().is_some_and(has),
                "{case}: {words}"
            );
            let Some(wanted) = case["mended"].as_f64() else { continue };
            if let Some(fix) = study.notices.iter().find_map(|notice| notice.fix.as_ref()) {
                study = report(&format!("{}&{fix}", study.link));
            }
            let order = crate::studies::finest(&study, "downwind").unwrap();
            assert!(
                (order - wanted).abs() <= 0.35 && !words.contains("out of reach"),
                "{case}: {order}, {words}"
            );
        }
    }
}
