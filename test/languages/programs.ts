import { beforeAll, describe, expect, test } from "vitest";
import { findCommand } from "../../harness/common/machine.ts";
import { grade } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { describeIf } from "../support/requires.ts";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Inputs and outputs are larger than a pipe holds. */
const PROBLEMS = {
  // Add up the numbers, which stand one a line. The answer is 42, so a program about something else can just say so.
  sum: {
    "1.in": `${upTo(10_000)
      .map((n) => `${n}\n-${n}\n`)
      .join("")}42\n`,
    "1.out": "42\n",
  },
  // Print the numbers from 1 to 100,000.
  count: { "1.in": "", "1.out": `${upTo(100_000).join("\n")}\n` },
  // Say 42, within 64 MiB.
  hold: { "1.in": "", "1.out": "42\n", "problem.yaml": "timeLimit: 10s\nmemoryLimit: 64MiB\n" },
  // Copy the input, which is not ASCII and has no final line end.
  echo: {
    "1.in": "é 世界\n😀",
    "1.out": "é 世界\n😀",
    "problem.yaml": "timeLimit: 10s\ncompare: exact\n",
  },
};

const under = (folder, files) =>
  Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);

export const verdict = (name, message = "") => ({
  verdict: name,
  message: expect.stringContaining(message),
});

/**
 * Grades all `programs` in one go, under the strict sandbox, with a test for each. A program is
 * `title: [name, source, expected]`. Its name starts with its problem's id; a source of several files is an object.
 */
export function testPrograms(programs, { files = {}, env = {}, args = [] } = {}) {
  const rows = Object.entries(programs).map(([title, [name, source, expected]], index) => {
    const student = `s${index}`;
    const problem = name.match(/^[a-z]+/)[0];
    const isOneFile = typeof source === "string" || Buffer.isBuffer(source);
    const handedIn = isOneFile ? { [name]: source } : Object.fromEntries(under(name, source));
    return { title, student, problem, handedIn, expected: expected ?? { verdict: "AC" } };
  });
  let graded: Awaited<ReturnType<typeof grade>>;
  beforeAll(async () => {
    const cases = rows.flatMap(({ problem }) =>
      under(`cases/${problem}`, { "problem.yaml": "timeLimit: 10s\n", ...PROBLEMS[problem] }),
    );
    const submissions = rows.flatMap(({ student, handedIn }) =>
      under(`submissions/${student}`, handedIn),
    );
    const course = folderWith({ ...Object.fromEntries([...cases, ...submissions]), ...files });
    graded = await grade(course, ["--sandbox", "strict", ...args], { env });
    expect(graded.record, graded.stderr).toBeDefined();
  });
  for (const { title, student, problem, expected } of rows) {
    test(title, () => {
      const result = graded.result(student, problem);
      expect(result, JSON.stringify(result)).toMatchObject(expected);
    });
  }
}

/** As `testPrograms`, under a title, where `tool` is installed. */
export function describePrograms(title, tool, programs, options = {}) {
  const body = () => testPrograms(programs, options);
  if (tool === "node") describe(title, body);
  else describeIf(findCommand(tool) !== undefined, `${tool} is not installed`, title, body);
}
