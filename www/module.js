// Loads the WebAssembly module. It is compiled once: the main thread makes an instance of it to paint
// with, and each worker is handed it to make its own.

import init from "../downwind-wasm.js";
import { siteFile } from "./files.js";

/** @returns {Promise<WebAssembly.Module>} the module, once the bindings on this thread can be used */
export async function loadModule() {
  if (typeof WebAssembly === "undefined") throw new Error("no WebAssembly");
  const file = siteFile("downwind-wasm_bg.wasm");
  const bytes = async () => {
    const response = await fetch(file);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response.arrayBuffer();
  };
  // Streaming needs a media type that not every host sends.
  const module = await WebAssembly.compileStreaming(fetch(file)).catch(async () => WebAssembly.compile(await bytes()));
  await init({ module_or_path: module });
  return module;
}
