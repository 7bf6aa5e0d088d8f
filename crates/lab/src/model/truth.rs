//! The exact solution of an equation, as far as the lab knows one.

use std::cell::OnceCell;
use std::rc::Rc;

use downwind_core::{
    Cell, Characteristics, Domain, ExactSolution, Flow, Law, Mesh, Profile, Resolver,
};

use super::data::Data;
use super::equation::Formulas;
use crate::formula::{Expr, Scalar};

enum Source<T> {
    Nothing,
    /// The periodic data, moved at this speed.
    Shift(T),
    /// A formula in x and t.
    Formula(Expr),
    Characteristics(Characteristics<T>),
    Flow(Flow<T>),
}

/// The exact solution at any time.
pub(crate) struct Truth<T> {
    source: Source<T>,
    formulas: Rc<Formulas>,
    pub(crate) profile: Rc<Profile<T>>,
    domain: Domain<T>,
    is_periodic: bool,
    resolver: OnceCell<Resolver<T>>,
}

/// The exact solution at one time. Where that is not known it is 0, so that the error is the solution itself.
pub(crate) struct Exact<'a, T> {
    truth: &'a Truth<T>,
    values: Box<dyn ExactSolution<T> + 'a>,
    pub(crate) is_known: bool,
    pub(crate) shocks: Vec<f64>,
}

impl<T: Scalar> Truth<T> {
    /// `domain` and `profile` are those of the `data`, in the scalar. `speeds` are the least and the greatest in it.
    pub(super) fn new(
        formulas: &Rc<Formulas>,
        data: &Data,
        speeds: (f64, f64),
        domain: Domain<T>,
        profile: Rc<Profile<T>>,
    ) -> Self {
        let within = (!data.is_periodic).then_some(domain);
        let feet = || match data.is_periodic {
            true => Some(Rc::clone(&profile)),
            false => data.extended(domain, [speeds.1 >= 0.0, speeds.0 <= 0.0]).map(Rc::new),
        };
        let at_rest = |i: usize| {
            formulas.flux(T::zero(), domain.left + domain.length() * T::whole(i) / T::whole(17))
        };
        let is_proportional =
            || formulas.flux.degree_in('u') == Some(1) && (1..17).all(|i| at_rest(i) == at_rest(0));
        let source = match (&formulas.solution, formulas.constant_speed()) {
            (Some(solution), _) => Source::Formula(solution.clone()),
            (_, Some(speed)) if data.is_periodic => Source::Shift(T::from_f64(speed)),
            (_, Some(speed)) => Source::Formula(travelling(&data.formula, speed)),
            _ if formulas.is_homogeneous() => feet().map_or(Source::Nothing, |feet| {
                Source::Characteristics(Characteristics::new(
                    Rc::clone(formulas) as Rc<dyn Law<T>>,
                    feet,
                    within,
                ))
            }),
            _ if is_proportional() => feet().map_or(Source::Nothing, |feet| {
                let speed = [formulas.speed.clone(), formulas.speed.derivative('x')];
                Source::Flow(Flow::new(
                    speed.map(|it| Box::new(move |x| it.at(x)) as Box<_>),
                    feet,
                    within,
                ))
            }),
            _ => Source::Nothing,
        };
        let (formulas, is_periodic) = (Rc::clone(formulas), data.is_periodic);
        Self { source, formulas, profile, domain, is_periodic, resolver: OnceCell::new() }
    }

    /// When the first shock forms, if the lab knows that one does.
    pub(crate) fn shock_time(&self) -> Option<f64> {
        if let Source::Characteristics(all) = &self.source { all.shock_time() } else { None }
    }

    pub(crate) fn known_until(&self) -> f64 {
        match &self.source {
            Source::Nothing => 0.0,
            Source::Characteristics(all) => all.known_until().min(all.data_lasts_until()),
            Source::Flow(flow) => flow.data_lasts_until(),
            Source::Shift(_) | Source::Formula(_) => f64::INFINITY,
        }
    }

    /// u(x, t), for the values at the ends of a domain that is not periodic.
    pub(crate) fn value(&self, x: T, time: T) -> T {
        match &self.source {
            Source::Formula(formula) => formula.at_both(x, time),
            Source::Characteristics(all) => all.value(x, time),
            Source::Flow(flow) => flow.value(x, time),
            Source::Nothing | Source::Shift(_) => self.at(time).value(x),
        }
    }

