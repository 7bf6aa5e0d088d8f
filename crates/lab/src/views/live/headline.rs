//! One sentence on what is happening, chosen from the [`Findings`] of the present frame. Where they give no
//! cause, it names none.

use super::Live;
use crate::model::{
    Curves, Findings, Finish, Measure, Obstacle, Outgrowth, Remainder, Roughness, Stop, percentage,
};
use crate::text::{capitalised, decimal, grouped, rounded_down, short, typable};

/// Curves that are this much smaller at some points are seen to pinch there.
pub(super) const PINCH: f64 = 2.0;
/// After this many e-foldings of the slowest mode, a Radau shape is no passing accident.
const FOLDINGS: f64 = 3.0;
/// The transient does not make the L² error larger by more than this factor.
const TRANSIENT_GROWTH: f64 = 4.0;

/// A ratio in two digits, which never overstates it.
pub(super) fn times(ratio: f64) -> String {
    short(rounded_down(ratio, 2), 2)
}

/// A number above 1 in so many digits, with its thousands grouped.
fn in_digits(number: f64, digits: usize) -> String {
    match number {
        10.0..1e6 => grouped(decimal(&typable(number, digits)).unwrap_or(number) as u64),
        _ => short(number, digits),
    }
}

impl Live<'_> {
    pub(super) fn headline(&self) -> String {
        let rough = || self.findings.roughness.and_then(|it| self.rough_sentence(it));
        if !self.frame.has_exact
            && self.frame.stop.is_none()
            && self.viewing.curves.has(Curves::ENERGY)
        {
            return self.energy_sentence();
        }
        let sentence = self.obstacle().or_else(|| self.ticked_sentence()).or_else(rough);
        let sentence =
            sentence.or_else(|| self.diffusion_sentence()).or_else(|| self.waves_sentence());
        sentence.unwrap_or_else(|| {
            match self.problem.flux.is_central() && self.problem.theory().is_modal {
                true => self.central_sentence().into(),
                false => self.shape_sentence(),
            }
        })
    }

    /// What the figure of the SIAC filter, the derivative or the energy shows, if that has the key picture's place.
    fn ticked_sentence(&self) -> Option<String> {
        if self.viewing.curves.has(Curves::SIAC) {
            let ((filtered, rounding), l2) =
                (self.run.measure(Measure::SIAC, self.frame), self.frame.gathered.l2);
            return Some(match filtered? {
                error if rounding.digits(error) == 0 => {
                    "After the SIAC filter the error is down to rounding.".into()
                }
                error if 2.0 * error < l2 => format!(
                    "The SIAC filter smooths the error away: in $L^2$ it is {} times smaller.",
                    times(l2 / error)
                ),
                _ => self.with_cause("Here the SIAC filter does not even halve the error"),
            });
        }
        if self.viewing.curves.has(Curves::ENERGY) && !self.viewing.curves.has(Curves::DERIVATIVE) {
            return Some(self.energy_sentence());
        }
        let slope =
            &self.viewing.curves.has(Curves::DERIVATIVE).then(|| self.errors.slopes())??.measures;
        Some(match slope.l2 > PINCH * slope.radau {
            _ if slope.radau.is_nan() => {
                "With this numerical flux $R′$ has no root in the cell, so the derivative has no points of its own.".into()
            }
            true => format!(
                "The derivative has points of its own, where its error is {} times smaller than in $L^2$.",
                times(slope.l2 / slope.radau)
            ),
            false => "The derivative’s error does not vanish at the roots of $R′$ at this time.".into(),
        })
    }

    /// What a jump or the limiter does to the measured cells.
    fn rough_sentence(&self, roughness: Roughness) -> Option<String> {
        let (problem, clause) = (self.problem, roughness.clause(self.problem));
        let has_window = problem.sampling.window.is_some();
        let fact =
            if has_window { format!("In the window {clause}") } else { capitalised(&clause) };
        Some(match roughness {
            // A jump can be so slight that the error keeps its shape.
            Roughness::Jump { is_shock: false, .. } if self.findings.has_radau_shape() => {
                return None;
            }
            Roughness::Jump { peak, .. }
                if peak < 0.01 * problem.scales(self.frame.state.time).size =>
            {
                format!(
                    "{fact}, yet the error beside it is small: about {} at most.",
                    short(peak, 2)
                )
            }
            Roughness::Jump { share: share @ ..0.3, .. } => {
                format!(
                    "{fact}, but only {} of the squared error lies beside it.",
                    percentage(share)
                )
            }
            Roughness::Jump { share, .. } => format!(
                "{fact}, and {} of the squared error lies beside it. {}",
                percentage(share),
                if has_window {
                    "Drag the window away from it."
                } else {
                    "A window measures away from it."
                }
            ),
            Roughness::Limiter { .. } if self.findings.has_radau_shape() => return None,
            Roughness::Limiter { .. } => {
                format!("{fact}, as the shading shows, and the error has no Radau shape.")
            }
            Roughness::ExpansionShock { .. } => format!("{fact}."),
            Roughness::Hotspot { .. } => return None,
        })
    }

    /// How far the error is on its way to the Radau shape.
    fn shape_sentence(&self) -> String {
        let (problem, findings, time) = (self.problem, &self.findings, self.frame.state.time);
        let [shape, polynomial, best] = self.names();
        let is_corrected = problem.projection.finish == Finish::Correction;
        let is_lasting =
            self.is_past_accident() || time > 0.0 && (is_corrected || !problem.theory().is_modal);
        if findings.has_radau_shape() && is_lasting {
            self.success()
        } else if findings.has_radau_shape() && is_corrected {
            format!(
                "This initial projection already has the {shape}, and nothing in it has to settle."
            )
        } else if findings.has_radau_shape() && self.had_radau_shape() {
            format!(
                "This initial projection already has the {shape}, so only the {best} has yet to settle."
            )
        } else if findings.has_radau_shape() || self.is_in_transient() {
            match problem.theory().settling_time {
                Some(settled) if problem.degree > 3 => format!(
                    "Watch each cell’s error find the {polynomial}. At $p = {}$ that can take until {}.",
                    problem.degree,
                    self.in_units_of_h(settled)
                ),
                _ if !self.errors.sonic_points.is_empty() => {
                    format!(
                        "Watch each cell’s error bend toward the {polynomial}. The wave turns round at each sonic point."
                    )
                }
                _ => format!(
                    "Watch each cell’s error bend toward the {polynomial}, and cross zero at the marked points."
                ),
            }
        } else if findings.pinch > PINCH {
            self.with_cause(&format!(
                "The error is only {} times smaller at the marked points",
                times(findings.pinch)
            ))
        } else {
            let l2 = self.rounding.shown(self.frame.measures.l2);
            self.with_cause(&format!("The error, {l2} in $L^2$, has no Radau shape"))
        }
    }

    /// The dashed curve, and the error that has the highest order.
    fn names(&self) -> [&'static str; 3] {
        match (self.problem.flux.is_upwind(), self.problem.flux.is_galerkin()) {
            (true, true) => ["dashed Radau shape", "dashed Radau polynomial", "downwind error"],
            (true, false) => ["dashed shape", "dashed polynomial", "downwind error"],
            (false, _) => ["dashed shape", "dashed polynomial", "numerical flux’s error"],
        }
    }

    fn success(&self) -> String {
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
}

