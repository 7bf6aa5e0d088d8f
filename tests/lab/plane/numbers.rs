//! The measures, tables and orders of a run in the plane.

use downwind_lab::{Format, Level, Part, Report};

use super::HILLS;
use crate::{column, export, notice, report, value};

const MEASURES: [&str; 7] = ["downwind", "trace", "radau", "l2", "l1", "max", "moment0"];

#[track_caller]
fn assert_same(first: &Report, second: &Report, name: &str, factor: f64) {
    let (got, want) = (value(first, name), factor * value(second, name));
    // These two come from the error's interpolant, and the others from the error itself.
    let share = if ["l1", "max"].contains(&name) { 1e-6 } else { 1e-10 };
    let allowed = share * want + 4.0 * value(first, "rounding");
    assert!((got - want).abs() <= allowed, "{}: {name} {got}, not {want}", first.link);
}

#[test]
fn data_in_x_alone_gives_the_numbers_of_a_line() {
    for link in [
        "t=0.7",
        "p=0&t=1",
        "p=3&a=-2&n=7&u0=exp(sin(pi*x))&t=0.3&proj=lobatto",
        "p=4&n=2&mesh=1:2&t=0.3",
        "p=1&n=1&mesh=1:2&t=0.3&bias=1.5&a=-1",
        "u0=abs(x)<0.5&t=3h",
        "u0=abs(x)<0.43&t=0.31&proj=right-radau&mesh=random&n=9",
        "u0=x&t=2h&proj=left-radau&a=-1",
        "u0=x^2&t=0.33&bias=0.7&n=9",
        "proj=physical&u0=exp(sin(pi*x))&n=6&t=0.2",
        "proj=corrected&p=3&n=8&mesh=random&a=-1&t=0.2",
        "proj=corrected&p=5&n=8&t=0.2&digits=32",
        "proj=corrected&p=2&n=3&t=0.1&u0=exp(sin(pi*x))",
        "proj=corrected&p=3&n=4&t=0.1&u0=1/(2%2Bsin(pi*x))&digits=32",
        "p=6&n=12&t=1e5&digits=32",
        "p=7&n=5&mesh=random&t=0.1&bias=1.5&stepper=exact",
        "u0=exp(-40x^2)&n=4&t=1&norm=rms&quadrature=3",
        "bias=0.5&p=3&t=1&norm=max",
    ] {
        let line = report(link);
        for space in ["q", "p"]
            .into_iter()
            .filter(|&it| it == "q" || !link.contains("1e5") && !link.contains("physical"))
        {
            let plane = report(&format!("dim=2&b=0&space={space}&{link}"));
            for name in MEASURES {
                assert_same(&plane, &line, name, if name == "moment0" { 2.0 } else { 1.0 });
            }
        }
    }
}

#[test]
fn swapping_x_and_y_or_mirroring_them_changes_no_measure() {
    for rest in [
        "n=5",
        "n=6&space=p&p=3&bias=0.8",
        "n=4&proj=physical",
        "n=7&proj=corrected",
        "n=5&mesh=1:2:1:2:1&p=6",
    ] {
        let of = |a, b, x, y| {
            report(&format!("dim=2&t=0.3&a={a}&b={b}&u0=exp(sin(pi*{x})*cos(pi*{y}%2B1))&{rest}"))
        };
        let first = of(0.3, -1.0, "x", "y");
        for other in [of(-1.0, 0.3, "y", "x"), of(-0.3, 1.0, "(-x)", "(-y)")] {
            MEASURES.into_iter().for_each(|name| assert_same(&first, &other, name, 1.0));
        }
    }
}

