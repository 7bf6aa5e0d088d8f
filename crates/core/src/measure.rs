//! The error ε = U − u, and its measures.
//!
//! The difference and its moments are taken in the scalar. What is left is small and free of
//! cancellation, so doubles hold it to full relative accuracy.

use alloc::{vec, vec::Vec};

use crate::basis::legendre::{Outline, Series, basis};
use crate::basis::nodes::{Rule, chebyshev_grid, norm, radau_points};
use crate::equation::{Exact, ExactSolution};
use crate::mesh::{Cell, Mesh};
use crate::scalar::{Real, dot, peak, sum, weighted_norm};
use crate::solution::Solution;

/// Domain averages of the error.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measures {
    /// The mean size of the error at the cells' downwind ends: (1/L) Σ h_j |ε_j(1)|.
    pub downwind: f64,
    /// The mean size of the error at the p+1 roots of the right-Radau polynomial in each cell.
    pub radau: f64,
    /// The L¹ norm, as a mean: (1/L) ∫|ε| dx.
    pub l1: f64,
    /// The L² norm, as a root mean square: √((1/L) ∫ε² dx).
    pub l2: f64,
    /// The largest size of the error anywhere, also between the sampled points.
    pub max: f64,
    /// For m = 0…p, the mean size of the error's moment against P_m: (1/L) Σ h_j |∫ε_j P_m dξ|.
    pub moments: Vec<f64>,
}

impl Measures {
    /// Averages the errors of all the cells of a mesh.
    ///
    /// # Panics
    /// If there is not one error for each cell.
    pub fn of<T: Real>(mesh: &Mesh<T>, cells: &[CellError]) -> Self {
        assert!(cells.len() == mesh.cells().len(), "the errors of another mesh");
        let shares = || cells.iter().enumerate().map(|(j, cell)| (mesh.share(j).to_f64(), cell));
        let mean = |size: &dyn Fn(&CellError) -> f64| sum(shares().map(|(w, e)| w * size(e)));
        let degree = cells[0].moments.len() - 1;
        Self {
            downwind: mean(&|cell| cell.at_radau[degree].abs()),
            radau: mean(&|cell| mean_size(&cell.at_radau)),
            l1: mean(&|cell| cell.mean_size),
            l2: weighted_norm(shares().map(|(share, cell)| (share, cell.rms))),
            max: peak(cells.iter().flat_map(|cell| [cell.low, cell.high])),
            moments: (0..=degree).map(|m| mean(&|cell| cell.moments[m].abs())).collect(),
        }
    }
}

/// The error on a stretch of a cell where the exact solution is smooth.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Piece {
    /// The stretch, in the cell's coordinate ξ.
    pub span: Cell<f64>,
    /// ε, with [−1, 1] laid over the stretch.
    pub error: Series<f64>,
}

/// All that is measured or drawn of one cell's error.
#[derive(Clone, Debug)]
pub struct CellError {
    /// ε at the p+1 roots of R⁻; the downwind point is last.
    pub at_radau: Vec<f64>,
    /// The error ε across the cell, as a polynomial on each piece.
    pub pieces: Vec<Piece>,
    /// The least value of the error ε in the cell, with its sign.
    pub low: f64,
    /// The greatest value of the error ε in the cell, with its sign.
    pub high: f64,
    mean_size: f64,
    rms: f64,
    moments: Vec<f64>,
}

impl CellError {
    /// The error at the point ξ of the cell.
    pub fn at(&self, xi: f64) -> f64 {
        let before = self.pieces.partition_point(|piece| piece.span.right < xi);
        let piece = &self.pieces[before.min(self.pieces.len() - 1)];
        piece.error.at(piece.span.xi(xi))
    }
}

/// Measures the error of solutions of one degree. It holds the points and quadrature rules for that.
/// The [crate's example](crate) uses one.
#[derive(Clone, Debug)]
pub struct Meter<T> {
    radau: Vec<T>,
    rule: Rule<T>,
    /// The same errors, rounded to doubles.
    plain_rule: Rule<f64>,
    /// P₀…P_p at each point of the rule, for a cell that is one piece.
    table: Vec<Vec<T>>,
    /// Fine enough to separate the turning points of ε on a piece.
    grid: Vec<f64>,
}

impl<T: Real> Meter<T> {
    /// A meter for solutions of this degree.
    pub fn new(degree: usize) -> Self {
        let grid = chebyshev_grid(2 * degree + 12).collect();
        let rule = Rule::for_pieces(degree);
        let table = rule.points.iter().map(|&xi| basis(xi).take(degree + 1).collect()).collect();
        Self { radau: radau_points(degree), plain_rule: rule.rounded(), rule, table, grid }
    }

    /// The error of `solution` against `exact`. Nothing is computed until it is asked for.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn error<'a>(
        &'a self,
        mesh: &'a Mesh<T>,
        solution: &'a Solution<T>,
        exact: Exact<'a, T>,
    ) -> ErrorField<'a, T> {
        self.error_against(mesh, solution, exact)
    }

    /// The same, against an exact solution of any kind.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn error_against<'a, E: ExactSolution<T>>(
        &'a self,
        mesh: &'a Mesh<T>,
        solution: &'a Solution<T>,
        exact: E,
    ) -> ErrorField<'a, T, E> {
        solution.assert_in(self.radau.len() - 1, mesh.cells().len());
        ErrorField { meter: self, mesh, solution, exact }
    }
}

/// The error ε = U − u at one time, which can be measured at a point, on a cell, or as a whole.
#[derive(Clone, Copy)]
pub struct ErrorField<'a, T, E = Exact<'a, T>> {
    meter: &'a Meter<T>,
    mesh: &'a Mesh<T>,
    solution: &'a Solution<T>,
    exact: E,
}

