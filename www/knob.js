// A slider that belongs to a figure.

import { html } from "./dom.js";
import { plain, showMarkup } from "./markup.js";
import { press } from "./press.js";

/** @import { Act, Knob as Data } from "./types.js" */

export class Knob {
  #input = html("input", { type: "range", class: "thin", min: "0" });
  #label = html("span");
  #reading = html("span", { class: "reading" });
  root = html("label", { class: "knob", hidden: "" }, this.#label, this.#input, this.#reading);

  /** @param {Act} act */
  constructor(act) {
    const input = this.#input;
    input.addEventListener("input", () => {
      act({ pick: [input.dataset.knob ?? "", input.valueAsNumber / Number(input.max), 0] }, press());
    });
  }

  /**
   * @param {Data | null} knob
   * @param {boolean} isHeld whether the user has moved it since
   */
  update(knob, isHeld) {
    this.root.hidden = !knob;
    if (!knob) return;
    const input = this.#input;
    showMarkup(this.#label, knob.label);
    showMarkup(this.#reading, knob.reading);
    input.dataset.knob = knob.id;
    input.ariaLabel = plain(knob.label);
    input.ariaValueText = plain(knob.reading);
    input.max = `${knob.steps}`;
    if (!isHeld) input.value = `${knob.position}`;
    input.style.setProperty("--at", `${input.valueAsNumber / Math.max(1, knob.steps)}`);
  }
}
