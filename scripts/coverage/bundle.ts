import { readFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { SourceMap } from "node:module";
import { dirname, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "glob";

/** A place in the source. Lines count from 1 and columns from 0, as in vitest's report. */
export const placeKey = (file: string, line: number, column: number): string =>
  `${file}:${line}:${column}`;

/** Sets each character of a script that one process ran. An inner range outranks an outer. */
function markRun({ functions }: Profiler.ScriptCoverage, ranInAny: Uint8Array): void {
  const ran = new Uint8Array(ranInAny.length);
  const outerFirst = functions
    .flatMap(({ ranges }) => ranges)
    .sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  for (const { startOffset, endOffset, count } of outerFirst)
    ran.fill(Math.min(count, 1), startOffset, endOffset);
  for (let offset = 0; offset < ran.length; offset++) if (ran[offset]) ranInAny[offset] = 1;
}

/** For each file of dist/, which of its characters any process ran. */
function charactersRun(profileFolder: string): Map<string, Uint8Array> {
  const ranByFile = new Map<string, Uint8Array>();
  for (const profile of globSync("*.json", { cwd: profileFolder, absolute: true })) {
    let scripts: Profiler.ScriptCoverage[];
    try {
      scripts = JSON.parse(readFileSync(profile, "utf8")).result;
    } catch {
      // A test killed the process while it wrote this.
      continue;
    }
    for (const script of scripts.filter(({ url }) => url.startsWith("file:"))) {
      const file = fileURLToPath(script.url);
      if (!file.startsWith(resolve("dist") + sep)) continue;
      const ran = ranByFile.get(file) ?? new Uint8Array(readFileSync(file, "utf8").length);
      ranByFile.set(file, ran);
      markRun(script, ran);
    }
  }
  return ranByFile;
}

/** The places in the source that the built command ran, by the profiles of NODE_V8_COVERAGE. */
export function placesRunByBundle(profileFolder: string): Set<string> {
  const places = new Set<string>();
  for (const [file, ran] of charactersRun(profileFolder)) {
    const sourceMap = new SourceMap(JSON.parse(readFileSync(`${file}.map`, "utf8")));
    let lineStart = 0;
    for (const [line, text] of readFileSync(file, "utf8").split("\n").entries()) {
      for (let column = 0; column < text.length; column++) {
        if (!ran[lineStart + column]) continue;
        const found = sourceMap.findEntry(line, column);
        if (!("originalSource" in found)) continue;
        if (found.generatedLine !== line || found.generatedColumn !== column) continue;
        const source = resolve(dirname(file), found.originalSource);
        places.add(placeKey(source, found.originalLine + 1, found.originalColumn));
      }
      lineStart += text.length + 1;
    }
  }
  return places;
}
