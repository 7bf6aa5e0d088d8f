// Help: the manual, and the list of the keyboard's shortcuts.

import { content } from "../content.js";
import { html } from "../dom.js";
import { nodes } from "../prose.js";
import { openDialog } from "./dialog.js";
import { shortcutList } from "./shortcut-list.js";

/** @import { App } from "../app.js" */
/** @import { Prose } from "../types.js" */

/** @typedef {{ file: string, title: string, build: () => (Node | string)[] }} Page */

/**
 * @param {App} _
 * @param {string} topic a page's file, perhaps with “#” and a section, or “shortcuts”
 */
export async function open(_, topic) {
  /** @type {{ file: string, title: string, text: Prose }[]} */
  const manual = await content("manual");
  /** @type {Page[]} */
  const pages = manual.map(({ file, title, text }) => ({ file, title, build: () => nodes(text) }));
  pages.splice(1, 0, { file: "shortcuts", title: "Keyboard shortcuts", build: shortcutList });

  const buttons = pages.map(({ title }) => html("button", { type: "button" }, title));
  const article = html("article", { tabindex: "0" });
  /** @param {string} target */
  const turnTo = (target) => {
    const [file, section] = target.split("#");
    const place = Math.max(0, pages.findIndex((page) => page.file === file));
    buttons.forEach((button, i) => (button.ariaCurrent = `${i === place}`));
    article.replaceChildren(...pages[place].build());
    // Wide code scrolls by itself, and so has to be within the keyboard's reach.
    for (const wide of article.querySelectorAll("pre")) wide.tabIndex = 0;
    const anchorOf = (/** @type {Element} */ heading) => heading.textContent?.toLowerCase().replaceAll(" ", "-");
    article.scrollTop = 0;
    [...article.querySelectorAll("h2, h3")].find((heading) => anchorOf(heading) === section)?.scrollIntoView();
  };
  buttons.forEach((button, i) => button.addEventListener("click", () => turnTo(pages[i].file)));
  article.addEventListener("click", (event) => {
    const target = event.target instanceof Element && event.target.closest("a")?.getAttribute("href");
    if (!target || !/^\w+\.md/.test(target)) return;
    event.preventDefault();
    turnTo(target);
    article.focus();
  });
  openDialog("help", ["Manual"], html("div", { class: "body" }, html("nav", { "aria-label": "Pages" }, ...buttons), article));
  turnTo(topic);
}
