import { join } from "node:path";
import { isFile } from "../../common/files.ts";
import { existingPaths } from "../../sandbox/system-paths.ts";
import type { Language, Toolchain } from "../language.ts";
import { asArgument, askTool, installationOf, requireCommand } from "../tools.ts";
import { pythonDriver, SOLUTION_FILE } from "./python-driver.ts";
import { explainPythonFailure } from "./python-hints.ts";

const REMEDY = "Install Python 3 (on Debian or Ubuntu: apt install python3)";

// Asked without the site module, which can take longer than all the rest of a start.
// The "--" sets the answer apart from whatever a wrapper script prints first.
const DESCRIBE_ITSELF =
  'import sys; print("--", sys.executable, sys.version.split()[0], *sys.path, sep="\\n")';

/** Before the entry's name, it tells `start` that there is no other file, and changes no path. */
const LONE_FILE_MARK = "./";

const CHECK_SYNTAX = `
import sys
sys.tracebacklimit = 0
compile(open(sys.argv[1], "rb").read(), sys.argv[1][2:], "exec")`;

/** The settings and packages of the virtual environment that `python` belongs to, if any. */
function environmentOf(python: string): string[] {
  const inPrefix = (name: string): string => join(python, "../..", name);
  return isFile(inPrefix("pyvenv.cfg")) ? ["pyvenv.cfg", "lib", "lib64"].map(inPrefix) : [];
}

async function locate(): Promise<Toolchain> {
  // The command on PATH may be a version manager's script, which is slow and cannot run confined.
  const answer = await askTool(
    requireCommand(["python3"], REMEDY),
    ["-I", "-S", "-c", DESCRIBE_ITSELF],
    REMEDY,
  );
  const lines = answer.trim().split("\n");
  const [python = "", version = "", ...paths] = lines.slice(lines.lastIndexOf("--") + 1);
  return {
    version: `Python ${version}`,
    access: [
      ...installationOf(python, ["lib", "lib64"]),
      ...existingPaths([...paths, ...environmentOf(python), "/usr/share/zoneinfo"]),
    ],
    async build({ source, compile }) {
      // Under a driver, a syntax error is the student's only if it lies in their file.
      const checked = source.driver ? SOLUTION_FILE : source.entry;
      await compile({ argv: [python, "-I", "-S", "-c", CHECK_SYNTAX, asArgument(checked)] });
      return source.files.length === 1 ? LONE_FILE_MARK + source.entry : source.entry;
    },
    start: ({ folder, entry, flags }, memoryLimitKiB) => ({
      argv: [python, "-B", "-s", "-X", "utf8", ...flags, `${folder}/${entry}`],
      env: {
        // So that the order of a set cannot change a verdict from one run to the next.
        PYTHONHASHSEED: "0",
        // Only recent versions refuse to print an integer of over 4,300 digits.
        PYTHONINTMAXSTRDIGITS: "0",
        TZ: "UTC0",
        // NumPy would otherwise start a thread for each of the machine's cores.
        OPENBLAS_NUM_THREADS: "1",
        // A lone file stays off the import path: bisect.py must be able to import bisect.
        PYTHONSAFEPATH: entry.startsWith(LONE_FILE_MARK) ? "1" : "",
      },
      stackKiB: memoryLimitKiB,
    }),
  };
}

export const python: Language = {
  id: "python",
  name: "Python",
  endings: [".py", ".py3"],
  memoryAllowanceKiB: 16 * 1024,
  soundProgram: "print()\n",
  outOfMemory: /^[\w.]*MemoryError\b/m,
  // What follows the last frame of a traceback.
  exception: /^ {2}File ".*\n(?:(?! {2}File ") .*\n)*([A-Za-z_].*)/gm,
  threadCrash: /^Exception in thread .*\nTraceback/m,
  driver: pythonDriver,
  explain: explainPythonFailure,
  locate,
};
