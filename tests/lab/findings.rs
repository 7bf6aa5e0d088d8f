//! Each thing that the Live view's sentence says is confirmed by an independent look at the report.

use std::f64::consts::PI;

use downwind_lab::{Report, Session};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{column, headline, report, screen, seeded, setting, value};

fn sentence(link: &str) -> String {
    headline(&mut Session::open(link))
}

#[test]
fn the_sentence_names_what_is_there_and_no_other_cause() {
    const BURGERS: &str = "flux=u^2/2&u0=2%2B0.5*sin(pi*x)&n=32&t=1";
    for (link, said) in [
        ("flux=u^2/2&t=1".into(), "yet the error beside it is small"),
        ("boundary=inflow&cfl=0.5&t=1".into(), "unstable"),
        ("cfl=0.5&t=7h".into(), "has swamped the solution"),
        ("cfl=0.32&t=h".into(), "has not swamped"),
        ("flux=u^2/2&p=6&n=64&t=0.17".into(), "× 10⁻¹¹ in $L^2$"),
        (format!("{BURGERS}&window=0.5:1"), "In the window there is a shock at $x$ = "),
        (format!("{BURGERS}&limiter=tvb:20&window=-0.38:0.44"), "In the window, each cell’s error"),
        (format!("{BURGERS}&show=filtered"), "halve the error: there is a shock"),
        ("limiter=minmod&t=0.5&show=filtered".into(), "halve the error: the limiter has changed"),
        ("p=3&proj=equispaced&t=2".into(), "since the initial projection"),
        ("p=3&stepper=rk3&cfl=0.1&t=2".into(), "time stepper’s own error"),
    ] {
        let sentence = sentence(&link);
        assert!(sentence.contains(said), "{link}: {sentence}");
    }
}

#[test]
fn a_window_over_a_shock_has_no_orders_and_one_beside_it_has() {
    let order = |window: &str| {
        let link = format!("flux=u^2/2&u0=2%2B0.5*sin(pi*x)&n=32&t=0.8&window={window}");
        screen(&mut Session::open(&link))["page"]["card"]["readouts"][0]["order"].clone()
    };
    assert_eq!([order("0.4:0.8"), order("-0.6:0")], ["–", "5"]);
}

/// The number that follows some words, or with `is_before` that precedes them.
fn number(sentence: &str, words: &str, is_before: bool) -> Option<f64> {
    let (before, after) = sentence.split_once(words)?;
    let is_part = |c: char| c.is_ascii_digit() || ".,− ×⁰¹²³⁴⁵⁶⁷⁸⁹⁻".contains(c);
    let text = match is_before {
        true => before.rsplit(|c| !is_part(c)).next()?,
        false => after.split(|c| !is_part(c)).next()?,
    };
    let lowered = |c: char| match "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == c)
    {
        Some(digit) => char::from(b'0' + digit as u8),
        None if "−⁻".contains(c) => '-',
        None => c,
    };
    let text = text.trim_matches(['.', ',', ' ']).replace(" × 10", "e").replace(',', "");
    Some(
        String::from_iter(text.chars().map(lowered))
            .parse()
            .unwrap_or_else(|_| panic!("{sentence}")),
    )
}

/// The root mean square of U, from its coefficients.
fn size(report: &Report, p: usize) -> f64 {
    let (left, right) = (column(report, "cells", "left"), column(report, "cells", "right"));
    let of_mode = |k: usize| {
        let squares = column(report, "cells", &format!("c{k}")).into_iter().enumerate();
        squares.map(|(j, c)| c * c * (right[j] - left[j]) / (4 * k + 2) as f64).sum::<f64>()
    };
    (0..=p).map(of_mode).sum::<f64>().sqrt()
}

