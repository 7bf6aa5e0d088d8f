//! What the Live view says of a conservation law's exact solution and of its orders.

use super::Live;
use crate::catalog::Key;
use crate::model::{Cause, Horizon, MAX_PECLET, Obstacle};
use crate::page::Note;

impl<E> Live<'_, E> {
    /// Why there are no errors, if there are none.
    pub(super) fn lack_of_exact(&self) -> Option<String> {
        self.run.horizon_before(self.frame.state.time.max(f64::MIN_POSITIVE)).map(Horizon::sentence)
    }

    /// Says how to get errors to measure, where there is no exact solution.
    pub(super) fn offer_of_solution(&self) -> Option<Note> {
        let horizon = self.run.horizon_before(self.frame.state.time.max(f64::MIN_POSITIVE))?;
        let pde = &self.settings.kind.law()?.pde;
        if horizon.cause == Cause::DiffersAtEnds || pde.is_cut_at_ends() {
            return Some(Note {
                cause: "The two ends do not fit each other, so they should not be joined.".into(),
                changes: vec![(Key::Boundary.name(), "inflow".into())],
                effect: "to measure errors".into(),
                action: None,
            })
            .filter(|_| {
                [Cause::DiffersAtEnds, Cause::SpeedDiffersAtEnds].contains(&horizon.cause)
            });
        }
        // A source would change the user's equation, so no button offers one.
        let is_open = pde.formulas.solution.is_none() && pde.takes_a_solution();
        let cause = "To measure errors, give any formula as the exact solution. The lab then adds the source that it needs.";
        is_open.then(|| Note { cause: cause.into(), ..Note::default() })
    }

    /// What the table's foot says of the orders.
    pub(super) fn law_footnote(&self) -> Option<&'static str> {
        Some(match self.problem.theory().obstacle {
            _ if self.problem.is_shocked(self.frame.state.time) => {
                "Past a shock no theorem gives an order."
            }
            _ if self.findings.has_jump() => "Across a jump no theorem gives an order.",
            Some(Obstacle::Limiter) => "With this limiter no theorem gives an order.",
            Some(Obstacle::SonicPoint) => "At a sonic point no theorem gives the higher orders.",
            Some(Obstacle::Dissipation) => {
                "For this numerical flux no theorem gives the higher orders."
            }
            Some(Obstacle::Bounds) => "This limiter nearly keeps $p+1$, and no higher order.",
            Some(Obstacle::Aliasing) => "With this volume rule no theorem gives the higher orders.",
            Some(Obstacle::Underintegration) => {
                "With so few volume points no theorem gives an order."
            }
            Some(Obstacle::BoundaryFault) => "With this fault no theorem gives an order.",
            Some(Obstacle::NoExactSolution) => return None,
            None if self.problem.theory().diffusion().is_some_and(|it| it.peclet > MAX_PECLET) => {
                "The cell Péclet number is too large for the orders of $q$."
            }
            None => return self.problem.theory().account.as_ref()?.footnote,
        })
    }
}
