// A PNG from an SVG, with a note inside on where it came from.

/** Device pixels to one of the SVG's: enough for a slide or a printed page. */
const SCALE = 3;
/** The signature and the header chunk, which have to come first. */
const HEAD_BYTES = 33;

/**
 * @param {File} svg
 * @param {string} source in ASCII
 */
export async function png(svg, source) {
  const image = await decoded(svg);
  const canvas = new OffscreenCanvas(SCALE * image.width, SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const plain = await canvas.convertToBlob();
  const parts = [plain.slice(0, HEAD_BYTES), chunk(`tEXtSource\0${source}`), plain.slice(HEAD_BYTES)];
  return new File(parts, svg.name.replace(/svg$/, "png"), { type: "image/png" });
}

/** @param {Blob} svg */
export async function decoded(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

/** @param {string} text the chunk's type, and then its data */
function chunk(text) {
  const body = new TextEncoder().encode(text);
  const bytes = new Uint8Array(body.length + 8);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, body.length - 4);
  bytes.set(body, 4);
  view.setUint32(body.length + 4, crc32(body));
  return bytes;
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  let sum = ~0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}
