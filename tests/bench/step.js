// The time step: against the peers and the hardware, and as it grows. All on a random mesh, where
// nothing can jump.

import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

import { command } from "../browser/lab.js";
import { browser, open, round, site } from "./harness.js";
import { solve } from "./peers/course.js";

export const path = (name) => fileURLToPath(new URL(name, import.meta.url));
export const PYTHON = process.env.PYTHON ?? "python3";
const STEPS = 100_000;
/**
 * A short run can catch a quiet moment, so the slowest codes take fewer steps, and about as long.
 * JavaScript takes them all: a short run would time its compiler.
 */
const PEER_STEPS = { NumPy: 2000, NGSolve: 3000 };
const TURNS = 9;
const GROWTH_TURNS = 6;

const linkOf = (p, n, digits) => `p=${p}&n=${n}&mesh=random&stepper=rk4&digits=${digits}`;
const stepsOf = (what) => PEER_STEPS[what] ?? STEPS;
export const coefficients = ({ tables }) => tables.cells.map((cell) => Object.keys(cell).filter((name) => /^c\d/.test(name)).map((name) => cell[name]));

/** The fastest of some runs, each of which gives its seconds. Noise only ever adds time. */
export async function best(runs, run) {
  const results = [];
  for (let i = 0; i < runs; i++) results.push(await run(i));
  return results.reduce((a, b) => (a.seconds <= b.seconds ? a : b));
}

/** The module's own time for some steps: from the report at t = 0 to that at the end. */
export function stepInPage(page, link, time, hasReport = true) {
  return page.evaluate(([link, time, hasReport]) => {
    const lab = new window.seen.Lab(`${link}&t=0`);
    const reach = (time) => {
      lab.update({ set: ["t", `${time}`] });
      const start = performance.now();
      while (!lab.isReady()) lab.work();
      return (performance.now() - start) / 1000;
    };
    // The first fills the caches, and the second is what a frame costs without steps.
    const [, idle, busy] = [reach(0), reach(1e-30), reach(time)];
    const report = hasReport ? lab.report() : null;
    lab.free();
    return { seconds: busy - idle, idle, busy, report, bytes: window.seen.memory.buffer.byteLength };
  }, [link, time, hasReport]);
}

async function timed(run) {
  const start = performance.now();
  const report = await run();
  return { seconds: (performance.now() - start) / 1000, report };
}

export async function peers() {
  const [p, n] = [3, 256];
  const first = command(`${linkOf(p, n, 16)}&t=0`);
  const { dt } = first.values;
  const linkAfter = (steps) => `${linkOf(p, n, 16)}&t=${steps * dt}`;
  const link = linkAfter(STEPS);
  const [left, right] = ["left", "right"].map((end) => first.tables.cells.map((cell) => cell[end]));
  const problem = (steps) => ({ left, right, start: coefficients(first), speed: 1, dt, steps });
  const python = (name, steps) => JSON.parse(execFileSync(PYTHON, [path(`peers/${name}`)], { input: JSON.stringify(problem(steps)), stdio: "pipe" }));
  const { page } = await open("t=0");
  const fresh = async () => {
    const visitor = await browser.newPage();
    const result = await timed(() => visitor.goto(`${site.url}#${link}`).then(() => visitor.evaluate(() => window.downwind.report())));
    await visitor.close();
    return result;
  };
  const inPage = async (link) => page.evaluate((link) => window.downwind.open(link).then(window.downwind.report), link);
  const runs = {
    NumPy: (steps) => python("course.py", steps),
    NGSolve: (steps) => python("fem.py", steps),
    JavaScript: (steps) => page.evaluate(solve, problem(steps)),
    "the step in wasm": () => stepInPage(page, linkOf(p, n, 16), STEPS * dt),
    "the command, whole process": () => timed(() => command(link)),
    "the page, link to report": () => timed(() => inPage(link)).finally(() => inPage("t=0")),
    "the same, on a first visit": fresh,
  };
  if (spawnSync(PYTHON, ["-c", "import ngsolve"]).status !== 0) delete runs.NGSolve;
  // In turns, so that all meet the same noise.
  const results = {};
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [what, run] of Object.entries(runs)) {
      const result = await run(stepsOf(what));
      if (!(results[what]?.seconds < result.seconds)) results[what] = result;
    }
  }
  await page.close();

  const cost = (what, seconds) => (1e9 * seconds) / (stepsOf(what) * n * (p + 1));
  const row = (what, seconds, difference) => ({
    what,
    "ns a coefficient a step": round(cost(what, seconds)),
    "× NumPy": round(cost("NumPy", results.NumPy.seconds) / cost(what, seconds)),
    difference,
  });
  const rows = Object.entries(results).map(([what, result]) => {
    const answer = coefficients(command(linkAfter(stepsOf(what)))).flat();
    const end = (result.end ?? coefficients(result.report)).flat();
    const difference = Math.max(...answer.map((value, i) => Math.abs(value - end[i])));
    if (!(difference <= (result.end ? 1e-11 : 0))) throw new Error(`${what} gives another answer, by ${difference}`);
    return row(what, result.seconds, round(difference));
  });
  execFileSync("rustc", ["-O", "--edition", "2024", path("peers/peak.rs"), "--out-dir", path("../../target")]);
  // A stage takes 5(p+1) + 1 additions and multiplications a cell.
  const operations = STEPS * 4 * n * (5 * (p + 1) + 1);
  return [...rows, row("the limit", operations / Math.max(...[1, 2, 3].map(() => Number(execFileSync(path("../../target/peak"))))) / 1e9)];
}

/** The cost of a step with each flux, as a multiple of an upwind step's. */
export async function fluxes([p, digits]) {
  const { page } = await open("t=0");
  const link = linkOf(p, 256, digits);
  const time = Math.round((digits === 16 ? 3e7 : 3e6) / (256 * (p + 1))) * command(`${link}&t=0`).values.dt;
  const changes = ["bias=1", "bias=0.75", "bias=0.75&a=-1"];
  const seconds = changes.map(() => Infinity);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [i, change] of changes.entries()) seconds[i] = Math.min(seconds[i], (await stepInPage(page, `${link}&${change}`, time)).seconds);
  }
  await page.close();
  return { p, digits, biased: round(seconds[1] / seconds[0]), "biased, to the left": round(seconds[2] / seconds[0]) };
}

/** Each size has about the same number of updates, and a page of its own for the memory. */
export async function growth(sizes) {
  const rows = sizes.map(() => ({ "ns a coefficient a step": Infinity }));
  for (let turn = 0; turn < GROWTH_TURNS; turn++) {
    for (const [i, [p, n, digits, longer = 1]] of sizes.entries()) {
      const { page } = await open("t=0");
      const link = linkOf(p, n, digits);
      const steps = longer * Math.round((digits === 16 ? 3e7 : 3e6) / (n * (p + 1)));
      const time = steps * command(`${link}&t=0`).values.dt;
      const { seconds, bytes } = await best(longer > 1 ? 2 : 6, () => stepInPage(page, link, time));
      await page.close();
      const cost = Math.min(rows[i]["ns a coefficient a step"], round((1e9 * seconds) / (steps * n * (p + 1))));
      rows[i] = { p, n, digits, steps, "ns a coefficient a step": cost, "module MB": round(bytes / 1e6) };
    }
  }
  return rows;
}
