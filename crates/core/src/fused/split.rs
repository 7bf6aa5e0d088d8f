//! Convection–diffusion that no one kernel serves: a fast convective rate, and the plain viscous term.

use alloc::{boxed::Box, vec::Vec};

use crate::diffusion::Diffusion;
use crate::operator::Operator;
use crate::scalar::Real;
use crate::solution::Solution;

pub(super) struct Split<T> {
    pub(super) convection: Box<dyn Operator<T>>,
    /// It has no convection of its own.
    pub(super) viscous: Diffusion<T>,
}

impl<T: Real> Operator<T> for Split<T> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        self.convection.rate(time, solution, rate);
        self.viscous.add_viscous_term(time, solution, rate);
    }

    fn begin_step(&mut self, time: T) {
        self.convection.begin_step(time);
        self.viscous.begin_step(time);
    }

    fn limit(&mut self, solution: &mut Solution<T>) {
        self.convection.limit(solution);
    }

    fn troubled(&self) -> Vec<usize> {
        self.convection.troubled()
    }

    fn crossing_rate(&self) -> f64 {
        self.convection.crossing_rate()
    }
}
