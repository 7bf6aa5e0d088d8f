//! What a measure of the error is. `measures.rs` lists them.

use downwind_core::{Flux, Measures};

use super::curves::Curves;
use super::precision::Rounding;
use crate::text::short;

/// What a run has found out about its error at one time.
#[derive(Clone, Copy)]
pub(crate) struct Errors<'a> {
    /// Whether the exact solution is known. If not, only the estimate is a measure of the error.
    pub(crate) has_exact: bool,
    pub(crate) is_plane: bool,
    /// What the core measures against the exact solution.
    pub(crate) measures: &'a Measures,
    /// The L² norm of the non-physical part, if the method has modes.
    pub(crate) nonphysical: Option<f64>,
    /// The change of the solution over the next lap, if that was worked out.
    pub(crate) change_over_lap: Option<f64>,
    pub(crate) postprocessed: &'a dyn Postprocessed,
}

/// The errors that take further work, which is done only when they are asked for.
pub(crate) trait Postprocessed {
    /// The L¹ norm and the maximum of ε, which in the plane are slow to find. Each comes with how far the
    /// search for it can be off.
    fn extent(&self) -> [[f64; 2]; 2];
    /// The measures of ε_x, if the data has a bounded slope.
    fn slope(&self) -> Option<Measures>;
    /// By about how much taking the slope multiplies rounding.
    fn slope_gain(&self) -> f64;
    /// The L² norm of U − Πu, if there is such a projection.
    fn superclose(&self) -> Option<f64>;
    /// The L² norm of the estimate E.
    fn estimate(&self) -> f64;
    /// The estimate over the true L² error, whatever `sample` makes of that.
    fn effectivity(&self) -> f64;
    /// The L² norm of ε − E.
    fn recovered(&self) -> f64;
    /// The L² norm of K∗U − u, and the rounding that the filter adds.
    fn filtered(&self) -> Option<(f64, f64)>;
}

/// All that a measure's order depends on, if the data, the start and the stepper allow it.
#[derive(Clone, Copy)]
pub(super) struct Scheme {
    pub(super) degree: usize,
    pub(super) flux: Flux,
    pub(super) is_uniform: bool,
    /// Whether the solution has no non-physical modes from the start.
    pub(super) is_physical: bool,
    /// Whether the error has points at which it is small. In the plane that takes the mixed terms.
    pub(super) has_points: bool,
}

impl Scheme {
    /// The order of the error as a whole. The central flux loses one at odd p, and on an uneven mesh at
    /// any p (Liu, Shu and Zhang).
    pub(super) fn overall(self) -> usize {
        let loses = self.flux.is_central() && (self.degree % 2 == 1 || !self.is_uniform);
        self.degree + 1 - usize::from(loses)
    }

    /// The order that lies so far above p once the non-physical modes have died, if they do.
    pub(super) fn settled(self, above_degree: usize) -> Option<usize> {
        (!self.flux.is_central()).then_some(self.degree + above_degree.min(self.degree + 1))
    }

    /// An `order` at some points, unless no point is better than another.
    pub(super) fn at_points(self, order: Option<usize>) -> Option<usize> {
        if self.has_points { order } else { Some(self.overall()) }
    }

    /// The highest of those orders, 2p+1.
    pub(super) fn highest(self) -> Option<usize> {
        self.settled(self.degree + 1)
    }
}

/// What a measure is the size of, which decides its rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantity {
    Error,
    /// The integral of |ε| and its maximum, which in the plane have fewer digits.
    Area,
    Peak,
    Slope,
    FilteredError,
    /// Something over the L² error.
    Ratio,
}

/// One measure. In its texts, `#` stands for its index m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measure {
    /// Its name in a link and in a report.
    pub(super) name: &'static str,
    /// Its name on the page, and its definition, as markup.
    pub(super) label: &'static str,
    pub(super) formula: &'static str,
    /// Its definition in words.
    pub(super) words: &'static str,
    /// The same two for the plane, if it is defined there. Of a family, only the first is.
    pub(super) in_plane: Option<[&'static str; 2]>,
    /// Why a run may not have it, in a few words.
    pub(super) limit: &'static str,
    /// The order that the theory gives it, for the index m.
    pub(super) order: fn(Scheme, usize) -> Option<usize>,
    pub(super) value: fn(Errors, usize) -> Option<f64>,
    pub(super) quantity: Quantity,
    /// The curves that it belongs with. The Live view shows it when they are ticked, or else always.
    pub(crate) curves: Curves,
    /// Whether an error that the start leaves for good shows in it.
    pub(crate) keeps_start_error: bool,
    /// How many laps past the present time the solution that it measures is.
    pub(crate) laps_ahead: f64,
    /// Which of its family it is. A measure with `#` in its name has one for each m from 0 to p.
    pub(super) index: usize,
}

impl Measure {
    fn text(self, pattern: &str) -> String {
        pattern.replace('#', &self.index.to_string())
    }

    pub(crate) fn name(self) -> String {
        self.text(self.name)
    }

    pub(crate) fn label(self) -> String {
        self.text(self.label)
    }

    /// Its definition as markup, and in words. The table has them as they are for the paper's flux.
    pub(crate) fn definition(self, flux: Flux, is_plane: bool) -> (String, String) {
        let texts = self.in_plane.filter(|_| is_plane).unwrap_or([self.formula, self.words]);
        let [mut formula, mut words] = texts.map(|text| self.text(text));
        if flux.is_leftward() {
            formula = formula.replace("(1)", "(−1)");
        }
        if flux != Flux::UPWIND {
            formula = formula.replace("R^−", "R");
            words = words.replace("p+1 roots of R⁻", "roots of R");
        }
        (formula, words)
    }

    pub(crate) fn is_in_plane(self) -> bool {
        self.in_plane.is_some() && self.index == 0
    }

    /// Why a run may not have it, in a few words.
    pub(crate) fn limit(self, is_plane: bool) -> &'static str {
        match is_plane {
            true if !self.is_in_plane() => "is made for one dimension",
            true if self == Self::NONPHYSICAL => "needs $Q$ on a uniform mesh",
            _ => self.limit,
        }
    }

    /// Its value if the run has it, and its rounding, where `rounding` is that of the error itself.
    pub(crate) fn of(self, errors: Errors, rounding: Rounding) -> (Option<f64>, Rounding) {
        if !errors.has_exact && self != Self::ESTIMATE || errors.is_plane && !self.is_in_plane() {
            return (None, rounding);
        }
        let value = (self.value)(errors, self.index).filter(|value| value.is_finite());
        let rounding = Rounding(match self.quantity {
            Quantity::Area => rounding.0 + errors.postprocessed.extent()[0][1],
            Quantity::Peak => rounding.0 + errors.postprocessed.extent()[1][1],
            Quantity::Error => rounding.0,
            Quantity::Slope => rounding.0 * errors.postprocessed.slope_gain(),
            Quantity::FilteredError => {
                rounding.0 + errors.postprocessed.filtered().map_or(0.0, |filtered| filtered.1)
            }
            Quantity::Ratio if rounding.digits(errors.measures.l2) < 2 => return (None, rounding),
            Quantity::Ratio => rounding.0 / errors.measures.l2 * (1.0 + value.unwrap_or(0.0)),
        });
        (value, rounding)
    }

    /// A value of it, with the digits that stand clear of its rounding.
    pub(crate) fn shown(self, value: f64, rounding: Rounding) -> String {
        match rounding.digits(value) {
            digits @ 1.. if self.quantity == Quantity::Ratio => short(value, digits),
            _ => rounding.shown(value),
        }
    }
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.index) == (other.name, other.index)
    }
}
