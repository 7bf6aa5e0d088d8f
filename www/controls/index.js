// The controls, built from the lab's table of settings, each with its reading and its notices.

import { find, html, place, show, showText } from "../dom.js";
import { plain, typeset } from "../markup.js";
import { shortcut } from "../shortcuts.js";
import { dial, slider } from "./sliders.js";
import { heldTrack } from "./steady.js";
import { menu, player, tabs, text, toggle } from "./widgets.js";

/** @import { Act, Field, IsHeld, Notice, Screen, Spec } from "../types.js" */

/**
 * @typedef {object} Control
 * @property {Node[]} parts
 * @property {HTMLElement} input the element that the label names
 * @property {(field: Field, choice: string) => void} update `choice` is the text in force, or the
 *   refused one. A menu has to show that, or choosing the one in force would not be a change.
 * @property {(direction: number) => void} [nudge] moves a slider by one stop
 */

/** @typedef {(text: string, gesture?: object) => void} Send */

export class Controls {
  /** @type {Map<string, (field: Field, notices: Notice[]) => void>} */
  #updates = new Map();
  #banner = find("#banner", HTMLElement);

  /**
   * @param {Spec[]} specs
   * @param {Act} act
   */
  constructor(specs, act) {
    for (const spec of specs) {
      const control = widget(spec, (value, gesture) => act({ set: [spec.name, value] }, gesture));
      if (control) this.#updates.set(spec.name, mount(spec, control));
    }
    // A picture that arrives in a control pushes down what follows it.
    new ResizeObserver(() => {
      const last = [...document.querySelectorAll("#settings .notice.error")].at(-1);
      if (last) reveal(last);
    }).observe(place("method"));
    for (const group of [...groups(), find("#transport", HTMLElement)]) group.querySelector(".unfold")?.addEventListener("click", () => unfold(group, !group.matches(".unfolded")));
  }

  /**
   * @param {Screen} screen
   * @param {IsHeld} isHeld
   */
  update({ fields, notices }, isHeld) {
    for (const [name, update] of this.#updates) {
      if (!isHeld(name)) update(fields[name], notices.filter((notice) => notice.key === name));
    }
    for (const group of groups()) group.hidden = !group.querySelector(":is(.control, #statement):not([hidden])");
    show(this.#banner, [notices, Object.values(fields).map((field) => field.hidden)], () => notices.flatMap((notice) => this.#echo(notice)));
  }

  /**
   * A notice for the banner, if its control is missing or may be out of sight.
   * @param {Notice} notice
   */
  #echo(notice) {
    const [control, echo] = [document.getElementById(`setting-${notice.key}`), paragraph(notice)];
    const home = control?.closest(".control:not([hidden])");
    // The bar is always in sight.
    if (home?.closest("#transport") && home.getClientRects().length > 0) return [];
    if (home && notice.level === "error") echo.classList.add("small-screens");
    return !home || notice.level === "error" || home.closest(":root:not(.simple) .more") ? [echo] : [];
  }
}

/**
 * @param {Spec} spec
 * @param {Send} send
 * @returns {Control | null}
 */
function widget(spec, send) {
  const { widget } = spec;
  switch (widget.kind) {
    case "slider":
      return slider(spec, widget.stops, send);
    case "dial":
      return dial(spec, widget.stops, send);
    case "text":
      return text(spec, widget.presets, send);
    case "menu":
      return menu(widget.options, send);
    case "tabs":
      return tabs(spec, widget.options, send);
    case "switch":
      return toggle(widget, send);
    case "player":
      return player(widget, send);
    case "none":
      return null;
  }
}

/**
 * Puts a control in its place, and gives the function that keeps it up to date.
 * @param {Spec} spec
 * @param {Control} control
 */
function mount(spec, { parts, input, update, nudge }) {
  const id = `setting-${spec.name}`;
  const help = spec.widget.kind === "text" ? `${spec.help} It takes ${spec.allowed}.` : spec.help;
  const label = html("label", { for: id, "data-help": help }, ...typeset(spec.label));
  const reading = html("span", { class: "reading" });
  const messages = html("div", { class: "notices", id: `${id}-notices`, role: "status" });
  const attributes = { class: `control ${spec.widget.kind}`, "data-place": spec.name };
  const root = html("div", attributes, label, ...parts, reading, messages);
  input.id = id;
  if ("name" in input) input.name = spec.name;
  input.setAttribute("aria-describedby", messages.id);
  place(spec.place).append(root);
  if ("keys" in spec.widget) {
    const what = spec.widget.kind === "player" ? "Play or pause" : `${plain(spec.label)}: ${nudge ? "down or up" : "on or off"}`;
    shortcut(spec.widget.keys, what, (i) => !root.hidden && (nudge ? nudge(2 * i - 1) : input.click()));
  }

  return (/** @type {Field} */ field, /** @type {Notice[]} */ notices) => {
    const isRefused = notices.some((notice) => notice.level === "error");
    const standIn = isRefused && field.typed !== field.in_force;
    root.hidden = field.hidden;
    // A control that is in use stays, also when its setting has come back to the default.
    root.classList.toggle("left-out", field.is_left_out && !root.matches(":focus-within"));
    root.classList.toggle("stands-out", field.stands_out || notices.length > 0 || root.matches(".stands-out:focus-within"));
    update(field, standIn ? field.typed : field.in_force);
    showText(reading, standIn ? `using ${field.in_force}` : field.reading);
    if (!show(messages, notices, () => notices.map(paragraph))) return;
    // Of several formulas, a message names the one that it is about.
    const boxes = [...root.querySelectorAll("input[type=text]")];
    const culprit = Math.max(0, field.formulas.findIndex((name) => notices[0]?.text.startsWith(name)));
    (boxes.length > 0 ? boxes : [input]).forEach((box, i) => box.setAttribute("aria-invalid", `${isRefused && i === culprit}`));
    // A mere warning must not move another control from under the user's hand.
    const isUndisturbing = root.matches(":focus-within") || !root.closest("#settings:focus-within");
    // The other controls change in this same task, and move it.
    if (isRefused || (notices.length > 0 && isUndisturbing)) queueMicrotask(() => reveal(root));
  };
}

function groups() {
  return [...find("#settings", HTMLElement).children].filter((child) => child instanceof HTMLElement).filter((child) => child.matches(".group"));
}

/**
 * Shows or hides a group's further settings.
 * @param {Element} group
 * @param {boolean} isUnfolded
 */
function unfold(group, isUnfolded) {
  group.classList.toggle("unfolded", isUnfolded);
  group.querySelector(".unfold")?.setAttribute("aria-expanded", `${isUnfolded}`);
}

/**
 * Scrolls the settings, but not the page, to a control and its notices, unless the user holds a slider.
 * @param {Element} control
 */
function reveal(control) {
  const panel = control.closest("#settings");
  if (!panel || heldTrack() || control.getClientRects().length === 0) return;
  const [own, view] = [control.getBoundingClientRect(), panel.getBoundingClientRect()];
  if (own.bottom > view.bottom) panel.scrollTop += own.bottom - view.bottom + 12;
  else if (own.top < view.top) panel.scrollTop -= view.top - own.top + 12;
}

/** @param {Notice} notice */
function paragraph({ level, text }) {
  return html("p", { class: `notice ${level}` }, text);
}
