//! The mistakes that a code can make at a periodic boundary.

use downwind_core::{Advection, Mesh, NumericalFlux, Operator, Real, Solution};

/// What a cell at one end of the domain takes for the value of U beyond that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BoundaryFault {
    /// The value at the near end of the cell across the boundary, which is right.
    Joined,
    Zero,
    Copied,
    FarEnd,
    Average,
    OffByOne,
}

impl BoundaryFault {
    /// The name of each in a link, and what a cell takes for its neighbour's value.
    pub(crate) const ALL: [(&str, Self, &str); 6] = [
        ("joined", Self::Joined, "the value beyond the boundary"),
        ("zero", Self::Zero, "zero"),
        ("copied", Self::Copied, "their own value"),
        ("far-end", Self::FarEnd, "the value at the far end of the cell beyond the boundary"),
        ("average", Self::Average, "the average of the cell beyond the boundary"),
        ("off-by-one", Self::OffByOne, "the value of the second cell beyond the boundary"),
    ];

    /// What is taken for U beyond the `end` ξ = ±1 of the domain.
    fn beyond<T: Real>(self, solution: &Solution<T>, end: T) -> T {
        let last = solution.cells() - 1;
        let (own, across, second) = if end > T::zero() {
            (last, 0, last.min(1))
        } else {
            (0, last, last.saturating_sub(1))
        };
        match self {
            Self::Joined => solution.at(across, -end),
            Self::Zero => T::zero(),
            Self::Copied => solution.at(own, end),
            Self::FarEnd => solution.at(across, end),
            Self::Average => solution.cell(across)[0],
            Self::OffByOne => solution.at(second, -end),
        }
    }
}

/// The operator of advection, with a mistake at the periodic boundary.
pub(super) struct Misjoined<T> {
    advection: Advection<T>,
    fault: BoundaryFault,
    flux: NumericalFlux,
    /// a/h_j in the first cell and in the last.
    gains: [T; 2],
}

impl<T: Real> Misjoined<T> {
    pub(super) fn new(
        mesh: &Mesh<T>,
        degree: usize,
        speed: T,
        flux: NumericalFlux,
        fault: BoundaryFault,
    ) -> Self {
        let advection = Advection::new(mesh, degree, speed, flux);
        let gains = [0, mesh.cells().len() - 1].map(|j| speed / mesh.cells()[j].width);
        Self { advection, fault, flux, gains }
    }
}

impl<T: Real> Operator<T> for Misjoined<T> {
    fn rate(&mut self, time: T, solution: &Solution<T>, rate: &mut Solution<T>) {
        self.advection.rate(time, solution, rate);
        let miss =
            |end| self.fault.beyond(solution, end) - BoundaryFault::Joined.beyond(solution, end);
        let left = self.gains[0] * self.flux.value(miss(-T::one()), T::zero());
        let right = self.gains[1] * self.flux.value(T::zero(), miss(T::one()));
        for k in 0..=solution.degree() {
            let gain: T = self.flux.inverse_mass(k, solution.degree());
            rate.cell_mut(0)[k] += gain * if k % 2 == 0 { left } else { -left };
            rate.cell_mut(solution.cells() - 1)[k] -= gain * right;
        }
    }
}
