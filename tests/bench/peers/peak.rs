//! This machine's peak for 128-bit vectors of doubles without fused multiply-add, in
//! operations per nanosecond on one core. Each lane counts.
//!
//! Usage: rustc -O --edition 2024 peak.rs && ./peak

use std::hint::black_box;
use std::time::Instant;

/// The compiler keeps a pair in one vector register, and never fuses operations unasked.
#[derive(Clone, Copy)]
#[repr(align(16))]
struct Pair([f64; 2]);

// The kernel's 12:9, in enough independent chains to hide the latency. With the two
// operands they fill the 16 vector registers of x86_64; aarch64 has 32, and more pipes.
const GROUPS: usize = if cfg!(target_arch = "aarch64") { 4 } else { 2 };
const ADDS: usize = 4 * GROUPS;
const MULTIPLIES: usize = 3 * GROUPS;

const ROUNDS: usize = 1_000_000;
const RUNS: usize = 100;

#[inline(never)]
fn chains(sums: &mut [Pair; ADDS], products: &mut [Pair; MULTIPLIES], operands: &[Pair; 2]) {
    let [Pair(term), Pair(factor)] = *operands;
    for _ in 0..ROUNDS {
        for Pair(sum) in sums.iter_mut() {
            *sum = [sum[0] + term[0], sum[1] + term[1]];
        }
        for Pair(product) in products.iter_mut() {
            *product = [product[0] * factor[0], product[1] * factor[1]];
        }
    }
}

fn operations_per_nanosecond() -> f64 {
    let (mut sums, mut products) = ([Pair([1.0; 2]); ADDS], [Pair([1.0; 2]); MULTIPLIES]);
    // A factor this near 1 keeps the products normal: subnormal numbers are slow.
    let operands = [Pair([0.1; 2]), Pair([1.0 + 1e-9; 2])];
    let began = Instant::now();
    chains(black_box(&mut sums), black_box(&mut products), black_box(&operands));
    (2 * (ADDS + MULTIPLIES) * ROUNDS) as f64 / began.elapsed().as_nanos() as f64
}

fn main() {
    // Interference only ever slows a run, so the best is the nearest to the truth.
    let best = (0..RUNS).map(|_| operations_per_nanosecond()).fold(0.0, f64::max);
    println!("{best:.2}");
}
