import { posix } from "node:path";
import { MissingToolchain, type SourceFile } from "../../language.ts";
import type { TestFramework } from "../../unit-tests/framework.ts";
import { pythonInstallation } from "./installation.ts";
import { pythonFramework } from "./plan.ts";
import { testSyntaxOf } from "./test-syntax.ts";
import { importsOf, isPython, topOf } from "./wanted-modules.ts";

/** Tests may import NumPy or pandas first. */
const START_UP_MS = 4000;

const imports = (file: SourceFile, library: string): boolean =>
  importsOf(file).some(({ path }) => topOf(path) === library);

const mayHoldTests = (file: SourceFile): boolean =>
  isPython(file) && posix.basename(file.name) !== "conftest.py";

export const unittest: TestFramework = {
  id: "unittest",
  name: "unittest",
  languages: ["python"],
  memoryAllowanceKiB: 16 * 1024,
  startUpMs: START_UP_MS,

  recognises(file) {
    if (!mayHoldTests(file)) return false;
    const { hasPlainTests, hasDerivedTests, namesTestCase } = testSyntaxOf(file);
    const usesUnittest = namesTestCase || imports(file, "unittest");
    return hasDerivedTests && usesUnittest && !hasPlainTests && !imports(file, "pytest");
  },

  async locate(languages) {
    const python = await pythonInstallation(languages);
    return pythonFramework(python, "run_unittest.py", `unittest of ${python.toolchain.version}`);
  },
};

export const pytest: TestFramework = {
  id: "pytest",
  name: "pytest",
  languages: ["python"],
  alsoRuns: ["unittest"],
  memoryAllowanceKiB: 48 * 1024,
  startUpMs: START_UP_MS,

  recognises(file) {
    if (!mayHoldTests(file)) return false;
    const { hasPlainTests, hasDerivedTests } = testSyntaxOf(file);
    return hasPlainTests || hasDerivedTests;
  },

  async locate(languages) {
    const python = await pythonInstallation(languages);
    if (!python.pytestVersion) {
      throw new MissingToolchain(
        `pytest is not installed for ${python.executable}. Install it (python3 -m pip install ` +
          "pytest, or on Debian or Ubuntu: apt install python3-pytest), and grade again.",
      );
    }
    return pythonFramework(python, "run_pytest.py", `pytest ${python.pytestVersion}`);
  },
};
