//! What the Live view says of a problem that is not plain advection. It claims only what the frame bears out.

use super::Live;
use super::headline::has_radau_shape;
use crate::catalog::Key;
use crate::model::{Hindrance, Horizon, travelling};
use crate::page::Note;
use crate::text::short;

impl Live<'_> {
    /// Why there are no errors, if there are none.
    pub(super) fn lack_of_exact(&self) -> Option<String> {
        self.run.horizon_before(self.frame.state.time.max(f64::MIN_POSITIVE)).map(Horizon::sentence)
    }

    /// Offers a manufactured solution where there is no other.
    pub(super) fn offer_of_solution(&self) -> Option<Note> {
        let data = &self.problem.data;
        let wave =
            || format!("2+sin(2*pi*(x-t)/{})", short(self.problem.mesh.domain().length(), 17));
        let solution =
            if data.is_smooth() { travelling(&data.formula, 1.0).to_string() } else { wave() };
        let equation = &self.problem.equation;
        // The offer never replaces the user's own solution.
        let is_open = || equation.formulas.solution.is_none() && equation.takes_a_solution();
        self.lack_of_exact().filter(|_| is_open()).map(|_| Note {
            cause: "Any formula can be made the exact solution. The lab then adds the source that it needs.".into(),
            changes: vec![(Key::Solution.name(), solution)],
            effect: "to measure errors".into(),
        })
    }

    pub(super) fn law_sentence(&self) -> String {
        let (problem, frame, time) = (self.problem, self.frame, self.frame.state.time);
        let troubled = frame.troubled.iter().filter(|j| problem.measured.contains(j)).count();
        let shock = problem.theory.outlook.and_then(|it| it.shock_time);
        let is_early = time < 2.0 * (problem.degree.pow(2) as f64) * problem.crossing();
        let sentence = match problem.theory.hindrance() {
            _ if problem.theory.is_shocked(time) && troubled > 0 => {
                "The limiter cuts the shaded cells down to lines, against overshoots at the shock. A window measures away from it."
            }
            _ if problem.theory.is_shocked(time) => {
                "A shock has formed, and its error swamps the rest. A window measures away from it."
            }
            _ if troubled > 0 => {
                "The limiter cuts the shaded cells down to lines. Their error is far larger, and has no Radau shape."
            }
            _ if has_radau_shape(frame) && time > 0.0 => return self.success(),
            Some(Hindrance::Dissipation) => {
                "The Lax–Friedrichs flux is biased wherever the wave is slower than its fastest, so the error leaves the marks."
            }
            Some(Hindrance::Limiter) => {
                "The limiter has clipped the crests, and the error that this leaves has no Radau shape."
            }
            _ if problem.window.is_some() && shock.is_some_and(|shock| time >= shock) => {
                "Only the window is measured. Its error has no Radau shape: a shock is near, or the wave is so straight that only the drift shows."
            }
            _ if shock.is_some_and(|shock| time > 0.5 * shock) => {
                let when = short(shock.unwrap_or_default(), 3);
                return format!(
                    "The wave is getting too steep for these cells. It breaks at $t$ = {when}."
                );
            }
            _ if problem.theory.has_late_jump(time) => {
                "The theory needs a smooth solution, and a jump has come into the domain."
            }
            _ if !problem.data.is_smooth() => {
                "The theory needs smooth data, and this has a jump, in itself or in a derivative."
            }
            _ if !frame.sonic_points.is_empty() => {
                "The marks change sides at each sonic point, where the speed is 0. Near one, the error is slow to find them."
            }
            _ if is_early => {
                "Watch each cell’s error bend toward the dashed polynomial, as it does for plain advection."
            }
            _ if problem.theory.stepper_order.is_some_and(|order| order <= problem.degree + 1) => {
                "The error misses the marks: the stepper’s own error is as large as the method’s."
            }
            _ => {
                "The error misses the marks. This wave may need more cells, or more time to settle."
            }
        };
        sentence.into()
    }

    /// What the table's foot says of the orders.
    pub(super) fn law_footnote(&self) -> Option<&'static str> {
        Some(match self.problem.theory.outlook?.hindrance {
            _ if self.problem.theory.is_shocked(self.frame.state.time) => {
                "Past a shock no theorem gives an order."
            }
            Some(Hindrance::Limiter) => "With this limiter no theorem gives an order.",
            Some(Hindrance::SonicPoint) => "At a sonic point no theorem gives the higher orders.",
            Some(Hindrance::Dissipation) => "For this flux no theorem gives the higher orders.",
            Some(Hindrance::NoExactSolution) | None => return None,
        })
    }
}
