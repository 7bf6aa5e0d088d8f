//! The one place where the hot loops are instantiated, for both scalars.
//!
//! Generic code is compiled with the settings of the crate that instantiates it, and the lab is built for
//! size. It therefore takes its steps through these plain functions, which are compiled here, for speed.

use alloc::boxed::Box;

use crate::diffusion::Diffusion;
use crate::operator::Operator;
use crate::plane::Plane;
use crate::scalar::arrays::{self, Arithmetic, Arrays};
use crate::scalar::{DoubleDouble, Real};
use crate::solution::Solution;
use crate::time::{Integrator, Stepper};
use crate::waves::Acoustics;

/// The fused time steps of advection in one scalar.
pub trait Kernels: Real {
    /// [`Stepper::steps`].
    fn steps_1d(
        stepper: &Stepper<Self>,
        u: &mut Solution<Self>,
        dt: Self,
        count: u64,
        bound: f64,
    ) -> u64;

    /// An operator of diffusion, as it is compiled here.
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
                Box::new(operator)
            }

            #[inline(never)]
            fn acoustics(operator: Acoustics<Self>) -> Box<dyn Operator<Self>> {
                Box::new(operator)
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
