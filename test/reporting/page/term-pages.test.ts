import { beforeAll, expect, test } from "vitest";
import { written } from "../records.ts";
import { termClass } from "../term-class.ts";
import { describeInChromium, shows, textsOf } from "./browser.ts";

const text = (page, selector = "main") =>
  shows(async () => (await textsOf(page.locator(selector))).join(" | "));
const submissionOf = (number) => `index.html#student=student_2026000${number}&problem=sum`;
const feedbackOf = (number) => `feedback/student_2026000${number}.html`;

/** The line of code that lies under the band of each marked number. */
const markedCode = (page) =>
  page.locator(".source mark").evaluateAll((marks) =>
    marks.map((mark) => {
      const code = mark.closest(".source").querySelector("code");
      const lineHeight = Number.parseFloat(getComputedStyle(code).lineHeight);
      const top = Number.parseFloat(getComputedStyle(mark, "::before").top);
      return code.textContent.split("\n")[Math.floor(top / lineHeight)].trim();
    }),
  );

describeInChromium("the pages in a term", (open) => {
  let folder: string;
  beforeAll(async () => {
    ({ folder } = await written(termClass));
  });

  test("the grid leaves open scores open, and counts nothing that is not due", async () => {
    expect(await textsOf((await open(folder)).locator(".grid tbody tr"))).toEqual([
      "student_20260001 pair-1 RE note 55 not due 55 / 100",
      "student_20260002 pair-1 RE 40 + ? not due 40 + ? / 100",
      "student_20260003 WA note 60 − ? WA not due 10 60 − ? / 100",
    ]);
  });

  test("the badge is the sum of the banner's numbers", async () => {
    const page = await open(folder);
    await text(page, ".callout.warning").toMatch(
      /^5 things to check: 3 warnings · 2 submissions with a note/,
    );
    await text(page, ".top-bar nav a:last-child").toBe("Run 5");
  });

  test.each([submissionOf(1), feedbackOf(1)])("%s marks the lines at fault", async (address) => {
    const page = await open(folder, address);
    await shows(() => markedCode(page)).toEqual(["a[3] = 1;", "qsort(a, 3, 4, 0);"]);
    await text(page).toMatch(/pair-1, with student_20260002.*design by hand 15 \/ 20.*Good names/);
    await text(page).toMatch(/Due 2026-10-05 23:59.*sum\.c:4 .*writes past/);
    await text(page).toContain("sum.c:5 calls qsort.");
  });

  test("the class is grouped by cause", async () => {
    const page = await open(folder, "index.html#view=mistakes");
    await page.getByText("2 students read or write past an array").click();
    await text(page, ".causes .notices li").toMatch(/^student_20260001: sum\.c:4 writes past/);
  });

  test.each([submissionOf(3), feedbackOf(3)])("%s has no colour code", async (address) => {
    const page = await open(folder, address);
    await text(page, ".failure mark").toContain("‹colour·36›3‹colour·off›");
    await text(page, ".failure .log pre").toBe("debug line");
    expect(await page.locator("main").textContent()).not.toMatch(/\[[\d;]+m/);
  });

  test("on a phone, numbers stay whole, Total is in view, and a cue tells of the rest", async () => {
    const page = await open(folder, "index.html", { viewport: { width: 340, height: 700 } });
    await text(page, ".scroll-cue").toContain("Scroll sideways for 2 problems");
    const total = await page.locator("td.total").first().boundingBox();
    expect(total.x + total.width).toBeLessThanOrEqual(340);
    const linesOfNumber = await page
      .locator(".who a bdi")
      .first()
      .evaluate((name) => {
        const range = document.createRange();
        range.selectNode(name.lastChild);
        return [range.toString(), range.getClientRects().length];
      });
    expect(linesOfNumber).toEqual(["20260001", 1]);
  });
});
