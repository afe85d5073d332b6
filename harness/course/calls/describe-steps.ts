import { CourseError } from "../../common/errors.ts";
import type { WrittenCase, WrittenStep } from "../case-list/schema.ts";
import type { CallCase, ListedStep, WrittenCode } from "./call-case.ts";
import { parseExpression, parseValue } from "./parse-expression.ts";
import { Ambiguous, NotPortable } from "./text-literals.ts";

type Locate = (...keys: (string | number)[]) => string;

/** `s = `, also after `let`, `const` or `var`. */
const ASSIGNMENT = /^(?:(?:let|const|var)\s+)?([\p{L}_$][\p{L}\p{N}_$]*)\s*=(?![=>])\s*/u;
/** Text without quotes. `math.pi` and `f(1)` are not. */
const PLAIN_WORDS = /^\p{L}(?:[\p{L}\p{N}_ ,!?'-]|\.(?![\p{L}_]))*$/u;
const EXCEPTION_NAME = /^(?:[\p{L}\p{N}_$]+(?:\.|::))*([\p{L}_$][\p{L}\p{N}_$]*)$/u;
const YES = /^(true|yes|any)$/i;
const NO = /^(false|no|none|null)$/i;

const refusal = (file: string, cause: string, remedy: string): CourseError =>
  new CourseError({ file, cause, remedy });

/** Gives undefined for text that is not portable, which joins `code`. */
function portable<T>(
  parse: (text: string) => T,
  written: Omit<WrittenCode, "reason">,
  code: WrittenCode[],
): T | undefined {
  try {
    return parse(written.text);
  } catch (error) {
    if (error instanceof Ambiguous) {
      const remedy = "Correct it, or put quotes around what is meant as text.";
      throw refusal(written.origin, `${written.key}: ${error.message}`, remedy);
    }
    if (!(error instanceof NotPortable)) throw error;
    code.push({ ...written, reason: error.message });
    return undefined;
  }
}

function parseStep(written: string, key: string, origin: string, code: WrittenCode[]): ListedStep {
  const text = written.trim();
  if (text === "") throw refusal(origin, `${key}: is empty`, "Give a call such as is_prime(7).");
  const [assignment = "", assigns] = ASSIGNMENT.exec(text) ?? [];
  const rest = text.slice(assignment.length);
  const expression = portable(parseExpression, { text: rest, key, origin }, code);
  return {
    text,
    ...(assigns && { assigns }),
    expression: expression ?? { kind: "code", text: rest.replace(/;$/, "") },
  };
}

function returnsOf(written: string, origin: string, code: WrittenCode[]): ListedStep["result"] {
  const text = written.trim();
  if (text === "~") return { returns: null };
  const isWords = PLAIN_WORDS.test(text);
  const value = portable(parseValue, { text, key: "returns", origin }, isWords ? [] : code);
  if (value !== undefined) return { returns: value };
  return isWords ? { returns: text } : { code: text };
}

function throwsOf(written: string, origin: string): ListedStep["result"] {
  if (YES.test(written)) return { throws: true };
  const name = NO.test(written) ? undefined : EXCEPTION_NAME.exec(written)?.[1];
  if (name) return { throws: name };
  const remedy = "Give true or an exception's name. For a call that must not throw, leave it out.";
  throw refusal(origin, `throws: cannot be "${written}"`, remedy);
}

function describeStep(written: WrittenStep, locate: Locate, code: WrittenCode[]): ListedStep {
  if (typeof written === "string") return parseStep(written, "steps", locate(), code);
  const { call, returns, throws } = written;
  const step = parseStep(call, "call", locate("call"), code);
  if (returns !== undefined && throws !== undefined) {
    throw refusal(locate("throws"), "has both `returns` and `throws`", "Keep one.");
  }
  if (throws !== undefined) return { ...step, result: throwsOf(throws, locate("throws")) };
  if (returns === undefined) return { ...step, result: "reference" };
  return { ...step, result: returnsOf(returns, locate("returns"), code) };
}

function requireFittingKeys(written: WrittenCase, locate: Locate): void {
  const refuseAny = (keys: (keyof WrittenCase)[], cause: string, remedy: string): void => {
    const key = keys.find((key) => written[key] !== undefined);
    if (key) throw refusal(locate(key), `${key}: ${cause}`, remedy);
  };
  if (written.steps) {
    const remedy = "Make it a step: - { call: s.pop(), returns: 3 }";
    refuseAny(["call", "returns", "throws"], "cannot stand beside `steps`", remedy);
  } else if (written.call === undefined) {
    refuseAny(["returns", "throws"], "needs a `call`", "Add one, such as call: is_prime(7)");
    return;
  }
  refuseAny(["args", "exit"], "is for a run of the program, not for a call", "Remove it.");
}

/** Undefined for a case that calls nothing. Throws a CourseError at its first fault. */
export function describeSteps(
  written: WrittenCase,
  locate: Locate,
): Pick<CallCase, "steps" | "code"> | undefined {
  requireFittingKeys(written, locate);
  const { call, returns, throws, stdout, stderr, writes } = written;
  const code: WrittenCode[] = [];
  if (call !== undefined) {
    return { steps: [describeStep({ call, returns, throws }, locate, code)], code };
  }
  if (!written.steps) return undefined;
  const steps = written.steps.map((step, index) =>
    describeStep(step, (...keys) => locate("steps", index, ...keys), code),
  );
  const last = steps.at(-1);
  if (!last) throw refusal(locate("steps"), "steps: is empty", "List the case's calls.");
  const checksOutput = (stdout ?? stderr ?? writes) !== undefined;
  if (!checksOutput && !steps.some(({ result }) => result)) last.result = "reference";
  return { steps, code };
}
