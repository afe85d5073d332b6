import { renameSync } from "node:fs";
import { join, posix } from "node:path";
import { type BuildJob, MissingToolchain } from "../../language.ts";
import type { BuildPlan } from "../../plan.ts";
import type { TestFiles, TestFramework } from "../../unit-tests/framework.ts";
import { planNothing, TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { bundle } from "../bundle.ts";
import { findEsbuild } from "../esbuild.ts";
import { planNodeTests } from "./node-build.ts";
import { GIVEN_FOLDER, offerModules } from "./offer-modules.ts";
import type { Manifest } from "./runner/manifest.ts";
import { holdsNodeTests } from "./test-syntax.ts";

/** The first releases in which a test can tell its full name and whether it has passed. */
const OLDEST_RELEASES = /^(20\.(1[6-9]|[2-9]\d)|22\.([3-9]|\d\d)|2[3-9]|[3-9]\d)\b/;

/** The tests get Node's own module, as the runner has wrapped it. */
const WRAPPED_MODULE = {
  name: `${TESTS_FOLDER}/node-test.cjs`,
  text: "module.exports = globalThis.casejudgeNodeTest;\n",
};

function plan(own: BuildPlan, files: TestFiles, version: string): BuildPlan {
  const offered = offerModules(own, files, { "node:test": WRAPPED_MODULE.name });
  offered.given.push(WRAPPED_MODULE);

  /** Each file gets its own copy of the submission, as it would in a process of its own. */
  async function bundleEach(job: BuildJob): Promise<Manifest["tests"]> {
    const bundles: Manifest["tests"] = [];
    for (const { name } of files.tests) {
      const entry = `${GIVEN_FOLDER}/${name}`;
      const made = await bundle(findEsbuild().path, {
        ...job,
        source: { files: [...job.source.files, ...offered.given], entry },
        flags: [...job.flags, "--sourcemap=inline"],
      });
      const path = `${entry}.bundle${posix.extname(made)}`;
      renameSync(join(job.folder, made), join(job.folder, path));
      bundles.push({ name, path });
    }
    return bundles;
  }

  return planNodeTests(own, files, {
    version,
    access: [],
    offered,
    prepare: async (job) => ({ tests: await bundleEach(job), compiled: [] }),
    command: (runnerFolder) => [
      "--enable-source-maps",
      ...["--test-reporter=dot", "--test-reporter-destination=/dev/null"],
      join(runnerFolder, "node-test-main.mjs"),
    ],
    runnerHeapKiB: 16 * 1024,
  });
}

export const nodeTest: TestFramework = {
  id: "node:test",
  name: "node:test",
  languages: ["typescript", "javascript"],
  memoryAllowanceKiB: 32 * 1024,
  startUpMs: 3000,
  recognises: holdsNodeTests,
  async locate(languages) {
    const { node } = process.versions;
    if (!OLDEST_RELEASES.test(node)) {
      throw new MissingToolchain(
        `The node:test of Node ${node} is too old. Install Node 20.16 or 22.3 or later, ` +
          "and grade again.",
      );
    }
    const version = `node:test ${node}`;
    return {
      version,
      plan: async (own, files) => plan(own, files, version),
      planListing: async (files, flags) =>
        plan(await planNothing("typescript", languages, flags), files, version),
    };
  },
};
