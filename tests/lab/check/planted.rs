//! Mistakes that are planted in another code, over degrees, data and meshes.

use std::f64::consts::PI;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::solver::{Code, Ending, Start, Stepper, equispaced, gauss, lobatto, value};
use super::{check, entries, first_suspect};

type Data = (&'static str, fn(f64) -> f64);
const DATA: [Data; 3] = [
    ("sin(pi*x)", |x| (PI * x).sin()),
    ("exp(sin(pi*x))", |x| (PI * x).sin().exp()),
    ("cos(pi*x)%2B0.3*sin(2*pi*x)", |x| (PI * x).cos() + 0.3 * (2.0 * PI * x).sin()),
];
const MESHES: [(&str, &[f64]); 3] =
    [("uniform", &[1.0]), ("uniform", &[1.0]), ("2:3", &[2.0, 3.0])];

struct Draw(TestRng);

impl Draw {
    fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.0.random_range(0..choices.len())].clone()
    }

    /// A problem's link, a right code for it, and its meshes.
    fn problem(&mut self) -> (String, Code, Vec<usize>) {
        let (degree, (formula, data), (mesh, widths)) =
            (self.pick(&[1, 2, 2, 3, 4]), self.pick(&DATA), self.pick(&MESHES));
        let (speed, time) = (self.pick(&[1.0, 1.0, -1.0, 0.7]), self.pick(&[0.31, 0.5, 0.83]));
        let stepper = Stepper::Taylor(self.pick(&[(2 * degree + 1_usize).max(4), 2 * degree + 4]));
        let cfl = self.pick(&[0.047, 0.093, 0.171]) / (2 * degree + 1) as f64;
        let (start, ending) =
            (Start::Projected(16), self.pick(&[Ending::EqualSteps, Ending::ShortStep]));
        let code = Code {
            degree,
            data,
            widths,
            speed,
            time,
            start,
            bias: 1.0,
            stepper,
            cfl,
            ending,
            seam: None,
        };
        let meshes = self.pick(&[&[10][..], &[16], &[8, 16], &[12, 24]]).to_vec();
        (format!("p={degree}&u0={formula}&mesh={mesh}&a={speed}&t={time}"), code, meshes)
    }
}

fn modal(rows: &[Vec<f64>], decimals: usize) -> String {
    let line = |row: &Vec<f64>| {
        Vec::from_iter(row.iter().map(|c| format!("{c:.decimals$e}"))).join(",") + "\n"
    };
    rows.iter().map(line).collect()
}

fn nodal(code: &Code, rows: &[Vec<f64>], points: &[f64], decimals: usize) -> String {
    let nodes = code.nodes(rows.len());
    let cell = |(row, ends): (&Vec<f64>, &[f64])| {
        Vec::from_iter(
            points
                .iter()
                .map(|&xi| vec![ends[0] + (ends[1] - ends[0]) * (xi + 1.0) / 2.0, value(row, xi)]),
        )
    };
    "x,u\n".to_owned()
        + &modal(&Vec::from_iter(rows.iter().zip(nodes.windows(2)).flat_map(cell)), decimals)
}

/// What a code does to its coefficients before it saves them.
type Rewrite = fn(&mut Vec<Vec<f64>>);

/// Plants the i-th kind of mistake in a code, or gives what it does to the rows that the code writes. With
/// that comes how the suspect has to start.
fn plant(kind: usize, code: &mut Code, draw: &mut Draw) -> (String, Rewrite) {
    fn scale(rows: &mut [Vec<f64>], factor: fn(f64) -> f64) {
        rows.iter_mut()
            .flat_map(|row| row.iter_mut().zip(0..))
            .for_each(|(c, k)| *c *= factor(k.into()));
    }
    let wanted = match kind {
        0 => {
            // Up to p = 2 equally spaced points are the Lobatto points.
            let spaced = if code.degree > 2 { "equispaced" } else { "lobatto" };
            let (name, points) = draw.pick(&[
                ("lobatto", lobatto as fn(_) -> _),
                (spaced, equispaced),
                ("gauss", gauss),
            ]);
            code.start = Start::Interpolated(points);
            format!("proj={name}")
        }
        1 => {
            code.start = Start::Projected(code.degree);
            format!("quadrature={}", code.degree)
        }
        2 => {
            code.bias = draw.pick(&[0.5, 0.62, 0.9, 0.97, 1.1, 1.45]);
            format!("bias={}", code.bias)
        }
        3 => {
            code.speed *= draw.pick(&[-1.0, -1.0, 2.0, 0.5, 1.3]);
            "a=".into()
        }
        4 => {
            code.ending = Ending::Overshot;
            "t=".into()
        }
        5 => {
            let order = draw.pick(&[1, 2, code.degree.min(3)]);
            (code.stepper, code.cfl) =
                (Stepper::Taylor(order), code.cfl * if order > 1 { 2.0 } else { 0.3 });
            format!("stepper=rk{order}")
        }
        6 => {
            let (name, seam) = draw.pick(&[
                ("zero", (|_, _| 0.0) as fn(f64, &[f64]) -> f64),
                ("average", |_, across| across[0]),
            ]);
            code.seam = Some(seam);
            format!("seam={name}")
        }
        7 => {
            let (name, change) = draw.pick(&[
                (
                    "orthonormal",
                    (|rows| scale(rows, |k| (k + 0.5).powf(-0.5))) as fn(&mut Vec<Vec<f64>>),
                ),
                ("moments", |rows| scale(rows, |k| 1.0 / (k + 0.5))),
                ("1:2", |rows| scale(rows, f64::exp2)),
            ]);
            return (format!("basis={name}"), change);
        }
        _ => {
            let (name, change) = draw.pick(&[
                ("cells", (|rows| rows.reverse()) as fn(&mut Vec<Vec<f64>>)),
                ("columns", |rows| rows.iter_mut().for_each(|row| row.reverse())),
                ("xi", |rows| scale(rows, |k| (PI * k).cos())),
            ]);
            return (format!("reversed={name}"), change);
        }
    };
    (wanted, |_| ())
}

