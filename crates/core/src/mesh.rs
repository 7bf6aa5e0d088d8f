//! The periodic domain and its cells.

use alloc::{vec, vec::Vec};
use core::ops::Range;

use crate::scalar::Real;

/// A periodic interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain<T> {
    /// The left end of the domain, which is the same point as its right end.
    pub left: T,
    /// The right end, which is above `left`.
    pub right: T,
}

impl<T: Real> Domain<T> {
    /// The length L of the domain.
    pub fn length(&self) -> T {
        self.right - self.left
    }

    /// A distance of either sign, modulo the length.
    pub(crate) fn modulo(&self, distance: T) -> T {
        distance - (distance / self.length()).floor() * self.length()
    }

    /// The nearest position to x that is in the domain.
    pub(crate) fn clamp(&self, x: T) -> T {
        match x {
            x if x < self.left => self.left,
            x if x > self.right => self.right,
            x => x,
        }
    }

    /// How far apart two computed positions can be when they are meant to be one point.
    pub fn slack(&self) -> T {
        T::from_f64(2.0 * T::EPSILON) * (self.left.abs() + self.right.abs() + self.length())
    }
}

/// One cell of a mesh.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell<T> {
    /// The position of its left end, at ξ = −1.
    pub left: T,
    /// The position of its right end, at ξ = 1.
    pub right: T,
    /// Its width h_j, which is free of the cancellation in `right − left`.
    pub width: T,
}

impl<T: Real> Cell<T> {
    pub(crate) fn between(left: T, right: T) -> Self {
        Self { left, right, width: right - left }
    }

    /// The reference cell [−1, 1].
    pub(crate) fn reference() -> Self {
        Self::between(-T::one(), T::one())
    }

    /// The cell in `count` equal parts, from left to right.
    pub(crate) fn split(self, count: usize) -> impl Iterator<Item = Self> {
        let x = move |i: usize| self.x(T::whole(2 * i) / T::whole(count) - T::one());
        (0..count).map(move |i| Self::between(x(i), x(i + 1)))
    }

    pub(crate) fn halves(self) -> [Self; 2] {
        let middle = self.x(T::zero());
        [Self::between(self.left, middle), Self::between(middle, self.right)]
    }

    pub(crate) fn rounded(&self) -> Cell<f64> {
        Cell { left: self.left.to_f64(), right: self.right.to_f64(), width: self.width.to_f64() }
    }

    /// The position of the reference coordinate ξ, which is exact at the ends.
    pub fn x(&self, xi: T) -> T {
        if xi > T::zero() {
            self.right - (T::one() - xi) * self.width.half()
        } else {
            self.left + (T::one() + xi) * self.width.half()
        }
    }

    /// The reference coordinate of the position x.
    pub fn xi(&self, x: T) -> T {
        (x - self.left) / self.width.half() - T::one()
    }
}

/// The intervals between each two of the ascending `cuts`.
pub(crate) fn intervals<T: Real>(cuts: &[T]) -> impl DoubleEndedIterator<Item = Cell<T>> {
    cuts.windows(2).map(|ends| Cell::between(ends[0], ends[1]))
}

/// A domain cut into one cell or more.
///
/// ```
/// use downwind_core::{Domain, Mesh};
///
/// let mesh = Mesh::patterned(Domain { left: 0.0, right: 6.0 }, 4, &[1.0, 2.0]);
/// assert_eq!((mesh.min_width(), mesh.mean_width(), mesh.locate(3.5)), (1.0, 1.5, 2));
/// ```
///
/// # Panics
/// Each constructor panics if it is given no cell, no width, or a domain or a width with no length.
#[derive(Clone, Debug, PartialEq)]
pub struct Mesh<T> {
    domain: Domain<T>,
    cells: Vec<Cell<T>>,
}

impl<T: Real> Mesh<T> {
    /// A mesh of `count` cells of one width.
    pub fn uniform(domain: Domain<T>, count: usize) -> Self {
        Self::patterned(domain, count, &[T::one()])
    }

