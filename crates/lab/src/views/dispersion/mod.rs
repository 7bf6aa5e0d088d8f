//! The Dispersion view: what the method does to a wave of each length, as textbooks draw it.

mod figures;
mod numbers;
mod relation;

use std::cell::RefCell;
use std::rc::Rc;

use relation::Relation;

use downwind_core::ordinal;

use super::{Scene, SimpleForm, View};
use crate::catalog::{Key, ViewInfo};
use crate::model::{Motion, Problem};
use crate::notice::Notice;
use crate::page::{CARD, Page};
use crate::settings::{Compared, stepper_name};
use crate::text::{plain, short};

#[rustfmt::skip]
const HIDDEN: &[Key] = &[
    Key::Cells, Key::Projection, Key::InitialCondition, Key::Domain, Key::WaveSpeed, Key::Mesh, Key::Seed,
    Key::Jitter, Key::Digits, Key::Norm, Key::Sample, Key::Refine, Key::Meshes, Key::At, Key::Time,
    Key::Play, Key::End, Key::Scale, Key::PlaySpeed, Key::Zoom, Key::Lock, Key::Marks,
    Key::Predictions, Key::Orders, Key::Quadrature, Key::BoundaryFault, Key::Flux, Key::Solution,
    Key::Boundary, Key::Riemann, Key::Limiter, Key::Window, Key::Volume, Key::Field,
];

pub(super) const VIEW: View = View {
    info: ViewInfo {
        name: "dispersion",
        label: "Dispersion",
        parts: &[figures::DISPERSION, figures::DISSIPATION, figures::RESOLUTION, CARD],
        hides: HIDDEN,
        ..View::BLANK.info
    },
    simple: Some(SimpleForm {
        parts: &[figures::DISPERSION, figures::DISSIPATION],
        layout: r#""dispersion dissipation" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr)"#,
        preface: "The method moves a long wave at nearly the true speed, and hardly damps it. Watch \
            where the curves peel away from the grey line, for shorter waves are beyond its reach.",
    }),
    periodic_values: Some(&["ppw", "ppw_exact", "tolerance"]),
    numbers: |scene| Some(numbers::report(scene, &Curve::all(scene))),
    page,
    notices,
    ..View::BLANK
};

const LAYOUT: &str = r#""dispersion dissipation" minmax(0, 54fr) "resolution card" minmax(0, 46fr) / minmax(0, 1fr) minmax(0, 1fr)"#;

/// One method's dispersion relation.
struct Curve<'a> {
    problem: &'a Problem,
    /// What tells it from the others, as markup.
    label: String,
    /// The place of its look. That of the link's own method is first, however the curves are listed.
    look: usize,
    relation: Rc<Relation>,
    /// The points per wavelength for the error that is allowed: with the stepper, and with no time error.
    points: [Option<f64>; 2],
}

/// The relations so far, for the cache.
#[derive(Default)]
struct Relations(RefCell<Vec<Rc<Relation>>>);

impl<'a> Curve<'a> {
    /// How long a wave is followed, until its error is taken.
    fn span(&self) -> &'static str {
        match self.problem.bands().map(|bands| bands.motion) {
            Some(Motion::Diffusion { peclet: 0.0 }) => "one decay time",
            Some(Motion::Diffusion { .. }) => "one wavelength or decay time",
            _ => "one wavelength",
        }
    }

    /// The curves are listed by their degree, then by their bias, and then by their falling correction.
    fn rank(&self) -> f64 {
        self.problem.degree as f64 + self.problem.convective.bias() / 4.0
            - self.problem.flux.correction() / 1e4
    }

    /// The link's own method, and then those that are compared with it and differ from it here.
    fn all(scene: &Scene<'a>) -> Vec<Self> {
        let (settings, known) = (scene.settings, scene.cache.get_or_make(Relations::default));
        let others =
            Vec::from_iter(settings.compared.iter().filter(|it| !settings.viewing.hides(it.key)));
        let keys = [
            Key::Degree,
            Key::Scheme,
            Key::Correction,
            Key::Bias,
            Key::Riemann,
            Key::Diffusion,
            Key::Viscosity,
            Key::WaveSpeed,
            Key::Domain,
            Key::System,
            Key::Stepper,
            Key::Cfl,
            Key::TimeStep,
        ]
        .into_iter();
        let keys = Vec::from_iter(
            keys.filter(|&key| key == Key::Degree || others.iter().any(|it| it.key == key)),
        );
        let curve = |(look, compared): (usize, Option<&'a Compared>)| {
            let problem = &**compared.map_or(&settings.problem, |compared| &compared.problem);
            let label = |&key: &Key| {
                let changed = compared.filter(|compared| compared.key == key).map(|it| &it.text);
                Compared::label(key, changed.unwrap_or(&settings.form.field(key).in_force))
            };
            let mut known = known.0.borrow_mut();
            let place =
                known.iter().position(|relation| relation.is_of(problem)).unwrap_or_else(|| {
                    known.push(Rc::new(Relation::new(problem)));
                    known.len() - 1
                });
            let relation = Rc::clone(&known[place]);
            let points = relation.points_per_wavelength(problem, settings.viewing.tolerance);
            Self {
                problem,
                label: Vec::from_iter(keys.iter().map(label)).join(", "),
                look,
                relation,
                points,
            }
        };
        [None].into_iter().chain(others.iter().copied().map(Some)).enumerate().map(curve).collect()
    }
}

