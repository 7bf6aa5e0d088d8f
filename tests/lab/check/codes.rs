//! Files as other DG codes save them, and what the page does with a verdict.

use std::fs;

use downwind_lab::{Action, Format, Part, Report, Session};
use serde_json::Value;

use super::{bare_file, check, entries, first_suspect, open};
use crate::{export, headline, screen, set, setting, value};

fn text(name: &str) -> String {
    let bytes = fs::read(format!("{}/reference/codes/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    downwind_npy::table(&bytes).unwrap_or_else(|_| String::from_utf8(bytes).unwrap())
}

pub(super) fn correct(report: &Report) -> Option<f64> {
    *report.values.get("correct").unwrap()
}

/// The lab's own files for a link, on two meshes.
fn files(link: &str) -> [String; 2] {
    [10, 20].map(|cells| export(&format!("{link}&n={cells}&digits=16"), Format::Csv, Part::Main))
}

#[test]
fn every_code_gets_its_verdict_and_a_correct_one_matches_once_its_choices_are_made() {
    let expected: Vec<Value> = serde_json::from_str(&text("expected.json")).unwrap();
    #[rustfmt::skip]
    let said = [
        "nodal DG with the upwind flux and the low-storage RK(5,4) at CFL 0.1.", "RK4 at CFL 0.15", "DGSEM on Lobatto points",
        "spectral difference", "nodal DG with the Lax–Friedrichs flux and SSP RK3 at CFL 0.1.", "the MUSCL limiter", "SSP RK(5,4) at CFL 0.2",
        "a stepper of order 4", "RK4 at Δt = 0.01", "Rusanov’s flux and SSP RK3 at CFL 0.18", "nothing that the lab knows",
        "volume term that lacks the speed", "boundary values that are frozen", "no entropy fix", "another final time, so that t is 2 in",
    ];
    assert_eq!(expected.len(), said.len());
    for (entry, words) in expected.iter().zip(said) {
        let link = entry["link"].as_str().unwrap().replace('+', "%2B");
        let texts = Vec::from_iter(
            entry["files"].as_array().unwrap().iter().map(|it| text(it.as_str().unwrap())),
        );
        let report = check(&link, &texts);
        let verdict =
            report.verdict.clone().unwrap_or_else(|| panic!("{entry}: {:?}", report.notices));
        assert!(
            correct(&report) == entry["correct"].as_f64() && verdict.contains(words),
            "{entry}: {verdict}"
        );
        match correct(&report) {
            Some(1.0) => {
                let followed = check(
                    &format!("{link}&{}", first_suspect(&report).unwrap_or_default()),
                    &texts,
                );
                assert_eq!(
                    (value(&followed, "matches"), first_suspect(&followed)),
                    (1.0, None),
                    "{entry}: {verdict}"
                );
            }
            None => assert_eq!(first_suspect(&report), None),
            _ => {}
        }
    }
}

#[test]
fn a_mistake_stays_one_when_the_lab_repeats_it_and_the_mended_code_is_correct() {
    for mistake in ["seam=average", "quadrature=2", "t=0.83", "a=-1"] {
        let link = "u0=exp(sin(pi*x))&t=0.4";
        let mut session = open(link, &files(&format!("{link}&{mistake}")));
        assert_eq!(correct(&session.finish()), Some(0.0), "{mistake}");
        assert!(screen(&mut session)["page"]["card"]["advice"][0]["action"].is_string());
        session.update(Action::Adopt);
        let repeated = session.finish();
        assert!(repeated.link.contains(mistake), "{}", repeated.link);
        assert_eq!(
            (value(&repeated, "matches"), correct(&repeated)),
            (1.0, Some(0.0)),
            "{mistake}"
        );
        assert!(headline(&mut session).contains("has a mistake"));

        for (i, text) in files(link).into_iter().enumerate() {
            session.update(Action::AddFile(format!("file {i}"), Some(text)));
        }
        assert_eq!(correct(&session.finish()), Some(1.0), "{mistake}");
        session.update(Action::Adopt);
        assert!(headline(&mut session).starts_with("This solution is right"), "{mistake}");
    }
}

#[test]
fn the_view_asks_for_the_final_time_unless_it_was_typed() {
    let mut session = Session::open("p=2");
    session.update(Action::Scrub(0.3));
    session.update(set("view", "check"));
    session.update(Action::AddFile("mine".into(), Some(files("t=0.5")[0].clone())));
    assert!(
        headline(&mut session).starts_with(
            "Set the final time $t$ of your files. It is 0 now, and they fit $t$ = 0.5"
        )
    );
    session.update(Action::Adopt);
    assert_eq!(correct(&session.finish()), Some(1.0));

    let mut session = Session::open("p=2");
    session.update(set("t", "0.7"));
    session.update(set("view", "check"));
    assert_eq!(setting(&session.finish(), "t"), "0.7");
}

#[test]
fn one_bad_file_among_good_ones_is_named() {
    for bad in 0..3 {
        let file = |(i, cells)| {
            export(
                &format!("n={cells}&t={}", if i == bad { 0.9 } else { 0.5 }),
                Format::Csv,
                Part::Main,
            )
        };
        let report = check("t=0.5", &Vec::from_iter([8, 16, 32].into_iter().enumerate().map(file)));
        let verdict = report.verdict.clone().unwrap();
        assert!(
            verdict.contains(&format!("“file {bad}” is unlike")) && verdict.contains("t is 0.9"),
            "{verdict}"
        );
        assert_eq!(correct(&report), Some(0.0));
    }
}

#[test]
fn a_file_of_another_domain_or_initial_condition_is_called_that() {
    for (other, words) in [
        ("domain=0:1&u0=sin(pi*x)", "another domain, from 0 to 1"),
        ("u0=sin(2*pi*x)", "another initial condition"),
        ("u0=1%2Bsin(pi*x)", "another initial condition"),
    ] {
        let report = check(
            "t=0.3",
            &[10, 20].map(|cells| bare_file(&format!("t=0.3&n={cells}&{other}"), 1.0, 16)),
        );
        assert!(
            correct(&report) == Some(0.0) && report.verdict.as_ref().unwrap().contains(words),
            "{other}: {:?}",
            report.verdict
        );
    }
}

#[test]
fn every_layout_of_the_same_numbers_gives_the_same_errors() {
    let (link, clean) = (
        "u0=exp(sin(pi*x))&t=0.4&stepper=rk4",
        files("u0=exp(sin(pi*x))&t=0.4&stepper=rk4")[0].clone(),
    );
    let numbers = |line: &str| Vec::from_iter(line.split(',').skip(3).take(3).map(String::from));
    let rows = Vec::from_iter(clean.lines().skip(1).take(10).map(numbers));
    let columns =
        Vec::from_iter((0..3).map(|k| Vec::from_iter(rows.iter().map(|row| row[k].clone()))));
    let table =
        |rows: &[Vec<String>]| String::from_iter(rows.iter().map(|row| row.join(" ") + "\n"));
    let centred = Vec::from_iter(
        (0..10).map(|j| [vec![format!("{:.1}", 0.2 * j as f64 - 0.9)], rows[j].clone()].concat()),
    );
    let zeros = vec![vec!["0.0".to_owned(); 3]; 2];
    let wanted = entries(&check(link, &[clean]), "check", "l2");
    for (text, reading) in [
        (table(&columns), "from its rows"),
        (rows.concat().join("\n"), "cell after cell"),
        (columns.concat().join(","), "first numbers first"),
        (table(&centred), "10 cells"),
        (format!("# xc,u0,u1,u2\n{}", table(&centred)), "10 cells"),
        (table(&[&rows[8..], &rows, &rows[..2]].concat()), "less 2 ghost cells"),
        (table(&[&zeros[..], &rows, &zeros].concat()), "less 2 ghost cells"),
    ] {
        let report = check(link, std::slice::from_ref(&text));
        assert_eq!(entries(&report, "check", "l2"), wanted, "{text}{:?}", report.notices);
        assert!(
            entries(&report, "files", "reading")[0].as_str().unwrap().contains(reading),
            "{reading}"
        );
    }
}
