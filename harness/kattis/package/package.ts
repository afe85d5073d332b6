import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { isFile, isFolder, shownPath } from "../../common/files.ts";
import { decodeText, readText } from "../../common/text/decode.ts";
import { KIB, MIB } from "../../common/units.ts";
import type { BuildRules, Problem } from "../../course/course.ts";
import type { PackageSurroundings } from "../../course/load-course.ts";
import { timeLimitWithFiles } from "../../course/time-limit-file.ts";
import type { ProgramSource } from "../../programs/program.ts";
import { readData } from "./cases.ts";
import { entriesOf, filesBelow } from "./entries.ts";
import { type Metadata, readMetadata } from "./metadata.ts";
import { languageId, readFiles } from "./programs.ts";
import { scoreTreeOf } from "./score-tree.ts";
import { readStatement } from "./statement.ts";
import { readSubmissions } from "./submissions.ts";
import { readInputValidators, readJudging } from "./tools.ts";
import type { KattisPackage, PackageContext } from "./types.ts";
import { reportUnreadParts } from "./unread.ts";

const PACKAGE_FOLDERS = [
  "submissions",
  "problem_statement",
  "statement",
  "input_validators",
  "output_validator",
  "output_validators",
];
const PACKAGE_KEYS =
  /^\W*(name|uuid|type|author|credits|source|license|limits|validation|validator_flags)\W*:/m;
const TYPICAL_MEMORY_MIB = 2048;

/** A problem of our own may keep its cases in data/ too, so that alone does not make a package. */
export function isKattisPackage(folder: string): boolean {
  const path = join(folder, "problem.yaml");
  let settings = "";
  try {
    settings = isFile(path) ? readText(path) : "";
  } catch {
    // Whichever loader gets the folder will say why the file cannot be read.
  }
  if (/^[^#\n]*problem_format_version\W*:/m.test(settings)) return true;
  const has = (name: string): boolean => isFolder(join(folder, name));
  const topLevel = settings.replace(/^[\s#].*/gm, "");
  return (
    (has("data/secret") || has("data/sample")) &&
    (PACKAGE_FOLDERS.some(has) || PACKAGE_KEYS.test(topLevel))
  );
}

function readIncluded(folder: string, context: PackageContext): ProgramSource["files"] {
  return filesBelow(folder, context).flatMap((file) => {
    const read = readFiles([file], context);
    if (read.length === 0)
      context.warnings.push(`${shownPath(file.path)} is ignored: only text files can be included.`);
    return read;
  });
}

function buildRules(
  { languages, limits }: Metadata,
  flags: BuildRules["flags"],
  context: PackageContext,
): BuildRules {
  const included = entriesOf(join(context.folder, "include"), context)
    .filter((entry) => entry.isFolder)
    .map(({ name, path }) => [languageId(name), readIncluded(path, context)]);
  return {
    languages: languages?.map(languageId),
    flags,
    driverFlags: {},
    drivers: {},
    driverRequired: false,
    included: Object.fromEntries(included),
    // The format's limits are exact, and compiled programs have no runtime to allow for.
    memoryAllowancesKiB: { c: 0, cpp: 0 },
    ...(limits.code && { maxSourceBytes: limits.code * KIB }),
  };
}

/** Throws a CourseError for a broken package, and for one that needs what is not supported. */
export function loadKattisPackage(path: string, course: PackageSurroundings): KattisPackage {
  const folder = resolve(path);
  const settings = join(folder, "problem.yaml");
  const metadata = readMetadata(settings);
  const { encoding, text } = decodeText(readFileSync(settings));
  if (!/^utf/i.test(encoding) || text.includes("\ufffd"))
    course.warnings.push(
      `${shownPath(settings)} is not UTF-8, so its text may be misread. Save it as UTF-8.`,
    );
  const { version, limits, constants } = metadata;
  const givenMs = timeLimitWithFiles(folder, metadata.timing.givenMs, course.warnings);
  const timing = { ...metadata.timing, givenMs };
  const context: PackageContext = {
    folder,
    endings: course.endings,
    warnings: [],
    fillConstants: (text) =>
      text.replace(/\{\{([\w.]+)\}\}/g, (whole, name) => constants.get(name) ?? whole),
  };
  const { validators, skipsValidators } = readInputValidators(metadata, context);
  const tools = { judging: readJudging(metadata, context), validators };
  const { cases, ...data } = readData(metadata, tools, context);
  const { statement, title } = readStatement(context);
  const problem: Problem = {
    id: basename(folder),
    folder,
    title: metadata.title ?? title ?? basename(folder),
    statement,
    aliases: [],
    // Where none is given, preparePackage works it out from the example submissions.
    timeLimitMs: timing.givenMs ?? timing.resolutionMs,
    memoryLimitKiB: Math.round((limits.memory ?? TYPICAL_MEMORY_MIB) * KIB),
    outputLimitBytes: limits.output && Math.round(limits.output * MIB),
    groups: [],
    scoreTree: scoreTreeOf(data.scoring, cases),
    reveal: "samples",
    rawCases: false,
    build: buildRules(metadata, course.flags, context),
    ...tools,
    cases,
  };
  const submissions = readSubmissions(metadata, context);
  reportUnreadParts(context);
  course.warnings.push(...new Set(context.warnings));
  return { problem, details: { version, timing, skipsValidators, ...data, submissions } };
}
