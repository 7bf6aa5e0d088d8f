// What the page says when something other than the input has gone wrong. The address is left alone,
// so the link is kept.

import { find, html } from "./dom.js";

/**
 * @param {string} text
 * @param {"warning" | "error"} [level]
 */
export function warn(text, level = "error") {
  const dismiss = html("button", { type: "button" }, "Dismiss");
  const notice = html("p", { class: `notice ${level}` }, text, dismiss);
  dismiss.addEventListener("click", () => notice.remove());
  find("#fault", HTMLElement).replaceChildren(notice);
}

/** @param {string} text */
function halt(text) {
  warn(`${text} Your link is still in the address bar.`);
  document.documentElement.classList.add("halted");
}

/** @param {unknown} cause */
export function explainStart(cause) {
  if (typeof WebAssembly === "undefined") {
    halt("Downwind needs WebAssembly, which this browser lacks or has switched off.");
  } else if (cause instanceof WebAssembly.CompileError) {
    halt("This browser cannot run Downwind’s WebAssembly module. It needs a browser of 2024 or later.");
  } else {
    halt(`Downwind could not load (${cause}). Check the connection, and reload the page.`);
  }
}

/** @param {unknown} cause */
export function explainLoad(cause) {
  warn(`A part of Downwind could not load (${cause}). Check the connection, and reload the page.`);
}

/**
 * Rejects when the module has crashed, after which no call to it is safe.
 * @type {Promise<never>}
 */
export const crashed = new Promise((_, reject) => {
  /** @param {unknown} cause */
  const check = (cause) => {
    if (typeof WebAssembly === "undefined" || !(cause instanceof WebAssembly.RuntimeError)) return;
    halt("Downwind has stopped on a fault of its own. Reload the page to go on.");
    reject(cause);
  };
  window.addEventListener("error", (event) => check(event.error));
  window.addEventListener("unhandledrejection", (event) => check(event.reason));
});
crashed.catch(() => {});
