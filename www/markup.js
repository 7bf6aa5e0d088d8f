// The lab's own texts, with mathematics between dollar signs: letters, numbers, signs, and
// scripts after _ and ^, grouped by braces.

import { html, mathml, show } from "./dom.js";

/**
 * @param {string} markup
 * @returns {(Node | string)[]}
 */
export function typeset(markup) {
  return markup.split("$").flatMap((part, i) => {
    if (i % 2 === 0) return raised(part);
    return mathml("math", {}, ...row(part.match(/\d+(?:[.,]\d+)*|\S/gu) ?? []));
  });
}

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/**
 * Sets the exponent of 10⁻⁶ in digits that the back row can read.
 * @param {string} text
 */
function raised(text) {
  return text.split(new RegExp(`([${RAISED}]+)`)).map((part, i) => {
    if (i % 2 === 0) return part;
    return html("sup", {}, [...part].map((c) => "0123456789−"[RAISED.indexOf(c)]).join(""));
  });
}

/**
 * @param {Element} element
 * @param {string} markup
 */
export function showMarkup(element, markup) {
  show(element, markup, () => typeset(markup));
}

/**
 * The markup as plain text, for a label that is read aloud.
 * @param {string} markup
 */
export function plain(markup) {
  return markup.replace(/[$_^{}]/g, "");
}

/**
 * Takes tokens up to a closing brace or the end.
 * @param {string[]} tokens
 * @returns {Element[]}
 */
function row(tokens) {
  /** @type {Element[]} */
  const atoms = [];
  for (let token = tokens.shift(); token && token !== "}"; token = tokens.shift()) {
    if (token === "_" || token === "^") {
      const parts = [atoms.pop() ?? mathml("mrow"), atom(tokens.shift() ?? "", tokens)];
      atoms.push(mathml(token === "_" ? "msub" : "msup", {}, ...parts));
    } else {
      atoms.push(atom(token, tokens));
    }
  }
  return atoms;
}

/**
 * @param {string} token
 * @param {string[]} rest
 * @returns {Element}
 */
function atom(token, rest) {
  if (token === "{") return mathml("mrow", {}, ...row(rest));
  if (/\d/.test(token)) return mathml("mn", {}, token);
  if (/\p{L}/u.test(token)) return mathml("mi", {}, token);
  const isTight = "|()⟨⟩⟦⟧/′·".includes(token);
  return mathml("mo", isTight ? { stretchy: "false", lspace: "0", rspace: "0" } : {}, token);
}
