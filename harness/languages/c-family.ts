import { basename } from "node:path";
import { captures, withoutComments } from "../course/companions/search.ts";
import { endingOf } from "../course/program-names.ts";
import type { BuildJob, DriverRules, Language, SourceFile, Toolchain } from "./language.ts";
import { precompiledHeader, suitsPrecompiledHeader } from "./precompiled-header.ts";
import { speedUpsByOptions } from "./speed-up.ts";
import { asArgument, askTool, installationOf, requireCommand, searchPath } from "./tools.ts";

interface Dialect {
  /** As the compiler's -x option names it. */
  name: "c" | "c++";
  compilers: string[];
  standard: string;
  endings: string[];
}

const PROGRAM = "program.bin";
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm;

const includedNames = (files: SourceFile[]): Set<string> =>
  new Set(files.flatMap(({ text }) => captures(withoutComments(text), INCLUDE).map((name) => basename(name))));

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

  async function build({ source, flags, compile }: BuildJob): Promise<string> {
    const included = includedNames(source.files);
    // A source file that another includes is compiled as part of that one.
    const units = source.files.filter(
      ({ name }) =>
        name === source.entry || (dialect.endings.includes(endingOf(name)) && !included.has(basename(name))),
    );
    const options = ["-O2", `-std=${dialect.standard}`, "-pipe", "-pthread", "-DONLINE_JUDGE", ...flags];
    const header = isGnuCpp && suitsPrecompiledHeader(source.files) ? await headerFor(options).whenReady() : undefined;
    const inputs = ["-x", dialect.name, ...units.map(({ name }) => asArgument(name)), "-x", "none"];
    await compile({
      // Options come after the sources, where libraries must be.
      argv: [path, ...inputs, "-I.", ...(header ? ["-I", header] : []), ...options, "-lm", "-o", PROGRAM],
      env,
      access: header ? [header] : [],
      mayFork: true,
    });
    return PROGRAM;
  }

  return {
    version,
    access: installationOf(path),
    build,
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: [`${folder}/${entry}`],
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

const cDialect: Dialect = { name: "c", compilers: ["gcc", "cc", "clang"], standard: "gnu17", endings: [".c"] };
const cppDialect: Dialect = {
  name: "c++",
  compilers: ["g++", "c++", "clang++"],
  standard: "gnu++17",
  endings: [".cpp", ".cc", ".cxx", ".c++"],
};

export const c: Language = { ...shared, id: "c", name: "C", endings: cDialect.endings, locate: () => locate(cDialect) };

export const cpp: Language = {
  ...shared,
  id: "cpp",
  name: "C++",
  endings: cppDialect.endings,
  locate: () => locate(cppDialect),
};
