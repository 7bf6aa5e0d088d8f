// Keeps the slider under the user's hand in its place, while messages come and go above it.

import { find } from "../dom.js";

/** The track of the slider that has the focus, which a drag gives it too. */
export function heldTrack() {
  return document.querySelector("#settings .track:focus-within");
}

/**
 * Makes a change, and then scrolls by as much as that has moved the held slider.
 * @param {() => void} change
 */
export function steadily(change) {
  const [track, panel] = [heldTrack(), find("#settings", HTMLElement)];
  if (!track) {
    panel.style.removeProperty("--slack");
    return change();
  }
  const before = track.getBoundingClientRect().top;
  change();
  const shift = () => track.getBoundingClientRect().top - before;
  if (Math.abs(shift()) < 0.5) return;
  if (getComputedStyle(panel).position === "static" && document.documentElement.scrollHeight > innerHeight) return scrollBy(0, shift());
  // A panel that is not full has nothing to scroll, so it gets room at its foot.
  panel.style.setProperty("--slack", "100vh");
  panel.scrollTop += shift();
}
