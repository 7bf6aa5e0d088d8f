//! What the Live view's pictures and words show.

use downwind_lab::{Action, Session};

use crate::{figure, headline, play, screen, series, set, value};

fn vertical_axes(session: &mut Session) -> [(f64, f64); 4] {
    ["solution", "error", "overlay", "history"].map(|id| figure(session, id).y.range())
}

#[test]
fn the_overlaid_errors_tighten_onto_the_radau_roots() {
    // The widest that the cells' curves are at the root (√6 − 1)/5, as a share of the axis.
    let spread = |link| {
        let overlay = figure(&mut Session::open(link), "overlay");
        let curves = overlay.layers().iter().find(|layer| layer.name == "now").unwrap();
        let at_root = curves.paths.iter().map(|curve| {
            let next = curve.partition_point(|point| point.0 < 0.289_898);
            let (a, b) = (curve[next - 1], curve[next]);
            (a.1 + (b.1 - a.1) * (0.289_898 - a.0) / (b.0 - a.0)).abs()
        });
        at_root.fold(0.0, f64::max) / overlay.y.range().1
    };
    assert!(spread("t=0") > 0.1 && spread("t=4h") < 0.02);
}

#[test]
fn the_error_picture_loses_no_peak_on_a_fine_mesh() {
    let mut session = Session::open("p=1&n=4096&u0=exp(-1e5(x-0.3)^2)&t=0");
    let band = series(&figure(&mut session, "error"), "Error $ε = U − u$");
    let peak = band.iter().map(|point| point.1.abs()).fold(0.0, f64::max);
    assert!(band.len() <= 2048);
    assert_eq!(peak, value(&session.finish(), "max"));
}

#[test]
fn axes_stand_still_while_time_runs() {
    for link in ["tmax=5h", "tmax=5h&p=3&proj=left-radau", "tmax=5h&u0=exp(-40x^2)"] {
        let mut session = Session::open(link);
        let first = vertical_axes(&mut session);
        for _ in 0..20 {
            play(&mut session, 0.5, 10.0);
            assert_eq!(vertical_axes(&mut session), first, "{link}");
        }
    }
}

#[test]
fn locked_axes_outlast_a_change_and_travel_in_the_link() {
    let mut session = Session::open("t=h");
    let free = vertical_axes(&mut session);
    session.update(set("lock", "on"));
    session.update(set("n", "64"));
    let locked = vertical_axes(&mut session);
    assert!(free.iter().zip(locked).all(|(a, b)| (a.1 / b.1 - 1.0).abs() < 1e-9));
    assert_eq!(vertical_axes(&mut Session::open(&session.link())), locked);
    session.update(set("lock", "off"));
    assert!(vertical_axes(&mut session)[1].1 < locked[1].1 / 30.0);
}

#[test]
fn the_pointer_reads_the_error_at_a_downwind_point() {
    let mut session = Session::open("p=0&n=2&u0=x^2&t=0");
    session.update(Action::Point("error".into(), 0.995, 0.5));
    let tip = screen(&mut session)["page"]["tip"].to_string();
    assert!(tip.contains("1, downwind") && tip.contains("−6.667 × 10⁻¹"), "{tip}");
}

