import { describeMatcher } from "../../../checking/expectations/matcher.ts";
import { memoised } from "../../../common/memo.ts";
import { counted } from "../../../common/words.ts";
import { isBinary } from "../../../course/binary-files.ts";
import type { Problem } from "../../../course/course.ts";
import type { NamedFile } from "../../../course/listed-case.ts";
import type { CaseRecord, Excerpt, ShownFile } from "../../../record/schema.ts";
import { startOfFile } from "../../excerpts.ts";
import type { Blob } from "../../ready.ts";
import type { RunCase, RunSuite } from "./suite.ts";

/** A case with more files shows only the first. Its own come before the problem's. */
const MOST_SHOWN_FILES = 20;

/** As it would be typed in a shell. */
const quotedWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const shownFile = ({ name, file }: NamedFile<Blob>): ShownFile =>
  isBinary(file.path)
    ? { name, text: "", binaryBytes: file.bytes }
    : { name, ...startOfFile(file.path) };

function shownAnswer({ stdout, answer }: RunCase): Excerpt {
  if (stdout && "matcher" in stdout) return { text: describeMatcher(stdout.matcher) };
  if (stdout && "equalsBytes" in stdout) {
    return { text: `(${counted(answer.bytes, "byte")}, not text)\n` };
  }
  return startOfFile(answer.path);
}

export function describeCases(suite: RunSuite, problem: Problem): CaseRecord[] {
  const programName = problem.build.commands?.program ?? problem.id;
  const shown = new Map<NamedFile<Blob>, ShownFile>();
  // Beside cases with arguments, it matters that a case has none.
  const showsCommands = suite.cases.some(({ args = [] }) => args.length > 0);
  return suite.cases.map((testCase) => {
    const { name, sample, input, args = [], files: own = [] } = testCase;
    const shared = suite.files.filter((file) => !own.some(({ name }) => name === file.name));
    const files = [...own, ...shared]
      .slice(0, MOST_SHOWN_FILES)
      .map((file) => memoised(shown, file, () => shownFile(file)));
    return {
      name,
      sample,
      input: startOfFile(input.path),
      answer: shownAnswer(testCase),
      ...(showsCommands && { command: [programName, ...args].map(quotedWord).join(" ") }),
      ...(files.length > 0 && { files }),
    };
  });
}
