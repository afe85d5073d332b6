import { beforeAll, expect, test } from "vitest";
import { writeFiles } from "../../support/files.ts";
import { recordOf, result, written } from "../records.ts";
import { describeInChromium, shows, textsOf } from "./browser.ts";
import { smallClass } from "./small-class.ts";

const names = (page) => shows(() => textsOf(page.locator(".grid tbody th a")));
const text = (page, selector = "main") =>
  shows(async () => (await textsOf(page.locator(selector))).join(" | "));
const press = (page, name) => page.getByRole("button", { name }).click();
const wrongAnswer = "index.html#student=student-02&problem=sum";

describeInChromium("the class page", (open) => {
  let folder: string;
  beforeAll(async () => {
    ({ folder } = await written(smallClass));
  });

  test("the grid gives verdicts and scores in words, with late marks and raw scores", async () => {
    const page = await open(folder);
    expect(await textsOf(page.locator(".grid tbody tr"))).toEqual([
      "student-01 AC 100 AC 100 200 / 200",
      "student-02 note WA late 40 30 CE 0 30 / 200",
      "student-03 WA 40 AC 100 140 / 200",
      "Stüdent Ten student-10 MISSING 0 JE ? 0 + ? / 200",
    ]);
    await text(page, ".problem-card").toMatch(
      /^Sum 33% 1 \/ 3 passed 1 AC 2 WA 1 MISSING \| Max 50%/,
    );
  });

  test("search, filters and sorting narrow and order the grid, and survive a reload", async () => {
    const page = await open(folder);
    await page.getByRole("searchbox").fill("TEN stud");
    await names(page).toEqual(["Stüdent Ten"]);
    await page.getByRole("searchbox").fill("");
    await press(page, /^Under 50%/);
    await names(page).toEqual(["student-02"]);
    await press(page, /^Not passed/);
    await page.getByRole("combobox").selectOption("max");
    await names(page).toEqual(["student-02", "Stüdent Ten"]);
    await page.getByRole("combobox").selectOption("");
    await press(page, /^WA/);
    await press(page, "Sum");
    await names(page).toEqual(["student-02", "student-03"]);
    await press(page, "Sum");
    await names(page).toEqual(["student-03", "student-02"]);
    await page.reload();
    await names(page).toEqual(["student-03", "student-02"]);
  });

  test("one click on a WA shows its diff, the difference marked and spaces visible", async () => {
    const page = await open(folder);
    await page.locator(".cell.WA").first().click();
    await text(page, ".failure .diff tbody tr").toBe("1 ok 1 ok | 2 − 1·2·3 2 + 1→2·3");
    await text(page, ".failure mark").toBe("· | →");
    await text(page, ".failure").toMatch(
      /Only the spacing.*SECRET-1-input.*line 2, column 2 cut.*> guess.*Standard error cut.*debug line/,
    );
    expect(page.url()).toContain(wrongAnswer);
  });

  test("a submission's own link shows all that the record holds on it", async () => {
    const page = await open(folder, wrongAnswer);
    await text(page, ".outcome").toMatch(
      /Wrong answer late.*judged by lab-1 30 \/ 100 easy 40 \/ 40.*adjustments: 40 Late penalty -10: 1 day/,
    );
    await text(page).toMatch(
      /essay\.docx.*A small input that fails.*0 0.*The same mistake.*student-03.*Limits: 2 s, 64 MiB \+ 16 MiB/,
    );
    await text(page, ".case-row").toMatch(
      /run again after 2.05 s 12 ms 2 MiB.*TLE secret\/2 ▲ 2.4 s/,
    );
    await text(page, ".source .hljs-keyword").toBe("def | return");
    await page.getByRole("link", { name: "Max" }).click();
    await text(page).toMatch(/Compile error.*Compiler messages max\.c:1: error: no ‘x’/);
  });

  test("a problem has a statement, pass rate, distribution, failed cases and mistakes", async () => {
    const page = await open(folder);
    await page.locator(".problem-card").first().click();
    await text(page, ".statement strong").toBe("two");
    await text(page, ".stats").toContain("33% 1 / 3 handed in");
    await text(page, ".failed-case").toBe("secret/1 2 WA 2 of 3 | secret/2 2 TLE 2 of 3");
    await text(page, ".mistake").toMatch(/^2 students WA.*Fails 2 cases.*student-02 student-03$/);
    expect(await page.getByLabel("40 to 49%: 1").count()).toBe(1);
  });

  test("whatever bears on the grades is announced, and listed under Run", async () => {
    const page = await open(folder);
    await text(page, ".callout").toMatch(
      /shard 1 of 2.*1 submission met a judge error · 1 warning · 1 protection not/,
    );
    await page.getByRole("link", { name: "See the details" }).click();
    await text(page).toMatch(
      /javac is not.*checker is slow.*the network.*essay\.docx.*40 → 30.*Run again.*not confined.*3\.11.*lab-1.*3\.12/,
    );
  });

  test("a note is marked in the grid, has a filter, and can be read", async () => {
    const results = [result("a", "WA", { notes: ["B.java was run"] }), result("b"), result("c")];
    const students = [{ id: "a" }, { id: "b" }, { id: "c", notes: ["a stray file"] }];
    const page = await open((await written(recordOf(results, { students }))).folder);
    await text(page, ".callout").toContain("1 submission with a note · 1 student with a note");
    await press(page, /^Has a note/);
    await text(page, ".grid tbody tr").toBe("a WA note 0 0 / 100 | c note AC 100 100 / 100");
    await page.locator(".cell.WA").click();
    await text(page, ".outcome .callout").toBe("Note B.java was run");
    await page.getByRole("link", { name: "Run" }).click();
    await text(page, ".notices").toBe("a/sum: B.java was run | c: a stray file");
  });

  test("the keyboard alone opens a submission and a case, and steps through students", async () => {
    const page = await open(folder, "index.html#show=WA");
    await page.keyboard.press("/");
    await page.keyboard.type("student-0");
    const tabTo = async (selector) => {
      for (
        let presses = 0;
        presses < 40 && !(await page.locator(`${selector}:focus`).count());
        presses++
      )
        await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
    };
    await tabTo(".cell.WA");
    await page.locator(".failure").waitFor();
    await tabTo("summary");
    await text(page, "details[open]").toMatch(/sample\/1.*Input 1 2 Expected 3/);
    await page.keyboard.press("j");
    await text(page, "h1, .pager").toBe("student-03 | 2 of 2 ← Previous");
    await page.getByRole("link", { name: "Students" }).click();
    await names(page).toEqual(["student-02", "student-03"]);
  });

  test("it follows the system's dark mode, and the button switches", async () => {
    const page = await open(folder, "index.html", { colorScheme: "dark" });
    const red = () =>
      page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
    expect(await red()).toBeLessThan(50);
    await press(page, "Switch between light and dark");
    expect(await red()).toBeGreaterThan(200);
  });

  test.each([
    ["index.html", ".grid"],
    [wrongAnswer, ".source"],
    ["index.html#problem=sum", ".statement"],
    ["index.html#view=mistakes", ".mistake"],
    ["index.html#view=run", ".facts"],
    ["feedback/student-02.html", ".contents"],
  ])("%s fits the width of a phone", async (address, content) => {
    const page = await open(folder, address, { viewport: { width: 340, height: 700 } });
    await page.locator(content).waitFor();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });

  test("in a large class every student can be listed, and has their own details", async () => {
    const results = Array.from({ length: 130 }, (_, index) =>
      result(`s${index}`, "CE", { message: `message ${index}.` }),
    );
    const page = await open((await written(recordOf(results), { formats: ["html"] })).folder);
    await names(page).toHaveLength(100);
    await press(page, "Show all 130 students");
    await page.getByRole("link", { name: "s127" }).click();
    await text(page).toContain("message 127.");
    await page.goBack();
    await names(page).toHaveLength(130);
    await shows(() => page.evaluate(() => scrollY)).toBeGreaterThan(2000);
  });

  test("an empty class, a stale link and a damaged file each say so", async () => {
    await text(await open((await written(recordOf([]))).folder)).toContain(
      "No student was graded.",
    );
    await text(await open(folder, "index.html#student=nobody")).toContain("nothing at this link");
    const copy = await written(smallClass);
    writeFiles(copy.folder, {
      "index.html": copy.read("index.html").replace('id="results-0">', "$&AAAA"),
    });
    await text(await open(copy.folder, wrongAnswer)).toContain("is damaged");
  });

  test("a feedback page needs no script for scores, samples and the small input", async () => {
    const page = await open(folder, "feedback/student-02.html", { javaScriptEnabled: false });
    await page.locator("summary", { hasText: "sample/1" }).click();
    await text(page).toMatch(
      /Feedback for student-02 30 \/ 200.*on the hidden case secret\/1.*Late penalty.*A small input.*Input 1 2 Expected 3.*no ‘x’/,
    );
  });
});
