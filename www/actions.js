// What the page has to know about an action. What an action does is the lab's business.

/** @import { Action } from "./types.js" */

/** @param {Action} action */
export function opensLink(action) {
  return typeof action === "object" && ("open" in action || "follow" in action || "visit" in action);
}

/**
 * Whether an action only says where the pointer is, and so changes no setting.
 * @param {Action} action
 */
export function isHover(action) {
  return action === "leave" || (typeof action === "object" && "point" in action);
}

/**
 * The control that already shows an action's result: a setting's key, or the name of another control.
 * @param {Action} action
 */
export function controlOf(action) {
  if (typeof action === "string") return null;
  if ("set" in action) return action.set[0];
  if ("include" in action) return action.include[0];
  if ("scrub" in action || "nudge" in action) return "#timeline";
  if ("equation" in action) return "#equation";
  if ("pick" in action) return "#knob";
  return "unpin" in action ? "#pins" : null;
}
