import type { Language, Toolchain } from "../language.ts";
import { speedUpsByOptions } from "../speed-up.ts";
import { askTool, installationOf, requireCommand } from "../tools.ts";
import { buildCProgram, type Compiler } from "./c-build.ts";
import { cDriver } from "./c-driver.ts";
import { explainCFailure } from "./c-hints.ts";
import type { Dialect } from "./c-options.ts";
import { precompiledHeader } from "./precompiled-header.ts";

const CPP_ENDINGS = [".cpp", ".cc", ".cxx", ".c++"];

export const C_DIALECT: Dialect = {
  name: "c",
  compilers: ["gcc", "cc", "clang"],
  standard: "-std=gnu17",
  // Until GCC 10, a header could define a variable for several files.
  lenientOptions: ["-fcommon"],
  // They are errors from GCC 14 and Clang 16 on.
  toleratedWarnings: [
    "implicit-function-declaration",
    "implicit-int",
    "int-conversion",
    "incompatible-pointer-types",
  ],
  endings: [".c"],
  unitEndings: [".c"],
};

export const CPP_DIALECT: Dialect = {
  name: "c++",
  compilers: ["g++", "c++", "clang++"],
  standard: "-std=gnu++17",
  lenientOptions: [],
  toleratedWarnings: [],
  endings: CPP_ENDINGS,
  unitEndings: [...CPP_ENDINGS, ".c"],
};

async function locate(dialect: Dialect): Promise<Toolchain> {
  const remedy = `Install it (on Debian or Ubuntu: apt install ${dialect.compilers[0]})`;
  const path = requireCommand(dialect.compilers, remedy);
  const [version = path] = (await askTool(path, ["--version"], remedy)).split("\n");
  const compiler: Compiler = {
    path,
    dialect,
    isClang: /clang/i.test(version),
    precompiledHeaderFor: speedUpsByOptions((options) => precompiledHeader(path, options)),
  };
  return {
    version,
    access: installationOf(path),
    build: (job) => buildCProgram(compiler, job),
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: [`${folder}/${entry}`],
      env: {
        // Under -fsanitize=address, the search for leaks traces the program, which is barred.
        ASAN_OPTIONS: "detect_leaks=0",
        TZ: "UTC0",
      },
      access: [],
      stackKiB: memoryLimitKiB,
    }),
  };
}

const bothDialects = {
  // The dynamic loader and the standard libraries.
  memoryAllowanceKiB: 4 * 1024,
  outOfMemory: /std::bad_alloc/,
  exception: /terminate called after throwing an instance of ('.*'(?:\n +what\(\): .*)?)/g,
  driver: cDriver,
  explain: explainCFailure,
};

export const c: Language = {
  ...bothDialects,
  id: "c",
  name: "C",
  endings: C_DIALECT.endings,
  soundProgram: '#include <stdio.h>\nint main(void) { return puts("") < 0; }\n',
  locate: () => locate(C_DIALECT),
};

export const cpp: Language = {
  ...bothDialects,
  id: "cpp",
  name: "C++",
  endings: CPP_DIALECT.endings,
  soundProgram: '#include <cstdio>\nint main() { return std::puts("") < 0; }\n',
  locate: () => locate(CPP_DIALECT),
};
