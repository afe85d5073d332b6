import { expect, test } from "vitest";
import { verifyCourse } from "../../../harness/commands/verify-course.ts";
import { folderWith } from "../../support/files.ts";

const CHECKS = `checks:
  - { name: own-sort, forbid: { calls: [sort] }, required: true }
  - { name: recursive, require: recursion, points: 5 }
  - { name: flat, forbid: loops, points: 5 }
`;

const problem = (id, settings, returns) => ({
  [`cases/${id}/problem.yaml`]: settings,
  [`cases/${id}/cases.yaml`]: `- { call: order([2, 1]), returns: ${returns} }\n`,
  [`reference/${id}.js`]: "function order(xs) {\n  return xs.sort();\n}\n",
});

test("the reference is held to the calls, and to the checks if it could be a student's", async () => {
  const { sound, problems } = await verifyCourse(
    folderWith({
      ...problem("a", CHECKS, "[1, 2]"),
      ...problem("b", `${CHECKS}languages: [python]\n`, "[1, 2]"),
      ...problem("c", "title: Wrong\n", "[2, 1]"),
    }),
  );
  const [a, b, c] = problems.map(({ findings }) =>
    findings.map(({ level, message }) => `${level}: ${message}`),
  );
  expect(a).toEqual([
    expect.stringMatching(/^error: gets WA on check\/own-sort\n.*a\.js:2 calls/),
    expect.stringMatching(/^error: gets WA on check\/recursive\n/),
  ]);
  expect(b).toEqual([expect.stringMatching(/^skipped: is in JavaScript, which students may not/)]);
  expect(c).toEqual([expect.stringMatching(/^error: .*returned \[1, 2\], expected \[2, 1\]/s)]);
  expect(problems[1].slowestMs).toBeGreaterThan(0);
  expect(sound).toBe(false);
});
