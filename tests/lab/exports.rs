//! Every table and figure can be taken away, with the link that reproduces it.

use downwind_lab::{Format, Part, Session};

use crate::screen;

#[test]
fn every_table_and_figure_of_every_view_exports_with_its_link() {
    for view in ["live&show=parts,leading", "modes", "pade", "convergence&compare=1", "paper"] {
        let mut session = Session::open(&format!("view={view}&u0=-sin(pi*x)*(x<2)&t=h"));
        let panels = screen(&mut session)["page"]["panels"].clone();
        let report = session.report().unwrap();
        let link = format!("https://example.org/#{}", session.link());
        let mut export =
            |format, part| session.export(format, part, "https://example.org/").unwrap();
        for (name, table) in report.tables.iter() {
            let (csv, latex) =
                (export(Format::Csv, Part::Table(name)), export(Format::Latex, Part::Table(name)));
            assert!(
                csv.contains(&link)
                    && csv.is_ascii()
                    && csv.lines().count() == table.rows.len() + 1
            );
            assert!(
                latex.contains(&link)
                    && latex.is_ascii()
                    && latex.matches(" \\\\\n").count()
                        == table.rows.len() + latex.matches("\\midrule").count()
            );
        }
        for panel in panels.as_array().unwrap().iter().filter(|panel| panel["place"] == "stage") {
            let id = panel["id"].as_str().unwrap();
            let (svg, points) =
                (export(Format::Svg, Part::Figure(id)), export(Format::Csv, Part::Figure(id)));
            assert!(points.contains(&link) && points.lines().count() > 3, "{id}");
            assert!(
                svg.contains(&link.replace('&', "&amp;"))
                    && svg.contains("<path d=")
                    && !svg.contains("NaN")
            );
        }
    }
}

#[test]
fn an_unknown_name_gets_the_known_ones() {
    let mut session = Session::open("t=0");
    screen(&mut session);
    assert!(
        session
            .export(Format::Csv, Part::Table("rows"), "")
            .unwrap_err()
            .to_string()
            .contains("cells or values")
    );
    assert!(
        session
            .export(Format::Svg, Part::Figure("plot"), "")
            .unwrap_err()
            .to_string()
            .contains("overlay or history")
    );
}

#[test]
fn rounding_is_not_exported_as_a_result() {
    let mut session = Session::open("p=4&n=64&t=64&digits=16");
    session.finish();
    let mut export = |format| session.export(format, Part::Table("values"), "").unwrap();
    assert!(export(Format::Csv).contains("downwind,<1e-12,"));
    assert!(export(Format::Latex).contains(r"l2 & $9.58\times10^{-11}$"));
}

#[test]
fn the_mass_has_the_digits_of_its_run() {
    let mut session = Session::open("p=8&t=1&digits=32");
    assert!(crate::value(&session.finish(), "mass").abs() < 1e-30);
    assert!(
        session.export(Format::Csv, Part::Table("values"), "").unwrap().contains("mass,<1e-29,")
    );
}
