// A line to the engine, in a worker or in the page. It can be written to at once: messages wait until
// the other end is there.

import { siteFile } from "../files.js";
import { loadParts } from "../parts.js";

/** @import { FromEngine, ToEngine } from "./protocol.js" */

/** @typedef {{ post: (message: ToEngine) => void, close: () => void }} Connection */

/**
 * Starts the engine in a worker. Gives null where there can be none, as on a page that was opened
 * from a disk.
 * @param {WebAssembly.Module} module
 * @param {(message: FromEngine) => void} hear
 * @param {() => void} fail called if the worker does not start, or breaks down later
 * @returns {Connection | null}
 */
export function inWorker(module, hear, fail) {
  if (location.protocol === "file:") return null;
  let worker;
  try {
    worker = new Worker(siteFile("www/engine/worker.js"), { type: "module" });
  } catch {
    return null;
  }
  /** @type {unknown[] | null} what waits for the worker to be ready */
  let unsent = [module];
  worker.onerror = worker.onmessageerror = fail;
  worker.onmessage = ({ data }) => {
    if (!unsent) return hear(data);
    try {
      for (const message of unsent) worker.postMessage(message);
      unsent = null;
    } catch {
      // Some frames may not hand a module to a worker.
      fail();
    }
  };
  return {
    post: (message) => void (unsent ? unsent.push(message) : worker.postMessage(message)),
    close() {
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      worker.terminate();
    },
  };
}

/**
 * Runs the engine on this thread. Messages still go through a channel, so that each comes in a task
 * of its own, as it would from a worker.
 * @param {(message: FromEngine) => void} hear
 * @param {(cause: unknown) => void} fail called if the engine's script or a part of its module cannot be loaded
 * @returns {Connection}
 */
export function inPage(hear, fail) {
  const { port1: near, port2: far } = new MessageChannel();
  near.onmessage = ({ data }) => hear(data);
  const started = Promise.all([import("./service.js"), loadParts()]).then(([{ Service }]) => {
    const service = new Service((message, transfer) => far.postMessage(message, transfer));
    far.onmessage = ({ data }) => service.receive(data);
    return service;
  }, fail);
  return {
    post: (message) => near.postMessage(message),
    close() {
      near.close();
      started.then((service) => service?.close());
    },
  };
}
