//! The one table of the measures of the error.
//!
//! To add a measure, write its constant and list it in [`MEASURES`]. Links, readouts, studies,
//! reports and files all go by that list.

use super::curves::Curves;
use super::measure::{Measure, Quantity};

const MEASURES: &[Measure] = &[
    Measure::DOWNWIND,
    Measure::RADAU,
    Measure::L2,
    Measure::L1,
    Measure::MAX,
    Measure::NONPHYSICAL,
    Measure::PERIOD,
    Measure::MOMENT,
    Measure::TRACE,
    Measure::H1,
    Measure::DERIVATIVE,
    Measure::SUPERCLOSE,
    Measure::ESTIMATE,
    Measure::EFFECTIVITY,
    Measure::RECOVERED,
    Measure::SIAC,
    Measure::ENERGY,
    Measure::Q_L2,
    Measure::Q_RADAU,
    Measure::Q_TRACE,
];

impl Measure {
    pub(crate) const DOWNWIND: Self = Self {
        name: "downwind",
        label: "Downwind",
        formula: "$⟨|ε_j(1)|⟩$",
        words: "The average of |ε| at the downwind end of each cell.",
        in_2d: Some([
            "$⟨|ε|⟩$ at the corner",
            "The average of |ε| at the downwind corner of each cell.",
        ]),
        limit: "",
        order: |it, _| {
            if it.flux.is_upwind() { it.at_points(it.highest()) } else { Some(it.overall()) }
        },
        value: |frame, _| Some(frame.gathered.downwind),
        quantity: Quantity::Error,
        curves: Curves::NONE,
        needs_no_exact_solution: false,
        keeps_initial_error: true,
        periods_ahead: 0.0,
        index: 0,
    };
    pub(crate) const RADAU: Self = Self {
        name: "radau",
        label: "Radau",
        formula: "$⟨|ε_j|⟩$ at the roots of $R^−$",
        words: "The average of |ε| at the p+1 roots of R⁻ in each cell.",
        in_2d: Some([
            "$⟨|ε|⟩$ at the crossings",
            "The average of |ε| where the Radau lines cross in each cell.",
        ]),
        limit: "this scheme has no such points",
        order: |it, _| it.at_points(it.settled(2)),
        value: |frame, _| Some(frame.gathered.radau),
        ..Self::DOWNWIND
    };
    pub(crate) const L2: Self = Self {
        name: "l2",
        label: "$L^2$",
        formula: "$⟨ε^2⟩^{1/2}$",
        words: "The root mean square of ε.",
        in_2d: Some(["$⟨ε^2⟩^{1/2}$", "The root mean square of ε."]),
        order: |it, _| Some(it.overall()),
        value: |frame, _| Some(frame.gathered.l2),
        ..Self::DOWNWIND
    };
    pub(crate) const L1: Self = Self {
        name: "l1",
        label: "$L^1$",
        formula: "$⟨|ε|⟩$",
        words: "The average of |ε|.",
        in_2d: Some(["$⟨|ε|⟩$", "The average of |ε|."]),
        value: |frame, _| Some(frame.extent.get()[0][0]),
        quantity: Quantity::Area,
        ..Self::L2
    };
    pub(crate) const MAX: Self = Self {
        name: "max",
        label: "Maximum",
        formula: "max $|ε|$",
        words: "The largest |ε| anywhere.",
        in_2d: Some(["max $|ε|$", "The largest |ε| anywhere."]),
        value: |frame, _| Some(frame.extent.get()[1][0]),
        quantity: Quantity::Peak,
        ..Self::L2
    };
    pub(crate) const NONPHYSICAL: Self = Self {
        name: "nonphysical",
        label: "Non-physical",
        formula: "$L^2$ of those modes",
        words: "The root mean square of U’s non-physical part.",
        in_2d: Some(["$L^2$ of those modes", "The root mean square of U’s non-physical part."]),
        limit: "needs plain advection on a uniform mesh",
        // It has no order, because it dies out.
        order: |_, _| None,
        value: |frame, _| frame.nonphysical,
        ..Self::DOWNWIND
    };
    pub(crate) const PERIOD: Self = Self {
        name: "period",
        label: "Period",
        formula: "$⟨∫|U(t + L/a) − U| dξ⟩$",
        words: "The change of U over the next period, in which the wave goes once round.",
        in_2d: None,
        order: |it, _| it.highest(),
        value: |frame, _| frame.change_over_period,
        // The initial error is in both solutions, and cancels.
        keeps_initial_error: false,
        periods_ahead: 1.0,
        ..Self::DOWNWIND
    };
    pub(crate) const MOMENT: Self = Self {
        name: "moment#",
        label: "Moment #",
        formula: "$⟨|∫ ε_j P_{#} dξ|⟩$",
        words: "The average size of each cell’s moment against P_#.",
        in_2d: Some([
            "$⟨|∬ ε dξ dη|⟩$",
            "The average size of the error’s integral over each cell.",
        ]),
        // In the space P, a transient of a lower order stays in the averages for long from p = 3 on,
        // and on an uneven mesh they lose their order.
        order: |it, m| {
            let highest =
                it.highest().filter(|_| it.has_points || it.degree <= 2 && it.is_uniform)?;
            Some(highest.saturating_sub(m).max(it.degree + 1)).filter(|_| m <= it.degree)
        },
        value: |frame, m| frame.gathered.moments.get(m).copied(),
        ..Self::DOWNWIND
    };
    pub(crate) const TRACE: Self = Self {
        name: "trace",
        label: "Numerical flux",
        formula: "$⟨|Û − u|⟩$",
        words: "The average error of the value Û that the numerical flux takes on each face.",
        in_2d: Some([
            "$⟨|Û − u|⟩$ at the corner",
            "The average error of the value Û that the numerical flux takes from the four cells at each downwind corner.",
        ]),
        // The central flux's physical mode is exact in size, and only its speed is off.
        order: |it, _| {
            it.at_points(
                it.highest()
                    .or((it.is_physical && it.flux.is_galerkin()).then(|| 2 * it.overall())),
            )
        },
        value: |frame, _| Some(frame.gathered.trace),
        ..Self::DOWNWIND
    };
    pub(crate) const H1: Self = Self {
        name: "h1",
        label: "$H^1$",
        formula: "$⟨ε_x^2⟩^{1/2}$",
        words: "The root mean square of the error’s slope, cell by cell.",
        in_2d: None,
        limit: "needs a bounded slope",
        order: |it, _| it.overall().checked_sub(1),
        value: |frame, _| Some(frame.cells()?.slopes()?.gathered.l2),
        quantity: Quantity::Slope,
        curves: Curves::DERIVATIVE,
        ..Self::DOWNWIND
    };
    const DERIVATIVE: Self = Self {
        name: "derivative",
        label: "Derivative",
        formula: "$⟨|ε_x|⟩$ at the roots of $R′$",
        words: "The average size of the error’s slope at the roots of R′ in each cell.",
        limit: "needs a root of $R′$, and a bounded slope",
        order: |it, _| it.settled(1),
        value: |frame, _| Some(frame.cells()?.slopes()?.gathered.radau),
        ..Self::H1
    };
    const SUPERCLOSE: Self = Self {
        name: "superclose",
        label: "Superclose",
        formula: "$L^2$ of $U − Πu$",
        words: "The root mean square distance from U to the Radau projection of the exact solution.",
        limit: "this scheme has no $Πu$",
        value: |frame, _| *frame.cells()?.superclose.get(),
        ..Self::RECOVERED
    };
    pub(crate) const ESTIMATE: Self = Self {
        name: "estimate",
        label: "Estimate",
        formula: "$L^2$ of $E$",
        words: "The root mean square of the error E that the jumps alone suggest.",
        in_2d: None,
        value: |frame, _| Some(*frame.cells()?.estimate.get()),
        curves: Curves::LEADING_TERM,
        needs_no_exact_solution: true,
        keeps_initial_error: false,
        ..Self::L2
    };
    const EFFECTIVITY: Self = Self {
        name: "effectivity",
        label: "Effectivity",
        formula: "estimate / $L^2$, tends to 1",
        words: "The estimate over the true L² error.",
        limit: "the error is only rounding",
        order: |_, _| None,
        value: |frame, _| Some(frame.cells()?.estimate.get() / frame.measures.l2),
        quantity: Quantity::Ratio,
        needs_no_exact_solution: false,
        ..Self::ESTIMATE
    };
    const RECOVERED: Self = Self {
        name: "recovered",
        label: "Recovered",
        formula: "$L^2$ of $ε − E$",
        words: "The root mean square error of the solution less its estimated error.",
        in_2d: None,
        order: |it, _| it.settled(2),
        value: |frame, _| Some(*frame.cells()?.recovered.get()),
        curves: Curves::RECOVERED,
        ..Self::DOWNWIND
    };
    pub(crate) const SIAC: Self = Self {
        name: "siac",
        label: "SIAC filter",
        formula: "$L^2$ of $K∗U − u$",
        words: "The root mean square error of the solution after the SIAC filter.",
        in_2d: None,
        limit: "needs room, and cells of at least $h/16$",
        order: |it, _| it.highest().filter(|_| it.is_uniform),
        value: |frame, _| Some(frame.cells()?.siac()?.l2),
        quantity: Quantity::SiacError,
        curves: Curves::SIAC,
        ..Self::DOWNWIND
    };

