//! One sentence on what is happening. It claims only what the present frame bears out.

use super::Live;
use crate::model::{Curves, Finish, Frame, Measure, Obstacle, Outgrowth, Stop};
use crate::text::{decimal, grouped, rounded_down, short, typable};

/// An error has the Radau shape when it is this much smaller at the roots than in L².
const SHAPE: f64 = 5.0;
/// Curves that are this much smaller there are seen to pinch at the Radau points.
pub(super) const PINCH: f64 = 2.0;
/// An error within this many times the rounding has no shape to see.
const NOISE: f64 = 20.0;
/// After this many e-foldings of the slowest mode, a Radau shape is no passing accident.
const FOLDINGS: f64 = 3.0;
/// This many settling times on, a miss is put down to the drift, which grows with time.
const LATE: f64 = 3.0;

/// How many times smaller the error is at the Radau points than in L².
pub(super) fn pinch(frame: &Frame) -> f64 {
    frame.measures.l2 / frame.measures.radau.max(frame.measures.trace)
}

pub(super) fn has_radau_shape(frame: &Frame) -> bool {
    pinch(frame) > SHAPE
}

impl Live<'_> {
    pub(super) fn headline(&self) -> String {
        let state = &self.frame.state;
        let stop = self
            .frame
            .stop
            .filter(|stop| !matches!(stop, Stop::BlowUp))
            .map(|stop| stop.words().0 + ".");
        let lack = || self.lack_of_exact().filter(|_| !state.blew_up);
        let outgrowth =
            || self.frame.state.outgrowth.filter(|_| !state.blew_up).map(Outgrowth::sentence);
        let obstacle =
            stop.or_else(outgrowth).or_else(lack).or_else(|| self.obstacle().map(String::from));
        obstacle.or_else(|| self.ticked_sentence()).unwrap_or_else(|| match self.problem.flux {
            _ if !self.problem.theory().is_modal => self.law_sentence(),
            flux if flux.is_central() => self.central_sentence().into(),
            _ => self.transient_sentence(),
        })
    }

    /// What the filter or the derivative's figure shows, if that has the key picture's place.
    fn ticked_sentence(&self) -> Option<String> {
        let gain = |large: f64, small: f64| short(rounded_down(large / small, 2), 2);
        if self.viewing.curves.has(Curves::SIAC) {
            let ((filtered, rounding), l2) =
                (self.run.measure(Measure::SIAC, self.frame), self.frame.gathered.l2);
            let cause = match self.problem.layout.is_uniform() {
                _ if !self.problem.initial.is_smooth => "it needs smooth data",
                true => "it needs enough cells, and cannot undo a drift of the whole wave",
                false => "it is made for equal cells",
            };
            return Some(match filtered? {
                error if rounding.digits(error) == 0 => {
                    "The filtered error is down to rounding.".into()
                }
                error if 2.0 * error < l2 => {
                    format!(
                        "The filter smooths the error away: in $L^2$ it is {} times smaller.",
                        gain(l2, error)
                    )
                }
                _ => format!("Here the filter does not even halve the error: {cause}."),
            });
        }
        let slope =
            &self.viewing.curves.has(Curves::DERIVATIVE).then(|| self.errors.slopes())??.measures;
        Some(match slope.l2 > PINCH * slope.radau {
            _ if slope.radau.is_nan() => "With this flux $R′$ has no root in the cell, so the derivative has no marks.".into(),
            true => format!("The derivative has marks of its own, where its error is {} times smaller than in $L^2$.", gain(slope.l2, slope.radau)),
            false => "The derivative’s error does not vanish at its marks, the roots of $R′$, at this time.".into(),
        })
    }
}

