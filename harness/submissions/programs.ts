import { posix } from "node:path";
import { listed } from "../common/words.ts";
import { asProgram, assembleProgram, withGuesses } from "../programs/assemble.ts";
import { isOnlyCalled } from "../programs/companions/families.ts";
import { withCompanions } from "../programs/companions/index.ts";
import { withFewerCopyMarks } from "../programs/copy-marks.ts";
import { FILE_OPENERS, looksLikeData, SHORTEST_PREFIX } from "../programs/data-files.ts";
import { programInFolder } from "../programs/folder.ts";
import { definesWanted, otherDefiners } from "../programs/functions.ts";
import { isCode, isHeader, isInFolder, stemOf } from "../programs/names.ts";
import { withoutOwnTests } from "../programs/own-tests.ts";
import type { ProgramFile } from "../programs/program.ts";
import { filesThatStart, MOST_STARTS, type ProgramSearch } from "../programs/start.ts";
import type { Candidate, CandidateFinder, Matching, StudentFiles } from "./matching.ts";
import {
  foldersOf,
  isInOthersFolder,
  type Origins,
  originsMentioning,
  originsNamed,
} from "./origins.ts";
import type { ProblemNames } from "./types.ts";

/** go.mod and Cargo.toml belong to a program that does not name them. */
const MANIFEST = /\.(mod|toml)$/;

/** Whether `text` holds enough of the name of `other`, or of its folder, to refer to it. */
function couldName(text: string, other: ProgramFile, isData: boolean): boolean {
  const stem = withFewerCopyMarks(stemOf(other.name)).at(-1) ?? "";
  // The name of a data file may be put together, as from "level" and a number.
  const clues = [
    isData ? stem.slice(0, SHORTEST_PREFIX) : stem,
    ...foldersOf(other.name).slice(-1),
  ];
  return clues.some((clue) => text.includes(clue.toLowerCase()));
}

/** Finds the programs that start from a source file, for a problem without `build`. */
export function programFinder(
  problem: ProblemNames,
  { files, sources, tree, problemsOf }: StudentFiles,
  { names, endings }: Matching,
): CandidateFinder {
  const isNamesake = (file: ProgramFile): boolean => problemsOf(file).includes(problem.id);
  const isRival = (file: ProgramFile): boolean => problemsOf(file).length > 0 && !isNamesake(file);
  const search: ProgramSearch = { tree, needs: problem, isNamesake, isRival };
  const mayBeData = ({ name }: ProgramFile): boolean => !isCode(name, endings);
  const headers = files.filter(({ name }) => isHeader(name));

  /** The usual submission is one file beside other problems' files, and needs no parsing. */
  function standsAlone(file: ProgramFile): boolean {
    if (files.length === 1) return true;
    const text = tree.textOf(file).normalize("NFC").toLowerCase();
    const mayOpenFiles = FILE_OPENERS.some((name) => text.includes(name.toLowerCase()));
    const mayBePart = (other: ProgramFile): boolean => {
      if (mayOpenFiles && looksLikeData(other)) return true;
      const isData = mayBeData(other) && !MANIFEST.test(other.name);
      return isData || isRival(other) ? couldName(text, other, isData) : true;
    };
    return !files.some((other) => other.path !== file.path && mayBePart(other));
  }

  const alone = (file: ProgramFile): Candidate => ({
    origin: file.name,
    upload: file.upload,
    program: asProgram([file], file),
  });

  function startedFrom(entry: ProgramFile, parts: ProgramFile[] = []): Candidate {
    const all = withCompanions(entry, tree, isRival, parts);
    return {
      ...alone(entry),
      program: assembleProgram({ files: all, entry }, { tree, mayBeData }, problem),
    };
  }

  /** Those of the `spare` files that could belong with `part`. */
  function neighboursOf(part: ProgramFile, spare: ProgramFile[]): ProgramFile[] {
    const others = spare.filter(
      ({ name, path }) => path !== part.path && !isInOthersFolder(problem.id, name, names),
    );
    return withoutOwnTests([part, ...others], search).filter((file) => file !== part);
  }

  /** The programs that `part` belongs to, where it is not one by itself. */
  function programsAround(part: ProgramFile, spare: ProgramFile[]): Candidate[] {
    const starts = filesThatStart(part, neighboursOf(part, spare), search);
    const candidates = starts.map((start) => startedFrom(start, [part]));
    if (candidates.length > 1) return candidates;
    return candidates.map(({ program }) => {
      const guess = `${part.name} is no whole program, and was started from ${program.entry}.`;
      return { ...alone(part), program: withGuesses(program, [guess]) };
    });
  }

  function fromFile(file: ProgramFile, spare: ProgramFile[]): Candidate[] {
    if (!isHeader(file.name) && standsAlone(file)) return [alone(file)];
    const around = programsAround(file, spare);
    if (around.length > 0) return around;
    const joined = withCompanions(file, tree, isRival);
    return [startedFrom(file, otherDefiners(joined, neighboursOf(file, spare), search))];
  }

  function fromFolder(folder: string): Candidate[] {
    const inside = files.filter(({ name }) => isInFolder(name, folder));
    const [first] = inside;
    if (first && inside.length === 1 && sources.includes(first) && standsAlone(first))
      return withoutOwnTests([first], search).map(alone);
    return fromFiles(inside, folder);
  }

  function fromFiles(inside: ProgramFile[], folder: string): Candidate[] {
    const found = programInFolder(inside, endings, search);
    if ("choices" in found) {
      const areMany = found.choices.length > MOST_STARTS;
      return found.choices.map((file) => (areMany ? alone(file) : startedFrom(file)));
    }
    const origin = found.entry?.name ?? posix.join(folder, "/");
    const program = assembleProgram(found, { tree, mayBeData }, problem);
    return [{ origin, upload: found.files[0]?.upload, program }];
  }

  const fromOrigins = (origins: Origins, spare: ProgramFile[]): Candidate[] => [
    ...withoutOwnTests(origins.files, search).flatMap((file) => fromFile(file, spare)),
    ...origins.folders.flatMap(fromFolder),
  ];

  /** Functions are known by their own names, whatever their files are called. */
  function byDefinitions(spare: ProgramFile[]): Candidate[] {
    if (!problem.takesFunctions) return [];
    const definers = [...spare, ...headers].filter(
      (file) => !isInOthersFolder(problem.id, file.name, names) && definesWanted(file, search),
    );
    const origin = listed(definers.map(({ name }) => name));
    const found = fromFiles(definers, ".");
    return found.length === 1 ? found.map((candidate) => ({ ...candidate, origin })) : found;
  }

  return {
    named(spare) {
      const found = fromOrigins(originsNamed(problem.id, sources, names), spare);
      if (found.length > 0) return found;
      // All of sum may be in sum.h, with a main.cpp to start it.
      const origins = originsNamed(problem.id, headers, names);
      if (isOnlyCalled(problem)) return fromOrigins(origins, spare);
      return origins.files.flatMap((header) => programsAround(header, spare));
    },
    mentioning(spare) {
      const found = fromOrigins(originsMentioning(problem.id, spare, names), spare);
      return found.length > 0 ? found : byDefinitions(spare);
    },
    whole: () => fromFolder("."),
  };
}
