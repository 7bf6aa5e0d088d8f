//! Measuring a solution against the exact one.

use alloc::{vec, vec::Vec};

use super::cell::{CellError, Piece, Sizes};
use super::measures::{Measures, Norm};
use crate::basis::legendre::{Outline, Series, basis};
use crate::basis::nodes::{Rule, chebyshev_grid, norm};
use crate::equation::{Exact, ExactSolution};
use crate::flux::Flux;
use crate::mesh::{Cell, Mesh};
use crate::scalar::{Real, dot, peak, sum, weighted_norm};
use crate::solution::Solution;

/// Measures the error of solutions of one degree. It holds the points and quadrature rules for that.
/// The [crate's example](crate) uses one.
#[derive(Clone, Debug)]
pub struct Meter<T> {
    degree: usize,
    flux: Flux,
    /// The marks of a cell in which the wave moves as the flux says, and of one in which it moves the other way.
    marks: [Vec<T>; 2],
    rule: Rule<T>,
    /// The same rule, rounded to doubles.
    plain_rule: Rule<f64>,
    /// P₀…P_p at each point of the rule, for a cell that is one piece.
    table: Vec<Vec<T>>,
    /// Fine enough to separate the turning points of ε on a piece.
    grid: Vec<f64>,
    /// The rule that a sampled meter takes norms by, and its points in the scalar.
    sample: Option<(Rule<f64>, Vec<T>)>,
}

impl<T: Real> Meter<T> {
    /// A meter for solutions of this degree, with the paper's flux.
    pub fn new(degree: usize) -> Self {
        Self::with_flux(degree, Flux::UPWIND)
    }

    /// The same for any flux.
    pub fn with_flux(degree: usize, flux: Flux) -> Self {
        let grid = chebyshev_grid(2 * degree + 12).collect();
        let rule = Rule::for_pieces(degree);
        let table = rule.points.iter().map(|&xi| basis(xi).take(degree + 1).collect()).collect();
        let (marks, plain_rule) = (both_ways(flux.marks(degree)), rule.rounded());
        Self { degree, flux, marks, rule, plain_rule, table, grid, sample: None }
    }

    /// A meter for the [slopes](Solution::slope) of such solutions, whose marks are the roots of R′.
    pub fn for_slopes(degree: usize, flux: Flux) -> Self {
        Self { marks: both_ways(flux.slope_marks(degree)), ..Self::with_flux(degree, flux) }
    }

    /// The same meter, which also takes the error's norms at so many Gauss points of each cell, as many
    /// codes do. [`Measures::gathered`] gives them.
    pub fn sampled(self, points: usize) -> Self {
        let rule = Rule::<T>::new(points);
        Self { sample: Some((rule.rounded(), rule.points)), ..self }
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
        solution.assert_in(self.degree, mesh.cells().len());
        ErrorField { meter: self, mesh, solution, exact }
    }
}

fn both_ways<T: Real>(marks: Vec<T>) -> [Vec<T>; 2] {
    let mirrored = marks.iter().rev().map(|&xi| -xi).collect();
    [marks, mirrored]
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

    /// The flux as cell j sees it: the meter's, or its mirror image if the wave there moves the other way.
    pub fn flux(&self, j: usize) -> Flux {
        let (flux, own) = (self.meter.flux, self.exact.is_leftward(&self.mesh.cells()[j]));
        if own.is_some_and(|own| own != flux.is_leftward()) { flux.mirrored() } else { flux }
    }

    fn marks(&self, flux: Flux) -> &[T] {
        &self.meter.marks[usize::from(flux != self.meter.flux)]
    }

    /// Û − u on the face by which the wave leaves cell j.
    pub fn trace(&self, j: usize) -> f64 {
        let flux = self.flux(j);
        let exact = self.exact.at(&self.mesh.cells()[j], flux.downwind_end());
        (flux.outflow(self.solution, j, self.exact.is_periodic()) - exact).to_f64()
    }

    /// ε_j at the flux's marks.
    pub fn at_marks(&self, j: usize) -> Vec<f64> {
        self.marks(self.flux(j)).iter().map(|&xi| self.at(j, xi)).collect()
    }

    /// The mean of |ε_j| over those marks.
    pub fn radau(&self, j: usize) -> f64 {
        Norm::Mean.add(0.0, 1.0, &self.at_marks(j))
    }

    /// The root mean square of ε_j. A sampled meter takes it at its own points.
    pub fn rms(&self, j: usize) -> f64 {
        self.sampled(j).map_or_else(|| self.rms_of(&self.samples(j)), |sizes| sizes.rms)
    }

    fn sampled(&self, j: usize) -> Option<Sizes> {
        let (rule, points) = self.meter.sample.as_ref()?;
        Some(Sizes::sampled(rule, &Vec::from_iter(points.iter().map(|&xi| self.at(j, xi)))))
    }

    /// All that is measured or drawn of the error on cell j.
    pub fn cell(&self, j: usize) -> CellError {
        let (flux, samples, at_radau) = (self.flux(j), self.samples(j), self.at_marks(j));
        let end = flux.downwind_end();
        let marked = self.marks(flux).iter().position(|&xi| xi == end);
        let downwind = marked.map_or_else(|| self.at(j, end), |k| at_radau[k]);
        let mut cell = CellError {
            low: at_radau.iter().copied().fold(downwind, f64::min),
            high: at_radau.iter().copied().fold(downwind, f64::max),
            flux,
            at_radau,
            downwind,
            trace: if flux.is_upwind() { downwind } else { self.trace(j) },
            pieces: Vec::with_capacity(samples.len()),
            sizes: Sizes { mean: 0.0, rms: self.rms_of(&samples), max: 0.0 },
            sampled: self.sampled(j),
            moments: self.moments_of(&samples),
        };
        for Samples { span, errors } in &samples {
            let [left, right, width] = [span.left, span.right, span.width].map(T::to_f64);
            let (error, outline) = self.shape(errors);
            cell.low = cell.low.min(outline.low);
            cell.high = cell.high.max(outline.high);
            cell.sizes.mean += outline.area * width / 4.0;
            cell.pieces.push(Piece { span: Cell { left, right, width }, error });
        }
        cell.sizes.max = peak([cell.low, cell.high]);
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
        series.0.truncate(degree.max(self.meter.degree + 1) + 1);
        let outline = series.outline(&self.meter.grid);
        (series, outline)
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
            return (0..=self.meter.degree).map(moment).collect();
        }
        let mut moments = vec![T::zero(); self.meter.degree + 1];
        for (xi, weight, error) in self.terms(samples) {
            moments.iter_mut().zip(basis(xi)).for_each(|(moment, p)| *moment += weight * error * p);
        }
        moments.into_iter().map(T::to_f64).collect()
    }
}
