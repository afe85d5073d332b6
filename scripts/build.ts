import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { globSync } from "glob";
import {
  BUILT_WASM_FOLDER,
  grammarPackage,
  grammars,
  grammarWasm,
  PARSER_WASM,
} from "../harness/syntax/grammars.ts";
import { buildPage } from "./build-page.ts";
import { licenceNotice, licenceNotices } from "./licences.ts";

/** The source that can decide a verdict. */
const JUDGING_FOLDERS = [
  ...["distributed", "kattis", "grading", "checking", "submissions", "languages", "course"],
  ...["programs", "syntax", "sandbox", "kit", "common"],
];

function sourceHash(): string {
  const hash = createHash("sha256");
  const files = globSync(`harness/{${JUDGING_FOLDERS.join(",")}}/**`, { nodir: true });
  for (const file of files.sort()) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

/** The grammars' packages are many times larger than their .wasm files. Gives their licences. */
function copyWasmFiles(): string[] {
  const { resolve } = createRequire(import.meta.url);
  mkdirSync(BUILT_WASM_FOLDER);
  for (const wasm of [PARSER_WASM, ...grammars.map(grammarWasm)])
    copyFileSync(resolve(wasm), join(BUILT_WASM_FOLDER, basename(wasm)));
  return grammars.map((grammar) =>
    licenceNotice(grammarPackage(grammar), dirname(resolve(grammarWasm(grammar)))),
  );
}

rmSync("dist", { recursive: true, force: true });

// Bundled, the dependencies load in a fraction of the time. These are left out: they hold a
// binary or data files, or must be the user's own.
const external = ["esbuild", "bullmq", "ioredis", "iconv-lite", "open", "vitest"];

const { metafile } = await build({
  entryPoints: {
    cli: "harness/cli/main.ts",
    index: "harness/index.ts",
    vitest: "harness/vitest.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // A package that is built on first use has no tsconfig.json to say so.
  jsx: "automatic",
  jsxImportSource: "preact",
  external,
  metafile: true,
  sourcemap: process.argv.includes("--source-maps"),
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: "none",
  banner: {
    js: [
      'import { createRequire as __createRequire } from "node:module";',
      "const require = __createRequire(import.meta.url);",
    ].join(" "),
  },
  define: { SOURCE_HASH: JSON.stringify(sourceHash()), IS_BUNDLED: "true" },
});
chmodSync("dist/cli.js", 0o755);
const notices = [licenceNotices(metafile), ...copyWasmFiles()];
writeFileSync("dist/THIRD-PARTY-LICENCES.txt", `${notices.join("\n\n")}\n`);
await buildPage();
