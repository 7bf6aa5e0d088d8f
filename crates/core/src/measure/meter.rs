//! Measuring a solution against the exact one.

use alloc::{vec, vec::Vec};

use super::cell::{CellError, Piece, Sizes};
use super::measures::Measures;
use crate::basis::element::{Element, Rule};
use crate::basis::legendre::{Outline, Series, basis, norm};
use crate::basis::nodes::chebyshev_grid;

use crate::equation::ExactSolution;
use crate::flux::NumericalFlux;
use crate::mesh::{Cell, Mesh};
use crate::scalar::{Arrays, Real, dot, norm_of_terms, peak, sum};
use crate::solution::Solution;

/// Measures the error of solutions of one degree. It holds the reference element for that.
/// The [crate's example](crate) uses one.
#[derive(Clone, Debug)]
pub struct Meter<T> {
    degree: usize,
    flux: NumericalFlux,
    /// The Radau points of a cell in which the wave moves as the flux says, and their mirror image.
    radau: [Points<T>; 2],
    element: Element<T>,
    /// The element's points, and for each of them its weights in the projections on P₀…P_p.
    gauss: Points<T>,
    projection: Vec<T>,
    /// That element, rounded to doubles.
    rounded_element: Element<f64>,
    /// For each of its points, the weights in all its projections.
    rounded_projection: Vec<f64>,
    /// Fine enough to separate the turning points of ε on a piece.
    grid: Vec<f64>,
    /// The element that a sampled meter takes norms by, and its points in the scalar.
    sample: Option<(Element<f64>, Vec<T>)>,
}

/// Some points of the reference cell, with a row of values there for each P_k.
#[derive(Clone, Debug)]
struct Points<T> {
    xis: Vec<T>,
    rows: Vec<T>,
}

impl<T: Real> Points<T> {
    fn new(xis: Vec<T>, degree: usize) -> Self {
        let at_points =
            Vec::from_iter(xis.iter().map(|&xi| Vec::from_iter(basis(xi).take(degree + 1))));
        Self { rows: columns(&at_points), xis }
    }

    /// The values there of the polynomial with these coefficients.
    fn values(&self, coefficients: &[T]) -> Vec<T> {
        let mut values = self.xis.clone();
        T::combine(coefficients, &self.rows, &mut values);
        values
    }
}

/// The columns of a matrix, one after another.
fn columns<T: Copy>(rows: &[Vec<T>]) -> Vec<T> {
    (0..rows.first().map_or(0, Vec::len)).flat_map(|k| rows.iter().map(move |row| row[k])).collect()
}

impl<T: Real> Meter<T> {
    /// A meter for solutions of this degree, whose flux is upwind and whose wave moves to the right.
    pub fn new(degree: usize) -> Self {
        let (flux, element) = (NumericalFlux::UPWIND, Element::for_pieces(degree));
        let (radau, rounded_element) =
            (both_ways(flux.radau_points(degree), degree), element.rounded());
        let grid = chebyshev_grid(2 * degree + 12).collect();
        Self {
            gauss: Points::new(element.points.clone(), degree),
            projection: columns(&element.projection[..=degree]),
            rounded_projection: columns(&rounded_element.projection),
            degree,
            flux,
            radau,
            element,
            rounded_element,
            grid,
            sample: None,
        }
    }

    /// Changes the numerical flux, and with it the downwind end and the Radau points.
    #[doc(hidden)]
    pub fn with_flux(self, flux: NumericalFlux) -> Self {
        Self { flux, radau: both_ways(flux.radau_points(self.degree), self.degree), ..self }
    }

    /// A meter for the [slopes](Solution::slope) of solutions, whose Radau points are the roots of R′.
    #[doc(hidden)]
    pub fn for_slopes(degree: usize, flux: NumericalFlux) -> Self {
        Self { flux, radau: both_ways(flux.slope_points(degree), degree), ..Self::new(degree) }
    }

    /// Makes the meter also take the error's norms at the points of a `rule` in each cell, as many codes
    /// do. [`Measures::gathered`] gives them.
    #[doc(hidden)]
    pub fn sampled(self, rule: Rule) -> Self {
        let element = Element::<T>::new(rule.count() - 1, rule);
        Self { sample: Some((element.rounded(), element.points)), ..self }
    }

