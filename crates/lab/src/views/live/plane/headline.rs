//! One sentence on what is happening in 2D. It claims only what the present frame bears out.

use super::PlaneView;
use crate::model::Finish;
use crate::text::{rounded_down, short};
use crate::views::live::headline::{PINCH, has_radau_shape, pinch};

impl PlaneView<'_> {
    pub(super) fn headline(&self) -> String {
        let (live, problem, frame) = (&self.live, self.live.problem, self.live.frame);
        let (lines, best) = match problem.flux.is_upwind() {
            true => ("the Radau lines", "in the downwind corner the error"),
            false => ("this flux’s lines", "the error of the flux’s value in the corner"),
        };
        let is_corrected = problem.projection.finish == Finish::Correction;
        let is_settled = is_corrected
            || problem.theory().settling_time.is_some_and(|time| frame.state.time >= time);
        let has_wells = has_radau_shape(frame) && (is_corrected || live.is_past_accident());
        if let Some(obstacle) = live.obstacle() {
            obstacle.into()
        } else if problem.flux.is_central() {
            live.central_sentence().into()
        } else if has_wells && frame.state.time > 0.0 {
            match live.gain() {
                Some(gain) => format!(
                    "Wells have opened where {lines} cross, and {best} is {gain} times smaller than in $L^2$."
                ),
                None => format!(
                    "Wells have opened where {lines} cross, and {best} is down to rounding."
                ),
            }
        } else if !problem.initial.is_smooth {
            "The theory needs smooth data. This has a jump, in itself or in a derivative, perhaps where the sides are joined.".into()
        } else if problem.theory().lacks_mixed_terms() {
            let averages =
                if problem.layout.is_uniform() { " The cell averages stay accurate." } else { "" };
            format!(
                "The space $P$ lacks the mixed terms, so the wells do not open as they do in $Q$.{averages}"
            )
        } else if has_radau_shape(frame) && has_radau_shape(live.initial) {
            format!("This start already has its wells where {lines} cross.")
        } else if let Some(direction) = problem.theory().still_direction {
            format!(
                "Nothing moves along ${}$, so the start’s error that way never settles. Turn the wind a little.",
                ["x", "y"][direction]
            )
        } else if is_settled && pinch(frame) > PINCH {
            format!(
                "The wells are shallow, with an error only {} times smaller: {}.",
                short(rounded_down(pinch(frame), 2), 2),
                live.cause()
            )
        } else if is_settled {
            format!("The transient is over, but there are no wells: {}.", live.cause())
        } else if let Some(time) =
            problem.theory().settling_time.filter(|&time| time > 40.0 * problem.crossing())
        {
            format!(
                "Watch wells open where {lines} cross. Here that can take until {}.",
                live.in_units_of_h(time)
            )
        } else {
            format!(
                "Watch the error drain from the points where {lines} cross, until a well lies under each."
            )
        }
    }
}
