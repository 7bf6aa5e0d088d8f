//! The error in 2D at one time. It is free of cancellation, so doubles hold it.

use alloc::{vec, vec::Vec};
use core::cell::OnceCell;

use wide::f64x2;

use super::Place;
use super::rough::RoughError;
use super::sampling::{Sampling, averaged};
use super::stencil::{Stencil, across, product};
use crate::basis::element::Element;
use crate::measure::{Measures, Norm};
use crate::mesh::Cell;
use crate::scalar::{dot, peak, sqrt};

/// The error at all the Gauss points.
#[derive(Debug)]
pub(super) struct Samples {
    pub(super) samplings: [Sampling<f64>; 2],
    pub(super) values: Vec<f64>,
}

/// The error ε = U − u, as far as a [`Survey`](super::Survey) has taken it. What needs the error everywhere
/// panics unless the survey's depth was [`Whole`](super::Depth::Whole).
#[derive(Debug, Default)]
pub struct PlaneError {
    pub(super) degree: usize,
    /// The cells along a side, and the share of it that each has.
    pub(super) cells: Vec<Cell<f64>>,
    pub(super) shares: Vec<f64>,
    /// The number of Radau points in each direction.
    pub(super) radau_count: usize,
    /// Cell by cell: ε at the Radau points, ε and Û − u at the downwind corner, and ∬ ε dξ dη.
    pub(super) at_radau: Vec<f64>,
    pub(super) corners: Vec<f64>,
    pub(super) traces: Vec<f64>,
    pub(super) integrals: Vec<f64>,
    pub(super) samples: Option<Samples>,
    /// The adaptive integrals of a rough u₀, which take the place of those by the samples.
    pub(super) rough: Option<RoughError>,
    /// The scale of the errors, and the mean over the cells of the product of each two scaled errors at
    /// the reference square's Gauss points.
    pub(super) products: OnceCell<(f64, Vec<f64>)>,
    /// A scale at which no square overflows or vanishes, and in its units the mean of ε² over each cell.
    pub(super) squares: OnceCell<(f64, Vec<f64>)>,
}

impl PlaneError {
    pub(super) fn samples(&self) -> &Samples {
        self.samples.as_ref().expect("the whole error was taken")
    }

    /// The measures, with those at points gathered by `norm`. `downwind` and `trace` are at the downwind
    /// corner, and the one moment is ∬ ε dξ dη. `max` is only the largest error at a Gauss point, and `l1`
    /// is NaN: an [`Extent`](super::Extent) finds both. What the survey has left out is NaN too.
    pub fn measures(&self, norm: Norm) -> Measures {
        let side = self.shares.len();
        let share = |cell: usize| self.shares[cell % side] * self.shares[cell / side];
        let gather = |errors: &[f64]| {
            let each = errors.len() / (side * side);
            let errors_of = |cell: usize| &errors[cell * each..][..each];
            (0..side * side).fold(0.0, |total, cell| norm.add(total, share(cell), errors_of(cell)))
        };
        let max = self.samples.as_ref().map_or(f64::NAN, |it| peak(it.values.iter().copied()));
        let (max, integrals) =
            self.rough.as_ref().map_or((max, &self.integrals), |it| (it.peak(), &it.integrals));
        let l2 = || {
            let (scale, squares) = self.squares();
            scale * sqrt(squares.iter().enumerate().map(|(cell, it)| share(cell) * it).sum())
        };
        Measures {
            downwind: gather(&self.corners),
            trace: gather(&self.traces),
            radau: gather(&self.at_radau),
            l1: f64::NAN,
            l2: if max > 0.0 || self.rough.is_some() { l2() } else { max },
            max,
            moments: vec![gather(integrals)],
        }
    }

    /// Estimates of the error that the adaptive integration of a [rough](super::Surface::rough) u₀ leaves in the
    /// measures: where they are means over the cells, and where they are those of the worst cell. For any other
    /// u₀ both are 0.
    pub fn uncertainty(&self) -> [f64; 2] {
        self.rough.as_ref().map_or([0.0; 2], RoughError::uncertainty)
    }

    /// ε on the grid of these places, to about 10⁻⁶ of its largest size.
    pub fn values(&self, [xs, ys]: [&[Place<f64>]; 2]) -> Vec<f64> {
        if let Some(rough) = &self.rough {
            return rough.values([xs, ys]);
        }
        let Samples { samplings: [in_x, in_y], values } = self.samples();
        product([&in_x.interpolators(xs), &in_y.interpolators(ys)], values, in_x.len())
    }

    /// The mean of ε over each pixel of a grid, whose ascending edges are given along x and along y.
    pub fn means(&self, edges: [&[f64]; 2]) -> Vec<f64> {
        if let Some(rough) = &self.rough {
            return rough.means(edges);
        }
        let Samples { samplings, values } = self.samples();
        let [in_x, in_y] = [0, 1].map(|it| samplings[it].averagers(&self.cells, edges[it]));
        product([&in_x, &in_y], values, samplings[0].len())
    }

    /// For each pixel of such a grid, the root mean square of ε over the cells in it. Each cell counts as a
    /// whole, and by its share of the pixel.
    pub fn rms_in_pixels(&self, edges: [&[f64]; 2]) -> Vec<f64> {
        let (scale, squares) = self.squares();
        let [in_x, in_y] =
            edges.map(|it| averaged(&self.cells, it, &Element::gauss(1), &|_| vec![1.0]));
        let means = product([&in_x, &in_y], squares, self.cells.len());
        means.into_iter().map(|square| scale * sqrt(square)).collect()
    }

    fn squares(&self) -> &(f64, Vec<f64>) {
        self.squares.get_or_init(|| self.find_squares())
    }

