//! What a measure of the error is. `measures.rs` lists them.

use downwind_core::NumericalFlux;

use super::curves::Curves;
use super::frame::Frame;
use super::precision::Rounding;
use crate::text::short;

/// All that a measure's order depends on, if the initial condition, the start and the stepper allow it.
#[derive(Clone, Copy)]
pub(crate) struct Scheme {
    pub(crate) degree: usize,
    pub(crate) flux: NumericalFlux,
    pub(crate) is_uniform: bool,
    /// Whether the solution has no non-physical modes from the start.
    pub(crate) is_physical: bool,
    /// Whether the error has points at which it is small. In 2D that takes the mixed terms.
    pub(crate) has_points: bool,
}

impl Scheme {
    /// The order of the error as a whole. The central flux loses one at odd p, and on an uneven mesh at
    /// any p (Liu, Shu and Zhang).
    pub(crate) fn overall(self) -> usize {
        let loses = self.flux.is_central() && (self.degree % 2 == 1 || !self.is_uniform);
        self.degree + 1 - usize::from(loses)
    }

    /// The order that lies so far above p once the non-physical modes have died, if they do.
    pub(super) fn settled(self, above_degree: usize) -> Option<usize> {
        // Any other correction than DG's costs the highest order.
        let most = if self.flux.is_galerkin() { self.degree + 1 } else { self.degree };
        (!self.flux.is_central()).then_some(self.degree + above_degree.min(most))
    }

    /// An `order` at some points, unless no point is better than another.
    pub(super) fn at_points(self, order: Option<usize>) -> Option<usize> {
        if self.has_points { order } else { Some(self.overall()) }
    }

    /// The highest of those orders, which is 2p+1, or 2p where η ≠ 1.
    pub(super) fn highest(self) -> Option<usize> {
        self.settled(self.degree + 1)
    }
}

/// What a measure is the size of, which decides its rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantity {
    Error,
    /// The integral of |ε| and its maximum, which in 2D have fewer digits.
    Area,
    Peak,
    Slope,
    SiacError,
    /// Something over the L² error.
    Ratio,
    /// The energy, which is no error and has no order.
    Energy,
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
    pub(super) in_2d: Option<[&'static str; 2]>,
    /// Why a run may not have it, in a few words.
    pub(super) limit: &'static str,
    /// The order that the theory gives it, for the index m.
    pub(crate) order: fn(Scheme, usize) -> Option<usize>,
    pub(super) value: fn(&Frame, usize) -> Option<f64>,
    pub(super) quantity: Quantity,
    /// The curves that it belongs with. The Live view shows it when they are ticked, or else always.
    pub(crate) curves: Curves,
    pub(super) needs_no_exact_solution: bool,
    /// Whether an error that the start leaves for good shows in it.
    pub(crate) keeps_initial_error: bool,
    /// How many periods past the present time the solution that it measures is.
    pub(crate) periods_ahead: f64,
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

    /// Its definition as markup, and in words, in so many `dimensions`. The table has them as they are for
    /// the paper's flux.
    pub(crate) fn definition(self, flux: NumericalFlux, dimensions: usize) -> (String, String) {
        let texts = self.in_2d.filter(|_| dimensions == 2).unwrap_or([self.formula, self.words]);
        let [mut formula, mut words] = texts.map(|text| self.text(text));
        if flux.is_leftward() {
            formula = formula.replace("(1)", "(−1)");
        }
        if !flux.is_galerkin() {
            formula = formula.replace("(2k+1)", "((2k+1) η_k)");
        }
        if flux != NumericalFlux::UPWIND {
            formula = formula.replace("R^−", "R");
            words = words.replace("p+1 roots of R⁻", "roots of R");
        }
        (formula, words)
    }

    pub(super) fn is_defined_in(self, dimensions: usize) -> bool {
        dimensions == 1 || self.in_2d.is_some() && self.index == 0
    }

    /// Its order for this scheme, as the theory of advection has it.
    pub(crate) fn order_in(self, scheme: Scheme) -> Option<usize> {
        (self.order)(scheme, self.index)
    }

    /// Whether it goes to 0 as the method is refined, so that its order means something.
    pub(crate) fn is_error(self) -> bool {
        self.quantity != Quantity::Energy
    }

    /// Why a run may not have it, in a few words.
    pub(crate) fn limit(self, dimensions: usize) -> &'static str {
        match dimensions {
            _ if !self.is_defined_in(dimensions) => "is made for one dimension",
            2 if self.name == "nonphysical" => "needs $Q$ on a uniform mesh",
            _ => self.limit,
        }
    }

    /// Its value if the frame has it, and its rounding, where `rounding` is that of the error itself.
    pub(crate) fn of(self, frame: &Frame, rounding: Rounding) -> (Option<f64>, Rounding) {
        if !frame.has_exact && !self.needs_no_exact_solution {
            return (None, rounding);
        }
        let value = (self.value)(frame, self.index).filter(|value| value.is_finite());
        let rounding = Rounding(match (self.quantity, frame.cells()) {
            (Quantity::Area, _) => rounding.0 + frame.extent.get()[0][1],
            (Quantity::Peak, _) => rounding.0 + frame.extent.get()[1][1],
            (Quantity::Energy, _) => 4.0 * frame.size * (rounding.0 + f64::EPSILON * frame.size),
            (Quantity::Error, _) | (_, None) => rounding.0,
            (Quantity::Slope, Some(errors)) => rounding.0 * errors.slope_gain,
            (Quantity::SiacError, Some(errors)) => {
                rounding.0 + errors.siac().map_or(0.0, |siac| siac.solution.rounding())
            }
            (Quantity::Ratio, _) if rounding.digits(frame.gathered.l2) < 2 => {
                return (None, rounding);
            }
            (Quantity::Ratio, _) => rounding.0 / frame.gathered.l2 * (1.0 + value.unwrap_or(0.0)),
        });
        (value, rounding)
    }

    /// A value of it, with the digits that stand clear of its rounding.
    pub(crate) fn shown(self, value: f64, rounding: Rounding) -> String {
        match rounding.digits(value) {
            digits @ 1.. if self.quantity == Quantity::Ratio => short(value, digits),
            // The energy changes only in its later digits.
            1.. if self.quantity == Quantity::Energy => {
                short(value, rounding.digits_up_to(9, value))
            }
            _ => rounding.shown(value),
        }
    }
}

impl PartialEq for Measure {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.index) == (other.name, other.index)
    }
}
