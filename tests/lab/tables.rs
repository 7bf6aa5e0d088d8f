//! The settings by which a study gives other people's tables.

use downwind_lab::{Entry, Format, Level, Part, Session};

use crate::studies::{finest, study};
use crate::{column, export, figure, headline, notice, report, series, value};

fn widths(link: &str) -> Vec<f64> {
    let report = report(&format!("{link}&t=0"));
    let [left, right] = ["left", "right"].map(|end| column(&report, "cells", end));
    left.iter().zip(right).map(|(left, right)| right - left).collect()
}

#[test]
fn the_meshes_have_the_widths_that_they_are_defined_by() {
    assert_eq!(widths("mesh=blocks:1:2:4&n=5&domain=0:10"), [1.0, 1.0, 2.0, 2.0, 4.0]);
    assert_eq!(widths("mesh=map:x^2&n=4&domain=0:16"), [1.0, 3.0, 5.0, 7.0]);
    let [usual, wild] = ["", "&jitter=0.4"].map(|jitter| widths(&format!("mesh=random{jitter}")));
    assert!(
        usual
            .iter()
            .zip(wild)
            .all(|(usual, wild)| (2.0 * (usual - 0.125) - (wild - 0.125)).abs() < 1e-15)
    );
}

#[test]
fn sampled_norms_are_those_of_the_gauss_points_and_tend_to_the_true_ones() {
    // On one cell the constant 0 misses x by 1/√3 at both Gauss points.
    let sampled = report("p=0&n=1&u0=x&t=0&sample=2");
    for name in ["l1", "l2", "max"] {
        assert!((value(&sampled, name) - 3_f64.sqrt().recip()).abs() < 1e-15, "{name}");
    }
    let [exact, fine] = ["auto", "40"].map(|points| report(&format!("t=0.5&sample={points}")));
    for name in ["l2", "siac"] {
        assert!((value(&fine, name) / value(&exact, name) - 1.0).abs() < 1e-6, "{name}");
    }
    assert_eq!(value(&report("t=0.5&sample=1"), "effectivity"), value(&exact, "effectivity"));
    let warning = study("at=0&sample=3");
    assert!(notice(&warning, Level::Warning, "sample").unwrap().contains("true order is 3.00"));
    assert_eq!(study("sample=3").notices, []);
}

#[test]
fn the_curve_in_time_is_gathered_as_the_table_is() {
    let mut session = Session::open("norm=max&sample=2&show=radau,l2&t=0&tmax=h");
    let (history, last) = (figure(&mut session, "history"), report("norm=max&sample=2&t=h"));
    for (curve, name) in [("downwind", "downwind"), ("Radau", "radau"), ("$L^2$", "l2")] {
        let end = series(&history, curve).into_iter().find(|point| point.0 == 1.0).unwrap();
        assert!((end.1 / value(&last, name) - 1.0).abs() < 1e-9, "{name}");
    }
}

#[test]
fn a_cfl_in_h_lets_a_low_stepper_keep_the_order() {
    let report = study("stepper=rk3&cfl=0.1h^(2/3)");
    assert!((finest(&report, "downwind").unwrap() - 5.0).abs() < 0.05 && report.notices.is_empty());
}

#[test]
fn any_one_setting_is_compared_and_named_in_the_table() {
    for (compare, key, texts, orders) in [
        ("Bias=0.75; 3/2", "bias", ["1", "0.75", "1.5"], [5.0, 3.0, 3.0]),
        ("rk2,rk3&cfl=0.1", "stepper", ["auto", "rk2", "rk3"], [5.0, 2.0, 3.0]),
        (
            "u0:max(0,x)^0,sin(2pi x)",
            "u0",
            ["sin(pi*x)", "max(0,x)^0", "sin(2pi x)"],
            [5.0, f64::NAN, 5.0],
        ),
        ("at:0,4", "at", ["auto", "0", "4"], [5.0, 3.0, 5.0]),
    ] {
        let report = study(&format!("ns=64,128&compare={compare}"));
        let table = report.tables.get("comparison").unwrap();
        assert_eq!(table.columns[2], key);
        let measured = column(&report, "comparison", "downwind_order");
        for (i, (text, order)) in texts.into_iter().zip(orders).enumerate() {
            assert_eq!(table.rows[2 * i][2], Entry::Text(text.into()));
            assert_eq!(measured[2 * i + 1].round().to_string(), order.to_string(), "{compare}");
        }
        assert_eq!(crate::report(&report.link).tables, report.tables);
    }
    let latex = export(
        "view=convergence&ns=8,16&compare=u0:$sin(pi x)^2$",
        Format::Latex,
        Part::Table("comparison"),
    );
    assert!(latex.contains("\\$sin"), "{latex}");
}

#[test]
fn a_study_refines_the_time_step_on_a_fixed_mesh() {
    let link = "view=convergence&refine=dt&p=3&n=32&stepper=rk3&cfl=0.12";
    let report = report(link);
    assert_eq!(
        column(&report, "convergence", "dt"),
        [1.0, 2.0, 4.0, 8.0, 16.0].map(|by| 0.0075 / by)
    );
    assert!((finest(&report, "downwind").unwrap() - 3.0).abs() < 0.2 && report.notices.is_empty());
    assert!(headline(&mut Session::open(link)).contains("order 3.00"));
    assert!(
        headline(&mut Session::open("view=convergence&refine=dt&stepper=rk4"))
            .contains("levels off")
    );
}

#[test]
fn a_comparison_that_shows_nothing_or_is_unstable_says_so() {
    for (link, cause) in [
        ("view=convergence&ns=8,16&compare=jitter:0.1", "mesh=random"),
        ("view=dispersion&compare=lobatto", "left out"),
        ("view=dispersion&p=3&stepper=rk3&cfl=0.1&compare=bias:1.5", "unstable"),
    ] {
        assert!(
            notice(&report(link), Level::Warning, "compare").unwrap().contains(cause),
            "{link}"
        );
    }
}
