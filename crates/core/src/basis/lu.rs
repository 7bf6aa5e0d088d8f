//! Small dense linear systems.

use alloc::vec::Vec;

use num_complex::Complex;
use num_traits::NumAssign;

use crate::scalar::{Real, dot};

/// A real or a complex number.
pub(crate) trait Entry: NumAssign + Copy {
    /// Any measure of size, for choosing a pivot.
    fn size(self) -> f64;
}

impl<T: Real> Entry for T {
    fn size(self) -> f64 {
        self.to_f64().abs()
    }
}

impl<T: Real> Entry for Complex<T> {
    fn size(self) -> f64 {
        self.re.size() + self.im.size()
    }
}

/// The factors PA = LU of a non-singular square matrix, with partial pivoting.
#[derive(Clone, Debug)]
pub(crate) struct Lu<T> {
    /// L below the diagonal, without its ones, and U on and above it.
    rows: Vec<Vec<T>>,
    /// The row that step k swapped with row k.
    pivots: Vec<usize>,
}

impl<T: Entry> Lu<T> {
    pub(crate) fn new(mut rows: Vec<Vec<T>>) -> Self {
        let mut pivots = Vec::with_capacity(rows.len());
        for k in 0..rows.len() {
            let larger = |best: usize, i: usize| {
                if rows[i][k].size() > rows[best][k].size() { i } else { best }
            };
            pivots.push((k..rows.len()).fold(k, larger));
            rows.swap(k, pivots[k]);
            let (done, below) = rows.split_at_mut(k + 1);
            for row in below {
                let factor = row[k] / done[k][k];
                row[k] = factor;
                for (entry, &above) in row.iter_mut().zip(&done[k]).skip(k + 1) {
                    *entry -= factor * above;
                }
            }
        }
        Self { rows, pivots }
    }

    /// Replaces b by the solution of A x = b.
    pub(crate) fn solve(&self, b: &mut [T]) {
        for (k, &pivot) in self.pivots.iter().enumerate() {
            b.swap(k, pivot);
        }
        for (k, row) in self.rows.iter().enumerate() {
            b[k] -= dot(&row[..k], &b[..k]);
        }
        for (k, row) in self.rows.iter().enumerate().rev() {
            b[k] = (b[k] - dot(&row[k + 1..], &b[k + 1..])) / row[k];
        }
    }
}
