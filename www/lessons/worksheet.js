// A lesson as a worksheet to print, with its figures, and with or without the answers.

import { inks, specs } from "../../downwind-wasm.js";
import { LOCAL_WARNING, qrCode } from "../dialogs/links.js";
import { html } from "../dom.js";
import { nodes } from "../prose.js";
import { publicAddress } from "../public-address.js";
import { Illustrator } from "./illustrator.js";
import { ownMark } from "./pages.js";

/** @import { App } from "../app.js" */
/** @import { Lesson, Spec, Step } from "../types.js" */
/** @import { Library } from "./library.js" */

/**
 * Shows the worksheet in place of the lab, so that the browser's own Print takes it too.
 * @param {App} app
 * @param {Library} library
 * @param {Lesson} lesson
 */
export function openWorksheet(app, library, lesson) {
  app.act("pause");
  const [answers, sheet] = [html("input", { type: "checkbox" }), html("article", { tabindex: "0" })];
  const [back, printer] = [html("button", { type: "button" }, "Back to the lab"), html("button", { type: "button", class: "primary" })];
  const bar = html("div", { class: "bar" }, back, html("label", {}, answers, " With the answers"), printer);
  const root = html("div", { id: "worksheet", role: "main", "aria-label": "Worksheet" }, bar, sheet);
  const opener = document.activeElement;
  for (const [ink, colour] of inks(false)) sheet.style.setProperty(`--ink-${ink}`, colour);
  /** @type {Illustrator | null} */
  let illustrator = null;

  const fill = async () => {
    illustrator?.close();
    const own = (illustrator = new Illustrator(app.module));
    [printer.disabled, printer.textContent] = [true, "Drawing…"];
    const steps = lesson.steps.map((step, i) => stepSection(step, i + 1, answers.checked));
    sheet.replaceChildren(heading(lesson, library.isBuiltIn(lesson), answers.checked), ...steps.map(({ section }) => section));
    for (const { place, link } of steps.flatMap(({ pictures }) => pictures)) {
      const drawn = await own.picturesOf(link).catch((fault) => [html("p", { class: "notice" }, `The figures could not be drawn. ${fault.message}`)]);
      if (illustrator !== own) return;
      place.replaceChildren(...drawn);
    }
    own.close();
    // On paper a link is only its words, and so it is here.
    for (const link of sheet.querySelectorAll("a")) link.removeAttribute("href");
    [printer.disabled, printer.textContent] = [false, "Print"];
  };
  const close = () => {
    illustrator?.close();
    illustrator = null;
    root.remove();
    document.documentElement.classList.remove("printing");
    window.removeEventListener("popstate", close);
    if (opener instanceof HTMLElement) opener.focus();
  };
  answers.addEventListener("change", fill);
  back.addEventListener("click", close);
  printer.addEventListener("click", () => print());
  window.addEventListener("popstate", close);
  document.body.append(root);
  document.documentElement.classList.add("printing");
  back.focus();
  return fill();
}

/**
 * @param {Lesson} lesson
 * @param {boolean} isBuiltIn
 * @param {boolean} hasAnswers
 */
function heading(lesson, isBuiltIn, hasAnswers) {
  const url = isBuiltIn && !LOCAL_WARNING ? publicAddress(`view=lessons&lesson=${lesson.name}&step=1`) : "";
  const lines = [
    html("h1", {}, lesson.title, hasAnswers ? ": answers" : ""),
    ...(isBuiltIn ? [] : [ownMark()]),
    ...nodes(lesson.summary),
    ...(url ? [html("p", { class: "address" }, `Try each step in Downwind: ${url}`)] : []),
  ];
  return html("div", { class: "heading" }, html("div", {}, ...lines), (url && qrCode(url)) ?? "");
}

/**
 * A step, and the places in it for the pictures of its links.
 * @param {Step} step
 * @param {number} number
 * @param {boolean} hasAnswers
 */
function stepSection(step, number, hasAnswers) {
  const part = (/** @type {string} */ title, /** @type {(Node | string)[]} */ ...content) =>
    content.length > 0 ? [html("div", { class: "part" }, html("h3", {}, title), ...content)] : [];
  const option = (/** @type {Step["options"][0]} */ { text, is_right }) =>
    html("li", hasAnswers && is_right ? { class: "right" } : {}, hasAnswers && is_right ? "☒ " : "☐ ", ...nodes(text));
  const options = step.options.length > 0 ? [html("ul", { class: "options" }, ...step.options.map(option))] : [];
  const links = [step.link, ...(hasAnswers && step.solved_link !== step.link ? [step.solved_link] : [])];
  const pictures = links.map((link) => ({ link, place: html("div", { class: "pictures" }) }));
  const answer = hasAnswers
    ? part("Why", ...pictures.slice(1).flatMap(({ place }) => [changesOf(step), place]), ...nodes(step.explain))
    : part("What did you see, and why?", ...(step.explain.length > 0 ? [html("div", { class: "lines" })] : []));
  const opening = html("div", { class: "part" }, html("h2", {}, `${number}. ${step.title}`), ...nodes(step.intro), pictures[0].place);
  const section = html("section", {}, opening, ...part("Predict", ...nodes(step.predict), ...options), ...part("Try", ...nodes(step.try)), ...answer);
  return { section, pictures };
}

/**
 * Says in which settings the experiment's end differs from the step's start.
 * @param {Step} step
 */
function changesOf({ link, solved_link, reveals }) {
  const [before, after] = [link, solved_link].map((text) => new URLSearchParams(text));
  /** @type {Spec[]} */
  const differing = specs().filter((/** @type {Spec} */ { name }) => before.get(name) !== after.get(name) && ![...reveals, "play"].includes(name));
  const changes = differing.map((spec) => `${spec.name} = ${after.get(spec.name) ?? spec.default}`);
  return html("p", { class: "changes" }, `After the experiment${changes.length > 0 ? `, with ${changes.join(", ")}` : ""}:`);
}
