//! Data that is rough along a curve, against closed forms. Every printed digit has to stand.

use std::f64::consts::PI;

use downwind_lab::Level;

use crate::truth::assert_printed;
use crate::{notice, report, value};

/// Shapes of height 1, each with its area.
const SHAPES: [(&str, f64); 7] = [
    ("x^2+y^2<0.25", PI / 4.0),
    ("hypot(x-0.313,y+0.271)<0.002", PI * 4e-6),
    ("0.3<hypot(x,y-0.1)<0.301", PI * 0.000_601),
    ("abs(x-0.1)+abs(y)<0.7", 0.98),
    ("y<0.3*sin(3*pi*x)+0.1", 2.2),
    ("(x>0)*(y>0)*(y<x^2)", 1.0 / 3.0),
    ("abs(x+0.2*y)<1e-4", 4e-4),
];

#[test]
fn a_shape_has_its_area_and_the_norms_of_that() {
    for (shape, area) in SHAPES {
        // On one cell of degree 0, U is the share of the square that the shape covers, at any time.
        let (report, share) = (report(&format!("dim=2&u0={shape}&p=0&n=1&t=0.3")), area / 4.0);
        let spread = share * (1.0 - share);
        let max = share.max(1.0 - share);
        for (name, truth) in
            [("mass", share), ("l2", spread.sqrt()), ("l1", 2.0 * spread), ("max", max)]
        {
            assert_printed(&report, name, truth, 7);
            assert!((value(&report, name) / truth - 1.0).abs() < 1e-5, "{shape}: {name}");
        }
        assert!(notice(&report, Level::Warning, "u0").is_some(), "{shape}");
    }
}

#[test]
fn a_narrow_bump_or_a_cone_has_its_volume_on_any_mesh() {
    for (data, volume) in [
        ("exp(-1e6*((x-0.123)^2+(y+0.456)^2))", PI * 1e-6),
        ("max(0,1-hypot(x-0.2,y)/0.05)", PI * 0.0025 / 3.0),
        ("sqrt(max(0,0.25-x^2-y^2))", PI / 12.0),
        ("sin(pi*x)*sin(pi*y)+(hypot(x-0.77,y-0.4)<0.003)", PI * 9e-6),
    ] {
        for rest in ["p=2&n=5", "p=1&n=4&mesh=1:3&space=p"] {
            let report = report(&format!("dim=2&u0={data}&{rest}&t=0"));
            assert_printed(&report, "mass", volume / 4.0, 7);
            assert!((value(&report, "mass") / (volume / 4.0) - 1.0).abs() < 1e-5, "{data}&{rest}");
        }
    }
}

#[test]
fn a_slanted_jump_has_the_error_of_its_projection() {
    // Each of the n cells on the diagonal has U = (1 − ξ − η)/2, and the mean 1/12 of ε².
    for n in [3, 8] {
        let report = report(&format!("dim=2&u0=x+y<0&p=1&n={n}&t=0"));
        assert_printed(&report, "l2", (12.0 * f64::from(n)).sqrt().recip(), 7);
        assert!(value(&report, "rounding") < 1e-9);
    }
}

mod slow {
    use super::*;

    #[test]
    fn detail_that_cannot_be_resolved_costs_digits_and_no_wrong_one_is_printed() {
        let report = report("dim=2&u0=sin(20*pi*(x+y))>0&p=0&n=1&t=0");
        assert!(value(&report, "rounding") > 1e-6);
        assert_printed(&report, "l2", 0.5, 7);
    }
}
