import { basename, join, posix } from "node:path";
import { parseDefaultFlags } from "../../checking/compare/kattis-flags.ts";
import { messageOf } from "../../common/errors.ts";
import { shownPath } from "../../common/files.ts";
import type { CaseFiles, Problem } from "../../course/course.ts";
import { isScoreGroup, type ScoreGroup } from "../../course/score-tree.ts";
import { stemOf } from "../../programs/names.ts";
import {
  type DataSettings,
  readCaseSettings,
  readDataSettings,
  type Settings,
} from "./data-settings.ts";
import {
  casesIn,
  type DataCase,
  type DataFolder,
  foldersIn,
  isDataFolder,
  readDataFolder,
} from "./data-tree.ts";
import { mapAll, packageError } from "./faults.ts";
import type { Metadata } from "./metadata.ts";
import { currentScoring } from "./scoring.ts";
import { legacyScoring } from "./scoring-legacy.ts";
import type { KattisDetails, OutputExample, PackageContext } from "./types.ts";

type Tools = Pick<Problem, "judging" | "validators">;
type ScoreRule = Pick<CaseFiles, "fullScore" | "scoreFile">;

const FOLDERS = ["sample", "secret", "invalid_input", "invalid_output", "valid_output"];
/** With one of these, a sample's own .in or .ans is not meant for students. */
const STAND_INS = [".interaction", ".in.statement", ".ans.statement", ".out"];

function validatorArgs(settings: Settings, { validators }: Tools): Record<string, string[]> {
  const given = settings.input_validator_args ?? settings.input_validator_flags ?? [];
  const argsOf = (file: string): string[] => {
    if (Array.isArray(given)) return given;
    const names = [basename(file), stemOf(file)];
    return Object.entries(given).find(([name]) => names.includes(name))?.[1] ?? [];
  };
  return Object.fromEntries(
    validators.map(({ file }) => [file, [...argsOf(file), ...(settings.args ?? [])]]),
  );
}

function caseReader(
  metadata: Metadata,
  tools: Tools,
  all: DataSettings,
  context: PackageContext,
): (found: DataCase) => CaseFiles {
  const { kind } = tools.judging;
  return ({ name, input, file }: DataCase): CaseFiles => {
    const ownFile = file(".yaml");
    const own = metadata.version === "2025-09" && ownFile;
    if (ownFile && !own)
      context.warnings.push(`${shownPath(ownFile)} is ignored: legacy cases have no settings.`);
    const settings = {
      ...all.inherited(posix.dirname(name)),
      ...(own && readCaseSettings(own, context)),
    };
    const answer = file(".ans");
    if (!answer && !name.startsWith("invalid_input/"))
      throw packageError(input, "has no answer file", `Add ${posix.basename(name)}.ans beside it.`);
    const checkerArgs = [
      ...metadata.validatorFlags,
      ...(settings.output_validator_args ?? settings.output_validator_flags ?? []),
    ];
    const sample = name.startsWith("sample/") && kind !== "interactive" && !STAND_INS.some(file);
    return {
      name,
      sample,
      input,
      answer,
      // Only the newer format asks that the answer of a public sample be a valid output.
      answerMayBeNotes: !sample || metadata.version === "legacy",
      args: settings.args,
      checkerArgs,
      validatorArgs: validatorArgs(settings, tools),
    };
  };
}

function checkDefaultFlags(cases: CaseFiles[], { folder }: PackageContext): void {
  const firstWithFlags = new Map(
    cases.toReversed().map((files) => [files.checkerArgs?.join(" "), files]),
  );
  mapAll([...firstWithFlags], ([flags, { name, checkerArgs = [] }]) => {
    try {
      parseDefaultFlags(checkerArgs);
    } catch (error) {
      throw packageError(
        folder,
        `the output validator's flags for ${name} cannot be "${flags}"`,
        messageOf(error),
      );
    }
  });
}

