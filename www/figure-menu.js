// A figure's one menu: its extra curves, its table, and the full screen.

import { html, icon, show, showText } from "./dom.js";
import { checkbox } from "./legend.js";

/** @import { Act, Legend } from "./types.js" */

/** What the button is called after the list that the menu ticks. */
const NAMES = new Map([["show", "Curves"], ["measures", "Measures"]]);

/** The least gap between the menu and the window's edge, in pixels. */
const MARGIN = 6;

/**
 * Whether the checkbox of a legend's entry belongs in the menu.
 * @param {Legend} entry
 */
export function isInMenu({ toggle }) {
  return toggle !== null && NAMES.has(toggle.key);
}

export class FigureMenu {
  #name = html("span");
  #button = html("button", { type: "button", class: "opener" }, this.#name, icon("more"));
  #ticks = html("div", { class: "ticks" });
  #leave = html("button", { type: "button", class: "icon leave", "aria-label": "Leave the full screen" }, icon("close"));
  #act;
  root;

  /** @param {{ act: Act, tabulate: () => void, enlarge: () => void }} host */
  constructor({ act, tabulate, enlarge }) {
    this.#act = act;
    const popover = html("div", { popover: "", class: "figure-menu" }, this.#ticks);
    /** @type {[symbol: string, label: string, run: () => void][]} */
    const commands = [["table", "In words and as a table", tabulate], ["enlarge", "Full screen", enlarge]];
    for (const [symbol, label, run] of commands) {
      const button = html("button", { type: "button", class: symbol }, icon(symbol), label);
      button.addEventListener("click", () => (popover.hidePopover(), run()));
      popover.append(button);
    }
    this.#button.popoverTargetElement = popover;
    this.#leave.addEventListener("click", enlarge);
    popover.addEventListener("beforetoggle", () => {
      const { right, bottom } = this.#button.getBoundingClientRect();
      const below = innerHeight - bottom - MARGIN;
      const isAbove = below < 200;
      Object.assign(popover.style, {
        right: `${Math.max(MARGIN, document.documentElement.clientWidth - right)}px`,
        top: isAbove ? "auto" : `${bottom}px`,
        bottom: isAbove ? `${below + 5 * MARGIN}px` : "auto",
        maxHeight: `${isAbove ? bottom - 5 * MARGIN : below}px`,
      });
    });
    this.root = html("div", { class: "tools" }, this.#button, popover, this.#leave);
  }

  /**
   * @param {string} title the figure's, as plain text
   * @param {Legend[]} legend
   */
  update(title, legend) {
    const entries = legend.filter(isInMenu);
    const name = NAMES.get(entries[0]?.toggle?.key ?? "") ?? "";
    showText(this.#name, name);
    this.#button.ariaLabel = `${title}: ${name || "menu"}`;
    // A checkbox outlives its own click, so that it keeps the keyboard's focus.
    const items = entries.map(({ style, label, toggle }) => [style, label, toggle?.item]);
    return show(this.#ticks, items, () => entries.map((entry) => checkbox(entry, this.#act)));
  }
}