/// ε at the Gauss points of one piece.
struct Samples<T> {
    span: Cell<T>,
    errors: Vec<T>,
}

impl<T: Real, E: ExactSolution<T>> ErrorField<'_, T, E> {
    /// Measures every cell, and averages over the domain.
    pub fn measures(&self) -> Measures {
        let cells: Vec<_> = (0..self.mesh.cells().len()).map(|j| self.cell(j)).collect();
        Measures::of(self.mesh, &cells)
    }

    /// The error at the point ξ of cell j.
    pub fn at(&self, j: usize, xi: T) -> f64 {
        (self.solution.at(j, xi) - self.exact.at(&self.mesh.cells()[j], xi)).to_f64()
    }

    /// The mean of |ε_j| over the roots of R⁻.
    pub fn radau(&self, j: usize) -> f64 {
        mean_size(&self.at_radau(j))
    }

    /// The root mean square of ε_j.
    pub fn rms(&self, j: usize) -> f64 {
        self.rms_of(&self.samples(j))
    }

    /// All that is measured or drawn of the error on cell j.
    pub fn cell(&self, j: usize) -> CellError {
        let (samples, at_radau) = (self.samples(j), self.at_radau(j));
        let mut cell = CellError {
            low: at_radau.iter().copied().fold(f64::INFINITY, f64::min),
            high: at_radau.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            at_radau,
            pieces: Vec::with_capacity(samples.len()),
            mean_size: 0.0,
            rms: self.rms_of(&samples),
            moments: self.moments_of(&samples),
        };
        for Samples { span, errors } in &samples {
            let [left, right, width] = [span.left, span.right, span.width].map(T::to_f64);
            let (error, outline) = self.shape(errors);
            cell.low = cell.low.min(outline.low);
            cell.high = cell.high.max(outline.high);
            cell.mean_size += outline.area * width / 4.0;
            cell.pieces.push(Piece { span: Cell { left, right, width }, error });
        }
        cell
    }

    /// The polynomial through `errors`, without the high terms that are only rounding. On a fine
    /// mesh that is most of them, and all that follows is the faster for it.
    fn shape(&self, errors: &[T]) -> (Series<f64>, Outline) {
        let (errors, rule): (Vec<f64>, _) =
            (errors.iter().map(|e| e.to_f64()).collect(), &self.meter.plain_rule);
        let size = peak(errors.iter().copied());
        if size <= 4.0 * self.exact.rounding() {
            // Rounding has no shape, and many turning points that would be slow to find.
            let area =
                sum(errors.iter().zip(&rule.weights).map(|(error, weight)| weight * error.abs()));
            let (low, high) =
                errors.iter().fold((size, -size), |(low, high), &e| (e.min(low), e.max(high)));
            return (
                Series((0..2).map(|k| rule.coefficient(k, &errors)).collect()),
                Outline { low, high, area },
            );
        }
        let mut series = rule.interpolant(&errors);
        let floor = self.exact.rounding().max(4.0 * f64::EPSILON * size);
        let degree = series.0.iter().rposition(|c| c.abs() > floor).unwrap_or(0);
        series.0.truncate(degree.max(self.meter.radau.len()) + 1);
        let outline = series.outline(&self.meter.grid);
        (series, outline)
    }

    fn at_radau(&self, j: usize) -> Vec<f64> {
        self.meter.radau.iter().map(|&xi| self.at(j, xi)).collect()
    }

    fn samples(&self, j: usize) -> Vec<Samples<T>> {
        let cell = &self.mesh.cells()[j];
        let (pieces, Meter { rule, table, .. }) = (self.exact.pieces(cell), self.meter);
        let sample = |&span: &Cell<T>| {
            let error = |(&s, basis): (&T, &Vec<T>)| match self.exact.in_piece(cell, &span, s) {
                u if pieces.len() == 1 => dot(self.solution.cell(j), basis) - u,
                u => self.solution.at(j, span.x(s)) - u,
            };
            Samples { span, errors: rule.points.iter().zip(table).map(error).collect() }
        };
        pieces.iter().map(sample).collect()
    }

    /// The terms (ξ, weight, ε) of a rule for ∫ dξ over the cell.
    fn terms(&self, samples: &[Samples<T>]) -> impl Iterator<Item = (T, T, T)> + Clone {
        let rule = &self.meter.rule;
        samples.iter().flat_map(move |Samples { span, errors }| {
            let nodes = rule.points.iter().zip(&rule.weights).zip(errors);
            nodes.map(|((&s, &weight), &error)| (span.x(s), weight * span.width.half(), error))
        })
    }

    fn rms_of(&self, samples: &[Samples<T>]) -> f64 {
        weighted_norm(self.terms(samples).map(|(_, w, error)| (w.half().to_f64(), error.to_f64())))
    }

    fn moments_of(&self, samples: &[Samples<T>]) -> Vec<f64> {
        if let [Samples { errors, .. }] = samples {
            let moment = |k| self.meter.rule.coefficient(k, errors).to_f64() / norm::<f64>(k);
            return (0..self.meter.radau.len()).map(moment).collect();
        }
        let mut moments = vec![T::zero(); self.meter.radau.len()];
        for (xi, weight, error) in self.terms(samples) {
            moments.iter_mut().zip(basis(xi)).for_each(|(moment, p)| *moment += weight * error * p);
        }
        moments.into_iter().map(T::to_f64).collect()
    }
}

fn mean_size(values: &[f64]) -> f64 {
    sum(values.iter().map(|value| value.abs())) / values.len() as f64
}
