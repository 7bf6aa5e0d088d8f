//! The Modes view of diffusion and of waves: their spectrum, its bands, and the longest stable step.

mod figures;
mod numbers;

use std::rc::Rc;

use downwind_core::{Complex, Stability, Timing};

use super::{CFL_STEPS, branches, plane};
use crate::catalog::{Key, ViewInfo};
use crate::model::{Bands, Problem, Root};
use crate::page::{CARD, Knob, Page, Panel};
use crate::text::{grouped, safe_limit, short, typable};
use crate::views::{Pointer, Scene, SimpleForm, View, coordinates};

pub(in crate::views) const VIEW: View = View {
    info: ViewInfo {
        parts: &[plane::ID, branches::DISSIPATION, branches::DISPERSION, branches::SLOPES, CARD],
        hides: &[Key::Play],
        ..super::VIEW.info
    },
    simple: Some(SimpleForm {
        parts: &[plane::ID, branches::SLOPES],
        layout: r#""spectrum slopes" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr)"#,
        preface: "The solution is a sum of modes, and each has a point in the spectrum. A run is stable while every \
            point lies in the shaded region, and that sets the longest time step.",
    }),
    numbers: |scene| {
        Some(numbers::report(
            &scene.run.problem,
            scene.run.problem.bands()?,
            &*Spectrum::of(scene)?,
        ))
    },
    page,
    pick: |scene, pointer| Vec::from_iter(pick(scene, pointer)),
    ..super::VIEW
};

const LAYOUT: &str = r#""spectrum dissipation dispersion" minmax(0, 1fr) "spectrum slopes card" minmax(0, 1fr)
    / minmax(0, 12fr) minmax(0, 10fr) minmax(0, 10fr)"#;

/// The frequencies of the problem's own mesh, and what follows from them.
struct Spectrum {
    roots: Vec<Root>,
    /// The greatest |z|.
    radius: f64,
    /// The longest stable step. It is 0 for a weakly unstable stepper, and there is none for `exact`.
    longest_step: Option<f64>,
}

impl Spectrum {
    fn of(scene: &Scene) -> Option<Rc<Self>> {
        let (problem, found) = (&*scene.run.problem, scene.run.results.frequencies.as_ref()?);
        let (bands, stepper) = (problem.bands()?, problem.stepper);
        Some(scene.cache.get_or_make(|| {
            let roots = found.roots.clone().unwrap_or_default();
            let radius =
                roots.iter().fold(0.0, |most, root| libm::hypot(root.z.re, root.z.im).max(most));
            let longest_step = stepper.method.zip(stepper.stability).and_then(
                |(method, stability)| match stability {
                    Stability::Weak => Some(0.0),
                    Stability::UpTo(cfl)
                        if problem.initial.is_periodic && problem.layout.is_uniform() =>
                    {
                        Some(cfl * stepper.dt / stepper.cfl)
                    }
                    _ if roots.is_empty() => None,
                    // These frequencies have no phase, and are all given for one.
                    _ => Some(bands.longest_step(method, &|theta| {
                        roots.iter().filter(|_| theta == 0.0).map(|root| root.z).collect()
                    })),
                },
            );
            Self { roots, radius, longest_step: longest_step.filter(|step| step.is_finite()) }
        }))
    }

    /// Whether a mode grows at the problem's time step.
    fn grows(&self, problem: &Problem, bands: &Bands, z: Complex<f64>) -> bool {
        let timing = Timing { crossing: bands.unit, ..problem.timing() };
        let is_too_long = self.longest_step.is_some_and(|longest| timing.dt > longest)
            && problem.theory().is_unstable;
        bands.grows(z)
            || is_too_long
                && timing.growth(z).re > bands.rounding(z, self.radius) * timing.dt / bands.unit
    }

    /// What one step of the knob adds to cfl.
    fn cfl_step(&self, problem: &Problem) -> Option<f64> {
        let limit = self.longest_step? * problem.stepper.cfl / problem.stepper.dt;
        Some(
            2.0 * if limit > 0.0 { limit } else { 0.5 / (problem.degree + 1) as f64 }
                / CFL_STEPS as f64,
        )
    }
}

fn page(scene: &Scene) -> Option<Page> {
    struct Figures(Vec<Panel>);
    let (problem, spectrum) = (&*scene.run.problem, &*Spectrum::of(scene)?);
    let bands = problem.bands()?;
    let make = || {
        Figures(vec![
            figures::spectrum(problem, bands, spectrum),
            figures::dissipation(bands),
            figures::dispersion(bands),
            figures::scaling(problem),
        ])
    };
    let mut panels = scene.cache.get_or_make(make).0.clone();
    panels[0].knob = spectrum.cfl_step(problem).map(|step| Knob {
        id: "cfl",
        label: "CFL",
        steps: CFL_STEPS - 1,
        position: ((problem.stepper.cfl / step).round() as usize).clamp(1, CFL_STEPS) - 1,
        reading: short(problem.stepper.cfl, 4),
    });
    Some(Page {
        headline: headline(problem, bands, spectrum),
        conditions: scene.conditions(),
        layout: LAYOUT.into(),
        parts: match [1, 2].map(|i| panels[i].why_empty.is_empty() || scene.is_simple()) {
            [true, false] => &[plane::ID, branches::DISSIPATION, branches::SLOPES, CARD],
            [false, true] => &[plane::ID, branches::DISPERSION, branches::SLOPES, CARD],
            _ => &[],
        },
        tip: coordinates(scene.pointer, &panels),
        panels,
        card: numbers::card(problem, bands, spectrum),
        ..Page::default()
    })
}

fn headline(problem: &Problem, bands: &Bands, spectrum: &Spectrum) -> String {
    let count = |is_so: &dyn Fn(Complex<f64>) -> bool| {
        spectrum.roots.iter().filter(|root| is_so(root.z)).count() as u64
    };
    let (all, by_itself, growing) = (
        count(&|_| true),
        count(&|z| bands.grows(z)),
        count(&|z| spectrum.grows(problem, bands, z)),
    );
    let share = |count: u64| format!("{} of these {}", grouped(count), grouped(all));
    if all == 0 {
        "The spectrum of this mesh is out of reach; the curves are those of a uniform periodic one."
            .into()
    } else if by_itself > 0 {
        let cause =
            if problem.theory().lacks_penalty() { "The penalty is too small: " } else { "" };
        format!(
            "{cause}{} modes lie right of the imaginary axis, and grow at any time step.",
            share(by_itself)
        )
    } else if growing > 0 {
        format!("Outside the stability region a mode grows, as {} do.", share(growing))
    } else if let Some(flux) = bands.undamped() {
        format!("With the {flux} flux every mode lies on the imaginary axis: none of them dies.")
    } else if bands.is_of_waves() {
        "Each of the two waves has the modes of advection, and the two families mirror each other."
            .into()
    } else {
        format!(
            "The fastest mode has a rate of {} $ν/h^2$, so on fine meshes the stable step shrinks like $h^2$.",
            short(spectrum.radius, 4)
        )
    }
}

fn pick(scene: &Scene, pointer: &Pointer) -> Option<(Key, String)> {
    let step =
        Spectrum::of(scene)?.cfl_step(&scene.run.problem).filter(|_| pointer.figure == "cfl")?;
    let stops = (pointer.x * (CFL_STEPS - 1) as f64).round() + 1.0;
    Some((Key::Cfl, typable(safe_limit(step * stops, 4), 4)))
}
