//! What a formula in x and y can do on a rectangle: its range, where it may break, and how high a bump may hide
//! in it. Interval arithmetic follows the values and both derivatives through the formula.

use std::f64::consts::{LN_2, LN_10};

use downwind_core::Enclosure;

use super::expr::{Expr, Function, Operator};
use super::interval::{Interval, product};
use super::scalar::Scalar;

/// An exponential whose argument changes by more than this, near its top, may hide between Gauss points.
const STEEP: f64 = 8.0;
/// A range is near a singularity if it is so many times as wide as its distance from that.
const NEAR: f64 = 4.0;
/// A higher power than this is as narrow as an exponential.
const HIGH_POWER: f64 = 12.0;

/// The slopes of lines along x and along y against some curves, as an [`Enclosure`] defines them.
type Slopes = [f64; 2];
const NO_CURVES: Slopes = [f64::INFINITY; 2];

fn least(a: Slopes, b: Slopes) -> Slopes {
    [a[0].min(b[0]), a[1].min(b[1])]
}

fn greatest(a: Slopes, b: Slopes) -> Slopes {
    [a[0].max(b[0]), a[1].max(b[1])]
}

/// What is known of one part of a formula.
#[derive(Clone, Copy)]
struct Bounds {
    range: Interval,
    /// Its derivatives in x and in y, between its breaks.
    gradient: [Interval; 2],
    /// The slopes against its level curves: where it is monotone between its breaks, and where it is only a
    /// function of something that is.
    monotone: Slopes,
    levels: Slopes,
    /// The slopes against its breaks, if it may have any.
    breaks: Option<Slopes>,
    hidden: f64,
    fronts: Slopes,
}

impl Expr {
    /// The enclosure on the rectangle with these least and greatest x, and then y.
    pub(crate) fn enclosure(&self, rectangle: [[f64; 2]; 2]) -> Enclosure {
        let bounds = self.bounds(rectangle.map(|[low, high]| Interval::between(low, high)));
        Enclosure {
            range: [bounds.range.low, bounds.range.high],
            may_break: bounds.breaks.is_some(),
            across_breaks: bounds.breaks.unwrap_or(NO_CURVES),
            hidden: bounds.hidden,
            across_fronts: bounds.fronts,
        }
    }

    fn bounds(&self, rectangle: [Interval; 2]) -> Bounds {
        let of = |part: &Self| part.bounds(rectangle);
        match self {
            Self::Number(..) | Self::Pi | Self::E => Bounds::constant(self.at(0.0)),
            Self::Variable(letter) => {
                let (direction, mut gradient) = (usize::from(*letter != 'x'), [Interval::ZERO; 2]);
                gradient[direction] = Interval::ONE;
                Bounds { range: rectangle[direction], gradient, ..Bounds::constant(0.0) }.settled()
            }
            Self::Negative(inner) => of(inner).scaled(-1.0),
            Self::Guarded(inner, _) => of(inner),
            Self::Call(function, argument) => of(argument).call(*function),
            Self::Binary(operator, pair) => of(&pair[0]).combined(*operator, of(&pair[1])),
            Self::Chain(first, links) => {
                let (mut left, mut all) = (of(first), Bounds::constant(1.0));
                for (relation, next) in links {
                    let right = of(next);
                    let holds = |difference: f64| f64::from(relation.holds(difference, 0.0));
                    (all, left) = (all.times(left.minus(right).stepped(&holds)), right);
                }
                all
            }
            Self::Choice(parts) => match of(&parts[0]).truth() {
                it if it.range.is_point() => of(&parts[if it.range.low == 0.0 { 2 } else { 1 }]),
                it => of(&parts[1]).or(of(&parts[2])).breaking(it.breaks),
            },
        }
    }
}

impl Bounds {
    fn constant(value: f64) -> Self {
        Self {
            range: Interval::point(if value.is_nan() { 0.0 } else { value }),
            gradient: [Interval::ZERO; 2],
            monotone: NO_CURVES,
            levels: NO_CURVES,
            breaks: None,
            hidden: 0.0,
            fronts: NO_CURVES,
        }
    }

    /// The same, with all that its range and its gradient imply.
    fn settled(self) -> Self {
        if self.range.is_point() {
            return Self::constant(self.range.low);
        }
        let slope = |direction: usize| match self.gradient[direction].abs() {
            Interval { high: 0.0, .. } => f64::INFINITY,
            // Of 0/0, `max` makes 0.
            along => (along.low / self.gradient[1 - direction].abs().high).max(0.0),
        };
        let monotone = greatest(self.monotone, [slope(0), slope(1)]);
        let hidden = self.hidden.min(self.range.width());
        Self { monotone, levels: greatest(self.levels, monotone), hidden, ..self }
    }

