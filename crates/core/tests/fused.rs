//! Each fused operator against its plain twin.

use std::rc::Rc;

use downwind_core::{
    Acoustics, Batch, Conservation, ConservationLaw, Diffusion, Domain, DoubleDouble, FluxForm,
    Integrator, Kernels, Linear, Mesh, NumericalFlux, Operator, Real, Riemann, Rule, RungeKutta,
    Solution, Viscous, WaveFlux,
};

/// Each degree up to 7 has code of its own, and 11 is the first that is left to the plain operator.
const DEGREES: std::ops::RangeInclusive<usize> = 0..=11;
/// An odd number leaves a lane spare, and on the least a cell is its own neighbour.
const CELLS: [usize; 5] = [1, 2, 3, 6, 7];
const METHODS: [Integrator; 5] = [
    Integrator::Order(4),
    Integrator::Order(3),
    Integrator::Order(2),
    Integrator::Order(6),
    Integrator::Ssprk104,
];

/// Numbers in (−1, 1) with no pattern.
fn scattered(i: usize) -> f64 {
    ((i * i + 7) as f64 * 12.9898).sin()
}

fn mesh<T: Real>(cells: usize) -> Mesh<T> {
    let widths = Vec::from_iter((0..cells).map(|j| T::from_f64(1.0 + 0.4 * scattered(j))));
    Mesh::patterned(Domain { left: -T::one(), right: T::one() }, cells, &widths)
}

/// A rough solution about a `mean`. About 0 it has sonic points at most faces.
fn rough<T: Real>(degree: usize, rows: usize, mean: f64) -> Solution<T> {
    let mut solution = Solution::zero(degree, rows);
    for (i, c) in solution.coefficients_mut().iter_mut().enumerate() {
        let (k, size) = (i % (degree + 1), if mean == 0.0 { 1.0 } else { 0.005 });
        *c =
            T::from_f64(size * scattered(i) / (1 + k * k) as f64 + if k == 0 { mean } else { 0.0 });
    }
    solution
}

/// Steps both operators. The change has to agree to the rounding of the solution, and be far above that.
fn assert_twins<T: Real>(
    mut plain: impl Operator<T>,
    mut fused: Box<dyn Operator<T>>,
    start: &Solution<T>,
    case: &str,
) {
    let method = METHODS[(start.degree() + start.cells()) % METHODS.len()];
    let dt = T::from_f64(0.02 / (start.degree() + 1).pow(3) as f64);
    let mut stepper = RungeKutta::new(method, start);
    let [slow, fast] = [&mut plain as &mut dyn Operator<T>, &mut *fused].map(|operator| {
        let mut solution = start.clone();
        (0..3).for_each(|i| stepper.step(operator, &mut solution, T::whole(i) * dt, dt));
        solution
    });
    let distance = |other: &Solution<T>| {
        let pairs = slow.coefficients().iter().zip(other.coefficients());
        pairs.map(|(&a, &b)| (a - b).abs().to_f64()).sum::<f64>() / slow.coefficients().len() as f64
    };
    let case = format!("{case}, p = {}, {} rows", start.degree(), start.cells());
    assert!(distance(&fast) <= 8.0 * T::EPSILON, "{case}: {:e}", distance(&fast));
    assert!(distance(start) > 1e-10 || start.coefficients().len() <= 2, "{case}: nothing moves");
    let rates = [plain.crossing_rate(), fused.crossing_rate()];
    assert!((rates[0] - rates[1]).abs() <= 1e-12 * rates[0], "{case}: {rates:?}");

    if fused.is_linear() {
        let mut at_once = start.clone();
        stepper.linear_steps(&mut *fused, &mut at_once, dt, 3);
        assert_eq!(at_once, fast, "{case}");
    }
}

