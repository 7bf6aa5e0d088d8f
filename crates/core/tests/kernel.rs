//! The fast step against its plain twin.

use downwind_core::{
    Advection, Domain, DoubleDouble, Integrator, Mesh, NumericalFlux, Operator, Real, RungeKutta,
    Solution, Stepper,
};

/// A rough solution, in which every coefficient counts.
fn noise<T: Real>(degree: usize, cells: usize) -> Solution<T> {
    let mut solution = Solution::zero(degree, cells);
    for (j, k) in (0..cells).flat_map(|j| (0..=degree).map(move |k| (j, k))) {
        solution.cell_mut(j)[k] = T::whole(1 + 13 * j * j + 7 * k).sin_cos().0;
    }
    solution
}

/// The largest difference between a step and Σ (Δt M)^k c / k!, in units of the scalar's rounding.
fn difference<T: Real>(degree: usize, cells: usize, order: usize, [speed, bias]: [f64; 2]) -> f64 {
    let mesh = Mesh::random(Domain { left: T::zero(), right: T::whole(3) }, cells, 5, 0.2);
    let stepper = Stepper::new(&mesh, degree, T::from_f64(speed), order)
        .with_scheme(NumericalFlux::new(1.0, bias), order.into());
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
            for flux in [[2.0, 1.0], [-2.0, 1.0], [2.0, 0.5], [-2.0, 0.8], [1.0, 2.0]] {
                let apart = [difference::<f64>, difference::<DoubleDouble>]
                    .map(|of| of(degree, cells, order, flux));
                assert!(
                    apart.iter().all(|&units| units < 8.0),
                    "p = {degree}, N = {cells}, {flux:?}: {apart:?}"
                );
            }
        }
    }
}

#[test]
fn steps_give_the_same_bits_however_they_are_grouped_and_stop_at_the_bound() {
    let mesh = Mesh::random(Domain { left: 0.0, right: 1.0 }, 7, 1, 0.2);
    let stepper = Stepper::new(&mesh, 2, 1.0, 4);
    let (mut at_once, mut one_by_one) = (noise(2, 7), noise(2, 7));
    let taken = stepper.steps(&mut at_once, 0.05, 1000, 1e6);
    while stepper.steps(&mut one_by_one, 0.05, 1, 1e6) == 1 {}
    assert!((2..1000).contains(&taken) && at_once == one_by_one);
    assert!(stepper.advance(&at_once, 0.05, 1e3).at(0, 0.0).is_nan());
}

/// The largest difference between 20 steps of the kernel and of real stages, in units of rounding.
fn difference_from_stages<T: Real>(degree: usize, method: Integrator, flux: NumericalFlux) -> f64 {
    let mesh = Mesh::random(Domain { left: T::zero(), right: T::whole(3) }, 7, 5, 0.2);
    let (speed, dt) = (T::whole(2), mesh.min_width() / T::whole(7 * (degree + 1) * (degree + 1)));
    let (mut fast, mut plain) = (noise(degree, 7), noise::<T>(degree, 7));
    Stepper::new(&mesh, degree, speed, 1).with_scheme(flux, method).steps(&mut fast, dt, 20, 1e6);
    let (mut operator, mut method) =
        (Advection::new(&mesh, degree, speed, flux), RungeKutta::new(method, &plain));
    for step in 0..20 {
        method.step(&mut operator, &mut plain, T::whole(step) * dt, dt);
    }
    let pairs = (0..7).flat_map(|j| fast.cell(j).iter().zip(plain.cell(j)));
    pairs.map(|(&a, &b)| (a - b).abs().to_f64() / T::EPSILON).fold(0.0, f64::max)
}

#[test]
fn the_kernel_takes_the_steps_of_a_runge_kutta_method_on_the_plain_operator() {
    for (degree, order) in (0..=10).flat_map(|degree| (1..=9).map(move |order| (degree, order))) {
        let apart = [difference_from_stages::<f64>, difference_from_stages::<DoubleDouble>]
            .map(|of| of(degree, order.into(), NumericalFlux::UPWIND));
        assert!(apart.iter().all(|&units| units < 20.0), "p = {degree}, rk{order}: {apart:?}");
    }
}

#[test]
fn the_kernel_takes_the_steps_of_the_methods_with_extra_stages_for_any_correction() {
    for method in [Integrator::Lsrk54, Integrator::Ssprk54, Integrator::Ssprk104] {
        for (degree, bias, eta) in
            [(1, 1.0, 1.0), (1, 1.0, 1.0 / 3.0), (3, 0.7, 0.4), (4, 1.0, 1.8), (7, 1.0, 0.5)]
        {
            let flux = NumericalFlux::new(1.0, bias).with_correction(eta);
            // The published coefficients have about as many digits as a double.
            let apart = difference_from_stages::<f64>(degree, method, flux);
            assert!(apart < 40.0, "p = {degree}, {method:?}: {apart}");
        }
    }
}

/// The equation u_t = u² cos t, which is neither linear nor constant. From u = ½ it gives 1/(2 − sin t).
struct Riccati;

impl<T: Real> Operator<T> for Riccati {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        rate.cell_mut(0)[0] = solution.cell(0)[0] * solution.cell(0)[0] * time.sin_cos().1;
    }
}

#[test]
fn each_method_has_its_order_on_an_equation_that_is_not_linear() {
    let whole = DoubleDouble::whole;
    let error = |order: usize, steps: usize| {
        let (mut solution, dt) = (Solution::zero(0, 1), whole(1) / whole(steps));
        solution.cell_mut(0)[0] = whole(1).half();
        let mut method = RungeKutta::new(order, &solution);
        (0..steps).for_each(|i| method.step(&mut Riccati, &mut solution, whole(i) * dt, dt));
        (solution.cell(0)[0] - whole(1) / (whole(2) - whole(1).sin_cos().0)).abs().to_f64()
    };
    for order in 1..=10 {
        let measured = (error(order, 100) / error(order, 200)).log2();
        assert!((measured - order as f64).abs() < 0.1, "rk{order}: {measured}");
    }
    // Beyond that, the error is soon down to the rounding of 32 digits.
    for order in 11..=24 {
        assert!(error(order, 8) < 0.1_f64.powi(order as i32), "rk{order}: {}", error(order, 8));
    }
}
