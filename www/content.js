// What the build has compiled for the page: the lessons, the gallery, the manual and the glossary.

/** The single file gives each of these an address of its own, so the names are written out. */
const FILES = {
  lessons: "../lessons.json",
  gallery: "../gallery.json",
  manual: "../manual.json",
  glossary: "../glossary.json",
};

/**
 * @param {keyof typeof FILES} name
 * @returns {Promise<any>}
 */
export async function content(name) {
  const response = await fetch(siteFile(new URL(FILES[name], import.meta.url)));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.json();
}

/**
 * The address of one of the site's files, fit to be fetched. If the page was opened with a name and a
 * password in its address, so are its files, and `fetch` refuses those. The browser sends them by itself.
 * @param {URL} url
 */
export function siteFile(url) {
  return Object.assign(new URL(url), { username: "", password: "" });
}
