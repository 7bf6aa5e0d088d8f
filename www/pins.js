// The Pin button, and the list of pins.

import { find, html, icon, show } from "./dom.js";
import { swatch } from "./legend.js";
import { shortcut } from "./shortcuts.js";

/** @import { Act, Screen } from "./types.js" */

export class Pins {
  #button = find("#pin", HTMLButtonElement);
  #list = find("#pins", HTMLElement);
  #act;

  /** @param {Act} act */
  constructor(act) {
    this.#act = act;
    this.#button.addEventListener("click", () => act("pin"));
    shortcut("k", "Pin the present curves", () => act("pin"));
  }

  /** @param {Screen} screen */
  update({ pins, can_pin }) {
    // Unlike `disabled`, this keeps the keyboard's focus.
    this.#button.ariaDisabled = `${!can_pin}`;
    show(this.#list, pins.length, () => pins.map(({ style }, i) => this.#entry(swatch(style), i)));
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
    drop.addEventListener("click", () => {
      this.#act({ unpin: place });
      this.#button.focus();
    });
    return html("li", {}, look, html("span"), drop);
  }
}
