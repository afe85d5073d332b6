import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join, posix } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { memoised } from "../../../common/memo.ts";
import type { Executable } from "../../build.ts";
import type { CrashReader } from "../../causes/crash-reader.ts";
import { filesUnder } from "../../tools.ts";

/** A frame has a column. The heading over the line that threw has none. */
const PLACE = /([^\s(/]{1,200}\.[cm]?js):(\d+)(?::(\d+))?\)?(?: \{)?$/gm;
const END_OF_LINE = Number.MAX_SAFE_INTEGER;

interface BundleMap {
  name: string;
  map: SourceMap | undefined;
}

const mapsByProgram = new WeakMap<Executable, BundleMap[]>();

function readMap(path: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}

/** The bundler leaves a map beside each bundle. Only those that the build made are read. */
const mapsOf = (executable: Executable): BundleMap[] =>
  memoised(mapsByProgram, executable, () =>
    filesUnder(executable.folder)
      .filter((name) => /\.[cm]?js\.map$/.test(name))
      .map((name) => ({ name, map: readMap(join(executable.folder, name)) })),
  );

export const nodeCrashes: CrashReader = {
  frames(stderr, executable) {
    // A thrown string has no frames, and then the heading is all that there is.
    const places = [...stderr.matchAll(PLACE)];
    const headingLast = places.toSorted((a, b) => Number(!a[3]) - Number(!b[3]));
    return headingLast.flatMap(([, bundle = "", line, column]) => {
      const row = Number(line) - 1;
      const { name = "", map } =
        mapsOf(executable).find((own) => posix.basename(own.name) === `${bundle}.map`) ?? {};
      const found = map?.findEntry(row, column ? +column - 1 : END_OF_LINE);
      // A line that the bundler added would get the place of the last one before it.
      if (!found || !("originalSource" in found) || found.generatedLine !== row) return [];
      const file = posix.join(posix.dirname(name), unescaped(found.originalSource));
      return { file, line: found.originalLine + 1 };
    });
  },
  kinds: [
    [/^RangeError: Maximum call stack/, "deep-recursion"],
    [/^RangeError: Division by zero/, "division-by-zero"],
    [/^RangeError: Invalid (typed )?array length/, "bad-size"],
    [/^TypeError: Cannot .*(undefined|null)/, "null-pointer"],
    [/^TypeError: Reduce of empty array/, "empty-container"],
    [/^TypeError/, "wrong-type"],
    [/^ReferenceError/, "unknown-name"],
    [/^SyntaxError: Cannot convert .* to a BigInt/, "not-a-number"],
    [/^AssertionError/, "failed-assertion"],
  ],
};
