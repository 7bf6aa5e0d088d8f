//! The unfolded dispersion relation, and the resolution that it calls for.

use std::f64::consts::{PI, TAU};

use crate::{column, report, value};

fn relation(link: &str) -> [Vec<f64>; 5] {
    let report = report(&format!("view=dispersion&{link}"));
    ["wavenumber", "re", "im", "re_stepped", "im_stepped"]
        .map(|name| column(&report, "dispersion", name))
}

#[test]
fn degree_0_has_the_relation_of_a_finite_difference() {
    let [theta, re, im, ..] = relation("p=0&bias=0.75");
    for (i, theta) in theta.into_iter().enumerate() {
        assert!((re[i] - 0.5 * (1.0 - theta.cos())).abs() + (im[i] - theta.sin()).abs() < 1e-14);
    }
    // Euler's method at cfl = 1 moves every wave by just one cell.
    let [theta, _, _, re, im] = relation("p=0&stepper=rk1&cfl=1");
    assert!((0..32).all(|i| re[i].abs() + (im[i] - theta[i]).abs() < 1e-13));
}

#[test]
fn the_upwind_curve_is_unbroken_and_peels_away_later_at_higher_degrees() {
    let mut last_reach = 0.0;
    for p in 1..=10 {
        let [theta, re, im, ..] = relation(&format!("p={p}"));
        assert_eq!(theta.last(), Some(&(PI * f64::from(p + 1))));
        assert!(
            re.is_sorted() && im.windows(2).all(|pair| (pair[1] - pair[0]).abs() < 4.0),
            "p = {p}"
        );
        let reach =
            theta.iter().zip(&im).find(|(theta, im)| (*theta - *im).abs() > 0.01).unwrap().0;
        assert!(*reach > last_reach, "p = {p}");
        last_reach = *reach;
    }
}

#[test]
fn a_wave_with_those_points_per_wavelength_has_that_error_after_one_wavelength() {
    for method in ["p=1", "p=3&stepper=rk3&cfl=0.125", "p=2&bias=0.5", "p=4&bias=1.5"] {
        // After one lap the physical mode has changed by its error, and five cells hold the wave.
        let [before, after] = [0, 2].map(|t| report(&format!("{method}&n=5&proj=physical&t={t}")));
        let [before, after] = [before, after].map(|report| column(&report, "cells", "c0"));
        let squares = |values: Vec<f64>| values.iter().map(|value| value * value).sum::<f64>();
        let error = (squares(before.iter().zip(after).map(|(a, b)| a - b).collect())
            / squares(before))
        .sqrt();
        let needed = report(&format!("view=dispersion&{method}&tolerance={error}"));
        let modes: f64 = needed.settings.get("p").unwrap().parse::<f64>().unwrap() + 1.0;
        assert!((value(&needed, "ppw") / (5.0 * modes) - 1.0).abs() < 1e-6, "{method}");
    }
    // At p = 0 the error is πΘ to first order.
    let first_order = value(&report("view=dispersion&p=0&tolerance=1e-6"), "ppw_exact");
    assert!((first_order / (TAU * PI * 1e6) - 1.0).abs() < 1e-5);
}
