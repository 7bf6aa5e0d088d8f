//! The weak derivative, from which the operators of diffusion and of waves are built.

use alloc::{vec, vec::Vec};

use crate::flux::NumericalFlux;
use crate::mesh::Mesh;
use crate::scalar::Real;

/// The weak derivative D(V, V̂) of polynomials V that take the values V̂ on the N+1 faces:
///
/// h_j D_k = (2k+1) η_k [ V̂_{j+1/2} − (−1)^k V̂_{j−1/2} − ∫ V P_k′ dξ ].
#[derive(Clone)]
pub(crate) struct WeakDerivative<T> {
    /// Each (2k+1) η_k, and each 1/h_j.
    pub(crate) inverse_masses: Vec<T>,
    pub(crate) inverse_widths: Vec<T>,
    /// The factor on the integral, which is 1 but in a faulty code.
    pub(crate) volume_factor: T,
}

/// The values of some polynomials on the left of each face, and on the right.
#[derive(Clone)]
pub(crate) struct Sides<T> {
    pub(crate) left: Vec<T>,
    pub(crate) right: Vec<T>,
}

impl<T: Real> WeakDerivative<T> {
    /// The correction η is that of the `flux`.
    pub(crate) fn new(mesh: &Mesh<T>, degree: usize, flux: NumericalFlux) -> Self {
        Self {
            inverse_masses: (0..=degree).map(|k| flux.inverse_mass(k, degree)).collect(),
            inverse_widths: mesh.cells().iter().map(|cell| T::one() / cell.width).collect(),
            volume_factor: T::one(),
        }
    }

    /// The number of coefficients in a cell, and the number of cells.
    pub(crate) fn size(&self) -> [usize; 2] {
        [self.inverse_masses.len(), self.inverse_widths.len()]
    }

    /// Adds `factor` times the derivative of the polynomials with these `coefficients` to `out`.
    pub(crate) fn add(&self, factor: T, coefficients: &[T], faces: &[T], out: &mut [T]) {
        let (modes, twice) = (self.inverse_masses.len(), self.volume_factor + self.volume_factor);
        let cells = coefficients.chunks_exact(modes).zip(out.chunks_exact_mut(modes));
        for (((cell, out), ends), &inverse_width) in
            cells.zip(faces.windows(2)).zip(&self.inverse_widths)
        {
            // The bracket for this k and for the next. The integral of P_m P_k′ is 2 if k − m is odd and positive.
            let (mut this, mut next, gain) =
                (ends[1] - ends[0], ends[1] + ends[0], factor * inverse_width);
            for ((&c, out), &inverse_mass) in cell.iter().zip(out).zip(&self.inverse_masses) {
                *out += gain * inverse_mass * this;
                (this, next) = (next - twice * c, this);
            }
        }
    }
}

impl<T: Real> Sides<T> {
    pub(crate) fn new(cells: usize) -> Self {
        Self { left: vec![T::zero(); cells + 1], right: vec![T::zero(); cells + 1] }
    }

    /// Takes the values of the polynomials with these `coefficients`, on a periodic domain.
    pub(crate) fn take(&mut self, coefficients: &[T]) {
        let cells = self.left.len() - 1;
        let ends = self.right.iter_mut().zip(&mut self.left[1..]);
        for (cell, (start, end)) in coefficients.chunks_exact(coefficients.len() / cells).zip(ends)
        {
            let (mut even, mut odd) = (T::zero(), T::zero());
            for pair in cell.chunks(2) {
                even += pair[0];
                odd += pair.get(1).copied().unwrap_or(T::zero());
            }
            (*start, *end) = (even - odd, even + odd);
        }
        (self.left[0], self.right[cells]) = (self.left[cells], self.right[0]);
    }

    pub(crate) fn mean(&self, face: usize) -> T {
        (self.left[face] + self.right[face]).half()
    }

    pub(crate) fn jump(&self, face: usize) -> T {
        self.right[face] - self.left[face]
    }
}
