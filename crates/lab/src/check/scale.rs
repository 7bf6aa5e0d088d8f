//! How large and how steep the solution is that a file is checked against. Tolerances go by these.

use downwind_core::Solution;

use crate::settings::Settings;

#[derive(Clone, Copy)]
pub(super) struct Scale {
    /// About the largest value that the solution has had by the checked time.
    pub(super) size: f64,
    /// About its largest slope.
    pub(super) slope: f64,
}

impl Scale {
    /// `lab` is the lab's solution at the checked time. The initial condition bounds it only on a periodic
    /// domain, with no source, and with a flux in u alone.
    pub(super) fn of(lab: &Solution<f64>, settings: &Settings) -> Self {
        let (problem, time) = (&settings.problem, settings.viewing.time);
        let data = &problem.initial;
        let size = problem.scales(0.0).size;
        let initial = Self { size, slope: data.wavenumber() * size };
        if !settings.kind.law().is_some_and(|law| law.pde.may_grow()) {
            return initial;
        }
        let averages = Vec::from_iter((0..lab.cells()).map(|j| lab.cell(j)[0]));
        let ends = (0..lab.cells()).flat_map(|j| [-1.0, 0.0, 1.0].map(|xi| lab.at(j, xi)));
        let values = ends.map(f64::abs).filter(|value| value.is_finite());
        let slopes = averages.windows(2).map(|pair| (pair[1] - pair[0]).abs() / problem.h());
        Self {
            // A solution that is driven may have been large, and be small again by now.
            size: values.fold(problem.scales(time).size, f64::max),
            slope: slopes.fold(initial.slope, f64::max),
        }
    }
}
