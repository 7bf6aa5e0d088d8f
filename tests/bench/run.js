// Measures the built site in Chromium. Usage: node tests/bench/run.js [minutes of play]

import { cpus } from "node:os";

import { chromium } from "@playwright/test";

import { launchOptions, serve } from "../browser/site.js";

const minutes = Number(process.argv[2] ?? 10);
const site = await serve();
const browser = await chromium.launch(launchOptions);

/** Runs in the page, before the lab: times each frame's script, and finds the module's memory. */
function instrument() {
  window.seen = { frames: [], tasks: [] };
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      const start = performance.now();
      callback(now);
      window.seen.frames?.push(performance.now() - start);
    });
  const tasks = new PerformanceObserver((list) => window.seen.tasks.push(...list.getEntries().map((t) => t.duration)));
  tasks.observe({ type: "longtask" });
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...parts) => {
    const instance = await instantiate(...parts);
    window.seen.memory = instance.exports.memory;
    return instance;
  };
}

async function open(link) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(instrument);
  await page.goto(`${site.url}#${link}`);
  await page.evaluate(() => window.downwind.report());
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const metric = async (name) => (await devtools.send("Performance.getMetrics")).metrics.find((m) => m.name === name).value;
  return { page, devtools, metric };
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
const round = (value) => Number(value.toPrecision(3));

async function frames(link) {
  const [{ page, metric }, seconds] = [await open(link), 8];
  await page.waitForTimeout(1000);
  await page.evaluate(() => (window.seen.frames = []));
  const before = await metric("TaskDuration");
  await page.waitForTimeout(1000 * seconds);
  const [busy, times] = [(await metric("TaskDuration")) - before, await page.evaluate(() => window.seen.frames)];
  await page.close();
  return {
    link,
    "script, median ms": round(quantile(times, 0.5)),
    "script, 95% ms": round(quantile(times, 0.95)),
    "whole thread, mean ms": round((1000 * busy) / times.length),
    "frames/s": round(times.length / seconds),
  };
}

async function longestTask(link) {
  const { page } = await open("t=0");
  await page.evaluate((link) => {
    window.seen.tasks = [];
    setTimeout(() => window.downwind.open(link));
  }, link);
  await page.waitForTimeout(4000);
  const tasks = await page.evaluate(() => window.seen.tasks);
  await page.close();
  return { link: link.slice(0, 50), "longest task, ms": tasks.length > 0 ? Math.max(...tasks) : "under 50" };
}

/** From opening the same run at another time, and from opening a new run, to its numbers. */
async function jump(link) {
  const { page } = await open("t=0");
  const times = await page.evaluate(async (link) => {
    const { Lab } = await import("./downwind-wasm.js");
    const timed = (lab, action) => {
      const start = performance.now();
      lab.update(action);
      while (!lab.report()) lab.work();
      return performance.now() - start;
    };
    const lab = new Lab("t=0");
    return Array.from({ length: 21 }, (_, i) => [timed(lab, { open: `${link}&seed=${i}&t=1e6h` }), timed(lab, { set: ["t", `${1e6 + i + 1}h`] })]);
  }, link);
  await page.close();
  const median = (column) => round(quantile(times.map((row) => row[column]), 0.5));
  return { link, "from the link, ms": median(0), "from another time, ms": median(1) };
}

/** From opening a link in a page that has stood for a moment, to its report: at first, and again. */
async function study(link) {
  const { page } = await open("t=0");
  await page.waitForTimeout(1500);
  const timed = (link) =>
    page.evaluate(async (link) => {
      window.seen.tasks = [];
      await new Promise((next) => setTimeout(next));
      const start = performance.now();
      window.downwind.open(link);
      await window.downwind.report();
      return performance.now() - start;
    }, link);
  const cold = await timed(link);
  const longest = await page.evaluate(() => Math.max(0, ...window.seen.tasks));
  // Another seed makes new jobs of the same work.
  const warm = link.includes("paper") ? NaN : await timed(`${link}&seed=2`);
  await page.close();
  return { link, "first, ms": round(cold), "next, ms": round(warm), "longest task, ms": longest || "under 50" };
}

async function memory(link) {
  const { page, devtools, metric } = await open(link);
  await page.evaluate(() => (window.seen.frames = null));
  const rows = [];
  for (let tenth = 1; tenth <= 10; tenth++) {
    await page.waitForTimeout(6000 * minutes);
    await devtools.send("HeapProfiler.collectGarbage");
    const { t, wasm } = await page.evaluate(async () => ({
      t: (await window.downwind.report()).values.t,
      wasm: window.seen.memory.buffer.byteLength,
    }));
    const [heap, nodes] = [await metric("JSHeapUsedSize"), await metric("Nodes")];
    rows.push({ minute: (tenth * minutes) / 10, t, "wasm MB": round(wasm / 1e6), "JS MB": round(heap / 1e6), nodes });
  }
  return rows;
}

async function table(measure, links) {
  const rows = [];
  for (const link of links) rows.push(await measure(link));
  console.table(rows);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
await table(frames, ["v=1", "p=3&n=256", "p=10&n=4096"]);
await table(jump, [...[256, 251, 257, 4096, 4093].map((n) => `p=3&n=${n}&digits=16`), "p=3&n=256", "p=3&n=4096"]);
await table(study, ["view=paper", ...[1, 2, 3, 8].map((p) => `view=convergence&p=${p}`)]);
await table(longestTask, [
  "p=10&n=4096&t=0.2",
  "p=10&n=4096&mesh=random&t=0.1",
  "view=modes&p=10&n=4096",
  "view=pade&p=10",
  "p=10&n=4096&u0=abs(x)<0.3&show=radau,l2",
  "n=1&u0=sin(1000pi x)",
  "n=4096&u0=sin(1e6pi x)",
  `n=4096&u0=${Array.from({ length: 70 }, (_, k) => `sin(${k + 1}pi x)`).join("+")}`,
]);
if (minutes > 0) console.table(await memory("p=3&n=256"));
await browser.close();
site.close();
