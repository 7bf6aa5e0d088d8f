//! Gives a formula its true value at and near a removable 0/0.
//!
//! In (1 − cos x)/x² the numerator loses all its digits as x nears 0, long before the quotient has no value.
//! A part of a formula with a divisor that vanishes is therefore [guarded](Expr::guarded). Wherever the
//! [running error estimate](super::noise) says that such a part has lost digits, it is worked out in 32. Where
//! those are lost too, its value is interpolated from points on both sides.

use downwind_core::{Domain, DoubleDouble, Real, ordinal};

use super::expr::{Expr, Function, Operator};
use super::noise::Estimate;
use super::scalar::Scalar;

/// A value is sound if its error is at most so many times ε times the formula's size.
const SOUND: f64 = 8.0;
/// The number of points on each side that a value is interpolated from.
const REACH: i32 = 12;
/// The spacings of those points that are tried, as shares of a variable's range. They are no simple
/// fractions, so that the points miss the other zeros of a periodic divisor.
const SPACINGS: [f64; 5] = [7.63e-3, 9.53e-4, 1.19e-4, 1.49e-5, 1.87e-6];

/// A variable with no end is searched for a vanishing divisor over so many times its range.
const REACHES: [f64; 4] = [8.0, 128.0, 4096.0, 1e6];

/// The values of x and of the formula's other variable.
type Point = [DoubleDouble; 2];

/// The scales of a guarded formula.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Guard {
    /// The typical size of its values.
    size: f64,
    /// The lengths of the ranges of x and of its other variable.
    spans: [f64; 2],
}

/// How a guarded formula is evaluated at one point.
pub(super) enum Evaluation {
    AsWritten,
    In32Digits,
    Interpolated(Stencil),
}

/// Evenly spaced points on both sides of a point at which the formula cannot be evaluated.
pub(super) struct Stencil {
    centre: Point,
    step: [f64; 2],
    pub(super) value: DoubleDouble,
}

impl Expr {
    /// The same formula with a guard on each part that may have a removable 0/0, where x and its other
    /// variable lie in these `ranges`.
    pub(crate) fn guarded(self, ranges: [Domain<f64>; 2]) -> Self {
        self.guarded_beyond(ranges, None)
    }

    /// The same, where one variable has no end: x goes on both ways, and t forward.
    pub(crate) fn guarded_beyond(self, ranges: [Domain<f64>; 2], endless: Option<char>) -> Self {
        let formula = self.unguarded();
        // A 0/0 just outside the domain spoils the values at its end.
        let [x, other] = ranges;
        let widened =
            |by: f64| Domain { left: x.left - by * x.length(), right: x.right + by * x.length() };
        let farther = REACHES.iter().filter_map(|&by| match endless? {
            'x' => Some([widened(by), other]),
            _ => Some([x, Domain { right: by * other.right, ..other }]),
        });
        let is_guarded = formula.has_divisor(&|it| it.vanishes([widened(1.0 / 64.0), other]))
            || farther.into_iter().any(|ranges| formula.has_divisor(&|it| it.vanishes_far(ranges)));
        if !is_guarded {
            return formula;
        }
        match formula.separated().unwrap_or(formula) {
            // Parts with no variable in common cannot cancel each other's poles.
            Self::Binary(
                operator @ (Operator::Add | Operator::Subtract | Operator::Multiply),
                pair,
            ) if !(0..2).any(|i| pair.iter().all(|part| part.variables()[i])) => Self::Binary(
                operator,
                Box::new(pair.map(|part| part.guarded_beyond(ranges, endless))),
            ),
            formula => {
                let spans = ranges.map(|range| range.length());
                let guard = Guard { size: formula.median_size(ranges), spans };
                Self::Guarded(Box::new(formula), guard)
            }
        }
    }

    /// The same as a factor in x times a factor in the other variable, if it is a quotient that splits so.
    /// Each is then guarded along a line, which costs far less than over a square.
    fn separated(&self) -> Option<Self> {
        let mut sides = [(); 2].map(|()| Self::constant(1.0));
        let mut ahead = vec![(self, Operator::Multiply)];
        while let Some((factor, operator)) = ahead.pop() {
            match (factor, factor.variables()) {
                (
                    Self::Binary(inner @ (Operator::Multiply | Operator::Divide), pair),
                    [true, true],
                ) => {
                    let second =
                        if *inner == operator { Operator::Multiply } else { Operator::Divide };
                    ahead.extend([(&pair[1], second), (&pair[0], operator)]);
                }
                (_, [true, true]) => return None,
                (_, [_, has_other]) => {
                    let side = &mut sides[usize::from(has_other)];
                    *side = Self::Binary(operator, Box::new([side.clone(), factor.clone()]));
                }
            }
        }
        let is_quotient = matches!(self, Self::Binary(Operator::Divide, _));
        (is_quotient && self.variables() == [true; 2])
            .then(|| Self::Binary(Operator::Multiply, Box::new(sides)))
    }

