//! Moves what few links need out of the lab's module, into parts that are fetched when they are first called.
//!
//! Binaryen's wasm-split leaves a placeholder for each function that it moves, and `www/parts.js` fills
//! those in. A function in the wrong part therefore costs a download, and never an answer.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::binaryen;
use crate::call_graph::{self, Function, reached};

/// Each part, with the paths in Rust that belong to it. A function goes to the first part that its name mentions.
const PARTS: [(&str, &[&str]); 6] = [
    ("check", &["downwind_lab::check::", "downwind_lab::views::check::"]),
    ("plane", &["core::plane::", "equations::plane::", "live::plane::"]),
    ("diffusion-and-waves", &["::diffusion::", "::waves::", "::circulant::", "run::leaping::"]),
    (
        "laws",
        &[
            "law::Law",
            "law::scheme::",
            "law::survey::",
            "law::varying::",
            "equation::characteristics::",
            "equation::flow::",
            "core::fused::",
            "operator::conservation::",
            "operator::limiter::",
        ],
    ),
    ("views", &["views::modes::", "views::pade::", "views::dispersion::", "views::paper::"]),
    ("export", &["downwind_lab::export::", "downwind_plot::svg::"]),
];

/// Every link runs these, whatever else their names mention. It reads all the settings, describes its
/// figures, and drops empty collections of every part's types.
const COMMON: [&str; 3] = ["downwind_lab::settings::", "export::reading::", "drop_in_place"];

/// A smaller function is not moved for its name alone. All links call some small ones to ask whether a part has
/// anything to do. And the optimiser merges those with the same code, under any one of their names.
const LEAST_SIZE: usize = 400;

/// The places of the functions that go into each of the [`PARTS`].
fn share_out(functions: &[Function]) -> [BTreeSet<usize>; PARTS.len()] {
    let all = |is_wanted: &dyn Fn(usize, &Function) -> bool| {
        Vec::from_iter((0..functions.len()).filter(|&i| is_wanted(i, &functions[i])))
    };
    // The main thread cannot wait for a part, and calls every export but those of `Lab` and `Job`.
    let is_of_workers = |name: &String| name.contains("lab_") || name.contains("job_");
    let pinned = reached(functions, all(&|_, it| !it.exports.iter().all(is_of_workers)), |_| true);
    let entry_of = |(i, function): (usize, &Function)| {
        let is_mentioned = |paths: &[&str]| paths.iter().any(|path| function.name.contains(path));
        let is_movable = function.size >= LEAST_SIZE
            && !(pinned.contains(&i) || function.passes_vectors)
            && !is_mentioned(&COMMON);
        PARTS.iter().position(|part| is_mentioned(part.1)).filter(|_| is_movable)
    };
    let entries = Vec::from_iter(functions.iter().enumerate().map(entry_of));

    let reach = |starts| reached(functions, starts, |i| entries[i].is_none());
    let main =
        reach(all(&|i, it| entries[i].is_none() && (it.is_in_table || !it.exports.is_empty())));
    let parts: [_; PARTS.len()] =
        std::array::from_fn(|part| reach(all(&|i, _| entries[i] == Some(part))));
    // A function that two parts call stays, so that neither has to fetch the other.
    let is_private =
        |i: &usize| parts.iter().chain([&main]).filter(|it| it.contains(i)).count() == 1;
    parts.each_ref().map(|part| part.iter().copied().filter(is_private).collect())
}

/// The name of a part's file.
pub(crate) fn file_of(part: &str) -> String {
    format!("part-{part}.wasm")
}

/// Splits the `module` in place, and writes each part beside it. `named` is the same module with the names of
/// its functions. Gives the names of the parts.
pub(crate) fn split(module: &Path, named: &Path) -> Result<Vec<&'static str>> {
    let functions = call_graph::read(&binaryen::text_of(named)?);
    let list = module.with_extension("list");
    // Without names, wasm-split knows a function by its place among those that are left.
    let mut left = Vec::from_iter(0..functions.len());
    for ((name, _), members) in PARTS.iter().zip(share_out(&functions)) {
        let places = (0..left.len()).filter(|&place| members.contains(&left[place]));
        fs::write(&list, String::from_iter(places.map(|place| format!("{place}\n"))))?;
        binaryen::split_off(module, &list, name, &module.with_file_name(file_of(name)))?;
        left.retain(|i| !members.contains(i));
    }
    fs::remove_file(list)?;
    Ok(PARTS.map(|part| part.0).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_takes_its_own_functions_and_those_that_only_they_call() {
        let function = |name: &str, callees: &[&str]| {
            let calls = String::from_iter(callees.iter().map(|it| format!("  (call ${it})\n")));
            format!(" (func ${name} (type $0)\n{calls}{} )\n", "  (nop)\n".repeat(LEAST_SIZE))
        };
        let (check, plane) =
            (r"downwind_lab\5b0123456789abcdef\5d::check::run", "core::plane::step");
        let text = [
            " (elem $0 (i32.const 1) $core::plane::step)\n".into(),
            " (export \"lab_work\" (func $work))\n (export \"painter_draw\" (func $draw))\n".into(),
            function("work", &[check, "of_all"]),
            function(check, &["of_all", "of_check", "of_both"]),
            function("of_check", &[]),
            function(plane, &["of_both"]),
            function("of_all", &[]),
            function("of_both", &[]),
            function("draw", &["core::plane::colour"]),
            function("core::plane::colour", &[]),
        ];
        let [of_check, of_plane, rest @ ..] = share_out(&call_graph::read(&text.concat()));
        assert_eq!((of_check, of_plane), ([1, 2].into(), [3].into()));
        assert!(rest.iter().all(BTreeSet::is_empty));
    }
}
