// The simple controls: text with presets, a menu, a checkbox and the play button.

import { html, svg } from "../dom.js";
import { plain } from "../markup.js";
import { formulas } from "./formulas.js";

/** @import { Choice, Spec } from "../types.js" */
/** @import { Control, Send } from "./index.js" */

/**
 * @param {Spec} spec
 * @param {Choice[]} presets
 * @param {Send} send
 * @returns {Control}
 */
export function text(spec, presets, send) {
  const box = formulas(send);
  if (presets.length === 0) return box;
  // The box stays out of sight while a preset is chosen.
  const list = menu([...presets, { text: "", label: "Your own…", mark: "" }], (value) => {
    box.input.classList.toggle("own", value === "");
    if (value) send(value);
    else box.input.focus();
  });
  list.input.setAttribute("aria-label", `Presets for ${plain(spec.label)}`);
  return {
    input: box.input,
    parts: [list.input, ...box.parts],
    update(field, choice) {
      box.update(field, choice);
      const isOwn = presets.every((preset) => preset.text !== choice) || box.input.matches(".own:focus");
      box.input.classList.toggle("own", isOwn || field.formulas.length > 0);
      list.update(field, isOwn ? "" : choice);
    },
  };
}

/**
 * @param {Choice[]} options
 * @param {Send} send
 * @returns {Control}
 */
export function menu(options, send) {
  const entries = options.map(({ text, label }) => html("option", { value: text }, label));
  /** It stands for a value that a link has, and that is not among the options. */
  const other = html("option");
  const input = html("select", {}, ...entries);
  input.addEventListener("change", () => send(input.value));
  return {
    input,
    parts: [input],
    update({ unfit_presets }, choice) {
      for (const entry of entries) {
        const isUnfit = unfit_presets.includes(entry.value) && entry.value !== choice;
        // Safari shows a hidden option.
        if (entry.hidden !== isUnfit) entry.hidden = entry.disabled = isUnfit;
      }
      if (options.some(({ text }) => text === choice)) other.remove();
      else if (other.value !== choice || !other.parentNode) input.append(Object.assign(other, { value: choice, text: choice }));
      // Setting the value of an open menu moves its highlight.
      if (input.value !== choice) input.value = choice;
    },
  };
}

/**
 * @param {{ on: string, off: string }} texts
 * @param {Send} send
 * @returns {Control}
 */
export function toggle({ on, off }, send) {
  const input = html("input", { type: "checkbox" });
  input.addEventListener("change", () => send(input.checked ? on : off));
  return { input, parts: [input], update: ({ in_force }) => (input.checked = in_force !== off) };
}

/**
 * @param {{ on: string, off: string }} texts
 * @param {Send} send
 * @returns {Control}
 */
export function player({ on, off }, send) {
  const icon = svg("use");
  const input = html("button", { type: "button", class: "primary icon" }, svg("svg", {}, icon));
  /** @param {string} value */
  const update = (value) => {
    if (input.value === value) return;
    input.value = value;
    input.title = input.ariaLabel = value === on ? "Pause" : "Play";
    icon.setAttribute("href", value === on ? "#pause" : "#play");
  };
  // Play and the Pause that ends it are one gesture.
  let gesture = {};
  input.addEventListener("click", () => {
    update(input.value === on ? off : on);
    if (input.value === on) gesture = {};
    send(input.value, gesture);
  });
  return { input, parts: [input], update: ({ in_force }) => update(in_force) };
}

/**
 * @param {Spec} spec
 * @param {Choice[]} options
 * @param {Send} send
 * @returns {Control}
 */
export function tabs(spec, options, send) {
  const radios = options.map(({ text }) => html("input", { type: "radio", name: spec.name, value: text }));
  const labels = options.map(({ label }, i) => html("label", {}, radios[i], label));
  const group = html("div", { role: "radiogroup", "aria-label": spec.label }, ...labels);
  for (const radio of radios) radio.addEventListener("change", () => send(radio.value));
  return {
    input: group,
    parts: [group],
    update: (_, choice) => radios.forEach((radio) => (radio.checked = radio.value === choice)),
  };
}
