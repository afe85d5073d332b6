import { createHash } from "node:crypto";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { globSync } from "glob";
import { buildPage } from "./build-page.ts";

/** Of the source that can decide a verdict. */
function sourceHash(): string {
  const hash = createHash("sha256");
  const files = globSync("harness/{grading,checking,languages,sandbox,kit,common,course}/**", { nodir: true });
  for (const file of files.sort()) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

rmSync("dist", { recursive: true, force: true });

await build({
  entryPoints: { cli: "harness/cli/main.ts", index: "harness/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  define: { SOURCE_HASH: JSON.stringify(sourceHash()) },
});
chmodSync("dist/cli.js", 0o755);
await buildPage();
