//! Loops over whole arrays, in which a conservation law's step and the 2D measures spend their time.
//!
//! Their vectors are written out, because the WebAssembly module is linked with the compiler's own
//! vectoriser turned off. They serve the doubles that fill whole vectors, and a plain loop does the rest.
//! Callers reach the loops through [`Arrays`], which `kernels.rs` implements for each scalar.

use core::ops::{Add, Div, Mul, Sub};

use super::pair::Pair;
use super::real::Real;
use super::sums::sum;

/// One of the four operations on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// The loops of this module for one scalar.
pub trait Arrays: Sized {
    fn elementwise(operation: Arithmetic, left: &[Self], right: &[Self], out: &mut [Self]);
    fn add_scaled(factor: Self, other: &[Self], out: &mut [Self]);
    fn set_to_sum(base: &[Self], factor: Self, other: &[Self], out: &mut [Self]);
    fn add_sum(base: &[Self], factor: Self, other: &[Self], out: &mut [Self]);
    fn add_twice(
        is_first: bool,
        factors: [Self; 2],
        inputs: [&[Self]; 2],
        outputs: [&mut [Self]; 2],
    );
    fn step_and_mix(factors: [Self; 2], inputs: [&[Self]; 2], stage: &mut [Self]);
    /// Whether the last of each `stride` values is a number of at most this size.
    fn are_within(values: &[Self], stride: usize, bound: f64) -> bool;
    fn combine(weights: &[Self], rows: &[Self], out: &mut [Self]);
    fn transpose(rows: &[Self], width: usize, out: &mut [Self]);
}

impl Arithmetic {
    /// Sets each number of `out` to this operation on the numbers at its place in `left` and `right`.
    pub(crate) fn apply<T: Real>(self, left: &[T], right: &[T], out: &mut [T]) {
        match self {
            Self::Add => zip_with(left, right, out, Add::add, Add::add),
            Self::Subtract => zip_with(left, right, out, Sub::sub, Sub::sub),
            Self::Multiply => zip_with(left, right, out, Mul::mul, Mul::mul),
            Self::Divide => zip_with(left, right, out, Pair::over, Div::div),
        }
    }
}

/// How many of `length` numbers go through vectors. A pair of double-doubles rounds more loosely than
/// the scalar does, so none of those do.
fn paired<T: Real>(length: usize) -> usize {
    if T::Pair::IS_CHEAP { length - length % 2 } else { 0 }
}

fn zip_with<T: Real>(
    left: &[T],
    right: &[T],
    out: &mut [T],
    on_pairs: impl Fn(T::Pair, T::Pair) -> T::Pair,
    on_scalars: impl Fn(T, T) -> T,
) {
    let length = out.len().min(left.len()).min(right.len());
    let (done, inputs) = (paired::<T>(length), left.as_chunks().0.iter().zip(right.as_chunks().0));
    for (out, (&a, &b)) in out[..done].as_chunks_mut().0.iter_mut().zip(inputs) {
        *out = on_pairs(Pair::of(a), Pair::of(b)).lanes();
    }
    (done..length).for_each(|i| out[i] = on_scalars(left[i], right[i]));
}

/// Adds `factor` times `other` to `out`.
pub(crate) fn add_scaled<T: Real>(factor: T, other: &[T], out: &mut [T]) {
    let (done, other) = (paired::<T>(out.len()), &other[..out.len()]);
    for (out, &other) in out[..done].as_chunks_mut().0.iter_mut().zip(other.as_chunks().0) {
        *out = (T::Pair::of(*out) + T::Pair::of([factor; 2]) * Pair::of(other)).lanes();
    }
    (done..out.len()).for_each(|i| out[i] += factor * other[i]);
}

/// Sets `out` to `base` plus `factor` times `other`.
pub(crate) fn set_to_sum<T: Real>(base: &[T], factor: T, other: &[T], out: &mut [T]) {
    let both = T::Pair::of([factor; 2]);
    zip_with(
        base,
        other,
        out,
        |base, other| base + both * other,
        |base, other| base + factor * other,
    );
}

