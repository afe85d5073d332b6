import { memoised } from "../../common/memo.ts";
import type { Language, SourceFile, Toolchain } from "../language.ts";
import type { Languages } from "../languages.ts";
import { type BuildPlan, PLAIN_RULES, planOwnCode, revisePlan } from "../plan.ts";
import { probeName, soundSourceOf } from "../probe-source.ts";

/** In a build folder, for the instructor's files and ours. No hand-in has a hidden folder. */
export const TESTS_FOLDER = ".tests";

/** How a framework builds and starts one submission with the tests. */
export interface TestBuild extends Pick<Toolchain, "version" | "build" | "start"> {
  /** The submission's files, made ready. The tests stay out, so that no report shows them. */
  files: SourceFile[];
  /** Beside that of the language. */
  access: string[];
  /** All else that the build depends on, such as the tests. */
  inputs: unknown;
  guesses: string[];
  mayFork?: boolean;
}

const accessLists = new WeakMap<Toolchain, Map<string, string[]>>();

/** One list for a whole class, since the state of what it names is worked out once for each. */
function accessWith(base: Toolchain, more: string[]): string[] {
  const known = memoised(accessLists, base, () => new Map<string, string[]>());
  return memoised(known, more.join("\0"), () => [...new Set([...base.access, ...more])]);
}

export function planWithTests(own: BuildPlan, test: TestBuild): BuildPlan {
  const toolchain: Toolchain = {
    version: `${own.toolchain.version}, ${test.version}`,
    access: accessWith(own.toolchain, test.access),
    soundBuild: { toolchain: own.toolchain, source: soundSourceOf(own.language) },
    build: test.build,
    start: test.start,
  };
  const changes = {
    toolchain,
    source: { files: test.files, entry: own.source.entry },
    guesses: [...own.guesses, ...test.guesses],
    mayFork: own.mayFork || (test.mayFork ?? false),
  };
  return revisePlan(own, changes, test.inputs);
}

/** The plan of a submission with no files, from which to plan a listing. */
export async function planNothing(
  languageId: string,
  languages: Languages,
  flags: Record<string, string[]>,
): Promise<BuildPlan> {
  const name = probeName(languages.byId(languageId) as Language);
  const program = { files: [{ name, text: "" }], entry: name };
  const plan = await planOwnCode(program, { ...PLAIN_RULES, flags }, languages);
  return { ...plan, source: { files: [], entry: name } };
}

/** Each sentence once, on a line of its own. */
export const asLines = (sentences: Iterable<string>): string =>
  [...new Set(sentences)].map((sentence) => `${sentence}\n`).join("");
