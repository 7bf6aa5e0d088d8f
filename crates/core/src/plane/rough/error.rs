//! The error against a rough function. It is never interpolated, since that would overshoot at a jump.

use alloc::{vec, vec::Vec};

use super::integrand::{Integrand, Quantity};
use super::overlap;
use super::sweep::{Placement, Sweep};
use super::tiling::Kind;
use crate::basis::element::Element;
use crate::mesh::{Cell, intervals};
use crate::plane::stencil::{Stencil, product};
use crate::plane::{Place, averagers, evaluators};
use crate::scalar::{peak, sqrt};

/// The L¹ norm aims at an error of this share of the L² norm, in each part of a cell.
const L1_TOLERANCE: f64 = 1e-8;

/// A solution with the function that it is measured against, and the integrals of its error so far.
#[derive(Debug)]
pub(in crate::plane) struct RoughError {
    place: Placement,
    /// The solution's coefficients, as a [`Plane`](crate::Plane) stacks them.
    coefficients: Vec<f64>,
    scale: f64,
    sweep: Sweep,
    /// Cell by cell: ∬ ε dξ dη, and the root mean square of ε.
    pub(in crate::plane) integrals: Vec<f64>,
    pub(in crate::plane) sizes: Vec<f64>,
    /// In units of the scale: the mean of ε², its error, and the mean and the largest error of a cell's integral.
    square: f64,
    square_error: f64,
    integral_errors: [f64; 2],
}

impl RoughError {
    pub(in crate::plane) fn new(place: Placement, coefficients: Vec<f64>) -> Self {
        Self {
            scale: place.tiling.amplitude.max(peak(coefficients.iter().copied())).max(1e-300),
            place,
            coefficients,
            sweep: Sweep::default(),
            integrals: Vec::new(),
            sizes: Vec::new(),
            square: 0.0,
            square_error: 0.0,
            integral_errors: [0.0; 2],
        }
    }

    fn integrand(&self, quantity: Quantity, [i, j]: [usize; 2]) -> Integrand {
        let (modes, side) = (self.place.modes, self.place.cells.len());
        let line = |l| &self.coefficients[((j * modes + l) * side + i) * modes..][..modes];
        let coefficients = (0..modes).flat_map(line).copied().collect();
        Integrand { quantity, modes, scale: self.scale, coefficients }
    }

    /// Does a slice of the integration. False if none was left.
    pub(in crate::plane) fn advance(&mut self) -> bool {
        let (mut sweep, mut done) = (core::mem::take(&mut self.sweep), Vec::new());
        let integrand = |cell| self.integrand(Quantity::Error, cell);
        let has_worked =
            sweep.advance(&self.place, &integrand, &mut |cell, it| done.push((cell, it)));
        for (cell, sums) in done {
            let (share, [mean, largest]) = (self.place.share(cell), self.integral_errors);
            self.integrals.push(self.scale * sums.values[0]);
            self.sizes.push(self.scale * sqrt(sums.values[1] / 4.0));
            self.square += share * sums.values[1] / 4.0;
            self.square_error += share * sums.errors[1] / 4.0;
            self.integral_errors = [mean + share * sums.errors[0], largest.max(sums.errors[0])];
        }
        self.sweep = sweep;
        has_worked
    }

    /// The largest |ε| at a point of the rules.
    pub(in crate::plane) fn peak(&self) -> f64 {
        self.scale * self.sweep.peak
    }

    /// Estimates of the error that the integration leaves: in the L² norm or the cells' mean, and in any one cell.
    pub(in crate::plane) fn uncertainty(&self) -> [f64; 2] {
        let in_l2 = sqrt(self.square) - sqrt((self.square - self.square_error).max(0.0));
        let in_l2 = in_l2.max(sqrt(self.square + self.square_error) - sqrt(self.square));
        self.integral_errors.map(|it| self.scale * it.max(in_l2) + self.place.rounding())
    }

    /// U on the grid that these weights of its coefficients give.
    fn solution(&self, [in_x, in_y]: [Vec<Stencil<f64>>; 2]) -> Vec<f64> {
        product([&in_x, &in_y], &self.coefficients, self.place.modes * self.place.cells.len())
    }

