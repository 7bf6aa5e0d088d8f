// What a student does on a step. course.spec.js walks through all of them.

import { expect, PHONE, test } from "./lab.js";
import { builtLessons } from "./site.js";

const lessons = await builtLessons();
/** A step by its numbers in the list of lessons. */
const stepAt = (lesson, step) => lessons[lesson - 1].steps[step - 1];

test("a step's link opens it with the student's changes, and Reset undoes them", async ({ lab, page }) => {
  const step = lessons[1].steps[0];
  await lab.visit(step.link);
  await page.getByRole("radio", { name: "each at its own points" }).check();
  await lab.control("p").press("ArrowRight");
  await lab.visit((await lab.report()).link);
  await expect(page.locator("#lesson h2")).toHaveText(step.title);
  expect(await lab.setting("p")).toBe("3");
  await lab.button("Reset lab").click();
  expect((await lab.report()).link).toBe(step.link);
});

test("a link that only names a step sets the lab for it", async ({ lab }) => {
  await lab.visit(`view=lessons&lesson=${lessons[2].name}&step=2`);
  await expect.poll(async () => (await lab.report()).link).toBe(lessons[2].steps[1].link);
});

test("a step shows the controls that it names, and no others", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=flux&step=1");
  await expect(lab.control("bias")).toBeVisible();
  for (const [step, labels] of [[stepAt(1, 1), ["Degree p", "Cells N"]], [stepAt(12, 3), ["Degree p", "Stepper", "CFL number"]]]) {
    await lab.open(step.link);
    await expect(page.locator("#settings :is(.main, .more) .control > label:visible")).toHaveText(labels);
  }
});

test("a lesson that is gone leaves the lab as its link says", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=gone&step=3&p=5&t=h");
  await expect(page.locator("#lesson .notice")).toContainText("gone");
  expect(await lab.setting("p")).toBe("5");
});

test("the boxes that a step says to tick are there, and do what its link does", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const [step, names] of [[stepAt(7, 1), ["Moment 0"]], [stepAt(7, 2), ["Moment 1", "Moment 2"]], [stepAt(2, 4), ["error estimate"]]]) {
    await lab.open(step.link);
    for (const name of names) await page.getByRole("checkbox", { name }).check();
    await expect(page.locator(".try a")).toHaveAttribute("href", `#${(await lab.report()).link}`);
  }
});

test("another view and back leaves a step as it was", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const [step, view] of [[stepAt(1, 1), "Live"], [stepAt(5, 2), "Convergence"], [stepAt(3, 2), "Padé"]]) {
    await lab.open(step.link);
    await page.locator("#lesson input").first().check();
    for (const name of [view, "Lessons"]) {
      await page.getByRole("radio", { name, exact: true }).check();
      await lab.idle();
    }
    expect((await lab.report()).link).toBe(step.link);
    await expect(page.locator("#lesson input").first()).toBeChecked();
    await page.goBack();
    await expect(page.getByRole("radio", { name: view })).toBeChecked();
  }
});

test("an N in a step's table opens its run beside the step, from which the step goes on", async ({ lab, page }) => {
  await lab.visit(stepAt(3, 2).link);
  await page.locator("#sheets").getByRole("link", { name: "32" }).click();
  await expect(lab.canvas("overlay")).toBeVisible();
  await expect(page.locator("#lesson h2")).toHaveText(stepAt(3, 2).title);
  expect(await lab.setting("n")).toBe("32");
  await lab.button("Show me").click();
  await expect(page.locator(".try a").first()).toHaveAttribute("href", `#${(await lab.report()).link}`);
});

test("a change that is not the experiment does not make the clicker skip it", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const [key, kept] of [["k", { pins: expect.stringContaining("play=0") }], ["m", { marks: "1" }], ["g", { predictions: "1" }], ["p", { projector: "1" }], ["]", {}]]) {
    await lab.open(stepAt(2, 1).link);
    await page.keyboard.press(key);
    await lab.report();
    await page.keyboard.press("PageDown");
    expect((await lab.report()).settings, key).toMatchObject({ t: "4h", ...kept });
    await expect(page.locator("#lesson details p").first()).toBeHidden();
  }
});

test("the guess, the answer and the headline stay in step through a reload, Reset lab and Back", async ({ lab, page }) => {
  const guess = page.locator("#lesson .wrong input").first();
  const expectShown = async ({ isGuessed, isAnswered }) => {
    await expect(guess).toBeChecked({ checked: isGuessed });
    await expect(page.locator("#lesson details p").first()).toBeVisible({ visible: isAnswered });
    await expect(page.locator("#lesson .right b")).toBeVisible({ visible: isAnswered });
    await expect(page.locator("#headline")).toHaveText(isAnswered ? "" : /Make your prediction/);
    await expect(page.locator(".legend", { hasText: "Radau shape" })).toHaveCount(isAnswered ? 1 : 0);
  };
  await lab.visit(stepAt(2, 1).link);
  await guess.check();
  await lab.report();
  await page.reload();
  await expectShown({ isGuessed: true, isAnswered: false });
  for (const name of ["Show me", "Explain"]) await lab.button(name).click();
  await expectShown({ isGuessed: true, isAnswered: true });
  const answered = (await lab.report()).link;
  await page.reload();
  await expectShown({ isGuessed: true, isAnswered: true });
  await lab.button("Reset lab").click();
  await expectShown({ isGuessed: false, isAnswered: false });
  await page.goBack();
  await expectShown({ isGuessed: true, isAnswered: true });
  await page.goBack();
  await expectShown({ isGuessed: true, isAnswered: false });
  await lab.visit(answered);
  await expectShown({ isGuessed: false, isAnswered: true });
});