    /// The error of `solution` against `exact`. Nothing is computed until it is asked for.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn error<'a, E: ExactSolution<T>>(
        &'a self,
        mesh: &'a Mesh<T>,
        solution: &'a Solution<T>,
        exact: E,
    ) -> ErrorField<'a, T, E> {
        solution.assert_in(self.degree, mesh.cells().len());
        ErrorField { meter: self, mesh, solution, exact, traces: None }
    }
}

fn both_ways<T: Real>(radau: Vec<T>, degree: usize) -> [Points<T>; 2] {
    let mirrored = radau.iter().rev().map(|&xi| -xi).collect();
    [radau, mirrored].map(|xis| Points::new(xis, degree))
}

/// The error ε = U − u at one time, which can be measured at a point, on a cell, or as a whole.
#[derive(Clone, Copy)]
pub struct ErrorField<'a, T, E> {
    meter: &'a Meter<T>,
    mesh: &'a Mesh<T>,
    solution: &'a Solution<T>,
    exact: E,
    /// Û on each of the N+1 faces, unless the meter's flux gives it.
    traces: Option<&'a [T]>,
}

/// ε at the Gauss points of one piece.
struct Samples<T> {
    span: Cell<T>,
    errors: Vec<T>,
}

impl<'a, T: Real, E: ExactSolution<T>> ErrorField<'a, T, E> {
    /// Takes these values Û on the N+1 faces, if there are any, in place of those of the meter's flux.
    #[doc(hidden)]
    pub fn with_traces(self, traces: Option<&'a [T]>) -> Self {
        Self { traces, ..self }
    }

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
    #[doc(hidden)]
    pub fn flux(&self, j: usize) -> NumericalFlux {
        let (flux, own) = (self.meter.flux, self.exact.is_leftward(&self.mesh.cells()[j]));
        if own.is_some_and(|own| own != flux.is_leftward()) { flux.mirrored() } else { flux }
    }

    fn radau(&self, flux: NumericalFlux) -> &Points<T> {
        &self.meter.radau[usize::from(flux != self.meter.flux)]
    }

    /// Û − u on the face by which the wave leaves cell j.
    pub fn trace(&self, j: usize) -> f64 {
        let flux = self.flux(j);
        let exact = self.exact.at(&self.mesh.cells()[j], flux.downwind_end());
        let given = self.traces.map(|traces| traces[j + usize::from(!flux.is_leftward())]);
        (given.unwrap_or_else(|| flux.outflow(self.solution, j, self.exact.is_periodic())) - exact)
            .to_f64()
    }

    /// ε_j at the flux's Radau points.
    pub fn at_radau(&self, j: usize) -> Vec<f64> {
        let (points, cell) = (self.radau(self.flux(j)), &self.mesh.cells()[j]);
        let (values, mut errors) =
            (points.values(self.solution.cell(j)), vec![0.0; points.xis.len()]);
        for i in 0..errors.len() {
            errors[i] = (values[i] - self.exact.at(cell, points.xis[i])).to_f64();
        }
        errors
    }

    /// The root mean square of ε_j. A sampled meter takes it at its own points.
    pub fn rms(&self, j: usize) -> f64 {
        self.sampled(j).map_or_else(|| self.rms_of(&self.samples(j)), |sizes| sizes.rms)
    }

    fn sampled(&self, j: usize) -> Option<Sizes> {
        let (element, points) = self.meter.sample.as_ref()?;
        Some(Sizes::sampled(element, &Vec::from_iter(points.iter().map(|&xi| self.at(j, xi)))))
    }

