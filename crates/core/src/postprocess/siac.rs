//! The SIAC filter (Cockburn, Luskin, Shu and Süli).
//!
//! Its kernel K leaves a polynomial as it is, so K∗U − U comes from the faces alone: each jump in U or
//! in a derivative adds a fixed response. Those jumps are as small as the error, so once they are found
//! in the solution's own scalar, doubles do the rest. That holds on any mesh.

use alloc::{vec, vec::Vec};

use crate::basis::element::{Element, Rule};
use crate::basis::legendre::Series;
use crate::measure::CellError;
use crate::mesh::{Cell, Mesh};
use crate::scalar::{DoubleDouble, Real, sum};
use crate::solution::Solution;

/// A function of s = x/h on the kernel's support, as a polynomial on each stretch of length ½.
type Spline<T> = Vec<Series<T>>;

/// The kernel K = Σ_{g=−p}^{p} w_g B(s − g), where B is the central B-spline of degree p, and the
/// weights give K the moments 1, 0, …, 0 up to the 2p-th. Its scale is the mean width h of the cells.
///
/// ```
/// let filter = downwind_core::SiacFilter::new(1);
/// assert_eq!(filter.reach(), 2.0);
/// assert!((filter.kernel(0.0) - 7.0 / 6.0).abs() < 1e-15);
/// ```
#[derive(Clone, Debug)]
pub struct SiacFilter {
    kernel: Spline<f64>,
    /// For m = 0…p, what filtering adds to a jump of 1 in the m-th derivative at s = 0.
    responses: Vec<Spline<f64>>,
    element: Element<f64>,
}

impl SiacFilter {
    /// The filter for solutions of this degree.
    pub fn new(degree: usize) -> Self {
        // B is a box of width 1, averaged p times over such a box.
        let boxes = weights(degree).into_iter().flat_map(|weight| [weight; 2]);
        let boxes = boxes.map(|weight| Series(vec![weight])).collect();
        let kernel = (0..degree).fold(boxes, |spline: Spline<_>, _| averaged(&spline));
        // To the left of the jump a response is a repeated integral of K, and the right mirrors it.
        let mut left = kernel[..kernel.len() / 2].to_vec();
        let response = |m: usize| {
            left = integral(&left);
            let mirrored = left.iter().rev().map(|piece| {
                let signed =
                    |(k, &c): (usize, &DoubleDouble)| if (k + m) % 2 == 1 { c } else { -c };
                Series(piece.0.iter().enumerate().map(signed).collect())
            });
            rounded(&Vec::from_iter(left.iter().cloned().chain(mirrored)))
        };
        let responses = (0..=degree).map(response).collect();
        Self {
            kernel: rounded(&kernel),
            responses,
            element: Element::gauss((2 * degree + 2).max(12)),
        }
    }

    /// How many widths h the kernel reaches to each side: (3p+1)/2.
    pub fn reach(&self) -> f64 {
        self.kernel.len() as f64 / 4.0
    }

    /// K at s = x/h.
    pub fn kernel(&self, s: f64) -> f64 {
        self.stretch_at(s).map_or(0.0, |(i, stretch)| self.kernel[i].at(stretch.xi(s)))
    }

    /// The place and the ends of the stretch of a spline that holds s.
    fn stretch_at(&self, s: f64) -> Option<(usize, Cell<f64>)> {
        let place = libm::floor(2.0 * (s + self.reach()));
        let left = place / 2.0 - self.reach();
        let stretch = Cell { left, right: left + 0.5, width: 0.5 };
        (0.0..self.kernel.len() as f64).contains(&place).then_some((place as usize, stretch))
    }

