//! The pictures and sentences of the plane, and what a user does with them.

use std::f64::consts::PI;

use downwind_lab::{Action, Format, Part, Session};

use super::HILLS;
use crate::{figure, headline, report, screen, series, set, setting, value};

#[test]
fn wells_open_under_the_crossings_and_follow_the_wind() {
    // The size at the pixel nearest a point, over the greatest size.
    let depth = |link: &str, [xi, eta]: [f64; 2]| {
        let image =
            figure(&mut Session::open(&format!("{HILLS}&{link}")), "overlay").image.unwrap();
        let [i, j] = [xi, eta].map(|it| ((it + 1.0) / 2.0 * image.width as f64) as usize);
        image.values[j * image.width + i] / image.values.iter().copied().fold(0.0, f64::max)
    };
    let (low, high) = (-0.6899, 0.2899);
    assert!(depth("t=4h", [low, high]) < 0.02 && depth("t=4h", [low, -0.2]) > 0.1);
    assert!(depth("t=4h&a=-1", [-low, high]) < 0.02 && depth("t=4h&a=-1", [low, high]) > 0.05);
    assert!(depth("t=0", [low, high]) > 0.1 && depth("t=4h&space=p", [low, high]) > 0.1);
}

#[test]
fn the_key_picture_has_the_l2_error_as_its_root_mean_square() {
    let link = "dim=2&u0=exp(sin(pi*x)*cos(pi*y))&mesh=1:2&n=10&b=0.3&t=0.21";
    let sizes = figure(&mut Session::open(link), "overlay").image.unwrap().values;
    let square = sizes.iter().map(|size| size * size).sum::<f64>() / sizes.len() as f64;
    assert!((square.sqrt() / value(&report(link), "l2") - 1.0).abs() < 3e-3);
}

#[test]
fn a_cut_along_a_radau_line_has_the_curves_of_a_line() {
    let mut session = Session::open(&format!("{HILLS}&t=4h&cut=eta:-0.2"));
    let mut at_the_end = |action: Action| {
        session.update(action);
        let points = series(&figure(&mut session, "cut"), "error $ε$");
        let size = |at_end: bool| {
            points
                .iter()
                .filter(|it| !at_end || it.0 == 1.0)
                .fold(0.0, |most, it| it.1.abs().max(most))
        };
        size(true) / size(false)
    };
    assert!(at_the_end(Action::Leave) > 0.2);
    assert!(at_the_end(Action::Pick("line".into(), 0.64, 0.0)) < 0.03);
    assert!(at_the_end(Action::Include("cut".into(), String::new(), true)) < 0.03);
    assert_eq!(setting(&session.finish(), "cut"), "xi:1");
}

#[test]
fn the_arrow_turns_the_wind_through_every_axis() {
    let mut session = Session::open(&format!("{HILLS}&n=4&a=2&t=0.1"));
    for ((x, y), wind) in [
        ((0.5, 0.9), ["0", "2"]),
        ((0.1, 0.5), ["-2", "0"]),
        ((0.5, 0.0), ["0", "-2"]),
        ((0.9, 0.3), ["2", "-1"]),
    ] {
        session.update(Action::Pick("wind".into(), x, y));
        let report = session.finish();
        assert_eq!(
            (["a", "b"].map(|key| setting(&report, key)), &report.notices[..]),
            (wind, &[][..])
        );
    }
    assert_eq!(series(&figure(&mut session, "overlay"), "downwind corner"), [(1.0, -1.0)]);
}

