//! Which function of a WebAssembly module calls which, read from the text that wasm-dis prints.

use std::collections::{BTreeSet, HashMap};

/// A function that the module defines.
pub(crate) struct Function {
    /// Its path in Rust, with its type arguments.
    pub(crate) name: String,
    /// About how many instructions it has.
    pub(crate) size: usize,
    /// Whether it takes or gives a vector, which cannot pass through JavaScript.
    pub(crate) passes_vectors: bool,
    /// Whether a pointer or a trait object can reach it.
    pub(crate) is_in_table: bool,
    /// The names under which JavaScript can call it.
    pub(crate) exports: Vec<String>,
    /// The places of the functions that it calls directly.
    pub(crate) callees: Vec<usize>,
}

/// The functions that a module defines, in their order.
pub(crate) fn read(text: &str) -> Vec<Function> {
    let lines = || text.lines().map(|line| line.trim_start().split(' '));
    let label = |word: &'_ str| word.trim_end_matches(')').to_owned();
    let heads = text.lines().filter_map(|line| line.strip_prefix(" (func ")?.split(' ').next());
    let places: HashMap<String, usize> = heads.map(label).zip(0..).collect();
    let place = |word: &str| places.get(word.trim_end_matches(')')).copied();

    let (mut functions, mut exports, mut table) = (Vec::new(), Vec::new(), Vec::new());
    for mut words in lines() {
        match (words.next(), functions.last_mut()) {
            (Some("(func"), _) => functions.push(Function {
                name: without_hashes(words.next().unwrap_or_default()),
                size: 0,
                passes_vectors: words.any(|word| word.starts_with("v128")),
                is_in_table: false,
                exports: Vec::new(),
                callees: Vec::new(),
            }),
            (Some("(elem"), _) => table.extend(words.filter_map(place)),
            (Some("(export"), _) => exports.extend(words.next().zip(words.find_map(place))),
            (Some("(call"), Some(function)) => {
                function.size += 1;
                function.callees.extend(words.next().and_then(place));
            }
            (Some(word), Some(function)) => function.size += usize::from(word != ")"),
            _ => {}
        }
    }
    table.into_iter().for_each(|i| functions[i].is_in_table = true);
    for (name, i) in exports {
        functions[i].exports.push(name.trim_matches('"').into());
    }
    functions
}

/// A name without the hash in brackets that follows each crate's name.
fn without_hashes(name: &str) -> String {
    let is_hash = |text: &str| text.len() > 8 && text.bytes().all(|it| it.is_ascii_hexdigit());
    name.split(r"\5b")
        .map(|piece| piece.split_once(r"\5d").filter(|it| is_hash(it.0)).map_or(piece, |it| it.1))
        .collect()
}

/// The `starts` and all that they call, directly or not, by way of the functions that are `open`.
pub(crate) fn reached(
    functions: &[Function],
    starts: impl IntoIterator<Item = usize>,
    open: impl Fn(usize) -> bool,
) -> BTreeSet<usize> {
    let (mut waiting, mut found) = (Vec::from_iter(starts), BTreeSet::new());
    while let Some(i) = waiting.pop() {
        if found.insert(i) {
            waiting.extend(functions[i].callees.iter().filter(|&&callee| open(callee)));
        }
    }
    found
}
