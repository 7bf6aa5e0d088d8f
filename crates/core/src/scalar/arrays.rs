//! Arithmetic on whole arrays, in which a conservation law's step spends its time.
//!
//! Each scalar has its own copy of these loops. They are then compiled here, into vector instructions,
//! and not with a caller's settings, which may favour size.

use super::double_double::DoubleDouble;

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// Their sum.
    Add,
    /// The first less the second.
    Subtract,
    /// Their product.
    Multiply,
    /// The first over the second.
    Divide,
}

/// The loops over arrays of one scalar.
pub trait Arrays: Sized {
    /// Sets each of `out` to an operation on the numbers at its place in `left` and in `right`.
    fn elementwise(operation: Arithmetic, left: &[Self], right: &[Self], out: &mut [Self]);

    /// Sets `out` to Σ weight · row. The rows are as long as `out`, and follow each other in `rows`.
    fn combine(weights: &[Self], rows: &[Self], out: &mut [Self]);

    /// Adds `factor` times `other` to `out`.
    fn add_scaled(factor: Self, other: &[Self], out: &mut [Self]);

    /// Writes the rows of a table that is `width` wide as columns.
    fn transpose(rows: &[Self], width: usize, out: &mut [Self]);
}

/// So many sums are kept in registers at once.
const BLOCK: usize = 8;

macro_rules! arrays_of {
    ($($scalar:ty),*) => {$(
        impl Arrays for $scalar {
            #[inline(never)]
            fn elementwise(operation: Arithmetic, left: &[Self], right: &[Self], out: &mut [Self]) {
                let all = out.iter_mut().zip(left.iter().zip(right));
                match operation {
                    Arithmetic::Add => all.for_each(|(out, (&a, &b))| *out = a + b),
                    Arithmetic::Subtract => all.for_each(|(out, (&a, &b))| *out = a - b),
                    Arithmetic::Multiply => all.for_each(|(out, (&a, &b))| *out = a * b),
                    Arithmetic::Divide => all.for_each(|(out, (&a, &b))| *out = a / b),
                }
            }

            #[inline(never)]
            fn combine(weights: &[Self], rows: &[Self], out: &mut [Self]) {
                let length = out.len();
                let (blocks, rest) = out.as_chunks_mut::<BLOCK>();
                for (i, block) in blocks.iter_mut().enumerate() {
                    let (mut sums, mut first) = ([Self::default(); BLOCK], i * BLOCK);
                    for &weight in weights {
                        let row = &rows[first..first + BLOCK];
                        sums.iter_mut().zip(row).for_each(|(sum, &value)| *sum += weight * value);
                        first += length;
                    }
                    *block = sums;
                }
                for (sum, j) in rest.iter_mut().zip(length - length % BLOCK..) {
                    let terms = weights.iter().enumerate().map(|(i, &weight)| weight * rows[i * length + j]);
                    *sum = terms.fold(Self::default(), |sum, term| sum + term);
                }
            }

            #[inline(never)]
            fn add_scaled(factor: Self, other: &[Self], out: &mut [Self]) {
                out.iter_mut().zip(other).for_each(|(out, &value)| *out += factor * value);
            }

            #[inline(never)]
            fn transpose(rows: &[Self], width: usize, out: &mut [Self]) {
                let height = rows.len() / width;
                if width < height {
                    for (k, column) in out.chunks_exact_mut(height).enumerate() {
                        column.iter_mut().zip(rows.chunks_exact(width)).for_each(|(out, row)| *out = row[k]);
                    }
                } else {
                    for (k, row) in rows.chunks_exact(width).enumerate() {
                        out.chunks_exact_mut(height).zip(row).for_each(|(column, &value)| column[k] = value);
                    }
                }
            }
        }
    )*};
}

arrays_of!(f64, DoubleDouble);
