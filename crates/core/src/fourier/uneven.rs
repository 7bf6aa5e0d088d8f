//! The modes of an uneven mesh, for a flux that takes both sides of a face.
//!
//! The notation is that of `symbol.rs`. A cell of width w h sees the frequency z w, and Z is (z w)^{p+1}.

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::{One, Zero};

use super::complex::{horner, sign, size};
use super::symbol::Symbol;
use crate::scalar::Real;

/// A function of z, and its derivative.
type Sloped<T> = (Complex<T>, Complex<T>);

fn product<T: Real>(a: Sloped<T>, b: Sloped<T>) -> Sloped<T> {
    (a.0 * b.0, a.0 * b.1 + a.1 * b.0)
}

impl<T: Real> Symbol<T> {
    /// Newton's step F/F′ toward a frequency of cells with these widths over h.
    ///
    /// A cell takes (Û, J) on one face to b f(−z) (Û, J) on the next, by the matrix M with the rows
    /// (b g(−z), −(−1)^p b β Z) and (−Z, −β g(z)). A mode comes back to itself round the domain, so
    /// F = Π b f(−z) + Π (−β f(z)) − trace Π M vanishes.
    pub(super) fn newton(&self, z: Complex<T>, widths: &[T]) -> Complex<T> {
        let (pade, (bias, b)) = (self.pade(), self.weights());
        let (zero, one) = ((Complex::zero(), Complex::zero()), (Complex::one(), Complex::zero()));
        let mut power = vec![T::zero(); pade.degree + 1];
        power.push(T::one());
        // The two products, and then the matrix column by column.
        let mut parts: [Sloped<T>; 6] = [one, one, one, zero, zero, one];
        for &width in widths {
            let at = |polynomial: &[T], width: T, factor: T| {
                let (value, slope) = horner(polynomial, z * width);
                (value * factor, slope * (factor * width))
            };
            let top = [at(pade.g(), -width, b), at(&power, width, -b * bias * sign(pade.degree))];
            let bottom = [at(&power, width, -T::one()), at(pade.g(), width, -bias)];
            let entry = |row: [Sloped<T>; 2], column: usize| {
                let (x, y) = (product(row[0], parts[column]), product(row[1], parts[column + 1]));
                (x.0 + y.0, x.1 + y.1)
            };
            parts = [
                product(parts[0], at(pade.f(), -width, b)),
                product(parts[1], at(pade.f(), width, -bias)),
                entry(top, 2),
                entry(bottom, 2),
                entry(top, 4),
                entry(bottom, 4),
            ];
            // A common factor changes no step, and keeps the products in range.
            let largest = parts.iter().fold(0.0, |most, part| size(part.0).max(most));
            let scale = T::from_f64(1.0 / largest);
            parts = parts.map(|(value, slope)| (value * scale, slope * scale));
        }
        let [behind, ahead, first, _, _, last] = parts;
        (behind.0 + ahead.0 - first.0 - last.0) / (behind.1 + ahead.1 - first.1 - last.1)
    }

    /// The Legendre coefficients, on each of the cells with these widths over h, of the mode z. Its size
    /// is arbitrary, and it is accurate enough to draw.
    pub fn mode_on(&self, z: Complex<T>, widths: &[T]) -> Vec<Vec<Complex<T>>> {
        let (pade, (bias, b), cells) = (self.pade(), self.weights(), widths.len());
        if z.is_zero() {
            return vec![vec![Complex::one()]; cells];
        }
        let over_power = |j: usize| Complex::from(widths[j]).powu(pade.degree as u32 + 1).inv();
        let at = |polynomial: &[T], z: Complex<T>, j: usize| {
            horner(polynomial, z * widths[j]).0 * over_power(j)
        };
        // Û is one value on face j, which ties J_j to its neighbours. The first jump is set to 1, and
        // elimination leaves J_j = known_j + share_j J_{j+1}.
        let mut links = vec![(Complex::one(), Complex::zero())];
        for j in 1..cells {
            let (before, (known, share)) = (at(pade.f(), z, j - 1) * bias, links[j - 1]);
            let pivot = at(pade.g(), z, j) * bias - at(pade.g(), -z, j - 1) * b - before * share;
            links.push((before * known / pivot, -at(pade.f(), -z, j) * b / pivot));
        }
        let (mut shapes, mut after) = (vec![Vec::new(); cells], Complex::one());
        for (j, (known, share)) in links.into_iter().enumerate().rev() {
            let jump = known + share * after;
            let shape = self.shape_for_jumps(z * widths[j], jump, after - jump);
            shapes[j] = shape.into_iter().map(|c| c * over_power(j)).collect();
            after = jump;
        }
        shapes
    }
}
