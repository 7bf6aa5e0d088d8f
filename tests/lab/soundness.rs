//! Any valid settings give a page that can be drawn, digits that stand, and a link that leads back.

use downwind_lab::{Format, Level, Part, Session};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{headline, report, seeded, value};

/// No word and no point of the page is NaN or infinite.
#[track_caller]
pub(crate) fn assert_sound(session: &mut Session) {
    session.refresh();
    let (link, screen) = (session.link(), serde_json::to_value(session.screen()).unwrap());
    assert!(screen["page"].is_object(), "{link}");
    let mut words = screen.to_string();
    for (id, figure) in session.figures() {
        let mut points = figure.layers().iter().flat_map(|layer| layer.paths.concat());
        assert!(points.all(|(x, y)| x.is_finite() && y.is_finite()), "{id} of {link}");
        words += &session.figure_description(id).unwrap();
    }
    let is_no_number = |word: &str| word == "NaN" || word == "inf";
    assert!(!words.split(|c: char| !c.is_ascii_alphabetic()).any(is_no_number), "{link}: {words}");
}

#[rustfmt::skip]
const CHOICES: &[(&str, &[&str])] = &[
    ("view", &["live", "modes", "pade", "convergence", "lessons"]),
    ("beside", &["modes", "pade"]),
    ("p", &["0", "1", "3", "5", "10"]),
    ("n", &["1", "2", "3", "7", "40", "131"]),
    ("proj", &["left-radau", "right-radau", "equispaced", "lobatto", "gauss", "radau-points"]),
    ("u0", &["0", "1", "x", "1e249 cos(pi x)", "1e-249 cos(pi x)", "1e9+sin(pi x)", "x>0.1", "sqrt|x|", "exp(-1e4x^2)", "sin(9pi x)"]),
    ("domain", &["0:2pi", "0:1e-59", "-1e59:1e59", "9e5:9e5+1", "-3:-1"]),
    ("a", &["1e-60", "0,3", "1e60"]),
    ("mesh", &["random", "1:2", "1:9:3"]),
    ("stepper", &["rk1", "rk2", "rk3", "rk6", "rk24", "exact"]),
    ("cfl", &["0.01", "0.3", "5", "1e60"]),
    ("digits", &["16", "32"]),
    ("at", &["0", "h", "3h"]),
    ("compare", &["0", "1,lobatto"]),
    ("measures", &["nonphysical", "moment7,max"]),
    ("t", &["1e-9h", "h", "2.5h"]),
    ("timescale", &["linear", "log"]),
    ("show", &["radau,l2", "parts,leading"]),
    ("lock", &["-1e300:1e300,0:1e-300,1e-300:1e300"]),
    ("mode", &["1e300:0", "3:7"]),
    ("xi", &["-1", "1"]),
    ("marks", &["0"]),
    ("predictions", &["0"]),
    ("pins", &["u0%3D1e200x%26t%3Dh", "view%3Dmodes%26p%3D0"]),
    ("projector", &["1"]),
];

/// Problems of diffusion and of waves, whose settings prevail over those choices.
#[rustfmt::skip]
const OTHER_EQUATIONS: &[&str] = &[
    "a=0&viscosity=0.1", "viscosity=1e-9&diffusion=br1", "viscosity=0.1&diffusion=sipg:0", "viscosity=1e40&diffusion=naive",
    "viscosity=0.01&diffusion=nipg:0&boundary=inflow", "viscosity=0.1&flux=burgers", "viscosity=0.1&diffusion=sipg:1e6&bias=0.5",
    "viscosity=0.1&flux=burgers&solution=sin(pi*(x-t))&limiter=minmod", "viscosity=0.1&view=dispersion", "system=acoustics",
    "system=acoustics&field=leftward&boundary=wall", "system=acoustics&riemann=alternating&field=velocity&show=energy",
    "system=acoustics&bias=0.5&view=dispersion", "system=acoustics&u0=0;x>0&field=rightward&show=filtered,derivative",
];

fn link() -> impl Strategy<Value = String> {
    let pair = |&(key, texts): &(&'static str, &'static [&str])| {
        prop::option::weighted(0.3, select(texts).prop_map(move |text| format!("&{key}={text}")))
    };
    // Short, so that the slowest of them is still quick.
    let pairs: Vec<_> = CHOICES.iter().map(pair).collect();
    pairs.prop_map(|pairs| {
        pairs
            .into_iter()
            .flatten()
            .fold(String::from("ns=2,5&tmax=3h&t=0"), |link, pair| link + &pair)
    })
}

