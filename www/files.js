// Where the site's files are: in the build's folder, or inside downwind.html.

/** @type {Map<string, string>} in downwind.html, the blob: address of each file that it holds */
export const unpacked = new Map();

/**
 * The address from which to fetch one of the site's files, or to start it as a worker.
 * @param {string} name its path from the build's folder
 */
export function siteFile(name) {
  return unpacked.get(name) ?? withoutLogin(new URL(`../${name}`, import.meta.url));
}

/**
 * If the page was opened with a name and a password in its address, its files' addresses have them too,
 * and `fetch` refuses those. The browser sends the login by itself.
 * @param {URL} url
 */
export function withoutLogin(url) {
  return Object.assign(new URL(url), { username: "", password: "" }).href;
}
