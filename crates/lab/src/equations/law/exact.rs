//! The exact solution of an equation, as far as the lab knows one.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use downwind_core::{
    Characteristics, ConservationLaw, Domain, HeatFlow, Jump, Pointwise, Profile, Resolver, ordinal,
};

use super::formulas::Formulas;
use super::instant::{ExactAtTime, Standing};
use super::survey::{Survey, snapshot};
use super::varying::VaryingSpeed;
use crate::formula::{Expr, Scalar};
use crate::model::{Cause, Horizon, InitialCondition, LateJump, inner_jumps, jump_positions};

/// A frame and the errors against time are worked on in turn, so the snapshots of a few times are kept.
const SNAPSHOTS: usize = 3;

enum Source<T> {
    Nothing,
    /// The periodic data, moved at this speed.
    Shift(T),
    /// A formula in x and t, with the search for its faults.
    Formula(Expr, Box<Survey>),
    Characteristics(Characteristics<T>),
    Flow(VaryingSpeed<T>),
    /// The data, smoothed by viscosity, with the time up to which it is known far enough from the domain.
    Diffused(HeatFlow<T>, f64),
}

/// The exact solution at any time.
pub(crate) struct ExactSolution<T> {
    source: Source<T>,
    formulas: Rc<Formulas>,
    pub(crate) profile: Rc<Profile<T>>,
    /// The initial condition that the characteristics start from, which goes on upstream of ends that are not joined.
    feet: Option<Rc<Profile<T>>>,
    domain: Domain<T>,
    is_periodic: bool,
    resolver: OnceCell<Resolver<T>>,
    snapshots: RefCell<Vec<(T, Rc<Profile<T>>)>>,
}

impl<T: Scalar> ExactSolution<T> {
    /// `domain` and `profile` are those of the `data`, in the scalar. `speeds` are the least and the greatest in it.
    pub(super) fn new(
        formulas: &Rc<Formulas>,
        initial: &InitialCondition,
        speeds: (f64, f64),
        domain: Domain<T>,
        profile: Rc<Profile<T>>,
    ) -> Self {
        let (is_periodic, plain) = (initial.is_periodic, rounded(domain));
        let at_rest = |i: usize| {
            formulas.flux(T::zero(), domain.left + domain.length() * T::whole(i) / T::whole(17))
        };
        let is_proportional =
            || formulas.flux.degree_in('u') == Some(1) && (1..17).all(|i| at_rest(i) == at_rest(0));
        let has_characteristics = formulas.solution.is_none()
            && formulas.viscosity == 0.0
            && formulas.constant_speed().is_none()
            && (formulas.is_homogeneous() || is_proportional());
        let feet = match is_periodic {
            _ if !has_characteristics => None,
            true => Some(Rc::clone(&profile)),
            false => initial.extended(domain, [speeds.1 >= 0.0, speeds.0 <= 0.0]).map(Rc::new),
        };
        let surveyed = |formula: Expr| {
            let survey =
                Survey::new(&formula, &formulas.flux, plain, is_periodic, speeds.1.max(-speeds.0));
            Source::Formula(formula, Box::new(survey))
        };
        let source = match (&formulas.solution, formulas.constant_speed(), feet.clone()) {
            (Some(solution), ..) => surveyed(solution.clone()),
            (_, Some(speed), _) if formulas.viscosity > 0.0 => {
                let data = if is_periodic {
                    Some(Rc::clone(&profile))
                } else {
                    initial.extended_both_ways(domain).map(Rc::new)
                };
                data.map_or(Source::Nothing, |data| {
                    let margin = (domain.left - data.domain().left).to_f64();
                    let flow = HeatFlow::new(data, is_periodic, speed, formulas.viscosity);
                    let until = flow.lasts_until(margin);
                    Source::Diffused(flow, until)
                })
            }
            (_, Some(speed), _) if is_periodic => Source::Shift(T::from_f64(speed)),
            (_, Some(speed), _) => {
                let times = Domain { left: 0.0, right: plain.length() / speed.abs() };
                surveyed(
                    travelling(&initial.formula, speed).guarded_beyond([plain, times], Some('t')),
                )
            }
            (.., None) => Source::Nothing,
            (.., Some(feet)) if formulas.is_homogeneous() => {
                let law = Rc::clone(formulas) as Rc<dyn ConservationLaw<T>>;
                Source::Characteristics(Characteristics::new(
                    law,
                    feet,
                    (!is_periodic).then_some(domain),
                ))
            }
            (.., Some(feet)) => {
                Source::Flow(VaryingSpeed::new(&formulas.speed, feet, domain, is_periodic))
            }
        };
        let (formulas, resolver, snapshots) =
            (Rc::clone(formulas), OnceCell::new(), RefCell::default());
        Self { source, formulas, profile, feet, domain, is_periodic, resolver, snapshots }
    }

