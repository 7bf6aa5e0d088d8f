//! What the Live view says of a problem that is not plain advection. It claims only what the frame bears out.

use super::Live;
use super::headline::has_radau_shape;
use crate::catalog::Key;
use crate::equations::travelling;
use crate::model::{Cause, Horizon, Obstacle};
use crate::page::Note;
use crate::text::short;

impl<E> Live<'_, E> {
    /// Why there are no errors, if there are none.
    pub(super) fn lack_of_exact(&self) -> Option<String> {
        self.run.horizon_before(self.frame.state.time.max(f64::MIN_POSITIVE)).map(Horizon::sentence)
    }

    /// Offers an inflow boundary or a manufactured solution, where that brings errors to measure.
    pub(super) fn offer_of_solution(&self) -> Option<Note> {
        let horizon = self.run.horizon_before(self.frame.state.time.max(f64::MIN_POSITIVE))?;
        let (data, pde) = (&self.problem.initial, &self.settings.kind.law()?.pde);
        if horizon.cause == Cause::DiffersAtEnds || pde.is_cut_at_ends() {
            return Some(Note {
                cause: "The two ends do not fit each other, so they should not be joined.".into(),
                changes: vec![(Key::Boundary.name(), "inflow".into())],
                effect: "to measure errors".into(),
            })
            .filter(|_| {
                [Cause::DiffersAtEnds, Cause::SpeedDiffersAtEnds].contains(&horizon.cause)
            });
        }
        let wave =
            || format!("2+sin(2*pi*(x-t)/{})", short(self.problem.mesh.domain().length(), 17));
        let solution =
            if data.is_smooth { travelling(&data.formula, 1.0).to_string() } else { wave() };
        // The offer never replaces the user's own solution.
        let is_open = pde.formulas.solution.is_none() && pde.takes_a_solution();
        is_open.then(|| Note {
            cause: "Any formula can be made the exact solution. The lab then adds the source that it needs.".into(),
            changes: vec![(Key::Solution.name(), solution)],
            effect: "to measure errors".into(),
        })
    }

    /// What the table's foot says of the orders.
    pub(super) fn law_footnote(&self) -> Option<&'static str> {
        Some(match self.problem.theory().obstacle {
            _ if self.problem.is_shocked(self.frame.state.time) => {
                "Past a shock no theorem gives an order."
            }
            Some(Obstacle::Limiter) => "With this limiter no theorem gives an order.",
            Some(Obstacle::SonicPoint) => "At a sonic point no theorem gives the higher orders.",
            Some(Obstacle::Dissipation) => "For this flux no theorem gives the higher orders.",
            Some(Obstacle::NoExactSolution | Obstacle::BoundaryFault) | None => return None,
        })
    }
}

impl Live<'_> {
    pub(super) fn law_sentence(&self) -> String {
        let (problem, frame, time) = (self.problem, self.frame, self.frame.state.time);
        let troubled =
            self.errors.troubled.iter().filter(|j| problem.sampling.cells.contains(j)).count();
        let shock = problem.theory().shock_time;
        let is_early = time < 2.0 * (problem.degree.pow(2) as f64) * problem.crossing();
        let sentence = match problem.theory().obstacle {
            _ if problem.is_shocked(time) && troubled > 0 => {
                "The limiter cuts the shaded cells down to lines, against overshoots at the shock. A window measures away from it."
            }
            _ if problem.is_shocked(time) => {
                "A shock has formed, and its error swamps the rest. A window measures away from it."
            }
            _ if troubled > 0 => {
                "The limiter cuts the shaded cells down to lines. Their error is far larger, and has no Radau shape."
            }
            _ if has_radau_shape(frame) && time > 0.0 => return self.success(),
            Some(Obstacle::Dissipation) => {
                "The Lax–Friedrichs flux is biased wherever the wave is slower than its fastest, so the error leaves the marks."
            }
            Some(Obstacle::Limiter) => {
                "The limiter has clipped the crests, and the error that this leaves has no Radau shape."
            }
            _ if problem.sampling.window.is_some() && shock.is_some_and(|shock| time >= shock) => {
                "Only the window is measured. Its error has no Radau shape: a shock is near, or the wave is so straight that only the drift shows."
            }
            _ if shock.is_some_and(|shock| time > 0.5 * shock) => {
                let when = short(shock.unwrap_or_default(), 3);
                return format!(
                    "The wave is getting too steep for these cells. It breaks at $t$ = {when}."
                );
            }
            _ if problem.has_late_jump(time) => {
                "The theory needs a smooth solution, and a jump has come into the domain."
            }
            _ if !problem.initial.is_smooth => {
                "The theory needs smooth data, and this has a jump, in itself or in a derivative."
            }
            _ if !self.errors.sonic_points.is_empty() => {
                "The marks change sides at each sonic point, where the speed is 0. Near one, the error is slow to find them."
            }
            _ if is_early => {
                "Watch each cell’s error bend toward the dashed polynomial, as it does for plain advection."
            }
            _ if problem
                .theory()
                .stepper_order
                .is_some_and(|order| order <= problem.degree + 1) =>
            {
                "The error misses the marks: the stepper’s own error is as large as the method’s."
            }
            _ => {
                "The error misses the marks. This wave may need more cells, or more time to settle."
            }
        };
        sentence.into()
    }
}
