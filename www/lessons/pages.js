// The text of the lessons, as elements. crates/site compiles it from Markdown.

import { html, mathml } from "../dom.js";

/** @import { Bookmark, Lesson, Prose, Step } from "../types.js" */

/**
 * @param {Lesson[]} lessons
 * @param {Bookmark} asked
 */
export function listPage(lessons, asked) {
  const entry = (/** @type {Lesson} */ { title, summary, steps }) =>
    html("li", {}, html("a", { href: `#${steps[0].link}` }, title), ...nodes(summary));
  const missing = `This site has no step ${asked.step} of a lesson “${asked.lesson}”. The lab is set as the link says.`;
  return [
    ...(asked.lesson ? [html("p", { class: "notice" }, missing)] : []),
    html("h2", {}, "Lessons"),
    html("p", {}, "Each step sets the lab and asks you to predict. Try it, and then read why."),
    html("ol", { class: "contents" }, ...lessons.map(entry)),
  ];
}

/** @param {Lesson} lesson */
export function titlePage({ title, summary, steps }) {
  const entries = steps.map(({ link, title }) => html("li", {}, html("a", { href: `#${link}` }, title)));
  return [html("h2", {}, title), ...nodes(summary), html("ol", { class: "contents" }, ...entries)];
}

/** @param {Step} step */
export function stepPage(step) {
  const options = step.options.map(({ text, is_right }) => {
    const verdict = html("b", {}, is_right ? "Right" : "Not this");
    const box = html("input", { type: "radio", name: "guess" });
    return html("label", { class: is_right ? "right" : "wrong" }, box, html("span", {}, ...nodes(text, true)), verdict);
  });
  /** @type {[Prose, (content: (Node | string)[]) => Node][]} */
  const parts = [
    [step.predict, (content) => html("fieldset", {}, html("legend", {}, "Predict"), ...content, ...options)],
    [step.try, (content) => html("div", { class: "try" }, html("h3", {}, "Try"), ...content)],
    [step.explain, (content) => html("details", {}, html("summary", {}, "Why"), ...content)],
  ];
  const sections = parts.filter(([prose]) => prose.length > 0).map(([prose, wrap]) => wrap(nodes(prose)));
  return [html("h2", {}, step.title), ...nodes(step.intro), ...sections];
}

/**
 * @param {Prose} prose
 * @param {boolean} [isLabel] whether it has to give a form element its name
 * @param {boolean} [inMath]
 * @returns {(Node | string)[]}
 */
function nodes(prose, isLabel = false, inMath = false) {
  const made = prose.map((node) => {
    if (typeof node === "string") return node;
    const [tag, { style, ...attributes }, children] = node;
    const isMath = inMath || tag === "math";
    const element = isMath ? mathml(tag, attributes) : html(/** @type {"span"} */ (tag), attributes);
    element.append(...nodes(children, isLabel, isMath));
    if (tag === "math" && isLabel) element.ariaLabel = element.textContent;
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
