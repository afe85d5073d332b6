import { readdirSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { execa } from "execa";
import { findCommand } from "../common/machine.ts";
import { existingPaths } from "../sandbox/system-paths.ts";
import { MissingToolchain } from "./language.ts";

const ANSWER_TIMEOUT_MS = 120_000;
const SYSTEM_SEARCH_PATH = ["/usr/local/bin", "/usr/bin", "/bin"];

export function requireCommand(names: string[], remedy: string): string {
  const path = findCommand(...names);
  if (!path)
    throw new MissingToolchain(
      `${names[0]} is not installed, or not on PATH. ${remedy}, and grade again.`,
    );
  return path;
}

/** Asks a trusted tool about itself. */
export async function askTool(
  path: string,
  args: string[],
  remedy: string,
  place: { cwd?: string; env?: Record<string, string> } = {},
): Promise<string> {
  const { failed, all = "" } = await execa(path, args, {
    ...place,
    reject: false,
    all: true,
    stdin: "ignore",
    timeout: ANSWER_TIMEOUT_MS,
  });
  if (failed)
    throw new MissingToolchain(
      `${path} does not work (${all.trim().slice(0, 200)}). ${remedy}, and grade again.`,
    );
  return all;
}

/** A tool and the parts of its installation, but never a whole prefix, which may hold anything. */
export function installationOf(
  tool: string,
  parts = ["bin", "lib", "lib64", "libexec", "include"],
): string[] {
  const real = realpathSync(tool);
  const prefix = dirname(dirname(real));
  const isInstallation = basename(dirname(real)) === "bin" && prefix !== homedir();
  return existingPaths([real, ...(isInstallation ? parts.map((part) => join(prefix, part)) : [])]);
}

/** A value for PATH, with which these tools find those that lie beside them. */
export const searchPath = (...tools: string[]): string =>
  [...new Set([...tools.map((tool) => dirname(tool)), ...SYSTEM_SEARCH_PATH])].join(":");

/** Changes when a tool is replaced. Cheaper than asking it, and there is no one way to ask. */
export function identify(tool: string): string {
  const { size, mtime } = statSync(tool);
  return `${basename(realpathSync(tool))} (${size} bytes, ${mtime.toISOString().slice(0, 10)})`;
}

/** The plain files below `folder`, named from there. No link is followed. */
export const filesUnder = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory())
      return filesUnder(join(folder, entry.name)).map((name) => `${entry.name}/${name}`);
    return entry.isFile() ? [entry.name] : [];
  });

/** A file name as an argument, which no tool can take for an option. */
export const asArgument = (name: string): string => `./${name}`;
