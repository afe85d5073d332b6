import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { endingOf } from "../../programs/names.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import { type BuildJob, CompileError, type Language, type Toolchain } from "../language.ts";
import { speedUpsByOptions } from "../speed-up.ts";
import { asArgument, installationOf } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import {
  COMMON_OPTIONS,
  findEsbuild,
  MODULE_OPTIONS,
  optionsSuiting,
  SCRIPT_OPTIONS,
} from "./esbuild.ts";
import { withMainGuardsSettled } from "./main-guards.ts";
import { nodeDriver } from "./node-driver.ts";
import { nodeSnapshot, snapshotOption } from "./node-snapshot.ts";

const TYPESCRIPT_ENDINGS = [".ts", ".mts", ".cts"];
const NEEDS_MODULE = /Top-level await|import\.meta/;
const ASSIGNS_CONSTANT = /Cannot assign to .* because it is a constant/;
const SEMI_SPACE_MIB = 4;

async function bundle(
  esbuild: string,
  { source, folder, flags, compile }: BuildJob,
): Promise<string> {
  writeSource(folder, withMainGuardsSettled(source));
  // esbuild takes a name with a star for a pattern.
  const entry = source.entry.replaceAll("*", "_");
  if (entry !== source.entry) copyFileSync(join(folder, source.entry), join(folder, entry));
  const ending = source.entry.slice(source.entry.lastIndexOf("."));
  // esbuild knows endings in lower case only.
  const loader = `--loader:${ending}=${TYPESCRIPT_ENDINGS.includes(endingOf(source.entry)) ? "ts" : "js"}`;
  const options = [
    ...COMMON_OPTIONS,
    ...optionsSuiting(source.files),
    ...(ending === ending.toLowerCase() ? [] : [loader]),
  ];
  let [isModule, isBundled] = [false, true];
  for (;;) {
    // CommonJS first: it starts sooner, and keeps the sloppy mode that scripts rely on.
    const name = `program.bundle.${isModule ? "mjs" : "cjs"}`;
    const form = [
      ...(isModule ? MODULE_OPTIONS : SCRIPT_OPTIONS),
      ...(isBundled ? ["--bundle"] : []),
    ];
    try {
      await compile({
        argv: [esbuild, asArgument(entry), ...options, ...flags, ...form, `--outfile=${name}`],
      });
      return name;
    } catch (error) {
      const said = error instanceof CompileError ? error.output : "";
      if (!isModule && NEEDS_MODULE.test(said)) isModule = true;
      // Only the bundler minds it. To Node it is an error once that line runs.
      else if (isBundled && source.files.length === 1 && ASSIGNS_CONSTANT.test(said))
        isBundled = false;
      else throw error;
    }
  }
}

async function locate(): Promise<Toolchain> {
  const esbuild = findEsbuild();
  const runtime = [
    ...installationOf(process.execPath, ["lib"]),
    ...existingPaths(["/usr/share/nodejs"]),
  ];
  const snapshotFor = speedUpsByOptions(nodeSnapshot);
  return {
    version: `Node ${process.versions.node}, esbuild ${esbuild.version}`,
    access: [esbuild.path, ...runtime],
    build: (job) => bundle(esbuild.path, job),
    start({ folder, entry }, memoryLimitKiB) {
      const options = [
        // V8 sizes its heap by the machine, and would pass the limit before collecting any garbage.
        `--max-old-space-size=${Math.ceil(memoryLimitKiB / 1024) + 8}`,
        `--max-semi-space-size=${SEMI_SPACE_MIB}`,
        `--stack-size=${Math.min(Math.ceil(memoryLimitKiB), 1024 * 1024)}`,
        // Time is CPU time, so more helper threads gain a program nothing, and each has to be started.
        "--v8-pool-size=1",
      ];
      const snapshot = snapshotFor(options).ifReady();
      return {
        argv: [
          process.execPath,
          ...options,
          ...(snapshot ? [snapshotOption(snapshot)] : []),
          `${folder}/${entry}`,
        ],
        // Node will not start if it is refused the system's OpenSSL settings.
        env: { OPENSSL_CONF: "/dev/null" },
        access: snapshot ? [...runtime, snapshot] : runtime,
        stackKiB: memoryLimitKiB + 16 * 1024,
      };
    },
  };
}

const shared = {
  // Node itself with its optimiser, the young generation, and garbage not yet collected.
  memoryAllowanceKiB: 72 * 1024,
  soundProgram: "console.log();\n",
  entryPattern: /\bstdin\b|readFileSync|readSync/,
  outOfMemory:
    /JavaScript heap out of memory|Fatal (JavaScript|process) (out of memory|OOM|invalid size)|Array buffer allocation failed|RangeError: Invalid (string length|typed array length: \d{10})|std::bad_alloc/,
  // What follows the caret under the throwing line, or heads a stack trace.
  exception: /^(?:[ \t]*\^+\n+|(?=\w*(?:Error|Exception)\b.*\n +at ))(.+)/gm,
  driver: nodeDriver,
  locate,
};

export const typescript: Language = {
  ...shared,
  id: "typescript",
  name: "TypeScript",
  endings: TYPESCRIPT_ENDINGS,
};
export const javascript: Language = {
  ...shared,
  id: "javascript",
  name: "JavaScript",
  endings: [".js", ".mjs", ".cjs"],
};