    pub(crate) fn at(&self, time: T) -> Exact<'_, T> {
        let resolver = || {
            self.resolver
                .get_or_init(|| Resolver::new(self.domain, self.profile.amplitude().max(1e-250)))
        };
        let (is_known, mut shocks) = (time.to_f64() <= self.known_until(), Vec::new());
        let values: Box<dyn ExactSolution<T>> = match &self.source {
            _ if !is_known => Box::new(resolver().exact(Vec::new(), |_, _| T::zero())),
            Source::Shift(speed) => Box::new(self.profile.shifted(*speed * time)),
            _ if time.is_zero() => Box::new(self.profile.shifted(time)),
            Source::Characteristics(all) => {
                let wave = all.at(time);
                shocks = wave.shocks().iter().map(|x| x.to_f64()).collect();
                Box::new(
                    resolver().exact(wave.shocks().into(), move |x, beside| wave.at(x, beside)),
                )
            }
            _ => Box::new(resolver().exact(Vec::new(), move |x, _| self.value(x, time))),
        };
        Exact { truth: self, values, is_known, shocks }
    }
}

/// The formula in x and t of some data that moves at one speed.
pub(crate) fn travelling(data: &Expr, speed: f64) -> Expr {
    let mut moved = data.clone();
    moved.substitute('x', &(Expr::Variable('x') - Expr::constant(speed) * Expr::Variable('t')));
    moved
}

impl<T: Scalar> Exact<'_, T> {
    pub(crate) fn value(&self, x: T) -> T {
        self.values.at(&Cell { left: x, right: x, width: T::zero() }, T::zero())
    }

    /// The speed ∂f/∂u at a point.
    pub(crate) fn speed(&self, x: T) -> f64 {
        self.truth.formulas.speed(self.value(x), x).to_f64()
    }

    /// The points at which the speed passes through 0, as far as they lie in different cells.
    pub(crate) fn sonic_points(&self, mesh: &Mesh<f64>) -> Vec<f64> {
        if !self.is_known || self.truth.formulas.constant_speed().is_some() {
            return Vec::new();
        }
        let domain = mesh.domain();
        let wrapped = |x: f64| if x > domain.right { x - domain.length() } else { x };
        let sample = |x: f64| (x, self.speed(T::from_f64(wrapped(x))));
        let mut samples = Vec::from_iter(mesh.cells().iter().map(|cell| sample(cell.x(0.0))));
        samples
            .extend(self.truth.is_periodic.then(|| (samples[0].0 + domain.length(), samples[0].1)));
        let crossing = |pair: &[(f64, f64)]| {
            let halved = |[left, right]: [(f64, f64); 2], _| match sample((left.0 + right.0) / 2.0)
            {
                middle if (middle.1 < 0.0) == (left.1 < 0.0) => [middle, right],
                middle => [left, middle],
            };
            let [left, right] = (0..12).fold([pair[0], pair[1]], halved);
            // Across a shock the speed changes its sign without passing through 0.
            ((right.1 - left.1).abs() < 0.1 * (pair[1].1 - pair[0].1).abs())
                .then(|| wrapped(left.0))
        };
        samples
            .windows(2)
            .filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0))
            .filter_map(crossing)
            .collect()
    }
}

impl<T: Scalar> ExactSolution<T> for Exact<'_, T> {
    fn at(&self, cell: &Cell<T>, xi: T) -> T {
        self.values.at(cell, xi)
    }

    fn rounding(&self) -> f64 {
        self.values.rounding()
    }

    fn pieces(&self, cell: &Cell<T>) -> Vec<Cell<T>> {
        self.values.pieces(cell)
    }

    fn in_piece(&self, cell: &Cell<T>, piece: &Cell<T>, s: T) -> T {
        self.values.in_piece(cell, piece, s)
    }

    fn is_leftward(&self, cell: &Cell<T>) -> Option<bool> {
        let varies = self.is_known && !matches!(self.truth.source, Source::Shift(_));
        varies.then(|| self.speed(cell.x(T::zero())) < 0.0)
    }

    fn is_periodic(&self) -> bool {
        self.truth.is_periodic
    }
}
