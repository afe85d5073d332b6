import { posix } from "node:path";
import type { Place } from "../../record/causes.ts";
import type { CaseResult } from "../../record/schema.ts";
import type { Executable } from "../build.ts";
import { cCrashes } from "../c/causes/crashes.ts";
import { goCrashes } from "../go/crashes.ts";
import { javaCrashes } from "../java/causes/crashes.ts";
import { nodeCrashes } from "../node/causes/crashes.ts";
import { pythonCrashes } from "../python/causes/crashes.ts";
import { rustCrashes } from "../rust/crashes.ts";
import { type CrashReader, kindIn, placesIn, shortLinesOf } from "./crash-reader.ts";

/** Most runtimes write a place as sum.rb:3, the innermost first. */
const addedLanguageCrashes: CrashReader = {
  frames: (stderr) =>
    placesIn(stderr, /(?<![^\s"'(])(?<file>[^\s"'():]{1,300}):(?:line )?(?<line>\d+)/g),
  kinds: [],
};

const READERS = new Map<string, CrashReader>([
  ["c", cCrashes],
  ["cpp", cCrashes],
  ["go", goCrashes],
  ["java", javaCrashes],
  ["javascript", nodeCrashes],
  ["python", pythonCrashes],
  ["rust", rustCrashes],
  ["typescript", nodeCrashes],
]);

/** The place under its name in the built source. Undefined if it lies elsewhere. */
export function inBuiltSource(
  { file, line }: Place,
  { folder, source }: Pick<Executable, "folder" | "source">,
): Place | undefined {
  const name = posix.normalize(file.replace(`${folder}/`, ""));
  if (posix.isAbsolute(name)) return undefined;
  const names = source.files.map((built) => built.name);
  if (names.includes(name)) return { file: name, line };
  // A compiler that was started in a subfolder names files from there.
  const ending = `/${name.replace(/^(\.\.\/)+/, "")}`;
  const [only, rival] = names.filter((built) => `/${built}`.endsWith(ending));
  return only && !rival ? { file: only, line } : undefined;
}

/**
 * What a runtime's own words tell of a crash. `places` are all the lines of the built source that
 * were running, the innermost first; the judge keeps the first that is the student's.
 */
export function crashIn(
  executable: Executable,
  wholeStderr: string,
): Pick<CaseResult, "cause" | "places"> {
  const { id, exception } = executable.language;
  const stderr = shortLinesOf(wholeStderr).join("\n");
  const reader = READERS.get(id) ?? addedLanguageCrashes;
  const places = reader
    .frames(stderr, executable)
    .flatMap((frame) => inBuiltSource(frame, executable) ?? []);
  const thrown =
    reader.thrown?.(stderr) ?? (exception && [...stderr.matchAll(exception)].at(-1)?.[1]);
  if (!thrown && places.length === 0) return {};
  return { cause: { kind: kindIn(reader.kinds, thrown ?? "") ?? "exception" }, places };
}