    pub(crate) const ENERGY: Self = Self {
        name: "energy",
        label: "Energy",
        formula: "$½⟨Σ c_k^2/(2k+1)⟩$",
        words: "Half the mean square of U, in the norm in which the scheme is stable.",
        in_2d: Some([
            "$½⟨U^2⟩$ in its norm",
            "Half the mean square of U, in the norm in which the scheme is stable.",
        ]),
        order: |_, _| None,
        value: |frame, _| Some(frame.energy),
        quantity: Quantity::Energy,
        curves: Curves::ENERGY,
        needs_no_exact_solution: true,
        ..Self::DOWNWIND
    };

    pub(crate) const Q_L2: Self = Self {
        name: "q_l2",
        label: "$q$ in $L^2$",
        formula: "$⟨(q − u_x)^2⟩^{1/2}$",
        words: "The root mean square error of the gradient q.",
        in_2d: None,
        limit: "needs viscosity, and a bounded slope",
        order: |_, _| None,
        value: |frame, _| Some(frame.cells()?.gradient.as_ref()?.gathered.l2),
        quantity: Quantity::Slope,
        ..Self::DOWNWIND
    };

    pub(crate) const Q_RADAU: Self = Self {
        name: "q_radau",
        label: "$q$, Radau",
        formula: "$⟨|q − u_x|⟩$ at its points",
        words: "The average size of the gradient’s error at the mirror images of the Radau points.",
        limit: "needs LDG, and a bounded slope",
        value: |frame, _| Some(frame.cells()?.gradient.as_ref()?.gathered.radau),
        ..Self::Q_L2
    };

