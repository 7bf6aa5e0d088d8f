//! Checking the output of a user's own code.

mod codes;
mod examples;
mod more_codes;
mod planted;
mod reading;
mod solver;

use std::fs;

use downwind_lab::{Action, Format, Level, Part, Report, Session};
use serde_json::Value;

use crate::{export, headline, notice, screen, set, value};

fn sample(name: &str) -> String {
    let path = format!("{}/reference/checks/{name}", env!("CARGO_MANIFEST_DIR"));
    fs::read_to_string(path).unwrap().trim_start_matches('\u{feff}').into()
}

fn open(link: &str, texts: &[String]) -> Session {
    let mut session = Session::open(&format!("{link}&view=check"));
    for (i, text) in texts.iter().enumerate() {
        session.update(Action::AddFile(format!("file {i}"), Some(text.clone())));
    }
    session
}

fn check(link: &str, texts: &[String]) -> Report {
    open(link, texts).finish()
}

/// One column of a table, as JSON has it.
fn entries(report: &Report, table: &str, column: &str) -> Vec<Value> {
    let table = serde_json::to_value(report.tables.get(table)).unwrap();
    table.as_array().unwrap().iter().map(|row| row[column].clone()).collect()
}

fn first_suspect(report: &Report) -> Option<String> {
    Some(entries(report, "suspects", "change").first()?.as_str()?.into())
}

#[test]
fn every_sample_gets_its_verdict_and_matches_once_its_suspect_is_followed() {
    let expected: Vec<Value> = serde_json::from_str(&sample("expected.json")).unwrap();
    assert_eq!(expected.len(), 10);
    for entry in expected {
        let names = entry["files"].as_array().unwrap().iter();
        let (link, texts) = (
            entry["link"].as_str().unwrap(),
            Vec::from_iter(names.map(|it| sample(it.as_str().unwrap()))),
        );
        let report = check(link, &texts);
        assert_eq!(
            value(&report, "matches"),
            entry["matches"].as_f64().unwrap(),
            "{entry}: {:?}",
            report.verdict
        );
        for (got, wanted) in
            entries(&report, "check", "l2").iter().zip(entry["l2"].as_array().into_iter().flatten())
        {
            assert!(
                (got.as_f64().unwrap() / wanted.as_f64().unwrap() - 1.0).abs() < 1e-9,
                "{entry}"
            );
        }
        assert_eq!(first_suspect(&report).is_some(), entry["suspect"].is_string(), "{entry}");
        if let Some(change) = first_suspect(&report) {
            assert!(change.starts_with(entry["suspect"].as_str().unwrap()), "{entry}: {change}");
            assert_eq!(
                value(&check(&format!("{link}&{change}"), &texts), "matches"),
                1.0,
                "{change}"
            );
        }
    }
}

#[test]
fn the_labs_own_export_reads_back_as_right_with_all_its_digits() {
    for (link, digits) in [
        ("p=3&t=0.3&digits=16", 15),
        ("p=6&n=12&t=0.3&digits=32", 30),
        ("p=2&n=9&mesh=random&t=2h&digits=32&a=-2&bias=0.8", 30),
        ("p=0&n=1&t=0&u0=2", 2),
    ] {
        let report = check(link, &[export(link, Format::Csv, Part::Main)]);
        assert_eq!((value(&report, "matches"), &report.notices[..]), (1.0, &[][..]), "{link}");
        let verdict = report.verdict.unwrap();
        let agreed: usize = verdict.split(' ').find_map(|word| word.parse().ok()).unwrap();
        assert!(agreed >= digits, "{link}: {agreed}");
    }
    let other_start = export("p=8&n=32&t=0.25&digits=32&proj=lobatto", Format::Csv, Part::Main);
    assert_eq!(first_suspect(&check("p=8&t=0.25", &[other_start])).unwrap(), "proj=lobatto");
}

#[test]
fn six_digits_are_said_to_hide_the_order_and_show_none() {
    let report = check("p=3&t=0.5", &["six-digits-n16.csv", "six-digits-n32.csv"].map(sample));
    assert!(notice(&report, Level::Warning, "check").unwrap().contains("6 digits"));
    assert_eq!(entries(&report, "check", "downwind_order"), [Value::Null, Value::Null]);
}

#[test]
fn a_difference_that_nothing_explains_is_located_and_gets_no_suspect() {
    let mut rows = Vec::from_iter(sample("right-n16.csv").lines().map(String::from));
    rows[12] = format!("0.25,{}", rows[12].split_once(',').unwrap().1);
    let report = check("p=2&t=0.5", &[rows.join("\n")]);
    assert_eq!((value(&report, "matches"), first_suspect(&report)), (0.0, None));
    let verdict = report.verdict.unwrap();
    assert!(
        verdict.contains("from x = 0.5 to 0.625, in the cell averages")
            && verdict.contains("t = 0"),
        "{verdict}"
    );
    for wrong in ["u0=sin(pi*x)+0.01", "u0=sin(2*pi*x)", "u0=sin(pi*x)+0.001*cos(3*pi*x)"] {
        let files =
            [8, 16].map(|n| export(&format!("{wrong}&n={n}&t=0.5"), Format::Csv, Part::Main));
        let report = check("t=0.5", &files);
        assert_eq!((value(&report, "matches"), first_suspect(&report)), (0.0, None), "{wrong}");
    }
}

