// The playground in Chromium, served by the executable from an empty folder. $SCREENSHOTS names a folder for pictures.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { inFolder, succeed, until } from "../support/tools.ts";
import { EXECUTABLE, serving } from "./support.ts";

function onPage(settings, use) {
  const env = { ...process.env, ...settings.token && { ROWTREE_TOKEN: settings.token } };
  return inFolder({}, (cwd) =>
    serving([EXECUTABLE, "serve", "--port", "0"], { cwd, env }, async (address) => {
      const browser = await chromium.launch({
        executablePath: process.env.CHROMIUM ?? succeed(["which", "chromium"]).trim(),
      });
      try {
        const page = await browser.newPage({
          viewport: { width: 1280, height: 720 },
          permissions: ["clipboard-read", "clipboard-write"],
          ...settings,
        });
        const faults = [];
        page.on("pageerror", (error) => faults.push(error));
        page.on("console", (message) =>
          message.text().includes("Content Security Policy") && faults.push(message.text()));
        page.on("request", (request) =>
          new URL(request.url()).origin !== address && faults.push(request.url()));
        await page.goto(address);
        const shows = (selector, text) => until(async () => (await page.textContent(selector)).includes(text));
        const picture = (name) =>
          process.env.SCREENSHOTS &&
          page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
        await use({ page, shows, picture });
        assert.deepEqual(faults, []);
      } finally {
        await browser.close();
      }
    }));
}

test("every example builds, and reads back", () =>
  onPage({}, async ({ page, shows, picture }) => {
    await shows("#xml", 'name="Blue &amp; Heron"');
    await picture("playground");
    const titles = await page.locator("#examples option:enabled").allTextContents();
    const roots = ["<airlines", "<Document", "<Invoice", "<urlset", "<rss", "<gpx", "<kml", "<testsuites"];
    assert.equal(titles.length, roots.length);
    for (const [index, title] of titles.entries()) {
      await page.selectOption("#examples", title);
      await shows("#xml", roots[index]);
    }
    await page.click("#show-rows");
    await shows("#rows", "applies a coupon");
  }));

test("by keyboard: paste, draft, edit, find the error and copy; users' text stays text", () =>
  onPage({ colorScheme: "dark" }, async ({ page, shows, picture }) => {
    const tabTo = (id) =>
      until(async () => (await page.keyboard.press("Tab"),
        await page.evaluate(() => document.activeElement.id) === id)
      );
    await shows("#xml", "<airlines>");
    await tabTo("edit");
    await page.keyboard.press("Enter");
    await page.keyboard.insertText("who\t<i>n</i>\n<img src=x onerror=alert(1)>\t1\nAda\ttbd\n");
    await shows("#xml", "<who>&lt;img src=x");
    await tabTo("group");
    await page.keyboard.press("ArrowDown");
    await shows("#xml", '<who who="Ada"');
    assert.equal(await page.locator("main img, main i").count(), 0);
    await tabTo("template");
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText("<r>\n  {summ([&lt;i>n&lt;/i>])}\n</r>");
    await shows("#problem", 'Did you mean "sum"');
    assert.equal(await page.textContent("#gutter .bad"), "2");
    await picture("dark-error");
    await tabTo("go-to-problem");
    await page.keyboard.press("Enter");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("Delete");
    await shows("#problem", "not a number");
    assert.match(await page.textContent("#table .bad"), /Adatbd/);
    await page.fill("#template", "<r>{count()}</r>");
    await shows("#xml", "<r>2</r>");
    await tabTo("copy");
    await page.keyboard.press("Enter");
    await shows("#result-status", "Copied");
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /<r>2<\/r>/);
  }));

test("a 10 MB file is previewed in part and downloaded whole, on a narrow screen", () =>
  onPage({ viewport: { width: 375, height: 700 } }, async ({ page, shows, picture }) => {
    await shows("#xml", "<airlines>");
    const buffer = Buffer.from(
      `id,note\n${Array.from({ length: 100_000 }, (_, id) => `${id},${"x".repeat(96)}\n`).join("")}`,
    );
    await page.setInputFiles("#file", { name: "big.csv", mimeType: "text/csv", buffer });
    await shows("#xml", "<id>199</id>");
    assert.equal(await page.locator("#table tbody tr").count(), 200);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await picture("narrow");
    await page.fill("#template", "<r>{count()}</r>");
    await shows("#xml", "<r>200</r>");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
    assert.equal(download.suggestedFilename(), "big.xml");
    assert.match(readFileSync(await download.path(), "utf8"), /<r>100000<\/r>/);
  }));

test("a dropped file is drafted, once the token is given", () =>
  onPage({ token: "s3cret" }, async ({ page, shows }) => {
    await page.fill("#token", "s3cret");
    await shows("#xml", "<airlines>");
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['[{"a":{"b":7}}]'], "dropped.json"));
      return transfer;
    });
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await shows("#xml", "<b>7</b>");
  }));
