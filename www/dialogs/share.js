// The Share dialog: the link, its QR code, and a frame for a course page.

import { flushTyping } from "../controls/typing.js";
import { html } from "../dom.js";
import { offlineFault } from "../offline/keep.js";
import { openDialog } from "./dialog.js";
import { copyField, LOCAL_WARNING, qrCode, queryBox } from "./links.js";

/** @import { App } from "../app.js" */

/** The storing of the site is not announced if it ends within this time. */
const PATIENCE_MS = 500;

/** A longer address takes more than 77 modules a side, which is twice as fine as the code of a short link. */
const HALL_CHARACTERS = 520;

/**
 * @param {App} app
 * @param {string} warning
 */
export async function open(app, warning) {
  flushTyping();
  // The screen has to stay on the frame that the link opens.
  app.act("pause");
  // A step speaks of all its figures, so its link keeps them.
  const isInLesson = document.documentElement.matches(".in-lesson");
  const links = await app.engine.ask("links", isInLesson ? null : app.enlarged);
  const [body, fields] = [html("div", { class: "body" }, html("div")), html("div")];
  const fill = () => {
    const [url, src] = links.map((link) => app.address.shared(link));
    const frame = html("iframe", { src, width: "600", height: "720", title: "Downwind", loading: "lazy", allow: "fullscreen" });
    const snippet = frame.outerHTML.replace("<iframe", '<iframe style="max-width: 100%; border: 0"');
    fields.replaceChildren(...copyField("Link", "It opens paused on this very frame.", url), ...copyField("Embed code", "The figures and the main controls, for a course page.", snippet));
    const code = qrCode(url);
    body.firstChild?.replaceWith(code ?? note(`The link is too long for a QR code. ${shortening(links[0])}`));
    if (code && url.length > HALL_CHARACTERS) fields.prepend(note(`This code is dense, and may not scan from across a hall. ${shortening(links[0])}`));
  };
  fill();
  const offline = html("div", { role: "status", "aria-busy": "true" });
  body.append(html("div", {}, fields, ...queryBox(app.address, fill), ...[warning, LOCAL_WARNING].filter(Boolean).map(note), offline));
  openDialog("share", ["Share"], body);

  const timer = setTimeout(() => offline.append(note("The site is still being stored, and needs the network until that is done.")), PATIENCE_MS);
  const fault = await offlineFault();
  clearTimeout(timer);
  offline.replaceChildren(fault && note(fault));
  offline.ariaBusy = "false";
}

/**
 * How to get a shorter link, by what takes up the most of this one.
 * @param {string} link
 */
function shortening(link) {
  const [longest] = link.split("&").sort((a, b) => b.length - a.length);
  const key = longest.split("=")[0];
  if (key === "markdown") {
    return "It holds the whole lesson. For a short one, press the lesson’s pencil, then Hand on, and Save as .html. Put that file on a web server or your course’s site, open it there, and press Share.";
  }
  const remedy = key === "pins" ? "Remove a pin" : key === "caption" ? "Shorten the caption" : "Shorten the longest formula or list";
  return `${remedy}, or hand the link on as text.`;
}

/** @param {string} text */
function note(text) {
  return html("p", { class: "notice" }, text);
}
