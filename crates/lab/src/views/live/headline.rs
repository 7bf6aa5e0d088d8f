//! One sentence on what is happening. It claims only what the present frame bears out.

use super::Live;
use crate::text::{grouped, short};

impl Live<'_> {
    pub(super) fn headline(&self) -> String {
        self.obstacle().map_or_else(|| self.progress(), String::from)
    }

    /// Why there is no superconvergence to watch, if there is none.
    fn obstacle(&self) -> Option<&'static str> {
        let (problem, measures) = (self.problem, &self.frame.measures);
        let amplitude = problem.data.profile.amplitude();
        Some(if self.frame.state.blew_up {
            "The solution has blown up: the time step is too long for this degree and stepper."
        } else if measures.max > 4.0 * amplitude {
            "The error is growing without bound: the time step is too long for this stepper."
        } else if !problem.data.profile.jumps().is_empty() {
            "This data jumps, and the theorem needs it smooth: the error gathers at the jumps, \
             and ignores the marks."
        } else if !problem.data.profile.is_smooth() && measures.radau > 0.2 * measures.l2 {
            "This data has a corner, perhaps where the ends are joined, and the theorem needs it \
             smooth: the error gathers there."
        } else if measures.max <= 20.0 * self.rounding {
            "The error is down to rounding, so it has no shape to see: lower $p$ or $N$, or take \
             richer data."
        } else if problem.degree == 0 {
            "With $p = 0$ each cell holds one constant, and no point is better than another: \
             raise $p$ to see superconvergence."
        } else {
            return None;
        })
    }

    fn progress(&self) -> String {
        let (problem, measures) = (self.problem, &self.frame.measures);
        let (time, settled) = (self.frame.state.time, problem.settling_time());
        let gain = measures.l2 / measures.downwind.max(self.rounding);
        if measures.radau < 0.2 * measures.l2 && gain > 5.0 && time >= settled / 2.0 {
            let gain = grouped(short(gain, 2).parse().unwrap_or(gain) as u64);
            let hedge = if measures.downwind < 10.0 * self.rounding { "at least " } else { "" };
            format!(
                "Each cell’s error now has the dashed Radau shape, and the downwind error is \
                 {hedge}{gain} times smaller than the $L^2$ error."
            )
        } else if time >= settled {
            format!("The transient is over, but the error misses the marks: {}.", self.cause())
        } else if self.start.measures.radau < 0.2 * self.start.measures.l2 {
            "This start already has the dashed Radau shape, so only the last digits of the \
             downwind error have to settle."
                .into()
        } else if settled > 100.0 * problem.crossing() {
            format!(
                "At $p = {}$ the error takes until about $t = {}h$ to find the dashed Radau shape: \
                 drag the timeline, or lower $p$.",
                problem.degree,
                short(settled / problem.h(), 1),
            )
        } else {
            "Watch each cell’s error bend toward the dashed Radau polynomial, until all the curves \
             cross zero at the marks."
                .into()
        }
    }

    fn cause(&self) -> &'static str {
        let problem = self.problem;
        if problem.projection.downwind_order(problem.degree) <= problem.degree + 1 {
            "this projection spoils the cell averages, and that never decays"
        } else if problem.order <= problem.degree + 1 {
            "the stepper’s own error is as large as the method’s"
        } else if self.frame.measures.l2 > 4.0 * self.start.measures.l2 {
            "the drift of the whole wave has outgrown it, so raise $N$ or go back in time"
        } else {
            "the mesh is too coarse or uneven for this data"
        }
    }
}
