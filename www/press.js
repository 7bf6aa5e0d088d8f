// One press of a pointer or a key, from down to up. All that a drag or a held key changes is one
// gesture, which Back undoes at once.

/** @type {Event | null} the event that began the present press */
let held = null;

window.addEventListener("pointerdown", (event) => (held = event), { capture: true });
window.addEventListener("keydown", (event) => event.repeat || (held = event), { capture: true });
for (const type of ["pointerup", "pointercancel", "keyup"]) window.addEventListener(type, () => (held = null));

/** The gesture of the present press. A change with no press, as by a screen reader, is its own. */
export function press() {
  return held ?? {};
}

export function isDragging() {
  return held instanceof PointerEvent;
}
