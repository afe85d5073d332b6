import { existingPaths } from "../../sandbox/system-paths.ts";
import type { Language, Toolchain } from "../language.ts";
import { speedUpsByOptions } from "../speed-up.ts";
import { installationOf } from "../tools.ts";
import { bundle, TYPESCRIPT_ENDINGS } from "./bundle.ts";
import { findEsbuild } from "./esbuild.ts";
import { nodeDriver } from "./node-driver.ts";
import { explainNodeFailure } from "./node-hints.ts";
import { nodeSnapshot, snapshotOption } from "./node-snapshot.ts";

const SEMI_SPACE_MIB = 4;
/** What Node's own library keeps on the heap. */
const OWN_HEAP_MIB = 8;
const LARGEST_STACK_KIB = 1024 * 1024;
/** Room beyond V8's own limit, so that deep recursion throws an error and does not crash. */
const SPARE_STACK_KIB = 16 * 1024;

const OUT_OF_MEMORY_SIGNS = [
  /JavaScript heap out of memory/,
  /Fatal (JavaScript|process) (out of memory|OOM|invalid size)/,
  /Array buffer allocation failed/,
  /RangeError: Invalid (string length|typed array length: \d{10})/,
  /std::bad_alloc/,
];

const v8Options = (memoryLimitKiB: number): string[] => [
  // V8 sizes its heap by the machine, and would pass the limit before collecting any garbage.
  `--max-old-space-size=${Math.ceil(memoryLimitKiB / 1024) + OWN_HEAP_MIB}`,
  `--max-semi-space-size=${SEMI_SPACE_MIB}`,
  `--stack-size=${Math.min(Math.ceil(memoryLimitKiB), LARGEST_STACK_KIB)}`,
  // Time is CPU time, so more helper threads gain a program nothing, and each has to be started.
  "--v8-pool-size=1",
];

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
      const options = v8Options(memoryLimitKiB);
      const snapshot = snapshotFor(options).ifReady();
      return {
        argv: [
          process.execPath,
          ...options,
          ...(snapshot ? [snapshotOption(snapshot)] : []),
          `${folder}/${entry}`,
        ],
        // Node will not start if it is refused the system's OpenSSL settings.
        env: { OPENSSL_CONF: "/dev/null", TZ: "UTC0" },
        access: snapshot ? [...runtime, snapshot] : runtime,
        stackKiB: memoryLimitKiB + SPARE_STACK_KIB,
      };
    },
  };
}

const bothLanguages = {
  // Node itself with its optimiser, the young generation, and garbage not yet collected.
  memoryAllowanceKiB: 72 * 1024,
  soundProgram: "console.log();\n",
  outOfMemory: new RegExp(OUT_OF_MEMORY_SIGNS.map(({ source }) => source).join("|")),
  // What follows the caret under the throwing line, or heads a stack trace.
  exception: /^(?:[ \t]*\^+\n+|(?=\w*(?:Error|Exception)\b.*\n +at ))(.+)/gm,
  driver: nodeDriver,
  explain: explainNodeFailure,
  locate,
};

export const typescript: Language = {
  ...bothLanguages,
  id: "typescript",
  name: "TypeScript",
  endings: TYPESCRIPT_ENDINGS,
};
export const javascript: Language = {
  ...bothLanguages,
  id: "javascript",
  name: "JavaScript",
  endings: [".js", ".mjs", ".cjs"],
};
