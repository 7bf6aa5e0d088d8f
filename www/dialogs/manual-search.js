// Finds the sections of the manual that have some words.

import { html } from "../dom.js";

/** @import { Page } from "./help.js" */

/** @typedef {{ target: string, title: string, lines: string[] }} Section its sentences and the rows of its tables are the lines */

/**
 * The name by which a link finds a heading.
 * @param {Element} heading
 */
export function anchorOf(heading) {
  return heading.textContent?.toLowerCase().replaceAll(" ", "-");
}

/** @param {Page} page */
export function sectionsOf({ file, title, build }) {
  /** @type {Section[]} */
  const sections = [{ target: file, title, lines: [] }];
  for (const element of html("div", {}, ...build()).querySelectorAll("h2, h3, p, li, tr, pre, dd")) {
    const parts = element.matches("tr") ? [...element.children] : [element];
    const text = parts.map(({ textContent }) => textContent).join(" · ");
    if (element.matches("h2, h3")) sections.push({ target: `${file}#${anchorOf(element)}`, title: `${title}: ${text}`, lines: [] });
    else sections.at(-1)?.lines.push(...text.split(/(?<=\.) (?=\p{Lu})/u));
  }
  return sections;
}

/**
 * A link to each section that has all the words, with its first line that has the most of them. Those
 * that have the words in their titles come first, and then those that have them side by side.
 * @param {Section[]} sections
 * @param {string} query
 */
export function results(sections, query) {
  const words = query.toLowerCase().trim().split(/\s+/);
  const count = (/** @type {string} */ text) => words.filter((word) => text.toLowerCase().includes(word)).length;
  const found = sections.filter(({ title, lines }) => count([title, ...lines].join(" ")) === words.length);
  if (found.length === 0) return [html("p", { role: "status" }, "No section has all of these words.")];
  const fit = (/** @type {string} */ text) => count(text) + Number(text.toLowerCase().includes(words.join(" ")));
  const best = found.map(({ target, title, lines }) => ({ target, title, line: [...lines].sort((a, b) => fit(b) - fit(a))[0] ?? "" }));
  const isTitled = (/** @type {string} */ title) => Number(count(title) === words.length);
  return best.sort((a, b) => isTitled(b.title) - isTitled(a.title) || fit(b.line) - fit(a.line)).map(({ target, title, line }) =>
    html("p", {}, html("a", { href: target }, title), html("br"), line),
  );
}
