//! A solution in the space Q on a uniform mesh as a sum of modes, and so at any time without stepping.
//!
//! The operator is M_x ⊗ I + I ⊗ M_y. A mode is therefore the product of a mode in x and one in y, and its
//! frequency is |a| z_x + |b| z_y.

use alloc::{vec, vec::Vec};

use num_complex::Complex;
use num_traits::Zero;

use super::{Plane, Space};
use crate::basis::lu::Lu;
use crate::fourier::{Fft, Symbol, Timing, blow_up_time, size};
use crate::scalar::{Real, peak, sum, weighted_norm};
use crate::solution::Solution;
use crate::time::Integrator;

/// The p+1 modes of one wavenumber in one direction, the physical one first.
#[derive(Clone, Debug)]
struct Basis<T> {
    frequencies: Vec<Complex<T>>,
    /// Row k has each mode's coefficient of P_k. The inverse takes coefficients to the modes' amplitudes.
    shapes: Vec<Complex<T>>,
    inverse: Vec<Complex<T>>,
    /// How much of each mode counts as physical: all of the first, or at θ = π half of each of two.
    physical: Vec<f64>,
}

impl<T: Real> Basis<T> {
    /// `near` are the frequencies of a nearby θ, if any are known.
    fn new(symbol: &Symbol<T>, wavenumber: usize, side: usize, near: &[Complex<T>]) -> Self {
        let theta = T::pi() * T::whole(2 * wavenumber) / T::whole(side);
        let frequencies = symbol.frequencies(theta, near);
        let count = frequencies.len();
        let modes = Vec::from_iter((0..count).map(|m| symbol.shape(theta, frequencies[m], m == 0)));
        let rows =
            Vec::from_iter((0..count).map(|k| Vec::from_iter(modes.iter().map(|mode| mode[k]))));
        let (shapes, matrix) = (rows.concat(), Lu::new(rows));
        let mut inverse = shapes.clone();
        for k in 0..count {
            let mut column =
                Vec::from_iter((0..count).map(|m| Complex::from(T::whole(usize::from(m == k)))));
            matrix.solve(&mut column);
            (0..count).for_each(|m| inverse[m * count + k] = column[m]);
        }
        let distance = |&m: &usize| size(frequencies[m] - frequencies[0].conj());
        let conjugate = (0..count).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let mut physical = vec![0.0; count];
        physical[0] = 0.5;
        physical[conjugate.filter(|_| 2 * wavenumber == side).unwrap_or(0)] += 0.5;
        Self { frequencies, shapes, inverse, physical }
    }

    /// The basis of −θ.
    fn conjugated(mut self) -> Self {
        let all = self.frequencies.iter_mut().chain(&mut self.shapes).chain(&mut self.inverse);
        all.for_each(|z| *z = z.conj());
        self
    }

    /// The basis of the same θ for a wave that moves the other way, which is the mirror image of that of −θ.
    fn reversed(mut self) -> Self {
        let count = self.frequencies.len();
        for (k, m) in (1..count).step_by(2).flat_map(|k| (0..count).map(move |m| (k, m))) {
            self.shapes[k * count + m] = -self.shapes[k * count + m];
            self.inverse[m * count + k] = -self.inverse[m * count + k];
        }
        self.conjugated()
    }
}

/// Applies one square matrix along the rows of a `block`, and another across them.
fn transformed<T: Real>(block: &[Complex<T>], matrices: [&[Complex<T>]; 2]) -> Vec<Complex<T>> {
    let count = block.len().isqrt();
    // Each pass also transposes the block, so that the second acts on the other index.
    matrices.into_iter().fold(block.to_vec(), |block, matrix| {
        let entry = |at: usize| {
            let (row, line) =
                (&matrix[at / count * count..][..count], &block[at % count * count..]);
            sum(row.iter().zip(line).map(|(a, b)| a * b))
        };
        (0..block.len()).map(entry).collect()
    })
}

/// The (p+1)² modes of one pair of wavenumbers.
#[derive(Debug)]
struct Wave<T> {
    wavenumber_in_y: usize,
    amplitudes: Vec<Complex<T>>,
    growths: Vec<Complex<T>>,
}

/// Finds the modes of a solution in 2D a little at a time, so that a caller can do other things in
/// between.
#[derive(Debug)]
pub struct PlaneAnalysis<T> {
    /// For each row of cells that is done, the Fourier transform over it of each coefficient.
    rows: Vec<Vec<Vec<Complex<T>>>>,
    /// Waves of at most this size are rounding. If some mode grows, rounding matters, and this is 0.
    noise: f64,
    modes: PlaneModes<T>,
}

