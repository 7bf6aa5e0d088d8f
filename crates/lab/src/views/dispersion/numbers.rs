//! The Dispersion view's card, and its part of a report.

use super::Curve;
use super::relation::Sample;
use crate::model::Rounding;
use crate::page::{Card, Cell, Look, Sheet};
use crate::report::{DataTable, Datum, Role, Value};
use crate::text::short;
use crate::views::{Numbers, Scene};

/// What the points per wavelength count, and what their error is.
fn remark(curve: &Curve) -> String {
    let span = match curve.problem.theory().diffusion() {
        Some(_) => {
            "travelled one wavelength or shrunk by a factor $e$, on equal cells. A wave goes like exp$(−z ν t/h^2)$"
        }
        None => "travelled one wavelength on equal cells",
    };
    format!(
        "A cell counts as $p+1$ points. The error is a share of the wave’s height, after it has {span}."
    )
}

/// A number of points per wavelength, as the page has it.
pub(super) fn shown(points: f64) -> String {
    short(points, 3)
}

pub(super) fn card(curves: &[Curve], tolerance: f64) -> Card {
    // With no stepper the last column would repeat the second.
    let columns =
        if curves.iter().any(|curve| curve.problem.stepper.method.is_some()) { 4 } else { 3 };
    let row = |curve: &Curve| {
        let [stepped, exact] = curve.points.map(|points| points.map_or("–".into(), shown));
        let cells = curve.points[0].map(|points| shown(points / (curve.problem.degree + 1) as f64));
        [
            Cell::new(&curve.label, Look::Plain),
            Cell::new(stepped, Look::Strong),
            Cell::new(cells.unwrap_or("–".into()), Look::Plain),
            Cell::new(exact, Look::Plain),
        ][..columns]
            .to_vec()
    };
    let heads = ["Method", "Points", "Cells", "Points with no time error"];
    let sheet = Sheet {
        title: format!("In each wavelength, for an error of {}", short(tolerance, 3)),
        heads: vec![heads.map(|head| (head.into(), 1))[..columns].to_vec()],
        rows: curves.iter().map(row).collect(),
    };
    Card { sheets: vec![sheet], footnote: remark(&curves[0]), ..Card::default() }
}

pub(super) fn report(scene: &Scene, curves: &[Curve]) -> Numbers {
    // The search and the frequencies leave an error of about this share.
    let tolerance = scene.settings.viewing.tolerance;
    let noise = |curve: &Curve| {
        curve.problem.bands().map_or(0.0, |bands| 10.0 * f64::EPSILON * bands.radius())
    };
    let of_eigenvalues = curves.iter().map(noise).fold(0.0, f64::max);
    let points = |points: Option<f64>| {
        let rounding = |points: f64| {
            1e-9_f64.max(1e-14_f64.max(of_eigenvalues * points * points / 40.0) / tolerance)
        };
        points.map_or(Datum::Missing, |it| Datum::double(it, Rounding(rounding(it) * it)))
    };
    let [stepped, exact] = curves[0].points.map(points);
    let values = vec![
        Value::answer("ppw", "Points per wavelength", stepped),
        Value::answer("ppw_exact", "Points per wavelength with no time error", exact),
        Value::context("tolerance", "Error allowed after one wavelength", Datum::Number(tolerance)),
    ];
    let method = || Role::Key.column("method", "Method");
    let needed = DataTable::new(
        [
            method(),
            Role::Result.column("ppw", "Points"),
            Role::Result.column("ppw_exact", "With no time error"),
            Role::Result.column("tolerance", "Error allowed"),
        ],
        curves.iter().map(|curve| {
            [Datum::Markup(curve.label.clone())]
                .into_iter()
                .chain(curve.points.map(points))
                .chain([Datum::Number(tolerance)])
                .collect()
        }),
    );
    let needed = DataTable { remarks: vec![remark(&curves[0])], ..needed };

    let row = |curve: &Curve, sample: &Sample| {
        let [stepped, exact] = sample.z;
        let rounding =
            Rounding(1e-12 * libm::hypot(exact.re, exact.im).max(sample.wavenumber) + noise(curve));
        let parts = [sample.wavenumber, exact.re, exact.im, stepped.re, stepped.im];
        let numbers = parts.map(|part| Datum::double(part, rounding));
        [Datum::Markup(curve.label.clone())].into_iter().chain(numbers).collect()
    };
    let columns = [
        ("wavenumber", "$Θ$"),
        ("re", "Re $z$"),
        ("im", "Im $z$"),
        ("re_stepped", "Re $z$, stepped"),
        ("im_stepped", "Im $z$, stepped"),
    ];
    let relation = DataTable::new(
        [method()]
            .into_iter()
            .chain(columns.map(|(name, heading)| Role::Result.column(name, heading))),
        curves.iter().flat_map(|curve| curve.relation.samples.iter().map(move |it| row(curve, it))),
    );
    Numbers::new(values, vec![("resolution", needed), ("dispersion", relation)])
}