    /// A mesh of `count` cells whose widths repeat the positive ratios of `pattern`.
    pub fn patterned(domain: Domain<T>, count: usize, pattern: &[T]) -> Self {
        assert!(
            !pattern.is_empty() && pattern.iter().all(|&w| w > T::zero()),
            "a width is positive"
        );
        let mut partial = vec![T::zero()];
        for &width in pattern {
            partial.push(partial[partial.len() - 1] + width);
        }
        let (repeat, period) = (pattern.len(), partial[pattern.len()]);
        // Whole periods are multiplied, not added up, so rounding does not grow along the mesh.
        let node = |j: usize| T::whole(j / repeat) * period + partial[j % repeat];
        Self::scaled(domain, count, node, |j| pattern[j % repeat])
    }

    /// A uniform mesh with each inner node moved by up to ±`jitter` h, which has to be less than h/2.
    /// A seed gives the same mesh on every platform and in every release.
    pub fn random(domain: Domain<T>, count: usize, seed: u64, jitter: f64) -> Self {
        assert!((0.0..0.5).contains(&jitter), "a node stays between its neighbours");
        let mut moves = vec![T::zero(); count + 1];
        for (offset, bits) in moves.iter_mut().take(count).skip(1).zip(split_mix(seed)) {
            let unit = T::from_f64((bits >> 11) as f64 / (1u64 << 52) as f64 - 1.0);
            *offset = unit * T::from_f64(5.0 * jitter) / T::whole(5);
        }
        let width = |j: usize| T::one() + (moves[j + 1] - moves[j]);
        Self::scaled(domain, count, |j| T::whole(j) + moves[j], width)
    }

    /// Scales nodes that begin at 0, and the widths between them, to fill the domain.
    fn scaled(
        domain: Domain<T>,
        count: usize,
        node: impl Fn(usize) -> T,
        width: impl Fn(usize) -> T,
    ) -> Self {
        assert!(count > 0 && domain.left < domain.right, "a mesh needs a cell with a length");
        let stretch = |length: T| domain.length() * length / node(count);
        let x = |j| if j == count { domain.right } else { domain.left + stretch(node(j)) };
        let cell = |j| Cell { left: x(j), right: x(j + 1), width: stretch(width(j)) };
        Self { domain, cells: (0..count).map(cell).collect() }
    }

    /// The interval that the cells fill.
    pub fn domain(&self) -> Domain<T> {
        self.domain
    }

    /// The N cells, from left to right.
    pub fn cells(&self) -> &[Cell<T>] {
        &self.cells
    }

    /// The mean width h = L/N of the cells.
    pub fn mean_width(&self) -> T {
        self.domain.length() / T::whole(self.cells.len())
    }

    /// The width of the narrowest cell, which limits the time step.
    pub fn min_width(&self) -> T {
        let widths = self.cells.iter().map(|cell| cell.width);
        widths.fold(self.cells[0].width, |least, h| if h < least { h } else { least })
    }

    /// The share h_j/L of the domain that cell j covers, which is its weight in a domain average.
    pub fn share(&self, j: usize) -> T {
        self.cells[j].width / self.domain.length()
    }

    /// The mesh of some of its cells, over which an error can be averaged apart from the rest.
    ///
    /// # Panics
    /// If there are no such cells.
    pub fn part(&self, cells: Range<usize>) -> Self {
        let cells = self.cells[cells].to_vec();
        Self { domain: Domain { left: cells[0].left, right: cells[cells.len() - 1].right }, cells }
    }

    /// The cell that holds x, or the nearest one.
    pub fn locate(&self, x: T) -> usize {
        self.cells.partition_point(|cell| cell.right < x).min(self.cells.len() - 1)
    }
}

/// SplitMix64 (Steele, Lea and Flood 2014).
fn split_mix(mut state: u64) -> impl Iterator<Item = u64> {
    core::iter::repeat_with(move || {
        state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    })
}
