//! What holds for a flux of any bias, and for the filter.

use downwind_core::{
    Advection, Complex, Domain, Mesh, Meter, NumericalFlux, Operator, Profile, Projection,
    Projector, SiacFilter, Solution, Spectrum, Stepper, Symbol,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const DOMAIN: Domain<f64> = Domain { left: -1.0, right: 1.0 };

/// A rough solution, in which every coefficient counts.
fn noise(degree: usize, cells: usize, seed: u64) -> Solution<f64> {
    let mut solution = Solution::zero(degree, cells);
    for (j, k) in (0..cells).flat_map(|j| (0..=degree).map(move |k| (j, k))) {
        solution.cell_mut(j)[k] = ((13 * j * j + 7 * k * k) as f64 + seed as f64).sin();
    }
    solution
}

/// ∫ f from the first of the `cuts` to the last, where f is a polynomial of degree 23 or less between them.
fn integral(mut cuts: Vec<f64>, f: impl Fn(f64) -> f64) -> f64 {
    let points = Projection::Gauss.points::<f64>(11);
    let slope = downwind_core::Series::<f64>::legendre(12).derivative();
    cuts.sort_by(f64::total_cmp);
    let piece = |ends: &[f64]| {
        let (middle, half) = ((ends[0] + ends[1]) / 2.0, (ends[1] - ends[0]) / 2.0);
        let term = |&xi: &f64| {
            2.0 * half * f(middle + half * xi) / ((1.0 - xi * xi) * slope.at(xi).powi(2))
        };
        points.iter().map(term).sum::<f64>()
    };
    cuts.windows(2).map(piece).sum()
}

fn knots(filter: &SiacFilter) -> Vec<f64> {
    (0..=(2.0 * filter.reach()) as u32).map(|i| f64::from(i) - filter.reach()).collect()
}

/// (K∗U)(x), straight from its definition.
fn convolved(filter: &SiacFilter, mesh: &Mesh<f64>, solution: &Solution<f64>, x: f64) -> f64 {
    let h = mesh.mean_width();
    let nodes = (-20..20)
        .flat_map(|period| mesh.cells().iter().map(move |cell| cell.left + f64::from(2 * period)));
    let faces = nodes.map(|node| (x - node) / h).filter(|s| s.abs() < filter.reach());
    integral(faces.chain(knots(filter)).collect(), |s| {
        let y = (x - s * h + 1.0).rem_euclid(2.0) - 1.0;
        let j = mesh.locate(y);
        filter.kernel(s) * solution.at(j, mesh.cells()[j].xi(y))
    })
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_norm_never_grows_and_the_central_flux_keeps_it(
        p in 0..=8_usize,
        n in 1..=9_usize,
        bias in prop_oneof![Just(0.5), 0.5..=2.0],
        is_leftward: bool,
        seed in 0..1000_u64,
    ) {
        let (mesh, speed) = (Mesh::random(DOMAIN, n, seed, 0.2), if is_leftward { -1.0 } else { 1.0 });
        let (order, dt) = Stepper::exact_order_and_step(&mesh, p, 3.0);
        let (stepper, mut solution) = (Stepper::new(&mesh, p, speed, order).with_scheme(NumericalFlux::new(1.0, bias), order.into()), noise(p, n, seed));
        for _ in 0..50 {
            let before = solution.norm(&mesh);
            stepper.steps(&mut solution, dt, 1, 1e6);
            let growth = solution.norm(&mesh) / before - 1.0;
            prop_assert!(growth < 1e-14 && (bias > 0.5 || growth > -1e-14), "{growth}");
        }
    }

    #[test]
    fn each_frequency_of_an_uneven_mesh_has_a_mode_of_the_operator(
        p in 0..=4_usize,
        n in 2..=6_usize,
        bias in 0.55..=2.0,
        seed in 0..1000_u64,
    ) {
        let (mesh, flux) = (Mesh::random(DOMAIN, n, seed, 0.2), NumericalFlux::new(1.0, bias));
        let widths = Vec::from_iter(mesh.cells().iter().map(|cell| cell.width / mesh.mean_width()));
        let mut operator = Advection::new(&mesh, p, mesh.mean_width(), NumericalFlux::new(1.0, bias));
        for (z, _) in Spectrum::new(&mesh, p, flux).finish().unwrap().into_iter().skip(1) {
            let shapes = Symbol::new(p, flux).mode_on(z, &widths);
            let real_part = |factor: Complex<f64>| {
                let mut solution = Solution::zero(p, n);
                for (j, shape) in shapes.iter().enumerate() {
                    solution.cell_mut(j).iter_mut().zip(shape).for_each(|(c, v)| *c = (v * factor).re);
                }
                solution
            };
            let mut rate = Solution::zero(p, n);
            operator.rate(0.0, &real_part(1.0.into()), &mut rate);
            let size = shapes.concat().iter().map(|c| (c * z).l1_norm()).fold(0.0, f64::max);
            prop_assert!(rate.change_to(&real_part(-z), &mesh) < 1e-6 * size, "{z}");
        }
    }

    #[test]
    fn the_filter_reproduces_polynomials_of_degree_2p(
        p in 0..=7_usize,
        coefficients in prop::collection::vec(-1.0..1.0, 15),
        x in -2.0..2.0,
    ) {
        let filter = SiacFilter::new(p);
        let polynomial = |x: f64| coefficients[..=2 * p].iter().fold(0.0, |sum, c| sum * x / 2.0 + c);
        let filtered = integral(knots(&filter), |s| filter.kernel(s) * polynomial(x - s));
        prop_assert!((filtered - polynomial(x)).abs() < 1e-10, "{}", filtered - polynomial(x));
    }

    #[test]
    fn the_filter_is_the_convolution_on_any_mesh(p in 0..=5_usize, n in 1..=12_usize, xi in -1.0..1.0, seed in 0..1000_u64) {
        let (mesh, solution, filter) = (Mesh::random(DOMAIN, n, seed, 0.2), noise(p, n, seed), SiacFilter::new(p));
        let got = solution.at(n / 2, xi) + filter.apply(&mesh, &solution).change(n / 2, xi);
        let wanted = convolved(&filter, &mesh, &solution, mesh.cells()[n / 2].x(xi));
        prop_assert!((got - wanted).abs() < 1e-9, "{got}, not {wanted}");
    }
}

#[test]
fn the_filtered_error_of_an_uneven_cell_is_integrated_between_its_knots() {
    let (mesh, wave) = (Mesh::random(DOMAIN, 7, 3, 0.2), |x: f64| (std::f64::consts::PI * x).sin());
    let (u0, cell) = (Profile::new(DOMAIN, wave, &[]).unwrap(), mesh.cells()[2]);
    for p in 0..=3 {
        let (solution, filter, meter) = (
            Projector::new(Projection::L2, p).solution(&u0, &mesh),
            SiacFilter::new(p),
            Meter::new(p),
        );
        let got = filter
            .apply(&mesh, &solution)
            .rms(2, &meter.error(&mesh, &solution, u0.shifted(0.0)).cell(2));
        let cuts = (-50..=50).map(|i| f64::from(i) / 50.0).collect();
        let squared = integral(cuts, |xi| {
            (convolved(&filter, &mesh, &solution, cell.x(xi)) - wave(cell.x(xi))).powi(2)
        });
        assert!((got / (squared / 2.0).sqrt() - 1.0).abs() < 1e-5, "p = {p}");
    }
}
