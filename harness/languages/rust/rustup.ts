import { basename, dirname, join } from "node:path";
import { statIfPresent } from "../../common/files.ts";
import { askTool } from "../tools.ts";

/** The real tool, where `path` is one of rustup's stand-ins. Those need the user's home folder. */
export async function behindRustup(path: string): Promise<string> {
  const rustup = join(dirname(path), "rustup");
  // A stand-in is a link to rustup, hard or symbolic.
  const inode = statIfPresent(rustup)?.ino;
  if (inode === undefined || inode !== statIfPresent(path)?.ino) return path;
  const answer = await askTool(rustup, ["which", basename(path)], "Run `rustup default stable`", {
    // In a project's folder, a rust-toolchain.toml would choose the toolchain, or fetch one.
    cwd: "/",
    env: { RUSTUP_AUTO_INSTALL: "0" },
  });
  return answer.trim().split("\n").at(-1) ?? path;
}