impl<T: Real> PlaneAnalysis<T> {
    /// Begins to analyse `initial`, which moves on in steps of `dt` by a Runge–Kutta `method`,
    /// or without one exactly. The mesh has to be uniform.
    ///
    /// # Panics
    /// If the space is not Q.
    pub fn new(plane: &Plane<T>, initial: &Solution<T>, method: Option<Integrator>, dt: T) -> Self {
        assert!(plane.space == Space::Q, "only the modes of the space Q are products");
        let (side, symbol) = (plane.side(), Symbol::new(plane.degree, plane.fluxes[0]));
        let mut all: Vec<Basis<T>> = Vec::new();
        for wavenumber in 0..side {
            let near = all.last().map_or(&[][..], |last| &last.frequencies);
            all.push(match 2 * wavenumber <= side {
                true => Basis::new(&symbol, wavenumber, side, near),
                false => all[side - wavenumber].clone().conjugated(),
            });
        }
        let timing = Timing { method, dt, crossing: plane.mesh.mean_width() };
        let speed = plane.wind[0].abs() + plane.wind[1].abs();
        let grows = |z: &Complex<T>| timing.growth(z * speed).re.to_f64().min(1.0) > 0.0;
        let is_stable = !all.iter().flat_map(|basis| &basis.frequencies).any(grows);
        let largest = peak(initial.coefficients.iter().copied());
        let bases = plane.fluxes.map(|flux| match flux.is_leftward() {
            true => all.iter().cloned().map(Basis::reversed).collect(),
            false => all.clone(),
        });
        let noise = if is_stable { 2.0 * T::EPSILON * largest / side as f64 } else { 0.0 };
        let (plane, fft, waves) = (plane.clone(), Fft::new(side), Vec::new());
        Self { rows: Vec::new(), noise, modes: PlaneModes { plane, timing, fft, bases, waves } }
    }

    /// Transforms one more row of the cells of `initial`, or analyses one more wavenumber in x. False if
    /// nothing was left.
    pub fn advance(&mut self, initial: &Solution<T>) -> bool {
        let PlaneModes { plane, fft, bases, timing, waves } = &self.modes;
        let (side, count, j, in_x) = (plane.side(), plane.modes(), self.rows.len(), waves.len());
        if j < side {
            let coefficient =
                |i, at: usize| initial.cell(plane.line([i, j], at / count))[at % count];
            let transform = |at| fft.analyse((0..side).map(|i| coefficient(i, at)));
            self.rows.push((0..count * count).map(transform).collect());
            return true;
        }
        if 2 * in_x > side {
            return false;
        }
        let transform =
            |at: usize| fft.sums(self.rows.iter().map(|row| row[at][in_x].conj()).collect());
        let (transforms, mut found) =
            (Vec::from_iter((0..count * count).map(transform)), Vec::new());
        let scale = T::one() / T::whole(side);
        for in_y in 0..side {
            let block = Vec::from_iter(transforms.iter().map(|sums| sums[in_y].conj() * scale));
            // Most waves of a smooth u₀ hold only rounding. They are left out, and cost nothing.
            if rms(&block) > self.noise {
                let amplitudes =
                    transformed(&block, [&bases[0][in_x].inverse, &bases[1][in_y].inverse]);
                let growth = |mode| timing.growth(self.modes.frequency([in_x, in_y], mode));
                let growths = (0..count * count).map(growth).collect();
                found.push(Wave { wavenumber_in_y: in_y, amplitudes, growths });
            }
        }
        self.modes.waves.push(found);
        true
    }

    /// Analyses what is left of `initial`, and gives the modes.
    pub fn finish(mut self, initial: &Solution<T>) -> PlaneModes<T> {
        while self.advance(initial) {}
        self.modes
    }
}

/// The root mean square of the polynomial with this block of coefficients.
fn rms<T: Real>(block: &[Complex<T>]) -> f64 {
    let count = block.len().isqrt();
    weighted_norm((0..2 * block.len()).map(|part| {
        let (at, c) = (part / 2, block[part / 2]);
        let weight = 1.0 / ((2 * (at / count) + 1) * (2 * (at % count) + 1)) as f64;
        (weight, if part % 2 == 0 { c.re } else { c.im }.to_f64())
    }))
}

