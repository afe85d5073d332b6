import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Recipe } from "../speed-up.ts";
import { filesUnder, identify } from "../tools.ts";

/** With all that they import. Each build compiles any other package for itself. */
const COMMON_PACKAGES = [
  ...["bufio", "bytes", "cmp", "container/heap", "container/list", "container/ring", "context"],
  ...["encoding/binary", "encoding/csv", "encoding/json", "errors", "flag", "fmt", "io/ioutil"],
  ...["log", "maps", "math/big", "math/cmplx", "math/rand", "os", "regexp", "slices", "sort"],
  ...["strconv", "strings", "sync", "time"],
];

/**
 * A build cache that holds only the standard library. Since Go 1.20 none comes compiled, and
 * compiling what `fmt` needs takes many times as long as a student's program does.
 */
export const standardLibraryCache = (
  go: string,
  env: Record<string, string>,
  options: string[],
): Recipe => ({
  name: "go",
  identity: [go, identify(go), env, options, COMMON_PACKAGES],
  worthMakingAfter: 1,
  async make(folder, run) {
    const own = { ...env, GOCACHE: join(folder, "cache"), HOME: join(folder, "home") };
    const settings = Object.entries(own).map(([name, value]) => `${name}=${value}`);
    const runGo = (...args: string[]): Promise<string> =>
      run("/usr/bin/env", [...settings, go, ...args]);
    const available = (await runGo("list", "std")).split("\n");
    await runGo("build", ...options, ...COMMON_PACKAGES.filter((name) => available.includes(name)));
  },
});

/**
 * Fills one build's own cache with links to the shared one, which the build can only read. So
 * nothing that one student's build does can reach another's.
 */
export function linkCache(shared: string, own: string): void {
  const source = join(shared, "cache");
  // The files at the top are Go's own notes, which it rewrites.
  const names = filesUnder(source).filter((name) => name.includes("/"));
  for (const folder of new Set(names.map((name) => dirname(name))))
    mkdirSync(join(own, folder), { recursive: true });
  for (const name of names) symlinkSync(join(source, name), join(own, name));
}
