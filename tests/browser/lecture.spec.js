import jsQR from "jsqr";

import { expect, test } from "./lab.js";
import { serve } from "./site.js";

const fontSize = (page) => page.locator("#headline").evaluate((text) => parseFloat(getComputedStyle(text).fontSize));

test("the projector has larger type, fits the screen, and shows one figure on all of it @firefox", async ({ lab, page }) => {
  await lab.visit("t=h");
  const plain = await fontSize(page);
  await page.keyboard.press("p");
  await expect.poll(() => fontSize(page)).toBeGreaterThan(1.3 * plain);
  for (const key of ["p", "n", "proj", "play", "projector"]) await expect(lab.control(key)).toBeInViewport({ ratio: 1 });
  await lab.choose("history", "Full screen");
  await expect.poll(async () => (await lab.canvas("history").boundingBox()).width).toBeGreaterThan(1250);
  await expect(lab.canvas("overlay")).toBeHidden();
  await page.keyboard.press("Escape");
  await expect(lab.canvas("overlay")).toBeVisible();
});

test("the shortcuts are listed, do what they say, and leave typing alone", async ({ lab, page }) => {
  await lab.visit("t=h");
  const marked = await lab.picture("overlay");
  for (const key of ["m", "g"]) await page.keyboard.press(key);
  expect(await lab.picture("overlay")).not.toBe(marked);
  for (const key of ["k", "]", "+", ">", "r"]) await page.keyboard.press(key);
  await expect(page.locator("#pins")).toContainText("p = 2, n = 16, proj = l2, t = h");
  await lab.unfold();
  await lab.control("u0").pressSequentially("exp(");
  expect((await lab.report()).settings).toMatchObject({ p: "3", n: "24", proj: "left-radau", t: "0", marks: "0", predictions: "0", projector: "0" });
  await lab.button("Help").press("?");
  await expect(page.locator("#help dl")).toContainText("Page Down");
});

test("the QR code is large, and a scanner reads the link from it", async ({ lab, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await lab.visit("p=3&u0=sin(4*pi*x)+1&t=4h&pins=p%3D1%26t%3Dh&projector=1");
  await page.keyboard.press("q");
  const { width } = await page.locator(".qr").boundingBox();
  expect(width).toBeGreaterThan(600);
  const pixels = await page.evaluate(async (bytes) => {
    const canvas = new OffscreenCanvas(200, 200).getContext("2d");
    canvas.imageSmoothingQuality = "high";
    canvas.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0, 200, 200);
    return [...canvas.getImageData(0, 0, 200, 200).data];
  }, [...(await page.locator(".qr").screenshot())]);
  const { link } = await lab.report();
  expect(jsQR(new Uint8ClampedArray(pixels), 200, 200).data).toBe(`${lab.url}#${link.replace("&projector=1", "")}`);
});

test("F takes the figure in focus or the one under the pointer, whichever was chosen last", async ({ lab, page }) => {
  await lab.visit("t=h");
  const expectEnlarged = async (id) => {
    await page.keyboard.press("f");
    await expect(page.locator("#stage canvas:visible")).toHaveCount(1);
    await expect(lab.canvas(id)).toBeVisible();
    await page.keyboard.press("f");
    await expect(page.locator("#stage canvas:visible")).toHaveCount(4);
  };
  await lab.canvas("error").hover();
  await lab.button("Error in time: Curves").focus();
  await expectEnlarged("history");
  await lab.drag(lab.canvas("solution"), 0.4, 0.5);
  await expectEnlarged("solution");
});

test("the QR code opens the figure that has the screen, at the time that stays behind it", async ({ lab, page }) => {
  await lab.visit("tmax=1000");
  await lab.choose("history", "Full screen");
  await page.keyboard.press("q");
  await expect(page.locator(".qr")).toBeVisible();
  const shared = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await lab.idle();
  const { link, settings } = await lab.report();
  expect(settings.play).not.toBe("1");
  expect(shared).toBe(`${lab.url}#${link}&only=history`);
});

