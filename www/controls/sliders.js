// Sliders with labelled stops.
//
// The stops of a slider need not be evenly spaced in value, yet its <input type="range"> holds the
// true value, for the keyboard and for screen readers. So the input is a clear pane over a drawn
// track, and the pointer is mapped to the stops here.

import { html } from "../dom.js";
import { plain } from "../markup.js";
import { press } from "../press.js";
import { textBox } from "./typing.js";
import { menu } from "./widgets.js";

/** @import { Choice, Spec } from "../types.js" */
/** @import { Control, Send } from "./index.js" */

/**
 * A number, with a box for its exact value.
 * @param {Spec} spec
 * @param {Choice[]} stops
 * @param {Send} send
 * @returns {Control}
 */
export function slider(spec, stops, send) {
  const values = stops.map((stop) => Number(stop.text));
  const box = textBox(send, { inputmode: values.every(Number.isInteger) ? "numeric" : "decimal", "aria-label": `Exact ${plain(spec.label)}` });
  const range = track(stops, values, (value) => {
    box.update({ typed: `${value}` });
    send(`${value}`, press());
  });
  return {
    input: range.input,
    parts: [box.input, range.root],
    nudge: range.nudge,
    update(field) {
      box.update(field);
      range.limit(field.most ?? Infinity);
      range.moveTo(field.position ?? Number(field.in_force));
    },
  };
}

/**
 * A name, with a menu of the full names.
 * @param {Spec} spec
 * @param {Choice[]} stops
 * @param {Send} send
 * @returns {Control}
 */
export function dial(spec, stops, send) {
  const range = track(stops, [...stops.keys()], (i) => send(stops[i].text, press()));
  const list = menu(stops, send);
  list.input.setAttribute("aria-label", `${plain(spec.label)} by name`);
  return {
    input: range.input,
    parts: [list.input, range.root],
    nudge: range.nudge,
    update(field, choice) {
      const known = stops.some((stop) => stop.text === choice) ? choice : field.in_force;
      const index = stops.findIndex((stop) => stop.text === known);
      list.update(field, choice);
      range.moveTo(index);
      range.input.ariaValueText = stops[index].label;
    },
  };
}

/**
 * @param {Choice[]} stops
 * @param {number[]} all ascending values, one for each stop
 * @param {(value: number) => void} pick
 */
function track(stops, all, pick) {
  const input = html("input", { type: "range", min: `${all[0]}` });
  // Stops that are not whole numbers are evenly spaced.
  if (!all.every(Number.isInteger)) input.step = (all[1] - all[0]).toPrecision(6);
  const rail = html("div", { class: "rail", "aria-hidden": "true" });
  const root = html("div", { class: "track" }, rail, input);
  let [values, last] = [all, 0];
  /** Ends the track at this value, if its stops go further. @param {number} most */
  const limit = (most) => {
    if (input.max === `${Math.min(most, all[all.length - 1])}`) return;
    values = most < all[all.length - 1] ? [...all.filter((value) => value < most), most] : all;
    [last, input.max, current] = [values.length - 1, `${values.at(-1)}`, NaN];
    const marks = stops.slice(0, values.length).flatMap(({ mark, label }, i) => {
      const element = html("span", label === mark ? {} : { "data-help": label }, values[i] === all[i] ? mark : `${most}`);
      element.style.left = `${(100 * i) / last}%`;
      return element.textContent ? [element] : [];
    });
    rail.replaceChildren(...marks);
  };

  let [isDragging, current] = [false, NaN];
  /** @type {number | null} where a finger landed, until it moves sideways */
  let landing = null;
  /** @param {number} value */
  const moveTo = (value) => {
    input.value = `${value}`;
    if (value === current) return;
    current = value;
    root.style.setProperty("--at", `${placeAmong(values, value) / last}`);
  };
  /** @param {number} value */
  const choose = (value) => {
    moveTo(value);
    pick(value);
  };
  /** @param {number} direction */
  const nudge = (direction) => {
    choose((direction > 0 ? values.find((value) => value > current) : values.findLast((value) => value < current)) ?? current);
  };
  /** @param {PointerEvent} event */
  const follow = (event) => {
    const { left, width } = rail.getBoundingClientRect();
    const stop = Math.round(((event.clientX - left) / width) * last);
    const value = values[Math.max(0, Math.min(last, stop))];
    if (value !== current || event.type !== "pointermove") choose(value);
  };

  root.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    isDragging = true;
    root.setPointerCapture(event.pointerId);
    input.focus({ preventScroll: true });
    // A finger that lands here may only mean to scroll the page.
    landing = event.pointerType === "touch" ? event.clientX : null;
    if (landing === null) follow(event);
  });
  root.addEventListener("pointermove", (event) => {
    if (landing !== null && Math.abs(event.clientX - landing) > 8) landing = null;
    if (isDragging && landing === null) follow(event);
  });
  root.addEventListener("pointerup", (event) => isDragging && follow(event));
  root.addEventListener("lostpointercapture", () => (isDragging = false));
  root.addEventListener("mousedown", (event) => event.preventDefault());

  input.addEventListener("keydown", (event) => {
    if (event.key !== "PageUp" && event.key !== "PageDown") return;
    event.preventDefault();
    nudge(event.key === "PageUp" ? 1 : -1);
  });
  input.addEventListener("input", () => (isDragging ? moveTo(current) : choose(input.valueAsNumber)));
  limit(Infinity);
  return { root, input, moveTo, nudge, limit };
}

/**
 * The index of a value among ascending ones, with a fraction if it lies between two.
 * @param {number[]} values
 * @param {number} value
 */
function placeAmong(values, value) {
  const above = Math.max(1, values.findIndex((stop) => stop >= value));
  return above - (values[above] - value) / (values[above] - values[above - 1]);
}