    /// When the first shock forms, if the lab knows that one does.
    pub(crate) fn shock_time(&self) -> Option<f64> {
        if let Source::Characteristics(all) = &self.source { all.shock_time() } else { None }
    }

    /// Its formula in x and t, if it has one.
    pub(super) fn formula(&self) -> Option<&Expr> {
        if let Source::Formula(formula, _) = &self.source { Some(formula) } else { None }
    }

    /// The end of the exact solution, if that comes before this time.
    pub(crate) fn horizon_before(&self, time: f64) -> Option<Horizon> {
        self.horizon_in(T::EPSILON, time)
    }

    /// The same for a run in a scalar of another `epsilon`.
    pub(crate) fn horizon_in(&self, epsilon: f64, time: f64) -> Option<Horizon> {
        let horizon = match &self.source {
            Source::Nothing => Horizon::at_start(Cause::NoMethod),
            Source::Shift(_) => return None,
            Source::Diffused(..) => Horizon { time: f64::INFINITY, cause: Cause::NoMethod },
            Source::Formula(_, survey) => survey.horizon_before(time)?,
            Source::Characteristics(all) => {
                Horizon { time: all.known_until(), cause: Cause::Shock }
            }
            Source::Flow(varying) => varying.horizon(epsilon),
        };
        let inflow = Horizon { time: self.has_boundary_until(), cause: Cause::NoMethod };
        Some(if inflow.time < horizon.time { inflow } else { horizon }).filter(|it| it.time < time)
    }

    /// Why there is no exact solution at any time after the start, if there is none.
    pub(crate) fn lack(&self) -> Option<Horizon> {
        self.horizon_before(f64::MIN_POSITIVE)
    }

    /// The latest time up to which it gives the values at the ends of the domain.
    pub(super) fn has_boundary_until(&self) -> f64 {
        match &self.source {
            _ if self.is_periodic => f64::INFINITY,
            Source::Nothing => 0.0,
            Source::Characteristics(all) => {
                all.known_until().min(all.initial_condition_lasts_until())
            }
            Source::Flow(varying) => varying.flow.initial_condition_lasts_until(),
            Source::Diffused(_, until) => *until,
            Source::Shift(_) | Source::Formula(..) => f64::INFINITY,
        }
    }

    /// u(x, t), for the values at the ends of a domain that is not periodic.
    pub(crate) fn value(&self, x: T, time: T) -> T {
        match &self.source {
            Source::Formula(formula, _) => formula.at_both(x, time),
            Source::Characteristics(all) => all.value(x, time),
            Source::Flow(varying) => varying.flow.value(x, time),
            Source::Diffused(flow, _) => flow.value(x, time),
            Source::Nothing | Source::Shift(_) => self.at(time).value(x),
        }
    }

    /// The points at which it may pile up in a narrow peak.
    pub(super) fn peaks(&self) -> Vec<T> {
        let Source::Flow(varying) = &self.source else { return Vec::new() };
        varying.flow.sinks().collect()
    }

