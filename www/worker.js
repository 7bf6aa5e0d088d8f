// Does one job of a study at a time. A new message replaces the job within a few milliseconds, so
// cancelling does not cost a new worker.

import { initSync, Job } from "../downwind-wasm.js";

const SLICE_MS = 8;
/** Progress is sent only this often. */
const NEWS_MS = 100;

/** @type {{ link: string, job: Job, heardAt: number } | null} */
let task = null;
let isSliceDue = false;
const { port1, port2 } = new MessageChannel();

/** @param {MessageEvent<{ module: WebAssembly.Module } | { link: string | null }>} event */
self.onmessage = ({ data }) => {
  if ("module" in data) {
    initSync(data);
    return;
  }
  task?.job.free();
  task = data.link === null ? null : { link: data.link, job: new Job(data.link), heardAt: performance.now() };
  if (!isSliceDue) slice();
};
port1.onmessage = slice;

function slice() {
  isSliceDue = false;
  if (!task) return;
  const start = performance.now();
  let result = task.job.work();
  while (typeof result === "number" && performance.now() - start < SLICE_MS) result = task.job.work();
  isSliceDue = typeof result === "number";
  if (!isSliceDue || start - task.heardAt > NEWS_MS) {
    task.heardAt = start;
    self.postMessage({ link: task.link, result });
  }
  if (isSliceDue) port2.postMessage(null);
}

// Messages that arrive before the module has run are lost.
self.postMessage("ready");
