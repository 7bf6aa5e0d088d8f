//! Other laws than advection, boundaries, limiters and the window.

use downwind_lab::{Action, Format, Level, Part, Session};

use crate::{
    column, export, figure, headline, notice, report, screen, series, set, setting, value,
};

const SONIC: &str = "flux=burgers&u0=0.25%2B0.5sin(pi*x)";
const BURGERS: &str = "flux=burgers&u0=2%2B0.5sin(pi*x)";

fn orders<const N: usize>(link: &str, measures: [&str; N]) -> [f64; N] {
    let meshes = if link.contains("ns=") { "" } else { "&ns=40,80" };
    let mut session = Session::open(&format!("view=convergence&{link}{meshes}"));
    let report = session.finish();
    measures.map(|name| *column(&report, "convergence", &format!("{name}_order")).last().unwrap())
}

#[test]
fn the_table_of_what_to_expect_is_reproduced() {
    let inflow = "boundary=inflow&u0=exp(x)*sin(3x)&at=1";
    for (link, wanted) in [
        (format!("{BURGERS}&at=0.3"), [3.0, 4.0, 4.8, 4.8]),
        (format!("{BURGERS}&at=0.3&riemann=lax-friedrichs"), [2.9, 3.1, 3.0, 4.8]),
        (format!("{SONIC}&at=0.3"), [2.9, 3.7, 4.1, 4.3]),
        (format!("{SONIC}&at=1.5&window=0:0.8&stepper=rk3&cfl=0.02"), [4.1, 4.6, 4.6, 4.5]),
        ("flux=(2%2Bsin(pi*x))*u&at=1".into(), [4.0, 4.9, 4.9, 4.9]),
        ("flux=sin(pi*x)*u&at=0.2".into(), [2.9, 3.6, 3.8, 3.7]),
        (inflow.into(), [3.0, 4.0, 4.8, 4.4]),
        (format!("{inflow}&p=3&stepper=rk4&cfl=0.1"), [3.8, 3.1, 3.0, 3.2]),
        ("limiter=minmod&stepper=rk3&cfl=0.1&at=0.5".into(), [1.9, 2.3, 2.3, 2.3]),
        ("limiter=tvb:20&stepper=rk3&cfl=0.02&at=0.5".into(), [3.0, 4.0, 4.9, 4.8]),
    ] {
        let link = if link.contains("stepper") { link } else { link + "&stepper=exact" };
        let got = orders(&link, ["l2", "radau", "downwind", "moment0"]);
        assert!(
            got.iter().zip(wanted).all(|(got, wanted)| (got - wanted).abs() < 0.2),
            "{link}: {got:?}"
        );
    }
}

#[test]
fn the_slope_the_estimate_and_the_filter_have_their_orders_for_a_law() {
    for link in [
        format!("{BURGERS}&at=0.2"),
        "flux=-u^2/2&solution=2%2Bsin(x-t)&boundary=inflow&ns=20,40".into(),
    ] {
        let got =
            orders(&link, ["h1", "derivative", "estimate", "recovered", "superclose", "siac"]);
        assert!(
            got.iter()
                .zip([2.0, 3.0, 3.0, 4.0, 4.0, 5.0])
                .all(|(got, wanted)| *got > wanted - 0.35),
            "{link}: {got:?}"
        );
    }
}

#[test]
fn a_window_brings_the_order_back_beside_a_jump_of_plain_advection() {
    let link = "u0=x%2Bsin(2x)&at=0.2";
    assert!(orders(link, ["downwind"])[0] < 1.5);
    assert!(orders(&format!("{link}&window=0.2:0.9"), ["downwind"])[0] > 4.7);
    let [whole, part] = ["all", "-1:1"].map(|window| report(&format!("t=0.3&window={window}")));
    assert!(
        ["downwind", "l2", "h1", "siac", "superclose"].iter().all(|name| (value(&whole, name)
            / value(&part, name)
            - 1.0)
            .abs()
            < 1e-8)
    );
}

#[test]
fn thirty_two_digits_give_the_same_errors() {
    for link in [
        format!("{SONIC}&t=1&window=0:0.8"),
        "flux=sin(pi*x)*u&t=0.2".into(),
        "flux=exp(u)&solution=sin(x%2Bt)&boundary=inflow&t=0.1".into(),
    ] {
        let [short, long] = [16, 32]
            .map(|digits| report(&format!("{link}&n=8&stepper=rk4&cfl=0.1&digits={digits}")));
        assert_eq!(value(&long, "digits"), 32.0);
        assert!((value(&short, "downwind") - value(&long, "downwind")).abs() < 1e-13, "{link}");
    }
    let fine = report("flux=u^2/2&u0=2%2B1e-7sin(pi*x)&p=8&n=8&t=0.02&digits=32");
    assert!(value(&fine, "l2") < 1e-17 && value(&fine, "l2") > 1e3 * value(&fine, "rounding"));
}