#[test]
fn readouts_give_the_expected_orders_and_hide_rounding() {
    let column = |link, name| {
        let readouts = screen(&mut Session::open(link))["page"]["card"]["readouts"].clone();
        let texts = readouts.as_array().unwrap().iter().map(|row| row[name].as_str().unwrap());
        texts.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(column("p=3&t=0", "order"), "7 5 4 4 4 dies 7 7 6 5 4");
    assert_eq!(column("p=3&t=0&stepper=rk5", "order"), "5 5 4 4 4 dies 5 5 5 5 4");
    assert_eq!(column("p=1&t=0&proj=equispaced", "order"), "2 2 2 2 2 dies 3 2 2");
    assert!(column("t=0", "value").starts_with("3.225 × 10⁻⁴ 1.707 × 10⁻⁴ 1.346 × 10⁻⁴"));
    assert!(column("t=0", "value").ends_with("< 10⁻¹³"));
}

fn legend(session: &mut Session, id: &str) -> Vec<String> {
    let panels = screen(session)["page"]["panels"].clone();
    let panel = panels.as_array().unwrap().iter().find(|panel| panel["id"] == id).unwrap();
    let entries = panel["legend"].as_array().unwrap().iter();
    entries.map(|entry| entry["label"].as_str().unwrap().into()).collect()
}

#[test]
fn a_value_beyond_a_locked_axis_keeps_its_size_and_is_marked_as_off_the_scale() {
    let mut session = Session::open("t=4h");
    screen(&mut session);
    session.update(set("lock", "on"));
    let is_marked =
        |session: &mut Session, id| legend(session, id).contains(&"off the scale".into());
    assert!(
        ["solution", "error", "overlay", "history"].iter().all(|id| !is_marked(&mut session, id))
    );

    session.update(set("n", "128"));
    let (history, now) = (figure(&mut session, "history"), value(&session.finish(), "downwind"));
    assert!(now < history.y.range().0 / 1e3 && series(&history, "downwind").contains(&(4.0, now)));
    assert!(is_marked(&mut session, "history") && !is_marked(&mut session, "error"));

    session.update(set("u0", "5+1e6sin(pi x)"));
    assert!(["solution", "error", "overlay"].iter().all(|id| is_marked(&mut session, id)));
}

#[test]
fn a_mode_that_has_died_is_replayed_whether_time_runs_or_not() {
    let title = |time: &str| {
        let link = format!("view=modes&p=3&mode=7.77:11.8&{time}");
        screen(&mut Session::open(&link))["page"]["panels"][1]["title"].to_string()
    };
    // This mode shrinks by e to the power of 7.77 while the wave crosses a cell.
    assert!(title("t=0.1h").ends_with("mode: size 0.46\""), "{}", title("t=0.1h"));
    assert!(title("t=10h").contains("replayed to") && title("t=10h") == title("t=10h&play=1"));
}

#[test]
fn an_unstable_run_is_not_said_to_die_or_to_have_orders() {
    let mut session = Session::open("cfl=0.5&t=100h");
    let readouts = screen(&mut session)["page"]["card"]["readouts"].clone();
    let orders: Vec<_> = readouts.as_array().unwrap().iter().map(|row| &row["order"]).collect();
    assert!(orders[5] == "grows" && orders.iter().filter(|&&order| order != "–").count() == 1);
    session.update(set("view", "modes"));
    assert!(legend(&mut session, "content").iter().all(|label| !label.contains("die")));
}

#[test]
fn both_figures_of_a_comparison_name_its_curves_in_the_order_of_their_degrees() {
    let mut session = Session::open("view=convergence&compare=1,2,3&ns=8,16");
    for id in ["errors", "across"] {
        let mut labels = legend(&mut session, id);
        labels.retain(|label| label.starts_with("$p"));
        assert_eq!(labels, [1, 2, 3].map(|p| format!("$p = {p}$, L²")));
    }
}

#[test]
fn after_a_blow_up_the_clock_reads_the_time_that_is_on_screen() {
    let mut session = Session::open("cfl=0.5&t=100h");
    let reading = screen(&mut session)["fields"]["t"]["reading"].to_string();
    let shown: f64 = reading.split(' ').nth(2).unwrap().parse().unwrap();
    let report = session.finish();
    assert!(shown < 100.0 && (shown - value(&report, "t") / value(&report, "h")).abs() < 0.06);
}

mod slow {
    use super::*;

    #[test]
    fn the_headline_says_what_is_so() {
        for (link, words) in [
            ("t=0", "Watch"),
            ("t=4h", "76 times smaller"),
            ("t=0&proj=right-radau", "already"),
            ("t=4h&p=1&proj=equispaced", "since the initial projection"),
            ("t=9h&stepper=rk3&cfl=0.2&p=2&a=9", "stepper"),
            ("t=0&p=0", "raise"),
            ("t=0&p=4", "can take until"),
            ("t=0&u0=1", "rounding"),
            ("t=0.3&u0=x", "jumps at $x$ = −0.7"),
            ("t=0.3&domain=0:1", "not smooth"),
            ("t=1&cfl=0.4", "unstable"),
            ("t=4h&u0=sin(3.14159x)", "times smaller"),
            ("t=4h&n=4096", "Radau shape"),
            ("t=4h&u0=sin(4pi x)", "built up in the cell averages"),
            ("t=40", "built up in the cell averages"),
            ("t=4h&p=1", "is only 4.9 times"),
            ("t=4h&p=1&n=4096&u0=sin(900pi x)", "the mesh is coarse"),
            ("view=pade&p=1&xi=-0.3333", "This close to a root"),
            ("view=pade&p=1&xi=0.5", "the order is $p+1$: a mode’s error has slope 2.00"),
            ("t=1e5h&p=6&n=64", "4.1 × 10⁸ times smaller"),
            ("t=50h&cfl=0.306", "unstable"),
            ("t=3000h&p=5&stepper=rk4", "stepper"),
            ("t=0&p=4&n=2&proj=physical", "non-physical modes still have"),
            ("t=0&p=10&n=1&proj=equispaced&u0=sin(4pi x)", "2 times the size"),
            ("t=0&p=10&n=2&mesh=1:2", "can take until"),
        ] {
            let headline = headline(&mut Session::open(link));
            assert!(headline.contains(words), "{link}: {headline}");
        }
    }

    #[test]
    fn zoom_reaches_single_cells_and_stays_in_the_domain() {
        let mut session = Session::open("n=4096&t=0");
        (0..20).for_each(|_| session.update(Action::Zoom(2.0, 0.5, 0.5)));
        session.update(Action::Pan(1e9, 0.0));
        let (left, right) = figure(&mut session, "error").x.range();
        assert!((right - 1.0).abs() < 1e-7 && ((right - left) * 2048.0 - 1.0).abs() < 1e-3);
        session.update(Action::Zoom(0.0, 0.5, 0.5));
        assert_eq!(session.link(), "v=1&n=4096&play=0");
    }
}
