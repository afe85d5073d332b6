import { memoised } from "../../../common/memo.ts";
import { packagePath } from "../../../common/package.ts";
import { type Language, MissingToolchain, type Toolchain } from "../../language.ts";
import type { Languages } from "../../languages.ts";
import { askTool } from "../../tools.ts";

export const RUNNER_SOURCE: string = packagePath("harness/languages/python/unit-tests/runner");

/** What runner/describe.py prints. */
interface Description {
  /** The top-level modules that can be imported. */
  modules: string[];
  pytestVersion: string | null;
  /** Where `pip install --user` puts packages, if pytest is among them. */
  userPackages: string | null;
}

/** The Python that runs submissions, as a home for tests. */
export interface PythonInstallation extends Omit<Description, "modules"> {
  language: Language;
  toolchain: Toolchain;
  executable: string;
  libraries: ReadonlySet<string>;
}

async function examine(languages: Languages): Promise<PythonInstallation> {
  const language = languages.byId("python");
  if (!language || language.definition) {
    throw new MissingToolchain(
      "Python's unit tests need the built-in language python, which course.yaml replaces. " +
        "Give them a `command`, and grade again.",
    );
  }
  const toolchain = await languages.toolchain(language);
  const [executable = ""] = toolchain.start({ folder: "", entry: "", flags: [] }, 0).argv;
  const script = `${RUNNER_SOURCE}/describe.py`;
  const answer = await askTool(executable, ["-B", "-E", script], "Repair Python 3");
  const { modules, ...rest }: Description = JSON.parse(answer.trim().split("\n").at(-1) ?? "");
  return { ...rest, language, toolchain, executable, libraries: new Set(modules) };
}

const examined = new WeakMap<Languages, Promise<PythonInstallation>>();

/** Throws MissingToolchain. */
export const pythonInstallation = (languages: Languages): Promise<PythonInstallation> =>
  memoised(examined, languages, () => examine(languages));
