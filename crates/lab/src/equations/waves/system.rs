//! The coefficients of linear acoustics, and its initial condition.

use std::rc::Rc;

use downwind_core::{
    Acoustics, DoubleDouble, Field, Mesh, NumericalFlux, Profile, Superposition, WaveFlux,
};

use crate::formula::Scalar;
use crate::model::{InitialCondition, jump_positions};

#[derive(Clone, Copy)]
pub(crate) struct System {
    pub(crate) speed: f64,
    pub(crate) flux: WaveFlux,
    pub(crate) has_walls: bool,
    /// The field that is measured.
    pub(crate) field: Field,
}

impl System {
    pub(super) fn operator<T: Scalar>(
        self,
        mesh: &Mesh<T>,
        degree: usize,
        convective: NumericalFlux,
    ) -> Acoustics<T> {
        Acoustics::new(mesh, degree, self.speed, (self.flux, convective), self.has_walls)
    }

    /// The pressure is measured as the rightward wave is, and the velocity as the leftward one.
    pub(super) fn measured_flux(self, convective: NumericalFlux) -> NumericalFlux {
        convective.for_speed(if matches!(self.field, Field::Pressure | Field::Rightward) {
            1.0
        } else {
            -1.0
        })
    }

    /// The name of the numerical flux, if it keeps the energy.
    pub(crate) fn undamped(self, convective: NumericalFlux) -> Option<&'static str> {
        (self.flux == WaveFlux::Alternating)
            .then_some("alternating")
            .or(convective.is_central().then_some("central"))
    }
}

/// The pressure and the velocity at t = 0.
#[derive(Clone)]
pub(super) struct Profiles<T> {
    pub(super) on_domain: [Rc<Profile<T>>; 2],
    /// The same as they repeat along the whole line. Beyond a wall each goes on with its mirror image.
    repeating: [Rc<Profile<T>>; 2],
}

impl<T: Scalar> Profiles<T> {
    fn new(fields: &[Rc<InitialCondition>; 2], on_domain: [Rc<Profile<T>>; 2]) -> Option<Self> {
        let repeating = |i: usize, sign: f64| match fields[i].is_periodic {
            true => Some(Rc::clone(&on_domain[i])),
            false => fields[i].mirrored(on_domain[i].domain(), sign).map(Rc::new),
        };
        Some(Self { repeating: [repeating(0, 1.0)?, repeating(1, -1.0)?], on_domain })
    }

    /// A field, once each wave has moved by this distance.
    pub(super) fn exact(&self, field: Field, distance: T) -> Superposition<'_, T> {
        field.exact([&self.repeating[0], &self.repeating[1]], distance)
    }
}

/// The initial condition of both fields.
pub(crate) struct Data {
    pub(crate) fields: [Rc<InitialCondition>; 2],
    pub(super) profiles: Profiles<f64>,
}

impl Data {
    /// There is none if a field cannot be examined together with its mirror image.
    pub(crate) fn new(fields: [Rc<InitialCondition>; 2]) -> Option<Self> {
        Some(Self {
            profiles: Profiles::new(&fields, fields.each_ref().map(|it| Rc::clone(&it.profile)))?,
            fields,
        })
    }

    pub(super) fn in_double_double(&self) -> Option<Profiles<DoubleDouble>> {
        Profiles::new(
            &self.fields,
            [self.fields[0].in_double_double()?.1, self.fields[1].in_double_double()?.1],
        )
    }

    /// The field that sets the problem's scales: a rough one, or else the one that varies more.
    pub(crate) fn leading(&self) -> &Rc<InitialCondition> {
        let rank =
            |it: &InitialCondition| (!it.is_smooth, it.profile.variation(), it.profile.amplitude());
        &self.fields[usize::from(rank(&self.fields[1]) > rank(&self.fields[0]))]
    }

    /// Whether field i is smooth, but is not so where it meets its mirror image.
    pub(crate) fn clashes_with_walls(&self, i: usize) -> bool {
        self.fields[i].is_smooth && !self.profiles.repeating[i].is_smooth()
    }

    /// No field ever gets larger than this.
    pub(crate) fn size(&self) -> f64 {
        self.fields.iter().map(|it| it.profile.amplitude()).sum()
    }

    /// The exact values of a field, once each wave has moved by this distance.
    pub(crate) fn exact(&self, field: Field, distance: f64) -> Superposition<'_, f64> {
        self.profiles.exact(field, distance)
    }

    pub(super) fn operations_per_value(&self) -> usize {
        2 * (self.fields[0].cost + self.fields[1].cost)
    }

    /// Where a field jumps in the domain, once each wave has moved by this distance.
    pub(super) fn jumps(&self, field: Field, distance: f64) -> Vec<f64> {
        let ([pressure, velocity], domain) =
            (&self.profiles.repeating, self.fields[0].profile.domain());
        let starts = [jump_positions(pressure, true), jump_positions(velocity, true)].concat();
        let moved = starts.iter().flat_map(|x| [x + distance, x - distance]);
        let wrapped =
            moved.map(|x| domain.left + (x - domain.left).rem_euclid(pressure.domain().length()));
        // A jump of the data may be in the other wave alone, or two may cancel.
        let (exact, gap) = (self.exact(field, distance), 1e-9 * domain.length());
        let height = |x: f64| (exact.value(x + gap) - exact.value(x - gap)).abs();
        wrapped.filter(|&x| x <= domain.right && height(x) > 1e-6 * self.size()).collect()
    }
}
