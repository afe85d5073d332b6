// What this machine has of AddressSanitizer and UndefinedBehaviorSanitizer.
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { removeTree } from "../../../common/files.ts";
import { findCommand } from "../../../common/machine.ts";
import { memoised } from "../../../common/memo.ts";
import { packagePath } from "../../../common/package.ts";
import { MissingToolchain } from "../../language.ts";
import type { Languages } from "../../languages.ts";
import { firstError, quoted } from "../../tool-output.ts";
import { searchPath } from "../../tools.ts";
import { C_DIALECT } from "../c-family.ts";

export interface Sanitizers {
  /** The object file that support/ compiles to, in base64. */
  support: string;
  /** From GCC 12 on, a compiler can fill the variables that a program does not set. */
  canFillVariables: boolean;
  /** It links the sanitizers' libraries in a third of the usual linker's time. */
  hasGoldLinker: boolean;
  addr2line: string;
}

export const SANITIZE = "-fsanitize=address,undefined";
export const GOLD_LINKER = "-fuse-ld=gold";
export const fillOption = (fill: "pattern" | "zero"): string => `-ftrivial-auto-var-init=${fill}`;

const SUPPORT_FOLDER = packagePath("harness/languages/c/causes/support");
const COMPILE_TIMEOUT_MS = 120_000;

const missing = (cause: string): MissingToolchain =>
  new MissingToolchain(
    `The sanitizers of C and C++ do not work here (${quoted(cause)}). ` +
      "Install them with binutils (on Debian or Ubuntu: apt install gcc; on Fedora or RHEL: " +
      "dnf install libasan libubsan), and grade again.",
  );

async function locate(folder: string): Promise<Sanitizers> {
  const compiler = findCommand(...C_DIALECT.compilers);
  const addr2line = findCommand("addr2line", "llvm-addr2line");
  if (!compiler || !addr2line) throw missing(`there is no ${compiler ? "addr2line" : "gcc"}`);
  /** Gives the compiler's complaint, if it fails. */
  async function compile(...args: string[]): Promise<string | undefined> {
    const { failed, stderr } = await execa(compiler as string, args, {
      cwd: folder,
      env: { PATH: searchPath(compiler as string) },
      extendEnv: false,
      reject: false,
      timeout: COMPILE_TIMEOUT_MS,
    });
    return failed ? (firstError(stderr) ?? stderr) : undefined;
  }

  const sources = readdirSync(SUPPORT_FOLDER)
    .filter((name) => name.endsWith(".c"))
    .map((name) => join(SUPPORT_FOLDER, name));
  const asOneObject = ["-O1", "-fPIC", "-fno-omit-frame-pointer", "-r", "-nostdlib"];
  const refusal = await compile(...sources, ...asOneObject, "-o", "support.o");
  if (refusal !== undefined) throw missing(refusal);

  writeFileSync(join(folder, "probe.c"), "int main(void) { return 0; }\n");
  const link = (...options: string[]): Promise<string | undefined> =>
    compile("probe.c", "support.o", SANITIZE, "-pthread", ...options);
  const works = async (...options: string[]): Promise<boolean> =>
    (await link(...options)) === undefined;
  const hasAll = await works(GOLD_LINKER, fillOption("pattern"));
  const linkRefusal = hasAll ? undefined : await link();
  if (linkRefusal !== undefined) throw missing(linkRefusal);
  return {
    support: readFileSync(join(folder, "support.o")).toString("base64"),
    canFillVariables: hasAll || (await works(fillOption("pattern"))),
    hasGoldLinker: hasAll || (await works(GOLD_LINKER)),
    addr2line,
  };
}

const located = new WeakMap<Languages, Promise<Sanitizers>>();

/** Looks once for each grading. Throws MissingToolchain. */
export const sanitizersFor = (languages: Languages): Promise<Sanitizers> =>
  memoised(located, languages, () => {
    const folder = mkdtempSync(join(tmpdir(), "casejudge-sanitizers-"));
    return locate(folder).finally(() => removeTree(folder));
  });