function readScoring(
  data: DataFolder,
  metadata: Metadata,
  settings: DataSettings,
  context: PackageContext,
): ScoreGroup | undefined {
  const { traits } = metadata;
  const secret = data.children.filter(isDataFolder).find(({ name }) => name === "secret");
  if (!secret || casesIn(secret).length === 0)
    throw packageError(
      join(data.path, "secret"),
      "holds no cases",
      "Add a case: NAME.in with NAME.ans.",
    );
  if (!traits.has("scoring")) {
    const scored = foldersIn(data).find(({ name }) => settings.own(name).max_score !== undefined);
    if (scored?.settings)
      throw packageError(
        scored.settings,
        "has a max_score, but the problem is pass-fail",
        'Add "type: scoring" to problem.yaml.',
      );
    const graded = foldersIn(data).find(
      ({ name }) => settings.own(name).accept_score !== undefined,
    );
    if (graded?.settings) {
      context.warnings.push(
        `${shownPath(graded.settings)} gives scores, but the problem is pass-fail. ` +
          'For partial scores, add "type: scoring" to problem.yaml.',
      );
    }
    return undefined;
  }
  if (settings.dialect === "2025-09") {
    const names = casesIn(data).map(({ name }) => name);
    const samples = names.filter((name) => name.startsWith("sample/"));
    return currentScoring(secret, samples, settings, context);
  }
  const judged = {
    ...data,
    children: data.children.filter(({ name }) => name === "sample" || name === "secret"),
  };
  return legacyScoring(judged, settings, traits.has("score"), context);
}

/** What each scored case asks of the output validator. */
function scoreRules(group: ScoreGroup, metadata: Metadata): [string, ScoreRule][] {
  const { version, traits } = metadata;
  return group.children.flatMap((child): [string, ScoreRule][] => {
    if (isScoreGroup(child)) return scoreRules(child, metadata);
    if (group.aggregate === "pass-fail") return [[child.name, { scoreFile: "forbidden" }]];
    if (version === "2025-09") return [[child.name, { fullScore: child.maxScore }]];
    return traits.has("score")
      ? [[child.name, { fullScore: child.maxScore, scoreFile: "required" }]]
      : [];
  });
}

/** All of data/. */
export function readData(
  metadata: Metadata,
  tools: Tools,
  context: PackageContext,
): Pick<Problem, "cases"> & Pick<KattisDetails, "scoring" | "invalidInputs" | "outputExamples"> {
  const data = readDataFolder("", context);
  for (const { name } of data.children.filter((child) => !FOLDERS.includes(child.name)))
    context.warnings.push(
      `${shownPath(join(data.path, name))} is ignored: ` +
        "cases belong in data/sample and data/secret.",
    );
  const settings = readDataSettings(data, metadata, context);
  const scoring = readScoring(data, metadata, settings, context);
  const rules = new Map(scoring && scoreRules(scoring, metadata));
  const readCase = caseReader(metadata, tools, settings, context);
  const found = casesIn(data).filter(({ name }) =>
    FOLDERS.some((folder) => name.startsWith(`${folder}/`)),
  );
  const all = mapAll(found, (dataCase) => {
    const rule: ScoreRule = rules.get(dataCase.name) ?? { scoreFile: "ignored" };
    return { files: { ...readCase(dataCase), ...rule }, output: dataCase.file(".out") };
  });
  const under = (...folders: string[]): typeof all =>
    all.filter(({ files }) => folders.includes(files.name.split("/")[0] ?? ""));
  const outputExamples = mapAll(
    under("sample", "invalid_output", "valid_output"),
    ({ files, output }): OutputExample[] => {
      if (output) return [{ files, output, valid: !files.name.startsWith("invalid_output/") }];
      if (files.name.startsWith("sample/")) return [];
      throw packageError(
        files.input,
        "has no output to check",
        `Add ${posix.basename(files.name)}.out beside it.`,
      );
    },
  ).flat();
  const cases = under("sample", "secret").map(({ files }) => files);
  if (tools.judging.kind === "compare")
    checkDefaultFlags([...cases, ...outputExamples.map(({ files }) => files)], context);
  return {
    cases,
    scoring,
    outputExamples,
    invalidInputs: under("invalid_input").map(({ files }) => files),
  };
}
