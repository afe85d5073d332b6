import { renameSync } from "node:fs";
import { basename, join } from "node:path";
import { endingOf } from "../../programs/names.ts";
import { type BuildJob, CompileError, type Source, type SourceFile } from "../language.ts";
import { withEdits } from "../source-edits.ts";
import type { SpeedUp } from "../speed-up.ts";
import { asArgument, searchPath } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import {
  areStrict,
  type Dialect,
  includeOptions,
  statedOptions,
  usualOptions,
  withWarningsAllowed,
  zeroFillOptions,
} from "./c-options.ts";
import { cSyntaxOf, includedNames } from "./c-syntax.ts";
import { unsetVariablesIn } from "./c-warnings.ts";
import {
  lacksOnlyDriverFunctions,
  RAW_SYMBOLS_OPTION,
  standInsFor,
  undefinedSymbolsIn,
} from "./missing-functions.ts";
import { suitsPrecompiledHeader } from "./precompiled-header.ts";
import { RENAME_VOID_MAIN, startsFromVoidMain, VOID_MAIN_CALLER } from "./void-main.ts";

export interface Compiler {
  path: string;
  dialect: Dialect;
  isClang: boolean;
  precompiledHeaderFor(options: string[]): SpeedUp;
}

/** One way to build a program: the options, and our own files beside the program's. */
interface Attempt {
  options: string[];
  ownFiles: SourceFile[];
  precompiledHeader?: string;
}

interface Built {
  attempt: Attempt;
  warnings: string;
}

/** Gives the compiler's warnings, or throws CompileError. */
type RunCompiler = (attempt: Attempt, output?: string) => Promise<string>;

const PROGRAM = "program.bin";
const ZERO_FILLED_PROGRAM = "program.zero-filled.bin";
/** What the linker says of them. Whether they are too large is for the memory limit to decide. */
const GLOBALS_OVER_2_GIB = "relocation truncated to fit: R_X86_64";

const extended = (attempt: Attempt, options: string[], ...files: SourceFile[]): Attempt => ({
  ...attempt,
  options: [...attempt.options, ...options],
  ownFiles: [...attempt.ownFiles, ...files],
});

/** Turns a refusal into a value, and lets every other failure pass. */
function asRefusal(error: unknown): CompileError {
  if (error instanceof CompileError) return error;
  throw error;
}

/** Only Windows allows backslashes in an #include. */
function withForwardSlashes(file: SourceFile): SourceFile {
  const edits = cSyntaxOf(file)
    .includes.filter(({ path }) => path.includes("\\"))
    .map((include) => ({ ...include, replacement: include.path.replace(/\\+/g, "/") }));
  return withEdits(file, edits);
}

/** A source file that another includes is compiled as part of that one. */
function unitsOf({ files, entry }: Source, dialect: Dialect): SourceFile[] {
  if (files.length === 1) return files;
  const included = includedNames(files);
  const isUnit = (name: string): boolean =>
    dialect.unitEndings.includes(endingOf(name)) && !included.has(basename(name));
  return files.filter(({ name }) => name === entry || isUnit(name));
}

function compilerRunner({ path, dialect }: Compiler, job: BuildJob): RunCompiler {
  const units = unitsOf(job.source, dialect);
  return ({ options, ownFiles, precompiledHeader }, output = PROGRAM) => {
    writeSource(job.folder, ownFiles);
    const inputs = [...units, ...ownFiles].map(({ name }) => asArgument(name));
    return job.compile({
      argv: [
        path,
        ...["-x", dialect.name, ...inputs, "-x", "none"],
        ...includeOptions(job.source.files),
        ...(precompiledHeader ? ["-I", precompiledHeader] : []),
        // Options come after the sources, where libraries must be.
        ...options,
        ...["-lm", "-o", output],
      ],
      env: { PATH: searchPath(path) },
      access: precompiledHeader ? [precompiledHeader] : [],
      mayFork: true,
    });
  };
}

