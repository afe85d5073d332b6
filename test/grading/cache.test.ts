import { readFileSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { globSync } from "glob";
import { expect, test, vi } from "vitest";
import { Journal } from "../../harness/grading/cache/journal.ts";
import { casejudge, grade } from "../support/cli.ts";
import { cProgram, jsSum, sumCourse, verdictsOf } from "../support/courses.ts";
import { folderWith, writeFiles } from "../support/files.ts";

/** Right, and it leaves the time of its run on stderr: an unchanged stamp shows that a case was not run again. */
const stamping = (extra = "") =>
  cProgram(`struct timespec t; clock_gettime(CLOCK_REALTIME, &t); ${extra}
    fprintf(stderr, "%ld.%09ld", (long)t.tv_sec, t.tv_nsec); printf("%ld\\n", a + b);`);

const stampsOf = ({ record }) =>
  record.results.flatMap(({ cases }) => cases.map(({ stderr }) => stderr.text));
const redone = (before, after) =>
  stampsOf(after).map((stamp, index) => stamp !== stampsOf(before)[index]);
const cached = (course, kind) => globSync(`.casejudge/${kind}/*`, { cwd: course, absolute: true });

test("a regrade redoes only what a change touches", async () => {
  const course = sumCourse({ a: stamping(), b: stamping(";") });
  let last = await grade(course);
  const redoneAfter = async (files, args) => {
    const before = last;
    last = await grade(writeFiles(course, files), args);
    return redone(before, last).map(Number).join("");
  };
  expect(await redoneAfter({})).toBe("000000");
  expect(await redoneAfter({ "submissions/b/sum.c": stamping(";;") })).toBe("000111");
  expect(await redoneAfter({ "cases/sum/secret/2.in": "21 21\n" })).toBe("010010");
  expect(await redoneAfter({ "cases/sum/sample/1.out": "4\n" })).toBe("100100");
  expect(verdictsOf(last.result("a"))).toEqual(["WA", "AC", "AC"]);
  expect(await redoneAfter({ "cases/sum/problem.yaml": "points: 9\ntitle: Sum" })).toBe("000000");
  for (const yaml of [
    "timeLimit: 3s",
    "memoryLimit: 99MB",
    "outputLimit: 1KB",
    "compare: tokens",
    "flags: { c: -O1 }",
  ]) {
    expect(await redoneAfter({ "cases/sum/problem.yaml": yaml })).toBe("111111");
  }
  expect(await redoneAfter({}, ["--no-cache"])).toBe("111111");
  expect(await redoneAfter({}, ["--sandbox", "off"])).toBe("111111");
  for (const verdict of ["AC", "WA"]) {
    expect(
      await redoneAfter({
        "cases/sum/checker.ts": `export default () => ({ verdict: "${verdict}" });`,
      }),
    ).toBe("111111");
  }
});

test("identical submissions are judged once", async () => {
  const stamps = stampsOf(await grade(sumCourse({ a: stamping(), b: stamping() })));
  expect(stamps.slice(3)).toEqual(stamps.slice(0, 3));
});

test("JE is never saved", async () => {
  const checker = 'export default ({ answer }) => ({ verdict: answer === "42\\n" ? "JE" : "AC" });';
  const course = sumCourse({ a: stamping() }, { "cases/sum/checker.ts": checker });
  expect(redone(await grade(course), await grade(course))).toEqual([false, true, false]);
});

test.each(["files", "journals"])("damaged %s are made again", async (kind) => {
  const course = sumCourse(
    { a: stamping() },
    { "reference/sum.js": jsSum, "cases/sum/secret/3.in": "7 8\n" },
  );
  await grade(course);
  expect(cached(course, kind).length).toBeGreaterThan(1);
  for (const path of cached(course, kind))
    writeFileSync(path, readFileSync(path, "latin1").replace(/15|ELF|AC/g, "WA"), "latin1");
  const { result } = await grade(
    writeFiles(course, { "cases/sum/secret/4.in": "7  8\n", "cases/sum/secret/4.out": "15" }),
  );
  expect(verdictsOf(result("a"))).toEqual(["AC", "AC", "AC", "AC", "AC"]);
});

test("a journal cut anywhere gives only values that were saved, and takes new ones", () => {
  const path = join(folderWith(), "journal");
  const open = () => new Journal(path, (step) => step());
  const save = (key, value) => {
    const journal = open();
    journal.set(key, value);
    journal.flush();
  };
  fc.assert(
    fc.property(
      fc.array(fc.string({ unit: "binary" }), { minLength: 1 }),
      fc.nat(),
      (values, cut) => {
        rmSync(path, { force: true });
        for (const [index, value] of values.entries()) save(`${index}`, value);
        expect(values.map((_, index) => open().get(`${index}`))).toEqual(values);
        truncateSync(path, cut % readFileSync(path).length);
        save("later", 1);
        for (const [index, value] of values.entries())
          expect([value, undefined]).toContain(open().get(`${index}`));
        expect(open().get("later")).toBe(1);
      },
    ),
  );
});

test.each([
  ["SIGINT", 130],
  ["SIGKILL", undefined],
])("after %s the earlier report stands, and the next run resumes", async (signal, exitCode) => {
  const course = sumCourse(
    { a: stamping("if (a != 1) sleep(2);") },
    { "reports/results.json": "earlier" },
  );
  const running = casejudge(["grade", "--jobs", "1"], {
    cwd: course,
    env: { TMPDIR: folderWith() },
  });
  const hasResult = (path) => readFileSync(path, "utf8").includes('"verdict"');
  await vi.waitUntil(() => cached(course, "journals").some(hasResult), { timeout: 120_000 });
  running.kill(signal);
  expect((await running).exitCode).toBe(exitCode);
  const interruptedAt = Date.now() / 1000;
  expect(readFileSync(join(course, "reports/results.json"), "utf8")).toBe("earlier");
  const resumed = await grade(course);
  expect(verdictsOf(resumed.result("a"))).toEqual(["AC", "AC", "AC"]);
  const [first, , last] = stampsOf(resumed).map(Number);
  expect([first < interruptedAt, last > interruptedAt]).toEqual([true, true]);
});

test("a cache on a full disk costs no verdict", async () => {
  const course = sumCourse();
  await grade(course);
  for (const path of cached(course, "journals")) {
    rmSync(path);
    symlinkSync("/dev/full", path);
  }
  const { record } = await grade(course, ["--no-cache"]);
  expect(record).toMatchObject({
    results: [{ verdict: "AC" }],
    warnings: [expect.stringContaining("the disk is full")],
  });
});

test("a course whose cache cannot be made is graded all the same", async () => {
  const { record } = await grade(sumCourse(undefined, { ".casejudge": "a file" }));
  expect(record).toMatchObject({
    results: [{ verdict: "AC" }],
    warnings: [expect.stringContaining("no work is kept")],
  });
});

test("runs at the same time agree, and leave a sound cache and report", async () => {
  const course = sumCourse(
    { a: stamping(), b: stamping("a++;") },
    { "reference/sum.js": jsSum, "cases/sum/secret/3.in": "7 8\n" },
  );
  const runs = await Promise.all([grade(course), grade(course), grade(course)]);
  for (const { exitCode, record } of [...runs, await grade(course)]) {
    expect([exitCode, ...record.results.map(({ score }) => score)]).toEqual([0, 100, 0]);
  }
});
