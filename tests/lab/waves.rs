//! Waves: the orders of each field and flux, the energy, the two families of modes, and what is refused.

use downwind_lab::{Level, Session};

use crate::{
    column, figure, finest_order, headline, notice, predicted_order, report, screen, series, value,
};

const WAVES: &str = "system=acoustics";

#[test]
fn each_wave_has_the_orders_of_advection_and_their_sum_keeps_only_the_traces_and_the_averages() {
    let measures =
        [("l2", "$L^2$"), ("radau", "Radau"), ("downwind", "Downwind"), ("moment0", "Moment 0")];
    for (field, orders) in [
        ("rightward", [3, 4, 5, 5]),
        ("leftward", [3, 4, 5, 5]),
        ("pressure", [3, 3, 3, 5]),
        ("velocity", [3, 3, 3, 5]),
        ("leftward&boundary=wall&u0=cos(pi*x)", [3, 4, 5, 5]),
        ("rightward&bias=0.8", [3, 4, 3, 5]),
    ] {
        let link = format!("{WAVES}&field={field}");
        let study = report(&format!("view=convergence&ns=32,64&{link}"));
        assert!((finest_order(&study, "trace") - 5.0).abs() < 0.2, "{link}");
        for ((measure, label), want) in measures.into_iter().zip(orders) {
            let got = finest_order(&study, measure);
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
fn one_wave_alone_is_advection_at_any_time_and_in_either_precision() {
    for (more, sign, field) in [
        ("p=3&t=1e5", "", "rightward"),
        ("p=6&n=24&t=777.7&digits=32", "-", "leftward"),
        ("mesh=random&correction=sd&t=1", "", "rightward"),
    ] {
        let own =
            report(&format!("{WAVES}&u0=exp(sin(pi*x));{sign}exp(sin(pi*x))&field={field}&{more}"));
        let advection = report(&format!("u0=exp(sin(pi*x))&a={sign}1&{more}"));
        for name in ["l2", "radau", "downwind", "trace"] {
            let apart = (value(&own, name) - value(&advection, name)).abs();
            assert!(
                apart < 3.0 * value(&own, "rounding") + 1e-14 * value(&own, name),
                "{more}: {name} {apart:e}"
            );
        }
    }
}

#[test]
fn the_conservative_fluxes_keep_the_energy_and_get_no_orders() {
    for (flux, keeps) in [
        ("bias=1", false),
        ("bias=0.5", true),
        ("riemann=alternating", true),
        ("riemann=alternating&boundary=wall&mesh=1:2", true),
    ] {
        let link = format!("{WAVES}&u0=cos(pi*x);sin(2*pi*x)&n=6&stepper=exact&{flux}");
        let [first, last] =
            [0, 3].map(|time| value(&report(&format!("{link}&t={time}")), "energy"));
        assert!(if keeps { (last - first).abs() < 1e-13 } else { last < first - 1e-3 }, "{flux}");
        assert_eq!(predicted_order(&format!("{link}&t=1"), "Moment 0") == "–", keeps, "{flux}");
    }
    let page = screen(&mut Session::open(&format!("view=convergence&{WAVES}&riemann=alternating")))
        ["page"]
        .clone();
    assert!(page["card"]["advice"].to_string().contains("the orders do not settle"), "{page}");
}

#[test]
fn the_modes_are_those_of_advection_twice_or_lie_on_the_imaginary_axis() {
    let parts = |link: &str, name: &str| {
        let mut parts = column(&report(&format!("view=modes&n=6&{link}")), "spectrum", name);
        parts.sort_by(f64::total_cmp);
        parts
    };
    for mesh in ["uniform", "1:2"] {
        let (twice, once) =
            (parts(&format!("{WAVES}&mesh={mesh}"), "re"), parts(&format!("mesh={mesh}"), "re"));
        assert!(
            twice.len() == 36
                && twice.iter().enumerate().all(|(i, re)| (re - once[i / 2]).abs() < 1e-7),
            "{mesh}"
        );
    }
    assert_eq!(parts(&format!("{WAVES}&riemann=alternating"), "re"), [0.0; 36]);
    let points = |link: &str| value(&report(&format!("view=dispersion&{link}")), "ppw");
    assert!((points(WAVES) / points("") - 1.0).abs() < 1e-7);
    let relation = series(
        &figure(&mut Session::open(&format!("view=dispersion&{WAVES}")), "dispersion"),
        "$p = 2$",
    );
    assert!(relation.iter().any(|it| it.1 > 3.0) && relation.iter().any(|it| it.1 < -3.0));
}

#[test]
fn the_live_view_draws_both_fields_and_speaks_of_the_measured_one() {
    let link = format!("{WAVES}&u0=exp(2*(cos(pi*x)-1))&n=32&t=2.5");
    let solution = figure(&mut Session::open(&link), "solution");
    let peak = |name: &str| series(&solution, name).iter().fold(0.0, |most, it| it.1.max(most));
    assert!(
        (peak("pressure $P$") - 0.509).abs() < 0.002
            && (peak("velocity $v$") - 0.491).abs() < 0.002
    );
    assert!(
        headline(&mut Session::open(&link)).starts_with("The pressure’s error has no Radau shape")
    );
    assert!(
        headline(&mut Session::open(&format!("{link}&field=leftward")))
            .contains("now has the dashed Radau shape")
    );
}

#[test]
fn each_formula_has_its_own_messages_and_a_clash_names_both_keys() {
    for (link, level, key, words) in [
        ("u0=sin(;0", Level::Error, "u0", "Pressure: "),
        ("u0=1;1/x", Level::Error, "u0", "Velocity: It is unbounded"),
        ("u0=0;x>0", Level::Warning, "u0", "Velocity: u0 jumps"),
        (
            "u0=0;1&boundary=wall",
            Level::Warning,
            "u0",
            "Velocity: It does not join its mirror image",
        ),
        ("flux=burgers", Level::Error, "flux", WAVES),
        ("limiter=minmod", Level::Error, "limiter", WAVES),
        ("viscosity=0.1", Level::Error, "viscosity", WAVES),
        ("solution=x-t", Level::Error, "solution", WAVES),
        ("boundary=inflow", Level::Error, "boundary", WAVES),
        ("a=-1", Level::Error, "a", WAVES),
        ("dim=2", Level::Error, "system", "dim=2"),
        ("riemann=alternating&bias=0.5", Level::Error, "bias", "riemann=alternating"),
    ] {
        let found = report(&format!("{WAVES}&{link}"));
        assert!(
            notice(&found, level, key).is_some_and(|it| it.contains(words)),
            "{link}: {:?}",
            found.notices
        );
    }
    for (key, text) in [("field", "velocity"), ("boundary", "wall"), ("riemann", "alternating")] {
        assert!(
            notice(&report(&format!("{key}={text}")), Level::Error, key)
                .is_some_and(|it| it.contains("system=scalar")),
            "{key}"
        );
    }
}
