import type { Executable } from "../../languages/build.ts";
import { crashIn } from "../../languages/causes/crashes.ts";
import type { OwnPlace } from "../../languages/causes/own-places.ts";
import type { CaseResult } from "../../record/schema.ts";

export const withoutCause = ({ cause, places, ...result }: CaseResult): CaseResult => result;

/** What the runtime's trace adds to a result whose kind of case named no line. */
function crashOf(result: CaseResult, executable: Executable): ReturnType<typeof crashIn> {
  const { verdict, cause, places, stderr, message } = result;
  const mayHaveThrown = verdict === "RE" || (verdict === "WA" && !cause);
  return mayHaveThrown && !places ? crashIn(executable, stderr?.text ?? message) : {};
}

/**
 * A result as it is saved: with the cause of a crash, and with one place at most, which is a line
 * of the student's. Places reach students for hidden cases, and a program can forge any trace.
 */
export function withOwnPlace(
  result: CaseResult,
  executable: Executable | undefined,
  ownPlace: OwnPlace,
): CaseResult {
  if (result.verdict === "AC" || result.verdict === "JE") return withoutCause(result);
  const crash = executable ? crashOf(result, executable) : {};
  const [place] = (result.places ?? crash.places ?? []).flatMap((found) => ownPlace(found) ?? []);
  // A failed test has a trace too, but none of it is the student's.
  const cause = result.cause ?? (place || result.verdict === "RE" ? crash.cause : undefined);
  return { ...withoutCause(result), ...(cause && { cause }), ...(place && { places: [place] }) };
}
