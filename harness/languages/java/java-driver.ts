import { outlineOf } from "../../syntax/outline.ts";
import type { DriverRules, SourceFile } from "../language.ts";
import { withEdits } from "../source-edits.ts";
import { movedToExpectedPackages } from "./java-packages.ts";
import { javaSyntaxOf, type TopLevelType } from "./java-syntax.ts";

/**
 * Classes of the JDK that drivers often name without an import of their own. One that is not
 * listed is taken for a submission's, which only adds its name to a message.
 */
const COMMON_JDK_CLASSES = new Set(
  `String System Math Object Integer Long Double Float Boolean Character Byte Short StringBuilder
  Class Thread Override Iterable Comparable Runnable Throwable Scanner Arrays Collections Objects
  Locale StringTokenizer BufferedReader InputStreamReader PrintWriter BufferedWriter File Exception
  OutputStreamWriter IOException RuntimeException IllegalArgumentException`.split(/\s+/),
);

/** Classes of java.util that students are also asked to write. */
const COLLECTION_CLASSES = new Set(
  `List ArrayList LinkedList Map HashMap TreeMap Set HashSet TreeSet Stack Queue Deque ArrayDeque
  PriorityQueue Iterator Random`.split(/\s+/),
);

const typesOf = (files: SourceFile[]): TopLevelType[] =>
  files.flatMap((file) => javaSyntaxOf(file).types);

/** The names that the driver uses and does not declare. A string may name a class to load. */
function namesUsedBy(driver: SourceFile[]): Set<string> {
  const outlines = driver.map(outlineOf);
  const used = new Set(
    outlines.flatMap(({ names, strings }) => [...names, ...(names.has("forName") ? strings : [])]),
  );
  for (const { name } of typesOf(driver)) used.delete(name);
  return used;
}

/** The classes that the driver seems to expect of a submission. */
function expectedClasses(driver: SourceFile[]): string[] {
  const syntaxes = driver.map(javaSyntaxOf);
  const typeNames = syntaxes.flatMap(({ calls, typeNames }) => [
    ...calls.map(({ type }) => type),
    ...typeNames,
  ]);
  const used = namesUsedBy(driver);
  return [...new Set(typeNames)].filter(
    (name) => /^\p{Lu}/u.test(name) && used.has(name) && !COMMON_JDK_CLASSES.has(name),
  );
}

/** Drops the student's copies of the driver's classes, and classes that only try the others out. */
function withoutLeftOverClasses(files: SourceFile[], driver: SourceFile[]): SourceFile[] {
  const driverClasses = typesOf(driver).map(({ name }) => name);
  const usedByDriver = namesUsedBy(driver);
  const usedByOthers = new Set(
    typesOf(files).flatMap((type) => [...type.names].filter((name) => name !== type.name)),
  );
  const isUsed = ({ name }: TopLevelType): boolean =>
    usedByDriver.has(name) || usedByOthers.has(name);
  const isLeftOver = (type: TopLevelType): boolean =>
    driverClasses.includes(type.name) || (type.hasMain && !isUsed(type));
  return files.map((file) => {
    const leftOver = javaSyntaxOf(file).types.filter(isLeftOver);
    return withEdits(
      file,
      leftOver.map(({ start, end }) => ({ start, end, replacement: "" })),
    );
  });
}

/** The driver names the submission's classes. */
export const javaDriver: DriverRules = {
  fault(driver) {
    if (!typesOf(driver).some(({ hasMain }) => hasMain)) {
      return { cause: "has no main method", remedy: "Add one that calls the students' classes." };
    }
    const loadsByName = driver.some((file) => outlineOf(file).names.has("forName"));
    if (loadsByName || expectedClasses(driver).length > 0) return undefined;
    return {
      cause: "uses no class that a submission would define",
      remedy: "Call the students' class by its name, and keep that class out of this folder.",
    };
  },

  fit(files, driver) {
    const used = namesUsedBy(driver);
    const supplied = typesOf(files).filter(({ name }) => used.has(name));
    const suppliedNames = supplied.map(({ name }) => name);
    const calls = driver
      .flatMap((file) => javaSyntaxOf(file).calls)
      .filter(({ type }) => suppliedNames.includes(type));
    const isDefined = ({ type, method }: (typeof calls)[number]): boolean =>
      supplied.some(({ name, methods }) => name === type && methods.includes(method));
    const importsUtil = driver.some((file) => outlineOf(file).imports.includes("java.util.*"));
    const isAvailable = (name: string): boolean =>
      suppliedNames.includes(name) || (importsUtil && COLLECTION_CLASSES.has(name));
    return {
      supplied: suppliedNames,
      missing: expectedClasses(driver).filter((name) => !isAvailable(name)),
      isCertain: calls.length > 0 && calls.every(isDefined),
    };
  },

  adapt(source, driver) {
    const files = withoutLeftOverClasses(source.files, driver);
    return { files: movedToExpectedPackages(files, driver, namesUsedBy(driver)) };
  },
};
