// Copying to the clipboard, and the Copy link button.

import { find } from "./dom.js";

const COPIED_MS = 1600;

/** @param {() => string} url the link to what is on screen at the moment of the click */
export function offerCopy(url) {
  copyOnClick(find("#copy", HTMLButtonElement), find("#copy span", HTMLElement), url);
}

/**
 * @param {HTMLButtonElement} button
 * @param {HTMLElement} label says when it is done
 * @param {() => string} content
 */
export function copyOnClick(button, label, content) {
  const resting = label.textContent;
  let timer = 0;
  button.addEventListener("click", async () => {
    const text = content();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // There is no clipboard on plain HTTP, and a user can refuse it.
      window.prompt("The browser would not copy it. Copy it from here:", text);
      return;
    }
    label.textContent = "Copied";
    clearTimeout(timer);
    timer = window.setTimeout(() => (label.textContent = resting), COPIED_MS);
  });
}
