//! All the curves of one figure share one time, at which they show their orders.

use std::collections::BTreeSet;

use downwind_lab::{Action, Format, Level, Part, Session};

use crate::studies::study;
use crate::{column, export, figure, notice, screen, series, set};

/// The times of the runs that a study asks for, before any is done.
fn times(session: &Session) -> BTreeSet<String> {
    let time =
        |job: &String| job.split('&').find_map(|pair| pair.strip_prefix("t=")).map(String::from);
    session.jobs().iter().map(|job| time(job).unwrap()).collect()
}

#[test]
fn every_kind_of_comparison_has_one_time_and_is_quick() {
    #[rustfmt::skip]
    let links = [
        "p=4&compare=corrected", "p=4&proj=corrected&compare=l2", "compare=0,1,4,8", "p=3&compare=central",
        "bias=0.5&compare=1,3", "compare=a:0.01,-7", "compare=domain:-3:3", "compare=u0:sin(5pi x)",
        "p=4&compare=mesh:random", "p=4&mesh=1:2&compare=corrected", "p=1&mesh=random&compare=4",
        "p=4&compare=flux:burgers", "p=4&compare=limiter:minmod", "p=4&compare=boundary:inflow",
        "flux=burgers&compare=u0:3sin(pi x)", "dim=2&p=3&ns=4,8&compare=space:p", "dim=2&ns=16,32,64&compare=space:p",
        "dim=2&ns=4,8&compare=1,4", "refine=dt&p=4&compare=corrected", "refine=dt&p=3&compare=mesh:1:2",
    ];
    for link in links {
        let session = Session::open(&format!("view=convergence&{link}"));
        assert_eq!(times(&session).len(), 1, "{link}");
        assert!(
            session.seconds_left(1, false) < 10.0,
            "{link}: {}",
            session.seconds_left(1, false)
        );
    }
}

#[test]
fn the_corrected_start_is_no_better_than_the_l2_projection_once_the_transient_is_over() {
    let report = study("p=4&ns=8,16,32&compare=corrected");
    let errors = column(&report, "comparison", "downwind");
    assert!((errors[2] / errors[5] - 1.0).abs() < 0.01, "{errors:?}");
    assert_eq!(report.notices, []);
}

#[test]
fn each_series_shows_its_order_at_the_shared_time() {
    for (link, measure, orders) in [
        ("p=1&compare=4", "downwind", [3.0, 9.0]),
        ("p=5&compare=1", "downwind", [11.0, 3.0]),
        ("p=3&compare=0", "downwind", [7.0, 1.0]),
        ("p=3&compare=central&measures=l2", "l2", [4.0, 3.0]),
        ("u0=2%2Bsin(pi*x)/2&compare=flux:burgers&measures=l2", "l2", [3.0, 3.0]),
    ] {
        let report = study(&format!("{link}&ns=16,64,128"));
        let measured = column(&report, "comparison", &format!("{measure}_order"));
        for (measured, order) in [measured[2], measured[5]].into_iter().zip(orders) {
            assert!((measured - order).abs() < 0.3, "{link}: {measured}");
        }
    }
}

#[test]
fn a_series_that_no_shared_time_suits_is_told_so() {
    let report = study("p=6&ns=8,16&compare=0");
    assert!(
        notice(&report, Level::Warning, "at").unwrap().contains("no time suits"),
        "{:?}",
        report.notices
    );
}

#[test]
fn a_pinned_study_shares_the_time_unless_it_is_there_to_compare_times() {
    let alone =
        |link: &str| column(&study(&format!("ns=8,16&{link}")), "convergence", "downwind")[1];
    let pinned = |session: &mut Session| {
        series(&figure(session, "errors"), "pin 1").into_iter().find(|it| it.0 == 16.0).unwrap().1
    };
    let late = column(&study("p=4&ns=8,16"), "convergence", "t")[0];
    for (first, second) in [("corrected", "l2"), ("l2", "corrected")] {
        let link = format!("view=convergence&p=4&ns=8,16&measures=downwind&proj={first}");
        let mut session = Session::open(&link);
        session.update(Action::Pin);
        session.update(set("proj", second));
        assert_eq!(column(&session.finish(), "convergence", "t")[0], late);
        assert_eq!(pinned(&mut session), alone(&format!("p=4&proj={first}&at={late}")));
        assert_eq!(screen(&mut session)["pins"][0]["label"], format!("proj = {first}"));

        session.update(set("at", "50"));
        assert_eq!(pinned(&mut session), alone(&format!("p=4&proj={first}&at=50")));
        session.update(set("proj", first));
        assert_eq!(pinned(&mut session), alone(&format!("p=4&proj={first}")));
    }
}

#[test]
fn the_stamp_of_a_comparison_has_only_what_its_curves_share() {
    for (link, stamp) in [
        ("view=dispersion&compare=1,4", ": cfl = 0.15/(2p+1)."),
        ("view=dispersion&bias=0.75&compare=rk3", r": $p$ = 2, $\beta $ = 0.75, CFL 0.03."),
        ("view=dispersion&compare=cfl:0.1", ": $p$ = 2, RK6."),
        ("view=convergence&ns=8,16&p=1&at=3&compare=2", ": $t$ = 3."),
    ] {
        let id = if link.contains("dispersion") { "dispersion" } else { "errors" };
        let latex = export(link, Format::Latex, Part::Figure(id));
        assert!(latex.contains(stamp), "{link}: {}", &latex[latex.len() - 400..]);
    }
}
