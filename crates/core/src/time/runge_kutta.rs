//! Explicit Runge–Kutta methods. They know no PDE: an [`Operator`] gives them the rates.

use alloc::{vec, vec::Vec};
use core::mem::swap;

use super::integrator::Integrator;
use super::tableaux::{self, Stage};
use crate::operator::Operator;
use crate::scalar::Real;
use crate::solution::Solution;

/// A stage in Shu and Osher's convex form. It takes an Euler step from the last stage, at so many halves
/// of Δt, and then mixes in this fraction of the step's first solution.
type ConvexStage = (usize, [usize; 2]);

/// Euler's method, Heun's, and Shu and Osher's strong-stability-preserving one.
const CONVEX: [&[ConvexStage]; 3] =
    [&[(0, [0, 1])], &[(0, [0, 1]), (2, [1, 2])], &[(0, [0, 1]), (2, [3, 4]), (1, [1, 3])]];

/// An explicit Runge–Kutta method, and room for its stages.
///
/// The plain orders 1 to 4 are Euler's method, Heun's, Shu and Osher's and the classic one. Higher orders
/// extrapolate Gragg's midpoint rule. On a linear problem each takes the step of a
/// [`Stepper`](crate::Stepper).
#[derive(Clone, Debug)]
pub struct RungeKutta<T> {
    method: Integrator,
    /// The solution at the stage that is being worked out, and its rate.
    stage: Solution<T>,
    rate: Solution<T>,
    /// The step's change of the solution, as far as the stages so far give it.
    change: Solution<T>,
    /// The first stage's rate, and the midpoint rule's last two changes.
    midpoint: [Solution<T>; 3],
    /// Each number of substeps that the midpoint rule is taken with, and the weight of its result.
    extrapolation: Vec<(usize, T)>,
    /// Room for the factors of Horner's rule.
    factors: Vec<T>,
}

impl<T: Real> RungeKutta<T> {
    /// This `method`, or the plain one of an order, for solutions of the degree and the mesh of `like`.
    ///
    /// # Panics
    /// If the order is 0.
    pub fn new(method: impl Into<Integrator>, like: &Solution<T>) -> Self {
        let method = method.into();
        let order = method.order();
        assert!(order > 0, "the order is positive");
        // The rule's error is a series in the square of its substep, which these weights cancel.
        let weight = |n: usize| {
            let factor = |m: usize| T::whole(n * n) / (T::whole(n * n) - T::whole(m * m));
            substeps(order).filter(|&m| m != n).fold(T::one(), |weight, m| weight * factor(m))
        };
        let extrapolation = substeps(order).map(|n| (n, weight(n))).collect();
        let [stage, rate, change, midpoint @ ..] = [(); 6].map(|()| like.clone());
        Self {
            method,
            stage,
            rate,
            change,
            midpoint,
            extrapolation,
            factors: vec![T::zero(); method.degree()],
        }
    }

    /// How many rates one step of a method takes.
    pub fn stages(method: Integrator) -> usize {
        match method.order() {
            ..=4 => method.degree(),
            order => 1 + substeps(order).map(|n| n - 1).sum::<usize>(),
        }
    }

    /// Moves `solution` on from `time` to `time + dt`. It allocates nothing.
    ///
    /// # Panics
    /// If the solution is not of the degree and the mesh that the method was made for.
    pub fn step(
        &mut self,
        operator: &mut dyn Operator<T>,
        solution: &mut Solution<T>,
        time: T,
        dt: T,
    ) {
        solution.assert_in(self.stage.degree(), self.stage.cells());
        if operator.is_linear() {
            return self.linear_steps(operator, solution, dt, 1);
        }
        operator.begin_step(time);
        match self.method {
            Integrator::Order(..=3) => self.convex_step(operator, solution, time, dt),
            Integrator::Order(4) => self.classic_step(operator, solution, time, dt),
            Integrator::Order(_) => self.extrapolated_step(operator, solution, time, dt),
            Integrator::Lsrk54 => self.low_storage_step(operator, solution, time, dt),
            Integrator::Ssprk54 => {
                self.shu_osher_step(&tableaux::SSPRK54, operator, solution, time, dt);
            }
            Integrator::Ssprk104 => {
                self.shu_osher_step(&tableaux::SSPRK104, operator, solution, time, dt);
            }
        }
    }

    /// Takes `count` steps of an operator that [is linear](Operator::is_linear), by Horner's rule. The result
    /// has the same bits as so many calls of [`Self::step`] give.
    pub fn linear_steps(
        &mut self,
        operator: &mut dyn Operator<T>,
        solution: &mut Solution<T>,
        dt: T,
        count: u64,
    ) {
        self.factors
            .iter_mut()
            .zip(self.method.horner_factors(dt))
            .for_each(|(tau, new)| *tau = new);
        operator.apply_polynomial(&self.factors, solution, count);
    }

