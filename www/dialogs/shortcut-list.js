// The list of the keyboard's shortcuts.

import { html } from "../dom.js";
import { letters, shortcuts } from "../shortcuts.js";

/** @import { Shortcut } from "../shortcuts.js" */

/** @type {Record<string, string>} */
const NAMES = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", PageUp: "Page Up", PageDown: "Page Down", Escape: "Esc" };

/** Named keys first, then letters, then signs. @param {Shortcut} shortcut */
function rank({ keys: [key] }) {
  return key in NAMES ? 0 : /[a-z]/.test(key) ? 1 : 2;
}

export function shortcutList() {
  const rows = shortcuts.toSorted((a, b) => rank(a) - rank(b)).flatMap(({ keys, what }) => [
    html("dt", {}, ...keys.map((key) => html("kbd", {}, NAMES[key] ?? key.toUpperCase()))),
    html("dd", {}, what),
  ]);
  const box = html("input", { type: "checkbox" });
  box.checked = letters.areOn;
  box.addEventListener("change", () => (letters.areOn = box.checked));
  return [html("h1", {}, "Keyboard shortcuts"), html("dl", {}, ...rows), html("label", {}, box, " Use the shortcuts of one character")];
}