    /// Prepares to filter a solution.
    ///
    /// # Panics
    /// If the solution is not of this degree and mesh.
    pub fn apply<T: Real>(&self, mesh: &Mesh<T>, solution: &Solution<T>) -> SiacFiltered {
        let (cells, degree) = (mesh.cells().len(), self.responses.len() - 1);
        solution.assert_in(degree, cells);
        let widths = Vec::from_iter(mesh.cells().iter().map(|cell| cell.width / mesh.mean_width()));
        // U and its derivatives in s, at the two ends of a cell.
        let ends = |j: usize| {
            let (mut series, mut scale) = (Series(solution.cell(j).to_vec()), T::one());
            Vec::from_iter((0..=degree).map(|_| {
                let values = [-T::one(), T::one()].map(|xi| scale * series.at(xi));
                (series, scale) = (series.derivative(), scale / widths[j].half());
                values
            }))
        };
        let height = |response: &Spline<f64>| {
            let heights = response.iter().map(|piece| sum(piece.0.iter().map(|c| c.abs())));
            heights.fold(0.0, f64::max)
        };
        let heights = Vec::from_iter(self.responses.iter().map(height));
        let (mut jumps, mut rounding, mut before) = (Vec::new(), 0.0, ends(cells - 1));
        for j in 0..cells {
            let here = ends(j);
            for ((left, right), height) in before.iter().zip(&here).zip(&heights) {
                let jump = (right[0] - left[1]).to_f64();
                rounding +=
                    height * (f64::EPSILON * jump.abs() + T::EPSILON * left[1].to_f64().abs());
                jumps.push(jump);
            }
            before = here;
        }
        let widths = widths.into_iter().map(T::to_f64).collect();
        SiacFiltered {
            filter: self.clone(),
            widths,
            jumps,
            rounding: 4.0 * rounding / cells as f64,
        }
    }
}

/// The result K∗U of the SIAC filter, held as its difference from U.
#[derive(Clone, Debug)]
pub struct SiacFiltered {
    filter: SiacFilter,
    /// h_j/h.
    widths: Vec<f64>,
    /// For the left face of each cell, the jumps of U and of its p derivatives in s.
    jumps: Vec<f64>,
    rounding: f64,
}

impl SiacFiltered {
    /// About how much rounding the filter adds to that of the solution.
    pub fn rounding(&self) -> f64 {
        self.rounding
    }

    /// K∗U − U at the point ξ of cell j.
    pub fn change(&self, j: usize, xi: f64) -> f64 {
        // At an end, the response to that face's own jump has to be taken from inside the cell.
        let (mut value, xi) =
            ([0.0], xi.clamp(f64::EPSILON * 256.0 - 1.0, 1.0 - f64::EPSILON * 256.0));
        let point = Cell { left: xi, right: xi, width: 0.0 };
        self.add_change(j, &self.faces_near(j), &point, &[0.0], &mut value);
        value[0]
    }

    /// The root mean square of K∗U − u over cell j, whose error before filtering is `error`.
    pub fn rms(&self, j: usize, error: &CellError) -> f64 {
        let (element, reach, faces) =
            (&self.filter.element, self.filter.reach(), self.faces_near(j));
        // A response changes its polynomial only at the knots of K, which lie 1 apart, and at its face.
        // So either half of the stretch between two knots gives the polynomial of both.
        let knots = faces.iter().flat_map(|&(_, distance)| {
            let first = libm::ceil(distance + reach).max(0.0) - reach - distance;
            let knots = (0..).map(move |i| 2.0 * (first + f64::from(i)) / self.widths[j] - 1.0);
            knots.take_while(|&xi| xi < 1.0)
        });
        error.rms_with(knots.collect(), element, |span, values| {
            self.add_change(j, &faces, span, &element.points, values);
        })
    }

    /// The root mean square of K∗U − u over each cell in turn, as so many Gauss points of the cell give it.
    pub fn sampled_rms(&self, rule: Rule, errors: &[CellError]) -> Vec<f64> {
        let element = Element::<f64>::new(0, rule);
        let rms = |(j, error): (usize, &CellError)| {
            element.rms(&Vec::from_iter(
                element.points.iter().map(|&xi| error.at(xi) + self.change(j, xi)),
            ))
        };
        errors.iter().enumerate().map(rms).collect()
    }

