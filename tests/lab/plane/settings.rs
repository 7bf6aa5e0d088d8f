//! How the plane is chosen, how its data is read, and what it refuses.

use downwind_lab::{Level, Session};

use crate::{notice, play, report, screen, set, setting};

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
