//! Advection in the plane, from a link to its numbers, its sentences and its pictures.

use downwind_lab::{Action, Format, Level, Part, Report, Session};

use crate::{
    column, export, figure, headline, notice, play, report, screen, series, set, setting, value,
};

const HILLS: &str = "dim=2&u0=sin(pi*x)*sin(pi*y)";
const MEASURES: [&str; 7] = ["downwind", "trace", "radau", "l2", "l1", "max", "moment0"];

#[track_caller]
fn assert_same(first: &Report, second: &Report, name: &str, factor: f64) {
    let (got, want) = (value(first, name), factor * value(second, name));
    // These two come from the error's interpolant, and the others from the error itself.
    let share = if ["l1", "max"].contains(&name) { 1e-6 } else { 1e-10 };
    let allowed = share * want + 4.0 * value(first, "rounding");
    assert!((got - want).abs() <= allowed, "{}: {name} {got}, not {want}", first.link);
}

#[test]
fn data_in_x_alone_gives_the_numbers_of_a_line() {
    for link in [
        "t=0.7",
        "p=0&t=1",
        "p=3&a=-2&n=7&u0=exp(sin(pi*x))&t=0.3&proj=lobatto",
        "p=4&n=2&mesh=1:2&t=0.3",
        "p=1&n=1&mesh=1:2&t=0.3&bias=1.5&a=-1",
        "u0=abs(x)<0.5&t=3h",
        "u0=abs(x)<0.43&t=0.31&proj=right-radau&mesh=random&n=9",
        "u0=x&t=2h&proj=left-radau&a=-1",
        "u0=x^2&t=0.33&bias=0.7&n=9",
        "proj=physical&u0=exp(sin(pi*x))&n=6&t=0.2",
        "proj=corrected&p=3&n=8&mesh=random&a=-1&t=0.2",
        "proj=corrected&p=5&n=8&t=0.2&digits=32",
        "proj=corrected&p=2&n=3&t=0.1&u0=exp(sin(pi*x))",
        "proj=corrected&p=3&n=4&t=0.1&u0=1/(2%2Bsin(pi*x))&digits=32",
        "p=6&n=12&t=1e5&digits=32",
        "p=7&n=5&mesh=random&t=0.1&bias=1.5&stepper=exact",
        "u0=exp(-40x^2)&n=4&t=1&norm=rms&quadrature=3",
        "bias=0.5&p=3&t=1&norm=max",
    ] {
        let line = report(link);
        for space in ["q", "p"]
            .into_iter()
            .filter(|&it| it == "q" || !link.contains("1e5") && !link.contains("physical"))
        {
            let plane = report(&format!("dim=2&b=0&space={space}&{link}"));
            for name in MEASURES {
                assert_same(&plane, &line, name, if name == "moment0" { 2.0 } else { 1.0 });
            }
        }
    }
}

#[test]
fn swapping_x_and_y_or_mirroring_them_changes_no_measure() {
    for rest in [
        "n=5",
        "n=6&space=p&p=3&bias=0.8",
        "n=4&proj=physical",
        "n=7&proj=corrected",
        "n=5&mesh=1:2:1:2:1&p=6",
    ] {
        let of = |a, b, x, y| {
            report(&format!("dim=2&t=0.3&a={a}&b={b}&u0=exp(sin(pi*{x})*cos(pi*{y}%2B1))&{rest}"))
        };
        let first = of(0.3, -1.0, "x", "y");
        for other in [of(-1.0, 0.3, "y", "x"), of(-0.3, 1.0, "(-x)", "(-y)")] {
            MEASURES.into_iter().for_each(|name| assert_same(&first, &other, name, 1.0));
        }
    }
}

#[test]
fn a_jump_through_the_modes_ends_where_the_kernel_steps_to() {
    // This mesh is uniform, but the lab does not know that, and steps.
    for rest in [
        "p=1&n=7&b=-0.6",
        "p=3&n=6&a=-1&bias=0.6&stepper=rk3",
        "p=4&n=3&a=0&digits=32",
        "p=7&n=4&stepper=exact",
    ] {
        let link = format!("dim=2&u0=exp(sin(pi*x)*cos(pi*y))&t=0.37&{rest}");
        let (jumped, stepped) = (report(&link), report(&format!("{link}&mesh=map:x")));
        assert_eq!(
            (value(&jumped, "nonphysical") > 0.0, stepped.values.get("nonphysical")),
            (true, Some(&None))
        );
        for name in ["c0_0", "c1_0", "c0_1", "c1_1"] {
            let [got, want] = [&jumped, &stepped].map(|it| column(it, "cells", name));
            assert!(
                got.iter().zip(want).all(|(got, want)| (got - want).abs() < 1e-13),
                "{rest}: {name}"
            );
        }
    }
}