    fn find_squares(&self) -> (f64, Vec<f64>) {
        let squared = |values: &[f64]| {
            let scale = peak(values.iter().copied()).max(1e-300);
            (scale, Vec::from_iter(values.iter().map(|it| (it / scale) * (it / scale))))
        };
        if let Some(rough) = &self.rough {
            return squared(&rough.sizes);
        }
        let Samples { samplings, values } = self.samples();
        let [in_x, in_y] = samplings
            .each_ref()
            .map(|it| Vec::from_iter((0..self.cells.len()).map(|i| it.integrator(i))));
        let (scale, squares) = squared(values);
        let integrals = product([&in_x, &in_y], &squares, samplings[0].len());
        (scale, integrals.into_iter().map(|integral| integral / 4.0).collect())
    }

    /// ε in the cell (i, j), at Radau point a in x and Radau point b in y. It has all
    /// its digits, however small it is.
    pub fn at_radau(&self, [i, j]: [usize; 2], [a, b]: [usize; 2]) -> f64 {
        self.at_radau[((j * self.shares.len() + i) * self.radau_count + b) * self.radau_count + a]
    }

    /// The root mean square over all the cells of ε(ξ, η), on a grid of the reference square. It is made for
    /// pictures: good to about 10⁻⁶ of the largest, and only a smooth likeness if u₀ is rough.
    pub fn rms_over_cells(&self, [xis, etas]: [&[f64]; 2]) -> Vec<f64> {
        let [in_x, in_y] = self.samples().samplings.each_ref().map(|sampling| &sampling.element);
        let (scale, products) = self.products.get_or_init(|| self.products());
        let (width, height) = (in_x.points.len(), in_y.points.len());

        // The mean square is a quadratic form in the Lagrange polynomials' values.
        let of_xi = Vec::from_iter(xis.iter().map(|&xi| in_x.lagrange(xi)));
        let pairs = (0..width * width)
            .flat_map(|at| of_xi.iter().map(move |it| it[at / width] * it[at % width]));
        let (pairs, mut sizes) = (Vec::from_iter(pairs), Vec::new());
        for &eta in etas {
            let at_eta = [Stencil::of(in_y.lagrange(eta))];
            let half = across(&at_eta, products, width * width * height);
            let form = half.chunks(width * height).flat_map(|row| across(&at_eta, row, width));
            let squares = across(&[Stencil::of(form.collect())], &pairs, xis.len());
            sizes.extend(squares.into_iter().map(|square| scale * sqrt(square.max(0.0))));
        }
        sizes
    }

    fn products(&self) -> (f64, Vec<f64>) {
        let Samples { samplings: [in_x, in_y], values } = self.samples();
        let (side, width, height) =
            (self.shares.len(), in_x.element.points.len(), in_y.element.points.len());
        let nodes = |sampling: &Sampling<f64>, cell: usize| match sampling.pieces_of(cell).len() {
            // A cell that is not cut has its values at those points already.
            1 => sampling
                .points_of(cell)
                .map(|first| Stencil { first, weights: vec![1.0] })
                .collect(),
            _ => sampling.interpolators(&Vec::from_iter(
                sampling.element.points.iter().map(|&xi| (cell, xi)),
            )),
        };
        let columns = Vec::from_iter((0..side).flat_map(|i| nodes(in_x, i)));
        let (scale, count) = (peak(values.iter().copied()).max(1e-300), width * height);

        let padded = count.next_multiple_of(BLOCK);
        let (mut sums, mut cells) = (vec![0.0; padded * padded], vec![0.0; side * padded]);
        for j in 0..side {
            let rows = across(&nodes(in_y, j), values, in_x.len());
            for (i, cell) in cells.chunks_exact_mut(padded).enumerate() {
                let (weight, stencils) =
                    (sqrt(self.shares[i] * self.shares[j]) / scale, &columns[i * width..][..width]);
                for (row, out) in rows.chunks_exact(in_x.len()).zip(cell.chunks_exact_mut(width)) {
                    for (out, Stencil { first, weights }) in out.iter_mut().zip(stencils) {
                        *out = weight
                            * if let [_] = weights[..] {
                                row[*first]
                            } else {
                                dot(weights, &row[*first..])
                            };
                    }
                }
            }
            add_products(&cells, padded, &mut sums);
        }
        let product = |a: usize, b: usize| sums[a.min(b) * padded + a.max(b)];
        let products = (0..count * count).map(|at| product(at / count, at % count)).collect();
        (scale, products)
    }
}

/// The side of the blocks of [`add_products`], whose sums fit in registers.
const BLOCK: usize = 4;

/// Adds to a square table of `sums` the product of each two columns of a table that is `width` wide, which is a
/// multiple of [`BLOCK`]. It leaves out the blocks below the diagonal.
fn add_products(table: &[f64], width: usize, sums: &mut [f64]) {
    let (table, blocks) = (table.as_chunks::<BLOCK>().0, width / BLOCK);
    for (a, b) in (0..blocks).flat_map(|a| (a..blocks).map(move |b| (a, b))) {
        let mut block = [[f64x2::ZERO; 2]; BLOCK];
        for row in table.chunks_exact(blocks) {
            let (left, [w, x, y, z]) = (&row[a], row[b]);
            for i in 0..BLOCK {
                block[i][0] += f64x2::splat(left[i]) * f64x2::from([w, x]);
                block[i][1] += f64x2::splat(left[i]) * f64x2::from([y, z]);
            }
        }
        for (i, halves) in block.into_iter().enumerate() {
            let more = halves.map(f64x2::to_array);
            let sums = &mut sums[(a * BLOCK + i) * width + b * BLOCK..];
            sums.iter_mut().zip(more.as_flattened()).for_each(|(sum, more)| *sum += more);
        }
    }
}
