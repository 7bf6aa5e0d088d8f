//! The one table of the measures of the error.
//!
//! To add a measure, write its constant and list it in [`MEASURES`]. Links, readouts, studies,
//! reports and files all go by that list.

use downwind_core::Measures;

/// What a run has found out about its error at one time.
#[derive(Clone, Copy)]
pub(crate) struct Errors<'a> {
    /// What the core measures against the exact solution.
    pub(crate) measures: &'a Measures,
    /// The L² norm of the non-physical part, if the method has modes.
    pub(crate) nonphysical: Option<f64>,
    /// The change of the solution over the next lap, if that was worked out.
    pub(crate) change_over_lap: Option<f64>,
}

/// One measure. In its texts, `#` stands for its index m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measure {
    /// Its name in a link and in a report.
    name: &'static str,
    /// Its name on the page, and its definition, as markup.
    label: &'static str,
    formula: &'static str,
    /// Its definition in words.
    words: &'static str,
    /// The order that the paper proves, for the degree p and the index m.
    order: fn(usize, usize) -> Option<usize>,
    value: fn(Errors, usize) -> Option<f64>,
    /// Whether an error that the start leaves for good shows in it.
    pub(crate) keeps_start_error: bool,
    /// How many laps past the present time the solution that it measures is.
    pub(crate) laps_ahead: f64,
    /// Which of its family it is. A measure with `#` in its name has one for each m from 0 to p.
    index: usize,
}

const MEASURES: &[Measure] = &[
    Measure::DOWNWIND,
    Measure::RADAU,
    Measure::L2,
    Measure::L1,
    Measure::MAX,
    Measure::NONPHYSICAL,
    Measure::PERIOD,
    Measure::MOMENT,
];

impl Measure {
    pub(crate) const DOWNWIND: Self = Self {
        name: "downwind",
        label: "Downwind",
        formula: "$⟨|ε_j(1)|⟩$",
        words: "The average of |ε| at the downwind end of each cell.",
        order: |p, _| Some(2 * p + 1),
        value: |errors, _| Some(errors.measures.downwind),
        keeps_start_error: true,
        laps_ahead: 0.0,
        index: 0,
    };
    const RADAU: Self = Self {
        name: "radau",
        label: "Radau",
        formula: "$⟨|ε_j|⟩$ at the roots of $R^−$",
        words: "The average of |ε| at the p+1 roots of R⁻ in each cell.",
        order: |p, _| Some((p + 2).min(2 * p + 1)),
        value: |errors, _| Some(errors.measures.radau),
        ..Self::DOWNWIND
    };
    const L2: Self = Self {
        name: "l2",
        label: "$L^2$",
        formula: "$⟨ε^2⟩^{1/2}$",
        words: "The root mean square of ε.",
        order: |p, _| Some(p + 1),
        value: |errors, _| Some(errors.measures.l2),
        ..Self::DOWNWIND
    };
    const L1: Self = Self {
        name: "l1",
        label: "$L^1$",
        formula: "$⟨|ε|⟩$",
        words: "The average of |ε|.",
        value: |errors, _| Some(errors.measures.l1),
        ..Self::L2
    };
    pub(crate) const MAX: Self = Self {
        name: "max",
        label: "Maximum",
        formula: "max $|ε|$",
        words: "The largest |ε| anywhere.",
        value: |errors, _| Some(errors.measures.max),
        ..Self::L2
    };
    pub(crate) const NONPHYSICAL: Self = Self {
        name: "nonphysical",
        label: "Non-physical",
        formula: "$L^2$ of those modes",
        words: "The root mean square of U’s non-physical part.",
        // It has no order, because it dies out.
        order: |_, _| None,
        value: |errors, _| errors.nonphysical,
        ..Self::DOWNWIND
    };
    const PERIOD: Self = Self {
        name: "period",
        label: "Period",
        formula: "$⟨∫|U(t + L/a) − U| dξ⟩$",
        words: "The change of U over the next lap of the wave.",
        value: |errors, _| errors.change_over_lap,
        // The start's error is in both solutions, and cancels.
        keeps_start_error: false,
        laps_ahead: 1.0,
        ..Self::DOWNWIND
    };
    const MOMENT: Self = Self {
        name: "moment#",
        label: "Moment #",
        formula: "$⟨|∫ ε_j P_{#} dξ|⟩$",
        words: "The average size of each cell’s moment against P_#.",
        order: |p, m| (2 * p + 1).checked_sub(m),
        value: |errors, m| errors.measures.moments.get(m).copied(),
        ..Self::DOWNWIND
    };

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

    fn text(self, pattern: &str) -> String {
        pattern.replace('#', &self.index.to_string())
    }

    pub(crate) fn name(self) -> String {
        self.text(self.name)
    }

    pub(crate) fn label(self) -> String {
        self.text(self.label)
    }

    /// Its definition as markup, and in words.
    pub(crate) fn definition(self) -> (String, String) {
        (self.text(self.formula), self.text(self.words))
    }

    /// The order that the paper proves for it.
    pub(super) fn order(self, degree: usize) -> Option<usize> {
        (self.order)(degree, self.index)
    }

    /// Its value, if the run has it.
    pub(crate) fn of(self, errors: Errors) -> Option<f64> {
        (self.value)(errors, self.index)
    }
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.index) == (other.name, other.index)
    }
}