#[test]
fn the_norms_of_a_known_error_are_right() {
    // At p = 0 on one cell U is the mean, 0, so the error is the data.
    let hills = report(&format!("{HILLS}&p=0&n=1&t=0.3"));
    let pi = std::f64::consts::PI;
    assert!((value(&hills, "l2") - 0.5).abs() < 1e-12 && (value(&hills, "max") - 1.0).abs() < 1e-7);
    let slanted = report("dim=2&u0=sin(pi*(x%2By))&p=0&n=1&t=0.3");
    assert!((value(&slanted, "l1") * pi / 2.0 - 1.0).abs() < 3e-4);
    // The mean of a disc is its share s of the square, and the mean square of the rest is s(1 − s).
    let (disc, share) = (report("dim=2&u0=x^2%2By^2<0.25&p=0&n=1&t=0.3"), pi / 16.0);
    assert!(notice(&disc, Level::Warning, "u0").unwrap().contains("approximate"));
    assert!((value(&disc, "l2").powi(2) / (share * (1.0 - share)) - 1.0).abs() < 3e-3);
    assert!((value(&disc, "max") - (1.0 - share)).abs() < 1e-3);
    let spot = report("dim=2&u0=(x-0.31)^2%2B(y%2B0.2)^2<0.0009&n=8&t=0");
    assert!((value(&spot, "mass") / (pi * 0.0009 / 4.0) - 1.0).abs() < 0.02);
}

#[test]
fn a_block_is_integrated_exactly_however_it_is_written() {
    for rest in ["<0.25", "<0.3&t=0.1", "<0.04&proj=right-radau"] {
        let (size, _) = rest.split_once('&').unwrap_or((rest, ""));
        let [product, other] = [
            format!("(abs(x){size})*(abs(y){size}){}", &rest[size.len()..]),
            format!("max(abs(x),abs(y)){rest}"),
        ]
        .map(|data| report(&format!("dim=2&n=8&play=0&u0={data}")));
        assert!(notice(&other, Level::Warning, "u0").unwrap().contains("jumps by 1"), "{rest}");
        MEASURES.into_iter().for_each(|name| assert_same(&other, &product, name, 1.0));
    }
}

#[test]
fn data_in_x_and_y_is_read_as_it_is_pasted() {
    let plain = report("dim=2&n=2&space=p&u0=sin(pi*x)*cos(pi*y)");
    for data in [
        "lambda x, y: np.sin(np.pi*x)*np.cos(np.pi*y)",
        "@(x,y) sin(pi*x).*cos(pi*y)",
        r"u_0(x,y) = \sin(\pi x)\cos(\pi y)",
    ] {
        let pasted = report(&format!("dim=2D&n=2&space=P&u0={data}"));
        assert_eq!((&pasted.tables, &pasted.notices), (&plain.tables, &plain.notices), "{data}");
    }
    let disc = |radius: &str| report(&format!("dim=2&n=2&space=p&u0=exp(-30*{radius}^2)")).tables;
    assert_eq!(disc("np.hypot(x, y/2)"), disc("sqrt(x^2%2B(y/2)^2)"));
}

#[test]
fn the_table_of_cells_has_the_degree_in_x_first() {
    let ramp = report("dim=2&u0=x*y^2&n=1&t=0");
    let at = |name| column(&ramp, "cells", name)[0];
    assert!((at("c1_2") - 2.0 / 3.0).abs() < 1e-14 && at("c2_1").abs() < 1e-14);
    assert_eq!(column(&report("dim=2&u0=x*y^2&n=1&t=0&space=p"), "cells", "c1_2"), [0.0]);
    let csv = export("dim=2&n=2&p=1&t=0", Format::Csv, Part::Main);
    assert!(csv.starts_with(
        "i,j,left,right,bottom,top,c0_0,c0_1,c1_0,c1_1,link\r\n0,0,-1.0,0.0,-1.0,0.0,"
    ));
    assert!(csv.contains("\r\n1,0,0.0,1.0,-1.0,0.0,"));
}

