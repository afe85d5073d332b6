import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { isFile } from "../../../common/files.ts";
import { packagePath } from "../../../common/package.ts";
import { type BuildJob, MissingToolchain } from "../../language.ts";
import type { BuildPlan } from "../../plan.ts";
import type { TestFiles, TestFramework } from "../../unit-tests/framework.ts";
import { planNothing, TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { importsOf } from "./imports.ts";
import { compileEach, planNodeTests } from "./node-build.ts";
import { GIVEN_FOLDER, offerModules } from "./offer-modules.ts";
import type { Manifest } from "./runner/manifest.ts";
import { holdsVitestTests } from "./test-syntax.ts";

interface Installation {
  version: string;
  /** Of the package. */
  folder: string;
  /** The outermost node_modules that holds it, and so all that it needs. */
  modules: string;
}

const OLDEST_MAJOR_VERSION = 3;
const REMEDY = "Run `npm install vitest` in the course's folder, and grade again.";

/** As Node would find it from the course, the working folder or casejudge; or else a global one. */
function findVitest(courseFolder: string | undefined): Installation {
  const starts = [courseFolder ?? [], process.cwd(), packagePath()].flat();
  const manifest = [
    ...starts.flatMap((start) => createRequire(join(start, "_")).resolve.paths("vitest") ?? []),
    join(dirname(dirname(process.execPath)), "lib/node_modules"),
  ]
    .map((modules) => join(modules, "vitest/package.json"))
    .find(isFile);
  if (!manifest) throw new MissingToolchain(`vitest is not installed. ${REMEDY}`);
  const folder = dirname(realpathSync(manifest));
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  if (Number.parseInt(version, 10) < OLDEST_MAJOR_VERSION) {
    throw new MissingToolchain(
      `${folder} is vitest ${version}, and ${OLDEST_MAJOR_VERSION} or later is needed. ` +
        REMEDY.replace("vitest", "vitest@latest"),
    );
  }
  const parts = folder.split(sep);
  const depth = parts.indexOf("node_modules");
  const modules = depth < 0 ? dirname(folder) : parts.slice(0, depth + 1).join(sep);
  return { version: `vitest ${version}`, folder, modules };
}

function plan(own: BuildPlan, files: TestFiles, vitest: Installation): BuildPlan {
  const offered = offerModules(own, files);

  /** Vite's own compiler would read settings, and in older versions start a process. */
  async function prepare(job: BuildJob): Promise<Pick<Manifest, "tests" | "compiled">> {
    const all = [...job.source.files, ...offered.given];
    const typed = all.filter(({ name }) => /\.([cm]?ts|[jt]sx)$/.test(name));
    await compileEach(job, typed, `${TESTS_FOLDER}/compiled`);
    if (all.some((file) => importsOf(file).some(({ isRequire }) => isRequire))) {
      await compileEach(job, typed, `${TESTS_FOLDER}/compiled/required`, ["--format=cjs"]);
    }
    return {
      tests: files.tests.map(({ name }) => ({ name, path: `${GIVEN_FOLDER}/${name}` })),
      compiled: typed.map(({ name }) => name),
    };
  }

  return planNodeTests(own, files, {
    version: vitest.version,
    access: [vitest.modules],
    offered,
    prepare,
    command: (runnerFolder) => [join(runnerFolder, "vitest-main.mjs"), vitest.folder],
    runnerHeapKiB: 64 * 1024,
  });
}

export const vitest: TestFramework = {
  id: "vitest",
  name: "vitest",
  languages: ["typescript", "javascript"],
  memoryAllowanceKiB: 256 * 1024,
  startUpMs: 8000,
  recognises: holdsVitestTests,
  async locate(languages, brought) {
    const found = findVitest(brought.courseFolder);
    return {
      version: found.version,
      plan: async (own, files) => plan(own, files, found),
      planListing: async (files, flags) =>
        plan(await planNothing("typescript", languages, flags), files, found),
    };
  },
};
