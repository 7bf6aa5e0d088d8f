//! Examines an exact solution that is a formula in x and t, for poles and jumps.
//!
//! Time has no end, so it is examined as far as it is asked about, in stretches that double. Each stretch is
//! looked at along some lines of constant x and some of constant t.

use std::cell::RefCell;
use std::rc::Rc;

use downwind_core::{Domain, Jump, Profile, ProfileError};

use super::horizon::{Cause, Horizon};
use crate::formula::{self, Expr, Scalar};

/// Where the lines cross the domain or a stretch of time, as shares of it. The first and the last keep clear
/// of a formula's lack of a value on an end.
const SHARES: [f64; 7] = [1e-14, 0.113, 0.307, 0.521, 0.709, 0.887, 1.0 - 1e-14];

/// A jump of the exact solution that was not in the domain at the start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LateJump {
    /// The earliest time at which it is in the domain.
    pub(crate) time: f64,
    /// Where it is then, or for a jump of the data, where it starts from.
    pub(crate) x: f64,
    pub(crate) height: f64,
}

pub(super) struct Survey {
    solution: Expr,
    flux: Expr,
    /// The flux of the solution, as a formula in x and t, if it can jump where the solution does not.
    carried: Option<Expr>,
    domain: Domain<f64>,
    /// The length of the first stretch of time.
    unit: f64,
    found: RefCell<Found>,
}

#[derive(Clone, Copy, Default)]
struct Found {
    until: f64,
    horizon: Option<Horizon>,
    jump: Option<LateJump>,
}

/// A formula in x and t at one time, with its jumps and corners marked.
pub(super) fn snapshot<T: Scalar>(
    formula: &Expr,
    domain: Domain<T>,
    time: T,
) -> Result<Profile<T>, ProfileError> {
    let (mut line, formula) = (formula.clone(), formula.clone());
    line.substitute('t', &Expr::of_number(time.widened()));
    let breaks = formula::breaks(&line, domain).unwrap_or_default();
    Profile::new(domain, move |x| formula.at_both(x, time), &breaks)
}

/// The jumps of a profile whose ends are not joined.
pub(super) fn inner_jumps(profile: &Profile<f64>, domain: Domain<f64>) -> Vec<Jump<f64>> {
    let is_felt = |jump: &&Jump<f64>| (jump.after - jump.before).abs() > 1e-9 * profile.amplitude();
    profile.jumps().iter().filter(is_felt).filter(|jump| jump.x != domain.left).copied().collect()
}

impl Survey {
    /// There is none if the formulas are smooth everywhere. `speed` is about that of the solution.
    pub(super) fn new(
        solution: &Expr,
        flux: &Expr,
        domain: Domain<f64>,
        speed: f64,
    ) -> Option<Rc<Self>> {
        let carried = (flux.depends_on('x') && flux.may_be_singular()).then(|| {
            let mut carried = flux.clone().unguarded();
            carried.substitute('u', solution);
            carried
        });
        (solution.may_be_singular() || carried.is_some()).then(|| {
            let (solution, flux, unit) =
                (solution.clone(), flux.clone(), (domain.length() / speed).min(1.0));
            Rc::new(Self { solution, flux, carried, domain, unit, found: RefCell::default() })
        })
    }

    /// The end of the solution, if that comes before this time.
    pub(super) fn horizon_before(&self, time: f64) -> Option<Horizon> {
        self.until(time).horizon.filter(|horizon| horizon.time < time)
    }

    /// The first jump that enters the domain, if one does by this time.
    pub(super) fn jump_by(&self, time: f64) -> Option<LateJump> {
        self.until(time).jump.filter(|jump| jump.time <= time)
    }

    fn until(&self, time: f64) -> Found {
        let mut found = self.found.borrow_mut();
        while found.until < time.min(f64::MAX / 4.0) && found.horizon.is_none() {
            let stretch = Domain { left: found.until, right: self.unit.max(2.0 * found.until) };
            let (horizon, jump) = self.examine(stretch);
            *found = Found { until: stretch.right, horizon, jump: found.jump.or(jump) };
        }
        *found
    }

