// A video of one figure along the whole timeline, for slides.
//
// The frames are worked out first, in a lab of their own, so that a slow run gives a smooth clip.
// A browser records only in real time, so they are then played to it.

import { html } from "../dom.js";
import { file } from "./file.js";
import { decoded } from "./png.js";

/** @import { App } from "../app.js" */

const RATE = 30;
const SECONDS = 10;
/** The last frame stays this long. */
const HOLD_SECONDS = 1;
const [WIDTH, HEIGHT] = [1440, 1080];
/** H.264 first: it is what slide programs play. */
const TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/mp4", "video/webm"];
const SLICE_MS = 12;

/**
 * @param {App} app
 * @param {string} figure
 * @param {(share: number) => void} progress
 * @param {() => boolean} isWanted
 */
export async function clip(app, figure, progress, isWanted) {
  const type = TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
  if (!type) throw new Error("This browser cannot record video.");
  const pause = async (/** @type {number} */ share, /** @type {number} */ ms) => {
    progress(share);
    await new Promise((next) => setTimeout(next, ms));
    if (!isWanted()) throw new Error("It was cancelled.");
  };
  const frames = await draw(app, figure, (share) => pause(share / 2, 0));
  const parts = await record(frames, type, (share, ms) => pause((1 + share) / 2, ms));
  const [kind] = type.split(";");
  return new File(parts, `downwind-${figure}.${kind.replace("video/", "")}`, { type: kind });
}

/**
 * @param {App} app
 * @param {string} figure
 * @param {(share: number) => Promise<void>} pause
 */
async function draw(app, figure, pause) {
  const lab = new (await app.engine.whole).bindings.Lab(app.sharedUrl());
  const [frames, last] = [/** @type {Blob[]} */ ([]), RATE * SECONDS];
  try {
    for (let [i, since] = [0, performance.now()]; i <= last; i++) {
      lab.update({ scrub: i / last });
      do {
        if (performance.now() - since > SLICE_MS) since = await pause(i / last).then(() => performance.now());
      } while (lab.work());
      frames.push(file(lab, "svg", figure, true));
    }
  } finally {
    lab.free();
  }
  return frames;
}

/**
 * @param {Blob[]} frames
 * @param {string} mimeType
 * @param {(share: number, ms: number) => Promise<void>} pause
 */
async function record(frames, mimeType, pause) {
  const canvas = html("canvas", { width: `${WIDTH}`, height: `${HEIGHT}` });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const paint = async (/** @type {Blob} */ frame) => {
    const image = await decoded(frame);
    const scale = Math.min(WIDTH / image.width, HEIGHT / image.height);
    context.fillStyle = "white";
    context.fillRect(0, 0, WIDTH, HEIGHT);
    context.drawImage(image, 0, (HEIGHT - scale * image.height) / 2, scale * image.width, scale * image.height);
  };
  // iOS is known to record black from a canvas that is not in the page.
  Object.assign(canvas.style, { position: "fixed", top: "0", width: "1px", height: "1px" });
  document.querySelector("dialog")?.append(canvas);
  await paint(frames[0]);
  const recorder = new MediaRecorder(canvas.captureStream(RATE), { mimeType, videoBitsPerSecond: 6e6 });
  const parts = /** @type {Blob[]} */ ([]);
  recorder.addEventListener("dataavailable", ({ data }) => parts.push(data));
  const stopped = new Promise((done) => recorder.addEventListener("stop", done));
  recorder.start();
  try {
    const [start, length] = [performance.now(), RATE * (SECONDS + HOLD_SECONDS)];
    const now = () => ((performance.now() - start) * RATE) / 1000;
    // A machine that cannot keep up drops frames, and the clip keeps its length.
    for (let i = 0; i < length; i = Math.max(i + 1, Math.floor(now()))) {
      await paint(frames[Math.min(i, frames.length - 1)]);
      await pause(i / length, ((i + 1 - now()) * 1000) / RATE);
    }
  } finally {
    recorder.stop();
    canvas.remove();
    for (const track of recorder.stream.getTracks()) track.stop();
  }
  await stopped;
  if (parts.every((part) => part.size === 0)) throw new Error("The browser recorded nothing.");
  return parts;
}