#[test]
fn a_file_of_zeros_or_of_one_constant_is_called_that_and_gets_no_suspect() {
    for (link, row, content) in [
        ("t=0.5", "0,0,0\n", "only zeros"),
        ("t=0", "0.0,0.0,0.0\n", "only zeros"),
        ("p=0&t=8", "0\n", "only zeros"),
        ("p=1&t=0.5&u0=2%2Bsin(pi*x)", "0 0\n", "only zeros"),
        ("t=0.5&u0=1", "0,0,0\n", "only zeros"),
        ("t=0.1&flux=burgers", "0,0,0\n", "only zeros"),
        ("t=0.3&solution=t*sin(pi*x)", "0,0,0\n", "only zeros"),
        ("t=0.5&u0=2%2Bsin(pi*x)", "2,0,0\n", "the same numbers"),
        ("t=0.5", "1,1,1\n", "the same numbers"),
    ] {
        let report = check(link, &[row.repeat(16)]);
        assert_eq!((value(&report, "matches"), first_suspect(&report)), (0.0, None), "{link}");
        assert!(
            report.verdict.as_ref().is_some_and(|it| it.contains(content)),
            "{link}: {:?}",
            report.notices
        );
    }
    for (data, row) in [("0", "0,0,0\n"), ("2", "2,0,0\n")] {
        assert_eq!(value(&check(&format!("t=0.5&u0={data}"), &[row.repeat(16)]), "matches"), 1.0);
    }
}

/// The lab's coefficients with no header, each multiplied by `factor` and written with so many decimals.
fn bare_file(link: &str, factor: f64, decimals: usize) -> String {
    let row = |line: &str| {
        let numbers = line.split(',').skip(3).map_while(|field| field.parse::<f64>().ok());
        Vec::from_iter(numbers.map(|c| format!("{:.decimals$e}", c * factor))).join(" ") + "\n"
    };
    export(link, Format::Csv, Part::Main).lines().skip(1).map(row).collect()
}

#[test]
fn averages_that_climb_across_the_domain_are_not_taken_for_positions() {
    for link in [
        "flux=burgers&t=0.5&n=32",
        "flux=burgers&t=0.5&p=0",
        "u0=x&t=0",
        "solution=9x*t&boundary=inflow&p=1&t=1",
    ] {
        let report = check(link, &[bare_file(link, 1.0, 16)]);
        assert_eq!(value(&report, "matches"), 1.0, "{link}: {:?}", report.notices);
    }
}

#[test]
fn a_solution_that_a_source_or_an_inflow_has_raised_is_judged_by_its_own_size() {
    for link in [
        "p=1&n=8&solution=t*sin(pi*x)&t=0.3",
        "p=1&n=8&solution=(1e-6%2Bt)*sin(pi*x)&t=0.3",
        "p=1&n=8&boundary=inflow&u0=exp(-20(x%2B2)^2)&t=1.5",
    ] {
        let verdict =
            |factor, decimals| check(link, &[bare_file(link, factor, decimals)]).verdict.unwrap();
        assert!(verdict(1.0, 16).contains("to 16 digits"), "{link}: {}", verdict(1.0, 16));
        assert!(verdict(1.0, 2).contains("is right"), "{link}");
        let (own, rest) = (bare_file(link, 1.0, 16), "0.1 0.0\n");
        let dented = String::from_iter(own.split_inclusive('\n').skip(1).chain([rest]));
        assert!(!check(link, &[dented]).verdict.unwrap().contains("blown up"), "{link}");
    }
}

#[test]
fn a_check_that_explains_nothing_tells_its_progress_all_the_way() {
    let file = export("u0=sin(2*pi*x)&flux=burgers&t=0.1&n=8", Format::Csv, Part::Main);
    let mut session = open("flux=burgers&t=0.1", &[file]);
    let (mut shares, mut longest) = (Vec::new(), 0.0);
    while session.work() {
        shares.extend(session.progress());
        longest = session.seconds_left(1, false).max(longest);
    }
    assert!(shares.is_sorted() && shares[shares.len() - 1] > 0.9, "{:?}", shares.last());
    assert!((0.25..0.9).contains(&shares[shares.len() / 2]), "{}", shares[shares.len() / 2]);
    let one_run = Session::open("flux=burgers&t=0.1&n=8").seconds_left(1, false);
    assert!(
        longest > 10.0 * one_run && session.seconds_left(1, false) == 0.0,
        "{longest} {one_run}"
    );
}