    /// Whether it is constant between its breaks.
    fn is_flat(&self) -> bool {
        self.gradient == [Interval::ZERO; 2]
    }

    /// The same, with further breaks.
    fn breaking(self, breaks: Option<Slopes>) -> Self {
        Self { breaks: self.breaks.into_iter().chain(breaks).reduce(least), ..self }
    }

    /// The breaks of something that switches where this crosses some level.
    fn crossings(self) -> Option<Slopes> {
        self.breaking(Some(self.monotone)).breaks
    }

    /// A function of it, which has this `range` and this `derivative` on its own.
    fn mapped(self, range: Interval, derivative: Interval) -> Self {
        let is_monotone = derivative.low >= 0.0 || derivative.high <= 0.0;
        Self {
            range,
            gradient: self.gradient.map(|it| it * derivative),
            monotone: if is_monotone { self.monotone } else { [0.0; 2] },
            hidden: product(self.hidden, derivative.abs().high),
            ..self
        }
        .settled()
    }

    /// The same, marked as rough along its level curves if its `argument` comes near a singularity.
    fn singular(self, argument: Self, distance: f64) -> Self {
        let is_near = argument.range.width() > NEAR * distance && !self.range.is_point();
        self.breaking(is_near.then_some(argument.levels))
    }

    /// The same, marked as a narrow bump or front if it is like e to the power of minus this `decay`.
    fn steep(self, decay: Interval) -> Self {
        match decay.width() > STEEP + decay.low.max(0.0) {
            true => {
                Self { hidden: self.range.width(), fronts: least(self.fronts, self.levels), ..self }
            }
            false => self,
        }
    }

    /// A function of its sign alone.
    fn stepped(self, step: &dyn Fn(f64) -> f64) -> Self {
        if self.range.is_point() || !self.range.holds_zero() {
            return Self::constant(step(self.range.low));
        }
        let range = self.range.through(step).hull(Interval::point(step(0.0)));
        Self { range, breaks: self.crossings(), ..Self::constant(0.0) }.settled()
    }

    fn truth(self) -> Self {
        self.stepped(&|it| f64::from(it != 0.0))
    }

    /// Here it, and there the other.
    fn or(self, other: Self) -> Self {
        Self {
            range: self.range.hull(other.range),
            gradient: [0, 1].map(|it| self.gradient[it].hull(other.gradient[it])),
            monotone: least(self.monotone, other.monotone),
            levels: least(self.levels, other.levels),
            hidden: self.hidden.max(other.hidden),
            fronts: least(self.fronts, other.fronts),
            ..self.breaking(other.breaks)
        }
    }

    /// A function of it and another, with this `range` and these derivatives in the two.
    fn joined(self, other: Self, range: Interval, derivatives: [Interval; 2]) -> Self {
        let [own, others] = derivatives;
        let (monotone, levels) = match self.is_flat() || other.is_flat() {
            true => (least(self.monotone, other.monotone), least(self.levels, other.levels)),
            false => ([0.0; 2], [0.0; 2]),
        };
        Self {
            range,
            gradient: [0, 1].map(|it| self.gradient[it] * own + other.gradient[it] * others),
            monotone,
            levels,
            hidden: product(self.hidden, own.abs().high) + product(other.hidden, others.abs().high),
            ..self.or(other)
        }
        .settled()
    }

    fn plus(self, other: Self) -> Self {
        self.joined(other, self.range + other.range, [Interval::ONE; 2])
    }

    fn minus(self, other: Self) -> Self {
        self.plus(other.scaled(-1.0))
    }

    fn times(self, other: Self) -> Self {
        self.joined(other, self.range * other.range, [other.range, self.range])
    }

    fn scaled(self, factor: f64) -> Self {
        self.mapped(self.range * Interval::point(factor), Interval::point(factor))
    }

    fn over(self, other: Self) -> Self {
        let mut quotient = self.times(other.power(-1.0));
        // A true division keeps 3/3 on the whole number that `floor` may ask for.
        if other.range.is_point() && other.range.low != 0.0 {
            quotient.range = self.range.through(|it| it / other.range.low);
        }
        quotient
    }

