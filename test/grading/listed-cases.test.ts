import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { casejudge, grade } from "../support/cli.ts";
import { cProgram, cSum, sumCourse, verdictsOf } from "../support/courses.ts";
import { COPY_CASES, copier, copyCourse } from "../support/file-course.ts";
import { folderWith, writeFiles } from "../support/files.ts";

describe("cases with arguments, files and exit statuses", () => {
  const elsewhere = folderWith({ right: "one\n" });
  const withOut = (make) => copier(`target = "other.txt"; ${make};`);
  const students = {
    right: copier(),
    "status-0": copier("status = 0;"),
    "status-3": copier("if (!in) status = 3; else if (argv[1][0] == 'w') return 3;"),
    crashes: copier("if (!in) abort();"),
    "says-nothing": copier("if (!in) return 1;"),
    "adds-line-end": withOut(`FILE *f = fopen("out.txt", "w");
      for (int c; in && (c = getc(in)) != EOF;) putc(c, f);
      putc(10, f); if (in) rewind(in)`),
    link: withOut(`symlink("${elsewhere}/right", "out.txt")`),
    pipe: withOut('mkfifo("out.txt", 0600)'),
    huge: withOut('fprintf(fopen("out.txt", "w"), "%70000d", 1)'),
    "hands-in-files": withOut('if (0) fopen("data.txt", "r")'),
  };
  let course, graded;
  beforeAll(async () => {
    course = copyCourse(students, {
      "submissions/hands-in-files/out.txt": "one\n",
      "submissions/hands-in-files/data.txt": "mine\n",
    });
    graded = await grade(course);
  });

  test.each([
    ["right", "AC AC AC AC", 100, ""],
    ["status-0", "AC AC WA AC", 80, "should exit with status 1, but exited with 0"],
    ["status-3", "AC AC WA RE", 60, "should exit with status 1, but exited with 3"],
    ["crashes", "AC AC RE AC", 80, "SIGABRT"],
    ["says-nothing", "AC AC WA AC", 80, 'Standard error should contain "data.txt"'],
    ["adds-line-end", "AC WA AC AC", 80, "byte offset 7"],
    ["link", "WA WA AC AC", 40, "The file out.txt"],
    ["pipe", "WA WA AC AC", 40, "The file out.txt"],
    ["huge", "WA WA AC AC", 40, "larger than the output limit"],
    ["hands-in-files", "WA WA AC AC", 40, "out.txt was not written"],
  ])("%s gets %s", (student, verdicts, score, message) => {
    const result = graded.result(student);
    expect([verdictsOf(result).join(" "), result.score]).toEqual([verdicts, score]);
    expect(result.message).toContain(message);
  });

  test("the record has each case's command line and files", () => {
    expect(graded.record.warnings).toEqual([]);
    expect(graded.record.problems[0].cases[1]).toMatchObject({
      command: "copy 'pictures/a b.bmp'",
      files: [
        { name: "pictures/a b.bmp", binaryBytes: 7 },
        { name: "words.txt", text: "a\nb\n" },
      ],
    });
  });

  test("a student sees a hidden case's hint, and nothing else of it", () => {
    const folder = join(course, "reports/feedback");
    const pageOf = (student) => {
      const name = readdirSync(folder).find((file) => file.startsWith(student));
      return readFileSync(join(folder, name), "utf8");
    };
    expect(pageOf("adds-line-end")).toContain("Keep every byte.");
    expect(pageOf("adds-line-end")).not.toMatch(/b\.bmp|byte offset/);
    expect(pageOf("right")).not.toContain("Keep every byte.");
    expect(pageOf("pipe")).toContain("copy data.txt");
  });

  test("a new hint or points run nothing again, but a changed file or expectation does", async () => {
    const timesOf = ({ result }) => result("says-nothing").cases.map(({ wallMs }) => wallMs);
    const regrade = (files) => grade(writeFiles(course, files), ["--student", "says-nothing"]);
    const reworded = COPY_CASES.replace("exit: 1", "exit: 1\n  hint: Say why.\n  points: 1");
    const second = await regrade({ "cases/copy/cases.yaml": reworded });
    expect(timesOf(second)).toEqual(timesOf(graded));
    expect(second.result("says-nothing")).toMatchObject({ score: 99 });
    expect(second.result("says-nothing").cases[2].advice).toBe("Say why.");

    const third = await regrade({
      "cases/copy/cases.yaml": COPY_CASES.replace("{ contains: data.txt }", '""'),
      "cases/copy/data/words.txt": "longer\n",
    });
    expect(verdictsOf(third.result("says-nothing"))).toEqual(["AC", "AC", "AC", "WA"]);
  });
});

