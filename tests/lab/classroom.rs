//! What a lecturer uses: pins, hidden answers, chosen figures, and figures in words.

use downwind_lab::{Action, Level, Session, specs};
use downwind_plot::{Figure, Point};

use crate::{figure, headline, notice, report, screen, set, setting};

const VIEWS: [&str; 5] = ["live", "modes", "pade", "convergence", "paper"];

fn tagged(figure: &Figure, tag: &str) -> Vec<Point> {
    let layers = figure.layers().iter().filter(|layer| layer.style.tag == tag);
    layers.flat_map(|layer| layer.paths.concat()).collect()
}

fn shown(session: &mut Session) -> Vec<String> {
    let panels = screen(session)["page"]["panels"].as_array().unwrap().clone();
    let staged = panels.iter().filter(|panel| panel["place"] == "stage");
    staged.map(|panel| panel["id"].as_str().unwrap().into()).collect()
}

#[test]
fn a_pin_keeps_the_curves_through_a_change_and_through_its_link() {
    for (link, id) in [("u0=2*sin(pi*x)&t=3h", "overlay"), ("view=convergence&at=2", "errors")] {
        let mut session = Session::open(link);
        let before = tagged(&figure(&mut session, id), "subject");
        session.update(Action::Pin);
        session.update(set("p", "4"));
        let after = figure(&mut session, id);
        assert_eq!(tagged(&after, "pin"), before);
        let (low, high) = after.y.range();
        assert!(before.iter().all(|point| (low..=high).contains(&point.1)));
        assert_eq!(screen(&mut session)["pins"][0]["label"], "p = 2");
        assert_eq!(figure(&mut Session::open(&session.link()), id), after);

        session.update(Action::Unpin(0));
        assert!(tagged(&figure(&mut session, id), "pin").is_empty());
        assert!(!session.link().contains("pins"));
    }
}

#[test]
fn there_are_three_pins_at_most_and_a_bad_one_is_named() {
    let mut session = Session::open("t=0");
    for degree in ["1", "1", "3", "4", "5"] {
        session.update(set("p", degree));
        session.update(Action::Pin);
    }
    assert_eq!(setting(&session.finish(), "pins"), "v=1&p=1&play=0;v=1&p=3&play=0;v=1&p=4&play=0");
    assert!(notice(&report("pins=p=1;p=11"), Level::Error, "pins").unwrap().contains("pin 2"));
    assert!(notice(&report("pins=garbage"), Level::Error, "pins").unwrap().contains("garbage"));
    assert!(notice(&report("pins=a;b;c;d"), Level::Error, "pins").is_some());
}

#[test]
fn a_pick_lands_where_it_is_drawn_after_a_pin_has_widened_the_axes() {
    let mut session = Session::open("view=modes&p=1&t=0&pins=view%3Dmodes%26p%3D6");
    let plane = figure(&mut session, "spectrum");
    session.update(Action::Pick("spectrum".into(), plane.x.fraction(6.0), plane.y.fraction(0.0)));
    assert_eq!(setting(&session.finish(), "mode"), "6:0");
}

#[test]
fn hidden_answers_are_in_no_figure_and_no_word_until_they_are_revealed() {
    for view in VIEWS {
        let mut session = Session::open(&format!("view={view}&t=4h&marks=0&predictions=0"));
        let words = screen(&mut session)["page"].to_string();
        assert!(
            !["2p+1 =", "2p+2$\"", "order (5)", "Radau roots"].iter().any(|w| words.contains(w))
        );
        for (id, figure) in session.figures() {
            assert!(
                tagged(figure, "mark").is_empty() && tagged(figure, "predicted").is_empty(),
                "{id}"
            );
        }
        session.update(crate::reveal_all());
        assert!(!headline(&mut session).contains("hidden"));
    }
    let mut session = Session::open("t=4h&marks=0");
    assert!(!tagged(&figure(&mut session, "history"), "predicted").is_empty());
}

#[test]
fn every_figure_can_stand_alone_and_is_described() {
    for view in VIEWS {
        let mut session = Session::open(&format!("view={view}&t=h"));
        for id in shown(&mut session) {
            session.update(set("only", &id));
            assert_eq!(shown(&mut session), [&*id]);
            assert!(session.figure_description(&id).unwrap().lines().count() > 2, "{id}");
        }
    }
    let refused = report("view=pade&only=overlay");
    assert!(notice(&refused, Level::Error, "only").unwrap().contains("order, point"));
}

#[test]
fn a_description_follows_the_picture() {
    let mut session = Session::open("p=1&n=8&u0=3sin(pi x)&t=0");
    screen(&mut session);
    let words = session.figure_description("solution").unwrap();
    assert!(
        words.contains("exact u: one curve, from −1 to 1 across and from −3 to 3 up"),
        "{words}"
    );
    assert!(words.contains("U_j: 8 curves"), "{words}");
}

#[test]
fn a_lesson_reports_the_view_beside_it() {
    let (lesson, plain) =
        (report("view=lessons&lesson=modes&step=2&beside=modes"), report("view=modes"));
    assert_eq!((lesson.values, lesson.tables), (plain.values, plain.tables));
    assert_eq!(lesson.link, "v=1&view=lessons&lesson=modes&step=2&beside=modes");
}

#[test]
fn the_projector_stays_on_from_step_to_step_and_out_of_shared_links() {
    let mut session = Session::open("view=lessons&lesson=a&step=1&projector=1&pins=p=1&t=0");
    session.update(Action::Follow("view=lessons&lesson=a&step=1&t=h".into()));
    assert_eq!(session.still_link(), "v=1&view=lessons&lesson=a&step=1&t=h&pins=p%3D1");
    session.update(Action::Follow("view=lessons&lesson=a&step=2&t=h".into()));
    assert_eq!(session.link(), "v=1&view=lessons&lesson=a&step=2&t=h&projector=1");
}

#[test]
fn a_run_from_a_table_opens_beside_the_lesson_with_its_numbers() {
    for view in ["convergence", "paper"] {
        let step = format!("view=lessons&lesson=a&step=2&beside={view}&only=card&predictions=0");
        let mut session = Session::open(&step);
        session.update(Action::Follow("v=1&n=32&t=2".into()));
        assert_eq!(
            session.link(),
            "v=1&view=lessons&lesson=a&step=2&n=32&t=2&only=overlay,card&predictions=0"
        );
    }
}

#[test]
fn with_reduced_motion_only_play_starts_the_time() {
    let mut session = Session::open("view=paper");
    for action in [Action::Calm(true), set("view", "live"), Action::Open("t=h&play=1".into())] {
        session.update(action);
        assert_eq!(serde_json::to_value(session.screen()).unwrap()["playing"], false);
    }
    session.update(set("play", "1"));
    assert_eq!(screen(&mut session)["playing"], true);
}

#[test]
fn no_two_controls_share_a_shortcut() {
    let specs = serde_json::to_value(specs()).unwrap();
    let keys: String =
        specs.as_array().unwrap().iter().filter_map(|s| s["widget"]["keys"].as_str()).collect();
    assert!(keys.len() > 5 && keys.chars().all(|key| keys.matches(key).count() == 1));
}
