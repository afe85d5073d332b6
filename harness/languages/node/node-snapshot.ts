import { join } from "node:path";
import type { Recipe } from "../speed-up.ts";
import { identify } from "../tools.ts";
import { writeSource } from "../write-source.ts";

const TRIALS = 5;
/** It prints first, since setting up the output stream is part of every program's start. */
const PRINT_CPU_TIME =
  "console.log(); const { user, system } = process.cpuUsage(); console.log(String(user + system));";

export const snapshotOption = (folder: string): string =>
  `--snapshot-blob=${join(folder, "node.blob")}`;

/**
 * Any V8 option makes Node discard the compiled form of its own library, and start up to a fifth slower. A start-up
 * snapshot made under the same options brings that back, but doubles the page faults, which some machines pay more for.
 */
export const nodeSnapshot = (options: string[]): Recipe => ({
  name: "node",
  identity: [process.execPath, process.versions, identify(process.execPath), options],
  worthMakingAfter: 30,
  async make(folder, run) {
    writeSource(folder, [
      {
        name: "preload.js",
        text: 'require("fs").ReadStream; require("stream"); require("string_decoder");',
      },
      { name: "probe.cjs", text: 'console.log("started");' },
      { name: "probe.mjs", text: 'console.log(await "started");' },
      { name: "trial.cjs", text: PRINT_CPU_TIME },
    ]);
    const withSnapshot = [...options, snapshotOption(folder)];
    await run(process.execPath, [...withSnapshot, "--build-snapshot", "preload.js"]);
    for (const probe of ["probe.cjs", "probe.mjs"]) {
      const printed = await run(process.execPath, [...withSnapshot, probe]);
      if (printed !== "started")
        throw new Error("this Node does not start a program from a snapshot");
    }
  },
  async isFaster(folder, run) {
    const cpuTime = async (...more: string[]): Promise<number> =>
      Number(await run(process.execPath, [...options, ...more, "trial.cjs"]));
    let wins = 0;
    for (let trial = 0; trial < TRIALS; trial++)
      if ((await cpuTime(snapshotOption(folder))) < (await cpuTime())) wins++;
    return wins > TRIALS / 2;
  },
});