test("a generator yields whole cases beside .in files, and ignoreCase holds for files", async () => {
  const generator = `export const cases = {
    "secret/bytes": (random) => ({
      args: ["in.bin"],
      files: { "in.bin": Buffer.from([0, random.int(128, 255)]) },
      writes: ["out.txt"],
    }),
    "secret/case": () => ({ args: "in", files: { in: "abc" }, writes: { "out.txt": "ABC" } }),
    "secret/nonzero": () => ({ args: [404], exit: "nonzero", points: 70 }),
  };`;
  const course = copyCourse(
    { right: copier(), silent: copier("if (in) return 0;") },
    {
      "cases/copy/cases.yaml": "",
      "cases/copy/problem.yaml": "ignoreCase: true",
      "cases/copy/generator.ts": generator,
    },
  );
  const { result } = await grade(course);
  expect([result("right").score, result("silent").score]).toEqual([100, 70]);
  expect((await casejudge(["verify"], { cwd: course })).exitCode).toBe(0);
  expect((await casejudge(["generate"], { cwd: course })).exitCode).toBe(0);
  expect(readdirSync(join(course, "cases/copy"))).not.toContain("secret");
});

test("listed cases run beside .in files, through the problem's checker", async () => {
  const course = sumCourse(
    { right: cSum, negates: cProgram('printf("%ld\\n", -(a + b));') },
    {
      "cases/sum/cases.yaml": "- { name: sample/z, stdin: 5 5, stdout: -10 }",
      "cases/sum/checker.ts": `export default ({ output, answer }) =>
        ({ verdict: output && Math.abs(+output) === Math.abs(+answer) ? "AC" : "WA" });`,
    },
  );
  const { result } = await grade(course);
  expect(result("negates").cases.map(({ name, verdict }) => `${name} ${verdict}`)).toEqual(
    ["sample/1", "sample/z", "secret/2", "secret/10"].map((name) => `${name} AC`),
  );
});

test("files that cases.yaml names are no cases of their own, whatever their endings", async () => {
  const course = folderWith({
    "cases/sum/cases.yaml": "- { stdin: { from: tests/1.in }, stdout: { from: tests/1.out } }",
    "cases/sum/tests/1.in": "1 2",
    "cases/sum/tests/1.out": "3",
    "cases/sum/tests/2.in": "2 2",
    "cases/sum/tests/2.out": "4",
    "submissions/s/sum.c": cSum,
  });
  const { record, result } = await grade(course);
  expect(result("s").cases.map(({ name }) => name)).toEqual(["tests/2", "secret/1"]);
  expect(record.warnings).toEqual([expect.stringMatching(/2\.in: not named in cases\.yaml/)]);
});

