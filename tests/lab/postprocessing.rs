//! The filter, the estimate, the derivative and the corrected start, as a user meets them.

use downwind_lab::{Action, Entry, Report, Session};

use crate::studies::{finest, study};
use crate::{figure, headline, report, screen, series, set, value};

fn tallest(points: Vec<(f64, f64)>) -> f64 {
    points.into_iter().map(|point| point.1.abs()).fold(0.0, f64::max)
}

#[test]
fn ticking_the_filter_brings_a_far_smaller_error_at_every_point_and_its_kernel() {
    let mut session = Session::open("p=3&n=64&t=40h");
    session.update(Action::Include("show".into(), "filtered".into(), true));
    let filtered = figure(&mut session, "filtered");
    let (before, after) =
        (tallest(series(&filtered, "before")), tallest(series(&filtered, "SIAC filter")));
    assert!(after < before / 1000.0);
    // The filtered error is a sine, whose height is √2 times its root mean square.
    assert!((after / value(&session.finish(), "siac") - 2_f64.sqrt()).abs() < 0.01);
    assert!(headline(&mut session).contains("times smaller"));
    let page = screen(&mut session)["page"].take();
    assert!(
        page["layout"].as_str().unwrap().contains("kernel")
            && page["card"].to_string().contains("SIAC filter")
    );

    session.update(Action::Point("kernel".into(), 0.25, 0.5));
    let kernel = series(&figure(&mut session, "kernel"), "kernel");
    assert_eq!(kernel.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap().0, -0.5);
    session.update(Action::Pin);
    session.update(set("p", "2"));
    assert!(!series(&figure(&mut session, "filtered"), "pin 1").is_empty());
}

#[test]
fn a_measure_that_does_not_apply_is_null_and_says_why() {
    for (link, name, reason) in [
        ("mesh=1:40", "siac", "at least"),
        ("bias=0.5", "superclose", "central"),
        ("u0=x", "h1", "bounded slope"),
        ("u0=sqrt(abs(x))", "h1", "bounded slope"),
        ("p=0", "derivative", "root of"),
        ("u0=1", "effectivity", "rounding"),
    ] {
        let mut session = Session::open(&format!("{link}&t=0.01&tmax=0.01&measures={name}"));
        assert_eq!(session.finish().values.get(name), Some(&None), "{link}");
        assert!(screen(&mut session)["page"]["card"].to_string().contains(reason), "{link}");
    }
}

#[test]
fn the_slope_of_a_kinked_wave_has_the_error_worked_out_by_hand() {
    // A constant has no slope, and that of |x| is ±1.
    assert!((value(&report("p=0&n=5&u0=abs(x)&t=0.3"), "h1") - 1.0).abs() < 1e-14);
}

#[test]
fn the_printed_digits_of_the_further_measures_are_those_of_32_digits() {
    for link in [
        "p=4&n=100",
        "p=7&n=16&mesh=blocks:1:9&u0=abs(x)",
        "p=9&n=12&mesh=random",
        "p=10&n=8&bias=0.6",
        "p=6&n=40&mesh=1:20",
    ] {
        let [narrow, wide] =
            [16, 32].map(|digits| report(&format!("{link}&t=0.01&digits={digits}")));
        for row in narrow.value_table().rows {
            let Entry::Text(name) = &row[0] else { continue };
            if ["h1", "derivative", "superclose", "estimate", "recovered", "siac"]
                .contains(&&**name)
            {
                let truth = value(&wide, name);
                let is_right = match row[1] {
                    Entry::Noise(_, bound) => truth < bound,
                    Entry::Blurred(got, digits) => {
                        (got / truth - 1.0).abs() < 0.1_f64.powi(digits as i32 - 1)
                    }
                    _ => (value(&narrow, name) / truth - 1.0).abs() < 1e-3,
                };
                assert!(is_right, "{link}: {row:?}, not {truth}");
            }
        }
    }
}

fn fix(report: &Report) -> Option<&str> {
    report.notices.iter().find_map(|notice| notice.fix.as_deref())
}

#[test]
fn the_advice_offers_the_corrected_start_on_an_uneven_mesh() {
    assert_eq!(fix(&study("p=3&mesh=blocks:1:3&ns=8,16,32")), Some("proj=corrected"));
}

mod slow {
    use super::*;

    #[test]
    fn the_corrected_start_shows_its_order_on_an_uneven_mesh_that_the_study_offers() {
        for p in 1..=8 {
            let link = format!("p={p}&mesh=1:2:3&proj=corrected");
            let first = study(&link);
            let report = fix(&first).map_or(first.clone(), |fix| study(&format!("{link}&{fix}")));
            assert!(fix(&first).is_none_or(|fix| fix.starts_with("ns=")), "p = {p}");
            let order = finest(&report, "downwind").unwrap();
            assert!(
                (order - f64::from(2 * p + 1)).abs() < 0.3 && report.notices.is_empty(),
                "p = {p}: {order}"
            );
        }
    }
}
