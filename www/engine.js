// The lab, in its WebAssembly module.

import * as bindings from "../downwind-wasm.js";

/** @import { Action } from "./types.js" */

export class Engine {
  bindings = bindings;
  whole = Promise.resolve(bindings);

  /**
   * @param {WebAssembly.Module} module
   * @param {string} url
   */
  constructor(module, url) {
    this.module = module;
    this.lab = new bindings.Lab(url);
  }

  /** @param {string} url */
  static async start(url) {
    const file = new URL("../downwind-wasm_bg.wasm", import.meta.url);
    const whole = async () => WebAssembly.compile(await (await fetch(file)).arrayBuffer());
    const module = await WebAssembly.compileStreaming(fetch(file)).catch(whole);
    await bindings.default({ module_or_path: module });
    return new Engine(module, url);
  }

  /** @param {Action} action */
  update(action) {
    this.lab.update(action);
  }
}