    fn power(self, exponent: f64) -> Self {
        let derivative = Interval::point(exponent) * self.range.power(exponent - 1.0);
        let mut power = self.mapped(self.range.power(exponent), derivative);
        if exponent < 0.0 || exponent.fract() != 0.0 {
            power = power.singular(self, self.range.abs().low);
        }
        if exponent.abs() > HIGH_POWER {
            power = power.steep(self.range.abs().through(|it| -exponent * libm::log(it)));
        }
        power
    }

    fn combined(self, operator: Operator, other: Self) -> Self {
        let one = Self::constant(1.0);
        match operator {
            Operator::Add => self.plus(other),
            Operator::Subtract => self.minus(other),
            Operator::Multiply => self.times(other),
            Operator::Divide => self.over(other),
            Operator::Power if other.range.is_point() => self.power(other.range.low),
            Operator::Power if self.range.low >= 0.0 => {
                self.call(Function::Ln).times(other).call(Function::Exp)
            }
            // A negative base has a value only under a whole exponent, which then changes in steps.
            Operator::Power => self.joined(other, Interval::ALL, [Interval::ALL; 2]),
            Operator::Mod => self.minus(self.over(other).call(Function::Floor).times(other)),
            Operator::Min => {
                self.scaled(-1.0).combined(Operator::Max, other.scaled(-1.0)).scaled(-1.0)
            }
            Operator::Max => match self.minus(other) {
                lead if lead.range.low >= 0.0 => self,
                lead if lead.range.high <= 0.0 => other,
                lead => {
                    let both = self.or(other).breaking(lead.crossings());
                    let low = self.range.low.max(other.range.low);
                    Self { range: Interval { low, ..both.range }, ..both }
                }
            },
            Operator::And => self.truth().times(other.truth()),
            Operator::Or => one.minus(one.minus(self.truth()).times(one.minus(other.truth()))),
        }
    }

    fn call(self, function: Function) -> Self {
        let (a, of) = (self.range, |it: f64| f64::of(function, it));
        let cosh = || a.abs().through(libm::cosh);
        match function {
            _ if a.is_point() => Self::constant(of(a.low)),
            Function::Sin => self.mapped(a.sin(), a.cos()),
            Function::Cos => self.mapped(a.cos(), -a.sin()),
            Function::Tan => self.call(Function::Sin).over(self.call(Function::Cos)),
            Function::Sinh => self.mapped(a.through(of), cosh()).steep(-a.abs()),
            Function::Cosh => self.mapped(cosh(), a.through(libm::sinh)).steep(-a.abs()),
            Function::Tanh => self.mapped(a.through(of), cosh().power(-2.0)).steep(a.abs()),
            Function::Sech => {
                let range = cosh().inverse();
                self.mapped(range, -range * a.through(libm::tanh)).steep(a.abs())
            }
            Function::Asin | Function::Acos => {
                let inside = a.clamped(-1.0, 1.0);
                let size = (Interval::ONE + -inside.power(2.0)).power(-0.5);
                let derivative = if function == Function::Asin { size } else { -size };
                self.mapped(inside.through(of), derivative).singular(self, 1.0 - inside.abs().high)
            }
            Function::Atan => self
                .mapped(a.through(of), (Interval::ONE + a.power(2.0)).inverse())
                .singular(self, 1.0 + a.abs().low),
            Function::Exp | Function::ExpM1 => {
                self.mapped(a.through(of), a.through(libm::exp)).steep(-a)
            }
            Function::Ln => {
                let positive = a.clamped(0.0, f64::INFINITY);
                self.mapped(positive.through(of), positive.inverse()).singular(self, positive.low)
            }
            Function::Ln1p => self.plus(Self::constant(1.0)).call(Function::Ln),
            Function::Log10 => self.call(Function::Ln).scaled(1.0 / LN_10),
            Function::Log2 => self.call(Function::Ln).scaled(1.0 / LN_2),
            Function::Sqrt => self.power(0.5),
            Function::Abs => self.combined(Operator::Max, self.scaled(-1.0)).within(a.abs()),
            Function::Sign => self.stepped(&of),
            Function::Floor | Function::Ceil => {
                Self { range: a.through(of), breaks: self.crossings(), ..Self::constant(0.0) }
                    .settled()
            }
        }
    }

    /// The same, with a range that is known to be tighter.
    fn within(self, range: Interval) -> Self {
        Self { range, ..self }
    }
}
