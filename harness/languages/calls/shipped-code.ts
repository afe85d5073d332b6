// Code of ours in a compiled language. It ships as source, and is compiled once for each machine.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { removeTree } from "../../common/files.ts";
import { hashOf } from "../../common/hash.ts";
import { memoised } from "../../common/memo.ts";
import { packagePath } from "../../common/package.ts";
import { SandboxFailure } from "../../sandbox/runner.ts";
import { type BuildJob, CompileError, type SourceFile } from "../language.ts";
import { type RunTool, SpeedUp } from "../speed-up.ts";
import { identify, searchPath } from "../tools.ts";
import { writeSource } from "../write-source.ts";

/** Where a tool finds the shipped files, from its working folder. */
export const SHIPPED_FOLDER = ".casejudge-shipped";

export interface ShippedBuild {
  files: SourceFile[];
  tool: string;
  args: string[];
  /** The file or folder that the tool makes, inside SHIPPED_FOLDER. */
  product: string;
}

const filesByFolder = new Map<string, SourceFile[]>();
const speedUps = new Map<string, SpeedUp>();

/** Those in a folder under harness/languages/. */
export const shippedFiles = (folder: string): SourceFile[] =>
  memoised(filesByFolder, folder, () => {
    const path = packagePath("harness/languages", folder);
    return readdirSync(path)
      .sort()
      .map((name) => ({ name, text: readFileSync(join(path, name), "utf8") }));
  });

function speedUpFor({ files, tool, args }: ShippedBuild): SpeedUp {
  const identity = hashOf(files, tool, identify(tool), args);
  const make = async (folder: string, run: RunTool): Promise<void> => {
    writeSource(join(folder, SHIPPED_FOLDER), files);
    await run(tool, args);
  };
  const recipe = { name: "caller", identity, worthMakingAfter: 1, make };
  return memoised(speedUps, identity, () => new SpeedUp(recipe));
}

/** Puts the product at `destination` in the build folder. */
export async function addShippedBuild(
  job: BuildJob,
  build: ShippedBuild,
  destination: string,
): Promise<void> {
  const { files, tool, args, product } = build;
  const copyFrom = (folder: string): void =>
    cpSync(join(folder, SHIPPED_FOLDER, product), join(job.folder, destination), {
      recursive: true,
    });
  const cached = await speedUpFor(build).whenReady();
  if (cached) return copyFrom(cached);

  // The machine has no cache that can be written.
  writeSource(join(job.folder, SHIPPED_FOLDER), files);
  const command = { argv: [tool, ...args], env: { PATH: searchPath(tool) }, mayFork: true };
  await job.compile(command).catch((error) => {
    if (!(error instanceof CompileError)) throw error;
    throw new SandboxFailure(`${tool} cannot compile casejudge's caller (${error.message})`);
  });
  copyFrom(job.folder);
  removeTree(join(job.folder, SHIPPED_FOLDER));
}
