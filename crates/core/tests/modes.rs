//! The paper's results on a whole mesh: the spectrum, Theorems 1 and 2, and stability.

use std::f64::consts::PI;

use downwind_core::{
    Analysis, Complex, Domain, ExactSolution, Mesh, Meter, Modes, NumericalFlux, Pade, Profile,
    Projection, Projector, Series, Solution, Spectrum, Stability, Stepper, Symbol, Timing,
};
use nalgebra::DMatrix;

const DOMAIN: Domain<f64> = Domain { left: -1.0, right: 1.0 };

fn smooth() -> Profile<f64> {
    Profile::new(DOMAIN, |x| (PI * x).sin().exp(), &[]).unwrap()
}

fn sine() -> Profile<f64> {
    Profile::new(DOMAIN, |x| (PI * x).sin(), &[]).unwrap()
}

fn project(u0: &Profile<f64>, p: usize, mesh: &Mesh<f64>) -> Solution<f64> {
    Projector::new(Projection::L2, p).solution(u0, mesh)
}

fn exact_modes(initial: &Solution<f64>, n: usize) -> Modes<f64> {
    Analysis::new(
        initial,
        Timing { method: None, dt: 1.0, crossing: 2.0 / n as f64 },
        NumericalFlux::UPWIND,
    )
    .finish()
}

