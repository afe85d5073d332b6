import { join } from "node:path";
import type { Recipe } from "../speed-up.ts";
import { identify } from "../tools.ts";
import { writeSource } from "../write-source.ts";

const TIMED_PAIRS = 5;
/** It prints first, since setting up the output stream is part of every program's start. */
const PRINT_CPU_TIME =
  "console.log(); const { user, system } = process.cpuUsage(); console.log(String(user + system));";

export const snapshotOption = (folder: string): string =>
  `--snapshot-blob=${join(folder, "node.blob")}`;

/**
 * Any V8 option makes Node discard the compiled form of its own library, and so start more slowly.
 * A start-up snapshot made under the same options brings that back. But it doubles the page faults,
 * which cost some machines more than it saves, so it is timed before it is used.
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
      { name: "timed.cjs", text: PRINT_CPU_TIME },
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
    const cpuTime = async (...extraOptions: string[]): Promise<number> =>
      Number(await run(process.execPath, [...options, ...extraOptions, "timed.cjs"]));
    let wins = 0;
    for (let pair = 0; pair < TIMED_PAIRS; pair++) {
      const withSnapshot = await cpuTime(snapshotOption(folder));
      if (withSnapshot < (await cpuTime())) wins++;
    }
    return wins > TIMED_PAIRS / 2;
  },
});
