// Links a submission with the runtime, which then starts in place of any main.
import { addShippedBuild, SHIPPED_FOLDER, shippedFiles } from "../../calls/shipped-code.ts";
import { type BuildJob, CompileError } from "../../language.ts";
import { asArgument } from "../../tools.ts";
import { writeSource } from "../../write-source.ts";
import type { Dialect } from "../c-options.ts";
import { RAW_SYMBOLS_OPTION, undefinedSymbolsIn } from "../missing-functions.ts";
import { cString } from "./code.ts";
import { GLUE_FOLDER } from "./glue.ts";

type Compile = BuildJob["compile"];

const RUNTIME = `${GLUE_FOLDER}/runtime.o`;
const STAND_INS = `${GLUE_FOLDER}/stand-ins.c`;

/** Of the course's flags, only those that choose the machine matter to it. */
async function addRuntime(job: BuildJob, compiler: string, dialect: Dialect): Promise<void> {
  const files = [...shippedFiles("c/calls/runtime"), ...shippedFiles("c/calls/glue")];
  // g++ takes a .c file for C++, unless -x comes right before it.
  const sourcesIn = (language: string, ending: string): string[] =>
    files
      .filter(({ name }) => name.endsWith(ending))
      .flatMap(({ name }) => ["-x", language, `${SHIPPED_FOLDER}/${name}`]);
  const args = [
    ...sourcesIn("c", ".c"),
    ...(dialect.name === "c++" ? sourcesIn("c++", ".cpp") : []),
    // Without -fno-builtin, loops become calls of strlen and memcpy, which may be the student's.
    ...["-O1", "-fPIC", "-fno-builtin", "-r", "-nostdlib"],
    ...job.flags.filter((flag) => /^-m|^-stdlib=/.test(flag)),
    ...["-o", `${SHIPPED_FOLDER}/runtime.o`],
  ];
  await addShippedBuild(job, { files, tool: compiler, args, product: "runtime.o" }, RUNTIME);
}

/** `pop` for "Stack<int>::pop[abi:cxx11]() const". Undefined for a vtable and the like. */
const functionNameIn = (symbol: string): string | undefined =>
  symbol.replace(/\[abi:\w+\]|\(.*/g, "").match(/(?:^|::)(~?\w+|operator\W+)(?:<.*>)?$/)?.[1];

/** `symbols` and `rawSymbols` are the same list, as people and as the linker spell it. */
function standInsFor(symbols: string[], rawSymbols: string[]): string {
  const shownByRaw = new Map(rawSymbols.map((raw, index) => [raw, symbols[index] ?? raw]));
  const standIns = [...shownByRaw].map(([raw, shown], index) => {
    const name = shown.replace(/\[abi:\w+\]|\(.*/g, "");
    const sentence = cString(`${name} is called, but never defined.`);
    return `void casejudge_stand_in_${index}(void) __asm__(${cString(raw)});
void casejudge_stand_in_${index}(void) { casejudge_refuse_case(${sentence}); }`;
  });
  return [
    'void casejudge_refuse_case(const char *) __asm__("casejudge_refuse_case");',
    ...standIns,
    "",
  ].join("\n");
}

/**
 * The job's `compile`, with the runtime. Each of `functionNames` that the linker misses gets a
 * stand-in, so that it costs only the cases that reach it.
 */
export function compileWithRuntime(
  job: BuildJob,
  dialect: Dialect,
  functionNames: string[],
): Compile {
  let runtime: Promise<void> | undefined;
  return async (command) => {
    const [compiler = "", ...args] = command.argv;
    runtime ??= addRuntime(job, compiler, dialect);
    await runtime;
    const run = (more: string[]): Promise<string> =>
      job.compile({
        ...command,
        argv: [compiler, `-Wl,--wrap=main,${asArgument(RUNTIME)}`, ...more, ...args],
      });
    const failureOf = (more: string[]): Promise<string | CompileError> =>
      run(more).catch((error) => (error instanceof CompileError ? error : Promise.reject(error)));

    const first = await failureOf([]);
    if (typeof first === "string") return first;
    const symbols = undefinedSymbolsIn(first.output);
    const isFunction = (symbol: string): boolean =>
      functionNames.includes(functionNameIn(symbol) ?? "");
    if (symbols.length === 0 || !symbols.every(isFunction)) throw first;
    const raw = dialect.name === "c" ? first : await failureOf([RAW_SYMBOLS_OPTION]);
    const rawSymbols = undefinedSymbolsIn(typeof raw === "string" ? raw : raw.output);
    writeSource(job.folder, [{ name: STAND_INS, text: standInsFor(symbols, rawSymbols) }]);
    return run(["-x", dialect.name, asArgument(STAND_INS), "-x", "none"]);
  };
}
