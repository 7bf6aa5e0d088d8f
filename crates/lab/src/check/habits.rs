//! What codes do that no setting of the lab says. Some are choices that a textbook allows, and some are mistakes.

use downwind_core::Quirk;

use crate::model::Problem;

pub(super) struct Habit {
    /// What it is, as a phrase of markup.
    pub(super) words: &'static str,
    pub(super) is_mistake: bool,
    pub(super) effect: Effect,
}

pub(super) enum Effect {
    Operator(fn(&Problem) -> Quirk),
    /// A Runge–Kutta method of this order, by the rows of its tableau below the first. The last row has its weights.
    Tableau(usize, &'static [&'static [f64]]),
    RenewedStep,
    UnlimitedStart,
    LimitsOnce,
}

impl PartialEq for Habit {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl Habit {
    /// How many times shorter a stable step is with it.
    pub(super) fn stiffness(&self, problem: &Problem) -> f64 {
        let Effect::Operator(quirk) = self.effect else { return 1.0 };
        match quirk(problem) {
            Quirk::InviscidEnds => (1.0 / viscosity(problem)).max(1.0),
            Quirk::EndPenaltyFactor(factor) => (factor / 2.0).max(1.0),
            _ => 1.0,
        }
    }

    /// Whether it belongs to the time stepper.
    pub(super) fn is_of_steps(&self) -> bool {
        matches!(self.effect, Effect::Tableau(..) | Effect::RenewedStep)
    }
}

fn viscosity(problem: &Problem) -> f64 {
    problem.theory().diffusion().map_or(0.0, |it| it.viscosity)
}

const fn allowed(words: &'static str, effect: Effect) -> Habit {
    Habit { words, is_mistake: false, effect }
}

const fn variant(words: &'static str, quirk: fn(&Problem) -> Quirk) -> Habit {
    allowed(words, Effect::Operator(quirk))
}

const fn mistake(words: &'static str, quirk: fn(&Problem) -> Quirk) -> Habit {
    Habit { words, is_mistake: true, effect: Effect::Operator(quirk) }
}

pub(super) static INFLOWS: [Habit; 2] = [
    variant("a central flux on the inflow face", |_| Quirk::InflowDamping(0.0)),
    variant("the same bias on the inflow face", |it| Quirk::InflowDamping(it.convective.damping())),
];
pub(super) static FREE_OUTFLOW: Habit =
    variant("the inner value on the outflow face", |_| Quirk::FreeOutflow);
pub(super) static RENEWED_DISSIPATION: Habit =
    variant("a dissipation that follows the greatest speed of each stage", |_| {
        Quirk::RenewedDissipation
    });
pub(super) static RENEWED_STEP: Habit =
    allowed("a step that is renewed from the current speed", Effect::RenewedStep);

pub(super) static OF_LIMITERS: [Habit; 4] = [
    allowed("no limiting of the initial projection", Effect::UnlimitedStart),
    allowed("limiting only at the end of each step", Effect::LimitsOnce),
    variant("a limiter that tests the slope alone", |_| Quirk::SlopeTest),
    variant("a limiter that flattens the two end cells", |_| Quirk::FlatEnds),
];

/// On a linear problem with no time in it, each of these takes the step of the lab's own method of its order.
#[rustfmt::skip]
pub(super) static TABLEAUX: [Habit; 7] = [
    allowed("the midpoint method", Effect::Tableau(2, &[&[0.5], &[0.0, 1.0]])),
    allowed("Ralston’s RK2", Effect::Tableau(2, &[&[2.0 / 3.0], &[0.25, 0.75]])),
    allowed("Kutta’s RK3", Effect::Tableau(3, &[&[0.5], &[-1.0, 2.0], &[1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0]])),
    allowed("Heun’s RK3", Effect::Tableau(3, &[&[1.0 / 3.0], &[0.0, 2.0 / 3.0], &[0.25, 0.0, 0.75]])),
    allowed("Williamson’s low-storage RK3", Effect::Tableau(3, &[&[1.0 / 3.0], &[-3.0 / 16.0, 15.0 / 16.0], &[1.0 / 6.0, 0.3, 8.0 / 15.0]])),
    allowed("the 3/8 rule", Effect::Tableau(4, &[&[1.0 / 3.0], &[-1.0 / 3.0, 1.0], &[1.0, -1.0, 1.0], &[0.125, 0.375, 0.375, 0.125]])),
    allowed("the classic RK4", Effect::Tableau(4, &[&[0.5], &[0.0, 0.5], &[0.0, 0.0, 1.0], &[1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0]])),
];

pub(super) static FROZEN_BOUNDARY: Habit =
    mistake("boundary values that are frozen at the start of each step", |_| Quirk::FrozenBoundary);
pub(super) static FROZEN_SOURCE: Habit =
    mistake("a source that is frozen at the start of each step", |_| Quirk::FrozenSource);
pub(super) static REVERSED_DISSIPATION: Habit = mistake(
    "the wrong sign of the numerical flux’s dissipation, which takes the downwind side",
    |_| Quirk::ReversedDissipation,
);

pub(super) static MISSING_SPEEDS: [Habit; 2] = [
    mistake("a volume term that lacks the speed $a$", |it| {
        Quirk::VolumeFactor(1.0 / it.equation.velocity())
    }),
    mistake("a numerical flux that lacks the speed $a$", |it| {
        Quirk::FaceFactor(1.0 / it.equation.velocity())
    }),
];

pub(super) static WRONG_FACTORS: [Habit; 9] = [
    mistake("a volume term that lacks the factor $2/h$ of the Jacobian", |it| {
        Quirk::VolumeFactor(it.h() / 2.0)
    }),
    mistake("a volume term with a Jacobian $2/h$ too many", |it| Quirk::VolumeFactor(2.0 / it.h())),
    mistake("a volume term of half its size, as with a Jacobian of $1/h$ for $2/h$", |_| {
        Quirk::VolumeFactor(0.5)
    }),
    mistake("a volume term of twice its size, as with a wrong Jacobian", |_| {
        Quirk::VolumeFactor(2.0)
    }),
    mistake("a volume term of the wrong sign", |_| Quirk::VolumeFactor(-1.0)),
    mistake("a missing volume term", |_| Quirk::VolumeFactor(0.0)),
    mistake("face terms that lack the factor $2/h$ of the Jacobian", |it| {
        Quirk::FaceFactor(it.h() / 2.0)
    }),
    mistake("face terms of half their size, as with a Jacobian of $1/h$ for $2/h$", |_| {
        Quirk::FaceFactor(0.5)
    }),
    mistake("face terms of twice their size, as with a wrong Jacobian", |_| Quirk::FaceFactor(2.0)),
];

pub(super) static WRONG_SOURCES: [Habit; 4] = [
    mistake("a source that lacks the Jacobian $h/2$", |it| Quirk::SourceFactor(2.0 / it.h())),
    mistake("a source with a Jacobian $h/2$ too many", |it| Quirk::SourceFactor(it.h() / 2.0)),
    mistake("a source of the wrong sign", |_| Quirk::SourceFactor(-1.0)),
    mistake("a missing source", |_| Quirk::SourceFactor(0.0)),
];

pub(super) static MIRRORED_LDG: Habit =
    variant("the other orientation of its fluxes", |_| Quirk::Mirrored);

pub(super) static MIRRORED_ALTERNATION: Habit =
    variant("the pressure from the right of each face", |_| Quirk::Mirrored);

pub(super) static END_PENALTIES: [Habit; 4] = [
    variant("no penalty at the ends", |_| Quirk::EndPenaltyFactor(0.0)),
    variant("half the penalty at the ends", |_| Quirk::EndPenaltyFactor(0.5)),
    variant("twice the penalty at the ends", |_| Quirk::EndPenaltyFactor(2.0)),
    variant("$1/p$ of the penalty at the ends", |it| {
        Quirk::EndPenaltyFactor(1.0 / it.degree.max(1) as f64)
    }),
];

pub(super) static REVERSED_PENALTY: Habit =
    mistake("the wrong sign of the penalty", |_| Quirk::ReversedPenalty);

pub(super) static WRONG_DIFFUSION: [Habit; 4] = [
    mistake("diffusive terms that lack the factor $(2/h)^2$", |it| {
        Quirk::ViscosityFactor(it.h() * it.h() / 4.0)
    }),
    mistake("diffusive terms that lack one of their two factors $2/h$", |it| {
        Quirk::ViscosityFactor(it.h() / 2.0)
    }),
    mistake("diffusive terms with $1/h^2$ in place of $(2/h)^2$", |_| Quirk::ViscosityFactor(0.25)),
    mistake("missing diffusive terms", |_| Quirk::ViscosityFactor(0.0)),
];

pub(super) static WRONG_ENDS: [Habit; 4] = [
    mistake("a penalty at the ends that lacks the factor $ν$", |it| {
        Quirk::EndPenaltyFactor(1.0 / viscosity(it))
    }),
    mistake("boundary terms that lack the factor $ν$", |_| Quirk::InviscidEnds),
    mistake("no boundary value at the left end", |_| Quirk::UnsetEnd(true)),
    mistake("no boundary value at the right end", |_| Quirk::UnsetEnd(false)),
];

pub(super) static REVERSED_SPEED: Habit =
    mistake("the other sign of both fluxes, so that $P_t = a v_x$ and $v_t = a P_x$", |_| {
        Quirk::ReversedSpeed
    });
