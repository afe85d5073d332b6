// Turns a runner's tests into named cases, and applies the globs of `unitTests` to them.
import { posix } from "node:path";
import type { Refuse } from "../../../course/case-list/paths.ts";
import type { UnitTests } from "../../../course/unit-tests.ts";
import type { TestStart } from "../../../languages/unit-tests/events.ts";
import { endingOf, stemOf } from "../../../programs/names.ts";
import type { UnitTestCase } from "./suite.ts";

interface NamedTest {
  test: TestStart;
  name: string;
  nameWhenHidden?: string;
}

const LONGEST_NAME = 200;
/** Between a class, or a `describe`, and what lies in it. */
const PART_SEPARATOR = /\.|::| > /g;

function printable(name: string): string {
  const characters = [...(name.replace(/[\p{Cc}\s]+/gu, " ").trim() || "test")];
  const ending = characters.length > LONGEST_NAME ? "…" : "";
  return characters.slice(0, LONGEST_NAME).join("") + ending;
}

/** Gives each name the first of its numbered forms that is not yet taken. */
function uniqueNamer(taken: string[]): (form: (number: number) => string) => string {
  const names = new Set(taken);
  const lastNumbers = new Map<string, number>();
  return (form) => {
    let number = lastNumbers.get(form(1)) ?? 1;
    while (names.has(form(number))) number++;
    lastNumbers.set(form(1), number);
    names.add(form(number));
    return form(number);
  };
}

function nameTests(tests: TestStart[], taken: string[]): NamedTest[] {
  const hasSeveralFiles = new Set(tests.map(({ file }) => file)).size > 1;
  const withFile = (name: string, file: string | undefined): string =>
    hasSeveralFiles && file && !name.startsWith(`${stemOf(file)}.`)
      ? printable(`${posix.basename(file)}::${name}`)
      : printable(name);
  const [unique, uniqueWhenHidden] = [uniqueNamer(taken), uniqueNamer(taken)];
  return tests.map((test) => {
    const own = withFile(test.name, test.file);
    const name = unique((number) => (number === 1 ? own : `${own} (${number})`));
    if (test.family === undefined) return { test, name };
    const family = withFile(test.family, test.file);
    return { test, name, nameWhenHidden: uniqueWhenHidden((number) => `${family}[#${number}]`) };
  });
}

/** "A.b[1.5]" and "b[1.5]". A parameter's own dots part nothing. */
function withShorterForms(name: string): string[] {
  const [head = ""] = name.split(/[[(]/);
  const separators = [...head.matchAll(PART_SEPARATOR)];
  return [name, ...separators.map((found) => name.slice(found.index + found[0].length))];
}

const withOneSeparator = (name: string): string => name.replaceAll("::", ".");

/** Only * and ? are special, since the names of parametrised tests are full of brackets. */
function patternOf(glob: string): RegExp {
  const escaped = withOneSeparator(glob).replace(/[\\^$.+()[\]{}|]/g, "\\$&");
  return new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "su");
}

function namesFor({ test, name }: NamedTest, glob: string): string[] {
  const own = [test.name, test.family ?? [], test.aliases ?? []].flat();
  // Unless it names a file outright, "test_sum*" must not take all that test_sum.py holds.
  const { file = "" } = test;
  const namesFile = file !== "" && (glob.includes(endingOf(file)) || glob.includes("/"));
  const files = namesFile ? [file, posix.basename(file)] : [];
  const inFiles = files.flatMap((path) => [path, ...own.map((one) => `${path}::${one}`)]);
  return [name, ...own.flatMap(withShorterForms), ...inFiles].map(withOneSeparator);
}

/** For each test, the value of the first glob that matches it. */
function valuesByGlob<Value>(
  key: string,
  globs: [string, Value][],
  tests: NamedTest[],
  refuse: Refuse,
): Map<NamedTest, Value> {
  const values = new Map<NamedTest, Value>();
  for (const [glob, value] of globs) {
    const pattern = patternOf(glob);
    const matching = tests.filter((test) => namesFor(test, glob).some((it) => pattern.test(it)));
    if (matching.length === 0) {
      refuse(`${key}: "${glob}" matches no test`, `Match test names, such as "${tests[0]?.name}".`);
    }
    for (const test of matching) if (!values.has(test)) values.set(test, value);
  }
  return values;
}

/** `taken` are the names of the problem's other cases. */
export function casesOfTests(
  tests: TestStart[],
  { publicGlobs, points = {}, hints = {} }: UnitTests,
  taken: string[],
  refuse: Refuse,
): UnitTestCase[] {
  const named = nameTests(tests, taken);
  const opening = publicGlobs.map((glob): [string, boolean] => [glob, true]);
  const publicTests = valuesByGlob("public", opening, named, refuse);
  const hintOf = valuesByGlob("hints", Object.entries(hints), named, refuse);
  const pointsOf =
    typeof points === "number"
      ? new Map(named.map((test) => [test, points / named.length]))
      : valuesByGlob("points", Object.entries(points), named, refuse);
  return named.map((one) => ({
    id: one.test.id,
    name: one.name,
    nameWhenHidden: one.nameWhenHidden,
    sample: publicTests.has(one),
    points: pointsOf.get(one),
    hint: hintOf.get(one),
  }));
}
