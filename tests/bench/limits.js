// The limits of a link, on the command line: just past each, and just within it.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import { round } from "./harness.js";

const PROGRAM = fileURLToPath(new URL("../../target/release/downwind", import.meta.url));
const MEMORY_KB = 256 * 1024;

/** Each a link of a size, the size that is allowed, and the next. */
export const LIMITS = Object.entries({
  "characters in a link": [(size) => `t=0${"&".repeat(size - 3)}`, 8000, 8001],
  "characters in a formula": [(size) => `t=0&u0=${"sin(pi*x)+".repeat(99)}${"1".repeat(size - 990)}`, 1000, 1001],
  "levels in a formula": [(size) => `t=0&u0=${"(".repeat(size)}1${")".repeat(size)}`, 64, 65],
  meshes: [(size) => `view=convergence&ns=${Array.from({ length: size }, (_, i) => 4096 - 200 * i)}`, 16, 17],
  "unknowns in a spectrum": [(size) => `view=modes&p=3&mesh=random&n=${size / 4}`, 512, 516],
  "unknowns for exact": [(size) => `stepper=exact&t=1&p=3&mesh=random&n=${size / 4}`, 512, 516],
  "cells of a side in the plane": [(size) => `dim=2&t=h&p=1&n=${size}`, 256, 257],
  updates: [(size) => `p=3&n=250&mesh=2:3&stepper=rk4&cfl=0.1&t=${(size / 4000) * 0.08}h`, 0.999e11, 1.001e11],
});

/** A refusal is given 256 MB of address space, so it fails if it needs more. */
export function limit([what, [link, within, past]]) {
  const run = (size, status, limit) => {
    const start = performance.now();
    const result = spawnSync("sh", ["-c", `${limit} exec "$0" "$1"`, PROGRAM, link(size)], { maxBuffer: 1e8 });
    if (result.status !== status) throw new Error(`${size} ${what}: ${result.stderr}`);
    return round((performance.now() - start) / 1000);
  };
  return { what, "refused in, s": run(past, 2, `ulimit -v ${MEMORY_KB};`), "done in, s": run(within, 0, "") };
}
