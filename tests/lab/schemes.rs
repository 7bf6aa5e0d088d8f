//! The schemes that codes use: their orders, their stable steps, their limiters and their energy.

use downwind_lab::{Level, Session};

use crate::{
    column, figure, finest_order, headline, notice, predicted_order, report, screen, series, set,
    setting, value,
};

/// The order of a measure between the finest two meshes of a study.
fn order(link: &str, measure: &str) -> f64 {
    finest_order(&report(&format!("view=convergence&{link}")), measure)
}

#[test]
fn a_correction_costs_the_highest_order_and_keeps_the_others() {
    for (scheme, degree, orders) in [
        ("correction=dg", 3, [4, 5, 7, 7]),
        ("correction=sd", 3, [4, 5, 6, 6]),
        ("scheme=dgsem", 3, [4, 5, 6, 6]),
        ("correction=1.5&a=-1", 2, [3, 4, 4, 4]),
        ("correction=lumped", 1, [2, 2, 2, 2]),
    ] {
        let link = format!("{scheme}&p={degree}");
        let study = report(&format!("view=convergence&ns=64,128&{link}"));
        for ((measure, label), want) in
            [("l2", "$L^2$"), ("radau", "Radau"), ("downwind", "Downwind"), ("moment0", "Moment 0")]
                .into_iter()
                .zip(orders)
        {
            let got = column(&study, "convergence", &format!("{measure}_order"))[1];
            assert!((got - f64::from(want)).abs() < 0.2, "{link}: {measure} {got}");
            assert_eq!(
                predicted_order(&format!("{link}&t=1"), label),
                want.to_string(),
                "{link}: {measure}"
            );
        }
    }
}

#[test]
fn the_lobatto_rule_costs_burgers_its_superconvergence() {
    let burgers = "flux=u^2/2&u0=2+0.5*sin(pi*x)&ns=64,128&at=0.3";
    for (rule, orders) in [("gauss", [3.0, 4.0, 4.8]), ("lobatto", [3.0, 3.2, 4.0])] {
        for (measure, want) in ["l2", "radau", "downwind"].into_iter().zip(orders) {
            let got = order(&format!("{burgers}&volume={rule}"), measure);
            assert!((got - want).abs() < 0.25, "{rule}: {measure} {got}");
        }
    }
}

#[test]
fn each_stepper_has_its_known_cfl_limits() {
    for (correction, stepper, limits) in [
        ("dg", "rk4", [0.464, 0.235, 0.145, 0.100]),
        ("dg", "lsrk54", [0.679, 0.352, 0.220, 0.152]),
        ("dg", "ssprk104", [1.375, 0.707, 0.452, 0.320]),
        ("sd", "rk4", [0.696, 0.364, 0.227, 0.156]),
        ("lumped", "rk4", [1.235, 0.514, 0.289, 0.189]),
        ("lumped", "lsrk54", [1.583, 0.683, 0.407, 0.275]),
    ] {
        for (degree, want) in (1..).zip(limits) {
            let link =
                format!("view=modes&n=4&p={degree}&correction={correction}&stepper={stepper}");
            let got = value(&report(&link), "cfl_limit");
            assert!((got - want).abs() < 0.002, "{link}: {got}");
        }
    }
}

#[test]
fn one_link_shows_modal_dg_against_dgsem() {
    let link = "view=convergence&p=3&compare=scheme:modal,dgsem";
    let orders = column(&report(link), "comparison", "downwind_order");
    assert!((orders[4] - 7.0).abs() < 0.05 && (orders[9] - 6.0).abs() < 0.05, "{orders:?}");
    assert!(headline(&mut Session::open(link)).contains("With DGSEM, Lobatto it is 6.0"));
    let needed =
        column(&report("view=dispersion&p=3&compare=scheme:modal,dgsem"), "resolution", "ppw");
    assert!(needed[0] < 0.8 * needed[1], "{needed:?}");
}

#[test]
fn the_scheme_control_sets_three_settings_and_names_what_they_make() {
    let mut session = Session::open("p=3&t=1");
    session.update(set("scheme", "dgsem"));
    assert_eq!(session.link(), "v=1&p=3&proj=lobatto&correction=lumped&volume=lobatto&t=1");
    assert_eq!(series(&figure(&mut session, "solution"), "nodes").len(), 16 * 4);
    assert_eq!(screen(&mut session)["fields"]["correction"]["position"], 3.0 / 7.0);
    session.update(set("correction", "0.9"));
    assert_eq!(setting(&session.finish(), "scheme"), "other");
    assert_eq!(setting(&report("proj=l2&scheme=nodal"), "proj"), "l2");
}

#[test]
fn a_jump_in_time_agrees_with_stepping_for_any_scheme_in_both_precisions() {
    for link in [
        "scheme=dgsem&p=3&stepper=lsrk54&cfl=0.3",
        "correction=sd&bias=0.7&a=-1&stepper=ssprk104&digits=32",
        "correction=1.7&p=4&stepper=exact",
    ] {
        let [jumped, stepped] = ["uniform", "1:1.0000000000000002"]
            .map(|mesh| report(&format!("{link}&n=6&t=3&mesh={mesh}")));
        assert!((value(&jumped, "l2") - value(&stepped, "l2")).abs() < 1e-13, "{link}");
    }
}

