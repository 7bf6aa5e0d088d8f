//! Diffusion: the orders of each method, its spectrum, its leaps through time, and what the lab says of it.

use std::f64::consts::PI;

use downwind_lab::{Level, Session};

use crate::{
    column, figure, finest_order, headline, notice, predicted_order, report, screen, series, value,
};

const HEAT: &str = "a=0&viscosity=0.1";

#[test]
fn each_method_has_the_orders_that_the_lab_predicts() {
    let measures = [("l2", "$L^2$"), ("q_l2", "$q$ in $L^2$"), ("moment0", "Moment 0")];
    for (method, degree, orders) in [
        ("ldg", 1, [2, 2, 3]),
        ("ldg", 2, [3, 3, 5]),
        ("ldg&correction=lumped", 3, [4, 4, 6]),
        ("br1", 1, [1, 1, 2]),
        ("br1", 2, [3, 3, 4]),
        ("br1", 3, [3, 3, 6]),
        ("sipg", 2, [3, 2, 4]),
        ("sipg", 3, [4, 3, 6]),
        ("nipg", 2, [2, 2, 2]),
        ("nipg", 3, [4, 3, 4]),
        ("naive", 1, [0, 0, 0]),
        ("naive", 2, [0, 0, 0]),
    ] {
        let link = format!("{HEAT}&p={degree}&diffusion={method}");
        let study = report(&format!("view=convergence&ns=32,64&{link}"));
        for ((measure, label), want) in measures.into_iter().zip(orders) {
            let excess = finest_order(&study, measure) - f64::from(want);
            // The order of the averages is only a floor.
            assert!(
                excess > -0.2 && (excess < 0.2 || measure == "moment0"),
                "{link}: {measure} {excess}"
            );
            assert_eq!(
                predicted_order(&format!("{link}&t=1"), label),
                want.to_string(),
                "{link}: {measure}"
            );
        }
    }
}

#[test]
fn a_study_of_ldg_shows_its_orders_unaided_up_to_degree_6() {
    for (problem, degree) in
        [(HEAT, 1), (HEAT, 4), (HEAT, 6), ("viscosity=0.2", 3), ("a=-1&viscosity=0.2", 6)]
    {
        let study = report(&format!("view=convergence&{problem}&p={degree}"));
        let last = |measure: &str| {
            let orders = column(&study, "convergence", &format!("{measure}_order"));
            orders.into_iter().rfind(|it| it.is_finite()).unwrap()
        };
        for (measure, want) in [
            ("downwind", 2 * degree + 1),
            ("q_trace", 2 * degree + 1),
            ("radau", degree + 2),
            ("q_radau", degree + 2),
        ] {
            assert!(
                last(measure) > f64::from(want) - 0.3,
                "{problem}, p = {degree}: {measure} {}",
                last(measure)
            );
        }
    }
}

#[test]
fn a_leap_agrees_with_stepping_and_with_32_digits() {
    for link in [
        "a=0&viscosity=0.1&p=3&n=7&t=0.4",
        "viscosity=0.02&diffusion=nipg:2&u0=abs(x)<0.4&bias=0.7&stepper=rk3&t=0.2",
        "a=0&viscosity=1&diffusion=sipg:400&stepper=exact&n=4&t=0.01",
    ] {
        let [own, stepped, wide] =
            ["digits=16", "digits=16&mesh=1:1.0000000000000002", "digits=32"]
                .map(|more| report(&format!("{link}&{more}")));
        for (other, name) in [
            (&stepped, "l2"),
            (&stepped, "trace"),
            (&wide, "l2"),
            (&wide, "trace"),
            (&wide, "moment0"),
        ] {
            let apart = (value(&own, name) - value(other, name)).abs();
            assert!(
                apart < 3.0 * value(&own, "rounding").max(value(other, "rounding")),
                "{link}: {name} {apart:e}"
            );
        }
    }
}

#[test]
fn a_jump_diffuses_as_the_error_function_says_between_dirichlet_ends_too() {
    let link = "a=0&viscosity=0.05&boundary=inflow&p=4&n=16&t=0.5&stepper=rk4&cfl=0.1";
    let own = report(&format!("{link}&u0=x>0.7"));
    assert!(value(&own, "l2") < 1e-5 && value(&own, "q_l2") < 1e-3, "{own:?}");
    // The mean of (1 + erf((x − 0.7)/√0.1))/2 from −1 to 1.
    assert!((value(&own, "mass") - 0.154_656).abs() < 1e-5, "{}", value(&own, "mass"));
    assert_eq!(report(&format!("{HEAT}&u0=abs(x)<0.5&t=0")).values.get("q_l2"), Some(&None));
}

#[test]
fn the_spectrum_has_the_known_radii_and_its_limit_parts_stable_runs_from_unstable_ones() {
    for (degree, radius) in [4.0, 36.0, 148.3, 438.9, 1045.0].into_iter().enumerate() {
        let modes = report(&format!("view=modes&{HEAT}&p={degree}"));
        assert!((value(&modes, "radius") / radius - 1.0).abs() < 5e-4, "p = {degree}");
    }
    for problem in [
        HEAT,
        "viscosity=0.01&diffusion=br1",
        "a=0&viscosity=0.1&diffusion=sipg&mesh=1:2&n=6",
        "a=0&viscosity=0.1&boundary=inflow&n=6",
    ] {
        let limit = value(&report(&format!("view=modes&{problem}&stepper=rk3")), "cfl_limit");
        let run = |factor: f64| {
            report(&format!("{problem}&stepper=rk3&cfl={}&t=8&digits=16", factor * limit))
        };
        assert!(value(&run(0.99), "l2") < 0.01 && value(&run(1.05), "l2") > 1.0, "{problem}");
    }
    let steps =
        series(&figure(&mut Session::open(&format!("view=modes&{HEAT}&t=0")), "slopes"), "limit");
    assert!((steps[0].1 / steps[1].1 - 16.0).abs() < 1e-9, "{steps:?}");
}

