//! Initial data in 2D: from a formula in x and y to a surface that is safe to project. The initial condition is
//! examined along some lines, each of which is data in one dimension, and a [`Tiling`] finds what lies between them.

use std::rc::Rc;

use downwind_core::{Domain, Enclosure, Piecewise, Profile, ProfileError, Surface, Tiling};

use super::extremes::{Extremes, point, value, values};
use crate::formula::{self, Expr, Scalar};
use crate::model::InitialCondition;
use crate::text::short;

/// Where some fixed lines cross the square, as shares of its side. No two mirror each other.
const LINES: [f64; 5] = [0.113, 0.307, 0.521, 0.659, 0.941];

/// What is known of data in 2D.
pub(crate) struct InitialSurface {
    /// The size, the wavenumber and the smoothness, which any problem has of its initial condition.
    pub(crate) summary: Rc<InitialCondition>,
    pub(crate) range: (f64, f64),
    /// Whether it varies along x, and along y.
    pub(super) varies: [bool; 2],
    /// Whether it breaks along a curve or has very fine detail, so that its integrals are adaptive.
    pub(super) is_rough: bool,
    tiling: Rc<Tiling>,
    /// The y of the lines along x on which it was examined, and the x of those along y.
    lines: [Vec<f64>; 2],
    pub(crate) warning: Option<String>,
}

/// The formula along a line in this direction, as a formula in x. `at` is the other coordinate.
fn along(formula: &Expr, direction: usize, at: &Expr) -> Expr {
    let mut line = formula.clone();
    line.substitute(['y', 'x'][direction], at);
    line.substitute('y', &Expr::Variable('x'));
    line
}

/// The x and the y of the breaks that run parallel to an axis, and cross some of the `lines` along x and along y.
fn straight_breaks<T: Scalar>(
    formula: &Expr,
    domain: Domain<T>,
    lines: &[Vec<f64>; 2],
) -> [Vec<T>; 2] {
    let (left, length) = (domain.left.to_f64(), domain.length().to_f64());
    let is_among = |all: &[T], x: T| all.iter().any(|&it| (it - x).abs() <= domain.slack());
    let mut breaks: [Vec<T>; 2] = Default::default();
    for (direction, straight) in breaks.iter_mut().enumerate().filter(|_| formula.may_break()) {
        let on = |at: f64| {
            formula::breaks(&along(formula, direction, &Expr::constant(at)), domain)
                .unwrap_or_default()
        };
        for &at in &lines[direction] {
            let new = Vec::from_iter(on(at).into_iter().filter(|&x| !is_among(straight, x)));
            // A straight break is at the same place in 1D just beside this one.
            let step = 1e-4 * if at < left + length / 2.0 { length } else { -length };
            let beside = if new.is_empty() { Vec::new() } else { on(at + step) };
            for x in new.into_iter().filter(|&x| is_among(&beside, x)) {
                straight.insert(straight.partition_point(|&it| it < x), x);
            }
        }
    }
    breaks
}

/// The lines that the initial condition is examined on: one through its summit, the fixed ones, and one between each two
/// straight breaks that those find, so that a small block is crossed both ways.
fn lines(formula: &Expr, domain: Domain<f64>, summit: [f64; 2]) -> [Vec<f64>; 2] {
    const MOST_BETWEEN: usize = 16;
    let fixed = LINES.map(|share| domain.left + share * domain.length());
    let mut lines = [summit[1], summit[0]].map(|at| [&[at], &fixed[..]].concat());
    let [in_x, in_y] = straight_breaks(formula, domain, &lines);
    for (lines, breaks) in lines.iter_mut().zip([in_y, in_x]) {
        lines.extend(
            breaks
                .windows(2)
                .take(MOST_BETWEEN)
                .map(|pair| pair[0] + LINES[2] * (pair[1] - pair[0])),
        );
    }
    lines
}

/// Moves each line off any removable 0/0 that it runs along, where the formula has its limit only across the line.
fn leave_zeros(lines: &mut [Vec<f64>; 2], formula: &Expr, domain: Domain<f64>) {
    for (direction, lines) in lines.iter_mut().enumerate() {
        for at in lines {
            let line = along(formula, direction, &Expr::constant(*at));
            let is_faithful = |share: f64| {
                let place = domain.left + share * domain.length();
                let value = if direction == 0 {
                    formula.at_both(place, *at)
                } else {
                    formula.at_both(*at, place)
                };
                (line.at(place) - value).abs() <= 1e-13 * value.abs()
            };
            if !LINES.into_iter().all(is_faithful) {
                *at += (1e-3 * domain.length()).copysign(domain.left + domain.length() / 2.0 - *at);
            }
        }
    }
}

/// A formula on its square, as the core's search for rough places reads it.
struct OnSquare(Expr, Domain<f64>);

impl Piecewise for OnSquare {
    fn at(&self, point: [f64; 2]) -> f64 {
        value(&self.0, self.1, point)
    }

    fn on_grid(&self, xs: &[f64], ys: &[f64]) -> Vec<f64> {
        values(&self.0, self.1, xs, ys)
    }

