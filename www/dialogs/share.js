// The Share dialog: the link, its QR code, and a frame for a course page.

import { qr } from "../../downwind-wasm.js";
import { flushTyping } from "../controls/typing.js";
import { copyOnClick } from "../copy.js";
import { html, svg } from "../dom.js";
import { isKept } from "../offline/keep.js";
import { openDialog } from "./dialog.js";

/** @import { App } from "../app.js" */

/** The white border that a scanner needs, in modules. */
const QUIET = 4;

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
  const isLocal = location.protocol === "file:" || /^(localhost|127\.0\.0\.1|\[::1\])$/.test(location.hostname);
  const note = (/** @type {string} */ text) => html("p", { class: "notice" }, text);
  const notes = [warning, isLocal ? "This address opens only on this computer. For a class, put the site on a web server." : ""].filter(Boolean).map(note);
  const snippet = frame.outerHTML.replace("<iframe", '<iframe style="max-width: 100%; border: 0"');
  const fields = html("div", {}, ...field("Link", "It opens paused on this very frame.", url), ...field("Embed code", "The figures and the main controls, for a course page.", snippet), ...notes);
  openDialog("share", ["Share"], html("div", { class: "body" }, picture(qr(url)), fields));
  if (!(await isKept)) fields.append(note("This browser would not store the site, so here it needs the network."));
}

/** @param {Uint8Array} modules */
function picture(modules) {
  const side = Math.sqrt(modules.length);
  if (side === 0) return html("p", { class: "notice" }, "The link is too long for a QR code. Remove a pin, or shorten the formula.");
  const squares = [...modules].map((dark, i) => (dark ? `M${i % side} ${Math.floor(i / side)}h1v1h-1z` : ""));
  const viewBox = `${-QUIET} ${-QUIET} ${side + 2 * QUIET} ${side + 2 * QUIET}`;
  return svg("svg", { id: "qr", viewBox, role: "img", "aria-label": "The link as a QR code" }, svg("path", { d: squares.join("") }));
}

/**
 * @param {string} name
 * @param {string} help
 * @param {string} text
 */
function field(name, help, text) {
  const box = html("textarea", { readonly: "", rows: "5", "aria-label": name }, text);
  box.addEventListener("focus", () => box.select());
  const label = html("span", { "aria-live": "polite" }, `Copy ${name.toLowerCase()}`);
  const button = html("button", { type: "button" }, label);
  copyOnClick(button, label, () => text, () => {
    label.textContent = "The browser refused: copy it by hand";
    box.focus();
  });
  return [html("h3", {}, name), html("p", {}, help), box, button];
}
