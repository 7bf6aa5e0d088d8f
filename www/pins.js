// The Pin button, and the list of pins.

import { find, html, icon, show } from "./dom.js";
import { swatch } from "./legend.js";
import { shortcut } from "./shortcuts.js";

/** @import { Act, IsHeld, Screen } from "./types.js" */

export class Pins {
  #button = find("#pin", HTMLButtonElement);
  #list = find("#pins", HTMLElement);
  #act;
  /** How many entries the user has removed. The list is built anew when the engine has followed. */
  #removals = 0;

  /** @param {Act} act */
  constructor(act) {
    this.#act = act;
    this.#button.addEventListener("click", () => act("pin"));
    shortcut("k", "Pin the present curves", () => act("pin"));
  }

  /**
   * @param {Screen} screen
   * @param {IsHeld} isHeld
   */
  update({ pins, can_pin }, isHeld) {
    if (isHeld("#pins")) return;
    document.body.classList.toggle("pinned", pins.length > 0);
    // Unlike `disabled`, this keeps the keyboard's focus.
    this.#button.ariaDisabled = `${!can_pin}`;
    show(this.#list, [pins.length, this.#removals], () => pins.map(({ style }, i) => this.#entry(swatch(style), i)));
    pins.forEach(({ label }, i) => {
      const text = this.#list.children[i].children[1];
      if (show(text, label, () => [`Pin ${i + 1}: ${label}`])) text.setAttribute("title", label);
    });
  }

  /**
   * @param {Element} look
   * @param {number} place
   */
  #entry(look, place) {
    const drop = html("button", { type: "button", class: "icon", "aria-label": `Remove pin ${place + 1}` }, icon("close"));
    const entry = html("li", {}, look, html("span"), drop);
    // The entry goes at once, so that the next click counts its place among those that are left.
    drop.addEventListener("click", () => {
      this.#act({ unpin: [...this.#list.children].indexOf(entry) });
      entry.remove();
      this.#removals++;
      this.#button.focus();
    });
    return entry;
  }
}
