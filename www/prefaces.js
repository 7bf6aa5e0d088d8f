// The words over the pictures: the simple form's two sentences, and a sender's caption.

import { find, show, showText } from "./dom.js";
import { typesetLatex } from "./latex.js";

/** @import { Screen } from "./types.js" */

/** @param {Screen} screen */
export function showPrefaces({ page, caption }) {
  const preface = page?.preface ?? "";
  find("#preface", HTMLElement).hidden = !preface;
  showText(find("#preface p", HTMLElement), preface);
  find("#caption", HTMLElement).hidden = !caption;
  show(find("#caption p", HTMLElement), caption, () => typesetLatex(caption));
}