#[test]
fn a_refused_file_loses_no_other_and_files_outlast_links_without_being_in_them() {
    let mut session = open("p=2&t=0.5", &[sample("right-n8.csv"), "1,2,nan".into()]);
    let report = session.finish();
    assert_eq!((value(&report, "matches"), entries(&report, "check", "n")), (0.0, vec![8.into()]));
    assert_eq!(report.link, "v=1&view=check&t=0.5");
    session.update(Action::RemoveFile("file 1".into()));
    session.update(Action::Open("p=5".into()));
    session.update(Action::Open(report.link));
    assert!(headline(&mut session).starts_with("This solution is right"));
    session.update(set("example", "bug-1"));
    assert_eq!(value(&session.finish(), "matches"), 0.0);
    session.update(Action::AddFile("file 0".into(), Some(sample("right-n16.csv"))));
    assert_eq!(entries(&session.finish(), "check", "n"), [16]);
}

#[test]
fn a_refused_file_never_replaces_a_good_one_of_its_name() {
    let name = || "file 0".to_owned();
    for (text, cause) in [
        (None, "20 MB"),
        (Some(String::new()), "no rows"),
        (Some("1,2,nan".into()), "not a finite number"),
        (Some("0.1,0.2,0.3,0.4\n".repeat(7)), "Try p=3"),
    ] {
        let mut session = open("p=2&t=0.5", &[sample("right-n8.csv")]);
        for _ in 0..2 {
            session.update(Action::AddFile(name(), text.clone()));
            let report = session.finish();
            let said = notice(&report, Level::Error, "check").unwrap();
            assert!(said.contains(cause) && said.contains("The earlier file"), "{said}");
            assert_eq!(entries(&report, "check", "n"), [8]);
        }
        session.update(Action::RemoveFile(name()));
        assert_eq!(value(&session.finish(), "matches"), 1.0);
        session.update(Action::RemoveFile(name()));
        assert!(entries(&session.finish(), "files", "file").is_empty());
    }
}

#[test]
fn a_file_replaces_the_earlier_one_for_good_once_the_settings_let_it_be_read() {
    let mut session = open("p=2&t=0", &[sample("right-n8.csv")]);
    session.update(Action::AddFile("file 0".into(), Some("0.1,0.2,0.3,0.4\n".repeat(7))));
    session.update(set("p", "3"));
    assert_eq!(entries(&session.finish(), "check", "n"), [7]);
    session.update(set("p", "2"));
    assert!(entries(&session.finish(), "check", "n").is_empty());
}

#[test]
fn files_that_are_given_in_the_plane_wait_for_a_line() {
    let mut session = open("p=2&t=0.5&dim=2", &[sample("right-n8.csv"), sample("right-n16.csv")]);
    session.update(Action::AddFile("file 0".into(), None));
    let said = screen(&mut session)["page"]["card"]["paragraphs"].to_string();
    assert!(said.contains("Your 2 files are kept"), "{said}");
    session.update(Action::Open("view=check&p=2&t=0.5".into()));
    assert_eq!(entries(&session.finish(), "check", "n"), [8, 16]);
}

#[test]
fn too_many_files_and_too_large_ones_are_refused() {
    let mut session = open("p=2&t=0.5", &vec![sample("right-n8.csv"); 17]);
    assert!(notice(&session.finish(), Level::Error, "check").unwrap().contains("16 files"));
    session.update(Action::AddFile("file 3".into(), None));
    assert!(
        notice(&session.finish(), Level::Error, "check")
            .unwrap()
            .contains("file 3: It has more than 20 MB")
    );
    let files = &screen(&mut session)["page"]["card"]["files"]["entries"];
    assert_eq!(files.as_array().unwrap().len(), 16);
}

#[test]
fn a_files_name_stays_text_in_every_export() {
    let mut session = open("p=2&t=0.5", &[]);
    session.update(Action::AddFile("=1+$x_&\u{1b}".into(), Some(sample("right-n8.csv"))));
    let mut file = |format| session.export(format, Part::Main, "").unwrap();
    assert!(file(Format::Csv).contains("\n'=1+$x_&\u{fffd},8,"));
    assert!(file(Format::Latex).contains(r"=1+\$x\_\&"));
}

#[test]
fn a_file_that_has_blown_up_is_told_so_and_a_stale_file_hides_no_cause() {
    let own = |link: &str| {
        crate::export(&format!("t=0.5&{link}"), downwind_lab::Format::Csv, downwind_lab::Part::Main)
    };
    let mut session = open("t=0.5", &["1e9,-3e9,5e9\n-2e9,4e9,-7e9\n".repeat(2)]);
    assert_eq!(session.finish().notices, []);
    assert!(crate::headline(&mut session).contains("blown up"));
    let report = check("t=0.5", &[own("n=16&stepper=rk4&cfl=0.01"), own("n=32&bias=0.9")]);
    assert!(first_suspect(&report).is_some_and(|change| change.starts_with("bias=0.")));
}
