//! What the linear equations share that have no modes in closed form: their way through time, their costs,
//! their growth and their spectrum.

use std::f64::consts::TAU;
use std::rc::Rc;

use downwind_core::{BlockSymbol, Complex, Eigenvalues, Leaps, Maker, Mesh, Solution};

use super::fourier::{HARMLESS, is_stable};
use crate::formula::Scalar;
use crate::model::{
    BLOW_UP, Bands, Costs, Digits, Frequencies, Method, Missing, Pace, Problem, Root, Theory,
};
use crate::run::{Evolution, Leaping, Stepping, method_and_step};
use crate::slices::pause;

/// As how many of the kernel's updates one rate counts for one coefficient.
const RATE: usize = 2;

/// The method of an equation that is linear and does not change in time.
pub(super) fn method(problem: &Problem) -> Method {
    if problem.initial.is_periodic && problem.layout.is_uniform() {
        return Method::Leaps;
    }
    let (method, dt) = method_and_step(problem, &problem.mesh, true);
    Method::Steps {
        dt,
        updates: RATE * method.degree() * problem.equation.rows(problem) * (problem.degree + 1),
    }
}

fn fields(problem: &Problem) -> usize {
    problem.equation.rows(problem) / problem.cells()
}

/// The way on from an `initial` solution, with the `operator` that such an equation has on each mesh.
pub(super) fn evolution<T: Scalar>(
    problem: &Problem,
    mesh: &Mesh<T>,
    initial: Solution<T>,
    operator: Maker<T>,
) -> Evolution<T> {
    let (step, bound) = (method_and_step(problem, mesh, true), BLOW_UP * problem.scales(0.0).size);
    if problem.method().is_stepped() {
        return Evolution::stepped(
            initial,
            Stepping::linear(step, operator(mesh), bound),
            problem.method(),
        );
    }
    let symbol = BlockSymbol::of(operator, problem.degree, fields(problem), mesh.mean_width());
    let leaps = Leaps::new(symbol, &initial, step, problem.theory().is_unstable);
    Evolution::Leaps(Leaping::new(
        initial,
        leaps,
        fields(problem) * (problem.degree + 1),
        step.1,
        bound,
    ))
}

/// The `costs` of measuring, with those of the leaps if the problem takes any.
pub(super) fn with_leaps(costs: Costs, problem: &Problem, digits: Digits) -> Costs {
    if problem.method().is_stepped() {
        return Costs { update: digits.pick([1.0, 2.0]) * costs.update, ..costs };
    }
    // A smooth initial condition has few waves above rounding.
    let has_few = problem.initial.is_smooth && !problem.theory().is_unstable;
    let waves = (problem.cells() / 2 + 1).min(if has_few { 24 } else { usize::MAX });
    let leap = digits.pick([6e-8, 1e-6])
        * (waves * (fields(problem) * (problem.degree + 1)).pow(3)) as f64;
    let intervals = if leap > 0.02 { 32 } else { 256 };
    Costs {
        frame: costs.frame + leap,
        samples: costs.samples + leap * intervals as f64 / 8.0,
        intervals,
        ..costs
    }
}

/// A `theory` with the growth that the problem's bands show. Its operator `may_grow` by itself.
pub(super) fn with_growth(theory: Theory, problem: &Problem, may_grow: bool) -> Theory {
    let (stepper, is_proven) = (problem.stepper, !problem.method().is_stepped());
    let is_too_long = stepper.stability.is_some_and(|stability| !is_stable(stepper.cfl, stability));
    let bands = problem.bands().filter(|_| is_too_long || may_grow);
    let rate = bands.map(|bands| bands.fastest_growth(stepper.method, stepper.dt));
    let is_harmless =
        bands.and_then(Bands::undamped).is_some() && rate < Some(HARMLESS / problem.crossing());
    let growth_rate = rate.filter(|&rate| is_proven && rate > 0.0);
    // From rounding to a blow-up is 53 e-foldings.
    let blow_up_time = growth_rate.map(|rate| (53.0 / rate).max(stepper.dt));
    Theory {
        is_proven,
        is_unstable: is_too_long && !is_harmless || may_grow && rate > Some(0.0),
        growth_rate,
        blow_up_time: blow_up_time.filter(|&time| time < 1e4 * problem.crossing()),
        ..theory
    }
}

