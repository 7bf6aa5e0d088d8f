//! The lab knows ahead which work is long, and does none that an export does not need.

use downwind_lab::{Format, Part, Session};

use crate::screen;

#[test]
fn long_work_is_known_before_it_starts() {
    let seconds = |link| Session::open(link).seconds_left(1, false);
    assert!((300.0..1200.0).contains(&seconds("mesh=1:2&n=512&p=3&t=340&digits=32")));
    assert!((10.0..90.0).contains(&seconds("view=convergence&mesh=random&p=6")));
    for quick in ["t=1e9", "view=convergence&p=8", "view=paper", "mesh=random&t=1"] {
        assert!(seconds(quick) < 1.0, "{quick}");
    }
}

#[test]
fn the_estimate_falls_to_nothing_as_the_work_is_done() {
    for link in ["mesh=1:2&n=128&t=20", "view=convergence&mesh=1:2&p=1&ns=64,128&at=8"] {
        let mut session = Session::open(link);
        let mut left = vec![session.seconds_left(1, true)];
        while session.work() {
            left.push(session.seconds_left(1, true));
        }
        assert!(left.is_sorted_by(|a, b| a >= b) && left[left.len() - 1] == 0.0, "{link}");
        assert!(left[left.len() / 2] < 0.9 * left[0], "{link}");
    }
}

#[test]
fn a_figure_does_not_wait_for_a_slow_timeline_and_is_the_same_without_it() {
    let mut session = Session::open("p=6&n=512&t=1");
    let early = session.export(Format::Svg, Part::Figure("overlay"), "").unwrap();
    assert!(session.progress().is_some_and(|share| share < 0.5));
    assert!(!session.is_figure_ready(Some("history")));
    screen(&mut session);
    assert_eq!(session.export(Format::Svg, Part::Figure("overlay"), "").unwrap(), early);
}
