//! A report names each setting of its link that its view does not go by.

use downwind_lab::{Level, Session};

use crate::{notice, report, screen, set};

const STUDY: &str = "view=convergence&p=1&ns=16,32";

#[test]
fn a_setting_that_the_view_ignores_is_named_with_the_one_to_use() {
    for (link, key, words) in [
        (format!("{STUDY}&t=0.5"), "t", "Set at"),
        (format!("{STUDY}&t=0"), "t", "Set at"),
        (format!("{STUDY}&n=64"), "n", "Set ns"),
        (format!("{STUDY}&refine=dt"), "ns", "set n"),
        (format!("{STUDY}&seed=7"), "seed", "mesh=random"),
        ("at=0.5".into(), "at", "Set t"),
        ("ns=8".into(), "ns", "Set n"),
        ("compare=1".into(), "compare", "Live view ignores"),
        ("basis=monomial".into(), "basis", "Live view ignores"),
        ("xi=1".into(), "xi", "Live view ignores"),
        ("solution=sin(pi*(x-t))&u0=x".into(), "u0", "solution"),
        ("view=check&at=0.5".into(), "at", "Set t"),
        ("view=modes&norm=max".into(), "norm", "Modes view ignores"),
        ("view=dispersion&mesh=1:2".into(), "mesh", "Dispersion view ignores"),
    ] {
        let report = report(&link);
        let text = notice(&report, Level::Warning, key).unwrap_or_else(|| panic!("{link}"));
        assert!(text.contains(words), "{link}: {text}");
    }
    for used in ["view=dispersion&flux=burgers", "view=convergence&ns=8&seed=7&compare=mesh:random"]
    {
        assert!(
            report(used).notices.iter().all(|it| !["flux", "seed"].contains(&&*it.key)),
            "{used}"
        );
    }
}

#[test]
fn the_page_carries_the_time_into_a_study_without_a_word() {
    let mut session = Session::open("p=1&ns=16,32&t=0.5");
    session.update(set("view", "convergence"));
    assert_eq!(screen(&mut session)["notices"].as_array().unwrap().len(), 0);
    assert!(session.link().contains("t=0.5"));
}
