import { CourseError } from "../../common/errors.ts";
import type { CallCase } from "../calls/call-case.ts";
import { describeSteps } from "../calls/describe-steps.ts";
import { isSample } from "../case-files.ts";
import type { ExpectedExit, ListedCase } from "../listed-case.ts";
import { splitWords } from "../values.ts";
import { contentOf, expectationOf } from "./contents.ts";
import { filesByOwnName, type Refuse, requireDistinct, workingName } from "./paths.ts";
import type { WrittenCase } from "./schema.ts";

const HIGHEST_STATUS = 255;

export interface CasePlace {
  /** The problem's folder. */
  folder: string;
  /** Where the case, or the value under these keys, was written: a file with its line. */
  locate(...keys: PropertyKey[]): string;
}

/** Names are used as paths when cases are written out. */
export const isCaseName = (name: string): boolean =>
  name.split("/").every((part) => /^[^.\\\0][^\\\0]*$/.test(part));

function exitOf(written: string, refuse: Refuse): ExpectedExit {
  const word = written.toLowerCase().replace(/^non[- ]zero$/, "nonzero");
  if (word === "nonzero" || word === "any") return word;
  if (/^\d+$/.test(word) && Number(word) <= HIGHEST_STATUS) return Number(word);
  return refuse(
    `cannot be "${written}"`,
    `Give nonzero, any, or a number from 0 to ${HIGHEST_STATUS}. exit(-1) gives ${HIGHEST_STATUS}.`,
  );
}

function argsOf(written: string | string[], refuse: Refuse): string[] {
  const args = Array.isArray(written) ? written : splitWords(written);
  if (args.some((arg) => arg.includes("\0"))) refuse("holds a NUL character", "Remove it.");
  return args;
}

const isMap = <T>(value: string | string[] | Record<string, T>): value is Record<string, T> =>
  typeof value === "object" && !Array.isArray(value);

/** A written case as plain data. Throws a CourseError at its first fault. */
export function describeCase(
  name: string,
  written: WrittenCase,
  place: CasePlace,
): ListedCase | CallCase {
  const { folder, locate } = place;
  const refuseAt =
    (key: string, ...inner: string[]): Refuse =>
    (cause, remedy) => {
      throw new CourseError({ file: locate(key, ...inner), cause: `${key}: ${cause}`, remedy });
    };
  const { args, stdin, stdout, stderr, exit, files = {}, writes = {}, points, hint } = written;
  if (!isCaseName(name)) {
    refuseAt("name")(`"${name}" cannot name a case`, 'Use a path such as "secret/01".');
  }
  const listed: ListedCase = {
    name,
    sample: isSample(name),
    origin: locate(),
    points,
    hint: hint?.trim() || undefined,
    files: [],
    writes: [],
  };
  if (args !== undefined) listed.args = argsOf(args, refuseAt("args"));
  if (stdin !== undefined) listed.stdin = contentOf(stdin, folder, refuseAt("stdin"));
  if (stdout !== undefined) listed.stdout = expectationOf(stdout, folder, refuseAt("stdout"));
  if (stderr !== undefined) listed.stderr = expectationOf(stderr, folder, refuseAt("stderr"));
  if (exit !== undefined) listed.exit = exitOf(exit, refuseAt("exit"));

  listed.files = isMap(files)
    ? Object.entries(files).map(([key, content]) => ({
        name: workingName(key, refuseAt("files", key)),
        file: contentOf(content, folder, refuseAt("files", key)),
      }))
    : [files].flat().flatMap((path) => filesByOwnName(folder, path, refuseAt("files")));
  listed.writes = isMap(writes)
    ? Object.entries(writes).map(([key, expected]) => ({
        name: workingName(key, refuseAt("writes", key)),
        expected: expectationOf(expected, folder, refuseAt("writes", key)),
      }))
    : [writes].flat().map((key) => ({ name: workingName(key, refuseAt("writes")) }));
  for (const key of ["files", "writes"] as const) {
    const names = listed[key].map((file) => file.name);
    requireDistinct(names, refuseAt(key));
  }
  return { ...listed, ...describeSteps(written, locate) };
}
