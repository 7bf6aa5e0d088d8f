// A box of text that is applied on Enter, on leaving it, and when the typing stops.

import { html } from "../dom.js";

/** @import { Field } from "../types.js" */
/** @import { Send } from "./index.js" */

const PAUSE_MS = 700;

/** @type {Set<() => void>} */
const unsent = new Set();

/** Applies at once whatever is still being typed. */
export function flushTyping() {
  for (const commit of unsent) commit();
}

/**
 * @param {Send} send
 * @param {Record<string, string>} [attributes]
 */
export function textBox(send, attributes = {}) {
  const plainText = { autocomplete: "off", autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
  const input = html("input", { type: "text", ...plainText, ...attributes });
  let [timer, gesture] = [0, {}];
  /** @type {string | undefined} */
  let typed;

  const commit = () => {
    clearTimeout(timer);
    unsent.delete(commit);
    typed = input.value.trim();
    send(input.value, gesture);
  };
  // What was being typed belongs to the entry that Back has left.
  window.addEventListener("popstate", () => {
    clearTimeout(timer);
    if (unsent.delete(commit)) typed = undefined;
  });
  input.addEventListener("input", () => {
    clearTimeout(timer);
    unsent.add(commit);
    timer = window.setTimeout(commit, PAUSE_MS);
  });
  // A text that runs with the time stands still under the caret, ready to be typed over.
  let isTicking = false;
  input.addEventListener("click", () => isTicking && isRunning() && !unsent.has(commit) && input.select());
  input.addEventListener("change", () => {
    commit();
    gesture = {};
  });

  /** @param {Pick<Field, "typed">} field */
  const update = (field) => {
    const isHeld = unsent.has(commit) || (input.matches(":focus") && isRunning());
    if (field.typed === typed || isHeld) return;
    isTicking = isRunning() && typed !== undefined;
    typed = input.value = field.typed;
  };
  return { input, update };
}

function isRunning() {
  return document.body.classList.contains("playing");
}