impl<E> Live<'_, E> {
    pub(super) fn central_sentence(&self) -> &'static str {
        if self.problem.degree % 2 == 1 {
            "The central flux damps nothing, so no mode dies. At odd $p$ the error loses an order."
        } else if !self.problem.flux.is_galerkin() {
            "The central flux damps nothing, so no mode dies."
        } else if self.problem.theory().is_proven {
            "The central flux damps nothing, so no mode dies. At even $p$ its marked points are the Gauss points."
        } else {
            "The central flux damps nothing, so no mode dies. On an uneven mesh the error can lose an order."
        }
    }

    /// Why there is no superconvergence to watch, if there is none.
    pub(super) fn obstacle(&self) -> Option<String> {
        let (state, theory) = (&self.frame.state, self.problem.theory());
        let of_run = match self.frame.stop {
            Some(Stop::BlowUp) if theory.is_unstable => {
                Some(format!("The solution has blown up: {}.", theory.instability()))
            }
            Some(Stop::BlowUp) => Some("The solution has blown up.".into()),
            Some(stop) => Some(stop.words().0 + "."),
            None => state.outgrowth.map(Outgrowth::sentence).or_else(|| self.lack_of_exact()),
        };
        of_run.or_else(|| self.growth_sentence()).or_else(|| {
            let sentence = if theory.obstacle == Some(Obstacle::BoundaryFault) {
                "The periodic boundary is wrong on purpose. Watch the error enter there, and travel with the wave."
            } else if self.findings.is_at_rounding {
                "The error is down to rounding, so it has no shape to see."
            } else if self.problem.degree == 0 && !self.findings.has_jump() && !self.viewing.curves.has(Curves::ENERGY) {
                "With $p = 0$ each cell holds one constant, and no point is better than another: raise $p$ to see \
                 superconvergence."
            } else {
                return None;
            };
            Some(sentence.into())
        })
    }

    /// What has been seen of a solution that grows.
    fn growth_sentence(&self) -> Option<String> {
        let (theory, l2) = (self.problem.theory(), self.frame.measures.l2);
        let unstable = capitalised(theory.instability());
        let may_be_unstable = theory.is_unstable && !self.findings.has_radau_shape();
        let has_gained = self.frame.norm > self.initial.norm + l2 / 1e3 + self.rounding.0;
        let growth = l2 / self.initial.measures.l2.max(self.rounding.0);
        Some(match self.findings.swelling.map(|factor| in_digits(factor, 1)) {
            Some(factor) if theory.is_unstable => {
                format!(
                    "{unstable}. A growing mode has swamped the solution, and made it about {factor} times too large."
                )
            }
            Some(factor) => {
                format!("The solution is about {factor} times the size of the exact one.")
            }
            None if may_be_unstable
                && theory.is_modal
                && self.frame.system.is_none()
                && has_gained =>
            {
                format!("{unstable}, and the solution is growing, which it never should.")
            }
            None if theory.blow_up_time.is_some() => {
                format!("{unstable}. A mode is growing, and has not swamped the solution yet.")
            }
            None if may_be_unstable && growth > 100.0 && theory.account.is_some() => {
                format!(
                    "{unstable}, and the error has grown to {} times that at $t = 0$.",
                    times(growth)
                )
            }
            None if may_be_unstable && growth > 100.0 && !self.findings.has_jump() => format!(
                "The time step is above the stable limit of advection, and the error has grown to {} times that at $t = 0$.",
                times(growth)
            ),
            None => return None,
        })
    }

    pub(super) fn had_radau_shape(&self) -> bool {
        Findings::of(self.problem, self.initial, self.rounding).has_radau_shape()
    }

    /// Whether it is so late that a Radau shape is no passing accident.
    pub(super) fn is_past_accident(&self) -> bool {
        let (theory, time) = (self.problem.theory(), self.frame.state.time);
        let crossing = self.problem.h() / theory.settling_speed;
        self.findings.is_settled || theory.decay_rate.unwrap_or(0.0) * time >= FOLDINGS * crossing
    }

    fn remainder(&self) -> Option<Remainder> {
        Remainder::of(self.problem, [self.initial, self.frame], self.rounding)
    }

    /// Whether the theory gives the error more time to find its shape, and nothing measured speaks against that.
    pub(super) fn is_in_transient(&self) -> bool {
        let (problem, theory) = (self.problem, self.problem.theory());
        let of_law = theory
            .diffusion()
            .map_or(2.0 * problem.degree.pow(2) as f64 * problem.crossing(), |it| it.cell_time);
        self.frame.state.time < theory.settling_time.unwrap_or(of_law)
            && problem.projection.finish == Finish::Nothing
            && problem.expected_order(Measure::L2, self.frame.state.time).is_some()
            && !self.findings.is_settled
            && self.frame.measures.l2 <= TRANSIENT_GROWTH * self.initial.measures.l2
            && !matches!(
                self.remainder(),
                Some(Remainder::InitialAverages | Remainder::Unresolved(_))
            )
    }

    /// Ends a `statement` with what was found to stand behind it, if anything was.
    pub(super) fn with_cause(&self, statement: &str) -> String {
        let is_rough = !self.problem.initial.is_smooth && self.problem.sampling.window.is_none();
        let is_telling = |it: &Roughness| !(is_rough && matches!(it, Roughness::Hotspot { .. }));
        let roughness =
            self.findings.roughness.filter(is_telling).map(|it| it.clause(self.problem));
        let cause = roughness
            .or_else(|| is_rough.then(|| "the initial condition is not smooth".into()))
            .or_else(|| self.remainder().map(Remainder::clause));
        cause.map_or(format!("{statement}."), |cause| format!("{statement}: {cause}."))
    }

    pub(super) fn in_units_of_h(&self, time: f64) -> String {
        self.problem.shown_time(time, 1)
    }

    /// How many times smaller the best error is than the L² error, unless rounding hides that it is.
    pub(super) fn gain(&self) -> Option<String> {
        let measures = &self.frame.measures;
        let (hedge, best) = match self.rounding.digits(measures.trace) {
            0 => ("at least ", self.rounding.bound()),
            _ => ("", measures.trace),
        };
        let gain = measures.l2 / best;
        (gain >= 5.0).then(|| format!("{hedge}{}", in_digits(gain, 2)))
    }
}