    pub(crate) fn at(&self, time: T) -> ExactAtTime<'_, T> {
        let (is_known, mut shocks) = (self.horizon_before(time.to_f64()).is_none(), Vec::new());
        let values: Box<dyn downwind_core::ExactSolution<T>> = match &self.source {
            Source::Shift(speed) => Box::new(self.profile.shifted(*speed * time)),
            _ if time.is_zero() => Box::new(self.profile.shifted(time)),
            Source::Formula(formula, survey) if is_known => {
                match survey.is_rough.then(|| self.snapshot(formula, time)).flatten() {
                    Some(profile) => Box::new(Standing(profile)),
                    None => {
                        Box::new(self.pointwise(Vec::new(), move |x, _| formula.at_both(x, time)))
                    }
                }
            }
            Source::Characteristics(all) if is_known => {
                let wave = all.at(time);
                shocks = wave.shocks().iter().map(|x| x.to_f64()).collect();
                Box::new(self.pointwise(wave.shocks().into(), move |x, beside| wave.at(x, beside)))
            }
            Source::Flow(varying) if is_known => {
                let (flow, jumps) = (&varying.flow, self.carried_jumps(varying, time));
                let values =
                    self.pointwise(jumps, move |x, beside| flow.limit(x, time, beside < x));
                Box::new(values.cut_at(move |cell| flow.cuts(cell, time)))
            }
            Source::Diffused(flow, _) if is_known => Box::new(self.diffused(flow, time, 0)),
            _ => Box::new(self.pointwise(Vec::new(), |_, _| T::zero())),
        };
        self.instant(values, is_known, shocks)
    }

    /// The slope u_x of a solution with viscosity, if it is known and has no jump to climb.
    pub(crate) fn slope_at<'a>(
        &'a self,
        time: T,
        initial: &'a InitialCondition,
    ) -> Option<ExactAtTime<'a, T>> {
        let size = self.profile.amplitude() * initial.wavenumber();
        let values = match &self.source {
            _ if self.horizon_before(time.to_f64()).is_some() => return None,
            _ if time.is_zero() && initial.jumps().next().is_some() => return None,
            _ if time.is_zero() => {
                self.pointwise(Vec::new(), |x, _| initial.formula.derivatives(x, 1)[0])
            }
            Source::Formula(formula, _) => {
                let mut now = formula.clone();
                now.substitute('t', &Expr::of_number(time.widened()));
                self.pointwise(Vec::new(), move |x, _| now.derivatives(x, 1)[0])
            }
            Source::Diffused(flow, _) => self.diffused(flow, time, 1),
            _ => return None,
        };
        // Just after a jump, the slope is far steeper than the wavenumber says.
        let width = libm::sqrt(self.formulas.viscosity * time.to_f64());
        let steepest = if initial.is_smooth || width == 0.0 {
            size
        } else {
            size.max(self.profile.amplitude() / width)
        };
        Some(self.instant(Box::new(values.grown_to(steepest)), true, Vec::new()))
    }

    /// The values of a solution with viscosity, or for the `derivative` 1, its slopes.
    fn diffused<'a>(
        &'a self,
        flow: &'a HeatFlow<T>,
        time: T,
        derivative: usize,
    ) -> Pointwise<'a, T> {
        let now = Rc::new(flow.at(time));
        let own = Rc::clone(&now);
        self.pointwise(Vec::new(), move |x, _| own.value_and_slope(x)[derivative])
            .cut_at(move |cell| now.cuts(cell))
    }

    fn instant<'a>(
        &'a self,
        values: Box<dyn downwind_core::ExactSolution<T> + 'a>,
        is_known: bool,
        shocks: Vec<f64>,
    ) -> ExactAtTime<'a, T> {
        let formulas = &*self.formulas;
        let has_one_direction = matches!(self.source, Source::Shift(_)) || formulas.viscosity > 0.0;
        ExactAtTime {
            formulas,
            values,
            is_periodic: self.is_periodic,
            has_one_direction,
            is_known,
            shocks,
        }
    }

    /// The solution that a function of x gives, whose size is taken from some of its values.
    fn pointwise<'a>(
        &'a self,
        jumps: Vec<T>,
        function: impl Fn(T, T) -> T + 'a,
    ) -> Pointwise<'a, T> {
        let resolver = || Resolver::new(self.domain, self.profile.amplitude().max(1e-250));
        let may_grow = !(self.is_periodic && self.formulas.is_homogeneous());
        let place = |i| self.domain.left + self.domain.length() * T::whole(i) / T::whole(11);
        let sizes = (0..12).filter(|_| may_grow).map(place).map(|x| function(x, x).to_f64().abs());
        // The peak of a flow is left out, since it is no measure of the values away from it.
        let is_flow = matches!(self.source, Source::Flow(_));
        let size = sizes.filter(|size| size.is_finite() && !is_flow).fold(0.0, f64::max);
        self.resolver.get_or_init(resolver).exact(jumps, function).grown_to(size)
    }

    fn snapshot(&self, formula: &Expr, time: T) -> Option<Rc<Profile<T>>> {
        let mut kept = self.snapshots.borrow_mut();
        let profile = match kept.iter().position(|it| it.0 == time) {
            Some(place) => kept.remove(place).1,
            None => Rc::new(snapshot(formula, self.domain, time).ok()?),
        };
        kept.insert(0, (time, Rc::clone(&profile)));
        kept.truncate(SNAPSHOTS);
        Some(profile)
    }

    /// The ascending points at which a flow's solution jumps.
    fn carried_jumps(&self, varying: &VaryingSpeed<T>, time: T) -> Vec<T> {
        let starts = self.feet.iter().flat_map(|feet| feet.jumps()).map(|jump| jump.x);
        // The initial condition's first jump is otherwise the one across the ends of the stretch that it is taken on.
        let far_end =
            self.feet.as_ref().filter(|_| !self.is_periodic).map(|feet| feet.domain().left);
        let moved = starts.filter(|&x| Some(x) != far_end).map(|x| varying.flow.position(x, time));
        let mut jumps =
            Vec::from_iter(moved.chain(varying.corners.iter().map(|&x| T::from_f64(x))));
        jumps.sort_by_cached_key(|x| ordinal(x.to_f64()));
        jumps
    }
}

