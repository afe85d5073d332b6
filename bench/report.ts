import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { showTime } from "../harness/common/units.ts";
import { writeReports } from "../harness/reporting/write-reports.ts";
import { chromiumPath, launchChromium, noChromium } from "./chromium.ts";
import { inScratch } from "./measure.ts";
import { syntheticRecord } from "./report-record.ts";

const cases = 20;
const visits = 5;

async function timed(step: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await step();
  return performance.now() - start;
}

/**
 * In a new browser context, so nothing is cached. The page counts as usable once it has answered a
 * search.
 */
async function visit(
  browser: Browser,
  path: string,
): Promise<{ usableMs: number; diffMs: number }> {
  const page = await browser.newPage();
  const usableMs = await timed(async () => {
    await page.goto(pathToFileURL(path).href);
    await page.locator("input[type=search]").fill("student-99");
    await page.locator("[role=status]", { hasText: /^1\d? of/ }).waitFor();
  });
  const diffMs = await timed(async () => {
    await page.locator(".cell.WA").first().click();
    await page.locator(".failure .diff").waitFor();
  });
  await page.close();
  return { usableMs, diffMs };
}

function showRange(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b).map(showTime);
  return (
    `median ${sorted[sorted.length >> 1]}, ` +
    `${sorted[0]} to ${sorted.at(-1)} over ${times.length} visits`
  );
}

async function measurePage(path: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const times = [];
    for (let count = 0; count < visits; count++) times.push(await visit(browser, path));
    console.log(
      `  open the page and search: ${showRange(times.map(({ usableMs }) => usableMs))} ` +
        `(target: 2 s)`,
    );
    console.log(`  click a WA and see its diff: ${showRange(times.map(({ diffMs }) => diffMs))}`);
  } finally {
    await browser.close();
  }
}

export async function run(students = 1000): Promise<void> {
  const record = syntheticRecord(students, cases);
  await inScratch(async (folder) => {
    const sizeOf = (name: string): string =>
      `${(statSync(join(folder, name)).size / 1e6).toFixed(1)} MB`;
    console.log(
      `Reports for ${students} synthetic students ` +
        `x ${record.problems.length} problems x ${cases} cases`,
    );
    console.log(
      `  write every report: ${showTime(await timed(() => writeReports(record, folder)))}`,
    );
    console.log(
      `  index.html: ${sizeOf("index.html")} (target: under 30 MB); results.json: ` +
        `${sizeOf("results.json")}`,
    );
    if (chromiumPath) await measurePage(join(folder, "index.html"));
    else console.log(`  ${noChromium}`);
  });
}