    /// Each face whose response reaches cell j, and how far the cell's left end lies past it, in h. On
    /// few cells the kernel wraps round, and a face comes more than once.
    fn faces_near(&self, j: usize) -> Vec<(usize, f64)> {
        let (cells, reach) = (self.widths.len(), self.filter.reach());
        let (mut face, mut distance) = (j, 0.0);
        let mut faces = Vec::new();
        while distance < reach {
            faces.push((face, distance));
            face = (face + cells - 1) % cells;
            distance += self.widths[face];
        }
        (face, distance) = ((j + 1) % cells, -self.widths[j]);
        while distance + self.widths[j] > -reach {
            faces.push((face, distance));
            distance -= self.widths[face];
            face = (face + 1) % cells;
        }
        faces
    }

    /// Adds K∗U − U to the `values` at the `points` of a stretch of cell j that holds no knot.
    fn add_change(
        &self,
        j: usize,
        faces: &[(usize, f64)],
        span: &Cell<f64>,
        points: &[f64],
        values: &mut [f64],
    ) {
        let responses = &self.filter.responses;
        let (mut total, mut changes) = (Series(vec![0.0; 2 * responses.len()]), points.to_vec());
        for &(face, distance) in faces {
            let s = |point: f64| distance + self.widths[j] * (span.x(point) + 1.0) / 2.0;
            let Some((i, stretch)) = self.filter.stretch_at(s(0.0)) else { continue };
            total.0.fill(0.0);
            for (response, jump) in responses.iter().zip(&self.jumps[face * responses.len()..]) {
                total.0.iter_mut().zip(&response[i].0).for_each(|(sum, c)| *sum += jump * c);
            }
            changes.iter_mut().zip(points).for_each(|(xi, &point)| *xi = stretch.xi(s(point)));
            total.map_points(&mut changes);
            values.iter_mut().zip(&changes).for_each(|(value, change)| *value += change);
        }
    }
}

/// The weights w_{−p}…w_p. Their Fourier series has to undo that of B to order 2p, so it is the series
/// of (arcsin √y / √y)^{p+1} up to y^p, where y = sin²(ω/2) stands for the stencil (−¼, ½, −¼).
fn weights(degree: usize) -> Vec<DoubleDouble> {
    let whole = DoubleDouble::whole;
    let mut arcsine = vec![whole(1)];
    for k in 1..=degree {
        arcsine.push(arcsine[k - 1] * whole((2 * k - 1).pow(2)) / whole(2 * k * (2 * k + 1)));
    }
    let power = (0..degree).fold(arcsine.clone(), |power, _| {
        (0..=degree).map(|k| sum((0..=k).map(|i| power[i] * arcsine[k - i]))).collect()
    });
    let mut weights = vec![power[degree]];
    for &coefficient in power.iter().rev().skip(1) {
        let padded = [&[whole(0); 2], &weights[..], &[whole(0); 2]].concat();
        weights = padded.windows(3).map(|w| (w[1] - (w[0] + w[2]).half()).half()).collect();
        let middle = weights.len() / 2;
        weights[middle] += coefficient;
    }
    weights
}

/// The integral of a spline from its left end.
fn integral<T: Real>(spline: &[Series<T>]) -> Spline<T> {
    let mut so_far = T::zero();
    let piece = |piece: &Series<T>| {
        let mut area = piece.integral();
        area.0.iter_mut().for_each(|c| *c = c.half().half());
        area.0[0] += so_far;
        so_far = area.at(T::one());
        area
    };
    spline.iter().map(piece).collect()
}

/// The mean of a spline over s ± ½, which is longer by a stretch at each end.
fn averaged<T: Real>(spline: &[Series<T>]) -> Spline<T> {
    let nothing = vec![Series(vec![T::zero(); spline[0].0.len()]); 2];
    let area = integral(&[&nothing, spline, &nothing].concat());
    let difference = |three: &[Series<T>]| {
        Series(three[2].0.iter().zip(&three[0].0).map(|(&after, &before)| after - before).collect())
    };
    area.windows(3).map(difference).collect()
}

fn rounded(spline: &[Series<DoubleDouble>]) -> Spline<f64> {
    spline.iter().map(|piece| Series(piece.0.iter().map(|c| c.to_f64()).collect())).collect()
}
