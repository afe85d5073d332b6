import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { quickTestFiles } from "./scripts/quick-tests.ts";

const ALL_TESTS = "test/**/*.test.ts";
const SETUP = "test/support/setup.ts";

/** Tests compile and run real programs. None asserts on speed, so this only ends a hang. */
const TIMEOUT_MS = 300_000;

const { PROFILE_FOLDER } = process.env;

export default defineConfig(async ({ mode }) => ({
  resolve: {
    alias: [
      {
        find: /^casejudge$/,
        replacement: fileURLToPath(new URL("harness/kit/index.ts", import.meta.url)),
      },
    ],
  },
  test: {
    include: [ALL_TESTS],
    setupFiles: [SETUP],
    testTimeout: TIMEOUT_MS,
    hookTimeout: TIMEOUT_MS,
    maxWorkers: 2,
    // For scripts/coverage/: the commands that tests start write profiles too.
    env: PROFILE_FOLDER ? { NODE_V8_COVERAGE: PROFILE_FOLDER } : {},
    coverage: {
      include: ["harness/**/*.{ts,tsx}"],
      reporter: ["json"],
      reportOnFailure: true,
    },
    ...(mode === "quick" && {
      include: await quickTestFiles(ALL_TESTS),
      setupFiles: [SETUP, "test/support/quick-setup.ts"],
      // Loading the modules anew for each file would take as long as the tests.
      isolate: false,
    }),
  },
}));
