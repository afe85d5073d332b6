// An installation from git with scripts turned off has no dist/. It may also be read-only,
// so a copy is built in the cache.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { globSync } from "glob";

const installed = fileURLToPath(new URL("..", import.meta.url));

/** @param {string} home @param {string[]} files */
function buildIn(home, files) {
  const copy = join(home, "casejudge");
  for (const file of files) {
    mkdirSync(dirname(join(copy, file)), { recursive: true });
    writeFileSync(join(copy, file), readFileSync(join(installed, file)));
  }
  // The dependencies lie inside the package or beside it.
  symlinkSync(join(installed, "node_modules"), join(copy, "node_modules"));
  symlinkSync(dirname(installed), join(home, "node_modules"));
  const script = join(copy, "scripts/build.mjs");
  buildSync({
    entryPoints: [join(copy, "scripts/build.ts")],
    outfile: script,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
  });
  execFileSync(process.execPath, [script], { cwd: copy, stdio: ["ignore", 2, 2] });
}

/** Gives the URL of the built command. */
export function buildOnFirstUse() {
  const files = globSync("**", {
    cwd: installed,
    nodir: true,
    ignore: ["node_modules/**", "reports/**"],
  }).sort();
  const hash = createHash("sha256").update(installed);
  for (const file of files) hash.update(file).update(readFileSync(join(installed, file)));
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "casejudge");
  const home = join(cache, `built-${hash.digest("hex").slice(0, 16)}`);
  if (!existsSync(home)) {
    mkdirSync(cache, { recursive: true });
    const unfinished = mkdtempSync(join(cache, "building-"));
    try {
      buildIn(unfinished, files);
      renameSync(unfinished, home);
    } catch (error) {
      rmSync(unfinished, { recursive: true, force: true });
      // Another process may have finished first.
      if (!existsSync(home)) throw error;
    }
  }
  return pathToFileURL(join(home, "casejudge/dist/cli.js")).href;
}
