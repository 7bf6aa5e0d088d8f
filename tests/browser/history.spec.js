// Back undoes one thing, and Forward does it again.

import { expect, test } from "./lab.js";

const link = async (lab) => (await lab.report()).link;
const timeline = (lab) => lab.page.getByLabel("Timeline", { exact: true });

test("Back and Forward undo and redo whole gestures @firefox", async ({ lab, page }) => {
  await lab.visit("t=h");
  await lab.drag(lab.control("p"), 0.2, 0.5);
  await lab.type("u0", "cos(pi x)");
  const links = ["v=1&t=h", "v=1&p=5&t=h", "v=1&p=5&u0=cos%28pi%20x%29&t=h"];
  for (const [move, place] of [["goBack", 1], ["goBack", 0], ["goForward", 1], ["goForward", 2]]) {
    await page[move]();
    await expect.poll(async () => (await lab.report()).link).toBe(links[place]);
  }
  await expect(lab.control("u0")).toHaveValue("cos(pi x)");
});

test("an action that changes nothing leaves Forward as it was", async ({ lab, page }) => {
  await lab.visit("t=2h");
  await lab.control("p").press("ArrowLeft");
  await lab.report();
  await page.goBack();
  await expect(lab.control("p")).toHaveValue("2");
  await lab.idle();
  // Without timers, even a busy machine cannot make the engine late.
  await page.evaluate(() => (window.setTimeout = () => 0));
  await lab.canvas("solution").click();
  await lab.report("p=2&t=2h");
  await page.goForward();
  await expect(lab.control("p")).toHaveValue("1");
});

test("Back undoes a reset, and the address follows a time that runs", async ({ lab, page }) => {
  await lab.visit("t=4h");
  await lab.button("Reset").click();
  await page.goBack();
  await expect.poll(() => lab.setting("t")).toBe("4h");
  await lab.button("Play").click();
  await expect(page).toHaveURL(/t=0\.5\d+&play=1$/);
});

/** Gestures that follow each other, each of which changes the link. */
const GESTURES = {
  "zoom button": ["Zoom in", "Zoom in", "Zoom out", "All"].map((name) => (lab) => lab.button(name).click()),
  "step and reset": ["Step forward", "Step forward", "Step back", "Reset"].map((name) => (lab) => lab.button(name).click()),
  "scrub of the timeline": [0.8, 0.3, 0.6].map((to) => (lab) => lab.drag(timeline(lab), 0.5, to)),
  "scrub of a figure": [0.8, 0.3].map((to) => (lab) => lab.drag(lab.canvas("history"), 0.5, to)),
  "key on a slider": ["p", "p", "n"].map((key) => (lab) => lab.control(key).press("ArrowRight")),
  shortcut: ["]", "]", "ArrowRight", "ArrowRight", "m"].map((key) => (lab) => lab.page.keyboard.press(key)),
  "tick in a menu": ["Radau", "parts"].map((name) => (lab) => lab.choose("history", name)),
  "Play with its Pause": Array(2).fill(async (lab) => {
    const before = await lab.time();
    await lab.button("Play").click();
    await expect.poll(() => lab.time()).toBeGreaterThan(before);
    await lab.button("Pause").click();
  }),
};

test("each gesture has its own entry", async ({ lab, page }) => {
  await lab.visit("t=0");
  await lab.unfold();
  for (const [kind, gestures] of Object.entries(GESTURES)) {
    await page.evaluate(() => document.activeElement.blur());
    const links = [(await lab.open("t=h&tmax=100")).link];
    for (const gesture of gestures) {
      await gesture(lab);
      links.push((await lab.open()).link);
      expect(links.at(-1), kind).not.toBe(links.at(-2));
    }
    for (const earlier of links.toReversed().slice(1)) {
      await page.goBack();
      await expect.poll(() => link(lab), kind).toBe(earlier);
    }
  }
});

test("Back does not stop at a drag that ended where it began", async ({ lab, page }) => {
  await lab.visit("t=h");
  await lab.type("u0", "cos(pi*x)");
  await lab.drag(lab.control("p"), 0.6, 0.22);
  expect(await lab.setting("p")).toBe("2");
  await page.goBack();
  await expect.poll(() => link(lab)).toBe("v=1&t=h");
});

test("Back takes away a refused entry, and keeps the good change before it", async ({ lab, page }) => {
  await lab.visit("t=h");
  await lab.type("u0", "cos(pi*x)");
  await lab.type("u0", "cos(");
  await expect(lab.control("u0")).toHaveAttribute("aria-invalid", "true");
  await page.evaluate(() => history.back());
  await expect(lab.control("u0")).toHaveValue("cos(pi*x)");
  await expect(lab.notices("u0")).toBeEmpty();
  await page.evaluate(() => history.forward());
  await expect(lab.control("u0")).toHaveValue("cos(");
  expect(await lab.setting("u0")).toBe("cos(pi*x)");
});
