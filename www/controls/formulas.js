// A box of text, which becomes two while its setting holds two formulas with a semicolon between them.

import { html } from "../dom.js";
import { textBox } from "./typing.js";

/** @import { Control, Send } from "./index.js" */

/**
 * @param {Send} send
 * @returns {Control}
 */
export function formulas(send) {
  /** @type {Send} */
  const sendAll = (_, gesture) => {
    const rest = second.input.isConnected ? second.input.value.trim() : "";
    send(rest ? `${first.input.value.trim()};${rest}` : first.input.value, gesture);
  };
  const [first, second] = [textBox(sendAll), textBox(sendAll, { placeholder: "0" })];
  const names = [first, second].map(() => html("span", { class: "formula-name", "aria-hidden": "true" }));
  return {
    input: first.input,
    parts: [first.input],
    update(field) {
      const hasTwo = field.formulas.length > 0;
      const [head, ...tail] = hasTwo ? field.typed.split(";") : [field.typed];
      first.update({ typed: hasTwo ? head.trim() : head });
      second.update({ typed: tail.join(";").trim() });
      if (hasTwo === second.input.isConnected) return;
      names.forEach((name, i) => (name.textContent = field.formulas[i] ?? ""));
      if (hasTwo) {
        first.input.before(names[0]);
        first.input.after(names[1], second.input);
      } else for (const part of [...names, second.input]) part.remove();
      [first.input.ariaLabel, second.input.ariaLabel] = hasTwo ? field.formulas : [null, null];
    },
  };
}
