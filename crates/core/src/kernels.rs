//! The one place where the hot loops are instantiated, for both scalars.
//!
//! Generic code is compiled with the settings of the crate that instantiates it, and the lab is built for
//! size. It therefore takes its steps through these plain functions, which are compiled here, for speed.

use alloc::boxed::Box;

use crate::diffusion::Diffusion;
use crate::fused;
use crate::operator::{Conservation, Operator};
use crate::plane::Plane;
use crate::scalar::arrays::{self, Arithmetic, Arrays};
use crate::scalar::{DoubleDouble, Real};
use crate::solution::Solution;
use crate::time::{Integrator, Stepper};
use crate::waves::Acoustics;

/// The fused time steps and operators in one scalar.
pub trait Kernels: Real {
    /// [`Stepper::steps`].
    fn steps_1d(
        stepper: &Stepper<Self>,
        u: &mut Solution<Self>,
        dt: Self,
        count: u64,
        bound: f64,
    ) -> u64;

    /// The fastest operator that has the rates of a plain one.
    fn conservation(operator: Conservation<Self>) -> Box<dyn Operator<Self>>;

    /// An operator of diffusion, likewise.
    fn diffusion(operator: Diffusion<Self>) -> Box<dyn Operator<Self>>;

    /// An operator of acoustics, likewise.
    fn acoustics(operator: Acoustics<Self>) -> Box<dyn Operator<Self>>;

    /// [`Plane::steps`].
    fn steps_2d(
        plane: &Plane<Self>,
        u: &mut Solution<Self>,
        method: Integrator,
        dt: Self,
        count: u64,
        bound: f64,
    ) -> u64;
}

macro_rules! instantiate {
    ($($scalar:ty),*) => {$(
        impl Kernels for $scalar {
            #[inline(never)]
            fn diffusion(operator: Diffusion<Self>) -> Box<dyn Operator<Self>> {
                fused::diffusion(operator)
            }

            #[inline(never)]
            fn acoustics(operator: Acoustics<Self>) -> Box<dyn Operator<Self>> {
                fused::acoustics(operator)
            }

            #[inline(never)]
            fn conservation(operator: Conservation<Self>) -> Box<dyn Operator<Self>> {
                fused::conservation(operator)
            }

            #[inline(never)]
            fn steps_1d(stepper: &Stepper<Self>, u: &mut Solution<Self>, dt: Self, count: u64, bound: f64) -> u64 {
                stepper.steps(u, dt, count, bound)
            }

            #[inline(never)]
            fn steps_2d(plane: &Plane<Self>, u: &mut Solution<Self>, method: Integrator, dt: Self, count: u64, bound: f64) -> u64 {
                plane.steps(u, method, dt, count, bound)
            }
        }

        impl Arrays for $scalar {
            #[inline(never)]
            fn elementwise(operation: Arithmetic, left: &[Self], right: &[Self], out: &mut [Self]) {
                operation.apply(left, right, out);
            }

            #[inline(never)]
            fn add_scaled(factor: Self, other: &[Self], out: &mut [Self]) {
                arrays::add_scaled(factor, other, out);
            }

            #[inline(never)]
            fn set_to_sum(base: &[Self], factor: Self, other: &[Self], out: &mut [Self]) {
                arrays::set_to_sum(base, factor, other, out);
            }

            #[inline(never)]
            fn add_sum(base: &[Self], factor: Self, other: &[Self], out: &mut [Self]) {
                arrays::add_sum(base, factor, other, out);
            }

            #[inline(never)]
            fn add_twice(is_first: bool, factors: [Self; 2], inputs: [&[Self]; 2], outputs: [&mut [Self]; 2]) {
                arrays::add_twice(is_first, factors, inputs, outputs);
            }

            #[inline(never)]
            fn step_and_mix(factors: [Self; 2], inputs: [&[Self]; 2], stage: &mut [Self]) {
                arrays::step_and_mix(factors, inputs, stage);
            }

            #[inline(never)]
            fn are_within(values: &[Self], stride: usize, bound: f64) -> bool {
                values.chunks_exact(stride).all(|chunk| chunk[stride - 1].to_f64().abs() <= bound)
            }

            #[inline(never)]
            fn combine(weights: &[Self], rows: &[Self], out: &mut [Self]) {
                arrays::combine(weights, rows, out);
            }

            #[inline(never)]
            fn transpose(rows: &[Self], width: usize, out: &mut [Self]) {
                arrays::transpose(rows, width, out);
            }
        }
    )*};
}

instantiate!(f64, DoubleDouble);
