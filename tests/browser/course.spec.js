// A clicker walks the whole course once, on a narrow phone. On the way, each step is checked for its link, its symbols, its
// numbers, its pictures, and its layout on every screen.
//
// The lab runs in a frame. Unlike a window, a frame can be resized and measured within one task, so no
// figure is drawn again for each screen.

import { unknownSymbols, withGlossary } from "./glossary.js";
import { command, expect, test } from "./lab.js";
import { isInSight } from "./sight.js";
import { builtLessons } from "./site.js";

const HOST = '<!doctype html><body style="margin: 0"><iframe src="./#view=lessons&t=0" width="360" height="740" style="display: block; border: 0"></iframe>';

const SCREENS = [
  { name: "a small laptop", width: 1024, height: 768 },
  { name: "a projector", width: 1920, height: 1080, isProjector: true },
  // On an upright phone the text is as long as it needs to be, and the page scrolls to its end.
  { name: "a phone", width: 390, height: 844, scrolls: true },
  { name: "a phone on its side", width: 667, height: 375 },
  { name: "a frame", width: 600, height: 720, isEmbedded: true },
  { name: "a frame on a phone", width: 390, height: 720, isEmbedded: true },
  { name: "a narrow frame", width: 300, height: 500, isEmbedded: true },
];

const VIEWS_WITHOUT_TIMELINE = ["convergence", "dispersion", "check"];

/**
 * Runs in the frame, and lists what is wrong on each screen. The parts with the selectors `inSight` have to
 * be so, the `boxes` must not be hidden, and with `hasToFit` neither a table nor the page may be too wide.
 */
function layoutFaults({ screens, inSight = [], boxes = [], hasToFit = false }) {
  const [root, frame] = [document.documentElement, window.frameElement];
  const original = { width: frame.width, height: frame.height };
  const scrolled = scrollY;
  const faults = screens.flatMap(({ name, width, height, scrolls = false, isEmbedded = false, isProjector = false }) => {
    Object.assign(frame, { width, height });
    // A step names its figures, so embed=1 changes nothing but this class.
    root.classList.toggle("embedded", isEmbedded);
    root.classList.toggle("on-projector", isProjector);
    frame.getBoundingClientRect();
    scrollTo(0, 0);
    if (scrolls) document.querySelector("#lesson-next").scrollIntoView({ block: "center" });
    const [tables, text] = ["#card .scroller", "#lesson article"].map((selector) => document.querySelector(selector));
    const isTickable = (box) => box.checkVisibility({ visibilityProperty: true }) && box.offsetWidth > 0;
    const claims = [
      [`the frame is ${innerWidth} px wide`, innerWidth === width],
      ...inSight.map((selector) => [`${selector} is out of sight`, window.isInSight(document.querySelector(selector))]),
      ...boxes.map((box) => [`the box “${box.parentElement.textContent}” is hidden`, isTickable(box)]),
      ["the choices are below the fold", hasToFit || !isProjector || window.isInSight(document.querySelector("#lesson fieldset label:last-of-type"))],
      ["a column is cut off", !hasToFit || tables.scrollWidth === tables.clientWidth],
      ["the text scrolls sideways", !hasToFit || text.scrollWidth === text.clientWidth],
      ["the page scrolls sideways", !hasToFit || document.body.scrollWidth === root.clientWidth],
    ];
    return claims.filter(([, holds]) => !holds).map(([fault]) => `On ${name}, ${fault}.`);
  });
  Object.assign(frame, original);
  root.classList.remove("embedded", "on-projector");
  frame.getBoundingClientRect();
  scrollTo(0, scrolled);
  return faults;
}

/** Runs in the frame, and names each figure that is too flat to read, or that has no curve in colour. */
function poorFigures() {
  return [...document.querySelectorAll("#stage > figure")].flatMap((figure) => {
    const canvas = figure.querySelector("canvas");
    if (canvas.clientHeight < 100) return `${figure.dataset.figure} is ${canvas.clientHeight} px high`;
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let coloured = 0;
    for (let i = 0; i < data.length; i += 4) coloured += Math.abs(data[i] - data[i + 1]) + Math.abs(data[i + 1] - data[i + 2]) > 60;
    return coloured < 30 ? `${figure.dataset.figure} is blank` : [];
  });
}

/** Runs in the frame, and gives each linked number as its MathML shows it, with half a unit of its last digit. */
function shownNumbers(anchors) {
  return anchors.map((anchor) => {
    const [digits, power = "0"] = anchor.textContent.replaceAll("−", "-").split("×10");
    const unit = 10 ** (Number(power) - (digits.split(".")[1]?.length ?? 0));
    return { name: anchor.dataset.number, link: anchor.hash.slice(1), value: Number(`${digits}e${power}`), slack: 0.5001 * unit };
  });
}

/** The reports that a step has met. Links that differ only in what they show share one. */
class Reports {
  #byRun = new Map();

  add(report) {
    this.#byRun.set(runOf(report.link), report);
    return report;
  }

