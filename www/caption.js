// A sender's caption. The LaTeX between its dollar signs is typeset by the module that compiles lessons,
// which is fetched only for a caption that has a formula. Until it arrives, a formula stands as it was typed.

import { find, show } from "./dom.js";
import { explainLoad } from "./faults.js";
import { siteFile } from "./files.js";

/** As in Markdown, a formula neither starts nor ends with a space, so “$5 or $6” is text. */
const FORMULA = /(?<!\\)\$\$?([^\s$](?:[^$]*[^\s$\\])?)\$\$?(?!\d)/;

/** @type {((latex: string) => (Node | string)[] | null) | null} gives null for LaTeX that is not understood */
let typeset = null;
let isRequested = false;
let latest = "";

/** @param {string} caption */
export function showCaption(caption) {
  latest = caption;
  find("#caption", HTMLElement).hidden = !caption;
  show(find("#caption p", HTMLElement), [caption, typeset !== null], () =>
    caption.split(FORMULA).flatMap((part, i) => (i % 2 === 0 ? part.replaceAll("\\$", "$") : (typeset?.(part) ?? `$${part}$`))),
  );
  if (isRequested || !FORMULA.test(caption)) return;
  isRequested = true;
  loadTypesetter().then(() => showCaption(latest), explainLoad);
}

async function loadTypesetter() {
  const [{ formula }, { loadLessonModule }, { nodes }] = await Promise.all([import("../downwind-lesson-wasm.js"), import("./lessons/module.js"), import("./prose.js")]);
  await loadLessonModule(siteFile("downwind-lesson-wasm_bg.wasm"));
  typeset = (latex) => {
    // A per cent sign would start a comment in LaTeX, and hide the rest of the formula.
    const prose = formula(latex.replace(/(?<!\\)%/g, "\\%"));
    return prose ? nodes(JSON.parse(prose)) : null;
  };
}