#[test]
fn successive_differences_show_the_steppers_order_under_a_coarse_mesh() {
    for (link, want) in [
        ("p=1&stepper=rk3", 3.0),
        ("p=1&stepper=lsrk54&dt=0.02", 4.0),
        ("p=1&stepper=ssprk54&flux=u^2/2&u0=2+0.5*sin(pi*x)&at=0.25&dt=0.0125", 4.0),
        ("p=1&stepper=ssprk104&dim=2&n=4&cfl=0.5", 4.0),
    ] {
        let study = report(&format!("view=convergence&refine=dt&{link}"));
        let [own, of_error] =
            ["difference_order", "l2_order"].map(|name| column(&study, "convergence", name)[4]);
        assert!((own - want).abs() < 0.1 && of_error.abs() < 0.1, "{link}: {own}, {of_error}");
    }
}

#[test]
fn the_upwind_flux_loses_energy_the_central_flux_keeps_it_and_aliasing_gains_it() {
    let change = |link: &str, time: &str| {
        let [first, last] =
            ["0", time].map(|t| value(&report(&format!("{link}&stepper=exact&t={t}")), "energy"));
        last / first - 1.0
    };
    assert!(change("n=4", "2") < -1e-4);
    assert!(change("n=4&bias=0.5&scheme=dgsem", "2").abs() < 1e-14);
    let burgers = "flux=u^2/2&u0=0.3+sin(pi*x)&n=5&p=3&bias=0.5";
    assert!(change(&format!("{burgers}&scheme=dgsem"), "0.5") > 1e-3);

    // The curve goes on where there is no exact solution.
    for link in ["n=4&t=1", "dim=2&n=4&t=1", "flux=sin(u)+x^2*u*(1-x^2)^2&t=0.1"] {
        let mut session = Session::open(&format!("{link}&show=energy"));
        assert!(
            series(&figure(&mut session, "energy"), "change of the energy").len() > 60,
            "{link}"
        );
        assert!(headline(&mut session).contains("the energy has"), "{link}");
    }
}

#[test]
fn the_limiter_bounds_keeps_a_square_wave_within_its_range() {
    let link = "u0=abs(x)<0.5&p=1&n=20&stepper=rk3&cfl=0.1&t=0.5";
    let highest = |limiter: &str| {
        let run = report(&format!("{link}&limiter={limiter}"));
        let [means, slopes] = ["c0", "c1"].map(|name| column(&run, "cells", name));
        (
            means.iter().zip(slopes).map(|(c0, c1)| c0 + c1.abs()).fold(0.0, f64::max),
            value(&run, "troubled"),
        )
    };
    let [(free, none), (bounded, some)] = ["none", "bounds"].map(highest);
    assert!(free > 1.05 && none == 0.0 && bounded < 1.0 + 1e-14 && some > 0.0, "{free}, {bounded}");
}

#[test]
fn roes_flux_keeps_an_expansion_shock_and_the_page_says_so() {
    let says = |solver: &str| {
        headline(&mut Session::open(&format!(
            "flux=u^2/2&u0=sign(x)&boundary=inflow&p=0&t=0.5&riemann={solver}"
        )))
    };
    assert!(
        says("roe").contains("expansion shock at $x$ = 0")
            && !says("godunov").contains("expansion")
    );
}

#[test]
fn sampling_at_the_lobatto_points_sees_the_ends_of_the_cells() {
    let [exact, sampled] =
        ["auto", "lobatto:4"].map(|rule| report(&format!("p=3&t=2&sample={rule}")));
    // The settled error is largest at the upwind end.
    assert!((value(&sampled, "max") / value(&exact, "max") - 1.0).abs() < 1e-9);
    assert!(value(&sampled, "l2") > 1.2 * value(&exact, "l2"));
}

#[test]
fn what_the_lab_does_not_solve_is_refused_with_both_keys() {
    for (link, key, other) in [
        ("correction=0", "correction", "correction"),
        ("correction=2.5", "correction", "correction"),
        ("volume=gauss:41", "volume", "volume"),
        ("volume=gauss:1&p=3&dim=2", "volume", "dim"),
        ("dt=-1", "dt", "dt"),
        ("sample=lobatto:1", "sample", "sample"),
        ("correction=sd&proj=corrected", "proj", "correction"),
        ("limiter=bounds&solution=sin(pi*x)*cos(t)", "limiter", "solution"),
        ("limiter=bounds&flux=(2+sin(pi*x))*u", "limiter", "flux"),
        ("limiter=muscl&stepper=rk4", "stepper", "limiter"),
    ] {
        assert!(
            notice(&report(link), Level::Error, key).is_some_and(|text| text.contains(other)),
            "{link}"
        );
    }
    assert!(
        notice(&report("view=pade&correction=sd"), Level::Warning, "correction")
            .unwrap()
            .contains("η = 1 alone")
    );
    assert!(notice(&report("dt=0.1&t=0"), Level::Warning, "dt").unwrap().contains("stable limit"));
}
