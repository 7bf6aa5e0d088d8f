//! The solution of a linear problem at any time, without stepping there.
//!
//! On each wave, a time step is one small matrix. Squaring that again and again gives the steps of 2, 4, 8, …
//! times the length, and any number of steps is a product of a few of those. Unlike a sum over eigenvectors, this
//! stays accurate where two modes meet.

use alloc::{vec, vec::Vec};
use core::cell::RefCell;

use num_complex::Complex;

use super::symbol::BlockSymbol;
use crate::fourier::{Fft, rms};
use crate::scalar::{Real, peak, sqrt};
use crate::solution::Solution;
use crate::time::{Integrator, whole_steps};

/// The squares that are kept from one time to the next have at most so many entries in all.
const MAX_KEPT: usize = 1 << 21;

/// A complex matrix that acts on a vector of real parts followed by imaginary parts. It holds the image of each
/// real unit vector, one after the other.
#[derive(Clone)]
struct Matrix<T>(Vec<T>);

impl<T: Real> Matrix<T> {
    /// The matrix that takes each of the first so many unit vectors to its `image`.
    fn new(count: usize, image: &dyn Fn(usize) -> Vec<T>) -> Self {
        let mut entries = Vec::from_iter((0..count).flat_map(image));
        for i in 0..count {
            let first = 2 * count * i;
            (first + count..first + 2 * count).for_each(|at| entries.push(-entries[at]));
            entries.extend_from_within(first..first + count);
        }
        Self(entries)
    }

    fn times(&self, vector: &[T]) -> Vec<T> {
        let mut image = vec![T::zero(); vector.len()];
        T::combine(vector, &self.0, &mut image);
        image
    }

    /// The change that a step of `dt` makes to a vector, if this matrix gives the rate.
    fn change(&self, method: Integrator, dt: T, vector: &[T]) -> Vec<T> {
        (1..=method.degree()).rfold(vec![T::zero(); vector.len()], |mut change, k| {
            T::add_scaled(T::one(), vector, &mut change);
            let factor = method.horner_factor(k, dt);
            self.times(&change).into_iter().map(|it| it * factor).collect()
        })
    }
}

/// One wave of the initial solution.
struct Wave<T> {
    /// Its phase is 2πk/N.
    k: usize,
    amplitudes: Vec<T>,
    /// M(θ), and the changes that 1, 2, 4, … steps make, as far as they are known. A change keeps the digits that
    /// the step itself, being near the identity, would lose.
    matrices: RefCell<Vec<Matrix<T>>>,
}

/// A solution on a uniform periodic mesh as a sum of waves.
pub struct Leaps<T> {
    symbol: BlockSymbol<T>,
    method: Integrator,
    dt: T,
    cells: usize,
    fft: Fft<T>,
    waves: Vec<Wave<T>>,
}

impl<T: Real> Leaps<T> {
    /// The way on from an `initial` solution by steps of `dt`. The waves that hold only rounding are left out,
    /// unless some `may_grow`.
    pub fn new(
        symbol: BlockSymbol<T>,
        initial: &Solution<T>,
        (method, dt): (Integrator, T),
        may_grow: bool,
    ) -> Self {
        let (modes, cells) = (symbol.modes, initial.coefficients.len() / symbol.unknowns);
        let fft = Fft::new(cells);
        let transform = |i: usize| {
            fft.analyse((0..cells).map(|j| initial.cell(i / modes * cells + j)[i % modes]))
        };
        let transforms = Vec::from_iter((0..symbol.unknowns).map(transform));
        let noise = if may_grow {
            0.0
        } else {
            T::EPSILON * peak(initial.coefficients.iter().copied()) / sqrt(cells as f64)
        };
        let wave = |k: usize| {
            let all = Vec::from_iter(transforms.iter().map(|transform| transform[k]));
            all.chunks(modes).any(|field| rms(field) > noise).then(|| Wave {
                k,
                amplitudes: split(&all),
                matrices: RefCell::default(),
            })
        };
        Self { waves: (0..=cells / 2).filter_map(wave).collect(), symbol, method, dt, cells, fft }
    }

    /// How many waves it holds.
    pub fn count(&self) -> usize {
        self.waves.len()
    }

    /// The amplitudes of wave i at some time: whole steps, and then a shorter one.
    pub fn moved(&self, i: usize, time: T) -> Vec<T> {
        let (wave, count) = (&self.waves[i], self.symbol.unknowns);
        let (mut matrices, mut vector) = (wave.matrices.borrow_mut(), wave.amplitudes.clone());
        if matrices.is_empty() {
            let rows = self.symbol.at(T::pi() * T::whole(2 * wave.k) / T::whole(self.cells));
            let rate = Matrix::new(count, &|column| {
                split(&Vec::from_iter(rows.iter().map(|row| row[column])))
            });
            let unit = |column: usize| {
                Vec::from_iter((0..2 * count).map(|i| T::whole(usize::from(i == column))))
            };
            let step =
                Matrix::new(count, &|column| rate.change(self.method, self.dt, &unit(column)));
            matrices.extend([rate, step]);
        }
        let ((mut steps, rest), mut level) = (whole_steps(time, self.dt), 1);
        while steps > T::zero() {
            if level == matrices.len() {
                // (I + F)² is I + (2F + F²).
                let last = &matrices[level - 1];
                let doubled = Matrix::new(count, &|column| {
                    let once = &last.0[2 * count * column..][..2 * count];
                    let mut twice = last.times(once);
                    T::add_scaled(T::whole(2), once, &mut twice);
                    twice
                });
                matrices.push(doubled);
            }
            let half = steps.half().floor();
            if half + half < steps {
                T::add_scaled(T::one(), &matrices[level].times(&vector), &mut vector);
            }
            (steps, level) = (half, level + 1);
        }
        // After very many steps, what is left of the time is only its rounding.
        if rest.abs() <= self.dt + self.dt {
            T::add_scaled(T::one(), &matrices[0].change(self.method, rest, &vector), &mut vector);
        }
        matrices.truncate((MAX_KEPT / (4 * count * count * self.waves.len())).max(2));
        vector
    }

    /// The solution whose waves have been [`moved`](Self::moved) to these amplitudes.
    pub fn solution(&self, moved: &[Vec<T>]) -> Solution<T> {
        let (BlockSymbol { modes, unknowns, .. }, cells) = (&self.symbol, self.cells);
        let mut solution = Solution::zero(modes - 1, unknowns / modes * cells);
        for i in 0..*unknowns {
            let mut amplitudes = vec![Complex::from(T::zero()); cells / 2 + 1];
            self.waves.iter().zip(moved).for_each(|(wave, parts)| {
                amplitudes[wave.k] = Complex::new(parts[i], parts[unknowns + i]);
            });
            for (j, value) in self.fft.synthesise(amplitudes.into_iter()).into_iter().enumerate() {
                solution.cell_mut(i / modes * cells + j)[i % modes] = value;
            }
        }
        solution
    }
}

/// The real parts, and then the imaginary parts.
fn split<T: Real>(numbers: &[Complex<T>]) -> Vec<T> {
    numbers.iter().map(|it| it.re).chain(numbers.iter().map(|it| it.im)).collect()
}
