import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { memoised } from "../../../common/memo.ts";
import type { SourceFile, Toolchain } from "../../language.ts";
import { type BuildPlan, revisePlan } from "../../plan.ts";
import { soundSourceOf } from "../../probe-source.ts";
import type { InstalledFramework, TestFiles } from "../../unit-tests/framework.ts";
import { asLines } from "../../unit-tests/test-plan.ts";
import { type PythonInstallation, RUNNER_SOURCE } from "./installation.ts";
import { type Offer, offerSubmission } from "./offer.ts";
import { type WantedModule, wantedModules } from "./wanted-modules.ts";

/** In the build folder. Tests run in the working folder, where they may write beside themselves. */
const RUNNER_FOLDER = ".casejudge-runner";
const LAYOUT_FILE = `${RUNNER_FOLDER}/layout.json`;
const SHARED_MODULES = ["casejudge_events.py", "casejudge_layout.py", "casejudge_missing.py"];
const CHECK_SYNTAX = "check_syntax.py";
/** Handed in as data, these would still be read as code or as settings. */
const NO_DATA = /\.(py[cw3]?|pth|so)$|\.(dist|egg)-info\/|^\.casejudge/;
const PYTEST_SETTINGS = ["pytest.ini", "pyproject.toml", "tox.ini", "setup.cfg"];

const runnerTexts = new Map<string, string>();

const runnerFile = (name: string): SourceFile => ({
  name: `${RUNNER_FOLDER}/${name}`,
  text: memoised(runnerTexts, name, () => readFileSync(`${RUNNER_SOURCE}/${name}`, "utf8")),
});

/** What runner/casejudge_layout.py reads. */
interface Layout {
  tests: string[];
  /** The student's name for each file of the submission. */
  ownNames: Record<string, string>;
  /** The modules that are stood in for, when the tests are only listed. */
  standIns: string[];
  /** Told with the build, since the student sees no message of a hidden test. */
  missingNames: string[];
  settings: string | undefined;
  userPackages: string | null;
}

const settingsAmong = ({ support }: TestFiles): string | undefined =>
  PYTEST_SETTINGS.flatMap((wanted) =>
    support.filter(({ name }) => posix.basename(name) === wanted),
  )[0]?.name;

/** `script` is a file of runner/. */
export function pythonFramework(
  python: PythonInstallation,
  script: string,
  version: string,
): InstalledFramework {
  const { language, toolchain: base, executable, libraries, userPackages } = python;
  // One object for every plan, since what is installed is worked out once for each toolchain.
  const toolchain: Toolchain = {
    version: `${base.version}, ${version}`,
    access: [...base.access, ...(userPackages ? [userPackages] : [])],
    soundBuild: { toolchain: base, source: soundSourceOf(language) },
    async build({ source, compile, warn }) {
      const written = source.files.find(({ name }) => name === LAYOUT_FILE);
      const { ownNames, missingNames }: Layout = JSON.parse(written?.text ?? "");
      // An error in any file but the main one costs only the tests that import it.
      const [main] = Object.entries(ownNames);
      const checker = `${RUNNER_FOLDER}/${CHECK_SYNTAX}`;
      if (main) await compile({ argv: [executable, "-I", "-S", checker, ...main] });
      warn?.(asLines(missingNames.map((name) => `The submission does not define ${name}.`)));
      return source.entry;
    },
    start: (built, memoryLimitKiB) => base.start(built, memoryLimitKiB),
  };
  const runner = [script, CHECK_SYNTAX, ...SHARED_MODULES].map(runnerFile);
  const wantedByFiles = new WeakMap<TestFiles, WantedModule[]>();
  const wantedBy = (files: TestFiles): WantedModule[] =>
    memoised(wantedByFiles, files, () => wantedModules(files, libraries));

  function join(own: BuildPlan, files: TestFiles, offer: Offer, standIns: string[]): BuildPlan {
    const layout: Layout = {
      tests: files.tests.map(({ name }) => name),
      ownNames: Object.fromEntries(offer.files.map(({ name, ownName }) => [name, ownName])),
      standIns,
      missingNames: offer.missingNames,
      settings: settingsAmong(files),
      userPackages,
    };
    const code = [...offer.files, ...files.tests, ...files.support].map(({ name, text }) => ({
      name,
      text,
    }));
    // Traces use the student's names, and lines at fault are looked up under them.
    const renamed = own.source.files.filter((file) => !code.some(({ name }) => name === file.name));
    const dataFiles = own.dataFiles.filter(({ name }) => !NO_DATA.test(name));
    const ours = [
      ...runner,
      { name: LAYOUT_FILE, text: JSON.stringify(layout) },
      { name: `${RUNNER_FOLDER}/no-settings.ini`, text: "[pytest]\n" },
    ];
    const changes = {
      toolchain,
      source: { files: [...renamed, ...code, ...ours], entry: `${RUNNER_FOLDER}/${script}` },
      dataFiles,
      workingNames: [...new Set([...dataFiles, ...code].map(({ name }) => name))],
      guesses: [...own.guesses, ...offer.guesses],
    };
    return revisePlan(own, changes, "unit tests");
  }

  return {
    version,
    plan: async (own, files) =>
      join(own, files, offerSubmission(own.source, files, wantedBy(files), libraries), []),
    async planListing(files, flags) {
      const empty: BuildPlan = {
        language,
        toolchain: base,
        source: { files: [], entry: "" },
        dataFiles: [],
        workingNames: [],
        flags: flags[language.id] ?? [],
        mayFork: false,
        usesDriver: false,
        key: "",
        guesses: [],
      };
      const standIns = wantedBy(files).map(({ path }) => path.replaceAll("/", "."));
      return join(empty, files, { files: [], guesses: [], missingNames: [] }, standIns);
    },
  };
}
