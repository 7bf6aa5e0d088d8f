//! The exact solution of u_t + f(u)_x = 0: each value of u₀ moves at its own speed f′(u).
//!
//! The graph of u₀ is held as a chain of nodes, which runs straight up or down at a jump, so that a
//! fan is no special case. Where the moved chain folds over, `shocks.rs` chooses among its branches.

use alloc::{rc::Rc, vec::Vec};
use core::ops::Range;

use super::conservation_law::ConservationLaw;
use crate::basis::element::Element;
use crate::initial_condition::Profile;
use crate::mesh::{Domain, intervals};
use crate::scalar::{Real, root};

/// Into how many links the chain is cut on each piece of u₀, and at each jump.
const LINKS_OF_PIECE: usize = 8;
const LINKS_OF_JUMP: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Node<T> {
    /// The foot y of a characteristic, and the value and the speed that it carries.
    pub(super) foot: T,
    pub(super) value: T,
    pub(super) speed: T,
    /// ∫ u₀ up to the foot.
    pub(super) area: T,
    /// v f′(v) − f(v): how fast the action grows along the characteristic.
    pub(super) lagrangian: T,
}

impl<T: Real> Node<T> {
    pub(super) fn position(&self, time: T) -> T {
        self.foot + time * self.speed
    }
}

/// The characteristics of a conservation law whose flux does not depend on x.
///
/// They give the solution until they cross, and for a convex or concave flux at any time, by the formula of
/// Lax and Oleinik.
pub struct Characteristics<T> {
    law: Rc<dyn ConservationLaw<T>>,
    pub(super) profile: Rc<Profile<T>>,
    /// Where the solution is wanted, unless u₀ is periodic.
    pub(super) within: Option<Domain<T>>,
    /// The last node of a periodic u₀ is the first of its next period.
    nodes: Vec<Node<T>>,
    pub(super) element: Element<T>,
    /// 1 for a convex flux, −1 for a concave one, and 0 for any other.
    pub(super) convexity: f64,
    /// When the chain first folds over anywhere, and when a fold can first be where the solution is wanted.
    pub(super) first_fold: f64,
    shock_time: f64,
    /// The speed of the mean value of u₀.
    drift: T,
}

impl<T: Real> Characteristics<T> {
    /// The characteristics that carry `profile`. If the solution is wanted only `within` a part of the
    /// profile's domain, the profile is not taken to be periodic.
    pub fn new(
        law: Rc<dyn ConservationLaw<T>>,
        profile: Rc<Profile<T>>,
        within: Option<Domain<T>>,
    ) -> Self {
        let (element, x) = (Element::for_pieces(0), profile.domain.left);
        let (low, high) = profile.range();
        let speeds = Vec::from_iter(
            (0..=256).map(|i| law.speed(T::from_f64(low + (high - low) * f64::from(i) / 256.0), x)),
        );
        let convexity = f64::from(speeds.is_sorted())
            - f64::from(!speeds.is_sorted() && speeds.iter().rev().is_sorted());
        let (nodes, never) = (Vec::new(), f64::INFINITY);
        let mut all = Self {
            law,
            profile,
            within,
            nodes,
            element,
            convexity,
            first_fold: never,
            shock_time: never,
            drift: x,
        };
        all.nodes = all.chain();
        all.drift =
            all.law.speed(all.nodes[all.nodes.len() - 1].area / all.profile.domain.length(), x);
        for link in all.nodes.windows(2).filter(|link| link[1].speed < link[0].speed) {
            let time = (link[1].foot - link[0].foot) / (link[0].speed - link[1].speed);
            let place = link[0].position(time);
            all.first_fold = all.first_fold.min(time.to_f64());
            let way = match within {
                Some(within) if place < within.left => within.left - place,
                Some(within) if place > within.right => within.right - place,
                _ => T::zero(),
            };
            let delay = if way.is_zero() { 0.0 } else { (way / link[0].speed).to_f64() };
            if delay >= 0.0 {
                all.shock_time = all.shock_time.min(time.to_f64() + delay);
            }
        }
        all
    }

    fn chain(&self) -> Vec<Node<T>> {
        let (profile, domain) = (&self.profile, self.profile.domain);
        let jump_at = |x: T| profile.jumps().iter().find(|jump| jump.x == x);
        let first =
            jump_at(domain.left).map_or_else(|| (profile.function)(domain.left), |jump| jump.after);
        let mut nodes = Vec::from([self.node_of(domain.left, first, T::zero())]);
        let ends = Vec::from_iter(profile.partition.cuts.iter().copied().chain([domain.right]));
        for piece in intervals(&ends) {
            let is_last = piece.right == domain.right;
            let jump = jump_at(if is_last { domain.left } else { piece.right });
            for (i, link) in (1..).zip(piece.split(LINKS_OF_PIECE)) {
                let (last, foot) = (nodes[nodes.len() - 1], link.right);
                let ending = jump.filter(|_| i == LINKS_OF_PIECE);
                let value = ending.map_or_else(|| (profile.function)(foot), |jump| jump.before);
                let area = last.area + self.element.integral(last.foot, foot, &profile.function);
                nodes.push(self.node_of(foot, value, area));
            }
            let (last, jump) =
                (nodes[nodes.len() - 1], jump.filter(|_| !is_last || self.within.is_none()));
            for (jump, i) in
                jump.into_iter().flat_map(|jump| (1..=LINKS_OF_JUMP).map(move |i| (jump, i)))
            {
                let value = jump.before
                    + (jump.after - jump.before) * T::whole(i) / T::whole(LINKS_OF_JUMP);
                nodes.push(self.node_of(last.foot, value, last.area));
            }
        }
        // Rounding would give the two copies of one node different speeds, at a corner of the flux.
        if let ([first, .., last], None) = (&mut nodes[..], self.within) {
            *last = Node { foot: last.foot, area: last.area, ..*first };
        }
        nodes
    }