/** Runs an attempt, and another if the linker's refusal can be mended. Gives the one that built. */
async function buildMendingLinks(
  run: RunCompiler,
  attempt: Attempt,
  source: Source,
): Promise<Built> {
  const result = await run(attempt).catch(asRefusal);
  if (typeof result === "string") return { attempt, warnings: result };
  const symbols = undefinedSymbolsIn(result.output);
  let mended: Attempt;
  if (result.output.includes(GLOBALS_OVER_2_GIB)) {
    mended = extended(attempt, ["-mcmodel=medium"]);
  } else if (lacksOnlyDriverFunctions(source, symbols)) {
    const raw = await run(extended(attempt, [RAW_SYMBOLS_OPTION])).catch(asRefusal);
    const rawSymbols = undefinedSymbolsIn(typeof raw === "string" ? raw : raw.output);
    mended = extended(attempt, [], standInsFor(symbols, rawSymbols));
  } else {
    throw result;
  }
  return { attempt: mended, warnings: await run(mended) };
}

async function usualAttempt(
  { dialect, isClang, precompiledHeaderFor }: Compiler,
  source: Source,
  flags: string[],
): Promise<Attempt> {
  const options = usualOptions(dialect, flags, isClang);
  const isPrecompiled = dialect.name === "c++" && !isClang && suitsPrecompiledHeader(source.files);
  const attempt: Attempt = {
    options,
    ownFiles: [],
    precompiledHeader: isPrecompiled ? await precompiledHeaderFor(options).whenReady() : undefined,
  };
  const hasVoidMain = dialect.name === "c" && startsFromVoidMain(source);
  return hasVoidMain ? extended(attempt, [RENAME_VOID_MAIN], VOID_MAIN_CALLER) : attempt;
}

/**
 * A program that builds with the course's flags alone is never refused for ours. For one, -O2 finds
 * more to warn of, which -Werror makes an error.
 */
async function buildDespiteOwnOptions(
  build: (attempt: Attempt) => Promise<Built>,
  usual: Attempt,
  stated: Attempt,
  flags: string[],
): Promise<Built> {
  // Renaming a void main hides it from the course's flags, which may forbid it.
  if (areStrict(flags) && usual.ownFiles.includes(VOID_MAIN_CALLER)) await build(stated);
  const first = await build(usual).catch(asRefusal);
  if (!(first instanceof CompileError)) return first;
  if (flags.length === 0) throw first;

  const asStated = await build(stated).catch(asRefusal);
  if (asStated instanceof CompileError) throw areStrict(flags) ? asStated : first;
  // It should still be optimised, like everyone else's.
  const lenient = { ...usual, options: withWarningsAllowed(usual.options) };
  const optimised = await build(lenient).catch(asRefusal);
  return optimised instanceof CompileError ? build(stated) : optimised;
}

/** Gives the name of the program. */
export async function buildCProgram(compiler: Compiler, job: BuildJob): Promise<string> {
  const { source, folder, flags } = job;
  if (source.files.length > 1) writeSource(folder, source.files.map(withForwardSlashes));
  const run = compilerRunner(compiler, job);
  const { attempt, warnings } = await buildDespiteOwnOptions(
    (next) => buildMendingLinks(run, next, source),
    await usualAttempt(compiler, source, flags),
    { options: statedOptions(compiler.dialect, flags), ownFiles: [] },
    flags,
  );
  const fillsAlready = flags.some((flag) => flag.startsWith("-ftrivial-auto-var-init"));
  if (fillsAlready || unsetVariablesIn(warnings).length === 0) return PROGRAM;

  // Filling takes time, so only a program that seems to need it pays.
  const zeroFilling = extended(attempt, zeroFillOptions(compiler.isClang));
  const filled = await run(zeroFilling, ZERO_FILLED_PROGRAM).catch(asRefusal);
  if (!(filled instanceof CompileError)) {
    renameSync(join(folder, ZERO_FILLED_PROGRAM), join(folder, PROGRAM));
  }
  return PROGRAM;
}
