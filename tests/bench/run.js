// Measures the built site and the command. Usage: node tests/bench/run.js [PART...]

import { cpus } from "node:os";

import { check, CHECKS } from "./check.js";
import { browser, site, table } from "./harness.js";
import { lawPeers, laws } from "./laws.js";
import { limit, LIMITS } from "./limits.js";
import { answer, frames, jump, longestTask, memory, rest, slider, study } from "./page.js";
import { planeMemory, planeStep } from "./plane.js";
import { fluxes, growth, peers } from "./step.js";

const SIZES = [...[2, 3, 6, 10].flatMap((p) => [[p, 256, 16], [p, 4096, 16]]), [3, 4096, 16, 10], [3, 256, 32], [10, 256, 32]];
const HEAVY = [
  "p=10&n=4096&t=0.2",
  "p=10&n=4096&t=0.2&digits=32",
  "p=10&n=4096&mesh=random&t=0.1",
  "view=modes&p=10&n=4096",
  "view=pade&p=10",
  "view=paper",
  "p=10&n=4096&u0=abs(x)<0.3&show=radau,l2",
  "n=1&u0=sin(1000pi x)",
  "n=4096&u0=sin(1e6pi x)",
  `n=4096&u0=${Array.from({ length: 70 }, (_, k) => `sin(${k + 1}pi x)`).join("+")}`,
];

const FAMILIAR = ["view=paper", "view=convergence&p=8", "p=10&n=4096&t=1", "view=modes&p=6&n=512"];
const PRESETS = ["flux=u^2/2&u0=1%2B0.5*sin(pi*x)", "viscosity=0.2", "flux=u^2/2&viscosity=0.2&solution=1%2B0.5*sin(pi*(x-t))&ns=6,8,12,16", "system=acoustics&u0=exp(2*(cos(pi*x)-1))&ns=16,32,64,128"];

const HILLS = "dim=2&u0=sin(pi*x)*sin(pi*y)";

const PARTS = {
  peers: () => table("p = 3, N = 256, RK4", peers, [null]),
  growth: () => table("The step in wasm, as it grows", growth, [SIZES]),
  fluxes: () => table("A biased step, in upwind steps", fluxes, [...[0, 1, 2, 3, 6, 10].map((p) => [p, 16]), [3, 32]]),
  laws: () => table("The step of each equation, for each coefficient: p = 3, N = 256, RK4", laws, [null]),
  "law-peers": () => table("The same steps in other codes", lawPeers, ["Burgers", "LDG", "waves"]),
  "plane-step": () => table("The step in the plane, for each coefficient, with RK4", planeStep, [...[1, 2, 3, 5, 8].map((p) => ["q", p, p < 8 ? [32, 64, 128] : [32]]), ...[2, 5].map((p) => ["p", p, [32, 64, 128]])]),
  "plane-memory": () => table("Memory in the plane", planeMemory, [...[64, 128, 256].map((n) => `p=3&n=${n}&digits=16`), ...["", "&mesh=random", "&mesh=random&proj=corrected", "&u0=x^2%2By^2<0.3"].map((more) => `p=3&n=256&digits=32${more}`), "p=10&n=93&digits=32"]),
  frames: () => table("A frame, while playing", frames, ["v=1", "p=3&n=256", "p=3&n=256&show=filtered", "p=3&n=64&flux=burgers", "p=10&n=4096", HILLS, `${HILLS}&p=3&n=64`, `${HILLS}&space=p`]),
  sliders: () => table("From a slider to its picture", slider, ["t=2h", "p=4&n=256&play=0&digits=16&t=4h", "p=4&n=256&t=4h"]),
  answers: () => table("The controls, during heavy work", answer, ["p=10&n=4096&digits=32", "p=10&n=4096&mesh=random&t=0.1"]),
  jumps: () => table("A jump to 10⁶h", jump, [...[256, 251, 4096, 4093].map((n) => `p=3&n=${n}&digits=16`), "p=3&n=256", "p=3&n=4096"]),
  studies: () => table("Studies", study, ["view=paper", ...[1, 3, 8].map((p) => `view=convergence&p=${p}`), "view=convergence&flux=burgers", "view=convergence&p=8&mesh=1:2:3&proj=corrected", ...["", "&space=p", "&p=5"].map((more) => `view=convergence&${HILLS}${more}`)]),
  presets: () => table("Studies of the page's presets", study, PRESETS.flatMap((preset) => ["p=2", "p=4", "p=4&digits=32"].map((more) => `view=convergence&${more}&${preset}`))),
  checks: () => table("A check of files", check, CHECKS),
  tasks: () => table("The longest task on the main thread", longestTask, HEAVY),
  "slow-tasks": () => table("The same, with the processor slowed twofold", (link) => longestTask(link, 2), FAMILIAR),
  rest: () => table("At rest", rest, ["t=2h", "view=convergence"]),
  limits: () => table("The limits", limit, LIMITS),
  memory: () => table("Ten minutes of play", (link) => memory(link, 10), ["p=3&n=256"]),
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS).slice(0, -1);
try {
  if (!asked.every((name) => name in PARTS)) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
  for (const name of asked) await PARTS[name]();
} finally {
  await browser.close();
  site.close();
}
