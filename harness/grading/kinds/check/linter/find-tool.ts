import { realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readRange } from "../../../../common/chunks.ts";
import { isFile } from "../../../../common/files.ts";
import { findCommand } from "../../../../common/machine.ts";
import { behindRustup } from "../../../../languages/rust/rustup.ts";
import { askTool } from "../../../../languages/tools.ts";

const FIRST_LINE_BYTES = 256;

/**
 * The real tool, where `path` is a stand-in of pyenv, rbenv, asdf or their kin. Those are slow, and
 * need the user's home folder.
 */
async function behindShim(path: string): Promise<string> {
  if (basename(dirname(path)) !== "shims") return behindRustup(path);
  const home = dirname(dirname(path));
  const name = basename(home).replace(/^\./, "");
  const manager = findCommand(join(home, "bin", name), join(home, "libexec", name), name);
  if (!manager) return path;
  const env = { [`${name.toUpperCase()}_ROOT`]: home };
  const answer = await askTool(manager, ["which", basename(path)], "Install it", { env });
  return answer.trim().split("\n").at(-1) ?? path;
}

/** An installed command. Throws MissingToolchain if a version manager lists it, and lacks it. */
export async function findTool(...names: string[]): Promise<string | undefined> {
  const path = findCommand(...names);
  return path && behindShim(path);
}

/** What starts a script: the program on its first line, and a Python that lies beside it. */
export async function interpretersOf(script: string): Promise<string[]> {
  const [firstLine = ""] = readRange(script, 0, FIRST_LINE_BYTES).toString().split("\n");
  if (!firstLine.startsWith("#!")) return [];
  const words = firstLine.slice("#!".length).trim().split(/\s+/);
  const named = words.find((word) => basename(word) !== "env" && !/^-|=/.test(word));
  // Where a path is long or has a space, pip starts its scripts through sh.
  const beside = join(dirname(realpathSync(script)), "python");
  const found = named && (await findTool(named));
  return [...(found ? [found] : []), ...(isFile(beside) ? [beside] : [])];
}
