import { command, expect, test } from "./lab.js";
import { buildFolder, built } from "./site.js";

const { lessons } = JSON.parse(await built(`${await buildFolder()}/lessons.json`));

/** The number that a computed number's MathML shows, and half a unit of its last digit. */
function shownNumber(anchor) {
  const [digits, power = "0"] = anchor.textContent.replaceAll("−", "-").split("×10");
  const unit = 10 ** (Number(power) - (digits.split(".")[1]?.length ?? 0));
  return { name: anchor.dataset.number, link: anchor.hash.slice(1), value: Number(`${digits}e${power}`), slack: 0.5001 * unit };
}

for (const lesson of lessons) {
  test(`a clicker walks the lesson “${lesson.title}”`, async ({ lab, page }) => {
    await lab.visit("view=lessons&t=0");
    await page.getByRole("link", { name: lesson.title }).click();
    const text = page.locator("#lesson article");
    for (const step of lesson.steps) {
      await expect(text.getByRole("heading", { level: 2 })).toHaveText(step.title);
      const report = await lab.report();
      expect(report.link).toBe(step.link);
      expect(report.notices.filter(({ level }) => level === "error")).toEqual([]);
      await expect(page).toHaveURL(`${lab.url}#${step.link}`);
      await lab.idle();
      await expect(page.locator("#stage > :visible").first()).toBeInViewport({ ratio: 1 });
      await expect(text.locator("details p").first()).toBeHidden();

      // The focus is on a slider, as after a drag, and the clicker still has its keys.
      await lab.control("p").focus();
      while ((await page.locator("#lesson-next").textContent()) === "Show me") {
        await page.keyboard.press("PageDown");
        await lab.report();
      }
      await page.keyboard.press("PageDown");
      await expect(text.locator("details > :last-child")).toBeInViewport();
      await expect(text.locator(".right b").first()).toBeVisible();
      expect(await text.evaluate((article) => article.scrollWidth - article.clientWidth)).toBe(0);

      for (const anchor of await text.locator("[data-number]:not([data-number=''])").all()) {
        const { name, link, value, slack } = await anchor.evaluate(shownNumber);
        const { values, tables } = command(link);
        const truth = values[name] ?? Object.values(tables)[0].findLast((row) => row[name] !== null)[name];
        if (!Number.isNaN(value)) expect(Math.abs(value - truth), `${name} of ${link}`).toBeLessThanOrEqual(slack);
      }
      await page.keyboard.press("PageDown");
    }
    expect(await lab.setting("step")).toBe("0");
  });
}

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

test("a lesson that is gone leaves the lab as its link says", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=gone&step=3&p=5&t=h");
  await expect(page.locator("#lesson .notice")).toContainText("gone");
  expect(await lab.setting("p")).toBe("5");
});
