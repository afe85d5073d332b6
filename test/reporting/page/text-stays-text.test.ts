import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { junit } from "../../../harness/reporting/formats/junit.ts";
import {
  awkwardText,
  caseResult,
  recordFullOf,
  recordOf,
  result,
  textOf,
  written,
} from "../records.ts";
import { describeInChromium, shows } from "./browser.ts";

const planted = `"'></title></pre></script><!--<script>alert(1)</script><img planted src=x onerror=alert(1)>&amp;\u202e#?=%`;

async function expectInert(page, content) {
  await page.locator(content).first().waitFor();
  expect(await page.locator("img, [planted], main script").count()).toBe(0);
  const text = await page.locator("body").innerText();
  expect(text).toContain("<img planted src=x onerror=alert(1)>");
  expect(text).not.toContain("\u202e");
}

/** By the browser's XML parser, which is strict. */
const parseXml = (page, documents, selector) =>
  page.evaluate(
    ([texts, wanted]) =>
      texts.map((text) =>
        [
          ...new DOMParser()
            .parseFromString(text, "text/xml")
            .querySelectorAll(`parsererror, ${wanted}`),
        ].map((node) => ({
          tag: node.tagName,
          ...Object.fromEntries([...node.attributes].map(({ name, value }) => [name, value])),
        })),
      ),
    [documents, selector],
  );

describeInChromium("students' text", (open) => {
  test("planted markup is inert in every view, and links still lead to its owner", async () => {
    const record = recordFullOf(planted);
    // A statement is the instructor's, and may need direction marks.
    record.problems[0].statement = planted.replace("\u202e", "");
    const { folder } = await written(record);
    const page = await open(folder);
    await expectInert(page, ".grid");
    await page.locator(".cell.WA").first().click();
    await expectInert(page, ".source .hljs-string");
    for (const [link, content] of [
      ["Problems", ".statement"],
      ["Mistakes", "h1:text('Shared')"],
      ["Run", ".facts"],
    ]) {
      await page.locator(".top-bar").getByRole("link", { name: link }).click();
      await expectInert(page, content);
    }
    const pages = readdirSync(join(folder, "feedback"));
    expect(pages).toHaveLength(4);
    for (const name of pages)
      await expectInert(await open(folder, `feedback/${encodeURIComponent(name)}`), ".outcome");
  });

  test("a statement can neither fetch an image nor link to a script", async () => {
    const record = recordOf([result("a")]);
    record.problems[0].statement = "![a graph](graph.png) [click](javascript:alert(1))";
    const page = await open((await written(record)).folder, "index.html#problem=sum");
    await shows(() => page.locator(".statement").innerText()).toBe(
      "image: a graph [click](javascript:alert(1))",
    );
  });

  test("junit.xml is valid, with the same elements, whatever a program printed", async () => {
    const page = await open((await written(recordOf([]))).folder);
    const everyCodeUnit = String.fromCharCode(...Array(0x10000).keys());
    const documents = [planted, everyCodeUnit, ...fc.sample(awkwardText, 100)].map((text) =>
      textOf(junit, recordFullOf(text)),
    );
    for (const nodes of await parseXml(page, documents, "failure, error, b, img")) {
      expect(nodes.map(({ tag }) => tag)).toEqual(["failure", "failure", "error", "failure"]);
    }
  });

  test("junit.xml counts cases, and a submission that never ran as one failed test", async () => {
    const page = await open((await written(recordOf([]))).folder);
    const cases = [
      caseResult("sample/1"),
      caseResult("secret/1", "RE"),
      caseResult("secret/2", "SKIPPED"),
    ];
    const record = recordOf([
      result("a", "RE", { cases }),
      result("b", "MISSING"),
      result("c", "JE"),
    ]);
    const [nodes] = await parseXml(page, [textOf(junit, record)], "testsuites, testsuite");
    expect(nodes).toMatchObject([
      { tests: "5", failures: "2", errors: "1", skipped: "1" },
      { name: "a/sum", tests: "3", failures: "1", skipped: "1", time: "0.045" },
      { name: "b/sum", tests: "1", failures: "1" },
      { name: "c/sum", tests: "1", failures: "0", errors: "1" },
    ]);
  });
});