impl<E> Live<'_, E> {
    pub(super) fn central_sentence(&self) -> &'static str {
        if self.problem.degree % 2 == 1 {
            "The central flux damps nothing, so no mode dies. At odd $p$ the error loses an order."
        } else if self.problem.theory().is_proven {
            "The central flux damps nothing, so no mode dies. At even $p$ its marks are the Gauss points."
        } else {
            "The central flux damps nothing, so no mode dies. On an uneven mesh the error can lose an order."
        }
    }

    /// The dashed curve, and the error that has the highest order.
    fn names(&self) -> [&'static str; 3] {
        match self.problem.flux.is_upwind() {
            true => ["dashed Radau shape", "dashed Radau polynomial", "downwind error"],
            false => [
                "dashed shape of this flux",
                "dashed polynomial of this flux",
                "face value’s error",
            ],
        }
    }

    /// Why there is no superconvergence to watch, if there is none.
    pub(super) fn obstacle(&self) -> Option<&'static str> {
        let (problem, measures) = (self.problem, &self.frame.measures);
        let has_grown =
            || self.frame.norm > self.initial.norm + measures.l2 / 1e3 + self.rounding.0;
        Some(if self.frame.state.blew_up {
            "The solution has blown up: the time step is too long for this degree and stepper."
        } else if problem.theory().is_unstable
            && problem.theory().is_modal
            && has_grown()
            && !has_radau_shape(self.frame)
        {
            "The solution is growing, which it never should: the stepper is unstable at this time step."
        } else if problem.theory().blow_up_time.is_some() {
            "The stepper is unstable at this time step: a mode is growing out of the rounding, and \
             will soon swamp the solution."
        } else if problem.theory().obstacle == Some(Obstacle::BoundaryFault) {
            "The ends are joined wrongly on purpose. Watch the error enter at the seam, and travel \
             with the wave."
        } else if measures.max <= NOISE * self.rounding.0 {
            "The error is down to rounding, so it has no shape to see: lower $p$ or $N$, or take \
             richer data or more digits."
        } else if problem.degree == 0 {
            "With $p = 0$ each cell holds one constant, and no point is better than another: \
             raise $p$ to see superconvergence."
        } else {
            return None;
        })
    }

    fn has_nonphysical_part_died(&self) -> bool {
        self.frame.nonphysical.is_some_and(|rest| SHAPE * SHAPE * rest < self.frame.measures.l2)
    }

    /// Whether it is so late that a Radau shape is no passing accident.
    pub(super) fn is_past_accident(&self) -> bool {
        let (theory, time) = (self.problem.theory(), self.frame.state.time);
        let crossing = self.problem.h() / theory.settling_speed;
        self.has_nonphysical_part_died()
            || theory.decay_rate.unwrap_or(0.0) * time >= FOLDINGS * crossing
    }

    fn transient_sentence(&self) -> String {
        let (problem, time) = (self.problem, self.frame.state.time);
        let settled = problem.theory().settling_time.unwrap_or(0.0);
        let (has_died, is_past_accident) =
            (self.has_nonphysical_part_died(), self.is_past_accident());
        let is_corrected = problem.projection.finish == Finish::Correction;
        let ([shape, polynomial, best], settled) =
            (self.names(), if is_corrected { 0.0 } else { settled });
        if has_radau_shape(self.frame) && (is_past_accident || is_corrected && time > 0.0) {
            self.success()
        } else if has_radau_shape(self.frame) && is_corrected {
            format!("This start already has the {shape}, and nothing in it has to settle.")
        } else if has_radau_shape(self.frame) && has_radau_shape(self.initial) {
            format!("This start already has the {shape}, so only the {best} has yet to settle.")
        } else if !problem.initial.is_smooth && problem.sampling.window.is_some() {
            "The error in this window has no Radau shape now. Drag it away from the jumps, or raise $N$.".into()
        } else if !problem.initial.is_smooth {
            "The theorem needs smooth data. This has a jump, in itself or in a derivative, perhaps \
             where the ends are joined."
                .into()
        } else if problem.projection.finish == Finish::PhysicalPart && !has_died {
            "This mesh is too coarse for a physical start: the data has a wave of two cells, of which \
             no mode is the physical one."
                .into()
        } else if (time >= settled || has_died) && pinch(self.frame) > PINCH {
            let gain = short(rounded_down(pinch(self.frame), 2), 2);
            format!(
                "The error pinches at the marks, but is only {gain} times smaller there: {}.",
                self.cause()
            )
        } else if time >= settled || has_died {
            format!("The transient is over, but the error misses the marks: {}.", self.cause())
        } else if settled > self.run.results.history.timeline.end {
            format!(
                "At $p = {}$ the transient lasts until about {}, beyond the end of this timeline.",
                problem.degree,
                self.in_units_of_h(settled)
            )
        } else if problem.degree > 3 {
            format!(
                "Watch each cell’s error find the {polynomial}. At $p = {}$ that can take until {}.",
                problem.degree,
                self.in_units_of_h(settled)
            )
        } else {
            format!(
                "Watch each cell’s error bend toward the {polynomial}, until all the curves cross zero \
                 at the marks."
            )
        }
    }

    pub(super) fn in_units_of_h(&self, time: f64) -> String {
        format!("{} $h$", short(time / self.problem.h(), 1))
    }

    /// How many times smaller the best error is than the L² error, unless rounding hides that it is.
    pub(super) fn gain(&self) -> Option<String> {
        let measures = &self.frame.measures;
        let (hedge, best) = match self.rounding.digits(measures.trace) {
            0 => ("at least ", self.rounding.bound()),
            _ => ("", measures.trace),
        };
        let gain = match measures.l2 / best {
            ..SHAPE => return None,
            gain @ ..1e6 => grouped(decimal(&typable(gain, 2)).unwrap_or(gain) as u64),
            gain => short(gain, 2),
        };
        Some(format!("{hedge}{gain}"))
    }

    pub(super) fn success(&self) -> String {
        let [shape, _, best] = self.names();
        let whose =
            if self.problem.sampling.window.is_some() { "In the window, each" } else { "Each" };
        let shape = format!("{whose} cell’s error now has the {shape}");
        match self.gain() {
            Some(gain) => {
                format!("{shape}, and the {best} is {gain} times smaller than the $L^2$ error.")
            }
            None => format!("{shape}, and the {best} is down to rounding."),
        }
    }

    pub(super) fn cause(&self) -> String {
        let problem = self.problem;
        if problem.theory().projection_order <= problem.degree + 1 {
            "this projection spoils the cell averages, and that never decays".into()
        } else if problem.stepper.order.is_some_and(|order| order <= problem.degree + 1) {
            "the stepper’s own error is as large as the method’s".into()
        } else if self.frame.measures.radau < NOISE * self.rounding.0 {
            "rounding is nearly as large as the error".into()
        } else if self.frame.nonphysical.is_some_and(|rest| SHAPE * rest > self.frame.measures.l2) {
            "on so coarse a mesh a non-physical mode outlives the prediction".into()
        } else if problem.stepper.order.is_some_and(|order| order <= 2 * problem.degree) {
            "the stepper’s order is too low, and its error has built up".into()
        } else if problem
            .theory()
            .settling_time
            .is_some_and(|time| self.frame.state.time > LATE * time)
        {
            "the whole wave has drifted by now, so raise $N$ or go back in time".into()
        } else if problem.theory().is_proven && problem.cells() == problem.max_cells() {
            "this data needs more cells than the lab allows".into()
        } else if problem.theory().is_proven {
            let cells = (4 * problem.cells()).min(problem.max_cells());
            format!("this data needs more cells, so try $N = {cells}$")
        } else {
            "the mesh is too coarse or too uneven for this data".into()
        }
    }
}
