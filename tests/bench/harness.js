// A browser on the built site, with instruments in its pages.

import { chromium } from "@playwright/test";

import { buildFolder, launchOptions, serve } from "../browser/site.js";

export const site = await serve();
export const browser = await chromium.launch(launchOptions);

/** Runs in the page, before the lab: counts frames and pictures, notes long tasks, and finds the module's memory. */
function instrument() {
  window.seen = { frames: 0, tasks: [], pictures: 0 };
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) => {
    window.seen.frames++;
    return request(callback);
  };
  const clear = CanvasRenderingContext2D.prototype.clearRect;
  CanvasRenderingContext2D.prototype.clearRect = function (...box) {
    if (this.canvas.closest("[data-figure=overlay], [data-figure=filtered]")) window.seen.pictures++;
    clear.apply(this, box);
  };
  const tasks = new PerformanceObserver((list) => window.seen.tasks.push(...list.getEntries().map((t) => t.duration)));
  tasks.observe({ type: "longtask" });
  const instantiate = WebAssembly.instantiate;
  WebAssembly.instantiate = async (...parts) => {
    const instance = await instantiate(...parts);
    window.seen.memory ??= instance.exports.memory;
    return instance;
  };
}

/** A page at a link, once its work is done. `seen.Lab` lets a benchmark run the lab on the main thread. */
export async function open(link) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(instrument);
  await page.goto(`${site.url}#${link}`);
  await page.evaluate(async (build) => {
    await navigator.serviceWorker.ready;
    await window.downwind.report();
    await (await import(`${build}/www/parts.js`)).loadParts();
    window.seen.Lab = (await import(`${build}/downwind-wasm.js`)).Lab;
  }, `./${await buildFolder()}`);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const metric = async (name) => (await devtools.send("Performance.getMetrics")).metrics.find((m) => m.name === name).value;
  return { page, devtools, metric };
}

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const round = (value) => Number(value.toPrecision(3));

export async function table(title, measure, cases) {
  const rows = [];
  for (const one of cases) rows.push(await measure(one));
  console.log(`\n${title}`);
  console.table(rows.flat());
}