/// The flux (1 + `ripple` x²) A(u)/B(u), which makes its form known or not.
#[derive(Clone)]
struct Quotient {
    polynomials: [&'static [f64]; 2],
    ripple: f64,
    is_known: bool,
    has_source: bool,
}

impl Quotient {
    const fn of(above: &'static [f64]) -> Self {
        Self { polynomials: [above, &[1.0]], ripple: 0.0, is_known: true, has_source: false }
    }

    /// A and B, each with its slope.
    fn at<T: Real>(&self, u: T) -> [(T, T); 2] {
        let next =
            |(value, slope): (T, T), &term| (value * u + T::from_f64(term), slope * u + value);
        self.polynomials.map(|terms| terms.iter().rev().fold((T::zero(), T::zero()), next))
    }
}

impl<T: Real> ConservationLaw<T> for Quotient {
    fn flux(&self, u: T, x: T) -> T {
        let [(a, _), (b, _)] = self.at(u);
        (T::one() + T::from_f64(self.ripple) * x * x) * a / b
    }

    fn speed(&self, u: T, x: T) -> T {
        let [(a, da), (b, db)] = self.at(u);
        (T::one() + T::from_f64(self.ripple) * x * x) * (da * b - a * db) / (b * b)
    }

    fn form(&self) -> FluxForm<T> {
        let [above, below] =
            self.polynomials.map(|it| Vec::from_iter(it.iter().map(|&a| T::from_f64(a))));
        match below[..] {
            _ if !self.is_known => FluxForm::General,
            _ if self.ripple != 0.0 => FluxForm::VaryingSpeed,
            [a, b, c] => FluxForm::Ratio([above.try_into().unwrap(), [a, b, c]]),
            _ => FluxForm::Polynomial(above),
        }
    }

