// The dialog that hands a lesson on: as Markdown, as a link, and as one HTML file.

import { openDialog, saveButton } from "../dialogs/dialog.js";
import { copyField, LOCAL_WARNING, queryBox } from "../dialogs/links.js";
import { html } from "../dom.js";
import { SAVED } from "./library.js";
import { pageWith } from "./saved.js";

/** @import { App } from "../app.js" */
/** @import { Library } from "./library.js" */

/**
 * @param {App} app
 * @param {Library} library
 * @param {string} markdown
 */
export async function openHandOn(app, library, markdown) {
  const title = markdown.match(/^# +(.*)/m)?.[1] ?? "";
  const name = title.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 60) ?? "lesson";
  const note = (/** @type {string} */ text) => html("p", { class: "notice" }, text);
  const waiting = html("p", { role: "status" }, "Working out the lesson’s numbers…");
  // The text can always be saved, whatever is wrong with it.
  openDialog(
    "hand-on",
    ["Hand the lesson on"],
    html("h3", {}, "Markdown"),
    html("p", {}, "Your own text, with any comments. It opens in any copy of Downwind."),
    saveButton("Save as .md", "Save as .md", () => new File([markdown], `${name}.md`, { type: "text/markdown" })),
    waiting,
  );
  const added = await library.add(markdown).catch((fault) => void waiting.replaceWith(note(fault.message)));
  if (!added) return;
  const { lesson, link, packed } = added;
  const [first] = lesson.mistakes;
  if (first) return waiting.replaceWith(note(`A link and an HTML file need a lesson with no mistake. Line ${first.line}: ${first.text}`));

  const page = async () => new File([await pageWith(await library.compiler.compile(SAVED, lesson.markdown))], `${name}.html`, { type: "text/html" });
  const field = html("div");
  const fill = () => field.replaceChildren(...copyField("Link", "It holds the whole lesson, without your comments.", app.address.shared(link)));
  fill();
  const forStudents = () => new File([lesson.markdown], `${name}-students.md`, { type: "text/markdown" });
  waiting.replaceWith(
    ...(lesson.markdown === markdown ? [] : [saveButton("Save without comments", "Save without comments", forStudents)]),
    ...(packed
      ? [field, ...queryBox(app.address, fill), ...(LOCAL_WARNING ? [note(LOCAL_WARNING)] : [])]
      : [html("h3", {}, "Link"), html("p", {}, "This lesson is too long for a link. Hand on a file, or split it in two.")]),
    html("h3", {}, "One HTML file"),
    html("p", {}, "The whole lab, which opens on your lesson, without your comments. It needs no server and no network."),
    saveButton("Save as .html", "Save as .html", page),
  );
}
