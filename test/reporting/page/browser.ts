import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { chromiumPath, launchChromium, noChromium } from "../../../bench/chromium.ts";
import { describeIf } from "../../support/requires.ts";

/** Waits for the page to settle on a value. The long limit is for a loaded machine. */
export const shows = (read) => expect.poll(read, { timeout: 60_000, interval: 20 });

export const textsOf = async (locator) =>
  (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());

/** Tests with `open(folder, address, options)`. A console message, dialog or request fails them. */
export function describeInChromium(title, body) {
  describeIf(chromiumPath, noChromium, title, () => {
    let browser: Browser;
    const pages = [];
    const trouble = [];
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser?.close());
    afterEach(async () => {
      for (const page of pages.splice(0)) await page.close();
      expect(trouble.splice(0)).toEqual([]);
    });
    body(async (folder, address = "index.html", options = {}) => {
      const url = `${pathToFileURL(folder)}/${address}`;
      const [file] = url.split("#");
      const page = await browser.newPage({ offline: true, ...options });
      pages.push(page);
      page.setDefaultTimeout(60_000);
      page.on("console", (message) => trouble.push(message.text()));
      page.on("pageerror", (error) => trouble.push(error.message));
      page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
      page.on(
        "request",
        (request) => request.url().split("#")[0] === file || trouble.push(request.url()),
      );
      await page.goto(url);
      return page;
    });
  });
}