    fn examine(&self, stretch: Domain<f64>) -> (Option<Horizon>, Option<LateJump>) {
        // A stretch starts a little early, so that a jump on its start is inside it.
        let mut sound = Domain { left: 0.999 * stretch.left, right: stretch.right };
        let (mut cause, mut entering) = (None, None::<LateJump>);
        for x in SHARES.map(|share| self.domain.left + share * self.domain.length()) {
            let left = sound.left;
            let history = |right: f64| self.history(x, Domain { left, right });
            let profile = history(sound.right).or_else(|_| {
                cause = Some(Cause::NotFinite);
                sound.right = onset(sound, |right| history(right).is_ok()).left;
                history(sound.right)
            });
            for jump in profile.map(|profile| inner_jumps(&profile, sound)).unwrap_or_default() {
                let (time, height) = (jump.x, (jump.after - jump.before).abs());
                if let Some(fault) = self.fault_of_jump(x, time, height) {
                    (cause, sound.right) = (Some(fault), time);
                    break;
                }
                entering =
                    entering.filter(|it| it.time <= time).or(Some(LateJump { time, x, height }));
            }
        }
        // A fault between those lines is found by looking along x.
        let times = SHARES[1..].iter().map(|share| sound.left + 0.9999 * share * sound.length());
        if let Some((right, fault)) =
            times.filter_map(|time| Some((time, self.fault_at(time)?))).next()
        {
            let onset = onset(Domain { right, ..sound }, |time| self.fault_at(time).is_none());
            (sound.right, cause) = (onset.left, self.fault_at(onset.right).or(Some(fault)));
        }
        let time = if sound.right < 1e-6 * self.unit { 0.0 } else { sound.right };
        (cause.map(|cause| Horizon { time, cause }), entering)
    }

    /// The solution at one x, as a function of time.
    fn history(&self, x: f64, stretch: Domain<f64>) -> Result<Profile<f64>, ProfileError> {
        if stretch.length() <= 0.0 {
            return Err(ProfileError::Undefined { x: stretch.left });
        }
        let (mut line, solution) = (self.solution.clone(), self.solution.clone());
        line.replace('x', x);
        let breaks = formula::breaks(&line, stretch).unwrap_or_default();
        Profile::new(stretch, move |time| solution.at_both(x, time), &breaks)
    }

    fn fault_at(&self, time: f64) -> Option<Cause> {
        let Ok(profile) = snapshot(&self.solution, self.domain, time) else {
            return Some(Cause::NotFinite);
        };
        let jumps = inner_jumps(&profile, self.domain);
        let carried = self.carried.iter().flat_map(|flux| snapshot(flux, self.domain, time));
        let mut of_flux = carried.flat_map(|flux| inner_jumps(&flux, self.domain));
        let is_alone = |jump: &Jump<f64>| jumps.iter().all(|it| (it.x - jump.x).abs() > self.gap());
        let fault =
            |jump: &Jump<f64>| self.fault_of_jump(jump.x, time, (jump.after - jump.before).abs());
        jumps.iter().find_map(fault).or_else(|| Some(Cause::FalseJump(of_flux.find(is_alone)?.x)))
    }

    /// A distance that steps over a jump, and over nothing else.
    fn gap(&self) -> f64 {
        (1e-9 * self.domain.length()).max(64.0 * self.domain.slack())
    }

    /// A jump of this `height` belongs to a solution only if it moves at the speed of Rankine and Hugoniot:
    /// the jump of the flux over that of u.
    fn fault_of_jump(&self, x: f64, time: f64, height: f64) -> Option<Cause> {
        let sides = |x: f64, time: f64, gap: f64| {
            [x - gap, x + gap].map(|x| (x, self.solution.at_both(x, time)))
        };
        let is_gone = |[left, right]: [(f64, f64); 2]| (right.1 - left.1).abs() < height / 2.0;
        let [left, right] = sides(x, time, self.gap());
        if is_gone([left, right]) {
            return Some(Cause::JumpInTime);
        }
        let flux = |(x, u): (f64, f64)| self.flux.at_both(x, u);
        let (speed, moment) = ((flux(right) - flux(left)) / (right.1 - left.1), 1e-5 * self.unit);
        let gap = self.gap() + 1e-3 * speed.abs() * moment;
        // It may end just now, so it is enough if it is found either before or after.
        let is_lost = |moment: f64| is_gone(sides(x + speed * moment, time + moment, gap));
        (is_lost(moment) && is_lost(-moment)).then_some(Cause::FalseJump(x))
    }
}

/// The moment in which a fault sets in, within a stretch of time whose start `is_sound` and whose end is not.
fn onset(stretch: Domain<f64>, is_sound: impl Fn(f64) -> bool) -> Domain<f64> {
    let halved = |Domain { left, right }: Domain<f64>, _| match (left + right) / 2.0 {
        middle if is_sound(middle) => Domain { left: middle, right },
        middle => Domain { left, right: middle },
    };
    (0..24).fold(stretch, halved)
}