#[test]
fn a_penalty_is_called_too_small_just_where_modes_grow() {
    for (degree, least) in [(1, 1.0), (2, 3.0), (4, 10.0)] {
        for (factor, grows) in [(0.97, true), (1.01, false)] {
            let modes =
                report(&format!("view=modes&{HEAT}&p={degree}&diffusion=sipg:{}", factor * least));
            assert_eq!(value(&modes, "growth") > 0.0, grows, "p = {degree}");
            assert_eq!(
                notice(&modes, Level::Warning, "diffusion").is_some(),
                grows,
                "p = {degree}"
            );
        }
    }
    let link = format!("{HEAT}&diffusion=sipg:1&stepper=exact");
    assert_eq!(
        headline(&mut Session::open(&format!("{link}&t=5"))),
        "The solution has blown up: the penalty is too small."
    );
    let advice =
        screen(&mut Session::open(&format!("view=convergence&{link}")))["page"]["card"]["advice"]
            .to_string();
    assert!(
        advice.contains("penalty is too small") && advice.contains(r#"["diffusion","sipg"]"#),
        "{advice}"
    );
}

#[test]
fn the_orders_of_q_are_withheld_at_a_large_cell_peclet_number() {
    assert_eq!(predicted_order("viscosity=0.2&t=1", "$q$, Radau"), "4");
    assert_eq!(predicted_order("viscosity=0.001&t=1", "$q$, Radau"), "–");
    let advice =
        screen(&mut Session::open("view=convergence&viscosity=0.001"))["page"]["card"]["advice"]
            .to_string();
    assert!(
        advice.contains("Péclet number $|a|h/ν$ is 16") && !advice.contains("smooth"),
        "{advice}"
    );
}

#[test]
fn q_has_no_points_where_the_convective_flux_takes_another_side() {
    for link in ["viscosity=0.2&bias=0.75", "viscosity=0.2&flux=burgers&solution=sin(pi*(x-t))"] {
        let study = report(&format!("view=convergence&ns=16,32&at=0.05&measures=q_trace&{link}"));
        assert!(
            (finest_order(&study, "q_trace") - 3.0).abs() < 0.2 && study.notices.is_empty(),
            "{link}: {:?}",
            study.notices
        );
        assert_eq!(predicted_order(&format!("{link}&t=0.05"), "$q$, upwind"), "3", "{link}");
    }
}

#[test]
fn the_naive_scheme_has_no_growing_mode_and_its_rounding_covers_what_it_amplifies() {
    for degree in [2, 5, 8, 10] {
        let link = format!("a=0&viscosity=1&diffusion=naive&p={degree}");
        let [narrow, wide] = [16, 32].map(|digits| report(&format!("{link}&t=3&digits={digits}")));
        assert!(
            (value(&narrow, "l2") - value(&wide, "l2")).abs() < value(&narrow, "rounding"),
            "p = {degree}"
        );
        assert!(value(&wide, "rounding") < 1e-9 * value(&wide, "l2"), "p = {degree}");
        assert_eq!(value(&report(&format!("view=modes&{link}")), "growth"), 0.0, "p = {degree}");
    }
    assert_eq!(
        report(&format!("view=modes&{HEAT}&diffusion=naive&p=0")).values.get("cfl_limit"),
        Some(&None)
    );
}

#[test]
fn the_damping_follows_the_exact_one_unless_the_scheme_is_naive() {
    let damping = |method: &str| {
        let relation = report(&format!("view=dispersion&{HEAT}&p=1&diffusion={method}"));
        let [wavenumber, re] =
            ["wavenumber", "re"].map(|name| column(&relation, "dispersion", name)[4]);
        assert_eq!(wavenumber as f32, (PI / 8.0) as f32);
        (re / (wavenumber * wavenumber), relation.values.get("ppw").unwrap().is_some())
    };
    for method in ["ldg", "br1", "sipg", "nipg"] {
        assert!((damping(method).0 - 1.0).abs() < 0.02 && damping(method).1, "{method}");
    }
    assert!(!damping("naive").1);
}

#[test]
fn what_has_no_meaning_is_refused_with_its_cause() {
    for (link, key, words) in [
        ("viscosity=-1", "viscosity", "negative"),
        ("viscosity=0.1&dim=2", "viscosity", "dim=2"),
        ("viscosity=0.1&diffusion=sipg:-1", "diffusion", "penalty"),
        ("viscosity=0.1&p=3&volume=gauss:2", "volume", "viscosity=0.1"),
        ("viscosity=0.1&proj=physical", "proj", "viscosity"),
        ("viscosity=0.1&solution=abs(x-t)&boundary=inflow", "solution", "smooth"),
        ("a=0", "a", "stands still"),
        ("a=0&viscosity=1&mesh=1:2&n=512&t=1", "t", "Stop by t ="),
    ] {
        let refused = report(link);
        assert!(
            notice(&refused, Level::Error, key).is_some_and(|it| it.contains(words)),
            "{link}: {:?}",
            refused.notices
        );
    }
    // The default u0 has to be good on any domain, however fine its detail is there.
    let wide = Session::open("viscosity=0.1&boundary=inflow&domain=0:1e9").notices();
    assert!(wide.iter().all(|it| it.level == Level::Warning && it.key == "u0"), "{wide:?}");
    for name in ["downwind", "radau", "q_radau", "q_trace"] {
        assert_eq!(report(&format!("{HEAT}&diffusion=br1&t=1")).values.get(name), Some(&None));
    }
}
