//! Links as people type and mangle them.

use downwind_lab::{Entry, Level, Report, Session};

use crate::{notice, report, screen, set, setting, value};

fn numbers(report: &Report) -> Vec<f64> {
    let cells = report.tables.get("cells").unwrap().rows.concat();
    let cells = cells.into_iter().filter_map(|e| if let Entry::Number(n) = e { n } else { None });
    const OPTIONAL: &[&str] = &[
        "energy",
        "nonphysical",
        "period",
        "h1",
        "derivative",
        "superclose",
        "effectivity",
        "siac",
        "q_l2",
        "q_radau",
        "q_trace",
    ];
    let defined =
        report.values.iter().filter(|(name, value)| value.is_some() || !OPTIONAL.contains(name));
    defined.map(|(_, value)| value.unwrap()).chain(cells).collect()
}

/// Checks rows of the form: link, what it must get, and of what.
fn assert_rows(rows: &str) {
    for row in rows.lines().filter(|row| !row.is_empty()) {
        let [link, expect, of] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let link = &link.replace('⏎', "\n");
        // A refusal comes before any work.
        let notices = Session::open(link).notices();
        let refused: Vec<_> =
            notices.iter().filter(|n| n.level == Level::Error).map(|n| &n.key).collect();
        if expect == "error" {
            assert_eq!(refused, [of], "{link}");
            continue;
        }
        if expect == "same-or-error" && !refused.is_empty() {
            continue;
        }
        let got = report(link);
        let errors = got.notices.iter().filter(|notice| notice.level == Level::Error).count();
        assert_eq!(errors, 0, "{link}: {:?}", got.notices);
        match expect {
            "same" | "same-or-error" => {
                let (got, want) = (numbers(&got), numbers(&report(of)));
                assert_eq!(got.len(), want.len(), "{link}");
                assert!(got.iter().zip(want).all(|(a, b)| (a - b).abs() < 1e-14), "{link}");
            }
            "warning" => assert!(notice(&got, Level::Warning, of).is_some(), "{link}"),
            "quiet" => assert_eq!(got.notices, [], "{link}"),
            "fine" => assert!(numbers(&got).iter().all(|number| number.is_finite()), "{link}"),
            _ => panic!("{row}"),
        }
    }
}

#[test]
fn every_reference_row_holds() {
    let rows = include_str!("../reference/inputs.tsv").lines().skip(1).collect::<Vec<_>>();
    assert_eq!(rows.len(), 49);
    assert_rows(&rows.join("\n"));
}

#[test]
fn every_pasted_row_holds() {
    let rows = include_str!("../reference/pasted.tsv").lines().skip(1).collect::<Vec<_>>();
    assert_eq!(rows.len(), 29);
    assert_rows(&rows.join("\n"));
}

#[test]
fn every_formula_field_shows_its_reading() {
    for (key, text, reading) in [
        ("u0", "cospi(x)", "read as cos(π·x)"),
        ("domain", "0:2*pie", "0 : 2·π·e = 17.08"),
        ("domain", "0:2", ""),
        ("a", "2pi", "2·π = 6.283"),
        ("a", "0,5", "0.5"),
        ("mesh", "1:√2", "1 : sqrt(2) = 1.414"),
        ("cfl", "0.1/p", "0.1/p = 0.05, so Δt = 0.00625"),
        ("n", "2^3", "2^3 = 8"),
        ("ns", "2^3,2^4", "= 8,16"),
        ("at", "h/2", "h/2 = 0.007812 on the finest mesh"),
        ("t", "√2*h", "sqrt(2)·h = 0.1768"),
        ("t", "4h", "= 0.5"),
        ("tmax", "pi", "π = 3.142"),
        ("zoom", "0:1/4", "0 : 1/4 = 0.25"),
    ] {
        let mut session = Session::open("t=0");
        session.update(set(key, text));
        assert_eq!(screen(&mut session)["fields"][key]["reading"], reading, "{key}={text}");
    }
}

