// A video of one figure along the whole timeline, for slides.
//
// The frames are worked out first, by an engine of their own, so that a slow run gives a smooth clip.
// A browser records only in real time, so they are then played to it. None is skipped: on a machine
// that cannot keep up, the clip comes out longer, and the dialog says so.

import { html } from "../dom.js";
import { EngineClient } from "../engine/index.js";
import { file } from "./file.js";
import { decoded } from "./png.js";

/** @import { Progress } from "./dialog.js" */

/** @typedef {{ module: WebAssembly.Module, url: string, figure: string }} Subject what is filmed, and the module to work it out with */

const RATE = 30;
const SECONDS = 10;
/** The last frame stays this long. */
const HOLD_SECONDS = 1;
const [WIDTH, HEIGHT] = [1440, 1080];
/** H.264 first: it is what slide programs play. */
const TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/mp4", "video/webm"];
/** A clip that lasts this many times as long as it should is remarked on. */
const SLOW = 1.15;

/**
 * @param {Subject} subject
 * @param {Progress} progress
 * @param {(text: string) => void} remark
 * @param {() => boolean} isWanted
 */
export async function clip(subject, progress, remark, isWanted) {
  const type = TYPES.find((type) => window.MediaRecorder?.isTypeSupported(type));
  if (!type) throw new Error("This browser cannot record video.");
  const pause = async (/** @type {number} */ share, /** @type {number} */ ms) => {
    progress(`${Math.floor(100 * share)}%`);
    await new Promise((next) => setTimeout(next, ms));
    if (!isWanted()) throw new Error("It was cancelled.");
  };
  const frames = await draw(subject, (share) => pause(share / 2, 0), isWanted);
  const { parts, seconds } = await record(frames, type, (share, ms) => pause((1 + share) / 2, ms));
  const planned = SECONDS + HOLD_SECONDS;
  if (seconds > SLOW * planned) {
    remark(
      `This machine could not keep up, so the clip lasts ${Math.round(seconds)} s in place of ${planned} s, and may stutter. ` +
        "For an even one, close other programs, keep this tab in front, and record it again.",
    );
  }
  const [kind] = type.split(";");
  return new File(parts, `downwind-${subject.figure}.${kind.replace("video/", "")}`, { type: kind });
}

/**
 * @param {Subject} subject
 * @param {(share: number) => Promise<void>} pause
 * @param {() => boolean} isWanted
 */
async function draw({ module, url, figure }, pause, isWanted) {
  const engine = new EngineClient(module, {});
  const [frames, last] = [/** @type {Blob[]} */ ([]), RATE * SECONDS];
  // One frame can take minutes, and must not go on after the dialog is closed.
  const timer = setInterval(() => isWanted() || engine.close(), 500);
  try {
    engine.update({ open: url });
    for (let i = 0; i <= last; i++) {
      engine.update({ scrub: i / last });
      frames.push(await file(engine, "svg", figure, true));
      await pause(i / last);
    }
  } finally {
    clearInterval(timer);
    engine.close();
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
  // A frame's link can take a line more or less, and that must not move or scale the figure.
  const sizes = await Promise.all(frames.map(size));
  const [width, height] = [0, 1].map((side) => Math.max(...sizes.map((size) => size[side])));
  const scale = Math.min(WIDTH / width, HEIGHT / height);
  const paint = async (/** @type {Blob} */ frame) => {
    const image = await decoded(frame);
    context.fillStyle = "white";
    context.fillRect(0, 0, WIDTH, HEIGHT);
    context.drawImage(image, 0, (HEIGHT - scale * height) / 2, scale * image.width, scale * image.height);
  };
  // iOS is known to record black from a canvas that is not in the page.
  Object.assign(canvas.style, { position: "fixed", top: "0", width: "1px", height: "1px" });
  document.querySelector("dialog")?.append(canvas);
  await paint(frames[0]);
  const recorder = new MediaRecorder(canvas.captureStream(), { mimeType, videoBitsPerSecond: 6e6 });
  const parts = /** @type {Blob[]} */ ([]);
  recorder.addEventListener("dataavailable", ({ data }) => parts.push(data));
  const stopped = new Promise((done) => recorder.addEventListener("stop", done));
  recorder.start();
  const [start, length] = [performance.now(), RATE * (SECONDS + HOLD_SECONDS)];
  let due = start;
  try {
    for (let i = 0; i < length; i++) {
      await paint(frames[Math.min(i, frames.length - 1)]);
      // Frames are not hurried to make up for a late one, as the recorder would then miss some.
      due = Math.max(due + 1000 / RATE, performance.now() + 500 / RATE);
      await pause(i / length, due - performance.now());
    }
  } finally {
    recorder.stop();
    canvas.remove();
    for (const track of recorder.stream.getTracks()) track.stop();
  }
  await stopped;
  if (parts.every((part) => part.size === 0)) throw new Error("The browser recorded nothing.");
  return { parts, seconds: (due - start) / 1000 };
}

/** @param {Blob} svg whose width and height are wanted, in pixels */
async function size(svg) {
  const head = await svg.slice(0, 200).text();
  return ["width", "height"].map((side) => Number(head.match(` ${side}="([0-9.]+)"`)?.[1]));
}
