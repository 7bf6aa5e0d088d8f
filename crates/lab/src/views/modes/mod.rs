//! The Modes view: the frequencies of the method, and what each mode does.

mod branches;
mod content;
mod limit;
mod numbers;
pub(super) mod of_bands;
mod plane;
mod shape;

use std::cell::OnceCell;
use std::rc::Rc;

use downwind_core::{Complex, Stability, ordinal};

use super::{Pointer, Scene, SimpleForm, Tip, View, styles};
use crate::catalog::{Key, ViewInfo};
use crate::model::{MAX_UNKNOWNS, Missing, Problem, Root, Task};
use crate::notice::Notice;
use crate::page::{CARD, Knob, Page, Panel};
use crate::text::{complex, grouped, safe_limit, short, typable, typable_to};

pub(super) const VIEW: View = View {
    info: ViewInfo {
        name: "modes",
        label: "Modes",
        parts: &[
            plane::ID,
            shape::ID,
            content::ID,
            branches::DISPERSION,
            branches::DISSIPATION,
            branches::SLOPES,
            CARD,
        ],
        ..View::BLANK.info
    },
    simple: Some(SimpleForm {
        parts: &[plane::ID, shape::ID],
        layout: r#""spectrum shape" minmax(0, 1fr) / minmax(0, 2fr) minmax(0, 3fr)"#,
        preface: "The solution is a sum of modes, which are patterns that time only turns and shrinks. \
            Pick a point of the spectrum and watch its mode: the farther right it lies, the sooner it dies.",
    }),
    periodic_values: Some(&[
        "mu_min",
        "settling",
        "cfl_limit",
        "stays",
        "theta",
        "decay",
        "half_life",
        "uniform_cfl_limit",
    ]),
    tasks: &[Task::Spectrum],
    numbers: |scene| Some(numbers::report(scene, &*Overview::of(scene)?)),
    page,
    notices,
    pick: |scene, pointer| Vec::from_iter(pick(scene, pointer)),
    ..View::BLANK
};

const LAYOUT: &str = r#""spectrum shape shape" minmax(0, 30fr) "spectrum content card" minmax(0, 36fr)
    "dispersion dissipation slopes" minmax(0, 34fr) / minmax(0, 11fr) minmax(0, 10fr) minmax(0, 10fr)"#;

/// The knob for cfl runs to twice the stable limit in this many steps.
const CFL_STEPS: usize = 100;

/// All that is shown of the spectrum that does not depend on the time or on the picked mode.
struct Overview {
    /// In their order along the closed curve that they lie on.
    roots: Vec<Root>,
    /// The mode that is picked until the user picks another.
    main: Complex<f64>,
    unstable: usize,
    /// The largest stable CFL number on this mesh.
    cfl_limit: Option<f64>,
    /// The largest error that the start leaves in a physical mode, if it is more than rounding.
    lasting: Option<f64>,
    /// The figures for each form and each plane of the spectrum, of which the spectrum is first. A report
    /// has no need of them.
    panels: [OnceCell<Vec<Panel>>; 4],
}

/// By their angle about their centre.
fn in_order(roots: &[Root]) -> Vec<Root> {
    let centre = roots.iter().map(|root| root.z.re).sum::<f64>() / roots.len() as f64;
    let mut turns: Vec<_> =
        roots.iter().map(|&root| (root.z.im.atan2(centre - root.z.re), root)).collect();
    turns.sort_by_cached_key(|it| ordinal(it.0));
    turns.into_iter().map(|turn| turn.1).collect()
}

impl Overview {
    fn of(scene: &Scene) -> Option<Rc<Self>> {
        let (problem, found) = (&*scene.run.problem, scene.run.results.frequencies.as_ref()?);
        let rounding = scene.run.rounding(0.0).0;
        Some(scene.cache.get_or_make(|| {
            let roots = in_order(found.roots.as_deref().unwrap_or_default());
            let unstable = roots.iter().filter(|root| grows(problem, root)).count();
            let cfl_limit = limit::of_mesh(problem, &roots);
            let main = content::main_mode(problem, &found.content, rounding);
            let lasting = found
                .content
                .iter()
                .map(|wave| wave.error)
                .reduce(f64::max)
                .filter(|&error| error > 10.0 * rounding);
            Self { roots, main, unstable, cfl_limit, lasting, panels: Default::default() }
        }))
    }

