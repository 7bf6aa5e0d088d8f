//! The solution at one time, with its error measured.

use std::rc::Rc;

use downwind_core::{
    CellError, DoubleDouble, Estimator, Measures, NumericalFlux, PlaneError, Real, SiacFiltered,
    Solution,
};

use super::curves::Curves;
use super::stop::{Outgrowth, Stop};
use crate::formula::Scalar;
use crate::slices::{Lazy, Pending};

/// A solution with its time.
pub(crate) struct State<T> {
    /// The time that was asked for, or that of the last step before a blow-up.
    pub(crate) time: T,
    pub(crate) solution: Solution<T>,
    pub(crate) blew_up: bool,
    /// The first step on the way here that was too long for the speed of the solution.
    pub(crate) outgrowth: Option<Outgrowth>,
    /// The cells that the limiter has changed in any stage of the last step.
    pub(crate) troubled: Vec<usize>,
}

impl<T: Real> State<T> {
    /// The same with another solution, such as one of its fields.
    pub(crate) fn with(&self, solution: Solution<T>) -> Self {
        Self { solution, troubled: self.troubled.clone(), ..*self }
    }

    /// The same in another scalar.
    pub(crate) fn map<U: Real>(&self, convert: fn(T) -> U) -> State<U> {
        let Self { time, blew_up, outgrowth, .. } = *self;
        State {
            time: convert(time),
            solution: self.solution.map(convert),
            blew_up,
            outgrowth,
            troubled: self.troubled.clone(),
        }
    }
}

/// A frame is in doubles: whatever would cancel in doubles was worked out in the run's own scalar first.
///
/// Its slow parts are [`Lazy`], so a frame pays only for what is shown.
pub(crate) struct Frame {
    /// The time that was asked for.
    pub(crate) asked: f64,
    pub(crate) state: State<f64>,
    /// In a run of 32 digits, what rounding the coefficients to doubles took off them.
    pub(crate) remainder: Option<Solution<f64>>,
    /// Why the run has stopped short of the time that was asked for, if it has.
    pub(crate) stop: Option<Stop>,
    /// The mean of U, its root mean square, and its energy.
    pub(crate) mass: f64,
    pub(crate) norm: f64,
    pub(crate) energy: f64,
    /// The root mean square of all that the energy counts, which for a system is every field.
    pub(crate) size: f64,
    /// Whether the exact solution is known. If not, what stands here as the error is the solution itself.
    pub(crate) has_exact: bool,
    pub(crate) error: ErrorField,
    /// The true mean sizes and norms of the error, which the pictures and the sentences go by.
    pub(crate) measures: Measures,
    /// The same as the problem's `norm` and `sample` have them, which is how they are reported.
    pub(crate) gathered: Measures,
    /// The L¹ norm and the maximum of ε, each with how far the search for it can be off.
    pub(crate) extent: Lazy<[[f64; 2]; 2]>,
    /// The estimated error that the integrals leave in every measure, beyond rounding.
    pub(crate) uncertainty: f64,
    /// The L² norm of the non-physical part, if the method has modes.
    pub(crate) nonphysical: Option<f64>,
    /// The change of U over the next period, if that has been worked out.
    pub(crate) change_over_period: Option<f64>,
    /// For a system, all its fields, one under the other. The `state` is then of the field that is measured.
    pub(crate) system: Option<Solution<f64>>,
}

/// The error as it is drawn.
pub(crate) enum ErrorField {
    Curves(Box<CellErrors>),
    Map(ErrorMap),
}

/// The error as a curve on each cell, and all that follows from those curves.
pub(crate) struct CellErrors {
    pub(crate) cells: Rc<[CellError]>,
    /// The jump of U at each face. An end that is not joined has the jump to the exact solution.
    pub(crate) jumps: Rc<[f64]>,
    /// Where the exact solution jumps, up to whole periods.
    pub(crate) exact_jumps: Vec<f64>,
    /// Where the exact solution has a speed of 0, and the cells that the limiter has changed.
    pub(crate) sonic_points: Vec<f64>,
    pub(crate) troubled: Vec<usize>,
    /// Where U keeps a jump that the exact solution has spread into a fan.
    pub(crate) expansion_shock: Option<f64>,
    pub(crate) estimators: Rc<Estimators>,
    /// The L² norms of the error estimate E, of ε − E, and of U − Πu if there is such a projection Π.
    pub(crate) estimate: Lazy<f64>,
    pub(crate) recovered: Lazy<f64>,
    pub(crate) superclose: Lazy<Option<f64>>,
    pub(crate) slopes: Lazy<Option<SlopeErrors>>,
    /// With viscosity, the errors of the gradient q, if the exact solution has a bounded slope.
    pub(crate) gradient: Option<SlopeErrors>,
    /// By about how much taking the slope multiplies rounding.
    pub(crate) slope_gain: f64,
    pub(crate) siac: Lazy<Option<SiacError>>,
}

/// The error estimate for a wave that moves as some `flux` says, and for one that moves the other way.
pub(crate) struct Estimators {
    flux: NumericalFlux,
    both: [Estimator; 2],
}

