// Turns written steps into what a program is told, and refuses those that it could not run.
import type { Fault } from "../../../common/errors.ts";
import type { CallCase, ListedStep, WrittenCode } from "../../../course/calls/call-case.ts";
import { findName, freeNamesOf, partsOf, type Script } from "../../../course/calls/step.ts";
import type { Problem } from "../../../course/course.ts";
import { definedNamesOf } from "../../../syntax/defined-names.ts";
import { grammarFor, grammars } from "../../../syntax/grammars.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import { readSyntax } from "../../../syntax/parse.ts";

const NODE_LANGUAGES = ["typescript", "javascript"];
const CALLEE_IN_CODE = /(?<![.\p{L}\p{N}_$])[\p{L}_$][\p{L}\p{N}_$]*(?=\()/gu;

/** The problem's languages, if they are one: TypeScript and JavaScript count as such. */
export function codeLanguagesOf({ build: { languages = [] } }: Problem): string[] | undefined {
  if (languages.length === 0) return undefined;
  if (languages.every((id) => NODE_LANGUAGES.includes(id))) return NODE_LANGUAGES;
  return languages.length === 1 ? languages : undefined;
}

function isSound({ text }: WrittenCode, languageId: string | undefined): boolean {
  const grammar = grammars.find((name) => name === languageId);
  if (!grammar) return true;
  const forms = grammar === "python" ? [text] : [`${text};`, `x = ${text};`];
  return forms.some((form) => !readSyntax(grammar, form, (root) => root.hasError));
}

export function codeFaults(problem: Problem, { code }: CallCase): Fault[] {
  const [languageId] = codeLanguagesOf(problem) ?? [];
  return code
    .filter((written) => !languageId || !isSound(written, languageId))
    .map(({ origin, key, reason }) => ({
      file: origin,
      cause: languageId
        ? `${key}: is not valid ${languageId} (${reason})`
        : `${key}: is not a call or a value that every language has (${reason})`,
      remedy: languageId
        ? "Correct it. Text needs straight quotes around it."
        : "Use numbers, strings in straight quotes, booleans, null, lists, tuples and maps. " +
          "To write code, allow one language in problem.yaml, as in `languages: [python]`.",
    }));
}

/** What a case cannot do without: it would otherwise test the language, and not the submission. */
function soleNameOf(steps: ListedStep[]): string[] {
  const free = freeNamesOf(steps);
  const named = steps
    .flatMap(({ expression }) => partsOf(expression))
    .flatMap((part) => {
      if (part.kind === "code") return part.text.match(CALLEE_IN_CODE) ?? [];
      return part.kind === "name" || (part.kind === "call" && !part.target) ? [part.name] : [];
    });
  const distinct = [...new Set(named)].filter((name) => free.includes(name));
  return distinct.length === 1 ? distinct : [];
}

/** The names that only the submission may supply, though its language has a `sum` too. */
export function requiredNamesOf({ reference }: Problem, cases: CallCase[]): string[] {
  const defined = reference?.source.files.flatMap((file) => {
    const callsIntoClasses = ["java", "cpp"].includes(grammarFor(file.name) ?? "");
    return [...outlineOf(file).definitions, ...(callsIntoClasses ? definedNamesOf(file) : [])];
  });
  return defined ?? cases.flatMap(({ steps }) => soleNameOf(steps));
}

export function scriptOf(
  problem: Problem,
  { steps, writes }: CallCase,
  requiredNames: string[],
): Script {
  const mayUseLanguage = codeLanguagesOf(problem) !== undefined;
  return {
    steps: steps.map(({ assigns, expression, result }) => ({
      ...(assigns && { assigns }),
      expression,
      isChecked: result === "reference" ? problem.reference !== undefined : result !== undefined,
    })),
    mayBeBuiltIn: mayUseLanguage
      ? freeNamesOf(steps).filter((name) => !findName(name, requiredNames))
      : [],
    ...(writes.length > 0 && { checksFiles: true }),
  };
}
