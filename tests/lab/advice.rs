//! A study's advice is followed as a user would follow it, and has to help.

use downwind_lab::{Job, Level, Report, Session};
use proptest::prelude::*;
use proptest::sample::select;

use crate::studies::{finest, study};
use crate::{screen, seeded, set, setting};

/// The changes that the report offers, as the text of a link.
fn fix(report: &Report) -> Option<&str> {
    report.notices.iter().find_map(|notice| notice.fix.as_deref())
}

fn words(report: &Report) -> String {
    report.notices.iter().map(|notice| format!("{notice}\n")).collect()
}

/// How far the downwind order is below 2p+1. An order above that is no better.
fn shortfall(report: &Report) -> f64 {
    let best = 2.0 * setting(report, "p").parse::<f64>().unwrap() + 1.0;
    finest(report, "downwind").map_or(f64::INFINITY, |order| (best - order).max(0.0))
}

fn is_mended(report: &Report) -> bool {
    shortfall(report) <= 0.3
}

/// Follows the advice until there is no more, and gives the report at the start and after each click.
fn follow(link: &str) -> Vec<Report> {
    let mut reports = vec![study(link)];
    while let Some(fix) = fix(&reports[reports.len() - 1]) {
        let before = &reports[reports.len() - 1];
        assert!(reports.len() <= 2, "{link} needs a third click: {}", words(before));
        // A key that is given twice takes its later value.
        let after = crate::report(&format!("{}&{fix}", before.link));
        assert!(after.notices.iter().all(|notice| notice.level != Level::Error), "{link}: {fix}");
        for key in ["u0", "flux", "solution", "a", "b"] {
            assert_eq!(
                setting(&after, key),
                setting(before, key),
                "{link}: {fix} changes the problem"
            );
        }
        assert_ne!(after.link, before.link, "{link} is advised what it has");
        assert!(shortfall(&after) <= shortfall(before) + 0.05, "{link}: {fix} lowers the order");
        reports.push(after);
    }
    reports
}

#[test]
fn every_cause_is_named_and_no_setting_is_blamed_that_does_no_harm() {
    let report = study("p=3&stepper=rk3&proj=equispaced&cfl=0.1&at=16");
    assert_eq!(fix(&report), Some("proj=l2&stepper=auto"));
    assert_eq!(report.notices.iter().map(|n| &*n.key).collect::<Vec<_>>(), ["proj", "stepper"]);
}

#[test]
fn a_time_that_tends_to_a_fixed_one_is_no_trouble() {
    assert_eq!(study("at=1%2Bh").notices, []);
}

#[test]
fn a_poor_projection_is_remarked_on_even_where_its_order_looks_right() {
    assert!(words(&study("proj=equispaced&mesh=1:2&ns=8,16,32")).contains("Theorem 2"));
}

#[test]
fn rough_data_on_an_uneven_mesh_is_blamed_alone() {
    let report = study("mesh=1:2&u0=abs(x)&ns=8,16,32");
    assert!(
        !words(&report).contains("mesh=") && report.notices.iter().all(|n| n.key == "u0"),
        "{}",
        words(&report)
    );
}

#[test]
fn an_uneven_mesh_is_blamed_when_it_is_the_cause() {
    for (link, cause) in
        [("mesh=random&cfl=0.32&ns=8,16,32", "rough mesh"), ("p=5&mesh=1:2&ns=4,8", "uneven mesh")]
    {
        let reports = follow(link);
        assert!(words(&reports[0]).contains(cause), "{link}: {}", words(&reports[0]));
        assert!(is_mended(&reports[1]), "{link}");
    }
}

#[test]
fn a_compared_series_that_falls_short_or_blows_up_gets_advice() {
    for (link, symptom, remedy) in [
        ("p=1&stepper=rk4&compare=3,4", "p = 4 has order 4.00 in place of 9", "stepper=auto"),
        ("p=2&cfl=0.2&compare=4", "p = 4 blows up", "cfl=0.15/%282p%2B1%29"),
        ("p=1&compare=6", "no time suits every one", "ns=32,64,128,256"),
    ] {
        let reports = follow(link);
        assert!(words(&reports[0]).contains(symptom), "{}", words(&reports[0]));
        assert_eq!((fix(&reports[0]), fix(&reports[1])), (Some(remedy), None));
    }
}

#[test]
fn no_note_calls_out_of_reach_what_its_button_gives() {
    let words = words(&study("p=1&compare=2,3,4,5,6&mesh=random&ns=8,16,32"));
    assert!(
        words.contains("for p = 6.")
            && !words.contains("out of reach")
            && !words.contains("Theorem 2"),
        "{words}"
    );
}

#[test]
fn advice_is_about_the_measures_on_screen() {
    assert_eq!(fix(&study("p=3&stepper=rk4&ns=64,128&measures=l2")), None);
    assert_eq!(fix(&study("p=3&stepper=rk3&cfl=0.1&ns=64,128&measures=l2")), Some("stepper=auto"));
}