    /// The formula as it was written.
    pub(crate) fn unguarded(mut self) -> Self {
        self.remove_guards();
        self
    }

    fn remove_guards(&mut self) {
        if let Self::Guarded(inner, _) = self {
            *self = std::mem::replace(&mut **inner, Self::Pi);
        }
        self.parts_mut().into_iter().for_each(Self::remove_guards);
    }

    /// Whether it depends on x, and on any other variable.
    fn variables(&self) -> [bool; 2] {
        [self.depends_on('x'), !self.is_fixed()]
    }

    /// Its values on a grid of so many intervals along each variable that it has, each with its point.
    fn sampled(&self, ranges: [Domain<f64>; 2], intervals: u32) -> Vec<([f64; 2], f64)> {
        let variables = self.variables();
        let [xs, others] = [0, 1].map(|i| {
            let place =
                |k| ranges[i].left + ranges[i].length() * f64::from(k) / f64::from(intervals);
            Vec::from_iter((0..=if variables[i] { intervals } else { 0 }).map(place))
        });
        let points = xs.iter().flat_map(|&x| others.iter().map(move |&other| [x, other]));
        let samples = points.map(|point| (point, self.at_both(point[0], point[1])));
        samples.filter(|sample| sample.1.is_finite()).collect()
    }

    fn first_intervals(&self) -> u32 {
        if self.variables() == [true; 2] { 48 } else { 512 }
    }

    fn has_divisor(&self, is_such: &dyn Fn(&Self) -> bool) -> bool {
        self.divisor().is_some_and(|divisor| divisor.has_variable() && is_such(&divisor))
            || self.parts().into_iter().any(|part| part.has_divisor(is_such))
    }

    /// Over long ranges an exponential comes as near 0 as a true zero does, so only a change of sign counts for it.
    fn vanishes_far(&self, ranges: [Domain<f64>; 2]) -> bool {
        if !self.has_exponential() {
            return self.vanishes(ranges);
        }
        let samples = self.sampled(ranges, self.first_intervals());
        samples.iter().any(|it| it.1 < 0.0) && samples.iter().any(|it| it.1 > 0.0)
    }

    fn has_exponential(&self) -> bool {
        use Function::{Cosh, Exp, Sech, Sinh, Tanh};
        matches!(self, Self::Call(Exp | Sinh | Cosh | Sech | Tanh, _))
            || matches!(self, Self::Binary(Operator::Power, pair) if pair[1].has_variable())
            || self.parts().into_iter().any(Self::has_exponential)
    }

    /// Whether it changes its sign, or touches 0 where a search closes in on its least size.
    fn vanishes(&self, ranges: [Domain<f64>; 2]) -> bool {
        let (mut near, mut intervals, mut nothing) = (ranges, self.first_intervals(), 0.0);
        for pass in 0..24 {
            let samples = self.sampled(near, intervals);
            let values = || samples.iter().map(|sample| sample.1);
            if pass == 1 {
                nothing = 1e-6 * values().fold(0.0, |most, value| value.abs().max(most));
            }
            if values().any(|value| value <= nothing) && values().any(|value| value >= -nothing) {
                return true;
            }
            let least = samples.iter().min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
            let Some(&(centre, _)) = least else { break };
            near = [0, 1].map(|i| {
                let reach = near[i].length() / f64::from(intervals);
                let [left, right] = [-reach, reach]
                    .map(|it| (centre[i] + it).clamp(ranges[i].left, ranges[i].right));
                Domain { left, right }
            });
            intervals = 8;
        }
        false
    }

    /// What its outermost operation divides by, if that divides.
    fn divisor(&self) -> Option<Self> {
        match self {
            Self::Binary(Operator::Divide, pair) => Some(pair[1].clone()),
            Self::Binary(Operator::Power, pair)
                if pair[1].has_variable() || pair[1].at(0.0) < 0.0 =>
            {
                Some(pair[0].clone())
            }
            Self::Call(Function::Tan, angle) => Some(Self::call(Function::Cos, (**angle).clone())),
            _ => None,
        }
    }

    /// The median of its sizes other than 0. A pole or a few false values do not move that.
    fn median_size(&self, ranges: [Domain<f64>; 2]) -> f64 {
        let sizes = self.sampled(ranges, self.first_intervals()).into_iter().map(|it| it.1.abs());
        let mut sizes = Vec::from_iter(sizes.filter(|size| size.is_normal()));
        sizes.sort_by_cached_key(|&it| ordinal(it));
        sizes.get(sizes.len() / 2).copied().unwrap_or(0.0)
    }
}

