//! Convergence studies, and the paper's tables.

use downwind_lab::{Entry, Job, Report, Session};

use crate::{column, figure, headline, report, screen, series, set, value};

pub(crate) fn study(link: &str) -> Report {
    report(&format!("view=convergence&{link}"))
}

/// The order of the finest pair of meshes that has one.
pub(crate) fn finest(report: &Report, measure: &str) -> Option<f64> {
    column(report, "convergence", &format!("{measure}_order"))
        .into_iter()
        .rfind(|order| !order.is_nan())
}

#[test]
fn order_2p_plus_1_shows_up_to_degree_8_with_no_other_setting() {
    for p in 1..=8 {
        let report = study(&format!("p={p}"));
        let order = finest(&report, "downwind").unwrap();
        assert!((order - f64::from(2 * p + 1)).abs() < 0.3, "p = {p}: {order}");
        assert_eq!(report.notices, [], "p = {p}");
    }
}

#[test]
fn every_measure_shows_its_predicted_order() {
    let report = study("p=3");
    let orders = [
        ("radau", 5),
        ("l2", 4),
        ("l1", 4),
        ("max", 4),
        ("period", 7),
        ("moment1", 6),
        ("moment3", 4),
    ];
    for (measure, want) in orders {
        assert!((finest(&report, measure).unwrap() - f64::from(want)).abs() < 0.1, "{measure}");
    }
}

#[test]
fn a_row_is_the_run_of_its_link() {
    let rows = study("p=4&ns=10,40&at=3h");
    assert_eq!(column(&rows, "convergence", "l2")[1], value(&crate::report("p=4&n=40&t=3h"), "l2"));
}

#[test]
fn rounding_is_marked_and_has_no_order() {
    let mut session = Session::open("view=convergence&p=4&digits=16");
    let report = session.finish();
    let table = report.tables.get("convergence").unwrap();
    assert!(matches!(table.rows[4][2..4], [Entry::Noise(..), Entry::Number(None)]));
    let cells = screen(&mut session)["page"]["card"]["sheets"][0]["rows"][4].clone();
    assert!(cells[3]["text"].as_str().unwrap().starts_with("< 10") && cells[4]["text"] == "–");
}

#[test]
fn the_order_across_the_cell_spikes_at_the_radau_roots() {
    let across = figure(&mut Session::open("view=convergence&p=3"), "across");
    let [curve, roots, downwind] =
        ["Order across the cell", "Radau points", "downwind"].map(|name| series(&across, name));
    let mut orders: Vec<f64> = curve.iter().map(|point| point.1).collect();
    orders.sort_by(f64::total_cmp);
    assert!((orders[orders.len() / 2] - 4.0).abs() < 0.02);
    assert!(roots.len() == 3 && roots.iter().all(|root| (root.1 - 5.0).abs() < 0.05));
    assert!((downwind[0].1 - 7.0).abs() < 0.05);
    // A plateau whose spikes rounding has hidden would deny the theorem.
    assert!(figure(&mut Session::open("view=convergence&p=9"), "across").layers().is_empty());
}

#[test]
fn degrees_and_projections_are_compared() {
    let report = study("compare=1,2,equispaced&ns=32,64");
    let orders: Vec<_> = column(&report, "comparison", "downwind_order")
        .into_iter()
        .skip(1)
        .step_by(2)
        .map(f64::round)
        .collect();
    assert_eq!(orders, [5.0, 3.0, 4.0]);
}

#[test]
fn rows_appear_as_delegated_jobs_finish_and_a_change_cancels_the_rest() {
    let mut session = Session::open("view=convergence");
    session.delegate(true);
    let jobs = session.jobs();
    let mut job = Job::new(&jobs[0]);
    session
        .accept(jobs[0].clone(), std::iter::repeat_with(|| job.work()).flatten().next().unwrap());
    let rows = screen(&mut session)["page"]["card"]["sheets"][0]["rows"].clone();
    assert!(rows[0][3]["text"].as_str().unwrap().contains("10⁻") && rows[1][1]["text"] == "…");
    assert!(session.report().is_none() && (session.progress().unwrap() - 0.2).abs() < 1e-12);
    session.update(set("p", "1"));
    assert!(session.jobs().iter().all(|job| !jobs.contains(job)));
}

#[test]
fn the_papers_96_entries_are_recomputed() {
    let mut session = Session::open("view=paper");
    let report = session.finish();
    let [printed, computed] = ["printed", "computed"].map(|name| column(&report, "entries", name));
    let rows: Vec<Vec<&str>> = include_str!("../reference/paper-tables.csv")
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect())
        .collect();
    assert_eq!((rows.len(), computed.len()), (96, 96));
    for (i, row) in rows.iter().enumerate() {
        let want: f64 = row[8].parse().unwrap();
        assert!((computed[i] - want).abs() <= 1e-5 * want + 1e-14, "{row:?}: {}", computed[i]);
        assert_eq!(printed[i], row[7].parse::<f64>().unwrap());
        assert_eq!((computed[i] / printed[i] - 1.0).abs() > 0.01, !row[9].is_empty(), "{row:?}");
    }
    assert_eq!(value(&crate::report("p=1&stepper=rk4&t=0"), "period"), computed[60]);
    assert!(headline(&mut session).contains("86 come out"));
    assert_eq!(screen(&mut session).to_string().matches("\"marked\"").count(), 10);
}