#[test]
fn the_corner_has_order_2p_plus_1_in_q_and_loses_it_in_p() {
    for p in 1..=5 {
        let study =
            |space| report(&format!("view=convergence&{HILLS}&p={p}&ns=12,24&space={space}"));
        let [q, total] = ["q", "p"].map(study);
        let order = |study: &Report, name| column(study, "convergence", name)[1];
        assert!((order(&q, "downwind_order") - f64::from(2 * p + 1)).abs() < 0.15, "p = {p}");
        assert_eq!(q.notices, []);
        assert!((order(&total, "downwind_order") - f64::from(p + 1)).abs() < 0.3, "p = {p}");
        assert!(order(&total, "moment0_order") > f64::from(p) + 1.7, "p = {p}");
        assert_eq!(total.notices[0].fix.as_deref(), Some("space=q"));
    }
    let calm = report(&format!("view=convergence&{HILLS}&b=0&ns=8,16"));
    assert_eq!(calm.notices[0].fix.as_deref(), Some("b=1"));
}

#[test]
fn wells_open_under_the_crossings_and_follow_the_wind() {
    // The size at the pixel nearest a point, over the greatest size.
    let depth = |link: &str, [xi, eta]: [f64; 2]| {
        let image =
            figure(&mut Session::open(&format!("{HILLS}&{link}")), "overlay").image.unwrap();
        let [i, j] = [xi, eta].map(|it| ((it + 1.0) / 2.0 * image.width as f64) as usize);
        image.values[j * image.width + i] / image.values.iter().copied().fold(0.0, f64::max)
    };
    let (low, high) = (-0.6899, 0.2899);
    assert!(depth("t=4h", [low, high]) < 0.02 && depth("t=4h", [low, -0.2]) > 0.1);
    assert!(depth("t=4h&a=-1", [-low, high]) < 0.02 && depth("t=4h&a=-1", [low, high]) > 0.05);
    assert!(depth("t=0", [low, high]) > 0.1 && depth("t=4h&space=p", [low, high]) > 0.1);
}

#[test]
fn the_key_picture_has_the_l2_error_as_its_root_mean_square() {
    let link = "dim=2&u0=exp(sin(pi*x)*cos(pi*y))&mesh=1:2&n=10&b=0.3&t=0.21";
    let sizes = figure(&mut Session::open(link), "overlay").image.unwrap().values;
    let square = sizes.iter().map(|size| size * size).sum::<f64>() / sizes.len() as f64;
    assert!((square.sqrt() / value(&report(link), "l2") - 1.0).abs() < 3e-3);
}

#[test]
fn a_cut_along_a_radau_line_has_the_curves_of_a_line() {
    let mut session = Session::open(&format!("{HILLS}&t=4h&cut=eta:-0.2"));
    let mut at_the_end = |action: Action| {
        session.update(action);
        let points = series(&figure(&mut session, "cut"), "error $ε$");
        let size = |at_end: bool| {
            points
                .iter()
                .filter(|it| !at_end || it.0 == 1.0)
                .fold(0.0, |most, it| it.1.abs().max(most))
        };
        size(true) / size(false)
    };
    assert!(at_the_end(Action::Leave) > 0.2);
    assert!(at_the_end(Action::Pick("line".into(), 0.64, 0.0)) < 0.03);
    assert!(at_the_end(Action::Include("cut".into(), String::new(), true)) < 0.03);
    assert_eq!(setting(&session.finish(), "cut"), "xi:1");
}

#[test]
fn the_arrow_turns_the_wind_through_every_axis() {
    let mut session = Session::open(&format!("{HILLS}&n=4&a=2&t=0.1"));
    for ((x, y), wind) in [
        ((0.5, 0.9), ["0", "2"]),
        ((0.1, 0.5), ["-2", "0"]),
        ((0.5, 0.0), ["0", "-2"]),
        ((0.9, 0.3), ["2", "-1"]),
    ] {
        session.update(Action::Pick("wind".into(), x, y));
        let report = session.finish();
        assert_eq!(
            (["a", "b"].map(|key| setting(&report, key)), &report.notices[..]),
            (wind, &[][..])
        );
    }
    assert_eq!(series(&figure(&mut session, "overlay"), "downwind corner"), [(1.0, -1.0)]);
}

