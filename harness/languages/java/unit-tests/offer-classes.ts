import { stemOf } from "../../../programs/names.ts";
import { outlineOf } from "../../../syntax/outline.ts";
import type { Source, SourceFile } from "../../language.ts";
import { syntaxReader } from "../../read-syntax.ts";
import { spanOf, withEdits } from "../../source-edits.ts";
import { javaDriver } from "../java-driver.ts";
import { javaSyntaxOf } from "../java-syntax.ts";
import { namesAny } from "./junit-syntax.ts";

export interface OfferedClasses {
  files: SourceFile[];
  /** Whether the tests name any of its classes. */
  isUsed: boolean;
  guesses: string[];
}

const JUNIT_NAMES = /^(org\.)?junit\./;
/** A student's class of such a name would hide JUnit's from tests that import with a star. */
const JUNIT_CLASSES = ["Test", "Assert", "Assertions"];

const identifiersOf = syntaxReader(["java"], (root) =>
  root
    .descendantsOfType(["identifier", "type_identifier"])
    .map((node) => ({ ...spanOf(node), text: node.text })),
);

/** A file that uses JUnit stays only if other code needs it, as after a stray import. */
function withoutOwnTests(files: SourceFile[], given: SourceFile[]): SourceFile[] {
  const classesOf = (file: SourceFile): string[] =>
    javaSyntaxOf(file).types.map(({ name }) => name);
  const mayBeTest = (file: SourceFile): boolean =>
    namesAny(file, JUNIT_NAMES) || classesOf(file).includes("Test");
  const isNamedIn = (users: SourceFile[], name: string): boolean =>
    users.some((file) => outlineOf(file).names.has(name));
  const others = files.filter((file) => !mayBeTest(file));
  const isNeeded = (name: string): boolean =>
    isNamedIn(others, name) || (isNamedIn(given, name) && !JUNIT_CLASSES.includes(name));
  return files.filter((file) => !mayBeTest(file) || classesOf(file).some(isNeeded));
}

/** The one class of the submission that has the methods which the tests call on an absent one. */
function findMisnamedClass(
  files: SourceFile[],
  given: SourceFile[],
  missing: string[],
): { from: string; to: string } | undefined {
  const calls = given
    .flatMap((file) => javaSyntaxOf(file).calls)
    .filter(({ type }) => missing.includes(type));
  const pairs = files
    .flatMap((file) => javaSyntaxOf(file).types)
    .flatMap(({ name, methods }) =>
      calls
        .filter(({ method }) => methods.includes(method))
        .map(({ type }) => ({ from: name, to: type })),
    );
  const [pair] = pairs;
  return pairs.every(({ from, to }) => from === pair?.from && to === pair.to) ? pair : undefined;
}

function withClassRenamed(file: SourceFile, from: string, to: string): SourceFile {
  const uses = identifiersOf(file).filter(({ text }) => text === from);
  return withEdits(
    file,
    uses.map((use) => ({ ...use, replacement: to })),
  );
}

/** The submission's classes, under the names and in the packages where `given` looks for them. */
export function offerClasses(source: Source, given: SourceFile[]): OfferedClasses {
  const compiled = source.files.filter(
    ({ name }) => name.endsWith(".java") && stemOf(name) !== "module-info",
  );
  let files = withoutOwnTests(compiled, given);
  const guesses: string[] = [];
  const { supplied, missing } = javaDriver.fit(files, given);
  const misnamed = supplied.length === 0 ? findMisnamedClass(files, given, missing) : undefined;
  if (misnamed) {
    files = files.map((file) => withClassRenamed(file, misnamed.from, misnamed.to));
    guesses.push(`Its class ${misnamed.from} was offered to the tests as ${misnamed.to}.`);
  }
  const adapted = javaDriver.adapt({ files, entry: source.entry }, given).files;
  // A file whose classes were all left over may still import from a package that has moved.
  const isEmptied = (file: SourceFile, index: number): boolean =>
    javaSyntaxOf(file).types.length === 0 && file.text !== files[index]?.text;
  return {
    files: adapted.filter((file, index) => !isEmptied(file, index)),
    isUsed: supplied.length > 0 || misnamed !== undefined,
    guesses,
  };
}