    /// ε on the grid of these places.
    pub(in crate::plane) fn values(&self, places: [&[Place<f64>]; 2]) -> Vec<f64> {
        let [xs, ys] = [0, 1].map(|direction| {
            let origin = |&(cell, xi): &Place<f64>| self.place.origin(direction, cell, xi);
            Vec::from_iter(places[direction].iter().map(origin))
        });
        let solution = self.solution(places.map(|it| evaluators(self.place.modes, it)));
        let exact = self.place.tiling.function.on_grid(&xs, &ys);
        solution.into_iter().zip(exact).map(|(solution, exact)| solution - exact).collect()
    }

    /// The mean of ε over each pixel of a grid with these ascending edges. Each tile adds its own part of a
    /// pixel, so a spot that is smaller than a pixel still shows with its true weight.
    pub(in crate::plane) fn means(&self, edges: [&[f64]; 2]) -> Vec<f64> {
        let Placement { modes, cells, tiling, .. } = &self.place;
        let mut means = self.solution(edges.map(|it| averagers(*modes, cells, it)));
        let window = edges.map(|it| Cell::between(it[0], it[it.len() - 1]));
        let elements = [1, 2, 5].map(Element::<f64>::gauss);
        for (part, moved, kind) in self.place.parts(window) {
            let element = &elements[match kind {
                Kind::Constant | Kind::Speck => 0,
                Kind::Smooth | Kind::Tangled => 1,
                Kind::Crossed { .. } => 2,
            }];
            // Each point comes with the number of its pixel, and with its weight in that pixel's mean.
            let [in_x, in_y] = [0, 1].map(|direction| {
                let shift = window[direction].left - moved[direction].left;
                let span =
                    Cell::between(part[direction].left + shift, part[direction].right + shift);
                let first = edges[direction].partition_point(|&it| it <= span.left).max(1) - 1;
                let (mut points, mut weights) = (Vec::new(), Vec::new());
                let pixels = (first..).zip(intervals(&edges[direction][first..]));
                for (number, pixel) in pixels.take_while(|it| it.1.left < span.right) {
                    let shared = overlap(pixel, span);
                    points.extend(element.points.iter().map(|&s| shared.x(s) - shift));
                    let share = shared.width / pixel.width / 2.0;
                    weights.extend(element.weights.iter().map(|weight| (number, share * weight)));
                }
                (points, weights)
            });
            if in_x.0.is_empty() {
                continue;
            }
            let values = match kind {
                Kind::Constant => {
                    vec![tiling.function.at(part.map(|it| it.x(0.0))); in_x.0.len() * in_y.0.len()]
                }
                _ => tiling.function.on_grid(&in_x.0, &in_y.0),
            };
            for (row, &(j, weight)) in values.chunks(in_x.0.len()).zip(&in_y.1) {
                let pixels = &mut means[j * (edges[0].len() - 1)..];
                row.iter()
                    .zip(&in_x.1)
                    .for_each(|(u, &(i, other))| pixels[i] -= weight * other * u);
            }
        }
        means
    }
}

/// The search for the L¹ norm and the maximum of a [`RoughError`].
#[derive(Debug, Default)]
pub(in crate::plane) struct RoughExtent {
    sweep: Sweep,
    /// In units of the error's scale: the L¹ norm, its error, and that of the maximum.
    sums: [f64; 3],
}

impl RoughExtent {
    pub(in crate::plane) fn advance(&mut self, error: &RoughError) {
        let (place, [l1, l1_error, misfit]) = (&error.place, &mut self.sums);
        let quantity = Quantity::Size((L1_TOLERANCE * sqrt(error.square)).max(1e-15));
        self.sweep.peak = self.sweep.peak.max(error.sweep.peak);
        self.sweep.advance(place, &|cell| error.integrand(quantity, cell), &mut |cell, sums| {
            *l1 += place.share(cell) * sums.values[0] / 4.0;
            *l1_error += place.share(cell) * sums.errors[0] / 4.0;
            *misfit = misfit.max(sums.misfit);
        });
    }

    /// The L¹ norm and the maximum, each with an estimate of its error, once all the cells are done.
    pub(in crate::plane) fn result(&self, error: &RoughError) -> Option<[[f64; 2]; 2]> {
        let ([l1, l1_error, misfit], max) = (self.sums, self.sweep.peak);
        let results = [[l1, l1_error], [max, misfit + 1e-8 * max]];
        (self.sweep.done == error.sizes.len())
            .then(|| results.map(|it| it.map(|it| error.scale * it)))
    }
}
