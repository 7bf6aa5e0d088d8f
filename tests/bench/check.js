// A check of files, on the command line: its time and its memory, as the files grow.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

import { round } from "./harness.js";

const PROGRAM = fileURLToPath(new URL("../../target/release/downwind", import.meta.url));
const FIVE = [16, 32, 64, 128, 256];
/** Runs a program, and prints its seconds and its peak memory in kB. */
const METER = "import resource, subprocess, sys, time; start = time.time(); subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True); print(time.time() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";

/** Each the problem, the mistake that its files have, and their meshes. */
export const CHECKS = [
  ...["", "proj=lobatto", "bias=0.9", "stepper=rk2&cfl=0.04", "t=0.5002", "seam=zero", "u0=sin(pi*x)^3"].map((mistake) => ["p=2&t=0.5", mistake, FIVE]),
  ["p=3&t=0.5&mesh=2:3", "bias=0.9", FIVE],
  ...[40, 400, 4000].flatMap((n) => [["p=3&t=0.5", "", [n]], ["p=3&t=0.5", "bias=0.9", [n]]]),
];

export function check([link, mistake, meshes]) {
  const folder = mkdtempSync(join(tmpdir(), "downwind-"));
  const files = meshes.map((n) => join(folder, `n${n}.csv`));
  meshes.forEach((n, i) => execFileSync(PROGRAM, [link, mistake, `n=${n}`, "digits=16", "-o", files[i]], { stdio: "pipe" }));
  const output = execFileSync(process.env.PYTHON ?? "python3", ["-c", METER, PROGRAM, link, "--check", ...files], { stdio: "pipe" });
  rmSync(folder, { recursive: true });
  const [seconds, memory] = `${output}`.split(" ").map(Number);
  return { link, mistake, meshes: `${meshes}`, s: round(seconds), MB: round(memory / 1000) };
}
