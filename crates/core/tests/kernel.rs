//! The fast step against its plain twin.

use downwind_core::{Domain, DoubleDouble, Mesh, Real, Solution, Stepper};

/// Rough data, in which every coefficient counts.
fn noise<T: Real>(degree: usize, cells: usize) -> Solution<T> {
    let mut solution = Solution::zero(degree, cells);
    for (j, k) in (0..cells).flat_map(|j| (0..=degree).map(move |k| (j, k))) {
        solution.cell_mut(j)[k] = T::whole(1 + 13 * j * j + 7 * k).sin_cos().0;
    }
    solution
}

/// The largest difference between a step and Σ (Δt M)^k c / k!, in units of the scalar's rounding.
fn difference<T: Real>(degree: usize, cells: usize, order: usize) -> f64 {
    let mesh = Mesh::random(Domain { left: T::zero(), right: T::whole(3) }, cells, 5);
    let stepper = Stepper::new(&mesh, degree, T::whole(2), order);
    let dt = mesh.min_width() / T::whole(7 * (degree + 1) * (degree + 1));
    let (mut fast, mut plain, mut term) =
        (noise(degree, cells), noise::<T>(degree, cells), noise(degree, cells));
    assert_eq!(stepper.steps(&mut fast, dt, 1, 1e6), 1);
    let places = || (0..cells).flat_map(|j| (0..=degree).map(move |k| (j, k)));
    for power in 1..=order {
        term = stepper.rate(&term);
        for (j, k) in places() {
            term.cell_mut(j)[k] *= dt / T::whole(power);
            plain.cell_mut(j)[k] += term.cell(j)[k];
        }
    }
    places()
        .map(|(j, k)| (fast.cell(j)[k] - plain.cell(j)[k]).abs().to_f64() / T::EPSILON)
        .fold(0.0, f64::max)
}

#[test]
fn a_step_is_the_taylor_polynomial_of_the_plain_operator() {
    for degree in 0..=12 {
        for (cells, order) in [(1, 4), (2, 1), (3, 2), (4, 22), (5, 3), (16, 4), (33, 8)] {
            let apart =
                [difference::<f64>, difference::<DoubleDouble>].map(|of| of(degree, cells, order));
            assert!(apart.iter().all(|&units| units < 8.0), "p = {degree}, N = {cells}: {apart:?}");
        }
    }
}

#[test]
fn steps_give_the_same_bits_however_they_are_grouped_and_stop_at_the_bound() {
    let mesh = Mesh::random(Domain { left: 0.0, right: 1.0 }, 7, 1);
    let stepper = Stepper::new(&mesh, 2, 1.0, 4);
    let (mut at_once, mut one_by_one) = (noise(2, 7), noise(2, 7));
    let taken = stepper.steps(&mut at_once, 0.05, 1000, 1e6);
    while stepper.steps(&mut one_by_one, 0.05, 1, 1e6) == 1 {}
    assert!((2..1000).contains(&taken) && at_once == one_by_one);
    assert!(stepper.advance(&at_once, 0.05, 1e3).at(0, 0.0).is_nan());
}
