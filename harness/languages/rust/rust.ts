import { join } from "node:path";
import { withScratchFolder } from "../build-folder.ts";
import { type BuildJob, type Language, MissingToolchain, type Toolchain } from "../language.ts";
import { requireStartable } from "../startable.ts";
import { asArgument, askTool, installationOf, requireCommand, searchPath } from "../tools.ts";
import { type CargoPackage, cargoPackageOf } from "./cargo.ts";
import { behindRustup } from "./rustup.ts";

const REMEDY = "Install Rust (with rustup, or on Debian or Ubuntu: apt install rustc)";
const LINKER_REMEDY = "Rust links with it. Install it (on Debian or Ubuntu: apt install gcc)";
const PROGRAM = "program.bin";
const OLDEST_MINOR_VERSION = 59;
const USUAL_EDITION = 2021;
const MINOR_VERSION_WITH_EDITION_2024 = 85;

/** rustc refuses an option that is given twice, so the course's flags must replace ours. */
function optionsFor(edition: number, flags: string[]): string[] {
  const isStated = (pattern: RegExp): boolean => flags.some((flag) => pattern.test(flag));
  return [
    ...(isStated(/^--edition/) ? [] : [`--edition=${edition}`]),
    ...(isStated(/^-O$|opt-level/) ? [] : ["-O"]),
    ...flags,
  ];
}

function unmetNeedsOf(cargo: CargoPackage, newestEdition: number): string[] {
  const needs: string[] = [];
  if ((cargo.edition ?? 0) > newestEdition)
    needs.push(`Cargo.toml asks for edition ${cargo.edition}; the grader has ${newestEdition}.`);
  if (cargo.hasDependencies) needs.push("Cargo.toml lists crates, and the grader has none.");
  return needs;
}

async function locate(): Promise<Toolchain> {
  const rustc = await behindRustup(requireCommand(["rustc"], REMEDY));
  const version = (await askTool(rustc, ["--version"], REMEDY)).trim();
  const minorVersion = Number(version.match(/ 1\.(\d+)/)?.[1]);
  if (!(minorVersion >= OLDEST_MINOR_VERSION))
    throw new MissingToolchain(`Rust 1.${OLDEST_MINOR_VERSION} or later is needed. ${REMEDY}.`);
  const linker = requireCommand(["cc", "gcc", "clang"], LINKER_REMEDY);
  const newestEdition = minorVersion >= MINOR_VERSION_WITH_EDITION_2024 ? 2024 : USUAL_EDITION;
  const env = { PATH: searchPath(linker) };

  async function build({ source, dataFiles, folder, flags, compile }: BuildJob): Promise<string> {
    const { edition, library } = cargoPackageOf(source, dataFiles);
    const options = optionsFor(Math.min(edition || USUAL_EDITION, newestEdition), flags);
    const compileCrate = (file: string, ...more: string[]): Promise<string> =>
      compile({
        // With the folder's name in it, the program would differ from build to build.
        argv: [rustc, asArgument(file), `--remap-path-prefix=${folder}=.`, ...more, ...options],
        env,
        mayFork: true,
      });
    const output = await withScratchFolder(folder, async (scratch) => {
      // The default name is the file's, which may hold spaces.
      const asProgram = ["--crate-name=program", `-Clinker=${linker}`, "-Cstrip=debuginfo"];
      if (library) {
        const archive = join(scratch, "libown.rlib");
        const asLibrary = ["--crate-type=rlib", `--crate-name=${library.name}`];
        await compileCrate(library.file, ...asLibrary, "-o", archive);
        asProgram.push(`--extern=${library.name}=${archive}`);
      }
      return compileCrate(source.entry, ...asProgram, "-o", PROGRAM);
    });
    requireStartable(folder, PROGRAM, output);
    return PROGRAM;
  }

  return {
    version,
    access: [...installationOf(rustc), ...installationOf(linker)],
    unmetNeeds: (source, dataFiles) =>
      unmetNeedsOf(cargoPackageOf(source, dataFiles), newestEdition),
    build,
    start: ({ folder, entry }, memoryLimitKiB) => ({
      argv: [`${folder}/${entry}`],
      access: [],
      stackKiB: memoryLimitKiB,
    }),
  };
}

export const rust: Language = {
  id: "rust",
  name: "Rust",
  endings: [".rs"],
  memoryAllowanceKiB: 4 * 1024,
  soundProgram: "fn main() {\n    println!();\n}\n",
  outOfMemory: /^memory allocation of \d+ bytes failed/m,
  // Only the first panic: later ones come from joining the thread that died.
  exception: /^[\s\S]*?(panicked at .*(?:\n(?!note: ).+)?|has overflowed its stack)/g,
  threadCrash: /^thread '.*panicked at /m,
  locate,
};
