// What the build has compiled for the page: the lessons, the gallery, the manual and the glossary.

import { siteFile } from "./files.js";

/**
 * @param {"lessons" | "gallery" | "manual" | "glossary"} name
 * @returns {Promise<any>}
 */
export async function content(name) {
  const response = await fetch(siteFile(`${name}.json`));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.json();
}
