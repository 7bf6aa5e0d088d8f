//! Initial data in the plane: from a formula in x and y to a surface that is safe to project. The data is
//! examined along some lines, each of which is data in one dimension.

use downwind_core::{Domain, Profile, ProfileError, Surface};

use crate::formula::{self, Expr, Scalar};
use crate::text::{short, typable_to};

/// Where the lines cross the square, as shares of its side. No two mirror each other.
const LINES: [f64; 5] = [0.113, 0.307, 0.521, 0.659, 0.941];

/// What is known of data in the plane.
pub(crate) struct Relief {
    /// The least and the greatest value seen.
    pub(crate) range: (f64, f64),
    /// Whether it varies along x, and along y.
    pub(crate) varies: [bool; 2],
    pub(super) is_smooth: bool,
    pub(super) warning: Option<String>,
}

/// The formula along a line in this direction, as a formula in x. `at` is the other coordinate.
fn along(formula: &Expr, direction: usize, at: &Expr) -> Expr {
    let mut line = formula.clone();
    line.substitute(['y', 'x'][direction], at);
    line.substitute('y', &Expr::Variable('x'));
    line
}

/// A point for a message, from a position along a direction and the other coordinate.
fn point(direction: usize, [along, across]: [f64; 2], domain: Domain<f64>) -> String {
    let [x, y] = if direction == 0 { [along, across] } else { [across, along] }
        .map(|it| typable_to(it, domain.length() * 1e-4).replace('-', "−"));
    format!("(x, y) = ({x}, {y})")
}

/// The surface of a formula. Its breaks are those that two of the lines have at the same place.
pub(super) fn surface<T: Scalar>(formula: &Expr, domain: Domain<T>) -> Surface<T> {
    let mut breaks: [Vec<T>; 2] = Default::default();
    for (direction, straight) in breaks.iter_mut().enumerate().filter(|_| formula.may_break()) {
        let mut seen: Vec<T> = Vec::new();
        for share in LINES {
            let at = domain.left.to_f64() + share * domain.length().to_f64();
            let found = formula::breaks(&along(formula, direction, &Expr::constant(at)), domain)
                .unwrap_or_default();
            let is_among = |all: &[T], x: T| all.iter().any(|&it| (it - x).abs() <= domain.slack());
            for &x in found.iter().filter(|&&x| is_among(&seen, x)) {
                if !is_among(straight, x) {
                    straight.insert(straight.partition_point(|&it| it < x), x);
                }
            }
            seen.extend(found);
        }
    }
    let formula = formula.clone();
    Surface::new(domain, move |xs, ys| values(&formula, domain, xs, ys), breaks)
}

/// The formula on a grid. A lone 0/0, as in sin(r)/r, takes the value beside it.
fn values<T: Scalar>(formula: &Expr, domain: Domain<T>, xs: &[T], ys: &[T]) -> Vec<T> {
    let (mut values, slack) = (formula.on_grid(xs, ys), domain.slack());
    let beside = |x: T, gap: T| if x + x < domain.left + domain.right { x + gap } else { x - gap };
    for (at, value) in values.iter_mut().enumerate().filter(|it| it.1.to_f64().is_nan()) {
        *value = formula
            .at_both(beside(xs[at % xs.len()], slack), beside(ys[at / xs.len()], slack + slack));
    }
    values
}

/// The range of the values, and the point at which the size is greatest, which a search closes in on.
fn summit(formula: &Expr, domain: Domain<f64>) -> Result<((f64, f64), [f64; 2]), String> {
    let (mut centre, mut reach) = ([domain.left + domain.length() / 2.0; 2], domain.length() / 2.0);
    let mut range = (f64::INFINITY, f64::NEG_INFINITY);
    for steps in [48].into_iter().chain([4; 26]) {
        let [xs, ys] = centre.map(|centre| {
            let place = |i: i32| centre + reach * f64::from(i) / f64::from(steps);
            Vec::from_iter((-steps..=steps).map(|i| place(i).clamp(domain.left, domain.right)))
        });
        let mut largest = -1.0;
        for (at, value) in values(formula, domain, &xs, &ys).into_iter().enumerate() {
            let here = [xs[at % xs.len()], ys[at / xs.len()]];
            if !value.is_finite() {
                let fault =
                    if value.is_nan() { "has no real value at" } else { "is unbounded near" };
                return Err(format!("It {fault} {}.", point(0, here, domain)));
            }
            range = (range.0.min(value), range.1.max(value));
            if value.abs() > largest {
                (largest, centre) = (value.abs(), here);
            }
        }
        reach /= f64::from(steps);
    }
    Ok((range, centre))
}

impl Relief {
    /// Also gives the line along which the data varies most, as a formula in x. The error is a sentence for
    /// the user.
    pub(super) fn of(formula: &Expr, domain: Domain<f64>) -> Result<(Self, Expr), String> {
        let (range, summit) = summit(formula, domain)?;
        let mut relief = Self { range, varies: [false; 2], is_smooth: true, warning: None };
        let (mut steepest, size) = ((-1.0, Expr::constant(0.0)), range.1.max(-range.0));
        for (direction, line) in (0..=LINES.len()).flat_map(|line| [(0, line), (1, line)]) {
            let at = line
                .checked_sub(1)
                .map_or(summit[1 - direction], |i| domain.left + LINES[i] * domain.length());
            let line = along(formula, direction, &Expr::constant(at));
            let (function, breaks) = (line.clone(), formula::breaks(&line, domain)?);
            let profile = Profile::new(domain, move |x| function.at(x), &breaks).map_err(
                |fault| match fault {
                    ProfileError::Undefined { x } => {
                        format!("It has no real value at {}.", point(direction, [x, at], domain))
                    }
                    ProfileError::Unbounded { x } => {
                        format!("It is unbounded near {}.", point(direction, [x, at], domain))
                    }
                    other => format!("It is {other}."),
                },
            )?;
            // A line through the data's far tail is judged by the size of the whole, and not by its own.
            let jumps =
                profile.jumps().iter().map(|jump| ((jump.after - jump.before).abs(), jump.x));
            let variation = profile.variation() + jumps.clone().map(|jump| jump.0).sum::<f64>();
            let is_felt = variation > 1e-9 * size;
            relief.varies[direction] |= variation > 1e-13 * size;
            relief.is_smooth &= profile.is_smooth() || !is_felt;
            if let Some((height, x)) = jumps.clone().find(|jump| jump.0 > 1e-12 * size) {
                let place = match x == domain.left {
                    true => "across the sides of the square, which are joined".into(),
                    false => format!("at {}", point(direction, [x, at], domain)),
                };
                let text = format!(
                    "u0 jumps by {} {place}. The orders hold for smooth data only.",
                    short(height, 3)
                );
                relief.warning.get_or_insert(text);
            }
            if variation > 1.01 * steepest.0 {
                steepest = (variation, line);
            }
        }
        if !surface(formula, domain).is_resolved() {
            relief.is_smooth = false;
            relief.warning = Some(
                "u0 is rough along a curve or at a point, or has very fine detail, so its integrals and the numbers are \
                 only approximate. The orders hold for smooth data only."
                    .into(),
            );
        }
        Ok((relief, steepest.1))
    }
}
