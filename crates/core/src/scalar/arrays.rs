//! Arithmetic on whole arrays, in which a conservation law's step and the measures of the plane spend their time.
//!
//! Each scalar has its own copy of these loops, so that they are compiled here, and not with a caller's
//! settings, which may favour size. Their vectors are written out, because the module is linked with the
//! compiler's own vectoriser turned off.

use wide::f64x2;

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

/// So many vectors of sums are kept in registers at once.
const BLOCK: usize = 4;

/// Each scalar comes with the number of lanes in its vector, and with functions that fill and empty one.
macro_rules! arrays_of {
    ($($scalar:ty: $lanes:literal, $load:expr, $store:expr;)*) => {$(
        impl Arrays for $scalar {
            #[inline(never)]
            fn elementwise(operation: Arithmetic, left: &[Self], right: &[Self], out: &mut [Self]) {
                let length = out.len().min(left.len()).min(right.len());
                let [left, right] = [left, right].map(|numbers| numbers[..length].as_chunks::<$lanes>());
                let (vectors, rest) = out[..length].as_chunks_mut::<$lanes>();
                let vectors = vectors.iter_mut().zip(left.0.iter().zip(right.0));
                let rest = rest.iter_mut().zip(left.1.iter().zip(right.1));
                macro_rules! apply {
                    ($operator:tt) => {{
                        vectors.for_each(|(out, (&a, &b))| *out = $store($load(a) $operator $load(b)));
                        rest.for_each(|(out, (&a, &b))| *out = a $operator b);
                    }};
                }
                match operation {
                    Arithmetic::Add => apply!(+),
                    Arithmetic::Subtract => apply!(-),
                    Arithmetic::Multiply => apply!(*),
                    Arithmetic::Divide => apply!(/),
                }
            }

            #[inline(never)]
            fn combine(weights: &[Self], rows: &[Self], out: &mut [Self]) {
                /// Fills all the whole blocks of `N` vectors in `out`, whose rows are `length` apart, and gives the rest.
                #[inline(always)]
                fn blocks<'a, const N: usize>(weights: &[$scalar], rows: &[$scalar], length: usize, out: &'a mut [$scalar]) -> &'a mut [$scalar] {
                    let mut start = length - out.len();
                    let (whole, rest) = out.split_at_mut(out.len() - out.len() % (N * $lanes));
                    for block in whole.as_chunks_mut::<$lanes>().0.as_chunks_mut::<N>().0 {
                        let (mut sums, mut first) = ([$load([<$scalar>::default(); $lanes]); N], start);
                        for &weight in weights {
                            let row = rows[first..first + N * $lanes].as_chunks::<$lanes>().0;
                            (0..N).for_each(|i| sums[i] += $load([weight; $lanes]) * $load(row[i]));
                            first += length;
                        }
                        (0..N).for_each(|i| block[i] = $store(sums[i]));
                        start += N * $lanes;
                    }
                    rest
                }
                let length = out.len();
                let rest = blocks::<BLOCK>(weights, rows, length, out);
                if let [last] = blocks::<1>(weights, rows, length, rest) {
                    let terms = weights.iter().enumerate().map(|(i, &weight)| weight * rows[(i + 1) * length - 1]);
                    *last = terms.fold(Self::default(), |sum, term| sum + term);
                }
            }

            #[inline(never)]
            fn add_scaled(factor: Self, other: &[Self], out: &mut [Self]) {
                let (other, (vectors, rest)) = (other[..out.len()].as_chunks::<$lanes>(), out.as_chunks_mut::<$lanes>());
                let add = |sum, value| $store($load(sum) + $load([factor; $lanes]) * $load(value));
                vectors.iter_mut().zip(other.0).for_each(|(out, &value)| *out = add(*out, value));
                rest.iter_mut().zip(other.1).for_each(|(out, &value)| *out += factor * value);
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

arrays_of! {
    f64: 2, f64x2::new, f64x2::to_array;
    DoubleDouble: 1, |[number]: [DoubleDouble; 1]| number, |number: DoubleDouble| [number];
}
