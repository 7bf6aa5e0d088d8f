//! Each limit: just past it a refusal that takes no work, and just within it the work.

use downwind_lab::{Level, Session};

use crate::{column, report, value};

/// The error that a link gets on being opened.
fn refusal(link: &str, key: &str) -> Option<String> {
    let mut notices = Session::open(link).notices().into_iter();
    notices
        .find(|notice| notice.level == Level::Error && notice.key == key)
        .map(|notice| notice.text)
}

#[track_caller]
fn assert_limit(within: &str, past: &str, key: &str, words: &str) {
    assert_eq!(refusal(within, key), None);
    assert!(refusal(past, key).unwrap().contains(words));
}

#[test]
fn a_link_has_8000_characters() {
    let link = |length: usize| format!("p=3{}t=0", "&".repeat(length - 6));
    assert_limit(&link(8000), &link(8001), "link", "8,000");
    assert_eq!(report(&link(8000)).link, "v=1&p=3&play=0");
}

#[test]
fn the_longest_formula_survives_its_link() {
    let formula = |terms: usize| format!("t=0&u0={}x", "−π+".repeat(terms));
    assert_limit(&formula(333), &formula(334), "u0", "1,000");
    let first = report(&formula(333));
    assert!((value(&first, "mass") / (-333.0 * std::f64::consts::PI) - 1.0).abs() < 1e-13);
    assert_eq!(report(&first.link).values, first.values);
}

#[test]
fn a_formula_is_64_levels_deep() {
    let nested = |depth: usize| format!("t=0&u0={}2{}", "(".repeat(depth), ")".repeat(depth));
    assert_limit(&nested(64), &nested(65), "u0", "64");
    assert_eq!(value(&report(&nested(64)), "mass"), 2.0);
}

#[test]
fn a_study_has_16_meshes() {
    let study = |count: usize| {
        let meshes: Vec<_> = (1..=count).map(|n| n.to_string()).collect();
        format!("view=convergence&ns={}", meshes.join(","))
    };
    assert_limit(&study(16), &study(17), "ns", "16");
    assert_eq!(column(&report(&study(16)), "convergence", "l2").len(), 16);
}

#[test]
fn a_run_has_ten_to_the_eleven_updates() {
    // 4 stages of 1,000 coefficients, 25 million times. `./dev bench limits` does such a run.
    let run = |steps: f64| format!("p=3&n=250&mesh=2:3&stepper=rk4&cfl=0.1&t={}h", steps * 0.08);
    assert_limit(&run(2.499e7), &run(2.501e7), "t", "fewer cells");
}

#[test]
fn an_uneven_spectrum_has_512_unknowns() {
    let mesh = |cells: usize| format!("p=3&n={cells}&mesh=random&t=h");
    assert_limit(&(mesh(128) + "&view=modes"), &(mesh(129) + "&view=modes"), "n", "512");
    assert_limit(
        &(mesh(128) + "&stepper=exact"),
        &(mesh(129) + "&stepper=exact"),
        "stepper",
        "512",
    );
    assert_eq!(column(&report(&(mesh(128) + "&view=modes")), "spectrum", "re").len(), 512);
    assert!(value(&report(&(mesh(128) + "&stepper=exact")), "l2") < 1e-8);
}
