//! Sums, sizes and the order of lists of numbers.

use num_traits::NumAssign;

use super::double::sqrt;
use super::real::Real;

pub(crate) fn sum<T: NumAssign>(terms: impl IntoIterator<Item = T>) -> T {
    terms.into_iter().fold(T::zero(), |total, term| total + term)
}

pub(crate) fn dot<T: NumAssign + Copy>(left: &[T], right: &[T]) -> T {
    sum(left.iter().zip(right).map(|(&l, &r)| l * r))
}

/// The largest absolute value, or 0 if there is none.
pub(crate) fn peak<T: Real>(values: impl IntoIterator<Item = T>) -> f64 {
    values.into_iter().fold(0.0, |most, value| {
        // In WebAssembly `max` is a call, and far slower.
        let size = value.to_f64().abs();
        if size > most { size } else { most }
    })
}

/// √(Σ w v²) of pairs (w, v), scaled so that no square overflows or vanishes.
pub(crate) fn weighted_norm(terms: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
    let scale = peak(terms.clone().map(|(_, value)| value));
    if scale == 0.0 {
        return 0.0;
    }
    scale * sqrt(sum(terms.map(|(w, v)| w * (v / scale) * (v / scale))))
}

/// [`weighted_norm`] of a list. It is not generic, so it is compiled for speed whoever calls it.
#[inline(never)]
pub(crate) fn norm_of_terms(terms: &[(f64, f64)]) -> f64 {
    weighted_norm(terms.iter().copied())
}

/// [`weighted_norm`] of a table of `values`, whose weights are products of one for the row and one for the column.
#[inline(never)]
pub(crate) fn norm_of_table(of_rows: &[f64], of_columns: &[f64], values: &[f64]) -> f64 {
    let (scale, mut total) = (peak(values.iter().copied()), 0.0);
    for (row, of_row) in values.chunks_exact(of_columns.len()).zip(of_rows).filter(|_| scale > 0.0)
    {
        for (v, of_column) in row.iter().zip(of_columns) {
            total += of_column * of_row * (v / scale) * (v / scale);
        }
    }
    scale * sqrt(total)
}

/// A key that orders numbers as [`f64::total_cmp`] does. `sort_by_cached_key` is compiled once for each type of
/// key, and `sort_by` once for each use, at 4 kB a time.
pub fn ordinal(value: f64) -> i64 {
    let bits = value.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
