import type { SourceFile } from "../../language.ts";
import { field, syntaxReader, textsOfType } from "../../read-syntax.ts";

const TEST_ANNOTATIONS = [
  ...["Test", "ParameterizedTest", "RepeatedTest", "TestFactory", "TestTemplate"],
  ...["RunWith", "Theory"],
];

export const isTestAnnotation = (name: string): boolean =>
  TEST_ANNOTATIONS.includes(name.split(".").at(-1) ?? "");

const factsOf = syntaxReader(["java"], (root) => {
  const wildcards = root
    .descendantsOfType("asterisk")
    .map(({ parent }) => `${textsOfType(parent ?? root, "identifier").join(".")}.*`);
  const annotations = root
    .descendantsOfType(["marker_annotation", "annotation"])
    .map((annotation) => field(annotation, "name")?.text ?? "");
  const extendsTestCase = textsOfType(root, "superclass").some((text) => text.endsWith("TestCase"));
  return {
    // IntelliJ writes `@org.junit.Test`, with no import.
    qualifiedNames: [
      ...wildcards,
      ...textsOfType(root, ["scoped_identifier", "scoped_type_identifier"]),
    ],
    declaresTests: extendsTestCase || annotations.some(isTestAnnotation),
  };
});

/** Whether the file imports, or spells out, a name that matches. */
export const namesAny = (file: SourceFile, pattern: RegExp): boolean =>
  factsOf(file).qualifiedNames.some((name) => pattern.test(name));

const JUPITER_TESTS = /^org\.junit\.jupiter\./;
const JUNIT4_TESTS = /^(org\.junit\.(Test$|\*|runner\.)|junit\.framework\.)/;

export const holdsJupiterTests = (file: SourceFile): boolean =>
  factsOf(file).declaresTests && namesAny(file, JUPITER_TESTS);

export const holdsJUnit4Tests = (file: SourceFile): boolean =>
  factsOf(file).declaresTests && namesAny(file, JUNIT4_TESTS);
