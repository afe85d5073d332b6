// Lays a submission's files out under the names that the tests import.

import { posix } from "node:path";
import { listed } from "../../../common/words.ts";
import { isTest, nameKey, stemOf, withoutEnding } from "../../../programs/names.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import type { Source, SourceFile } from "../../language.ts";
import { withoutLeftOverCode } from "../../left-over-code.ts";
import { fileDefiningMost } from "../../script-driver.ts";
import type { TestFiles } from "../../unit-tests/framework.ts";
import { definitionsOf, pythonSyntaxOf } from "../python-syntax.ts";
import { testSyntaxOf } from "./test-syntax.ts";
import { importsOf, instructorCode, isPython, topOf, type WantedModule } from "./wanted-modules.ts";

export interface OfferedFile extends SourceFile {
  /** As the student knows it. */
  ownName: string;
}

export interface Offer {
  /** Those that the tests import come first. */
  files: OfferedFile[];
  guesses: string[];
  /** What the tests take from it, and it surely does not define. */
  missingNames: string[];
}

/** Python or a framework would load these by their names alone. */
const LOADED_UNASKED = [
  ...["conftest", "sitecustomize", "usercustomize"],
  ...["pytest", "_pytest", "pluggy", "unittest"],
];

const under = (name: string, file: SourceFile): OfferedFile => ({
  name,
  text: file.text,
  ownName: file.name,
});

const isNamesake = ({ name }: SourceFile, { path }: WantedModule): boolean =>
  nameKey(stemOf(name)) === nameKey(posix.basename(path));

/** The files that serve as `module` by their names, or by what they define. */
function filesFor(
  module: WantedModule,
  wanted: WantedModule[],
  { files: own, entry }: Source,
): OfferedFile[] {
  const { path, names } = module;
  const asPackage = (): OfferedFile[] => own.map((file) => under(`${path}/${file.name}`, file));
  const inPlace = own.filter(({ name }) => name === `${path}.py` || name.startsWith(`${path}/`));
  if (inPlace.length > 0) return inPlace.map((file) => under(file.name, file));
  const namesake = own.find((file) => isNamesake(file, module));
  // A hand-in's top folder is not kept, even if it was a package.
  const isPackage = own.some(({ name }) => name === "__init__.py");
  if (isPackage && !namesake && !path.includes("/")) return asPackage();
  if (namesake) return [under(`${path}.py`, namesake)];
  // The `area` of square.py is not that of circle, if the tests take one from each.
  const spareDefinitionsOf = (file: SourceFile): string[] => {
    const taken = wanted.filter((other) => isNamesake(file, other)).flatMap((other) => other.names);
    return definitionsOf(file).filter((name) => !taken.includes(name));
  };
  const defining = fileDefiningMost(own, entry, names, spareDefinitionsOf);
  if (defining && spareDefinitionsOf(defining).some((name) => names.includes(name))) {
    return [under(`${path}.py`, defining)];
  }
  // As in `from src import prime`.
  return own.some(({ name }) => names.includes(withoutEnding(name))) ? asPackage() : [];
}

function holdsTests(file: SourceFile): boolean {
  const { hasPlainTests, hasDerivedTests } = testSyntaxOf(file);
  return isTest(file.name) && (hasPlainTests || hasDerivedTests);
}

/** The student's files, less their own tests and whatever would be loaded unasked. */
function usableFiles({ files, entry }: Source, wanted: WantedModule[]): SourceFile[] {
  const isWanted = ({ name }: SourceFile): boolean =>
    wanted.some(({ path }) => path === withoutEnding(name));
  const isAside = (file: SourceFile): boolean =>
    LOADED_UNASKED.includes(stemOf(file.name)) || holdsTests(file);
  const usable = files.filter((file) => isPython(file) && (isWanted(file) || !isAside(file)));
  // A lone file is the submission, whatever it is called.
  return usable.length > 0 ? usable : files.filter(({ name }) => name === entry);
}

