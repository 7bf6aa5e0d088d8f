// The page's address as others may see it. The address bar can also hold a password, a host's token
// and the folders of the user's own disk, and none of those is handed on unasked.

/** Whether the page comes from a web server, and not from a file on the user's own device. */
export const IS_SERVED = /^https?:$/.test(location.protocol);

/** Some servers put their token into the path, as in `/lab/;jsessionid=…`. */
const PATH_PARAMETERS = /;[^/]*=[^/]*/g;

/** The address of the site, for the foot of a file. A page on a disk has none. */
export const SITE = IS_SERVED ? location.origin + location.pathname.replace(PATH_PARAMETERS, "") : "";

/**
 * The address that a file carries. With no site it is the link alone, as in the command's files.
 * @param {string} link
 */
export function fileAddress(link) {
  return SITE ? `${SITE}#${link}` : link;
}

/**
 * The address to give to another person. Of a page on a disk it has only the file's name.
 * @param {string} link
 */
export function publicAddress(link) {
  // Android escapes the slashes of a file's path.
  return `${SITE || location.pathname.split(/\/|%2F/i).at(-1)}#${link}`;
}

/**
 * The same with all that the host has added, for a page that does not open without that.
 * @param {string} link
 * @param {string} query the host's
 */
export function hostedAddress(link, query) {
  const page = IS_SERVED ? location.origin + location.pathname : publicAddress("").slice(0, -1);
  return `${page}${query && "?"}${query}#${link}`;
}
