#!/usr/bin/env bash
# Packages the crates, checks them outside the checkout, and runs the example of the core's docs there as a new crate.
set -euo pipefail
cd "$(dirname "$0")/.."

# Cargo would verify each package by compiling it with optimisation. `cargo check` below finds the same faults.
rm -f target/package/*.crate
cargo package --quiet --locked --workspace --allow-dirty --no-verify --exclude downwind-site --exclude downwind-tests \
  --exclude downwind-wasm --exclude downwind-lesson-wasm
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
# The dependencies stay compiled from one run to the next. Cargo has to see the crates' files as new, hence -m.
export CARGO_TARGET_DIR=$PWD/target/packaged CARGO_INCREMENTAL=0
printf '[workspace]\nmembers = ["downwind-*"]\nresolver = "3"\n[patch.crates-io]\n' >"$outside/Cargo.toml"
for archive in target/package/*.crate; do
  tar -xzmf "$archive" -C "$outside"
  folder=$(basename "$archive" .crate)
  echo "${folder%-[0-9]*} = { path = \"$folder\" }" >>"$outside/Cargo.toml"
done
cp Cargo.lock "$outside"
cd "$outside"
cargo check --quiet --workspace

cargo new --quiet --vcs none example
cd example
cargo add --quiet --path ../downwind-core-*
{
  echo 'fn main() {'
  sed -n '/^\/\/! ```/,/^\/\/! ```/s/^\/\/! \{0,1\}//p' ../downwind-core-*/src/lib.rs | grep -v '```'
  echo '}'
} >src/main.rs
grep -q assert src/main.rs
cargo run --quiet
