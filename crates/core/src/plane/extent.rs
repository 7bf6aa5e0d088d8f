//! The L¹ norm and the maximum of the error in 2D. No quadrature rule gives them, since |ε| has
//! creases and its peak lies between nodes, so each piece of a cell is examined line by line.

use alloc::{vec, vec::Vec};

use super::error::{PlaneError, Samples};
use super::rough::RoughExtent;
use super::stencil::{Stencil, product};
use crate::basis::element::Element;
use crate::basis::legendre::{Outline, Series, basis};
use crate::basis::nodes::chebyshev_grid;
use crate::scalar::{Arrays, peak, root};

/// Between its lines, a piece's error is taken to be at most so many times as large as on them.
const OVERSHOOT: f64 = 1.15;

/// The number of points in the Gauss rule over the lines of a piece. A fine mesh can afford only a few.
fn lines(side: usize) -> usize {
    (1280 / side).clamp(10, 40)
}

/// The search for the L¹ norm and the maximum of a [`PlaneError`], a row of cells at a time.
///
/// Both are exact along each line. The rule over the lines is fixed, or adaptive if u₀ is
/// [rough](super::Surface::rough).
#[derive(Debug)]
pub struct Extent {
    element: Element<f64>,
    /// Fine enough to separate the turning points of ε on a line.
    grid: Vec<f64>,
    rows: usize,
    l1: f64,
    max: f64,
    rough: RoughExtent,
}

impl Extent {
    /// Begins the search.
    pub fn new(error: &PlaneError) -> Self {
        Self {
            element: Element::gauss(lines(error.shares.len())),
            grid: chebyshev_grid(2 * error.degree + 6).collect(),
            rows: 0,
            l1: 0.0,
            max: peak(error.samples().values.iter().copied()),
            rough: RoughExtent::default(),
        }
    }

    /// The L¹ norm, as a mean over the square, and the maximum, once all the rows are done. Each comes with
    /// about how far the search can be off.
    pub fn result(&self, error: &PlaneError) -> Option<[[f64; 2]; 2]> {
        if let Some(rough) = &error.rough {
            return self.rough.result(rough);
        }
        let accuracy = 0.3 / lines(error.shares.len()).pow(2) as f64;
        (self.rows == error.shares.len())
            .then_some([[self.l1, accuracy * self.l1], [self.max, 0.0]])
    }

    /// Examines one more row of cells, or a slice of the work for a rough u₀, if any is left.
    pub fn advance(&mut self, error: &PlaneError) {
        if let Some(rough) = &error.rough {
            return self.rough.advance(rough);
        }
        let (Samples { samplings: [in_x, in_y], values }, j) = (error.samples(), self.rows);
        let Some(&share) = error.shares.get(j) else { return };
        let (width, height) = (in_x.element.points.len(), in_y.element.points.len());
        let columns =
            (0..in_x.pieces.len()).flat_map(|it| Stencil::coefficients(&in_x.element, it));
        let columns = Vec::from_iter(columns);
        for row in in_y.pieces_of(j) {
            let all =
                product([&columns, &Stencil::coefficients(&in_y.element, row)], values, in_x.len());
            for (i, other_share) in error.shares.iter().enumerate() {
                for column in in_x.pieces_of(i) {
                    let coefficient = |k: usize, l: usize| all[l * in_x.len() + column * width + k];
                    let area = in_x.pieces[column].width * in_y.pieces[row].width / 4.0;
                    let mean = self.examine(&Patch::new([width, height], coefficient));
                    self.l1 += share * other_share * area * mean;
                }
            }
        }
        self.rows += 1;
    }

    /// Gives the mean of |ε| over a patch, and raises the maximum to its own.
    fn examine(&mut self, patch: &Patch) -> f64 {
        let outline = |place: f64| patch.line(place).outline(&self.grid);
        let size = |outline: &Outline| outline.high.max(-outline.low);
        let (mut mean, mut sizes) = (0.0, Vec::new());
        for (&place, weight) in self.element.points.iter().zip(&self.element.weights) {
            let outline = outline(place);
            mean += weight * outline.area / 4.0;
            sizes.push((place, size(&outline)));
        }
        if patch.bound() > self.max {
            sizes.insert(0, (-1.0, size(&outline(-1.0))));
            sizes.push((1.0, size(&outline(1.0))));
            self.max = self.max.max(peak(sizes.iter().map(|line| line.1)));
            for (at, line) in sizes.iter().enumerate() {
                let [before, after] =
                    [at.max(1) - 1, (at + 1).min(sizes.len() - 1)].map(|at| sizes[at]);
                if line.1 >= before.1.max(after.1) && OVERSHOOT * line.1 > self.max {
                    self.max =
                        self.max.max(summit(&|place| size(&outline(place)), before.0, after.0));
                }
            }
        }
        mean
    }
}

/// The value of `f` at its peak between two places, or 0 if it does not rise from one and fall to the other.
fn summit(f: &dyn Fn(f64) -> f64, left: f64, right: f64) -> f64 {
    const STEP: f64 = 1e-5;
    let slope = |x: f64| f(x + STEP) - f(x - STEP);
    let ends = [left + STEP, right - STEP].map(|x| (x, slope(x)));
    if ends[0].1 > 0.0 && ends[1].1 < 0.0 { f(root(&slope, ends[0], ends[1], STEP)) } else { 0.0 }
}

/// The error on a piece of a cell: for each Legendre polynomial across the lines, a series along them.
struct Patch(Vec<Vec<f64>>);

impl Patch {
    /// The lines run the way in which the error varies more, so that fewer of them graze its zeros. That
    /// also makes the result the same if x and y are swapped.
    fn new([width, height]: [usize; 2], coefficient: impl Fn(usize, usize) -> f64) -> Self {
        let size = |(k, l): (usize, usize)| coefficient(k, l).abs();
        let in_x: f64 = (1..width).map(|k| size((k, 0))).sum();
        let in_y: f64 = (1..height).map(|l| size((0, l))).sum();
        Self(if in_x >= in_y {
            (0..height).map(|l| (0..width).map(|k| coefficient(k, l)).collect()).collect()
        } else {
            (0..width).map(|k| (0..height).map(|l| coefficient(k, l)).collect()).collect()
        })
    }

    fn line(&self, place: f64) -> Series<f64> {
        let mut line = vec![0.0; self.0[0].len()];
        self.0.iter().zip(basis(place)).for_each(|(row, p)| f64::add_scaled(p, row, &mut line));
        Series(line)
    }

    /// No value is larger than this.
    fn bound(&self) -> f64 {
        self.0.iter().flatten().map(|c| c.abs()).sum()
    }
}
