import type { Forbidden, Required } from "../../../course/checks/check.ts";
import { ALL_LOOPS } from "../../../course/checks/rules.ts";
import type { CaseRecord } from "../../../record/schema.ts";
import type { ReadyCase } from "../../ready.ts";
import type { ReadyCheck } from "./suite.ts";

const named = (words: string, names: string[]): string[] =>
  names.length > 0 ? [`${words} ${names.join(", ")}.`] : [];

function describeForbidden({ calls, imports, loops, globals, recursion }: Forbidden): string[] {
  const kinds = loops.length === ALL_LOOPS.length ? "" : `${loops.join(" or ")} `;
  return [
    ...named("Do not call", calls),
    ...named("Do not import or include", imports),
    ...(loops.length > 0 ? [`Use no ${kinds}loops.`] : []),
    ...(globals ? ["Use no global variables."] : []),
    ...(recursion ? ["Use no recursion."] : []),
  ];
}

const describeRequired = ({ functions, classes, recursion, loop }: Required): string[] => [
  ...named(functions.length > 1 ? "Define the functions" : "Define the function", functions),
  ...named(classes.length > 1 ? "Define the classes" : "Define the class", classes),
  ...(recursion === true ? ["Use recursion."] : named("Use recursion in", recursion || [])),
  ...(loop ? ["Use a loop."] : []),
];

function demandOf(check: ReadyCheck): string[] {
  if (check.type === "typecheck") return ["TypeScript must find no error under strict."];
  if (check.type === "command") return [`This must succeed: ${check.command.words.join(" ")}`];
  return [...describeForbidden(check.rules.forbid), ...describeRequired(check.rules.require)];
}

const REQUIREMENT = "This is required: a submission that fails it scores 0.";

/** A check is about the student's own program, so it has nothing to hide. */
export const recordOfCheck = ({ name, required }: ReadyCase, demands: string[]): CaseRecord => ({
  name,
  sample: true,
  kind: "check",
  input: { text: [...demands, ...(required ? [REQUIREMENT] : [])].join("\n") },
  answer: { text: "" },
});

export const describeCheck = (check: ReadyCheck): CaseRecord =>
  recordOfCheck(check, demandOf(check));
