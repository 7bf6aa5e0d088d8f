//! Finds out how a file is meant: which of its readings holds, and in which basis and order its numbers are.
//!
//! Two things tell. The right one lies near the lab's solution, and even if the code has gone astray, it has
//! small jumps between its cells.

use downwind_core::Solution;

use super::case::{difference, meant, on_mesh_of};
use super::guess::Guess;
use super::pacer::{Pacer, run};
use super::reading::{Fault, Reading, Submission, Table, readings};
use super::scale::Scale;
use super::vector::Vector;
use crate::catalog::Key;
use crate::model::{Basis, Task};
use crate::settings::Settings;
use crate::text::typable;

/// One reading or convention is clearly better than another if its misfit is under this share of that one's.
const CLEARLY: f64 = 0.2;

/// A convention, and how well a file fits the lab's solution with it.
pub(super) struct Fit {
    pub(super) guess: Guess,
    /// The L² distance between the two, and the root mean square of the file's jumps over that of its values.
    pub(super) distance: f64,
    roughness: f64,
}

/// The reading of a table that fits the stated problem.
pub(super) async fn submission(
    table: &Table,
    stated: &Settings,
    pacer: &Pacer,
) -> Result<Submission, Fault> {
    let mut all = readings(table, &stated.problem)?;
    if let [Reading { others, .. }] = &all[..]
        && others.is_empty()
    {
        return Ok(all.remove(0).file);
    }
    let mut fits = Vec::new();
    for Reading { file, others } in all {
        let (mut best, is_near) = misfit(&file, stated, pacer).await;
        let mut chosen = file;
        for other in others.into_iter().filter(|_| !is_near) {
            let (fit, _) = misfit(&other, stated, pacer).await;
            if fit[0] < CLEARLY * best[0] {
                (best, chosen) = (fit, other);
            }
        }
        if fits.iter().all(|(known, _): &(Submission, _)| {
            known.numbers != chosen.numbers || known.held != chosen.held
        }) {
            fits.push((chosen, best));
        }
    }
    let stands_out = |i: usize, by: usize| {
        (0..fits.len()).all(|other| other == i || fits[i].1[by] < CLEARLY * fits[other].1[by])
    };
    match (0..2).find_map(|by| (0..fits.len()).find(|&i| stands_out(i, by))) {
        Some(i) => Ok(fits.swap_remove(i).0),
        None => Err(Fault::new(format!(
            "It may be {}, or {}. The lab’s solution does not tell which. Check p, or write one row for each cell \
            under the header c0,c1,…, or one for each point under x,u.",
            fits[0].0.reading, fits[1].0.reading
        ))),
    }
}

/// The distance and the roughness of a reading in its best convention, and whether that distance is far less than
/// a shift by one cell would make it.
async fn misfit(file: &Submission, stated: &Settings, pacer: &Pacer) -> ([f64; 2], bool) {
    let Ok(settings) = on_mesh_of(file, stated) else { return ([f64::MAX; 2], false) };
    let Some(lab) = pacer.solution(run(&settings, &[Task::Solution])).await.map(|it| it.rounded())
    else {
        return ([1.0; 2], true);
    };
    let Fit { distance, roughness, .. } = best(file, &settings, &lab);
    (
        [distance, roughness],
        distance <= 0.03 * settings.problem.h() * Scale::of(&lab, &settings).slope,
    )
}

/// The convention in which a file fits the `lab`'s solution. It is the link's unless another is clearly better.
pub(super) fn best(file: &Submission, settings: &Settings, lab: &Solution<f64>) -> Fit {
    let lab = lab.map(downwind_core::Real::from_f64);
    let fit = |guess: Guess| {
        let solution = meant(file, &settings.convention_with(&guess.changes), settings);
        let (distance, solution) =
            (difference(&lab, &solution, settings).size(), solution.rounded());
        let jumps = Vector(
            (1..solution.cells())
                .filter(|j| j % file.numbers.cells() > 0)
                .map(|j| solution.jump(j))
                .collect(),
        );
        let roughness =
            jumps.size() / (solution.norm(&settings.problem.mesh) * jumps.0.len().max(1) as f64);
        Fit {
            guess,
            distance,
            roughness: if solution.cells() > 2 && roughness >= 0.0 { roughness } else { 1.0 },
        }
    };
    let own = fit(Guess::default());
    if own.distance < 1e-9 * lab.rounded().norm(&settings.problem.mesh) {
        return own;
    }
    let all = Vec::from_iter([own].into_iter().chain(candidates(file).into_iter().map(fit)));
    let [smoothest, nearest] = [|it: &Fit| it.roughness, |it: &Fit| it.distance]
        .map(|of| all.iter().map(of).fold(f64::MAX, f64::min));
    let first = all.iter().position(|it| CLEARLY * it.roughness <= smoothest).unwrap_or(0);
    let is_best = |it: &Fit| it.distance <= 1.5 * nearest;
    let place = if nearest < CLEARLY / 2.0 * all[first].distance
        || first > 0 && nearest < CLEARLY * all[0].distance
    {
        all.iter()
            .position(|it| is_best(it) && CLEARLY * it.roughness <= smoothest)
            .or(all.iter().position(is_best))
    } else {
        None
    };
    all.into_iter().nth(place.unwrap_or(first)).expect("the place is that of a fit")
}

/// The usual conventions, the likelier first.
fn candidates(file: &Submission) -> Vec<Guess> {
    // The monic Legendre polynomials over a cell of width 1 (Cockburn and Shu), and of width 2.
    let monic = |width: f64| {
        let factors = (0..=file.numbers.degree()).scan(1.0, |factor, k| {
            let own = *factor;
            *factor *= (4 * k + 2) as f64 / (k + 1) as f64 / width;
            Some(typable(own, 15))
        });
        Vec::from_iter(factors).join(":")
    };
    let bases =
        Vec::from_iter(Basis::NAMED.iter().map(|it| it.0.to_owned()).chain([1.0, 2.0].map(monic)));
    let orders = ["none", "cells", "xi", "cells,xi", "columns", "cells,columns"];
    let (orders, bases) =
        if file.is_modal { (&orders[..], &bases[..]) } else { (&orders[..4], &bases[..1]) };
    let both = |order: &&str, basis: &String| {
        Guess::of(Key::Basis, basis).and(&Guess::of(Key::Reversed, order))
    };
    orders.iter().flat_map(|order| bases.iter().map(move |basis| both(order, basis))).collect()
}