    fn branch(&self, point: [f64; 2]) -> u64 {
        self.0.branches(point)
    }

    fn enclose(&self, rectangle: [[f64; 2]; 2]) -> Enclosure {
        self.0.enclosure(rectangle)
    }
}

impl InitialSurface {
    /// Examines a formula on the square over a domain, whose text is `ends`. The error is a sentence for the user.
    pub(crate) fn new(formula: Expr, domain: Domain<f64>, ends: &str) -> Result<Self, String> {
        let formula = &formula.guarded([domain; 2]);
        let mut extremes = Extremes::of(formula, domain)?;
        let mut lines = lines(formula, domain, extremes.summit);
        leave_zeros(&mut lines, formula, domain);
        let (straight, summit) = (straight_breaks(formula, domain, &lines), extremes.summit);
        let function = OnSquare(formula.clone(), domain);
        let tiling = Rc::new(Tiling::new(domain, function, &straight, extremes.size()));
        extremes.follow(&tiling)?;
        if extremes.summit != summit {
            lines[0].push(extremes.summit[1]);
            lines[1].push(extremes.summit[0]);
            leave_zeros(&mut lines, formula, domain);
        }
        let (mut varies, mut is_smooth, mut is_rough, mut warning) =
            ([false; 2], true, false, None);
        let (mut steepest, size) = ((-1.0, Expr::constant(0.0)), extremes.size());
        for (direction, at) in
            (0..2).flat_map(|direction| lines[direction].iter().map(move |&at| (direction, at)))
        {
            let place =
                |along| point(if direction == 0 { [along, at] } else { [at, along] }, domain);
            let line = along(formula, direction, &Expr::constant(at));
            let (function, breaks) = (line.clone(), formula::breaks(&line, domain)?);
            let profile = Profile::new(domain, move |x| function.at(x), &breaks).map_err(
                |fault| match fault {
                    ProfileError::Undefined { x } => {
                        format!("It has no real value at {}.", place(x))
                    }
                    ProfileError::Unbounded { x } => {
                        format!("It is unbounded near {}.", place(x))
                    }
                    other => format!("It is {other}."),
                },
            )?;
            // A line through the initial condition's far tail is judged by the size of the whole, and not by its own.
            let jumps =
                profile.jumps().iter().map(|jump| ((jump.after - jump.before).abs(), jump.x));
            let variation = profile.variation() + jumps.clone().map(|jump| jump.0).sum::<f64>();
            let is_felt = variation > 1e-9 * size;
            varies[direction] |= variation > 1e-13 * size;
            is_smooth &= profile.is_smooth() || !is_felt;
            if let Some((height, x)) = jumps.clone().find(|jump| jump.0 > 1e-12 * size) {
                let place = match x == domain.left {
                    true => "across the sides of the square, which are joined".into(),
                    false => format!("at {}", place(x)),
                };
                let text = format!(
                    "u0 jumps by {} {place}. The orders hold for a smooth solution only.",
                    short(height, 3)
                );
                warning.get_or_insert(text);
            }
            let is_straight = |x: f64| {
                x == domain.left
                    || straight[direction].iter().any(|it| (it - x).abs() <= 2.0 * domain.slack())
            };
            is_rough |= jumps.clone().any(|(height, x)| height > 1e-12 * size && !is_straight(x));
            if variation > 1.01 * steepest.0 {
                steepest = (variation, line);
            }
        }
        if is_rough
            || !tiling.is_resolved()
            || !sampled(formula, domain, &lines).guided_by(&tiling).is_resolved()
        {
            (is_smooth, is_rough) = (false, true);
            warning = Some(
                "u0 is rough along a curve or at a point, or has very fine detail. The orders hold for a smooth solution only."
                    .into(),
            );
            // The lines may all have missed what makes it rough.
            varies = ['x', 'y'].map(|variable| formula.depends_on(variable));
        }
        is_rough |= tiling.has_curves();
        let mut summary = InitialCondition::new(steepest.1, domain, ends, true)?;
        (summary.is_smooth, summary.cost, summary.formula) =
            (is_smooth, formula.size(), formula.clone());
        Ok(Self {
            summary: Rc::new(summary),
            range: extremes.range,
            varies,
            is_rough,
            tiling,
            lines,
            warning,
        })
    }

    /// The largest size of a value.
    pub(super) fn amplitude(&self) -> f64 {
        self.range.1.max(-self.range.0)
    }

    /// The initial condition on the square over a `domain`, as the core projects it.
    pub(super) fn on<T: Scalar>(&self, domain: Domain<T>) -> Surface<T> {
        let surface = sampled(&self.summary.formula, domain, &self.lines).guided_by(&self.tiling);
        if self.is_rough { surface.rough(Rc::clone(&self.tiling)) } else { surface }
    }
}

fn sampled<T: Scalar>(formula: &Expr, domain: Domain<T>, lines: &[Vec<f64>; 2]) -> Surface<T> {
    let (breaks, formula) = (straight_breaks(formula, domain, lines), formula.clone());
    Surface::new(domain, move |xs, ys| values(&formula, domain, xs, ys), breaks)
}
