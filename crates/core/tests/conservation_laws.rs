//! The operator of a general conservation law, and the exact solutions that go with it.

use std::f64::consts::PI;
use std::rc::Rc;

use downwind_core::{
    Characteristics, Conservation, ConservationLaw, Domain, Flow, Limiter, Limiting, Mesh, Meter,
    NumericalFlux, Operator, Profile, Projection, Projector, Resolver, Riemann, Rule, RungeKutta,
    Solution, Stepper,
};

const DOMAIN: Domain<f64> = Domain { left: -1.0, right: 1.0 };

/// A flux in u alone, its speed, and its degree.
#[derive(Clone, Copy)]
struct Simple(fn(f64) -> f64, fn(f64) -> f64, Option<usize>);

const BURGERS: Simple = Simple(|u| u * u / 2.0, |u| u, Some(2));
const CONCAVE: Simple = Simple(|u| -u * u / 2.0, |u| -u, Some(2));
const WAVY: Simple = Simple(|u| (3.0 * u).sin(), |u| 3.0 * (3.0 * u).cos(), None);

impl ConservationLaw<f64> for Simple {
    fn flux(&self, u: f64, _: f64) -> f64 {
        self.0(u)
    }

    fn speed(&self, u: f64, _: f64) -> f64 {
        self.1(u)
    }

    fn degree(&self) -> Option<usize> {
        self.2
    }
}

fn sine() -> Profile<f64> {
    Profile::new(DOMAIN, |x: f64| 0.25 + 0.5 * (PI * x).sin(), &[]).unwrap()
}

fn square() -> Profile<f64> {
    Profile::new(DOMAIN, |x: f64| f64::from(x.abs() < 0.5), &[-0.5, 0.5]).unwrap()
}

/// The solution after each of so many steps, and before the first.
fn run(
    operator: &mut Conservation<f64>,
    mut u: Solution<f64>,
    order: usize,
    dt: f64,
    steps: u32,
) -> Vec<Solution<f64>> {
    operator.limit(&mut u);
    let (mut method, mut all) = (RungeKutta::new(order, &u), vec![u.clone()]);
    for step in 0..steps {
        method.step(operator, &mut u, f64::from(step) * dt, dt);
        all.push(u.clone());
    }
    all
}

fn project(u0: &Profile<f64>, mesh: &Mesh<f64>, degree: usize) -> Solution<f64> {
    Projector::new(Projection::L2, degree).solution(u0, mesh)
}