    fn panels(&self, scene: &Scene) -> &[Panel] {
        self.panels
            [2 * usize::from(plane::shows_eigenvalues(scene)) + usize::from(scene.is_simple())]
        .get_or_init(|| {
            let (problem, found) = (&*scene.run.problem, scene.run.results.frequencies.as_ref());
            let (unstable, stable): (Vec<Root>, Vec<Root>) =
                self.roots.iter().partition(|root| grows(problem, root));
            let waves = found.map_or(&[][..], |found| &found.content);
            let branches = branches::Branches::new(problem);
            vec![
                plane::panel(scene, &branches, &stable, &unstable),
                content::panel(scene, waves, unstable.is_empty() && !problem.flux.is_central()),
                branches.dispersion(),
                branches.dissipation(),
                branches::slopes(problem),
                scene.sketch(),
            ]
        })
    }

    /// The place of the root that the `mode` setting picks.
    fn picked(&self, scene: &Scene) -> Option<usize> {
        let wanted = scene.settings.viewing.mode.unwrap_or(self.main);
        self.nearest(|z| (z - wanted).norm_sqr())
    }

    /// What one step of the knob adds to cfl.
    fn cfl_step(&self, problem: &Problem) -> Option<f64> {
        let limit = self.cfl_limit.or(limit::of_uniform_mesh(problem))?;
        let middle = if limit > 0.0 { limit } else { 0.5 / (problem.degree + 1) as f64 };
        Some(2.0 * middle / CFL_STEPS as f64)
    }

    /// The place of the root that is nearest by some measure of distance.
    fn nearest(&self, distance: impl Fn(Complex<f64>) -> f64) -> Option<usize> {
        let distances = self.roots.iter().map(|root| distance(root.z)).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(i, _)| i)
    }

    /// The root that looks nearest to a pointer on the spectrum.
    fn under(&self, scene: &Scene, pointer: &Pointer) -> Option<Root> {
        let figure = &self.panels(scene)[0].figure;
        let apart = |z: Complex<f64>| {
            let (x, y) = plane::place(scene, z);
            (figure.x.fraction(x) - pointer.x).hypot(figure.y.fraction(y) - pointer.y)
        };
        self.nearest(apart).map(|i| self.roots[i])
    }
}

fn grows(problem: &Problem, root: &Root) -> bool {
    problem.theory().is_unstable
        && problem.timing().growth(root.z).re
            > limit::decay_rounding(problem, root) * problem.stepper.cfl
}

fn page(scene: &Scene) -> Option<Page> {
    let (problem, viewing, overview) =
        (&*scene.run.problem, &scene.settings.viewing, &*Overview::of(scene)?);
    let place = overview.picked(scene);
    let picked = place.map(|i| overview.roots[i]);

    let mut panels = overview.panels(scene).to_vec();
    panels[0].knob = overview.cfl_step(problem).filter(|_| !scene.is_simple()).map(|step| Knob {
        id: "cfl",
        label: "CFL",
        steps: CFL_STEPS - 1,
        position: ((problem.stepper.cfl / step).round() as usize).clamp(1, CFL_STEPS) - 1,
        reading: short(problem.stepper.cfl, 4),
    });
    let mut shape = shape::panel(problem, picked, viewing);
    if let (Some(position), Some(root)) = (place, picked) {
        let reading = format!("$z$ = {}", complex(root.z, 4));
        shape.knob = Some(Knob {
            id: "mode",
            label: "Mode",
            steps: overview.roots.len() - 1,
            position,
            reading,
        });
        panels[0]
            .figure
            .add(styles::PICKED.points(vec![plane::place(scene, root.z)]).named("picked"));
        branches::mark(&mut panels, root);
    }
    panels.insert(1, shape);

    let pointed = scene
        .pointer
        .filter(|pointer| pointer.figure == plane::ID)
        .and_then(|p| overview.under(scene, p));
    let tip = match pointed {
        Some(root) => {
            panels[0].figure.add(styles::PROBE.points(vec![plane::place(scene, root.z)]));
            describe(root)
        }
        None => super::coordinates(scene.pointer, &panels),
    };
    let (headline, card) = (headline(problem, overview), numbers::card(scene, overview));
    Some(Page {
        headline,
        conditions: scene.conditions(),
        layout: LAYOUT.into(),
        panels,
        card,
        tip,
        ..Page::default()
    })
}

