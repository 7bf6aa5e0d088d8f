// A lesson's Markdown as the text of a link's key, and back: zlib, and then Base64 for addresses.

/** A longer text would leave no room for the settings within a link's 8,000 characters. */
const MAX_CHARACTERS = 6500;

/**
 * @param {string} markdown
 * @returns {Promise<string | null>} null if it does not fit
 */
export async function pack(markdown) {
  const stream = new Blob([markdown]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return packed.length <= MAX_CHARACTERS ? packed : null;
}

/**
 * Rejects if the text is damaged, which zlib's checksum tells.
 * @param {string} packed
 */
export async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
}

/**
 * A link to a lesson's page, with the lesson's packed text in it.
 * @param {string} link
 * @param {string | null} packed
 */
export function carrying(link, packed) {
  // Markdown and chat take an underscore for emphasis.
  return packed ? `${link}&markdown=${packed.replaceAll("_", "%5F")}` : link;
}

/**
 * The same link without that text.
 * @param {string} link
 */
export function withoutText(link) {
  return link.replace(/&markdown=[^&]*/, "");
}
