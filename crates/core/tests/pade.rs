//! The paper's results on one cell: Proposition 1, the cell's PDE, and Corollary 1.

use downwind_core::{
    Complex, Domain, Mesh, NumericalFlux, Pade, Profile, Projection, Projector, Series, Stepper,
    Symbol, radau_points,
};

fn factorial(n: usize) -> f64 {
    (1..=n).map(|k| k as f64).product()
}

fn sign(power: usize) -> f64 {
    (-1.0_f64).powi(power as i32)
}

fn size(z: Complex<f64>) -> f64 {
    z.re.hypot(z.im)
}

#[test]
fn proposition_1_holds() {
    for p in 0..=10 {
        let sum = Series::new((0..=p).map(|k| sign(k + p) * (2 * k + 1) as f64).collect());
        assert_eq!(sum, Series::radau(p).derivative());
    }
}

#[test]
fn the_solution_solves_a_forced_advection_equation() {
    let (domain, speed) = (Domain { left: -1.0, right: 1.0 }, 2.5);
    let (mesh, u0) = (
        Mesh::random(domain, 7, 2, 0.2),
        Profile::new(domain, |x: f64| (20.0 * x).sin(), &[]).unwrap(),
    );
    for p in 0..=10 {
        let stepper = Stepper::new(&mesh, p, speed, 4);
        let u =
            stepper.advance(&Projector::new(Projection::L2, p).solution(&u0, &mesh), 2e-4, 0.01);
        let (u_t, forcing) = (stepper.rate(&u), Series::radau(p).derivative());
        for (j, cell) in mesh.cells().iter().enumerate() {
            let (rate, u_xi) = (speed / cell.width, Series::new(u.cell(j).to_vec()).derivative());
            for xi in [-1.0, -0.3, 0.6, 1.0] {
                let left = u_t.at(j, xi) + 2.0 * rate * u_xi.at(xi);
                let right = sign(p + 1) * rate * u.jump(j) * forcing.at(xi);
                let rounding = 8.0 * f64::EPSILON * rate * ((p + 1) * (p + 1)) as f64;
                assert!((left - right).abs() < rounding, "p = {p}: {left} against {right}");
            }
        }
    }
}

#[test]
fn f_over_g_is_the_pade_approximant() {
    // The closed form of the [m/n] approximant's numerator; the denominator has m and n swapped.
    let term = |m: usize, n: usize, k: usize| {
        factorial(m + n - k) * factorial(m) / (factorial(m + n) * factorial(k) * factorial(m - k))
    };
    for p in 0..=10 {
        let pade = Pade::<f64>::new(p);
        assert_eq!((pade.f().len(), pade.g().len()), (p + 1, p + 2));
        let f = pade.f().iter().enumerate().map(|(k, f)| (f, term(p, p + 1, k)));
        let g = pade.g().iter().enumerate().map(|(k, g)| (g, sign(k) * term(p + 1, p, k)));
        for (got, want) in f.chain(g) {
            assert!(got.fract() == 0.0 && (got / pade.g()[0] / want - 1.0).abs() < 1e-15);
        }
    }
    assert_eq!(
        (Pade::<f64>::new(1).f(), Pade::<f64>::new(1).g()),
        (&[6.0, 2.0][..], &[6.0, -4.0, 1.0][..])
    );
}

#[test]
fn a_mode_is_accurate_to_order_p_plus_1_p_plus_2_and_2p_plus_2() {
    for p in 1..=10 {
        let pade = Pade::new(p);
        let mut orders = vec![(0.123, p + 1), (1.0, 2 * p + 2)];
        orders.extend(radau_points::<f64>(p)[..p].iter().map(|&root| (root, p + 2)));
        for (xi, order) in orders {
            let error = |y| size(pade.error(xi)(Complex::new(0.0, y)));
            assert!(
                ((error(2e-4) / error(1e-4)).log2() - order as f64).abs() < 1e-3,
                "p = {p}, ξ = {xi}"
            );
        }
    }
}

#[test]
fn the_series_for_the_error_agrees_with_the_plain_difference() {
    for (p, xi) in (0..=10).flat_map(|p| [(p, -0.4), (p, 1.0)]) {
        let (pade, z) = (Pade::new(p), Complex::new(-0.5, 0.8) * (p + 1) as f64);
        let part = |pick: fn(&Complex<f64>) -> f64| {
            Series::new(pade.shape(z).iter().map(pick).collect()).at(xi)
        };
        let w = z * (xi + 1.0) / 2.0;
        let plain = Complex::new(part(|c| c.re), part(|c| c.im))
            - Complex::new(w.im.cos(), w.im.sin()) * w.re.exp();
        assert!(size(pade.error(xi)(z) - plain) < 1e-15 + 1e-11 * size(plain), "p = {p}, ξ = {xi}");
    }
}

#[test]
fn the_physical_mode_has_the_known_dissipation_and_dispersion() {
    for p in 0..=10 {
        let (symbol, theta) = (Symbol::new(p, NumericalFlux::UPWIND), 1e-3_f64);
        let drift = symbol.drift()(theta, symbol.frequencies(theta, &[])[0]);
        let dissipation =
            (factorial(p) / factorial(2 * p + 1)).powi(2) / 2.0 * theta.powi(2 * p as i32 + 2);
        let dispersion =
            dissipation * theta * (2 * p + 2) as f64 / ((2 * p + 1) * (2 * p + 3)) as f64;
        assert!((drift.re / dissipation - 1.0).abs() < 1e-5, "p = {p}: {drift:?}");
        // The upwind difference lags; every higher degree leads.
        let dispersion = if p == 0 { -theta.powi(3) / 6.0 } else { dispersion };
        assert!((drift.im / dispersion - 1.0).abs() < 1e-5, "p = {p}: {}", drift.im / dispersion);
    }
}

#[test]
fn slowest_decay_matches_the_roots_found_at_50_digits() {
    let rates = [
        6.0, 3.0, 0.42156, 0.058144, 6.0338e-3, 4.2493e-4, 2.1244e-5, 7.9789e-7, 2.3453e-8,
        5.5580e-10,
    ];
    assert_eq!(Symbol::<f64>::new(0, NumericalFlux::UPWIND).slowest_decay(), None);
    assert!(
        (Symbol::<f64>::new(1, NumericalFlux::UPWIND).slowest_decay().unwrap() - 6.0).abs() < 1e-12
    );
    for (p, want) in (1..).zip(rates) {
        let got = Symbol::<f64>::new(p, NumericalFlux::UPWIND).slowest_decay().unwrap();
        assert!((got / want - 1.0).abs() < 3e-5, "p = {p}: {got}");
    }
}
