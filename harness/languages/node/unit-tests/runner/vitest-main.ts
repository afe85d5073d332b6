// Starts the real vitest, with no settings but these. vitest-runner.ts reports from its worker.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { Writable } from "node:stream";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Plugin } from "vitest/config";
import {
  buildFolder,
  chosenIds,
  manifest,
  outcomeOfError,
  reportBroken,
  reportLoading,
} from "./report.ts";

const [vitestFolder = "", mode = ""] = process.argv.slice(2);
const insideVitest = join(vitestFolder, "package.json");
const root = buildFolder.replace(/\/$/, "");

const submissionAndTests: Plugin = {
  name: "casejudge",
  enforce: "pre",
  /** Tests may use the packages that were installed beside vitest. */
  resolveId(specifier, importer) {
    const isPackage = /^[@\w]/.test(specifier);
    if (!isPackage || !importer?.startsWith(join(root, ".tests/"))) return undefined;
    return this.resolve(specifier, insideVitest, { skipSelf: true });
  },
  load(id) {
    const index = manifest.compiled.indexOf(relative(root, id));
    return index < 0 ? undefined : readFileSync(join(root, `.tests/compiled/${index}.js`), "utf8");
  },
};

const chosen = chosenIds(mode);
const files = manifest.tests
  .filter(({ name }) => chosen?.some((id) => id.startsWith(`${name}/`)) ?? true)
  .map(({ path }) => join(root, path));
const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });

try {
  // A snapshot that the instructor did not save then fails, where it would be written and pass.
  process.env.CI = "true";
  const { createVitest }: typeof import("vitest/node") = await import(
    pathToFileURL(createRequire(insideVitest).resolve("vitest/node")).href
  );
  process.env.CASEJUDGE_MODE = mode;
  const vitest = await createVitest(
    "test",
    {
      root,
      config: false,
      watch: false,
      cache: false,
      globals: true,
      allowOnly: true,
      // A thread needs no right to start processes.
      pool: "threads",
      runner: fileURLToPath(new URL("vitest-runner.mjs", import.meta.url)),
      reporters: [{}],
      disableConsoleIntercept: true,
      // The problem's time limit holds instead.
      testTimeout: 0,
      hookTimeout: 0,
    },
    {
      plugins: [submissionAndTests],
      cacheDir: join(process.cwd(), ".vite"),
      envDir: false,
      esbuild: false,
      oxc: false,
      css: { postcss: {} },
      // Vite would otherwise ask the system's resolver for "localhost".
      server: { host: "127.0.0.1", ws: false },
      logLevel: "silent",
    },
    { stdout: nowhere },
  );
  for (const file of files) {
    reportLoading([]);
    await vitest.runTestSpecifications([vitest.getRootProject().createSpecification(file)]);
  }
} catch (error) {
  reportBroken({}, outcomeOfError(error));
}
process.exit(0);