/// The frequencies of the problem's own mesh, in the unit of its bands.
pub(super) async fn frequencies(problem: &Rc<Problem>, pace: &Pace) -> Frequencies {
    let roots = match problem.bands() {
        Some(bands) if problem.initial.is_periodic && problem.layout.is_uniform() => {
            Ok(of_waves(problem, bands, pace).await)
        }
        Some(bands) => of_matrix(problem, bands, pace).await.ok_or(Missing::NotFound),
        None => Err(Missing::NotFound),
    };
    Frequencies { roots, content: Vec::new() }
}

/// The frequencies of each phase that the mesh holds. Those nearest to the exact ones are physical.
async fn of_waves(problem: &Problem, bands: &Bands, pace: &Pace) -> Vec<Root> {
    let (cells, mut roots) = (problem.cells(), Vec::new());
    for k in 0..=cells / 2 {
        let theta = TAU * k as f64 / cells as f64;
        let mut all = Vec::from_iter(bands.frequencies(theta).into_iter().map(|z| Root {
            z,
            is_physical: false,
            theta: Some(theta),
        }));
        for exact in
            [bands.exact(theta), bands.exact(theta).conj()].into_iter().take(fields(problem))
        {
            let others = all.iter_mut().filter(|root| !root.is_physical);
            let nearest =
                others.min_by(|a, b| (a.z - exact).norm_sqr().total_cmp(&(b.z - exact).norm_sqr()));
            nearest.into_iter().for_each(|root| root.is_physical = true);
        }
        let images = all.iter().map(|root| Root { z: root.z.conj(), theta: Some(-theta), ..*root });
        roots.extend(all.iter().copied().chain(images.filter(|_| k > 0 && 2 * k < cells)));
        pace.share.set(2.0 * k as f64 / cells as f64);
        if k % (2000_usize.div_ceil(all.len().pow(3).max(1))) == 0 {
            pause().await;
        }
    }
    roots
}

/// The eigenvalues of the whole matrix, which is what the operator adds to the rate of 0 for each unknown.
async fn of_matrix(problem: &Rc<Problem>, bands: &Bands, pace: &Pace) -> Option<Vec<Root>> {
    let (mut operator, modes) = (problem.equation.operator(problem, &[]), problem.degree + 1);
    let zero = Solution::zero(problem.degree, problem.equation.rows(problem));
    let mut rate = |solution: &Solution<f64>| {
        let mut rate = zero.clone();
        operator.rate(0.0, solution, &mut rate);
        rate
    };
    // A large probe keeps the rounding of a source out of the matrix.
    let (at_rest, size, mut columns) =
        (rate(&zero), 1e8 * problem.scales(0.0).size.max(1.0), Vec::new());
    for i in 0..zero.coefficients().len() {
        let mut probe = zero.clone();
        probe.cell_mut(i / modes)[i % modes] = size;
        let entry =
            |(moved, still): (&f64, &f64)| Complex::from((still - moved) / size * bands.unit);
        columns.push(
            rate(&probe).coefficients().iter().zip(at_rest.coefficients()).map(entry).collect(),
        );
    }
    let (mut search, mut steps) = (Eigenvalues::new(columns), 0_usize);
    while search.advance() {
        steps += 1;
        if steps.is_multiple_of(100_000_usize.div_ceil(zero.coefficients().len().pow(2))) {
            pace.share.set(search.progress());
            pause().await;
        }
    }
    Some(
        search
            .finish()?
            .into_iter()
            .map(|z| Root { z: bands.cleaned(z), is_physical: false, theta: None })
            .collect(),
    )
}
