//! Links against the values of an independent 50-digit solver.

use serde_json::Value;

use downwind_lab::{Entry, Level};

use crate::{column, notice, report, value};

fn group(name: &str) -> Vec<Value> {
    let files = [
        include_str!("../reference/cases.json"),
        include_str!("../reference/wider-cases.json"),
        include_str!("../reference/scheme-cases.json"),
    ];
    let cases = |file| serde_json::from_str::<Value>(file).unwrap()[name].as_array().cloned();
    files.into_iter().filter_map(cases).flatten().collect()
}

fn assert_holds(case: &Value) {
    let link = case["link"].as_str().unwrap();
    let (abs, rel) = (case["abs"].as_f64().unwrap(), case["rel"].as_f64().unwrap());
    let report = report(link);
    // A case may start from a jump, and is told so.
    assert!(
        report.notices.iter().all(|it| it.key == "u0" && it.text.contains("jumps")),
        "{link}: {:?}",
        report.notices
    );
    for (name, want) in case["values"].as_object().unwrap() {
        let (got, want) = (value(&report, name), want.as_f64().unwrap());
        assert!((got - want).abs() <= abs + rel * want.abs(), "{link}: {name} {got}, not {want}");
    }
}

#[test]
fn stepping_cases_hold() {
    let cases = group("stepping");
    assert_eq!(cases.len(), 18);
    cases.iter().for_each(assert_holds);
}

