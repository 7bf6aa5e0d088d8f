//! Steps a problem as a code with some habits does: in doubles, stage by stage, and with no eye on a blow-up.

use downwind_core::{Integrator, Operator, RungeKutta, Solution};

use super::habits::{Effect, Habit};
use crate::model::Problem;
use crate::run::method_and_step;
use crate::settings::Settings;
use crate::slices::pause;

/// The coefficients times the steps in one slice.
const SLICE: usize = 20_000;

/// The problem's method and its step, which is shorter if some habit would not be stable with that.
pub(super) fn method_and_stable_step(problem: &Problem, habits: &[&Habit]) -> (Integrator, f64) {
    let (method, dt) = method_and_step(problem, &problem.mesh, false);
    (method, dt / habits.iter().map(|habit| habit.stiffness(problem)).fold(1.0, f64::max))
}

/// The solution at the time of the settings, from an initial projection that no limiter has changed. There is
/// none if it ceases to be finite.
pub(super) async fn solution(
    settings: &Settings,
    habits: &[&Habit],
    mut u: Solution<f64>,
) -> Option<Solution<f64>> {
    let (problem, end) = (&settings.problem, settings.viewing.time);
    let (mut quirks, mut tableau, [mut is_renewed, mut skips_start, mut limits_once]) =
        (Vec::new(), None, [false; 3]);
    for habit in habits {
        match habit.effect {
            Effect::Operator(quirk) => quirks.push(quirk(problem)),
            Effect::Tableau(_, rows) => tableau = Some(rows),
            Effect::RenewedStep => is_renewed = true,
            Effect::UnlimitedStart => skips_start = true,
            Effect::LimitsOnce => limits_once = true,
        }
    }
    let mut operator = problem.equation.operator(problem, &quirks);
    if !skips_start {
        operator.limit(&mut u);
    }
    let (method, usual) = method_and_stable_step(problem, habits);
    let (mut method, mut rates) = (RungeKutta::new(method, &u), vec![u.clone(); 4]);
    let (mut time, mut steps, each) = (0.0, 0_usize, SLICE.div_ceil(u.coefficients().len()));
    while time < end * (1.0 - 1e-14) {
        let mut dt = usual;
        if is_renewed {
            operator.rate(time, &u, &mut rates[0]);
            dt *= (problem.speed() / problem.mesh.min_width() / operator.crossing_rate())
                .clamp(0.1, 10.0);
        }
        let length = dt.min(end - time);
        let stages: &mut dyn Operator<f64> =
            if limits_once { &mut Unlimited(&mut *operator) } else { &mut *operator };
        match tableau {
            Some(rows) => step_by(rows, stages, &mut u, &mut rates, [time, length]),
            None => method.step(stages, &mut u, time, length),
        }
        if limits_once {
            operator.limit(&mut u);
        }
        steps += 1;
        time = if is_renewed { time + dt } else { steps as f64 * dt };
        if steps % each == 0 {
            u.coefficients().iter().all(|c| c.is_finite()).then_some(())?;
            pause().await;
        }
    }
    Some(u)
}

/// One step by the `rows` of a tableau. `rates` is room for those of its stages.
fn step_by(
    rows: &[&[f64]],
    operator: &mut dyn Operator<f64>,
    u: &mut Solution<f64>,
    rates: &mut [Solution<f64>],
    [time, dt]: [f64; 2],
) {
    let (first, mut elapsed) = (u.clone(), 0.0);
    operator.begin_step(time);
    for (i, row) in rows.iter().enumerate() {
        operator.rate(time + elapsed, u, &mut rates[i]);
        u.coefficients_mut().copy_from_slice(first.coefficients());
        row.iter().zip(&*rates).for_each(|(weight, rate)| u.add(weight * dt, rate));
        operator.limit(u);
        elapsed = dt * row.iter().sum::<f64>();
    }
}

/// An operator without its limiter.
struct Unlimited<'a>(&'a mut dyn Operator<f64>);

impl Operator<f64> for Unlimited<'_> {
    fn rate(&mut self, time: f64, solution: &Solution<f64>, rate: &mut Solution<f64>) {
        self.0.rate(time, solution, rate);
    }

    fn begin_step(&mut self, time: f64) {
        self.0.begin_step(time);
    }
}
