//! The exact solution at one time, as the measures and the pictures ask about it.

use std::rc::Rc;

use downwind_core::{Cell, ConservationLaw, ExactSolution, Mesh, Profile};

use super::formulas::Formulas;
use crate::formula::Scalar;

/// Where the exact solution is not known it is 0, so that the error is the solution itself.
pub(crate) struct ExactAtTime<'a, T> {
    pub(super) formulas: &'a Formulas,
    pub(super) values: Box<dyn ExactSolution<T> + 'a>,
    pub(super) is_periodic: bool,
    /// Whether all the cells have the same downwind end, as they do at one speed or with viscosity.
    pub(super) has_one_direction: bool,
    pub(crate) is_known: bool,
    pub(crate) shocks: Vec<f64>,
}

/// A profile that is the exact solution as it stands.
pub(super) struct Standing<T>(pub(super) Rc<Profile<T>>);

impl<T: Scalar> ExactSolution<T> for Standing<T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        self.0.shifted(T::zero()).at(cell, xi)
    }

    fn rounding(&self) -> f64 {
        self.0.shifted(T::zero()).rounding()
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        self.0.shifted(T::zero()).pieces(cell)
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        self.0.shifted(T::zero()).in_piece(cell, piece, s)
    }
}

impl<T: Scalar> ExactAtTime<'_, T> {
    pub(crate) fn value(&self, x: T) -> T {
        self.values.at(&Cell { left: x, right: x, width: T::zero() }, T::zero())
    }

    /// The speed ∂f/∂u at a point.
    pub(crate) fn speed(&self, x: T) -> f64 {
        self.formulas.speed(self.value(x), x).to_f64()
    }

    /// The points at which the speed passes through 0, as far as they lie in different cells.
    pub(crate) fn sonic_points(&self, mesh: &Mesh<f64>) -> Vec<f64> {
        if !self.is_known || self.has_one_direction || self.formulas.constant_speed().is_some() {
            return Vec::new();
        }
        let domain = mesh.domain();
        let wrapped = |x: f64| if x > domain.right { x - domain.length() } else { x };
        let sample = |x: f64| (x, self.speed(T::from_f64(wrapped(x))));
        let mut samples = Vec::from_iter(mesh.cells().iter().map(|cell| sample(cell.x(0.0))));
        samples.extend(self.is_periodic.then(|| (samples[0].0 + domain.length(), samples[0].1)));
        let crossing = |pair: &[(f64, f64)]| {
            let halved = |[left, right]: [(f64, f64); 2], _| match sample((left.0 + right.0) / 2.0)
            {
                middle if (middle.1 < 0.0) == (left.1 < 0.0) => [middle, right],
                middle => [left, middle],
            };
            let [left, right] = (0..12).fold([pair[0], pair[1]], halved);
            // Across a shock the speed changes its sign without passing through 0.
            ((right.1 - left.1).abs() < 0.1 * (pair[1].1 - pair[0].1).abs())
                .then(|| wrapped(left.0))
        };
        samples
            .windows(2)
            .filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0))
            .filter_map(crossing)
            .collect()
    }
}

impl<T: Scalar> ExactSolution<T> for ExactAtTime<'_, T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        self.values.at(cell, xi)
    }

    fn rounding(&self) -> f64 {
        self.values.rounding()
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        self.values.pieces(cell)
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        self.values.in_piece(cell, piece, s)
    }

    fn is_leftward(&self, cell: &Cell<T>) -> Option<bool> {
        let varies = self.is_known && !self.has_one_direction;
        varies.then(|| self.speed(cell.x(T::zero())) < 0.0)
    }

    fn is_periodic(&self) -> bool {
        self.is_periodic
    }
}