    fn node_of(&self, foot: T, value: T, area: T) -> Node<T> {
        let speed = self.law.speed(value, foot);
        Node { foot, value, speed, area, lagrangian: value * speed - self.law.flux(value, foot) }
    }

    /// When the first shock forms, if one does. For one that forms upstream, it is the earliest that it can enter.
    pub fn shock_time(&self) -> Option<f64> {
        Some(self.shock_time).filter(|time| time.is_finite())
    }

    /// Until when the solution is known: for a flux that is neither convex nor concave, until the shock.
    pub fn known_until(&self) -> f64 {
        if self.convexity == 0.0 { self.first_fold } else { f64::INFINITY }
    }

    /// The time at which an end of a u₀ that is not periodic arrives where the solution is wanted.
    pub fn initial_condition_lasts_until(&self) -> f64 {
        let Some(within) = self.within else { return f64::INFINITY };
        let arrival = |node: &Node<T>, end: T, inward: f64| match node.speed.to_f64() * inward {
            ..=0.0 => f64::INFINITY,
            speed => (end - node.foot).to_f64().abs() / speed,
        };
        let [first, last] = [self.nodes[0], self.nodes[self.nodes.len() - 1]];
        arrival(&first, within.left, 1.0).min(arrival(&last, within.right, -1.0))
    }

    /// The links that can reach the domain at a time. Link i runs from node i to the next.
    pub(super) fn links(&self, time: T) -> Range<i64> {
        let count = self.nodes.len() as i64 - 1;
        if self.within.is_some() {
            return 0..count;
        }
        // Every period has a characteristic of the mean value, and no shock ever takes that in.
        let period = (-time * self.drift / self.profile.domain.length()).floor().to_f64() as i64;
        (period - 2) * count..(period + 4) * count
    }

    /// Node i, where the nodes of a periodic u₀ go on in both directions.
    pub(super) fn node(&self, i: i64) -> Node<T> {
        let count = self.nodes.len() as i64 - 1;
        if (0..=count).contains(&i) {
            return self.nodes[i as usize];
        }
        let (node, periods) =
            (self.nodes[i.rem_euclid(count) as usize], T::from_f64(i.div_euclid(count) as f64));
        let foot = node.foot + periods * self.profile.domain.length();
        Node { foot, area: node.area + periods * self.nodes[count as usize].area, ..node }
    }

    /// The characteristic of a link that is at x at this time, or the link's nearer end, as its foot within
    /// the first period of u₀ and its value.
    pub(super) fn within_link(&self, link: i64, x: T, time: T) -> (T, T) {
        let count = self.nodes.len() as i64 - 1;
        let [near, far] = [0, 1].map(|end| self.nodes[link.rem_euclid(count) as usize + end]);
        let x = x - T::from_f64(link.div_euclid(count) as f64) * self.profile.domain.length();
        let at = |share: T| match near.foot + share * (far.foot - near.foot) {
            _ if near.foot == far.foot => {
                (near.foot, near.value + share * (far.value - near.value))
            }
            foot => (foot, (self.profile.function)(foot)),
        };
        let (before, after) = (near.position(time) - x, far.position(time) - x);
        if before >= T::zero() || after <= T::zero() {
            let end = if before >= T::zero() { near } else { far };
            return (end.foot, end.value);
        }
        let miss = |share: T| {
            let (foot, value) = at(share);
            foot + time * self.law.speed(value, foot) - x
        };
        let tolerance = self.profile.domain.slack() / (T::whole(16) * (after - before));
        at(root(&miss, (T::zero(), before), (T::one(), after), tolerance))
    }

    /// The action of that characteristic, continued to x if it does not reach so far, and its value.
    pub(super) fn action(&self, link: i64, x: T, time: T) -> (T, T) {
        let (foot, value) = self.within_link(link, x, time);
        let (first, own) =
            (self.node(link), self.nodes[link.rem_euclid(self.nodes.len() as i64 - 1) as usize]);
        let area = first.area + self.element.integral(own.foot, foot, &self.profile.function);
        let node = self.node_of(first.foot + (foot - own.foot), value, area);
        (area + time * node.lagrangian + value * (x - node.position(time)), value)
    }

    /// The last of some links, along which the chain does not fold, that starts at or before x.
    pub(super) fn link_at(&self, mut links: Range<i64>, x: T, time: T) -> i64 {
        while links.end - links.start > 1 {
            let middle = (links.start + links.end).div_euclid(2);
            links = if self.node(middle).position(time) <= x {
                middle..links.end
            } else {
                links.start..middle
            };
        }
        links.start
    }
}