#[test]
fn a_jump_through_the_modes_ends_where_the_kernel_steps_to() {
    // This mesh is uniform, but the lab does not know that, and steps.
    for rest in [
        "p=1&n=7&b=-0.6",
        "p=3&n=6&a=-1&bias=0.6&stepper=rk3",
        "p=4&n=3&a=0&digits=32",
        "p=7&n=4&stepper=exact",
    ] {
        let link = format!("dim=2&u0=exp(sin(pi*x)*cos(pi*y))&t=0.37&{rest}");
        let (jumped, stepped) = (report(&link), report(&format!("{link}&mesh=map:x")));
        assert_eq!(
            (value(&jumped, "nonphysical") > 0.0, stepped.values.get("nonphysical")),
            (true, Some(&None))
        );
        for name in ["c0_0", "c1_0", "c0_1", "c1_1"] {
            let [got, want] = [&jumped, &stepped].map(|it| column(it, "cells", name));
            assert!(
                got.iter().zip(want).all(|(got, want)| (got - want).abs() < 1e-13),
                "{rest}: {name}"
            );
        }
    }
}

#[test]
fn the_norms_of_a_known_error_are_right() {
    // At p = 0 on one cell U is the mean, 0, so the error is the data.
    let hills = report(&format!("{HILLS}&p=0&n=1&t=0.3"));
    let pi = std::f64::consts::PI;
    assert!((value(&hills, "l2") - 0.5).abs() < 1e-12 && (value(&hills, "max") - 1.0).abs() < 1e-7);
    let slanted = report("dim=2&u0=sin(pi*(x%2By))&p=0&n=1&t=0.3");
    assert!((value(&slanted, "l1") * pi / 2.0 - 1.0).abs() < 3e-4);
}

#[test]
fn a_block_is_integrated_exactly_however_it_is_written() {
    for rest in ["<0.25", "<0.3&t=0.1", "<0.04&proj=right-radau"] {
        let (size, _) = rest.split_once('&').unwrap_or((rest, ""));
        let [product, other] = [
            format!("(abs(x){size})*(abs(y){size}){}", &rest[size.len()..]),
            format!("max(abs(x),abs(y)){rest}"),
        ]
        .map(|data| report(&format!("dim=2&n=8&play=0&u0={data}")));
        assert!(notice(&other, Level::Warning, "u0").unwrap().contains("jumps by 1"), "{rest}");
        MEASURES.into_iter().for_each(|name| assert_same(&other, &product, name, 1.0));
    }
}

#[test]
fn the_table_of_cells_has_the_degree_in_x_first() {
    let ramp = report("dim=2&u0=x*y^2&n=1&t=0");
    let at = |name| column(&ramp, "cells", name)[0];
    assert!((at("c1_2") - 2.0 / 3.0).abs() < 1e-14 && at("c2_1").abs() < 1e-14);
    assert_eq!(column(&report("dim=2&u0=x*y^2&n=1&t=0&space=p"), "cells", "c1_2"), [0.0]);
    let csv = export("dim=2&n=2&p=1&t=0", Format::Csv, Part::Main);
    assert!(csv.starts_with(
        "i,j,left,right,bottom,top,c0_0,c0_1,c1_0,c1_1,link\r\n0,0,-1.0,0.0,-1.0,0.0,"
    ));
    assert!(csv.contains("\r\n1,0,0.0,1.0,-1.0,0.0,"));
}

#[test]
fn the_corner_has_order_2p_plus_1_in_q_and_loses_it_in_p() {
    for p in 1..=5 {
        let study =
            |space| report(&format!("view=convergence&{HILLS}&p={p}&ns=12,24&space={space}"));
        let [q, total] = ["q", "p"].map(study);
        let order = |study: &Report, name| column(study, "convergence", name)[1];
        assert!((order(&q, "downwind_order") - f64::from(2 * p + 1)).abs() < 0.15, "p = {p}");
        assert_eq!(q.notices, []);
        assert!((order(&total, "downwind_order") - f64::from(p + 1)).abs() < 0.3, "p = {p}");
        assert!(order(&total, "moment0_order") > f64::from(p) + 1.7, "p = {p}");
        assert_eq!(total.notices[0].fix.as_deref(), Some("space=q"));
    }
    let calm = report(&format!("view=convergence&{HILLS}&b=0&ns=8,16"));
    assert_eq!((&*calm.notices[0].key, &calm.notices[0].fix), ("b", &None));
}