#[test]
fn extremes_give_a_picture_and_a_true_sentence() {
    for (link, words) in [
        ("u0=0&t=h", "down to rounding"),
        ("u0=1e249sin(pi x)&t=4h", "Radau shape"),
        ("u0=1e-249sin(pi x)&t=4h", "Radau shape"),
        ("domain=0:2e-59&u0=sin(1e59pi x)&t=4h", "Radau shape"),
        ("domain=0:2e59&u0=sin(1e-59pi x)&t=4h", "Radau shape"),
        ("cfl=1e60&t=1e6", "blown up"),
        ("cfl=1e60&t=1e11&stepper=rk24&u0=1e200sin(pi x)", "blown up"),
        ("cfl=1e3&t=1e9", "blown up"),
        ("mesh=random&cfl=3&u0=1e249sin(pi x)&t=9", "blown up"),
    ] {
        let mut session = Session::open(link);
        let sentence = headline(&mut session);
        assert!(sentence.contains(words), "{link}: {sentence}");
        assert_sound(&mut session);
        assert!(!session.export(Format::Svg, Part::Main, "").unwrap().contains("NaN"));
    }
}

/// Formulas that lose digits on the way to their value, each with a form that does not.
const CANCELLING: &[(&str, &str)] = &[
    ("log(1+1e-6sin(pi x))", "log1p(1e-6sin(pi x))"),
    ("log(1+1e-12sin(pi x))", "log1p(1e-12sin(pi x))"),
    ("exp(1e-9sin(pi x))-1", "expm1(1e-9sin(pi x))"),
    ("sin(pi*x+1000)", "sin(pi x)cos(1000)+cos(pi x)sin(1000)"),
    ("sin(pi*(x+1e6))", "sin(pi x)"),
    ("1e17+sin(pi x)-1e17", "sin(pi x)"),
    ("sqrt(1e8+cos(pi x))-1e4", "cos(pi x)/(sqrt(1e8+cos(pi x))+1e4)"),
];

#[test]
fn the_rounding_covers_cancellation_in_the_formula() {
    for (lossy, careful) in CANCELLING {
        for (digits, degree) in [(16, 4), (32, 10)] {
            let run =
                |u0, digits| report(&format!("p={degree}&n=32&t=0.3&digits={digits}&u0={u0}"));
            let (got, truth) = (run(lossy, digits), run(careful, 32));
            for measure in ["downwind", "l2", "max"] {
                let miss = (value(&got, measure) - value(&truth, measure)).abs();
                let rounding = value(&got, "rounding") + value(&truth, "rounding");
                assert!(miss <= rounding, "{measure} of {lossy} in {digits} digits: {miss:e}");
            }
            assert_eq!(got.notices, [], "{lossy}");
        }
    }
}

#[test]
fn cancellation_in_the_formula_brings_32_digits() {
    let run = |u0| report(&format!("p=4&n=64&t=0.1&mesh=1:2&play=1&u0={u0}"));
    let (lossy, careful) = CANCELLING[0];
    let (got, truth) = (run(lossy), run(careful));
    assert_eq!((value(&got, "digits"), value(&truth, "digits")), (32.0, 16.0));
    assert!(
        (value(&got, "downwind") - value(&truth, "downwind")).abs() < value(&truth, "rounding")
    );
}

#[test]
fn ordinary_data_has_a_rounding_of_a_few_units() {
    #[rustfmt::skip]
    let data = [
        "sin(pi x)", "exp(sin(pi x))/e", "exp(-40x^2)", "exp(-400(x-0.3)^2)", "(1-x^2)^4",
        "tanh(50sin(pi x))", "sqrt(1-x^2)", "sin(pi x)^20", "sin(pi x)/(pi x)", "1/(2+cos(pi x))",
        "mod(x,1)", "where(abs(x)<0.5, exp(4-1/(0.25-x^2)), 0)", "(1-cos(pi x))/2",
    ];
    for u0 in data {
        // With a size of 1 and a variation of at most 4, that is 3 units and 2 more for x.
        let units = value(&report(&format!("t=0&digits=16&u0={u0}")), "rounding") / f64::EPSILON;
        assert!(units <= 5.0, "{u0}: {units}");
    }
}

mod slow {
    use super::*;

    fn check_soundness(link: &str) -> Result<(), TestCaseError> {
        let mut session = Session::open(link);
        prop_assume!(session.notices().iter().all(|notice| notice.level != Level::Error));
        let again = Session::open(&session.link());
        prop_assert_eq!(again.link(), session.link());
        // A wave that is fast on an uneven mesh can take long, as long as it gets on.
        let is_done = (0..6000).any(|_| !session.work());
        prop_assume!(is_done || !session.progress().is_some_and(|share| share > 0.0));
        prop_assert!(is_done, "{} makes no progress", link);
        assert_sound(&mut session);
        let (got, again) = (session.finish(), report(&again.link()));
        prop_assert_eq!(
            (got.settings, got.values, got.tables),
            (again.settings, again.values, again.tables)
        );
        Ok(())
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn any_valid_settings_give_a_sound_page_and_a_link_back(link in link()) {
            check_soundness(&link)?;
        }
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn so_do_those_of_diffusion_and_of_waves(link in link(), equation in select(OTHER_EQUATIONS)) {
            check_soundness(&format!("{link}&{equation}"))?;
        }
    }
}