#[test]
fn zoom_and_the_probe_work_both_ways() {
    let mut session = Session::open(&format!("{HILLS}&n=8&t=4h"));
    session.update(Action::Zoom(4.0, 1.0, 0.0));
    session.update(Action::Pan(-1.0, 1.0));
    assert!(session.link().ends_with("zoom=0:0.5&zoomy=-0.5:0"), "{}", session.link());
    screen(&mut session);
    session.update(Action::Point("error".into(), 0.499, 0.499));
    let tip = screen(&mut session)["page"]["tip"].to_string();
    assert!(tip.contains(r#"["cell","4, 2"]"#) && tip.contains("1, 1, downwind"), "{tip}");
    // After four cells the wave has moved by half the square both ways, and is sin(πx) sin(πy) again.
    assert!(tip.contains(r#"["$u$","-0.5"]"#.replace('-', "−").as_str()), "{tip}");
    session.update(Action::Zoom(0.0, 0.5, 0.5));
    assert!(!session.link().contains("zoom"));
}

#[test]
fn the_sentence_follows_the_frame() {
    for (link, words) in [
        ("t=0", "Watch the error drain"),
        ("t=4h", "Wells have opened where the Radau lines cross"),
        ("t=4h&space=p", "lacks the mixed terms"),
        ("t=4h&b=0", "Nothing moves along $y$"),
        ("t=0&proj=radau-points", "already has its wells"),
        ("t=9h&bias=0.75", "numerical flux’s error in the corner"),
        ("t=4h&bias=0.5", "central flux"),
        ("t=4h&p=0", "raise $p$"),
        ("t=99&cfl=0.9", "blown up"),
        ("t=99&cfl=0.9&space=p", "blown up"),
    ] {
        let said = headline(&mut Session::open(&format!("{HILLS}&n=12&{link}")));
        assert!(said.contains(words), "{link}: {said}");
    }
}

#[test]
fn a_heat_map_is_described_and_exported_and_a_pin_keeps_its_curves() {
    let mut session = Session::open(&format!("{HILLS}&n=4&t=0"));
    session.update(Action::Pin);
    session.update(set("space", "p"));
    assert!(!series(&figure(&mut session, "history"), "pin 1").is_empty());
    let words = session.figure_description("solution").unwrap();
    assert!(words.contains("Colour: U from −1 to 1. The least is −"), "{words}");
    let csv = session.export(Format::Csv, Part::Figure("overlay"), "").unwrap();
    assert!(
        csv.starts_with("xi,eta,rms_error,link\r\n-0.9921875,-0.9921875,")
            && csv.lines().count() == 1 + 128 * 128
    );
}

#[test]
fn a_pixel_shows_the_mean_over_its_area() {
    let pixels = |link: &str, id: &str| {
        let link = format!("dim=2&t=0&tmax=1e-3&digits=16&{link}");
        figure(&mut Session::open(&link), id).image.unwrap().values
    };
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    // One cell has a spot that is far smaller than a pixel.
    let spot = pixels("p=0&n=1&u0=hypot(x-0.3,y-0.1)<0.001", "error");
    // Its pixel is dimmed to the share that the spot covers.
    let (height, share) = (spot.iter().fold(0.0, |least, it| it.min(least)), 1e-6 * PI / 4.0);
    assert!((-height / spot.len() as f64 / share - 1.0).abs() < 0.05, "{height}");
    // U is x² itself, whose mean the values at the pixels' centres would miss.
    assert!((mean(&pixels("p=2&n=4&u0=x^2", "solution")) - 1.0 / 3.0).abs() < 1e-12);
}

#[test]
fn the_line_of_a_chosen_cut_is_named_in_the_legend() {
    for (rest, is_named) in [("", false), ("&cut=eta:-0.2", true)] {
        let page = screen(&mut Session::open(&format!("{HILLS}&n=4&t=0{rest}"))).to_string();
        assert_eq!(page.contains(r#""label":"cut""#), is_named, "{rest}");
    }
}

#[test]
fn a_cut_is_turned_and_moved_before_the_first_picture_is_ready() {
    let mut session = Session::open(&format!("{HILLS}&n=4&t=4h"));
    session.update(Action::Include("cut".into(), String::new(), true));
    session.update(Action::Pick("line".into(), 0.25, 0.0));
    assert_eq!(setting(&session.finish(), "cut"), "xi:-0.5");
}

mod slow {
    use super::*;

    #[test]
    fn the_smallest_and_the_roughest_problems_have_a_page() {
        for rest in [
            "p=0&n=1",
            "p=10&n=2&mesh=1:2&space=p",
            "p=1&n=3&bias=0.5&a=0",
            "p=0&n=2&bias=0.75",
            "n=2&u0=0",
            "n=2&u0=(abs(x)<0.5)*(y>0)",
        ] {
            for view in ["live", "convergence"] {
                let mut session = Session::open(&format!(
                    "{HILLS}&{rest}&view={view}&t=0.1h&tmax=0.1h&ns=1,2&at=0.01&show=radau"
                ));
                session.update(Action::Point("overlay".into(), 1.0, 1.0));
                let text = screen(&mut session).to_string();
                assert!(text.contains("\"stage\"") && !text.contains("NaN"), "{rest}: {text}");
            }
        }
    }

    #[test]
    fn an_error_that_is_finer_than_the_pixels_is_shown_by_its_size() {
        for (rest, is_too_fine) in
            [("p=3&n=42", false), ("p=3&n=43", true), ("p=3&n=43&zoom=0:1&zoomy=0:1", false)]
        {
            let mut session = Session::open(&format!("{HILLS}&t=0&tmax=1e-3&digits=16&{rest}"));
            let values = figure(&mut session, "error").image.unwrap().values;
            assert_eq!(values.iter().all(|&it| it >= 0.0), is_too_fine, "{rest}");
            let rms = (values.iter().map(|it| it * it).sum::<f64>() / values.len() as f64).sqrt();
            assert!(!is_too_fine || (rms / value(&session.finish(), "l2") - 1.0).abs() < 1e-9);
        }
    }
}
