import { expect, test } from "vitest";
import { inspectCourse } from "../../harness/course/load-course.ts";
import { Languages } from "../../harness/languages/languages.ts";
import { sumCourse } from "../support/courses.ts";

async function load(checks, files = {}) {
  const settings = { "cases/sum/problem.yaml": `checks:\n${checks}\n` };
  const endingsWith = () => new Languages().endings;
  const { course, faults } = await inspectCourse(sumCourse({}, { ...settings, ...files }), {
    endingsWith,
  });
  return { checks: course.problems[0]?.checks, warnings: course.warnings, faults };
}

test("each form of check is read", async () => {
  const { checks, faults } = await load(`
  - { name: memory, memory: clean, points: 10 }
  - { name: own-sort, forbid: { calls: [sort, "std::sort()"], imports: [heapq] }, required: true }
  - { name: recursive, require: [recursion, { function: "a, b" }], points: 5, languages: C++ }
  - { name: check/types, typecheck: yes }
  - { name: style, command: "pycodestyle {sources}", points: 5 }`);
  expect(faults).toEqual([]);
  expect(checks).toMatchObject([
    { name: "check/memory", type: "memory", points: 10, sample: false },
    { required: true, points: 0, rules: { forbid: { calls: ["sort", "std.sort"] } } },
    { languages: ["cpp"], rules: { require: { recursion: true, functions: ["a", "b"] } } },
    { name: "check/types", type: "typecheck" },
    { command: { words: ["pycodestyle", "{sources}"] } },
  ]);
  expect(checks[3].points).toBeUndefined();
});

test("a command takes the files it names and linters' settings, as no cases", async () => {
  const { checks, warnings, faults } = await load(
    '  - { name: a, command: "sh tools/check.sh --rules=rules.yml {sources}", files: words }',
    {
      "setup.cfg": "",
      "cases/sum/.flake8": "",
      "cases/sum/tools/check.sh": "",
      "cases/sum/rules.yml": "",
      "cases/sum/words/1.in": "",
    },
  );
  expect([faults, warnings]).toEqual([[], []]);
  const names = ["setup.cfg", ".flake8", "tools/check.sh", "rules.yml", "words/1.in"];
  expect(checks[0].command.files.map(({ name }) => name)).toEqual(names);
});

test.each([
  ["{ name: a }", "checks nothing"],
  ["{ typecheck: true }", "name is missing"],
  ["{ name: a, typecheck: false }", "Remove the check"],
  ["{ name: a, typecheck: true, memory: clean }", "Make a check of each"],
  ["{ name: a, require: true }", "Give recursion or loop"],
  ["{ name: a, requires: recursion }", 'Did you mean "require'],
  ["{ name: a, forbid: [sort] }", "calls: [sort]"],
  ["{ name: a, forbid: { call: [sort] } }", 'Did you mean "calls"'],
  ["{ name: a, forbid: { calls: [] } }", "forbids nothing"],
  ["{ name: a, forbid: { calls: [sort, goto] } }", "goto is no function"],
  ["{ name: a, forbid: { calls: sort sorted } }", "with commas between them"],
  ["{ name: a, forbid: loops, require: loop }", "no program can pass"],
  ["{ name: a, require: loop, languages: [pyhton] }", 'Did you mean "python"'],
  ["{ name: a, require: loop, files: [x] }", "only to a `command`"],
  ['{ name: a, command: "lint *.py" }', "Write {sources}"],
  ['{ name: a, command: "lint {source}" }', "Write {sources}"],
  ["{ name: a, command: [lint, {sources}] }", "needs its quotes"],
  ['{ name: a, command: "lint {sources} | wc" }', "no shell runs"],
  ["{ name: a, command: ./lint.sh }", "does not exist"],
  ["{ name: a, require: loop }\n  - { name: a, forbid: loops }", "two checks have this name"],
])("%s is refused", async (check, words) => {
  const { faults } = await load(`  - ${check}`);
  expect(faults[0].file).toContain("problem.yaml");
  expect(`${faults[0].cause} ${faults[0].remedy}`).toContain(words);
});