/** Those that are there under their own names too. None may hide a library from the tests. */
function helpersAmong(
  own: SourceFile[],
  placed: OfferedFile[],
  code: SourceFile[],
  libraries: ReadonlySet<string>,
): SourceFile[] {
  const isImportedBy = (importers: SourceFile[], top: string): boolean =>
    importers.flatMap(importsOf).some(({ path }) => topOf(path) === top);
  return own.filter((file) => {
    if (LOADED_UNASKED.includes(stemOf(file.name))) return false;
    const top = topOf(file.name);
    const others = own.filter((other) => other !== file);
    if (libraries.has(top)) return isImportedBy(others, top) && !isImportedBy(code, top);
    return isImportedBy(others, top) || !placed.some(({ ownName }) => ownName === file.name);
  });
}

function namesMissingFrom(files: SourceFile[], { names }: WantedModule): string[] {
  const mayHave = (file: SourceFile, name: string): boolean =>
    outlineOf(file).names.has(name) ||
    withoutEnding(file.name).split("/").includes(name) ||
    testSyntaxOf(file).importsEverything;
  // Every module has __doc__ and the like.
  return names.filter((name) => !name.startsWith("__") && !files.some((it) => mayHave(it, name)));
}

/** `libraries` are the top-level modules that are installed. */
export function offerSubmission(
  source: Source,
  files: TestFiles,
  wanted: WantedModule[],
  libraries: ReadonlySet<string>,
): Offer {
  const code = instructorCode(files);
  // Where the tests only import functions, code that asks for input could do nothing but fail.
  const { files: own, leftOut } = withoutLeftOverCode(
    usableFiles(source, wanted),
    (file) => pythonSyntaxOf(file).leftOverCode.filter(({ needsInput }) => needsInput),
    {
      emptyStatement: "pass",
      driverReadsInput: !code.some((file) => testSyntaxOf(file).runsScripts),
    },
  );

  const served = wanted.map((module) => ({
    module,
    files: filesFor(module, wanted, { files: own, entry: source.entry }),
  }));
  const main = own.find(({ name }) => name === source.entry) ?? own[0];
  const likeliest =
    served.find(({ module }) => files.submissionNames?.includes(module.path)) ?? served[0];
  if (main && likeliest && served.every((one) => one.files.length === 0)) {
    likeliest.files = [under(`${likeliest.module.path}.py`, main)];
  }
  const placed = served.flatMap((one) => one.files);

  const helpers = helpersAmong(own, placed, code, libraries);
  // A module inside a package finds its neighbours there.
  const packages = new Set(wanted.map(({ path }) => posix.dirname(path)));
  const beside = [...packages.add(".")].flatMap((folder) =>
    helpers.map((file) => under(posix.join(folder, file.name), file)),
  );
  // The working folder itself must not become a package.
  const takenNames = new Set(["__init__.py", ...code.map(({ name }) => name)]);
  const offered = [...placed, ...beside].filter(({ name }) => {
    const isFree = !takenNames.has(name);
    takenNames.add(name);
    return isFree;
  });

  const renamed = placed.filter(({ name, ownName }) => !`/${name}`.endsWith(`/${ownName}`));
  const unserved = served.filter((one) => one.files.length === 0);
  const displaced = helpers
    .map(({ name }) => name)
    .filter(
      (own) =>
        stemOf(own) !== "__init__" && code.some(({ name }) => `/${name}`.endsWith(`/${own}`)),
    );
  const guesses = [
    ...displaced.map((name) => `The problem's own ${name} was used, and not the one handed in.`),
    ...renamed.map(({ name, ownName }) => `${ownName} was given to the tests as ${name}.`),
    ...unserved.map(
      ({ module }) => `The tests use ${module.path}, which is neither installed nor handed in.`,
    ),
    ...(leftOut.length > 0 ? [`Code that asks for input was left out: ${listed(leftOut)}.`] : []),
  ];
  const missingNames = served.flatMap((one) => namesMissingFrom(one.files, one.module));
  return { files: offered, guesses, missingNames };
}
