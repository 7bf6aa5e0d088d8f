#!/usr/bin/env bash
# Packages the crates, and runs the example of the core's docs as a new crate outside the checkout.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo package --quiet --locked --workspace --allow-dirty --exclude downwind-site --exclude downwind-tests \
  --exclude downwind-wasm --exclude downwind-lesson-wasm
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
tar -xzf target/package/downwind-core-*.crate -C "$outside"
cd "$outside"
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
