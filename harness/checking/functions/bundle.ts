import { mkdirSync, readFileSync } from "node:fs";
import { createRequire, SourceMap } from "node:module";
import { join, resolve } from "node:path";
import type { BuildFailure } from "esbuild";
import { messageOf } from "../../common/errors.ts";
import { packagePath } from "../../common/package.ts";
import type { Tool } from "../../course/course.ts";
import { writeSource } from "../../languages/write-source.ts";

/** The author's code is at fault. The message is the rest of a sentence about its file. */
export class FunctionFailure extends Error {
  override readonly name = "FunctionFailure";
  readonly hung: boolean;

  constructor(message: string, hung = false) {
    super(message);
    this.hung = hung;
  }
}

/** An ES module has no `require`, which bundled CommonJS packages call. */
const DEFINE_REQUIRE =
  'import { createRequire as __require_ } from "node:module"; ' +
  "const require = __require_(import.meta.url);";

/**
 * Makes a script for a thread. "casejudge" resolves to this installation's kit, so a course needs
 * no node_modules.
 */
export async function bundleFunction({ file, source }: Tool, folder: string): Promise<string> {
  const { build } = await import("esbuild");
  const sources = join(folder, "source");
  mkdirSync(sources, { recursive: true });
  writeSource(sources, source.files);
  const outfile = join(folder, "thread.mjs");
  const contents = `import * as module from ${JSON.stringify(`./${source.entry}`)};
    import { serve } from ${JSON.stringify(packagePath("harness/checking/functions/serve.ts"))};
    serve(module);`;
  try {
    await build({
      stdin: { contents, resolveDir: sources },
      absWorkingDir: sources,
      alias: { casejudge: packagePath("harness/kit/index.ts") },
      nodePaths: createRequire(resolve(file)).resolve.paths("any") ?? [],
      banner: { js: DEFINE_REQUIRE },
      bundle: true,
      sourcemap: "external",
      sourcesContent: false,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      tsconfigRaw: {},
      logLevel: "silent",
      outfile,
    });
    return outfile;
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    const place = first?.location ? `${first.location.file}:${first.location.line}: ` : "";
    throw new FunctionFailure(`does not compile: ${place}${first?.text ?? messageOf(error)}`);
  }
}

/** The innermost line of the author's own code in a script's stack trace, as " (at file:line)". */
export function placeOfThrow(script: string, stack: string): string {
  const map = new SourceMap(JSON.parse(readFileSync(`${script}.map`, "utf8")));
  for (const [, line, column] of stack.matchAll(/thread\.mjs:(\d+):(\d+)/g)) {
    const mapped = map.findEntry(Number(line) - 1, Number(column) - 1);
    if ("originalSource" in mapped && mapped.originalSource?.startsWith("source/"))
      return ` (at ${mapped.originalSource.slice("source/".length)}:${mapped.originalLine + 1})`;
  }
  return "";
}