#[test]
fn the_advice_knows_each_way_to_lose_the_order() {
    for (link, key, words, fix) in [
        (format!("{BURGERS}&riemann=lf"), "riemann", "more dissipation", Some("riemann=godunov")),
        (format!("{BURGERS}&at=1"), "at", "shock", Some("at=auto")),
        ("limiter=minmod".into(), "limiter", "crest", Some("limiter=none")),
        (
            "boundary=inflow&p=3&stepper=rk4&cfl=0.1".into(),
            "stepper",
            "stages",
            Some("stepper=auto"),
        ),
        ("boundary=inflow&at=1".into(), "at", "At this time", Some("at=auto")),
        (SONIC.into(), "flux", "sonic point", None),
        ("flux=(2%2Bsin(pi*x))*u^2".into(), "solution", "no errors", None),
    ] {
        let report = report(&format!("view=convergence&ns=16,32,64&{link}"));
        let found = report
            .notices
            .iter()
            .find(|it| it.key == key)
            .unwrap_or_else(|| panic!("{link}: {:?}", report.notices));
        assert!(found.text.contains(words), "{link}: {}", found.text);
        assert!(
            fix.is_none_or(|fix| found.fix.as_ref().unwrap().contains(fix)),
            "{link}: {:?}",
            found.fix
        );
    }
    assert!((orders("boundary=inflow", ["moment0"])[0] - 5.0).abs() < 0.05);
    let study = report(&format!("view=convergence&{BURGERS}"));
    assert_eq!((&study.notices[..], column(&study, "convergence", "t")[0]), (&[][..], 0.3));
}

#[test]
fn what_has_no_meaning_is_refused_with_its_cause_and_loses_nothing() {
    for (link, key, words) in [
        ("flux=central", "flux", "bias=central"),
        ("flux=Rusanov", "flux", "riemann=rusanov"),
        ("flux=x^2", "flux", "does not depend on u"),
        ("flux=a(x)*u", "flux", "Write out"),
        ("flux=u*y", "flux", "u, x and a"),
        ("flux=log(u)", "flux", "not finite at u ="),
        ("flux=x*u^2&boundary=inflow", "flux", "boundary=periodic"),
        ("solution=1/x", "solution", "At t = 0"),
        ("flux=burgers&proj=corrected", "proj", "not linear"),
        ("boundary=inflow&proj=physical", "proj", "not joined"),
        ("limiter=minmod&stepper=rk4", "stepper", "limiter=none"),
        ("limiter=tvb", "limiter", "tvb:20"),
        ("window=0.01:0.02", "window", "No centre"),
        ("flux=burgers&n=4096&p=10&t=1000", "t", "updates"),
        (&format!("{BURGERS}&boundary=inflow&t=100"), "t", "only until"),
    ] {
        let mut session = Session::open(&format!("{link}&play=0"));
        assert_eq!(session.refused().len(), 1, "{link}");
        let text = notice(&session.finish(), Level::Error, key).unwrap_or_default().to_owned();
        assert!(text.contains(words), "{link}: {text}");
    }
}

#[test]
fn a_run_that_cannot_go_on_says_why() {
    let stop =
        |link: &str, key| notice(&report(link), Level::Warning, key).unwrap_or_default().to_owned();
    assert!(stop("flux=u^1.5&u0=0.001%2B(abs(x)<0.5)&t=1", "flux").contains("not finite"));
    assert!(
        stop("flux=burgers&solution=(1%2B9t)*(2%2Bsin(pi*x))&cfl=0.15&t=3", "cfl")
            .contains("speed has grown")
    );
}

