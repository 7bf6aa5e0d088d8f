//! The examples are what their names say, whatever the problem is.

use downwind_lab::Session;

use super::{check, first_suspect};
use crate::{set, setting, value};

#[test]
fn each_example_gets_its_own_bug_also_where_the_view_opens() {
    for (example, change) in [
        ("right", None),
        ("bug-1", Some("bias=0.9")),
        ("bug-2", Some("quadrature=2")),
        ("bug-3", Some("seam=average")),
    ] {
        let report = check(&format!("example={example}"), &[]);
        assert_eq!((first_suspect(&report).as_deref(), setting(&report, "t")), (change, "0.5"));
    }
}

#[test]
fn closing_an_example_gives_the_user_their_time_back() {
    let mut session = Session::open("view=check");
    session.update(set("example", "right"));
    assert!(session.link().contains("&t=0.5"), "{}", session.link());
    session.update(set("example", "none"));
    assert_eq!(session.link(), "v=1&view=check");
}

#[test]
fn the_right_example_is_right_for_every_kind_of_problem() {
    #[rustfmt::skip]
    let links = [
        "flux=burgers&t=0.5", "flux=burgers&t=0.68&p=1", "flux=burgers&t=0.5&limiter=minmod", "u0=x&p=0", "u0=0",
        "flux=(2%2Bsin(pi*x))*u&p=1", "solution=t*sin(pi*x)&p=1", "boundary=inflow&u0=x&p=1",
        "mesh=random&stepper=exact&p=8&t=0.01", "basis=gauss&reversed=cells", "window=0.01:0.05", "a=-1000&domain=0:1e-3&u0=sin(2e3pi x)",
    ];
    for link in links {
        let report = check(&format!("{link}&example=right"), &[]);
        assert_eq!(
            value(&report, "matches"),
            1.0,
            "{link}: {:?} {:?}",
            report.verdict,
            report.notices
        );
    }
}

#[test]
fn an_example_whose_usual_bug_cannot_show_has_another_that_is_found_and_can_be_followed() {
    for (link, change) in [
        ("proj=corrected&example=bug-1", "basis=moments"),
        ("p=0&example=bug-2", "basis=orthonormal"),
        ("p=1&example=bug-2", "proj=gauss"),
        ("proj=lobatto&example=bug-2", "basis=orthonormal"),
        ("flux=burgers&p=1&t=0.1&example=bug-3", "reversed=cells"),
        ("u0=1&example=bug-3", "basis="),
    ] {
        let report = check(link, &[]);
        let found =
            first_suspect(&report).unwrap_or_else(|| panic!("{link}: {:?}", report.verdict));
        assert!(found.starts_with(change), "{link}: {found}");
        assert_eq!(value(&check(&format!("{link}&{found}"), &[]), "matches"), 1.0, "{link}");
    }
}
