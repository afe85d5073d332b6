import { readFileSync } from "node:fs";
import { packagePath } from "../../../common/package.ts";
import { endingOf } from "../../../programs/names.ts";
import { type Caller, calledNamesOf } from "../../calls/caller.ts";
import { PYTHON_SPELLING } from "../../calls/spell.ts";
import type { TopLevelStatement } from "../../calls/top-level.ts";
import { filesToLoad, findTrialCode, notesOnTrialCode } from "../../calls/trial-code.ts";
import type { SourceFile, Toolchain } from "../../language.ts";
import { revisePlan } from "../../plan.ts";
import { writeSource } from "../../write-source.ts";
import { pythonStatementsOf } from "./python-top-level.ts";

/** In the build's folder. */
const FOLDER = "casejudge_calls";
const RUNTIME_FILES = ["prepare", "start", "call_loading", "call_steps", "call_values"];
const PREPARING_MEMORY_KIB = 256 * 1024;

/** Most files have no such line, and are spared the parser. */
const MAY_BE_TRIAL = /^(?![\s#@]|def |class |(import|from) [^;\n]*$)./m;

/** What prepare.py is told. */
interface Preparation {
  loaded: string[];
  /** For each file, where each statement to leave out starts: its line, and its column in bytes. */
  leftOut: Record<string, [number, number][]>;
}

const runtimeFile = (stem: string): SourceFile => ({
  name: `${FOLDER}/${stem}.py`,
  text: readFileSync(packagePath(`harness/languages/python/calls/runtime/${stem}.py`), "utf8"),
});

function placeOf({ text }: SourceFile, { line, start }: TopLevelStatement): [number, number] {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  return [line, Buffer.byteLength(text.slice(lineStart, start))];
}

const withCaller = (python: Toolchain, preparation: Preparation): Toolchain => ({
  ...python,
  async build({ folder, flags, compile }) {
    const told = { name: `${FOLDER}/preparation.json`, text: JSON.stringify(preparation) };
    writeSource(folder, [...RUNTIME_FILES.map(runtimeFile), told]);
    // Without -S, Python would first set up the installed packages, of which this needs none.
    const preparer = { folder, entry: `${FOLDER}/prepare.py`, flags: ["-S", ...flags] };
    await compile(python.start(preparer, PREPARING_MEMORY_KIB));
    return `${FOLDER}/start.py`;
  },
});

export const pythonCaller: Caller = {
  spelling: PYTHON_SPELLING,

  async join(own, needs) {
    const calledNames = calledNamesOf(needs);
    const { endings } = own.language;
    const scripts = own.source.files.filter(({ name }) => endings.includes(endingOf(name)));
    const isLoneFile = scripts.length === 1;
    const files = scripts.map((file) => ({
      ...file,
      statements: isLoneFile && !MAY_BE_TRIAL.test(file.text) ? [] : pythonStatementsOf(file),
    }));
    const trials = findTrialCode(files, calledNames);
    const loaded = filesToLoad(files, own.source.entry, calledNames);
    const leftOut = Object.fromEntries(
      files.map((file) => [
        file.name,
        file.statements.filter((one) => trials.has(one)).map((one) => placeOf(file, one)),
      ]),
    );
    const toolchain = withCaller(own.toolchain, { loaded, leftOut });
    const guesses = [...own.guesses, ...notesOnTrialCode(files, trials)];
    return {
      plan: revisePlan(own, { toolchain, guesses }, ["calls", loaded, leftOut]),
      request: (script) => JSON.stringify({ ...script, files: loaded, isLoneFile }),
    };
  },
};
