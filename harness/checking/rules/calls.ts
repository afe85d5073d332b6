import { stemOf } from "../../programs/names.ts";
import { classAround, nameOf, type Routine, type Use } from "../../syntax/usage/usage.ts";
import type { Code } from "./code.ts";
import { forbiddenAt, placeOf, type RuleFinding } from "./finding.ts";
import { LIMIT_HOLDERS, VALUE_TYPES } from "./resolve/library.ts";
import type { Target } from "./resolve/targets.ts";

const FUNCTION_USES = ["called", "passed", "stored"];

/** Whether the parts of a rule's name lie in `path` in their order, and both end alike. */
export function namesPath(rule: string, path: string[]): boolean {
  const parts = rule.split(".").filter((part) => part !== "prototype");
  let found = 0;
  for (const part of path) if (part === parts[found]) found++;
  return found === parts.length && parts.at(-1) === path.at(-1);
}

function namesForeign(rule: string, foreign: Target["foreign"][number]): boolean {
  if (foreign.kind === "foreign") {
    return namesPath(rule, foreign.path) && !LIMIT_HOLDERS.has(foreign.path.at(-2) ?? "");
  }
  const [name, owner] = rule.replace(".prototype.", ".").split(".").reverse();
  const isOfOwner = !owner || VALUE_TYPES.has(owner) || owner === foreign.type?.split(".").at(-1);
  return name === foreign.name && isOfOwner;
}

export const pathOfRoutine = ({ name, inner }: Routine): string[] => [
  stemOf(inner.file.name),
  classAround(inner)?.name ?? "",
  name,
];

const UNKNOWN_TYPE = "since the type of what it is used on is not known";
const REASONS: Record<NonNullable<Target["guess"]>, string> = {
  object: UNKNOWN_TYPE,
  overload: "by the number and types of its arguments",
  name: "though the name also stands for something of a library",
};

function findingOn(use: Use, rule: string, code: Code): RuleFinding | undefined {
  const { routines, foreign, guess } = code.targetOf(use);
  const written = nameOf(use.expression) ?? rule;
  const shown = use.scope.file.dialect === "cpp" ? rule.replaceAll(".", "::") : rule;
  const alias = rule.split(".").at(-1) === written ? "" : ` (as ${written})`;
  const what = `${use.role === "called" ? "calls" : "uses"} ${shown}${alias}`;
  if (foreign.some((value) => namesForeign(rule, value))) {
    const doubt =
      guess && `was taken to use a library's ${shown}, not the student's, ${REASONS[guess]}.`;
    return forbiddenAt(use, what, doubt);
  }
  const namesakes = routines.filter((routine) => namesPath(rule, pathOfRoutine(routine)));
  if (namesakes.length > 0 && routines.every((routine) => code.isWhollyGiven(routine))) {
    return forbiddenAt(
      use,
      what,
      `uses the problem's own ${shown}, which was taken to be forbidden.`,
    );
  }
  const mayBeForeign =
    guess && guess !== "overload" && namesForeign(rule, { kind: "member", name: written });
  if (!mayBeForeign || routines.length === 0) return undefined;
  return {
    place: placeOf(use),
    doubt: `was taken to use the student's own ${written}, ${REASONS[guess]}.`,
  };
}

/** The uses of forbidden functions that the student did not write. */
export const forbiddenCalls = (rules: string[], uses: Use[], code: Code): RuleFinding[] =>
  uses
    .filter(({ role }) => FUNCTION_USES.includes(role))
    .flatMap((use) => rules.map((rule) => findingOn(use, rule, code)).find(Boolean) ?? []);