/// Checks the sentence of a link, and gives the number of its claims that were checked.
fn confirm(link: &str) -> usize {
    let (said, now) = (sentence(link), report(link));
    let of = |name: &str| now.values.get(name).copied().flatten().unwrap_or(f64::NAN);
    let changed = |change: &str, name| value(&report(&format!("{link}&{change}")), name);
    let (p, time, h) = (setting(&now, "p").parse().unwrap(), of("t"), of("h"));
    let pinch = of("l2") / of("radau").max(of("trace"));
    let is_near = |shown: f64, truth: f64, share: f64| (shown / truth - 1.0).abs() <= share;
    let is_at =
        |shown: f64, truth: f64| ((shown - truth + 1.0).rem_euclid(2.0) - 1.0).abs() < h / 5.0;
    let place = || number(&said, "$x$ = ", false).unwrap();
    let is_raised = setting(&now, "u0").starts_with('2');
    let share_near = |x: f64| {
        let window = [x - 2.01 * h, x + 2.01 * h];
        let inside = report(&format!("{link}&window={}:{}", window[0], window[1]));
        let cells = column(&now, "cells", "left")
            .into_iter()
            .filter(|left| (left + h / 2.0 - x).abs() < 2.01 * h);
        (value(&inside, "l2") / of("l2")).powi(2) * cells.count() as f64 * h / 2.0
    };
    let claims: [(&str, &dyn Fn() -> bool); 16] = [
        ("has no shape to see", &|| of("max") <= 20.0 * of("rounding")),
        ("cell’s error now has", &|| pinch > 5.0),
        (" times smaller than the", &|| {
            said.contains("at least")
                || is_near(
                    number(&said, " times smaller than the", true).unwrap(),
                    of("l2") / of("trace"),
                    0.06,
                )
        }),
        ("no Radau shape", &|| pinch <= 5.0),
        ("The error is only ", &|| {
            is_near(number(&said, "The error is only ", false).unwrap(), pinch, 0.1)
        }),
        ("unstable", &|| now.notices.iter().any(|it| it.key == "cfl")),
        ("has swamped", &|| size(&now, p) > 2.0),
        ("has not swamped", &|| size(&now, p) <= if is_raised { 5.0 } else { 2.0 }),
        // The shock of c + b sin πx forms at t = 1/(bπ), and moves from x = 1 at the speed c.
        ("is a shock at", &|| match setting(&now, "u0") {
            "abs(x)<0.5" => time > 2.0 || is_at(place(), 0.5 + time / 2.0),
            _ if is_raised => time > 2.0 / PI && is_at(place(), 1.0 + 2.0 * time),
            _ => time > 1.0 / PI && is_at(place(), 1.0),
        }),
        ("solution jumps at", &|| setting(&now, "u0") == "abs(x)<0.5"),
        ("limiter has changed ", &|| {
            let unlimited = report(&format!("{link}&limiter=none&stepper=rk3"));
            number(&said, "limiter has changed ", false) == Some(value(&now, "troubled"))
                && value(&unlimited, "l2") != value(&now, "l2")
        }),
        ("squared error lies near", &|| {
            place().abs() > 1.0 - 3.0 * h
                || setting(&now, "mesh") != "uniform"
                || share_near(place()) > 0.79
        }),
        ("non-physical modes", &|| match number(&said, "modes still have ", false) {
            Some(percentage) => {
                (percentage / 100.0 + 0.005 - of("nonphysical") / of("l2")).abs() < 0.011
            }
            None => of("nonphysical") > 0.99 * of("l2"),
        }),
        ("since the initial projection", &|| changed("t=0", "moment0") > of("moment0") / 2.0),
        ("built up in the cell averages", &|| changed("t=0", "moment0") <= of("moment0") / 2.0),
        ("stepper’s own error", &|| changed("stepper=exact", "moment0") < 0.7 * of("moment0")),
    ];
    let made = claims.iter().filter(|claim| said.contains(claim.0));
    made.inspect(|(words, holds)| assert!(holds(), "{link}: “{words}” in {said}")).count()
}

mod slow {
    use proptest::strategy::ValueTree;
    use proptest::test_runner::TestRunner;

    use super::*;

    #[test]
    fn each_finding_that_a_sentence_names_is_borne_out_by_the_report() {
        let link = (
            (1..=5, select(&[4, 8, 16, 32][..])),
            select(&["a*u", "a*u", "u^2/2", "(2%2Bsin(pi*x))*u"][..]),
            select(&["sin(pi*x)", "sin(pi*x)", "2%2B0.5*sin(pi*x)", "abs(x)<0.5"][..]),
            select(
                &[
                    "",
                    "",
                    "proj=equispaced",
                    "stepper=rk2&cfl=0.02",
                    "stepper=rk3&cfl=0.05",
                    "cfl=0.45",
                    "limiter=minmod",
                    "mesh=1:2",
                    "bias=0.75",
                    "riemann=lax-friedrichs",
                    "digits=16&p=9",
                ][..],
            ),
            select(&[0.05, 0.2, 0.5, 0.9, 1.7][..]),
        );
        let link = link.prop_map(|((p, n), flux, u0, change, t)| {
            format!("p={p}&n={n}&flux={flux}&u0={u0}&t={t}&{change}")
        });
        let mut runner = TestRunner::new(seeded(0));
        let checked: usize =
            (0..120).map(|_| confirm(&link.new_tree(&mut runner).unwrap().current())).sum();
        assert!(checked > 100, "{checked}");
    }
}
