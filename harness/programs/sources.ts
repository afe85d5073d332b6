import { posix } from "node:path";
import { isInBuildFolder, isNotebook, isSource, stemOf, withoutEnding } from "./names.ts";
import { cellAsPython } from "./notebook/cell.ts";
import type { ProgramFile, SourceEndings } from "./program.ts";
import type { FileTree } from "./tree.ts";

/** An export keeps a notebook's magics, as they are or as calls that only IPython can run. */
function needsIPython(script: ProgramFile, tree: FileTree): boolean {
  const { names, runsCode } = tree.outlineOf(script);
  return !runsCode || names.has("get_ipython") || cellAsPython(tree.textOf(script), 0).hasMagic;
}

/** Of sum.ipynb and sum.py, the one that is not judged: the notebook, if the script can run. */
function unusedTwins(sources: ProgramFile[], tree: FileTree): ProgramFile[] {
  return sources
    .filter(({ name }) => isNotebook(name))
    .flatMap((notebook) => {
      const script = tree
        .filesIn(posix.dirname(notebook.name))
        .find(({ name }) => name === `${withoutEnding(notebook.name)}.py`);
      if (!script) return [];
      const importsScript = tree.outlineOf(notebook).imports.includes(stemOf(script.name));
      return !importsScript && needsIPython(script, tree) ? [script] : [notebook];
    });
}

/** The source files, without what a compiler made of them. */
export function writtenSources<File extends ProgramFile>(
  files: File[],
  endings: SourceEndings,
): File[] {
  const sources = files.filter(({ name }) => isSource(name, endings));
  const typeScriptStems = new Set(
    sources.filter(({ name }) => /\.[cm]?ts$/.test(name)).map(({ name }) => withoutEnding(name)),
  );
  const written = sources.filter(
    ({ name }) => !(/\.[cm]?js$/.test(name) && typeScriptStems.has(withoutEnding(name))),
  );
  const stemsOutsideBuild = new Set(
    written.filter(({ name }) => !isInBuildFolder(name)).map(({ name }) => stemOf(name)),
  );
  return written.filter(
    ({ name }) => !(isInBuildFolder(name) && stemsOutsideBuild.has(stemOf(name))),
  );
}

/** The source files that could be judged. */
export function usableSources(
  files: ProgramFile[],
  endings: SourceEndings,
  tree: FileTree,
): ProgramFile[] {
  const sources = writtenSources(files, endings);
  const twins = new Set(unusedTwins(sources, tree).map(({ path }) => path));
  return sources.filter(({ path }) => !twins.has(path));
}
