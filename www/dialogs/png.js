// A PNG from an SVG, with a note inside on where it came from.

import { pngTextChunk } from "../../downwind-wasm.js";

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
  const parts = [plain.slice(0, HEAD_BYTES), Uint8Array.from(pngTextChunk("Source", source)), plain.slice(HEAD_BYTES)];
  return new File(parts, svg.name.replace(/svg$/, "png"), { type: "image/png" });
}

/** @param {Blob} svg */
export async function decoded(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}
