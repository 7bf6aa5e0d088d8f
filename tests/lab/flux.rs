//! The biased flux and the speed of either sign.

use downwind_lab::{Level, Session};
use proptest::prelude::*;
use proptest::sample::select;

use crate::studies::{finest, study};
use crate::{column, figure, headline, notice, report, seeded, series, value};

#[test]
fn the_decay_rates_and_the_cfl_limits_are_those_of_the_table() {
    for (bias, rates, limits) in [
        (0.5, [0.0; 4], [2.8284, std::f64::consts::FRAC_1_SQRT_2, 0.3500, 0.2130, 0.1437]),
        (0.75, [3.0, 1.5, 0.666, 0.0318], [2.2675, 0.6386, 0.3248, 0.1995, 0.1358]),
        (1.5, [12.0, 6.0, 0.222, 0.0856], [0.6963, 0.2321, 0.1165, 0.0704, 0.0473]),
    ] {
        for (p, limit) in limits.into_iter().enumerate() {
            let modes = report(&format!("view=modes&p={p}&bias={bias}&stepper=rk4"));
            assert!((value(&modes, "cfl_limit") - limit).abs() <= 5e-5, "β = {bias}, p = {p}");
            if p > 0 {
                let rate = rates[p - 1];
                assert!(
                    (value(&modes, "mu_min") - rate).abs() <= 2.5e-3 * rate,
                    "β = {bias}, p = {p}"
                );
            }
        }
    }
}

#[test]
fn a_study_shows_the_order_of_every_measure_with_any_flux_that_damps() {
    for (flux, p) in ["bias=1", "bias=0.75", "bias=1.5&a=-1"]
        .into_iter()
        .flat_map(|it| (1..=6).map(move |p| (it, p)))
    {
        let report = study(&format!("p={p}&{flux}"));
        assert_eq!(report.notices, [], "p = {p}, {flux}");
        for (measure, order) in [
            ("downwind", if flux == "bias=1" { 2 * p + 1 } else { p + 1 }),
            ("trace", 2 * p + 1),
            ("radau", p + 2),
            ("h1", p),
            ("derivative", p + 1),
            ("superclose", p + 2),
            ("estimate", p + 1),
            ("recovered", p + 2),
            ("siac", 2 * p + 1),
        ] {
            let excess = finest(&report, measure).unwrap() - f64::from(order);
            // The filter's own error, of order 2p+2, can still be the larger part.
            let most = if measure == "siac" { 1.1 } else { 0.3 };
            assert!((-0.3..most).contains(&excess), "p = {p}, {flux}: {measure} {excess}");
        }
        assert!((column(&report, "convergence", "effectivity")[4] - 1.0).abs() < 0.02);
    }
}

#[test]
fn the_central_flux_loses_an_order_at_odd_degrees_and_a_lucky_time_is_named() {
    for (p, order) in [(1, 1.0), (2, 3.0), (3, 3.0), (4, 5.0), (5, 5.0)] {
        let report = study(&format!("p={p}&bias=central"));
        assert!((finest(&report, "l2").unwrap() - order).abs() < 0.05, "p = {p}");
        assert_eq!(report.notices, []);
    }
    assert!(
        (finest(&study("p=1&bias=0.5&u0=sin(5pi x)&ns=1024,2048"), "l2").unwrap() - 1.0).abs()
            < 0.1
    );
    assert!(
        notice(&study("p=1&bias=0.5&at=2"), Level::Warning, "at").unwrap().contains("rejoined")
    );
    assert!((finest(&study("bias=0.5&proj=physical"), "trace").unwrap() - 6.0).abs() < 0.05);
}

#[test]
fn the_marks_are_the_roots_of_the_fluxs_polynomial() {
    let marks = |link: &str| {
        let across = figure(&mut Session::open(&format!("view=convergence&{link}")), "across");
        Vec::from_iter(series(&across, "roots of $R$").into_iter().map(|point| point.0))
    };
    // At p = 1, R is (3ξ² − 1)/4 − ξ for β = 0.75, and one of its roots has left the cell.
    let root = (2.0 - 7_f64.sqrt()) / 3.0;
    assert!(matches!(marks("p=1&bias=0.75")[..], [xi] if (xi - root).abs() < 1e-15));
    assert!(matches!(marks("p=1&bias=0.75&a=-1")[..], [xi] if (xi + root).abs() < 1e-15));
    assert!((marks("p=2&bias=0.5")[2] - 0.6_f64.sqrt()).abs() < 1e-15);
    assert_eq!(report("p=0&bias=1.5&t=h").values.get("radau"), Some(&None));
}