impl Estimators {
    pub(crate) fn new(degree: usize, flux: NumericalFlux) -> Self {
        Self { flux, both: [flux, flux.mirrored()].map(|flux| Estimator::new(degree, flux)) }
    }

    pub(crate) fn of(&self, cell: &CellError) -> &Estimator {
        &self.both[usize::from(cell.flux != self.flux)]
    }
}

/// The error of a slope, with its measures in the two forms that a [`Frame`] has.
pub(crate) struct SlopeErrors {
    pub(crate) cells: Vec<CellError>,
    pub(crate) measures: Measures,
    pub(crate) gathered: Measures,
}

/// The solution K∗U after the SIAC filter, and the L² norm of its error.
pub(crate) struct SiacError {
    pub(crate) solution: SiacFiltered,
    pub(crate) l2: f64,
}

/// The error over a square.
pub(crate) struct ErrorMap {
    pub(crate) values: Rc<PlaneError>,
    /// The numerical flux in x, and that in y.
    pub(crate) fluxes: [NumericalFlux; 2],
    /// The estimated error that the integrals leave in any one cell.
    pub(crate) uncertainty_in_cell: f64,
}

impl Frame {
    /// The frame of a state whose exact solution is known. Its `measures` are the true and the gathered ones.
    pub(crate) fn new<T: Scalar>(
        state: &State<T>,
        [mass, norm, energy]: [f64; 3],
        error: ErrorField,
        [measures, gathered]: [Measures; 2],
    ) -> Self {
        let extent = [[gathered.l1, 0.0], [gathered.max, 0.0]];
        let remainder = |c: T| (c - T::from_f64(c.to_f64())).to_f64();
        Self {
            asked: state.time.to_f64(),
            state: state.map(T::to_f64),
            remainder: (T::EPSILON < f64::EPSILON).then(|| state.solution.map(remainder)),
            stop: state.blew_up.then_some(Stop::BlowUp),
            mass,
            norm,
            energy,
            size: norm,
            has_exact: true,
            error,
            measures,
            gathered,
            extent: Lazy::new(async move { extent }),
            uncertainty: 0.0,
            nonphysical: None,
            change_over_period: None,
            system: None,
        }
    }

    /// The solution of all the fields.
    pub(crate) fn whole(&self) -> &Solution<f64> {
        self.system.as_ref().unwrap_or(&self.state.solution)
    }

    pub(crate) fn cells(&self) -> Option<&CellErrors> {
        if let ErrorField::Curves(errors) = &self.error { Some(errors) } else { None }
    }

    pub(crate) fn map(&self) -> Option<&ErrorMap> {
        if let ErrorField::Map(map) = &self.error { Some(map) } else { None }
    }

    /// The first slow part that the `wanted` curves need, and that is not done.
    pub(crate) fn pending(&self, wanted: Curves) -> Option<&dyn Pending> {
        let parts: &[(Curves, &dyn Pending)] = match &self.error {
            ErrorField::Curves(it) => &[(Curves::DERIVATIVE, &it.slopes), (Curves::SIAC, &it.siac)],
            ErrorField::Map(_) => &[(Curves::EXTENT, &self.extent)],
        };
        parts.iter().find(|(curves, part)| wanted.has(*curves) && !part.is_done()).map(|it| it.1)
    }

    /// The coefficient c_k of cell j, with all the digits of the run.
    pub(crate) fn coefficient(&self, j: usize, k: usize) -> DoubleDouble {
        let remainder = self.remainder.as_ref().map_or(0.0, |remainder| remainder.cell(j)[k]);
        DoubleDouble::from_f64(self.state.solution.cell(j)[k]) + DoubleDouble::from_f64(remainder)
    }

    /// All the coefficients, each as a double and what that leaves out.
    pub(crate) fn split_coefficients(&self) -> Vec<[f64; 2]> {
        let solution = &self.state.solution;
        let remainder =
            |j: usize, k: usize| self.remainder.as_ref().map_or(0.0, |it| it.cell(j)[k]);
        let cell =
            |j: usize| solution.cell(j).iter().enumerate().map(move |(k, &c)| [c, remainder(j, k)]);
        (0..solution.cells()).flat_map(cell).collect()
    }
}

impl CellErrors {
    pub(crate) fn largest_jump(&self) -> f64 {
        self.jumps.iter().fold(0.0, |most, jump| jump.abs().max(most))
    }

    /// The error estimate E at the point ξ of cell j.
    pub(crate) fn estimate_at(&self, j: usize, xi: f64) -> f64 {
        let estimator = self.estimators.of(&self.cells[j]);
        estimator.at(estimator.jump(&self.jumps, j), xi)
    }

    /// The error of the slope, if the exact solution has a bounded slope.
    pub(crate) fn slopes(&self) -> Option<&SlopeErrors> {
        self.slopes.get().as_ref()
    }

    /// The SIAC filter's result, if the mesh allows the filter.
    pub(crate) fn siac(&self) -> Option<&SiacError> {
        self.siac.get().as_ref()
    }
}
