// A lecturer writes a lesson in the page, hands it on, and prints it.

import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";

import { command, expect, test } from "./lab.js";

const textOf = (page) => page.getByRole("textbox", { name: "The lesson’s Markdown" });
const status = (page) => page.locator("#editor .status");
const SMALL = "# Small\n\n## Only step\n\n```link\np=3&t=0\n```\n\n### Try\n\n[Lower it](#p=2)\n";

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, [name, text]);
  await page.dispatchEvent("#stage", "drop", { dataTransfer });
}

/** Takes the lesson that the first test writes, from its title page to its end. */
async function take(page, l2) {
  const [text, next] = [page.locator("#lesson article"), page.locator("#lesson-next")];
  const settings = async () => (await page.evaluate(() => window.downwind.report())).settings;
  await expect(text.locator("h2")).toHaveText("Waves </script><b>");
  for (const [title, wanted] of [["Lines", { p: "1", t: "2h" }], ["Cubics", { p: "3" }], ["A study", { beside: "convergence" }]]) {
    await next.click();
    await expect(text.locator("h2")).toHaveText(title);
    await expect(text).toContainText("not Downwind’s own");
    expect(await settings()).toMatchObject(wanted);
    if (title === "Cubics") await page.reload();
    await expect(text.locator("h2")).toHaveText(title);
    await next.click();
    await expect(text.locator(".right b")).toBeVisible();
  }
  await expect(text.locator("[data-number]")).toHaveText(l2.toFixed(2));
  await expect(text).toContainText("<img src=x onerror=alert(1)>");
  await expect(next).toHaveText("All lessons");
}

