// The lab's own texts, with mathematics between dollar signs: letters, numbers, signs, and
// scripts after _ and ^, grouped by braces. A backslash starts the name of a function.

import { html, mathml, show } from "./dom.js";

/**
 * @param {string} markup
 * @returns {(Node | string)[]}
 */
export function typeset(markup) {
  return markup.split("$").flatMap(/** @returns {(Node | string)[]} */ (part, i) => {
    if (i % 2 === 0) return raised(part);
    return [formula(part.match(/\d+(?:[.,]\d+)*(?:e[-+]?\d+)?|\\[a-z\d]+|min|\S/gu) ?? [], plain(part))];
  });
}

/**
 * @param {string[]} tokens
 * @param {string} label what is read aloud
 */
function formula(tokens, label) {
  const [rest, atoms] = [[...tokens], /** @type {Element[]} */ ([])];
  // A closing brace too many ends a row early, and must not swallow what follows.
  while (rest.length > 0) atoms.push(...row(rest, false));
  return mathml("math", { "aria-label": label }, ...atoms);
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
  return markup.replace(/[$_^{}\\]/g, "");
}

/**
 * Takes tokens up to a closing brace or the end.
 * @param {string[]} tokens
 * @param {boolean} inScript
 * @returns {Element[]}
 */
function row(tokens, inScript) {
  /** @type {Element[]} */
  const atoms = [];
  for (let token = tokens.shift(); token && token !== "}"; token = tokens.shift()) {
    if (token === "_" || token === "^") {
      const parts = [atoms.pop() ?? mathml("mrow"), atom(tokens.shift() ?? "", tokens, true)];
      atoms.push(mathml(token === "_" ? "msub" : "msup", {}, ...parts));
    } else {
      const isPrefix = token === "−" && ["(", "=", undefined].includes(atoms.at(-1)?.textContent ?? undefined);
      atoms.push(atom(token, tokens, inScript || isPrefix));
    }
  }
  return atoms;
}

/**
 * @param {string} token
 * @param {string[]} rest
 * @param {boolean} isTight whether a sign gets no space around it
 * @returns {Element}
 */
function atom(token, rest, isTight) {
  if (token === "{") return mathml("mrow", {}, ...row(rest, isTight));
  if (token.startsWith("\\")) return mathml("mi", { class: "function" }, token.slice(1));
  if (/\p{N}/u.test(token)) return mathml("mn", {}, token);
  if (/\p{L}/u.test(token)) return mathml("mi", {}, token);
  const spacing = isTight || "|()[]⟨⟩⟦⟧/′·".includes(token) ? { lspace: "0", rspace: "0" } : null;
  return mathml("mo", { stretchy: "false", ...spacing, ...(token === "," && { separator: "true" }) }, token);
}
