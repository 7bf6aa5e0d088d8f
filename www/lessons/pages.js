// The pages of the lessons, as elements.

import { copyOnClick } from "../copy.js";
import { html } from "../dom.js";
import { nodes } from "../prose.js";

/** @import { Lesson, Prose, Runs, Step, StepOption } from "../types.js" */

/** What stands over each page of a lesson that is not built in. */
export function ownMark() {
  return html("p", { class: "own-mark" }, "This lesson is not Downwind’s own.");
}

/**
 * Says what is wrong with somebody's lesson. The rest of it can be taken all the same.
 * @param {Lesson} lesson
 */
export function mistakeNotice({ mistakes }) {
  if (mistakes.length === 0) return [];
  const count = mistakes.length === 1 ? "a mistake" : `${mistakes.length} mistakes`;
  return [html("p", { class: "notice" }, `This lesson has ${count}. Line ${mistakes[0].line}: ${mistakes[0].text}`)];
}

/**
 * @param {Lesson} lesson
 * @param {Node | string} whereabouts its place on the route, if it has one
 */
export function titlePage({ title, summary, steps }, whereabouts) {
  const entries = steps.map(({ link, title }) => html("li", {}, html("a", { href: `#${link}` }, title)));
  return [html("h2", {}, title), ...nodes(summary), whereabouts, html("ol", { class: "contents" }, ...entries)];
}

/** @param {Step} step */
export function stepPage(step) {
  const options = choices(step.options, "guess");
  /** @type {[Prose, (content: (Node | string)[]) => Node][]} */
  const parts = [
    [step.predict, (content) => html("fieldset", {}, html("legend", {}, "Predict"), ...content, ...options)],
    [step.try, (content) => html("div", { class: "try" }, html("h3", {}, "Try"), ...content)],
    [step.explain, (content) => html("details", {}, html("summary", {}, "Why"), ...runTable(step.runs, "Show the run"), ...content)],
  ];
  const sections = parts.filter(([prose]) => prose.length > 0 || (prose === step.predict && options.length > 0)).map(([prose, wrap]) => wrap(nodes(prose)));
  const questions = step.questions.map(({ text, options, reason }, i) =>
    html("fieldset", { class: "question" }, html("legend", {}, `Question ${i + 1}`), ...nodes(text), ...choices(options, `question-${i}`), html("div", { class: "reason" }, ...nodes(reason))),
  );
  return [html("h2", {}, step.title), ...nodes(step.intro).flatMap(withCopyButton), ...sections, ...questions];
}

/**
 * A block of code gets a button that copies it. If the browser refuses that, the code is selected.
 * @param {Node | string} node
 */
function withCopyButton(node) {
  if (!(node instanceof HTMLPreElement)) return [node];
  const label = html("span", { "aria-live": "polite" }, "Copy the code");
  const button = html("button", { type: "button" }, label);
  copyOnClick(button, label, () => node.textContent ?? "", () => getSelection()?.selectAllChildren(node));
  return [node, html("p", { class: "tools" }, button)];
}

/**
 * The table of an explanation's own run and its contrasts, if it names any. Each name opens its run.
 * @param {Runs} runs
 * @param {string} title what stands over the names
 */
export function runTable({ heads, rows }, title) {
  if (rows.length === 0) return [];
  const head = html("tr", {}, ...[title, ...heads].map((text) => html("th", { scope: "col" }, text)));
  const body = rows.map(({ label, link, cells }) =>
    html("tr", {}, html("th", { scope: "row" }, html("a", { href: `#${link}` }, label)), ...cells.map((cell) => html("td", {}, ...(cell.length > 0 ? nodes(cell) : ["–"])))),
  );
  return [html("table", { class: "runs" }, html("thead", {}, head), html("tbody", {}, ...body))];
}

/**
 * @param {StepOption[]} options
 * @param {string} name that of their group of buttons
 */
function choices(options, name) {
  return options.map(({ text, is_right }) => {
    const verdict = html("b", {}, is_right ? "Right" : "Not this");
    return html("label", { class: is_right ? "right" : "wrong" }, html("input", { type: "radio", name }), html("span", {}, ...nodes(text, true)), verdict);
  });
}
