// The Copy link button.

import { find } from "./dom.js";

/** @param {() => string} url the link to what is on screen at the moment of the click */
export function offerCopy(url) {
  const label = find("#copy span", HTMLElement);
  const resting = label.textContent;
  let timer = 0;
  find("#copy", HTMLButtonElement).addEventListener("click", async () => {
    const text = url();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // There is no clipboard on plain HTTP, and a user can refuse it.
      window.prompt("The browser would not copy the link. Copy it from here:", text);
      return;
    }
    label.textContent = "Copied";
    clearTimeout(timer);
    timer = window.setTimeout(() => (label.textContent = resting), 1600);
  });
}
