import { posix } from "node:path";
import { isCode, isInBuildFolder, withRealEnding } from "../programs/names.ts";
import type { BuildCommands, ProgramFile } from "../programs/program.ts";
import { mentions } from "../programs/project/names.ts";
import { type HandedIn, projectIn } from "../programs/project/project.ts";
import { buildableFolders, buildFileName, rootAbove, rootsNear } from "../programs/project/root.ts";
import type { Candidate, CandidateFinder } from "./matching.ts";
import { isInOthersFolder, type Origins, originsMentioning, originsNamed } from "./origins.ts";
import type { NameMatcher } from "./problem-names.ts";

/** Finds the whole projects that may answer a problem with `build`. */
export function projectFinder(
  problem: string,
  commands: BuildCommands,
  handedIn: HandedIn,
  names: NameMatcher,
): CandidateFinder {
  const { endings, tree } = handedIn;
  const files = handedIn.files.filter(({ name }) => !isInOthersFolder(problem, name, names));
  const buildable = buildableFolders(files, commands);
  const written = files.filter(({ name }) => !isInBuildFolder(name));
  const buildFiles = written.filter(({ name }) => buildFileName(posix.basename(name)));
  const code = written
    .map((file) => ({ ...file, name: withRealEnding(file.name, endings) }))
    .filter(({ name }) => isCode(name, endings));
  const parts = [...code, ...buildFiles];

  const candidatesIn = (roots: string[]): Candidate[] =>
    [...new Set(roots)].map((root) => ({
      origin: `${root}/`,
      upload: parts.find(({ name }) => name.startsWith(`${root}/`))?.upload,
      program: projectIn(root, handedIn, commands),
    }));

  const rootsOf = (origins: Origins): string[] => [
    ...origins.folders.flatMap((folder) => rootsNear(folder, buildable, parts)),
    ...origins.files.map((file) => rootAbove(file, buildable)),
  ];

  const makesProgram = (buildFile: ProgramFile): boolean =>
    mentions(tree.textOf(buildFile), posix.basename(commands.program));

  return {
    named: () => candidatesIn(rootsOf(originsNamed(problem, parts, names))),
    mentioning() {
      const roots = rootsOf(originsMentioning(problem, parts, names));
      const byBuildFile = buildFiles.filter(makesProgram).map((file) => rootAbove(file, buildable));
      return candidatesIn(roots.length > 0 ? roots : byBuildFile);
    },
    whole: () =>
      candidatesIn(
        parts.length > 0 || buildable.length > 0 ? rootsNear(".", buildable, parts) : [],
      ),
  };
}
