import { posix } from "node:path";
import type { CrashReader } from "../causes/crash-reader.ts";
import type { Source } from "../language.ts";

/** A call, and under it the place. */
const FRAME = /^(\S.*)\n\t(.+\.go):(\d+)/gm;

/** A path starts with the module's name, or in the standard library with the package's. */
function fileOf(calledFunction: string, path: string, source: Source): string | undefined {
  const base = posix.basename(path);
  if (calledFunction.startsWith("main.")) return posix.join(posix.dirname(source.entry), base);
  const [, packageFolder] = path.match(/.\/([^/]+)\/[^/]+$/) ?? [];
  if (!packageFolder) return undefined;
  return source.files.find(({ name }) => `/${name}`.endsWith(`/${packageFolder}/${base}`))?.name;
}

export const goCrashes: CrashReader = {
  frames: (stderr, { source }) =>
    [...stderr.matchAll(FRAME)].flatMap(([, calledFunction = "", path = "", line]) => {
      const file = fileOf(calledFunction, path, source);
      return file ? { file, line: Number(line) } : [];
    }),
  kinds: [
    [/index out of range|slice bounds out of range/, "out-of-bounds"],
    [/nil pointer dereference|nil map/, "null-pointer"],
    [/integer divide by zero/, "division-by-zero"],
    [/stack overflow/, "deep-recursion"],
    [/makeslice/, "bad-size"],
    [/interface conversion/, "wrong-type"],
  ],
};
