//! One file's solution, beside the lab's on the same mesh.

use downwind_core::{DoubleDouble, Real, Solution};

use super::pacer::{Pacer, run};
use super::reading::{Arithmetic, Fault, Held, Submission, is_binary_fraction};
use super::scale::Scale;
use super::vector::Vector;
use crate::catalog::Key;
use crate::model::{Basis, Convention, Digits, Frame, Measure, Rounding, Task};
use crate::run::Run;
use crate::settings::Settings;

pub(crate) struct Case {
    pub(crate) name: String,
    pub(super) file: Submission,
    /// The link's settings, on the file's mesh.
    pub(crate) settings: Settings,
    /// The runs that have measured the file's solution, and the lab's.
    pub(crate) own: Run,
    pub(crate) lab: Run,
    pub(super) scale: Scale,
    /// The lab's solution less the file's.
    pub(super) difference: Vector,
    /// The most that printing has changed the file's solution by.
    pub(super) printing: f64,
    /// The most that the two can differ by through rounding alone.
    pub(super) noise: f64,
}

/// The stated settings on a file's mesh, and in its digits.
pub(super) fn on_mesh_of(file: &Submission, stated: &Settings) -> Result<Settings, Fault> {
    let is_wide =
        file.arithmetic == Arithmetic::Wider || stated.form.field(Key::Digits).in_force == "32";
    let mut changes = vec![
        (Key::Cells, file.numbers.cells().to_string()),
        (Key::Digits, if is_wide { "32" } else { "16" }.into()),
    ];
    changes.extend(file.mesh.clone().map(|mesh| (Key::Mesh, mesh)));
    if let Held::Field(name) = file.held {
        changes.push((Key::Field, name.into()));
    }
    let settings = stated.changed(&changes);
    match settings.refusal() {
        Some(refusal) => Err(Fault::new(format!("The lab cannot run its mesh. {}", refusal.text))),
        None => Ok(settings),
    }
}

impl Case {
    pub(super) async fn new(
        name: &str,
        file: Submission,
        stated: &Settings,
        pacer: &Pacer,
    ) -> Result<Self, Fault> {
        let settings = on_mesh_of(&file, stated)?;
        let lab = pacer.finish(run(&settings, &[Task::Present, Task::Solution])).await;
        if frame(&lab).state.blew_up {
            return Err(Fault::new(
                "On its mesh the lab’s own solution blows up. Take a shorter step.",
            ));
        }
        let solution = meant(&file, &settings.viewing.checking.convention, &settings);
        let difference = difference(whole(&lab), &solution, &settings);
        let scale = Scale::of(&frame(&lab).state.solution, &settings);
        let printing = printing(&file, &solution, scale, &settings);
        // What a file with one field leaves out is taken from the lab.
        let solution = match settings.kind.waves().filter(|_| file.fields().count() == 1) {
            Some(waves) => waves.system.field.put(&solution, whole(&lab)),
            None => solution,
        };
        let own = run(&settings, &[Task::Present, Task::Postprocess]).of_given(solution);
        let (name, own) = (name.into(), pacer.finish(own).await);
        let mut case =
            Self { name, file, settings, own, lab, scale, difference, printing, noise: 0.0 };
        let epsilon = if case.file.arithmetic == Arithmetic::Wider {
            case.lab.digits
        } else {
            Digits::Sixteen
        };
        case.noise = printing
            + 8.0 * case.rounding_of_steps(epsilon.epsilon())
            + case.rounding_of_settings();
        Ok(case)
    }

    /// About how much rounding a code gathers that takes the lab's steps and adds up its time.
    fn rounding_of_steps(&self, epsilon: f64) -> f64 {
        let (problem, time) = (&self.settings.problem, self.settings.viewing.time);
        let walk = (4.0 + problem.degree as f64 + (time / problem.stepper.dt).sqrt()) * epsilon;
        let own = self.lab.rounding(time).0 / self.lab.digits.epsilon() * epsilon;
        own + walk * (self.scale.size + self.travel())
    }

    /// The lab takes the time and the speed as doubles, also in 32 digits.
    fn rounding_of_settings(&self) -> f64 {
        let numbers = [self.settings.viewing.time, self.settings.problem.speed()];
        if numbers.into_iter().all(is_binary_fraction) { 0.0 } else { f64::EPSILON * self.travel() }
    }

    /// How far the wave has moved, times its typical slope.
    pub(super) fn travel(&self) -> f64 {
        self.scale.slope * self.settings.problem.speed() * self.settings.viewing.time
    }

    /// The rounding that the file may have if it was computed in single precision, and else 0.
    pub(super) fn single_rounding(&self) -> f64 {
        let is_single = self.file.arithmetic == Arithmetic::Single && self.file.digits > 5;
        if is_single { self.rounding_of_steps(f32::EPSILON.into()) / 2.0 } else { 0.0 }
    }

    pub(crate) fn cells(&self) -> usize {
        self.settings.problem.cells()
    }

    /// The L² distance between the two solutions.
    pub(crate) fn distance(&self) -> f64 {
        self.difference.size()
    }

    /// The most that rounding alone can leave between the lab's solution and the file's, which is `meant` so.
    pub(super) fn floor(&self, meant: &Solution<DoubleDouble>, settings: &Settings) -> f64 {
        self.noise - self.printing
            + printing(&self.file, meant, self.scale, settings)
            + self.single_rounding()
    }

