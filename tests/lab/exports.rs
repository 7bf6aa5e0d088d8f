//! Every table and figure can be taken away, with the link that reproduces it.

use downwind_lab::{Format, Part, Session};

use crate::{column, export, report, screen, setting, value};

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
            let names: Vec<_> = points.lines().next().unwrap().split(',').collect();
            assert!(names[2..4].iter().all(|name| name.is_ascii() && !name.is_empty()), "{id}");
            let latex = export(Format::Latex, Part::Figure(id));
            assert!(latex.is_ascii() && !latex.contains('?') && !latex.contains("U+2"), "{id}");
            let upright = svg.lines().find(|line| line.contains("rotate(-90)")).unwrap();
            assert!(!upright.ends_with("\"></text>"), "{id} has no title on its vertical axis");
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
fn an_error_that_is_only_rounding_has_that_beside_it_in_csv_and_is_a_bound_in_print() {
    let mut session = Session::open("p=4&n=64&t=64&digits=16");
    session.finish();
    let mut export = |format| session.export(format, Part::Table("values"), "").unwrap();
    let [value, rounding] = value_and_rounding(&export(Format::Csv), "downwind");
    assert!(value < 10.0 * rounding && rounding < 1e-13);
    assert!(export(Format::Latex).contains("downwind & $<10^{-12}$"));
    assert!(export(Format::Latex).contains(r"l2 & $9.58\times10^{-11}$"));
}

#[test]
fn the_mass_has_the_digits_of_its_run() {
    let mut session = Session::open("p=8&t=1&digits=32");
    assert!(crate::value(&session.finish(), "mass").abs() < 1e-30);
    let csv = session.export(Format::Csv, Part::Table("values"), "").unwrap();
    assert!(value_and_rounding(&csv, "mass")[1] < 1e-30);
}

/// The two numbers of one row in the CSV of `values`.
fn value_and_rounding(csv: &str, name: &str) -> [f64; 2] {
    let row = csv.lines().find(|line| line.starts_with(&format!("{name},"))).unwrap();
    [1, 2].map(|place| row.split(',').nth(place).unwrap().parse().unwrap())
}

#[test]
fn a_table_says_what_its_numbers_are_of() {
    let latex = |link, table| export(link, Format::Latex, Part::Table(table));
    for (link, table, words) in [
        ("t=0", "values", "averaged over the domain, of length"),
        ("t=0&dim=2&n=2", "values", "averaged over the domain, of area"),
        (
            "view=convergence&p=1&ns=16,32&window=0:1",
            "convergence",
            "averaged over the cells in the window",
        ),
        ("view=check&example=right", "check", "averaged over the domain"),
        ("view=convergence&p=1&ns=16,32&compare=digits:32", "comparison", "& Digits &"),
        ("view=dispersion&tolerance=0.003", "resolution", "& $0.003$"),
        ("view=dispersion&tolerance=0.003", "values", "tolerance & $"),
    ] {
        assert!(latex(link, table).contains(words), "{link}: {}", latex(link, table));
    }
    assert!(!latex("t=0", "cells").contains("averaged"));
}

#[test]
fn no_character_that_xml_forbids_gets_into_an_svg() {
    let link =
        "view=convergence&p=1&ns=16,32&compare=u0:sin(pi*x)%23%EF%BF%BE%EF%BF%BF%00%1B%E2%80%AE.";
    let svg =
        Session::open(link).export(Format::Svg, Part::Main, "https://a.example/\u{ffff}").unwrap();
    assert!(svg.contains("sin(pi*x)#"));
    assert!(!svg.contains(['\u{fffe}', '\u{ffff}', '\0', '\u{1b}', '\u{202e}']));
}

