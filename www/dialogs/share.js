// The Share dialog: the link, its QR code, and a frame for a course page.

import { flushTyping } from "../controls/typing.js";
import { html } from "../dom.js";
import { offlineFault } from "../offline/keep.js";
import { openDialog } from "./dialog.js";
import { copyField, LOCAL_WARNING, qrCode, queryBox } from "./links.js";

/** @import { App } from "../app.js" */

/** The storing of the site is not announced if it ends within this time. */
const PATIENCE_MS = 500;

/**
 * @param {App} app
 * @param {string} warning
 */
export async function open(app, warning) {
  flushTyping();
  // The screen has to stay on the frame that the link opens.
  app.act("pause");
  const links = await app.engine.ask("links", app.enlarged);
  const [body, fields] = [html("div", { class: "body" }, html("div")), html("div")];
  const fill = () => {
    const [url, src] = links.map((link) => app.address.shared(link));
    const frame = html("iframe", { src, width: "600", height: "720", title: "Downwind", loading: "lazy", allow: "fullscreen" });
    const snippet = frame.outerHTML.replace("<iframe", '<iframe style="max-width: 100%; border: 0"');
    fields.replaceChildren(...copyField("Link", "It opens paused on this very frame.", url), ...copyField("Embed code", "The figures and the main controls, for a course page.", snippet));
    body.firstChild?.replaceWith(qrCode(url) ?? note("The link is too long for a QR code. Remove a pin, shorten the formula, or hand the link on as text."));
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

/** @param {string} text */
function note(text) {
  return html("p", { class: "notice" }, text);
}
