//! Every form of output gives the digits that stand, and no others.

use downwind_core::{DoubleDouble, Real};
use downwind_lab::{Format, Part, Session};

use crate::{export, report, screen, value};

#[test]
fn text_gives_only_digits_that_a_run_of_32_confirms() {
    for link in [
        "p=2&n=200&t=2",
        "p=3&n=40&t=1&mesh=1:2",
        "p=4&n=32&t=3",
        "n=32&t=2&cfl=0.31",
        "p=3&n=32&t=10&stepper=rk1",
    ] {
        let text = report(&format!("{link}&digits=16")).text(80);
        let truth = report(&format!("{link}&digits=32"));
        for name in ["downwind", "radau", "l2", "moment0", "moment1"] {
            let line = text.lines().find(|line| line.split(' ').next() == Some(name)).unwrap();
            let (shown, truth) = (line.rsplit(' ').next().unwrap(), value(&truth, name));
            let holds = match shown.strip_prefix('<') {
                Some(bound) => truth < bound.parse().unwrap(),
                None => {
                    let (mantissa, power) = shown.split_once('e').unwrap();
                    let decimals = mantissa.len().saturating_sub(2) as i32;
                    let unit = 10f64.powi(power.parse::<i32>().unwrap() - decimals);
                    (shown.parse::<f64>().unwrap() - truth).abs() <= unit
                }
            };
            assert!(holds, "{link}: {line}, and the truth is {truth:e}");
        }
    }
}

#[test]
fn print_gives_a_bound_for_a_number_that_is_only_rounding() {
    let cells = export("p=10&n=2&u0=x&t=0", Format::Latex, Part::Main);
    let row = cells.lines().find(|line| line.starts_with("0 & ")).unwrap();
    assert!(
        row.starts_with("0 & $-1$ & $0$ & $-0.5$ & $0.5$ & ") && !row.contains("times"),
        "{row}"
    );
    let spectrum = export("view=modes&p=3&n=4&mesh=1:2", Format::Latex, Part::Main);
    assert!(spectrum.contains(r"$2.098\times10^{1}$ & $<10^{-9}$"), "{spectrum}");
    let points = export("p=10&n=64&t=1&digits=16", Format::Latex, Part::Figure("error"));
    assert!(points.contains("$<10^{-1") && !points.contains(r"\times10^{-16}"));
}

#[test]
fn the_downwind_error_of_32_digits_can_be_recomputed_from_the_csv() {
    let link = "p=8&n=24&t=0.7&digits=32&domain=0:2pi&u0=sin(x)";
    let wide = |text: &str| text.parse::<DoubleDouble>().unwrap();
    let values = export(link, Format::Csv, Part::Table("values"));
    let time = wide(values.lines().nth(1).unwrap().split(',').nth(1).unwrap());
    let error = |line: &str| {
        let numbers: Vec<_> = line.split(',').skip(2).take(10).map(wide).collect();
        // Each Legendre polynomial is 1 at the cell's right end.
        let exact = (numbers[0] - time).sin_cos().0;
        numbers[1..].iter().fold(-exact, |sum, &c| sum + c).to_f64().abs()
    };
    let mean = export(link, Format::Csv, Part::Main).lines().skip(1).map(error).sum::<f64>() / 24.0;
    let reported = value(&report(link), "downwind");
    assert!(reported < 1e-15 && (mean / reported - 1.0).abs() < 1e-9, "{mean:e}, {reported:e}");
}

#[test]
fn the_cfl_limit_that_is_shown_is_stable() {
    for link in (0..=6).flat_map(|p| ["auto", "rk3", "rk4"].map(|rk| format!("p={p}&stepper={rk}")))
    {
        let card =
            screen(&mut Session::open(&format!("view=modes&{link}")))["page"]["card"].clone();
        let shown = card["readouts"][2]["value"].as_str().unwrap();
        assert_eq!(report(&format!("{link}&cfl={shown}&t=0")).notices, [], "{link}");
        let limit = value(&report(&format!("view=modes&{link}")), "cfl_limit");
        assert!(shown.parse::<f64>().unwrap() > 0.999 * limit, "{link}");
    }
}

#[test]
fn an_uneven_mesh_has_a_cfl_limit_of_its_own() {
    let link = "mesh=1:10&stepper=rk4";
    let modes = report(&format!("view=modes&{link}"));
    let limit = value(&modes, "cfl_limit");
    assert!(
        (limit - 0.550).abs() < 1e-3 && (value(&modes, "uniform_cfl_limit") - 0.2352).abs() < 1e-4
    );
    let reached = |factor: f64| value(&report(&format!("{link}&cfl={}&t=40", factor * limit)), "t");
    assert!(reached(0.995) == 40.0 && reached(1.005) < 40.0);
}

#[test]
fn print_tells_the_points_of_a_figure_apart() {
    for link in ["p=1&n=4&domain=1000:1002&t=0", "n=1024&t=0&zoom=0.5:0.504"] {
        let points = export(link, Format::Latex, Part::Figure("error"));
        // Where two pieces of a curve meet, the same point stands twice.
        let mut rows: Vec<_> = points
            .lines()
            .filter(|line| line.starts_with("Error") && line.contains(" & "))
            .collect();
        rows.dedup();
        let mut across: Vec<_> = rows.iter().map(|row| row.split(" & ").nth(2).unwrap()).collect();
        let count = across.len();
        across.dedup();
        assert!(count > 500 && across.len() + 5 > count, "{link}: {} of {count}", across.len());
    }
}
