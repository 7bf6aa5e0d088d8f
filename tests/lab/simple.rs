//! The simple form, a sender's caption, and a study whose orders are hidden.

use downwind_lab::{Action, Format, Level, Part, Session};
use serde_json::Value;

use crate::{export, notice, report, screen, set, setting};

fn screen_of(link: &str) -> Value {
    screen(&mut Session::open(link))
}

#[test]
fn the_simple_form_changes_no_number_and_has_few_figures() {
    for (view, figures) in [("live", 4), ("modes", 2), ("pade", 2), ("convergence", 1)] {
        let [full, simple] = ["full", "simple"].map(|it| format!("view={view}&t=4h&detail={it}"));
        let page = &screen_of(&simple)["page"];
        let staged = page["panels"].as_array().unwrap().iter().filter(|it| it["place"] == "stage");
        assert_eq!(staged.count(), figures, "{view}");
        assert_eq!(page["preface"].as_str().unwrap().matches('.').count(), 2, "{view}");
        assert_eq!(screen_of(&full)["page"]["preface"], "");
        let [full, simple] = [full, simple].map(|link| report(&link));
        assert_eq!((full.values, full.tables), (simple.values, simple.tables));
    }
}

#[test]
fn the_simple_form_hides_no_setting_that_makes_the_run_differ() {
    let is_left_out = |link: &str, key: &str| {
        screen_of(&format!("detail=simple&t=0&{link}"))["fields"][key]["is_left_out"] == true
    };
    for (link, key) in [("stepper=rk3", "stepper"), ("u0=cos(pi*x)", "u0"), ("tmax=-1", "tmax")] {
        assert!(is_left_out("", key) && !is_left_out(link, key), "{key}");
    }
}

#[test]
fn a_run_from_a_table_keeps_the_simple_form_and_a_visit_does_not() {
    let mut session = Session::open("view=convergence&detail=simple&projector=1&caption=Hi");
    session.update(Action::Follow("n=32&t=2".into()));
    assert_eq!(session.link(), "v=1&detail=simple&n=32&t=2&projector=1");
    session.update(Action::Visit("n=8&t=2".into()));
    assert_eq!(session.link(), "v=1&n=8&t=2&projector=1");
}

#[test]
fn a_lessons_text_stays_in_the_link_for_as_long_as_that_lesson_is_open() {
    let mut session = Session::open("view=lessons&lesson=own&step=1&t=0&markdown=eJw-_x");
    session.update(Action::Follow("view=lessons&lesson=own&step=2&t=h".into()));
    assert!(session.link().ends_with("step=2&t=h&markdown=eJw-%5Fx"));
    assert!(!session.export(Format::Svg, Part::Main, "").unwrap().contains("markdown"));
    session.update(Action::Follow("view=lessons&lesson=radau&step=2&t=h".into()));
    assert!(!session.link().contains("markdown"));
}

#[test]
fn a_caption_is_read_as_it_was_written() {
    for (link, caption) in [
        ("caption=Compare n=32, and then p=3&t=h", "Compare n=32, and then p=3"),
        (
            "https://example.org/#t=h&caption=Watch%20$2p+1$%20(the%20marks).",
            "Watch $2p+1$ (the marks).",
        ),
        ("https://example.org/?t=h&caption=Order+2p%2B1%3F", "Order 2p+1?"),
        ("t=h&caption=Two%0Alines%1B", "Two lines"),
    ] {
        let opened = report(link);
        assert_eq!((setting(&opened, "caption"), &opened.notices[..]), (caption, &[][..]));
        assert_eq!(setting(&opened, "p"), "2");
    }
    let (mut session, text) = (Session::open("t=h"), "<b>A & B</b> #1: 100% \"p=3\" &amp; é?");
    session.update(set("caption", text));
    assert_eq!(screen_of(&format!("https://example.org/#{}", session.link()))["caption"], text);
}

#[test]
fn a_caption_has_at_most_300_characters() {
    let with = |count| report(&format!("t=0&caption={}", "ξ".repeat(count)));
    assert!(with(300).notices.is_empty());
    assert!(notice(&with(301), Level::Error, "caption").unwrap().contains("301 characters"));
}

#[test]
fn hidden_orders_are_on_no_screen_and_in_no_print_but_stay_in_the_report() {
    let link = "view=convergence&stepper=rk3&cfl=0.1&orders=0";
    let mut session = Session::open(link);
    let page = screen(&mut session)["page"].to_string();
    for order in ["3.00", "order (3)", "order 3", "predicted slope"] {
        assert!(!page.contains(order), "{order}");
    }
    assert!(!export(link, Format::Latex, Part::Main).contains("Order"));
    assert_eq!(report(link).tables, report(&link.replace("&orders=0", "")).tables);
    session.update(crate::reveal_all());
    assert!(screen(&mut session)["page"].to_string().contains("3.00"));
}
