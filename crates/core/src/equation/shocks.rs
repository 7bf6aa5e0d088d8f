//! Chooses among characteristics that have crossed: the one of least action holds (Lax and Oleinik), or for
//! a concave flux that of the greatest. A shock stands where two have the same.

use alloc::{vec, vec::Vec};

use super::characteristics::Characteristics;
use crate::scalar::Real;

/// The choice is made at so many points of the domain, and a shock is sought between two that differ in it.
const GRID: usize = 512;

/// The link of the chain that holds at a point.
#[derive(Clone, Copy)]
struct Choice {
    action: f64,
    link: i64,
    /// The first link of its branch, along which the chain does not fold.
    branch: i64,
}

const NO_CHOICE: Choice = Choice { action: f64::INFINITY, link: 0, branch: i64::MIN };

/// The solution at one time.
pub struct Wave<'a, T> {
    characteristics: &'a Characteristics<T>,
    time: T,
    /// The ascending positions of the shocks.
    shocks: Vec<T>,
    /// The first and the last link before the first shock, between each two, and after the last.
    stretches: Vec<[i64; 2]>,
}

impl<T: Real> Characteristics<T> {
    /// The value of u at one point and time. Right beside a shock it may be that of the other side.
    pub fn value(&self, x: T, time: T) -> T {
        let mut choice = [NO_CHOICE];
        if time.to_f64() <= self.first_fold {
            choice[0].link = self.link_at(self.links(time), x, time);
        } else {
            self.choose(time, x.to_f64(), 1.0, &mut choice);
        }
        self.within_link(choice[0].link, x, time).1
    }

    /// The whole solution at a time up to which it is [known](Self::known_until).
    pub fn at(&self, time: T) -> Wave<'_, T> {
        let links = self.links(time);
        let mut wave = Wave {
            characteristics: self,
            time,
            shocks: Vec::new(),
            stretches: vec![[links.start, links.end - 1]],
        };
        if time.to_f64() <= self.first_fold {
            return wave;
        }
        let domain = self.within.unwrap_or(self.profile.domain);
        let spacing = domain.length().to_f64() / GRID as f64;
        // The grid passes both ends, where a shock often stands.
        let (first, mut choices) =
            (domain.left.to_f64() - 1.5 * spacing, vec![NO_CHOICE; GRID + 4]);
        self.choose(time, first, spacing, &mut choices);
        let chosen =
            Vec::from_iter(choices.into_iter().zip(0..).filter(|it| it.0.action.is_finite()));
        let Some(last) = chosen.last() else { return wave };
        let (mut start, mut stretches) = (chosen[0].0.link, Vec::new());
        for pair in chosen.windows(2).filter(|pair| pair[0].0.branch != pair[1].0.branch) {
            let guess = T::from_f64(first + (f64::from(pair[0].1) + 0.5) * spacing);
            let (x, [before, after]) =
                self.shock([pair[0].0.link, pair[1].0.link], guess, T::from_f64(spacing), time);
            wave.shocks
                .push(wave.shocks.last().copied().filter(|&previous| previous > x).unwrap_or(x));
            stretches.push([start.min(before), before]);
            start = after;
        }
        stretches.push([start, last.0.link.max(start)]);
        Wave { stretches, ..wave }
    }

    /// Makes the choice at the points `first`, `first + spacing` and so on, by the trapezoidal rule along each link.
    fn choose(&self, time: T, first: f64, spacing: f64, choices: &mut [Choice]) {
        let links = self.links(time);
        let (mut branch, mut next) = (links.start, self.node(links.start));
        for link in links {
            let near = core::mem::replace(&mut next, self.node(link + 1));
            let [left, right] = [near, next].map(|node| node.position(time).to_f64());
            if right < left {
                branch = link + 1;
            }
            if right <= left || right < first {
                continue;
            }
            let covered = libm::ceil((left - first) / spacing).max(0.0) as usize..choices.len();
            for (i, x) in
                covered.map(|i| (i, first + i as f64 * spacing)).take_while(|it| it.1 <= right)
            {
                let [value, change] = [near.value, next.value - near.value].map(T::to_f64);
                let mean = value + change * (x - left) / (right - left) / 2.0;
                let action = (near.area + time * near.lagrangian).to_f64() + mean * (x - left);
                if self.convexity * action < choices[i].action {
                    choices[i] = Choice { action: self.convexity * action, link, branch };
                }
            }
        }
    }

    /// The shock between the branches of two links, by Newton's method from `x`, and their links there.
    fn shock(&self, mut links: [i64; 2], mut x: T, longest_step: T, time: T) -> (T, [i64; 2]) {
        for _ in 0..20 {
            links = links.map(|link| self.follow(link, x, time));
            let [before, after] = links.map(|link| self.action(link, x, time));
            let step = (after.0 - before.0) / (before.1 - after.1);
            if !step.to_f64().is_finite() {
                break;
            }
            x += if step.abs() < longest_step { step } else { step / step.abs() * longest_step };
            if step.abs() <= self.profile.domain.slack() {
                break;
            }
        }
        (x, links.map(|link| self.follow(link, x, time)))
    }

    /// The link of the same branch that is at x, or the branch's nearer end.
    fn follow(&self, mut link: i64, x: T, time: T) -> i64 {
        let (links, position) = (self.links(time), |node: i64| self.node(node).position(time));
        let rises = |link: i64| links.contains(&link) && position(link) <= position(link + 1);
        while x < position(link) && rises(link - 1) {
            link -= 1;
        }
        while x > position(link + 1) && rises(link + 1) {
            link += 1;
        }
        link
    }
}

impl<T: Real> Wave<'_, T> {
    /// The positions of its shocks, ascending. One may lie just outside the domain.
    pub fn shocks(&self) -> &[T] {
        &self.shocks
    }

    /// u(x), on that side of any shock on which the point `beside` lies.
    pub fn at(&self, x: T, beside: T) -> T {
        let [first, last] = self.stretches[self.shocks.partition_point(|&shock| shock < beside)];
        // At t = 0 a jump of u₀ is as sharp as a shock.
        let link = self.characteristics.link_at(
            first..last + 1,
            if self.time.is_zero() { beside } else { x },
            self.time,
        );
        self.characteristics.within_link(link, x, self.time).1
    }
}
