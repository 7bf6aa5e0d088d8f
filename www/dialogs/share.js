// The Share dialog: the link, its QR code, and a frame for a course page.

import { flushTyping } from "../controls/typing.js";
import { html } from "../dom.js";
import { isKept } from "../offline/keep.js";
import { openDialog } from "./dialog.js";
import { copyField, LOCAL_WARNING, qrCode } from "./links.js";

/** @import { App } from "../app.js" */

/**
 * @param {App} app
 * @param {string} warning
 */
export async function open(app, warning) {
  flushTyping();
  // The screen has to stay on the frame that the link opens.
  app.act("pause");
  const [url, src] = (await app.engine.ask("links", app.enlarged)).map((link) => app.address.withQuery(link));
  const frame = html("iframe", { src, width: "600", height: "720", title: "Downwind", loading: "lazy", allow: "fullscreen" });
  const note = (/** @type {string} */ text) => html("p", { class: "notice" }, text);
  const notes = [warning, LOCAL_WARNING].filter(Boolean).map(note);
  const snippet = frame.outerHTML.replace("<iframe", '<iframe style="max-width: 100%; border: 0"');
  const fields = html("div", {}, ...copyField("Link", "It opens paused on this very frame.", url), ...copyField("Embed code", "The figures and the main controls, for a course page.", snippet), ...notes);
  const picture = qrCode(url) ?? note("The link is too long for a QR code. Remove a pin, shorten the formula, or hand the link on as text.");
  openDialog("share", ["Share"], html("div", { class: "body" }, picture, fields));
  if (!(await isKept)) fields.append(note("This browser would not store the site, so here it needs the network."));
}