/// Sets `stage` to `base` plus `a` times `rate`, and adds `b` times `rate` to `change`. If it `is_first`, the
/// change starts from 0.
pub(crate) fn add_twice<T: Real>(
    is_first: bool,
    [a, b]: [T; 2],
    [base, rate]: [&[T]; 2],
    [stage, change]: [&mut [T]; 2],
) {
    let (done, both) = (paired::<T>(stage.len()), [a, b].map(|factor| T::Pair::of([factor; 2])));
    let outputs = stage[..done].as_chunks_mut().0.iter_mut().zip(change.as_chunks_mut().0);
    for ((stage, change), (&base, &rate)) in
        outputs.zip(base.as_chunks().0.iter().zip(rate.as_chunks().0))
    {
        let more = both[1] * Pair::of(rate);
        *change = if is_first { more } else { T::Pair::of(*change) + more }.lanes();
        *stage = (T::Pair::of(base) + both[0] * Pair::of(rate)).lanes();
    }
    for i in done..stage.len() {
        change[i] = if is_first { b * rate[i] } else { change[i] + b * rate[i] };
        stage[i] = base[i] + a * rate[i];
    }
}

/// Adds `base` plus `factor` times `other` to `out`.
pub(crate) fn add_sum<T: Real>(base: &[T], factor: T, other: &[T], out: &mut [T]) {
    let (done, inputs) =
        (paired::<T>(out.len()), base.as_chunks().0.iter().zip(other.as_chunks().0));
    for (out, (&base, &other)) in out[..done].as_chunks_mut().0.iter_mut().zip(inputs) {
        let sum = T::Pair::of(base) + T::Pair::of([factor; 2]) * Pair::of(other);
        *out = (T::Pair::of(*out) + sum).lanes();
    }
    (done..out.len()).for_each(|i| out[i] += base[i] + factor * other[i]);
}

/// Adds `dt` times `rate` to `stage`, and then moves it this `share` of the way to `first`.
pub(crate) fn step_and_mix<T: Real>(
    [dt, share]: [T; 2],
    [rate, first]: [&[T]; 2],
    stage: &mut [T],
) {
    fn mixed<N: Copy + Add<Output = N> + Sub<Output = N> + Mul<Output = N>>(
        [dt, share, rate, first, stage]: [N; 5],
    ) -> N {
        let stepped = stage + dt * rate;
        stepped + share * (first - stepped)
    }
    let (done, inputs) =
        (paired::<T>(stage.len()), rate.as_chunks().0.iter().zip(first.as_chunks().0));
    for (stage, (&rate, &first)) in stage[..done].as_chunks_mut().0.iter_mut().zip(inputs) {
        *stage = mixed([[dt; 2], [share; 2], rate, first, *stage].map(T::Pair::of)).lanes();
    }
    (done..stage.len()).for_each(|i| stage[i] = mixed([dt, share, rate[i], first[i], stage[i]]));
}

/// Sets `out` to Σ weight · row. The rows are as long as `out`, and follow each other in `rows`.
pub(crate) fn combine<T: Real>(weights: &[T], rows: &[T], out: &mut [T]) {
    let length = out.len();
    if !T::Pair::IS_CHEAP {
        out.fill(T::zero());
        return (0..).zip(weights).for_each(|(i, &w)| add_scaled(w, &rows[i * length..], out));
    }
    let rest = combine_pairs::<T, 4>(weights, rows, length, out);
    if let [last] = combine_pairs::<T, 1>(weights, rows, length, rest) {
        *last = sum(weights.iter().enumerate().map(|(i, &w)| w * rows[(i + 1) * length - 1]));
    }
}

/// Does [`combine`] for `out`, which is the end of a row of this `length`, in blocks of `N` pairs whose
/// sums stay in registers. Gives the part that fills no block.
#[inline(always)]
fn combine_pairs<'a, T: Real, const N: usize>(
    weights: &[T],
    rows: &[T],
    length: usize,
    out: &'a mut [T],
) -> &'a mut [T] {
    let mut start = length - out.len();
    let (whole, rest) = out.split_at_mut(out.len() - out.len() % (2 * N));
    for block in whole.as_chunks_mut().0.as_chunks_mut::<N>().0 {
        let (mut sums, mut first) = ([T::Pair::of([T::zero(); 2]); N], start);
        for &weight in weights {
            let row = rows[first..first + 2 * N].as_chunks().0;
            (0..N).for_each(|i| sums[i] = sums[i] + T::Pair::of([weight; 2]) * Pair::of(row[i]));
            first += length;
        }
        (0..N).for_each(|i| block[i] = sums[i].lanes());
        start += 2 * N;
    }
    rest
}

/// Writes the rows of a table that is `width` wide as columns.
pub(crate) fn transpose<T: Copy>(rows: &[T], width: usize, out: &mut [T]) {
    let height = rows.len() / width;
    // The inner loop runs along the longer side.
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