#[test]
fn the_sentences_follow_the_flux() {
    for (link, words) in [
        ("bias=0.75&t=8h", "numerical flux’s error is"),
        ("bias=0.5&t=8h", "no mode dies"),
        ("p=1&bias=0.6&t=3&show=derivative", "no points"),
        ("u0=x&n=64&t=0.3&show=filtered", "jumps at"),
        ("view=modes&bias=0.5", "none of them dies"),
        ("view=pade&bias=0.75", "upwind flux’s"),
        ("view=convergence&bias=0.75", "At the cell’s end it is 3.00"),
        ("view=convergence&bias=0.5&p=1", "as the theory says: $p = 1$"),
    ] {
        let headline = headline(&mut Session::open(link));
        assert!(headline.contains(words), "{link}: {headline}");
    }
    let slopes = figure(&mut Session::open("view=modes&p=5&bias=0.5&t=0"), "slopes");
    assert!(!series(&slopes, "Im: slope 11.00").is_empty());
}

#[test]
fn the_eigenvalues_lie_left_of_the_axis_and_reach_the_edge_of_stability_at_the_limit() {
    // At p = 1 the leftmost eigenvalue is −6, and Heun's method is stable down to −2.
    let link = "view=modes&p=1&stepper=rk2&cfl=1/3&t=0&show=eigenvalues";
    let marks = series(&figure(&mut Session::open(link), "spectrum"), "non-physical");
    assert!(marks.iter().all(|mark| mark.0 < 0.0));
    assert!((marks.iter().map(|mark| mark.0).fold(0.0, f64::min) + 2.0).abs() < 1e-12);
}

#[test]
fn the_three_parts_of_the_numerical_fluxs_error_bound_it() {
    let history = figure(&mut Session::open("bias=0.7&a=-1&show=parts&t=0&tmax=20h"), "history");
    let last =
        |name| series(&history, name).into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1;
    let (whole, drift) = (last("numerical flux"), last("physical mode’s drift"));
    assert!(
        (whole - drift).abs() <= last("non-physical part") + last("initial error’s physical part")
    );
    assert!(drift > whole / 2.0);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_negative_speed_is_the_mirror_image(
        p in 0..=5_usize,
        n in 1..=5_usize,
        bias in select(&[0.5, 0.6, 1.0, 1.0, 1.7][..]),
        meshes in select(&[["uniform"; 2], ["1:2:4", "4:2:1"]][..]),
        is_corrected: bool,
    ) {
        let start = if is_corrected && bias == 1.0 { "corrected" } else { "l2" };
        let [right, left] = [(1, meshes[0]), (-1, meshes[1])].map(|(a, mesh)| {
            let u0 = format!("exp(sin({a}pi x)%2B0.3cos(2pi x))");
            report(&format!("p={p}&n={}&bias={bias}&a={a}&mesh={mesh}&u0={u0}&proj={start}&t=0.37", 3 * n))
        });
        for ((name, one), (_, other)) in right.values.iter().zip(left.values.iter()) {
            let is_same = one.zip(*other).map_or(one == other, |(a, b)| (a - b).abs() < 1e-11 + 1e-9 * a.abs());
            prop_assert!(is_same, "{name}: {one:?}, {other:?}");
        }
    }
}

#[test]
fn the_advice_knows_the_central_flux_on_an_uneven_mesh_and_a_flux_that_is_nearly_central() {
    for (p, link) in [(0, ""), (2, ""), (2, "&at=0.3")] {
        let report = study(&format!("p={p}&bias=0.5&mesh=1:2{link}"));
        assert!((finest(&report, "l2").unwrap() - f64::from(p)).abs() < 0.3, "p = {p}{link}");
        assert_eq!(report.notices, [], "p = {p}{link}");
    }
    for bias in [0.5001, 0.501, 0.51] {
        let report = study(&format!("p=1&bias={bias}"));
        assert!(
            notice(&report, Level::Warning, "bias").unwrap().contains("near the central"),
            "{bias}"
        );
    }
}
