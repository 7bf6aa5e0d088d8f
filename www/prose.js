// Compiled Markdown, as elements. crates/lesson gives it as a tree, so that no text is parsed as HTML.

import { html, mathml } from "./dom.js";

/** @import { Prose } from "./types.js" */

/**
 * @param {Prose} prose
 * @param {boolean} [isLabel] whether it has to give a form element its name
 * @param {boolean} [inMath]
 * @returns {(Node | string)[]}
 */
export function nodes(prose, isLabel = false, inMath = false) {
  const made = prose.map((node) => {
    if (typeof node === "string") return node;
    const [tag, { style, ...attributes }, children] = node;
    const isMath = inMath || tag === "math";
    const element = isMath ? mathml(tag, attributes) : html(/** @type {"span"} */ (tag), attributes);
    element.append(...nodes(children, isLabel, isMath));
    if (tag === "math" && isLabel) element.ariaLabel = element.textContent;
    if (tag === "a" && /^https?:/.test(attributes.href)) Object.assign(element, { target: "_blank", rel: "noreferrer" });
    // The Content-Security-Policy refuses a style as an attribute.
    if (style) element.style.cssText = style;
    return element;
  });
  // A line must not break between mathematics and the punctuation after it.
  made.forEach((node, i) => {
    const next = made[i + 1];
    if (inMath || typeof node === "string" || !node.matches("math:not([display]), [data-number]")) return;
    if (typeof next !== "string" || !/^[.,:;?)…]/.test(next)) return;
    made.splice(i, 2, html("span", { class: "unbroken" }, node, next[0]), next.slice(1));
  });
  return made;
}
