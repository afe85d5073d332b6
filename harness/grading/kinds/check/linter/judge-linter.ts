import { posix } from "node:path";
import type { HandIn } from "../../../../checking/rules/hand-in.ts";
import type { LintCommand } from "../../../../course/checks/check.ts";
import { isLinterSettings } from "../../../../course/checks/linter-settings.ts";
import type { Language, SourceFile } from "../../../../languages/language.ts";
import { soundSourceOf } from "../../../../languages/probe-source.ts";
import { quoted, withoutParticulars } from "../../../../languages/tool-output.ts";
import { endingOf, isHeader } from "../../../../programs/names.ts";
import { splitCellPlace } from "../../../../programs/notebook/cell.ts";
import { startOf } from "../../../excerpts.ts";
import type { Blob } from "../../../ready.ts";
import type { JudgeServices } from "../../../services.ts";
import { isCopyOf } from "../hand-in.ts";
import { OUTPUT_LENGTH, runTool, type ToolRun } from "../run-tool.ts";
import { type CheckResult, distinctPlaces, undecided } from "../suite.ts";
import { type Complaint, complaintsIn } from "./complaints.ts";
import { locateLinter } from "./locate.ts";
import { type LintedFiles, prepareLinter } from "./prepare.ts";

/** How env and shells say that a command is missing, or cannot be started. */
const NOT_STARTED = [126, 127];
/** What runtimes and linters write to standard error when they cannot get as far as the source. */
const START_FAILURES = [
  /No module named|Cannot find (module|package)|\b(Import|Syntax|Indentation|Name|Reference)Error:/,
  /Could not find or load main class|Unable to access jarfile|error while loading shared/,
  /: (command )?not found|No such file or directory|can't open|cannot open|Syntax error:/i,
  /Permission denied|Operation not permitted|\bE(ACCES|NOENT|PERM)\b/,
  /^usage:|(unknown|unrecognized|invalid|no such) .{0,20}(option|argument|flag)/im,
  /\bconfig(uration)?\b|Something went wrong/i,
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

/** Whether the linter fails in the very same way for a sound program. */
async function failsAlways(
  run: ToolRun,
  files: LintedFiles,
  language: Language,
  lint: (files: LintedFiles) => Promise<ToolRun>,
): Promise<boolean> {
  const text = soundSourceOf(language)?.files[0]?.text ?? "";
  const sound = [{ name: `probe${language.endings[0]}`, text }];
  const probe = await lint({ sources: sound, others: [] });
  const names = [...sound, ...files.sources].map(({ name }) => name);
  const said = ({ stderr }: ToolRun): string => withoutParticulars(stderr, names);
  return probe.exitCode === run.exitCode && said(probe) === said(run);
}

type Decision = Pick<CheckResult, "verdict" | "message" | "places" | "judgeMessage">;

const linesOf = (run: ToolRun): string[] =>
  outputOf(run)
    .split("\n")
    .filter((line) => line.trim() !== "");

function cannotStart(name: string, run: ToolRun): Decision {
  const line = linesOf(run).findLast((text) => START_FAILURES.some((words) => words.test(text)));
  const said = quoted(line ?? outputOf(run));
  const remedy = "Install what it lacks, or correct the check's `command`, and grade again.";
  return undecided(`${name} cannot check any program here (${said}). ${remedy}`);
}

function failure(name: string, run: ToolRun, complaints: Complaint[]): Decision {
  const gist = complaints[0]?.text ?? linesOf(run)[0];
  const ending = run.cutShort ?? `exited with ${run.exitCode}`;
  const message = gist ? quoted(gist) : `${name} ${ending}, and printed nothing.`;
  if (complaints.length > 0) return { verdict: "WA", message, places: distinctPlaces(complaints) };
  const doubt = `${name} ${ending} and named no line. See whether the fault is its own.`;
  return { verdict: "WA", message, ...(run.stderr !== "" && { judgeMessage: doubt }) };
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
  const name = posix.basename(command.words[0] ?? "");
  const output = outputOf(run);

  async function decide(): Promise<Decision> {
    if (run.cutShort && !run.printedTooMuch) return undecided(`${name} ${run.cutShort}.`);
    if (run.exitCode === 0 && !run.cutShort) return { verdict: "AC", message: "" };
    const complaints = complaintsIn(
      output,
      files.sources.map((file) => file.name),
    );
    if (complaints.length > 0) return failure(name, run, complaints);
    const mayBeBroken = START_FAILURES.some((words) => words.test(run.stderr));
    const isBroken =
      NOT_STARTED.includes(run.exitCode ?? 0) ||
      (mayBeBroken && (await failsAlways(run, files, language, lint)));
    return isBroken ? cannotStart(name, run) : failure(name, run, []);
  }

  const report = output && { output: startOf(output, OUTPUT_LENGTH) };
  return { ...(await decide()), ...run.measured, ...report };
}
