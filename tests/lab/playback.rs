//! Playing, stepping and scrubbing are three ways to the same frames.

use downwind_lab::{Action, Session};

use crate::{play, report, screen, set, setting, value};

fn time(session: &mut Session) -> f64 {
    value(&session.finish(), "t")
}

#[test]
fn a_link_plays_unless_it_has_a_time() {
    for (link, playing) in
        [("", "1"), ("t=0", "0"), ("t=h", "0"), ("t=h&play=1", "1"), ("play=0", "0")]
    {
        let first = report(link);
        assert_eq!(setting(&first, "play"), playing, "{link}");
        assert_eq!(report(&first.link), first, "{link}");
    }
}

#[test]
fn the_refresh_rate_does_not_set_the_speed() {
    let after_two_seconds = |rate| {
        let mut session = Session::open("");
        play(&mut session, 2.0, rate);
        time(&mut session)
    };
    assert!(after_two_seconds(30.0) > 0.0);
    assert_eq!(after_two_seconds(30.0), after_two_seconds(144.0));
}

#[test]
fn a_tab_that_comes_back_does_not_jump() {
    let mut session = Session::open("");
    screen(&mut session);
    session.update(Action::Tick(3600.0));
    assert!(time(&mut session) < 0.01);
}

#[test]
fn a_step_is_one_time_step() {
    let mut session = Session::open("t=0.01");
    let dt = value(&session.finish(), "dt");
    for (count, steps) in [(1, 3.0), (1, 4.0), (-1, 3.0), (1000, 1003.0), (-5000, 0.0)] {
        session.update(Action::Step(count));
        assert!((time(&mut session) - steps * dt).abs() < 1e-7 * dt, "{steps}");
    }
}

#[test]
fn the_way_to_a_time_does_not_change_its_numbers() {
    let mut session = Session::open("mesh=random&tmax=40&speed=travel");
    play(&mut session, 3.0, 60.0);
    for fraction in [0.9, 0.3, 0.31, 1.0, 0.0, 0.123] {
        session.update(Action::Scrub(fraction));
        let got = session.finish();
        assert_eq!(
            got,
            report(&format!("mesh=random&tmax=40&speed=travel&t={}", setting(&got, "t")))
        );
        assert!((value(&got, "t") - 40.0 * fraction).abs() < 1e-9);
    }
}

#[test]
fn changing_a_setting_keeps_the_time_as_the_cells_slider_says() {
    let mut session = Session::open("");
    play(&mut session, 5.0, 60.0);
    let before = time(&mut session);
    for (key, text) in [("n", "64"), ("p", "3"), ("proj", "gauss"), ("u0", "cos(pi x)")] {
        session.update(set(key, text));
        assert_eq!(time(&mut session), before);
    }
    assert_eq!(screen(&mut session)["fields"]["n"]["reading"], "t stays fixed");
    // A time that was typed in h stays in h.
    session.update(set("t", "4h"));
    assert_eq!(screen(&mut session)["fields"]["n"]["reading"], "t/h stays fixed");
    session.update(set("n", "8"));
    assert_eq!(time(&mut session), 1.0);
}

#[test]
fn playing_stops_at_tmax_and_starts_over_from_there() {
    let mut session = Session::open("tmax=0.1h");
    play(&mut session, 2.0, 60.0);
    let end = session.finish();
    assert_eq!((value(&end, "t"), setting(&end, "play")), (0.0125, "0"));
    session.update(set("play", "1"));
    assert_eq!(session.link(), "v=1&tmax=0.1h");
}

#[test]
fn an_automatic_timeline_grows_and_reset_leaves_nothing_stale() {
    let mut session = Session::open("speed=travel");
    let first = screen(&mut session);
    play(&mut session, 4.0, 30.0);
    assert_ne!(screen(&mut session)["end"], first["end"]);
    session.update(Action::Reset);
    assert_eq!(screen(&mut session), first);
}

#[test]
fn the_link_keeps_a_timeline_that_one_has_scrubbed_back_along() {
    let mut session = Session::open("t=80h");
    session.update(Action::Scrub(0.02));
    assert_eq!(screen(&mut session)["end"], "80 $h$");
    assert_eq!(screen(&mut Session::open(&session.link()))["end"], "80 $h$");
    session.update(Action::Scrub(0.9));
    assert_eq!(session.link(), "v=1&t=9");
}

