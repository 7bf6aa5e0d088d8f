//! Examines an exact solution that is a formula in x and t, for poles and jumps.
//!
//! Time has no end, so it is examined as far as it is asked about, in stretches that double. Each stretch is
//! looked at along some lines of constant x and some of constant t.

use std::cell::RefCell;

use downwind_core::{Domain, Jump, Profile, ProfileError, ordinal};

use crate::formula::{self, Expr, Scalar};
use crate::model::{Cause, Horizon, LateJump, inner_jumps};

/// Where the lines cross the domain or a stretch of time, as shares of it. The first and the last keep clear
/// of a formula's lack of a value on an end.
const SHARES: [f64; 7] = [1e-14, 0.113, 0.307, 0.521, 0.709, 0.887, 1.0 - 1e-14];

/// The search for a lone pole looks at so many rectangles in each stretch of time.
const MAX_BOXES: usize = 1000;
/// Two joined ends have parted when their fluxes differ by this share. Less gets a warning from the settings.
const PARTING: f64 = 1e-3;

pub(super) struct Survey {
    solution: Expr,
    flux: Expr,
    /// The flux of the solution, as a formula in x and t, if it can jump where the solution does not.
    carried: Option<Expr>,
    /// Whether the formulas can have a pole, a jump or a corner anywhere.
    pub(super) is_rough: bool,
    domain: Domain<f64>,
    is_periodic: bool,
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

impl Survey {
    /// `speed` is about that of the solution.
    pub(super) fn new(
        solution: &Expr,
        flux: &Expr,
        domain: Domain<f64>,
        is_periodic: bool,
        speed: f64,
    ) -> Self {
        let carried = (flux.depends_on('x') && flux.may_be_singular()).then(|| {
            let mut carried = flux.clone().unguarded();
            carried.substitute('u', solution);
            carried
        });
        let (is_rough, unit) =
            (solution.may_be_singular() || carried.is_some(), (domain.length() / speed).min(1.0));
        let (solution, flux) = (solution.clone(), flux.clone());
        Self {
            solution,
            flux,
            carried,
            is_rough,
            domain,
            is_periodic,
            unit,
            found: RefCell::default(),
        }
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
        while found.until <= time.min(f64::MAX / 4.0) && found.horizon.is_none() {
            let stretch = Domain { left: found.until, right: self.unit.max(2.0 * found.until) };
            let (inside, jump) = if self.is_rough { self.examine(stretch) } else { (None, None) };
            let at_ends = self.parting_of_ends(stretch).filter(|_| self.is_periodic);
            let mut horizon =
                inside.into_iter().chain(at_ends).min_by(|a, b| a.time.total_cmp(&b.time));
            horizon.iter_mut().filter(|it| it.time < 1e-6 * self.unit).for_each(|it| it.time = 0.0);
            *found = Found { until: stretch.right, horizon, jump: found.jump.or(jump) };
        }
        *found
    }

    fn examine(&self, stretch: Domain<f64>) -> (Option<Horizon>, Option<LateJump>) {
        // A stretch starts a little early, so that a jump on its start is inside it.
        let mut sound = Domain { left: 0.999 * stretch.left, right: stretch.right };
        let (mut cause, mut entering, size) = (None, None::<LateJump>, self.size(stretch));
        let leaps = |x: f64| {
            (self.solution.at_both(x, 1e-200) - self.solution.at_both(x, 0.0)).abs() > 1e-9 * size
        };
        if self.places().into_iter().any(leaps) {
            return (Some(Horizon::at_start(Cause::JumpInTime)), None);
        }
        for x in self.places() {
            let left = sound.left;
            let history = |right: f64| self.history(x, Domain { left, right });
            let profile = history(sound.right).or_else(|_| {
                cause = Some(Cause::NotFinite);
                sound.right = onset(sound, |right| history(right).is_ok()).left;
                history(sound.right)
            });
            for jump in profile.map(|profile| inner_jumps(&profile, sound)).unwrap_or_default() {
                let (time, height) = (jump.x, (jump.after - jump.before).abs());
                if height <= 1e-9 * size {
                    continue;
                }
                if let Some(fault) = self.fault_of_jump(x, time, height) {
                    // At the time of the jump itself, the formula may already have its new value.
                    (cause, sound.right) = (Some(fault), time * (1.0 - 1e-12));
                    break;
                }
                let time = if time < 1e-9 * self.unit { 0.0 } else { time };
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
        let pole =
            self.lone_pole(sound, size).map(|time| Horizon { time, cause: Cause::NotFinite });
        (pole.or(cause.map(|cause| Horizon { time: sound.right, cause })), entering)
    }

    fn places(&self) -> [f64; 7] {
        SHARES.map(|share| self.domain.left + share * self.domain.length())
    }

    /// The typical size of the solution in a stretch of time, which a pole does not raise.
    fn size(&self, stretch: Domain<f64>) -> f64 {
        let at = |time: f64| {
            self.places()
                .map(|x| self.solution.at_both(x, time).abs())
                .into_iter()
                .fold(0.0, f64::max)
        };
        let mut sizes = SHARES.map(|share| at(stretch.left + share * stretch.length()));
        sizes.sort_by_cached_key(|&it| ordinal(it));
        sizes[3..].iter().copied().find(|&size| size > 0.0).unwrap_or(0.0)
    }

    /// The time just before a pole that no line meets. Interval arithmetic closes in on where it may be.
    fn lone_pole(&self, stretch: Domain<f64>, size: f64) -> Option<f64> {
        let mut ahead =
            vec![([[self.domain.left, self.domain.right], [stretch.left, stretch.right]], 0)];
        for _ in 0..MAX_BOXES {
            let (rectangle, halvings) = ahead.pop()?;
            let [low, high] = self.solution.enclosure(rectangle).range;
            let middle = rectangle.map(|[low, high]| (low + high) / 2.0);
            if (high - low).is_finite() {
                continue;
            } else if halvings < 60 {
                // The earlier half is looked at first.
                for end in [0, 1] {
                    let mut half = rectangle;
                    half[1 - halvings % 2][end] = middle[1 - halvings % 2];
                    ahead.push((half, halvings + 1));
                }
            } else if self.solution.at_both(middle[0], middle[1]).abs() > 1e4 * size {
                return Some(rectangle[1][0] * (1.0 - 1e-8));
            }
        }
        None
    }

    /// When the flux of the solution comes to differ at the two ends, by more than a jump that passes them explains.
    fn parting_of_ends(&self, stretch: Domain<f64>) -> Option<Horizon> {
        let flux = |x: f64, time: f64| self.flux.at_both(x, self.solution.at_both(x, time));
        let times =
            Vec::from_iter((0..=16).map(|i| stretch.left + stretch.length() * f64::from(i) / 16.0));
        let fluxes = times.iter().flat_map(|&time| self.places().map(|x| flux(x, time).abs()));
        let size = fluxes.filter(|it| it.is_finite()).fold(0.0, f64::max);
        let is_apart = |time: f64| {
            let [left, .., right] = self.places();
            (flux(left, time) - flux(right, time)).abs() > PARTING * size
        };
        let is_sound = |time: f64| !(is_apart(time) && is_apart(time + 1e-6 * self.unit));
        let right = times.into_iter().find(|&time| !is_sound(time))?;
        Some(Horizon {
            time: onset(Domain { right, ..stretch }, is_sound).left,
            cause: Cause::DiffersAtEnds,
        })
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
