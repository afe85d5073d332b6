import { READ_AFTER_ANSWER } from "../hints.ts";
import {
  CompileError,
  type Explanation,
  type FailedRun,
  type Source,
  type SourceFile,
} from "../language.ts";
import { describeMissing } from "../missing-names.ts";
import { enclosing, field, syntaxReader } from "../read-syntax.ts";
import { javaSyntaxOf } from "./java-syntax.ts";

export const FIRST_JAVA_WITH_COMPACT_MAIN = 25;
const LOOPS = ["for_statement", "enhanced_for_statement", "while_statement", "do_statement"];
const UNRESOLVED_SYMBOL = /error: cannot find symbol\n.*\n.*\n +symbol: +\w+ (.+)/;
const ABSENT_METHOD = /NoSuchMethodError: .* (\S+)$/m;

const habitsOf = syntaxReader(["java"], (root) => {
  const readers = root
    .descendantsOfType("object_creation_expression")
    .filter((creation) => field(creation, "arguments")?.firstNamedChild?.text === "System.in");
  const isRepeated = readers.some((creation) => {
    const method = enclosing(creation, ["method_declaration"]);
    return enclosing(creation, LOOPS) || (method && field(method, "name")?.text !== "main");
  });
  return { readerCount: readers.length, mayRepeatReader: isRepeated };
});

function hasSeveralReaders(files: SourceFile[]): boolean {
  const habits = files.map(habitsOf);
  const count = habits.reduce((total, { readerCount }) => total + readerCount, 0);
  return count > 1 || habits.some(({ mayRepeatReader }) => mayRepeatReader);
}

export async function explainJavaFailure(run: FailedRun): Promise<Explanation | undefined> {
  const { source, stderr, printedAnswer } = run;
  const absentMethod = source.driver && stderr.match(ABSENT_METHOD)?.[1];
  if (absentMethod) {
    return { kind: "missing-function", hint: describeMissing(source.files, [absentMethod]) };
  }
  const aboutMain = stderr.startsWith("Error: Main method") && compactMainAdvice(source);
  if (aboutMain) return { kind: "compact-main", hint: aboutMain };
  const ranOutOfInput = /NoSuchElementException.*\n\s+at .*java\.util\.Scanner\./.test(stderr);
  if (!ranOutOfInput) return undefined;
  if (printedAnswer) return READ_AFTER_ANSWER;
  if (!hasSeveralReaders(source.files)) return undefined;
  const hint =
    "Use one Scanner for System.in throughout. Each reads ahead, " +
    "so the first takes the input that a later one looks for.";
  return { kind: "several-scanners", hint };
}

/** For a program that did not build or start: says so if its form of main is the cause. */
export function compactMainAdvice({ files, entry }: Source): string | undefined {
  const isCompact = files.some((file) => file.name === entry && javaSyntaxOf(file).hasCompactMain);
  if (!isCompact) return undefined;
  return (
    `This form of main needs Java ${FIRST_JAVA_WITH_COMPACT_MAIN}, which is newer than the ` +
    "grader's. Inside a class, write: public static void main(String[] args)"
  );
}

/** javac names the symbol that it cannot find three lines below the error. */
export function withSymbolNamed(error: CompileError): CompileError {
  const symbol = error.output.match(UNRESOLVED_SYMBOL)?.[1];
  const isFirstError = error.message.endsWith("cannot find symbol");
  return symbol && isFirstError
    ? new CompileError(`${error.message}: ${symbol}`, error.output)
    : error;
}
