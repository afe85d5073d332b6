// Joins the instructor's files to a submission's. Each #include is pointed straight at its file, so
// neither side's folders matter, and no file of a student can pose as one of the system's.
import { posix, win32 } from "node:path";
import { isFile } from "../../../common/files.ts";
import { endingOf, isHeader, nameKey, stemOf } from "../../../programs/names.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import type { Source, SourceFile } from "../../language.ts";
import { withEdits } from "../../source-edits.ts";
import { TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { CPP_DIALECT } from "../c-family.ts";
import { cSyntaxOf, type Include, mainsOf } from "../c-syntax.ts";

export const GIVEN_FOLDER = `${TESTS_FOLDER}/given/`;
/** Stands for a file that the tests include and the submission lacks. */
const EMPTY_HEADER = { name: `${TESTS_FOLDER}/absent.h`, text: "\n" };

export interface OfferedSources {
  own: SourceFile[];
  /** The instructor's files, named from the build folder. */
  given: SourceFile[];
  /** The names of the files on either side that something includes. */
  included: Set<string>;
  /** Those of the submission's files that the instructor's include, however indirectly. */
  seenByTests: SourceFile[];
  guesses: string[];
}

const OF_GOOGLETEST = /(^|\/)(gtest|gmock|googletest|googlemock)[/.]/;

export const isUnit = (name: string): boolean => CPP_DIALECT.unitEndings.includes(endingOf(name));

export const includesGoogleTest = (file: SourceFile): boolean =>
  cSyntaxOf(file).includes.some(({ path }) => OF_GOOGLETEST.test(path));

const TEST_MACROS = ["TEST", "TEST_F", "TEST_P", "TYPED_TEST", "TYPED_TEST_P", "GTEST_TEST"];

export const declaresTests = (file: SourceFile): boolean =>
  isUnit(file.name) && TEST_MACROS.some((macro) => outlineOf(file).names.has(macro));

const isOfSystem = (path: string): boolean =>
  endingOf(path) === "" || /^(bits|gtest|gmock)\//.test(path) || isFile(`/usr/include/${path}`);

/** The file at that path from `from`, or else one of the same name. */
function fileFor(path: string, from: string, files: SourceFile[]): SourceFile | undefined {
  const plain = path.replace(/\\+/g, "/");
  return (
    files.find(({ name }) => name === posix.join(posix.dirname(from), plain)) ??
    files.find(({ name }) => `/${name}`.endsWith(`/${plain.replace(/^(\.\.?\/)+/, "")}`)) ??
    files.find(({ name }) => posix.basename(name) === win32.basename(path))
  );
}

/** The submission's file for a name that none of them has: stack.hpp or stack.cpp for stack.h. */
function standInFor(path: string, own: Source, isOnlyOpen: boolean): SourceFile | undefined {
  const ofSameKind = own.files.filter(({ name }) => isHeader(name) === isHeader(path));
  const isNamesake = ({ name }: SourceFile): boolean =>
    nameKey(stemOf(name)) === nameKey(stemOf(path));
  const namesake = ofSameKind.find(isNamesake) ?? own.files.find(isNamesake);
  if (namesake || !isOnlyOpen) return namesake;
  if (ofSameKind.length === 1) return ofSameKind[0];
  return own.files.find(({ name }) => name === own.entry);
}

const withoutMain = (file: SourceFile): SourceFile =>
  withEdits(
    file,
    mainsOf(file).map((main) => ({ ...main, replacement: "" })),
  );

export function offerSources(source: Source, instructors: SourceFile[]): OfferedSources {
  const given = instructors
    .filter(({ name }) => isHeader(name) || isUnit(name))
    .map(({ name, text }) => ({ name: GIVEN_FOLDER + name, text }));
  const isCopyOfGiven = ({ name }: SourceFile): boolean =>
    given.some((file) => posix.basename(file.name) === posix.basename(name));
  const isOwnTest = (file: SourceFile): boolean =>
    OF_GOOGLETEST.test(file.name) || (includesGoogleTest(file) && declaresTests(file));
  const own = source.files.filter((file) => !isCopyOfGiven(file) && !isOwnTest(file));

  const knownFile = ({ path, isQuoted }: Include, from: SourceFile): SourceFile | undefined => {
    if (!isQuoted && isOfSystem(path)) return undefined;
    return fileFor(path, from.name, given) ?? fileFor(path, from.name, own);
  };
  const isOpen = (include: Include, from: SourceFile): boolean =>
    include.isQuoted && !knownFile(include, from) && !isOfSystem(include.path);
  const isWanted = (include: Include, from: SourceFile): boolean =>
    isOpen(include, from) || own.some((file) => file === knownFile(include, from));
  const wantedNames = new Set(
    given.flatMap((file) =>
      cSyntaxOf(file)
        .includes.filter((include) => isWanted(include, file))
        .map(({ path }) => win32.basename(path)),
    ),
  );

  const guesses = new Set<string>();
  const includedBy = new Map<SourceFile, SourceFile[]>();
  function targetOf(include: Include, from: SourceFile): SourceFile | undefined {
    if (!given.includes(from) || !isOpen(include, from)) return knownFile(include, from);
    const file = standInFor(include.path, { ...source, files: own }, wantedNames.size === 1);
    if (file && own.length > 1)
      guesses.add(`Its ${file.name} was offered to the tests as ${include.path}.`);
    return file ?? EMPTY_HEADER;
  }
  function withIncludesLed(file: SourceFile): SourceFile {
    const edits = cSyntaxOf(file).includes.flatMap((include) => {
      const target = targetOf(include, file);
      if (!target || target === file) return [];
      includedBy.set(file, [...(includedBy.get(file) ?? []), target]);
      const path = posix.relative(posix.dirname(file.name), target.name);
      return { start: include.start - 1, end: include.end + 1, replacement: `"${path}"` };
    });
    return withEdits(file, edits);
  }
  const [ledGiven, ledOwn] = [given.map(withIncludesLed), own.map(withIncludesLed)];

  // A Set's loop also visits what is added during it.
  const reached = new Set(given);
  for (const file of reached) for (const target of includedBy.get(file) ?? []) reached.add(target);
  const isSeen = ({ name }: SourceFile): boolean => [...reached].some((file) => file.name === name);
  // The linker passes over the main of any other file.
  const offered = ledOwn.map((file) => (isSeen(file) ? withoutMain(file) : file));
  return {
    own: offered,
    given: [...ledGiven, EMPTY_HEADER],
    included: new Set([...includedBy.values()].flat().map(({ name }) => name)),
    seenByTests: offered.filter(isSeen),
    guesses: [...guesses],
  };
}
