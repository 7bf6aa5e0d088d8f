//! How much of the initial data each mode carries.

use std::f64::consts::TAU;

use downwind_core::Complex;
use downwind_plot::{Axis, Figure, Point};

use crate::page::{Gesture, Panel};
use crate::run::Fourier;
use crate::settings::Problem;
use crate::views::styles;

const ID: &str = "content";
const TITLE: &str = "What the start puts in each mode";
const MOST_MARKS: usize = 120;

/// The frequency of the moving physical mode that carries the most; else of the longest wave.
pub(super) fn main_mode(problem: &Problem, fourier: Option<&Fourier>) -> Complex<f64> {
    let moving =
        fourier.iter().flat_map(|fourier| &fourier.modes.waves()[1..]).map(|wave| &wave[0]);
    let largest = moving
        .filter(|mode| mode.size() > problem.rounding(0.0))
        .max_by(|a, b| a.size().total_cmp(&b.size()));
    largest.map_or(Complex::new(0.0, TAU / problem.cells() as f64), |mode| mode.z)
}

pub(super) fn panel(problem: &Problem, fourier: Option<&Fourier>) -> Panel {
    let Some(Fourier { modes, ideal, .. }) = fourier else {
        return Panel::excused(ID, TITLE, "Splitting the data into modes needs a uniform mesh.");
    };
    let amplitude = problem.data.profile.amplitude();
    let (floor, top) = (problem.rounding(0.0), 4.0 * amplitude);
    let waves = modes.waves();
    let place = |mode: &downwind_core::Mode<f64>| -> Point { (mode.z.im, mode.size()) };
    let others: Vec<Point> = waves.iter().flat_map(|wave| &wave[1..]).map(place).collect();
    let physical: Vec<Point> = waves.iter().map(|wave| place(&wave[0])).collect();
    let lasting = waves
        .iter()
        .zip(modes.physical_errors(ideal))
        .map(|(wave, error)| (wave[0].z.im, error))
        .collect();

    let reach =
        1.1 * others.iter().chain(&physical).fold(1.0, |most, point| point.0.abs().max(most));
    let mut figure =
        Figure::new(Axis::linear(-reach, reach).labelled("Im z"), Axis::log(floor, top));
    for (style, mut points) in
        [(styles::NONPHYSICAL, others), (styles::PHYSICAL, physical), (styles::LASTING, lasting)]
    {
        // The largest, of those that are more than rounding.
        points.retain(|point: &Point| point.1 > 4.0 * floor);
        points.sort_by(|a, b| b.1.total_cmp(&a.1));
        points.truncate(MOST_MARKS);
        let is_sparse = points.len() < 24;
        if is_sparse {
            figure.add(
                styles::GHOST
                    .paths(points.iter().map(|&point| vec![(point.0, floor), point]).collect()),
            );
        }
        figure.add(style.scaled(if is_sparse { 1.2 } else { 0.7 }).points(points));
    }
    Panel::new(ID, TITLE, Gesture::None, figure)
        .explaining(styles::PHYSICAL, "physical")
        .explaining(styles::LASTING, "its error: stays")
        .explaining(styles::NONPHYSICAL, "others: die")
}
