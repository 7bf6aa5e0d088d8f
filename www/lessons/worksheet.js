// A lesson as a worksheet to print, with its figures, and with or without the answers.

import { inks } from "../../downwind-wasm.js";
import { announceOverlay } from "../dialogs/dialog.js";
import { LOCAL_WARNING, qrCode } from "../dialogs/links.js";
import { html } from "../dom.js";
import { nodes } from "../prose.js";
import { publicAddress } from "../public-address.js";
import { Illustrator } from "./illustrator.js";
import { ownMark, runTable } from "./pages.js";

/** @import { App } from "../app.js" */
/** @import { Lesson, Step, StepOption } from "../types.js" */
/** @import { Library } from "./library.js" */

/**
 * Shows the worksheet in place of the lab, so that the browser's own Print takes it too.
 * @param {App} app
 * @param {Library} library
 * @param {Lesson} lesson
 */
export async function openWorksheet(app, library, lesson) {
  await app.act("pause");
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
    window.removeEventListener("keydown", closeOnEscape);
    if (opener instanceof HTMLElement) opener.focus();
  };
  const closeOnEscape = (/** @type {KeyboardEvent} */ { key }) => key === "Escape" && close();
  answers.addEventListener("change", fill);
  back.addEventListener("click", close);
  printer.addEventListener("click", () => print());
  window.addEventListener("popstate", close);
  window.addEventListener("keydown", closeOnEscape);
  announceOverlay();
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
  const url = isBuiltIn && !LOCAL_WARNING ? publicAddress(`lesson=${lesson.name}`) : "";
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
  const choices = (/** @type {StepOption[]} */ options) => (options.length > 0 ? [html("ul", { class: "options" }, ...options.map(option))] : []);
  const option = (/** @type {StepOption} */ { text, is_right }) =>
    html("li", hasAnswers && is_right ? { class: "right" } : {}, hasAnswers && is_right ? "☒ " : "☐ ", ...nodes(text));
  // A page of questions needs no experiment, and so no pictures.
  const isReview = step.questions.length > 0 && step.try.length + step.explain.length === 0;
  const links = isReview ? [] : [step.link, ...(hasAnswers && step.solved_link !== step.link ? [step.solved_link] : [])];
  const pictures = links.map((link) => ({ link, place: html("div", { class: "pictures" }) }));
  const [before, after] = pictures.map(({ place }) => place);
  const [own, ...contrasts] = step.runs.rows;
  const result = after ? [html("p", { class: "changes" }, own ? `The run that is shown: ${own.label}` : "After the experiment:"), after] : [];
  const table = contrasts.length > 0 && step.runs.heads.length > 0 ? runTable(step.runs, "Run") : [];
  const task = html(
    "div",
    { class: "task" },
    html("h2", {}, `${number}. ${step.title}`),
    ...nodes(step.intro),
    before ?? "",
    ...part("Predict", ...nodes(step.predict), ...choices(step.options)),
    ...part("Try", ...nodes(step.try)),
    ...(hasAnswers || step.explain.length === 0 ? [] : part("What did you see, and why?", html("div", { class: "lines" }))),
  );
  const questions = step.questions.flatMap(({ text, options, reason }, i) => part(`Question ${i + 1}`, ...nodes(text), ...choices(options), ...(hasAnswers ? nodes(reason) : [])));
  if (isReview) task.append(...questions.splice(0, 1));
  const section = html("section", {}, task, ...(hasAnswers ? part("Why", ...result, ...table, ...nodes(step.explain)) : []), ...questions);
  return { section, pictures };
}
