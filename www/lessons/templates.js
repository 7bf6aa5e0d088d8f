// The Markdown that the editor writes for its author.

export const NEW_LESSON = paragraphs("# My lesson", "One sentence on what it is about.");

/** The keys that say where in the lessons a link is, and not how the lab is set. */
const PLACE_KEYS = ["v", "lesson", "step", "markdown"];

/**
 * A step that sets the lab as a link does, with each of its parts begun.
 * @param {string} link one that the lab wrote
 * @param {number} number
 */
export function newStep(link, number) {
  const pairs = link.split("&").filter((pair) => !PLACE_KEYS.includes(pair.split("=")[0]));
  // In a lesson the view is the one beside the text, and elsewhere that key has no bearing.
  const inView = pairs.includes("view=lessons")
    ? pairs.filter((pair) => pair !== "view=lessons").map((pair) => pair.replace(/^beside=/, "view="))
    : pairs.filter((pair) => !pair.startsWith("beside="));
  // Brackets and stars are escaped for chat, and are easier to edit as they are.
  const block = inView.join("&").replace(/%(28|29|2A|5E)/g, decodeURIComponent).replace(/(^|&)play=0/, "$1t=0");
  return paragraphs(
    `## Step ${number}`,
    ["```link", block || "v=1", "```"].join("\n"),
    "What the pictures show.",
    "### Predict",
    "Your question.",
    "- [x] The right answer\n- [ ] A wrong answer",
    "### Explain",
    "Why it is so.",
  );
}

/** @param {string[]} texts */
function paragraphs(...texts) {
  return `${texts.join("\n\n")}\n`;
}
