//! Links against the values of an independent 50-digit solver.

use serde_json::Value;

use crate::{report, value};

fn group(name: &str) -> Vec<Value> {
    let cases: Value = serde_json::from_str(include_str!("../reference/cases.json")).unwrap();
    cases[name].as_array().unwrap().clone()
}

fn assert_holds(case: &Value) {
    let link = case["link"].as_str().unwrap();
    let (abs, rel) = (case["abs"].as_f64().unwrap(), case["rel"].as_f64().unwrap());
    let report = report(link);
    assert_eq!(report.notices, [], "{link}");
    for (name, want) in case["values"].as_object().unwrap() {
        let (got, want) = (value(&report, name), want.as_f64().unwrap());
        assert!((got - want).abs() <= abs + rel * want.abs(), "{link}: {name} {got}, not {want}");
    }
}

#[test]
fn stepping_cases_hold() {
    let cases = group("stepping");
    assert_eq!(cases.len(), 18);
    cases.iter().for_each(assert_holds);
}

#[test]
fn a_square_wave_has_the_errors_worked_out_by_hand() {
    // The cells beside the jumps start at 0.2, over data that is 1 on a fifth of them.
    let report = report("p=0&n=8&u0=abs(x)<0.3&t=0");
    for (name, want) in [("mass", 0.3), ("l1", 0.08), ("l2", 0.2), ("max", 0.8)] {
        assert!((value(&report, name) - want).abs() < 1e-14, "{name}");
    }
}

#[test]
fn the_exact_solution_wraps_around() {
    let after_laps = report("p=6&n=24&u0=exp(-40x^2)&a=3&t=2.3");
    assert!(value(&after_laps, "max") < 1e-6);
}