const CLICKS = {
  tab: ({ page }) => page.getByRole("radio", { name: "Lessons" }).click(),
  guess: ({ page }) => page.locator("#lesson input").first().click(),
  checkbox: ({ page }) => page.getByLabel("Projector").click(),
  "button of a dialog": async (lab) => {
    for (const name of ["Share", "Close"]) await lab.button(name).click();
  },
};

test("a control that was clicked leaves → to the lesson and Space to the player @firefox", async ({ lab, page }) => {
  await lab.visit("t=0");
  for (const [control, click] of Object.entries(CLICKS)) {
    for (const [key, effect] of [["ArrowRight", { t: "4h" }], ["Space", { play: "1" }]]) {
      await lab.open(`${stepAt(2, 1).link}&tmax=1000`);
      await click(lab);
      const { view, projector } = (await lab.report()).settings;
      await page.keyboard.press(key);
      expect((await lab.report()).settings, `${key} on a ${control}`).toMatchObject({ view, projector, ...effect });
      await expect(page.locator("#lesson input").nth(1)).not.toBeChecked();
    }
  }
});

test("an embedded lesson stays so from step to step, and the address follows the clicker", async ({ lab, page }) => {
  await lab.visit(`${stepAt(2, 1).link}&embed=1`);
  for (const name of ["Show me", "Explain", "Next"]) await lab.button(name).click();
  await expect(page.locator("#lesson h2")).toHaveText(stepAt(2, 2).title);
  await expect(page).toHaveURL(/step=2.*embed=1/);
  await expect(page.locator("html")).toContainClass("embedded");
});

test("a control that was reached by Tab keeps its keys", async ({ lab, page }) => {
  await lab.visit(stepAt(2, 1).link);
  await page.locator("#lesson input").first().click();
  for (const key of ["Shift+Tab", "Tab", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.locator("#lesson input").nth(1)).toBeChecked();
  expect(await lab.setting("t")).toBe("0");
});

test("an explanation opens beside its own run, and its table leads to a contrast and back", async ({ lab, page }) => {
  await lab.visit("lesson=bugs&step=1");
  for (const name of ["Show me", "Show me", "Explain"]) await lab.button(name).click();
  const current = page.locator(".runs [aria-current=true]");
  for (const [label, example, order] of [["This code", "bug-1", "3.00"], ["A right code", "right", "5.00"]]) {
    if (example === "right") await page.locator(".runs").getByRole("link", { name: label }).click();
    await expect(current).toHaveText(label + order);
    expect((await lab.open()).settings.example).toBe(example);
    await expect(page.locator("#sheets tbody tr:last-child > :visible").nth(2)).toHaveText(order);
  }
});

test("a clicker scrolls to text that is out of sight before it goes on", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1024, height: 600 });
  await lab.visit(`${stepAt(1, 6).link}&projector=1`);
  for (const name of ["Show me", "Explain"]) await lab.button(name).click();
  const end = page.locator("#lesson details > :last-child");
  await expect(end).not.toBeInViewport();
  await page.keyboard.press("PageDown");
  await expect(end).toBeInViewport();
  await expect(page.locator("#lesson h2")).toHaveText(stepAt(1, 6).title);
});

test("answers and progress outlast a reload, and progress can be cleared", async ({ lab, page }) => {
  await lab.visit("lesson=radau&step=5");
  const wrong = page.locator(".question").last().locator(".wrong").first();
  await wrong.click();
  await expect(page.locator(".reason").first()).toBeHidden();
  await lab.button("Check").click();
  await lab.report();
  await page.reload();
  await expect(wrong.getByText("Not this")).toBeVisible();
  await page.getByRole("link", { name: "All lessons" }).click();
  await expect(page.locator("#lesson .progress")).toHaveText("1 of 5 steps");
  await expect(page.getByRole("link", { name: "Go on with lesson 2, step 1" })).toHaveAttribute("href", `#${stepAt(2, 1).link}`);
  page.once("dialog", (dialog) => dialog.accept());
  await lab.button("Clear my progress").click();
  await expect(page.locator("#lesson .progress")).toHaveCount(0);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a step's QR code keeps all its figures while one has the whole screen", async ({ lab, page }) => {
  await lab.visit(stepAt(2, 1).link);
  for (const key of ["f", "q"]) await page.keyboard.press(key);
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(`${lab.url}#${stepAt(2, 1).link}`);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a step with two figures and a table has room for them all", async ({ lab }) => {
    await lab.visit(stepAt(2, 1).link.replace("only=error,overlay", "only=error,overlay,card"));
    for (const id of ["error", "overlay"]) expect((await lab.canvas(id).boundingBox()).height).toBeGreaterThan(100);
  });

  test("Back closes a dialog or a worksheet and nothing more, and a closed one costs no Back", async ({ lab, page }) => {
    await lab.visit(stepAt(2, 1).link);
    await lab.button("Show me").click();
    for (const [name, overlay] of [["Help", "dialog"], ["Print as a worksheet", "#worksheet"]]) {
      await lab.button(name).click();
      await expect(page.locator(overlay)).toBeVisible();
      await page.goBack();
      await expect(page.locator(overlay)).toHaveCount(0);
      expect(await lab.setting("t")).toBe("4h");
    }
    for (const name of ["Help", "Close"]) await lab.button(name).click();
    await page.goBack();
    await expect.poll(() => lab.setting("t")).toBe("0");
  });
});
