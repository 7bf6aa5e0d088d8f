//! The output of nodal codes for diffusion and for waves, on eight cells. They were written in NumPy, in the strong
//! form on Lobatto points, and share no code with the lab.

use std::fs;
use std::path::Path;

use downwind_lab::{Format, Level, Part};
use serde_json::Value;

use super::check;
use crate::{export, notice, value};

fn read(name: &str) -> String {
    fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("reference/more-codes").join(name),
    )
    .unwrap()
}

#[test]
fn each_code_gets_its_method_or_its_mistake() {
    let all: Vec<Value> = serde_json::from_str(&read("expected.json")).unwrap();
    assert_eq!(all.len(), 19);
    let is_missed = |entry: &Value| {
        let report =
            check(entry["link"].as_str().unwrap(), &[read(entry["file"].as_str().unwrap())]);
        let (correct, verdict) = (*report.values.get("correct").unwrap(), report.verdict.unwrap());
        let holds = correct == entry["correct"].as_f64()
            && verdict.contains(entry["words"].as_str().unwrap());
        (!holds).then(|| format!("{}: {verdict}", entry["file"]))
    };
    assert_eq!(Vec::from_iter(all.iter().filter_map(is_missed)), [""; 0]);
}

#[test]
fn two_fields_are_read_alike_however_they_are_saved() {
    let (link, clean) = (
        "system=acoustics&u0=exp(cos(pi*x));0.5*sin(pi*x)&t=0.6&proj=lobatto&stepper=rk4&cfl=0.1",
        read("p-u.csv"),
    );
    let with_header = |header: &str| clean.replacen("x,p,u", header, 1);
    let headers = ["X,Pressure,Velocity", "x,P,v", "x,E,H", "A pulse\n\nx (m),p (Pa),u (m/s)", ""]
        .map(with_header);
    for text in headers
        .into_iter()
        .chain([clean.replace(',', "\t"), clean.replace(',', ";").replace('.', ",")])
    {
        let report = check(link, std::slice::from_ref(&text));
        assert_eq!(value(&report, "matches"), 1.0, "{text}");
        assert!(
            report.tables.get("files").is_some_and(|it| format!("{it:?}").contains("both fields")),
            "{text}"
        );
    }
    // A column that is named as a field is never left out, and one that is not never gets in the way.
    let modal = read("modal.csv");
    let noted = String::from_iter(modal.lines().map(|line| format!("{line},note\n")));
    assert_eq!(value(&check(link, &[noted]), "matches"), 1.0);
    for damaged in [
        clean.replacen("\n-1.0000000000000000e+00,", "\n-1,x", 1),
        modal.replace("v2\n", "v2,v3\n"),
    ] {
        assert!(
            notice(&check(link, &[damaged]), Level::Error, "check")
                .is_some_and(|it| it.contains("Line 2"))
        );
    }
    // The names count, so a file with the fields in each other's places is not called right.
    assert_eq!(value(&check(link, &[with_header("x,v,p")]), "matches"), 0.0);
}

#[test]
fn a_file_of_another_viscosity_has_that_among_its_causes() {
    let verdict =
        check("a=0&viscosity=0.03&u0=exp(sin(pi*x))&t=0.5", &[read("sipg.csv")]).verdict.unwrap();
    assert!(
        verdict.starts_with("This code has a mistake: another viscosity, ν = 0.1"),
        "{verdict}"
    );
}

#[test]
fn on_one_sine_wave_no_fitted_number_passes_for_the_true_cause() {
    for (link, change, correct, words) in [
        ("a=0&viscosity=1&t=0.1", "diffusion=naive", 0.0, "the naive flux"),
        (
            "viscosity=0.1&t=0.3",
            "diffusion=br1&bias=0.5&stepper=rk4",
            1.0,
            "the central flux and the BR1 method",
        ),
    ] {
        let file = |cells| export(&format!("{link}&{change}&n={cells}"), Format::Csv, Part::Main);
        let report = check(link, &[file(8), file(16)]);
        let verdict = report.verdict.clone().unwrap();
        assert!(
            value(&report, "correct") == correct && verdict.contains(words),
            "{change}: {verdict}"
        );
    }
    assert!(
        check("system=acoustics&view=check&example=bug-1", &[]).verdict.unwrap().contains("0.9")
    );
}
