import { availableParallelism, cpus, release } from "node:os";
import { Argument, Command } from "commander";
import { growth, regrade } from "./growth.ts";
import { againstLoop, type LoopOptions, works } from "./loop.ts";
import { example, help } from "./start-up.ts";

type Benchmark = (options: LoopOptions) => Promise<void>;

const usual: Record<string, Benchmark> = {
  ...Object.fromEntries(
    Object.entries(works).map(([name, work]) => [
      name,
      (options: LoopOptions) => againstLoop(work, options),
    ]),
  ),
  help,
  example,
  regrade,
  files: async ({ rounds }) => (await import("./files.ts")).run(rounds),
  prompts: async ({ rounds }) => (await import("./prompts.ts")).run(rounds),
  calls: async ({ rounds }) => (await import("./calls.ts")).run(rounds),
  "unit-tests": async ({ rounds }) => (await import("./unit-tests.ts")).run(rounds),
  compare: async () => (await import("./compare.ts")).run(),
};

/** These take many minutes, or need Chromium or Redis, so they run only when named. */
const onRequest: Record<string, Benchmark> = {
  growth,
  intake: async () => (await import("./intake.ts")).run(),
  report: async () => (await import("./report.ts")).run(),
  stability: async () => (await import("./stability.ts")).run(),
  workers: async () => (await import("./workers.ts")).run(),
};

const all = { ...usual, ...onRequest };

await new Command("npm run bench --")
  .addArgument(new Argument("[names...]").choices(Object.keys(all)).default(Object.keys(usual)))
  .option("--rounds <n>", "turns of the judge and the loop", Number, 5)
  .option("--peer <command>", 'a shell command that judges "$PROGRAM" on the folder "$CASES"')
  .action(async (names: string[], options: LoopOptions) => {
    console.log(
      `${availableParallelism()} cores of ${cpus()[0]?.model}, Linux ${release()}, ` +
        `Node ${process.versions.node}`,
    );
    for (const name of names) {
      console.log(`\n# ${name}`);
      await all[name]?.(options);
    }
  })
  .parseAsync();