    /// All that is measured or drawn of the error on cell j.
    #[doc(hidden)]
    pub fn cell(&self, j: usize) -> CellError {
        let (flux, samples, at_radau) = (self.flux(j), self.samples(j), self.at_radau(j));
        let end = flux.downwind_end();
        let place = self.radau(flux).xis.iter().position(|&xi| xi == end);
        let downwind = place.map_or_else(|| self.at(j, end), |k| at_radau[k]);
        let mut cell = CellError {
            low: at_radau.iter().copied().fold(downwind, f64::min),
            high: at_radau.iter().copied().fold(downwind, f64::max),
            flux,
            at_radau,
            downwind,
            trace: if flux.is_upwind() && self.traces.is_none() { downwind } else { self.trace(j) },
            pieces: Vec::with_capacity(samples.len()),
            sizes: Sizes { mean: 0.0, rms: self.rms_of(&samples), max: 0.0 },
            sampled: self.sampled(j),
            moments: self.moments_of(&samples),
        };
        for Samples { span, errors } in &samples {
            let (span, (error, outline)) = (span.rounded(), self.shape(errors));
            cell.low = cell.low.min(outline.low);
            cell.high = cell.high.max(outline.high);
            cell.sizes.mean += outline.area * span.width / 4.0;
            cell.pieces.push(Piece { span, error });
        }
        cell.sizes.max = peak([cell.low, cell.high]);
        cell
    }

    /// The polynomial through `errors`, without the high terms that are only rounding. On a fine
    /// mesh that is most of them, and all that follows is the faster for it.
    fn shape(&self, errors: &[T]) -> (Series<f64>, Outline) {
        let (errors, element): (Vec<f64>, _) =
            (errors.iter().map(|e| e.to_f64()).collect(), &self.meter.rounded_element);
        let size = peak(errors.iter().copied());
        if size <= 4.0 * self.exact.rounding() {
            // Rounding has no shape, and many turning points that would be slow to find.
            let area = sum(errors
                .iter()
                .zip(&element.weights)
                .map(|(error, weight)| weight * error.abs()));
            let (low, high) =
                errors.iter().fold((size, -size), |(low, high), &e| (e.min(low), e.max(high)));
            let line =
                Series(element.projection[..2].iter().map(|row| dot(row, &errors)).collect());
            return (line, Outline { low, high, area });
        }
        let mut series = Series(errors.clone());
        f64::combine(&errors, &self.meter.rounded_projection, &mut series.0);
        let floor = self.exact.rounding().max(4.0 * f64::EPSILON * size);
        let degree = series.0.iter().rposition(|c| c.abs() > floor).unwrap_or(0);
        series.0.truncate(degree.max(self.meter.degree + 1) + 1);
        let outline = series.outline(&self.meter.grid);
        (series, outline)
    }

    fn samples(&self, j: usize) -> Vec<Samples<T>> {
        let cell = &self.mesh.cells()[j];
        let (pieces, gauss) = (self.exact.pieces(cell), &self.meter.gauss);
        let sample = |&span: &Cell<T>| {
            let mut errors = match pieces.len() {
                1 => gauss.values(self.solution.cell(j)),
                _ => self.meter.element.sample(span, |xi| self.solution.at(j, xi)),
            };
            for (error, &s) in errors.iter_mut().zip(&gauss.xis) {
                *error -= self.exact.in_piece(cell, &span, s);
            }
            Samples { span, errors }
        };
        pieces.iter().map(sample).collect()
    }

    fn rms_of(&self, samples: &[Samples<T>]) -> f64 {
        let weights = &self.meter.rounded_element.weights;
        let mut terms = Vec::with_capacity(samples.len() * weights.len());
        for Samples { span, errors } in samples {
            for (weight, error) in weights.iter().zip(errors) {
                terms.push((weight * span.width.to_f64() / 4.0, error.to_f64()));
            }
        }
        norm_of_terms(&terms)
    }

    fn moments_of(&self, samples: &[Samples<T>]) -> Vec<f64> {
        let mut coefficients = vec![T::zero(); self.meter.degree + 1];
        match samples {
            [Samples { span, errors }] if *span == Cell::reference() => {
                T::combine(errors, &self.meter.projection, &mut coefficients);
            }
            _ => samples.iter().for_each(|Samples { span, errors }| {
                self.meter.element.add_projection(*span, errors, &mut coefficients);
            }),
        }
        coefficients.iter().enumerate().map(|(k, c)| c.to_f64() / norm::<f64>(k)).collect()
    }
}
