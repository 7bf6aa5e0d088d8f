// The step of each equation, against the upwind step and against peers that give the same answer.

import { execFileSync } from "node:child_process";

import { command } from "../browser/lab.js";
import { open, round } from "./harness.js";
import { solveBurgers } from "./peers/burgers.js";
import { solveLinear } from "./peers/linear.js";
import { best, coefficients, path, PYTHON, stepInPage } from "./step.js";

const BASE = "p=3&n=256&mesh=random&stepper=rk4&cfl=0.0002&digits=16&u0=2%2B0.5sin(pi*x)";
const VISCOSITY = 0.001;
/** Each equation's settings, and about how many upwind steps one of its steps costs. */
const EQUATIONS = {
  upwind: ["", 1],
  "a correction": ["correction=0.5", 1],
  Burgers: ["flux=u^2/2", 6],
  "Burgers by DGSEM": ["flux=u^2/2&scheme=dgsem", 6],
  "a varying speed": ["flux=(2%2Bsin(pi*x))*u", 3],
  "u^3/3": ["flux=u^3/3", 7],
  "Buckley–Leverett": ["flux=buckley-leverett", 15],
  "exp(u)": ["flux=exp(u)", 100],
  LDG: [`viscosity=${VISCOSITY}`, 3],
  waves: ["system=acoustics", 3],
};
/** Every run takes about as long as so many upwind steps, and so is as likely to catch a quiet moment. */
const STEPS = 30_000;
const PEER_STEPS = 2000;
const TURNS = 21;

const linkOf = (name, more = "") => [BASE, EQUATIONS[name][0], more].filter(Boolean).join("&");

/** The coefficients of each field in turn, at a time. */
function state(name, time) {
  const fields = name === "waves" ? ["field=pressure", "field=velocity"] : [""];
  return fields.flatMap((field) => coefficients(command(`${linkOf(name, field)}&t=${time}`)));
}

function seconds(run) {
  const start = performance.now();
  run();
  return (performance.now() - start) / 1000;
}

export async function laws() {
  const { page } = await open("t=0");
  const runs = Object.entries(EQUATIONS).map(([name, [, cost]]) => {
    const [link, steps] = [linkOf(name), Math.round(STEPS / cost)];
    return { name, link, steps, dt: command(`${link}&t=0`).values.dt, inPage: [Infinity, Infinity], inCommand: [Infinity, Infinity] };
  });
  // In turns, so that all meet the same noise.
  for (let turn = 0; turn < TURNS; turn++) {
    for (const run of runs) {
      const { link, steps, dt } = run;
      const { idle, busy, report } = await stepInPage(page, link, steps * dt, turn === 0);
      run.inPage = [idle, busy].map((seconds, i) => Math.min(run.inPage[i], seconds));
      // A run of one step takes all that is not stepping.
      run.inCommand = [1, steps].map((count, i) => Math.min(run.inCommand[i], seconds(() => command(`${link}&t=${count * dt}`))));
      if (report && `${coefficients(report)}` !== `${coefficients(command(`${link}&t=${steps * dt}`))}`) throw new Error(`${run.name}: the page and the command differ`);
    }
  }
  await page.close();
  const cost = ({ name, steps }, seconds) => (1e9 * seconds) / (steps * 1024 * (name === "waves" ? 2 : 1));
  const costs = runs.map((run) => [run.inPage, run.inCommand].map(([idle, busy]) => cost(run, busy - idle)));
  return costs.map(([inPage, inCommand], i) => ({
    what: runs[i].name,
    "ns in wasm": round(inPage),
    "upwind steps": round(inPage / costs[0][0]),
    "ns in the command": round(inCommand),
    "its upwind steps": round(inCommand / costs[0][1]),
  }));
}

/** Other codes for one equation. Each has to end within 10⁻¹¹ of the command. */
export async function lawPeers(name) {
  const { page } = await open("t=0");
  const { values: { dt }, tables: { cells } } = command(`${linkOf(name)}&t=0`);
  const [start, widths] = [state(name, 0), cells.map(({ left, right }) => right - left)];
  const job = { start, widths, dt, steps: PEER_STEPS, viscosity: name === "LDG" ? VISCOSITY : 0 };
  const run = (program, args, input) => JSON.parse(execFileSync(program, args, { input }));
  const peers = {
    JavaScript: () => page.evaluate(name === "Burgers" ? solveBurgers : solveLinear, job),
    NumPy: () => run(PYTHON, [path(`peers/${name === "Burgers" ? "burgers" : "linear"}.py`)], JSON.stringify(job)),
  };
  if (name === "Burgers") {
    execFileSync("rustc", ["-O", "--edition", "2024", path("peers/burgers.rs"), "--out-dir", path("../../target")]);
    peers["the yardstick"] = () => run(path("../../target/burgers"), [], [job.steps, dt, ...widths, ...start.flat()].join(" "));
  }
  const [answer, rows] = [state(name, PEER_STEPS * dt).flat(), []];
  for (const [peer, solve] of Object.entries(peers)) {
    const { seconds, end } = await best(peer === "NumPy" ? 3 : TURNS, solve);
    if (end.flat().some((value, i) => !(Math.abs(value - answer[i]) < 1e-11))) throw new Error(`${name} in ${peer} gives another answer`);
    rows.push({ what: name, peer, "ns a coefficient a step": round((1e9 * seconds) / (PEER_STEPS * answer.length)) });
  }
  await page.close();
  return rows;
}
