// Results from the reference that are likely not what the instructor meant to ask for.
import { groupBy } from "../../../common/lists.ts";
import { listed } from "../../../common/words.ts";
import type { CallCase } from "../../../course/calls/call-case.ts";
import { isTagged, numberOfFloat, type Value } from "../../../course/calls/value.ts";
import { valuesIn } from "./expected.ts";
import type { ExpectedResult, ReadyCall } from "./suite.ts";

interface Taken {
  caseName: string;
  functionName: string;
  result: ExpectedResult;
  /** Its case checks nothing else. */
  isAlone: boolean;
}

function takenResults({ steps, stdout, stderr, writes }: CallCase, ready: ReadyCall): Taken[] {
  const checkCount = [...ready.results, stdout, stderr, ...writes].filter(Boolean).length;
  return steps.flatMap(({ result: written, expression }, index) => {
    const result = ready.results[index];
    if (written !== "reference" || !result) return [];
    const functionName = "name" in expression ? expression.name : "";
    return { caseName: ready.name, functionName, result, isAlone: checkCount === 1 };
  });
}

function isRoundedWhole(value: Value): boolean {
  const number = isTagged(value, "float") ? numberOfFloat(value) : 0;
  return Number.isInteger(number) && !Number.isSafeInteger(number);
}

/** Warnings. `cases` and `ready` run in step. */
export function remarksOnReference(
  { file, languageId }: { file: string; languageId: string },
  cases: CallCase[],
  ready: ReadyCall[],
): string[] {
  const taken = cases.flatMap((listed, index) => takenResults(listed, ready[index] as ReadyCall));
  const remark = (results: Taken[], text: string): string[] => {
    const names = [...new Set(results.map(({ caseName }) => caseName))];
    return names.length > 0 ? [`${file} ${text} (${listed(names)}).`] : [];
  };
  const givesNothing = ({ result }: Taken): boolean =>
    "returns" in result && result.returns === null;
  const neverReturning = [...groupBy(taken, ({ functionName }) => functionName).values()]
    .filter((results) => results.every(givesNothing))
    .flat();
  const hasOnlyDoubles = ["typescript", "javascript"].includes(languageId);
  const isRounded = ({ result }: Taken): boolean =>
    hasOnlyDoubles && "returns" in result && [...valuesIn(result.returns)].some(isRoundedWhole);
  return [
    ...remark(
      taken.filter(({ result }) => "throws" in result),
      "throws, so any exception passes. If that is meant, state `throws`",
    ),
    ...remark(
      neverReturning.filter(({ isAlone }) => isAlone),
      "returns nothing, so an empty function passes. State `stdout`, look at what it changes " +
        "with `steps`, or state `returns: null`",
    ),
    ...remark(
      taken.filter(isRounded),
      "returns a number that is too large to be exact. For a whole number, return a bigint",
    ),
  ];
}