test("a lesson of three steps is written in the page, and taken in another profile in each of three ways", async ({ lab, page, browser }, info) => {
  await lab.visit("view=lessons&t=2h&ns=8,16");
  await lab.button("Write a lesson").click();
  await textOf(page).fill("# Waves </script><b>\n");
  const changes = {
    Lines: () => lab.control("p").press("ArrowLeft"),
    Cubics: () => lab.control("p").press("ArrowRight").then(() => lab.control("p").press("ArrowRight")),
    "A study": () => page.getByRole("radio", { name: "Convergence" }).check(),
  };
  for (const [title, change] of Object.entries(changes)) {
    await change();
    await lab.button("Add this screen as a step").click();
    await expect(textOf(page)).toBeFocused();
    await page.keyboard.type(title);
    await expect(page.locator("#lesson h2")).toHaveText(title);
  }
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("The order is `= l2_order`. <img src=x onerror=alert(1)>\n\n```check\nl2_order ~ 4 ± 0.1\n```\n");
  await expect(page.locator("#lesson [data-number]")).toHaveCount(1);
  await expect(status(page)).toContainText("3 steps. Every number");

  await lab.button("Hand on…").click();
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  const [markdown, html] = ["waves-script-b.md", "waves-script-b.html"].map((name) => info.outputPath(name));
  writeFileSync(markdown, await lab.download("Save as .md", "waves-script-b.md"));
  writeFileSync(html, await lab.download("Save as .html", "waves-script-b.html"));
  expect(command(link.replace(/#.*&markdown/, "#view=lessons&lesson=own&step=2&markdown")).settings.p).toBe("3");

  const order = command("view=convergence&p=3&ns=8,16").tables.convergence.at(-1).l2_order;
  const ways = {
    link: (student) => student.goto(link),
    async file(student) {
      await student.goto(`${lab.url}#view=lessons&t=0`);
      const [chooser] = await Promise.all([student.waitForEvent("filechooser"), student.getByRole("button", { name: "Open a lesson file" }).click()]);
      await chooser.setFiles(markdown);
    },
    page: (student) => student.goto(pathToFileURL(html).href),
  };
  for (const [way, open] of Object.entries(ways)) {
    const profile = await browser.newContext({ serviceWorkers: "block" });
    const [student, faults] = [await profile.newPage(), []];
    const allowed = ["blob:", way === "page" ? pathToFileURL(html).href : lab.url];
    profile.on("request", (request) => allowed.some((start) => request.url().startsWith(start)) || faults.push(request.url()));
    profile.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    profile.on("weberror", (fault) => faults.push(fault.error().message));
    await open(student);
    await take(student, order);
    expect(faults, way).toEqual([]);
    await profile.close();
  }
});

test("a mistake is named with its line, and neither it, a reload nor another start loses any text @firefox", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=radau&step=1");
  await lab.button("Edit a copy").click();
  await expect(status(page)).toContainText("5 steps");
  const text = (await textOf(page).inputValue()).replace("l2 / radau < 1\n", "l2 / radau > 9\n");
  await textOf(page).fill(text);
  await page.reload();
  await expect(textOf(page)).toHaveValue(text);
  await lab.button(`Line ${text.split("\n").indexOf("l2 / radau > 9") + 1}`).click();
  expect(await textOf(page).evaluate((box) => box.value.slice(box.selectionStart, box.selectionEnd))).toBe("l2 / radau > 9");
  await expect(page.locator("#lesson h2")).toHaveText("Four cells later");

  await lab.button("Hand on…").click();
  await expect(page.locator("#hand-on .notice")).toContainText("no mistake");
  await lab.button("Close").click();
  const menu = page.getByLabel("Draft, or a lesson to start from");
  await menu.selectOption("Start from: an empty lesson");
  await expect(status(page)).toContainText("needs a step");
  await lab.button("Close the editor").click();
  await lab.visit("view=lessons&t=0");
  await lab.button("Write a lesson").click();
  await menu.selectOption("Draft: A close look at the error");
  await expect(textOf(page)).toHaveValue(text);
});

test("a draft that a release has kept opens, and then the one that was typed in last", async ({ lab, page }) => {
  await lab.visit("view=lessons&t=0");
  await page.evaluate((text) => localStorage.setItem("downwind.draft.1798221600000", text), SMALL);
  await lab.button("Write a lesson").click();
  await expect(textOf(page)).toHaveValue(SMALL);
  await textOf(page).fill(`${SMALL}More.`);
  await page.evaluate(() => localStorage.setItem("downwind.draft.1798221600001", "# Newer"));
  await lab.button("Close the editor").click();
  await lab.visit("view=lessons&t=0");
  await lab.button("Write a lesson").click();
  await expect(textOf(page)).toHaveValue(`${SMALL}More.`);
});

test("a received lesson stays in the list, and Share says how to get a short code for it", async ({ lab, page }) => {
  const packed = (bytes) => deflateSync(`${SMALL}\n${randomBytes(bytes).toString("hex")}`).toString("base64url");
  for (const [bytes, fault] of [[600, "dense"], [3000, "too long"]]) {
    await lab.visit(`view=lessons&lesson=own&step=1&markdown=${packed(bytes)}`);
    await lab.button("Share").click();
    await expect(page.locator("#share .notice").first()).toHaveText(new RegExp(`${fault}.*Save as .html`));
  }
  await lab.visit("view=lessons&t=0");
  await page.locator("#lesson .own").getByRole("link", { name: "Small" }).click();
  await expect(page.getByRole("heading", { name: "Small" })).toBeVisible();
  await lab.button("Start").click();
  await expect(page.locator("#lesson h2")).toHaveText("Only step");
});

test("a dropped lesson opens, also one too long for a link, and another file changes nothing", async ({ lab, page }) => {
  await lab.visit("n=5&t=h");
  await drop(page, "<b>.md", "x,u\n0,1\n");
  await expect(page.locator("dialog")).toContainText(/<b>\.md.*not a lesson/);
  expect(await lab.setting("n")).toBe("5");
  await lab.button("Close").click();
  await drop(page, "long.md", `${SMALL}\n### Explain\n\n${randomBytes(6000).toString("hex").replace(/.{8}/g, "$& ")} \`= l3\``);
  await expect(page.locator("#lesson .notice")).toContainText("a mistake. Line 15");
  for (const name of ["Start", "Show me"]) await lab.button(name).click();
  expect(await lab.setting("p")).toBe("2");
  await page.reload();
  await expect(page.locator("#lesson h2")).toHaveText("Only step");
  expect((await lab.report()).settings).toMatchObject({ p: "2", markdown: "none" });
});

test("a lesson's link that is cut short, or that lacks its text, says so", async ({ lab, page }) => {
  await lab.visit("t=0");
  await drop(page, "small.md", SMALL);
  await expect(page.locator("#lesson h2")).toHaveText("Small");
  const { link } = await lab.report();
  for (const [broken, cause] of [[link.replace(/(markdown=[\w-]{5}).*/, "$1"), "damaged"], [link.replace(/&markdown.*/, ""), "does not hold its text"]]) {
    await lab.visit(broken);
    await expect(page.locator("#lesson .notice")).toContainText(cause);
    expect(await lab.setting("p")).toBe("3");
  }
});

test("a worksheet has its figures, and the answers only if they are asked for", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=downwind&step=2");
  const { link } = await lab.report();
  await lab.button("Print as a worksheet").click();
  const sheet = page.locator("#worksheet article");
  for (const [hasAnswers, figures] of [[false, 4], [true, 8]]) {
    await page.getByLabel("With the answers").setChecked(hasAnswers);
    await expect(lab.button("Print")).toBeEnabled();
    await expect(sheet.locator("canvas")).toHaveCount(figures);
    const text = await sheet.textContent();
    expect([text.includes("☒"), text.includes("The rule is not")]).toEqual([hasAnswers, hasAnswers]);
    expect(text).not.toMatch(/\b(at|measures|only) = /);
    const pages = `${await page.pdf()}`.match(/\/Type \/Page\b/g).length;
    expect(pages).toBeGreaterThan(1);
  }
  await page.keyboard.press("Escape");
  await expect(lab.canvas("errors")).toBeVisible();
  expect((await lab.report()).link).toBe(link);
});

test("a draft is kept only once it is typed in, and no link to it is handed out that only its editor opens", async ({ lab, page }) => {
  await lab.visit("view=lessons&lesson=radau&step=1");
  await lab.button("Edit a copy").click();
  await expect(status(page)).toContainText("5 steps");
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft")))).toEqual([]);
  await textOf(page).fill(SMALL);
  await expect(page.locator("#lesson h2")).toHaveText("Only step");
  await page.locator("#copy").click();
  await expect(page.getByRole("textbox", { name: "Link", exact: true })).toHaveValue(/markdown=/);
  await lab.button("Close").click();
  await lab.button("Close the editor").click();
  await expect(page).toHaveURL(/markdown=/);
  await page.reload();
  await expect(page.locator("#lesson h2")).toHaveText("Only step");
});

const COMMENTED = `${SMALL}\n<!-- hush --> Type \`<!-- this -->\`. <!-- hush\n\nhush -->\n`;
const textIn = (address) => `${inflateSync(Buffer.from(decodeURIComponent(address.match(/markdown=([^&]*)/)[1]), "base64url"))}`;

test("an author keeps their comments, and students get neither those nor the host's token", async ({ lab, page }) => {
  await page.goto(`${lab.url}?token=hush#t=0`);
  await lab.report();
  await drop(page, "small.md", COMMENTED);
  await expect(page).toHaveURL(/markdown=/);
  expect(textIn(page.url())).not.toContain("hush");
  await lab.button("Edit a copy").click();
  await expect(textOf(page)).toHaveValue(COMMENTED);
  await expect(page.locator("#lesson")).toContainText("Small");

  await lab.button("Hand on…").click();
  const field = page.getByRole("textbox", { name: "Link", exact: true });
  const link = await field.inputValue();
  expect(`${await lab.download("Save as .md", "small.md")}`).toBe(COMMENTED);
  const html = `${await lab.download("Save as .html", "small.html")}`.match(/id="own-lesson">[^<]*/g).join();
  for (const text of [link + textIn(link), html, `${await lab.download("Save without comments", "small-students.md")}`]) {
    expect(text).toContain("!-- this -->");
    expect(text).not.toContain("hush");
  }
  await page.getByRole("checkbox", { name: "Include the host’s query" }).check();
  await expect(field).toHaveValue(link.replace("#", "?token=hush#"));
});

test("an early link with comments in it opens, and is handed on without them", async ({ lab, page }) => {
  await lab.visit(`view=lessons&lesson=own&step=1&markdown=${deflateSync(COMMENTED).toString("base64url")}`);
  await expect(page.locator("#lesson article")).toContainText("Type <!-- this -->.");
  await expect(page.locator("#lesson article")).not.toContainText("hush");
  expect(await lab.setting("p")).toBe("3");
  await lab.button("Share").click();
  expect(textIn(await page.getByRole("textbox", { name: "Link", exact: true }).inputValue())).not.toContain("hush");
});

test("a lesson of 100 steps is refused, as a file and in the editor", async ({ lab, page }) => {
  const long = `# Long\n${"## Step\n```link\nt=1\n```\n".repeat(100)}`;
  await lab.visit("view=lessons&t=0");
  await drop(page, "long.md", long);
  await expect(page.locator("dialog")).toContainText("may have 99 steps");
  await lab.button("Close").click();
  await lab.button("Write a lesson").click();
  await textOf(page).fill(long);
  await expect(status(page)).toContainText("may have 99 steps");
});

/** Ways in which a browser refuses a draft, each with whether the tab's own storage is left. */
const REFUSALS = {
  full: [true, () => {
    for (let size = 2 ** 23, i = 0; size >= 1; ) {
      try {
        localStorage.setItem(`${i++}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  }],
  blocked: [false, () => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  }],
};

for (const [how, [outlastsReload, refuse]] of Object.entries(REFUSALS)) {
  test(`with storage ${how}, no draft is lost without a question`, async ({ lab, page }) => {
    await lab.visit("view=lessons&t=0");
    await lab.button("Write a lesson").click();
    await textOf(page).fill("# Small");
    await page.evaluate(refuse);
    await textOf(page).fill(SMALL);
    await expect(page.locator("#editor [role=alert]")).toContainText("full or blocked");
    const menu = page.getByLabel("Draft, or a lesson to start from");
    for (const choice of ["Start from: an empty lesson", "Draft: Small"]) await menu.selectOption(choice);
    await expect(textOf(page)).toHaveValue(SMALL);

    const asked = page.waitForEvent("dialog").then(async (dialog) => {
      await (outlastsReload ? dialog.accept() : dialog.dismiss());
      return dialog.type();
    });
    await Promise.all([outlastsReload && page.waitForEvent("load"), page.evaluate(() => void setTimeout(() => location.reload()))]);
    expect(await asked).toBe("beforeunload");
    await expect(textOf(page)).toHaveValue(SMALL);
  });
}

test("a step that is added from the screen has that screen's figures and settings", async ({ lab, page }) => {
  const seen = async () => {
    const { view, beside, ...settings } = (await lab.report()).settings;
    await lab.idle();
    const figures = await page.locator("#stage [data-figure]").evaluateAll((all) => all.map((figure) => figure.dataset.figure).sort());
    return { figures, hasTable: await page.locator("#card").isVisible(), ...settings, view: view === "lessons" ? beside : view, lesson: "", step: "", only: "" };
  };
  await lab.visit("view=lessons&t=0");
  await lab.button("Write a lesson").click();
  const links = [
    "n=4&t=h&zoom=0:1&caption=(a*b)%20%26%20c&pins=v%3D1%26p%3D1%26u0%3Dcos%2528pi%252Ax%2529%26t%3Dh",
    "n=4&t=0&detail=simple&marks=0",
    "n=4&t=0&projector=1",
    "n=8&t=h&show=filtered,derivative",
    "n=4&t=0.1&flux=burgers",
    "n=4&t=0&dim=2",
    "n=4&t=0&only=legendre,terms",
    "view=modes&n=4&t=0",
    "view=pade&xi=0.5&t=0",
    "view=convergence&p=1&meshes=4,8&t=0",
    "view=check&t=0.5",
  ];
  for (const [i, link] of links.entries()) {
    await textOf(page).fill("# Screens\n");
    await expect(status(page)).toContainText("needs a step");
    await lab.report(link);
    const before = await seen();
    await lab.button("Add this screen as a step").click();
    await expect(textOf(page)).toHaveValue(/Step 1/);
    await page.keyboard.insertText(`Screen ${i}`);
    await expect(page.locator("#lesson h2")).toHaveText(`Screen ${i}`);
    await expect(status(page), link).toContainText("1 step. Every");
    expect(await seen(), link).toEqual(before);
  }
});
