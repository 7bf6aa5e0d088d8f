// The Markdown that the editor writes for its author.

/** @import { Page } from "../types.js" */

export const NEW_LESSON = paragraphs("# My lesson", "One sentence on what it is about.");

/** The keys that say where in the lessons a link is, and not how the lab is set. */
const PLACE_KEYS = ["v", "lesson", "step", "markdown"];

/**
 * A step that sets the lab as a link does, with each of its parts begun.
 * @param {string} link one that the lab wrote
 * @param {Page | null} page what that link has on screen
 * @param {number} number
 */
export function newStep(link, page, number) {
  const pairs = link.split("&").filter((pair) => !PLACE_KEYS.includes(pair.split("=")[0]));
  // In a lesson the view is the one beside the text, and elsewhere that key has no bearing.
  const inView = pairs.includes("view=lessons")
    ? pairs.filter((pair) => pair !== "view=lessons").map((pair) => pair.replace(/^beside=/, "view="))
    : pairs.filter((pair) => !pair.startsWith("beside="));
  // A step that does not name its figures would get the two that are usual beside a lesson.
  if (page && !inView.some((pair) => pair.startsWith("only="))) inView.push(`only=${partsOf(page).join(",")}`);
  // Brackets and stars are escaped for chat, and are easier to edit as they are.
  const block = inView.join("&").replace(/%(28|29|2A|5E)/g, decodeURIComponent);
  return paragraphs(
    `## Step ${number}`,
    ["```link", block || "v=1", "```"].join("\n"),
    "What the pictures show.",
    "### Predict",
    "Your question.",
    "- [x] The right answer\n- [ ] A wrong answer",
    "### Explain",
    "```links\nAs the step begins:\n```",
    "Why it is so.",
  );
}

/**
 * The names of the figures on screen, the main one first, and of the table if that is shown.
 * @param {Page} page
 */
function partsOf({ panels, lead, layout, card }) {
  const order = [lead, ...layout.split(/[\s"]+/)];
  const figures = panels.filter(({ place }) => place === "stage").map(({ id }) => id);
  return [...figures.sort((a, b) => order.indexOf(a) - order.indexOf(b)), ...(card.is_hidden ? [] : ["card"])];
}

/** @param {string[]} texts */
function paragraphs(...texts) {
  return `${texts.join("\n\n")}\n`;
}
