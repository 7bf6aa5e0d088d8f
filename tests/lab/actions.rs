//! Whatever a user does, the screen is sound and its link leads back to it.

use downwind_lab::{Action, Session, specs};
use proptest::prelude::*;
use proptest::sample::select;

use crate::soundness::assert_sound;
use crate::{figure, report, seeded, set};

#[rustfmt::skip]
const EDITS: &[(&str, &str)] = &[
    ("p", "0"), ("p", "1"), ("p", "4"), ("p", "x"), ("n", "1"), ("n", "5"), ("n", "140"),
    ("proj", "lobatto"), ("proj", "right_radau"), ("u0", "0"), ("u0", "1"), ("u0", "x<0.3"),
    ("u0", "1e200 cos x"), ("u0", "log(x)"), ("u0", "1+|x|"), ("domain", "1:2"),
    ("domain", "0:1e-30"), ("domain", "-1:1"), ("a", "3"), ("mesh", "random"), ("mesh", "1:3"),
    ("stepper", "rk2"), ("cfl", "2"), ("cfl", "0,01"), ("t", "3h"), ("t", "-1"), ("play", "1"),
    ("tmax", "2h"), ("speed", "fast"), ("show", "l2,radau"), ("lock", "on"), ("zoom", "0:0.1"),
    ("view", "convergence"), ("ns", "2,5"), ("at", "h"), ("compare", "0,gauss"), ("digits", "32"),
    ("view", "modes"), ("view", "pade"), ("view", "live"), ("proj", "physical"), ("xi", "1"),
    ("stepper", "exact"), ("show", "parts,leading"), ("timescale", "log"), ("p", "7"),
    ("view", "lessons"), ("beside", "modes"), ("only", "error,card"), ("marks", "0"), ("embed", "1"),
    ("predictions", "0"), ("projector", "1"), ("pins", "p=1;view=pade"),
];

fn action() -> impl Strategy<Value = Action> {
    let figures = select(
        &["solution", "error", "overlay", "history", "spectrum", "plane", "cfl", "mode"][..],
    );
    prop_oneof![
        8 => select(EDITS).prop_map(|(key, text)| set(key, text)),
        1 => select(vec![Action::Pin, Action::Unpin(0), crate::reveal_all(), Action::Calm(true)]),
        1 => (0.0..0.2).prop_map(Action::Tick),
        1 => (-3..4).prop_map(Action::Step),
        1 => (-0.01..0.05).prop_map(Action::Scrub),
        1 => (-0.01..0.01).prop_map(Action::Nudge),
        1 => (0.1..30.0, -0.5..1.5).prop_map(|(factor, about)| Action::Zoom(factor, about, 0.5)),
        1 => (-2.0..2.0).prop_map(|by| Action::Pan(by, 0.0)),
        1 => (figures.clone(), 0.0..1.0, 0.0..1.0).prop_map(|(id, x, y)| Action::Pick(id.into(), x, y)),
        1 => (figures, -0.1..1.1, -0.1..1.1).prop_map(|(id, x, y)| Action::Point(id.into(), x, y)),
    ]
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_text_for_any_key_is_read_or_refused(
        key in 0..specs().len(),
        text in prop::collection::vec(select(Vec::from_iter("0159.,:-+e^h x()[]%&#=?π²é\0".chars())), 0..7),
    ) {
        let link = format!("{}={}", specs()[key].name, String::from_iter(text));
        let written = Session::open(&link).link();
        prop_assert_eq!(Session::open(&written).link(), written);
    }
}

#[test]
fn zooming_in_never_widens_the_window_and_zooming_out_never_narrows_it() {
    let width = |session: &mut Session| {
        let (left, right) = figure(session, "solution").x.range();
        right - left
    };
    for cells in ["1", "3", "4", "64", "100"] {
        for factor in [0.5, 0.9, 1.1, 2.0] {
            let mut session = Session::open("n=64&t=0&zoom=0:0.04");
            session.update(set("n", cells));
            session.update(Action::Zoom(factor, 0.5, 0.5));
            let (got, wanted) = (width(&mut session), 0.04 / factor);
            assert!(got < wanted.max(0.04) * 1.001 && got > wanted.min(0.04) * 0.999, "{cells}");
            assert!(factor > 1.0 || got > 0.04, "{cells}");
        }
    }
}

#[test]
fn a_refused_text_is_kept_apart_from_the_link() {
    let mut session = Session::open("proj=physical&t=0");
    session.update(set("mesh", "random"));
    assert_eq!(session.refused(), [("proj", "physical")]);
    session.update(set("proj", "l2"));
    assert_eq!(session.refused(), []);
}

mod slow {
    use super::*;

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn any_actions_end_on_the_numbers_of_their_link(
            actions in prop::collection::vec((action(), 0..40), 1..10),
        ) {
            let mut session = Session::open("");
            for (action, slices) in actions {
                session.update(action);
                (0..slices).for_each(|_| _ = session.work());
            }
            // Skip the few that leave a long time on a tiny domain.
            (0..3000).for_each(|_| _ = session.is_ready() || session.work());
            prop_assume!(session.is_ready());

            let (got, again) = (session.finish(), report(&session.link()));
            prop_assert_eq!((got.link, got.values, got.tables), (again.link, again.values, again.tables));
            assert_sound(&mut session);
        }
    }
}
