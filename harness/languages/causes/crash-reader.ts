import type { CauseKind } from "../../record/cause-kinds.ts";
import type { Place } from "../../record/causes.ts";
import type { Executable } from "../build.ts";

/** The first pattern that matches gives the kind. */
export type KindTable = [RegExp, CauseKind][];

/** How one language's runtime tells of a crash. */
export interface CrashReader {
  /** The lines that were running, the innermost first. Those of libraries may be among them. */
  frames(stderr: string, executable: Executable): Place[];
  /** What went wrong, where `Language.exception` does not find it. */
  thrown?(stderr: string): string | undefined;
  kinds: KindTable;
}

export const kindIn = (table: KindTable, text: string): CauseKind | undefined =>
  table.find(([pattern]) => pattern.test(text))?.[1];

const KEPT_AT_EACH_END = 500;

/** Without the middle of each long line, on which a pattern could take very long. */
export const shortLinesOf = (stderr: string): string[] =>
  stderr
    .split("\n")
    .map((line) =>
      line.length > 2 * KEPT_AT_EACH_END
        ? line.slice(0, KEPT_AT_EACH_END) + line.slice(-KEPT_AT_EACH_END)
        : line,
    );

/** `pattern` has the groups `file` and `line`. */
export const placesIn = (text: string, pattern: RegExp): Place[] =>
  [...text.matchAll(pattern)].map(({ groups }) => ({
    file: groups?.file ?? "",
    line: Number(groups?.line),
  }));