#[test]
fn a_step_does_not_pass_tmax() {
    let mut session = Session::open("tmax=h&t=h");
    session.update(Action::Step(3));
    assert_eq!(time(&mut session), 0.125);
}

#[test]
fn the_transient_of_a_high_degree_plays_through_in_under_a_minute() {
    let mut session = Session::open("p=6&n=16");
    play(&mut session, 60.0, 10.0);
    let end = session.finish();
    assert!(setting(&end, "play") == "0" && value(&end, "t") > 1e4);
    assert!(value(&end, "nonphysical") < 1e-3 * value(&report("p=6&n=16"), "nonphysical"));
}

#[test]
fn playing_stops_at_a_blow_up() {
    let mut session = Session::open("cfl=0.6&speed=travel");
    play(&mut session, 10.0, 30.0);
    let screen = screen(&mut session);
    assert_eq!(screen["playing"], false);
    assert!(screen["page"]["headline"].as_str().unwrap().contains("blown up"));
}

#[test]
fn long_work_shows_progress_and_yields_to_the_next_input() {
    let mut session = Session::open("n=512&mesh=1:2&t=100");
    let mut progress = || {
        (0..200).for_each(|_| assert!(session.work()));
        session.progress().unwrap()
    };
    let (first, second) = (progress(), progress());
    assert!(0.0 < first && first < second && second < 0.1 && session.report().is_none());
    session.update(set("t", "h"));
    assert_eq!(session.finish(), report("n=512&mesh=1:2&t=h"));
}

#[test]
fn a_page_of_another_run_is_always_marked_as_stale() {
    let history =
        |session: &Session| session.figures().find(|f| f.0 == "history").unwrap().1.clone();
    for link in ["p=4&n=256&t=4h", "p=2&n=256&mesh=1:2&t=1&play=1"] {
        let mut session = Session::open(link);
        screen(&mut session);
        let before = history(&session);
        session.update(set("proj", "equispaced"));
        let mut stale_pages = 0;
        while !session.is_ready() {
            session.refresh();
            let is_stale = serde_json::to_value(session.screen()).unwrap()["stale"] == true;
            assert!(is_stale || history(&session) != before, "{link}");
            stale_pages += usize::from(is_stale);
            session.work();
        }
        assert!(stale_pages > 1 && screen(&mut session)["stale"] == false, "{link}");
    }
}

#[test]
fn a_change_of_precision_shows_no_frame_of_another_time() {
    let height = |session: &mut Session| {
        session.refresh();
        let solution = session.figures().find(|figure| figure.0 == "solution").unwrap().1;
        crate::series(solution, "DG solution $U_j$")[0].1
    };
    // Paused, this run has 32 digits, and playing 16.
    let mut session = Session::open("p=3&n=128&t=0");
    screen(&mut session);
    session.update(set("t", "20h"));
    for play in ["1", "0"] {
        screen(&mut session);
        let before = height(&mut session);
        session.update(set("play", play));
        assert!((height(&mut session) - before).abs() < 1e-9, "play={play}");
        crate::play(&mut session, 0.5, 30.0);
    }
}

mod slow {
    use super::*;

    #[test]
    fn every_nudge_moves_the_time_its_own_way_until_the_timeline_ends() {
        for link in
            ["t=h", "p=4&t=100h", "p=6&t=100h", "p=10&n=4&t=h", "p=5&tmax=1e4&timescale=linear&t=7"]
        {
            for (by, end) in [(1e-3, 1.0), (-1e-3, 0.0)] {
                let mut session = Session::open(link);
                let position = |session: &Session| {
                    serde_json::to_value(session.screen()).unwrap()["position"].as_f64().unwrap()
                };
                for _ in 0..1100 {
                    let before = position(&session);
                    session.update(Action::Nudge(by));
                    let moved = (position(&session) - before) / by;
                    assert!(moved > 0.0 && moved < 100.0 || before == end, "{link}: from {before}");
                }
                assert_eq!(position(&session), end, "{link}");
            }
        }
    }
}
