//! Each figure of each view, held as an SVG. After a change that is meant, `INSTA_UPDATE=always cargo
//! test snapshots` rewrites them; open the files that changed in a browser before committing them.

use downwind_lab::{Format, Part, Session};

use crate::screen;

#[test]
fn every_figure_looks_as_it_did() {
    for (view, link) in [
        ("live", "p=1&n=4&t=h&tmax=2h&show=leading"),
        ("live", "p=2&n=3&t=0&only=legendre,terms"),
        ("live", "p=1&n=6&bias=0.75&a=-1&t=4h&only=filtered,kernel,derivative"),
        ("live", "flux=burgers&p=1&n=4&t=0.5&only=characteristics"),
        ("live", "dim=2&u0=sin(pi*x)*sin(pi*y)&p=1&n=2&t=h&only=solution,overlay,cut"),
        ("modes", "p=1&n=4&t=0.1h&mode=5:3"),
        ("dispersion", "p=1&stepper=rk2&cfl=0.3&compare=central"),
        ("pade", "p=1&n=4&t=h"),
        ("convergence", "p=1&ns=8,16&compare=2"),
        ("paper", ""),
        ("check", "p=1&t=0.5&example=bug-3&only=errors,difference"),
    ] {
        let mut session = Session::open(&format!("view={view}&{link}"));
        let view = if link.contains("dim=2") { "plane" } else { view };
        let panels = screen(&mut session)["page"]["panels"].clone();
        for panel in panels.as_array().unwrap().iter().filter(|panel| panel["place"] == "stage") {
            let id = panel["id"].as_str().unwrap();
            let svg = session.export(Format::Svg, Part::Figure(id), "").unwrap();
            insta::with_settings!({ prepend_module_to_snapshot => false }, {
                insta::assert_binary_snapshot!(&format!("{view}-{id}.svg"), svg.into_bytes());
            });
        }
    }
}
