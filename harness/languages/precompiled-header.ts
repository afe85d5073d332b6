import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { isFile, removeTree, temporaryBeside } from "../common/files.ts";
import { hashFile, hashOf } from "../common/hash.ts";
import { machineCache } from "../common/machine.ts";
import { withoutComments } from "../course/companions/search.ts";
import type { SourceFile } from "./language.ts";
import { searchPath } from "./tools.ts";

interface Compiler {
  path: string;
  version: string;
  options: string[];
}

const HEADER = "bits/stdc++.h";
const INCLUDED_FIRST = /^\s*#[ \t]*include[ \t]*[<"]bits\/stdc\+\+\.h[>"]/;

/** Making it costs about as much as this many compiles save, so a lone `run` does without. */
const WORTH_MAKING_AFTER = 3;

const demand = new Map<string, number>();
const ready = new Map<string, Promise<string | undefined>>();

/** A damaged header would be a false CE for everyone who uses it. */
function isIntact(folder: string): boolean {
  try {
    return readFileSync(join(folder, "checksum"), "utf8") === hashFile(join(folder, `${HEADER}.gch`));
  } catch {
    return false;
  }
}

async function make({ path, options }: Compiler, folder: string): Promise<string | undefined> {
  if (isIntact(folder)) return folder;
  const temporary = temporaryBeside(folder);
  try {
    mkdirSync(join(temporary, "bits"), { recursive: true });
    // The compiler reads this when it cannot use the precompiled form, as for a second #include.
    writeFileSync(join(temporary, HEADER), `#pragma GCC system_header\n#include_next <${HEADER}>\n`);
    writeFileSync(join(temporary, "all.h"), `#include <${HEADER}>\n`);
    const compileOptions = options.filter((option) => !/^-(l|L|Wl,)/.test(option));
    await execa(path, ["-x", "c++-header", "all.h", ...compileOptions, "-o", `${HEADER}.gch`], {
      cwd: temporary,
      env: { PATH: searchPath(path) },
      extendEnv: false,
    });
    writeFileSync(join(temporary, "checksum"), hashFile(join(temporary, `${HEADER}.gch`)));
    if (isIntact(folder)) return folder;
    removeTree(folder);
    renameSync(temporary, folder);
    return folder;
  } catch {
    // It only saves time, so builds go on without it.
    return undefined;
  } finally {
    removeTree(temporary);
  }
}

/**
 * A folder for the include path, in which GCC finds bits/stdc++.h precompiled. It is offered only where that #include
 * comes before all else, so the program means exactly what it would mean without it.
 */
export async function precompiledHeader(compiler: Compiler, files: SourceFile[]): Promise<string | undefined> {
  const users = files.filter(({ text }) => text.includes(HEADER));
  if (users.length === 0 || /clang/i.test(compiler.version)) return undefined;
  if (!users.every(({ text }) => INCLUDED_FIRST.test(withoutComments(text)))) return undefined;
  const cache = machineCache();
  if (!cache) return undefined;

  const folder = join(cache, `header-${hashOf(compiler).slice(0, 16)}`);
  demand.set(folder, (demand.get(folder) ?? 0) + 1);
  const isWanted = isFile(join(folder, "checksum")) || (demand.get(folder) ?? 0) >= WORTH_MAKING_AFTER;
  if (isWanted && !ready.has(folder)) ready.set(folder, make(compiler, folder));
  const made = await ready.get(folder);
  return made && isFile(join(made, "checksum")) ? made : undefined;
}
