import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isKattisPackage } from "../../harness/kattis/package/package.ts";
import { folderWith } from "../support/files.ts";
import {
  CURRENT,
  DOUBLE,
  doubles,
  loadFolder,
  loadPackage,
  packageWith,
} from "../support/kattis.ts";

const SCORING = `${CURRENT}type: scoring\n`;
const grouped = doubles({ "secret/a/1": 1, "secret/b/1": 2 });

test.each([
  [{ "problem.yaml": CURRENT }, true],
  [{ "problem.yaml": "name: Sum\n", "data/secret/1.in": "" }, true],
  [{ "problem.yaml": Buffer.from("\ufeffname: Sum\r\n", "utf16le"), "data/secret/1.in": "" }, true],
  [{ "problem.yaml": "", "data/secret/1.in": "", "submissions/accepted/a.py": "" }, true],
  [{ "problem.yaml": "groups:\n  - name: easy\n", "data/secret/1.in": "" }, false],
  [{ "problem.yaml": "name: Sum\n", "secret/1.in": "" }, false],
  [{ "data/secret/1.in": "" }, false],
])("a folder with %j is a package: %s", (files, expected) => {
  expect(isKattisPackage(folderWith(files))).toBe(expected);
});

describe("cases", () => {
  test("run in lexicographic order, samples first", () => {
    const { cases } = loadPackage(
      doubles({ "secret/2": 1, "secret/10": 1, "secret/1a/x": 1, "sample/z": 1 }),
    );
    expect(cases.map(({ name, sample }) => [name, sample])).toEqual([
      ["sample/z", true],
      ["secret/10", false],
      ["secret/1a/x", false],
      ["secret/2", false],
    ]);
  });

  test("of a legacy package take flags from problem.yaml and from the nearest testdata.yaml", () => {
    const { cases } = loadPackage({
      ...grouped,
      "problem.yaml": "validator_flags: case_sensitive\n",
      "input_validators/check.py": "exit(42)",
      "data/testdata.yaml":
        "output_validator_flags: float_tolerance 1e-3\ninput_validator_flags: 007",
      "data/secret/b/testdata.yaml": "input_validator_flags: { name: check, flags: big 1.50 }",
    });
    expect(cases[1].checkerArgs).toEqual(["case_sensitive", "float_tolerance", "1e-3"]);
    expect(cases.map((each) => Object.values(each.validatorArgs))).toEqual([
      [["007"]],
      [["big", "1.50"]],
    ]);
  });

  test("of a 2025-09 package take arguments from their group and their own file, with constants filled in", () => {
    const { cases, validators } = loadPackage({
      ...doubles({ "secret/1": 1, "secret/2": 2 }),
      "problem.yaml": `${CURRENT}constants:\n  top: 1000000000000000001\n  eps: { value: 0.10, tex: x }`,
      "input_validators/check.py": "{{top}} {{eps.tex}} {{other}}",
      "data/secret/test_group.yaml":
        "output_validator_args: [float_tolerance, {{eps}}]\ninput_validator_args: [a]",
      "data/secret/2.yaml": "args: [--fast]\noutput_validator_args: []",
    });
    expect(
      cases.map((each) => [each.args, each.checkerArgs, ...Object.values(each.validatorArgs)]),
    ).toEqual([
      [undefined, ["float_tolerance", "0.10"], ["a"]],
      [["--fast"], [], ["a", "--fast"]],
    ]);
    expect(validators[0].source.files[0].text).toBe("1000000000000000001 x {{other}}");
  });

  test("may be links within the package, but not out of it", () => {
    const folder = packageWith({ "data/secret/2.ans": "2\n" });
    symlinkSync("1.in", join(folder, "data/secret/2.in"));
    expect(loadFolder(folder).cases).toHaveLength(2);
    symlinkSync(join(folderWith({ other: "" }), "other"), join(folder, "data/secret/3.in"));
    expect(() => loadFolder(folder)).toThrow("3.in: links to outside the package");
  });

  test("in folders that link to each other are refused", () => {
    const folder = packageWith(grouped);
    symlinkSync("../b", join(folder, "data/secret/a/next"));
    symlinkSync("../a", join(folder, "data/secret/b/next"));
    expect(() => loadFolder(folder)).toThrow("links to a folder that holds it");
  });

  test("with names that the format ignores are named in a warning", () => {
    const { cases, warnings } = loadPackage({
      ...doubles({ "secret/1": 1, "secret/a b": 2 }),
      "data/secret/._1.in": "",
    });
    expect(cases).toHaveLength(1);
    expect(warnings).toEqual([
      expect.stringContaining("a b.ans is ignored"),
      expect.stringContaining("a b.in is ignored"),
    ]);
  });

  test("stay hidden where the statement shows something else in their place", () => {
    const { cases } = loadPackage({
      ...doubles({ "sample/1": 1 }),
      "data/sample/1.ans.statement": "",
    });
    expect(cases[0]).toMatchObject({ name: "sample/1", sample: false });
  });
});

test("limits, languages, included files and the statement are read", () => {
  const problem = loadPackage({
    "problem.yaml": `${CURRENT}languages: [python3, cpp]\nlimits: { time_limit: 1.1, memory: 64, output: 2, code: 1 }`,
    "include/python3/helper.py": "x = 1\n",
    "statement/problem.sv.md": "Dubbla",
    "statement/problem.en.tex": "Twice 5\\% % use a shift",
  });
  expect(problem).toMatchObject({
    id: "double",
    title: "Double",
    timeLimitMs: 1100,
    memoryLimitKiB: 65_536,
  });
  expect(problem).toMatchObject({ outputLimitBytes: 2 << 20, statement: "    Twice 5\\%" });
  expect(problem.build).toMatchObject({
    languages: ["python", "cpp"],
    maxSourceBytes: 1024,
    included: { python: [{ name: "helper.py", text: "x = 1\n" }] },
  });
});