    /// The L² error of the lab's solution, or its estimate where there is no exact solution.
    pub(super) fn lab_error(&self) -> f64 {
        self.lab_measure(if frame(&self.lab).has_exact { Measure::L2 } else { Measure::ESTIMATE })
    }

    /// A difference below this changes no order. It is a tenth of the least of the lab's errors that superconverge.
    pub(super) fn harmless(&self) -> f64 {
        let lab = frame(&self.lab);
        let least = self
            .lab_measure(self.settings.problem.theory().lead)
            .min(lab.measures.moments[0] / 2.0);
        self.noise
            + self.single_rounding()
            + if lab.has_exact { 0.1 * least } else { 1e-3 * self.lab_error() }
    }

    pub(super) fn has_blown_up(&self) -> bool {
        self.scale.size > 0.0 && self.distance() > 10.0 * self.scale.size
    }

    pub(super) fn differs(&self) -> bool {
        self.distance() > self.noise
    }

    /// What the file holds in place of a solution, if it is blank: zeros, or the same numbers in every cell
    /// where the lab's cells differ. Any mistake that damps the wave away would explain such a file.
    pub(super) fn blank_content(&self) -> Option<&'static str> {
        let is_uniform = |solution: &Solution<f64>, slack: f64| {
            let is_like_first = |j: usize| {
                solution.cell(j).iter().zip(solution.cell(0)).all(|(a, b)| (a - b).abs() <= slack)
            };
            (1..solution.cells()).all(is_like_first)
        };
        let (own, lab) = (stacked(self.file.fields().cloned()).rounded(), frame(&self.lab).whole());
        let lab = if own.cells() == lab.cells() { lab } else { &frame(&self.lab).state.solution };
        match own.norm(&self.settings.problem.mesh) {
            0.0 => Some("only zeros"),
            size => (is_uniform(&own, 1e-12 * size) && !is_uniform(lab, self.noise))
                .then_some("the same numbers in every cell"),
        }
    }

    /// The rounding in the file's errors.
    pub(crate) fn rounding(&self) -> Rounding {
        Rounding(self.own.rounding(self.settings.viewing.time).0 + self.printing / 2.0)
    }

    /// One measure of the file's error, and its rounding.
    pub(crate) fn measure(&self, measure: Measure) -> (Option<f64>, Rounding) {
        measure.of(frame(&self.own), self.rounding())
    }

    /// The same measure of the lab's error, or 0 if it has none.
    pub(crate) fn lab_measure(&self, measure: Measure) -> f64 {
        self.lab.measure(measure, frame(&self.lab)).0.unwrap_or(0.0)
    }

    /// The lab's solution of all the fields, with all the digits of its run.
    pub(super) fn lab_solution(&self) -> &Solution<DoubleDouble> {
        whole(&self.lab)
    }

    /// The file's solution and the lab's, with their errors.
    pub(crate) fn frames(&self) -> [&Frame; 2] {
        [&self.own, &self.lab].map(frame)
    }
}

fn frame(run: &Run) -> &Frame {
    run.present().expect("the runs of a case are finished")
}

fn whole(run: &Run) -> &Solution<DoubleDouble> {
    &run.results.solution.as_ref().expect("the runs of a case are finished").solution
}

fn stacked(fields: impl Iterator<Item = Solution<DoubleDouble>>) -> Solution<DoubleDouble> {
    fields.reduce(|upper, lower| upper.stacked(&lower)).expect("a file has a field")
}

/// The solution that a file stands for by a `convention`, on the mesh of the settings.
pub(super) fn meant(
    file: &Submission,
    convention: &Convention,
    settings: &Settings,
) -> Solution<DoubleDouble> {
    stacked(
        file.fields()
            .map(|numbers| convention.solution(numbers, file.is_modal, &settings.problem.mesh)),
    )
}

/// The `lab`'s solution less a file's `own`, in the fields that the file has.
pub(super) fn difference(
    lab: &Solution<DoubleDouble>,
    own: &Solution<DoubleDouble>,
    settings: &Settings,
) -> Vector {
    let field = settings
        .kind
        .waves()
        .filter(|_| own.cells() < lab.cells())
        .map(|waves| waves.system.field.of(lab));
    let (lab, mesh) = (field.as_ref().unwrap_or(lab), &settings.problem.mesh);
    let terms = (0..lab.cells()).flat_map(|j| {
        let (share, pairs) =
            (mesh.share(j % mesh.cells().len()), lab.cell(j).iter().zip(own.cell(j)));
        pairs
            .zip(0..)
            .map(move |((&a, &b), k)| (a - b).to_f64() * (share / f64::from(2 * k + 1)).sqrt())
    });
    Vector(terms.collect())
}

fn printing(
    file: &Submission,
    solution: &Solution<DoubleDouble>,
    scale: Scale,
    settings: &Settings,
) -> f64 {
    let mesh = &settings.problem.mesh;
    let size = stacked(file.fields().cloned()).rounded().norm(mesh);
    if size == 0.0 {
        return 0.0;
    }
    // Another basis scales the numbers, and their rounding with them.
    let gain = match settings.viewing.checking.convention.basis {
        Basis::Legendre => 1.0,
        _ => 3.0 * (solution.rounded().norm(mesh) / size).max(1.0),
    };
    // Numbers as short as 0 and 1 are exact, and not rounded.
    (gain * file.rounding).min(scale.size / 100.0) + file.position_error * scale.slope
}
