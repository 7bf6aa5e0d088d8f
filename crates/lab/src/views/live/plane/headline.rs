//! One sentence on what is happening in 2D, chosen from the findings of the present frame.

use super::PlaneView;
use crate::model::{Curves, Finish};
use crate::views::live::headline::{PINCH, times};

impl PlaneView<'_> {
    pub(super) fn headline(&self) -> String {
        let (live, problem, findings) = (&self.live, self.live.problem, &self.live.findings);
        let (lines, best) = match (problem.flux.is_upwind(), problem.flux.is_galerkin()) {
            (true, true) => ("the Radau lines", "in the downwind corner the error"),
            (true, false) => ("the marked lines", "in the downwind corner the error"),
            (false, _) => ("the marked lines", "the numerical flux’s error in the corner"),
        };
        let is_lasting = problem.projection.finish == Finish::Correction || live.is_past_accident();
        if let Some(obstacle) = live.obstacle() {
            obstacle
        } else if live.viewing.curves.has(Curves::ENERGY) {
            live.energy_sentence()
        } else if problem.flux.is_central() {
            live.central_sentence().into()
        } else if findings.has_radau_shape() && is_lasting && live.frame.state.time > 0.0 {
            let size = live.gain().map_or("down to rounding".into(), |it| {
                format!("{it} times smaller than in $L^2$")
            });
            format!("Wells have opened where {lines} cross, and {best} is {size}.")
        } else if findings.has_radau_shape() && live.had_radau_shape() {
            format!("This initial projection already has its wells where {lines} cross.")
        } else if problem.initial.is_smooth && problem.theory().lacks_mixed_terms() {
            "The space $P$ lacks the mixed terms, so the wells do not open as they do in $Q$."
                .into()
        } else if let Some(direction) = problem.theory().still_direction {
            format!(
                "Nothing moves along ${}$, so the initial error that way never settles. Turn the wind a little.",
                ["x", "y"][direction]
            )
        } else if findings.has_radau_shape() || live.is_in_transient() {
            match problem.theory().settling_time.filter(|&time| time > 40.0 * problem.crossing()) {
                Some(time) => {
                    format!(
                        "Watch wells open where {lines} cross. Here that can take until {}.",
                        live.in_units_of_h(time)
                    )
                }
                None => format!(
                    "Watch the error drain from the points where {lines} cross, until a well lies under each."
                ),
            }
        } else if findings.pinch > PINCH {
            live.with_cause(&format!(
                "The wells are shallow, with an error only {} times smaller",
                times(findings.pinch)
            ))
        } else {
            live.with_cause("The error has no wells")
        }
    }
}
