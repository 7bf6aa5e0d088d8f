// The list of a check's files in the card, and the ways to add to it.

import { content } from "../content.js";
import { find, html, icon, place, show } from "../dom.js";
import { explainLoad } from "../faults.js";
import { nodes } from "../prose.js";

/** @import { App } from "../app.js" */
/** @import { FileEntry, Files, Prose } from "../types.js" */

/** The page of the manual on checking, and its section with the lines that write a file. */
const [MANUAL, RECIPES] = ["checking.md", "Writing a file"];

export class FileList {
  #root = find("#files", HTMLElement);
  #entries = find("#files ul", HTMLElement);
  #warnings = find("#file-warnings", HTMLElement);
  #examples = find("#examples", HTMLElement);
  #recipes = find("#recipes", HTMLDetailsElement);
  #pick = find("#pick-files", HTMLButtonElement);
  #app;

  /** @param {App} app */
  constructor(app) {
    this.#app = app;
    this.#pick.addEventListener("click", () => {
      const input = html("input", { type: "file", multiple: "" });
      input.addEventListener("change", () => app.intake.take([...(input.files ?? [])]));
      input.click();
    });
    find("#paste", HTMLTextAreaElement).addEventListener("beforeinput", (event) => event.preventDefault());
    this.#recipes.addEventListener("toggle", () => this.#showRecipes().catch(explainLoad));
    find("#check-help", HTMLButtonElement).addEventListener("click", () => app.showDialog(() => import("../dialogs/help.js"), MANUAL));
  }

  /** @param {Files | null} files */
  update(files) {
    if (this.#root.hidden === Boolean(files)) this.#moveTime(Boolean(files));
    this.#root.hidden = !files;
    document.documentElement.classList.toggle("checking", Boolean(files));
    if (!files) return;
    const { entries, warnings, example_key, examples, shows_example } = files;
    const isEmpty = entries.length === 0;
    if (this.#root.matches(".empty") !== isEmpty) this.#recipes.open = this.#root.classList.toggle("empty", isEmpty);
    show(this.#entries, [entries, shows_example], () => entries.map((entry) => this.#entry(entry, shows_example)));
    show(this.#warnings, warnings, () => warnings.map((text) => html("p", { class: "notice warning" }, text)));
    const offered = shows_example ? [...examples, ["none", "Close the example"]] : examples;
    show(this.#examples, offered, () => offered.map(([text, label]) => this.#setter(label, [example_key, text])));
  }

  /**
   * A check has no timeline, so the time stands with the rest of its problem.
   * @param {boolean} isCheck
   */
  #moveTime(isCheck) {
    place(isCheck ? "problem" : "clock").prepend(place("t"));
  }

  /**
   * @param {FileEntry} entry
   * @param {boolean} isExample
   */
  #entry({ name, text, is_refused, mend }, isExample) {
    const remove = html("button", { type: "button", class: "icon", "aria-label": `Remove ${name}` }, icon("close"));
    remove.addEventListener("click", () => {
      this.#app.intake.remove(name);
      this.#pick.focus();
    });
    const mender = mend ? [this.#setter(`Set ${mend.join(" = ")}`, mend, "primary")] : [];
    const words = html("span", {}, html("b", {}, name), " ", text);
    return html("li", { class: is_refused ? "refused" : "" }, words, ...mender, ...(isExample ? [] : [remove]));
  }

  /**
   * @param {string} label
   * @param {[string, string]} set
   */
  #setter(label, set, look = "") {
    const button = html("button", { type: "button", class: look }, label);
    button.addEventListener("click", () => this.#app.act({ set }));
    return button;
  }

  async #showRecipes() {
    const holder = find("#recipes div", HTMLElement);
    if (!this.#recipes.open || holder.hasChildNodes()) return;
    /** @type {{ file: string, text: Prose }[]} */
    const manual = await content("manual");
    const parts = nodes(manual.find((page) => page.file === MANUAL)?.text ?? []).filter((part) => part instanceof HTMLElement);
    const rest = parts.slice(parts.findIndex((part) => part.matches("h2") && part.textContent === RECIPES) + 1);
    holder.replaceChildren(...rest.slice(0, rest.findIndex((part) => part.matches("h2"))));
    // Wide code scrolls by itself, and so has to be within the keyboard's reach.
    for (const wide of holder.querySelectorAll("pre")) wide.tabIndex = 0;
  }
}