fn distance(a: &Solution<f64>, b: &Solution<f64>) -> f64 {
    let pairs = (0..a.cells()).flat_map(|j| a.cell(j).iter().zip(b.cell(j)));
    pairs.map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

#[test]
fn with_a_linear_flux_it_takes_the_steps_of_the_kernel() {
    let laws = [
        (1.5, Simple(|u| 1.5 * u, |_| 1.5, Some(1))),
        (-1.5, Simple(|u| -1.5 * u, |_| -1.5, None)),
    ];
    for (degree, order, bias) in [(0, 1, 1.0), (1, 3, 0.75), (2, 4, 1.0), (3, 7, 1.3), (6, 8, 0.5)]
    {
        for ((speed, law), riemann) in laws.into_iter().flat_map(|law| {
            [Riemann::Godunov, Riemann::Rusanov, Riemann::LaxFriedrichs(1.5)].map(|it| (law, it))
        }) {
            let mesh = Mesh::random(DOMAIN, 11, 3, 0.2);
            let (first, dt) = (project(&square(), &mesh, degree), 1e-3);
            let mut operator = Conservation::new(Rc::new(law), &mesh, degree, 1.0, None)
                .with_flux(riemann, NumericalFlux::new(1.0, bias));
            let general = run(&mut operator, first.clone(), order, dt, 50).pop().unwrap();
            let mut fast = first;
            Stepper::new(&mesh, degree, speed, order)
                .with_scheme(NumericalFlux::new(1.0, bias), order.into())
                .steps(&mut fast, dt, 50, 1e6);
            assert!(
                distance(&general, &fast) < 5e-14,
                "p = {degree}, {riemann:?}: {}",
                distance(&general, &fast)
            );
        }
    }
}

#[test]
fn mass_is_kept_and_with_godunovs_flux_the_norm_never_grows() {
    for (degree, u0) in (0..=4).flat_map(|degree| [(degree, sine()), (degree, square())]) {
        let mesh = Mesh::random(DOMAIN, 20, 1, 0.2);
        let mut operator = Conservation::new(Rc::new(BURGERS), &mesh, degree, 1.0, None);
        let all = run(&mut operator, project(&u0, &mesh, degree), 8, 2e-3, 600);
        assert!(all.iter().all(|u| (u.mass(&mesh) - all[0].mass(&mesh)).abs() < 1e-14));
        assert!(
            all.windows(2).all(|pair| pair[1].norm(&mesh) <= pair[0].norm(&mesh) + 1e-15),
            "p = {degree}"
        );
        assert!(all[600].norm(&mesh) < 0.99 * all[0].norm(&mesh));
    }
}

#[test]
fn with_minmod_the_averages_total_variation_never_grows() {
    let variation = |u: &Solution<f64>| {
        (0..40).map(|j| (u.cell(j)[0] - u.cell((j + 1) % 40)[0]).abs()).sum::<f64>()
    };
    for (law, degree, order) in [(BURGERS, 1, 2), (BURGERS, 3, 3), (WAVY, 2, 3), (CONCAVE, 2, 1)] {
        let mesh = Mesh::uniform(DOMAIN, 40);
        let grows = |mut operator: Conservation<f64>| {
            let all = run(&mut operator, project(&square(), &mesh, degree), order, 1e-3, 300);
            all.windows(2).any(|pair| variation(&pair[1]) > variation(&pair[0]) + 1e-14)
        };
        let operator = || Conservation::new(Rc::new(law), &mesh, degree, 1.0, None);
        assert!(
            !grows(operator().with_limiter(minmod(&mesh, degree))) && grows(operator()),
            "p = {degree}"
        );
    }
}

#[test]
fn a_shock_moves_at_the_rankine_hugoniot_speed() {
    let (mesh, law) =
        (Mesh::uniform(DOMAIN, 200), Simple(|u| u.powi(3) / 3.0 + u, |u| u * u + 1.0, Some(3)));
    let mut operator =
        Conservation::new(Rc::new(law), &mesh, 2, 1.0, None).with_limiter(minmod(&mesh, 2));
    let last = run(&mut operator, project(&square(), &mesh, 2), 3, 5e-4, 600).pop().unwrap();
    let front = (0..200).rfind(|&j| last.cell(j)[0] > 0.5).unwrap();
    let (wanted, exact) =
        (0.5 + 0.3 * 4.0 / 3.0, Characteristics::new(Rc::new(law), Rc::new(square()), None));
    assert!((mesh.cells()[front].right - wanted).abs() <= 0.01);
    assert!(
        exact.at(0.3).shocks().iter().any(|x| (x - wanted).abs() < 1e-14),
        "{:?}",
        exact.at(0.3).shocks()
    );
}

#[test]
fn godunovs_flux_is_the_extreme_of_a_flux_that_is_not_convex() {
    let mesh = Mesh::uniform(DOMAIN, 2);
    // The first cell has its own value outside, so its average's rate is f(left) − F.
    for (left, right) in
        [(-2.0, 2.0), (2.0, -2.0), (0.1, 0.9), (0.9, 0.1), (0.2, 0.3), (1.7, -0.3), (0.6, 1.0)]
    {
        let (mut u, mut rate) = (Solution::zero(0, 2), Solution::zero(0, 2));
        (u.cell_mut(0)[0], u.cell_mut(1)[0]) = (left, right);
        let outside = move |x: f64, _| if x < 0.0 { left } else { right };
        Conservation::new(Rc::new(WAVY), &mesh, 0, 4.0, None)
            .with_inflow(outside)
            .rate(0.0, &u, &mut rate);
        let fluxes = (0..=100_000).map(|i| WAVY.0(left + (right - left) * f64::from(i) / 1e5));
        let wanted = fluxes.reduce(if left < right { f64::min } else { f64::max }).unwrap();
        assert!((WAVY.0(left) - rate.cell(0)[0] - wanted).abs() < 1e-8, "{left}, {right}");
    }
}

#[test]
fn each_stepper_shows_its_order_on_burgers_equation() {
    let (mesh, u0) = (
        Mesh::uniform(DOMAIN, 6),
        Profile::new(DOMAIN, |x: f64| 2.0 + (PI * x).sin() / 2.0, &[]).unwrap(),
    );
    let after = |order, steps: u32| {
        let mut operator = Conservation::new(Rc::new(BURGERS), &mesh, 1, 1.0, None);
        run(&mut operator, project(&u0, &mesh, 1), order, 0.2 / f64::from(steps), steps)
            .pop()
            .unwrap()
    };
    let exact = after(12, 64);
    for order in 1..=8 {
        let steps = if order < 5 { 128 } else { 16 };
        let measured = (distance(&after(order, steps), &exact)
            / distance(&after(order, 2 * steps), &exact))
        .log2();
        assert!((measured - order as f64).abs() < 0.3, "rk{order}: {measured}");
    }
}

#[test]
fn twice_the_quadrature_points_change_no_measure() {
    let law = Simple(
        |u| u * u / (u * u + (1.0 - u).powi(2) / 2.0),
        |u| u * (1.0 - u) / (u * u + (1.0 - u).powi(2) / 2.0).powi(2),
        None,
    );
    let u0 = Rc::new(Profile::new(DOMAIN, |x: f64| 0.5 + 0.4 * (PI * x).sin(), &[]).unwrap());
    let (exact, resolver) =
        (Characteristics::new(Rc::new(law), Rc::clone(&u0), None), Resolver::new(DOMAIN, 1.0));
    for (degree, cells) in [(1, 4), (2, 8), (2, 64), (4, 16)] {
        let (mesh, meter) = (Mesh::uniform(DOMAIN, cells), Meter::new(degree));
        let [usual, fine] = [1, 2].map(|times| {
            let points = times * Conservation::<f64>::quadrature_points(None, degree, cells);
            let mut operator =
                Conservation::new(Rc::new(law), &mesh, degree, 0.8, Some(Rule::Gauss(points)));
            let last = run(&mut operator, project(&u0, &mesh, degree), 4, 5e-4, 160).pop().unwrap();
            let measures = meter
                .error(&mesh, &last, resolver.exact(Vec::new(), |x, _| exact.value(x, 0.08)))
                .measures();
            [measures.downwind, measures.l2, measures.moments[0]]
        });
        assert!(
            usual.iter().zip(fine).all(|(a, b)| (a / b - 1.0).abs() < 1e-5),
            "{usual:?} {fine:?}"
        );
    }
}

#[test]
fn past_the_shock_the_exact_solution_keeps_its_mass_and_has_the_known_shape() {
    let (mesh, resolver, zero) =
        (Mesh::uniform(DOMAIN, 16), Resolver::new(DOMAIN, 1.0), Solution::zero(0, 16));
    let mixed = || {
        Profile::new(DOMAIN, |x: f64| 2.0 + (PI * x).sin() + 0.6 * (5.0 * PI * x).cos(), &[])
            .unwrap()
    };
    for (law, u0, mean) in [
        (BURGERS, sine(), 0.25),
        (CONCAVE, sine(), 0.25),
        (BURGERS, square(), 0.5),
        (CONCAVE, square(), 0.5),
        (BURGERS, mixed(), 2.0),
    ] {
        let exact = Characteristics::new(Rc::new(law), Rc::new(u0), None);
        for time in [0.05, 0.3, 0.64, 0.7, 1.5, 4.0, 37.0] {
            let wave = exact.at(time);
            let (meter, values) = (
                Meter::new(0),
                resolver.exact(wave.shocks().into(), |x, beside| wave.at(x, beside) - mean + 9.0),
            );
            let mass = meter.error(&mesh, &zero, values).measures().moments[0] / 2.0;
            assert!((mass - 9.0).abs() < 1e-10, "mean {mean}, t = {time}: {mass}");
        }
    }
    let exact = Characteristics::new(Rc::new(BURGERS), Rc::new(square()), None);
    assert!(
        [(-0.7, 0.0), (-0.3, 0.4), (0.6, 1.0), (0.8, 0.0)].iter().all(|&(x, u)| (exact
            .value(x, 0.5)
            - u)
            .abs()
            < 1e-14)
    );
    let breaking =
        Characteristics::new(Rc::new(BURGERS), Rc::new(sine()), None).shock_time().unwrap();
    assert!((breaking - 2.0 / PI).abs() < 1e-4);
}

#[test]
fn a_flow_has_its_closed_form_also_where_it_stands_still() {
    let flow = Flow::new(
        [Box::new(|x: f64| (PI * x).sin()), Box::new(|x: f64| PI * (PI * x).cos())],
        Rc::new(sine()),
        None,
    );
    for (x, time) in
        [-1.0, -0.6, 0.0, 1e-3, 0.4, 0.99, 1.0].into_iter().flat_map(|x| [(x, 0.2), (x, 1.5)])
    {
        let (shrink, (sin, cos)) = ((-PI * time).exp(), (PI * x / 2.0).sin_cos());
        let foot = 2.0 / PI * (shrink * sin).atan2(cos);
        let wanted =
            (0.25 + 0.5 * (PI * foot).sin()) * shrink / (cos * cos + (shrink * sin).powi(2));
        assert!(
            (flow.value(x, time) / wanted - 1.0).abs() < 1e-10,
            "x = {x}, t = {time}: {} {wanted}",
            flow.value(x, time)
        );
    }
    let round = Flow::new(
        [Box::new(|x: f64| -2.0 - (PI * x).sin()), Box::new(|_| 0.0)],
        Rc::new(sine()),
        None,
    );
    assert!(
        (round.value(0.3, 3.0 * 2.0 / 3_f64.sqrt() - 1e-13) - round.value(0.3, 0.0)).abs() < 1e-12
    );
}

fn minmod(mesh: &Mesh<f64>, degree: usize) -> Limiter<f64> {
    Limiter::new(mesh, degree, Limiting::Tvb(0.0), true, Rc::new(|_| [-1.0, 1.0]))
}
