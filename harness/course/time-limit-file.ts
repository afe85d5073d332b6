// DOMjudge and the contests that use it keep a problem's time limit outside problem.yaml.

import { join } from "node:path";
import type { Fault } from "../common/errors.ts";
import { isFile, shownPath } from "../common/files.ts";
import { readText } from "../common/text/decode.ts";
import { showTime } from "../common/units.ts";
import { duration } from "./quantities.ts";
import { checkShape } from "./shape.ts";

export const DOMJUDGE_SETTINGS = "domjudge-problem.ini";

/** Keys that name a checker or an interactor which lies on the DOMjudge server. */
const SERVER_PROGRAM_KEYS = ["special_compare", "special_run"];

/** The lines `key = value`, with or without quotes. */
function readIni(path: string): Map<string, string> {
  const text = isFile(path) ? readText(path) : "";
  const lines = text.matchAll(/^[^\S\n]*([\w-]+)[^\S\n]*=([^;#\n]*)/gm);
  return new Map(
    [...lines].map(([, key = "", value = ""]) => [
      key.toLowerCase(),
      value.trim().replace(/^(["'])(.*)\1$/, "$2"),
    ]),
  );
}

/** For a problem with no checker of its own, which would be judged by plain comparison. */
export function serverProgramFaults(folder: string): Fault[] {
  const path = join(folder, DOMJUDGE_SETTINGS);
  const settings = readIni(path);
  return SERVER_PROGRAM_KEYS.filter((key) => settings.get(key)).map((key) => ({
    file: shownPath(path),
    cause: `${key} names "${settings.get(key)}", a program that lies on the DOMjudge server`,
    remedy: "Set up a checker or a tolerance in problem.yaml, and remove that line.",
  }));
}

/**
 * The limit in milliseconds: `statedMs` from problem.yaml, else that of domjudge-problem.ini, else
 * that of .timelimit. A file that is outranked, and says something else, gets a warning.
 */
export function timeLimitWithFiles(
  folder: string,
  statedMs: number | undefined,
  warnings: string[],
): number | undefined {
  const iniPath = join(folder, DOMJUDGE_SETTINGS);
  const barePath = join(folder, ".timelimit");
  const written = [
    { path: iniPath, text: readIni(iniPath).get("timelimit") },
    { path: barePath, text: isFile(barePath) ? readText(barePath).trim() : undefined },
  ];
  let limitMs = statedMs;
  for (const { path, text } of written) {
    if (!text) continue;
    limitMs ??= checkShape(path, text, duration);
    if (duration.safeParse(text).data !== limitMs) {
      warnings.push(
        `${shownPath(path)} is outranked: the time limit is ${showTime(limitMs)}. ` +
          "Make them agree, or remove one.",
      );
    }
  }
  return limitMs;
}
