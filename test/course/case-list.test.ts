import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { CourseError } from "../../harness/common/errors.ts";
import { readCaseList } from "../../harness/course/case-list/read-case-list.ts";
import { folderWith, writeFiles } from "../support/files.ts";

const outside = folderWith({ secret: "x" });
const folder = folderWith({ "data/a.txt": "a", "data/deep/b.txt": "b", "data/.DS_Store": "" });
symlinkSync(join(outside, "secret"), join(folder, "link"));

async function read(content, warnings = []) {
  writeFiles(folder, { "cases.yaml": content });
  return readCaseList(join(folder, "cases.yaml"), { folder, warnings });
}

test("values mean what was typed", async () => {
  const [first] = await read("- { args: [007, no, 1e3, null, ~], stdin: 1.50, stdout: true }");
  expect(first).toMatchObject({
    name: "secret/1",
    sample: false,
    args: ["007", "no", "1e3", "null", "~"],
    stdin: { text: "1.50" },
    stdout: { equals: { text: "true" } },
  });
});

test("a case is named by its position, and arguments are split as a shell would", async () => {
  const cases = await read(`- name: sample/a\n- args: -n 'two words' "" $HOME *\n  exit: NonZero`);
  expect(cases).toMatchObject([
    { name: "sample/a", sample: true },
    { name: "secret/2", args: ["-n", "two words", "", "$HOME", "*"], exit: "nonzero" },
  ]);
});

test("files given as paths keep their own names, and a folder brings what it holds", async () => {
  const [first] = await read("- files: [data/a.txt, data]");
  expect(first.files.map(({ name }) => name)).toEqual(["a.txt", "data/a.txt", "data/deep/b.txt"]);
});

test("hundreds of cases may share an anchor", async () => {
  const cases = await read(`- &all { stdin: x }\n${"- { <<: *all, args: y }\n".repeat(300)}`);
  expect(cases[300]).toMatchObject({ stdin: { text: "x" }, args: ["y"] });
});

test.each([
  ["CRLF and a byte-order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["no-break spaces for spaces", (text) => text.replaceAll(" ", "\u00a0")],
])("a list saved with %s reads as a clean one", async (_title, save) => {
  const text = "- args: a é\n  stdout: |\n    1\n    2\n";
  expect(await read(save(text))).toEqual(await read(text));
});

test("a no-break space in a case's text stays", async () => {
  expect((await read('- stdout: "5\u00a0€"'))[0].stdout.equals.text).toBe("5\u00a0€");
});

test.each([
  ["stdot: x", /unknown key "stdot"\n.*"stdout"/],
  ["stdout: { contans: x }", /unknown key "contans" in stdout\n.*"contains"/],
  ["stdout: Total: 5", /not valid YAML.*\n.*quotes/],
  ["stdout: [1, 2]", /stdout cannot be .*\n.*quotes/],
  ["stdout: !done", /not valid YAML.*\n.*quotes/],
  ["stdout: *stars", /not valid YAML.*\n.*quotes/],
  ['stdout: { matches: "\\d+" }', /not valid YAML.*\n.*single quotes/],
  ["stdout:", /"stdout" has no value\n.*""/],
  ['stdout: { contains: "" }', /`contains` is empty/],
  ["stdout: { excludes: [a, ' '] }", /`excludes` is empty/],
  ["stdout: { contains: [] }", /`contains` is empty/],
  ["stdout: { ignoreCase: true }", /would check nothing/],
  ["stdout: { matches: '(' }", /no regular expression/],
  ["stdout: { matches: '.*' }", /accepts any output/],
  ["stdout: { from: data/a.txt, contains: a }", /mixes a file with a matcher/],
  ["stdin: { from: gone.txt }", /"gone.txt" does not exist/],
  ["stdin: { from: data }", /not a plain file/],
  ["stdin: { base64: '#' }", /is not base64/],
  [`stdin: { from: ${outside}/secret }`, /leaves the problem's folder/],
  ["stdin: { from: ../x }", /leaves the problem's folder/],
  ["stdin: { from: link }", /leaves the problem's folder/],
  ["files: [.]", /is the whole problem/],
  ["files: { ../up: x }", /leaves the working folder/],
  ["files: { /tmp/x: x }", /leaves the working folder/],
  ["writes: ['a\\..\\..\\b']", /leaves the working folder/],
  ["writes: [out/]", /cannot be a file's name/],
  ["files: { a: x, a/b: y }", /both a file and a folder/],
  ["writes: [a, ./a]", /two files are called "a"/],
  ["exit: -1", /exit: cannot be "-1"\n.*255/],
  ["points: many", /points cannot be "many"/],
  ["name: ../x", /cannot name a case/],
  ['args: "a\\0"', /NUL/],
])("%s is refused, with its line and a remedy", async (line, message) => {
  const error = await read(`- stdin: fine\n\n- hint: first\n  ${line}\n`).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CourseError);
  expect(error.message).toMatch(/cases\.yaml, line 4: /);
  expect(error.message).toMatch(message);
});

test.each([
  ["stdout: Item #3", /cuts stdout short/],
  ["stdin: 3 4\\n", /a backslash and an n/],
  ["stdin: 3\n    4", /joined with spaces/],
  ["args: a.txt > b.txt", /no shell runs/],
  ['args: "a.txt 2>b.txt"', /no shell runs/],
  ["stdout: { excludes: [a, b\\n] }", /a backslash and an n/],
  ["stdout: >\n    a\n    b", /joined with spaces/],
  ['stdout: "a\n    b"', /joined with spaces/],
])("%s is read as YAML has it, with a warning", async (line, message) => {
  const warnings = [];
  await read(`- hint: plain # a remark\n  ${line}\n  exit: 0 # fine\n`, warnings);
  expect(warnings).toEqual([expect.stringMatching(/line 2: /)]);
  expect(warnings[0]).toMatch(message);
});

test("a word boundary that double quotes made a backspace is refused", async () => {
  await expect(read('- stdout: { matches: "\\bno\\b" }')).rejects.toThrow(/single quotes/);
});

test("a tab is named, whatever the parser makes of it", async () => {
  await expect(read("- name: a\n\targs: b")).rejects.toThrow(/not tabs/);
});

test("a folder brings its hidden files, but no litter", async () => {
  writeFiles(folder, { "home/.profile": "", "home/a~": "", "home/.git/HEAD": "" });
  const [{ files }] = await read("- files: home");
  expect(files.map(({ name }) => name)).toEqual(["home/.profile", "home/a~"]);
});

test("any text that YAML writes comes back whole", async () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }), fc.double().map(String));
  const property = fc.asyncProperty(fc.array(text), text, async (args, stdin) => {
    const [first] = await read(stringify([{ args, stdin }]));
    expect(first).toMatchObject({ args, stdin: { text: stdin } });
  });
  await fc.assert(property, { seed: 13, numRuns: 150 });
});

test("whatever is typed is read, or refused as a fault of the course", async () => {
  const pieces = ["- ", "\n", "  ", ": ", "{", "}", "[", "]", ", ", "*a", "&a ", "<<", "? ", '"'];
  const words = ["args", "files", "stdout", "writes", "from", "matches", "exit", "x", "__proto__"];
  const typed = fc.array(fc.constantFrom(...pieces, ...words), { maxLength: 14 });
  const property = fc.asyncProperty(typed, async (parts) => {
    const outcome = await read(`- ${parts.join("")}`).catch((thrown) => thrown);
    expect(Array.isArray(outcome) || outcome instanceof CourseError).toBe(true);
  });
  await fc.assert(property, { seed: 13, numRuns: 400 });
});
