//! The discrete Fourier transform of any length, in O(N log N).

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::Zero;

use super::complex::turn;
use crate::scalar::Real;

#[derive(Clone, Debug)]
pub(crate) struct Fft<T> {
    length: usize,
    /// e^{2πik/M} for k < M/2, where M is the power of two that the work is done in.
    twiddles: Vec<Complex<T>>,
    /// For a length that is not a power of two: e^{πik²/N}, and the transform of its conjugate.
    chirp: Option<[Vec<Complex<T>>; 2]>,
}

impl<T: Real> Fft<T> {
    pub(crate) fn new(length: usize) -> Self {
        let padded =
            if length.is_power_of_two() { length } else { (2 * length).next_power_of_two() };
        let half_turns = |k: usize, of: usize| turn(T::pi() * T::whole(k) / T::whole(of));
        let twiddles = (0..padded / 2).map(|k| half_turns(2 * k, padded)).collect();
        let mut fft = Self { length, twiddles, chirp: None };
        if padded > length {
            let square = |k: usize| ((k as u64).pow(2) % (2 * length as u64)) as usize;
            let chirp: Vec<_> = (0..length).map(|k| half_turns(square(k), length)).collect();
            let mut kernel = vec![Complex::zero(); padded];
            for (k, factor) in chirp.iter().enumerate() {
                kernel[k] = factor.conj() / T::whole(padded);
                kernel[(padded - k) % padded] = kernel[k];
            }
            fft.radix_2(&mut kernel);
            fft.chirp = Some([chirp, kernel]);
        }
        fft
    }

    /// The amplitudes x̂_k, for k ≤ N/2, of real x_j = Σ_{k<N} x̂_k e^{2πijk/N}.
    pub(crate) fn analyse(&self, values: impl Iterator<Item = T>) -> Vec<Complex<T>> {
        let sums = self.sums(values.map(Complex::from).collect());
        sums[..=self.length / 2].iter().map(|sum| sum.conj() / T::whole(self.length)).collect()
    }

    /// The inverse of `analyse`. At k = 0 and k = N/2 it takes the real part.
    pub(crate) fn synthesise(&self, amplitudes: impl Iterator<Item = Complex<T>>) -> Vec<T> {
        let mut terms = vec![Complex::zero(); self.length];
        for (k, amplitude) in amplitudes.enumerate() {
            // The conjugate wave −k is not stored, and has the same real part.
            terms[k] =
                if k == 0 || 2 * k == self.length { amplitude } else { amplitude + amplitude };
        }
        self.sums(terms).into_iter().map(|sum| sum.re).collect()
    }

    /// Σ_k x_k e^{2πijk/N} for each j.
    pub(crate) fn sums(&self, mut x: Vec<Complex<T>>) -> Vec<Complex<T>> {
        let Some([chirp, kernel]) = &self.chirp else {
            self.radix_2(&mut x);
            return x;
        };
        // Bluestein (1970): 2jk = j² + k² − (j − k)² makes the sum a convolution.
        x.iter_mut().zip(chirp).for_each(|(x, factor)| *x *= factor);
        x.resize(kernel.len(), Complex::zero());
        self.radix_2(&mut x);
        x.iter_mut().zip(kernel).for_each(|(x, factor)| *x = (*x * factor).conj());
        self.radix_2(&mut x);
        x.iter().zip(chirp).map(|(x, factor)| x.conj() * factor).collect()
    }

    /// Cooley and Tukey (1965), in place.
    fn radix_2(&self, x: &mut [Complex<T>]) {
        let bits = x.len().trailing_zeros();
        for i in 1..x.len() {
            let reversed = i.reverse_bits() >> (usize::BITS - bits);
            if i < reversed {
                x.swap(i, reversed);
            }
        }
        for half in (0..bits).map(|level| 1 << level) {
            let stride = x.len() / (2 * half);
            for block in x.chunks_exact_mut(2 * half) {
                let (even, odd) = block.split_at_mut(half);
                for (k, (even, odd)) in even.iter_mut().zip(odd).enumerate() {
                    let turned = *odd * self.twiddles[k * stride];
                    (*even, *odd) = (*even + turned, *even - turned);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_agrees_with_the_plain_sum_and_comes_back() {
        for n in (1..=33).chain([127, 256]) {
            let (fft, x) = (Fft::new(n), |j: usize| libm::sin((j * j + 1) as f64));
            let amplitudes = fft.analyse((0..n).map(x));
            for (k, got) in amplitudes.iter().enumerate() {
                let phase = |j: usize| -core::f64::consts::TAU * (j * k % n) as f64 / n as f64;
                let want: Complex<f64> = (0..n).map(|j| turn(phase(j)) * x(j) / n as f64).sum();
                assert!((got - want).l1_norm() < 2e-15, "N = {n}, k = {k}");
            }
            let back = fft.synthesise(amplitudes.into_iter());
            assert!((0..n).all(|j| (back[j] - x(j)).abs() < 4e-15), "N = {n}");
        }
    }
}
