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
  const response = await fetch(new URL(FILES[name], import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.json();
}
