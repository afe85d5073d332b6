// Joins the instructor's tree of files to a submission's, whatever either is called and wherever it
// lies. Each import is pointed straight at its file, so a mock of it holds for the submission too.
import { posix } from "node:path";
import { groupBy } from "../../../common/lists.ts";
import { listed } from "../../../common/words.ts";
import { nameKey } from "../../../programs/names.ts";
import type { Source, SourceFile } from "../../language.ts";
import { withoutLeftOverCode } from "../../left-over-code.ts";
import type { BuildPlan } from "../../plan.ts";
import { fileDefiningMost } from "../../script-driver.ts";
import type { TestFiles } from "../../unit-tests/framework.ts";
import { TESTS_FOLDER } from "../../unit-tests/test-plan.ts";
import { moduleSyntaxOf } from "../node-syntax.ts";
import { withMethodsGuarded } from "./guard-methods.ts";
import { importsOf, type ModuleImport } from "./imports.ts";
import { CODE_ENDING, fileAt, pathOf, withImportsLed } from "./resolve.ts";
import {
  describeMissingExport,
  namesWantedBy,
  withCallsGuarded,
  withExportsFor,
} from "./supply-exports.ts";
import { holdsNodeTests, holdsVitestTests } from "./test-syntax.ts";

export const GIVEN_FOLDER = `${TESTS_FOLDER}/given`;
export const RUNNER_FOLDER = `${TESTS_FOLDER}/runner`;

export interface OfferedModules {
  own: SourceFile[];
  /** The instructor's source files and the stand-ins, named from the build folder. */
  given: SourceFile[];
  guesses: string[];
  /** Sentences on what the submission lacks. */
  lacks: string[];
}

/** A module that the tests import and the instructor does not give. */
interface WantedModule {
  /** With no ending. */
  path: string;
  imports: ModuleImport[];
  file: SourceFile | undefined;
}

const SETTINGS = /(^|\/)(package\.json|[jt]sconfig[^/]*\.json|[^/]*\.(config|workspace)\.\w+)$/;

export const isSettings = ({ name }: { name: string }): boolean => SETTINGS.test(name);

const isOwnTest = (file: SourceFile): boolean =>
  /\.(test|spec)\.\w+$/.test(file.name) && (holdsVitestTests(file) || holdsNodeTests(file));

const definitionsOf = (file: SourceFile): string[] => {
  const { exported, declared } = moduleSyntaxOf(file);
  return [...exported.filter((name) => name !== "default"), ...declared];
};

const partsOf = (path: string): string[] =>
  path
    .replace(CODE_ENDING, "")
    .replace(/\/index$/, "")
    .split("/")
    .map(nameKey)
    .reverse();

/** How many parts of their paths agree, from the file's own name up. */
function likeness(path: string, name: string): number {
  const [wanted, own] = [partsOf(path), partsOf(name)];
  const differsAt = wanted.findIndex((part, index) => part !== own[index]);
  return differsAt < 0 ? wanted.length : differsAt;
}

const declaredNamesFor = (imports: ModuleImport[]): string[] =>
  namesWantedBy(imports).map(({ name, local }) => (name === "default" ? local : name));

function chooseFile(
  { path, imports }: Omit<WantedModule, "file">,
  { files, entry }: Source,
  importsByPath: Map<string, ModuleImport[]>,
): { file: SourceFile | undefined; isGuess: boolean } {
  const best = Math.max(0, ...files.map(({ name }) => likeness(path, name)));
  const candidates = files.filter(({ name }) => likeness(path, name) === best);
  const names = declaredNamesFor(imports);
  // The `area` of square.js is not that of circle, if the tests take one from each.
  const spareDefinitionsOf = (file: SourceFile): string[] => {
    const taken = [...importsByPath]
      .filter(([other]) => likeness(other, file.name) > best)
      .flatMap(([, ofOther]) => declaredNamesFor(ofOther));
    return definitionsOf(file).filter((name) => !taken.includes(name));
  };
  const file = fileDefiningMost(candidates, entry, names, spareDefinitionsOf);
  const definesAny = file && spareDefinitionsOf(file).some((name) => names.includes(name));
  const isOnlyModule = importsByPath.size === 1;
  if (best === 0 && !definesAny && !isOnlyModule) return { file: undefined, isGuess: false };
  return { file, isGuess: candidates.length > 1 };
}

/** For a listing: a module in which everything exists, and does nothing. */
function standInModule(name: string, { imports }: WantedModule): SourceFile {
  const names = namesWantedBy(imports).map((wanted) => wanted.name);
  const local = namesWantedBy(imports).find((wanted) => wanted.name === "default")?.local ?? "";
  const args = [local, names.filter((one) => one !== "default")].map((one) => JSON.stringify(one));
  return { name, text: `module.exports = globalThis.casejudgeStandIn(${args.join(", ")});\n` };
}

