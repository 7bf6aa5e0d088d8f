// The pages of the lessons, as elements.

import { html } from "../dom.js";
import { nodes } from "../prose.js";

/** @import { Lesson, Prose, Step } from "../types.js" */

/**
 * @param {Lesson[]} lessons
 * @param {Lesson | null} saved the lesson that this page was saved with
 * @param {string} fault why the page that was asked for is not shown, if it is not
 */
export function listPage(lessons, saved, fault) {
  const entry = (/** @type {Lesson} */ { title, summary, steps }) =>
    html("li", {}, html("a", { href: `#${steps[0].link}` }, title), ...nodes(summary));
  const tool = (/** @type {string} */ name, /** @type {string} */ label) => html("button", { type: "button", "data-tool": name }, label);
  return [
    ...(fault ? [html("p", { class: "notice" }, `${fault} The lab is set as the link says.`)] : []),
    ...(saved ? [html("div", { class: "own" }, html("h2", {}, "In this file"), ownMark(), html("ul", { class: "contents" }, entry(saved)))] : []),
    html("h2", {}, "Lessons"),
    html("p", {}, "Each step sets the lab and asks you to predict. Try it, and then read why."),
    html("ol", { class: "contents" }, ...lessons.map(entry)),
    html("p", { class: "tools" }, tool("write", "Write a lesson"), tool("open", "Open a lesson file")),
  ];
}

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
  const sections = parts.filter(([prose]) => prose.length > 0 || (prose === step.predict && options.length > 0)).map(([prose, wrap]) => wrap(nodes(prose)));
  return [html("h2", {}, step.title), ...nodes(step.intro), ...sections];
}
