import { build } from "esbuild";
import { globSync } from "glob";

/** Tests are slow because they compile and run programs, or drive a browser. */
const PROCESS_STARTERS = ["node:child_process", "execa", "playwright-core"];

/** One course from end to end, so that a broken pipeline fails the quick tests too. */
const ALWAYS_INCLUDED = "test/releases/course.test.ts";

/** Tests of stated limits need inputs that are larger than the limits. */
const ALWAYS_LEFT_OUT = "**/*limits.test.ts";

/** The test files that cannot start a process, by all that they import, however indirectly. */
export async function quickTestFiles(pattern: string): Promise<string[]> {
  const files = globSync(pattern, { posix: true, ignore: ALWAYS_LEFT_OUT });
  const { metafile } = await build({
    entryPoints: files,
    bundle: true,
    splitting: true,
    packages: "external",
    platform: "node",
    format: "esm",
    outdir: "unused",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  const startsProcesses = (file: string): boolean => {
    const reached = new Set([file]);
    for (const module of reached)
      for (const { path } of metafile.inputs[module]?.imports ?? []) reached.add(path);
    return PROCESS_STARTERS.some((starter) => reached.has(starter));
  };
  return [ALWAYS_INCLUDED, ...files.filter((file) => !startsProcesses(file))];
}
