//! A formula with a removable 0/0 gives the numbers of the same function written without one.

use downwind_lab::Level;

use crate::truth::assert_same_errors;
use crate::{notice, report, value};

const TWINS: [(&str, &str); 8] = [
    ("(1-cos(2*x))/x^2", "2*(sin(x)/x)^2"),
    ("(1-cos(3*pi*x))/(1-cos(pi*x))", "(1+2*cos(pi*x))^2"),
    ("sin(5*pi*x)/sin(pi*x)", "1+2*cos(2*pi*x)+2*cos(4*pi*x)"),
    ("(x^3-0.027)/(x-0.3)", "x^2+0.3*x+0.09"),
    ("(1-cos(pi*x))^2*sin(pi*x/2)^(-4)*cos(pi*x)", "4*cos(pi*x)"),
    ("1/sin(x)-1/tan(x)", "tan(x/2)"),
    ("(exp(2*x)-2*exp(x)+1)/(exp(x)-1)", "expm1(x)"),
    ("(sqrt(4+x)-2)/x", "1/(sqrt(4+x)+2)"),
];

#[test]
fn the_initial_condition_has_its_limit_at_a_node_and_inside_a_cell() {
    for (formula, twin) in TWINS {
        for rest in
            ["t=0&n=20&digits=16", "t=0.25&n=5&proj=lobatto&digits=16", "t=0.5&n=4&digits=32"]
        {
            let [link, other] =
                [formula, twin].map(|it| format!("u0={}&{rest}", it.replace('+', "%2B")));
            assert_same_errors(&link, &other);
            let [rounding, of_twin] = [&link, &other].map(|it| value(&report(it), "rounding"));
            let allowed = if rest.ends_with("32") { 1e-20 } else { 30.0 * of_twin };
            assert!(rounding < allowed, "{link}: the rounding is {rounding:e}");
        }
    }
}

#[test]
fn its_derivatives_have_their_limits_too() {
    let (formula, twin) = TWINS[1];
    for (rest, name) in
        [("t=0.25", "h1"), ("t=0.25", "derivative"), ("proj=corrected&p=4&t=0", "moment0")]
    {
        let [got, wanted] =
            [formula, twin].map(|it| value(&report(&format!("u0={it}&{rest}")), name));
        assert!((got / wanted - 1.0).abs() < 1e-7, "{rest}: {name} {got:e}, not {wanted:e}");
    }
}

#[test]
fn so_has_every_other_formula() {
    for (link, twin) in [
        (
            "boundary=inflow&u0=(1-cos(2*(x+1.5)))/(1-cos(x+1.5))&t=1",
            "boundary=inflow&u0=2+2*cos(x+1.5)&t=1",
        ),
        (
            "solution=(1-cos(2*pi*(x-2*t)))/(1-cos(pi*(x-2*t)))&n=4&t=0.05",
            "solution=2+2*cos(pi*(x-2*t))&n=4&t=0.05",
        ),
        (
            "u0=(1-cos(2*x))/x^2&domain=29:30&boundary=inflow&t=29.5&n=4",
            "u0=2*(sin(x)/x)^2&domain=29:30&boundary=inflow&t=29.5&n=4",
        ),
        (
            "solution=sin(pi*x)*sin(2*t-40)/sin(t-20)&t=20&n=4",
            "solution=sin(pi*x)*2*cos(t-20)&t=20&n=4",
        ),
        ("mesh=map:(exp(2*x)-1)/(exp(x)-1)&t=0", "mesh=map:exp(x)+1&t=0"),
        ("flux=(exp(2*u)-1)/(exp(u)-1)&n=4&t=0.02", "flux=exp(u)&n=4&t=0.02"),
        ("flux=u*sin(2*pi*x)/sin(pi*x)&n=4&t=0.1", "flux=u*2*cos(pi*x)&n=4&t=0.1"),
        (
            "dim=2&u0=(1-cos(2*pi*(x-y)))/(1-cos(pi*(x-y)))&n=4&t=0&digits=16",
            "dim=2&u0=2+2*cos(pi*(x-y))&n=4&t=0&digits=16",
        ),
    ] {
        assert_same_errors(link, twin);
    }
}

#[test]
fn a_zero_far_ahead_or_along_an_axis_is_found() {
    let late = report("solution=sin(pi*x)*sin(t-20)/(t-20)&t=20&n=4");
    assert!(late.notices.is_empty() && (0.01..0.02).contains(&value(&late, "l2")), "{late:?}");
    for formula in ["(1-cos(2*x))/x^2", "(1-cos(2*y))/y^2", "(1-cos(2*x))*sin(y)/(x^2*sin(y))"] {
        let [got, twin] = [&format!("dim=2&u0={formula}"), "u0=2*(sin(x)/x)^2"]
            .map(|it| value(&report(&format!("{it}&t=0&n=4")), "l2"));
        assert!((got / twin - 1.0).abs() < 1e-9, "{formula}");
    }
}

#[test]
fn a_pole_or_a_jump_is_not_smoothed_away() {
    for formula in
        ["(1-cos(2*x))/x^3", "sin(x)/x^2", "(1.000001-cos(x))/x^2", "1/sin(pi*x)", "1/x-1/x^2"]
    {
        let report = report(&format!("u0={formula}&t=0"));
        assert!(notice(&report, Level::Error, "u0").unwrap().contains("unbounded"), "{formula}");
    }
    assert_same_errors("u0=(1-cos(2*x))/(x*abs(x))&t=0", "u0=2*sign(x)*(sin(x)/x)^2&t=0");
}
