// Whether a user can see an element. The function runs in the browser.

/** Whether all of an element is on screen, with nothing over its middle, its top or its foot. */
export function isInSight(element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const isOnTop = (y) => element.contains(document.elementFromPoint((left + right) / 2, y));
  return left >= 0 && right <= innerWidth && [top + 2, (top + bottom) / 2, bottom - 2].every(isOnTop);
}
