//! The eigenvalues of a dense matrix, by the QR algorithm with Wilkinson's shift.

use alloc::vec::Vec;

use num_complex::Complex;

use crate::fourier::size;
use crate::scalar::sqrt;

type Number = Complex<f64>;

/// Finds them a step at a time, so that a caller can do other things in between.
pub struct Eigenvalues {
    rows: Vec<Vec<Number>>,
    /// So many columns have Hessenberg's form, and so many eigenvalues are still to be found.
    reduced: usize,
    open: usize,
    /// The sweeps since the last eigenvalue was found.
    sweeps: usize,
    /// An entry of this size is rounding.
    noise: f64,
}

/// A plane rotation of two rows, by its cosine and its sine.
#[derive(Clone, Copy)]
struct Rotation(Number, Number);

impl Rotation {
    /// The one that clears the `lower` of two entries.
    fn clearing(upper: Number, lower: Number) -> Self {
        match libm::hypot(size(upper), size(lower)) {
            0.0 => Self(1.0.into(), 0.0.into()),
            length => Self(upper / length, lower / length),
        }
    }

    fn turn_rows(self, upper: &mut [Number], lower: &mut [Number]) {
        for (a, b) in upper.iter_mut().zip(lower) {
            (*a, *b) = (self.0.conj() * *a + self.1.conj() * *b, self.0 * *b - self.1 * *a);
        }
    }

    /// Applies its inverse to the columns i and i + 1.
    fn turn_columns(self, rows: &mut [Vec<Number>], i: usize) {
        for row in rows {
            let (a, b) = (row[i], row[i + 1]);
            (row[i], row[i + 1]) = (a * self.0 + b * self.1, b * self.0.conj() - a * self.1.conj());
        }
    }
}

impl Eigenvalues {
    /// Begins with the rows of a square matrix.
    pub fn new(rows: Vec<Vec<Number>>) -> Self {
        let largest = rows.iter().flatten().fold(0.0, |most, entry| entry.l1_norm().max(most));
        Self { open: rows.len(), rows, reduced: 0, sweeps: 0, noise: 4.0 * f64::EPSILON * largest }
    }

    /// Clears one column, or does one sweep. False if nothing was left to do.
    pub fn advance(&mut self) -> bool {
        let (count, column) = (self.rows.len(), self.reduced);
        if column < count {
            for i in (column + 1..count - 1).rev() {
                if self.rows[i + 1][column] != Number::from(0.0) {
                    self.clear_below(i, column, count).turn_columns(&mut self.rows, i);
                }
            }
            self.reduced += 1;
        } else if self.open > 0 && self.sweeps < 100 {
            let first =
                (1..self.open).rfind(|&i| self.rows[i][i - 1].l1_norm() <= self.noise).unwrap_or(0);
            if first + 1 == self.open {
                (self.open, self.sweeps) = (first, 0);
            } else {
                self.sweep(first);
            }
        } else {
            return false;
        }
        true
    }

    /// Clears the entry under row i in a `column`, by turning the two rows up to the column `end`.
    fn clear_below(&mut self, i: usize, column: usize, end: usize) -> Rotation {
        let (above, below) = self.rows.split_at_mut(i + 1);
        let rotation = Rotation::clearing(above[i][column], below[0][column]);
        rotation.turn_rows(&mut above[i][column..end], &mut below[0][column..end]);
        rotation
    }

    /// One shifted QR step on the open rows from the `first` on.
    fn sweep(&mut self, first: usize) {
        let last = self.open - 1;
        let [a, b, c, d] =
            [[1, 1], [1, 0], [0, 1], [0, 0]].map(|[i, j]| self.rows[last - i][last - j]);
        let half = (a - d) / 2.0;
        let root = square_root(half * half + b * c);
        let nearer = if size(half + root) < size(half - root) { half + root } else { half - root };
        self.sweeps += 1;
        // An odd shift now and then breaks any cycle.
        let shift = d
            + nearer
            + Number::new(0.7, 0.4) * if self.sweeps.is_multiple_of(10) { size(c) } else { 0.0 };
        (first..=last).for_each(|i| self.rows[i][i] -= shift);
        let rotations = Vec::from_iter((first..last).map(|i| self.clear_below(i, i, last + 1)));
        (first..)
            .zip(rotations)
            .for_each(|(i, rotation)| rotation.turn_columns(&mut self.rows[first..=i + 1], i));
        (first..=last).for_each(|i| self.rows[i][i] += shift);
    }

    /// How far the work has come, from 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.reduced + self.rows.len() - self.open) as f64 / (2 * self.rows.len()) as f64
    }

    /// Does the work that is left, and gives the eigenvalues, unless the sweeps do not converge.
    pub fn finish(mut self) -> Option<Vec<Number>> {
        while self.advance() {}
        (self.open == 0).then(|| self.rows.iter().enumerate().map(|(i, row)| row[i]).collect())
    }
}

/// One of the two.
fn square_root(z: Number) -> Number {
    match sqrt((size(z) + z.re.abs()) / 2.0) {
        0.0 => z,
        larger if z.re >= 0.0 => Number::new(larger, z.im / (2.0 * larger)),
        larger => Number::new(z.im / (2.0 * larger), larger),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cyclic_shift_has_the_roots_of_unity() {
        for count in 1..=12 {
            let row =
                |i: usize| (0..count).map(|j| f64::from(j == (i + 1) % count).into()).collect();
            let roots = Eigenvalues::new((0..count).map(row).collect()).finish().unwrap();
            for k in 0..count {
                let (sin, cos) = libm::sincos(core::f64::consts::TAU * k as f64 / count as f64);
                assert!(
                    roots.iter().any(|z| size(z - Number::new(cos, sin)) < 1e-14),
                    "{k} of {count}"
                );
            }
        }
    }
}
