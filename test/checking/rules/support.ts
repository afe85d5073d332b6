import { expect } from "vitest";
import { applyRules } from "../../../harness/checking/rules/apply-rules.ts";
import { readCode } from "../../../harness/checking/rules/code.ts";
import { readRules } from "../../../harness/course/checks/rules.ts";
import { checksSchema } from "../../../harness/course/checks/schema.ts";
import { nameKey } from "../../../harness/programs/names.ts";

const LANGUAGES = { py: "python", js: "javascript", ts: "typescript", h: "c" };

const listOf = (files = {}) => Object.entries(files).map(([name, text]) => ({ name, text }));

/** `files` is name -> text, and the first name gives the language. `called` makes it functions. */
export function findingsOf(written, files, { called, starter, support, flagMacros = [] } = {}) {
  const [check] = checksSchema.parse([{ name: "rule", ...written }]);
  const rules = readRules(check, (cause) => expect.fail(cause));
  const ending = Object.keys(files)[0].split(".").at(-1);
  const handIn = {
    languageId: LANGUAGES[ending] ?? ending,
    files: listOf(files),
    support: listOf(support),
    starter: listOf(starter),
    calledNames: new Set((called ?? []).map(nameKey)),
    isRunWhole: !called,
    flagMacros,
  };
  return applyRules(rules, readCode(handIn));
}

export const faultsOf = (...args) => findingsOf(...args).filter(({ fault }) => fault);

/** The faults must lie on just the lines that end in a comment with "<-". Gives the doubts. */
export function expectMarked(written, files, options) {
  const marked = listOf(files).flatMap(({ name, text }) =>
    text.split("\n").flatMap((line, index) => (line.endsWith("<-") ? `${name}:${index + 1}` : [])),
  );
  const findings = findingsOf(written, files, options);
  const faults = findings.filter(({ fault }) => fault);
  expect(faults.filter(({ fault }) => fault.includes("cannot be checked"))).toEqual([]);
  const places = faults.map(({ place }) => `${place?.file}:${place?.line}`);
  expect([...new Set(places)].sort()).toEqual(marked.sort());
  return findings.filter(({ doubt }) => doubt).map(({ place }) => place?.line);
}