fn distance(a: &Solution<f64>, b: &Solution<f64>, n: usize) -> f64 {
    let pairs = (0..n).flat_map(|j| a.cell(j).iter().zip(b.cell(j)));
    pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

/// The eigenvalues of −(h/a) M, assembled column by column.
fn eigenvalues(mesh: &Mesh<f64>, p: usize) -> Vec<Complex<f64>> {
    let (n, stepper) = (mesh.cells().len(), Stepper::new(mesh, p, mesh.mean_width(), 1));
    let entry = |row: usize, column: usize| {
        let mut unit = Solution::zero(p, n);
        unit.cell_mut(column / (p + 1))[column % (p + 1)] = -1.0;
        stepper.rate(&unit).cell(row / (p + 1))[row % (p + 1)]
    };
    DMatrix::from_fn(n * (p + 1), n * (p + 1), entry)
        .complex_eigenvalues()
        .iter()
        .copied()
        .collect()
}

#[track_caller]
fn assert_same_set(mut got: Vec<Complex<f64>>, want: Vec<Complex<f64>>) {
    assert_eq!(got.len(), want.len());
    for z in want {
        let place = got.iter().position(|other| (other - z).norm() < 1e-8 * (1.0 + z.norm()));
        got.swap_remove(place.unwrap_or_else(|| panic!("{z} is missing")));
    }
}

#[test]
fn the_spectrum_is_that_of_the_assembled_operator() {
    for p in 0..=6 {
        for mesh in [
            Mesh::uniform(DOMAIN, 5),
            Mesh::random(DOMAIN, 6, 4, 0.2),
            Mesh::patterned(DOMAIN, 4, &[1.0, 3.0]),
        ] {
            let roots = Spectrum::new(&mesh, p, NumericalFlux::UPWIND).finish().unwrap();
            assert_eq!(roots.iter().filter(|root| root.1).count(), mesh.cells().len());
            assert_same_set(roots.into_iter().map(|root| root.0).collect(), eigenvalues(&mesh, p));
        }
        let modes = exact_modes(&Solution::zero(p, 5), 5);
        let waves = modes
            .waves()
            .iter()
            .enumerate()
            .flat_map(|(k, wave)| wave.iter().map(move |m| (k, m.z)));
        let both = waves.flat_map(|(k, z)| [z, z.conj()].into_iter().take(modes.multiplicity(k)));
        assert_same_set(both.collect(), eigenvalues(&Mesh::uniform(DOMAIN, 5), p));
    }
}

#[test]
fn every_frequency_of_a_large_uneven_mesh_is_found() {
    for (p, n) in [(0, 512), (1, 256), (3, 128), (10, 46)] {
        let patterned = |pattern| Mesh::patterned(DOMAIN, n, pattern);
        for mesh in
            [Mesh::random(DOMAIN, n, 9, 0.2), patterned(&[1.0, 2.0]), patterned(&[1.0, 2.0, 9.0])]
        {
            let roots = Spectrum::new(&mesh, p, NumericalFlux::UPWIND).finish().unwrap();
            // The roots sum to the trace, so none is doubled or missing.
            let trace: f64 = mesh
                .cells()
                .iter()
                .map(|c| ((p + 1) * (p + 1)) as f64 * mesh.mean_width() / c.width)
                .sum();
            let sum: Complex<f64> = roots.iter().map(|root| root.0).sum();
            assert!((sum / trace - 1.0).norm() < 1e-10, "p = {p}: {sum} against {trace}");
            assert!(roots.iter().all(|root| root.0.re >= 0.0), "p = {p}");
        }
    }
}

#[test]
fn the_frequency_condition_holds_on_a_random_mesh() {
    let mesh = Mesh::random(DOMAIN, 12, 5, 0.2);
    for p in 0..=5 {
        let pade = Pade::new(p);
        for (z, _) in Spectrum::new(&mesh, p, NumericalFlux::UPWIND).finish().unwrap() {
            let gains =
                mesh.cells().iter().map(|cell| pade.gain(z * cell.width / mesh.mean_width()));
            assert!((gains.product::<Complex<f64>>() - 1.0).norm() < 1e-10, "p = {p}: {z}");
        }
    }
}

#[test]
fn a_jump_in_time_agrees_with_stepping() {
    let square = Profile::new(DOMAIN, |x| f64::from(x.abs() < 0.3), &[-0.3, 0.3]).unwrap();
    for (p, n) in (0..=10).flat_map(|p| [1, 2, 7, 16].map(|n| (p, n))) {
        let mesh = Mesh::uniform(DOMAIN, n);
        let (dt, crossing) = (0.15 / (2 * p + 1) as f64 * mesh.min_width(), mesh.min_width());
        for (u0, order) in [(&smooth(), 2 * p + 2), (&smooth(), 2), (&square, 3), (&square, 24)] {
            let initial = project(u0, p, &mesh);
            let modes = Analysis::new(
                &initial,
                Timing { method: Some(order.into()), dt, crossing },
                NumericalFlux::UPWIND,
            )
            .finish();
            for time in [0.4 * dt, 30.5 * dt, 1.7] {
                let stepped = Stepper::new(&mesh, p, 1.0, order).advance(&initial, dt, time);
                let apart = distance(&modes.at(time), &stepped, n);
                assert!(apart < 1e-13, "p = {p}, N = {n}, RK{order}, t = {time}: {apart:e}");
            }
        }
    }
}

#[test]
fn exact_stepping_agrees_with_the_modes() {
    let mesh = Mesh::uniform(DOMAIN, 6);
    for p in 0..=10 {
        let initial = project(&Profile::new(DOMAIN, |x| x, &[]).unwrap(), p, &mesh);
        let (order, dt) = Stepper::exact_order_and_step(&mesh, p, 1.0);
        let stepped = Stepper::new(&mesh, p, 1.0, order).advance(&initial, dt, 2.3);
        assert!(distance(&exact_modes(&initial, 6).at(2.3), &stepped, 6) < 1e-13, "p = {p}");
    }
}

#[test]
fn non_physical_modes_decay_at_the_rate_mu_min() {
    // By stepping, against the same initial projection without its non-physical part.
    let (n, h) = (512, 2.0 / 512.0);
    let mesh = Mesh::uniform(DOMAIN, n);
    let u0 = Profile::new(DOMAIN, |x| 1e3 * (4.0 * PI * x).sin(), &[]).unwrap();
    for (p, early, late) in [(1, 0.5, 2.0), (2, 0.5, 3.75), (3, 4.0, 16.0)] {
        let whole = project(&u0, p, &mesh);
        let physical = exact_modes(&whole, n).physical(0.0);
        let stepper = Stepper::new(&mesh, p, 1.0, 8);
        let apart = |cells: f64| {
            let [a, b] =
                [&whole, &physical].map(|initial| stepper.advance(initial, h / 50.0, cells * h));
            let mut difference = a;
            (0..n).for_each(|j| {
                difference.cell_mut(j).iter_mut().zip(b.cell(j)).for_each(|(a, b)| *a -= b);
            });
            difference.norm(&mesh)
        };
        let rate = (apart(early) / apart(late)).ln() / (late - early);
        let mu_min = Symbol::<f64>::new(p, NumericalFlux::UPWIND).slowest_decay().unwrap();
        assert!((rate / mu_min - 1.0).abs() < 0.03, "p = {p}: {rate}");
        let norm = exact_modes(&whole, n).nonphysical_norm(early * h);
        assert!((norm / apart(early) - 1.0).abs() < 1e-5, "p = {p}");
    }
}

#[test]
fn the_three_parts_add_up_and_only_the_projection_sets_the_second() {
    let second_part = |projection, n: usize| {
        let (mesh, u0) = (Mesh::uniform(DOMAIN, n), sine());
        let modes = exact_modes(&Projector::new(projection, 3).solution(&u0, &mesh), n);
        let ideal: Vec<f64> =
            mesh.cells().iter().map(|cell| u0.shifted(0.0).at(cell, 1.0)).collect();
        let ([a, b, c], whole) = (modes.downwind_parts(&ideal, 0.1), modes.at(0.1));
        assert!((0..n).all(|j| (a[j] + b[j] + c[j] - whole.at(j, 1.0)).abs() < 1e-14));
        modes.physical_errors(&ideal)[1]
    };
    for (projection, order) in [(Projection::L2, 7.0), (Projection::Equispaced, 4.0)] {
        let got = (second_part(projection, 24) / second_part(projection, 48)).log2();
        assert!((got - order).abs() < 0.1, "{projection:?}: {got}");
    }
}

#[test]
fn the_settled_error_is_the_jump_times_the_radau_polynomial() {
    for (p, time) in [(1, 0.25), (2, 0.5), (3, 2.0)] {
        // The largest share of the error that Theorem 2's leading term misses.
        let missed = |n: usize| {
            let (mesh, u0, meter) = (Mesh::uniform(DOMAIN, n), sine(), Meter::new(p));
            let solution = exact_modes(&project(&u0, p, &mesh), n).at(time);
            let error = meter.error(&mesh, &solution, u0.shifted(time));
            let leading = |j, xi| {
                (-1.0_f64).powi(p as i32 + 1) / 2.0 * solution.jump(j) * Series::radau(p).at(xi)
            };
            let points = (0..n).flat_map(|j| [-1.0, -0.5, 0.0, 0.5, 1.0].map(|xi| (j, xi)));
            points.map(|(j, xi)| (error.at(j, xi) - leading(j, xi)).abs()).fold(0.0, f64::max)
                / error.measures().max
        };
        assert!(
            missed(128) < 0.06 && (missed(64) / missed(128) - 2.0).abs() < 0.1,
            "p = {p}: {} {}",
            missed(64),
            missed(128)
        );
    }
}

#[test]
fn stable_cfl_numbers_are_the_published_ones() {
    // RK1 to RK4 as in Cockburn and Shu (2001).
    let table: [(usize, &[f64]); 5] = [
        (1, &[1.0]),
        (2, &[1.0, 1.0 / 3.0]),
        (3, &[1.2564, 0.4096, 0.2098, 0.1301, 0.0897, 0.0661, 0.0510, 0.0407, 0.0334]),
        (4, &[1.3926, 0.4642, 0.2352, 0.1454, 0.1000, 0.0736, 0.0568, 0.0453, 0.0371]),
        (8, &[2.1568, 0.7189, 0.3643, 0.2252, 0.1549, 0.1140, 0.0879, 0.0702, 0.0575]),
    ];
    for (order, limits) in table {
        for (p, want) in limits.iter().enumerate() {
            let Stability::UpTo(got) = Stability::of(p, order, NumericalFlux::UPWIND) else {
                panic!("RK{order}, p = {p}")
            };
            assert!((got - want).abs() < 1e-4, "RK{order}, p = {p}: {got}");
        }
    }
}

#[test]
fn every_stability_verdict_agrees_with_a_dense_search() {
    for (p, order) in (0..=10).flat_map(|p| (1..=24).map(move |order| (p, order))) {
        let (symbol, mut roots, mut all) =
            (Symbol::new(p, NumericalFlux::UPWIND), Vec::new(), Vec::new());
        let long_waves = (3..=12).rev().map(|decade| 0.1_f64.powi(decade));
        for theta in long_waves.chain((1..=300).map(|i| PI * f64::from(i) / 300.0)) {
            roots = symbol.frequencies(theta, &roots);
            all.extend(roots.iter().copied());
        }
        let grows = |dt| {
            all.iter().any(|&z| {
                Timing { method: Some(order.into()), dt, crossing: 1.0 }.growth(z).re > 0.0
            })
        };
        match Stability::of(p, order, NumericalFlux::UPWIND) {
            Stability::Weak => assert!(grows(0.03), "RK{order}, p = {p}"),
            Stability::UpTo(limit) => {
                let verdicts =
                    [0.1, 0.4, 0.7, 0.9, 0.9999, 1.002].map(|share| grows(share * limit));
                assert_eq!(
                    verdicts,
                    [false, false, false, false, false, true],
                    "RK{order}, p = {p}"
                );
            }
        }
    }
}
