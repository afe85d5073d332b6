import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../../../common/lists.ts";
import { MIB } from "../../../common/units.ts";
import type { Place } from "../../../record/causes.ts";
import type { RunLimits, Runner } from "../../../sandbox/runner.ts";
import type { Executable } from "../../build.ts";
import { inBuiltSource } from "../../causes/crashes.ts";
import { filesUnder, installationOf } from "../../tools.ts";
import type { Frame } from "./reports.ts";

/** The lines of the built source that a frame stands for. With inlining it has several. */
export type LinesOf = (frame: Frame) => Place[];

const LIMITS: RunLimits = {
  cpuMs: 20_000,
  idleMs: 10_000,
  memoryKiB: 1024 * 1024,
  outputBytes: 8 * MIB,
  diskBytes: MIB,
};
const MOST_ADDRESSES = 2000;

/** Each address is printed on a line of its own, and its places under it. */
function placesByAddress(output: string, executable: Executable): Place[][] {
  return output
    .split(/^0x[\da-f]+$/m)
    .slice(1)
    .map((lines) =>
      [...lines.matchAll(/^(.+):(\d+)/gm)].flatMap(
        ([, file = "", line]) => inBuiltSource({ file, line: Number(line) }, executable) ?? [],
      ),
    );
}

/** addr2line runs confined, since it reads a file that the student's build made. */
export async function symbolize(
  frames: Frame[],
  executable: Executable,
  addr2line: string,
  runner: Runner,
): Promise<LinesOf> {
  const { folder } = executable;
  const built = new Set(filesUnder(folder).map((name) => join(folder, name)));
  const known = new Map<string, Place[]>();
  const keyOf = ({ module, offset }: Frame): string => `${offset} ${module}`;
  for (const [module, inModule] of groupBy(frames, (frame) => frame.module)) {
    if (!built.has(join(module))) continue;
    const offsets = [...new Set(inModule.map(({ offset }) => offset))].slice(0, MOST_ADDRESSES);
    const command = {
      argv: [addr2line, "--addresses", "--inlines", "-e", module, ...offsets],
      env: {},
      access: [folder, ...installationOf(addr2line)],
    };
    const { outputPath } = await runner.run({ command, limits: LIMITS });
    const places = placesByAddress(readFileSync(outputPath, "utf8"), executable);
    for (const [index, offset] of offsets.entries()) {
      known.set(keyOf({ module, offset }), places[index] ?? []);
    }
  }
  return (frame) => known.get(keyOf(frame)) ?? [];
}
