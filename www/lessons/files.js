// Opens a lesson's file, which is picked or dropped.

import { openDialog } from "../dialogs/dialog.js";
import { html } from "../dom.js";
import { isEditing, openEditor } from "./editor.js";

/** @import { App } from "../app.js" */
/** @import { Library } from "./library.js" */

/** Far more than the compiler takes, so that a film is refused before it is read. */
const MAX_BYTES = 1e6;

/**
 * @param {App} app
 * @param {Library} library
 */
export function pickFile(app, library) {
  const input = html("input", { type: "file", accept: ".md,.markdown,.txt" });
  input.addEventListener("change", () => input.files?.[0] && openFile(app, library, input.files[0]));
  input.click();
}

/**
 * Takes the lesson, or makes a draft of it while the editor is open. A file that is no lesson changes nothing.
 * @param {App} app
 * @param {Library} library
 * @param {File} file
 */
export async function openFile(app, library, file) {
  const status = html("p", { role: "status" }, "Working out the lesson’s numbers…");
  const dialog = openDialog("lesson-file", [file.name], status);
  const refuse = (/** @type {string} */ text) => status.replaceWith(html("p", { class: "notice error", role: "alert" }, text));
  if (file.size > MAX_BYTES) return refuse("This file is too large to be a lesson, which is text in Markdown.");
  try {
    const markdown = await file.text();
    if (markdown.includes("\0")) return refuse("This file is not a lesson, which is text in UTF-8.");
    if (isEditing()) {
      dialog.close();
      return openEditor(app, library, markdown);
    }
    const { lesson, link } = await library.add(markdown);
    if (!dialog.open) return;
    if (lesson.steps.length > 0) {
      dialog.close();
      return void app.act({ visit: link });
    }
    refuse(`This file is not a lesson that can be opened. ${lesson.mistakes.map(({ line, text }) => `Line ${line}: ${text}`).join(" ")}`);
  } catch (fault) {
    refuse(fault instanceof Error ? fault.message : `${fault}`);
  }
}
