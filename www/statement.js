// The problem, typeset at the head of the controls, and the menu that chooses another equation.

import { find, html, show } from "./dom.js";
import { typeset } from "./markup.js";

/** @import { Act, IsHeld, Screen } from "./types.js" */

export class Statement {
  #root = find("#statement", HTMLElement);
  #menu = find("#equation", HTMLSelectElement);
  #lines = find("#statement .lines", HTMLElement);

  /** @param {Act} act */
  constructor(act) {
    this.#menu.addEventListener("change", () => act({ equation: this.#menu.value }));
  }

  /**
   * @param {Screen} screen
   * @param {IsHeld} isHeld
   */
  update({ statement }, isHeld) {
    this.#root.hidden = !statement;
    if (!statement) return;
    const { offers, chosen, lines } = statement;
    show(this.#menu, offers, () => offers.map(([value, label]) => html("option", { value }, label)));
    // Setting the value of an open menu moves its highlight.
    if (!isHeld("#equation") && this.#menu.value !== chosen) this.#menu.value = chosen;
    show(this.#lines, lines, () => lines.map((line) => html("p", {}, ...typeset(line))));
  }
}