fn page(scene: &Scene) -> Option<Page> {
    let (mut curves, tolerance) = (Curve::all(scene), scene.settings.viewing.tolerance);
    let headline = headline(&curves[0], tolerance);
    curves.sort_by_cached_key(|curve| ordinal(curve.rank()));
    let panels = vec![
        figures::dispersion(&curves, scene.is_simple()),
        figures::dissipation(&curves, scene.is_simple()),
        figures::resolution(&curves, tolerance, scene.is_simple()),
    ];
    Some(Page {
        headline,
        conditions: conditions(scene, &curves),
        layout: LAYOUT.into(),
        parts: if panels[0].why_empty.is_empty() {
            &[]
        } else {
            &[figures::DISSIPATION, figures::RESOLUTION, CARD]
        },
        tip: super::coordinates(scene.pointer, &panels),
        panels,
        card: numbers::card(&curves, tolerance),
        ..Page::default()
    })
}

/// The settings that all the curves of an exported figure share. The legend gives the others.
fn conditions(scene: &Scene, curves: &[Curve]) -> String {
    let shared = |describe: fn(&Problem) -> Option<String>| {
        let first = describe(curves[0].problem)?;
        curves.iter().all(|curve| describe(curve.problem).as_ref() == Some(&first)).then_some(first)
    };
    // A formula in p gives each degree a number of its own.
    let is_cfl_compared =
        scene.settings.compared.iter().any(|other| [Key::Cfl, Key::TimeStep].contains(&other.key));
    let is_stepped = curves.iter().any(|curve| curve.problem.stepper.method.is_some());
    let key = scene.settings.step_key();
    let formula = (is_stepped && !is_cfl_compared)
        .then(|| Compared::label(key, &scene.settings.form.field(key).in_force));
    let parts = [
        shared(|it| Some(format!("$p$ = {}", it.degree))),
        shared(|it| {
            (!it.convective.is_upwind()).then(|| format!("$β$ = {}", it.convective.bias()))
        }),
        shared(|it| {
            (!it.flux.is_galerkin()).then(|| format!("$η$ = {}", short(it.flux.correction(), 4)))
        }),
        shared(|it| it.stepper.method.map(|method| stepper_name(method).to_uppercase())),
        shared(|it| it.stepper.method.map(|_| format!("CFL {}", short(it.stepper.cfl, 4))))
            .or(formula),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

/// The link's own stepper has its warning under `cfl`, but a compared one has none there.
fn notices(scene: &Scene) -> Vec<Notice> {
    let warning = |other: &Compared| {
        let name = plain(&Compared::label(other.key, &other.text));
        let text = match scene.settings.viewing.hides(other.key) {
            true => {
                format!("{} has no bearing on this view, so {name} is left out.", other.key.name())
            }
            false if other.problem.theory().lacks_penalty() => {
                format!("With {name} the penalty is too small, so some waves grow.")
            }
            false if other.problem.theory().is_unstable => {
                format!("With {name} the stepper is unstable at this cfl, so some waves grow.")
            }
            false => return None,
        };
        Some(Notice::warning(Key::Compare.name(), text))
    };
    scene.settings.compared.iter().filter_map(warning).collect()
}

fn headline(curve: &Curve, tolerance: f64) -> String {
    let (degree, error) = (curve.problem.degree, short(tolerance, 3));
    let error = if curve.problem.theory().diffusion().is_some() {
        format!("{error} after {}", curve.span())
    } else {
        format!("{error} a wavelength")
    };
    match curve.points {
        [Some(stepped), Some(exact)] if stepped > 1.05 * exact => format!(
            "For an error of {error}, degree {degree} needs {} points per wavelength with \
             this stepper, and {} with no time error.",
            numbers::shown(stepped),
            numbers::shown(exact)
        ),
        [Some(stepped), _] => format!(
            "For an error of {error}, degree {degree} needs {} points per wavelength.",
            numbers::shown(stepped)
        ),
        [None, None] if curve.problem.bands().is_some() => {
            format!("With this method, no wave in reach has an error under {error}.")
        }
        [None, _] => format!("With this stepper, no wave in reach has an error under {error}."),
    }
}