/** Only what waits for input is left out. Printing does no harm, and a test may look for it. */
function withoutInputCode(files: SourceFile[]): { files: SourceFile[]; guesses: string[] } {
  const cleaned = withoutLeftOverCode(
    files,
    (file) => moduleSyntaxOf(file).leftOverCode.filter(({ needsInput }) => needsInput),
    { emptyStatement: ";", driverReadsInput: true },
  );
  const note = `Code that reads input was left out for the tests: ${listed(cleaned.leftOut)}.`;
  return { files: cleaned.files, guesses: cleaned.leftOut.length > 0 ? [note] : [] };
}

/** `packages` leads the names of packages to files. With no submission, it is for a listing. */
export function offerModules(
  { source, dataFiles }: BuildPlan,
  { tests, support, data }: TestFiles,
  packages: Record<string, string> = {},
): OfferedModules {
  const given = [...tests, ...support].filter((file) => !isSettings(file));
  const givenNames = [...given, ...data].map(({ name }) => name);
  const inGiven = (path: string | undefined): string | undefined => {
    const name = path === undefined ? undefined : fileAt(path, givenNames);
    return name && `${GIVEN_FOLDER}/${name}`;
  };
  const { files, guesses } = withoutInputCode(
    source.files.filter((file) => !isSettings(file) && !isOwnTest(file)),
  );
  const ownNames = [...files, ...dataFiles].map(({ name }) => name);
  const ownData = (path: string): string | undefined =>
    dataFiles.find(({ name }) => posix.basename(name) === posix.basename(path))?.name;

  const open = given.flatMap((file) =>
    importsOf(file).flatMap((found) => {
      const path = pathOf(found.specifier, file.name);
      if (path === undefined || inGiven(path) || ownData(path)) return [];
      return { ...found, path: path.replace(CODE_ENDING, "") };
    }),
  );
  const byPath = groupBy(open, ({ path }) => path);
  const code = files.filter(({ name }) => CODE_ENDING.test(name));
  const wanted = [...byPath].map(([path, imports]): WantedModule => {
    const { file, isGuess } = chooseFile(
      { path, imports },
      { files: code, entry: source.entry },
      byPath,
    );
    if (isGuess) guesses.push(`Its ${file?.name} was offered to the tests as ${path}.`);
    return { path, imports, file };
  });

  const lacks: string[] = [];
  const exporting = (file: SourceFile, modules: WantedModule[]): SourceFile => {
    const imports = modules.flatMap((module) => module.imports);
    const supplied = withExportsFor(file, imports);
    lacks.push(...supplied.missing.map(describeMissingExport));
    return supplied.file;
  };
  const isListing = source.files.length === 0;
  const standIns = new Map(
    wanted.flatMap((module, index) => {
      if (module.file) return [];
      const name = `${TESTS_FOLDER}/absent-${index}.${isListing ? "cjs" : "js"}`;
      const file = isListing
        ? standInModule(name, module)
        : exporting({ name, text: "" }, [module]);
      return [[module, file] as const];
    }),
  );

  function leadFromGiven(specifier: string, from: string): string | undefined {
    const path = pathOf(specifier, from);
    if (path === undefined) return Object.hasOwn(packages, specifier) ? packages[specifier] : path;
    const module = wanted.find((one) => one.path === path.replace(CODE_ENDING, ""));
    return module ? (module.file ?? standIns.get(module))?.name : (inGiven(path) ?? ownData(path));
  }

  /** The submission is taken to lie where the tests look for it, and the instructor's files win. */
  function leadFromOwn(specifier: string, from: string): string | undefined {
    const path = pathOf(specifier, from);
    if (path === undefined) return undefined;
    const anchor = wanted.find(({ file }) => file);
    const fromAnchor = posix.relative(`/${posix.dirname(anchor?.file?.name ?? ".")}`, `/${path}`);
    const namesake = givenNames.find((name) => likeness(path, name) > 0);
    return (
      inGiven(posix.join(posix.dirname(anchor?.path ?? "."), fromAnchor)) ??
      fileAt(path, ownNames) ??
      fileAt(path.replace(/^src\//, ""), ownNames) ??
      inGiven(namesake)
    );
  }

  const own = files.map((file) => {
    const modules = wanted.filter((module) => module.file === file);
    const exported = modules.length > 0 ? exporting(file, modules) : file;
    return withImportsLed(exported, file.name, (specifier) => leadFromOwn(specifier, file.name));
  });
  const guarded = (file: SourceFile): SourceFile =>
    wanted.reduce(
      (tests, module) => withCallsGuarded(tests, module.imports, module.file),
      withMethodsGuarded(file),
    );
  const led = given.map((file) =>
    withImportsLed(guarded(file), `${GIVEN_FOLDER}/${file.name}`, (path) =>
      leadFromGiven(path, file.name),
    ),
  );
  return { own, given: [...led, ...standIns.values()], guesses, lacks };
}