    /// The time goes through the same recurrence as the solution, with a rate of 1.
    fn low_storage_step(
        &mut self,
        operator: &mut dyn Operator<T>,
        u: &mut Solution<T>,
        mut time: T,
        dt: T,
    ) {
        let mut time_change = T::zero();
        self.change.coefficients.fill(T::zero());
        for [a, b] in tableaux::LSRK54.map(|stage| stage.map(|it| it.value::<T>())) {
            operator.rate(time, u, &mut self.rate);
            self.change.scale(a);
            self.change.add(dt, &self.rate);
            u.add(b, &self.change);
            operator.limit(u);
            time_change = a * time_change + dt;
            time += b * time_change;
        }
    }

    fn shu_osher_step(
        &mut self,
        stages: &[Stage],
        operator: &mut dyn Operator<T>,
        u: &mut Solution<T>,
        time: T,
        dt: T,
    ) {
        let (since_first, mut elapsed) = (&mut self.midpoint[0], T::zero());
        self.stage.coefficients.copy_from_slice(&u.coefficients);
        self.change.coefficients.fill(T::zero());
        for (i, stage) in stages.iter().enumerate() {
            let ([kept, ahead], [in_step, rate_in_step]) =
                (stage.next.map(|it| it.value::<T>()), stage.step.map(|it| it.value::<T>()));
            operator.rate(time + elapsed, &self.stage, &mut self.rate);
            since_first.set_to_sum(&self.stage, -T::one(), u);
            self.change.add(in_step, since_first);
            self.change.add(rate_in_step * dt, &self.rate);
            if i + 1 < stages.len() {
                self.stage.set_to_sum(u, kept, since_first);
                self.stage.add(ahead * dt, &self.rate);
                operator.limit(&mut self.stage);
                elapsed = kept * elapsed + ahead * dt;
            }
        }
        u.add(T::one(), &self.change);
        operator.limit(u);
    }

    fn convex_step(&mut self, operator: &mut dyn Operator<T>, u: &mut Solution<T>, time: T, dt: T) {
        self.stage.coefficients.copy_from_slice(&u.coefficients);
        for &(halves, [above, below]) in CONVEX[self.method.order() - 1] {
            operator.rate(time + T::whole(halves) * dt.half(), &self.stage, &mut self.rate);
            let share = T::whole(above) / T::whole(below);
            let inputs = [self.rate.coefficients(), u.coefficients()];
            T::step_and_mix([dt, share], inputs, &mut self.stage.coefficients);
            operator.limit(&mut self.stage);
        }
        swap(u, &mut self.stage);
    }

    fn classic_step(
        &mut self,
        operator: &mut dyn Operator<T>,
        u: &mut Solution<T>,
        time: T,
        dt: T,
    ) {
        let [third, sixth] = [3, 6].map(|parts| dt / T::whole(parts));
        operator.rate(time, u, &mut self.rate);
        for (i, factors) in
            [[dt.half(), sixth], [dt.half(), third], [dt, third]].into_iter().enumerate()
        {
            let inputs = [u.coefficients(), self.rate.coefficients()];
            T::add_twice(
                i == 0,
                factors,
                inputs,
                [self.stage.coefficients_mut(), self.change.coefficients_mut()],
            );
            operator.rate(time + factors[0], &self.stage, &mut self.rate);
        }
        T::add_sum(
            self.change.coefficients(),
            sixth,
            self.rate.coefficients(),
            &mut u.coefficients,
        );
    }

    /// The weights are large and of both signs, so they act on changes, which keeps rounding small.
    fn extrapolated_step(
        &mut self,
        operator: &mut dyn Operator<T>,
        u: &mut Solution<T>,
        time: T,
        dt: T,
    ) {
        let [first_rate, before, now] = &mut self.midpoint;
        operator.rate(time, u, first_rate);
        self.change.coefficients.fill(T::zero());
        for &(count, weight) in &self.extrapolation {
            let substep = dt / T::whole(count);
            before.coefficients.fill(T::zero());
            now.set_to_sum(before, substep, first_rate);
            for i in 1..count {
                self.stage.set_to_sum(u, T::one(), now);
                operator.rate(time + T::whole(i) * substep, &self.stage, &mut self.rate);
                before.add(substep + substep, &self.rate);
                swap(before, now);
            }
            self.change.add(weight, now);
        }
        u.add(T::one(), &self.change);
    }
}

/// The numbers of substeps that extrapolation to this order takes: order, order − 2, and so on.
fn substeps(order: usize) -> impl Iterator<Item = usize> {
    (1..=order).rev().step_by(2)
}
