//! Initial projections that match some moments of u₀, and its values at some points.

use alloc::{vec, vec::Vec};

use crate::basis::element::{Element, Rule};
use crate::basis::legendre::{basis, norm};
use crate::basis::lu::Lu;
use crate::basis::nodes::{equispaced_points, gauss_points, lobatto_points, radau_points};

use crate::equation::ExactSolution;
use crate::initial_condition::Profile;
use crate::mesh::{Cell, Mesh};
use crate::scalar::Real;
use crate::solution::Solution;

/// The p+1 conditions that fix U at t = 0 on each cell: it has the first few moments of u₀, and its
/// values at the remaining number of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Projection {
    /// The L² projection, which matches the moments 0 to p of u₀ in each cell.
    L2,
    /// Moments 0…p−1, and the value at ξ = −1.
    LeftRadau,
    /// Moments 0…p−1, and the value at ξ = 1.
    RightRadau,
    /// The values at evenly spaced points, ends included; at the midpoint for p = 0.
    Equispaced,
    /// The values at the Gauss–Lobatto points; at the midpoint for p = 0.
    Lobatto,
    /// The values at the Gauss points.
    Gauss,
    /// The values at the roots of the right-Radau polynomial.
    RadauPoints,
}

impl Projection {
    /// The points ξ at which U = u₀. The other conditions are on moments.
    pub fn points<T: Real>(self, degree: usize) -> Vec<T> {
        match self {
            Self::L2 => Vec::new(),
            Self::LeftRadau => vec![-T::one()],
            Self::RightRadau => vec![T::one()],
            Self::Equispaced => equispaced_points(degree),
            Self::Lobatto => lobatto_points(degree),
            Self::Gauss => gauss_points(degree + 1),
            Self::RadauPoints => radau_points(degree),
        }
    }

    /// The order of the downwind error after the transient, for a smooth u₀ on a uniform mesh.
    ///
    /// It is 2p+1 by the paper's Theorem 2, unless the projection gets the cell averages wrong at a lower order:
    /// that of the quadrature rule on its points.
    pub fn downwind_order(self, degree: usize) -> usize {
        match self {
            Self::Equispaced if degree > 0 => degree + 2 - degree % 2,
            Self::Lobatto if degree > 0 => 2 * degree,
            _ => 2 * degree + 1,
        }
    }
}

/// A projection of one degree, ready to apply.
///
/// ```
/// use downwind_core::{Domain, Mesh, Profile, Projection, Projector};
///
/// let domain = Domain { left: 0.0, right: 1.0 };
/// let u0 = Profile::new(domain, f64::exp, &[]).unwrap();
/// let initial = Projector::new(Projection::RightRadau, 2).solution(&u0, &Mesh::uniform(domain, 4));
/// // This projection is exact at the right end of each cell.
/// assert!((initial.at(0, 1.0) - f64::exp(0.25)).abs() < 1e-14);
/// ```
#[derive(Clone, Debug)]
pub struct Projector<T> {
    degree: usize,
    points: Vec<T>,
    element: Element<T>,
    /// Whether the rule is laid over whole cells, however little of u₀ it then sees.
    is_sampled: bool,
    /// One row for each moment, then one for each point.
    conditions: Lu<T>,
}

impl<T: Real> Projector<T> {
    /// Prepares a projection onto polynomials of this degree, by factoring its p+1 conditions.
    pub fn new(projection: Projection, degree: usize) -> Self {
        let (points, modes) = (projection.points::<T>(degree), degree + 1);
        let moment = |m| (0..modes).map(|k| T::whole(usize::from(k == m))).collect();
        let value = |&xi: &T| basis(xi).take(modes).collect();
        let rows = (0..modes - points.len()).map(moment).chain(points.iter().map(value));
        let conditions = Lu::new(rows.collect());
        Self { degree, points, element: Element::for_pieces(degree), is_sampled: false, conditions }
    }

    /// Makes the projection take its moments at so many Gauss points of each cell, as most codes
    /// take them.
    pub fn sampled(self, points: usize) -> Self {
        Self { element: Element::new(self.degree, Rule::Gauss(points)), is_sampled: true, ..self }
    }

    /// Projects u₀ on every cell of the mesh, which gives U at t = 0.
    pub fn solution(&self, profile: &Profile<T>, mesh: &Mesh<T>) -> Solution<T> {
        let mut solution = Solution::zero(self.degree, mesh.cells().len());
        for (j, cell) in mesh.cells().iter().enumerate() {
            self.cell(profile, cell, solution.cell_mut(j));
        }
        solution
    }

    /// The projection as a linear map, with moments by these `terms` (ξ, weight): the points at which it
    /// takes u₀, and for each coefficient the weight of each point.
    pub(crate) fn weights(&self, terms: &[(T, T)]) -> (Vec<T>, Vec<Vec<T>>) {
        let (modes, moments) = (self.degree + 1, self.degree + 1 - self.points.len());
        let (mut points, mut rows) = (Vec::new(), vec![Vec::new(); modes]);
        let mut add = |xi: T, mut conditions: Vec<T>| {
            conditions.resize(modes, T::zero());
            self.conditions.solve(&mut conditions);
            rows.iter_mut().zip(conditions).for_each(|(row, weight)| row.push(weight));
            points.push(xi);
        };
        for &(xi, weight) in terms.iter().filter(|_| moments > 0) {
            let legendre = basis(xi).take(moments).enumerate();
            add(xi, legendre.map(|(k, p)| norm::<T>(k) * weight * p).collect());
        }
        for (i, &xi) in self.points.iter().enumerate() {
            add(xi, (0..modes).map(|k| T::whole(usize::from(k == moments + i))).collect());
        }
        (points, rows)
    }

    /// Projects u₀ on one cell, and writes its p+1 Legendre coefficients.
    pub fn cell(&self, profile: &Profile<T>, cell: &Cell<T>, coefficients: &mut [T]) {
        let exact = profile.shifted(T::zero());
        // Projecting u₀ less a nearby constant keeps rounding in step with its change in the cell.
        let level = if self.is_sampled { T::zero() } else { exact.at(cell, T::zero()) };
        let (moments, values) = coefficients.split_at_mut(self.degree + 1 - self.points.len());

        moments.fill(T::zero());
        let pieces = match self.is_sampled {
            _ if moments.is_empty() => Vec::new(),
            true => vec![Cell::reference()],
            false => exact.pieces(cell),
        };
        for piece in pieces {
            let samples =
                self.element.points.iter().map(|&s| exact.in_piece(cell, &piece, s) - level);
            self.element.add_projection(piece, &Vec::from_iter(samples), moments);
        }
        for (value, &xi) in values.iter_mut().zip(&self.points) {
            *value = exact.at(cell, xi) - level;
        }
        self.conditions.solve(coefficients);
        coefficients[0] += level;
    }
}