#[test]
fn the_page_offers_the_fix_of_the_report_and_its_runs_are_already_done() {
    let mut session = Session::open("view=convergence&p=3&stepper=rk3&proj=equispaced");
    let note = screen(&mut session)["page"]["card"]["advice"][0].clone();
    assert_eq!(note["changes"].to_string(), r#"[["proj","l2"],["stepper","auto"]]"#);
    session.update(set("proj", "l2"));
    session.update(set("stepper", "auto"));
    assert!(session.is_ready() && session.report().unwrap().notices.is_empty());
}

#[test]
fn a_program_that_does_only_the_first_jobs_gets_the_same_report() {
    let link = "view=convergence&proj=equispaced&ns=16,32";
    let mut session = Session::open(link);
    session.delegate(true);
    for link in session.jobs() {
        let mut job = Job::new(&link);
        session.accept(link, std::iter::repeat_with(|| job.work()).flatten().next().unwrap());
    }
    assert!(!session.jobs().is_empty());
    assert_eq!(session.report(), Some(crate::report(link)));
}

const DATA: &[&str] = &[
    "sin(pi*x)",
    "sin(6*pi*x)",
    "exp(sin(pi*x))",
    "exp(-40x^2)",
    "1/(1.2+cos(pi*x))",
    "(1-x^2)^4",
    "abs(x)",
];
const SLIPS: &[&str] =
    &["", "", "stepper=rk3", "cfl=0.6", "proj=lobatto", "at=0.05", "at=4h", "at=300", "digits=16"];

mod slow {
    use super::*;

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn advice_ends_within_two_clicks_in_the_order_or_in_saying_that_it_is_out_of_reach(
            p in 0..=8_u32,
            data in select(DATA),
            meshes in select(&["4,8,16", "8,16,32", "12,24", "16,32,64"][..]),
            mesh in prop_oneof![8 => Just("uniform"), 1 => Just("1:2"), 1 => Just("random")],
            slip in select(SLIPS),
        ) {
            let reports = follow(&format!("p={p}&u0={data}&ns={meshes}&mesh={mesh}&{slip}"));
            let last = &reports[reports.len() - 1];
            prop_assert!(is_mended(last) || words(last).contains("out of reach"), "{}", words(last));
        }
    }

    #[test]
    fn each_way_to_lose_the_order_is_named_and_one_click_mends_it() {
        for (link, key, cause) in [
            ("p=3&stepper=rk4&ns=64,128,256", "stepper", "stepper has order 4"),
            ("p=3&at=35h&ns=1024,2048", "at", "shrinks with"),
            ("p=3&at=35h", "at", "shrinks with"),
            ("p=4&digits=16&ns=32,64,128", "digits", "16 digits give out"),
            ("p=3&proj=equispaced", "proj", "Theorem 2"),
            ("p=3&at=0.1", "at", "transient is not over"),
            ("at=0.01", "at", "transient is not over"),
            ("at=0.0&proj=right-radau", "at", "not acted yet"),
            ("p=0&at=1000&ns=512,1024,2048,4096", "at", "damped"),
            ("p=0&u0=sin(16pi x)&ns=1024,2048,4096", "at", "damped"),
            ("at=1/h", "at", "grows as h shrinks"),
            ("p=1&mesh=1:2&stepper=exact&ns=256,300", "stepper", "no time error"),
            ("cfl=0.5", "cfl", "unstable"),
            ("p=1&u0=sin(8pi x)&ns=8,16,32", "ns", "too coarse"),
            ("p=8&u0=exp(-40x^2)&ns=8,16,32", "ns", "too coarse"),
            ("ns=8", "ns", "two meshes"),
            ("p=9", "ns", "even for 32 digits"),
            ("p=10", "ns", "even for 32 digits"),
        ] {
            let [before, after] = &follow(link)[..] else {
                panic!("{link} takes other than one click")
            };
            let offers: Vec<_> =
                before.notices.iter().filter(|notice| notice.fix.is_some()).collect();
            assert!(offers[0].key == key && offers[0].text.contains(cause), "{link}: {offers:?}");
            assert!(is_mended(after), "{link}");
            let promise = format!("gives order {:.2}.", finest(after, "downwind").unwrap());
            assert!(offers[offers.len() - 1].text.ends_with(&promise), "{link}: {offers:?}");
        }
    }

    #[test]
    fn what_no_change_mends_is_said_to_be_out_of_reach() {
        for (link, whose) in [
            ("p=0&u0=sin(600pi x)&ns=1024,2048,4096", "damp it away. A steady order 1 is"),
            ("u0=sin(x)", "not smooth. A steady order 5 is"),
            ("p=3&u0=abs(x)", "not periodic on the domain. A steady order 7 is"),
            ("p=3&u0=(1-x^2)^4", "or not periodic. A steady order 7 is"),
            ("compare=10", "order 21 for p = 10 is"),
            ("p=3&compare=equispaced", "Order 7 for the Equispaced projection is"),
        ] {
            let report = study(link);
            assert_eq!(fix(&report), None, "{link}");
            assert!(
                words(&report).contains(&format!("{whose} out of reach")),
                "{}",
                words(&report)
            );
        }
    }
}
