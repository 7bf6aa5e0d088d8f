//! The spectrum under the stepper's stability region, the bands against θ, and the longest step against N.

use downwind_core::{Complex, Stability, Timing, ordinal};
use downwind_plot::{Axis, Field, Figure, Point};

use super::Spectrum;
use crate::model::{Bands, Problem, Root};
use crate::page::{DragEffect, Panel};
use crate::views::modes::branches::{DISPERSION, DISSIPATION, SLOPES, theta_axis};
use crate::views::modes::plane::{BORDER, ID, MAX_MARKS, STABLE, region_reach};
use crate::views::{height, styles};

/// The eigenvalues times the step. The axes hold the stable region, which stands still while the step changes.
pub(super) fn spectrum(problem: &Problem, bands: &Bands, spectrum: &Spectrum) -> Panel {
    let (method, scale) = (problem.stepper.method, -problem.stepper.dt / bands.unit);
    let reach = method.map_or(0.0, region_reach).max(-1.15 * scale * spectrum.radius.max(1.0));
    let right =
        spectrum.roots.iter().fold(0.25 * reach, |most, root| (1.15 * scale * root.z.re).max(most));
    let x = Axis::linear(-reach, right).labelled("Re λΔt").named("re_lambda_dt", "Re $λΔt$");
    let mut figure = Figure::new(
        x,
        Axis::linear(-reach, reach).labelled("Im λΔt").named("im_lambda_dt", "Im $λΔt$"),
    );
    let timing = Timing { method, dt: 1.0, crossing: 1.0 };
    let region = Field::mirrored(&figure.x, &figure.y, 108, |re, im| {
        -timing.growth(-Complex::new(re, im)).re
    })
    .above(0.0);
    figure.add(STABLE.paths(region.clone()).named("stable"));
    figure.add_verticals(styles::ZERO, [0.0]);
    figure.add(BORDER.paths(region));
    let mut panel = Panel::new(ID, "Spectrum $λΔt$", DragEffect::None, figure);
    let has_physical = spectrum.roots.iter().any(|root| root.is_physical);
    let kinds = [
        (styles::NONPHYSICAL, if has_physical { "non-physical" } else { "modes" }, [false, false]),
        (styles::PHYSICAL, "physical", [false, true]),
        (styles::UNSTABLE, "grows", [true, false]),
    ];
    for (style, name, kind) in kinds.into_iter().filter(|it| has_physical || !it.2[1]) {
        let is_of_kind = |root: &&Root| match spectrum.grows(problem, bands, root.z) {
            true => kind[0],
            false => kind == [false, root.is_physical],
        };
        let roots = Vec::from_iter(spectrum.roots.iter().filter(is_of_kind));
        // An odd stride does not keep to one band.
        let sample = roots
            .iter()
            .step_by((roots.len() / MAX_MARKS) | 1)
            .map(|root| (scale * root.z.re, scale * root.z.im));
        let size = if spectrum.roots.len() > 150 { 0.65 } else { 1.0 };
        panel.figure.add(style.scaled(size).points(sample.collect()).named(name));
        panel = panel.with_legend(style, name);
    }
    panel.with_legend(STABLE.faded(0.35), "stable")
}

/// One `part` of the frequencies for θ from 0 to π, as curves that are sorted by it, and that of the exact waves.
fn curves(bands: &Bands, part: fn(Complex<f64>) -> f64) -> [Vec<Vec<Point>>; 2] {
    let sorted = |(theta, roots): &(f64, Vec<Complex<f64>>)| {
        let mut points = Vec::from_iter(roots.iter().map(|&z| (*theta, part(z))));
        points.sort_by_cached_key(|point| ordinal(point.1));
        points
    };
    let columns = Vec::from_iter(bands.samples().iter().map(sorted));
    let band = |m: usize| columns.iter().filter_map(|points| points.get(m).copied()).collect();
    let exact = |sign: &f64| {
        bands.samples().iter().map(|it| (it.0, part(bands.exact(sign * it.0)))).collect()
    };
    let signs = &[1.0, -1.0][..if bands.is_of_waves() { 2 } else { 1 }];
    [(0..columns[0].len()).map(band).collect(), signs.iter().map(exact).collect()]
}

