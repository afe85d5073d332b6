import type { Forbidden, Required, SourceRules } from "../../course/checks/check.ts";
import { outlineOf } from "../../syntax/outline.ts";
import type { ParseFailure } from "../../syntax/usage/read-usage.ts";
import { nameOf, type Site, type Use } from "../../syntax/usage/usage.ts";
import { forbiddenCalls } from "./calls.ts";
import type { Code } from "./code.ts";
import { missingClasses, missingFunctions } from "./definitions.ts";
import { forbiddenAt, placeOf, type RuleFinding } from "./finding.ts";
import { globalVariables } from "./globals.ts";
import { forbiddenImports } from "./imports.ts";
import { type Reach, reachOf } from "./reach.ts";
import { forbiddenRecursion, missingRecursion } from "./recursion.ts";
import { EVALUATORS } from "./resolve/library.ts";
import { TookTooLong } from "./resolve/time-limit.ts";

function unparsedFinding({ unparsed: file, line }: ParseFailure): RuleFinding {
  const doubt = "could not be parsed, and fails for that alone. If it compiles, judge it by eye.";
  const fault = line
    ? "does not parse, so the rules cannot be checked."
    : "is too large or too involved to parse, so the rules cannot be checked.";
  return { place: { file, line: line ?? 1 }, fault, doubt };
}

/** A string never fails a rule. But beside `eval`, one with a forbidden name deserves a look. */
function evaluatedNames({ calls, imports }: Forbidden, uses: Use[], code: Code): RuleFinding[] {
  const evaluation = uses.find(({ expression }) => EVALUATORS.has(nameOf(expression) ?? ""));
  if (!evaluation) return [];
  const strings = code.handIn.files.flatMap((file) => outlineOf(file).strings);
  const words = new Set(strings.flatMap((text) => text.split(/\W+/)));
  const name = [...calls, ...imports].find((rule) => words.has(rule.split(".").at(-1) ?? ""));
  const doubt = `uses ${nameOf(evaluation.expression)}, and a string names ${name}.`;
  return name ? [{ place: placeOf(evaluation), doubt: `${doubt} Strings are not checked.` }] : [];
}

function forbiddenIn(code: Code, forbid: Forbidden, reach: Reach): RuleFinding[] {
  const counts = (site: Site): boolean => !code.isGiven(site) && !reach.isOwnTest(site);
  const uses = code.files.flatMap((file) => file.uses).filter(counts);
  const loops = code.files.flatMap((file) => file.loops).filter(counts);
  const findings = [
    ...forbiddenImports(forbid.imports, code, counts),
    ...forbiddenCalls(forbid.calls, uses, code),
    ...loops
      .filter(({ kind }) => forbid.loops.includes(kind))
      .map((loop) => forbiddenAt(loop, `has ${loop.description}`)),
    ...(forbid.globals ? globalVariables(code, counts) : []),
    ...(forbid.recursion ? forbiddenRecursion(code, counts) : []),
  ];
  const passes = findings.every(({ fault }) => !fault);
  return passes ? [...findings, ...evaluatedNames(forbid, uses, code)] : findings;
}

function missingLoop(code: Code, reach: Reach): RuleFinding[] {
  const loops = code.files.flatMap((file) => file.loops).filter((loop) => !code.isGiven(loop));
  const [unused] = loops;
  if (loops.some(reach.isReached)) return [];
  if (!unused) return [{ fault: "There is no loop of your own, such as a for or a while." }];
  const fault = "has a loop, but the solution never runs it.";
  const doubt = "has a loop that was not counted, since no way to it was found.";
  return [{ place: placeOf(unused), fault, doubt }];
}

const missingIn = (code: Code, require: Required, reach: Reach): RuleFinding[] => [
  ...missingFunctions(require.functions, code),
  ...missingClasses(require.classes, code),
  ...(require.recursion ? missingRecursion(require.recursion, code, reach) : []),
  ...(require.loop ? missingLoop(code, reach) : []),
];

const abandoned = new WeakSet<Code>();

const largestFileOf = ({ files }: Code): string =>
  files.toSorted((a, b) => b.uses.length - a.uses.length)[0]?.name ?? "";

/** The program passes unless a finding has a `fault`. `code` is what `readCode` gave. */
export function applyRules(rules: SourceRules, code: Code | ParseFailure[]): RuleFinding[] {
  if (Array.isArray(code)) return code.map(unparsedFinding);
  // What was cut short is half done, and of no use to a later check.
  if (abandoned.has(code)) return [unparsedFinding({ unparsed: largestFileOf(code) })];
  try {
    code.evaluator.timeLimit.restart();
    const reach = reachOf(code);
    return [...forbiddenIn(code, rules.forbid, reach), ...missingIn(code, rules.require, reach)];
  } catch (error) {
    if (!(error instanceof TookTooLong)) throw error;
    abandoned.add(code);
    return applyRules(rules, code);
  }
}