    pub(crate) const Q_TRACE: Self = Self {
        name: "q_trace",
        label: "$q$, upwind",
        formula: "$⟨|q − u_x|⟩$ at that end",
        words: "The average size of the gradient’s error at the upwind end of each cell.",
        value: |frame, _| Some(frame.cells()?.gradient.as_ref()?.gathered.downwind),
        ..Self::Q_RADAU
    };

    pub(crate) fn is_of_gradient(self) -> bool {
        [Self::Q_L2, Self::Q_RADAU, Self::Q_TRACE].contains(&self)
    }

    /// Whether the stepper's error is a part of it. That error is smooth, so it leaves no jumps.
    pub(crate) fn has_stepper_error(self) -> bool {
        ![Self::NONPHYSICAL, Self::ESTIMATE, Self::EFFECTIVITY, Self::ENERGY].contains(&self)
    }

    pub(super) fn is_at_points(self) -> bool {
        [Self::DOWNWIND, Self::RADAU, Self::TRACE].contains(&self)
    }

    /// Whether it is a moment, of any index.
    pub(crate) fn is_moment(self) -> bool {
        self.name == Self::MOMENT.name
    }

    /// All the measures that a method of this degree has.
    pub(crate) fn all(degree: usize) -> impl Iterator<Item = Self> + Clone {
        MEASURES.iter().flat_map(move |&measure| {
            let last = if measure.name.contains('#') { degree } else { 0 };
            (0..=last).map(move |index| Self { index, ..measure })
        })
    }

    /// Their names up to this degree, with a family as "moment0 to moment10".
    pub(crate) fn names(degree: usize) -> impl Iterator<Item = String> {
        MEASURES.iter().map(move |&first| match (Self { index: degree, ..first }).name() {
            last if last == first.name() => last,
            last => format!("{} to {last}", first.name()),
        })
    }
}