impl Guard {
    /// The value of its `formula`, as [`Expr::trace`] gives it.
    pub(super) fn trace<T: Scalar>(
        &self,
        formula: &Expr,
        x: [T; 2],
        branch: &mut impl FnMut(f64),
    ) -> T {
        let point = x.map(T::widened);
        match self.evaluation(formula, point, T::EPSILON).0 {
            Evaluation::AsWritten => formula.trace(x, branch),
            Evaluation::In32Digits => T::number(formula.trace(point, branch)),
            Evaluation::Interpolated(stencil) => {
                // The divisor's sign is noise here, so the whole stretch counts as one branch.
                branch(0.5);
                T::number(stencil.value)
            }
        }
    }

    /// How to evaluate its `formula` for a scalar of this `epsilon`, and the error that is then left, in
    /// units of that ε.
    pub(super) fn evaluation(
        &self,
        formula: &Expr,
        point: Point,
        epsilon: f64,
    ) -> (Evaluation, f64) {
        let Estimate { value, error } = Estimate::of(formula, point.map(Real::to_f64), epsilon);
        let size = self.size + if value.is_finite() { value.abs() } else { 0.0 };
        if error <= SOUND * size {
            return (Evaluation::AsWritten, error);
        }
        let in_own_units = |error: f64| size + error * (DoubleDouble::EPSILON / epsilon);
        let error = if error.is_nan() { f64::INFINITY } else { error };
        if in_own_units(error) <= 1.25 * size {
            return (Evaluation::In32Digits, in_own_units(error));
        }
        let directions: &[[f64; 2]] = match formula.variables() {
            [true, true] => &[[1.0, 0.0], [0.0, 1.0], [1.0, 0.618]],
            [true, false] => &[[1.0, 0.0]],
            _ => &[[0.0, 1.0]],
        };
        let steps = SPACINGS.iter().flat_map(|spacing| {
            directions.iter().map(move |way| [0, 1].map(|i| spacing * way[i] * self.spans[i]))
        });
        for step in steps {
            let mut stencil = Stencil { centre: point, step, value: DoubleDouble::default() };
            let noise =
                |i| Estimate::of(formula, stencil.point(i).map(Real::to_f64), epsilon).error;
            let noise = libm::hypot(noise(-1), noise(1));
            if 3.0 * noise < error {
                let uncertainty = stencil.interpolate(formula);
                let left = self.size
                    + stencil.value.to_f64().abs()
                    + noise * (DoubleDouble::EPSILON / epsilon);
                // Across a pole or a jump the interpolants disagree.
                if uncertainty <= 2.0 * left * epsilon {
                    return (Evaluation::Interpolated(stencil), 2.0 * left);
                }
            }
        }
        (Evaluation::In32Digits, in_own_units(error))
    }
}

impl Stencil {
    fn point(&self, place: i32) -> Point {
        let offset =
            |i: usize| DoubleDouble::from_f64(self.step[i]) * DoubleDouble::from_f64(place.into());
        [0, 1].map(|i| self.centre[i] + offset(i))
    }

    /// Each of its points, with the weight that the value there has in the value at the centre.
    pub(super) fn terms(&self) -> impl Iterator<Item = (Point, DoubleDouble)> {
        weights(REACH, REACH).map(|(place, weight)| (self.point(place), weight))
    }

    /// Works out its value, and gives how far the interpolants through fewer points are from that.
    fn interpolate(&mut self, formula: &Expr) -> f64 {
        let values = Vec::from_iter((-REACH..=REACH).map(|place| {
            let [x, other] = self.point(place);
            formula.at_both(x, other)
        }));
        let through = |before: i32, after: i32| {
            let terms = weights(before, after)
                .map(|(place, weight)| weight * values[(place + REACH) as usize]);
            terms.fold(DoubleDouble::default(), |sum, term| sum + term)
        };
        self.value = through(REACH, REACH);
        // The symmetric interpolant does not see a pole of odd order, and the lopsided one does.
        let others = [through(REACH - 1, REACH - 1), through(REACH - 1, REACH)];
        others.iter().map(|&other| (other - self.value).to_f64().abs()).sum()
    }
}

/// The weights that interpolate at 0 from the other whole numbers from −`before` to `after`. They come from
/// setting the highest difference to 0, and so are quotients of binomial coefficients.
fn weights(before: i32, after: i32) -> impl Iterator<Item = (i32, DoubleDouble)> {
    let mut binomials = vec![1.0];
    for k in 1..=before + after {
        binomials
            .push(binomials[k as usize - 1] * f64::from(before + after + 1 - k) / f64::from(k));
    }
    let binomial = move |k: i32| binomials[k as usize];
    (-before..=after).filter(|&place| place != 0).map(move |place| {
        let sign = if place % 2 == 0 { -1.0 } else { 1.0 };
        let [above, below] =
            [sign * binomial(before + place), binomial(before)].map(DoubleDouble::from_f64);
        (place, above / below)
    })
}
