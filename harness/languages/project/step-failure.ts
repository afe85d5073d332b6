import { basename } from "node:path";
import { findCommand } from "../../common/machine.ts";
import { SandboxFailure } from "../../sandbox/runner.ts";
import { CompileError, MissingToolchain } from "../language.ts";
import { quoted, refusalsIn } from "../tool-output.ts";
import { C_COMPILERS } from "./compiler-wrappers.ts";
import { missingBuildScript } from "./project-files.ts";

/** A Makefile may fairly expect these. Any other command that is not found is its own slip. */
const COMMON_TOOLS = [
  ...C_COMPILERS,
  ...["ar", "as", "ld", "make", "cmake", "ninja", "pkg-config", "bison", "flex", "yacc", "lex"],
  ...["nasm", "gfortran", "javac", "java", "jar", "python3", "perl", "node", "go", "rustc"],
  ...["cargo", "ghc", "ocamlopt", "mcs"],
];
/** Known to work confined, so that what they are refused is something the project asked for. */
const PROVEN_TOOLS = [...C_COMPILERS, "make", "gmake", "cmake", "sh", "bash", "javac", "jar"];

/** How make and shells say that a command is missing. */
const NOT_FOUND = /([\w+.-]+)['’]?: (?:No such file or directory|(?:command )?not found)$/gim;

function absentToolIn(output: string): string | undefined {
  const names = [...output.matchAll(NOT_FOUND)].map(([, name = ""]) => name);
  if (/^\s*No CMAKE_CXX_COMPILER could be found/m.test(output)) names.push("c++");
  if (/CMAKE_MAKE_PROGRAM is not set/.test(output)) names.push("make");
  return names.find((name) => COMMON_TOOLS.includes(name) && !findCommand(name));
}

/** What a failed step of a project's build comes to: the student's fault, or the grader's. */
export function errorForFailedStep(error: CompileError, step: string[], folder: string): Error {
  const { output } = error;
  const [tool = ""] = step;
  const absent = absentToolIn(output);
  if (absent)
    return new MissingToolchain(
      `The build needs ${absent}, which is not installed, or not on PATH. ` +
        "Install it, and grade again.",
    );
  const script = missingBuildScript(folder, step);
  if (script)
    return new CompileError(
      `There is no ${script}. This problem is built with \`${step.join(" ")}\`, ` +
        "so hand one in beside the sources, under exactly that name.",
      output,
    );
  const [refusal] = refusalsIn(output);
  if (!refusal) return error;
  if (!tool.startsWith("./") && !PROVEN_TOOLS.includes(basename(tool)))
    return new SandboxFailure(
      `${tool} may not be able to work in the sandbox (${quoted(refusal)}). Build with make, ` +
        "cmake or a compiler; or pass --sandbox off, if you trust the programs.",
    );
  return new CompileError(
    `${quoted(refusal)}. A build may use only its own folder and the installed tools, ` +
      "and has no links and no network.",
    output,
  );
}