#[test]
fn zoom_and_the_probe_work_both_ways() {
    let mut session = Session::open(&format!("{HILLS}&n=8&t=4h"));
    session.update(Action::ZoomAt(4.0, 1.0, 0.0));
    session.update(Action::Roam(-1.0, 1.0));
    assert!(session.link().ends_with("zoom=0:0.5&zoomy=-0.5:0"), "{}", session.link());
    screen(&mut session);
    session.update(Action::Point("error".into(), 0.499, 0.499));
    let tip = screen(&mut session)["page"]["tip"].to_string();
    assert!(tip.contains(r#"["cell","4, 2"]"#) && tip.contains("1, 1, downwind"), "{tip}");
    // After four cells the wave has moved by half the square both ways, and is sin(πx) sin(πy) again.
    assert!(tip.contains(r#"["$u$","-0.5"]"#.replace('-', "−").as_str()), "{tip}");
    session.update(Action::Zoom(0.0, 0.5));
    assert!(!session.link().contains("zoom"));
}

#[test]
fn choosing_the_plane_loads_data_that_varies_both_ways_and_going_back_restores_it() {
    for (link, product) in
        [("n=16", "sin(pi*x)*sin(pi*y)"), ("u0=cos(2*pi*x)", "(cos(2*pi*x))*(cos(2*pi*y))")]
    {
        let mut session = Session::open(&format!("{link}&t=0"));
        let before = session.link();
        session.update(set("dim", "2"));
        assert_eq!(setting(&session.finish(), "u0"), product);
        for (key, text) in [("space", "p"), ("a", "0"), ("b", "-1"), ("dim", "1")] {
            session.update(set(key, text));
        }
        assert_eq!((session.link(), session.notices()), (before, Vec::new()));
    }
    let mut session = Session::open("n=1024&t=0&p=0");
    session.update(set("dim", "2"));
    assert_eq!((setting(&session.finish(), "n"), session.notices()), ("64", Vec::new()));
}

#[test]
fn what_does_not_apply_says_so() {
    for (link, level, key, words) in [
        ("dim=2&flux=burgers", Level::Error, "flux", "dim=2"),
        ("dim=2&solution=sin(x-t)", Level::Error, "solution", "dim=2"),
        ("dim=2&boundary=inflow", Level::Error, "boundary", "dim=2"),
        ("dim=2&limiter=minmod", Level::Error, "limiter", "dim=2"),
        ("dim=2&seam=zero", Level::Error, "seam", "dim=2"),
        ("dim=2&window=0:1", Level::Error, "window", "dim=2"),
        ("dim=2&sample=3", Level::Error, "sample", "dim=2"),
        ("dim=2&view=check", Level::Error, "view", "dim=2"),
        ("dim=2&space=p&proj=physical", Level::Error, "proj", "space=q"),
        ("dim=2&a=0&b=0", Level::Error, "a", "b = 0"),
        ("dim=3", Level::Error, "dim", "1 or 2"),
        ("u0=sin(pi*y)", Level::Error, "u0", "dim=2"),
        ("dim=2&u0=sqrt(y)", Level::Error, "u0", "no real value at (x, y)"),
        (
            "dim=2&u0=1/((x-0.3)^2%2B(y-0.21)^2)",
            Level::Error,
            "u0",
            "unbounded near (x, y) = (0.3, 0.21)",
        ),
        ("dim=2&u0=sin(pi*x[1])", Level::Error, "u0", "either coordinate"),
        ("dim=2&u0=sin(pi*x(1))*sin(pi*x(2))", Level::Error, "u0", "as x and y"),
        ("dim=2&n=257", Level::Error, "n", "at most 256"),
        ("dim=2&n=200&p=6", Level::Error, "n", "at most 146 cells a side, or p = 4"),
        ("dim=2&view=convergence&ns=8,512", Level::Error, "ns", "at most 256"),
        ("dim=2&n=128&space=p&t=1000", Level::Error, "t", "the space Q"),
        ("dim=2&u0=y", Level::Warning, "u0", "across the sides"),
        ("dim=2&view=modes", Level::Warning, "view", "dim=2"),
        ("dim=2&show=filtered", Level::Warning, "show", "dim=2"),
        ("dim=2&view=convergence&ns=2,4&measures=siac", Level::Warning, "measures", "dim=2"),
        ("dim=2&only=kernel", Level::Warning, "only", "dim=2"),
        ("dim=2&cfl=0.9&t=50&n=4", Level::Warning, "cfl", "above"),
        ("space=p", Level::Warning, "space", "dim=2"),
    ] {
        let mut session = Session::open(&format!("{link}&play=0&tmax=1e-4"));
        let report = session.finish();
        assert!(
            notice(&report, level, key).is_some_and(|text| text.contains(words)),
            "{link}: {:?}",
            report.notices
        );
    }
    let plane = report("dim=2&n=2&t=0");
    for name in [
        "period",
        "moment1",
        "h1",
        "derivative",
        "superclose",
        "estimate",
        "effectivity",
        "recovered",
        "siac",
        "jump",
    ] {
        assert_eq!(plane.values.get(name), Some(&None), "{name}");
    }
}

#[test]
fn the_sentence_follows_the_frame() {
    for (link, words) in [
        ("t=0", "Watch the error drain"),
        ("t=4h", "Wells have opened where the Radau lines cross"),
        ("t=4h&space=p", "lacks the mixed terms"),
        ("t=4h&b=0", "Nothing moves along $y$"),
        ("t=0&proj=radau-points", "already has its wells"),
        ("t=9h&bias=0.75", "the flux’s value in the corner"),
        ("t=4h&bias=0.5", "central flux"),
        ("t=4h&p=0", "raise $p$"),
        ("t=99&cfl=0.9", "blown up"),
        ("t=99&cfl=0.9&space=p", "blown up"),
    ] {
        let said = headline(&mut Session::open(&format!("{HILLS}&n=12&{link}")));
        assert!(said.contains(words), "{link}: {said}");
    }
}

#[test]
fn the_smallest_and_the_roughest_problems_have_a_page() {
    for rest in [
        "p=0&n=1",
        "p=10&n=2&mesh=1:2&space=p",
        "p=1&n=3&bias=0.5&a=0",
        "p=0&n=2&bias=0.75",
        "n=2&u0=0",
        "n=2&u0=(abs(x)<0.5)*(y>0)",
    ] {
        for view in ["live", "convergence"] {
            let mut session = Session::open(&format!(
                "{HILLS}&{rest}&view={view}&t=0.1h&tmax=0.1h&ns=1,2&at=0.01&show=radau"
            ));
            session.update(Action::Point("overlay".into(), 1.0, 1.0));
            let text = screen(&mut session).to_string();
            assert!(text.contains("\"stage\"") && !text.contains("NaN"), "{rest}: {text}");
        }
    }
}

#[test]
fn a_heat_map_is_described_and_exported_and_a_pin_keeps_its_curves() {
    let mut session = Session::open(&format!("{HILLS}&n=4&t=0"));
    session.update(Action::Pin);
    session.update(set("space", "p"));
    assert!(!series(&figure(&mut session, "history"), "pin 1").is_empty());
    let words = session.figure_description("solution").unwrap();
    assert!(words.contains("Colour: U from −1 to 1. The least is −"), "{words}");
    let csv = session.export(Format::Csv, Part::Figure("overlay"), "").unwrap();
    assert!(
        csv.starts_with("xi,eta,rms_error,link\r\n-0.9921875,-0.9921875,")
            && csv.lines().count() == 1 + 128 * 128
    );
}

#[test]
fn time_stands_still_in_a_view_that_does_not_apply() {
    for (link, has_time) in
        [("view=modes", true), ("view=modes&dim=2", false), ("view=modes&flux=burgers", false)]
    {
        let mut session = Session::open(link);
        play(&mut session, 0.5, 10.0);
        assert_eq!(screen(&mut session)["has_time"], has_time, "{link}");
        assert_eq!(setting(&session.finish(), "t") != "0", has_time, "{link}");
    }
}

#[test]
fn the_error_map_says_when_its_pixels_are_too_few() {
    for (rest, is_too_fine) in [("p=3&n=64", false), ("p=3&n=65", true), ("p=10&n=24", true)] {
        let link = format!("{HILLS}&t=0&digits=16&{rest}");
        let svg = export(&link, Format::Svg, Part::Figure("error"));
        assert_eq!(svg.contains("finer than the pixels"), is_too_fine, "{rest}");
    }
}