#[test]
fn each_point_of_a_comparison_carries_the_name_of_its_series() {
    let link = "view=convergence&compare=1,2,3,4&ns=8,16";
    let points = export(link, Format::Csv, Part::Figure("errors"));
    assert!(points.starts_with("series,curve,n,error,link\r\n"));
    let time = column(&report(link), "convergence", "t")[0];
    for p in 1..=4 {
        let error = column(
            &report(&format!("view=convergence&p={p}&ns=8,16&at={time}")),
            "convergence",
            "downwind",
        )[0];
        assert!(points.contains(&format!("\"p = {p}, L²\",1,8.0,{error:?},")), "{points}");
    }
    assert!(export(link, Format::Csv, Part::Figure("across")).contains("\"p = 4, L²\",1,-1.0,"));
}

#[test]
fn the_modes_view_exports_every_number_of_its_card() {
    let mut session = Session::open("view=modes&p=3&mode=7.77:11.8");
    let (readouts, report) =
        (screen(&mut session)["page"]["card"]["readouts"].clone(), session.finish());
    assert_eq!(readouts.as_array().unwrap().len(), 7);
    for (readout, (name, _)) in readouts.as_array().unwrap().iter().zip(report.values.iter()) {
        let shown = readout["value"].as_str().unwrap().replace('−', "-");
        let mantissa: f64 = shown.split(' ').next().unwrap().parse().unwrap();
        let decades = (value(&report, name) / mantissa).log10();
        assert!((decades - decades.round()).abs() < 5e-4, "{name} is not {shown}");
    }
}

#[test]
fn the_papers_files_state_the_papers_settings() {
    let link = "view=paper&p=7&u0=x^2&stepper=rk2";
    let csv = export(link, Format::Csv, Part::Main);
    assert!(
        csv.contains(",note,p,u0,stepper,cfl,") && csv.contains(",3,sin(4*pi*x),rk4,"),
        "{csv}"
    );
    let report = report(link);
    assert_eq!(
        ["p", "u0", "stepper"].map(|key| setting(&report, key)),
        ["see entries", "see entries", "rk4"]
    );
}

#[test]
fn the_pade_coefficients_say_that_they_are_scaled() {
    let link = "view=pade&p=1";
    let csv = export(link, Format::Csv, Part::Main);
    assert!(
        csv.starts_with("k,f,g,f_unscaled,g_unscaled,scaled_by,link\r\n0,1.0,1.0,6.0,6.0,6.0,")
    );
    assert!(export(link, Format::Latex, Part::Main).contains("scaled to $g(0) = 1$"));
    assert!(report(link).text(80).contains("scaled to g(0) = 1"));
}

#[test]
fn the_foot_of_a_figure_has_the_whole_link_and_a_bare_figure_has_no_foot() {
    let mut session = Session::open(&format!("t=h&u0=sin(pi*x){}", "+0.1cos(2pi x)".repeat(20)));
    let mut figure = |format| session.export(format, Part::Main, "").unwrap();
    let (whole, bare) = (figure(Format::Svg), figure(Format::BareSvg));
    let foot = |svg: &str| -> String {
        let lines = svg.lines().filter(|line| line.contains("monospace"));
        lines.map(|line| line.split(['>', '<']).nth(2).unwrap().replace("&amp;", "&")).collect()
    };
    assert_eq!((foot(&whole), foot(&bare)), (session.still_link(), String::new()));
    assert!(
        whole.contains("Every cell") && !bare.contains("Every cell") && bare.contains("<desc>v=1")
    );
}

#[test]
fn text_leads_with_the_answer_and_keeps_a_study_to_its_measures_and_the_width() {
    assert!(report("t=h").text(80).lines().nth(2).unwrap().starts_with("downwind "));
    let study = report("view=convergence&p=3&ns=8,16&measures=downwind,l2,max,moment0,moment1");
    for width in [50, 80] {
        let text = study.text(width);
        let tables = text.lines().skip(2).take_while(|line| !line.starts_with("v "));
        let lines: Vec<&str> = tables.collect();
        assert!(
            lines[0] == "convergence" && lines.iter().all(|line| line.len() <= width),
            "{text}"
        );
        assert!(lines.concat().contains("moment1  order") && !lines.concat().contains("radau"));
    }
}