#[test]
fn without_an_exact_solution_there_are_no_errors_and_the_page_asks_for_one() {
    let mut session = Session::open("flux=(2%2Bsin(pi*x))*u^2&u0=2%2Bsin(pi*x)&t=0.01");
    assert_eq!(session.finish().values.get("l2"), Some(&None));
    let note = screen(&mut session)["page"]["card"]["advice"][0].take();
    assert!(
        note["cause"].as_str().unwrap().contains("exact solution") && note["changes"][0].is_null()
    );
    session.update(set("solution", "2+sin(pi*(x-t))"));
    assert!(value(&session.finish(), "l2") < 1e-3);
    let breaking = |time| {
        report(&format!("flux=buckley-leverett&u0=0.5%2B0.4sin(pi*x)&t={time}"))
            .values
            .get("l2")
            .copied()
            .flatten()
    };
    assert!(breaking(0.05).is_some() && breaking(0.5).is_none());
    let modes = report("view=modes&flux=burgers");
    assert_eq!(modes.values.get("mu_min"), Some(&None));
    assert!(notice(&modes, Level::Warning, "view").unwrap().contains("not linear"));
}

#[test]
fn the_radau_points_change_sides_with_the_speed_and_a_ticked_window_leaves_the_shock_out() {
    let mut session = Session::open("flux=sin(pi*x)*u&n=4&t=0.1");
    let ends = series(&figure(&mut session, "error"), "downwind");
    assert_eq!(Vec::from_iter(ends.iter().map(|end| end.0)), [-1.0, -0.5, 0.5, 1.0]);

    let mut session = Session::open(&format!("{SONIC}&n=40&t=1.5"));
    assert!(headline(&mut session).contains("is a shock at"));
    assert!(screen(&mut session)["shock"].as_f64().is_some_and(|place| 0.0 < place && place < 1.0));
    session.update(Action::Include("window".into(), String::new(), true));
    assert!(value(&session.finish(), "max") < 1e-5);
    screen(&mut session);
    session.update(Action::Pick("window-left".into(), 0.01, 0.5));
    assert!(setting(&session.finish(), "window").starts_with("-0.98:"));
}

#[test]
fn a_users_solution_of_a_law_is_checked() {
    let link = format!("{BURGERS}&t=0.2");
    for (mistake, matches) in
        [("stepper=rk4&cfl=0.02", 1.0), ("riemann=lax-friedrichs", 0.0), ("proj=lobatto", 0.0)]
    {
        let mut session = Session::open(&format!("view=check&{link}"));
        session.update(Action::AddFile(
            "file".into(),
            Some(export(&format!("{link}&{mistake}"), Format::Csv, Part::Main)),
        ));
        assert_eq!(value(&session.finish(), "matches"), matches);
        let suspects = session.export(Format::Csv, Part::Table("suspects"), "").unwrap();
        assert_eq!(
            suspects.lines().nth(1).is_some_and(|line| line.starts_with(mistake)),
            matches == 0.0
        );
    }
}

#[test]
fn playing_and_a_link_give_the_same_bits() {
    let mut session = Session::open("flux=u^2/2&solution=2%2Bsin(x-t)&boundary=inflow&n=8");
    crate::play(&mut session, 1.0, 10.0);
    session.update(Action::Pause);
    assert_eq!(session.finish().tables, report(&session.still_link()).tables);
}

#[test]
fn the_exact_solution_is_right_with_a_corner_of_the_flux_on_the_seam() {
    for flux in ["abs(u)", "max(u,0)"] {
        let [on, off] = ["", "-"].map(|sign| {
            value(&report(&format!("flux={flux}&u0={sign}sin(pi*x)&p=0&n=200&t=0.3")), "l1")
        });
        assert!((on / off - 1.0).abs() < 1e-3, "{flux}: {on} and {off}");
    }
}

#[test]
fn an_exact_solution_that_ends_or_does_not_fit_is_named() {
    for (link, key, words) in [
        ("boundary=inflow&u0=sqrt(x%2B2)&t=2&n=6", "t", "no real value"),
        ("boundary=inflow&u0=log(x%2B2)&t=2&n=6", "t", "no real value"),
        ("solution=x*t&t=1", "solution", "boundary=inflow"),
        ("flux=u^3&t=0.5", "t", "neither convex nor concave"),
        ("flux=u^3&view=convergence&ns=8,16&at=1", "at", "no exact solution"),
        ("flux=burgers&boundary=inflow&u0=1-tanh(5(x%2B2))&t=2", "cfl", "speed has grown"),
        (
            "flux=burgers&boundary=inflow&u0=1.5-0.5sign(x%2B1.5)&view=convergence&ns=8,16&at=1",
            "window",
            "shock",
        ),
    ] {
        let report = report(link);
        let text = notice(&report, Level::Warning, key).unwrap_or_default();
        assert!(text.contains(words), "{link}: {:?}", report.notices);
    }
}