test("a problem.yaml in a code page draws a warning", () => {
  const { warnings } = loadPackage({ "problem.yaml": Buffer.from("name: Dübbel\n", "latin1") });
  expect(warnings).toEqual([expect.stringContaining("problem.yaml is not UTF-8")]);
});

test("what cannot be run is skipped by name", () => {
  const files = {
    "input_validators/format.ctd": "EOF",
    "input_validators/scripted/run": "#!/bin/sh",
    "submissions/accepted/new.py": DOUBLE,
    "submissions/accepted/old.py": "#!/usr/bin/env python2\nprint 1",
    "submissions/accepted/other.kt": "fun main() {}",
    "submissions/drafts/idea.py": DOUBLE,
  };
  const { warnings, validators, kattis } = loadPackage(files);
  expect(validators).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(/format.ctd is skipped/),
    expect.stringMatching(/scripted is skipped/),
  ]);
  expect(kattis.submissions.map(({ name, skipped }) => [name, skipped])).toEqual([
    ["accepted/new.py", undefined],
    ["accepted/old.py", "Python 2 is not supported"],
    ["accepted/other.kt", "no language is set up for .kt files"],
    ["drafts/idea.py", "nothing is expected of its folder"],
  ]);
  const withKotlin = loadPackage(files, { kotlin: { endings: [".kt"] } });
  expect(withKotlin.kattis.submissions[2].source.entry).toBe("other.kt");
});

test("submissions.yaml can state a language and an entry point", () => {
  const { kattis } = loadPackage({
    "problem.yaml": CURRENT,
    "submissions/accepted/a.c": "int main() {}",
    "submissions/accepted/b/one.py": "1",
    "submissions/accepted/b/two.py": "2",
    "submissions/submissions.yaml":
      "accepted/a.c: { language: cpp }\naccepted/b: { entrypoint: two.py }",
  });
  expect(kattis.submissions.map(({ source }) => source.entry)).toEqual(["a.cpp", "two.py"]);
});

test.each([
  ["does not support multi-pass", { "problem.yaml": `${CURRENT}type: [multi-pass]` }],
  ["does not support multi-pass", { "problem.yaml": "validation: custom multi-pass" }],
  ["does not support submit-answer", { "problem.yaml": `${CURRENT}type: submit-answer` }],
  [
    'does not support problem_format_version "2031-01"',
    { "problem.yaml": "problem_format_version: 2031-01" },
  ],
  ["objective: min", { "problem.yaml": "type: scoring\ngrading: { objective: min }" }],
  ["does not support custom graders", { "data/testdata.yaml": "grading: custom" }],
  ["does not support static validators", { "problem.yaml": CURRENT, "static_validator/a.py": "1" }],
  [".files folder", { "problem.yaml": CURRENT, "data/secret/1.files/a.txt": "" }],
  [
    "unbounded scores",
    { "problem.yaml": SCORING, "data/secret/test_group.yaml": "max_score: unbounded" },
  ],
  [
    "unbounded scores",
    { "problem.yaml": "type: scoring\nvalidation: custom score", "output_validators/a.py": "1" },
  ],
  [
    "several output validators",
    {
      "problem.yaml": "validation: custom",
      "output_validators/a.py": "1",
      "output_validators/b.py": "1",
    },
  ],
  ["build or run script", { "problem.yaml": CURRENT, "output_validator/run": "#!/bin/sh" }],
  ["no language is set up for .hs", { "problem.yaml": CURRENT, "output_validator/a.hs": "main" }],
  ["the package has none", { "problem.yaml": `${CURRENT}type: interactive` }],
  ['Add "validation: custom"', { "output_validators/a.py": "1" }],
  ['Did you mean "limits"', { "problem.yaml": "limit: { memory: 1 }" }],
  ["limits.memory cannot be", { "problem.yaml": "limits: { memory: lots }" }],
  ['Did you mean "float_tolerance"', { "problem.yaml": "validator_flags: float_tolerence 1" }],
  ['Did you mean "always_accept"', { "data/testdata.yaml": "grader_flags: always_acept" }],
  ["range cannot be", { "data/testdata.yaml": "range: 100" }],
  ["max_score cannot be", { "problem.yaml": SCORING, "data/secret/test_group.yaml": "max_score:" }],
  ["accept_score cannot be", { "data/testdata.yaml": "accept_score: 1,5" }],
  ["no part of a legacy package", { "data/secret/test_group.yaml": "max_score: 1" }],
  [
    "the problem is pass-fail",
    { "problem.yaml": CURRENT, "data/secret/test_group.yaml": "max_score: 1" },
  ],
  ["2.in: has no answer file", { "data/secret/2.in": "" }],
  [
    "secret/b is in none",
    { "problem.yaml": SCORING, ...grouped, "data/secret/a/test_group.yaml": "max_score: 1" },
  ],
  [
    "above its max_score",
    {
      "problem.yaml": SCORING,
      ...doubles({ "secret/a/1": 1 }),
      "data/secret/a/test_group.yaml": "max_score: 101",
    },
  ],
  [
    "no earlier group",
    { "problem.yaml": SCORING, "data/secret/test_group.yaml": "require_pass: secret/z" },
  ],
  ['Did you mean "permitted"', { "submissions/submissions.yaml": "accepted: { permited: [AC] }" }],
  [
    'cannot be "MLE"',
    { "submissions/submissions.yaml": "accepted: { secret: { required: [MLE] } }" },
  ],
])("a package is refused with: %s", (words, files) => {
  expect(() => loadPackage(files)).toThrow(words);
});