test("a broken course exits with 2, and names each case's line and remedy", async () => {
  const course = folderWith({
    "cases/nothing/cases.yaml": "- stdout: a\n- args: b\n- { exit: any, writes: [c] }",
    "cases/twice/cases.yaml": "- stdout: a",
    "cases/twice/secret/1.in": "",
    "cases/twice/secret/1.out": "a",
    "cases/status/cases.yaml": "- args: gone.txt",
    "reference/status.c": copier(),
    "cases/unwritten/cases.yaml": "- { args: a, files: { a: b }, writes: result.txt }",
    "reference/unwritten.c": copier(),
    "cases/escapes/problem.yaml": "files: ../twice/secret/1.out",
    "cases/escapes/cases.yaml": "- stdout: a",
    "submissions/s/status.c": copier(),
  });
  const { exitCode, stderr } = await grade(course);
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(/nothing\/cases.yaml, line 2: .*would check nothing/);
  expect(stderr).toMatch(/nothing\/cases.yaml, line 3: .*would check nothing/);
  expect(stderr).toMatch(/twice\/cases.yaml, line 1: the name secret\/1 is taken/);
  expect(stderr).toMatch(/status\/cases.yaml, line 1: .*\n.*`exit: 1`/);
  expect(stderr).toMatch(/unwritten\/cases.yaml, line 1: .*result.txt was not written/);
  expect(stderr).toMatch(/escapes\/problem.yaml: files: .*leaves the problem's folder/);
});

test("`new --kind files` writes a sound problem that its reference passes", async () => {
  const cwd = folderWith({ "course.yaml": "" });
  await casejudge(["new", "add-up", "--kind", "files"], { cwd });
  const { exitCode, stdout } = await casejudge(["verify"], { cwd });
  expect([exitCode, stdout]).toEqual([0, expect.stringMatching(/5 cases[\s\S]*0 errors/)]);
  expect((await casejudge(["run", "reference/add-up.ts"], { cwd })).exitCode).toBe(0);
});

test("a reference's own path is no answer, and its exception is told on every grading", async () => {
  const course = folderWith({
    "cases/use/cases.yaml": "- exit: 1",
    "reference/use.py": 'import sys\nprint("usage:", sys.argv[0])\nprint(sys.argv[1])',
    "submissions/s/use.c": cProgram('puts("usage"); return 1;'),
  });
  const refused = await grade(course);
  expect([refused.exitCode, refused.stderr]).toEqual([2, expect.stringMatching(/its own path/)]);
  writeFiles(course, { "reference/use.py": 'print("usage")\nprint(1 / 0)' });
  for (const _ of ["afresh", "from the cache"]) {
    const { record } = await grade(course);
    expect(record.warnings).toEqual([expect.stringMatching(/dies of an exception on secret.1/)]);
  }
});

test("bytes stay bytes, a case's file outranks a folder, and default points hold", async () => {
  const course = copyCourse(
    { s: copier() },
    {
      "course.yaml": "points: 10",
      "cases/copy/problem.yaml": "files: data\ngroups: [{ name: g, cases: secret/1, points: 4 }]",
      "cases/copy/cases.yaml": `
        - { args: data, files: { data: a }, writes: { out.txt: a } }
        - { args: b, files: { b: "a \\n" }, writes: { out.txt: { base64: YQ== } } }`,
    },
  );
  const { result } = await grade(course);
  expect(result("s").cases.map(({ verdict }) => verdict)).toEqual(["AC", "WA"]);
  expect(result("s")).toMatchObject({ score: 4, maxScore: 10 });
});

test("a script that looks for a case's file beside itself is told where it lies", async () => {
  const course = folderWith({
    "cases/cat/cases.yaml": "- { files: { data.txt: a }, stdout: a }",
    "submissions/beside/cat.js": 'require("fs").readFileSync(__dirname + "/data.txt");',
    "submissions/wrong/cat.js": 'console.log("b"); // no __dirname',
  });
  const { result } = await grade(course);
  expect(result("beside").cases[0].hint).toMatch(/uses __dirname.*working folder/);
  expect(result("wrong").cases[0].hint).toBeUndefined();
  expect([result("beside").notes?.length, result("wrong").notes]).toEqual([1, undefined]);
});

test("a matcher that misses what was taken for a prompt says so", async () => {
  const early = '#include <stdio.h>\nint main(void) { puts("Loaded"); getchar(); }';
  const course = folderWith({
    "cases/p/problem.yaml": "prompts: ignore",
    "cases/p/cases.yaml": '- { stdin: "7\\n", stdout: { contains: Loaded } }',
    "submissions/s/p.c": early,
  });
  const { result } = await grade(course);
  expect(result("s").cases[0].hint).toContain("Prompts were left out");
});
