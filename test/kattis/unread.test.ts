import { expect, test } from "vitest";
import { CURRENT, DOUBLE, loadPackage } from "../support/kattis.ts";

const CUSTOM = { "problem.yaml": "validation: custom", "output_validators/same.py": DOUBLE };

test.each([
  [{ ".timelimit": "5\n" }, 5000],
  [{ "domjudge-problem.ini": 'timelimit="1.5"' }, 1500],
  [{ "domjudge-problem.ini": "color=red", ".timelimit": "3" }, 3000],
  [{ "problem.yaml": "limits: { time_limit: 2 }", ".timelimit": "2.0" }, 2000],
])("%j states the time limit, so none is inferred", (files, limitMs) => {
  expect(loadPackage(files)).toMatchObject({
    timeLimitMs: limitMs,
    kattis: { timing: { givenMs: limitMs } },
    warnings: [],
  });
});

test.each([
  [{ ...CUSTOM, "output_validators/a.ctd.template": "" }, "program"],
  [{ ...CUSTOM, "output_validators/same.py.bak": DOUBLE }, "program"],
  [{ "output_validators/a.cpp.template": "" }, "compare"],
  [{ "problem.yaml": CURRENT, "output_validator/README.md": "" }, "compare"],
])("in %j a leftover is no validator", (files, kind) => {
  expect(loadPackage(files)).toMatchObject({ judging: { kind }, warnings: [] });
});

test.each([
  ["output_validators/a.out", CUSTOM],
  ["checker.cpp", {}],
  ["cases.yaml", {}],
  ["submissions/loose.py", {}],
  ["data/secret/1.yaml", {}],
  ["data/secret/2.yaml", { "problem.yaml": CURRENT }],
  ["data/secret/2.in.gz", {}],
  ["include/default/table.bin", { "include/default/table.bin": Buffer.from([0, 1, 2, 0, 255]) }],
])("%s is ignored with a warning", (file, others) => {
  expect(loadPackage({ [file]: "", ...others }).warnings).toEqual([
    expect.stringContaining(`${file} is ignored`),
  ]);
});

test.each([
  [{ "output-validators/a.py": DOUBLE }, /output-validators is ignored/],
  [
    { "data/secret/testdata.yaml": "accept_score: 5" },
    /gives scores, but the problem is pass-fail/,
  ],
])("%j gets a warning", (files, warning) => {
  expect(loadPackage(files).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  [{ ...CUSTOM, "output_validators/other.hs": "" }, /several output validators/],
  [{ "data/secret/testdata.yml": "" }, /Name it testdata.yaml/],
  [{ "include/grader.py": DOUBLE }, /would be added to no submission/],
  [{ "domjudge-problem.ini": "special_run=boolfind_run" }, /lies on the DOMjudge server/],
  [{ ".timelimit": "2000" }, /\.timelimit: .*\n.*A bare number is seconds/],
])("%j is refused", (files, fault) => {
  expect(() => loadPackage(files)).toThrow(fault);
});