fn describe(root: Root) -> Tip {
    let kind = if root.is_physical { "physical" } else { "non-physical" };
    let mut tip = vec![("mode".into(), kind.into()), ("$z$".into(), complex(root.z, 5))];
    tip.extend(root.theta.map(|theta| ("$θ$".into(), short(theta, 4))));
    tip
}

fn headline(problem: &Problem, overview: &Overview) -> String {
    let (cells, all) = (problem.cells() as u64, overview.roots.len() as u64);
    let order = problem.theory().projection_order;
    let (highest, rule) = match problem.flux.is_galerkin() {
        true => (2 * problem.degree + 1, "2p+1"),
        false => (2 * problem.degree, "2p"),
    };
    if all == 0 {
        "The spectrum of this uneven mesh is out of reach; the curves are those of a uniform one."
            .into()
    } else if overview.unstable > 0 {
        let is_weak = problem.stepper.stability == Some(Stability::Weak)
            && problem.theory().blow_up_time.is_none();
        let fate = if is_weak {
            "this stepper is weakly unstable"
        } else {
            "switch to Live to watch the blow-up"
        };
        format!(
            "Outside the stability region a mode grows, as {} of these {} do: {fate}.",
            grouped(overview.unstable as u64),
            grouped(all)
        )
    } else if problem.flux.is_central() {
        "With the central flux every mode lies on the imaginary axis: none of them dies.".into()
    } else if problem.degree == 0 {
        "With $p = 0$ every mode is physical: raise $p$ to see the others appear.".into()
    } else if problem.theory().is_proven && order < highest {
        format!(
            "This projection’s error in the physical modes has order {order}, not ${rule}$. The other modes \
             die, but that error stays."
        )
    } else {
        format!(
            "The physical modes, {} of {}, follow the exact waves up the imaginary axis, and the \
             rest die. Pick one to see it.",
            grouped(cells),
            grouped(all),
        )
    }
}

fn pick(scene: &Scene, pointer: &Pointer) -> Option<(Key, String)> {
    let along = |steps: usize| (pointer.x * steps as f64).round() as usize;
    let root = match pointer.figure.as_str() {
        "cfl" => {
            let step = Overview::of(scene)?.cfl_step(&scene.run.problem)?;
            // Rounded down, so that the stop at the limit is stable.
            let cfl = safe_limit(step * (along(CFL_STEPS - 1) + 1) as f64, 4);
            return Some((Key::Cfl, typable(cfl, 4)));
        }
        "mode" => {
            let roots = &Overview::of(scene)?.roots;
            *roots.get(along(roots.len().saturating_sub(1)))?
        }
        _ => Overview::of(scene)?.under(scene, pointer)?,
    };
    Some((Key::Mode, format!("{}:{}", typable_to(root.z.re, 1e-5), typable_to(root.z.im, 1e-5))))
}

fn notices(scene: &Scene) -> Vec<Notice> {
    let problem = &scene.run.problem;
    match scene.run.results.frequencies.as_ref().map(|found| &found.roots) {
        Some(Err(Missing::TooLarge)) => {
            let most = MAX_UNKNOWNS * problem.cells() / problem.equation.rows(problem);
            let text = format!(
                "The spectrum of a mesh that is not uniform{} needs n(p+1) ≤ {most}. Take at most {} cells, or a uniform mesh.",
                if problem.initial.is_periodic { "" } else { " and periodic" },
                most / (problem.degree + 1),
            );
            vec![Notice::error(Key::Cells.name(), text)]
        }
        Some(Err(Missing::NotFound)) => {
            let text = "The search for the spectrum did not converge. Take fewer cells, or more even widths.";
            vec![Notice::warning(Key::Mesh.name(), text.into())]
        }
        _ => Vec::new(),
    }
}
