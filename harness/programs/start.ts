import { memoised } from "../common/memo.ts";
import { familyOf, hasDriver, needsMain } from "./companions/families.ts";
import { withCompanions } from "./companions/index.ts";
import { isInBuildFolder, isTest, stemOf } from "./names.ts";
import type { ProgramFile, ProgramNeeds } from "./program.ts";
import type { FileTree } from "./tree.ts";

/** What is known when a problem's program is looked for. */
export interface ProgramSearch {
  tree: FileTree;
  needs: ProgramNeeds;
  /** Whether a file has the name of the problem or of the folder. */
  isNamesake(file: ProgramFile): boolean;
  /** Whether a file is the answer to another problem. */
  isRival(file: ProgramFile): boolean;
}

/** A file that a program may start from, with what the whole of that program does. */
export interface Start {
  file: ProgramFile;
  parts: ProgramFile[];
  runsCode: boolean;
  takesInput: boolean;
}

/** More files than this are a collection and not one program, and following them all is slow. */
export const MOST_STARTS = 200;

const startsBySearch = new WeakMap<ProgramSearch, Map<ProgramFile, Start>>();

function startFrom(file: ProgramFile, search: ProgramSearch): Start {
  const { tree, isRival } = search;
  const starts = memoised(startsBySearch, search, () => new Map());
  return memoised(starts, file, () => {
    const parts = withCompanions(file, tree, isRival);
    const outlines = parts.map(tree.outlineOf);
    // An imported script runs too, but not what is behind its main guard.
    const importsRunCode = !needsMain(file) && outlines.some((it) => it.runsCode && !it.hasMain);
    return {
      file,
      parts,
      runsCode: !familyOf(file) || tree.outlineOf(file).runsCode || importsRunCode,
      takesInput: !familyOf(file) || outlines.some((it) => it.readsInput || it.readsArguments),
    };
  });
}

/** Those that pass the test, or all if none does. */
function prefer<T>(all: T[], test: (candidate: T) => boolean): T[] {
  const passing = all.length > 1 ? all.filter(test) : all;
  return passing.length > 0 ? passing : all;
}

const isCalledMain = ({ name }: ProgramFile): boolean =>
  /^(main|__main__|index)$/i.test(stemOf(name));

/** Leaves out what only defines things, and templates and tests that take no input. */
function likelyPrograms(starts: Start[], { needs, isNamesake }: ProgramSearch): Start[] {
  const isExempt = ({ file }: Start): boolean => hasDriver(file, needs) && !needsMain(file);
  const isMereTest = ({ file, takesInput }: Start): boolean =>
    isTest(file.name) && !takesInput && !isNamesake(file);
  const running = prefer(
    starts,
    (start) => isExempt(start) || (start.runsCode && !isMereTest(start)),
  );
  const anyTakesInput = running.some((start) => start.takesInput && !isExempt(start));
  const reading = prefer(
    running,
    (start) => start.takesInput || !anyTakesInput || isNamesake(start.file) || isExempt(start),
  );
  return prefer(reading, ({ file }) => isNamesake(file) || !isTest(file.name));
}

/** Prefers a well-named file, and one that no other uses. */
function topmost(starts: Start[], { tree, isNamesake }: ProgramSearch): Start[] {
  const named = prefer(starts, ({ file }) => isNamesake(file) || isCalledMain(file));
  const usedPaths = new Set(starts.flatMap(({ parts }) => parts.slice(1).map(({ path }) => path)));
  const isRoot = ({ file }: Start): boolean => !usedPaths.has(file.path);
  if (named.some(isRoot)) return named.filter(isRoot);
  // A well-named file that another uses is still the start if it is a whole program by itself.
  const anyTakesInput = starts.some(({ takesInput }) => takesInput);
  const whole = named.filter(
    ({ file, takesInput }) => tree.outlineOf(file).hasMain && takesInput === anyTakesInput,
  );
  if (whole.length > 0) return whole;
  return starts.some(isRoot) ? starts.filter(isRoot) : named;
}

/** The files that a program could start from. More than one means that nothing decides. */
export function startingFiles(sources: ProgramFile[], search: ProgramSearch): ProgramFile[] {
  const { tree, needs, isNamesake } = search;
  // A driver brings the main, so one in a test file does not make the test the program.
  const isAside = (file: ProgramFile): boolean =>
    isInBuildFolder(file.name) || (isTest(file.name) && hasDriver(file, needs));
  const proper = prefer(sources, (file) => isNamesake(file) || !isAside(file));
  const runnable = prefer(proper, (file) =>
    needsMain(file) ? tree.outlineOf(file).hasMain : stemOf(file.name) !== "__init__",
  );
  if (runnable.length === 1 || runnable.length > MOST_STARTS)
    return prefer(runnable, (file) => isNamesake(file) || isCalledMain(file));
  const starts = runnable.map((file) => startFrom(file, search));
  return topmost(likelyPrograms(starts, search), search).map(({ file }) => file);
}

/** Whether `user` calls into `file`. In C it can do so without an include or a declaration. */
function uses(user: Start, file: ProgramFile, tree: FileTree): boolean {
  if (user.parts.some(({ path }) => path === file.path)) return true;
  if (!familyOf(file)?.link || tree.outlineOf(file).hasMain) return false;
  const outlines = user.parts.map(tree.outlineOf);
  const isLacking = (name: string): boolean =>
    outlines.some(({ names }) => names.has(name)) &&
    !outlines.some(({ definitions }) => definitions.includes(name));
  return tree.outlineOf(file).definitions.some(isLacking);
}

/** Where `file` is only part of a program: those of `others` that use it and start the whole. */
export function filesThatStart(
  file: ProgramFile,
  others: ProgramFile[],
  search: ProgramSearch,
): ProgramFile[] {
  const relatives = others.filter((other) => familyOf(other) === familyOf(file));
  const isWorthLooking = relatives.length > 0 && relatives.length <= MOST_STARTS;
  if (!isWorthLooking || hasDriver(file, search.needs)) return [];
  const own = startFrom(file, search);
  if (own.runsCode && own.takesInput) return [];
  const users = relatives
    .map((other) => startFrom(other, search))
    .filter((start) => search.tree.outlineOf(start.file).runsCode && uses(start, file, search.tree))
    .filter((start) => start.takesInput || !own.runsCode)
    // A script's tests are not taken for it, whereas a compiled program cannot do without a main.
    .filter((start) => start.takesInput || needsMain(file) || !isTest(start.file.name))
    .map((start) => start.file);
  return users.length > 0 ? startingFiles(users, search) : [];
}