impl ExactSolution<f64> {
    /// Its values at some points, if it is known at this time.
    pub(super) fn values(&self, places: &[f64], time: f64) -> Option<Vec<f64>> {
        self.horizon_before(time).is_none().then(|| match &self.source {
            Source::Formula(..) | Source::Flow(_) => {
                places.iter().map(|&x| self.value(x, time)).collect()
            }
            _ => {
                let exact = self.at(time);
                places.iter().map(|&x| exact.value(x)).collect()
            }
        })
    }

    /// Where it jumps at this time.
    pub(super) fn jumps_at(&self, time: f64) -> Vec<f64> {
        let places = |profile: &Profile<f64>| jump_positions(profile, self.is_periodic);
        match &self.source {
            Source::Shift(speed) => {
                places(&self.profile).iter().map(|x| x + speed * time).collect()
            }
            _ if time == 0.0 => places(&self.profile),
            Source::Formula(formula, survey) if survey.is_rough => {
                self.snapshot(formula, time).map(|profile| places(&profile)).unwrap_or_default()
            }
            Source::Flow(varying) => self.carried_jumps(varying, time),
            _ => self.at(time).shocks,
        }
    }

    /// The first jump that flows in, or that a given solution forms, by this time.
    pub(crate) fn late_jump_by(&self, time: f64) -> Option<LateJump> {
        if let Source::Formula(_, survey) = &self.source {
            let is_first = inner_jumps(&self.profile, self.domain).is_empty();
            return is_first.then(|| survey.jump_by(time))?;
        }
        let feet = self.feet.as_ref().filter(|_| !self.is_periodic)?;
        let arriving = |jump: Jump<f64>| {
            let way = jump.x.clamp(self.domain.left, self.domain.right) - jump.x;
            // No part of a jump moves faster than the faster of its sides.
            let speed = |x: f64| {
                [jump.before, jump.after].map(|u| self.formulas.speed(u, x) * way.signum())
            };
            let steps = (0..64).map(|i| speed(jump.x + way * (f64::from(i) + 0.5) / 64.0));
            let time = steps.map(|[a, b]| way.abs() / 64.0 / a.max(b).max(0.0)).sum();
            let is_outside = jump.x <= self.domain.left || jump.x >= self.domain.right;
            is_outside.then_some(LateJump {
                time,
                x: jump.x,
                height: (jump.after - jump.before).abs(),
            })
        };
        let all = inner_jumps(feet, feet.domain()).into_iter().filter_map(arriving);
        all.filter(|jump| jump.time <= time).min_by(|a, b| a.time.total_cmp(&b.time))
    }
}

fn rounded<T: Scalar>(domain: Domain<T>) -> Domain<f64> {
    Domain { left: domain.left.to_f64(), right: domain.right.to_f64() }
}

/// The formula in x and t of some data that moves at one speed.
fn travelling(initial: &Expr, speed: f64) -> Expr {
    let mut moved = initial.clone();
    moved.substitute('x', &(Expr::Variable('x') - Expr::constant(speed) * Expr::Variable('t')));
    moved
}
