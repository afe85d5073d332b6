import { posix } from "node:path";
import type { HandIn } from "../../../../checking/rules/hand-in.ts";
import type { LintCommand } from "../../../../course/checks/check.ts";
import { isLinterSettings } from "../../../../course/checks/linter-settings.ts";
import type { Language, SourceFile } from "../../../../languages/language.ts";
import { soundSourceOf } from "../../../../languages/probe-source.ts";
import { quoted, withoutParticulars } from "../../../../languages/tool-output.ts";
import { endingOf, isHeader } from "../../../../programs/names.ts";
import { splitCellPlace } from "../../../../programs/notebook/cell.ts";
import type { Place } from "../../../../record/causes.ts";
import { startOf } from "../../../excerpts.ts";
import type { Blob } from "../../../ready.ts";
import type { JudgeServices } from "../../../services.ts";
import { isCopyOf } from "../hand-in.ts";
import { OUTPUT_LENGTH, runTool, type ToolRun } from "../run-tool.ts";
import { type CheckResult, MOST_PLACES, undecided } from "../suite.ts";
import { locateLinter } from "./locate.ts";
import { type LintedFiles, prepareLinter } from "./prepare.ts";

/** How env and shells say that a command is missing, or cannot be started. */
const NOT_STARTED = [126, 127];
/** Most linters exit with 1 for faults in the source, and with more for faults of their own. */
const FOUND_FAULTS = 1;
const START_FAILURES = [
  /No module named|ImportError|^Traceback |Cannot find (module|package)|^Node\.js v\d/m,
  /Could not find or load main class|Unable to access jarfile|^Exception in thread/m,
  /not found|No such file|can't open|Permission denied|not permitted|\bE(ACCES|NOENT)\b/i,
  /^usage:|(unknown|unrecognized|invalid|no such) .{0,20}(option|argument|flag)|\bconfig/im,
];

const outputOf = ({ stdout, stderr }: ToolRun): string => stdout + stderr;

/** A notebook's lines carry comments of our own, which a linter must not hold against them. */
const asWritten = ({ name, text }: SourceFile): SourceFile => ({
  name,
  text: text.replace(/.+/g, (line) => splitCellPlace(line).code),
});

function filesToLint(handIn: HandIn, language: Language, command: LintCommand<Blob>): LintedFiles {
  // An older Python looks for the module of `-m` in the working folder first.
  const module = command.words[1] === "-m" ? `${command.words[2]}.py` : undefined;
  const files = handIn.files
    .filter(({ name }) => !isLinterSettings(name) && name !== module)
    .filter(({ name }) => !command.files.some((file) => file.name === name))
    .map(asWritten);
  const hasHeaders = language.id === "c" || language.id === "cpp";
  const inLanguage = files.filter(
    ({ name }) => language.endings.includes(endingOf(name)) || (hasHeaders && isHeader(name)),
  );
  const starter = handIn.starter.map(asWritten);
  const own = inLanguage.filter((file) => !isCopyOf(starter, file));
  return { sources: own.length > 0 ? own : inLanguage, others: [...handIn.support, ...files] };
}

/** The lines that the output names, as in `sum.py:3` or `sum.ts(3,1)`. */
function placesIn(output: string, sources: SourceFile[]): Place[] {
  const longestFirst = sources.map(({ name }) => name).sort((a, b) => b.length - a.length);
  const places = new Map<string, Place>();
  for (const text of output.split("\n")) {
    const file = longestFirst.find((name) => text.includes(name));
    const line = file && Number(/^[:(](\d{1,9})\b/.exec(text.split(file)[1] ?? "")?.[1]);
    if (file && line) places.set(`${file}:${line}`, { file, line });
  }
  return [...places.values()].slice(0, MOST_PLACES);
}

/** Whether a failure looks like the linter's own, and is the very same for a sound program. */
async function failsAlways(
  run: ToolRun,
  files: LintedFiles,
  language: Language,
  lint: (files: LintedFiles) => Promise<ToolRun>,
): Promise<boolean> {
  const complainsOfItself = run.exitCode !== FOUND_FAULTS && run.stdout === "" && run.stderr !== "";
  if (!complainsOfItself && !START_FAILURES.some((words) => words.test(outputOf(run))))
    return false;
  const text = soundSourceOf(language)?.files[0]?.text ?? "";
  const sound = [{ name: `probe${language.endings[0]}`, text }];
  const probe = await lint({ sources: sound, others: [] });
  const said = (one: ToolRun, sources: SourceFile[]): string =>
    withoutParticulars(
      outputOf(one),
      sources.map(({ name }) => name),
    );
  return probe.exitCode === run.exitCode && said(probe, sound) === said(run, files.sources);
}

/** Throws MissingToolchain. */
export async function judgeLinter(
  services: JudgeServices,
  command: LintCommand<Blob>,
  handIn: HandIn,
  language: Language,
): Promise<CheckResult> {
  const linter = await locateLinter(command, services.languages);
  const lint = (files: LintedFiles): Promise<ToolRun> =>
    runTool(services, (folder) => prepareLinter(folder, linter, command, files));
  const files = filesToLint(handIn, language, command);
  const run = await lint(files);
  const output = outputOf(run);
  const shown = { ...run.measured, ...(output && { output: startOf(output, OUTPUT_LENGTH) }) };
  const name = posix.basename(command.words[0] ?? "");
  if (run.cutShort && !run.printedTooMuch)
    return { ...undecided(`${name} ${run.cutShort}.`), ...shown };
  if (run.exitCode === 0 && !run.cutShort) return { verdict: "AC", message: "", ...shown };

  const places = placesIn(output, files.sources);
  const isBroken =
    places.length === 0 &&
    (NOT_STARTED.includes(run.exitCode ?? 0) || (await failsAlways(run, files, language, lint)));
  const lines = output.split("\n").filter((line) => line.trim() !== "");
  if (isBroken) {
    const said = quoted(lines.findLast((line) => /error|module|found/i.test(line)) ?? output);
    const remedy = "Install what it lacks, or correct the check's `command`, and grade again.";
    return { ...undecided(`${name} cannot check any program here (${said}). ${remedy}`), ...shown };
  }
  const [first] = places;
  const gist =
    lines.find((line) => !first || line.includes(`${first.file}:${first.line}`)) ?? lines[0];
  const ending = run.cutShort ?? `exited with ${run.exitCode}`;
  return {
    verdict: "WA",
    message: gist ? quoted(gist) : `${name} ${ending}, and printed nothing.`,
    ...shown,
    ...(first && { places }),
  };
}