    fn sources(&self, positions: Vec<T>) -> Option<Batch<T>> {
        self.has_source.then(|| -> Batch<T> {
            Box::new(move |t, out| {
                (0..t.len()).for_each(|i| out[i] = t[i] + positions[i] * positions[i]);
            })
        })
    }
}

const BURGERS: Quotient = Quotient::of(&[0.0, 0.0, 0.5]);
const LAWS: [Quotient; 11] = [
    BURGERS,
    Quotient::of(&[0.0, 0.0, 0.0, 0.25]),
    Quotient::of(&[0.25, 1.0, -1.0]),
    Quotient::of(&[0.0, -1.5]),
    Quotient::of(&[0.0, 0.25, -0.5, 0.375]),
    Quotient::of(&[0.5, 0.25, 0.0, 0.0, -0.125]),
    Quotient { polynomials: [&[0.0, 0.0, 1.0], &[0.5, -1.0, 1.5]], ..BURGERS },
    Quotient { ripple: -3.0, ..Quotient::of(&[0.0, 1.0]) },
    Quotient { ripple: 0.5, ..Quotient::of(&[0.25, 1.0]) },
    Quotient { ripple: 0.5, is_known: false, ..BURGERS },
    Quotient { has_source: true, ..BURGERS },
];

/// Runs a test for each degree and each number of cells.
fn for_each_size<T: Real>(mut test: impl FnMut(usize, &Mesh<T>)) {
    // Numbers of 32 digits have one code for all degrees.
    for degree in DEGREES.filter(|&p| T::EPSILON == f64::EPSILON || p < 4) {
        CELLS.into_iter().for_each(|cells| test(degree, &mesh(cells)));
    }
}

/// A bias, and a correction where the degree allows one.
fn corrected(speed: f64, bias: f64, degree: usize) -> NumericalFlux {
    NumericalFlux::new(speed, bias).with_correction(if degree > 0 { 0.375 } else { 1.0 })
}

fn laws<T: Kernels>() {
    for_each_size::<T>(|degree, mesh| {
        let schemes = [
            (Riemann::Godunov, NumericalFlux::UPWIND, None, false),
            (Riemann::Godunov, corrected(1.0, 0.75, degree), Some(Rule::Lobatto(degree + 2)), true),
            (Riemann::Rusanov, corrected(1.0, 1.0, degree), Some(Rule::Gauss(degree + 1)), false),
            (Riemann::LaxFriedrichs(3.0), NumericalFlux::new(1.0, 0.75), None, false),
            (Riemann::Roe, NumericalFlux::UPWIND, Some(Rule::Gauss(1)), true),
        ];
        for (i, law) in LAWS.iter().enumerate() {
            for (riemann, flux, rule, has_inflow) in schemes {
                let plain = || {
                    let periodic = Conservation::new(Rc::new(law.clone()), mesh, degree, 2.0, rule)
                        .with_flux(riemann, flux);
                    if has_inflow { periodic.with_inflow(|x, t| x.half() + t) } else { periodic }
                };
                for mean in [0.0, 0.625, -0.625] {
                    let (start, case) = (
                        rough(degree, mesh.cells().len(), mean),
                        format!("law {i}, {riemann:?}, {rule:?}"),
                    );
                    assert_twins(plain(), T::conservation(plain()), &start, &case);
                }
            }
        }
    });
}

fn diffusion<T: Kernels>() {
    let methods =
        [Viscous::Ldg, Viscous::Br1, Viscous::Sipg(3.0), Viscous::Nipg(1.5), Viscous::Naive];
    for_each_size::<T>(|degree, mesh| {
        let start = rough(degree, mesh.cells().len(), 0.0);
        for method in methods {
            for (speed, flux) in [
                (1.0, NumericalFlux::UPWIND),
                (-2.0, NumericalFlux::new(-2.0, 1.0)),
                (-0.5, corrected(-0.5, 0.75, degree)),
            ] {
                let heat = || Diffusion::new(mesh, degree, flux, method, 0.125);
                let with = |law: Rc<dyn ConservationLaw<T>>| {
                    let convection = Conservation::new(law, mesh, degree, 2.0, None);
                    heat().with_convection(convection.with_flux(Riemann::Godunov, flux))
                };
                let linear = || with(Rc::new(Linear(T::from_f64(speed))));
                let cases: [(&dyn Fn() -> Diffusion<T>, bool); 4] = [
                    (&heat, true),
                    (&linear, true),
                    (&|| linear().with_boundary(|t| [t, T::one()]), false),
                    (&|| with(Rc::new(BURGERS)), false),
                ];
                // The naive method leaves a constant as it is.
                let skipped = usize::from(method == Viscous::Naive && degree == 0);
                for (i, (plain, is_linear)) in cases.into_iter().enumerate().skip(skipped) {
                    let fused = T::diffusion(plain());
                    assert_eq!(fused.is_linear(), is_linear && degree < 11);
                    assert_twins(
                        plain(),
                        fused,
                        &start,
                        &format!("case {i}, {method:?}, a = {speed}"),
                    );
                }
            }
        }
    });
}

fn acoustics<T: Kernels>() {
    for_each_size::<T>(|degree, mesh| {
        let start = rough(degree, 2 * mesh.cells().len(), 0.0);
        for kind in [WaveFlux::Upwind, WaveFlux::Alternating] {
            for flux in [NumericalFlux::UPWIND, corrected(1.0, 0.75, degree)] {
                for has_walls in [false, true] {
                    let plain = || Acoustics::new(mesh, degree, 1.5, (kind, flux), has_walls);
                    let fused = T::acoustics(plain());
                    assert_eq!(fused.is_linear(), degree < 11);
                    assert_twins(plain(), fused, &start, &format!("{kind:?}, walls: {has_walls}"));
                }
            }
        }
    });
}

#[test]
fn a_fused_law_takes_the_plain_steps() {
    laws::<f64>();
}

#[test]
fn a_fused_law_takes_the_plain_steps_in_32_digits() {
    laws::<DoubleDouble>();
}

#[test]
fn fused_diffusion_takes_the_plain_steps() {
    diffusion::<f64>();
    diffusion::<DoubleDouble>();
}

#[test]
fn fused_acoustics_takes_the_plain_steps() {
    acoustics::<f64>();
    acoustics::<DoubleDouble>();
}