#[test]
fn a_cfl_limit_in_a_warning_is_below_the_cfl_and_safe_to_type() {
    let warning = |link: &str| Session::open(link).notices().pop().map(|notice| notice.text);
    for method in
        ["p=0&stepper=rk1", "p=1&stepper=rk2", "p=2&stepper=rk4", "p=3", "p=6&stepper=rk3"]
    {
        let limit = value(&report(&format!("view=modes&n=2&{method}")), "cfl_limit");
        for excess in [1e-7, 1e-5, 1e-3, 1.0] {
            let text = warning(&format!("{method}&cfl={}", limit * (1.0 + excess))).unwrap();
            let numbers = text.split([' ', ',']).filter_map(|word| word.parse().ok());
            let [cfl, shown] = numbers.collect::<Vec<f64>>()[..] else { panic!("{text}") };
            assert!(cfl > limit && cfl > shown && shown > 0.999 * limit, "{text}");
            assert_eq!(warning(&format!("{method}&cfl={shown}")), None, "{text}");
        }
    }
}

#[test]
fn an_uneven_mesh_is_not_said_to_have_the_uniform_limit() {
    for link in ["mesh=1:10&stepper=rk4&cfl=0.5&t=9", "mesh=1:10&stepper=rk2&cfl=0.3&t=9"] {
        let got = report(link);
        let text = notice(&got, Level::Warning, "cfl").unwrap();
        assert!(text.contains("a uniform mesh") && !text.contains("strongly"), "{text}");
        assert!(value(&got, "l2") < 0.01, "{link}");
    }
}

#[test]
fn each_row_stands_for_its_kind() {
    assert_rows(include_str!("../reference/more-inputs.tsv"));
}

#[test]
fn an_error_names_the_key_the_cause_and_what_is_allowed() {
    for (link, key, parts) in [
        ("p=11", "p", ["“11” is out of range", "for p: a whole number from 0 to 10"]),
        ("proj=radau", "proj", ["left-radau, right-radau or radau-points", "for proj: l2,"]),
        ("u0=sqrt(x)", "u0", ["no real value at x = −1", "for u0: a formula in x"]),
        ("u0=1/(x-0.25)", "u0", ["unbounded near x = 0.25", "finite on the domain"]),
        ("n=4096&p=10&mesh=1:2&t=9", "t", ["limit is 10¹¹", "fewer cells"]),
    ] {
        let report = report(link);
        let text = notice(&report, Level::Error, key).unwrap();
        assert!(parts.iter().all(|part| text.contains(part)), "{text}");
    }
}

#[test]
fn a_link_over_the_limit_is_refused() {
    let padded = |length: usize| report(&format!("p=3{}", "&".repeat(length - 3)));
    assert_eq!(setting(&padded(8000), "p"), "3");
    assert!(notice(&padded(8001), Level::Error, "link").unwrap().contains("8,000"));
}

#[test]
fn a_bad_value_in_a_link_gives_way_to_the_default_alone() {
    let got = report("p=eleven&n=12&t=2h");
    assert_eq!((got.link.as_str(), &got.values), ("v=1&n=12&t=2h", &report("n=12&t=2h").values));
}

#[test]
fn bad_text_is_kept_while_the_last_good_value_goes_on() {
    let mut session = Session::open("u0=cos(pi x)&t=1");
    session.update(set("u0", "log(x)"));
    session.update(set("p", "3"));
    assert_eq!(screen(&mut session)["fields"]["u0"]["typed"], "log(x)");
    assert_eq!(session.finish().values, report("p=3&u0=cos(pi x)&t=1").values);

    // The kept text comes into force once the setting that spoiled it is mended.
    session.update(set("domain", "1:2"));
    assert_eq!(setting(&session.finish(), "u0"), "log(x)");
}

#[test]
fn a_time_that_a_finer_mesh_cannot_afford_comes_back() {
    let mut session = Session::open("p=3&mesh=1:2&t=100");
    session.update(set("n", "4096"));
    assert!(notice(&session.finish(), Level::Error, "t").is_some());
    session.update(set("n", "8"));
    assert_eq!(value(&session.finish(), "t"), 100.0);
}

#[test]
fn a_blow_up_stops_and_says_so() {
    for link in [
        "cfl=0.5&t=100",
        "cfl=0.5&mesh=random&t=100",
        "cfl=1e9&stepper=rk24&t=1e11",
        "p=3&stepper=rk1&cfl=0.1&t=500",
    ] {
        let got = report(link);
        let texts: String = got.notices.iter().map(|notice| notice.text.as_str()).collect();
        assert!(texts.contains("blew up") && value(&got, "t") < 100.0, "{link}");
        assert!(numbers(&got).iter().all(|number| number.is_finite()), "{link}");
    }
}