#[test]
fn fourier_cases_hold() {
    let cases = group("fourier");
    assert_eq!(cases.len(), 5);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_of_32_digits_hold() {
    let cases = group("digits32");
    assert_eq!(cases.len(), 5);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_of_other_fluxes_starts_and_measures_hold() {
    let cases = group("linear");
    assert_eq!(cases.len(), 15);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_of_other_laws_hold() {
    let cases = group("laws");
    assert_eq!(cases.len(), 13);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_in_the_plane_hold() {
    let cases = group("plane");
    assert_eq!(cases.len(), 4);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_of_other_schemes_hold() {
    let cases = group("schemes");
    assert_eq!(cases.len(), 18);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_of_diffusion_hold() {
    let cases = group("diffusion");
    assert_eq!(cases.len(), 14);
    cases.iter().for_each(assert_holds);
}

#[test]
fn cases_of_waves_hold() {
    let cases = group("waves");
    assert_eq!(cases.len(), 8);
    cases.iter().for_each(assert_holds);
}

#[test]
fn each_precision_gives_the_same_errors_to_its_own_rounding() {
    for link in [
        "p=3&n=10&mesh=random&proj=lobatto&t=0.4",
        "p=2&n=6&mesh=1:2&stepper=exact&t=0.4",
        "p=3&n=12&u0=(abs(x)<0.5)cos(x)&t=3h",
        "p=9&n=40&u0=exp(sin x)&domain=0:2pi&a=3&proj=physical&t=1000",
        "p=10&n=200&t=1e6",
        "p=3&n=500&bias=0.5&a=-1&t=1.3",
        "p=8&n=40&bias=0.501&u0=exp(sin(pi x))&t=0.3",
        "p=5&n=9&mesh=blocks:1:3&proj=corrected&a=-1&t=0.3",
    ] {
        let [narrow, wide] = [16, 32].map(|digits| report(&format!("{link}&digits={digits}")));
        assert_eq!((value(&narrow, "digits"), value(&wide, "digits")), (16.0, 32.0));
        for name in ["downwind", "radau", "l1", "l2", "max", "moment0"] {
            let apart = (value(&narrow, name) - value(&wide, name)).abs();
            assert!(apart < 10.0 * value(&narrow, "rounding"), "{link}: {name} {apart:e}");
        }
    }
}

#[test]
fn the_rounding_of_32_digits_is_as_estimated() {
    // The true errors here are far below 10⁻³².
    for link in ["p=10&n=400&t=0.3", "p=10&n=400&u0=sin x&domain=0:2pi&a=0.7&t=1e7"] {
        let wide = report(&format!("{link}&digits=32"));
        assert!(
            value(&wide, "l2") < 3.0 * value(&wide, "rounding") && value(&wide, "rounding") < 1e-23,
            "{wide:?}"
        );
    }
}

#[test]
fn digits_turn_on_where_rounding_would_show() {
    for (link, digits) in [
        ("t=h", 16),
        ("p=3&n=256&t=h", 32),
        ("p=3&n=256", 16),
        ("p=6&n=64", 32),
        ("p=6&n=64&u0=x", 16),
    ] {
        assert_eq!(value(&report(link), "digits"), f64::from(digits), "{link}");
    }
    // The pictures are clean: the error is a smooth shape, far above the rounding.
    let late = report("p=6&n=64&t=2e5h");
    assert!(
        value(&late, "radau") < value(&late, "l2") / 50.0
            && value(&late, "l2") > 1e10 * value(&late, "rounding")
    );
}

#[test]
fn spectra_hold() {
    for case in group("spectra") {
        let report = report(case["link"].as_str().unwrap());
        let mut got: Vec<_> = column(&report, "spectrum", "re")
            .into_iter()
            .zip(column(&report, "spectrum", "im"))
            .collect();
        for want in case["spectrum"].as_array().unwrap() {
            let is_near = |z: &(f64, f64)| {
                (z.0 - want[0].as_f64().unwrap()).hypot(z.1 - want[1].as_f64().unwrap())
                    <= case["abs"].as_f64().unwrap()
            };
            got.swap_remove(
                got.iter().position(is_near).unwrap_or_else(|| panic!("{want} is missing")),
            );
        }
        assert_eq!(got, []);
        let physical = report
            .tables
            .get("spectrum")
            .unwrap()
            .rows
            .iter()
            .filter(|row| row[2] == Entry::Flag(true));
        assert_eq!(&physical.count().to_string(), report.settings.get("n").unwrap());
    }
}

#[test]
fn theory_cases_hold() {
    for case in group("theory") {
        let (modes, pade) = (
            report(&format!("view=modes&p={}", case["p"])),
            report(&format!("view=pade&p={}", case["p"])),
        );
        assert!((value(&modes, "mu_min") / case["mu_min"].as_f64().unwrap() - 1.0).abs() < 1e-12);
        for name in ["f", "g"] {
            for (k, got) in column(&pade, "coefficients", name).into_iter().enumerate() {
                let want = case[name][k].as_f64().unwrap_or(0.0);
                assert!((got - want).abs() <= 1e-15 * want.abs(), "{name}, k = {k}");
            }
        }
    }
}

#[test]
fn the_cfl_limit_is_that_of_the_links_stepper() {
    let modes = |link: &str| report(&format!("view=modes&{link}"));
    assert!((value(&modes("p=3&stepper=rk3"), "cfl_limit") - 0.1301).abs() < 1e-4);
    assert_eq!(modes("stepper=exact&cfl=9").values.get("cfl_limit"), Some(&None));
    assert_eq!(modes("p=1&stepper=rk2&cfl=1/3").notices, []);
    assert!(
        notice(&modes("p=1&stepper=rk2&cfl=0.334"), Level::Warning, "cfl")
            .unwrap()
            .contains("0.3333")
    );
    let weak = modes("p=1&stepper=rk1");
    assert!(
        value(&weak, "cfl_limit") == 0.0
            && notice(&weak, Level::Warning, "cfl").unwrap().contains("weakly")
    );
}

#[test]
fn a_physical_start_has_no_non_physical_part() {
    assert!(value(&report("t=0"), "nonphysical") > 1e-4);
    assert!(value(&report("t=0&proj=physical"), "nonphysical") < 1e-15);
    assert_eq!(report("t=0&mesh=1:2").values.get("nonphysical"), Some(&None));
}

#[test]
fn a_jump_agrees_with_stepping_on_an_almost_uniform_mesh() {
    for link in [
        "p=3&n=7&t=100",
        "p=1&n=12&stepper=rk2&cfl=0.33&t=9&u0=x",
        "p=5&n=4&stepper=exact&t=30",
        "p=3&n=4&bias=0.5&a=-1&u0=x&t=3",
        "p=2&n=4&bias=0.5&u0=x&t=3",
        "p=4&n=5&bias=2&stepper=exact&t=3",
    ] {
        let (jumped, stepped) =
            (report(link), report(&format!("{link}&mesh=1:1.0000000000000002")));
        assert_eq!(stepped.values.get("nonphysical"), Some(&None));
        assert!((value(&jumped, "l2") - value(&stepped, "l2")).abs() < 1e-13, "{link}");
    }
}

#[test]
fn a_square_wave_has_the_errors_worked_out_by_hand() {
    // The cells beside the jumps start at 0.2, over data that is 1 on a fifth of them.
    let report = report("p=0&n=8&u0=abs(x)<0.3&t=0");
    for (name, want) in [("mass", 0.3), ("l1", 0.08), ("l2", 0.2), ("max", 0.8)] {
        assert!((value(&report, name) - want).abs() < 1e-14, "{name}");
    }
}

#[test]
fn the_exact_solution_wraps_around() {
    let after_laps = report("p=6&n=24&u0=exp(-40x^2)&a=3&t=2.3");
    assert!(value(&after_laps, "max") < 1e-6);
}