test("the embed fits a course page, and leaves its history and scrolling alone @firefox", async ({ lab, page, browser }) => {
  await lab.visit("p=3&t=4h");
  const { values } = await lab.report();
  await lab.button("Share").click();
  const snippet = await page.getByRole("textbox", { name: "Embed code" }).inputValue();
  const filler = '<p style="height: 900px">Notes</p>';
  const course = await serve(() => `<!doctype html><title>Course</title><div style="width: 600px">${filler}${snippet}${filler}</div>`);
  const host = await browser.newPage({ viewport: { width: 800, height: 800 } });
  await host.goto(course.url);
  await host.evaluate(() => scrollTo(0, 900));
  const frame = host.frameLocator("iframe");
  await expect(frame.locator("canvas:visible")).toHaveCount(4);
  const inside = (run) => frame.locator("html").evaluate(run);
  expect((await inside(() => window.downwind.report())).values).toEqual(values);
  for (const part of await frame.locator("canvas:visible, [name=p], [name=n], [name=proj], [name=play]").all()) await expect(part).toBeInViewport({ ratio: 1 });
  expect(await inside((root) => [root.scrollWidth, root.scrollHeight])).toEqual([600, 720]);

  const state = () => host.evaluate(() => [history.length, scrollY, location.href]);
  const before = await state();
  // By the bare mouse: in Firefox, Playwright scrolls to whatever it clicks.
  const click = async (part, dx, dy) => {
    const { x, y } = await part.boundingBox();
    await host.mouse.click(x + dx, y + dy);
  };
  await click(frame.locator("[name=p]"), 40, 14);
  await click(frame.getByRole("button", { name: "Step forward" }), 16, 16);
  expect((await inside(() => window.downwind.report())).settings.p).toBe("1");
  expect(await state()).toEqual(before);
  await expect(frame.getByRole("link", { name: "Open in Downwind" })).toHaveAttribute("href", /#v=1&p=1&t=[\d.]+$/);
  const { x, y, width, height } = await frame.locator("[data-figure=error] canvas").boundingBox();
  await host.mouse.move(x + width / 2, y + height / 2);
  await host.mouse.wheel(0, 120);
  await expect.poll(() => host.evaluate(() => scrollY)).toBe(1020);
  await host.close();
  course.close();
});

test("a video keeps every frame on a slow machine, says that it is longer, plays and changes @firefox", async ({ lab, page, browser }) => {
  await lab.visit("p=1&n=4&t=h");
  await page.evaluate(() => {
    // With a clock that runs ten times too fast, the page finds every frame late, and hardly waits.
    const [now, decode] = [performance.now.bind(performance), Image.prototype.decode];
    performance.now = () => 10 * now();
    window.painted = 0;
    Image.prototype.decode = function () {
      window.painted++;
      return decode.call(this);
    };
    // Drawing and encoding are slow, so only every tenth frame reaches the video's canvas.
    for (const name of ["fillRect", "drawImage"]) {
      const draw = CanvasRenderingContext2D.prototype[name];
      CanvasRenderingContext2D.prototype[name] = function (...args) {
        if (this.canvas.width !== 1440 || window.painted % 10 === 1) draw.apply(this, args);
      };
    }
  });
  await lab.button("Export").click();
  const clip = await lab.download("Every cell’s error as Video", "downwind-overlay.mp4", "downwind-overlay.webm");
  expect(await page.evaluate(() => window.painted)).toBeGreaterThan(300);
  await expect(page.getByRole("dialog")).toContainText("could not keep up");
  expect(await lab.setting("t")).toBe("h");

  const player = await browser.newPage();
  const seen = await player.evaluate(async (base64) => {
    const video = Object.assign(document.createElement("video"), { muted: true });
    video.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const event = (name) => new Promise((done) => video.addEventListener(name, done, { once: true }));
    // Played, because Firefox seeks to wrong frames in the files that it records.
    await video.play();
    const pictures = new Set();
    for (const time of [0.3, 1.5, 3]) {
      while (video.currentTime < time) await event("timeupdate");
      const canvas = Object.assign(document.createElement("canvas"), { width: 72, height: 54 });
      canvas.getContext("2d").drawImage(video, 0, 0, 72, 54);
      pictures.add(canvas.toDataURL());
    }
    return { width: video.videoWidth, pictures: pictures.size };
  }, clip.toString("base64"));
  expect(seen).toEqual({ width: 1440, pictures: 3 });
  await player.close();
});
