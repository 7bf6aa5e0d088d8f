// What every dialog has in common.

import { html, icon } from "../dom.js";

/** @typedef {(text: string) => void} Progress shows a word or two on the button that was pressed */
/** @typedef {(progress: Progress, remark: (text: string) => void) => File | Promise<File>} Make */

/**
 * Shows a dialog, which is gone once it is closed.
 * @param {string} id
 * @param {(Node | string)[]} title
 * @param {(Node | string)[]} content
 */
export function openDialog(id, title, ...content) {
  for (const other of document.querySelectorAll("dialog")) {
    other.close();
    other.remove();
  }
  const close = html("button", { type: "button", class: "icon", "aria-label": "Close" }, icon("close"));
  const head = html("div", { class: "head" }, html("h2", { id: "dialog-title" }, ...title), close);
  const dialog = html("dialog", { id, "aria-labelledby": "dialog-title" }, html("div", {}, head, ...content));
  const dismiss = () => dialog.close();
  close.addEventListener("click", dismiss);
  // The content fills the dialog, so only its backdrop is hit directly.
  dialog.addEventListener("click", (event) => event.target === dialog && dismiss());
  window.addEventListener("popstate", dismiss);
  dialog.addEventListener("close", () => {
    window.removeEventListener("popstate", dismiss);
    dialog.remove();
  });
  announceOverlay();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Says that something is about to cover the lab, so that the browser's Back closes that and nothing more. */
export function announceOverlay() {
  window.dispatchEvent(new Event("overlay"));
}

/**
 * A button that saves a file. What goes wrong, and any remark on the file, is said at the foot of the dialog.
 * @param {string} label
 * @param {string} description for a screen reader
 * @param {Make} make
 */
export function saveButton(label, description, make) {
  const button = html("button", { type: "button", "aria-label": description }, label);
  const tell = (/** @type {string} */ level, /** @type {string} */ text) =>
    button.closest("dialog > div")?.append(html("p", { class: `notice ${level}`, role: "alert" }, text));
  button.addEventListener("click", async () => {
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true";
    try {
      const file = await make((text) => (button.textContent = text), (text) => tell("warning", text));
      const href = URL.createObjectURL(file);
      html("a", { href, download: file.name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    } catch (fault) {
      tell("error", `The file could not be made. ${fault instanceof Error ? fault.message : fault}`);
    }
    [button.textContent, button.ariaDisabled] = [label, "false"];
  });
  return button;
}
