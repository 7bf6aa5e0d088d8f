//! The limiters, which change a cell's polynomial but never its average.

use alloc::{rc::Rc, vec, vec::Vec};

use super::quirk::Quirk;
use crate::basis::legendre::basis;
use crate::basis::nodes::lobatto_points;
use crate::mesh::Mesh;
use crate::scalar::{Real, dot, sum};
use crate::solution::Solution;

/// What a limiter does. Δ₊ and Δ₋ are the differences of a cell's average from its neighbours', and m(v) is v
/// if |v| ≤ M h_j², and else minmod(v, Δ₊, Δ₋).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limiting {
    /// Cockburn and Shu's, with this M. A cell is troubled if m changes U_j(1) − c₀ or c₀ − U_j(−1). Its c₁
    /// then becomes m(c₁), and all higher coefficients 0.
    Tvb(f64),
    /// It finds the same cells, and takes c₁ = minmod(c₁, Δ₊/2, Δ₋/2) there.
    Muscl(f64),
    /// Zhang and Shu's. It scales c₁…c_p so that U stays within bounds at ⌊p/2⌋ + 2 Lobatto points.
    Bounds,
}

/// A limiter on one mesh. It remembers which cells it has changed.
#[derive(Clone)]
pub struct Limiter<T> {
    limiting: Limiting,
    /// M h_j² for each cell.
    allowances: Vec<T>,
    is_periodic: bool,
    /// The least and the greatest value that the solution should have, up to some time.
    bounds: Rc<dyn Fn(f64) -> [f64; 2]>,
    /// Each P_k from k = 1 on, at each point where the bounds are kept.
    checked: Vec<Vec<T>>,
    is_troubled: Vec<bool>,
    pub(super) quirks: Vec<Quirk>,
}

impl<T: Real> Limiter<T> {
    /// The limiter for polynomials of this `degree`. `bounds` gives the least and the greatest value of the
    /// exact solution up to a time.
    pub fn new(
        mesh: &Mesh<T>,
        degree: usize,
        limiting: Limiting,
        is_periodic: bool,
        bounds: Rc<dyn Fn(f64) -> [f64; 2]>,
    ) -> Self {
        let constant =
            if let Limiting::Tvb(it) | Limiting::Muscl(it) = limiting { it } else { 0.0 };
        let allowances =
            mesh.cells().iter().map(|cell| T::from_f64(constant) * cell.width * cell.width);
        let points = lobatto_points::<T>(degree / 2 + 1).into_iter();
        let checked = points.map(|xi| basis(xi).skip(1).take(degree).collect()).collect();
        let is_troubled = vec![false; mesh.cells().len()];
        Self {
            limiting,
            allowances: allowances.collect(),
            is_periodic,
            bounds,
            checked,
            is_troubled,
            quirks: Vec::new(),
        }
    }

    /// Limits every troubled cell of the solution at this `time`.
    pub fn apply(&mut self, solution: &mut Solution<T>, time: f64) {
        let bounds = (self.bounds)(if self.limiting == Limiting::Bounds { time } else { 0.0 });
        // Where the solution is flat, a limiter changes only rounding, and that does not count.
        let noise = 64.0 * T::EPSILON * bounds[1].max(-bounds[0]);
        for j in 0..solution.cells() {
            let change = match self.limiting {
                Limiting::Bounds => self.scale(solution.cell_mut(j), bounds.map(T::from_f64)),
                _ => self.cut(solution, j),
            };
            self.is_troubled[j] |= change.to_f64() > noise;
        }
    }

    /// The cells that it has changed since it last forgot them.
    pub fn troubled(&self) -> Vec<usize> {
        (0..self.is_troubled.len()).filter(|&j| self.is_troubled[j]).collect()
    }

    /// Forgets which cells it has changed.
    pub fn forget(&mut self) {
        self.is_troubled.fill(false);
    }

    /// Cuts cell j down to a line if it is troubled, and gives the size of the change.
    fn cut(&self, solution: &mut Solution<T>, j: usize) -> T {
        let (rises, allowance) = (self.rises(solution, j), self.allowances[j]);
        let m = |v: T| if v.abs() <= allowance { v } else { rises.into_iter().fold(v, minmod) };
        let [_, above @ ..] = solution.cell_mut(j) else { return T::zero() };
        let tested = if self.quirks.contains(&Quirk::SlopeTest) { 1 } else { above.len() };
        let [odd, even] =
            [0, 1].map(|first| sum(above.iter().take(tested).skip(first).step_by(2).copied()));
        let is_troubled =
            self.allowances.len() > 1 && [odd + even, odd - even].into_iter().any(|v| m(v) != v);
        let ([slope, higher @ ..], true) = (above, is_troubled) else { return T::zero() };
        let limited = match self.limiting {
            Limiting::Muscl(_) => rises.map(T::half).into_iter().fold(*slope, minmod),
            _ => m(*slope),
        };
        let change = (*slope - limited).abs() + sum(higher.iter().map(|c| c.abs()));
        *slope = limited;
        higher.fill(T::zero());
        change
    }

    /// Scales a cell toward its average until it is within the bounds, and gives the size of the change.
    fn scale(&self, cell: &mut [T], [low, high]: [T; 2]) -> T {
        let [average, above @ ..] = cell else { return T::zero() };
        let mut share = T::one();
        for reach in self.checked.iter().map(|basis| dot(basis, above)) {
            let room = if reach > T::zero() { high - *average } else { *average - low };
            if share * reach.abs() > room && !reach.is_zero() {
                share = if room > T::zero() { room / reach.abs() } else { T::zero() };
            }
        }
        let change = (T::one() - share) * sum(above.iter().map(|c| c.abs()));
        above.iter_mut().for_each(|c| *c *= share);
        change
    }

    /// Δ₋ and Δ₊. At a boundary that is not periodic, the one that exists stands for both.
    fn rises(&self, solution: &Solution<T>, j: usize) -> [T; 2] {
        let cells = solution.cells();
        let average = |j: usize| solution.cell(j % cells)[0];
        match [average(j) - average(j + cells - 1), average(j + 1) - average(j)] {
            _ if (j == 0 || j == cells - 1) && self.quirks.contains(&Quirk::FlatEnds) => {
                [T::zero(); 2]
            }
            [_, after] if j == 0 && !self.is_periodic => [after; 2],
            [before, _] if j == cells - 1 && !self.is_periodic => [before; 2],
            both => both,
        }
    }
}

fn minmod<T: Real>(a: T, b: T) -> T {
    match ((a > T::zero()) == (b > T::zero()), a.abs() <= b.abs()) {
        (false, _) => T::zero(),
        (true, true) => a,
        (true, false) => b,
    }
}
