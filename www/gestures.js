// What the pointer and the wheel do on a figure.

import { press } from "./press.js";

/** @import { Act, Panel } from "./types.js" */

/** A wheel that has rested this long begins a new gesture. */
const REST_MS = 500;

/**
 * A function that tells where an event is, in fractions of a figure's axes.
 * @param {HTMLCanvasElement} canvas
 * @param {() => number[]} area the left, top, width and height of the axes, in device pixels
 */
export function locator(canvas, area) {
  return (/** @type {MouseEvent} */ { clientX, clientY }) => {
    const [box, [left, top, width, height]] = [canvas.getBoundingClientRect(), area()];
    return {
      x: ((clientX - box.left) * devicePixelRatio - left) / width,
      y: 1 - ((clientY - box.top) * devicePixelRatio - top) / height,
    };
  };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {() => Panel} panel
 * @param {ReturnType<typeof locator>} locate
 * @param {Act} act
 */
export function listenForGestures(canvas, panel, locate, act) {
  /** @type {{ x: number, y: number } | null} where a drag was last */
  let held = null;
  /** @param {PointerEvent} event */
  const follow = (event) => {
    const { x, y } = locate(event);
    if (held !== null && panel().gesture === "scrub") act({ scrub: x }, press());
    if (held !== null && panel().gesture === "pan") act({ pan: [held.x - x, 0] }, press());
    if (held !== null && panel().gesture === "roam") act({ pan: [held.x - x, held.y - y] }, press());
    if (held !== null && panel().gesture === "pick") act({ pick: [panel().id, x, y] }, press());
    if (held !== null) held = { x, y };
    // In the margins, the axes explain themselves.
    act((held === null || event.pointerType === "touch") && (x < 0 || y < 0 || x > 1.08 || y > 1.2) ? "leave" : { point: [panel().id, x, y] });
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    held = locate(event);
    // A finger that lands here may only mean to scroll the page.
    if (event.pointerType !== "touch") follow(event);
    else if (held.x >= 0 && held.y >= 0) act({ point: [panel().id, held.x, held.y] });
  });
  canvas.addEventListener("pointermove", follow);
  canvas.addEventListener("pointerup", (event) => event.pointerType === "touch" && follow(event));
  canvas.addEventListener("lostpointercapture", () => (held = null));
  canvas.addEventListener("pointercancel", () => act("leave"));
  // A finger leaves as it lifts, and its values should stay to be read.
  canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && act("leave"));

  let [turn, turnedAt] = [{}, -Infinity];
  /** Zooms, unless a page has a better use for the wheel. A pinch on a touchpad comes with Ctrl. */
  const zoom = (/** @type {WheelEvent} */ event) => {
    const pageScrolls = window.top !== window || document.documentElement.scrollHeight > window.innerHeight;
    if (!["pan", "roam"].includes(panel().gesture) || (pageScrolls && !event.ctrlKey)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    if (event.timeStamp - turnedAt > REST_MS) turn = {};
    turnedAt = event.timeStamp;
    act({ zoom: [Math.exp(-pixels / 250), locate(event).x, locate(event).y] }, turn);
  };
  canvas.addEventListener("wheel", zoom, { passive: false });
}
