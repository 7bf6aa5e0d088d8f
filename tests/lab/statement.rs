//! The typeset problem, and the choice of an equation.

use downwind_lab::{Action, Session};
use serde_json::Value;

use crate::{headline, screen, set, setting};

fn statement(link: &str) -> Value {
    serde_json::to_value(Session::open(link).screen()).unwrap()["statement"].take()
}

#[test]
fn the_problem_is_typeset_in_the_terms_that_were_typed() {
    for (link, lines) in [
        ("", [r"$u_t + a u_x = 0$, with $a = 1$", r"$u(x, 0) = \sin(π x)$", "periodic on [−1, 1]"]),
        (
            "flux=burgers&u0=1/2*exp(-x^(2))*3&domain=-4:4&boundary=inflow",
            [
                r"$u_t + (u^{2}/2)_x = 0$",
                r"$u(x, 0) = 1/2·\exp(−x^{2}) × 3$",
                "on [−4, 4], with the exact inflow",
            ],
        ),
        (
            "solution=sin(pi*x)*t&a=-2",
            [
                r"$u_t + a u_x = s$, with $a = −2$",
                r"$u(x, t) = \sin(π x) t$",
                "periodic on [−1, 1]",
            ],
        ),
        (
            "dim=2&b=0.5",
            [
                r"$u_t + a u_x + b u_y = 0$, with $a = 1$, $b = 0.5$",
                r"$u(x, y, 0) = \sin(π x)$",
                "periodic on [−1, 1]²",
            ],
        ),
    ] {
        assert_eq!(statement(link)["lines"], Value::from(lines.to_vec()), "{link}");
    }
}

#[test]
fn an_equation_is_known_however_it_is_typed() {
    for (flux, name) in [
        ("burgers", "burgers"),
        ("0.5u*u", "burgers"),
        ("u^2", "own"),
        ("2u", "advection"),
        ("u*(3-cos(pi*x))", "varying"),
    ] {
        assert_eq!(statement(&format!("flux={flux}"))["chosen"], name, "{flux}");
    }
}

#[test]
fn each_choice_opens_on_a_sound_run_that_shows_the_radau_shape() {
    let offers = statement("")["offers"].take();
    for name in offers.as_array().unwrap().iter().map(|offer| offer[0].as_str().unwrap()) {
        for from in [
            "p=3&proj=physical&view=modes&t=9",
            "dim=2&a=0&space=p",
            "solution=x&boundary=inflow&window=0:1",
        ] {
            let mut session = Session::open(from);
            let degree = setting(&session.finish(), "p").to_owned();
            session.update(Action::Equation(name.into()));
            assert_eq!(screen(&mut session)["statement"]["chosen"], name);
            let report = session.finish();
            assert_eq!(
                (&report.notices[..], setting(&report, "p")),
                (&[][..], &*degree),
                "{name} from {from}"
            );
        }
        let mut session = Session::open("");
        session.update(Action::Equation(name.into()));
        // Of waves, it is each one that has the shape.
        session.update(set("field", if name == "waves" { "rightward" } else { "pressure" }));
        session.update(set(
            "t",
            if ["advection", "2d", "waves"].contains(&name) { "1" } else { "0.15" },
        ));
        let sentence = headline(&mut session);
        assert!(
            ["now has the dashed Radau shape", "Wells have", "have mirrored shapes"]
                .iter()
                .any(|it| sentence.contains(it)),
            "{name}: {sentence}"
        );
    }
}

#[test]
fn the_shock_of_burgers_forms_well_inside_the_picture() {
    let mut session = Session::open("");
    session.update(Action::Equation("burgers".into()));
    session.update(set("t", "1"));
    assert!(headline(&mut session).starts_with("There is a shock at $x$ = 0,"));
}