/// A real solution in 2D, as its modes. A mode is physical if both its factors are.
#[derive(Debug)]
pub struct PlaneModes<T> {
    plane: Plane<T>,
    timing: Timing<T>,
    fft: Fft<T>,
    /// For each direction, the basis of each wavenumber from 0 to N − 1.
    bases: [Vec<Basis<T>>; 2],
    /// For each wavenumber in x up to N/2, the waves that hold more than rounding. The others are conjugates.
    waves: Vec<Vec<Wave<T>>>,
}

impl<T: Real> PlaneModes<T> {
    /// The solution at `time`, as stepping would give it, at a cost that does not depend on time.
    pub fn at(&self, time: T) -> Solution<T> {
        self.assemble(time, &|_| 1.0)
    }

    /// The part of the solution at `time` that is in the physical modes.
    pub fn physical(&self, time: T) -> Solution<T> {
        self.assemble(time, &|physical| physical)
    }

    /// The L² norm of the part of the solution at `time` that is in the other modes.
    pub fn nonphysical_norm(&self, time: T) -> f64 {
        let mut terms = Vec::new();
        for (in_x, waves) in self.waves.iter().enumerate() {
            let copies = if in_x == 0 || 2 * in_x == self.plane.side() { 1.0 } else { 2.0 };
            let part = |wave| rms(&self.block(in_x, wave, time, &|physical| 1.0 - physical));
            terms.extend(waves.iter().map(|wave| (copies, part(wave))));
        }
        weighted_norm(terms.into_iter())
    }

    /// The last whole step's time before an unstable mode is larger than `bound`, if one ever is.
    pub fn blow_up(&self, bound: f64) -> Option<T> {
        let modes =
            self.waves.iter().flatten().flat_map(|wave| wave.growths.iter().zip(&wave.amplitudes));
        blow_up_time(&mut modes.map(|(&a, &b)| (a, b)), bound, self.timing.dt)
    }

    fn frequency(&self, [in_x, in_y]: [usize; 2], mode: usize) -> Complex<T> {
        let (count, [a, b]) = (self.plane.modes(), self.plane.wind);
        self.bases[0][in_x].frequencies[mode % count] * a.abs()
            + self.bases[1][in_y].frequencies[mode / count] * b.abs()
    }

    /// A wave's coefficients on the first cell. `weight` says how much to take of a mode that is so far physical.
    fn block(
        &self,
        in_x: usize,
        wave: &Wave<T>,
        time: T,
        weight: &dyn Fn(f64) -> f64,
    ) -> Vec<Complex<T>> {
        let (count, in_y) = (self.plane.modes(), wave.wavenumber_in_y);
        let (first, second) = (&self.bases[0][in_x], &self.bases[1][in_y]);
        let moved = |mode: usize| {
            let weight = weight(first.physical[mode % count] * second.physical[mode / count]);
            let z = self.frequency([in_x, in_y], mode);
            self.timing
                .moved([wave.amplitudes[mode] * T::from_f64(weight), z, wave.growths[mode]], time)
        };
        transformed(&Vec::from_iter((0..count * count).map(moved)), [&first.shapes, &second.shapes])
    }

    fn assemble(&self, time: T, weight: &dyn Fn(f64) -> f64) -> Solution<T> {
        let (plane, side, count) = (&self.plane, self.plane.side(), self.plane.modes());
        // For each wavenumber in x, each coefficient's amplitude in each row of cells.
        let mut columns = Vec::new();
        for (in_x, waves) in self.waves.iter().enumerate() {
            let mut column =
                vec![vec![Complex::zero(); side]; if waves.is_empty() { 0 } else { count * count }];
            for wave in waves {
                let block = self.block(in_x, wave, time, weight);
                column.iter_mut().zip(block).for_each(|(terms, c)| terms[wave.wavenumber_in_y] = c);
            }
            columns.push(Vec::from_iter(column.into_iter().map(|terms| self.fft.sums(terms))));
        }
        let mut solution = plane.zero();
        for (j, at) in (0..side).flat_map(|j| (0..count * count).map(move |at| (j, at))) {
            let amplitudes =
                columns.iter().map(|column| column.get(at).map_or(Complex::zero(), |rows| rows[j]));
            let first = plane.line([0, j], at / count) * count + at % count;
            for (i, value) in self.fft.synthesise(amplitudes).into_iter().enumerate() {
                solution.coefficients[first + i * count] = value;
            }
        }
        solution
    }
}
