// Loads the parts of the lab's module that few links need. crates/site splits them off, and has the
// bindings call `withParts`. Where the module is whole, as in downwind.html, there are none.

import { siteFile } from "./files.js";

/** @type {Set<string>} the parts that this thread has not loaded */
const missing = new Set();
/** @type {() => WebAssembly.Exports} those of this thread's instance, which the parts import */
let exportsOf;

const addressOf = (/** @type {string} */ part) => siteFile(`part-${part}.wasm`);

/**
 * Adds a placeholder for each function that is in a part.
 * @param {WebAssembly.Imports} imports
 * @param {string[]} parts
 * @param {() => WebAssembly.Exports} exports gives the instance's exports, once it has been made
 * @returns {WebAssembly.Imports}
 */
export function withParts(imports, parts, exports) {
  exportsOf = exports;
  const placeholders = (/** @type {string} */ part) => new Proxy({}, { get: (_, index) => placeholder(part, Number(index)) });
  for (const part of parts) missing.add(part);
  return { ...imports, ...Object.fromEntries(parts.map((part) => [part, placeholders(part)])) };
}

/** Loads every part. The main thread does so before it runs a lab, since it cannot wait in the middle of a call. */
export async function loadParts() {
  await Promise.all([...missing].map(async (part) => {
    const response = await fetch(addressOf(part));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const module = await WebAssembly.compile(await response.arrayBuffer());
    await WebAssembly.instantiate(module, { primary: exportsOf() });
    missing.delete(part);
  }));
}

/**
 * Stands at an `index` in one of the module's tables. A part puts its own function there as it is loaded.
 * @param {string} part
 * @param {number} index
 */
function placeholder(part, index) {
  return (/** @type {unknown[]} */ ...args) => {
    const tables = Object.values(exportsOf()).filter((it) => it instanceof WebAssembly.Table).filter((it) => index < it.length);
    const before = tables.map((table) => table.get(index));
    loadAtOnce(part);
    return tables.map((table) => table.get(index)).find((entry, i) => entry !== before[i])(...args);
  };
}

/**
 * Blocks this worker until a part is there. If that fails, the call that needed it has been cut short,
 * which is as bad as a crash of the module.
 * @param {string} part
 */
function loadAtOnce(part) {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", addressOf(part), false);
    request.responseType = "arraybuffer";
    request.send();
    new WebAssembly.Instance(new WebAssembly.Module(request.response), { primary: exportsOf() });
    missing.delete(part);
  } catch (cause) {
    throw new WebAssembly.RuntimeError(`The part “${part}” could not load (${cause}).`);
  }
}
