// The words over the pictures: the simple form's two sentences, and a sender's caption.

import { showCaption } from "./caption.js";
import { find, showText } from "./dom.js";

/** @import { Screen } from "./types.js" */

/** @param {Screen} screen */
export function showPrefaces({ page, caption }) {
  const preface = page?.preface ?? "";
  find("#preface", HTMLElement).hidden = !preface;
  showText(find("#preface p", HTMLElement), preface);
  showCaption(caption);
}