  /** A number of a link's report. The command is asked only if the page has not given it. */
  number(link, name) {
    const find = ({ values, tables }) => values[name] ?? Object.values(tables)[0]?.findLast((row) => row[name] !== null)?.[name];
    const known = this.#byRun.get(runOf(link));
    return (known && find(known)) ?? find(this.add(command(link)));
  }
}

function runOf(link) {
  return link.split("&").filter((pair) => !/^(only|measures|marks|predictions|orders|play)=/.test(pair)).join("&");
}

/** Takes a step that has just been opened up to its explanation, and checks it. The lab's page is the frame. */
async function take(step, lab, click) {
  const frame = lab.page;
  const [text, next, reports] = [frame.locator("#lesson article"), frame.locator("#lesson-next"), new Reports()];
  await expect(text.locator("h2")).toHaveText(step.title);
  const { link, notices } = reports.add(await lab.open());
  expect([link, await frame.evaluate(() => location.hash)]).toEqual([step.link, `#${step.link}`]);
  expect(notices.filter(({ level }) => level === "error")).toEqual([]);
  expect.soft(await unknownSymbols(frame), `${step.title}: symbols without a meaning`).toEqual([]);
  const expectPictures = async (when) => expect.soft(await frame.evaluate(poorFigures), `${step.title}, ${when}`).toEqual([]);
  await expectPictures("as it opens");
  if (step.questions.length > 0) {
    await click();
    await expect(text.locator(".reason:visible")).toHaveCount(step.questions.length);
  }
  if (step.explain.length === 0) return;

  await expect(frame.locator("#stage > :visible").first()).toBeInViewport({ ratio: 1 });
  await expect(text.locator("details p").first()).toBeHidden();
  const ticks = (await text.locator(".try p", { hasText: /^Tick/ }).locator("strong").allTextContents()).filter((name) => name !== "Error");
  const boxes = await Promise.all(ticks.map((name) => frame.getByRole("checkbox", { name }).elementHandle()));
  // The modes of diffusion and of waves are not played in time.
  const standsStill = VIEWS_WITHOUT_TIMELINE.includes(step.view) || (step.view === "modes" && /&(viscosity|system)=/.test(step.link));
  const inSight = ["#lesson-next", ...(standsStill ? [] : ["[name=t]"])];
  expect.soft(await frame.evaluate(layoutFaults, { inSight, boxes, screens: SCREENS }), step.title).toEqual([]);

  // The focus is on a slider, as after a drag, and the clicker still has its keys.
  await lab.control("p").evaluate((slider) => slider.focus({ preventScroll: true }));
  while ((await next.textContent()) === "Show me") {
    await click();
    reports.add(await lab.open());
    await expectPictures("after a try");
  }
  await click();
  expect(reports.add(await lab.open()).link).toBe(step.solved_link);
  await expectPictures("explained");
  expect.soft(await text.locator("summary").evaluate(isInSight), `${step.title}: the explanation's start is in sight`).toBe(true);
  await expect(text.locator(".right b").first()).toBeVisible();
  expect.soft(await frame.evaluate(layoutFaults, { hasToFit: true, screens: SCREENS }), `${step.title}, explained`).toEqual([]);

  const numbers = await text.locator("[data-number]:not([data-number=''])").evaluateAll(shownNumbers);
  // A bound, such as “< 10⁻¹⁴”, is not a number.
  for (const { name, link, value, slack } of numbers.filter(({ value }) => !Number.isNaN(value))) {
    expect.soft(Math.abs(value - reports.number(link, name)), `${name} of ${link}`).toBeLessThanOrEqual(slack);
  }
}

test("a clicker walks the course, or in Firefox one lesson @firefox", async ({ lab, page, site, browserName }) => {
  test.slow();
  const course = await builtLessons();
  const lessons = browserName === "firefox" ? [course[1]] : course;
  site.read = (name) => (name === "host.html" ? HOST : withGlossary(name));
  await page.addInitScript(`window.isInSight = ${isInSight}`);
  await page.goto(`${site.url}host.html`);
  lab.page = page.frames()[1];
  const click = () => page.keyboard.press("PageDown");

  const entries = lab.page.locator("#lesson .contents > li > a");
  await expect(entries).toHaveText(course.map(({ title }) => title));
  expect(await entries.evaluateAll((all) => all.map(({ hash }) => hash))).toEqual(course.map(({ steps }) => `#${steps[0].link}`));
  await entries.filter({ hasText: lessons[0].title }).click();
  for (const lesson of lessons) {
    if (lesson !== lessons[0]) {
      await expect(lab.page.locator("#lesson h2")).toHaveText(lesson.title);
      await click();
    }
    for (const step of lesson.steps) {
      await test.step(step.title, () => take(step, lab, click));
      await click();
    }
  }
  expect(await lab.setting("step")).toBe("0");
  await lab.report("view=lessons&t=0");
  await expect(lab.page.locator("#lesson .progress")).toHaveText(lessons.map(() => "✓ Done"));
});
