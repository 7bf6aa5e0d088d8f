// The buttons that open dialogs, and links within the page.

import { copyOnClick } from "./copy.js";
import { find } from "./dom.js";
import { shortcut } from "./shortcuts.js";

/** @import { App } from "./app.js" */

const DIALOGS = {
  export: () => import("./dialogs/export.js"),
  share: () => import("./dialogs/share.js"),
  help: () => import("./dialogs/help.js"),
  gallery: () => import("./dialogs/gallery.js"),
};

/** @param {App} app */
export function listenToHeader(app) {
  // A link to a draft would open for nobody else, so sharing one is handing it on.
  const handOn = (/** @type {Event} */ event) => {
    if (!app.reader.showsDraft) return;
    event.stopImmediatePropagation();
    app.showDialog(async () => ({ open: (await import("./lessons/editor.js")).handOnDraft }));
  };
  for (const id of ["#copy", "#open-share"]) find(id, HTMLButtonElement).addEventListener("click", handOn);
  for (const [name, load] of Object.entries(DIALOGS)) {
    find(`#open-${name}`, HTMLButtonElement).addEventListener("click", () => app.showDialog(load));
  }
  const byHand = () => app.showDialog(DIALOGS.share, "The browser would not copy the link. Select it here, and copy it by hand.");
  copyOnClick(find("#copy", HTMLButtonElement), find("#copy span", HTMLElement), () => app.pausedAddress(), byHand);
  shortcut("q", "Share: the QR code", () => find("#open-share", HTMLButtonElement).click());
  shortcut("?", "This list", () => app.showDialog(DIALOGS.help, "shortcuts"));
  document.addEventListener("click", (event) => {
    const anchor = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
    const link = anchor?.getAttribute("href");
    if (!link || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const dialog = anchor?.closest("dialog");
    dialog?.close();
    app.act(dialog ? { visit: link } : { follow: link });
  });
}
