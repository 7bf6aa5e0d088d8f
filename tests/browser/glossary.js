// Finds the symbols on a page that the glossary does not explain.

import { readFile } from "node:fs/promises";

import { buildFolder, built } from "./site.js";

/** Reads the site's files, and also the glossary's look-up and its entries under names that no build changes. */
export async function withGlossary(name) {
  if (name === "glossary.js") return readFile(new URL("../../www/meanings/glossary.js", import.meta.url));
  return built(name === "glossary.json" ? `${await buildFolder()}/${name}` : name);
}

/** The letters in the formulas of a page that have no meaning. The page has to be served `withGlossary`. */
export function unknownSymbols(page) {
  return page.evaluate(async () => {
    const { Glossary } = await import(new URL("glossary.js", document.baseURI));
    const glossary = (window.glossary ??= new Glossary(await (await fetch("glossary.json")).json()));
    const isKnown = (part) => glossary.meanings([part]).length > 0;
    // A name of several letters, such as sin, is a word.
    const letters = [...document.querySelectorAll("mi")].filter(({ textContent }) => /^\p{L}$/u.test(textContent.normalize("NFKD")));
    return letters.filter((letter) => !isKnown(letter) && !(letter.parentElement.matches("msub, msup") && isKnown(letter.parentElement))).map((letter) => letter.textContent);
  });
}