fn against_theta(
    id: &'static str,
    title: &str,
    y: Axis,
    [own, exact]: [Vec<Vec<Point>>; 2],
) -> Panel {
    let (mut figure, has_exact) =
        (Figure::new(theta_axis(), y), height(exact.iter().flatten()) > 0.0);
    figure.add(styles::EXACT.paths(if has_exact { exact } else { Vec::new() }).named("exact"));
    figure.add(styles::DG.paths(own).named("modes"));
    let panel = Panel::new(id, title, DragEffect::None, figure).with_legend(styles::DG, "modes");
    if has_exact { panel.with_legend(styles::EXACT, "exact") } else { panel }
}

pub(super) fn dissipation(bands: &Bands) -> Panel {
    const TITLE: &str = "Dissipation Re $z$";
    let curves = curves(bands, |z| z.re);
    let (top, least) = (
        height(curves[0].iter().flatten()),
        curves[0].iter().flatten().fold(0.0, |least, it| it.1.min(least)),
    );
    let y = match top {
        0.0 => return Panel::empty(DISSIPATION, TITLE, "This method damps no mode."),
        _ if bands.grows(least.into()) => Axis::linear(1.1 * least, 1.1 * top),
        _ => Axis::log(if bands.is_of_waves() { 1e-6 } else { 0.01 }, 4.0 * top.max(10.0)),
    };
    against_theta(DISSIPATION, TITLE, y.named("re", "Re $z$"), curves)
}

pub(super) fn dispersion(bands: &Bands) -> Panel {
    const TITLE: &str = "Dispersion Im $z$";
    let curves = curves(bands, |z| z.im);
    match 1.1 * height(curves.iter().flatten().flatten()) {
        reach if reach <= 1e-6 * bands.radius() => {
            Panel::empty(DISPERSION, TITLE, "Every mode stands still: the spectrum is real.")
        }
        reach => against_theta(
            DISPERSION,
            TITLE,
            Axis::linear(-reach, reach).named("im", "Im $z$"),
            curves,
        ),
    }
}

/// The longest stable step on uniform periodic meshes, with the slope that it has on the finest.
pub(super) fn scaling(problem: &Problem) -> Panel {
    const TITLE: &str = "Longest stable step";
    let Some(method) =
        problem.stepper.method.filter(|_| problem.bands().is_some_and(|it| it.radius() > 0.0))
    else {
        return Panel::empty(SLOPES, TITLE, "Here the time step has no limit.");
    };
    let length = problem.mesh.domain().length();
    let limit = |cells: f64| {
        let bands = problem.equation.bands(problem.degree, problem.convective, length / cells)?;
        let sample = |theta: f64| {
            bands.samples().iter().find(|it| it.0 >= theta).map_or(Vec::new(), |it| it.1.clone())
        };
        Some((cells, bands.longest_step(method, &sample))).filter(|point| point.1.is_normal())
    };
    // Without viscosity the step is in proportion to h, and two meshes give the line.
    let meshes: &[f64] = if problem.theory().diffusion().is_some() {
        &[4.0, 16.0, 64.0, 256.0, 1024.0, 4096.0]
    } else {
        &[4.0, 4096.0]
    };
    let curve = Vec::from_iter(meshes.iter().filter_map(|&cells| limit(cells)));
    let (&[.., before, last], false) =
        (&curve[..], problem.stepper.stability == Some(Stability::Weak))
    else {
        return Panel::empty(SLOPES, TITLE, "This stepper amplifies some waves at every step.");
    };
    let label = format!("slope {:.2}", libm::log(last.1 / before.1) / libm::log(last.0 / before.0))
        .replace('-', "−");
    let own = (problem.cells() as f64, problem.stepper.dt);
    let x = Axis::log(own.0.min(4.0), 4096.0)
        .labelled("N")
        .named("n", "$N$")
        .marked_at(vec![4, 16, 64, 256, 1024, 4096]);
    let mut figure =
        Figure::new(x, Axis::decades(last.1.min(own.1), curve[0].1.max(own.1)).named("dt", "$Δt$"));
    figure.add(styles::DG.points(curve).named("limit"));
    figure.add(styles::PROBE.points(vec![own]).named("this run"));
    Panel::new(SLOPES, TITLE, DragEffect::None, figure)
        .with_legend(styles::DG, &label)
        .with_legend(styles::PROBE, "this run")
}
