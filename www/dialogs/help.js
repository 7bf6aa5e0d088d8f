// Help: the manual, and the list of the keyboard's shortcuts.

import { content } from "../content.js";
import { html } from "../dom.js";
import { nodes } from "../prose.js";
import { openDialog } from "./dialog.js";
import { anchorOf, results, sectionsOf } from "./manual-search.js";
import { shortcutList } from "./shortcut-list.js";

/** @import { App } from "../app.js" */
/** @import { Prose } from "../types.js" */
/** @import { Section } from "./manual-search.js" */

/** @typedef {{ part: string, file: string, title: string, build: () => (Node | string)[] }} Page */

/**
 * @param {App} _
 * @param {string} topic a page's file, perhaps with “#” and a section, or “shortcuts”
 */
export async function open(_, topic) {
  /** @type {{ part: string, file: string, title: string, text: Prose }[]} */
  const manual = await content("manual");
  /** @type {Page[]} */
  const pages = manual.map(({ text, ...page }) => ({ ...page, build: () => nodes(text) }));
  pages.splice(1, 0, { part: pages[0].part, file: "shortcuts", title: "Keyboard shortcuts", build: shortcutList });

  const buttons = pages.map(({ title }) => html("button", { type: "button" }, title));
  const article = html("article", { tabindex: "0" });
  /** @param {string} target */
  const turnTo = (target) => {
    topic = target;
    const [file, section] = target.split("#");
    const place = Math.max(0, pages.findIndex((page) => page.file === file));
    buttons.forEach((button, i) => (button.ariaCurrent = `${i === place}`));
    article.replaceChildren(...pages[place].build());
    // Wide code scrolls by itself, and so has to be within the keyboard's reach.
    for (const wide of article.querySelectorAll("pre")) wide.tabIndex = 0;
    article.scrollTop = 0;
    [...article.querySelectorAll("h2, h3")].find((heading) => anchorOf(heading) === section)?.scrollIntoView();
  };
  buttons.forEach((button, i) => button.addEventListener("click", () => turnTo(pages[i].file)));
  article.addEventListener("click", (event) => {
    const target = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
    if (!target || !/^(\w+\.md|shortcuts)/.test(target)) return;
    event.preventDefault();
    turnTo(target);
    article.focus();
  });
  const search = html("input", { type: "search", placeholder: "Search", "aria-label": "Search the manual" });
  /** @type {Section[] | undefined} */
  let sections;
  search.addEventListener("input", () => {
    if (!search.value.trim()) return turnTo(topic);
    for (const button of buttons) button.ariaCurrent = "false";
    article.replaceChildren(...results((sections ??= pages.flatMap(sectionsOf)), search.value));
  });
  const entries = pages.flatMap(({ part }, i) => (part === pages[i - 1]?.part ? [buttons[i]] : [html("h3", {}, part), buttons[i]]));
  const dialog = openDialog("help", ["Manual"], html("div", { class: "body" }, html("nav", { "aria-label": "Pages" }, ...entries), article));
  dialog.querySelector(".head > button")?.before(search);
  turnTo(topic);
}
