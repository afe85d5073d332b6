// What a compiler's warnings say, as far as it can explain a failure.
import type { Place } from "../../../record/causes.ts";
import { unsetVariablesIn, type Warning, warningsIn } from "../c-warnings.ts";
import { type Diagnosis, isSamePlace } from "./diagnosis.ts";

/** Gives the student's own name for a place that the compiler named. */
type Locate = (place: Place) => Place | undefined;

/** GCC's words, then Clang's. */
const MISMATCHES = [
  /^format '(?<format>.+?)' expects .*? type '(?<wanted>.+?)'.* has type '(?<given>[^']+)'/,
  /^format specifies type '(?<wanted>.+?)'.* has type '(?<given>[^']+)'/,
];
const LACKS_ARGUMENT = /expects a matching|more '%' conversions than/;

const plainQuotes = (message: string): string => message.replace(/[‘’]/g, "'");

/** Types of one class are passed alike, so a format for one prints small values of another. */
function classOf(type: string): string {
  const isPointer = /[*[]/.test(type);
  const base = type.replace(/\b(const|unsigned|signed)\b|\(?\*.*|\[.*/g, "").trim() || "int";
  if (isPointer) return `pointer to ${base.replace("long long", "long")}`;
  return /float|double/.test(type) ? base.replace("float", "double") : "integer";
}

function formatSlip({ message }: Warning, mayNeedLong: boolean): Diagnosis | undefined {
  if (LACKS_ARGUMENT.test(message)) {
    return { kind: "wrong-format", deed: "has a format with more conversions than arguments" };
  }
  const mismatch = MISMATCHES.map((words) => plainQuotes(message).match(words)).find(Boolean);
  if (!mismatch?.groups) return undefined;
  const { format = "a format", wanted = "", given = "" } = mismatch.groups;
  // printf takes pointers too, for %s and %p.
  const isScanf = wanted.endsWith("*") && (format.endsWith("c") || !/^(char|void)/.test(wanted));
  if (isScanf && !/[*[]/.test(given)) {
    const deed = `gives scanf a value where ${format} needs an address. Put & before the variable`;
    return { kind: "scanf-without-address", deed };
  }
  const losesDigits = mayNeedLong && /long/.test(given) && !/long/.test(wanted);
  const isHarmless = classOf(wanted) === classOf(given) || wanted.startsWith("void");
  if (isHarmless && !losesDigits) return undefined;
  return { kind: "wrong-format", deed: `uses ${format}, which is for ${wanted}, with ${given}` };
}

/** Those that change what is read or printed. `mayNeedLong` says that the answer is large. */
export const formatSlipsIn = (output: string, locate: Locate, mayNeedLong: boolean): Diagnosis[] =>
  warningsIn(output)
    .filter(({ option }) => option.startsWith("-Wformat"))
    .flatMap((warning) => {
      const place = warning.place && locate(warning.place);
      const slip = formatSlip(warning, mayNeedLong);
      return place && slip ? { ...slip, place } : [];
    });

export const unsetReadsIn = (output: string, locate: Locate): Diagnosis[] =>
  unsetVariablesIn(output).flatMap(({ name, place: warned, hasNote }) => {
    const place = warned && locate(warned);
    // A note points to the declaration, unless optimising has moved the warning itself there.
    const deed = !hasNote
      ? `declares ${name} with no value, and it is read before it gets one`
      : `reads ${name} before it is set. A variable has no value until you give it one`;
    return place ? { kind: "unset-variable", deed, place } : [];
  });

/** A warning says more than the fault that follows from it. */
export function explainedByWarning(fault: Diagnosis, warned: Diagnosis[]): Diagnosis {
  const onItsLine = warned.filter(({ place }) => isSamePlace(place, fault.place));
  // `scanf("%d", n)` earns both warnings, and the one about its format is the cause.
  const ofFormat = onItsLine.find(({ kind }) => kind !== "unset-variable");
  const isAccess = ["bad-pointer", "null-pointer", "out-of-bounds"].includes(fault.kind);
  if (ofFormat && isAccess) return ofFormat;
  const mayBeUnset = ["unset-variable", "bad-pointer"].includes(fault.kind);
  return (mayBeUnset && onItsLine[0]) || fault;
}
