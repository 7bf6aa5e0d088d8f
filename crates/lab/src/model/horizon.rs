//! The time after which the lab has no exact solution to measure against, and why.

use crate::text::short;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Horizon {
    /// The last time at which the exact solution is known.
    pub(crate) time: f64,
    pub(crate) cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    /// The lab has no way to solve this equation exactly.
    NoMethod,
    /// The speed a(x) jumps or is infinitely steep at this x, so there is no classical solution.
    RoughSpeed(f64),
    /// The speed a(x) differs at the two ends of a periodic domain, with the same effect.
    SpeedDiffersAtEnds,
    /// A shock has formed, and the flux is neither convex nor concave.
    Shock,
    /// The solution has piled up in a peak that is too narrow for the digits of x.
    PileUp,
    /// The formula of the solution has a pole or no real value.
    NotFinite,
    /// That formula or its flux jumps at this x in a way that no source can bring about.
    FalseJump(f64),
    /// That formula jumps from one moment to the next.
    JumpInTime,
    /// The flux of that formula differs at the two ends of a periodic domain.
    DiffersAtEnds,
}

/// A jump of the exact solution that was not in the domain at the start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LateJump {
    /// The earliest time at which it is in the domain.
    pub(crate) time: f64,
    /// Where it is then, or for a jump of the initial condition, where it starts from.
    pub(crate) x: f64,
    pub(crate) height: f64,
}

impl Horizon {
    pub(crate) fn at_start(cause: Cause) -> Self {
        Self { time: 0.0, cause }
    }

    /// Whether the fault lies in the formula of the solution.
    pub(crate) fn is_of_formula(self) -> bool {
        matches!(
            self.cause,
            Cause::NotFinite | Cause::FalseJump(_) | Cause::JumpInTime | Cause::DiffersAtEnds
        )
    }

    /// Why there are no errors, as markup.
    pub(crate) fn sentence(self) -> String {
        const UNCLASSICAL: &str = "so there is no classical solution to measure errors against";
        const UNMEASURED: &str = "so the lab measures no errors after that";
        let time = short(self.time, 3);
        match self.cause {
            Cause::NoMethod => {
                "The lab has no exact solution for this flux and this initial condition, so it measures no errors.".into()
            }
            Cause::RoughSpeed(x) => {
                format!("The speed jumps or is infinitely steep at $x$ = {}, {UNCLASSICAL}.", short(x, 3))
            }
            Cause::SpeedDiffersAtEnds => {
                format!("The speed differs at the two ends of the domain, which are joined, {UNCLASSICAL}.")
            }
            Cause::Shock => format!(
                "At $t$ = {time} a shock has formed. This flux is neither convex nor concave, so the lab has no \
                exact solution after that."
            ),
            Cause::PileUp => format!(
                "By $t$ = {time} the exact solution has piled up in a peak that is too narrow for the digits in \
                use, {UNMEASURED}."
            ),
            Cause::NotFinite => {
                format!("At $t$ = {time} the exact solution has a pole or no real value, {UNMEASURED}.")
            }
            Cause::FalseJump(x) => format!(
                "At $t$ = {time} the given solution or its flux has a jump at $x$ = {} that breaks the \
                Rankine–Hugoniot condition. No source makes that a solution, {UNMEASURED}.",
                short(x, 3)
            ),
            Cause::DiffersAtEnds => format!(
                "At $t$ = {time} the given solution or its flux differs at the two ends of the domain, which are \
                joined. No source makes that a solution, {UNMEASURED}."
            ),
            Cause::JumpInTime => {
                format!("At $t$ = {time} the given solution jumps in time. No source makes that a solution, {UNMEASURED}.")
            }
        }
    }
}
