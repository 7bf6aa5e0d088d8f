// How the page feels: frames, sliders, jumps, studies, waiting, and memory.

import { browser, open, quantile, round } from "./harness.js";

export async function frames(link) {
  const [{ page, metric }, seconds] = [await open(link), 5];
  await page.waitForTimeout(1000);
  await page.evaluate(() => (window.seen.pictures = 0));
  const [before, scriptBefore] = [await metric("TaskDuration"), await metric("ScriptDuration")];
  await page.waitForTimeout(1000 * seconds);
  const busy = (await metric("TaskDuration")) - before;
  const script = (await metric("ScriptDuration")) - scriptBefore;
  const pictures = await page.evaluate(() => window.seen.pictures);
  await page.close();
  return {
    link,
    "script, ms a picture": round((1000 * script) / pictures),
    "whole thread, ms a picture": round((1000 * busy) / pictures),
    "key pictures/s": round(pictures / seconds),
  };
}

/** The main thread's longest task after a link is opened, in that thread's own processor time, so that other programs do not count. */
export async function longestTask(link, slowdown = 1) {
  const { page, devtools } = await open("t=0");
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: slowdown });
  await browser.startTracing(page, { categories: ["toplevel"] });
  await page.evaluate((link) => void setTimeout(() => window.downwind.open(link)), link);
  await page.waitForTimeout(4000);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  await page.close();
  const threads = traceEvents.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = traceEvents.filter(({ pid, tid, tdur }) => tdur && threads.some((main) => main.pid === pid && main.tid === tid));
  return { link: link.slice(0, 50), "longest task, ms": round(tasks.reduce((most, { tdur }) => Math.max(most, tdur), 0) / 1000) };
}

/** From opening a new run, and from moving the same run to another time: to its pictures, and to all its numbers. */
export async function jump(link) {
  const { page } = await open("t=0");
  const times = await page.evaluate(async (link) => {
    const { Lab } = window.seen;
    const timed = (lab, action) => {
      const start = performance.now();
      lab.update(action);
      while (!lab.isReady()) lab.work();
      const ready = performance.now() - start;
      while (!lab.report()) lab.work();
      return [ready, performance.now() - start];
    };
    const lab = new Lab("t=0");
    return Array.from({ length: 21 }, (_, i) => [...timed(lab, { open: `${link}&seed=${i}&t=1e6h` }), ...timed(lab, { set: ["t", `${1e6 + i + 1}h`] })]);
  }, link);
  await page.close();
  const least = (column) => round(Math.min(...times.map((row) => row[column])));
  return { link, "from the link to the frame, ms": least(0), "to the report": least(1), "from another time to the frame": least(2), "to its report": least(3) };
}

/** From opening a link in a page that has stood for a moment, to its report: at first, and again. */
export async function study(link) {
  const { page } = await open("t=0");
  await page.waitForTimeout(500);
  const timed = (link) =>
    page.evaluate(async (link) => {
      window.seen.tasks = [];
      await new Promise((next) => setTimeout(next));
      const start = performance.now();
      window.downwind.open(link);
      const { tables } = await window.downwind.report();
      const last = tables.convergence?.at(-1);
      return [performance.now() - start, last?.trace_order ?? last?.downwind_order ?? NaN];
    }, link);
  const [cold, order] = await timed(link);
  const longest = await page.evaluate(() => Math.max(0, ...window.seen.tasks));
  // Another seed makes new jobs of the same work.
  const [warm] = link.includes("paper") ? [NaN] : await timed(`${link}&seed=2`);
  await page.close();
  return { link: link.slice(0, 70), order: round(order), "first, ms": round(cold), "next, ms": round(warm), "longest task, ms": longest || "under 50" };
}

export async function memory(link, minutes) {
  const { page, devtools, metric } = await open(link);
  const rows = [];
  for (let tenth = 1; tenth <= 10; tenth++) {
    await page.waitForTimeout(6000 * minutes);
    await devtools.send("HeapProfiler.collectGarbage");
    const t = await page.evaluate(async () => (await window.downwind.report()).values.t);
    const painter = await page.evaluate(() => window.seen.memory.buffer.byteLength);
    const engine = await page.workers().find((worker) => worker.url().includes("/engine/")).evaluate(async () => {
      const { initSync } = await import(new URL("../../downwind-wasm.js", location.href));
      return initSync().memory.buffer.byteLength;
    });
    const [heap, nodes] = [await metric("JSHeapUsedSize"), await metric("Nodes")];
    rows.push({ minute: (tenth * minutes) / 10, t, "engine MB": round(engine / 1e6), "painter MB": round(painter / 1e6), "JS MB": round(heap / 1e6), nodes });
  }
  return rows;
}

/** From a slider's move to the animation frame that paints its picture: in frames, and in time. */
export async function slider(link) {
  const { page } = await open(link);
  const moves = await page.evaluate(async () => {
    const input = document.querySelector("[name=proj]");
    const frame = () => new Promise((done) => requestAnimationFrame(done));
    const moves = [];
    for (let i = 1; i <= 21; i++) {
      do await frame();
      while (document.body.ariaBusy === "true");
      await frame();
      window.seen.pictures = 0;
      const start = performance.now();
      input.value = i % 3;
      input.dispatchEvent(new Event("input"));
      let frames = 0;
      for (; window.seen.pictures === 0; frames++) await frame();
      moves.push([frames, performance.now() - start]);
    }
    return moves;
  });
  await page.close();
  const [frames, times] = [0, 1].map((column) => moves.map((move) => move[column]));
  return { link, "frames, median": quantile(frames, 0.5), "frames, most": Math.max(...frames), "median ms": round(quantile(times, 0.5)) };
}

/** While a heavy run is at work: from a slider's move to the next frame, and to the frame in which its menu has the new name. */
export async function answer(link) {
  const { page } = await open("t=0");
  await page.evaluate((link) => window.downwind.open(link), link);
  await page.waitForTimeout(1000);
  const moves = await page.evaluate(async () => {
    const input = document.querySelector("[name=proj]");
    const menu = document.querySelector("select[aria-label='Projection by name']");
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const moves = [];
    for (let i = 1; i <= 11; i++) {
      await new Promise((next) => setTimeout(next, 300));
      const [start, name] = [performance.now(), menu.value];
      input.value = i % 3;
      input.dispatchEvent(new Event("input"));
      await frame();
      const moved = performance.now() - start;
      while (menu.value === name) await frame();
      moves.push([moved, performance.now() - start]);
    }
    return moves;
  });
  await page.close();
  const [moved, answered] = [0, 1].map((column) => moves.map((move) => move[column]));
  return { link, "slider, median ms": round(quantile(moved, 0.5)), "its menu, median ms": round(quantile(answered, 0.5)), "most, ms": round(Math.max(...answered)) };
}

/** The main thread's work in three seconds of a paused page. */
export async function rest(link) {
  const { page, metric } = await open(link);
  await page.waitForTimeout(2000);
  const before = await metric("ScriptDuration");
  await page.evaluate(() => (window.seen.frames = 0));
  await page.waitForTimeout(3000);
  const [script, frames] = [(await metric("ScriptDuration")) - before, await page.evaluate(() => window.seen.frames)];
  await page.close();
  return { link, frames, "script, ms": round(1000 * script) };
}
