import { basename, win32 } from "node:path";
import { bareCode, captures, withoutComments } from "../../programs/companions/search.ts";
import { endingOf } from "../../programs/names.ts";
import {
  type BuildJob,
  CompileError,
  type DriverRules,
  type Language,
  type SourceFile,
  type Toolchain,
} from "../language.ts";
import { speedUpsByOptions } from "../speed-up.ts";
import { asArgument, askTool, installationOf, requireCommand, searchPath } from "../tools.ts";
import { writeSource } from "../write-source.ts";
import { precompiledHeader, suitsPrecompiledHeader } from "./precompiled-header.ts";

interface Dialect {
  /** As the compiler's -x option names it. */
  name: "c" | "c++";
  compilers: string[];
  options: string[];
  endings: string[];
  /** Of the files that are compiled beside the entry. */
  unitEndings: string[];
}

const PROGRAM = "program.bin";
/** What the linker says of them. Whether they are too large is for the memory limit to decide. */
const GLOBALS_OVER_2_GIB = "relocation truncated to fit: R_X86_64";
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm;

/** Left alone, `void main` exits with whatever a register happens to hold, which would be a false RE. */
const VOID_MAIN = /\bvoid\s+main\s*\(/;
const VOID_MAIN_CALLER: SourceFile = {
  // Hidden files are never part of a submission.
  name: ".start.c",
  text: `#undef main
void void_main(int, char **);
int main(int argc, char **argv) { void_main(argc, argv); return 0; }
`,
};

const includedNames = (files: SourceFile[]): Set<string> =>
  new Set(
    files.flatMap(({ text }) =>
      captures(withoutComments(text), INCLUDE).map((name) => win32.basename(name)),
    ),
  );

/** The files that name an included one as only Windows allows, mended. */
const withForwardSlashes = (files: SourceFile[]): SourceFile[] =>
  files.flatMap(({ name, text }) => {
    const mended = text.replace(INCLUDE, (line) => line.replace(/\\+/g, "/"));
    return mended === text ? [] : [{ name, text: mended }];
  });

const driver: DriverRules = {
  fits(source, driverFiles) {
    const included = includedNames(source.files);
    return driverFiles.some(({ name }) => included.has(basename(name)));
  },
};

async function locate(dialect: Dialect): Promise<Toolchain> {
  const remedy = `Install it (on Debian or Ubuntu: apt install ${dialect.compilers[0]})`;
  const path = requireCommand(dialect.compilers, remedy);
  const version = (await askTool(path, ["--version"], remedy)).split("\n")[0] ?? path;
  const env = { PATH: searchPath(path) };
  const isGnuCpp = dialect.name === "c++" && !/clang/i.test(version);
  const headerFor = speedUpsByOptions((options) => precompiledHeader(path, options));

  async function build({ source, folder, flags, compile }: BuildJob): Promise<string> {
    writeSource(folder, withForwardSlashes(source.files));
    const included = includedNames(source.files);
    // A source file that another includes is compiled as part of that one.
    const units = source.files.filter(
      ({ name }) =>
        name === source.entry ||
        (dialect.unitEndings.includes(endingOf(name)) && !included.has(basename(name))),
    );
    const options = ["-O2", ...dialect.options, "-pipe", "-pthread", "-DONLINE_JUDGE", ...flags];
    const header =
      isGnuCpp && suitsPrecompiledHeader(source.files)
        ? await headerFor(options).whenReady()
        : undefined;
    if (dialect.name === "c" && units.some(({ text }) => VOID_MAIN.test(bareCode(text)))) {
      writeSource(folder, [VOID_MAIN_CALLER]);
      units.push(VOID_MAIN_CALLER);
      options.push("-Dmain=void_main");
    }
    const inputs = ["-x", dialect.name, ...units.map(({ name }) => asArgument(name)), "-x", "none"];
    const compileWith = (...more: string[]): Promise<string> =>
      compile({
        // Options come after the sources, where libraries must be.
        argv: [
          path,
          ...inputs,
          "-I.",
          ...(header ? ["-I", header] : []),
          ...options,
          ...more,
          "-lm",
          "-o",
          PROGRAM,
        ],
        env,
        access: header ? [header] : [],
        mayFork: true,
      });
    await compileWith().catch((error) => {
      if (!(error instanceof CompileError && error.output.includes(GLOBALS_OVER_2_GIB)))
        throw error;
      return compileWith("-mcmodel=medium");
    });
    return PROGRAM;
  }

  return {
    version,
    access: installationOf(path),
    build,
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: [`${folder}/${entry}`],
      // Under -fsanitize=address, the search for leaks traces the program, which is barred and would fail every run.
      env: { ASAN_OPTIONS: "detect_leaks=0" },
      access: [],
      stackKiB: memoryLimitKiB,
    }),
  };
}

const shared = {
  // The dynamic loader and the standard libraries.
  memoryAllowanceKiB: 4 * 1024,
  entryPattern: /\bmain\s*\(/,
  outOfMemory: /std::bad_alloc/,
  exception: /terminate called after throwing an instance of ('.*'(?:\n +what\(\): .*)?)/g,
  driver,
};

/** Warnings in C until GCC 14 and Clang 16, and to be found in programs that work. */
const TOLERATED = [
  "implicit-function-declaration",
  "implicit-int",
  "int-conversion",
  "incompatible-pointer-types",
];
const CPP_ENDINGS = [".cpp", ".cc", ".cxx", ".c++"];

const cDialect: Dialect = {
  name: "c",
  compilers: ["gcc", "cc", "clang"],
  // Until GCC 10, a header could define a variable for several files.
  options: ["-std=gnu17", "-fcommon", ...TOLERATED.map((warning) => `-Wno-error=${warning}`)],
  endings: [".c"],
  unitEndings: [".c"],
};
const cppDialect: Dialect = {
  name: "c++",
  compilers: ["g++", "c++", "clang++"],
  options: ["-std=gnu++17"],
  endings: CPP_ENDINGS,
  unitEndings: [...CPP_ENDINGS, ".c"],
};

export const c: Language = {
  ...shared,
  id: "c",
  name: "C",
  endings: cDialect.endings,
  soundProgram: '#include <stdio.h>\nint main(void) { return puts("") < 0; }\n',
  locate: () => locate(cDialect),
};

export const cpp: Language = {
  ...shared,
  id: "cpp",
  name: "C++",
  endings: cppDialect.endings,
  soundProgram: '#include <cstdio>\nint main() { return std::puts("") < 0; }\n',
  locate: () => locate(cppDialect),
};
