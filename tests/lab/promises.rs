//! What a release has promised: its links open the same in every later one.

use downwind_lab::{Level, specs};
use serde_json::Value;

use crate::report;

fn records() -> Vec<Value> {
    let lines = include_str!("../reference/links-v1.jsonl").lines();
    lines.map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Whether `got` has all that `wanted` has. It may have more, and differ by rounding.
fn holds(got: &Value, wanted: &Value) -> bool {
    match (got, wanted) {
        (_, Value::Object(fields)) => fields.iter().all(|(name, field)| {
            // A table is kept as some of its rows, by their numbers.
            let part = name.parse::<usize>().map_or(got.get(name), |row| got.get(row));
            part.is_some_and(|part| holds(part, field))
        }),
        (Value::Number(got), Value::Number(wanted)) => {
            let (got, wanted) = (got.as_f64().unwrap(), wanted.as_f64().unwrap());
            (got - wanted).abs() <= 1e-6 * wanted.abs()
        }
        _ => got == wanted,
    }
}

#[test]
fn every_link_of_version_1_opens_as_it_did() {
    for record in records() {
        let link = record["link"].as_str().unwrap();
        let got = report(link);
        assert!(got.notices.iter().all(|notice| notice.level != Level::Error), "{link}");
        let got = serde_json::to_value(got).unwrap();
        for part in ["settings", "values", "tables"] {
            assert!(holds(&got[part], &record[part]), "the {part} of {link}: {}", got[part]);
        }
    }
}

#[test]
fn those_links_set_every_key() {
    let records = records();
    for spec in specs().iter().filter(|spec| spec.name != "v") {
        let is_set = |record: &Value| {
            record["settings"][spec.name].as_str().is_some_and(|text| text != spec.default)
        };
        assert!(records.iter().any(is_set), "add a link that sets {}", spec.name);
    }
}