#[test]
fn a_mistake_is_found_beside_a_time_error_that_is_as_large() {
    let (_, code, _) = Draw::new(3).problem();
    let code = Code { degree: 3, data: DATA[1].1, widths: &[1.0], speed: 1.0, time: 0.5, ..code };
    let code = Code {
        start: Start::Interpolated(lobatto),
        stepper: Stepper::Taylor(4),
        cfl: 0.14,
        ..code
    };
    let report =
        check("p=3&u0=exp(sin(pi*x))&t=0.5", &[16, 32].map(|cells| modal(&code.solve(cells), 16)));
    assert!(
        first_suspect(&report).unwrap().starts_with("proj=lobatto&stepper=rk4"),
        "{:?}",
        report.verdict
    );
}

mod slow {
    use super::*;

    #[test]
    fn the_first_suspect_is_the_planted_mistake_in_95_percent_of_codes() {
        const CODES: usize = 180;
        let (mut draw, mut misses) = (Draw::new(1), Vec::new());
        for i in 0..CODES {
            let (link, mut code, meshes) = draw.problem();
            let (wanted, change) = plant(i % 9, &mut code, &mut draw);
            let file = |&cells: &usize| {
                let mut rows = code.solve(cells);
                change(&mut rows);
                match i % 9 < 7 && i % 4 == 0 {
                    true => nodal(&code, &rows, &lobatto(code.degree + 1), 16),
                    false => modal(&rows, 16),
                }
            };
            let report = check(&link, &Vec::from_iter(meshes.iter().map(file)));
            let found = first_suspect(&report).unwrap_or_default();
            // For advection another time and another speed are the same, and the verdict names both.
            let is_named =
                |change: &serde_json::Value| change.as_str().unwrap().starts_with(&wanted);
            let changes = entries(&report, "suspects", "change");
            if !changes.iter().take(if wanted == "a=" { 2 } else { 1 }).any(is_named) {
                misses.push(format!(
                    "{link} {meshes:?} {wanted} (cfl {}): {found}. {:?}",
                    code.cfl, report.verdict
                ));
            }
        }
        println!("{} of {CODES} were missed:\n{}", misses.len(), misses.join("\n"));
        assert!(20 * misses.len() <= CODES);
    }

    #[test]
    fn no_correct_solution_is_called_wrong() {
        let (mut draw, mut wronged) = (Draw::new(2), Vec::new());
        for _ in 0..120 {
            let (link, mut code, meshes) = draw.problem();
            code.start = Start::Projected(draw.pick(&[code.degree + 2, code.degree + 3, 16, 16]));
            // Each has the order of the scheme, or a step so short that its error does not show.
            (code.stepper, code.cfl) = match (code.degree, draw.pick(&[0, 1, 2])) {
                (1, 0) => (Stepper::Taylor(3), 0.3),
                (1, 1) => (Stepper::LowStorage, 0.4),
                (2, 0) => (Stepper::Taylor(4), 0.1),
                (2, 1) => (Stepper::LowStorage, 0.1),
                (3, 0) => (Stepper::Taylor(4), 0.01),
                _ => (code.stepper, 3.0 * code.cfl),
            };
            let decimals = draw.pick(&[16, 16, 18, 11, 7, 5]);
            let points = draw.pick(&[
                None,
                None,
                Some(gauss as fn(_) -> _),
                Some(lobatto),
                Some(equispaced),
            ]);
            let file = |&cells: &usize| match points {
                Some(points) => {
                    nodal(&code, &code.solve(cells), &points(code.degree + 1), decimals)
                }
                None => modal(&code.solve(cells), decimals),
            };
            let report = check(&link, &Vec::from_iter(meshes.iter().map(file)));
            if crate::value(&report, "matches") != 1.0 {
                wronged.push(format!(
                    "{link} {meshes:?} {decimals} {code:?}: {:?} {:?}",
                    report.verdict, report.notices
                ));
            }
        }
        assert!(wronged.is_empty(), "{}", wronged.join("\n"));
    }
}
